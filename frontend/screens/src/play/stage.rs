//! A game in play together with its scene, with the game's type hidden.

use egui::Ui;
use sameseed_kernel::replay::Seat;
use sameseed_kernel::{Awaits, Game, Side, Sides};
use sameseed_session::driver::{LiveGame, Ongoing};
use sameseed_session::net::protocol;
use sameseed_session::storage::Storage;
use sameseed_tools::attempt::Split;
use sameseed_tools::score::Score;
use sameseed_ui::sound::Effect;
use sameseed_ui::terminal::{Terminal, TerminalError};

use crate::game_ui::GameUi;
use crate::info::GameInfo;
use crate::profile::ProfileError;
use crate::scene::{Epilogue, Scene, SceneRequest, Table};

/// What the play loop needs of a game and its scene.
pub trait Stage: Send {
    /// How the game is presented.
    fn info(&self) -> &'static GameInfo;

    /// The game.
    fn game(&mut self) -> &mut dyn Ongoing;

    /// The game, without its scene.
    fn into_game(self: Box<Self>) -> Box<dyn Ongoing>;

    /// What the state awaits, apart from which content.
    fn awaits(&self) -> Awaits<()>;

    /// Moves the scene on by `seconds`, with the clock some share of the way to its next step.
    fn show(&mut self, ui: &mut Ui, seconds: f32, clock_progress: f32) -> Option<SceneRequest>;

    /// Tells the scene what has happened, and gives the sounds that are due.
    fn catch_up(&mut self) -> Vec<Effect>;

    /// Passes on the scene's next command, if it has one, or says why that is not taken.
    fn give_command(&mut self) -> Option<Result<(), String>>;

    /// See [`Scene::retry`]. The command is encoded.
    fn retry(&mut self, command: &[u8]);

    /// See [`Scene::clock_speed`].
    fn clock_speed(&self) -> f32;

    /// See [`Scene::danger`].
    fn danger(&self) -> f32;

    /// See [`Scene::take_table`].
    fn take_table(&mut self) -> Option<Table>;

    /// See [`Scene::caption`].
    fn caption(&self) -> Option<String>;

    /// Whether the game is over.
    fn is_over(&self) -> bool {
        self.awaits() == Awaits::Nothing
    }

    /// Whether one side is a player's, and any other the computer's.
    fn is_solo(&self) -> bool;

    /// The score so far.
    fn score(&self) -> Score;

    /// How the game stands, if the player may move.
    fn split(&self) -> Option<Split>;

    /// Adds the game, which has just ended, to its career, if it has one, and says what it has earned.
    fn credit(
        &self,
        storage: &dyn Storage,
        warn: &mut dyn FnMut(ProfileError),
    ) -> Result<Vec<String>, ProfileError>;

    /// See [`Scene::epilogue`].
    fn epilogue(&self) -> Option<Epilogue>;

    /// See [`Scene::encore`].
    fn encore(&mut self);

    /// Plays in the game's terminal view, if it has one, until the player leaves.
    fn play_in(&mut self, terminal: &mut dyn Terminal) -> Result<(), TerminalError>;
}

/// The [`Stage`] of `U`'s game.
pub(crate) struct SceneStage<U: GameUi> {
    game: Box<dyn LiveGame<U::Game>>,
    scene: U::Scene,
}

impl<U: GameUi> SceneStage<U> {
    /// Takes up a game where it stands.
    pub fn boxed(game: impl LiveGame<U::Game> + 'static) -> Box<dyn Stage> {
        let mut scene = U::Scene::new(game.state());
        scene.seat(game.players());
        Box::new(Self {
            game: Box::new(game),
            scene,
        })
    }
}

impl<U: GameUi> Stage for SceneStage<U> {
    fn info(&self) -> &'static GameInfo {
        U::INFO
    }

    fn game(&mut self) -> &mut dyn Ongoing {
        &mut *self.game
    }

    fn into_game(self: Box<Self>) -> Box<dyn Ongoing> {
        self.game
    }

    fn awaits(&self) -> Awaits<()> {
        match self.game.state().awaits() {
            Awaits::Content(_) => Awaits::Content(()),
            Awaits::Sides(sides) => Awaits::Sides(sides),
            Awaits::Clock(sides) => Awaits::Clock(sides),
            Awaits::Nothing => Awaits::Nothing,
        }
    }

    fn show(&mut self, ui: &mut Ui, seconds: f32, clock_progress: f32) -> Option<SceneRequest> {
        self.scene.set_clock_progress(clock_progress);
        self.scene.play(ui, self.game.state(), seconds)
    }

    fn catch_up(&mut self) -> Vec<Effect> {
        let (events, mut sounds) = (self.game.take_events(), self.scene.take_sounds());
        if !events.is_empty() {
            sounds.extend(self.scene.observe(self.game.state(), &events));
        }
        sounds
    }

    fn give_command(&mut self) -> Option<Result<(), String>> {
        let state = self.game.state();
        if state.awaits().sides() == Sides::NONE {
            return None;
        }
        let command = self.scene.command(state).transpose()?;
        Some(command.and_then(|command| self.game.submit(command).map_err(|why| why.to_string())))
    }

    fn retry(&mut self, command: &[u8]) {
        if let Some(command) = protocol::decode(command) {
            self.scene.retry(self.game.state(), &command);
        }
    }

    fn clock_speed(&self) -> f32 {
        self.scene.clock_speed()
    }

    fn danger(&self) -> f32 {
        self.scene.danger(self.game.state())
    }

    fn take_table(&mut self) -> Option<Table> {
        self.scene.take_table()
    }

    fn caption(&self) -> Option<String> {
        self.scene.caption(self.game.state())
    }

    fn credit(
        &self,
        storage: &dyn Storage,
        warn: &mut dyn FnMut(ProfileError),
    ) -> Result<Vec<String>, ProfileError> {
        match const { U::CAREER } {
            Some(career) => career.conclude(
                storage,
                self.game.recorder().header(),
                self.game.state(),
                warn,
            ),
            None => Ok(Vec::new()),
        }
    }

    fn is_solo(&self) -> bool {
        let seats = U::Game::seats(&self.game.recorder().header().options);
        let is_alone = seats.iter().filter(|seat| **seat == Seat::Player).count() == 1;
        is_alone && self.game.players() == Sides::only(Side::FIRST)
    }

    fn score(&self) -> Score {
        U::score(self.game.state())
    }

    fn split(&self) -> Option<Split> {
        Split::of::<U>(self.game.state(), self.game.recorder().tick())
    }

    fn epilogue(&self) -> Option<Epilogue> {
        self.scene.epilogue(self.game.state())
    }

    fn encore(&mut self) {
        self.scene.encore(self.game.state());
    }

    fn play_in(&mut self, terminal: &mut dyn Terminal) -> Result<(), TerminalError> {
        U::TERMINAL.map_or(Ok(()), |view| view(terminal, &mut *self.game))
    }
}
