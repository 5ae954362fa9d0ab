//! A game that is being played, as a view sees it. It is the same whether the other side is at this
//! machine or at another.

use std::path::{Path, PathBuf};

use sameseed_kernel::replay::{Byline, Replay};
use sameseed_kernel::{Game, RecordError, Side, Sides};

use super::{AnyRecorder, CrashReport, DriveError, Waiting};
use crate::crash::Panic;
use crate::storage::{SaveNews, Storage, StorageError};

/// What can be done with a game in play, whichever game it is.
pub trait Ongoing: Send {
    /// The steps that have been taken here.
    fn recorder(&self) -> &dyn AnyRecorder;

    /// The sides that are played at this machine. There is at least one.
    fn players(&self) -> Sides;

    /// Takes the steps that have come from generators, bots or the other machine, and never waits for
    /// them. Call it every frame.
    fn poll(&mut self) -> Result<Waiting, DriveError>;

    /// Like [`Ongoing::poll`], but waits until no generator or bot here has work to do.
    fn settle(&mut self) -> Result<Waiting, DriveError>;

    /// Takes one 50 ms step, after any commands that bots give first. It does nothing unless the game
    /// is [`Waiting::Clock`].
    fn step_clock(&mut self) -> Result<(), DriveError>;

    /// The whole recording as it stands.
    fn replay(&self) -> Replay;

    /// Its save, unless that belongs to a network match.
    fn own_save(&mut self) -> Option<&mut dyn OwnSave>;

    /// Ends its save with the final hash, and gives the path, if there is one to keep.
    fn finish(self: Box<Self>) -> Result<Option<PathBuf>, StorageError>;

    /// After a panic, saves a recording that reproduces it, and takes the step that failed back out
    /// of the game's own save.
    fn rescue(self: Box<Self>, panic: Panic, storage: &dyn Storage) -> CrashReport;
}

/// A game in play, with its state and its commands.
pub trait LiveGame<G: Game>: Ongoing {
    /// The state to show.
    fn state(&self) -> &G;

    /// Gives the command of the first player that the game awaits, or says why it is not allowed.
    fn submit(&mut self, command: G::Command) -> Result<(), RecordError<G::Refusal>>;

    /// Takes what has happened since this was last called.
    fn take_events(&mut self) -> Vec<G::Event>;

    /// What the player may see.
    fn view(&self) -> G::View<'_> {
        self.state()
            .view(side_to_play(self.state(), self.players()))
    }
}

/// What a player can do with the save of a game at one machine.
pub trait OwnSave {
    /// See [`Save::path`](crate::storage::Save::path).
    fn path(&self) -> Option<&Path>;

    /// Looks after the save, and gives any news of it, once. Call it even while nothing is played.
    fn take_news(&mut self) -> Option<SaveNews>;

    /// Marks the present tick with a note, and says whether there was room for one.
    fn annotate(&mut self, text: &str) -> bool;

    /// Changes the recording's byline.
    fn sign(&mut self, byline: Byline);

    /// Saves the game in a new file in `folder` from now on, and gives its path.
    fn relocate(&mut self, folder: &Path) -> Result<PathBuf, StorageError>;
}

/// Whose turn it is at this machine: the first player that the game awaits, or else the first.
pub(super) fn side_to_play<G: Game>(state: &G, players: Sides) -> Side {
    let awaited = state.awaits().sides();
    let next = players.iter().find(|side| awaited.contains(*side));
    next.or(players.iter().next()).unwrap_or(Side::FIRST)
}
