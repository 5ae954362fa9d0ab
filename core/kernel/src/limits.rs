//! The stated limits on untrusted input. Each is far above real use. Input past a limit of size is
//! refused before any of it is simulated, and input past one of [`Work`] as soon as it gets there.

use crate::Work;

/// The size of a replay file.
pub const FILE_BYTES: usize = 136 << 20;
/// The size of a replay's log once decompressed.
pub const LOG_BYTES: usize = 32 << 20;
/// The size of one header, command or piece of content.
pub const RECORD_BYTES: usize = 1 << 20;
/// The length of a recording: over 55 hours at 20 ticks a second.
pub const TICKS: u32 = 4_000_000;
/// The longest gap between checkpoints that a recording may choose.
pub const CHECK_EVERY_TICKS: u32 = 100_000;
/// The length of a seed, in UTF-8 bytes.
pub const SEED_BYTES: usize = 4096;
/// The length of a recording's name, in UTF-8 bytes.
pub const NAME_BYTES: usize = 1024;
/// The length of a player's name, in UTF-8 bytes.
pub const PLAYER_BYTES: usize = 128;
/// The number of notes in a recording.
pub const NOTES: usize = 200;
/// The length of a note, in UTF-8 bytes.
pub const NOTE_BYTES: usize = 1024;
/// The size of a rules file.
pub const RULES_BYTES: usize = 512 << 10;
/// The number of take-overs in a recording.
pub const TAKE_OVERS: usize = 1000;

/// The work of any one tick.
pub const TICK_WORK: Work = Work(20_000_000);
/// The work that any stretch of a recording may take, beyond what its ticks allow.
pub const BURST_WORK: Work = Work(400_000_000);
/// What each tick allows for playing a recording.
pub const PLAY_WORK_PER_TICK: Work = Work(40_000);
/// What each tick allows for auditing one: for its generators and its computer opponent.
pub const AUDIT_WORK_PER_TICK: Work = Work(2_000_000);
