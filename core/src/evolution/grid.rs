//! The grid of sixteen designs, and how a new one is bred into it.

use alloc::vec::Vec;

use serde::Serialize;

use super::design::{Design, Origin, Serial};
use super::genome::{Gene, Locus, TowerGenome};
use super::rules::Rules;
use crate::{Rng, Seed};

/// The designs that can be built.
#[derive(Clone, Debug, Serialize)]
pub struct Grid {
    designs: Vec<Design>,
    /// How many have been bred since the first sixteen.
    births: u32,
    /// Whether designs that are built are likelier parents.
    favours_use: bool,
}

impl Grid {
    /// The designs in a row.
    pub const SIDE: usize = 4;
    /// The designs in all.
    pub const SIZE: usize = Self::SIDE * Self::SIDE;

    pub(super) fn new(rules: &Rules, seed: &Seed, favours_use: bool) -> Self {
        let design = |number| {
            let (origin, most) = match number <= rules.towers.wild.count() {
                true => (Origin::Wild, Gene::MOST),
                false => (Origin::Tame, Gene::nearest(rules.towers.tame_gene.get())),
            };
            let genome = TowerGenome::random(most, &mut stream(seed, Serial(number)));
            Design::new(rules, Serial(number), genome, origin)
        };
        Self {
            designs: (1..=Self::SIZE as u32).map(design).collect(),
            births: 0,
            favours_use,
        }
    }

    /// The designs, row by row.
    pub fn designs(&self) -> &[Design] {
        &self.designs
    }

    /// A design's place in it.
    pub fn slot(&self, serial: Serial) -> Option<usize> {
        self.designs
            .iter()
            .position(|design| design.serial == serial)
    }

    /// How many designs have been bred.
    pub fn births(&self) -> u32 {
        self.births
    }

    /// How many more births there are until a random design, that one included.
    pub fn births_to_wild(&self, rules: &Rules) -> u32 {
        let every = rules.towers.wild_every.count();
        every - self.births % every
    }

    /// The place that a newborn takes when a tower is sold: that of its design or, if that has
    /// gone, of the oldest of those that have been built least.
    pub fn slot_for_sale(&self, sold: Serial) -> usize {
        let least_used = || {
            let rank = |slot: &usize| (self.designs[*slot].built, self.designs[*slot].serial);
            (0..Self::SIZE).min_by_key(rank)
        };
        self.slot(sold)
            .or_else(least_used)
            .expect("a grid is not empty")
    }

    /// How likely a design is to be a parent, beside the others.
    pub fn weight(&self, rules: &Rules, design: &Design) -> u32 {
        let uses = design.built.min(rules.towers.most_favoured.count());
        1 + u32::from(self.favours_use) * rules.towers.favour.count() * uses
    }

    pub(super) fn count_building(&mut self, slot: usize) {
        self.designs[slot].built += 1;
    }

    /// Breeds a design from the others into a place, and gives the one that was there.
    pub(super) fn replace(&mut self, rules: &Rules, seed: &Seed, slot: usize) -> Design {
        let serial = Serial(Self::SIZE as u32 + self.births + 1);
        let rng = &mut stream(seed, serial);
        let (genome, origin) = match self.births_to_wild(rules) {
            1 => (TowerGenome::random(Gene::MOST, rng), Origin::Wild),
            _ => self.child(rules, self.designs[slot].serial, rng),
        };
        self.births += 1;
        core::mem::replace(
            &mut self.designs[slot],
            Design::new(rules, serial, genome, origin),
        )
    }

    fn child(&self, rules: &Rules, leaving: Serial, rng: &mut Rng) -> (TowerGenome, Origin) {
        let mut parent = |other: Serial| {
            let others = self
                .designs
                .iter()
                .filter(|design| ![leaving, other].contains(&design.serial));
            let design = rng.weighted(others.map(|design| (design, self.weight(rules, design))));
            design
                .map(|design| (design.serial, design.genome))
                .expect("every design has a weight")
        };
        let first = parent(leaving);
        let second = parent(first.0);

        let cut = rng.range(1..=Locus::ALL.len() as i32 - 1) as u8;
        (
            first.1.crossed(second.1, cut),
            Origin::Bred {
                parents: [first, second],
                cut,
            },
        )
    }
}

fn stream(seed: &Seed, serial: Serial) -> Rng {
    seed.stream(format_args!("design/{serial}"))
}
