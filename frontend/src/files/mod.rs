//! Reading and writing files so that nothing is lost: no overwriting unasked, no half-written
//! file, and no two writers.

#[cfg(feature = "window")]
mod edited;
mod error;
mod finding;
mod gif;
#[cfg(feature = "window")]
mod keepsake;
mod locked;
mod read;
mod recording;
mod replay_file;
mod scratch;
mod source;
mod whole;

#[cfg(feature = "window")]
pub use edited::update_toml;
#[cfg(feature = "window")]
pub use error::Refuge;
pub use error::{FileError, Problem};
pub use finding::{is_recording, recordings_under};
pub use gif::Gif;
#[cfg(feature = "window")]
pub use keepsake::keep;
pub use locked::{LockedFile, Overwrite};
#[cfg(any(fuzzing, test))]
pub use read::decode;
pub use read::{is_standard, open_text, read_replay, read_text};
pub use recording::{save, save_in, save_over, shelter};
pub use replay_file::{Destination, ReplayFile, SaveNews};
pub use source::{Source, label};
#[cfg(feature = "window")]
pub use whole::set_aside;
pub use whole::write_whole;
