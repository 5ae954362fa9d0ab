//! What Breach's sides, units and goals are called.

use sameseed_core::Side;
use sameseed_core::breach::{Breach, Field, Goal, Trooper, UnitId, Weapon};
use sameseed_ui::phrasing::capitalised;

/// A campaign's recruits are called by these in turn.
const CALLSIGNS: [&str; 24] = [
    "Ash", "Birch", "Cobalt", "Dusk", "Echo", "Flint", "Gale", "Hazel", "Ivy", "Jet", "Kite",
    "Lark", "Moss", "Nettle", "Onyx", "Pike", "Quill", "Rook", "Slate", "Thorn", "Umber", "Vole",
    "Wren", "Yew",
];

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
        Weapon::Unarmed => "hostage",
    }
}

/// What a member of a squad is called. Only in a campaign has it a name of its own.
pub fn trooper(state: &Breach, trooper: &Trooper) -> String {
    let (serial, role) = (trooper.serial as usize, role(trooper.weapon));
    let callsign = CALLSIGNS[serial % CALLSIGNS.len()];
    match (state.series(), serial / CALLSIGNS.len()) {
        (None, _) => capitalised(role),
        (_, 0) => format!("{callsign} ({role})"),
        (_, earlier) => format!("{callsign} {} ({role})", earlier + 1),
    }
}

/// What a side's part in a match is called.
pub fn goal(goal: Goal, side: Side) -> &'static str {
    match (goal, goal.attacker() == Some(side)) {
        (Goal::Extermination, _) => "Extermination",
        (Goal::Disputed, _) => "Disputed",
        (Goal::Zone { .. }, true) => "Assault",
        (Goal::Zone { .. }, false) => "Hold",
        (Goal::Escort { .. }, true) => "Escort",
        (Goal::Escort { .. }, false) => "Ambush",
        (Goal::Puzzle(_), _) => "Puzzle",
    }
}
