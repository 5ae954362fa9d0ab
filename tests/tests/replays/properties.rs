//! Properties of recording, reading and seeking, written once for any game.

use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use sameseed::Driven;
use sameseed_core::replay::{Appender, ReadError, Replay, Seat};
use sameseed_core::{Game, Hash, Journal, Playback, Recorder, Side, Step, Tick, Timeline};
use sameseed_tests::seeded_cases;

use crate::bot_game;

const TICKS: u32 = 400;

/// Makes a test of each property for one game.
#[macro_export]
macro_rules! test_properties {
    ($game:ty) => {
        $crate::test_properties!(
            $game:
            stopping_and_resuming_anywhere_gives_the_same_file,
            a_file_cut_at_any_byte_gives_a_playable_prefix_or_an_error,
            a_closed_file_is_known_to_be_cut_at_any_byte_and_a_killed_one_is_not,
            a_flipped_bit_is_never_read_as_sound,
            any_order_of_seeks_gives_the_same_state,
            a_game_inherits_nothing_from_the_one_before,
            the_name_the_build_and_the_checkpoint_gap_are_in_no_hash
        );
    };
    ($game:ty: $($property:ident),*) => {$(
        #[test]
        fn $property() {
            properties::$property::<$game>();
        }
    )*};
}

/// Every step of a recording, and the hash at every tick.
fn unrolled<G: Game>(replay: &Replay) -> (Vec<Step<G>>, Vec<Hash>) {
    let mut playback = Playback::<G>::new(replay.clone()).unwrap();
    let (mut steps, mut hashes) = (Vec::new(), vec![playback.simulation().hash()]);
    while let Some(step) = playback.step_verified(&mut Vec::new()).unwrap() {
        steps.push(step);
        hashes.push(playback.simulation().hash());
    }
    (steps, hashes)
}

/// A file as it is while the game is being played.
struct OpenFile(Vec<u8>, Appender);

impl Journal for OpenFile {
    fn append(&mut self, record: &[u8]) {
        self.1.append(record, &mut self.0);
    }

    fn sync(&mut self) {}
}

/// Plays on from `recorder` to tick `end`, and gives the file that a killed process would leave.
pub fn play_on<G: Game>(recorder: &mut Recorder<G>, steps: &[Step<G>], end: usize) -> Vec<u8> {
    recorder.flush(&mut ());
    let (bytes, appender) = recorder.open_replay().to_appendable_bytes();
    let mut file = OpenFile(bytes, appender);

    for step in &steps[recorder.simulation().tick().0 as usize..end] {
        recorder.record(step, &mut file, &mut Vec::new()).unwrap();
    }
    recorder.flush(&mut file);
    file.0
}

/// The same game as an open file and as a closed one.
fn both_files<G: Game>(replay: &Replay, steps: &[Step<G>]) -> [Vec<u8>; 2] {
    let mut recorder = Recorder::<G>::new(replay.header().clone()).unwrap();
    [
        play_on(&mut recorder, steps, steps.len()),
        replay.to_bytes(),
    ]
}

pub fn stopping_and_resuming_anywhere_gives_the_same_file<G: Driven>() {
    let cases = (0..1000_u64, prop::collection::vec(0..=TICKS as usize, 1..4));
    let outcome = TestRunner::new(seeded_cases(12)).run(&cases, |(seed, mut stops)| {
        let whole = bot_game::<G>(seed, TICKS);
        let (steps, hashes) = unrolled::<G>(&whole);
        let mut recorder = Recorder::<G>::new(whole.header().clone()).unwrap();

        stops.sort_unstable();
        for stop in stops.into_iter().chain([steps.len()]) {
            let stop = stop.min(steps.len());
            let saved = Replay::from_bytes(&play_on(&mut recorder, &steps, stop)).unwrap();
            recorder = Recorder::resume(Playback::new(saved).unwrap(), Tick(u32::MAX)).unwrap();
            prop_assert_eq!(recorder.simulation().hash(), hashes[stop]);
        }
        prop_assert_eq!(recorder.closed_replay().to_bytes(), whole.to_bytes());
        Ok(())
    });
    outcome.unwrap();
}

