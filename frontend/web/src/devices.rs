//! The browser's clipboard and speaker, and the page itself.

use std::collections::HashMap;

use sameseed_screens::host::{Clipboard, Devices, Page, Speaker};
use sameseed_session::site::Site;
use sameseed_ui::sound::{self, Effect};

use crate::page::{address, devices, files};

pub fn connect() -> Devices {
    Devices {
        clipboard: Box::new(Browser),
        speaker: Box::new(Sounds::default()),
        page: Some(Box::new(Browser)),
    }
}

struct Browser;

/// The page's number for each effect that has been synthesised.
#[derive(Default)]
struct Sounds(HashMap<Effect, u32>);

impl Clipboard for Browser {
    fn paste(&mut self) -> Option<String> {
        devices::ask_to_paste();
        None
    }

    /// If the browser refuses, the page shows the text to be copied by hand.
    fn copy(&mut self, text: &str) -> bool {
        devices::copy(text);
        true
    }

    fn answers_later(&self) -> bool {
        true
    }
}

impl Page for Browser {
    fn site(&self) -> Option<Site> {
        address::site()?.parse().ok()
    }

    fn pick_file(&mut self) {
        files::pick();
    }

    fn save_copy(&mut self, name: &str, code: &str) {
        files::save_page(name, code);
    }
}

impl Speaker for Sounds {
    fn play(&mut self, effect: Effect, gain: f32) {
        let add = || devices::add_sound(&effect.synthesise(), sound::SAMPLES_PER_SECOND);
        devices::play(*self.0.entry(effect).or_insert_with(add), gain);
    }
}
