//! The help dialog: how the game in hand is played, and how seeds and recordings work.

use egui::{Key, RichText, Ui};

use super::kit::button::{self, Button};
use super::kit::theme::{self, CONTROL_HEIGHT, GAP};
use super::kit::{keys, panels};
use super::stage::{Billing, Guide};

const WIDTH: f32 = 900.0;
const PAGE_HEIGHT: f32 = 400.0;
const KEYS_WIDTH: f32 = 104.0;

const RECORDINGS: Guide = Guide {
    topics: &[
        (
            "Seeds",
            "Any text is a seed, and the same seed makes the same world on every computer. The \
             seed of the day is the same for everyone, so you can compare scores.",
        ),
        (
            "Saving",
            "There is no save button. Each move is written to disk as you make it, so you can \
             close the window at any moment and continue from the title screen.",
        ),
        (
            "Recordings",
            "A saved game is also a recording. Send its .replay file to someone, and they can \
             watch every move with: sameseed watch FILE",
        ),
        (
            "Verifying",
            "A recording holds hashes of the game as it was played. While you watch, each is \
             compared with the game as it plays now, and any difference is shown.",
        ),
    ],
    keys: &[
        ("Space", "Play or pause a recording"),
        ("- +", "Slower, faster"),
        ("< >", "Skip back, skip forward"),
        (", .", "One tick back, one tick on"),
        ("Home End", "Go to the start, the end"),
        ("F1", "Help"),
        ("F2", "Settings"),
        ("F11", "Full screen"),
    ],
};

/// Which page is open.
#[derive(Default)]
pub(super) struct Help {
    on_recordings: bool,
}

impl Help {
    /// Shows the dialog, and says whether it was closed.
    pub fn show(&mut self, ui: &mut Ui, game: &Billing) -> bool {
        self.on_recordings ^=
            keys::pressed(ui, Key::ArrowLeft) || keys::pressed(ui, Key::ArrowRight);
        panels::dialog(ui, "Help", WIDTH, |ui| {
            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                for (label, page) in [(game.title, false), ("Seeds and recordings", true)] {
                    if button::choice(ui, label, width, self.on_recordings == page) {
                        self.on_recordings = page;
                    }
                }
            });
            ui.add_space(GAP);
            page(
                ui,
                if self.on_recordings {
                    &RECORDINGS
                } else {
                    &game.guide
                },
            );

            panels::row(ui, CONTROL_HEIGHT, |ui| {
                keys::hint(ui, "< >", "turn the page");
                panels::from_right(ui, |ui| {
                    Button::new("Close", Key::Escape).primary().show(ui)
                })
            })
        })
    }
}

fn page(ui: &mut Ui, guide: &Guide) {
    let (_, place) = ui.allocate_space(egui::vec2(ui.available_width(), PAGE_HEIGHT));
    let (left, right) = place.split_left_right_at_fraction(0.62);

    let mut topics = panels::region(ui, "topics", left.with_max_x(left.right() - 3.0 * GAP));
    topics.spacing_mut().item_spacing.y = GAP / 4.0;
    for (title, text) in guide.topics {
        topics.label(RichText::new(*title).color(theme::ACCENT));
        topics.label(*text);
        topics.add_space(GAP);
    }

    let mut bindings = panels::region(ui, "keys", right);
    for (caps, meaning) in guide.keys {
        binding(&mut bindings, caps, meaning);
    }
}

fn binding(ui: &mut Ui, caps: &str, meaning: &str) {
    panels::row(ui, 3.0 * GAP, |ui| {
        let left = ui.cursor().left();
        ui.spacing_mut().item_spacing.x = GAP / 2.0;
        caps.split(' ').for_each(|cap| keys::cap(ui, cap));
        ui.add_space((left + KEYS_WIDTH - ui.cursor().left()).max(0.0));
        ui.label(RichText::new(meaning).color(theme::MUTED));
    });
}
