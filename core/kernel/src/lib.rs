//! Sameseed's deterministic kernel. It knows no game.
//!
//! A game's state is a pure function of its rules, its seed and its log. A [`Recorder`] writes the
//! log, a [`Playback`] replays and verifies it, and a [`Timeline`] seeks in it. All three are
//! written against the [`Game`] trait. Nothing here does I/O, reads a clock or uses floats.

#![no_std]
#![deny(clippy::disallowed_types, clippy::float_arithmetic)]

extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod limits;
pub mod math;
pub mod replay;
pub mod rules;

// It is public only for Sameseed's other crates. Clippy must see it, to require its documentation.
#[cfg_attr(not(clippy), doc(hidden))]
pub mod grid;

mod described;
mod encoding;
mod game;
mod hash;
mod options;
mod playback;
mod recorder;
mod rng;
mod seed;
mod simulation;
mod timeline;
mod work;

pub use described::Described;
#[doc(hidden)]
pub use encoding::later_field;
pub use game::{Awaits, BrokenInvariant, Game, Outcome, Parts, Setup, Side, Sides, Step, Summary};
pub use hash::Hash;
pub use options::{OptionError, Options};
pub use playback::{Fault, Mismatch, Playback};
pub use recorder::{Journal, RecordError, Recorder};
pub use rng::Rng;
pub use seed::{Seed, SeedError};
pub use simulation::{Refused, SetupError, Simulation, Tick};
pub use timeline::{Observer, Timeline};
pub use work::{Meter, Work, WorkLimit};

/// Property tests draw the same cases on every run.
#[cfg(test)]
fn seeded_cases(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
