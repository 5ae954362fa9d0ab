//! The panel under the map: a hint, a timeline and a row of tools.

use egui::{Rect, Ui};
use sameseed_screens::pause;
use sameseed_screens::scene::SceneRequest;
use sameseed_ui::theme::GAP;
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{caps, panels};

use super::sidebar::{self, LINE_HEIGHT, TIGHT};
use crate::shortcuts;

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
    Tool::new("Views", shortcuts::VIEWS, meaning).lit(is_on)
}

/// Shows the way to the pause menu.
pub fn menu(ui: &mut Ui) -> Option<SceneRequest> {
    pause::tool().show(ui).then_some(SceneRequest::Menu)
}
