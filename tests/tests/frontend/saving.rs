//! A game's file through all that may befall it, and what it says of who played.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use sameseed_core::replay::{Header, Replay, Seat};
use sameseed_core::rules::RulesRef;
use sameseed_core::tactics::{Rules, Tactics};
use sameseed_core::{Seed, Side, Tick};
use sameseed_native::files::{self, Disk};
use sameseed_session::driver::*;
use sameseed_session::storage::{Destination, Overwrite, SaveNews};
use sameseed_tests::relay::Relay;
use tempfile::TempDir;

use crate::driver::play_to;

/// These games are all in files that are named, so the home folder is never used.
fn open<G: Driven>(opening: Opening) -> Result<Session<G>, OpenError> {
    Session::open(opening, &sameseed_native::services(Disk::at("unused")))
}

const END: Tick = Tick(u32::MAX);

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::create_dir(folder.path("")).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("saves").join(name)
    }

    fn at(&self, name: &str) -> Destination {
        Destination::File(self.path(name), Overwrite::Refuse)
    }

    /// A game against the bot in `game.replay`, at tick 3.
    fn start(&self) -> Session<Relay> {
        let mut header = Relay::header(None);
        header.seats[1] = Seat::Bot("default".into());
        let mut session = open(Opening::New(header, self.at("game.replay"))).unwrap();
        play_to(&mut session, Tick(3));
        session
    }

    fn read(&self, name: &str) -> Replay {
        files::read_replay(&self.path(name)).unwrap()
    }
}

#[test]
fn a_save_that_is_deleted_alone_or_with_its_folder_is_back_with_the_next_move() {
    let deletions: [fn(&Path); 2] = [
        |path| fs::remove_file(path).unwrap(),
        // Older Windows empties the folder, but keeps it while the lock is open.
        |path| _ = fs::remove_dir_all(path.parent().unwrap()),
    ];
    for delete in deletions {
        let folder = Folder::new();
        let mut session = folder.start();
        delete(&folder.path("game.replay"));
        assert!(!folder.path("game.replay").exists());

        session.submit(4).unwrap();
        assert_eq!(folder.read("game.replay").ticks(), Tick(4));
        assert!(matches!(session.take_news(), Some(SaveNews::Restored(_))));
        session.submit(5).unwrap();
        assert_eq!(folder.read("game.replay").ticks(), Tick(5));
    }
}

#[test]
fn a_save_that_is_deleted_while_the_game_stands_still_comes_back_too() {
    let folder = Folder::new();
    let mut session = folder.start();
    fs::remove_file(folder.path("game.replay")).unwrap();

    let mut news = (0..6000).map(|_| {
        thread::sleep(Duration::from_millis(10));
        session.take_news()
    });
    assert!(matches!(
        news.find_map(|news| news),
        Some(SaveNews::Restored(_))
    ));
    assert_eq!(folder.read("game.replay").ticks(), Tick(3));

    fs::remove_file(folder.path("game.replay")).unwrap();
    session.close().unwrap();
    assert!(folder.read("game.replay").final_hash().is_some());
}

#[test]
fn a_file_that_takes_the_place_of_a_save_is_left_alone() {
    let replacements: [fn(&Path, &[u8]); 2] = [
        |path, bytes| fs::write(path, bytes).unwrap(),
        |path, bytes| files::write_whole(path, bytes).unwrap(),
    ];
    for (replace, has_moved) in replacements
        .into_iter()
        .flat_map(|way| [(way, true), (way, false)])
    {
        let folder = Folder::new();
        let mut session = folder.start();
        let other = vec![7; fs::read(folder.path("game.replay")).unwrap().len()];
        replace(&folder.path("game.replay"), &other);

        if has_moved {
            session.submit(4).unwrap();
            assert!(matches!(session.take_news(), Some(SaveNews::Moved(_))));
        }
        assert!(session.close().unwrap().ends_with("game-2.replay"));
        assert_eq!(
            folder.read("game-2.replay").ticks().0,
            3 + u32::from(has_moved)
        );
        assert_eq!(fs::read(folder.path("game.replay")).unwrap(), other);
    }
}

#[test]
fn a_copy_of_the_save_in_its_place_is_played_on_in() {
    let folder = Folder::new();
    let (mut session, path) = (folder.start(), folder.path("game.replay"));
    files::write_whole(&path, fs::read(&path).unwrap()).unwrap();

    session.submit(4).unwrap();
    assert!(session.take_news().is_none());
    assert_eq!(folder.read("game.replay").ticks(), Tick(4));
}

