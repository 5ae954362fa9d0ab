//! The profile's file, with a career in which every run scores the same.

use std::fs;

use sameseed_core::defense::{Defense, Rules};
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Seed, Simulation};
use sameseed_native::files::Disk;
use sameseed_screens::profile::*;
use tempfile::TempDir;

const SCORE: u32 = 3;
const CAREER: Career<Defense> = Career {
    progression: Progression {
        ladder: |_| Ladder::default(),
        outfit: |_, _| {},
    },
    credit: |record, run, _| {
        record.score(run, SCORE);
        Vec::new()
    },
};

fn home() -> (TempDir, Disk) {
    let folder = TempDir::new().unwrap();
    let home = Disk::at(folder.path());
    (folder, home)
}

fn header(seed: u64) -> Header {
    Header::new::<Defense>(Seed::from(seed))
}

/// Gives the warning, if there was one.
fn conclude(home: &Disk, header: &Header) -> Option<String> {
    let (simulation, mut warning) = (Simulation::<Defense>::new(header).unwrap(), None);
    let warn = |notice: ProfileError| warning = Some(notice.to_string());
    CAREER
        .conclude(home, header, simulation.state(), warn)
        .unwrap();
    warning
}

fn total(home: &Disk) -> u32 {
    Profile::load(home).unwrap().record("defense").total()
}

#[test]
fn each_run_counts_once_however_often_it_ends() {
    let (_folder, home) = home();
    let renamed = |mut header: Header| {
        header.name = "A copy".into();
        header
    };
    assert_eq!(total(&home), 0);

    for header in [header(1), header(1), renamed(header(1)), header(2)] {
        assert_eq!(conclude(&home, &header), None);
    }
    assert_eq!(total(&home), 2 * SCORE);
}

#[test]
fn a_bots_run_and_one_with_changed_rules_earn_nothing() {
    let (folder, home) = home();
    let by_bot = sameseed::bot_replay::<Defense>(header(1), "naive", sameseed_core::Tick(0));
    let mut changed = header(2);
    changed.rules = RulesRef::overridden::<Rules>("economy.hull = 900").unwrap();

    conclude(&home, by_bot.unwrap().header());
    conclude(&home, &changed);
    assert!(!folder.path().join("profile.toml").exists());
}

#[test]
fn a_run_of_an_earlier_edition_still_earns() {
    let ((_folder, home), mut begun_earlier) = (home(), header(1));
    begun_earlier.rules = RulesRef::of_edition::<Rules>("defense-1", "").unwrap();
    conclude(&home, &begun_earlier);
    assert_eq!(total(&home), SCORE);
}

#[test]
fn a_damaged_or_newer_profile_is_set_aside_whole_and_the_player_is_told() {
    let (folder, home) = home();
    let files: [(&[u8], _); 5] = [
        (b"version = 1\n[games", "profile.damaged-1.toml"),
        (b"\xff\x00\xfe", "profile.damaged-2.toml"),
        (b"", "profile.damaged-3.toml"),
        (
            b"version = 1\ngames.defense.level = -1",
            "profile.damaged-4.toml",
        ),
        (b"version = 3\nmedals = 7", "profile.newer-1.toml"),
    ];

    for (contents, name) in files {
        fs::write(folder.path().join("profile.toml"), contents).unwrap();
        assert!(conclude(&home, &header(1)).unwrap().contains(name));
        assert_eq!(fs::read(folder.path().join(name)).unwrap(), contents);
        assert_eq!(total(&home), SCORE);
    }
}

#[test]
fn windows_that_save_at_once_lose_nothing() {
    let (_folder, home) = home();
    std::thread::scope(|scope| {
        for seed in 0..8 {
            let home = &home;
            scope.spawn(move || conclude(home, &header(seed)));
        }
    });
    assert_eq!(total(&home), 8 * SCORE);
}

#[test]
fn a_profile_of_the_first_release_opens_whole() {
    let (folder, home) = home();
    let stored = include_str!("../../released/0.1.0/profile.toml");
    fs::write(folder.path().join("profile.toml"), stored).unwrap();

    let profile = Profile::load(&home).unwrap();
    assert_eq!((profile.record("defense").level, total(&home)), (2, 42));
    assert_eq!(toml::to_string(&profile).unwrap(), stored);
}
