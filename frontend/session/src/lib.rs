//! Drives and records any game, alone or in lockstep with another machine.
//!
//! It opens no file, thread or socket. A host lends it those, through [`storage::Storage`],
//! [`jobs::Jobs`] and [`net::Network`].
//!
//! This crate is internal, and may change. `sameseed-sdk` exports the parts that are stable.

#![expect(
    clippy::missing_errors_doc,
    reason = "the crate is internal, and each error's type has its causes"
)]

pub mod calendar;
pub mod crash;
pub mod driver;
pub mod errands;
pub mod jobs;
pub mod library;
pub mod net;
pub mod printable;
pub mod program;
pub mod provenance;
pub mod seeds;
pub mod site;
pub mod storage;

use std::sync::Arc;

/// What a host lends to a game that is being played.
#[derive(Clone)]
pub struct Services {
    /// Where recordings and settings are kept.
    pub storage: Arc<dyn storage::Storage>,
    /// Where generators and bots work.
    pub jobs: Arc<dyn jobs::Jobs>,
}
