//! The scene with no window: every screen of a recorded run, and the tutorial's course.

use egui::Key;
use sameseed_core::defense::Terms;
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Game, Playback, Seed, Side, Tick};
use sameseed_screens::scene_rig::Rig;

use super::*;
use crate::DefenseFrontend;

/// A hand that is full from the start, and a ship that beats a boss in spite of the naive bot.
const STURDY: &str = "
    economy = { hull = 10000, fuel_goal = 10 }
    attackers = { tollkeeper.health = 1, matriarch.health = 1 }
    run.hand = 6";

/// Each state of a bot's run, from its first landing, in which it had something to decide, or had finished.
fn states(rules: &str, bot: &str, options: &[(&str, &str)]) -> Vec<Defense> {
    let mut header = Header::new::<Defense>(Seed::from(1));
    header.rules = RulesRef::overridden::<sameseed_core::defense::Rules>(rules).unwrap();
    for (name, value) in options {
        header.choose::<Defense>(name, value);
    }
    let replay =
        sameseed_session::driver::bot_replay::<Defense>(header, bot, Tick(1_000_000)).unwrap();
    let (mut playback, mut states) = (Playback::<Defense>::new(replay).unwrap(), Vec::new());
    while playback.step_verified(&mut Vec::new()).unwrap().is_some() {
        let run = playback.simulation().state();
        let is_kept = run.battle().is_some() && run.phase() != Phase::Wave;
        states.extend(is_kept.then(|| run.clone()));
    }
    states
}

#[test]
fn enter_alone_comes_to_a_legal_command_on_every_screen_between_battles() {
    let states = states(STURDY, "naive", &[(Terms::BATTLES_OPTION, "4")]);
    let is_between = |run: &&Defense| matches!(run.phase(), Phase::Reward | Phase::Map);
    assert!(
        states
            .iter()
            .filter(is_between)
            .any(|run| run.mission().boss.is_some())
    );

    for run in states.iter().filter(is_between) {
        let mut rig = Rig::<DefenseFrontend>::new(run);
        let mut commands = (0..2).filter_map(|_| {
            rig.press(run, &[Key::Enter]);
            rig.scene.command(run).unwrap()
        });
        assert_eq!(run.check(Side::FIRST, &commands.next().unwrap()), Ok(()));
    }
}

#[test]
fn a_viewer_is_shown_the_offer_that_a_blueprint_was_taken_from() {
    let states = states(STURDY, "naive", &[(Terms::BATTLES_OPTION, "2")]);
    let offered = states
        .iter()
        .find(|run| run.phase() == Phase::Reward)
        .unwrap();
    let (mut rig, mut after) = (Rig::<DefenseFrontend>::new(offered), offered.clone());
    let names = offered.wares().iter().map(|ware| {
        cards::Exhibit::of_good(offered.rules(), &ware.good)
            .description
            .title
    });

    after.apply(Side::FIRST, &Command::Pass, &mut Vec::new());
    rig.scene.observe(&after, &[]);
    let shown = rig.pass(&after, Vec::new(), false);
    for name in names {
        assert!(shown.contains(&name), "{name} is not in {shown}");
    }
}

#[test]
fn the_almanac_stops_the_clock_and_shows_every_entry_by_keys() {
    use crate::description::Chapter;
    let run = &states(STURDY, "naive", &[(Terms::BATTLES_OPTION, "1")])[0];
    let mut rig = Rig::<DefenseFrontend>::new(run);
    rig.press(run, &[Key::H]);
    assert_eq!(rig.scene.clock_speed(), 0.0);

    for chapter in Chapter::all(run.rules()) {
        for entry in chapter.entries(run.rules(), &run.terms().handicap) {
            let shown = rig.press(run, &[]);
            assert!(
                shown.contains(&entry.description.subtitle),
                "{}",
                entry.description.title
            );
            rig.press(run, &[Key::ArrowRight]);
        }
        rig.press(run, &[Key::Tab]);
    }
    rig.press(run, &[Key::Escape]);
    assert_eq!(rig.scene.clock_speed(), 1.0);
}

