//! The window's screens with no window: a game with planted panics, dropped files, and long GIFs.

mod links;
mod missions;
mod music;
mod network;
mod planning;
mod racing;
mod rig;

use std::fs;
use std::path::Path;

use egui::{Event, Key, RawInput, Rect, Ui};
use sameseed::{GameInfo, bot_replay};
use sameseed_core::caverns;
use sameseed_core::games::{Breach, Caverns, Tactics};
use sameseed_core::replay::{Challenge, Code, Header, Replay, Seat};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Fault, Playback, Seed, Side, Tick};
use sameseed_native::files;
use sameseed_screens::app::{Exit, Screen};
use sameseed_screens::film::Framing;
use sameseed_screens::registry::{Registry, RegistryError};
use sameseed_screens::scene::STEP_SECONDS;
use sameseed_screens::settings::MIN_SCREEN;
use sameseed_screens::shell::Shell;
use sameseed_screens::task::Progress;
use sameseed_screens::title::Title;
use sameseed_session::driver::Driven;
use sameseed_session::storage::{Fallback, Problem, StorageError};
use sameseed_session::{crash, library};
use sameseed_tests::keypad::{self, Keypad, RULE_CHANGES};
use sameseed_ui::{keys, theme};

use self::rig::{Rig, SAFE, Safe};

fn playing_the_safe() -> Rig {
    Rig::new(|shell| rig::play(shell, keypad::header()))
}

fn playback(path: &Path) -> Playback<Safe> {
    Playback::new(files::read_replay(path).unwrap()).unwrap()
}

#[test]
fn a_panic_in_the_rules_leaves_a_recording_that_the_theatre_plays_up_to_it() {
    let mut rig = playing_the_safe();
    rig.press(&keys::DIGITS[..3]);

    let reproducer = rig.file("faults").join("keypad-1.replay");
    let report = rig.until_shown("the safe is open");
    assert!(report.contains(reproducer.to_str().unwrap()), "{report}");
    let fault = crash::guarded(&mut playback(&reproducer), Playback::verify);
    assert!(matches!(fault, Err(Fault::Panic { tick: Tick(4), .. })));
    let mut saved = playback(&rig.file("replays/keypad-1.replay"));
    saved.verify().unwrap();
    assert_eq!(saved.simulation().tick(), Tick(3));

    let mut theatre = Rig::watching(files::read_replay(&reproducer).unwrap(), Tick(0), None);
    theatre.until_shown("Panic at tick 4: the safe is open");
    theatre.press(&[Key::Period, Key::End, Key::I]);
    theatre.until_shown("Side 0: 1002");
    theatre.until_shown("purse.coins  2 -> 3");
}

#[test]
fn play_stops_at_a_mismatch_and_can_go_on_past_it() {
    let mut header = keypad::header();
    header.check_every_ticks = 10;
    let replay = bot_replay::<Keypad<RULE_CHANGES>>(header, "default", Tick(1400));
    let mut theatre = Rig::watching(replay.unwrap(), Tick(1230), None);
    theatre.until_shown("has a fault");

    theatre.press(&[Key::Space]);
    theatre.until_shown("Hash mismatch at tick 1240 in purse");
    theatre.press(&[Key::B, Key::Space]);
    theatre.until_shown("ticks1400");
}

#[test]
fn a_panic_in_the_scene_loses_no_move() {
    let mut rig = playing_the_safe();
    rig.press(&[Key::Num1, Key::X]);

    rig.until_shown("the dial came off");
    for file in ["faults/keypad-1.replay", "replays/keypad-1.replay"] {
        assert_eq!(playback(&rig.file(file)).replay().ticks(), Tick(2));
    }
}

#[test]
fn a_dropped_challenge_closes_the_game_in_hand_but_a_bad_file_does_not() {
    let mut rig = playing_the_safe();
    let path = rig.file("replays/keypad-1.replay");
    let is_closed = || playback(&path).replay().final_hash().is_some();

    rig.drop_file("a shopping list");
    rig.until_shown("not a Sameseed replay");
    assert!(!is_closed());

    let challenge = Challenge::of(&Header::new::<Caverns>(Seed::from(7)));
    rig.drop_file(format!("Beat this:\n{}\n", Code::Challenge(challenge)));
    assert!(is_closed());
    assert!(rig.file("replays/caverns-7.replay").exists());
}

#[test]
fn a_long_gif_is_sped_up_and_ends_before_a_panic() {
    let replay = bot_replay::<Keypad<{ keypad::SOUND }>>(keypad::header(), "default", Tick(6000));
    let playback = Playback::<Safe>::new(replay.unwrap()).unwrap();
    let Err(Fault::Panic { tick, .. }) = crash::guarded(&mut playback.clone(), Playback::verify)
    else {
        panic!("the bot opens the safe");
    };

    let framing = Framing::like(&egui::Context::default(), egui::Vec2::splat(8.0));
    let clip = (SAFE.clip)(playback.replay().clone()).unwrap();
    let mut filming = clip.animation(Tick(0)..=Tick(6000), framing).unwrap();
    let gif = loop {
        if let Progress::Done(gif) = filming.advance().unwrap() {
            break gif;
        }
    };
    assert_eq!((gif.frames, gif.last.next()), (200, tick));
    assert_eq!(
        gif.speed.round(),
        (gif.last.0 as f32 * STEP_SECONDS / 16.0).round()
    );
}

