//! What the genetic algorithms of both editions share: a floor's three genes, how they cross, and how
//! its mind is drawn and mutates.

use alloc::rc::Rc;

use sameseed_core::math::Fixed;
use sameseed_core::tactics::{Mind, Nature, Rules};
use sameseed_core::{Rng, Work};

/// Only absurd rules come near it. Under the built-in ones, any floor would do before it.
pub(super) const MOST_FLOORS: i32 = 4000;
/// What it counts as to place and rate a floor, for each unit on it.
pub(super) const UNIT_WORK: Work = Work(1200);

pub(super) struct Genes<Land, Army> {
    pub land: Rc<Land>,
    pub army: Rc<Army>,
    pub mind: Mind,
}

/// A gene that each edition mutates in its own way.
pub(super) enum Gene {
    Army,
    Land,
}

impl<Land, Army> Clone for Genes<Land, Army> {
    fn clone(&self) -> Self {
        Self {
            land: self.land.clone(),
            army: self.army.clone(),
            mind: self.mind,
        }
    }
}

impl<Land, Army> Genes<Land, Army> {
    /// Two children, who swap the land, the army, the mind or nothing.
    pub fn cross(parents: [&Self; 2], rng: &mut Rng) -> [Self; 2] {
        let [mut first, mut second] = parents.map(Self::clone);
        match rng.below(4) {
            0 => core::mem::swap(&mut first.land, &mut second.land),
            1 => core::mem::swap(&mut first.army, &mut second.army),
            2 => core::mem::swap(&mut first.mind, &mut second.mind),
            _ => {}
        }
        [first, second]
    }

    /// Rolls for a mutation. It makes one of the mind, and says if another gene is to have one.
    pub fn mutate_mind(&mut self, rules: &Rules, rng: &mut Rng) -> Option<Gene> {
        let chances = &rules.breeding.mutation;
        let mut roll = rng.below(100).cast_signed();
        let strikes = |chance: i32| {
            roll -= chance;
            roll < 0
        };
        let chances = [chances.nature, chances.ruthless, chances.army, chances.map]
            .map(|chance| chance.get());
        match (chances.into_iter().position(strikes)?, self.mind.nature) {
            (0, Nature::Aggressive) => self.mind.nature = Nature::Passive,
            (0, _) => self.mind.nature = Nature::Aggressive,
            (1, nature) => self.mind.is_ruthless ^= nature != Nature::Tactician,
            (2, _) => return Some(Gene::Army),
            _ => return Some(Gene::Land),
        }
        None
    }
}

pub(super) fn new_mind(rules: &Rules, floor: u32, rng: &mut Rng) -> Mind {
    let army = &rules.army;
    let may_be_cunning = floor >= army.tactician_from_floor.count();
    let nature = match rng.below(2) {
        _ if may_be_cunning && rng.chance(army.tactician_chance.get()) => Nature::Tactician,
        0 => Nature::Passive,
        _ => Nature::Aggressive,
    };
    let is_ruthless = rng.chance(army.ruthless_chance.get()) && nature != Nature::Tactician;
    Mind {
        nature,
        is_ruthless,
    }
}

/// How many times the strength that its target calls for a new army has.
pub(super) fn luck(rules: &Rules, rng: &mut Rng) -> Fixed {
    Fixed::ONE + rules.breeding.spread.get() * (rng.fraction() * 2 - Fixed::ONE)
}
