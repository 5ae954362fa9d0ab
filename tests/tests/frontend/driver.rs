//! The driver, on a game with simultaneous turns and commands in real time.

use std::path::PathBuf;
use std::{fs, panic, thread};

use sameseed_core::replay::{Replay, Seat};
use sameseed_core::{Playback, RecordError, Refused, Tick};
use sameseed_native::files::{self, Disk};
use sameseed_session::driver::*;
use sameseed_session::library;
use sameseed_session::storage::{Destination, Problem};
use sameseed_tests::relay::{Bug, RUN_STEPS, Relay, TooHigh};
use sameseed_tools::soak::{Failure, Flaw, Tester, trial};
use tempfile::TempDir;

/// A home of its own, for games against the bot.
struct Table(TempDir);

impl Table {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn disk(&self) -> Disk {
        Disk::at(self.0.path().join("home"))
    }

    fn open(&self, opening: Opening) -> Result<Session<Relay>, OpenError> {
        Session::open(opening, &sameseed_native::services(self.disk()))
    }

    fn start(&self) -> Session<Relay> {
        let mut header = Relay::header(None);
        header.seats[1] = Seat::Bot("default".into());
        self.open(Opening::New(header, Destination::Library))
            .unwrap()
    }

    fn path(&self) -> PathBuf {
        self.0.path().join("home/replays/relay-1.replay")
    }

    fn saved(&self) -> Replay {
        files::read_replay(&self.path()).unwrap()
    }
}

pub fn play_to(session: &mut Session<Relay>, end: Tick) {
    loop {
        match session.settle().unwrap() {
            _ if session.simulation().tick() >= end => return,
            Waiting::Player => session.submit(3).unwrap(),
            Waiting::Clock => session.step_clock().unwrap(),
            Waiting::Work | Waiting::Over => return,
        }
    }
}

fn poll_until_idle(session: &mut Session<Relay>) -> Waiting {
    loop {
        match session.poll().unwrap() {
            Waiting::Work => thread::yield_now(),
            waiting => return waiting,
        }
    }
}

#[test]
fn polling_hands_work_to_another_thread_and_records_its_answers() {
    let table = Table::new();
    let mut session = table.start();

    assert_eq!(session.poll().unwrap(), Waiting::Work);
    assert_eq!(session.simulation().tick(), Tick(0));
    assert_eq!(poll_until_idle(&mut session), Waiting::Player);
    assert_eq!(session.view().0.bids, [None, Some(1)]);
    assert_eq!(table.saved().ticks(), Tick(2));
}

#[test]
fn the_player_may_move_while_the_bot_thinks_about_the_same_turn() {
    let table = Table::new();
    let mut session = table.start();
    while session.simulation().tick() == Tick(0) {
        session.poll().unwrap();
    }

    session.submit(7).unwrap();

    assert_eq!(session.settle().unwrap(), Waiting::Clock);
    assert_eq!(session.view().0.bids, [Some(7), Some(1)]);
}

#[test]
fn a_refused_command_is_typed_and_is_not_logged() {
    let table = Table::new();
    let mut session = table.start();
    session.settle().unwrap();

    assert_eq!(
        session.submit(10),
        Err(RecordError::Refused(Refused::Illegal(TooHigh)))
    );
    assert_eq!(table.saved().ticks(), Tick(2));
}

#[test]
fn both_sides_give_commands_between_clock_steps() {
    let table = Table::new();
    let mut session = table.start();
    play_to(&mut session, Tick(13));

    session.submit(4).unwrap();

    assert_eq!(session.view().0.steps, 9);
    assert_eq!(session.view().0.totals, [3 + 4, 1 + 2]);
    assert_eq!(table.saved().ticks(), Tick(14));
}

#[test]
fn the_file_is_never_over_a_second_behind_the_clock() {
    let table = Table::new();
    let mut session = table.start();

    for end in 3..3 * RUN_STEPS {
        play_to(&mut session, Tick(end));
        let behind = session.simulation().tick().0 - table.saved().ticks().0;
        assert!(behind < Tick::PER_SECOND, "at tick {end}");
    }
    assert_eq!(session.take_events().len(), 2);
}

