//! What each part of a battle's tick counts as. Rules can make any of them happen millions of times.

use super::Battle;
use crate::{Work, limits};

/// Finding whether someone is within a radius, or answers to an occasion.
pub(super) const LOOK: Work = Work(1);
/// Weighing a target, which may take a line of sight.
pub(super) const AIM: Work = Work(4);
/// One hit, boost or other effect on someone.
pub(super) const EFFECT: Work = Work(8);
/// Moving an attacker or a shot, or running a device, for one tick.
pub(super) const TURN: Work = Work(6);

impl Battle {
    /// Takes the count of the work done since this was last called.
    #[inline]
    pub fn take_work(&mut self) -> Work {
        core::mem::take(&mut self.work)
    }

    /// Counts some work, and says whether it may be done. Past the limit, the tick is the game's
    /// last, and all that matters is that it ends.
    #[inline]
    pub(super) fn afford(&mut self, work: Work) -> bool {
        self.work += work;
        self.work <= limits::TICK_WORK
    }

    /// How many attackers and devices there are.
    #[inline]
    pub(super) fn crowd(&self) -> usize {
        self.attackers.len() + self.devices.len()
    }
}
