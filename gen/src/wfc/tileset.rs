//! Modules, and tables of which may stand beside which.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::grid::Direction;

use super::module_set::{ModuleSet, WORD_BITS};

/// Something that a slot can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    /// How likely it is, beside the others that fit. One with no weight is never used.
    pub weight: u32,
    /// Its sides, in the order of [`Direction::ALL`]. Facing sides must have the same label.
    pub labels: [u32; 4],
}

/// Modules made ready for solving. Each is known by its place in the list that they came in.
#[derive(Clone, Debug)]
pub struct Tileset {
    weights: Vec<u32>,
    sides: [Side; 4],
}

impl Tileset {
    /// Prepares some modules.
    ///
    /// # Panics
    /// If there are more than [`ModuleSet::CAPACITY`].
    pub fn new(modules: &[Module]) -> Self {
        assert!(modules.len() <= ModuleSet::CAPACITY, "too many modules");
        Self {
            weights: modules.iter().map(|module| module.weight).collect(),
            sides: Direction::ALL.map(|side| Side::new(modules, side)),
        }
    }

    /// The modules that pass a test.
    pub fn select(&self, is_wanted: impl Fn(usize) -> bool) -> ModuleSet {
        let mut set = ModuleSet::default();
        let wanted = (0..self.weights.len()).filter(|module| is_wanted(*module));
        wanted.for_each(|module| set.insert(module));
        set
    }

    pub(super) fn usable(&self) -> ModuleSet {
        self.select(|module| self.weights[module] > 0)
    }

    pub(super) fn pick(&self, modules: &ModuleSet, rng: &mut Rng) -> Option<usize> {
        rng.weighted(modules.iter().map(|module| (module, self.weights[module])))
    }

    /// The modules that can stand on one side of any of `modules`.
    ///
    /// The work is by label and not by module: meeting a module deals with all that share its word
    /// and its label.
    #[inline]
    pub(super) fn beside(&self, modules: &ModuleSet, side: Direction) -> ModuleSet {
        let Side { groups, partners } = &self.sides[side as usize];
        let (partners, mut beside) = (partners.as_slice(), ModuleSet::default());

        for (mut bits, groups) in modules.0.into_iter().zip(groups) {
            while bits != 0 {
                let group = groups[bits.trailing_zeros() as usize];
                beside = beside | partners[group.label];
                bits &= group.others;
            }
        }
        beside
    }
}

/// The labels on one side of the modules, numbered from 0.
#[derive(Clone, Debug)]
struct Side {
    /// For each module, word by word.
    groups: Vec<[Group; WORD_BITS]>,
    /// For each label, the modules that have it on the opposite side.
    partners: Vec<ModuleSet>,
}

/// The modules in one word of a set that share a label.
#[derive(Clone, Copy, Debug, Default)]
struct Group {
    label: usize,
    /// The rest of the word.
    others: u64,
}

impl Side {
    fn new(modules: &[Module], side: Direction) -> Self {
        let ours = modules.iter().map(|module| module.labels[side as usize]);
        let mut labels: Vec<_> = ours.collect();
        labels.sort_unstable();
        labels.dedup();

        let number = |module: &Module, side| labels.binary_search(&module.labels[side as usize]);
        let [owners, partners] = [side, side.opposite()].map(|side| {
            let mut sets = vec![ModuleSet::default(); labels.len()];
            for (index, module) in modules.iter().enumerate() {
                if let Ok(label) = number(module, side) {
                    sets[label].insert(index);
                }
            }
            sets
        });

        let mut groups = vec![[Group::default(); WORD_BITS]; modules.len().div_ceil(WORD_BITS)];
        for (label, owners) in owners.iter().enumerate() {
            for module in owners.iter() {
                let word = module / WORD_BITS;
                let others = !owners.0[word];
                groups[word][module % WORD_BITS] = Group { label, others };
            }
        }
        Self { groups, partners }
    }
}
