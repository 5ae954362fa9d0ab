//! The panel under the map: a hint, a timeline and a row of tools.

use egui::{Rect, Ui};

use super::sidebar::{self, LINE_HEIGHT, TIGHT};
use crate::window::keymap;
use crate::window::kit::theme::GAP;
use crate::window::kit::tool::{self, Tool};
use crate::window::kit::{caps, panels};
use crate::window::pause;
use crate::window::stage::Cue;

const HEIGHT: f32 = LINE_HEIGHT + 2.0 * (tool::HEIGHT + TIGHT + GAP);

/// Key caps, a space apart, and what they do.
pub type Hint = (&'static str, &'static str);

/// How the camera is moved.
pub const CAMERA_HINTS: [Hint; 2] = [
    ("Wheel {breach.zoom_in} {breach.zoom_out}", "zoom"),
    ("Drag", "pan"),
];

/// The places of the map and of the dock.
pub fn split(place: Rect) -> (Rect, Rect) {
    place.split_top_bottom_at_y(place.bottom() - HEIGHT)
}

/// Draws the dock with its hints, and returns the room under them.
pub fn open(ui: &mut Ui, place: Rect, hints: &[Hint]) -> Ui {
    let mut dock = sidebar::panel(ui, "dock", place);
    panels::row(&mut dock, LINE_HEIGHT, |ui| {
        for (caps, meaning) in hints {
            caps::hint(ui, caps, meaning);
        }
    });
    dock
}

/// The switch for everyone's fields of view.
pub fn views_tool(is_on: bool) -> Tool<'static> {
    let meaning = "Show what every unit sees. Violet ground is seen only over a window or a box, \
                   so a unit that ducks there is hidden.";
    Tool::new("Views", keymap::breach::VIEWS, meaning).lit(is_on)
}

/// Shows the way to the pause menu.
pub fn menu(ui: &mut Ui) -> Option<Cue> {
    pause::tool().show(ui).then_some(Cue::Menu)
}
