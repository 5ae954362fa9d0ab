//! The window's screens with no window: a game with planted panics, dropped files, and long GIFs.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Event, Key, RawInput, Rect, Shape, Ui};
use sameseed_core::breach::Breach;
use sameseed_core::caverns::{self, Caverns};
use sameseed_core::replay::{Challenge, Code, Header, Replay, Seat};
use sameseed_core::rules::RulesRef;
use sameseed_core::tactics::Tactics;
use sameseed_core::{Fault, Playback, Seed, Setup, Side, Step, Tick};
use tempfile::TempDir;

use super::app::{App, Exit, Screen};
use super::film::{self, Framing};
use super::kit::{keys, theme};
use super::play::Play;
use super::settings::MIN_SCREEN;
use super::shell::Shell;
use super::sound::Effect;
use super::stage::{Billing, Cue, STEP_SECONDS, Scene, Staged};
use super::watch::Watch;
use crate::crash;
use crate::driver::{Session, Waiting, bot_replay};
use crate::files::{self, Destination, Problem, Refuge};
use crate::games::{Landmark, Piece, PreviewError, Studied};
use crate::home::Home;
use crate::qa::ledger::{Ledger, Table};
use crate::qa::planted::{self, COMBINATION, Keypad, PANICS, RULE_CHANGES};
use crate::search::Feature;

type Safe = Keypad<PANICS>;

impl Studied for Safe {
    const FEATURES: &'static [Feature<Self>] = &[];
    const TABLES: &'static [&'static Table] = &[];

    fn pieces(_: &Setup<Self::Rules>) -> Vec<Piece> {
        Vec::new()
    }

    fn request(_: &Setup<Self::Rules>, _: Piece) -> Result<(), PreviewError> {
        Ok(())
    }

    fn landmark(&self, (): &()) -> Option<Landmark> {
        None
    }

    fn account(&self, (): &(), _: &mut Ledger) {}
}

impl Staged for Safe {
    const BILLING: &'static Billing = Caverns::BILLING;
    type Scene = Dial;
}

/// The digits enter the combination, and X breaks the scene itself. The clock stands still.
pub struct Dial(Option<u32>);

impl Scene<Safe> for Dial {
    fn new(_: &Safe) -> Self {
        Self(None)
    }

    fn observe(&mut self, _: &Safe, _: &[()]) -> Vec<Effect> {
        Vec::new()
    }

    fn seconds_to_show(_: &Step<Safe>) -> f32 {
        STEP_SECONDS
    }

    fn watch(&mut self, _: &mut Ui, _: &Safe, _: f32) {}

    fn play(&mut self, ui: &mut Ui, _: &Safe, _: f32) -> Option<Cue> {
        assert!(!keys::pressed(ui, Key::X), "the dial came off");
        let mut digits = keys::DIGITS.into_iter().zip(COMBINATION);
        self.0 = digits.find_map(|(key, number)| keys::pressed(ui, key).then_some(number));
        None
    }

    fn command(&mut self, _: &Safe) -> Result<Option<u32>, String> {
        Ok(self.0.take())
    }

    fn clock_speed(&self) -> f32 {
        0.0
    }
}

/// The whole interface, with a home of its own.
struct Rig {
    app: App,
    context: egui::Context,
    folder: TempDir,
}

impl Rig {
    fn new<S: Screen + 'static>(screen: impl FnOnce(Home) -> S) -> Self {
        let folder = TempDir::new().unwrap();
        let home = Home::at(folder.path());
        let screen = Box::new(screen(home.clone()));
        Self {
            app: App::new(Shell::new(home), screen),
            context: egui::Context::default(),
            folder,
        }
    }

    fn playing_the_safe() -> Self {
        Self::new(|home| {
            let mut session =
                Session::<Safe>::start(planted::header(), &Destination::Library(home)).unwrap();
            assert_eq!(session.settle().unwrap(), Waiting::Clock);
            Play::new(session)
        })
    }

    /// Runs one pass, and gives all the text that it drew.
    fn pass(&mut self, events: Vec<Event>) -> String {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(egui::Pos2::ZERO, MIN_SCREEN)),
            events,
            ..RawInput::default()
        };
        let mut output = self
            .context
            .run_ui(input, |ui| self.app.show(ui, STEP_SECONDS));
        output.textures_delta.clear();
        let texts = output
            .shapes
            .iter()
            .filter_map(|clipped| match &clipped.shape {
                Shape::Text(text) => Some(text.galley.text()),
                _ => None,
            });
        texts.collect()
    }

    fn press(&mut self, keys: &[Key]) {
        for &key in keys {
            let event = |pressed| keys::key_event(key, pressed);
            self.pass(vec![event(true), event(false)]);
        }
    }

    /// Runs until some text is on the screen, and gives all that is.
    #[track_caller]
    fn until_shown(&mut self, wanted: &str) -> String {
        let deadline = Instant::now() + Duration::from_secs(60);
        loop {
            let shown = self.pass(Vec::new());
            if shown.contains(wanted) {
                return shown;
            }
            assert!(Instant::now() < deadline, "no {wanted:?} in {shown:?}");
        }
    }

    /// Does what dropping a file on the window does.
    fn drop_file(&mut self, contents: impl AsRef<[u8]>) {
        let path = self.folder.path().join("dropped");
        fs::write(&path, contents).unwrap();
        self.app.drop_file(path);
        while self.app.shell.task.is_some() {
            self.pass(Vec::new());
        }
    }

    fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}

