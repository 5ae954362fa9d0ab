//! What the rules' goals, decrees, skills, roles and weapons mean, in a line each.

use sameseed_core::tactics::rules::{Build, Effect, Rules, Skill, TowerRules, Weapon, WeaponKind};
use sameseed_core::tactics::{Decree, Goal, Role, Stats};
use sameseed_ui::phrasing::gathered;

/// How a goal is met.
pub fn goal(rules: &Rules, goal: Goal) -> String {
    let missions = rules.tower.as_ref().map(|tower| &tower.missions);
    let [turns, tiles] =
        missions.map_or([0; 2], |all| [all.hold_turns.get(), all.escape_tiles.get()]);
    match goal {
        Goal::Slay => "Slay the captain, who has a skull.".into(),
        Goal::Seize => "Take your Lord to the throne, and seize it.".into(),
        Goal::Hold => format!("Hold out. Keep the enemy off the gate for {turns} turns."),
        Goal::Escape => format!(
            "Escape. Take your Lord up the stairs. Anyone over {tiles} tiles from them is lost."
        ),
        Goal::Protect => "Protect the envoy, and rout the enemy.".into(),
    }
}

/// A decree's name, and what it changes.
pub fn decree(tower: &TowerRules, decree: Decree) -> (String, String) {
    let lords = &tower.lords;
    let meaning = match decree {
        Decree::Mirror => format!(
            "The weapon triangle runs backward, and counts {} times.",
            lords.mirror.get()
        ),
        Decree::Truce => "Nobody strikes back.".into(),
        Decree::Storm => format!(
            "Lightning takes {} from whoever ends your phase on a marked tile.",
            lords.storm.get()
        ),
        Decree::Thirst => "Enemies regain half of the damage that they deal.".into(),
        Decree::Aegis => format!(
            "The lord takes {} less from each blow while a soldier is within {} tiles.",
            lords.aegis.get(),
            lords.aegis_tiles.get()
        ),
        Decree::Haste => format!("Enemies move {} tiles further.", lords.haste.get()),
    };
    (format!("{decree:?}"), meaning)
}

/// A skill's name and what it does.
pub fn skill(tower: &TowerRules, skill: Skill) -> String {
    let skills = &tower.skills;
    let meaning = match skill {
        Skill::Inspire => format!("allies beside it deal {} more", skills.inspire.get()),
        Skill::Bulwark => format!("allies beside it take {} less", skills.bulwark.get()),
        Skill::Renew => format!("allies beside it regain {} each turn", skills.renew.get()),
        Skill::Charge => format!(
            "deals {} more after riding {} tiles",
            skills.charge.get(),
            skills.charge_tiles.get()
        ),
        Skill::Steady => format!("deals {} more if it has not moved", skills.steady.get()),
        Skill::Flank => format!("deals {} more to a foe beside an ally", skills.flank.get()),
        Skill::Finish => format!("deals {} more to a foe at half health", skills.finish.get()),
        Skill::Fury => format!("deals {} more while at half health", skills.fury.get()),
        Skill::Keen => format!("has {}% more criticals", skills.keen.get()),
        Skill::Riposte => "strikes first when it is attacked".into(),
        Skill::Siphon => "regains half of what it deals".into(),
        Skill::Stalwart => "is safe from criticals and from speed".into(),
        Skill::Stride => "woods and water do not slow it".into(),
        Skill::Slip => "walks through foes".into(),
    };
    format!("{skill:?}: {meaning}.")
}

/// What a unit with some role will do, unless that is the usual.
pub fn role(tower: &TowerRules, role: Role, is_leader: bool, turn: u32) -> Option<String> {
    let alarm = tower.missions.alarm_turn.count();
    match role {
        Role::Guard if is_leader => Some(
            "It keeps its post in the first turns, unless it can strike or is nearly alone.".into(),
        ),
        Role::Guard if turn < alarm => {
            Some(format!("A guard: it waits for you until turn {alarm}."))
        }
        Role::Raider => Some("A raider: it makes for the village, to burn it.".into()),
        Role::Ward => Some("Cannot move, and must live.".into()),
        Role::Guard | Role::Free => None,
    }
}

