//! The help dialog: how the game in hand is played, and how the theatre and recordings work.

use egui::{Key, RichText, Ui};
use sameseed_ui::button::{self, Button};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, keys, panels};

use crate::info::{GameInfo, Guide};

const WIDTH: f32 = 900.0;
const PAGE_HEIGHT: f32 = 400.0;
const KEYS_WIDTH: f32 = 104.0;

const THEATRE: Guide = Guide {
    topics: &[
        (
            "The timeline",
            "Drag along it to go to any tick, and turn the wheel to zoom in. Point at a marker to \
             name it, and click to go there. Whatever explains itself in play does so here too.",
        ),
        (
            "Taking over",
            "Play on from any tick, to try it another way. That starts a new file in the library, \
             and leaves the recording as it is.",
        ),
        (
            "Sharing",
            "Copy the recording as a link or a code, save a picture, or drag the two handles on the \
             timeline and save what is between them as a GIF.",
        ),
        (
            "Faults",
            "A recording holds hashes of the game as it was played. Each is compared with the game \
             as it plays now, and the timeline turns red where they part.",
        ),
    ],
    keys: &[
        ("{theatre.play}", "Play or pause"),
        ("{theatre.slower} {theatre.faster}", "Slower, faster"),
        ("< >", "Skip back, skip on"),
        (
            "{theatre.tick_back} {theatre.tick_on}",
            "One tick back, one on",
        ),
        ("^ _", "Previous event, next event"),
        ("{theatre.start} {theatre.end}", "The start, the end"),
        (
            "{theatre.graphs} {theatre.events}",
            "Graphs, list of events",
        ),
        ("{theatre.step} {theatre.state}", "Last step, whole state"),
        (
            "{finding.find} {finding.run_until}",
            "Events: find, run until",
        ),
        ("{theatre.zoom}", "Zoom the timeline"),
        ("{general.note}", "Mark with a note"),
        ("{theatre.share}", "Share: link, picture, GIF"),
        (
            "{theatre.take_over} {race.race} {race.review}",
            "Take over, race, review",
        ),
    ],
};

const RECORDINGS: Guide = Guide {
    topics: &[
        (
            "Seeds",
            "Any text is a seed, and the same seed makes the same world on every computer. Today's \
             games are the same for everyone. Share your result, and a friend can race your ghost.",
        ),
        (
            "Saving",
            "There is no save button. Each move is saved as you make it, so you can \
             close the window at any moment and continue from the title screen.",
        ),
        (
            "Recordings",
            "A saved game is also a recording. Copy it in the library, or send its .replay file. \
             To open one, paste it there or drop the file on this window.",
        ),
        (
            "By touch",
            "Hold a finger on anything to have it explained. Pinch to zoom, and tap with two fingers \
             to cancel.",
        ),
        (
            "Bugs",
            "If something looks wrong, mark the moment with a note and send us the recording. If \
             the game crashes, it saves a recording that ends with the crash, and says where.",
        ),
    ],
    keys: &[
        ("{general.note}", "Mark a bug, as you play"),
        ("{general.help}", "Help"),
        ("{general.settings}", "Settings"),
        ("{general.full_screen}", "Full screen"),
    ],
};

/// The pages that help can open at, in their order.
#[derive(Clone, Copy)]
pub enum Page {
    Game,
    Theatre,
    Recordings,
}

/// Which page is open.
#[derive(Default)]
pub struct Help {
    page: Option<usize>,
}

impl Help {
    /// Shows the dialog, which opens at page `first`, and says whether it was closed.
    pub fn show(&mut self, ui: &mut Ui, game: &GameInfo, first: Page) -> bool {
        let pages = [
            (game.title, &game.guide),
            ("The theatre", &THEATRE),
            ("Recordings", &RECORDINGS),
        ];
        let [back, on] =
            [Key::ArrowLeft, Key::ArrowRight].map(|key| usize::from(keys::pressed(ui, key)));
        let open = self.page.get_or_insert(first as usize);
        *open = (*open + pages.len() + on - back) % pages.len();

        panels::dialog(ui, "Help", WIDTH, |ui| {
            let width = panels::share(ui, pages.len());
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                for (index, (label, _)) in pages.iter().enumerate() {
                    if button::choice(ui, label, width, index == *open) {
                        *open = index;
                    }
                }
            });
            ui.add_space(GAP);
            page(ui, pages[*open].1);

            panels::row(ui, CONTROL_HEIGHT, |ui| {
                caps::hint(ui, "< >", "turn the page");
                caps::hint(
                    ui,
                    "{general.settings}",
                    "settings, where keys can be changed",
                );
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
        caps::row(ui, caps);
        ui.add_space((left + KEYS_WIDTH - ui.cursor().left()).max(0.0));
        ui.label(RichText::new(meaning).color(theme::MUTED));
    });
}
