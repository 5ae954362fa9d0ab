//! Mine, the example of `docs/adding-a-game.md`. It uses only what `sameseed-sdk` documents.

mod game;
mod scene;

pub use self::game::Mine;
