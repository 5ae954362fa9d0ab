//! Caverns in a pseudo-terminal, played by real key presses.

#![cfg(unix)]

mod mishaps;

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};
use sameseed_tests::{Sandbox, binary};
use serde_json::{Value, json};

/// Only a test that has already failed waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
const COLUMNS: u16 = 100;
const ROWS: u16 = 30;
const PLAY: &str = "play caverns --terminal --seed moss --rules calm.toml --out a.replay";

/// The program in a terminal, and what that terminal shows.
struct Player {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    terminal: vt100::Parser,
    first_modes: String,
}

impl Player {
    fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::start_after(sandbox, "", arguments)
    }

    /// Starts the program from a shell that runs `prelude` first.
    fn start_after(sandbox: &Sandbox, prelude: &str, arguments: &str) -> Self {
        sandbox.write("calm.toml", "cave.monsters = 0");
        let mut command = CommandBuilder::new("sh");
        command.args(["-c", &format!("{prelude}\nexec \"$0\" {arguments}")]);
        command.arg(binary());
        command.cwd(sandbox.folder());
        command.env("SAMESEED_HOME", sandbox.home());

        let pty = native_pty_system().openpty(size(COLUMNS, ROWS)).unwrap();
        Self {
            first_modes: modes(&*pty.master),
            child: pty.slave.spawn_command(command).unwrap(),
            keyboard: pty.master.take_writer().unwrap(),
            output: read_in_background(pty.master.try_clone_reader().unwrap()),
            master: pty.master,
            terminal: blank_terminal(),
        }
    }

    /// The screen's words, with one space between each.
    fn words(&self) -> String {
        let rows: Vec<_> = self.terminal.screen().rows(0, u16::MAX).collect();
        rows.join(" ")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        while !self.words().contains(text) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("no {text:?} in:\n{}", self.terminal.screen().contents());
            };
            self.terminal.process(&bytes);
        }
        self
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.terminal = blank_terminal();
        self.master.resize(size(columns, rows)).unwrap();
        self
    }

    fn signal(&mut self, signal: Signal) -> &mut Self {
        let id = self.child.process_id().unwrap().cast_signed();
        kill_process(Pid::from_raw(id).unwrap(), signal).unwrap();
        self
    }

    /// Waits for the program to end, and checks that it left the terminal as it found it.
    #[track_caller]
    fn exits(&mut self, status: u32) -> &mut Self {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.terminal.process(&bytes);
        }
        let screen = self.terminal.screen();

        assert!(!screen.alternate_screen() && !screen.hide_cursor());
        assert_eq!(
            self.child.wait().unwrap().exit_code(),
            status,
            "{}",
            screen.contents()
        );
        assert_eq!(modes(&*self.master), self.first_modes);
        self
    }
}

impl Drop for Player {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
        }
    }
}

fn blank_terminal() -> vt100::Parser {
    vt100::Parser::new(ROWS.try_into().unwrap(), COLUMNS.try_into().unwrap(), 0)
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize {
        rows,
        cols,
        ..PtySize::default()
    }
}

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap().local_flags)
}

fn read_in_background(mut reader: Box<dyn Read + Send>) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut buffer = [0; 4096];
        while let Ok(length @ 1..) = reader.read(&mut buffer) {
            let _ = sender.send(buffer[..length].to_vec());
        }
    });
    receiver
}

fn info(sandbox: &Sandbox, file: &str) -> Value {
    sandbox.run_with("verify --audit", &[file]).ok();
    sandbox.run_with("info --json", &[file]).ok().json()
}

/// How many turns a file holds, and whether it was closed.
fn turns(sandbox: &Sandbox, file: &str) -> Value {
    let info = info(sandbox, file);
    json!([info["summary"]["turns"], info["complete"]])
}

#[test]
fn every_way_out_closes_the_file_and_restores_the_terminal() {
    let keys = ["q", "X", "\x03"].map(Ok);
    let signals = [Signal::TERM, Signal::HUP, Signal::INT].map(Err);

    for way_out in keys.into_iter().chain(signals) {
        let sandbox = Sandbox::new();
        let mut player = Player::start(&sandbox, PLAY);
        player.sees("Turn 0").types("..").sees("Turn 2");
        match way_out {
            Ok(key) => player.types(key),
            Err(signal) => player.signal(signal),
        };

        player.exits(0).sees("Saved as a.replay");
        assert_eq!(turns(&sandbox, "a.replay"), json!([2, true]));
    }
}