pub fn a_file_cut_at_any_byte_gives_a_playable_prefix_or_an_error<G: Driven>() {
    let whole = bot_game::<G>(1, 120);
    let (steps, hashes) = unrolled::<G>(&whole);

    for file in both_files(&whole, &steps) {
        let mut longest = None;
        for length in 0..=file.len() {
            match Replay::from_bytes(&file[..length]) {
                Err(ReadError::Empty | ReadError::CutShort) => assert_eq!(longest, None),
                Err(other) => panic!("cut at {length}: {other}"),
                Ok(prefix) if Some(prefix.ticks()) == longest && prefix.torn_at().is_some() => {}
                Ok(prefix) => {
                    assert!(longest <= Some(prefix.ticks()));
                    longest = Some(prefix.ticks());
                    let expected = hashes[prefix.ticks().0 as usize];
                    assert_eq!(Playback::<G>::new(prefix).unwrap().verify(), Ok(expected));
                }
            }
        }
        assert_eq!(longest, Some(whole.ticks()));
    }
}

pub fn a_closed_file_is_known_to_be_cut_at_any_byte_and_a_killed_one_is_not<G: Driven>() {
    let outcome =
        TestRunner::new(seeded_cases(2)).run(&(0..1000_u64, 0..120_u32), |(seed, ticks)| {
            let whole = bot_game::<G>(seed, ticks);
            let mut header = whole.header().clone();
            header.hand_over(Tick(1), Side::FIRST, Seat::Player);

            // These are in the first format and in the second.
            for closed in [
                whole.to_bytes(),
                whole.clone().with_header(header).to_bytes(),
            ] {
                prop_assert!(!Replay::from_bytes(&closed).unwrap().is_cut());
                for length in 0..closed.len() {
                    let mut zeroed = closed.clone();
                    zeroed[length..].fill(0);
                    let starts = [&closed[..length], &zeroed]
                        .into_iter()
                        .filter(|start| **start != closed);
                    for start in starts.flat_map(Replay::from_bytes) {
                        prop_assert!(start.is_cut() && start.final_hash().is_none(), "{length}");
                    }
                }
            }

            let [open, _] = both_files(&whole, &unrolled::<G>(&whole).0);
            for start in (0..=open.len()).flat_map(|length| Replay::from_bytes(&open[..length])) {
                prop_assert!(!start.is_cut());
            }
            Ok(())
        });
    outcome.unwrap();
}

pub fn a_flipped_bit_is_never_read_as_sound<G: Driven>() {
    let whole = bot_game::<G>(2, 120);

    for mut file in both_files(&whole, &unrolled::<G>(&whole).0) {
        for offset in 0..file.len() {
            for flip in [1 << (offset % 8), 0xff] {
                file[offset] ^= flip;
                match Replay::from_bytes(&file) {
                    Err(ReadError::NotAReplay) => assert!(offset < 8),
                    Err(ReadError::Damaged { offset: frame, .. }) => assert!(frame <= offset),
                    other => panic!("flipped at {offset}: {other:?}"),
                }
                file[offset] ^= flip;
            }
        }
    }
}

pub fn any_order_of_seeks_gives_the_same_state<G: Driven>() {
    let replay = bot_game::<G>(3, 2 * TICKS);
    let (_, hashes) = unrolled::<G>(&replay);
    let last = hashes.len() - 1;

    let moves = prop::collection::vec((0..2 * TICKS + 50, 0..20_usize), 1..8);
    let outcome = TestRunner::new(seeded_cases(24)).run(&moves, |moves| {
        let mut timeline = Timeline::new(Playback::<G>::new(replay.clone()).unwrap());
        for (tick, steps) in moves {
            timeline.seek(Tick(tick));
            (0..steps).for_each(|_| _ = timeline.step(&mut Vec::new()));

            let expected = hashes[(tick as usize + steps).min(last)];
            prop_assert_eq!(timeline.playback().simulation().hash(), expected);
        }
        prop_assert_eq!(timeline.fault(), None);
        Ok(())
    });
    outcome.unwrap();
}

pub fn a_game_inherits_nothing_from_the_one_before<G: Driven>() {
    let first = bot_game::<G>(4, TICKS);
    let other = bot_game::<G>(5, TICKS);

    assert_ne!(first.final_hash(), other.final_hash());
    assert_eq!(bot_game::<G>(4, TICKS), first);
}

pub fn the_name_the_build_and_the_checkpoint_gap_are_in_no_hash<G: Driven>() {
    let plain = bot_game::<G>(6, TICKS);
    let mut header = plain.header().clone();
    (header.name, header.build, header.check_every_ticks) = ("Mine".into(), "9.9".into(), 7);

    let dressed = sameseed::bot_replay::<G>(header, "default", Tick(TICKS)).unwrap();
    assert_eq!(dressed.final_hash(), plain.final_hash());
}
