//! Starting the window, working it as a player would, and looking into the file that it writes.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use sameseed_core::replay::Replay;
use sameseed_core::{Game, Playback, Step};
use tempfile::{NamedTempFile, TempPath};

use crate::Sandbox;

/// Only a fault takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// Names the file in which the window logs each frame's length as the next begins.
const FRAME_LOG: &str = "SAMESEED_FRAME_LOG";
/// Input may just miss one frame. It is in the next, which is over when a third begins.
const FRAMES_TO_HEAR: usize = 3;
/// The most that the window's animations and its clock move on in one frame.
const LONGEST_STEP: Duration = Duration::from_millis(250);

/// Waits for `ready` to give something.
#[track_caller]
pub fn eventually<T>(what: &str, mut ready: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        if let Some(found) = ready() {
            return found;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

/// An X server resets when its last client leaves, and drops whoever is connecting just then. So one
/// client stays, reading its input until the tests end.
fn hold_the_display() {
    static HOLDER: OnceLock<Child> = OnceLock::new();
    let connect = || {
        let mut xdotool = Command::new("xdotool");
        let script = xdotool
            .arg("-")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut holder = script.spawn().expect("xdotool is installed");

        let asked = writeln!(holder.stdin.as_mut().unwrap(), "exec echo connected");
        let answer = BufReader::new(holder.stdout.take().unwrap()).lines().next();
        if asked.is_ok() && answer.is_some_and(|line| line.is_ok_and(|line| line == "connected")) {
            return Some(holder);
        }
        holder.wait().unwrap();
        None
    };
    HOLDER.get_or_init(|| eventually("the display", connect));
}

/// The program, set to run in a sandbox on this display.
pub fn program(sandbox: &Sandbox, arguments: &str) -> Command {
    hold_the_display();
    let mut command = sandbox.command();
    command
        .args(arguments.split_whitespace())
        .env("DISPLAY", env::var_os("DISPLAY").expect("a display"));
    command
}

/// A running program whose window has the keyboard. Dropping it kills it.
///
/// Each input waits until the window has drawn a frame with it, however slow the machine is.
pub struct Window {
    process: Child,
    frame_log: TempPath,
}

impl Window {
    /// Runs the program in a sandbox.
    pub fn open(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::of(&mut program(sandbox, arguments))
    }

    /// Runs a [`program`], and waits for its window.
    pub fn of(program: &mut Command) -> Self {
        let frame_log = NamedTempFile::new().unwrap().into_temp_path();
        let process = program.env(FRAME_LOG, &frame_log).spawn().unwrap();
        let mut window = Self { process, frame_log };
        let search = format!("search --onlyvisible --pid {}", window.process.id());
        let id = eventually("the window", || {
            assert_eq!(
                window.process.try_wait().unwrap(),
                None,
                "the program has ended"
            );
            xdotool(&search)
        });
        let place = format!("windowmove {id} 0 0 windowfocus --sync {id} mousemove 640 2");
        eventually("the keyboard", || xdotool(&place));
        window
    }

    /// Waits until the title has `words` in it, and so the screen that it names takes keys.
    #[track_caller]
    pub fn shows(&self, words: &str) -> &Self {
        let search = format!("search --onlyvisible --pid {}", self.process.id());
        let title = || xdotool(&format!("getwindowname {}", xdotool(&search)?));
        eventually(words, || title().filter(|title| title.contains(words)));
        self
    }

    /// The length of each frame so far.
    pub fn frames(&self) -> Vec<Duration> {
        let log = fs::read_to_string(&self.frame_log).unwrap();
        let lines = log
            .split_inclusive('\n')
            .filter_map(|line| line.strip_suffix('\n'));
        lines
            .map(|line| Duration::from_micros(line.parse().unwrap()))
            .collect()
    }

    /// Waits until the frames drawn from now on have moved the window's own clock on by `time`.
    pub fn animates_for(&self, time: Duration) {
        let before = self.frames().len() + 1;
        eventually("the window's clock", || {
            let steps = self.frames().into_iter().skip(before);
            (steps.map(|step| step.min(LONGEST_STEP)).sum::<Duration>() >= time).then_some(())
        });
    }

    /// Sends some input, and waits until a frame has been drawn with it.
    fn send(&self, input: &str) {
        xdotool(input).unwrap();
        let enough = self.frames().len() + FRAMES_TO_HEAR;
        eventually(input, || (self.frames().len() >= enough).then_some(()));
    }

    /// Presses keys, named as X names them, a space apart.
    pub fn press(&self, keys: &str) {
        let keys = Vec::from_iter(keys.split(' '));
        for run in keys.chunk_by(|key, next| key == next) {
            self.send(&format!("key {}", run.join(" ")));
        }
    }

    /// Types text that has no space in it.
    pub fn type_word(&self, word: &str) {
        self.send(&format!("type {word}"));
    }

    /// Clicks the main button at a pixel.
    pub fn click(&self, x: i32, y: i32) {
        self.send(&format!("mousemove {x} {y}"));
        self.send("click 1");
    }

    /// Drags with the main button.
    pub fn drag(&self, [x, y]: [i32; 2], [to_x, to_y]: [i32; 2]) {
        self.send(&format!("mousemove {x} {y}"));
        self.send("mousedown 1");
        self.send(&format!("mousemove {to_x} {to_y}"));
        self.send("mouseup 1");
    }

    /// Leaves by the pause menu.
    pub fn quit(mut self) {
        self.press("Escape");
        xdotool("key q").unwrap();
        let status = eventually("the program to end", || self.process.try_wait().unwrap());
        assert!(status.success());
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

fn xdotool(arguments: &str) -> Option<String> {
    let mut xdotool = Command::new("xdotool");
    let output = xdotool.args(arguments.split(' ')).output();
    let output = output.expect("xdotool is installed");
    let text = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    output.status.success().then_some(text)
}

/// What a file holds at this moment: the state at its end, and the commands that led there.
pub fn recorded<G: Game>(path: &Path) -> Option<(G, Vec<G::Command>)> {
    let replay = Replay::from_bytes(&fs::read(path).ok()?).ok()?;
    let mut playback = Playback::<G>::new(replay).unwrap();
    let mut commands = Vec::new();
    while let Some(step) = playback.step_verified(&mut Vec::new()).unwrap() {
        if let Step::Command(_, command) = step {
            commands.push(command);
        }
    }
    Some((playback.simulation().state().clone(), commands))
}

/// Waits until the game in a file is as `wanted`.
#[track_caller]
pub fn until<G: Game>(path: &Path, what: &str, wanted: impl Fn(&G, &[G::Command]) -> bool) -> G {
    let ready = || recorded(path).filter(|(state, commands)| wanted(state, commands));
    eventually(what, ready).0
}

/// Waits until the game in a file is the player's to move in.
#[track_caller]
pub fn until_begun<G: Game>(path: &Path) -> G {
    until(path, "the first content", |state: &G, _| {
        state.awaits().sides().iter().next().is_some()
    })
}
