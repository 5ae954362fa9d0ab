//! What each floor of a tower is about, which follows from the seed alone.

use alloc::vec::Vec;

use sameseed_core::Seed;
use sameseed_core::rules::Key;
use sameseed_core::tactics::rules::TowerRules;
use sameseed_core::tactics::{Decree, Goal};

/// The goals of the floors that are neither the first nor a lord's. They are dealt as a deck is.
const GOALS: [Goal; 4] = [Goal::Seize, Goal::Hold, Goal::Escape, Goal::Protect];

/// One part of a tower.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chapter {
    /// Who holds it.
    pub faction: Key,
    /// What its lord decrees.
    pub decree: Decree,
}

impl Chapter {
    /// A part, from 0. No faction or decree comes again until all have come.
    pub fn of(tower: &TowerRules, seed: &Seed, part: u32) -> Self {
        let mut factions: Vec<_> = tower.factions.keys().copied().collect();
        let mut decrees = tower.decrees.clone();
        seed.stream("tower/factions").shuffle(&mut factions);
        seed.stream("tower/decrees").shuffle(&mut decrees);
        Self {
            faction: factions[part as usize % factions.len()],
            decree: decrees[part as usize % decrees.len()],
        }
    }
}

/// A floor's goal. No two in a row have the same, unless that is to slay.
pub(super) fn goal(tower: &TowerRules, seed: &Seed, floor: u32) -> Goal {
    if floor <= 1 || tower.has_lord(floor) {
        return Goal::Slay;
    }
    let dealt = (floor - 2 - tower.part_of(floor)) as usize;
    let deck = |number: usize| {
        let mut deck = GOALS;
        seed.stream(format_args!("tower/goals/{number}"))
            .shuffle(&mut deck);
        deck
    };

    let number = dealt / GOALS.len();
    let mut goals = deck(number);
    if number > 0 && deck(number - 1).last() == goals.first() {
        goals.swap(0, 1);
    }
    goals[dealt % GOALS.len()]
}
