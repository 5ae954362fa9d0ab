//! `host` and `join` as processes that run beside a test, on loopback only.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::Value;

use crate::{Run, Sandbox};

/// Only a fault takes this long.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// A running program, whose lines can be waited for. Dropping it kills it.
pub struct Process {
    child: Child,
    stdout: Receiver<String>,
    stderr: Receiver<String>,
    /// What has been read of standard error.
    said: String,
}

impl Process {
    /// Starts the program with `--json` and some arguments that are separated by spaces.
    pub fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        let mut command = sandbox.command();
        command.arg("--json").args(arguments.split_whitespace());
        let piped = command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().expect("the program starts");
        Self {
            stdout: lines(child.stdout.take().expect("it is piped")),
            stderr: lines(child.stderr.take().expect("it is piped")),
            said: String::new(),
            child,
        }
    }

    /// Waits for a host's address and join code.
    #[track_caller]
    pub fn invitation(&self) -> [String; 2] {
        let Ok(line) = self.stdout.recv_timeout(PATIENCE) else {
            panic!(
                "no invitation: {:?}",
                Vec::from_iter(self.stderr.try_iter())
            );
        };
        let json: Value = serde_json::from_str(&line).expect("the line is JSON");
        ["address", "code"].map(|key| json[key].as_str().expect("it is text").to_owned())
    }

    /// Waits for the next line on standard error that has `words` in it.
    #[track_caller]
    pub fn hear(&mut self, words: &str) {
        while let Ok(line) = self.stderr.recv_timeout(PATIENCE) {
            self.said += &format!("{line}\n");
            if line.contains(words) {
                return;
            }
        }
        panic!("no {words:?} in:\n{}", self.said);
    }

    /// Waits for its end. Standard output leaves out an invitation that has been read.
    #[track_caller]
    pub fn finish(mut self) -> Run {
        loop {
            match self.stderr.recv_timeout(PATIENCE) {
                Ok(line) => self.said += &format!("{line}\n"),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
                Err(_) => panic!("it does not end:\n{}", self.said),
            }
        }
        Run {
            status: self.child.wait().expect("it was started").code(),
            stdout: self.stdout.iter().map(|line| line + "\n").collect(),
            stderr: self.said.clone(),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn lines(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    thread::spawn(move || lines.try_for_each(|line| sender.send(line)));
    receiver
}