fn playback(path: &Path) -> Playback<Safe> {
    Playback::new(files::read_replay(path).unwrap()).unwrap()
}

#[test]
fn a_panic_in_the_rules_leaves_a_recording_that_the_theatre_plays_up_to_it() {
    let mut rig = Rig::playing_the_safe();
    rig.press(&keys::DIGITS[..3]);

    let reproducer = rig.file("faults").join("keypad-1.replay");
    let report = rig.until_shown("the safe is open");
    assert!(report.contains(reproducer.to_str().unwrap()), "{report}");
    let fault = crash::guarded(&mut playback(&reproducer), Playback::verify);
    assert!(matches!(fault, Err(Fault::Panic { tick: Tick(4), .. })));
    let mut saved = playback(&rig.file("replays/keypad-1.replay"));
    saved.verify().unwrap();
    assert_eq!(saved.simulation().tick(), Tick(3));

    let mut theatre = Rig::new(|_| Watch::new(playback(&reproducer), Tick(0), None, None));
    theatre.until_shown("Panic at tick 4: the safe is open");
    theatre.press(&[Key::Period, Key::End, Key::I]);
    theatre.until_shown("Side 0: 1002");
    theatre.until_shown("purse.coins  2 -> 3");
}

#[test]
fn play_stops_at_a_mismatch_and_can_go_on_past_it() {
    let mut header = planted::header();
    header.check_every_ticks = 10;
    let replay = bot_replay::<Keypad<RULE_CHANGES>>(header, "default", Tick(1400));
    let playback = Playback::<Safe>::new(replay.unwrap()).unwrap();
    let mut theatre = Rig::new(|_| Watch::new(playback, Tick(1230), None, None));
    theatre.until_shown("has a fault");

    theatre.press(&[Key::Space]);
    theatre.until_shown("Hash mismatch at tick 1240 in purse");
    theatre.press(&[Key::B, Key::Space]);
    theatre.until_shown("ticks1400");
}

#[test]
fn a_panic_in_the_scene_loses_no_move() {
    let mut rig = Rig::playing_the_safe();
    rig.press(&[Key::Num1, Key::X]);

    rig.until_shown("the dial came off");
    for file in ["faults/keypad-1.replay", "replays/keypad-1.replay"] {
        assert_eq!(playback(&rig.file(file)).replay().ticks(), Tick(2));
    }
}

#[test]
fn a_dropped_challenge_closes_the_game_in_hand_but_a_bad_file_does_not() {
    let mut rig = Rig::playing_the_safe();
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
    let replay = bot_replay::<Keypad<{ planted::SOUND }>>(planted::header(), "default", Tick(6000));
    let playback = Playback::<Safe>::new(replay.unwrap()).unwrap();
    let Err(Fault::Panic { tick, .. }) = crash::guarded(&mut playback.clone(), Playback::verify)
    else {
        panic!("the bot opens the safe");
    };

    let framing = Framing::like(&egui::Context::default(), egui::Vec2::splat(8.0));
    let gif = film::animation(playback, Tick(0)..=Tick(6000), framing, |_, _| true).unwrap();
    assert_eq!((gif.frames, gif.last.next()), (200, tick));
    assert_eq!(
        gif.speed.round(),
        (gif.last.0 as f32 * STEP_SECONDS / 16.0).round()
    );
}

