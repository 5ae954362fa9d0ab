//! Defense's worlds. The most constrained part comes first, and each stage leaves open what came
//! before: main paths and some side branches, terrain, obstacles, and any more branches that fit.

mod branches;
mod chart;
mod crowding;
mod network;
mod obstacles;
mod routes;
mod terrain;

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::defense::rules::PathRules;
use sameseed_core::defense::{Mission, Rules, World};
use sameseed_core::grid::Tile;
use sameseed_core::{Meter, Rng, Seed};

use self::branches::Ground;
use self::network::Network;
use self::routes::Route;
use crate::GenerateError;

/// A world, and whether any stage of it gave up and used its plain fallback.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The world, which is valid either way.
    pub world: World,
    /// Whether its main paths are a fixed pattern.
    pub has_fallback_paths: bool,
    /// Whether its ground is one flat plain.
    pub has_fallback_terrain: bool,
}

/// The world of a mission.
///
/// # Errors
/// If the mission is not one that these rules could have set.
pub fn generate(
    rules: &Rules,
    seed: &Seed,
    mission: &Mission,
    meter: &Meter,
) -> Result<Generated, GenerateError> {
    let lengths = &mission.path_lengths;
    check_lengths(lengths)?;

    let routes = routes::anneal(
        &rules.paths,
        lengths,
        &mut stream(seed, mission, "paths"),
        meter,
    );
    let has_fallback_paths = routes.is_none();
    let routes = routes.unwrap_or_else(|| routes::pinwheel(lengths));
    Ok(Generated {
        has_fallback_paths,
        ..surround(rules, seed, mission, routes, meter)?
    })
}

/// The world around one path, which leads from the edge to the Hub.
pub(crate) fn around(
    rules: &Rules,
    seed: &Seed,
    mission: &Mission,
    path: Vec<Tile>,
    meter: &Meter,
) -> Result<Generated, GenerateError> {
    surround(rules, seed, mission, vec![Route(path)], meter)
}

fn stream(seed: &Seed, mission: &Mission, stage: &str) -> Rng {
    seed.stream(format_args!("{}/{stage}", mission.label()))
}

/// Adds branches, terrain and obstacles to the main paths.
fn surround(
    rules: &Rules,
    seed: &Seed,
    mission: &Mission,
    mut routes: Vec<Route>,
    meter: &Meter,
) -> Result<Generated, GenerateError> {
    let kind = rules.terrains.get(&mission.terrain);
    let kind = kind.ok_or(GenerateError("an unknown terrain type"))?;
    let stream = |stage| stream(seed, mission, stage);

    let mut forks = stream("branches");
    let ground = Ground::bare(&rules.paths, &routes);
    ground.join(&mut routes, &mut forks);
    let mut network = Network::of(&routes);
    let early_chance = rules.paths.early_branch_chance.get();
    let early = (0..mission.branches).filter(|_| forks.chance(early_chance));
    let laid = ground.branch(&mut network, early.count() as u32, &mut forks);

    let plots = terrain::shape(kind, &routes, &network, &mut stream("terrain"), meter);
    let has_fallback_terrain = plots.is_none();
    let (mut plots, edges) = plots.unwrap_or_default();
    obstacles::scatter(kind, &network, &mut plots, &mut stream("obstacles"));

    let ground = ground.covered(kind, &plots, &edges);
    ground.branch(&mut network, mission.branches - laid, &mut forks);

    let world = World {
        terrain: mission.terrain,
        hub: routes[0].hub(),
        starts: routes.iter().map(Route::start).collect(),
        plots: network.paved(&plots),
        edges,
    };
    Ok(Generated {
        world,
        has_fallback_paths: false,
        has_fallback_terrain,
    })
}

fn check_lengths(lengths: &[u8]) -> Result<(), GenerateError> {
    let fits = |length| PathRules::LENGTHS.contains(length);
    if (1..=PathRules::MOST_STARTS).contains(&lengths.len()) && lengths.iter().all(fits) {
        return Ok(());
    }
    Err(GenerateError("paths of that number and length"))
}

#[cfg(test)]
fn built_in_rules() -> &'static Rules {
    use sameseed_core::rules::RulesRef;
    use std::sync::LazyLock;

    static RULES: LazyLock<Rules> = LazyLock::new(|| RulesRef::built_in::<Rules>().load().unwrap());
    &RULES
}
