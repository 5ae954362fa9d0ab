//! Raising an army of a given strength.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::math::Fixed;
use sameseed_core::tactics::{Briefing, Rules, Unit, UnitId};

use crate::tactics::estimate;

/// An army has at most one healer in this many.
const SOLDIERS_TO_A_HEALER: usize = 5;
/// Every so many floors, an army may have one more soldier.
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
    let heals = |class| !rules.is_fighter(class);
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
    unit.arm(rules, floor, rng);
    unit
}
