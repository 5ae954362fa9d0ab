//! What a game tells the tools about itself, beyond its rules, its generator and its bots.

use sameseed_kernel::{Awaits, Described, Game, Setup, Tick, limits};
use sameseed_session::driver::Driven;

use crate::attempt::{Ghost, Stage};
use crate::ledger::{Ledger, Table};
use crate::preview::{BoardPreview, Piece, Preview, PreviewError};
use crate::review::Coach;
use crate::score::Score;
use crate::search::Feature;

/// What races, reviews, the theatre, `gen`, `search` and `balance` can say about a game. Everything but the game has a
/// default.
///
/// A crate that owns the game's type implements this for that type. Any other uses a marker type.
pub trait Analysis: 'static {
    /// The game.
    type Game: Driven + Described;

    /// The bytes of the recording that `demo` plays. With none, the default bot plays seed 1.
    const DEMO: Option<&'static [u8]> = None;
    /// Command lines for `--help` that suit only this game, without the program's name.
    const EXAMPLES: &'static [&'static str] = &[];
    /// What its worlds can be searched by.
    const FEATURES: &'static [Feature<Self::Game>] = &[];
    /// How `balance` breaks its results down.
    const TABLES: &'static [&'static Table] = &[];
    /// The options of its daily game, if it has one. They should make a game of five to ten minutes.
    const DAILY: Option<&'static [(&'static str, &'static str)]> = None;
    /// How a review judges its moves. With none, a review only plots the score.
    const COACH: Option<Coach<Self::Game>> = None;

    /// The first side's score. The default is the first figure of the game's summary.
    fn score(state: &Self::Game) -> Score {
        let first = state.summary().figures.into_iter().take(1);
        first.fold(Score::default(), |score, (name, value)| {
            score.with(name, value, 1)
        })
    }

    /// How far the game has come. With none, attempts are compared tick by tick.
    fn stage(_state: &Self::Game) -> Option<Stage> {
        None
    }

    /// Where the first side's own pieces stand. It must hold nothing else, since a rival will see it.
    fn ghost(_state: &Self::Game) -> Ghost {
        Ghost::default()
    }

    /// An option in a few words, such as `500 turns`, unless it goes without saying.
    fn option_in_words(name: &str, value: &str) -> Option<String> {
        Some(format!("{name} {value}"))
    }

    /// How long a bot plays unless it is told: to the end, if a game with this setup has one.
    fn usual_length(_setup: &SetupOf<Self>) -> Tick {
        Tick(limits::TICKS)
    }

    /// The pieces of a world that a search looks at, unless it is told which.
    fn pieces(_setup: &SetupOf<Self>) -> Vec<Piece> {
        vec![Piece::FIRST]
    }

    /// What to ask the generator for, to get a piece. The default knows only the first.
    ///
    /// # Errors
    /// If the game has no such piece.
    fn request(
        setup: &SetupOf<Self>,
        piece: Piece,
    ) -> Result<<Self::Game as Game>::Request, PreviewError> {
        let first = Self::Game::new(setup).map(|state| state.awaits());
        let problem = match (first, piece.level.unwrap_or(1), piece.region) {
            (Ok(Awaits::Content(request)), 1, None) => return Ok(request),
            (Ok(Awaits::Content(_)), ..) => "can show only its first level",
            _ => "does not start with generated content",
        };
        Err(PreviewError::NoSuchPiece(format!(
            "{} {problem}",
            Self::Game::NAME
        )))
    }

    /// Generates a piece, for `gen` and the seed browser to show. The default is the game's
    /// [board](Game::board) once it has taken the piece in.
    ///
    /// # Errors
    /// If the game has no such piece, or it cannot be generated.
    fn preview(setup: &SetupOf<Self>, piece: Piece) -> Result<Box<dyn Preview>, PreviewError> {
        let request = Self::request(setup, piece)?;
        Ok(Box::new(BoardPreview::generate::<Self::Game>(
            setup, &request,
        )?))
    }

    /// How an event that led to `state` is marked on a timeline, if it is.
    fn landmark(_state: &Self::Game, _event: &<Self::Game as Game>::Event) -> Option<Landmark> {
        None
    }

    /// Counts an event that led to `state`, in the [tables](Analysis::TABLES).
    fn account(_state: &Self::Game, _event: &<Self::Game as Game>::Event, _ledger: &mut Ledger) {}
}

/// What the game of an [`Analysis`] starts from.
pub type SetupOf<A> = Setup<<<A as Analysis>::Game as Game>::Rules>;

/// A moment that a viewer may want to jump to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Landmark {
    /// Which sort it is.
    pub kind: Mark,
    /// What happened, in a few words.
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
    /// A battle or the game is won.
    Victory,
    /// The player dies or loses.
    Death,
}

impl Mark {
    /// A landmark of this sort.
    pub fn labelled(self, label: impl Into<String>) -> Landmark {
        Landmark {
            kind: self,
            label: label.into(),
        }
    }
}
