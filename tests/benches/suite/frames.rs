//! How fast the window draws the busiest wave of Defense. It needs a display, `xdotool` and the
//! built program.

use std::env;
use std::fmt::Write;

use sameseed_core::defense::rules::{Kind, Site};
use sameseed_core::defense::{Batch, Command, Defense, Paths, Place, Rules, Wave, World};
use sameseed_core::grid::Direction;
use sameseed_core::replay::{Header, Replay};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Awaits, Game, Playback, Recorder, Seed, Side, Step, Tick};
use sameseed_gen::Generate;
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, eventually};

const ATTACKERS: usize = 120;
const BUILDINGS: usize = 40;
/// The first frames compile shaders and load fonts, and the next follow the pause menu.
const WARM_UP_FRAMES: usize = 10;
const MEASURED_SECONDS: f64 = 10.0;

pub fn run() {
    if env::var_os("DISPLAY").is_none() {
        return println!("frames: skipped, for there is no display");
    }
    let (sandbox, opening) = (Sandbox::new(), siege().closed_replay());
    sandbox.write("siege.replay", opening.to_bytes());

    let mut frames = measure(&sandbox);
    frames.sort_by(f64::total_cmp);
    let rate = frames.len() as f64 / frames.iter().sum::<f64>();
    let slow = frames[frames.len() * 99 / 100] * 1e3;
    println!("{rate:.1} frames a second; 99% of them within {slow:.1} ms");

    let played = Replay::from_bytes(&sandbox.read("siege.replay")).unwrap();
    let seconds = f64::from(played.ticks().0 - opening.ticks().0) / f64::from(Tick::PER_SECOND);
    assert!(
        seconds >= MEASURED_SECONDS,
        "the wave ran for only {seconds} s"
    );

    let mut played = Playback::<Defense>::new(played).unwrap();
    played.verify().unwrap();
    let battle = played.simulation().state().battle().unwrap();
    assert_eq!(battle.attackers().len(), ATTACKERS);
}

/// Plays on from the siege, and gives the length of each frame in seconds.
fn measure(sandbox: &Sandbox) -> Vec<f64> {
    let window = Window::open(sandbox, "resume siege.replay");
    let frames_after = |skipped: usize| -> Vec<f64> {
        let frames = window.frames().into_iter().skip(skipped);
        frames.map(|frame| frame.as_secs_f64()).collect()
    };
    eventually("the first frames", || frames_after(WARM_UP_FRAMES).pop());
    // A game that is resumed in a wave starts paused.
    window.press("Escape");

    let skipped = frames_after(0).len() + WARM_UP_FRAMES;
    let frames = eventually("the wave to be measured", || {
        Some(frames_after(skipped)).filter(|frames| frames.iter().sum::<f64>() >= MEASURED_SECONDS)
    });
    window.quit();
    frames
}

/// A game at the moment when the last attacker of a full wave has come in.
fn siege() -> Recorder<Defense> {
    let mut header = Header::new::<Defense>(Seed::from(2));
    header.rules = RulesRef::overridden::<Rules>(&siege_rules()).unwrap();
    let mut game = Recorder::<Defense>::new(header).unwrap();

    let Awaits::Content(mission) = game.simulation().state().awaits() else {
        panic!("a run begins with a landing");
    };
    let mut plan = Defense::generate(game.simulation().setup(), &mission).unwrap();
    let kinds = &mission.attackers[..Wave::MOST_IN_SEQUENCE];
    let batch = |&attacker| Batch {
        attacker,
        count: (ATTACKERS / kinds.len()) as u16,
        spacing_ticks: 2,
        paths: Paths::all(mission.path_lengths.len()),
    };
    plan.waves[0] = Wave {
        parallel: false,
        batches: kinds.iter().map(batch).collect(),
    };
    assert!(take(&mut game, &Step::Content(plan)));

    fortify(&mut game);
    assert!(take(
        &mut game,
        &Step::Command(Side::FIRST, Command::StartWave)
    ));
    while game.simulation().state().battle().unwrap().still_to_come() > 0 {
        assert!(take(&mut game, &Step::Clock));
    }
    game
}

/// Rules with a hand of towers and the means to build them, and attackers that outlast the measurement.
fn siege_rules() -> String {
    let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
    let towers = rules
        .blueprints
        .iter()
        .filter(|(_, one)| one.kind == Kind::Tower && one.site != Site::Path);
    let hand: Vec<_> = towers
        .map(|(key, _)| key)
        .take(rules.run.hand.count() as usize)
        .map(|key| key.as_str())
        .collect();

    let mut text =
        format!("run.starters = {hand:?}\neconomy.materials = 10000\nwaves.most_ticks = 300\n");
    for key in rules.attackers.keys() {
        writeln!(text, "attackers.{key} = {{ health = 100000, speed = 0.7 }}").unwrap();
    }
    text
}

/// Builds each tower of the hand in turn, as near to the paths as there is room.
fn fortify(game: &mut Recorder<Defense>) {
    let run = game.simulation().state().clone();
    let world = run.battle().unwrap().field().world();
    let paths = World::tiles().filter(|tile| world.is_path(*tile));
    let mut tiles: Vec<_> = World::tiles().collect();
    tiles.sort_by_key(|tile| paths.clone().map(|path| path.steps_to(*tile)).min());

    for (blueprint, _) in run.hand().cycle().take(BUILDINGS) {
        let mut places = tiles.iter().map(|tile| Place::Tile(*tile, Direction::East));
        let build = |place| Step::Command(Side::FIRST, Command::Use { blueprint, place });
        assert!(places.any(|place| take(game, &build(place))));
    }
}

/// Says whether the step was allowed.
fn take(game: &mut Recorder<Defense>, step: &Step<Defense>) -> bool {
    game.record(step, &mut (), &mut Vec::new()).is_ok()
}
