//! Where the program keeps its data.

use std::env;
use std::path::{Path, PathBuf};

use directories::ProjectDirs;
use sameseed_session::program;
use sameseed_session::storage::{Folder, Problem};

const HOME_VARIABLE: &str = "SAMESEED_HOME";

/// The folder of the player's settings and recordings. It need not exist yet.
#[derive(Clone, Debug)]
pub struct Home(PathBuf);

impl Home {
    /// The folder named by `SAMESEED_HOME`, or else the system's usual one for this program.
    pub fn find() -> Result<Self, Problem> {
        let chosen = env::var_os(HOME_VARIABLE).filter(|folder| !folder.is_empty());
        let usual = || {
            Some(
                ProjectDirs::from("", "", program::name())?
                    .data_dir()
                    .into(),
            )
        };
        let folder = chosen.map(PathBuf::from).or_else(usual);
        folder.map(Self::at).ok_or(Problem::NoHome)
    }

    /// The home in this folder.
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self(folder.into())
    }

    /// The path of a file in it, such as the settings.
    pub fn file(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// The path of one of its folders.
    pub fn folder(&self, folder: Folder) -> PathBuf {
        self.0.join(folder_name(folder))
    }

    /// Whether a folder is this one or that of its saved games, in which no other program writes.
    pub fn keeps(&self, folder: &Path) -> bool {
        let is_folder = |own: &Path| same_file::is_same_file(own, folder).unwrap_or(false);
        is_folder(&self.0) || is_folder(&self.folder(Folder::Recordings))
    }
}

pub(crate) fn folder_name(folder: Folder) -> &'static str {
    match folder {
        Folder::Recordings => "replays",
        Folder::Faults => "faults",
        Folder::Pictures => "pictures",
        Folder::Tables => "tables",
        Folder::Exports => "exports",
    }
}

/// The folders to try, best first, for a game that cannot be saved where it belongs.
pub(crate) fn fallbacks() -> impl Iterator<Item = PathBuf> {
    let saved_games = Home::find()
        .ok()
        .map(|home| home.folder(Folder::Recordings));
    [saved_games, env::home_dir(), Some(env::temp_dir())]
        .into_iter()
        .flatten()
}
