//! Running another program, for no longer than a limit.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

use crate::interruption::{Deferral, SIGNAL_DELAY};

/// More of a program's output than this is not read.
const MOST_OUTPUT_BYTES: u64 = 64 << 20;
/// A command gets its file through the environment, so that no name is ever read as shell.
const FILE_VARIABLE: &str = "SAMESEED_REPLAY";

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It exited, with this status.
    Status(i32),
    /// A signal killed it.
    Signal,
    /// It was killed for taking too long.
    TimedOut,
}

impl From<ExitStatus> for Ending {
    fn from(status: ExitStatus) -> Self {
        status.code().map_or(Self::Signal, Self::Status)
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Status(status) => write!(formatter, "exits with status {status}"),
            Self::Signal => formatter.write_str("is killed by a signal"),
            Self::TimedOut => formatter.write_str("runs out of time"),
        }
    }
}

/// A program that has ended, and what it wrote.
pub struct Ran {
    /// How it ended.
    pub ending: Ending,
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
}

/// A line for the system's shell, in which `{}` stands for a file.
pub fn shell(line: &str, file: &Path) -> Command {
    let reference = if cfg!(windows) {
        format!("\"%{FILE_VARIABLE}%\"")
    } else {
        format!("\"${FILE_VARIABLE}\"")
    };
    let line = line
        .replace("'{}'", "{}")
        .replace("\"{}\"", "{}")
        .replace("{}", &reference);

    let mut command = in_shell(&line);
    command.env(FILE_VARIABLE, file);
    command
}

pub(crate) fn in_shell(line: &str) -> Command {
    #[cfg(windows)]
    let mut command = Command::new("cmd");
    #[cfg(windows)]
    std::os::windows::process::CommandExt::raw_arg(command.arg("/C"), line);
    #[cfg(not(windows))]
    let mut command = Command::new("sh");
    #[cfg(not(windows))]
    command.arg("-c").arg(line);
    command
}

/// Runs a program, and kills it and whatever it has started if it outlasts `patience` or this process
/// is interrupted.
pub fn run(command: &mut Command, patience: Duration) -> io::Result<Ran> {
    // Files, unlike pipes, need no reader, and a child left behind cannot hold them open against us.
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command
        .stdin(Stdio::null())
        .stdout(stdout.try_clone()?)
        .stderr(stderr.try_clone()?);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);

    // The terminal's Ctrl-C does not reach a group of its own.
    let deferral = Deferral::begin();
    let (mut child, deadline) = (command.spawn()?, Instant::now() + patience);
    let ending = loop {
        let left = deadline.saturating_duration_since(Instant::now());
        if let Some(status) = child.wait_timeout(left.min(SIGNAL_DELAY))? {
            break status.into();
        }
        if left.is_zero() || deferral.is_interrupted() {
            kill(&mut child)?;
            break Ending::TimedOut;
        }
    };
    Ok(Ran {
        ending,
        stdout: text(stdout)?,
        stderr: text(stderr)?,
    })
}

pub(crate) fn kill(child: &mut Child) -> io::Result<()> {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        // The group is gone if the child has only just ended.
        kill_process_group(Pid::from_child(child), Signal::KILL).ok();
    }
    // To end `cmd` alone would leave what it has started.
    #[cfg(windows)]
    Command::new("taskkill")
        .args(["/F", "/T", "/PID", &child.id().to_string()])
        .output()
        .ok();
    child.kill()?;
    child.wait().map(drop)
}

fn text(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MOST_OUTPUT_BYTES).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into())
}