#[test]
fn letters_and_arrows_walk_alike() {
    let files = ["wdsaWD.", "\x1b[A\x1b[C\x1b[B\x1b[D\x1b[A\x1b[C "].map(|keys| {
        let sandbox = Sandbox::new();
        sandbox.write("open.toml", "cave = { rock = 0, monsters = 0 }");
        let mut player = Player::start(&sandbox, &PLAY.replace("calm", "open"));
        player
            .sees("At 1,0")
            .types(keys)
            .sees("Turn 7")
            .sees("At 2,-1")
            .types("q")
            .exits(0);
        sandbox.read("a.replay")
    });

    assert_eq!(files[0], files[1]);
}

#[test]
fn a_killed_game_loses_no_move_and_resumes_to_the_same_file() {
    let (killed, unbroken) = (Sandbox::new(), Sandbox::new());
    let mut player = Player::start(&killed, PLAY);
    player
        .sees("Turn 0")
        .types(".....")
        .sees("Turn 5")
        .signal(Signal::KILL);
    player.child.wait().unwrap();
    assert_eq!(turns(&killed, "a.replay"), json!([5, false]));

    Player::start(&killed, "resume a.replay --terminal")
        .sees("Turn 5")
        .types("..q")
        .exits(0);
    Player::start(&unbroken, PLAY)
        .sees("Turn 0")
        .types(".......q")
        .exits(0);
    assert_eq!(killed.read("a.replay"), unbroken.read("a.replay"));
}

#[test]
fn two_processes_cannot_write_one_file() {
    let sandbox = Sandbox::new();
    let mut first = Player::start(&sandbox, PLAY);
    first.sees("Turn 0").types(".").sees("Turn 1");

    Player::start(&sandbox, "resume a.replay --terminal")
        .exits(2)
        .sees("in use");
    sandbox
        .run("bot caverns --seed 1 --ticks 1 --out a.replay --force")
        .fails(2, "in use");

    assert_eq!(turns(&sandbox, "a.replay"), json!([1, false]));
    first.types(".q").exits(0);
    assert_eq!(turns(&sandbox, "a.replay"), json!([2, true]));
}

#[test]
fn taking_over_a_damaged_recording_makes_a_new_file() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --edition caverns-1 --seed moss --ticks 8000 --out bot")
        .ok();
    let expected = sandbox.run("state bot --at 200 --json").ok().json();
    let mut damaged = sandbox.read("bot");
    *damaged.last_mut().unwrap() ^= 1;
    sandbox.write("bot", &damaged);

    Player::start(&sandbox, "resume bot --terminal")
        .exits(2)
        .sees("--at");
    let mut player = Player::start(&sandbox, "resume bot --at 200 --terminal");
    player.sees("where you left off").types("q").exits(0);

    let taken_over = info(&sandbox, "home/replays/caverns-moss.replay");
    assert!(taken_over["ticks"].as_u64() >= Some(200));
    let at_200 = sandbox.run("state home/replays/caverns-moss.replay --at 200 --json");
    assert_eq!(at_200.ok().json(), expected);
    assert_eq!(sandbox.read("bot"), damaged);
}

#[test]
fn a_recording_that_does_not_verify_is_not_resumed_or_changed() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --seed moss --ticks 50 --out bot")
        .ok();
    let replay = sameseed_core::replay::Replay::from_bytes(&sandbox.read("bot")).unwrap();
    let mut header = replay.header().clone();
    header.options.set("turns", 1);
    let forged = replay.with_header(header).to_bytes();
    sandbox.write("bot", &forged);

    Player::start(&sandbox, "resume bot --terminal")
        .exits(1)
        .sees("refused command");
    assert_eq!(sandbox.read("bot"), forged);
}

#[test]
fn worlds_are_made_renamed_continued_and_deleted_from_the_list() {
    let sandbox = Sandbox::new();
    let list = || Player::start(&sandbox, "play caverns --terminal");

    list()
        .sees("New world")
        .types("n../../Con 洞\r moss \r")
        .sees("seed moss")
        .types(".q")
        .exits(0);
    let file = sandbox.home().join("replays/caverns-con-洞.replay");
    assert_eq!(sandbox.library_files(), std::slice::from_ref(&file));

    list()
        .sees("> ../../Con")
        .types("rHome\r")
        .sees("> Home")
        .types("\r")
        .sees("Turn 1")
        .types("q")
        .exits(0);
    assert_eq!(info(&sandbox, file.to_str().unwrap())["name"], "Home");

    list().sees("> Home").types("dnq").exits(0);
    assert!(file.exists());
    list().sees("> Home").types("dyq").exits(0);
    assert!(!file.exists());
}

