//! When an action is heard. Two actions of a game that are never heard together can have one key.

/// While the player has the game.
pub const PLAYING: u16 = 1 << 0;
/// In the theatre.
pub const WATCHING: u16 = 1 << 1;
/// In the pause menu.
pub const PAUSED: u16 = 1 << 2;
/// At a game's ending.
pub const ENDED: u16 = 1 << 3;
/// In a view that takes the place of a game's own, both in play and in the theatre.
pub const ASIDE: u16 = 1 << 4;
/// At all of those times.
pub const IN_GAME: u16 = PLAYING | WATCHING | PAUSED | ENDED | ASIDE;
/// On the title screen.
pub const TITLE: u16 = 1 << 5;
/// In the library.
pub const LIBRARY: u16 = 1 << 6;
/// In the seed browser.
pub const SEEDS: u16 = 1 << 7;
/// In the form for hosting or joining a match.
pub const LOBBY: u16 = 1 << 8;
/// In the form for going on with a match.
pub const RECONNECTING: u16 = 1 << 9;
/// In the theatre's dialog of ways to send a recording.
pub const SENDING: u16 = 1 << 10;
/// In the settings.
pub const SETTING_UP: u16 = 1 << 11;
/// In a question or a notice.
pub const DIALOG: u16 = 1 << 12;
/// On every screen, unless text is being typed.
pub const EVERYWHERE: u16 = ALWAYS >> 1;
/// On every screen, even while text is typed.
pub const ALWAYS: u16 = u16::MAX;
