//! The places that the AI thinks in: a lattice, and the corners of blocks, joined where a unit can
//! walk straight between them.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::breach::{Field, Spot};

/// The side of the lattice, in units' radii. It is wider on a map that would have too many places.
const SPACING_RADII: i32 = 4;
const MOST_ACROSS: i32 = 36;
/// The distance to a place that cannot be walked to.
pub const FAR: i32 = 10_000;

/// A place's index in [`Places`].
pub type Place = usize;

/// A graph of places.
pub struct Places {
    spots: Vec<Spot>,
    /// For each place, its neighbours and how far they are.
    links: Vec<Vec<(Place, i32)>>,
    spacing: i32,
}

impl Places {
    /// Every unit and every crate is at one.
    pub fn new(field: &Field) -> Self {
        let (terrain, radius) = (field.terrain(), field.rules().units.radius.get());
        let size = terrain.bounds().size();
        let spacing = (SPACING_RADII * radius).max(size[0].max(size[1]) / MOST_ACROSS);

        // The outermost lines run along the edges, where crates are delivered.
        let lines = |side: i32| {
            let (length, count) = (side - 2 * radius, (side / spacing).max(1));
            (0..=count).map(move |line| radius + length * line / count)
        };
        let lattice = lines(size[0]).flat_map(|x| lines(size[1]).map(move |y| Spot::new(x, y)));
        let mut spots: Vec<_> = (lattice.filter(|spot| terrain.has_room_at(*spot)))
            .chain(terrain.corners())
            .chain(field.soldiers().iter().map(|soldier| soldier.spot()))
            .chain(field.crates().lying.iter().copied())
            .collect();
        spots.sort_unstable();
        spots.dedup();

        let (mut links, reach) = (vec![Vec::new(); spots.len()], spacing * 8 / 5);
        for (place, from) in spots.iter().enumerate() {
            let later = spots.iter().enumerate().skip(place + 1);
            for (next, to) in later.take_while(|(_, to)| i32::from(to.x - from.x) <= reach) {
                if i32::from(to.y - from.y).abs() > reach {
                    continue;
                }
                let distance = from.distance(*to) + 1;
                if distance <= reach && terrain.can_walk(*from, *to) {
                    links[place].push((next, distance));
                    links[next].push((place, distance));
                }
            }
        }
        Self {
            spots,
            links,
            spacing,
        }
    }

    pub fn count(&self) -> usize {
        self.spots.len()
    }

    pub fn link_count(&self) -> usize {
        self.links.iter().map(Vec::len).sum()
    }

    pub fn spot(&self, place: Place) -> Spot {
        self.spots[place]
    }

    pub fn all(&self) -> impl Iterator<Item = (Place, Spot)> + Clone {
        self.spots.iter().copied().enumerate()
    }

    pub fn links(&self, place: Place) -> &[(Place, i32)] {
        &self.links[place]
    }

    /// The nearest place to a unit at this spot, on the same side of any wall.
    pub fn nearest(&self, field: &Field, spot: Spot) -> Place {
        let first = match self.spots.binary_search(&spot) {
            Ok(place) => return place,
            Err(_) => self
                .spots
                .partition_point(|other| i32::from(spot.x - other.x) > self.spacing),
        };

        let strip = self
            .all()
            .skip(first)
            .take_while(|(_, other)| i32::from(other.x - spot.x) <= self.spacing);
        let mut best = (i32::MAX, first.min(self.count() - 1));
        for (place, other) in
            strip.filter(|(_, other)| i32::from(other.y - spot.y).abs() <= self.spacing)
        {
            let distance = other.distance(spot);
            if distance < best.0 && field.terrain().can_walk(spot, other) {
                best = (distance, place);
            }
        }
        best.1
    }

    /// How far each place is from the nearest of some others, on foot.
    pub fn distances(&self, sources: impl IntoIterator<Item = Place>) -> Vec<i32> {
        let mut distances = vec![FAR; self.count()];
        let mut open: BinaryHeap<_> = sources
            .into_iter()
            .map(|place| Reverse((0, place)))
            .collect();
        open.iter()
            .for_each(|Reverse((_, place))| distances[*place] = 0);

        while let Some(Reverse((distance, place))) = open.pop() {
            if distance > distances[place] {
                continue;
            }
            for &(next, length) in self.links(place) {
                if distance + length < distances[next] {
                    distances[next] = distance + length;
                    open.push(Reverse((distance + length, next)));
                }
            }
        }
        distances
    }

    /// The way down some distances to where they are 0, without the place that it starts at.
    pub fn descent(&self, distances: &[i32], start: Place) -> impl Iterator<Item = Place> {
        let step = move |place: &Place| {
            let lower = self
                .links(*place)
                .iter()
                .filter(|(next, _)| distances[*next] < distances[*place]);
            lower
                .min_by_key(|(next, length)| distances[*next] + length)
                .map(|(next, _)| *next)
        };
        core::iter::successors(Some(start), step).skip(1)
    }
}
