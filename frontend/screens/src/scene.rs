//! A game's picture and controls.
//!
//! A scene never holds the game. It is shown the state and its events, and offers commands, so
//! the same scene serves playing and watching, and cannot change what is recorded.

use egui::Ui;
use sameseed_kernel::{Game, Side, Sides, Step, Tick};
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::phrasing::sentence;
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

    /// Is told, before it is first played, that this turn is a second try. The player gave `command` the
    /// first time, and may see what the other sides have committed to.
    fn retry(&mut self, _state: &G, _command: &G::Command) {}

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

    /// How its game, which is over, has ended. The ending is shown over the scene for as long as there
    /// is one, so there is none while the scene has more to show.
    fn epilogue(&self, state: &G) -> Option<Epilogue> {
        Some(Epilogue::new(
            "The game is over",
            sentence(&state.summary().to_string()),
        ))
    }

    /// Shows what its epilogue's [`encore`](Epilogue::encore) offers.
    fn encore(&mut self, _state: &G) {}

    /// The side that a viewer has chosen to see the game as, if any.
    fn side_on_view(&self) -> Option<Side> {
        None
    }

    /// What the player is looking at or being asked for, for the window's title. It lets someone
    /// who has turned to another window see that it is their move.
    fn caption(&self, _state: &G) -> Option<String> {
        None
    }

    /// How dangerous things are, from 0 to 1. The game's music follows it, so it must go by nothing that
    /// is hidden from the player.
    fn danger(&self, _state: &G) -> f32 {
        0.0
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
}

/// Figures to be saved as a file.
pub struct Table {
    /// What they are, for the file's name.
    pub subject: &'static str,
    /// The file's text.
    pub csv: String,
}

/// What a game says at its ending. The score, and all that can be done next, are added to it.
pub struct Epilogue {
    /// The result, in a few words.
    pub title: String,
    /// Why it ended, in a sentence or two.
    pub reason: String,
    /// The label and the key of a button that shows something more of it.
    pub encore: Option<(&'static str, Shortcut)>,
}

impl Epilogue {
    /// One with no encore.
    pub fn new(title: impl Into<String>, reason: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            reason: reason.into(),
            encore: None,
        }
    }
}
