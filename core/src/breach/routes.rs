//! The shortest ways around blocks.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::space::Spot;
use super::terrain::Terrain;

/// The shortest route from one spot to everywhere. Making it is slow; asking it is quick.
#[derive(Clone, Debug)]
pub struct Routes {
    terrain: Arc<Terrain>,
    /// The start, and then each corner that can be reached, the nearest first.
    bends: Vec<Bend>,
}

#[derive(Clone, Copy, Debug)]
struct Bend {
    spot: Spot,
    distance: i32,
    /// The place in the list of the bend before.
    previous: usize,
}

impl Routes {
    /// The routes from a spot.
    pub fn new(terrain: &Arc<Terrain>, start: Spot) -> Self {
        let bend = |spot, distance| Bend {
            spot,
            distance,
            previous: 0,
        };
        let corners = terrain.corners().into_iter();
        let mut open: Vec<_> = corners.map(|spot| bend(spot, i32::MAX)).collect();
        let mut bends = vec![bend(start, 0)];

        loop {
            let previous = bends.len() - 1;
            let last = bends[previous];
            for corner in &mut open {
                let distance = last.onward(corner.spot);
                if distance < corner.distance && terrain.can_walk(last.spot, corner.spot) {
                    (corner.distance, corner.previous) = (distance, previous);
                }
            }

            let reached = (0..open.len()).filter(|place| open[*place].distance < i32::MAX);
            match reached.min_by_key(|place| open[*place].distance) {
                Some(nearest) => bends.push(open.swap_remove(nearest)),
                None => break,
            }
        }

        let terrain = Arc::clone(terrain);
        Self { terrain, bends }
    }

    /// About how far it is to walk to a spot, if a unit can.
    pub fn distance_to(&self, goal: Spot) -> Option<i32> {
        Some(self.last_bend(goal)?.onward(goal))
    }

    /// The waypoints that lead to a spot, which is the last of them, if a unit can get there.
    pub fn to(&self, goal: Spot) -> Option<Vec<Spot>> {
        let (mut route, mut bend) = (vec![goal], self.last_bend(goal)?);
        while bend.distance > 0 {
            route.push(bend.spot);
            bend = &self.bends[bend.previous];
        }
        route.reverse();
        Some(route)
    }

    fn last_bend(&self, goal: Spot) -> Option<&Bend> {
        let mut best: Option<&Bend> = None;
        for bend in &self.bends {
            let is_shorter = best.is_none_or(|best| bend.onward(goal) < best.onward(goal));
            if is_shorter && self.terrain.can_walk(bend.spot, goal) {
                best = Some(bend);
            }
        }
        best
    }
}

impl Bend {
    /// Rounding each leg up keeps a straight one shorter than two.
    fn onward(&self, to: Spot) -> i32 {
        self.distance + self.spot.distance(to) + 1
    }
}
