//! What a game tells the theatre, `search` and `balance` about itself.

use sameseed_core::Setup;

use super::{Piece, PreviewError};
use crate::driver::Driven;
use crate::qa::ledger::{Ledger, Table};
use crate::search::Feature;

/// A game that the tools can say more about than its hashes.
pub trait Studied: Driven {
    /// What its worlds can be searched by.
    const FEATURES: &'static [Feature<Self>];
    /// How `balance` breaks its results down.
    const TABLES: &'static [&'static Table];

    /// The pieces of a world that a search looks at, unless it is told which.
    fn pieces(setup: &Setup<Self::Rules>) -> Vec<Piece>;

    /// What to ask the generator for, to get a piece.
    fn request(setup: &Setup<Self::Rules>, piece: Piece) -> Result<Self::Request, PreviewError>;

    /// How an event that led to this state is marked on a timeline, if it is.
    #[cfg_attr(
        not(feature = "window"),
        expect(dead_code, reason = "only the window has a timeline")
    )]
    fn landmark(&self, event: &Self::Event) -> Option<Landmark>;

    /// Counts an event that led to this state.
    fn account(&self, event: &Self::Event, ledger: &mut Ledger);
}

/// A moment that a viewer may want to jump to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Landmark {
    pub kind: Mark,
    pub label: String,
}

/// The sorts of landmark, the least notable first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// A turn, a wave or a fight begins.
    Turn,
    /// The player gains something.
    Gain,
    /// The player is harmed.
    Loss,
    /// A new level, floor or depth.
    Chapter,
    Victory,
    Death,
}

impl Mark {
    pub fn labelled(self, label: impl Into<String>) -> Landmark {
        Landmark {
            kind: self,
            label: label.into(),
        }
    }
}