#[test]
fn a_picture_framed_like_a_window_has_all_the_textures_of_its_own() {
    let header = Header::new::<Tactics>(Seed::from(1));
    let playback =
        Playback::<Tactics>::new(bot_replay::<Tactics>(header, "default", Tick(1)).unwrap())
            .unwrap();
    let [unused, window] = [(); 2].map(|()| egui::Context::default());
    let mut shown = playback.clone();
    shown.play_to(Tick(1)).unwrap();
    let game = shown.simulation().state();
    let mut scene = <Tactics as Staged>::Scene::new(game);
    let input = RawInput {
        screen_rect: Some(Rect::from_min_size(egui::Pos2::ZERO, MIN_SCREEN)),
        ..RawInput::default()
    };
    theme::install(&window);
    window
        .run_ui(input, |ui| scene.watch(ui, game, 0.0))
        .textures_delta
        .clear();

    let [fresh, framed] = [unused, window].map(|context| {
        film::picture(
            playback.clone(),
            Tick(1),
            Framing::like(&context, MIN_SCREEN),
        )
        .unwrap()
    });
    assert!(fresh == framed);
}

#[test]
fn a_key_is_changed_in_the_settings_and_then_does_its_work_but_is_still_typed() {
    let mut rig = Rig::playing_the_safe();
    let stored = |rig: &Rig| fs::read_to_string(rig.file("settings.toml")).unwrap();

    // The keys open at Caverns, which the safe is billed as. The note is fourth on the first page.
    rig.press(&[Key::F2, Key::K]);
    rig.press(&[Key::Tab; 5]);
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
    let mut rig = Rig::new(|home| {
        let keys = "keys.caverns = { north = 'Z', zoom = 'W', fly = 'F' }";
        fs::write(home.settings(), keys).unwrap();
        let header = Header::new::<Caverns>(Seed::from(1));
        Play::new(Session::<Caverns>::start(header, &Destination::Library(home)).unwrap())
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

    fn billing(&self) -> &'static Billing {
        Caverns::BILLING
    }

    fn close(self: Box<Self>) -> anyhow::Result<()> {
        let problem = Problem::Unsaved(Problem::ReadOnly.into(), Refuge::Code("code".into()));
        Err(problem.at(Path::new("game.replay")).into())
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

fn bot_game<G: Staged>(options: &[(&str, &str)], ticks: u32) -> Replay {
    let mut header = Header::new::<G>(Seed::from(1));
    (options.iter()).for_each(|(name, value)| header.choose::<G>(name, value));
    bot_replay::<G>(header, "default", Tick(ticks)).unwrap()
}

fn theatre<G: Staged>(replay: Replay, confined: Option<Side>) -> Rig {
    let playback = Playback::<G>::new(replay).unwrap();
    Rig::new(|_| Watch::new(playback, Tick(1), None, confined))
}

#[test]
fn a_note_on_a_pasted_code_is_kept_in_the_library() {
    let mut rig = theatre::<Caverns>(bot_game::<Caverns>(&[], 20), None);
    for count in 1..=2 {
        rig.press(&[Key::N]);
        rig.until_shown("finds the note");
        rig.press(&[Key::Enter]);

        let saved = crate::library::list(&rig.app.shell.home).unwrap();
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
        (modded, "changed rules", ["changed from caverns-1", audited]),
        (cut, "seed 1", ["is cut short", "Only what is left"]),
    ] {
        let mut rig = theatre::<Caverns>(replay, None);
        rig.until_shown(caption);
        rig.pass(vec![Event::PointerMoved(egui::pos2(960.0, 570.0))]);
        for finding in findings {
            rig.until_shown(finding);
        }
    }
}

#[test]
fn the_theatre_finds_a_relabelled_opponent_and_a_confined_one_has_no_way_to_see_more() {
    let real = bot_game::<Breach>(&[("opponent", "camper"), ("sight", "dark")], 3);
    let mut header = real.header().clone();
    header.options.set("opponent", "rusher");
    header.seats[1] = Seat::Bot("rusher".into());
    theatre::<Breach>(real.clone().with_header(header), None).until_shown("fails its audit");

    let open = theatre::<Breach>(real.clone(), None).until_shown("Take over");
    let confined = theatre::<Breach>(real, Some(Side(1))).until_shown("Only your own side");
    for tool in ["Take over", "All", "State"] {
        assert!(open.contains(tool) && !confined.contains(tool), "{tool}");
    }
}
