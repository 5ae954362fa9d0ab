//! Where the player is, for a host that has addresses and a way back.

use std::path::PathBuf;

/// A screen, as far as is needed to come back to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// The title screen.
    Title,
    /// The library.
    Library,
    /// The seed browser.
    Seeds,
    /// A saved game, in play.
    Playing(PathBuf),
    /// A saved game, in the theatre.
    Watching(PathBuf),
    /// What a text opens, which holds a code.
    Code(String),
    /// A screen that cannot be come back to.
    Passing,
}
