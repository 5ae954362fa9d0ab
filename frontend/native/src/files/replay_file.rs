//! The file of a game being played.
//!
//! It is looked at before each write. One that has been deleted is written again, and if another has
//! taken its place, the game goes on in a new file beside that. If saving fails, it warns once and
//! the game goes on.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use sameseed_kernel::Journal;
use sameseed_kernel::replay::{Appender, Replay};
use sameseed_session::storage::{Overwrite, Save, SaveNews, StorageError, about, names, readable};

use super::locked::LockedFile;
use super::read::open_regular;
use super::recording::shelter;

/// How often a file is looked at while nothing is being written to it.
const WATCH_INTERVAL: Duration = Duration::from_millis(500);

/// A [`Journal`] that writes each record through to the system.
pub struct ReplayFile {
    /// Where it is, or is to be.
    place: PathBuf,
    held: Option<(LockedFile, Fingerprint)>,
    /// All that the file should hold.
    bytes: Vec<u8>,
    appender: Appender,
    standing: Standing,
    news: Option<SaveNews>,
    last_watched: Instant,
}

/// How the file stands to the bytes that it should hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// It has the same game, as it was saved before. Unless that changes, one that `is_final` is
    /// never written to.
    Untouched { is_final: bool },
    /// It has them.
    Current,
    /// A write has failed.
    Behind,
}

/// A file's length and its last checksum, which covers all that is before it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Fingerprint(u64, [u8; 4]);

impl Fingerprint {
    fn of_bytes(bytes: &[u8]) -> Self {
        let checksum = bytes.last_chunk().copied().unwrap_or_default();
        Self(bytes.len() as u64, checksum)
    }

    /// Leaves the file at its end.
    fn of_file(file: &mut File) -> io::Result<Self> {
        let mut checksum = [0; 4];
        let start = file.seek(SeekFrom::End(-4))?;
        file.read_exact(&mut checksum)?;
        Ok(Self(start + 4, checksum))
    }

    fn at(path: &Path) -> Option<Self> {
        Self::of_file(&mut open_regular(path).ok()?).ok()
    }
}

impl ReplayFile {
    /// Starts the file that the user named, with the recording so far.
    pub fn create(
        path: &Path,
        overwrite: Overwrite,
        replay: &Replay,
    ) -> Result<Self, StorageError> {
        let mut this = Self::unwritten(path.into(), replay)?;
        this.hold(LockedFile::create(path, &this.bytes, overwrite)?);
        Ok(this)
    }

    /// Starts a file at a place or, if that is taken, beside it. A failure to write is only news.
    pub fn create_near(place: PathBuf, replay: &Replay) -> Result<Self, StorageError> {
        let mut this = Self::unwritten(place, replay)?;
        this.news = this.store().err().map(SaveNews::Stopped);
        Ok(this)
    }

    /// Takes up a saved game, whose file is left as it is until there is more to put in it. One that
    /// `is_final`, being closed or over, needs no closing either.
    pub fn reopen(file: LockedFile, replay: &Replay, is_final: bool) -> Result<Self, StorageError> {
        let mut this = Self::unwritten(file.target().into(), replay)?;
        let stored = Fingerprint::at(file.target());
        this.held = stored.map(|stored| (file, stored));
        this.standing = Standing::Untouched { is_final };
        Ok(this)
    }

    fn unwritten(place: PathBuf, replay: &Replay) -> Result<Self, StorageError> {
        let (bytes, appender) = replay.to_appendable_bytes();
        Ok(Self {
            bytes: about(&place, || readable(bytes))?,
            place,
            held: None,
            appender,
            standing: Standing::Behind,
            news: None,
            last_watched: Instant::now(),
        })
    }

    /// Whether the file is as this last left it.
    fn is_intact(&self) -> bool {
        (self.held.as_ref())
            .is_some_and(|(_, stored)| Fingerprint::at(&self.place) == Some(*stored))
    }

