//! The look-ahead digger. It sets out from the edge, and at each turn digs one of the straight
//! corridors that it has seen would touch no other.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::defense::World;
use sameseed_core::evolution::rules::MapRules;
use sameseed_core::grid::{Direction, Tile};

/// A digger that has walled itself in starts again, this many times at most.
const ATTEMPTS: u32 = 2000;

/// The tiles of a path of so many steps, from the edge inward; `None` if no attempt finds one.
pub(super) fn dig(rules: &MapRules, steps: u8, rng: &mut Rng) -> Option<Vec<Tile>> {
    (0..ATTEMPTS).find_map(|_| attempt(rules, steps.into(), rng))
}

fn attempt(rules: &MapRules, steps: usize, rng: &mut Rng) -> Option<Vec<Tile>> {
    let side = rng.below(4) as usize;
    let (along, last) = (rng.range(1..=World::SIZE - 2), World::SIZE - 1);
    let entrances = [[along, last], [0, along], [along, 0], [last, along]];
    let (mut path, mut ways) = (
        vec![Tile::from(entrances[side])],
        vec![Direction::ALL[side]],
    );
    let [shortest, longest] = rules.corridor.map(|length| length.count() as usize);

    while let left @ 1.. = steps + 1 - path.len() {
        let lengths = shortest.min(left)..=longest.min(left);
        let corridors = ways
            .iter()
            .flat_map(|way| lengths.clone().map(|length| (*way, length)));
        let clear: Vec<_> = corridors
            .filter(|(way, length)| is_clear(&path, *way, *length))
            .collect();

        let (way, length) = *rng.pick(&clear)?;
        for _ in 0..length {
            path.push(path[path.len() - 1].step(way));
        }
        ways = [1, 3]
            .map(|turns| Direction::ALL[(way as usize + turns) % 4])
            .into();
    }
    Some(path)
}

/// Whether a corridor from the end of a path would keep off the edge, and a tile away from all of the
/// path but the corner that it turns.
fn is_clear(path: &[Tile], way: Direction, length: usize) -> bool {
    let (mut tile, behind) = (path[path.len() - 1], &path[..path.len().saturating_sub(2)]);
    (0..length).all(|_| {
        tile = tile.step(way);
        let is_inside = [tile.x, tile.y]
            .iter()
            .all(|place| (1..World::SIZE - 1).contains(place));
        is_inside && behind.iter().all(|dug| dug.square_distance(tile) > 1)
    })
}

#[cfg(test)]
mod tests {
    use sameseed_core::Seed;
    use sameseed_core::evolution::Rules;
    use sameseed_core::rules::RulesRef;

    use super::*;

    #[test]
    fn a_path_is_as_long_as_asked_and_never_touches_itself() {
        let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
        for (seed, steps) in (0..500).zip((8..=60).cycle()) {
            let path = dig(&rules.maps, steps, &mut Seed::from(seed).stream("test")).unwrap();

            assert_eq!(path.len(), usize::from(steps) + 1);
            assert!(
                path[0]
                    .neighbours()
                    .iter()
                    .any(|next| World::index(*next).is_none())
            );
            for (nth, tile) in path.iter().enumerate().skip(1) {
                assert_eq!(tile.steps_to(path[nth - 1]), 1);
                let earlier = &path[..nth.saturating_sub(2)];
                assert!(
                    earlier.iter().all(|dug| dug.square_distance(*tile) > 1),
                    "{path:?}"
                );
            }
        }
    }
}
