//! A grid of slots on its way to being decided.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use sameseed_core::Rng;
use sameseed_core::grid::{Direction, Tile};

use super::{ModuleSet, Tileset};

/// One bit for each of [`Direction::ALL`].
const ALL_SIDES: u8 = 0b1111;

/// Which slot is decided next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlotChoice {
    /// The first of those with the fewest modules left. It seldom fails, but the result grows from
    /// one place and can look it.
    MostConstrained,
    /// Any, as likely as the number of modules that it has lost, plus one.
    WeightedByLosses,
}

/// Some slot was left with no module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a slot was left with no module that fits")]
pub struct Conflict;

/// What each slot of a grid could still be. The grid does not wrap.
///
/// Its lists run row by row, with a border of slots that count as decided and so are never touched.
#[derive(Clone, Debug)]
pub struct Solver<'a> {
    tileset: &'a Tileset,
    width: usize,
    height: usize,
    /// How many modules a slot starts with.
    choices: u16,
    domains: Vec<ModuleSet>,
    counts: Vec<u16>,
    /// For each slot, the sides on which its neighbour has yet to learn of its losses.
    stale_sides: Vec<u8>,
    /// The slots that have stale sides.
    queue: VecDeque<usize>,
    /// What slots held before each change since the last decision.
    trail: Vec<(usize, ModuleSet)>,
}

impl<'a> Solver<'a> {
    /// A grid in which any module could be anywhere.
    pub fn new(tileset: &'a Tileset, width: u8, height: u8) -> Self {
        let (width, height) = (usize::from(width), usize::from(height));
        let area = (width + 1) * (height + 2);
        let usable = tileset.usable();
        let mut solver = Self {
            tileset,
            width,
            height,
            choices: usable.count(),
            domains: vec![usable; area],
            counts: vec![1; area],
            stale_sides: vec![0; area],
            queue: VecDeque::new(),
            trail: Vec::new(),
        };

        let fits_all = |side| usable.is_within(&tileset.beside(&usable, side));
        let is_settled = solver.choices > 0 && Direction::ALL.into_iter().all(fits_all);
        for slot in solver.slots() {
            solver.counts[slot] = solver.choices;
            if !is_settled {
                solver.mark_stale(slot, ALL_SIDES);
            }
        }
        solver
    }

    /// Strikes from a slot all but some modules.
    ///
    /// # Panics
    /// If the slot is outside the grid.
    pub fn restrict(&mut self, slot: Tile, allowed: &ModuleSet) {
        let within = |place, size| usize::try_from(place).ok().filter(|place| *place < size);
        let place = within(slot.x, self.width).zip(within(slot.y, self.height));
        let (x, y) = place.expect("the slot is in the grid");
        self.narrow((y + 1) * (self.width + 1) + x, allowed, ALL_SIDES);
    }

    /// Works out what follows from the restrictions so far, so that clones need not each do so.
    ///
    /// # Errors
    /// If they cannot all be met.
    pub fn settled(mut self) -> Result<Self, Conflict> {
        self.propagate()?;
        self.trail.clear();
        Ok(self)
    }

    /// Decides every slot, and gives their modules row by row.
    ///
    /// # Errors
    /// If a conflict remains after the decision that led to it is taken back. Going further back
    /// seldom helps, so try again on a clone.
    pub fn collapse(mut self, choice: SlotChoice, rng: &mut Rng) -> Result<Vec<usize>, Conflict> {
        self.propagate()?;
        // Each round strikes out at least one module for good.
        while let Some(slot) = self.next_slot(choice, rng) {
            let module = self.tileset.pick(&self.domains[slot], rng);
            self.decide(slot, module.ok_or(Conflict)?)?;
        }

        let modules = self.slots().flat_map(|slot| self.domains[slot].iter());
        Ok(modules.collect())
    }

    fn slots(&self) -> impl Iterator<Item = usize> + use<> {
        let (width, stride) = (self.width, self.width + 1);
        (1..=self.height).flat_map(move |row| row * stride..row * stride + width)
    }

    fn next_slot(&self, choice: SlotChoice, rng: &mut Rng) -> Option<usize> {
        match choice {
            SlotChoice::MostConstrained => most_constrained(&self.counts),
            SlotChoice::WeightedByLosses => {
                let weight = |count| u32::from(count > 1) * u32::from(self.choices + 1 - count);
                rng.weighted(self.counts.iter().copied().map(weight).enumerate())
            }
        }
    }

    /// Gives a slot a module or, if that leads to a conflict, rules the module out.
    fn decide(&mut self, slot: usize, module: usize) -> Result<(), Conflict> {
        self.trail.clear();
        self.narrow(slot, &ModuleSet::only(module), ALL_SIDES);

        self.propagate().or_else(|Conflict| {
            self.take_back();
            self.narrow(slot, &self.domains[slot].without(module), ALL_SIDES);
            self.propagate()
        })
    }

    fn take_back(&mut self) {
        while let Some((slot, domain)) = self.trail.pop() {
            self.domains[slot] = domain;
            self.counts[slot] = domain.count();
            self.stale_sides[slot] = 0;
        }
        self.queue.clear();
    }

    fn propagate(&mut self) -> Result<(), Conflict> {
        while let Some(slot) = self.queue.pop_front() {
            if self.counts[slot] == 0 {
                return Err(Conflict);
            }

            let stale_sides = mem::take(&mut self.stale_sides[slot]);
            let stride = self.width + 1;
            let neighbours = [slot - stride, slot + 1, slot + stride, slot - 1];
            for (side, neighbour) in Direction::ALL.into_iter().zip(neighbours) {
                if stale_sides & bit(side) != 0 && !self.is_final(neighbour) {
                    let allowed = self.tileset.beside(&self.domains[slot], side);
                    self.narrow(neighbour, &allowed, ALL_SIDES ^ bit(side.opposite()));
                }
            }
        }
        Ok(())
    }

    /// Whether a slot is decided and its neighbours know it, so that whatever they keep fits it.
    #[inline]
    fn is_final(&self, slot: usize) -> bool {
        self.counts[slot] == 1 && self.stale_sides[slot] == 0
    }

    #[inline]
    fn narrow(&mut self, slot: usize, allowed: &ModuleSet, sides_affected: u8) {
        let domain = &mut self.domains[slot];
        if !domain.is_within(allowed) {
            let (before, after) = (*domain, *domain & *allowed);
            *domain = after;
            self.counts[slot] = after.count();
            self.trail.push((slot, before));
            self.mark_stale(slot, sides_affected);
        }
    }

    #[inline]
    fn mark_stale(&mut self, slot: usize, sides: u8) {
        if self.stale_sides[slot] == 0 {
            self.queue.push_back(slot);
        }
        self.stale_sides[slot] |= sides;
    }
}

/// The place of the first of the least counts above 1. Both scans are written to vectorise.
fn most_constrained(counts: &[u16]) -> Option<usize> {
    const RUN: usize = 32;

    // A decided slot's count wraps round to be the greatest.
    let spare = counts.iter().map(|count| count.wrapping_sub(2));
    let fewest = spare.fold(u16::MAX, u16::min).checked_add(2)?;

    let run = counts.chunks(RUN).position(|run| run.contains(&fewest))?;
    (run * RUN..counts.len()).find(|slot| counts[*slot] == fewest)
}

const fn bit(side: Direction) -> u8 {
    1 << side as u8
}
