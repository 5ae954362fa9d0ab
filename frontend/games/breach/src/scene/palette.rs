//! Breach's colours: a few strong ones on deep blue.

use egui::Color32;
use sameseed_core::Side;

pub const VOID: Color32 = Color32::from_rgb(3, 7, 20);
pub const GROUND: Color32 = Color32::from_rgb(6, 15, 40);
pub const GRID: Color32 = Color32::from_rgb(12, 28, 64);
pub const UNLIT_FLOOR: Color32 = Color32::from_rgb(9, 22, 58);
/// An unlit floor, under rules by which it hides units.
pub const GLOOM: Color32 = Color32::from_rgb(1, 3, 10);
pub const LIT_FLOOR: Color32 = Color32::from_rgb(13, 33, 82);
pub const LAMP: Color32 = Color32::from_rgb(21, 50, 114);
pub const WALL: Color32 = Color32::from_rgb(38, 96, 214);
pub const WALL_EDGE: Color32 = Color32::from_rgb(128, 188, 255);
pub const WINDOW: Color32 = Color32::from_rgb(176, 250, 255);
pub const BOX: Color32 = Color32::from_rgb(12, 52, 92);
pub const BOX_EDGE: Color32 = Color32::from_rgb(58, 176, 214);
pub const CRATE: Color32 = Color32::from_rgb(255, 212, 84);
/// A zone, a way out, a hostage or a target.
pub const OBJECTIVE: Color32 = CRATE;
pub const BLAST: Color32 = Color32::from_rgb(255, 150, 56);
pub const FLASH: Color32 = Color32::from_rgb(255, 252, 236);
/// Ground that is seen only over a window or a box, where a unit that ducks is hidden.
pub const OVER_COVER: Color32 = Color32::from_rgb(176, 140, 255);

const GREEN: Color32 = Color32::from_rgb(72, 250, 160);
const RED: Color32 = Color32::from_rgb(255, 84, 104);

/// A side's colour.
pub const fn of(side: Side) -> Color32 {
    if matches!(side, Side::FIRST) {
        GREEN
    } else {
        RED
    }
}
