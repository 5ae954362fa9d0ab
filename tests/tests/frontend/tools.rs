//! The tools find each planted fault exactly.

use sameseed_core::replay::Replay;
use sameseed_core::{Fault, Game, Playback, Side, Step, Tick};
use sameseed_session::crash;
use sameseed_session::driver::bot_replay;
use sameseed_tests::keypad::*;
use sameseed_tools::bisect::{BisectError, ThisBuild, bisect};
use sameseed_tools::diff::first_difference;
use sameseed_tools::script::Performance;
use sameseed_tools::shrink::shrink;
use sameseed_tools::soak::{Failure, Flaw, Tester, trial};
use sameseed_tools::transcript::{self, Transcript};
use serde_json::json;

const TYPIST: Tester = Tester::Bot("default");

fn recording(ticks: u32) -> Replay {
    bot_replay::<Keypad<SOUND>>(header(), "default", Tick(ticks)).unwrap()
}

fn playback<const BUILD: u8>(replay: &Replay) -> Playback<Keypad<BUILD>> {
    Playback::new(replay.clone()).unwrap()
}

fn keys(replay: &Replay) -> Vec<u32> {
    let key = |step| match step {
        Ok(Step::<Keypad<SOUND>>::Command(_, key)) => Some(key),
        _ => None,
    };
    replay.steps().filter_map(key).collect()
}

fn export(replay: &Replay) -> Vec<String> {
    transcript::export::<Keypad<SOUND>>(replay)
        .map(|line| line.unwrap().to_string())
        .collect()
}

fn import(lines: &[String]) -> Result<Replay, String> {
    let text = lines.join("\n");
    Transcript::new(&mut std::io::Cursor::new(text))
        .and_then(|mut transcript| transcript.import::<Keypad<SOUND>>())
        .map_err(|error| error.to_string())
}

#[test]
fn bisection_finds_the_tick_and_the_field_of_a_changed_rule_that_no_checkpoint_shows() {
    let replay = recording(5000);
    assert!(playback::<RULE_CHANGES>(&replay).verify().is_ok());
    let mut ours = ThisBuild(playback::<SOUND>(&replay));
    let found = bisect(&mut ours, &mut ThisBuild(playback::<RULE_CHANGES>(&replay)))
        .unwrap()
        .unwrap();

    assert_eq!(found.tick, Tick(ODD_TICK));
    assert_eq!(
        json!(found.fields),
        json!([{ "path": "purse.coins", "a": 34, "b": 35 }])
    );
    assert_eq!(
        bisect(&mut ours, &mut ThisBuild(playback::<SOUND>(&replay))).unwrap(),
        None
    );
}

#[test]
fn bisection_finds_the_tick_at_which_only_one_build_panics() {
    let replay = recording(6000);
    let found = bisect(
        &mut ThisBuild(playback::<SOUND>(&replay)),
        &mut ThisBuild(playback::<PANICS>(&replay)),
    );
    let found = found.unwrap().unwrap();

    assert_eq!(
        (found.tick, &found.steps[0]["command"]),
        (Tick(5555), &json!(COMBINATION[2]))
    );
    assert!(
        found.steps[1]["fault"]
            .as_str()
            .unwrap()
            .contains("the safe is open")
    );
}

#[test]
fn builds_that_both_stop_differ_unless_it_is_at_one_tick() {
    let replay = recording(6000);
    let mut early = ThisBuild(playback::<PANICS_EARLY>(&replay));
    let mut late = ThisBuild(playback::<PANICS>(&replay));
    for found in [bisect(&mut early, &mut late), bisect(&mut late, &mut early)] {
        assert_eq!(found.unwrap().unwrap().tick, Tick(ODD_TICK));
    }

    let mut as_late = ThisBuild(playback::<PANICS_IN_CHECK>(&replay));
    let shared = bisect(&mut late, &mut as_late).unwrap_err();
    assert!(matches!(
        shared,
        BisectError::BothStop(Fault::Panic {
            tick: Tick(5555),
            ..
        })
    ));
}

#[test]
fn soak_finds_the_tick_and_the_field_that_a_snapshot_leaves_out() {
    let Failure { flaw, .. } =
        trial::<Keypad<FORGETFUL>>(&header(), TYPIST, Tick(2000)).unwrap_err();
    let Flaw::Seek(tick, fields) = flaw else {
        panic!("{flaw}");
    };

    // The first snapshot is at tick 100, and tick 101 is of the clock.
    assert_eq!(tick, Tick(102));
    assert_eq!(
        fields.iter().map(|field| &*field.path).collect::<Vec<_>>(),
        ["total"]
    );
}

