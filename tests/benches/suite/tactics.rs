//! Movement ranges beside the `pathfinding` crate's Dijkstra, breeding a floor, and an enemy phase.

use std::hint::black_box;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
use pathfinding::directed::dijkstra::dijkstra_reach;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, ENEMY, Mind, Piece, Tactics, TileSet};
use sameseed_core::{Options, Seed, Setup};
use sameseed_gen::Generate;
use sameseed_gen::tactics::typical_briefing;
use sameseed_tests::tactics::{CHARGER, TACTICIAN, rules, wild_floor};

fn battle(seed: u64) -> Battle {
    let (briefing, floor) = wild_floor(&rules(""), seed);
    let pieces = floor.pieces(&briefing.party);
    Battle::new(
        rules(""),
        Seed::from(seed),
        briefing.floor,
        floor.map,
        pieces,
    )
}

/// The peer stops at the unit's movement, and is given the foes as a bit set, as ours is.
fn peers_range(battle: &Battle, piece: &Piece) -> TileSet {
    let foes: TileSet = battle.foes(piece.side).map(|foe| foe.tile).collect();
    let movement = piece.unit.kind(battle.rules()).movement.count();
    let step = |tile: Tile| {
        let footing = battle.rules().terrain(battle.map().get(tile)?)?;
        (!foes.contains(tile)).then_some(([tile.x, tile.y], footing.cost.count()))
    };
    let onward = |tile: &[i32; 2]| Tile::from(*tile).neighbours().into_iter().filter_map(step);
    let reached = dijkstra_reach(&piece.tile.into(), onward);
    reached
        .take_while(|item| item.total_cost <= movement)
        .map(|item| item.node.into())
        .collect()
}

fn ranges(criterion: &mut Criterion) {
    let battles: Vec<_> = (0..20).map(battle).collect();
    let units: Vec<_> = battles
        .iter()
        .flat_map(|battle| battle.pieces().iter().map(move |piece| (battle, piece)))
        .collect();
    for (battle, piece) in &units {
        assert_eq!(battle.range(piece).tiles(), peers_range(battle, piece));
    }

    let mut group = criterion.benchmark_group("range");
    group.throughput(Throughput::Elements(units.len() as u64));
    group.bench_function("sameseed", |bench| {
        bench.iter(|| {
            units
                .iter()
                .for_each(|(battle, piece)| _ = black_box(battle.range(piece)))
        });
    });
    group.bench_function("pathfinding", |bench| {
        bench.iter(|| {
            units
                .iter()
                .for_each(|(battle, piece)| _ = black_box(peers_range(battle, piece)))
        });
    });
}

fn breeding(criterion: &mut Criterion) {
    let rules = rules("");
    let mut group = criterion.benchmark_group("breed");
    for floor in [1, 20] {
        let setup = |seed| Setup {
            rules: rules.clone(),
            seed: Seed::from(seed),
            options: Options::default(),
        };
        let mut setups = (0..100).cycle().map(setup);
        group.bench_function(BenchmarkId::from_parameter(floor), |bench| {
            bench.iter(|| {
                let setup = setups.next().unwrap();
                Tactics::generate(&setup, &typical_briefing(&rules, &setup.seed, floor))
            });
        });
    }
}

fn play_phase(mut battle: Battle, mind: Mind) -> Battle {
    let (side, mut rng) = (battle.side(), Seed::from(1).stream("bots"));
    while battle.side() == side && battle.ending().is_none() {
        let command = sameseed_ai::tactics::command(&battle, mind, &mut rng);
        battle.attempt(&command, &mut Vec::new()).unwrap();
    }
    battle
}

/// The largest army of twenty floors, with the party come up close to it.
fn phases(criterion: &mut Criterion) {
    let mut battle = (0..20)
        .map(battle)
        .max_by_key(|battle| battle.army(ENEMY).count())
        .unwrap();
    battle = play_phase(battle, CHARGER);
    battle.attempt(&Command::EndTurn, &mut Vec::new()).unwrap();
    battle = play_phase(battle, CHARGER);
    println!(
        "{} enemies of {} units",
        battle.army(ENEMY).count(),
        battle.pieces().len()
    );

    let mut group = criterion.benchmark_group("phase");
    for (name, mind) in [("aggressive", CHARGER), ("tactician", TACTICIAN)] {
        group.bench_function(name, |bench| {
            bench.iter_batched(
                || battle.clone(),
                |battle| play_phase(battle, mind),
                BatchSize::SmallInput,
            );
        });
    }
}

pub fn run(criterion: &mut Criterion) {
    ranges(criterion);
    breeding(criterion);
    phases(criterion);
}
