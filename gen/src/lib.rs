//! Sameseed's procedural generators.
//!
//! When a game awaits content, the driver asks [`Generate::generate`] and logs the answer, so
//! playback never runs anything here. A result depends on the setup and the request alone.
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
pub mod automaton;
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod breach;
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod defense;
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod evolution;
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod tactics;
#[cfg(feature = "games")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod wfc;

#[cfg(feature = "games")]
mod annealing;
mod audit;
#[cfg(feature = "games")]
mod caverns;

use sameseed_kernel::{Game, Meter, Setup};

pub use audit::{AuditError, audit, audit_with};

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

    /// Like [`Generate::generate`], for rules that a stranger may have chosen. A generator that
    /// rules can make slow counts its work, and gives up with any result once the meter is spent.
    ///
    /// # Errors
    /// As for [`Generate::generate`].
    fn generate_within(
        setup: &Setup<Self::Rules>,
        request: &Self::Request,
        _meter: &Meter,
    ) -> Result<Self::Content, GenerateError> {
        Self::generate(setup, request)
    }
}

/// The answer to a request, if it takes no more work than an audit would allow.
///
/// # Errors
/// If it takes more, or the rules ask for something that cannot be made.
pub fn generate_limited<G: Generate>(
    setup: &Setup<G::Rules>,
    request: &G::Request,
) -> Result<G::Content, GenerateError> {
    let meter = Meter::limited();
    let content = G::generate_within(setup, request, &meter);
    match meter.is_spent() {
        true => Err(GenerateError("the next content within the limit on work")),
        false => content,
    }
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
#[cfg(all(test, feature = "games"))]
fn seeded_cases(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