#[test]
fn a_picture_framed_like_a_window_has_all_the_textures_of_its_own() {
    let header = Header::new::<Tactics>(Seed::from(1));
    let tactics = sameseed_tests::games().of(&header).unwrap();
    let replay = bot_replay::<Tactics>(header.clone(), "default", Tick(1)).unwrap();
    let [unused, window] = [(); 2].map(|()| egui::Context::default());
    let mut rig = Rig::new(|shell| rig::play(shell, header));
    let input = RawInput {
        screen_rect: Some(Rect::from_min_size(egui::Pos2::ZERO, MIN_SCREEN)),
        ..RawInput::default()
    };
    theme::install(&window);
    window
        .run_ui(input, |ui| rig.app.show(ui, 0.0))
        .textures_delta
        .clear();

    let [fresh, framed] = [unused, window].map(|context| {
        let clip = (tactics.clip)(replay.clone()).unwrap();
        clip.picture(Tick(1), Framing::like(&context, MIN_SCREEN))
            .unwrap()
    });
    assert!(fresh == framed);
}

#[test]
fn a_key_is_changed_in_the_settings_and_then_does_its_work_but_is_still_typed() {
    let mut rig = playing_the_safe();
    let stored = |rig: &Rig| fs::read_to_string(rig.file("settings.toml")).unwrap();

    // The safe has no page of keys, so they open at the first, on which the note is fourth.
    rig.press(&[Key::F2, Key::K]);
    rig.press(&[Key::ArrowDown; 3]);
    rig.press(&[Key::Enter, Key::F1]);
    rig.until_shown("F1 is for \"Help\"");
    rig.press(&[Key::Enter, Key::Escape, Key::Enter, Key::Semicolon]);
    assert!(stored(&rig).contains("[keys.general]\nnote = \";\""));

    rig.press(&[Key::Escape, Key::Escape, Key::N]);
    assert!(!rig.pass(Vec::new()).contains("finds the note"));
    rig.press(&[Key::Semicolon]);
    rig.until_shown("finds the note");
    let typed = Event::Text(";".into());
    rig.pass(vec![keys::key_event(Key::Semicolon, true), typed]);
    rig.until_shown(".;");

    rig.press(&[Key::F2, Key::K, Key::R, Key::Enter]);
    assert!(!stored(&rig).contains("keys"));
}

#[test]
fn hints_name_the_keys_of_the_settings_file_and_a_wrong_entry_is_told_of() {
    let keys = "keys.caverns = { north = 'Z', zoom = 'W', fly = 'F' }";
    let mut rig = Rig::with_settings(keys, |shell| {
        rig::play(shell, Header::new::<Caverns>(Seed::from(1)))
    });

    rig.until_shown("keys.caverns.fly is no action");
    rig.until_shown("Walk with Z A S D");
}

/// A game that no folder will take. Esc leaves it.
struct Homeless;

impl Screen for Homeless {
    fn show(&mut self, ui: &mut Ui, _: &mut Shell, _: f32) -> Option<Exit> {
        keys::pressed(ui, Key::Escape).then_some(Exit::Title)
    }

    fn info(&self) -> &'static GameInfo {
        SAFE.info
    }

    fn close(self: Box<Self>) -> Result<(), StorageError> {
        let problem = Problem::Unsaved(Problem::ReadOnly.into(), Fallback::Code("code".into()));
        Err(problem.at(Path::new("game.replay")))
    }
}

#[test]
fn a_game_that_no_folder_takes_offers_its_code_before_the_window_closes_or_the_title_shows() {
    let mut quitting = Rig::new(|_| Homeless);
    quitting.app.end();
    quitting.press(&[Key::Escape, Key::Enter, Key::L, Key::Q]);
    let challenge = Challenge::of(&Header::new::<Caverns>(Seed::from(1)));
    quitting.drop_file(Code::Challenge(challenge).to_string());
    quitting.until_shown("No folder would take it");
    assert!(!quitting.app.has_ended());
    quitting.press(&[Key::X]);
    assert!(quitting.app.has_ended());

    let mut leaving = Rig::new(|_| Homeless);
    leaving.press(&[Key::Escape]);
    leaving.until_shown("No folder would take it");
    leaving.press(&[Key::X]);
    leaving.until_shown("One seed, one world");
    assert!(!leaving.app.has_ended());
}

