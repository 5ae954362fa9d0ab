//! The names, colours and pictures by which things of the rules are shown.

use egui::Color32;
use sameseed_core::caverns::{Feature, Health, Item, Risk, Slot, Ware};
use sameseed_ui::sheet::Sprite;
use sameseed_ui::theme;

use super::art::Art;
use crate::narration;

pub const GOLD: Color32 = Color32::from_rgb(255, 210, 77);
pub const WARNING: Color32 = Color32::from_rgb(255, 146, 60);
pub const BLOOD: Color32 = Color32::from_rgb(222, 70, 62);

/// A thing's name, a line about it, and its sprite.
pub struct Label {
    pub name: &'static str,
    pub about: &'static str,
    pub sprite: &'static str,
}

impl Label {
    fn new(name: &'static str, sprite: &'static str, about: &'static str) -> Self {
        Self {
            name,
            about,
            sprite,
        }
    }
}

/// How a feature is shown.
pub fn feature(feature: Feature) -> Label {
    match feature {
        Feature::Chest => Label::new(
            "Chest",
            "chest_closed",
            "Walk onto it to take what it holds.",
        ),
        Feature::OpenChest => Label::new("Empty chest", "chest_open", "You have been here."),
        Feature::Camp => Label::new(
            "Camp",
            "pedlar",
            "Step up to the fire to heal fully and to trade with the pedlar.",
        ),
        Feature::Bundle => Label::new(
            "Your bundle",
            "bundle",
            "What you dropped when you fell. Walk onto it to take it back.",
        ),
    }
}

/// The icon of a ware.
pub fn ware_icon(ware: Ware) -> &'static str {
    match ware {
        Ware::Potion => "icon_potion",
        Ware::Vigour => "icon_heart",
        Ware::Whetstone => "icon_sword",
        Ware::Padding => "icon_shield",
    }
}

/// The word and colour of a risk.
pub fn risk(risk: Risk) -> (&'static str, Color32) {
    let color = match risk {
        Risk::Easy => theme::GOOD,
        Risk::Fair => GOLD,
        Risk::Risky => WARNING,
        Risk::Deadly => theme::BAD,
    };
    (narration::risk_name(risk), color)
}

/// The family of sprites for the items of a slot.
pub fn family(slot: Slot) -> &'static str {
    match slot {
        Slot::Weapon => "weapon",
        Slot::Armour => "armour",
    }
}

/// An item's picture.
pub fn item_sprite(art: &Art, item: Item) -> Sprite {
    art.keyed(family(item.slot), item.kind.as_str())
}

/// An amount with one decimal, or with none if it is whole.
pub fn points(amount: Health) -> String {
    format!("{amount:.1}").trim_end_matches(".0").to_owned()
}

/// How much of `whole` a `part` is, from 0 to 1.
pub fn fraction(part: Health, whole: Health) -> f32 {
    part.hundredths() as f32 / whole.hundredths().max(1) as f32
}

/// A count that is never negative, with its thousands marked.
pub fn count(number: i64) -> String {
    theme::grouped(number.unsigned_abs())
}
