//! A program, as a list of games.

use std::process::ExitCode;

use sameseed_cli::OpenWindow;
use sameseed_screens::game_ui::GameUi;
use sameseed_screens::registry::{GameEntry, Registry};

const OPEN_WINDOW: OpenWindow = cfg_select! {
    feature = "window" => sameseed_desktop::open,
    _ => || Err(sameseed_screens::host::WindowError::NotBuilt),
};

/// Every command, the library, the theatre and the window, for the games that are registered.
#[derive(Default)]
#[must_use]
pub struct Program {
    name: Option<&'static str>,
    games: Vec<&'static GameEntry>,
}

impl Program {
    /// A program with no games yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names it, in the window's title, in messages, and in the folder for saved games. Unless it is
    /// named, it takes the title of its first game.
    pub fn named(self, name: &'static str) -> Self {
        Self {
            name: Some(name),
            ..self
        }
    }

    /// Adds a game, after those that it has. [`Plain`](crate::Plain) serves for one with no scene.
    pub fn game<U: GameUi>(self) -> Self {
        self.entry(const { &GameEntry::of::<U>() })
    }

    /// Adds a game from an entry that its own crate has made, and so has compiled.
    pub fn entry(mut self, game: &'static GameEntry) -> Self {
        self.games.push(game);
        self
    }

    /// Runs the command in this process's arguments. With none, it opens the window.
    ///
    /// # Panics
    /// If there is no game, there are more than nine, or two have one name.
    pub fn run(self) -> ExitCode {
        let games = Registry::new(&self.games).unwrap_or_else(|error| panic!("{error}"));
        sameseed_session::program::set_name(self.name.unwrap_or(games.first().info.title));
        sameseed_cli::run(games, OPEN_WINDOW)
    }
}
