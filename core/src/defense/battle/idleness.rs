//! Why a tower has nothing to shoot at.

use super::{Battle, Device};
use crate::defense::rules::Status;

/// Why a tower is idle in a wave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Idleness {
    /// No attacker is within its range.
    OutOfRange,
    /// Those in range are behind something, or too high or too low for it.
    OutOfSight,
    /// Those in sight are hidden, or not its prey.
    NoPrey,
    /// It is paralyzed.
    Paralyzed,
}

impl Battle {
    /// Why a device with a weapon could not fire now even if it were loaded, if it could not.
    pub fn idleness(&self, device: &Device) -> Option<Idleness> {
        let reach = self.reach(device)?;
        if device.condition.has(Status::Paralyzed) {
            return Some(Idleness::Paralyzed);
        }
        let mut reason = Idleness::OutOfRange;
        for attacker in (self.attackers.iter()).filter(|it| reach.spans(it.ground()).is_some()) {
            let is_seen = reach.covers(attacker.ground(), attacker.kind().size);
            let is_found = attacker.is_targetable() || device.priority().is_none();
            reason = reason.max(match is_seen {
                true if is_found && reach.wants(attacker) => return None,
                true => Idleness::NoPrey,
                false => Idleness::OutOfSight,
            });
        }
        Some(reason)
    }
}