/// A weapon's figures on one line.
pub fn figures(weapon: &Weapon) -> String {
    let (damage, traits) = (weapon.damage.get(), &weapon.traits);
    let mut parts = match (traits.effect, weapon.kind) {
        (Some(Effect::Heal), _) => vec![format!("Heals {damage}")],
        (Some(Effect::Blast), _) => vec![format!("Deals {damage}, unanswered")],
        (Some(Effect::Rouse), _) => vec!["An ally acts again".into()],
        (Some(Effect::Boost(stats)), _) => vec![gains(stats)],
        (None, WeaponKind::Staff) => vec![format!("Heals {damage} + magic")],
        (None, _) => vec![
            format!("Might {damage}"),
            format!("hit {}", weapon.hit.get()),
        ],
    };
    let figure = |name, value| (value > 0).then(|| format!("{name} {value}"));
    let range = match [traits.least_range.get(), weapon.range.get()] {
        [_, 1] => None,
        [least, most] if least == most => Some(format!("range {most}")),
        [least, most] => Some(format!("range {least}-{most}")),
    };
    let traits = [
        figure("crit", weapon.critical.get()),
        range,
        figure("weight", traits.weight.get()),
        figure("parry", traits.parry.get()),
        traits.twin.then(|| "twin".into()),
        traits.reverses.then(|| "reverses".into()),
        traits.slays.map(|prey| format!("slays {}", build(prey))),
    ];
    parts.extend(traits.into_iter().flatten());
    parts.join(", ")
}

/// What a weapon's traits mean, and where it stands in the triangle.
pub fn weapon(rules: &Rules, weapon: &Weapon) -> String {
    let (Some(tower), traits) = (&rules.tower, &weapon.traits) else {
        return String::new();
    };
    let mut triangle = match weapon.kind {
        WeaponKind::Sword => Some(["axes", "lances"]),
        WeaponKind::Axe => Some(["lances", "swords"]),
        WeaponKind::Lance => Some(["swords", "axes"]),
        _ => None,
    };
    if traits.reverses {
        triangle.iter_mut().for_each(|pair| pair.reverse());
    }
    let (weight, parry, slaying) = (
        traits.weight.get(),
        traits.parry.get(),
        tower.arms.slaying.get(),
    );
    let lines = [
        triangle.map(|[prey, foe]| format!("It beats {prey}, and loses to {foe}.")),
        (weapon.kind == WeaponKind::Tome).then(|| "It meets resistance, not defence.".into()),
        (traits.least_range.get() > 1).then(|| "It cannot strike the next tile.".into()),
        (weight > 0).then(|| format!("Whoever holds it has {weight} less speed.")),
        (parry > 0).then(|| format!("Whoever holds it takes {parry} less from each blow.")),
        traits
            .twin
            .then(|| "It attacks twice before any answer.".into()),
        traits
            .slays
            .map(|prey| format!("It deals {slaying} more to {}.", build(prey))),
        traits.effect.map(|effect| match effect {
            Effect::Boost(_) => "Use it in camp. The gain is for good.".into(),
            _ => "Anyone can use it in battle, in place of an attack.".into(),
        }),
    ];
    Vec::from_iter(lines.into_iter().flatten()).join(" ")
}

/// The stats that rise, as in `+2 health; +1 skill, speed`.
pub fn gains(stats: Stats) -> String {
    let risen = stats.named().into_iter().filter(|(_, gain)| *gain > 0);
    let by_gain = gathered(risen.map(|(name, gain)| (gain, name.to_lowercase())));
    let words = by_gain
        .iter()
        .map(|(gain, names)| format!("+{gain} {}", names.join(", ")));
    words.collect::<Vec<_>>().join("; ")
}

fn build(build: Build) -> &'static str {
    match build {
        Build::Foot => "infantry",
        Build::Mounted => "riders",
        Build::Armoured => "armour",
    }
}
