//! Where one side's plan would take its units if nobody got in their way.

use alloc::vec::Vec;

use sameseed_core::Side;
use sameseed_core::breach::{Event, Field, Plan, Soldier, Weapon};
use sameseed_core::math::Vector;

use super::SNAPSHOTS;
use super::places::{Place, Places};

/// The ticks between two snapshots.
pub const SNAPSHOT_TICKS: u32 = Field::TURN_TICKS / SNAPSHOTS as u32;

/// A plan, as ten snapshots.
pub struct Track {
    /// The living units at each snapshot, always in the same order.
    pub poses: [Vec<Pose>; SNAPSHOTS],
    /// The blasts in the half second after each snapshot, whoever fired them.
    pub blasts: [Vec<(Weapon, Vector)>; SNAPSHOTS],
}

/// A unit at a snapshot.
#[derive(Clone, Copy)]
pub struct Pose {
    pub soldier: Soldier,
    /// The place nearest to it.
    pub place: Place,
}

impl Track {
    /// Each snapshot is taken in the middle of its half second.
    pub fn new(field: &Field, places: &Places, side: Side, plan: &Plan) -> Self {
        let mut alone = field
            .recast(|soldier| (soldier.id.side == side && soldier.is_alive).then_some(*soldier));
        let (mut track, mut events) = (
            Self {
                poses: Default::default(),
                blasts: Default::default(),
            },
            Vec::new(),
        );

        for tick in 0..Field::TURN_TICKS {
            let snapshot = (tick / SNAPSHOT_TICKS) as usize;
            alone.step([plan; 2], &mut events);
            track.blasts[snapshot].extend(events.drain(..).filter_map(|event| match event {
                Event::Exploded { weapon, at } => Some((weapon, at)),
                _ => None,
            }));

            if tick % SNAPSHOT_TICKS == SNAPSHOT_TICKS / 2 {
                let pose = |soldier: &Soldier| Pose {
                    soldier: *soldier,
                    place: places.nearest(field, soldier.spot()),
                };
                track.poses[snapshot] = alone.soldiers().iter().map(pose).collect();
            }
        }
        track
    }
}