#[test]
fn soak_shrinks_a_panic_to_its_three_commands_among_five_thousand() {
    let failure = trial::<Keypad<PANICS>>(&header(), TYPIST, Tick(6000)).unwrap_err();
    let (whole, shrunk) = (failure.replay.unwrap(), failure.shrunk.unwrap());
    assert_eq!(
        (keys(&whole).len(), keys(&shrunk)),
        (4999, COMBINATION.into())
    );

    let reread = Replay::from_bytes(&shrunk.to_bytes()).unwrap();
    let fault = crash::guarded(&mut playback::<PANICS>(&reread), Playback::verify).unwrap_err();
    assert!(
        matches!(fault, Fault::Panic { tick: Tick(4), message } if message.contains("keypad.rs:"))
    );
}

#[test]
fn a_panic_in_the_check_is_reproduced_too() {
    let failure = trial::<Keypad<PANICS_IN_CHECK>>(&header(), TYPIST, Tick(6000)).unwrap_err();
    assert_eq!(keys(&failure.shrunk.unwrap()), [COMBINATION[2]]);
}

#[test]
fn soak_shrinks_a_broken_invariant_to_no_more_ticks_than_it_needs() {
    let failure = trial::<Keypad<RULE_CHANGES>>(&header(), TYPIST, Tick(6000)).unwrap_err();
    assert!(matches!(failure.flaw, Flaw::Invariant(Tick(ODD_TICK), _)));
    assert_eq!(failure.shrunk.unwrap().ticks(), Tick(ODD_TICK));
}

#[test]
fn shrinking_keeps_what_a_needed_command_needs_to_be_allowed() {
    let mut has_key =
        |performance: &Performance| Some(keys(&performance.replay).contains(&SECOND_THOUGHT));
    let shrunk = shrink::<Keypad<SOUND>>(&recording(3000), 1000, &mut has_key).unwrap();
    assert!(matches!(keys(&shrunk)[..], [_, SECOND_THOUGHT]));
    playback::<SOUND>(&shrunk).verify().unwrap();
}

#[test]
fn an_edit_imports_with_fresh_checkpoints_and_diff_finds_it() {
    let original = recording(500);
    let mut lines = export(&original);
    assert_eq!(import(&lines).unwrap().to_bytes(), original.to_bytes());

    lines[300] = r#" {"command": 999.0} "#.into();
    let edited = import(&lines).unwrap();
    let (mut a, mut b) = (playback::<SOUND>(&original), playback::<SOUND>(&edited));
    let found = first_difference([&mut a, &mut b]).unwrap().unwrap();
    assert_eq!(
        (found.tick, &*found.fields[0].path, found.fields.len()),
        (Tick(300), "total", 1)
    );
    assert_eq!(
        found.steps[1],
        json!({ "side": Side::FIRST, "command": 999 })
    );
    assert_eq!(b.verify().ok(), edited.final_hash());
}

#[test]
fn a_recording_differs_from_a_longer_one_where_it_ends() {
    let [mut short, mut again, mut long] =
        [40, 40, 50].map(|ticks| playback::<SOUND>(&recording(ticks)));
    assert_eq!(first_difference([&mut short.clone(), &mut again]), Ok(None));
    let found = first_difference([&mut short, &mut long]).unwrap().unwrap();
    assert_eq!(
        (found.tick, found.steps),
        (Tick(41), [json!(null), json!({ "clock": 1 })])
    );
}

#[test]
fn a_bad_line_is_named_by_its_number() {
    let heading = format!(r#"{{"game": "{}", "seed": "1"}}"#, Keypad::<SOUND>::NAME);
    let error = |line: &str| {
        import(&[
            heading.clone(),
            r#"{"content": 5}"#.into(),
            String::new(),
            line.into(),
        ])
        .unwrap_err()
    };
    let lines = [
        r#"{"command": 7}"#,
        r#"{"content": 1}"#,
        r#"{"command": "x"}"#,
        r#"{"comand": 1}"#,
        "{}",
        "[1]",
        r#"{"clock": 4"#,
        r#"{"clock": 4000001}"#,
    ];
    insta::assert_snapshot!(lines.map(error).join("\n"), @r#"
    line 4: refused command at tick 2: press another key first
    line 4: refused command at tick 2: the game awaits the clock
    line 4: at command: invalid type: string "x", expected u32
    line 4: at comand: unknown field `comand`, expected one of `tick`, `side`, `command`, `content`, `clock`
    line 4: expected just one of `command`, `content` and `clock`
    line 4: expected a JSON object
    line 4: it is not JSON: EOF while parsing an object
    line 4: the recording is longer than the limit of 4000000 ticks
    "#);
}
