//! The registry of games, and what each must offer besides its rules, generators and bots.
//!
//! This is the only place that lists the games. Tools reach one through [`with_game!`].

pub mod breach;
pub mod caverns;
pub mod defense;
pub mod evolution;
pub mod tactics;

mod study;

use std::fmt;

use image::RgbImage;
use sameseed_core::grid::Tile;
use sameseed_core::replay::Header;
use sameseed_core::{Game, Setup, Tick, limits};
use sameseed_gen::GenerateError;
use serde_json::{Map, Value};

pub use self::study::{Landmark, Mark, Studied};

use crate::driver::Session;
use crate::terminal::{Terminal, TerminalError};

/// Makes [`GameId`] and [`with_game!`] from one list. It takes `$` as its first token, which is how
/// a macro defines another.
macro_rules! registry {
    ($dollar:tt $($id:ident => $game:ty,)*) => {
        /// One of the games.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum GameId {
            $($id,)*
        }

        impl GameId {
            /// Every game, in the order of menus.
            pub const ALL: &[Self] = &[$(Self::$id,)*];
        }

        /// Evaluates an expression with a name bound to a game's type:
        /// `with_game!(id, G => G::NAME)`.
        macro_rules! with_game {
            ($dollar id:expr, $dollar name:ident => $dollar body:expr) => {
                match $dollar id {
                    $($crate::games::GameId::$id => {
                        type $dollar name = $game;
                        $dollar body
                    })*
                }
            };
        }
        pub(crate) use with_game;
    };
}

registry! { $
    Caverns => sameseed_core::caverns::Caverns,
    Defense => sameseed_core::defense::Defense,
    Evolution => sameseed_core::evolution::Evolution,
    Tactics => sameseed_core::tactics::Tactics,
    Breach => sameseed_core::breach::Breach,
}

/// A name that is no game's.
#[derive(Debug, thiserror::Error)]
#[error("unknown game {0:?}; this build has: {names}", names = GameId::names())]
pub struct UnknownGame(String);

impl GameId {
    /// The game that a recording is of.
    pub fn of(header: &Header) -> Result<Self, UnknownGame> {
        Self::named(&header.game)
    }

    /// The game with a name.
    pub fn named(name: &str) -> Result<Self, UnknownGame> {
        let game = Self::ALL.iter().find(|game| game.name() == name);
        game.copied().ok_or_else(|| UnknownGame(name.into()))
    }

    /// Its name in headers and on the command line.
    pub fn name(self) -> &'static str {
        with_game!(self, G => G::NAME)
    }

    fn names() -> String {
        let names: Vec<_> = Self::ALL.iter().map(|game| game.name()).collect();
        names.join(", ")
    }
}

/// How the command line and the terminal show a game.
pub trait Presented: Studied {
    /// The recording that `demo` plays.
    const DEMO: &'static [u8];
    /// Its terminal view, if it has one.
    const TERMINAL: Option<TerminalView<Self>> = None;

    /// How long a bot plays unless it is told: to the end, if a game with this setup has one.
    fn usual_length(_setup: &Setup<Self::Rules>) -> Tick {
        Tick(limits::TICKS)
    }

    /// Generates a piece of content, for `gen` to show.
    fn preview(setup: &Setup<Self::Rules>, piece: Piece) -> Result<impl Preview, PreviewError>;
}

/// Plays a session in the terminal until the player leaves.
pub type TerminalView<G> = fn(&mut Terminal, &mut Session<G>) -> Result<(), TerminalError>;

/// Which piece of a world `gen` is asked for. With neither field set, it is the first.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// A level, counted from 1.
    pub level: Option<u32>,
    /// A region of an endless map.
    pub region: Option<Tile>,
}

impl fmt::Display for Piece {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.region {
            Some(region) => write!(formatter, "region {region}"),
            None => write!(formatter, "level {}", self.level.unwrap_or(1)),
        }
    }
}

/// Generated content, in each form that `gen` shows.
pub trait Preview {
    /// Lines of plain text.
    fn text(&self) -> String;

    /// The keys of its JSON.
    fn json(&self) -> Map<String, Value>;

    /// A picture.
    fn picture(&self) -> RgbImage;
}

/// Why `gen` has nothing to show.
#[derive(Debug, thiserror::Error)]
pub enum PreviewError {
    /// The game has no such piece. The text says what it has.
    #[error("{0}")]
    NoSuchPiece(String),
    /// The generator failed.
    #[error(transparent)]
    Generate(#[from] GenerateError),
}
