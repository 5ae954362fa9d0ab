//! What the tests share: the built program, and a place to run it that touches nothing else.

#![expect(
    clippy::missing_errors_doc,
    reason = "the crate is internal, and each error's type has its causes"
)]

pub mod breach;
pub mod correspondents;
pub mod desktop;
pub mod evolution;
pub mod fuzz;
pub mod keypad;
pub mod manual;
pub mod network;
pub mod oversized;
pub mod peers;
pub mod relay;
pub mod tactics;

mod snapshots;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::Arc;
use std::{env, fs};

use sameseed_core::rules::{Rules, RulesRef};
use sameseed_screens::registry::Registry;
use serde_json::Value;
use tempfile::TempDir;

pub use snapshots::{encoded, golden, hex, seeded_cases};

/// The `sameseed` program that `cargo test --workspace` builds beside the tests.
///
/// # Panics
/// If it has not been built.
pub fn binary() -> PathBuf {
    let test = env::current_exe().expect("a test knows its own path");
    let name = format!("sameseed{}", env::consts::EXE_SUFFIX);

    let mut candidates = test.ancestors().skip(1).map(|folder| folder.join(&name));
    candidates
        .find(|candidate| candidate.is_file())
        .expect("the program is not built: run `cargo test --workspace`, or `cargo build` first")
}

/// The five games.
pub fn games() -> Registry {
    Registry::new(&sameseed::GAMES).expect("they make a program")
}

fn rules<R: Rules>(overrides: &str) -> Arc<R> {
    let rules = RulesRef::overridden::<R>(overrides).and_then(|rules| rules.load());
    Arc::new(rules.expect("the overrides are valid"))
}

/// A working folder and a `SAMESEED_HOME` of their own, removed when this is dropped.
pub struct Sandbox {
    folder: TempDir,
    /// The program that it runs, unless that is `sameseed`.
    program: Option<PathBuf>,
}

impl Default for Sandbox {
    fn default() -> Self {
        Self::new()
    }
}

impl Sandbox {
    /// An empty sandbox.
    pub fn new() -> Self {
        Self {
            folder: TempDir::new().expect("a temporary folder can be made"),
            program: None,
        }
    }

    /// An empty sandbox for another program that is built on Sameseed.
    pub fn running(program: &Path) -> Self {
        Self {
            program: Some(program.into()),
            ..Self::new()
        }
    }

    /// The working folder.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// A path in the working folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder().join(name)
    }

    /// The folder that the program keeps its data in.
    pub fn home(&self) -> PathBuf {
        self.path("home")
    }

    /// The saved games, in order of name. A running program has other files come and go beside them.
    pub fn saved_games(&self) -> Vec<PathBuf> {
        let mut paths = self.library_files();
        paths.retain(|path| path.extension().is_some_and(|kind| kind == "replay"));
        paths
    }

    /// Everything in the folder of the saved games, in order of name.
    pub fn library_files(&self) -> Vec<PathBuf> {
        let listing = fs::read_dir(self.home().join("replays"))
            .into_iter()
            .flatten();
        let mut paths: Vec<_> = listing.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        paths
    }

    /// Writes a file in the working folder.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).expect("the sandbox can be written to");
    }

    /// Reads a file in the working folder.
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect("the file is in the sandbox")
    }

    /// The program, set to run here with no display.
    pub fn command(&self) -> Command {
        self.confine(Command::new(self.program()))
    }

    /// Runs a line of `sh`, in which the program is `sameseed`.
    pub fn shell(&self, line: &str) -> Run {
        let script = format!("sameseed() {{ \"$0\" \"$@\"; }}\n{line}");
        let mut shell = self.confine(Command::new("sh"));
        let output = shell.args(["-c", &script]).arg(self.program()).output();
        output.expect("the shell starts").into()
    }

    fn program(&self) -> PathBuf {
        self.program.clone().unwrap_or_else(binary)
    }

    fn confine(&self, mut command: Command) -> Command {
        command
            .current_dir(self.folder())
            .env("SAMESEED_HOME", self.home())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("WAYLAND_SOCKET");
        command
    }

    /// Runs the program to its end, with arguments that are separated by spaces.
    pub fn run(&self, arguments: &str) -> Run {
        self.run_with(arguments, &[])
    }

    /// Like [`Sandbox::run`], with further arguments that are passed as they are.
    pub fn run_with(&self, arguments: &str, verbatim: &[&str]) -> Run {
        let mut command = self.command();
        command.args(arguments.split_whitespace()).args(verbatim);
        command.output().expect("the program starts").into()
    }
}

/// How a run of the program ended.
#[derive(Debug)]
pub struct Run {
    /// The exit status; `None` if a signal ended it.
    pub status: Option<i32>,
    /// What it wrote to standard output.
    pub stdout: String,
    /// What it wrote to standard error.
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }
}

impl Run {
    /// Asserts that it succeeded.
    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.status, Some(0), "{self:#?}");
        self
    }

    /// Asserts that it succeeded, and that it said `message` on standard error.
    #[track_caller]
    pub fn warns(self, message: &str) -> Self {
        assert!(self.stderr.contains(message), "no {message:?} in {self:#?}");
        self.ok()
    }

    /// Asserts that it exited with `status`, and that it said `message` on either stream.
    #[track_caller]
    pub fn fails(self, status: i32, message: &str) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        let said = self.stdout.contains(message) || self.stderr.contains(message);
        assert!(said, "no {message:?} in {self:#?}");
        self
    }

    /// Each line of standard output, as JSON.
    #[track_caller]
    pub fn json_lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).expect("each line is JSON");
        self.stdout.lines().map(parse).collect()
    }

    /// The only line of standard output, as JSON.
    #[track_caller]
    pub fn json(&self) -> Value {
        let mut lines = self.json_lines();
        assert_eq!(lines.len(), 1, "{self:#?}");
        lines.remove(0)
    }
}

/// The length of a recording's link, on a site whose address is a long one.
pub fn link_characters<G: sameseed::Driven>(replay: &sameseed_core::replay::Replay) -> usize {
    const SITE_CHARACTERS: usize = 60;
    let code = sameseed_session::driver::shorten::<G>(replay, &mut |_| true).unwrap();
    SITE_CHARACTERS + code.to_string().len()
}
