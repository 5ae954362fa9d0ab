//! The figures of `docs/defense.md`, from whole runs of `defense-2` played by bots.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use rayon::prelude::*;
use sameseed_core::defense::rules::Kind;
use sameseed_core::defense::{Command, Defense, Event, Level, Mission, Phase, Terms, World};
use sameseed_core::rules::Key;
use sameseed_core::{Playback, Simulation, Step, Tick, limits};
use sameseed_gen::Generate;
use sameseed_tests::link_characters;

use super::header;

/// The rules were fitted to none of these.
const SEEDS: Range<u32> = 710_000..710_300;

struct Run {
    is_won: bool,
    relics: Vec<Key>,
    /// Each blueprint that was taken before a battle, and whether it was then used.
    taken: BTreeMap<Key, bool>,
    /// At the end of its last battle.
    towers: usize,
    /// The most that were on the field at once.
    crowd: usize,
    link_characters: usize,
}

impl Run {
    fn new(seed: u32, bot: &str, (option, value): (&str, &str)) -> Self {
        let mut header = header(seed, &std::env::var("RULES").unwrap_or_default());
        header.choose::<Defense>(option, value);
        let replay = sameseed::bot_replay::<Defense>(header, bot, Tick(limits::TICKS)).unwrap();

        let mut playback = Playback::<Defense>::new(replay.clone()).unwrap();
        let (mut taken, mut used, mut events, mut crowd) =
            (Vec::new(), BTreeSet::new(), Vec::new(), 0);
        while let Some(step) = playback.step(&mut events).unwrap() {
            if let Step::Command(_, Command::Use { blueprint, .. }) = step {
                used.insert(blueprint);
            }
            taken.extend(events.drain(..).filter_map(|event| match event {
                Event::Picked(blueprint) => Some(blueprint),
                _ => None,
            }));
            let battle = playback.simulation().state().battle();
            crowd = crowd.max(battle.map_or(0, |battle| battle.attackers().len()));
        }

        let end = playback.simulation().state();
        let (is_won, devices) = (end.phase() == Phase::Won, end.battle().unwrap().devices());
        Self {
            is_won,
            relics: end.charter().relics.iter().skip(1).copied().collect(),
            taken: taken.iter().map(|key| (*key, used.contains(key))).collect(),
            towers: (devices
                .iter()
                .filter(|it| it.blueprint().kind == Kind::Tower))
            .count(),
            crowd,
            link_characters: if is_won {
                link_characters::<Defense>(&replay)
            } else {
                0
            },
        }
    }
}

/// `FIRST_SEED` and `GAMES` choose other seeds, and `RULES` holds any overrides.
fn runs(bot: &str, option: (&str, &str)) -> Vec<Run> {
    let number = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = number("FIRST_SEED", SEEDS.start);
    let seeds = first..first + number("GAMES", SEEDS.len() as u32);
    let runs: Vec<_> = (seeds
        .into_par_iter()
        .map(|seed| Run::new(seed, bot, option)))
    .collect();
    println!(
        "{bot} with {option:?} wins {:.1}% of {}",
        percent_won(&runs),
        runs.len()
    );
    runs
}

fn percent_won(runs: &[Run]) -> f64 {
    percent(runs.iter().map(|run| run.is_won))
}

fn percent(answers: impl Iterator<Item = bool> + Clone) -> f64 {
    100.0 * answers.clone().filter(|is_so| *is_so).count() as f64 / answers.count() as f64
}

/// The first decile, the median and the last decile.
fn spread(runs: &[&Run], figure: fn(&Run) -> usize) -> [usize; 3] {
    let mut figures = Vec::from_iter(runs.iter().map(|run| figure(run)));
    figures.sort_unstable();
    [1, 5, 9].map(|tenths| figures[figures.len() * tenths / 10])
}

fn ranked(keys: BTreeSet<Key>, share: impl Fn(Key) -> f64) -> Vec<(u32, Key)> {
    let mut ranks = Vec::from_iter(keys.into_iter().map(|key| (share(key) as u32, key)));
    ranks.sort_unstable();
    ranks
}

#[test]
#[ignore = "it takes minutes; `.ci/balance` runs it"]
fn every_ship_wins_about_half_of_its_runs_with_many_builds_and_a_great_last_battle() {
    let ships = ["marigold", "anvil", "lantern", "swift"];
    let by_ship = ships.map(|ship| runs("default", (Terms::SHIP_OPTION, ship)));
    for (ship, runs) in ships.iter().zip(&by_ship) {
        let won = Vec::from_iter(runs.iter().filter(|run| run.is_won));
        println!("{ship}: towers {:?}", spread(&won, |run| run.towers));
    }
    let all = Vec::from_iter(by_ship.iter().flatten());
    let won = Vec::from_iter(all.iter().copied().filter(|run| run.is_won));

    let relics = won.iter().flat_map(|run| run.relics.clone()).collect();
    let relics = ranked(relics, |key| {
        percent(won.iter().map(|run| run.relics.contains(&key)))
    });
    let blueprints = all
        .iter()
        .flat_map(|run| run.taken.keys().copied())
        .collect();
    let blueprints = ranked(blueprints, |key| {
        percent(all.iter().filter_map(|run| run.taken.get(&key).copied()))
    });
    let takings = |key: &Key| all.iter().filter(|run| run.taken.contains_key(key)).count();
    let blueprints = Vec::from_iter(
        blueprints
            .into_iter()
            .map(|(share, key)| (share, key, takings(&key))),
    );
    let (towers, links) = (
        spread(&won, |run| run.towers),
        spread(&won, |run| run.link_characters),
    );
    let fitting = percent(won.iter().map(|run| run.link_characters <= 1900));
    println!(
        "in % of won runs: {relics:?}\nused in % of so many runs that took it: {blueprints:?}"
    );
    println!(
        "towers {towers:?}, crowd {:?}",
        spread(&won, |run| run.crowd)
    );
    println!("links of won runs {links:?}; {fitting:.0}% fit");

    assert!(
        by_ship
            .iter()
            .all(|runs| (40.0..=65.0).contains(&percent_won(runs)))
    );
    assert!(relics.iter().all(|(share, _)| *share < 40));
    assert!(blueprints.iter().all(|(share, ..)| *share >= 50));
    assert!(towers[1] >= 20);
}

#[test]
#[ignore = "it takes minutes; `.ci/balance` runs it"]
fn the_naive_bot_and_the_last_ascension_seldom_win() {
    assert!(percent_won(&runs("naive", (Terms::ASCENSION_OPTION, "0"))) < 5.0);
    assert!((5.0..=20.0).contains(&percent_won(&runs(
        "default",
        (Terms::ASCENSION_OPTION, "10")
    ))));
}

#[test]
fn paths_spread_over_the_first_world() {
    let is_remote = (1..=20).flat_map(|seed| {
        let simulation = Simulation::<Defense>::new(&header(seed, "")).unwrap();
        let setup = simulation.setup();
        let mission = Mission::new(&setup.rules, &setup.seed, Level(1));
        let world = Defense::generate(setup, &mission.into()).unwrap().world;
        World::tiles().map(move |tile| tile.square(1).all(|near| !world.is_path(near)))
    });
    let remote = percent(Vec::from_iter(is_remote).into_iter());
    assert!(remote < 40.0, "{remote}");
}
