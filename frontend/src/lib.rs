//! Sameseed: the five games, as one program.
//!
//! As a library it has all of `sameseed-sdk`. So [`bot_replay`] makes a recording, [`audit`] checks one
//! against its seed, and [`program`] can be given more games. For a program with only your own, depend
//! on `sameseed-sdk` instead.

#[cfg(target_family = "wasm")]
use sameseed_screens::registry::GameEntry;
#[cfg(not(target_family = "wasm"))]
#[doc(inline)]
pub use sameseed_sdk::*;

/// The games, in the order of menus. This is the only place that lists them.
pub static GAMES: [&GameEntry; 5] = [
    &sameseed_caverns::GAME,
    &sameseed_defense::GAME,
    &sameseed_evolution::GAME,
    &sameseed_tactics::GAME,
    &sameseed_breach::GAME,
];

/// The `sameseed` program, before it is run.
#[cfg(not(target_family = "wasm"))]
pub fn program() -> Program {
    let named = Program::new().named("Sameseed");
    GAMES.into_iter().fold(named, Program::entry)
}

/// Runs the `sameseed` program with this process's arguments. On Windows, whose shells do not, it
/// expands any `*` or `?` in them that is not in quotes.
#[cfg(not(target_family = "wasm"))]
pub fn run() -> std::process::ExitCode {
    program().run()
}
