//! Many areas, kept so that a line is tested only against those that are near it.
//!
//! The map is cut into bands along each axis, and each area is one bit of a word. Four words, one
//! for each edge of the box around a line, then give all the areas that it might meet.

use alloc::vec::Vec;
use core::iter;

use super::space::{Area, Extent, Leeway, Line};

const BANDS: usize = 32;

/// A list of areas.
#[derive(Clone, Debug)]
pub(super) struct Extents {
    all: Vec<Extent>,
    /// One for each 64 of them.
    groups: Vec<Group>,
    /// A band is two to the power of this wide, in an extent's own units.
    band_bits: u32,
}

/// By axis and band, a bit for each area.
#[derive(Clone, Debug, Default)]
struct Group {
    /// Those that begin in the band or before it.
    begun: [[u64; BANDS]; 2],
    /// Those that end in it or after it.
    lasting: [[u64; BANDS]; 2],
}

impl Extents {
    /// Any of them may reach outside `bounds`, as may a line.
    pub fn new(bounds: Area, all: impl IntoIterator<Item = Extent>) -> Self {
        let [width, height] = Extent::closed(bounds).max.map(i32::unsigned_abs);
        let band_bits = (width.max(height) / BANDS as u32).max(1).ilog2() + 1;
        let all = Vec::from_iter(all);
        let groups = all.chunks(u64::BITS as usize);
        Self {
            groups: groups.map(|some| Group::new(some, band_bits)).collect(),
            all,
            band_bits,
        }
    }

    /// Whether a line meets the one at this place in the list.
    #[inline]
    pub fn is_met(&self, place: usize, line: &Line) -> bool {
        self.all.get(place).is_some_and(|extent| line.meets(extent))
    }

    /// The leeway that a line has with the first that it meets, if it meets any.
    #[inline]
    pub fn leeway(&self, line: &Line) -> Option<Leeway> {
        let place = self.met_by(line).next()?;
        Some(line.leeway(&self.all[place]))
    }

    /// The places in the list of those that a line meets, in order.
    #[inline]
    pub fn met_by(&self, line: &Line) -> impl Iterator<Item = usize> {
        let Extent { min, max } = line.bounds;
        let band = |at| band(at, self.band_bits);
        let (from, to) = ([band(min[0]), band(min[1])], [band(max[0]), band(max[1])]);
        let (mut groups, mut first, mut near) = (self.groups.iter().enumerate(), 0, 0_u64);

        iter::from_fn(move || {
            loop {
                while near == 0 {
                    let (nth, group) = groups.next()?;
                    (first, near) = (nth * u64::BITS as usize, group.between(from, to));
                }
                let place = first + near.trailing_zeros() as usize;
                near &= near - 1;
                if line.meets(&self.all[place]) {
                    return Some(place);
                }
            }
        })
    }
}

impl Group {
    fn new(extents: &[Extent], band_bits: u32) -> Self {
        let mut group = Self::default();
        for axis in 0..2 {
            let (begun, lasting) = (&mut group.begun[axis], &mut group.lasting[axis]);
            for (bit, extent) in extents.iter().enumerate() {
                begun[band(extent.min[axis], band_bits)] |= 1 << bit;
                lasting[band(extent.max[axis], band_bits)] |= 1 << bit;
            }
            for band in 1..BANDS {
                begun[band] |= begun[band - 1];
                lasting[BANDS - 1 - band] |= lasting[BANDS - band];
            }
        }
        group
    }

    #[inline]
    fn between(&self, from: [usize; 2], to: [usize; 2]) -> u64 {
        let along = |axis: usize| self.begun[axis][to[axis]] & self.lasting[axis][from[axis]];
        along(0) & along(1)
    }
}

#[inline]
fn band(at: i32, band_bits: u32) -> usize {
    (at >> band_bits).clamp(0, BANDS as i32 - 1) as usize
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::math::Vector;

    proptest! {
        #![proptest_config(crate::seeded_cases(128))]

        #[test]
        fn a_line_meets_just_what_it_would_if_each_were_tried(
            size in [1..2000, 1..2000],
            areas in vec(([-50..900, -50..900], [1..200, 1..200]), 0..150),
            [from, to] in [[-50..900, -50..900], [-50..900, -50..900]],
        ) {
            let extent = |(corner, size)| Extent::closed(Area::new(corner, size));
            let all: Vec<_> = areas.into_iter().map(extent).collect();
            let line = Line::new(Vector::new(from[0], from[1]), Vector::new(to[0], to[1]));

            let met = (0..all.len()).filter(|place| line.meets(&all[*place]));
            let extents = Extents::new(Area::new([0, 0], size), all.clone());
            prop_assert_eq!(Vec::from_iter(extents.met_by(&line)), Vec::from_iter(met));
        }
    }
}
