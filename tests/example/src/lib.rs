//! Mine, the example of `docs/adding-a-game.md`. It uses only what `sameseed-sdk` documents.

#[deny(clippy::disallowed_types)]
mod game;
mod scene;

pub use self::game::Mine;
