//! The tools that look into any game's recordings. Each is written once, against the `Game` trait.

pub mod against;
#[cfg(feature = "window")]
pub mod chronicle;
pub mod diff;
pub mod fields;
pub mod ledger;
pub mod objects;
mod performer;
pub mod process;
pub mod repair;
pub mod script;
pub mod shrink;
pub mod transcript;

#[cfg(test)]
pub mod planted;
#[cfg(test)]
mod tests;