    fn hold(&mut self, file: LockedFile) {
        self.place = file.target().into();
        self.held = Some((file, Fingerprint::of_bytes(&self.bytes)));
        self.standing = Standing::Current;
    }

    /// Writes all the bytes, over no file but the game's own, and gives the path.
    fn store(&mut self) -> Result<PathBuf, StorageError> {
        let is_intact = self.is_intact();
        let file = match self.held.take().filter(|_| is_intact) {
            None => LockedFile::create_near(&self.place, &self.bytes)?,
            Some((mut file, stored)) => match file.replace(&self.bytes) {
                Ok(()) => file,
                Err(error) => {
                    self.held = Some((file, stored));
                    return Err(error);
                }
            },
        };
        let path = file.path().into();
        self.hold(file);
        Ok(path)
    }

    /// Stores the bytes, with news of whatever is out of the ordinary.
    fn mend(&mut self) {
        let (was_behind, old_place) = (self.standing == Standing::Behind, self.place.clone());
        let was_safe = !was_behind && self.is_intact();
        self.news = match self.store() {
            Ok(_) if was_safe => return,
            Ok(path) if was_behind || self.place == old_place => Some(SaveNews::Restored(path)),
            Ok(path) => Some(SaveNews::Moved(path)),
            Err(_) if was_behind => return,
            Err(error) => {
                self.standing = Standing::Behind;
                Some(SaveNews::Stopped(error))
            }
        };
    }

    /// Adds the bytes from `start` on to the end of the file, if that is as it was left.
    fn extend(&mut self, start: usize) -> Option<()> {
        let (_, stored) = self.held.as_mut().filter(|_| self.place.is_file())?;
        let mut file = open_to_write(&self.place).ok()?;
        (Fingerprint::of_file(&mut file).ok()? == *stored).then_some(())?;

        if file.write_all(&self.bytes[start..]).is_err() {
            // What was written of the frame must not make the file look like another's.
            let _ = file.set_len(stored.0);
            return None;
        }
        *stored = Fingerprint::of_bytes(&self.bytes);
        Some(())
    }
}

impl Save for ReplayFile {
    fn path(&self) -> Option<&Path> {
        self.held.as_ref().map(|(file, _)| file.path())
    }

    fn rewrite(&mut self, replay: &Replay) {
        (self.bytes, self.appender) = replay.to_appendable_bytes();
        self.mend();
    }

    fn take_news(&mut self) -> Option<SaveNews> {
        if self.news.is_none() && self.last_watched.elapsed() >= WATCH_INTERVAL {
            if self.standing == Standing::Behind || !self.is_intact() {
                self.mend();
            }
            self.last_watched = Instant::now();
        }
        self.news.take()
    }

    fn relocate(&mut self, folder: &Path, replay: &Replay) -> Result<PathBuf, StorageError> {
        let mut moved = Self::unwritten(folder.join(names::of_recording(replay.header())), replay)?;
        let path = moved.store()?;
        *self = moved;
        Ok(path)
    }

    fn close(mut self: Box<Self>, replay: &Replay) -> Result<PathBuf, StorageError> {
        let is_safe = self.standing != Standing::Behind && self.is_intact();
        if let (true, Standing::Untouched { is_final: true }, Some(path)) =
            (is_safe, self.standing, self.path())
        {
            return Ok(path.into());
        }

        self.bytes = about(&self.place, || readable(replay.to_bytes()))?;
        self.store().map_err(|error| match is_safe {
            true => error,
            false => shelter(replay, error),
        })
    }
}

impl Journal for ReplayFile {
    fn append(&mut self, record: &[u8]) {
        let start = self.bytes.len();
        self.appender.append(record, &mut self.bytes);
        let is_added = self.standing == Standing::Current && self.extend(start).is_some();
        if !is_added && self.standing != Standing::Behind {
            self.mend();
        }
    }

    fn sync(&mut self) {
        let sync = || open_to_write(&self.place)?.sync_data();
        if self.standing == Standing::Current && (!self.is_intact() || sync().is_err()) {
            self.mend();
        }
    }
}

fn open_to_write(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).open(path)
}
