//! A game's picture and controls.
//!
//! A scene never holds the game. It is shown the state and its events, and offers commands, so
//! the same scene serves playing and watching, and cannot change what is recorded.

use egui::Ui;
use sameseed_kernel::{Game, Side, Sides, Step, Tick};
use sameseed_ui::sound::Effect;

/// The time between two steps of the clock, at normal speed.
pub const STEP_SECONDS: f32 = 1.0 / Tick::PER_SECOND as f32;

/// A game's picture and controls, and whatever is in motion between two of its states.
pub trait Scene<G: Game>: Send + 'static {
    /// A scene at rest on `state`. Each seek makes a new one.
    fn new(state: &G) -> Self;

    /// Is told, before it is first played, which sides are played at this machine. Its commands
    /// are those of the first of them that the game awaits.
    fn seat(&mut self, _players: Sides) {}

    /// Is told, before it is first watched, that it may show only what one side knows. Only the scene
    /// of a game that [has secrets](crate::game_ui::GameUi::has_secrets) is.
    fn confine(&mut self, _side: Side) {}

    /// Takes in the `events` that led to `state`, and says how they sound.
    fn observe(&mut self, state: &G, events: &[G::Event]) -> Vec<Effect>;

    /// Takes the sounds that have come due since this was last called. Only a scene that plays
    /// events some time after it has observed them has any.
    fn take_sounds(&mut self) -> Vec<Effect> {
        Vec::new()
    }

    /// Takes a table that the player or the viewer has asked to have saved.
    fn take_table(&mut self) -> Option<Table> {
        None
    }

    /// Is told, once a game that is being played is over, what only its holder knows of it.
    fn conclude(&mut self, _epilogue: EndingInfo) {}

    /// What the player is looking at or being asked for, for the window's title. It lets someone
    /// who has turned to another window see that it is their move.
    fn caption(&self, _state: &G) -> Option<String> {
        None
    }

    /// How long a recording dwells on a step at normal speed.
    fn seconds_to_show(step: &Step<G>) -> f32;

    /// Is told, before each frame, how far the clock is from its last step to its next, from 0 to 1.
    /// Only a scene that moves things between two states needs to know.
    fn set_clock_progress(&mut self, _share: f32) {}

    /// Moves on by `seconds` and draws, for someone who can only look.
    fn watch(&mut self, ui: &mut Ui, state: &G, seconds: f32);

    /// Moves on by `seconds`, draws, and takes the player's input.
    fn play(&mut self, ui: &mut Ui, state: &G, seconds: f32) -> Option<SceneRequest>;

    /// The player's next command. It is asked for, until there is none, whenever the game would
    /// take one.
    ///
    /// # Errors
    /// Why what the player asked for comes to no command.
    fn command(&mut self, state: &G) -> Result<Option<G::Command>, String>;

    /// How many times faster than usual the clock should run. 0 stops it, and infinity runs it
    /// as fast as the machine can.
    fn clock_speed(&self) -> f32;
}

/// What a scene asks of the screen that it is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SceneRequest {
    /// Open the pause menu.
    Menu,
    /// Go back to the title screen.
    Leave,
    /// Put something on the clipboard.
    Copy(ShareKind),
}

/// Figures to be saved as a file.
pub struct Table {
    /// What they are, for the file's name.
    pub subject: &'static str,
    /// The file's text.
    pub csv: String,
}

/// What there is to share of a game.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ShareKind {
    /// Its seed.
    Seed,
    /// The code that starts the same game.
    Challenge,
    /// The code of the whole recording.
    Replay,
}

/// What a scene may show of a game that is over, besides its state.
pub struct EndingInfo {
    /// Its seed.
    pub seed: String,
    /// The link or the code that starts the same game.
    pub challenge: String,
    /// What it has added to the profile, and last how that now stands. It is empty for a game that
    /// was over when it was opened.
    pub earned: Vec<String>,
}