#[test]
fn a_full_disk_is_told_of_and_the_game_goes_on() {
    let sandbox = Sandbox::new();
    let mut player = Player::start_after(
        &sandbox,
        "trap '' XFSZ; ulimit -f 1; export HOME=. TMPDIR=.",
        PLAY,
    );

    player
        .sees("not being saved")
        .types("...")
        .sees("Turn 3")
        .sees("NOT SAVING");
    player.types("q").exits(2);
    assert_eq!(turns(&sandbox, "a.replay"), json!([0, false]));
}

#[test]
fn the_view_follows_the_size_of_the_terminal() {
    let sandbox = Sandbox::new();
    let mut player = Player::start(&sandbox, PLAY);

    player
        .sees("Turn 0")
        .resize(44, 12)
        .sees("Health 50/50 Potions 1")
        .sees("@");
    player
        .resize(1, 1)
        .types("?.i\x1b[A.")
        .resize(80, 24)
        // crossterm holds back a key that arrives together with a new size.
        .sees("WASD move")
        .types(".")
        .sees("Turn 1");
    player.types("q").exits(0);
}

#[test]
fn a_descent_has_its_perks_supplies_map_almanac_lessons_and_ending() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "frail.toml",
        "cave = { rock = 0, monsters = 0 }\nhero.health = 1\ndescent.growth.health_per_perk = 0",
    );
    let play = PLAY.replace("calm", "frail");
    let mut player = Player::start(
        &sandbox,
        "play caverns --terminal --seed moss --option mode=tutorial",
    );
    player
        .sees("Walk with W A S D")
        .types("w")
        .sees("Press K")
        .types("q")
        .exits(0);

    let mut player = Player::start(&sandbox, &play);
    player
        .sees("The Rat King")
        .types("k")
        .sees("Choose a perk")
        .types("1")
        .sees("You learn");
    player
        .types("m")
        .sees("Digits are depths")
        .types("m")
        .sees("WASD move");
    player
        .types("l")
        .sees("Almanac: Foes")
        .types("d")
        .sees("Almanac: Supplies")
        .types("l");
    player.types("1").sees("You are in its way.").types("\r");
    player
        .sees("You died")
        .sees("Killed by fire")
        .types("q")
        .exits(0);
    assert_eq!(info(&sandbox, "a.replay")["summary"]["turns"], 1);

    let mut pair = Player::start(
        &sandbox,
        "play caverns --terminal --seed 1 --option heroes=2",
    );
    pair.exits(2).sees("the terminal is for one player");
}

#[test]
fn a_fight_is_forecast_and_fought_and_an_expedition_ends() {
    let sandbox = Sandbox::new();
    let rats = "cave = { rock = 0, monsters = 0.03, safe_tiles = 5 }\nhero.health = 9000\nhero.weapon = 'infused_sword'\n\
        monsters = { ghoul.weight = 0, bat.weight = 0, slime.weight = 0, rat.pace = 0, rat.sight = 1 }";
    sandbox.write("rats.toml", rats);

    let mut player = Player::start(
        &sandbox,
        &PLAY
            .replace("calm", "rats")
            .replace("--out", "--edition caverns-1 --option turns=30 --out"),
    );
    player
        .sees("r cave rat on guard")
        .sees("easy: costs")
        .types("p")
        .sees("You are at full health.");
    player.types("q").exits(0);

    sandbox
        .run("bot caverns --seed moss --rules rats.toml --edition caverns-1 --option turns=30 --out bot")
        .ok();
    let in_fight = |tick: &u32| {
        !sandbox
            .run(&format!("state bot --json --at {tick}"))
            .ok()
            .json()["state"]["fight"]
            .is_null()
    };
    let tick = (1..).find(in_fight).unwrap();
    let mut player = Player::start(&sandbox, &format!("resume bot --terminal --at {tick}"));
    player.sees("The cave rat dies.").types("q").exits(0);

    let mut player = Player::start(&sandbox, "resume bot --terminal");
    player.sees("The expedition is over").types("q").exits(0);
}
