//! What a game gives the window and the terminal.

use sameseed_kernel::{Game, Side};
use sameseed_session::driver::LiveGame;
use sameseed_tools::analysis::Analysis;
use sameseed_ui::terminal::{Terminal, TerminalError};

use crate::info::GameInfo;
use crate::profile::Career;
use crate::scene::Scene;

/// Plays a game in the terminal until the player leaves.
pub type TerminalView<G> = fn(&mut dyn Terminal, &mut dyn LiveGame<G>) -> Result<(), TerminalError>;

/// A game that can be registered, and so played and watched.
pub trait GameUi: Analysis {
    /// How it is presented.
    const INFO: &'static GameInfo;
    /// What it keeps in the profile, if anything.
    #[doc(hidden)]
    const CAREER: Option<Career<Self::Game>> = None;
    /// Its view for `play --terminal`, if it has one.
    #[doc(hidden)]
    const TERMINAL: Option<TerminalView<Self::Game>> = None;

    /// Its picture and controls. [`TextScene`](crate::text_scene::TextScene) suits any game.
    type Scene: Scene<Self::Game>;

    /// Whether the whole state would show a side what its rules hide from it.
    fn has_secrets(_state: &Self::Game) -> bool {
        false
    }

    /// In a network match, a command to show the scene in place of one that `side` has
    /// committed to and not yet revealed. With none, the scene is not told.
    fn stand_in(_state: &Self::Game, _side: Side) -> Option<<Self::Game as Game>::Command> {
        None
    }
}

/// A scene at rest, for a viewer who may be `confined` to one side's view.
pub(crate) fn scene_for_viewer<U: GameUi>(state: &U::Game, confined: Option<Side>) -> U::Scene {
    let mut scene = U::Scene::new(state);
    confined.into_iter().for_each(|side| scene.confine(side));
    scene
}
