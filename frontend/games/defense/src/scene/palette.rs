//! The colours that mean something in Defense.

use egui::Color32;
use sameseed_core::defense::rules::{
    Colour, DamageType, DamageTypes, Family, Kind, Rarity, Resource, Status,
};

pub const MATERIALS: Color32 = Color32::from_rgb(255, 164, 60);
pub const ENERGY: Color32 = Color32::from_rgb(104, 196, 255);
pub const FUEL: Color32 = Color32::from_rgb(140, 232, 92);
pub const HULL: Color32 = Color32::from_rgb(226, 68, 66);
pub const MONEY: Color32 = Color32::from_rgb(255, 222, 96);
/// Where attackers come from, and the way that they go.
pub const THREAT: Color32 = Color32::from_rgb(240, 62, 78);

pub const SELECTED: Color32 = Color32::from_rgb(48, 150, 255);
pub const HOVERED: Color32 = Color32::from_rgb(176, 224, 255);
pub const AFFECTED: Color32 = Color32::from_rgb(255, 232, 64);
pub const REFUSED: Color32 = Color32::from_rgb(255, 56, 56);
/// Ground on which a weapon can strike a small attacker.
pub const IN_RANGE: Color32 = Color32::from_rgb(96, 255, 110);
/// Ground on which it can strike only a large one.
pub const LARGE_ONLY: Color32 = Color32::from_rgb(255, 222, 40);
/// Ground that a power reaches.
pub const AURA: Color32 = Color32::from_rgb(226, 170, 255);

/// The darkest colour in the world, for outlines and shadows.
pub const INK: Color32 = Color32::from_rgb(20, 14, 34);

pub fn of_rules(Colour([red, green, blue]): Colour) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub fn of_resource(resource: Resource) -> Color32 {
    match resource {
        Resource::Materials => MATERIALS,
        Resource::Energy => ENERGY,
        Resource::Fuel => FUEL,
    }
}

/// The paper that a blueprint is drawn on.
pub fn of_kind(kind: Kind) -> Color32 {
    match kind {
        Kind::Tower => Color32::from_rgb(44, 88, 164),
        Kind::Economic => Color32::from_rgb(40, 120, 76),
        Kind::Special => Color32::from_rgb(104, 62, 156),
        Kind::Ability => Color32::from_rgb(190, 102, 34),
    }
}

pub fn of_family(family: Family) -> Color32 {
    match family {
        Family::Swarm => Color32::from_rgb(255, 214, 92),
        Family::Artillery => Color32::from_rgb(255, 150, 130),
        Family::Caster => Color32::from_rgb(214, 176, 255),
        _ => Color32::from_rgb(160, 236, 150),
    }
}

pub fn of_rarity(rarity: Rarity) -> Color32 {
    match rarity {
        Rarity::Starter | Rarity::Common => Color32::from_rgb(206, 212, 226),
        Rarity::Rare => ENERGY,
        Rarity::Legendary => MATERIALS,
        Rarity::Special => AURA,
    }
}

pub fn of_damage(types: DamageTypes) -> Color32 {
    match types.iter().last() {
        Some(DamageType::Explosive) => Color32::from_rgb(255, 150, 48),
        Some(DamageType::Energy) => Color32::from_rgb(130, 226, 255),
        _ => Color32::from_rgb(255, 246, 200),
    }
}

pub fn of_status(status: Status) -> Color32 {
    match status {
        Status::Burning => Color32::from_rgb(255, 130, 40),
        Status::Freezing => Color32::from_rgb(150, 226, 255),
        Status::Shield => Color32::from_rgb(130, 170, 255),
        Status::Poisoned => Color32::from_rgb(130, 226, 80),
        Status::Overclocked | Status::Electrified | Status::Stunned => {
            Color32::from_rgb(255, 226, 90)
        }
        _ => AURA,
    }
}
