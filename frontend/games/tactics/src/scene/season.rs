//! The season of a floor's land. It turns with each part of a tower.

use egui::Color32;
use sameseed_core::tactics::Rules;

/// The colours of the land.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Season {
    pub name: &'static str,
    /// What is laid over the palette of the trees.
    pub leaves: &'static str,
    pub grass: [Color32; 3],
    pub undergrowth: Color32,
    pub scree: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

impl Season {
    pub const SUMMER: Self = Self {
        name: "summer",
        leaves: "",
        grass: [rgb(0x74_ba50), rgb(0x7e_c354), rgb(0x8b_cc5a)],
        undergrowth: rgb(0x5c_a44a),
        scree: rgb(0x92_9e60),
    };
    const AUTUMN: Self = Self {
        name: "autumn",
        leaves: include_str!("../../assets/autumn.txt"),
        grass: [rgb(0xa4_a850), rgb(0xb0_b056), rgb(0xbc_b85e)],
        undergrowth: rgb(0x98_8840),
        scree: rgb(0x9c_9068),
    };
    /// Its frost is grey, so that the white of the zones shows on it.
    const WINTER: Self = Self {
        name: "winter",
        leaves: include_str!("../../assets/winter.txt"),
        grass: [rgb(0x9c_b4b4), rgb(0xa8_bebe), rgb(0xb6_cacc)],
        undergrowth: rgb(0x80_a0a0),
        scree: rgb(0x8e_98a0),
    };

    /// That of a floor.
    pub fn of(rules: &Rules, floor: u32) -> Self {
        let part = rules.tower.as_ref().map_or(0, |tower| tower.part_of(floor));
        [Self::SUMMER, Self::AUTUMN, Self::WINTER][part as usize % 3]
    }
}
