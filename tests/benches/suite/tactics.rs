//! Movement ranges beside the `pathfinding` crate's Dijkstra, breeding a floor, and an enemy phase.

use std::hint::black_box;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
use pathfinding::directed::dijkstra::dijkstra_reach;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::rules::Skill;
use sameseed_core::tactics::{Battle, Briefing, ENEMY, Mind, Piece, Tactics, TileSet};
use sameseed_core::{Options, Seed, Setup};
use sameseed_gen::Generate;
use sameseed_tests::tactics::{CHARGER, TACTICIAN, rules, wild_floor};

fn battle(seed: u64) -> Battle {
    let (briefing, floor) = wild_floor(&rules(""), seed);
    floor.battle(rules(""), Seed::from(seed), briefing.floor, &briefing.party)
}

/// The peer stops at the unit's movement, and is given the foes as a bit set, as ours is.
fn peers_range(battle: &Battle, piece: &Piece) -> TileSet {
    let foes: TileSet = battle.foes(piece.side).map(|foe| foe.tile).collect();
    let movement = battle.movement(piece);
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
    let is_plain = |(battle, piece): &(&Battle, &Piece)| {
        ![Skill::Stride, Skill::Slip]
            .iter()
            .any(|skill| battle.has_skill(piece, *skill))
    };
    let units: Vec<_> = battles
        .iter()
        .flat_map(|battle| battle.pieces().iter().map(move |piece| (battle, piece)))
        .filter(is_plain)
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
    // Floor 12 is asked for alone, so all the floors below it are bred too.
    for floor in [1, 12] {
        let setup = |seed| Setup {
            rules: rules.clone(),
            seed: Seed::from(seed),
            options: Options::default(),
        };
        let mut setups = (0..100).cycle().map(setup);
        group.bench_function(BenchmarkId::from_parameter(floor), |bench| {
            bench.iter(|| {
                let setup = setups.next().unwrap();
                Tactics::generate(&setup, &Briefing::typical(&rules, &setup.seed, floor))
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

/// The largest army of twenty floors, after the party's first phase.
fn phases(criterion: &mut Criterion) {
    let mut battle = (0..20)
        .map(battle)
        .max_by_key(|battle| battle.army(ENEMY).count())
        .unwrap();
    battle = play_phase(battle, TACTICIAN);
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
