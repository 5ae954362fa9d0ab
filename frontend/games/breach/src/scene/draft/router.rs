//! Finding ways around blocks, fast enough to do so while a waypoint is dragged.

use std::sync::Arc;

use sameseed_core::breach::{Routes, Spot, Terrain};

/// How many sets of routes are kept. A drag needs two.
const KEPT: usize = 8;
/// A spot where no unit fits stands for the nearest where one does, up to this far away.
const SNAP_REACH: i32 = 30;

/// The routes from the spots that were last asked about.
pub struct Router {
    terrain: Arc<Terrain>,
    known: Vec<(Spot, Routes)>,
}

impl Router {
    /// A router that knows nothing yet.
    pub fn new(terrain: &Arc<Terrain>) -> Self {
        Self {
            terrain: Arc::clone(terrain),
            known: Vec::new(),
        }
    }

    /// The nearest spot to this one where a unit fits.
    pub fn footing(&self, spot: Spot) -> Option<Spot> {
        self.terrain.room_near(spot, SNAP_REACH)
    }

    /// The bends between two spots. Asking again from the same `anchor` is quick.
    pub fn bends(&mut self, anchor: Spot, goal: Spot) -> Option<Vec<Spot>> {
        if self.terrain.can_walk(anchor, goal) {
            return Some(Vec::new());
        }

        let place = self.known.iter().position(|(start, _)| *start == anchor);
        let entry = match place {
            Some(place) => self.known.remove(place),
            None => (anchor, Routes::new(&self.terrain, anchor)),
        };
        let route = entry.1.to(goal);
        self.known.insert(0, entry);
        self.known.truncate(KEPT);
        Some(route?.split_last()?.1.to_vec())
    }
}