#[test]
fn continuing_a_game_with_no_move_leaves_its_file_untouched() {
    for (end, is_closed) in [(END, true), (END, false), (Tick(3), true)] {
        let folder = Folder::new();
        let (mut session, path) = (folder.start(), folder.path("game.replay"));
        play_to(&mut session, end);
        match is_closed {
            true => drop(session.close().unwrap()),
            false => drop(session),
        }
        let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1 << 30);
        let file = fs::File::options().write(true).open(&path);
        file.unwrap().set_modified(long_ago).unwrap();
        let before = fs::read(&path).unwrap();

        open::<Relay>(Opening::Saved(path.clone()))
            .unwrap()
            .close()
            .unwrap();
        assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), long_ago);
        assert_eq!(fs::read(&path).unwrap(), before);
    }
}

#[test]
fn each_take_over_is_marked_for_good_and_continuing_one_s_own_game_is_none() {
    let folder = Folder::new();
    let bots = bot_replay::<Relay>(Relay::header(None), "default", Tick(40)).unwrap();
    let continued = |session: Result<Session<Relay>, OpenError>, end| {
        let mut session = session.unwrap();
        play_to(&mut session, Tick(end));
        files::read_replay(&session.close().unwrap()).unwrap()
    };
    let marks =
        |replay: &Replay| Vec::from_iter(replay.header().taken_over_at().iter().map(|tick| tick.0));

    let first = continued(
        open(Opening::Branch(bots.clone(), Tick(20), folder.at("first"))),
        30,
    );
    let resumed = continued(open(Opening::Saved(folder.path("first"))), 45);
    let later = continued(
        open(Opening::Branch(
            resumed.clone(),
            Tick(42),
            folder.at("later"),
        )),
        50,
    );
    let earlier = continued(
        open(Opening::Branch(
            later.clone(),
            Tick(10),
            folder.at("earlier"),
        )),
        50,
    );
    assert_eq!(
        [&first, &resumed, &later, &earlier].map(marks),
        [&[20][..], &[20], &[20, 42], &[10]]
    );
    assert_eq!(later.header().seats, bots.header().seats);

    let afresh = continued(
        open(Opening::Branch(bots.clone(), Tick(0), folder.at("afresh"))),
        9,
    );
    assert_eq!(
        (marks(&afresh), &afresh.header().seats[0]),
        (vec![], &Seat::Player)
    );

    files::save(&folder.path("bots"), &bots, Overwrite::Refuse).unwrap();
    assert_eq!(
        marks(&continued(open(Opening::Saved(folder.path("bots"))), 45)),
        [40]
    );
}

#[test]
fn to_cut_the_end_off_a_game_and_continue_it_is_a_take_over() {
    let folder = Folder::new();
    let mut session = folder.start();
    play_to(&mut session, Tick(30));
    let path = session.close().unwrap();
    let whole = fs::read(&path).unwrap();
    fs::write(&path, &whole[..whole.len() - 10]).unwrap();

    let mut session = open::<Relay>(Opening::Saved(path.clone())).unwrap();
    play_to(&mut session, END);
    session.close().unwrap();
    assert_eq!(
        folder.read("game.replay").header().taken_over_at(),
        [Tick(30)]
    );
}

/// On this seed, the tower would move otherwise if its tosses began again at each load.
#[test]
fn loading_a_game_changes_no_move_of_its_opponent() {
    let played = |loads: bool| {
        let (folder, mut header) = (Folder::new(), Header::new::<Tactics>(Seed::from(11)));
        let ruthless = "army = { ruthless_chance = 1, tactician_chance = 0, size = [12, 12] }";
        header.rules = RulesRef::overridden::<Rules>(ruthless).unwrap();
        let mut session = open::<Tactics>(Opening::New(header, folder.at("climb"))).unwrap();
        let mut bot = bot_named::<Tactics>("naive")
            .unwrap()
            .seated(&Seed::from(11), Side::FIRST);

        while session.settle().unwrap() == Waiting::Player && session.simulation().tick().0 < 150 {
            let command = bot.act(&session.view()).unwrap();
            session.submit(command).unwrap();
            if loads {
                session = open(Opening::Saved(session.close().unwrap())).unwrap();
            }
        }
        files::read_replay(&session.close().unwrap()).unwrap()
    };

    assert_eq!(played(true), played(false));
}
