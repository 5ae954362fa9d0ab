//! Talking to another program in lines, with a limit on how long it may take over each.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

use crate::interruption::{Deferral, SIGNAL_DELAY};
use crate::process::{self, Ending};

const LINE_BYTES: u64 = 4 << 20;
/// How long a program has to end once it has no more to say or to hear.
const PARTING: Duration = Duration::from_secs(2);

/// Why a program gave no answer. Each follows "the program".
#[derive(Debug, thiserror::Error)]
pub enum Silence {
    /// It is still running.
    #[error("did not answer within {0:?}; it must end each line and flush its output")]
    TimedOut(Duration),
    /// It has ended.
    #[error("{0} before it answers")]
    Ended(Ending),
    /// It runs on, but can say no more.
    #[error("closed its output")]
    Closed,
    /// Its line has no end.
    #[error("printed a line of over {} MiB", LINE_BYTES >> 20)]
    Endless,
    /// This process was told to stop.
    #[error("was interrupted")]
    Interrupted,
}

/// A line to send, and whether it takes an answer. `None` ends the conversation.
type Letter = Option<(String, bool)>;

/// A running program. Its standard error is ours. It is ended, with all that it has started, when this
/// is dropped.
pub struct Conversation {
    child: Child,
    letters: Sender<Letter>,
    answers: Receiver<Vec<u8>>,
    patience: Duration,
    is_stuck: bool,
    /// The terminal's Ctrl-C does not reach the program, which is in a group of its own.
    deferral: Deferral,
}

impl Conversation {
    /// Runs a line of the system's shell.
    pub fn start(line: &str, patience: Duration) -> io::Result<Self> {
        let mut command = process::in_shell(line);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);

        let (deferral, mut child) = (Deferral::begin(), command.spawn()?);
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (input, output) = pipes.expect("both were asked for");
        let ((letters, outbox), (inbox, answers)) = (mpsc::channel(), mpsc::channel());
        // Either pipe can block for ever, so only a thread that can be left behind touches them.
        thread::spawn(move || carry(&outbox, input, output, &inbox));
        Ok(Self {
            child,
            letters,
            answers,
            patience,
            is_stuck: false,
            deferral,
        })
    }

    /// Sends a line that takes no answer.
    pub fn tell(&mut self, line: String) {
        _ = self.letters.send(Some((line, false)));
    }

    /// Sends a line, and gives the next that the program prints.
    pub fn ask(&mut self, line: String) -> Result<String, Silence> {
        _ = self.letters.send(Some((line, true)));
        let answer = self.listen();
        self.is_stuck = answer.is_err();
        answer
    }

    fn listen(&mut self) -> Result<String, Silence> {
        let deadline = Instant::now() + self.patience;
        loop {
            let left = deadline.saturating_duration_since(Instant::now());
            return match self.answers.recv_timeout(left.min(SIGNAL_DELAY)) {
                Ok(line) if line.len() as u64 > LINE_BYTES => Err(Silence::Endless),
                Ok(line) => Ok(String::from_utf8_lossy(&line).into()),
                Err(RecvTimeoutError::Disconnected) => match self.child.wait_timeout(PARTING) {
                    Ok(Some(status)) => Err(Silence::Ended(status.into())),
                    _ => Err(Silence::Closed),
                },
                Err(_) if self.deferral.is_interrupted() => Err(Silence::Interrupted),
                Err(_) if left.is_zero() => Err(Silence::TimedOut(self.patience)),
                Err(_) => continue,
            };
        }
    }
}

impl Drop for Conversation {
    fn drop(&mut self) {
        _ = self.letters.send(None);
        let grace = if self.is_stuck {
            Duration::ZERO
        } else {
            PARTING
        };
        if !matches!(self.child.wait_timeout(grace), Ok(Some(_))) {
            _ = process::kill(&mut self.child);
        }
    }
}

fn carry(
    outbox: &Receiver<Letter>,
    mut input: ChildStdin,
    output: ChildStdout,
    inbox: &Sender<Vec<u8>>,
) {
    let mut output = BufReader::new(output);
    while let Ok(Some((line, takes_answer))) = outbox.recv() {
        // A program that has stopped reading may still have printed something that explains why.
        _ = input.write_all((line + "\n").as_bytes());

        let mut answer = Vec::new();
        while takes_answer && answer.trim_ascii().is_empty() {
            answer.clear();
            let read = output
                .by_ref()
                .take(LINE_BYTES + 1)
                .read_until(b'\n', &mut answer);
            if !matches!(read, Ok(1..)) {
                return;
            }
        }
        if takes_answer && inbox.send(answer).is_err() {
            return;
        }
    }
}
