//! The rules of Sameseed's games, and the kernel that plays them, from `sameseed-kernel`.
//!
//! A game's state is a pure function of its rules, its seed and its log. A [`Recorder`] writes the
//! log, a [`Playback`] replays and verifies it, and a [`Timeline`] seeks in it. All three are
//! written against the [`Game`] trait. Nothing here does I/O, reads a clock or uses floats.
//!
//! What is documented here keeps working in later releases. Each game's own types and methods are
//! hidden: they are public only for Sameseed's other crates, and may change.
//!
//! ```
//! use sameseed_core::games::Caverns;
//! use sameseed_core::replay::{Header, Replay};
//! use sameseed_core::{Playback, Recorder, Seed};
//!
//! let recorder = Recorder::<Caverns>::new(Header::new::<Caverns>(Seed::new("moss")?))?;
//! let file = recorder.closed_replay().to_bytes();
//!
//! let mut playback = Playback::<Caverns>::new(Replay::from_bytes(&file)?)?;
//! assert_eq!(playback.verify()?, recorder.simulation().hash());
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

#![no_std]
#![deny(clippy::disallowed_types, clippy::float_arithmetic)]

extern crate alloc;
#[cfg(test)]
extern crate std;

// Clippy must see these, to require their documentation.
#[cfg_attr(not(clippy), doc(hidden))]
pub mod breach;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod caverns;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod defense;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod evolution;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod tactics;

mod flaw;

/// The games, to be used through the [`Game`] trait.
pub mod games {
    #[doc(inline)]
    pub use crate::breach::Breach;
    #[doc(inline)]
    pub use crate::caverns::Caverns;
    #[doc(inline)]
    pub use crate::defense::Defense;
    #[doc(inline)]
    pub use crate::evolution::Evolution;
    #[doc(inline)]
    pub use crate::tactics::Tactics;
}

#[doc(hidden)]
pub use sameseed_kernel::grid;
#[doc(inline)]
pub use sameseed_kernel::{
    Awaits, BrokenInvariant, Described, Fault, Game, Hash, Journal, Meter, Mismatch, Observer,
    OptionError, Options, Outcome, Parts, Playback, RecordError, Recorder, Refused, Rng, Seed,
    SeedError, Setup, SetupError, Side, Sides, Simulation, Step, Summary, Tick, Timeline, Work,
    WorkLimit, limits, math, replay, rules,
};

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
