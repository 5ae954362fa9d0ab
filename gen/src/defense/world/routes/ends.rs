//! Where the Hub and the starts go.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::defense::World;
use sameseed_core::defense::rules::PathRules;
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;

use crate::defense::world::chart::{CENTRE, depth};

pub(super) struct Ends {
    pub hub: Tile,
    pub starts: Vec<Tile>,
}

impl Ends {
    /// A Hub, and a start for each length; `None` if the first starts leave no room for the rest.
    pub fn choose(rules: &PathRules, lengths: &[u8], rng: &mut Rng) -> Option<Self> {
        let offset = rules.hub_offset[lengths.len() - 1].get();
        let is_central =
            |tile: Tile| Fixed::from(tile.distance_squared(CENTRE) as i32) <= offset * offset;
        let hub = any_tile(is_central, rng)?;

        let least_steps = match lengths {
            [length] => rules.lone_start_steps.count().min(u32::from(*length) - 1),
            _ => 0,
        };
        let spacing_squared = u64::from(rules.start_spacing.count().pow(2));

        let mut starts = Vec::new();
        for length in lengths.iter().copied().map(u32::from) {
            let suits = |tile: Tile| {
                // A detour adds an even number of steps.
                let steps = tile.steps_to(hub);
                let is_in_reach =
                    (least_steps..=length).contains(&steps) && steps % 2 == length % 2;
                let is_far = |other: &Tile| tile.distance_squared(*other) >= spacing_squared;
                depth(tile) == 0 && is_in_reach && starts.iter().all(is_far)
            };
            starts.push(any_tile(suits, rng)?);
        }
        Some(Self { hub, starts })
    }
}

fn any_tile(suits: impl Fn(Tile) -> bool, rng: &mut Rng) -> Option<Tile> {
    let tiles: Vec<_> = World::tiles().filter(|tile| suits(*tile)).collect();
    rng.pick(&tiles).copied()
}
