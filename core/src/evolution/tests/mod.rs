//! Small scenes of Evolution, on a straight road.

mod game;
mod genes;
mod waves;

use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use super::*;
use crate::Options;
use crate::defense::{Plot, Start};
use crate::grid::{Direction, Tile};
use crate::math::Fixed;
use crate::rules::RulesRef;

const ROAD_Y: i32 = 7;
const HUB: Tile = Tile::new(14, ROAD_Y);

fn rules(overrides: &str) -> Arc<Rules> {
    let rules = RulesRef::overridden::<Rules>(overrides).unwrap();
    Arc::new(rules.load().unwrap())
}

/// Level ground, with a road from the west edge to the Hub on the east edge.
fn plain() -> World {
    let mut plots = vec![Plot::default(); World::AREA];
    for x in 0..HUB.x {
        let plot = &mut plots[World::index(Tile::new(x, ROAD_Y)).unwrap()];
        plot.exits = plot.exits.with(Direction::East);
    }
    World {
        terrain: "meadow".parse().unwrap(),
        hub: HUB,
        starts: vec![Start {
            tile: Tile::new(0, ROAD_Y),
            heading: Direction::East,
            length: 14,
        }],
        edges: Vec::new(),
        plots,
    }
}

fn beside_road(x: i32) -> Tile {
    Tile::new(x, ROAD_Y - 1)
}

/// A wave of count, speed, armour and health, in hundredths.
fn herd(genes: [i32; 4], points: i32) -> Herd {
    Herd {
        genome: genes.map(Gene::new).into(),
        points: Points(points.into()),
    }
}
