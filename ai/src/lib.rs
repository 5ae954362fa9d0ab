//! Sameseed's opponents, and the bots that play from the player's seat.
//!
//! A bot sees only its side's view, and its commands are logged like a player's, so playback never
//! runs anything here. An audit does: it holds each [computer opponent](Opponents) to its moves, so
//! an opponent is frozen with its edition. A bot in a player's seat may change at any time.
//!
//! Without the feature `games`, this crate has only what any game needs, and none of Sameseed's own.

#![no_std]
#![deny(clippy::disallowed_types, clippy::float_arithmetic)]

extern crate alloc;
#[cfg(test)]
extern crate std;

// These are public only for Sameseed's other crates, and may change. Clippy must see them, to
// require their documentation.
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod breach;
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod caverns;
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod tactics;

#[cfg(feature = "games")]
mod defense;
#[cfg(feature = "games")]
mod evolution;
mod opponents;

use alloc::boxed::Box;

use sameseed_kernel::{Game, Meter, Rng, Seed, Side};

pub use opponents::Opponents;

/// Gives one side's commands.
pub trait Bot<G: Game>: Send {
    /// The next command, asked for whenever the side may give one. `None` lets the clock step, so
    /// it is an answer only while the game awaits the clock.
    fn act(&mut self, view: &G::View<'_>) -> Option<G::Command>;

    /// Like [`Bot::act`], under rules that a stranger may have chosen. An opponent that rules can make
    /// slow counts its work, and gives up with any answer once the meter is spent.
    fn act_within(&mut self, view: &G::View<'_>, _meter: &Meter) -> Option<G::Command> {
        self.act(view)
    }

    /// Whether a logged answer is one that it could have given, from which it then goes on. It counts
    /// its work as [`Bot::act_within`] does.
    fn follow(&mut self, view: &G::View<'_>, logged: Option<&G::Command>, meter: &Meter) -> bool {
        self.act_within(view, meter).as_ref() == logged
    }

    /// Like [`Bot::follow`], for a saved game that is being continued. A bot that keeps nothing
    /// between moves can save the time.
    fn recall(&mut self, view: &G::View<'_>, logged: Option<&G::Command>) {
        self.follow(view, logged, &Meter::unlimited());
    }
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

impl<G: Game> BotKind<G> {
    /// One for a side of the game with a seed.
    pub fn seated(&self, seed: &Seed, side: Side) -> Box<dyn Bot<G>> {
        (self.new)(seed.stream(format_args!("bot/{}", side.0)))
    }
}

/// A game that bots can play.
pub trait Bots: Game {
    /// Every bot. The first is named `default`.
    const BOTS: &'static [BotKind<Self>];

    /// Any command at all, often an illegal one, for the monkey of `soak`.
    fn random_command(view: &Self::View<'_>, rng: &mut Rng) -> Self::Command;
}
