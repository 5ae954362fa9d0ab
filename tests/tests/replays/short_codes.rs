//! A short code gives back its whole recording, or there is none.

use std::fmt::Write;
use std::fs;

use sameseed::{audit, bot_replay};
use sameseed_core::games::{Breach, Caverns, Tactics};
use sameseed_core::replay::{
    AnyCode, Challenge, Code, Header, Link, MoveList, Note, OwnMove, Replay, Seat, ShortCode,
};
use sameseed_core::{Playback, Recorder, Seed, Side, Step, Tick, breach, caverns};
use sameseed_session::driver::{RebuildError, rebuild, shorten};
use sameseed_tests::games;
use sameseed_tests::relay::Relay;

use crate::golden::folder;

const CHAT_CHARACTERS: usize = 1900;

fn short(text: &str) -> Option<ShortCode> {
    match text.parse::<Link>().unwrap().code {
        AnyCode::Short(code) => Some(*code),
        _ => None,
    }
}

fn there_and_back<G: sameseed::Driven>(replay: &Replay) -> Option<Replay> {
    let code = shorten::<G>(replay, &mut |_| true)?.to_string();
    Some(rebuild::<G>(&short(&code).unwrap(), &mut |_| true).unwrap())
}

/// The snapshot also pins the format: these codes must open in every later release.
#[test]
fn every_golden_recording_fits_in_a_chat_message_and_comes_back_whole() {
    let files = fs::read_dir(folder("replays"))
        .unwrap()
        .map(|file| file.unwrap().path());
    let mut files =
        Vec::from_iter(files.filter(|path| path.extension().is_some_and(|kind| kind == "replay")));
    files.sort();

    let mut listing = String::new();
    for path in files {
        let replay = Replay::from_bytes(&fs::read(&path).unwrap()).unwrap();
        let tools = games().of(replay.header()).unwrap().tools;
        let code = tools.code(replay.clone(), &mut |_| true);
        let name = path.file_stem().unwrap().display();

        assert!(
            code.len() <= CHAT_CHARACTERS || !replay.header().rules.is_standard(),
            "{name}: {}",
            code.len()
        );
        assert!(
            tools
                .rebuild(&short(&code).unwrap(), &mut |_| true)
                .unwrap()
                == replay,
            "{name}"
        );
        writeln!(listing, "{name}, {} characters\n{code}\n", code.len()).unwrap();
    }
    sameseed_tests::golden().bind(|| insta::assert_snapshot!("short-codes", listing));
}

#[test]
fn a_challenge_with_no_options_fits_in_60_characters() {
    for game in sameseed::GAMES {
        for seed in [
            "1",
            "velvet-thunder-999",
            "frosty-jungle-470",
            "daily-2031-12-28",
        ] {
            let header = game.tools.header(Seed::new(seed).unwrap());
            let code = Code::Challenge(Challenge::of(&header)).to_string();
            assert!(code.len() <= 60, "{code}");
        }
    }
}

#[test]
fn names_notes_take_overs_and_an_open_end_come_back() {
    let played = bot_replay::<Tactics>(Header::new::<Tactics>(Seed::from(3)), "default", Tick(60));
    let mut recorder =
        Recorder::<Tactics>::resume(Playback::new(played.unwrap()).unwrap(), Tick(45)).unwrap();
    recorder
        .hand_over(Tick(20), Side::FIRST, Seat::Player)
        .unwrap();
    recorder.rename("洞窟 </script>");
    recorder.annotate("Here?");

    for replay in [recorder.open_replay(), recorder.closed_replay()] {
        assert_eq!(there_and_back::<Tactics>(&replay), Some(replay));
    }
}

#[test]
fn moves_keep_their_timing_in_simultaneous_turns_and_on_the_clock() {
    let relay = bot_replay::<Relay>(Relay::header(None), "default", Tick(1000)).unwrap();
    assert_eq!(there_and_back::<Relay>(&relay), Some(relay));

    // The player concedes before the opponent has committed.
    let played = bot_replay::<Breach>(Header::new::<Breach>(Seed::from(1)), "rusher", Tick(1));
    let mut recorder =
        Recorder::<Breach>::resume(Playback::new(played.unwrap()).unwrap(), Tick(1)).unwrap();
    let concession = Step::Command(Side::FIRST, breach::Command::Concede);
    recorder
        .record(&concession, &mut (), &mut Vec::new())
        .unwrap();
    let hasty = recorder.closed_replay();
    assert_eq!(there_and_back::<Breach>(&hasty), Some(hasty));
}

#[test]
fn a_recording_that_fails_its_audit_or_is_cut_or_too_wordy_has_no_short_code() {
    let mut header = Header::new::<Breach>(Seed::from(1));
    header.choose::<Breach>("opponent", "easy");
    let played = bot_replay::<Breach>(header, "rusher", Tick(1)).unwrap();
    let mut recorder = Recorder::<Breach>::resume(Playback::new(played).unwrap(), Tick(1)).unwrap();
    let concession = Step::Command(Side(1), breach::Command::Concede);
    recorder
        .record(&concession, &mut (), &mut Vec::new())
        .unwrap();
    assert!(audit::<Breach>(recorder.closed_replay()).is_err());
    assert_eq!(there_and_back::<Breach>(&recorder.closed_replay()), None);

    let walk =
        bot_replay::<Caverns>(Header::new::<Caverns>(Seed::from(1)), "default", Tick(300)).unwrap();
    let bytes = walk.to_bytes();
    assert_eq!(
        there_and_back::<Caverns>(&Replay::from_bytes(&bytes[..bytes.len() - 60]).unwrap()),
        None
    );

    let mut header = walk.header().clone();
    assert!((0..40).all(|tick| header.annotate(Note::new(Tick(tick), &"a".repeat(1000)))));
    assert_eq!(there_and_back::<Caverns>(&walk.with_header(header)), None);
}

#[test]
fn a_code_whose_moves_are_not_its_games_is_refused_with_the_cause() {
    let walk =
        bot_replay::<Caverns>(Header::new::<Caverns>(Seed::from(1)), "default", Tick(20)).unwrap();
    let own = walk
        .steps::<Caverns>()
        .filter(|step| matches!(step, Ok(Step::Command(..))))
        .count();
    let refusal = |command: caverns::Command, count| {
        let mut moves = MoveList::default();
        let (after_ticks, side) = (None, Side::FIRST);
        let own = OwnMove::<Caverns> {
            after_ticks,
            side,
            command,
        };
        (0..count).for_each(|_| moves.push(&own));
        rebuild::<Caverns>(
            &moves
                .into_code(
                    &walk,
                    &walk,
                    &walk.header().rules.load::<caverns::Rules>().unwrap(),
                )
                .unwrap(),
            &mut |_| true,
        )
        .unwrap_err()
    };

    assert!(matches!(
        refusal(caverns::Command::Wait, own),
        RebuildError::Different
    ));
    assert!(matches!(
        refusal(caverns::Command::Wait, 1),
        RebuildError::Astray(_)
    ));
    assert!(matches!(
        refusal(caverns::Command::Wait, 99),
        RebuildError::Astray(Tick(20))
    ));
    assert!(matches!(
        refusal(caverns::Command::Drink, own),
        RebuildError::Drive(_)
    ));
}
