//! What a game gives the window: a [`Billing`] for the title screen and a [`Scene`] to be seen in.
//!
//! A scene never holds the game. It is shown the state and its events, and offers commands, so
//! the same scene serves playing and watching, and cannot change what is recorded.

use egui::{Painter, Pos2, Rect, Ui};
use sameseed_core::{Game, Side, Sides, Step, Tick};

use super::sound::Effect;
use crate::games::Studied;
use crate::profile::Career;

/// The time between two steps of the clock, at normal speed.
pub const STEP_SECONDS: f32 = 1.0 / Tick::PER_SECOND as f32;

/// A game that the window can show.
pub trait Staged: Studied {
    /// How it is presented.
    const BILLING: &'static Billing;
    /// What it keeps in the profile, if anything.
    const CAREER: Option<Career<Self>> = None;
    /// Its picture and controls.
    type Scene: Scene<Self>;

    /// Whether the whole state would show a side what its rules hide from it.
    fn has_secrets(&self) -> bool {
        false
    }
}

/// A game's picture and controls, and whatever is in motion between two of its states.
pub trait Scene<G: Game>: 'static {
    /// A scene at rest on `state`. Each seek makes a new one.
    fn new(state: &G) -> Self;

    /// Is told, before it is first played, which sides are played at this machine. Its commands
    /// are those of the first of them that the game awaits.
    fn seat(&mut self, _players: Sides) {}

    /// Is told, before it is first watched, that it may show only what one side knows. Only the scene
    /// of a game that [has secrets](Staged::has_secrets) is.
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
    fn conclude(&mut self, _epilogue: Epilogue) {}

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
    fn play(&mut self, ui: &mut Ui, state: &G, seconds: f32) -> Option<Cue>;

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

/// A scene at rest, for a viewer who may be `confined` to one side's view.
pub fn for_viewer<G: Staged>(state: &G, confined: Option<Side>) -> G::Scene {
    let mut scene = G::Scene::new(state);
    confined.into_iter().for_each(|side| scene.confine(side));
    scene
}

/// The name of a game, with whatever its scene has to say.
pub fn caption<G: Staged>(scene: &G::Scene, state: &G) -> String {
    match scene.caption(state) {
        Some(caption) => format!("{}: {caption}", G::BILLING.title),
        None => G::BILLING.title.to_owned(),
    }
}

/// What a scene asks of the screen that it is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    /// Open the pause menu.
    Menu,
    /// Go back to the title screen.
    Leave,
    /// Put something on the clipboard.
    Copy(Keepsake),
}

/// Figures to be saved as a file.
pub struct Table {
    /// What they are, for the file's name.
    pub subject: &'static str,
    pub csv: String,
}

/// What there is to share of a game.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keepsake {
    Seed,
    /// The code that starts the same game.
    Challenge,
    /// The code of the whole recording.
    Replay,
}

/// What a scene may show of a game that is over, besides its state.
pub struct Epilogue {
    pub seed: String,
    pub challenge: String,
    /// What it has added to the profile, and last how that now stands. It is empty for a game that
    /// was over when it was opened.
    pub earned: Vec<String>,
}

/// How a game is presented outside its scene.
pub struct Billing {
    pub title: &'static str,
    /// What it is, in a sentence.
    pub blurb: &'static str,
    /// What is chosen before it starts: one mode from each.
    pub choices: &'static [Choice],
    /// A way to start it that teaches it, whatever has been chosen.
    pub lesson: Option<Mode>,
    pub guide: Guide,
    /// Draws a small picture around a point.
    pub emblem: fn(&Painter, Pos2),
    /// Fills a frame with a picture that is composed around a point, at a time in seconds.
    pub poster: fn(&Painter, Rect, Pos2, f32),
}

/// A row of modes, of which one is picked.
pub struct Choice {
    pub title: &'static str,
    /// The usual one is first.
    pub modes: &'static [Mode],
}

/// A set of options to start a game with.
pub struct Mode {
    pub label: &'static str,
    pub meaning: &'static str,
    pub options: &'static [(&'static str, &'static str)],
}

impl Mode {
    pub const fn new(
        label: &'static str,
        meaning: &'static str,
        options: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self {
            label,
            meaning,
            options,
        }
    }
}

/// A page of help.
pub struct Guide {
    /// Headings, each with its paragraph.
    pub topics: &'static [(&'static str, &'static str)],
    /// Key caps, a space apart, and what they do. An action's name in braces stands for its key.
    pub keys: &'static [(&'static str, &'static str)],
}
