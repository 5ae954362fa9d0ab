//! Wave function collapse beside the `wfc` crate's on the same tiles, and a whole world of Defense.
//!
//! Each solver prepares its tables once, outside the timing, and tries until it succeeds. The peer
//! also keeps its buffers between solves, and has a quick random generator.

use std::iter;
use std::num::NonZeroU32;

use criterion::Criterion;
use direction::{CardinalDirectionTable, CardinalDirections};
use peer_rand::SeedableRng;
use peer_rand::rngs::SmallRng;
use sameseed_core::defense::{Level, Mission, Rules};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Rng, Seed};
use sameseed_gen::defense::world;
use sameseed_gen::wfc::{Module, SlotChoice, Solver, Tileset};
use wfc::wrap::WrapNone;
use wfc::{Context, GlobalStats, PatternDescription, RunBorrow, Size, Wave, retry};

const SIDE: u8 = 16;
/// A square of this side has ten times the slots.
const TENFOLD_SIDE: u8 = 51;
/// How many of each solver's solutions are checked before it is timed.
const CHECKED: usize = 20;

fn modules() -> Vec<Module> {
    let module = |line: &str| {
        let fields: Vec<_> = line.split(',').collect();
        Module {
            weight: fields[0].parse().unwrap(),
            labels: [1, 2, 3, 4].map(|side| u32::from_str_radix(fields[side], 36).unwrap()),
        }
    };
    let lines = include_str!("../../data/wfc-tiles.csv").lines();
    lines.skip(1).map(module).collect()
}

fn check(modules: &[Module], solution: &[usize]) {
    let side = usize::from(SIDE);
    let labels = |slot: usize| modules[solution[slot]].labels;

    assert_eq!(solution.len(), side * side);
    for slot in 0..solution.len() {
        let [north, _, _, west] = labels(slot);
        assert!(slot < side || north == labels(slot - side)[2]);
        assert!(slot % side == 0 || west == labels(slot - 1)[1]);
    }
}

fn solve(tileset: &Tileset, side: u8, rng: &mut Rng) -> Vec<usize> {
    loop {
        let solver = Solver::new(tileset, side, side);
        if let Ok(solution) = solver.collapse(SlotChoice::MostConstrained, rng) {
            return solution;
        }
    }
}

struct Peer {
    stats: GlobalStats,
    context: Context,
    wave: Wave,
    rng: SmallRng,
}

impl Peer {
    fn new(modules: &[Module]) -> Self {
        let describe = |module: &Module| {
            let mut neighbours = CardinalDirectionTable::<Vec<u32>>::default();
            for way in CardinalDirections {
                let label = module.labels[way as usize];
                let fits = |other: &Module| other.labels[way.opposite() as usize] == label;
                let fitting = (0..).zip(modules).filter(|(_, other)| fits(other));
                neighbours[way] = fitting.map(|(index, _)| index).collect();
            }
            PatternDescription::new(NonZeroU32::new(module.weight), neighbours)
        };
        Self {
            stats: GlobalStats::new(modules.iter().map(describe).collect()),
            context: Context::new(),
            wave: Wave::new(Size::new(SIDE.into(), SIDE.into())),
            rng: SmallRng::seed_from_u64(1),
        }
    }

    /// Now and then the peer reports success with a slot undecided. That gives `None`, and is timed
    /// as if it were a solution.
    fn solve(&mut self) -> Option<Vec<usize>> {
        let Self {
            stats,
            context,
            wave,
            rng,
        } = self;
        RunBorrow::new_wrap(context, wave, stats, WrapNone, rng)
            .collapse_retrying(retry::Forever, rng);

        let cells = wave.grid().iter();
        cells
            .map(|cell| Some(cell.chosen_pattern_id().ok()? as usize))
            .collect()
    }
}

fn solvers(criterion: &mut Criterion) {
    let modules = modules();
    let (tileset, mut rng) = (Tileset::new(&modules), Seed::from(1).stream("tiles"));
    let mut peer = Peer::new(&modules);
    let ours = iter::repeat_with(|| solve(&tileset, SIDE, &mut rng)).take(CHECKED);
    let theirs = iter::repeat_with(|| peer.solve()).flatten().take(CHECKED);
    for solution in ours.chain(theirs) {
        check(&modules, &solution);
    }

    let mut group = criterion.benchmark_group("collapse");
    group.bench_function("sameseed", |bench| {
        bench.iter(|| solve(&tileset, SIDE, &mut rng))
    });
    group.bench_function("sameseed/ten-times", |bench| {
        bench.iter(|| solve(&tileset, TENFOLD_SIDE, &mut rng))
    });
    group.bench_function("wfc", |bench| bench.iter(|| peer.solve()));
}

/// Goes through every pairing of a run's levels with the terrain types, each time on a new seed.
fn worlds(criterion: &mut Criterion) {
    let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
    let levels = (1..=rules.run.battles.len() as u32).map(Level);
    let pairings = levels.flat_map(|level| rules.terrains.keys().map(move |key| (level, *key)));
    let missions = (0..2000).map(Seed::from).zip(pairings.cycle());
    let missions = missions.map(|(seed, (level, terrain))| {
        let mut mission = Mission::new(&rules, &seed, level);
        mission.terrain = terrain;
        (seed, mission)
    });

    let missions: Vec<_> = missions.collect();
    let mut missions = missions.iter().cycle();
    criterion.bench_function("generate/defense-world", |bench| {
        bench.iter(|| {
            let (seed, mission) = missions.next().unwrap();
            world::generate(&rules, seed, mission, &sameseed_core::Meter::unlimited()).unwrap()
        });
    });
}

pub fn run(criterion: &mut Criterion) {
    solvers(criterion);
    worlds(criterion);
}
