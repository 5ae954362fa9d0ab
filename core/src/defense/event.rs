//! What happens in Defense, for views to show.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::quantities::{AttackerId, DeviceId, Hp};
use super::rules::{DamageTypes, Resource, Status};
use super::run::Decision;
use super::space::Point;
use crate::math::Fixed;
use crate::rules::Key;

pub(super) type Events = Vec<Event>;

/// Something that happened. An `at` is on the ground unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Event {
    /// A battle began on a new world.
    Landed,
    /// A building went up, or an ability was used.
    Placed(DeviceId),
    /// A building was deleted.
    Removed {
        at: Point,
    },
    WaveBegan,
    /// The last attacker is gone, and the buildings have produced.
    WaveEnded,
    /// The fuel goal was met.
    Won,
    /// The hull is gone.
    Lost,
    /// A victory brought this much money, and mended this much hull.
    Paid {
        money: i32,
        hull: i32,
    },
    /// A blueprint joined the hand.
    Picked(Key),
    /// A blueprint in the hand took an augment.
    Fitted {
        augment: Key,
        blueprint: Key,
    },
    /// A shop mended the hull.
    Repaired,
    /// A choice was made in an event.
    Decided(Decision),
    /// The ship flew to the next row of the map.
    Travelled,
    /// The boss came onto the field.
    BossArrived(Key),
    /// A weapon went off.
    Fired(DeviceId),
    /// An arc leapt between two points in the air.
    Arced {
        from: Point,
        to: Point,
    },
    /// Everything within a radius was struck.
    Blast {
        at: Point,
        radius: Fixed,
        types: DamageTypes,
    },
    /// An attacker lost this much, which is nothing if it was immune or shielded. Burning is silent.
    Struck {
        attacker: AttackerId,
        at: Point,
        damage: Hp,
    },
    Healed {
        at: Point,
        amount: Hp,
    },
    /// An attacker or a building gained a status.
    Afflicted {
        at: Point,
        status: Status,
    },
    /// A power other than damage reached something within a radius.
    Spread {
        at: Point,
        radius: Fixed,
        status: Option<Status>,
    },
    Slain {
        attacker: AttackerId,
        kind: Key,
        at: Point,
    },
    /// An attacker reached the Hub, and cost this much hull.
    Breached {
        kind: Key,
        hull: i32,
    },
    /// Something produced, or stole, a resource.
    Gained {
        at: Point,
        resource: Resource,
        amount: i32,
    },
    /// A tower was upgraded.
    Upgraded {
        device: DeviceId,
        upgrade: Key,
    },
    /// A blueprint changed for the rest of the battle.
    Revised(Key),
    /// The next wave grew or shrank by this many percent.
    WaveChanged(i32),
    /// A boss began a phase, counted from 0 among those after its first.
    PhaseBegan {
        boss: Key,
        phase: u8,
        at: Point,
    },
    /// The run is flown in this ship.
    Boarded(Key),
    /// The ship took on a relic.
    Claimed(Key),
}
