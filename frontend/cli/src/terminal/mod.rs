//! The real terminal as a screen and a keyboard, and the list of saved games in it.

mod picker;
mod screen;

pub use self::picker::{Choice, pick};
pub use self::screen::RawTerminal;
