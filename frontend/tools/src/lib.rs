//! The tools that look into any game's recordings and worlds.
//!
//! Each is written once, against a game's traits. [`GameTools`] offers them with the game's type
//! hidden, so whatever calls them is compiled once.
//!
//! This crate is internal, and may change. `sameseed-sdk` exports the parts that are stable.

#![expect(
    clippy::missing_errors_doc,
    reason = "the crate is internal, and each error's type has its causes"
)]

pub mod analysis;
pub mod attempt;
pub mod bisect;
pub mod coverage;
pub mod diff;
pub mod examination;
pub mod expression;
pub mod fields;
pub mod find;
pub mod golden;
pub mod history;
pub mod ledger;
pub mod outside;
pub mod preview;
pub mod repair;
pub mod review;
pub mod rivalry;
pub mod score;
pub mod script;
pub mod search;
pub mod shrink;
pub mod soak;
pub mod stand_in;
pub mod totals;
pub mod transcript;
pub mod triage;
pub mod worlds;

mod game_tools;
mod moments;
mod objects;
mod performer;
mod qa_tools;
mod schema;
mod sieve;
mod tools_of;

pub use self::game_tools::{Comparison, DemoError, GameTools, PlayError, Snapshot, Verified};
pub use self::objects::OBJECT_BYTES;
pub use self::qa_tools::QaTools;
pub use self::tools_of::ToolsOf;
