//! Breach's levels: rooms by one of two layouts, then their walls, boxes, spawns, crates and zones.

mod book;
mod boxes;
mod lanes;
mod partition;
mod placement;
mod scatter;
mod walls;

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use sameseed_core::breach::rules::{Layout, Style};
use sameseed_core::breach::{Area, Breach, Level, Request, Room, Rules, Spot};
use sameseed_core::rules::Key;
use sameseed_core::{Meter, Rng, Seed, Setup, Work};

pub use self::book::{Book, Page};
pub use self::lanes::distinct_routes;

use self::boxes::Stacker;
use crate::{Generate, GenerateError};

/// How many levels are drawn before the rules are taken to allow none.
const ATTEMPTS: u32 = 200;
/// How many valid levels are drawn before the one with most routes is taken, though it has too few.
const ROUTE_ATTEMPTS: usize = 8;
/// What it counts as to try to place a box against each thing that is already there.
const BOX_WORK: Work = Work(20);

impl Generate for Breach {
    fn generate(setup: &Setup<Rules>, request: &Request) -> Result<Level, GenerateError> {
        Self::generate_within(setup, request, &Meter::unlimited())
    }

    fn generate_within(
        setup: &Setup<Rules>,
        request: &Request,
        meter: &Meter,
    ) -> Result<Level, GenerateError> {
        match *request {
            Request::Level { style, mission } => {
                level(&setup.rules, &setup.seed, style, mission, meter)
            }
            Request::PuzzleOfGrade(grade) => {
                book::level(setup, book::pick(&setup.seed, grade), meter)
            }
            Request::Puzzle(number) => book::level(setup, number, meter),
        }
    }
}

fn level(
    rules: &Arc<Rules>,
    seed: &Seed,
    style: Key,
    mission: u32,
    meter: &Meter,
) -> Result<Level, GenerateError> {
    let settings = rules
        .styles
        .get(&style)
        .ok_or(GenerateError("that style"))?;
    let stream = |label: &str| match mission {
        0 => seed.stream(label),
        _ => seed.stream(format_args!("mission/{mission}/{label}")),
    };
    let squad = stream("squad").pick(&rules.units.squads).cloned();

    let attempt = |attempt| {
        let mut rng = stream(&format!("level/{style}/{attempt}"));
        let mut level = build(settings, &mut rng, meter)?;
        level.squad = squad.clone()?;

        let terrain = Arc::new(level.terrain(rules));
        placement::place(rules, settings, &terrain, &mut level, &mut rng, meter)?;
        level.check(rules).ok().map(|()| level)
    };
    let attempts = (0..ATTEMPTS).take_while(|_| !meter.is_spent());
    best_routed(rules, attempts.filter_map(attempt), meter).ok_or(GenerateError(
        "a level with fair spawns and every room in reach",
    ))
}

/// The first of some levels that has the routes that the rules want, or else the one with most.
fn best_routed(
    rules: &Rules,
    mut levels: impl Iterator<Item = Level>,
    meter: &Meter,
) -> Option<Level> {
    let Some(operations) = &rules.operations else {
        return levels.next();
    };
    let mut best: Option<(usize, Level)> = None;
    for level in levels.take(ROUTE_ATTEMPTS) {
        meter.spend(lanes::work(&level));
        let routes = distinct_routes(rules, &level).len();
        if routes >= operations.routes.wanted.count() as usize {
            return Some(level);
        }
        best = best
            .filter(|(most, _)| *most >= routes)
            .or(Some((routes, level)));
    }
    best.map(|(_, level)| level)
}

/// A level with nobody on it.
fn build(style: &Style, rng: &mut Rng, meter: &Meter) -> Option<Level> {
    let margin = style.margin.get();
    let ground = Area::new([margin; 2], [style.width.get(), style.height.get()]);
    let (rooms, loose_boxes) = match &style.layout {
        Layout::Partition(settings) => (partition::rooms(settings, ground, rng), 0),
        Layout::Scatter(settings) => (
            scatter::rooms(settings, ground, rng),
            settings.loose_boxes.count(),
        ),
    };

    meter.spend(BOX_WORK * rooms.len().pow(2));
    let mut shell = walls::raise(&style.walls, &rooms, rng)?;
    let is_whole = shell.buildings == 1 || matches!(style.layout, Layout::Scatter(_));
    if rooms.is_empty() || !is_whole || shell.blocks.len() > Level::MOST_PARTS {
        return None;
    }

    let bounds = ground.grown(margin);
    let mut stacker = Stacker::new(style, bounds, &rooms, &shell);
    rooms.iter().for_each(|room| stacker.furnish(*room, rng));
    (shell.edges.iter()).for_each(|edge| stacker.front(edge, rng));
    (0..loose_boxes).for_each(|_| stacker.strew(ground, rng));
    let boxes = stacker.finish();
    shell.blocks.extend(boxes);
    meter.spend(BOX_WORK * (shell.blocks.len() * (rooms.len() + shell.edges.len())));

    let lit = |area| Room {
        area,
        is_lit: rng.chance(style.light_chance.get()),
    };
    Some(Level {
        size: bounds.max,
        rooms: rooms.into_iter().map(lit).collect(),
        doors: shell.doors,
        blocks: shell.blocks,
        squad: Vec::new(),
        spawns: [Vec::new(), Vec::new()],
        crates: Vec::new(),
        sites: None,
    })
}

/// Any spot of an area.
fn spot_in(area: Area, rng: &mut Rng) -> Spot {
    let (min, max) = (area.min.parts(), area.max.parts());
    Spot::new(rng.range(min[0]..=max[0]), rng.range(min[1]..=max[1]))
}

/// An area of some size anywhere inside another, if it fits.
fn area_in(space: Area, size: [i32; 2], rng: &mut Rng) -> Option<Area> {
    let slack = [0, 1].map(|axis| space.size()[axis] - size[axis]);
    (slack[0] >= 0 && slack[1] >= 0).then(|| {
        Area::new(
            spot_in(Area::new(space.min.parts(), slack), rng).parts(),
            size,
        )
    })
}
