//! A battle's world.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Seed;
use sameseed_core::defense::{Mission, Obstacle, Plot, Rules, Start, World};
use sameseed_core::grid::{Direction, Tile};

use crate::GenerateError;

pub(super) fn generate(_: &Rules, _: &Seed, mission: &Mission) -> Result<World, GenerateError> {
    let (hub, mut plots, mut starts) = (
        Tile::new(7, 7),
        vec![Plot::default(); World::AREA],
        Vec::new(),
    );
    for (heading, _) in Direction::ALL.into_iter().zip(&mission.path_lengths) {
        let mut tile = hub;
        for _ in 0..7 {
            tile = tile - heading.offset();
            let plot = &mut plots[World::index(tile).unwrap_or_default()];
            plot.exits = plot.exits.with(heading);
        }
        starts.push(Start {
            tile,
            heading,
            length: 7,
        });
    }
    for x in 0..6 {
        plots[x].obstacle = Some(Obstacle::Minerals);
        plots[x + 9].obstacle = Some(Obstacle::Fuel);
    }
    Ok(World {
        terrain: mission.terrain,
        hub,
        starts,
        plots,
    })
}
