//! The names, colours and pictures by which things of the rules are shown.

use egui::Color32;
use sameseed_core::Side;
use sameseed_core::caverns::{Feature, Fixture, Health, Item, Loot, Risk, Rules, Status, Ware};
use sameseed_ui::sheet::Sprite;
use sameseed_ui::theme;

use super::art::Art;
use crate::lore::{self, almanac};
use crate::narration;
pub use crate::narration::points;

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
pub fn feature(feature: Feature, rules: &Rules) -> Label {
    match feature {
        Feature::Fixture(fixture) => {
            let (name, about) = lore::fixture(fixture);
            Label::new(name, fixture_sprite(fixture, rules), about)
        }
        Feature::Camp if rules.descent.is_some() => Label::new(
            "Camp",
            "pedlar",
            "Step up to trade with the pedlar. The fire heals you fully, wounds too, but only once.",
        ),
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

fn fixture_sprite(fixture: Fixture, rules: &Rules) -> &'static str {
    match fixture {
        Fixture::Door => "fixture_door",
        Fixture::Gate => "fixture_gate",
        Fixture::Cage => "fixture_cage",
        Fixture::Ward => "fixture_ward",
        Fixture::Toll => "fixture_toll",
        Fixture::Barricade => "fixture_barricade",
        Fixture::Seal => "fixture_seal",
        Fixture::Lever => "fixture_lever",
        Fixture::PulledLever => "fixture_pulled_lever",
        Fixture::Key => "fixture_key",
        Fixture::Trap(kind, _) if rules.second().traps[&kind].is_plate() => "fixture_plate",
        Fixture::Trap(..) => "fixture_vent",
        Fixture::Pedestal(_) | Fixture::BarePedestal | Fixture::Prize => "fixture_pedestal",
    }
}

/// A status's icon.
pub fn status_sprite(art: &Art, status: Status) -> Sprite {
    art.sprite(&format!("status_{}", lore::status(status).0))
}

/// The family of the sprites of a side's hero.
pub fn hero_family(side: Side) -> &'static str {
    if side == Side::FIRST {
        "hero"
    } else {
        "friend"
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

/// An item's picture.
pub fn item_sprite(art: &Art, item: Item) -> Sprite {
    art.picture(&almanac::picture(Loot::Item(item)))
}

/// How much of `whole` a `part` is, from 0 to 1.
pub fn fraction(part: Health, whole: Health) -> f32 {
    part.hundredths() as f32 / whole.hundredths().max(1) as f32
}

/// A count that is never negative, with its thousands marked.
pub fn count(number: i64) -> String {
    theme::grouped(number.unsigned_abs())
}
