//! Mine as it is before it has a scene: only `game.rs` is used.

use sameseed_sdk::{Plain, Program};

fn main() -> std::process::ExitCode {
    Program::new()
        .named("Mine plain")
        .game::<Plain<mine::Mine>>()
        .run()
}
