//! Keeps the address and the screen in step, so that Back and reload work.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use sameseed_screens::app::App;
use sameseed_screens::place::Place;

use crate::page;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.');

/// What the address bar was last known to mean.
#[derive(Default)]
pub struct AddressBar {
    /// `None` while the screen has yet to follow the address.
    shown: Option<Place>,
}

impl AddressBar {
    /// Goes where the player has brought the address.
    pub fn arrive(&mut self, app: &mut App, fragment: &str) {
        self.expect_change();
        app.go_to(place_of(fragment));
    }

    /// Takes the next screen to be the one that the address means.
    pub fn expect_change(&mut self) {
        self.shown = None;
    }

    /// Has the address follow the screen. A link that is being watched stays as it was given.
    pub fn follow(&mut self, app: &mut App) {
        let place = app.place();
        match &self.shown {
            _ if app.shell.is_busy() => return,
            Some(shown) if *shown == place => return,
            Some(_) => page::address::show(&fragment_of(&place), true),
            None if matches!(place, Place::Code(_) | Place::Passing) => {}
            None => page::address::show(&fragment_of(&place), false),
        }
        self.shown = Some(place);
    }
}

fn fragment_of(place: &Place) -> String {
    let escaped = |path: &Path| utf8_percent_encode(&path.to_string_lossy(), ESCAPED).to_string();
    match place {
        Place::Title => String::new(),
        Place::Library => "library".into(),
        Place::Seeds => "seeds".into(),
        Place::Playing(path) => format!("play={}", escaped(path)),
        Place::Watching(path) => format!("watch={}", escaped(path)),
        Place::Code(code) => code.clone(),
        Place::Passing => "open".into(),
    }
}

fn place_of(fragment: &str) -> Place {
    let path = |name| PathBuf::from(&*percent_decode_str(name).decode_utf8_lossy());
    match (fragment, fragment.split_once('=')) {
        ("" | "title" | "open", _) => Place::Title,
        ("library", _) => Place::Library,
        ("seeds", _) => Place::Seeds,
        (_, Some(("play", name))) => Place::Playing(path(name)),
        (_, Some(("watch", name))) => Place::Watching(path(name)),
        (_, Some(("file", _))) => Place::Passing,
        _ => Place::Code(fragment.into()),
    }
}
