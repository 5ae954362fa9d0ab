//! A depth-first search for a link: a new run of tiles from one path tile to another, as long as
//! the difference in their distances to the Hub.
//!
//! A link shares a side with no path tile but its two ends, never runs beside itself, and has a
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

pub(super) struct Link {
    /// Its new tiles, and the path tile at each end.
    pub tiles: Vec<Tile>,
    /// The steps from the first of them to the Hub.
    pub distance: u8,
}

pub(super) struct Search<'a> {
    ground: &'a Ground<'a>,
    network: &'a Network,
    /// The fewest steps from the end of a link to the Hub.
    nearest: u8,
    crowding: Crowding,
    /// The least distance to the Hub that each free tile could have as part of a link.
    least: Chart<u8>,
}

impl<'a> Search<'a> {
    pub fn new(ground: &'a Ground, network: &'a Network, nearest: u8) -> Self {
        let mut crowding = Crowding::new(ground.rules, []);
        network.tiles().for_each(|tile| crowding.add(tile));
        Self {
            ground,
            network,
            nearest,
            crowding,
            least: least_distances(ground, network, nearest),
        }
    }

    pub fn link_from(&self, fork: Tile) -> Option<Link> {
        let distance = self.network.distance(fork)?;
        let longest = self.ground.rules.longest_branch.get() as u8;
        let mut tiles = Vec::new();
        let mut untried = vec![(0, fork)];

        for _ in 0..BUDGET {
            let (steps, tile) = untried.pop()?;
            tiles.truncate(usize::from(steps));
            tiles.push(tile);
            let left = (distance - steps).checked_sub(1)?;

            if steps > 1 && self.network.contacts(tile) > 0 {
                if let Some(end) = self.ending(&tiles, left) {
                    tiles.push(end);
                    return Some(Link { tiles, distance });
                }
            } else if steps + 1 < longest {
                let first = untried.len();
                untried.extend(
                    self.continuations(&tiles, left)
                        .map(|next| (steps + 1, next)),
                );
                untried[first..].sort_by_key(|(_, next)| self.promise(&tiles, *next, left));
            }
        }
        None
    }

    /// The path tile, `left` from the Hub, on which a link can end.
    fn ending(&self, link: &[Tile], left: u8) -> Option<Tile> {
        let mut ends = self.ground.next_to(link[link.len() - 1]);
        let end = ends.find(|end| self.network.distance(*end) == Some(left))?;
        let strays = link.iter().any(|tile| self.network.is_clear_of(*tile));
        (strays && left >= self.nearest).then_some(end)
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
fn least_distances(ground: &Ground, network: &Network, nearest: u8) -> Chart<u8> {
    let mut least = Chart::from_fn(|_| UNREACHABLE);
    let mut queue = VecDeque::new();
    for tile in network.tiles() {
        let distance = network
            .distance(tile)
            .filter(|distance| *distance >= nearest);
        queue.extend(distance.map(|distance| (tile, distance)));
    }

    let is_free = |tile: &Tile| !network.contains(*tile) && network.contacts(*tile) <= 1;
    let mut carried = least.clone();
    while let Some((tile, distance)) = queue.pop_front() {
        for next in ground.next_to(tile).filter(is_free) {
            least[next] = least[next].min(distance + 1);
            let carries = network.contains(tile) || network.contacts(next) == 0;
            if carries && distance + 1 < carried[next] {
                carried[next] = distance + 1;
                queue.push_back((next, distance + 1));
            }
        }
    }
    least
}
