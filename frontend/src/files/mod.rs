//! Reading and writing files so that nothing is lost: no overwriting unasked, no half-written
//! file, and no two writers.

mod error;
mod gif;
#[cfg(feature = "window")]
mod keepsake;
mod locked;
mod read;
mod replay_file;
mod source;
mod whole;

#[cfg(feature = "window")]
pub use error::Refuge;
pub use error::{FileError, Problem};
pub use gif::Gif;
#[cfg(feature = "window")]
pub use keepsake::keep;
pub use locked::{LockedFile, Overwrite};
#[cfg(any(fuzzing, test))]
pub use read::decode;
pub use read::{is_standard, read_replay, read_text};
pub use replay_file::{Destination, ReplayFile};
pub use source::{Source, label};
#[cfg(feature = "window")]
pub use whole::set_aside;
pub use whole::write_whole;