#[test]
fn stopping_and_resuming_gives_the_same_final_hash() {
    let unbroken = Table::new();
    let mut session = unbroken.start();
    play_to(&mut session, Tick(u32::MAX));
    let expected = Some(session.simulation().hash());

    for (stop, is_closed) in [(2, true), (30, true), (30, false), (54, false), (110, true)] {
        let table = Table::new();
        let mut session = table.start();
        play_to(&mut session, Tick(stop));
        if is_closed {
            session.close().unwrap();
        } else {
            drop(session);
        }

        let mut session = table.open(Opening::Saved(table.path())).unwrap();
        play_to(&mut session, Tick(u32::MAX));
        session.close().unwrap();
        assert_eq!(table.saved().final_hash(), expected);
        assert_eq!(audit::<Relay>(table.saved()).ok(), expected);
    }
}

#[test]
fn a_game_in_play_cannot_be_resumed_renamed_or_deleted() {
    let table = Table::new();
    table.start().close().unwrap();
    let _playing = table.open(Opening::Saved(table.path())).unwrap();

    let Err(OpenError::Storage(resumed)) = table.open(Opening::Saved(table.path())) else {
        panic!("it was resumed twice");
    };
    let renamed = library::rename(&table.disk(), &table.path(), "mine").unwrap_err();
    let deleted = library::delete(&table.disk(), &table.path()).unwrap_err();
    for error in [resumed, renamed, deleted] {
        assert!(matches!(error.problem, Problem::InUse), "{error}");
    }
}

#[test]
fn a_game_that_cannot_be_saved_warns_once_and_is_saved_at_its_close_if_it_can_be() {
    let table = Table::new();
    let obstacle = table.0.path().join("home");
    fs::write(&obstacle, "").unwrap();

    let mut session = table.start();
    assert!(session.take_news().is_some());
    play_to(&mut session, Tick(60));
    assert!(session.take_news().is_none());

    fs::remove_file(obstacle).unwrap();
    session.close().unwrap();
    assert_eq!(table.saved().ticks(), Tick(60));
}

#[test]
fn the_library_lists_newest_first_and_a_rename_keeps_the_order() {
    let table = Table::new();
    let old = table.start().close().unwrap();
    let _playing = table.start();
    let junk = table.path().with_file_name("junk.replay");
    fs::write(&junk, "junk").unwrap();
    for (path, seconds) in [(&old, 1), (&junk, 2)] {
        let time = std::time::UNIX_EPOCH + std::time::Duration::from_secs(seconds);
        let file = fs::File::options().write(true).open(path).unwrap();
        file.set_modified(time).unwrap();
    }

    library::rename(&table.disk(), &old, " ../Old one ").unwrap();

    let entries = library::list(&table.disk()).unwrap();
    let titles: Vec<_> = entries.iter().map(library::Entry::title).collect();
    let readable: Vec<_> = entries.iter().map(|it| it.contents.is_ok()).collect();
    assert_eq!(titles, ["1", "junk.replay", "../Old one"]);
    assert_eq!(readable, [true, false, true]);
    assert_eq!(entries[2].path, old);
}

#[test]
fn bots_play_both_sides_to_the_end() {
    let replay = bot_replay::<Relay>(Relay::header(None), "default", Tick(1000)).unwrap();

    assert_eq!(replay.ticks(), Tick(3 * (1 + 4 + RUN_STEPS)));
    assert_eq!(audit::<Relay>(replay.clone()).ok(), replay.final_hash());
}

fn failure(bug: Bug, tester: Tester) -> Failure {
    trial::<Relay>(&Relay::header(Some(bug)), tester, Tick(1000)).unwrap_err()
}

#[test]
fn a_trial_passes_a_sound_game_and_finds_each_planted_bug() {
    for tester in Tester::all::<Relay>() {
        trial::<Relay>(&Relay::header(None), tester, Tick(1000)).unwrap();

        let message = failure(Bug::Panic, tester).flaw.to_string();
        assert!(
            message.starts_with("panic: the baton was dropped (tests"),
            "{message}"
        );
        assert!(matches!(
            failure(Bug::BrokenInvariant, tester).flaw,
            Flaw::Invariant(..)
        ));
        assert!(matches!(
            failure(Bug::Leak, tester).flaw,
            Flaw::Unrepeatable
        ));
    }
}

#[test]
fn the_replay_of_a_panic_panics_again() {
    let bytes = failure(Bug::Panic, Tester::Monkey)
        .replay
        .unwrap()
        .to_bytes();
    let replay = Replay::from_bytes(&bytes).unwrap();

    assert!(panic::catch_unwind(|| Playback::<Relay>::new(replay).unwrap().verify()).is_err());
}
