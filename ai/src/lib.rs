//! Sameseed's opponents, and the bots that play from the player's seat.
//!
//! A bot sees only its side's view, and its commands are logged like a player's, so playback never
//! runs anything here.

#![no_std]
#![deny(clippy::disallowed_types, clippy::float_arithmetic)]

extern crate alloc;
#[cfg(test)]
extern crate std;

// These are public only for Sameseed's other crates, and may change. Clippy must see them, to
// require their documentation.
#[cfg_attr(not(clippy), doc(hidden))]
pub mod breach;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod caverns;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod tactics;

mod defense;
mod evolution;

use alloc::boxed::Box;

use sameseed_core::{Game, Rng};

/// Gives one side's commands.
pub trait Bot<G: Game>: Send {
    /// The next command, asked for whenever the side may give one. `None` lets the clock step, so
    /// it is an answer only while the game awaits the clock.
    fn act(&mut self, view: &G::View<'_>) -> Option<G::Command>;
}

/// A bot that can be chosen by name.
pub struct BotKind<G: Game> {
    /// Its name on the command line and in headers.
    pub name: &'static str,
    /// How it plays, in a line.
    pub about: &'static str,
    /// Makes one, which draws any randomness from the given stream.
    pub new: fn(Rng) -> Box<dyn Bot<G>>,
}

/// A game that bots can play.
pub trait Bots: Game {
    /// Every bot. The first is named `default`.
    const BOTS: &'static [BotKind<Self>];

    /// Any command at all, often an illegal one, for the monkey of `soak`.
    fn random_command(view: &Self::View<'_>, rng: &mut Rng) -> Self::Command;
}
