//! Sameseed's frontend: the driver, files, the command line, the terminal view and the window.
//!
//! It knows no game's rules. As a library it offers what tests and benchmarks need: [`bot_replay`]
//! makes a recording, and [`audit`] checks one against its seed.

mod commands;
mod crash;
mod driver;
mod files;
#[cfg(any(fuzzing, test))]
pub mod fuzz;
mod games;
mod home;
mod interruption;
mod library;
mod net;
#[cfg(feature = "window")]
mod phrasing;
mod printable;
#[cfg(feature = "window")]
mod profile;
mod provenance;
mod qa;
mod search;
mod seeds;
mod terminal;
#[cfg(feature = "window")]
mod window;

pub use commands::run;
pub use driver::{AuditError, DriveError, Driven, audit, bot_replay};
