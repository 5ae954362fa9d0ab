//! The buttons in the corner of every screen: to the map, to the almanac, and out.

use egui::{Key, Ui};
use sameseed_screens::pause;
use sameseed_ui::panels;
use sameseed_ui::theme::{CONTROL_HEIGHT, GAP};
use sameseed_ui::tool::Tool;

use crate::shortcuts;

/// The room that they take.
pub const WIDTH: f32 = 260.0;

/// Where one of them leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Door {
    Map,
    Almanac,
    /// Out of whichever of the others is open, or else to the menu.
    Out,
}

/// Shows them, with the one that is `open` lit, and gives the one that is used.
pub fn show(ui: &mut Ui, open: Option<Door>, is_playing: bool) -> Option<Door> {
    let out = match open {
        Some(_) => Some(Tool::new("Back", Key::Escape, "Go back to the run.")),
        None => is_playing.then(pause::tool),
    };
    let almanac = Tool::new(
        "Almanac",
        shortcuts::ALMANAC,
        "Look up any blueprint, augment, attacker or event.",
    );
    let map = Tool::new(
        "Map",
        shortcuts::MAP,
        "See the way ahead, your ship and your hand.",
    );
    let tools = [
        (Door::Out, out),
        (Door::Almanac, Some(almanac)),
        (Door::Map, Some(map)),
    ];

    let frame = panels::inset(ui);
    panels::row(
        &mut panels::region(ui, "doors", frame),
        CONTROL_HEIGHT,
        |ui| {
            ui.spacing_mut().item_spacing.x = GAP / 2.0;
            panels::from_right(ui, |ui| {
                let used = tools
                    .map(|(door, tool)| tool?.lit(open == Some(door)).show(ui).then_some(door));
                used.into_iter().flatten().next()
            })
        },
    )
}
