//! Verifying a whole run of Defense, and how a tick grows with the attackers on the field.

use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use sameseed_core::defense::{Batch, Battle, Command, Defense, Paths, Place, Rules, Wave, World};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Awaits, Game, Playback, Seed, Simulation, Tick, limits};
use sameseed_gen::Generate;

/// The means to build, and attackers that last, so that their number holds while it is measured.
fn crowd_rules() -> String {
    let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
    let tough = rules
        .attackers
        .keys()
        .map(|key| format!("attackers.{key}.health = 100000\n"));
    tough.collect::<String>() + "economy = { materials = 10000, hull = 10000 }"
}

const BUILDINGS: usize = 40;
const MEASURED_TICKS: u32 = 100;

fn whole_runs(criterion: &mut Criterion) {
    let play = |seed| {
        let header = Header::new::<Defense>(Seed::from(seed));
        sameseed::bot_replay::<Defense>(header, "default", Tick(limits::TICKS)).unwrap()
    };
    let replays: Vec<_> = (1..=5).map(play).collect();
    let files: Vec<_> = replays.iter().map(Replay::to_bytes).collect();
    let ticks: u32 = replays.iter().map(|replay| replay.ticks().0).sum();
    let bytes: usize = files.iter().map(Vec::len).sum();
    println!(
        "five runs: {ticks} ticks, {} KiB; real time is 20 ticks a second",
        bytes >> 10
    );

    let mut group = criterion.benchmark_group("verify/defense");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::Elements(ticks.into()));
    group.bench_function("five-runs", |bench| {
        bench.iter(|| {
            for file in &files {
                let replay = Replay::from_bytes(file).unwrap();
                Playback::<Defense>::new(replay).unwrap().verify().unwrap();
            }
        });
    });
}

/// A battle with every kind of attacker on its way, seven of each `times` over, against every kind of building.
fn crowded_battle(times: usize) -> Battle {
    let mut header = Header::new::<Defense>(Seed::from(1));
    header.rules = RulesRef::overridden::<Rules>(&crowd_rules()).unwrap();
    let simulation = Simulation::<Defense>::new(&header).unwrap();
    let mut game = simulation.state().clone();
    let Awaits::Content(mission) = game.awaits() else {
        panic!("a run begins with a landing");
    };

    // Batches in parallel on one path make the same stretch of road ten times as crowded.
    let kinds = game.rules().attackers.keys().copied();
    let batches = kinds.flat_map(|attacker| {
        vec![
            Batch {
                attacker,
                count: 7,
                spacing_ticks: 40,
                paths: Paths::only(0)
            };
            times
        ]
    });
    let mut plan = Defense::generate(simulation.setup(), &mission).unwrap();
    plan.waves[0] = Wave {
        parallel: true,
        batches: batches.collect(),
    };
    game.install(&plan, &mut Vec::new());

    let mut battle = game.battle().unwrap().clone();
    fortify(&mut battle);
    battle
        .attempt(&Command::StartWave, &mut Vec::new())
        .unwrap();
    while battle.still_to_come() > 0 {
        battle.tick(&mut Vec::new());
    }
    battle
}

/// Builds along the paths, nearest the Hub first.
fn fortify(battle: &mut Battle) {
    let blueprints: Vec<_> = battle.rules().blueprints.keys().copied().collect();
    let field = battle.field();
    let steps = |tile: &Tile| tile.square(1).filter_map(|near| field.steps(near)).min();
    let mut tiles: Vec<_> = World::tiles()
        .filter(|tile| steps(tile).is_some())
        .collect();
    tiles.sort_by_key(steps);

    let mut blueprints = blueprints.iter().cycle();
    for tile in tiles.into_iter().step_by(2) {
        let place = Place::Tile(tile, Direction::West);
        let mut commands = blueprints
            .by_ref()
            .take(64)
            .map(|&blueprint| Command::Use { blueprint, place });
        if battle.devices().len() < BUILDINGS {
            commands.find(|command| battle.attempt(command, &mut Vec::new()).is_ok());
        }
    }
}

fn crowds(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("tick/defense");
    for times in [1, 10] {
        let start = crowded_battle(times);
        let (attackers, buildings) = (start.attackers().len(), start.devices().len());
        println!("{attackers} attackers against {buildings} buildings");

        group.bench_function(BenchmarkId::from_parameter(attackers), |bench| {
            bench.iter_custom(|runs| (0..runs).map(|_| mean_tick(start.clone())).sum());
        });
    }
}

fn mean_tick(mut battle: Battle) -> Duration {
    let (mut events, began) = (Vec::new(), Instant::now());
    for _ in 0..MEASURED_TICKS {
        battle.tick(&mut events);
        events.clear();
    }
    began.elapsed() / MEASURED_TICKS
}

pub fn run(criterion: &mut Criterion) {
    whole_runs(criterion);
    crowds(criterion);
}
