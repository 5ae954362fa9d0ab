//! Sameseed's procedural generators.
//!
//! When a game awaits content, the driver asks [`Generate::generate`] and logs the answer, so
//! playback never runs anything here. A result depends on the setup and the request alone.

#![no_std]
#![deny(clippy::disallowed_types, clippy::float_arithmetic)]

extern crate alloc;
#[cfg(test)]
extern crate std;

// These are public only for Sameseed's other crates, and may change. Clippy must see them, to
// require their documentation.
#[cfg_attr(not(clippy), doc(hidden))]
pub mod automaton;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod defense;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod evolution;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod tactics;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod wfc;

mod annealing;
mod audit;
mod breach;
mod caverns;

use sameseed_core::{Game, Setup};

pub use audit::{AuditError, audit};

/// A game whose content can be generated.
pub trait Generate: Game {
    /// The answer to a request.
    ///
    /// # Errors
    /// If the rules ask for something that cannot be made.
    fn generate(
        setup: &Setup<Self::Rules>,
        request: &Self::Request,
    ) -> Result<Self::Content, GenerateError>;
}

/// The generator used up its budget of work without meeting the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("these rules leave no way to generate {0}")]
pub struct GenerateError(&'static str);

impl GenerateError {
    /// For what could not be made, such as `"a path of that length"`.
    pub const fn new(what: &'static str) -> Self {
        Self(what)
    }
}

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
