//! Buying a squad.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::breach::{Muster, Rules, Weapon};

/// No squad is drafted with more than this many of a weapon, unless nothing else can be bought.
const MOST_ALIKE: usize = 2;

/// Any of the best mixed drafts that the funds allow. It does not depend on the enemy's, which is secret.
pub fn recruits(rules: &Rules, muster: &Muster, rng: &mut Rng) -> Vec<Weapon> {
    let flaws = |draft: &Vec<Weapon>| {
        let squad = Vec::from_iter(muster.squad(draft).iter().map(|unit| unit.weapon));
        let alike = |weapon: &Weapon| squad.iter().filter(|other| *other == weapon).count();
        let guns = squad.iter().filter(|weapon| rules.gun(**weapon).is_some());
        let is_wasteful = muster.change(rules, draft).unwrap_or(0) * 10 > muster.funds;
        usize::from(2 * guns.count() <= squad.len())
            + usize::from(squad.iter().any(|weapon| alike(weapon) > MOST_ALIKE))
            + usize::from(is_wasteful)
    };

    let mut drafts = muster.full_drafts(rules);
    let fewest = drafts.iter().map(flaws).min();
    drafts.retain(|draft| Some(flaws(draft)) == fewest);
    rng.pick(&drafts).cloned().unwrap_or_default()
}
