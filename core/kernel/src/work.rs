//! Counted work, by which a small file is kept from costing hours.
//!
//! Rules and content can make one tick, one level or one move of an opponent arbitrarily dear. Time
//! differs between machines, so the games count what they do instead, and every machine refuses the
//! same recordings. Each tick pays off a little of what has been spent, so length alone is never
//! refused.

use core::ops::{AddAssign, Mul};
use core::sync::atomic::{AtomicU32, Ordering};

use crate::limits;

/// An amount of work. One unit is about what it takes to compare the places of two things.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Work(pub u64);

impl AddAssign for Work {
    #[inline]
    fn add_assign(&mut self, more: Self) {
        self.0 = self.0.saturating_add(more.0);
    }
}

impl Mul<usize> for Work {
    type Output = Self;

    #[inline]
    fn mul(self, times: usize) -> Self {
        Self(self.0.saturating_mul(times as u64))
    }
}

/// A limit on counted work that a recording is past.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WorkLimit {
    /// [`limits::TICK_WORK`].
    #[error("one tick takes more than the limit of {} million units of work", limits::TICK_WORK.0 / MILLION)]
    Tick,
    /// [`limits::BURST_WORK`] and [`limits::PLAY_WORK_PER_TICK`].
    #[error(
        "playing it takes more than the limit of {} million units of work, plus {} a tick",
        limits::BURST_WORK.0 / MILLION,
        limits::PLAY_WORK_PER_TICK.0
    )]
    Play,
    /// [`limits::BURST_WORK`] and [`limits::AUDIT_WORK_PER_TICK`].
    #[error(
        "auditing it takes more than the limit of {} million units of work, plus {} million a tick",
        limits::BURST_WORK.0 / MILLION,
        limits::AUDIT_WORK_PER_TICK.0 / MILLION
    )]
    Audit,
}

const MILLION: u64 = 1_000_000;

/// The work of playing that later ticks have not yet paid off.
#[derive(Clone, Copy, Default)]
pub(crate) struct Debt {
    owed: Work,
    last_tick: Work,
}

impl Debt {
    #[inline]
    pub(crate) fn add_tick(&mut self, work: Work) {
        self.last_tick = work;
        self.owed += work;
        self.owed.0 = self.owed.0.saturating_sub(limits::PLAY_WORK_PER_TICK.0);
    }

    pub(crate) fn owed(self) -> Work {
        self.owed
    }

    #[inline]
    pub(crate) fn check(self) -> Result<(), WorkLimit> {
        if self.last_tick > limits::TICK_WORK {
            Err(WorkLimit::Tick)
        } else if self.owed > limits::BURST_WORK {
            Err(WorkLimit::Play)
        } else {
            Ok(())
        }
    }
}

/// Counts the work of generators and opponents, and tells them when to give up.
///
/// Threads may share one. Whether it ends up past its limit does not depend on their order, since
/// none gives up before it is.
#[derive(Debug)]
pub struct Meter {
    /// Some targets have no wider atomics.
    owed: AtomicU32,
    limit: u32,
}

impl Meter {
    /// One with [`limits::BURST_WORK`] to spend.
    pub const fn limited() -> Self {
        const { assert!(limits::BURST_WORK.0 < u32::MAX as u64) };
        Self::up_to(limits::BURST_WORK.0 as u32)
    }

    /// One that never runs out, for work that the user has asked for.
    pub const fn unlimited() -> Self {
        Self::up_to(u32::MAX)
    }

    const fn up_to(limit: u32) -> Self {
        let owed = AtomicU32::new(0);
        Self { owed, limit }
    }

    /// Counts some work, and says whether more may be done.
    pub fn spend(&self, work: Work) -> bool {
        let work = u32::try_from(work.0).unwrap_or(u32::MAX);
        let add = |owed: u32| owed.saturating_add(work);
        add(self.owed.update(Ordering::Relaxed, Ordering::Relaxed, add)) <= self.limit
    }

    /// Whether it is past its limit. Whatever was worked out under it is then meaningless.
    pub fn is_spent(&self) -> bool {
        self.owed() > Work(self.limit.into())
    }

    /// What has been spent, and not yet paid off.
    pub fn owed(&self) -> Work {
        Work(self.owed.load(Ordering::Relaxed).into())
    }

    /// For an audit: pays off [`limits::AUDIT_WORK_PER_TICK`]. What playing the game still owes
    /// comes out of the same [`limits::BURST_WORK`].
    pub fn pass_tick(&mut self, owed_for_play: Work) {
        self.limit = limits::BURST_WORK.0.saturating_sub(owed_for_play.0) as u32;
        let owed = self.owed.get_mut();
        *owed = owed.saturating_sub(limits::AUDIT_WORK_PER_TICK.0 as u32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks_allowed(work: Work) -> Option<u32> {
        let mut debt = Debt::default();
        (1..=limits::TICKS).find(|_| {
            debt.add_tick(work);
            debt.check().is_err()
        })
    }

    #[test]
    fn only_work_beyond_what_ticks_pay_for_adds_up() {
        let beyond = |excess| Work(limits::PLAY_WORK_PER_TICK.0 + excess);

        assert_eq!(ticks_allowed(beyond(0)), None);
        assert_eq!(ticks_allowed(beyond(limits::BURST_WORK.0 / 100)), Some(101));
        assert_eq!(ticks_allowed(Work(limits::TICK_WORK.0 + 1)), Some(1));
    }

    #[test]
    fn idle_ticks_save_nothing_up() {
        let mut meter = Meter::limited();
        (0..1000).for_each(|_| meter.pass_tick(Work(0)));

        assert!(meter.spend(limits::BURST_WORK) && !meter.is_spent());
        assert!(!meter.spend(Work(1)) && meter.is_spent());
        assert!(Meter::unlimited().spend(Work(u64::MAX)));
    }
}
