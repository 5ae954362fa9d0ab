//! The whole interface with no window, and a game with planted panics to show in it.

use std::cell::{Cell, RefCell};
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Event, Key, RawInput, Rect, Shape, Ui};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::{Side, Step, Tick};
use sameseed_native::files::Disk;
use sameseed_native::net::Tcp;
use sameseed_screens::app::{App, Screen};
use sameseed_screens::host::{Clipboard, Devices, Environment, Speaker};
use sameseed_screens::play::Play;
use sameseed_screens::registry::{Input, Registry};
use sameseed_screens::settings::MIN_SCREEN;
use sameseed_screens::shell::Shell;
use sameseed_screens::theatre::{Purpose, Showing};
use sameseed_sdk::{
    Analysis, GameEntry, GameInfo, GameUi, STEP_SECONDS, Scene, SceneRequest, SideInfo, TextScene,
    Versus,
};
use sameseed_session::driver::Opening;
use sameseed_session::storage::Destination;
use sameseed_tests::keypad::{COMBINATION, Keypad, PANICS};
use sameseed_tests::relay::Relay;
use sameseed_ui::music::Cue;
use sameseed_ui::sound::Effect;
use sameseed_ui::{keys, theme};
use tempfile::TempDir;

pub type Safe = Keypad<PANICS>;

pub static SAFE: GameEntry = GameEntry::of::<SafeFrontend>();
static RELAY: GameEntry = GameEntry::of::<RelayFrontend>();

struct SafeFrontend;

impl Analysis for SafeFrontend {
    type Game = Safe;
}

impl GameUi for SafeFrontend {
    const INFO: &'static GameInfo = &GameInfo::plain("Safe");
    type Scene = Dial;
}

/// A second game for two machines, which has no scene of its own.
struct RelayFrontend;

impl Analysis for RelayFrontend {
    type Game = Relay;
}

impl GameUi for RelayFrontend {
    const INFO: &'static GameInfo = &GameInfo {
        versus: Some(Versus {
            options: &[],
            sides: [
                SideInfo {
                    name: "Left",
                    color: theme::GOOD,
                },
                SideInfo {
                    name: "Right",
                    color: theme::BAD,
                },
            ],
        }),
        ..GameInfo::plain("Relay")
    };
    type Scene = TextScene;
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

    fn play(&mut self, ui: &mut Ui, _: &Safe, _: f32) -> Option<SceneRequest> {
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

/// A clipboard and a speaker that reach nothing outside the test.
#[derive(Clone, Default)]
pub struct Desk(pub Rc<RefCell<Option<String>>>, pub Rc<Cell<Option<Cue>>>);

impl Clipboard for Desk {
    fn paste(&mut self) -> Option<String> {
        self.0.borrow().clone()
    }

    fn copy(&mut self, text: &str) -> bool {
        self.0.replace(Some(text.into()));
        true
    }
}

impl Speaker for Desk {
    fn play(&mut self, _: Effect, _: f32) {}

    fn accompany(&mut self, cue: Option<Cue>) {
        self.1.set(cue);
    }
}

/// The whole interface, with a home of its own. It has the five games, the safe and the relay.
pub struct Rig {
    pub app: App,
    pub desk: Desk,
    context: egui::Context,
    folder: TempDir,
}

impl Rig {
    pub fn new<S: Screen + 'static>(screen: impl FnOnce(&mut Shell) -> S) -> Self {
        Self::with_settings("", screen)
    }

    pub fn with_settings<S: Screen + 'static>(
        settings: &str,
        screen: impl FnOnce(&mut Shell) -> S,
    ) -> Self {
        let (folder, desk) = (TempDir::new().unwrap(), Desk::default());
        fs::write(folder.path().join("settings.toml"), settings).unwrap();

        let games = Registry::new(&[&sameseed::GAMES[..], &[&SAFE, &RELAY]].concat()).unwrap();
        let disk = Disk::at(folder.path());
        let environment = Environment {
            network: Arc::new(Tcp {
                games: games.lockstep_games(),
                disk: disk.clone(),
            }),
            services: sameseed_native::services(disk),
            games,
        };
        let devices = Devices {
            clipboard: Box::new(desk.clone()),
            speaker: Box::new(desk.clone()),
            page: None,
        };
        let mut shell = Shell::new(environment, devices);
        let screen = Box::new(screen(&mut shell));
        Self {
            app: App::new(shell, screen),
            desk,
            context: egui::Context::default(),
            folder,
        }
    }

    /// In the theatre, at a tick of a recording.
    pub fn watching(replay: Replay, at: Tick, confined: Option<Side>) -> Self {
        Self::new(|shell| {
            let mut recording = shell
                .environment
                .games
                .open(Input::File(replay.to_bytes()), None)
                .unwrap();
            recording.at = Some(at);
            let mut showing =
                Showing::new(&shell.environment, recording, None, Purpose::Watching).unwrap();
            showing.confined = confined;
            showing.open(shell)
        })
    }

    /// Runs one pass, and gives all the text that it drew.
    pub fn pass(&mut self, events: Vec<Event>) -> String {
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

    pub fn press(&mut self, keys: &[Key]) {
        for &key in keys {
            let event = |pressed| keys::key_event(key, pressed);
            self.pass(vec![event(true), event(false)]);
        }
    }

    /// Runs until some text is on the screen, and gives all that is.
    #[track_caller]
    pub fn until_shown(&mut self, wanted: &str) -> String {
        self.until(wanted, |shown| shown.contains(wanted))
    }

    /// Runs until the text on the screen has what is `wanted`, and gives it.
    #[track_caller]
    pub fn until(&mut self, wanted: &str, has_it: impl Fn(&str) -> bool) -> String {
        self.run_until(wanted, |_, shown| has_it(shown))
    }

    /// Like [`Rig::until`], for anything about the interface.
    #[track_caller]
    pub fn run_until(&mut self, wanted: &str, has_it: impl Fn(&mut Self, &str) -> bool) -> String {
        let deadline = Instant::now() + Duration::from_secs(60);
        loop {
            let shown = self.pass(Vec::new());
            if has_it(self, &shown) {
                return shown;
            }
            assert!(Instant::now() < deadline, "no {wanted:?} in {shown:?}");
        }
    }

    /// Does what dropping a file on the window does.
    pub fn drop_file(&mut self, contents: impl AsRef<[u8]>) {
        let path = self.folder.path().join("dropped");
        fs::write(&path, contents).unwrap();
        self.app.drop_file(path);
        while self.app.shell.is_busy() {
            self.pass(Vec::new());
        }
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}

/// A new game, with its first content generated.
pub fn play(shell: &Shell, header: Header) -> Play {
    let game = shell.environment.games.of(&header).unwrap();
    let opening = Opening::New(header, Destination::Library);
    let mut stage = game.play(opening, &shell.environment.services).unwrap();
    stage.game().settle().unwrap();
    Play::new(stage)
}
