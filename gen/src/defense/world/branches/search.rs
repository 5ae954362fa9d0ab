//! A depth-first search for a link: a new run of tiles from one path tile to another, as long as
//! the difference in their distances to the Hub.
//!
//! A link borders paths only with its first and last new tiles, never borders itself, and has a
//! tile that is clear of every path.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::grid::Tile;

use super::Ground;
use crate::defense::world::chart::Chart;
use crate::defense::world::crowding::Crowding;
use crate::defense::world::network::Network;

/// The most tiles tried from one fork.
const BUDGET: u32 = 200;
const UNREACHABLE: u8 = u8::MAX;

pub(super) struct Search<'a> {
    ground: &'a Ground<'a>,
    network: &'a Network,
    crowding: &'a Crowding,
    /// The least distance to the Hub that each free tile could have as part of a link.
    least: Chart<u8>,
}

impl<'a> Search<'a> {
    pub fn new(ground: &'a Ground, network: &'a Network, crowding: &'a Crowding) -> Self {
        Self {
            ground,
            network,
            crowding,
            least: least_distances(ground, network),
        }
    }

    /// A link from a path tile, with both its ends, and that tile's distance to the Hub.
    pub fn link_from(&self, fork: Tile) -> Option<(Vec<Tile>, u8)> {
        let distance = self.network.distance(fork)?;
        let mut link = Vec::new();
        let mut untried = vec![(0, fork)];

        for _ in 0..BUDGET {
            let (steps, tile) = untried.pop()?;
            link.truncate(usize::from(steps));
            link.push(tile);
            let Some(left) = (distance - steps).checked_sub(1).filter(|left| *left > 0) else {
                continue;
            };

            if steps > 1 && self.network.borders(tile) {
                if let Some(end) = self.ending(&link, left) {
                    link.push(end);
                    return Some((link, distance));
                }
            } else if u32::from(steps) + 1 < self.ground.rules.longest_branch.count() {
                let first = untried.len();
                untried.extend(
                    self.continuations(&link, left)
                        .map(|next| (steps + 1, next)),
                );
                untried[first..].sort_by_key(|(_, next)| self.promise(&link, *next, left));
            }
        }
        None
    }

    /// The path tile, `left` from the Hub, on which a link can end.
    fn ending(&self, link: &[Tile], left: u8) -> Option<Tile> {
        let mut ends = self.ground.next_to(link[link.len() - 1]);
        let end = ends.find(|end| self.network.distance(*end) == Some(left))?;
        let strays = link.iter().any(|tile| self.network.is_clear_of(*tile));
        strays.then_some(end)
    }

    /// The free tiles that could come next, at a distance of `left` from the Hub.
    fn continuations(&self, link: &[Tile], left: u8) -> impl Iterator<Item = Tile> {
        let (earlier, tip) = (&link[..link.len() - 1], link[link.len() - 1]);
        self.ground.next_to(tip).filter(move |next| {
            self.least[*next] <= left && earlier.iter().all(|tile| tile.steps_to(*next) > 1)
        })
    }

    /// Greatest for the tile to try first: one with no steps to spare, else straight on, else the
    /// least crowded.
    fn promise(&self, link: &[Tile], next: Tile, left: u8) -> (bool, bool, i32) {
        let is_straight = matches!(link, [.., before, tip] if *tip - *before == next - *tip);
        (
            self.least[next] == left,
            is_straight,
            -self.crowding.at(next),
        )
    }
}

/// Spreads out from the paths. A tile that borders one can begin or end a link but not carry it, so
/// the spread passes through such a tile only as its first step.
fn least_distances(ground: &Ground, network: &Network) -> Chart<u8> {
    let mut least = Chart::from_fn(|_| UNREACHABLE);
    let mut queue = VecDeque::new();
    for tile in network.tiles() {
        let distance = network.distance(tile).filter(|distance| *distance > 0);
        queue.extend(distance.map(|distance| (tile, distance)));
    }

    let mut carried = least.clone();
    while let Some((tile, distance)) = queue.pop_front() {
        for next in ground.next_to(tile).filter(|next| !network.contains(*next)) {
            least[next] = least[next].min(distance + 1);
            let carries = network.contains(tile) || !network.borders(next);
            if carries && distance + 1 < carried[next] {
                carried[next] = distance + 1;
                queue.push_back((next, distance + 1));
            }
        }
    }
    least
}