#[test]
fn the_tutorial_moves_on_as_each_thing_is_done() {
    let options = [(Terms::BATTLES_OPTION, "2"), (Terms::TUTORIAL_OPTION, "1")];
    let states = states("economy.hull = 10000", "naive", &options);
    let first = |wanted: fn(&Defense) -> bool| states.iter().find(|run| wanted(run)).unwrap();
    let built = first(|run| {
        run.battle()
            .is_some_and(|battle| battle.devices().len() > 1)
    });
    let mut rig = Rig::<DefenseFrontend>::new(&states[0]);

    for (run, keys, lesson) in [
        (&states[0], &[][..], "Click the Picket"),
        (&states[0], &[Key::Num1], "Click a tile"),
        (built, &[Key::Escape], "Point at a group"),
        (built, &[Key::V], "press Space"),
        (
            first(|run| run.tally().waves == 1),
            &[],
            "Put the Ore Drill",
        ),
        (
            first(|run| run.phase() == Phase::Reward),
            &[],
            "Choose a card",
        ),
        (first(|run| run.phase() == Phase::Map), &[], "The lit ways"),
    ] {
        let shown = rig.press(run, keys);
        assert!(shown.contains(lesson), "{lesson} is not in {shown}");
    }
}

#[test]
fn a_press_as_a_wave_ends_does_not_call_the_next() {
    let states = states(
        "economy.hull = 10000",
        "naive",
        &[(Terms::BATTLES_OPTION, "1")],
    );
    let after = states.iter().find(|run| run.tally().waves == 1).unwrap();
    let mut wave = states[0].clone();
    wave.apply(Side::FIRST, &Command::StartWave, &mut Vec::new());
    let mut rig = Rig::<DefenseFrontend>::new(&wave);

    rig.press(&wave, &[]);
    rig.press(after, &[Key::Space]);
    assert_eq!(rig.scene.command(after), Ok(None));

    // Each pass takes a sixtieth of a second.
    rig.press(after, &[Key::F12; 60]);
    rig.press(after, &[Key::Space]);
    assert_eq!(rig.scene.command(after), Ok(Some(Command::StartWave)));
}

#[test]
fn enter_alone_takes_a_ship_and_a_boon_and_lands() {
    let header = Header::new::<Defense>(Seed::from(1));
    let mut run = sameseed_core::Simulation::<Defense>::new(&header)
        .unwrap()
        .state()
        .clone();
    let mut rig = Rig::<DefenseFrontend>::new(&run);
    assert!(rig.press(&run, &[]).contains("Marigold"));

    for _ in 0..8 {
        rig.press(&run, &[Key::Enter]);
        if let Some(command) = rig.scene.command(&run).unwrap() {
            let mut events = Vec::new();
            assert_eq!(run.check(Side::FIRST, &command), Ok(()));
            run.apply(Side::FIRST, &command, &mut events);
            rig.scene.observe(&run, &events);
        }
    }
    assert_eq!(
        (run.phase(), run.charter().relics.len()),
        (Phase::Landing, 2)
    );
}

#[test]
fn a_debrief_has_the_hull_and_the_damage_of_the_wave_that_was_played_and_why_a_tower_idled() {
    use sameseed_core::defense::{Hp, Idleness};

    let states = states(
        "economy.hull = 10000",
        "naive",
        &[(Terms::BATTLES_OPTION, "1")],
    );
    let mut battle = states
        .iter()
        .rfind(|run| run.phase() == Phase::Building)
        .unwrap()
        .battle()
        .unwrap()
        .clone();
    battle
        .attempt(&Command::StartWave, &mut Vec::new())
        .unwrap();
    let (wave, dealt) = (
        rerun::WaveRecord::new(battle.clone()),
        |battle: &sameseed_core::defense::Battle| {
            (battle.devices().iter()).fold(Hp::ZERO, |sum, device| sum + device.record().damage)
        },
    );
    while battle.is_under_attack() {
        battle.tick(&mut Vec::new());
    }

    let debrief = debrief::Debrief::of(&wave);
    let lost = wave.opening.economy().hull - battle.economy().hull;
    assert!(lost > 0 && debrief.losses().0 == lost);
    assert!(debrief.leaks.values().all(|leak| leak.health > Hp::ZERO));
    let reported = (debrief.towers.values()).fold(Hp::ZERO, |sum, tower| sum + tower.damage);
    assert_eq!(reported, dealt(&battle) - dealt(&wave.opening));
    let mut reasons = debrief.towers.values().map(|tower| tower.reasons()[0].0);
    assert!(reasons.any(|reason| reason == Idleness::OutOfRange));
}
