//! When an action is heard. Two actions of a game that are never heard together can have one key.

/// While the player has the game.
pub const PLAYING: u8 = 1 << 0;
/// In the theatre.
pub const WATCHING: u8 = 1 << 1;
/// In the pause menu.
pub const PAUSED: u8 = 1 << 2;
/// At a game's ending.
pub const ENDED: u8 = 1 << 3;
/// In a view that takes the place of a game's own, both in play and in the theatre.
pub const ASIDE: u8 = 1 << 4;
/// At all of those times.
pub const IN_GAME: u8 = PLAYING | WATCHING | PAUSED | ENDED | ASIDE;
/// On every screen, even while text is typed.
pub const ALWAYS: u8 = u8::MAX;
