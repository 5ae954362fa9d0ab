//! The story of a climb so far. It follows from the log and changes nothing, so it is in no hash.

use alloc::vec::Vec;

use super::battle::Battle;
use super::unit::{Stats, Unit};

/// What is remembered of the floors that are cleared.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Chronicle {
    /// Each companion that has died, as it came to its last floor, and that floor.
    pub fallen: Vec<(Unit, u32)>,
    /// Each of the party as it came to the last floor, and as it left it.
    growth: Vec<[Unit; 2]>,
    /// The gold that the last floor paid.
    pub pay: u32,
    /// The turns that they took.
    pub turns: u32,
    /// The rewinds that they took.
    pub rewinds: u32,
    /// The chests and villages that they yielded.
    pub prizes: u32,
}

impl Chronicle {
    /// The levels and the stats that a unit gained on the last floor.
    pub fn gains(&self, unit: &Unit) -> Option<(u8, Stats)> {
        let [before, after] = self.growth.iter().find(|[old, _]| old.id == unit.id)?;
        let stats = after.stats.combine(before.stats, u8::saturating_sub);
        Some((after.level - before.level, stats))
    }

    /// Adds a battle that was won, with the party as it came and as it left.
    pub(super) fn add(&mut self, battle: &Battle, [before, after]: [&[Unit]; 2]) {
        self.growth.clear();
        for old in before {
            match after.iter().find(|new| new.id == old.id) {
                Some(new) => self.growth.push([old.clone(), new.clone()]),
                None => self.fallen.push((old.clone(), battle.standing.floor)),
            }
        }
        self.turns += battle.turn();
        self.prizes += (battle.mission()).map_or(0, |mission| mission.found.len() as u32);
    }
}
