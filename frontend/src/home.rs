//! Where Sameseed keeps its data, and what a new recording's file is called.

use std::env;
use std::path::{Path, PathBuf};

use directories::ProjectDirs;
use sameseed_core::replay::Header;

const REPLAY_EXTENSION: &str = "replay";
const HOME_VARIABLE: &str = "SAMESEED_HOME";
/// Leaves room for a game's name and a number within any file system's limit.
const STEM_BYTES: usize = 64;

/// The folder of the player's settings and recordings. It need not exist yet.
#[derive(Clone, Debug)]
pub struct Home(PathBuf);

/// The system names no folder for data.
#[derive(Debug, thiserror::Error)]
#[error("there is no home folder to keep games in; set {HOME_VARIABLE} to one")]
pub struct NoHome;

impl Home {
    /// The folder named by `SAMESEED_HOME`, or else the system's usual one.
    pub fn find() -> Result<Self, NoHome> {
        let chosen = env::var_os(HOME_VARIABLE).filter(|folder| !folder.is_empty());
        let usual = || Some(ProjectDirs::from("", "", "Sameseed")?.data_dir().into());

        let folder = chosen.map(PathBuf::from).or_else(usual);
        folder.map(Self::at).ok_or(NoHome)
    }

    /// The home in this folder.
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self(folder.into())
    }

    /// The window's settings file.
    #[cfg(feature = "window")]
    pub fn settings(&self) -> PathBuf {
        self.0.join("settings.toml")
    }

    /// The file of what the player has earned.
    #[cfg(feature = "window")]
    pub fn profile(&self) -> PathBuf {
        self.0.join("profile.toml")
    }

    /// The folder of the pictures and GIFs that the window saves.
    #[cfg(feature = "window")]
    pub fn pictures(&self) -> PathBuf {
        self.0.join("pictures")
    }

    /// The folder of the CSV files that the window saves.
    #[cfg(feature = "window")]
    pub fn tables(&self) -> PathBuf {
        self.0.join("tables")
    }

    /// The folder of saved games.
    pub fn recordings(&self) -> PathBuf {
        self.0.join("replays")
    }

    /// Whether a folder is this one or that of its saved games, in which no other program writes.
    pub fn keeps(&self, folder: &Path) -> bool {
        let is_folder = |own: &Path| same_file::is_same_file(own, folder).unwrap_or(false);
        is_folder(&self.0) || is_folder(&self.recordings())
    }

    /// The folder in which `soak` leaves its failures.
    pub fn faults(&self) -> PathBuf {
        self.0.join("faults")
    }
}

/// The folders to try, best first, for a game that cannot be saved where it belongs.
pub fn refuges() -> impl Iterator<Item = PathBuf> {
    let saved_games = Home::find().ok().map(|home| home.recordings());
    [saved_games, env::home_dir(), Some(env::temp_dir())]
        .into_iter()
        .flatten()
}

/// What to call a recording: its name, or else its seed.
pub fn title(header: &Header) -> &str {
    match header.name.as_str() {
        "" => header.seed.as_str(),
        name => name,
    }
}

/// Whether a path is named as a recording is, in any letter case.
pub fn is_replay_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(REPLAY_EXTENSION))
}

/// Where a new recording goes in a folder, unless that is taken.
pub fn place_in(folder: &Path, header: &Header) -> PathBuf {
    folder.join(file_name(&header.game, title(header)))
}

/// The name of a recording's file.
///
/// Only letters and digits are kept from `title`, so it cannot name a path. The game's name goes
/// first, so the result is never one that Windows reserves, such as `con`.
pub fn file_name(game: &str, title: &str) -> String {
    let title = title.to_lowercase();
    let words = title.split(|character: char| !character.is_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let words = words.join("-");

    let stem = format!("{game}-{}", &words[..words.floor_char_boundary(STEM_BYTES)]);
    format!("{}.{REPLAY_EXTENSION}", stem.trim_end_matches('-'))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first(title: &str) -> String {
        file_name("caverns", title)
    }

    #[test]
    fn a_name_is_never_a_path_or_a_reserved_word() {
        assert_eq!(first("My Café"), "caverns-my-café.replay");
        assert_eq!(first("../../up/C:\\x\0"), "caverns-up-c-x.replay");
        assert_eq!(first("CON"), "caverns-con.replay");
        assert_eq!(first(" ?*. "), "caverns.replay");
    }

    #[test]
    fn a_long_name_is_cut_between_characters() {
        let expected = format!("caverns-{}.replay", "洞".repeat(21));

        assert_eq!(first(&"洞".repeat(300)), expected);
    }
}
