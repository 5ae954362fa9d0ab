//! Reading and writing files so that nothing is lost: no overwriting unasked, no half-written
//! file, and no two writers.

mod disk;
mod document;
mod finding;
mod locked;
mod read;
mod recording;
mod replay_file;
mod scratch;

pub use self::disk::Disk;
pub use self::document::write_whole;
pub use self::finding::{files_under, recordings_under};
pub use self::locked::LockedFile;
pub use self::read::{is_standard, open_text, read_bytes, read_replay, read_text};
pub use self::recording::{save, save_in, shelter};
pub(crate) use self::replay_file::ReplayFile;
