//! Raising an army of a given strength, and a typical party for when there is no real one.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Briefing, Item, Rules, Unit, UnitId};
use sameseed_core::{Rng, Seed};

use super::estimate;

/// An army has at most one healer in this many.
const SOLDIERS_TO_A_HEALER: usize = 5;
/// Every so many floors, an army may have one more soldier and a typical party has one more member.
const FLOORS_TO_GROW: u32 = 4;

/// An army whose score is near `strength`, its boss first.
pub(super) fn raise(
    rules: &Rules,
    briefing: &Briefing,
    strength: Fixed,
    rng: &mut Rng,
) -> Vec<Unit> {
    let [least, most] = rules.army.size.map(|size| size.count() as usize);
    let extra = rng.below(4 + briefing.floor / FLOORS_TO_GROW) as usize;
    let size = (briefing.party.len() + extra)
        .saturating_sub(1)
        .clamp(least, most);

    let mut army: Vec<Unit> = Vec::new();
    let mut score = Fixed::ZERO;
    while army.len() < size {
        let unit = soldier(rules, briefing.floor, &army, rng);
        let worth = estimate::unit_score(rules, &unit);
        if army.len() >= least && score + worth / 2 > strength {
            break;
        }
        score += worth;
        army.push(unit);
    }

    for place in (0..army.len()).cycle() {
        let unit = &mut army[place];
        if score >= strength || unit.level >= Unit::HIGHEST_LEVEL {
            break;
        }
        score -= estimate::unit_score(rules, unit);
        unit.level_up(rules, rng);
        score += estimate::unit_score(rules, unit);
    }
    army
}

/// The next of an army.
fn soldier(rules: &Rules, floor: u32, army: &[Unit], rng: &mut Rng) -> Unit {
    let heals = |class: Key| rules.weapons[&rules.classes[&class].weapon].kind == WeaponKind::Staff;
    let healers = army.iter().filter(|unit| heals(unit.class)).count();
    let may_heal = (healers + 1) * SOLDIERS_TO_A_HEALER <= army.len() + 1;
    let classes = rules
        .classes
        .iter()
        .filter(|(key, _)| may_heal || !heals(**key));
    let class = rng.weighted(classes.map(|(key, class)| (*key, class.weight.count())));
    let class = class.expect("valid rules have a class that fights");

    let (is_leader, id) = (
        army.is_empty(),
        UnitId(UnitId::FIRST_ENEMY.0 + army.len() as u16),
    );
    let level = 1 + u8::from(is_leader) * rules.army.boss_levels.get() as u8;
    let mut unit = Unit {
        is_leader,
        ..Unit::roll(rules, id, class, level, rng)
    };
    arm(rules, &mut unit, floor, rng);
    unit
}

/// Gives a unit the better of two of the weapons that a floor has for it.
fn arm(rules: &Rules, unit: &mut Unit, floor: u32, rng: &mut Rng) {
    let class = unit.kind(rules);
    let heals = |kind| kind == WeaponKind::Staff;
    let known = rules.weapons.iter().filter(|(_, weapon)| {
        class.wields.contains(&weapon.kind)
            && weapon.from_floor.count() <= floor
            && heals(weapon.kind) == heals(rules.weapons[&class.weapon].kind)
    });
    let known: Vec<_> = known.collect();
    let picks = [rng.pick(&known), rng.pick(&known)].into_iter().flatten();
    if let Some((key, _)) = picks.max_by_key(|(_, weapon)| weapon.cost) {
        unit.items = vec![Item::new(rules, **key)];
    }
}

/// A floor as a typical party reaches it: the seed's starting one, grown, armed and joined by others.
pub fn typical_briefing(rules: &Rules, seed: &Seed, floor: u32) -> Briefing {
    let mut party = Unit::starting_party(rules, seed);
    let mut rng = seed.stream(format_args!("floor/{floor}/typical party"));
    let recruits = (floor.saturating_sub(1) / FLOORS_TO_GROW) as usize;
    for id in party.len()..(party.len() + recruits).min(rules.party.most.count() as usize) {
        let class = rules.random_class(&mut rng);
        party.push(Unit::roll(rules, UnitId(id as u16), class, 1, &mut rng));
    }

    for unit in party.iter_mut().filter(|_| floor > 1) {
        for _ in 1..floor.min(Unit::HIGHEST_LEVEL.into()) {
            unit.level_up(rules, &mut rng);
        }
        arm(rules, unit, floor, &mut rng);
    }
    Briefing {
        floor,
        party,
        skill: Fixed::ONE,
    }
}
