//! The browser's clipboard and speaker, and the page itself.

use std::collections::HashMap;

use sameseed_screens::host::{Clipboard, Devices, Page, Speaker};
use sameseed_session::site::Site;
use sameseed_ui::music::{Cue, Player};
use sameseed_ui::sound::Effect;

use crate::page::{address, devices, files};

/// Music is made between frames, about a tenth of a second at a time.
const STRETCH_SAMPLES: usize = 4096;

pub fn connect() -> Devices {
    Devices {
        clipboard: Box::new(Browser),
        speaker: Box::new(Sounds::default()),
        page: Some(Box::new(Browser)),
    }
}

struct Browser;

#[derive(Default)]
struct Sounds {
    /// The page's number for each effect that has been synthesised.
    effects: HashMap<Effect, u32>,
    music: Player,
}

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
        let add = || devices::add_sound(&effect.synthesise());
        devices::play(*self.effects.entry(effect).or_insert_with(add), gain);
    }

    fn accompany(&mut self, cue: Option<Cue>) {
        self.music.cue = cue;
        while !self.music.is_silent() && devices::wants_music() {
            let mut samples = [0.0; STRETCH_SAMPLES];
            self.music.add_to(&mut samples);
            devices::queue_music(&samples);
        }
    }
}