fn bot_game<G: Driven>(options: &[(&str, &str)], ticks: u32) -> Replay {
    let mut header = Header::new::<G>(Seed::from(1));
    (options.iter()).for_each(|(name, value)| header.choose::<G>(name, value));
    bot_replay::<G>(header, "default", Tick(ticks)).unwrap()
}

fn theatre(replay: Replay, confined: Option<Side>) -> Rig {
    Rig::watching(replay, Tick(1), confined)
}

#[test]
fn a_note_on_a_pasted_code_is_kept_in_the_library() {
    let mut rig = theatre(bot_game::<Caverns>(&[], 20), None);
    for count in 1..=2 {
        rig.press(&[Key::N]);
        rig.until_shown("finds the note");
        rig.press(&[Key::Enter]);

        let saved = library::list(rig.app.shell.storage()).unwrap();
        let notes = saved
            .iter()
            .map(|entry| entry.contents.as_ref().unwrap().header.notes.len());
        assert_eq!(Vec::from_iter(notes), [count]);
    }
}

#[test]
fn the_badge_says_what_holds_of_a_recording() {
    let honest = bot_game::<Caverns>(&[], 60);
    let edited = |edit: fn(&mut Header)| {
        let mut header = honest.header().clone();
        edit(&mut header);
        honest.clone().with_header(header)
    };
    let bytes = honest.to_bytes();
    let taken = edited(|header| header.hand_over(Tick(57), Side::FIRST, Seat::Player));

    let cut = Replay::from_bytes(&bytes[..bytes.len() - 9]).unwrap();

    let mut header = honest.header().clone();
    header.rules = RulesRef::overridden::<caverns::Rules>("hero.health = 99").unwrap();
    let modded = bot_replay::<Caverns>(header, "default", Tick(60)).unwrap();
    let audited = "The seed gives the world";

    for (replay, caption, findings) in [
        (honest.clone(), "seed 1", ["Every hash matches", audited]),
        (taken, "taken over", ["taken over at tick 57", audited]),
        (modded, "changed rules", ["changed from caverns-2", audited]),
        (cut, "seed 1", ["is cut short", "Only what is left"]),
    ] {
        let mut rig = theatre(replay, None);
        rig.until_shown(caption);
        rig.pass(vec![Event::PointerMoved(egui::pos2(840.0, 570.0))]);
        for finding in findings {
            rig.until_shown(finding);
        }
    }
}

#[test]
fn the_theatre_finds_a_relabelled_opponent_and_a_confined_one_has_no_way_to_see_more() {
    let real = bot_game::<Breach>(&[("opponent", "camper"), ("sight", "dark")], 5);
    let mut header = real.header().clone();
    header.options.set("opponent", "rusher");
    header.seats[1] = Seat::Bot("rusher".into());
    theatre(real.clone().with_header(header), None).until_shown("fails its audit");

    let open = theatre(real.clone(), None).until_shown("Take over");
    let confined = theatre(real, Some(Side(1))).until_shown("Only your own side");
    for tool in ["Take over", "All", "State"] {
        assert!(open.contains(tool) && !confined.contains(tool), "{tool}");
    }
}

#[test]
fn every_mode_of_every_game_starts() {
    for game in sameseed::GAMES {
        let GameInfo {
            choices, lesson, ..
        } = game.info;
        for mode in choices.iter().flat_map(|choice| choice.modes).chain(lesson) {
            let mut header = game.tools.header(Seed::from(1));
            game.choose(&mut header, mode.options);
            assert!(game.tools.worlds(&header).is_ok(), "{}", mode.label);
        }
    }
}

#[test]
fn the_seed_browser_finds_in_order_of_seed_what_matches() {
    let caverns = sameseed::GAMES[0].tools;
    let worlds = caverns.worlds(&caverns.header(Seed::from(1))).unwrap();
    let query = worlds.query("floor > 1400").unwrap();
    let matches = |seed: &Seed| query(seed, &worlds.pieces(seed)).unwrap().is_some();
    let expected = Vec::from_iter((1..).map(Seed::from).filter(matches).take(4));

    let mut rig = Rig::new(Title::new);
    rig.press(&[Key::F, Key::S]);
    rig.pass(vec![Event::Text("floor > 1400".into())]);
    rig.press(&[Key::Enter]);
    rig.until("four finds", |shown| {
        shown.matches("Region 0,0, floor").count() >= 4
    });
    for seed in expected {
        rig.press(&[Key::C, Key::ArrowRight]);
        assert_eq!(rig.desk.0.take(), Some(seed.into()));
    }
}

#[test]
fn a_registry_needs_a_game_and_no_two_of_a_name() {
    let refusal = |games: &[_]| Registry::new(games).err();
    assert_eq!(refusal(&[]), Some(RegistryError::Empty));
    assert_eq!(
        refusal(&[&SAFE, &SAFE]),
        Some(RegistryError::SameName("keypad"))
    );
    assert_eq!(refusal(&[&SAFE; 10]), Some(RegistryError::TooMany));
}
