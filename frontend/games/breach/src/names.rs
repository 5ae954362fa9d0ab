//! What Breach's sides and units are called.

use sameseed_core::Side;
use sameseed_core::breach::{Field, UnitId, Weapon};

/// What a side is called.
pub const fn side(side: Side) -> &'static str {
    if matches!(side, Side::FIRST) {
        "Green"
    } else {
        "Red"
    }
}

/// What a unit is called.
pub fn unit(field: &Field, id: UnitId) -> String {
    let role = field.soldier(id).map_or("unit", |unit| role(unit.weapon));
    format!("{} {role}", side(id.side))
}

/// What the bearer of a weapon is called.
pub fn role(weapon: Weapon) -> &'static str {
    match weapon {
        Weapon::Shotgun => "shotgun",
        Weapon::MachineGun => "machine gun",
        Weapon::Sniper => "sniper",
        Weapon::Grenade => "grenadier",
        Weapon::Rocket => "rocketeer",
    }
}
