//! A recording in each of its forms: a file, a share code and an export.

use std::io::Cursor;

use sameseed_core::replay::{Challenge, Code, Header, Replay, ShortCode};
use sameseed_core::{Fault, Game, Playback, Recorder, Seed, Tick};
use sameseed_screens::registry::{Input, Recording};
use sameseed_session::driver::RebuildError;
use sameseed_tools::transcript::Transcript;

use super::{TICKS, Target, Typed, bounded, demos, inspect};
use crate::games;

/// A file as it is, or an encoded header and then records, to be framed.
pub const REPLAY: Target = Target {
    name: "replay",
    run: |input| {
        read(input);
        if let Ok((header, length)) = bincode::serde::decode_from_slice(input, bounded()) {
            read(&framed(header, &input[length..]));
        }
    },
    seeds: || {
        let forms = |replay: Replay| {
            [
                replay.to_bytes(),
                (Typed::find(replay.header()).unwrap().unframed)(&replay),
            ]
        };
        demos().flat_map(forms).collect()
    },
};

/// A code as it is, an encoded challenge to be made into one, or what a short code packs.
pub const CODE: Target = Target {
    name: "code",
    run: |input| {
        open(&String::from_utf8_lossy(input));
        if let Ok((challenge, _)) = bincode::serde::decode_from_slice(input, bounded()) {
            open(&Code::Challenge(challenge).to_string());
        }
        if let Ok(code) = ShortCode::unpack(input) {
            rebuild(&code);
        }
    },
    seeds: || {
        let forms = |replay: Replay| {
            let challenge = Challenge::of(replay.header());
            let tools = games().of(replay.header()).unwrap().tools;
            [
                tools
                    .shorten(&replay, &mut |_| true)
                    .unwrap()
                    .packed()
                    .into(),
                bincode::serde::encode_to_vec(&challenge, bounded()).unwrap(),
                Code::Challenge(challenge).to_string().into(),
                Code::Replay(replay.into()).to_string().into(),
            ]
        };
        demos().flat_map(forms).collect()
    },
};

/// The bytes of a file of JSON Lines.
pub const IMPORT: Target = Target {
    name: "import",
    run: |input| _ = import(input),
    seeds: || {
        demos()
            .map(|replay| exported(&replay).into_bytes())
            .collect()
    },
};

fn framed(header: Header, records: &[u8]) -> Vec<u8> {
    type Any = sameseed_core::breach::Breach;
    thread_local! {
        static EMPTY: Replay = Recorder::<Any>::new(Header::new::<Any>(Seed::from(1))).unwrap().open_replay();
    }
    let empty = EMPTY.with(Replay::clone).with_header(header);
    let (mut file, mut appender) = empty.to_appendable_bytes();
    appender.append(records, &mut file);
    file
}

pub fn unframed<G: Game>(replay: &Replay) -> Vec<u8> {
    struct Records(Vec<u8>);

    impl sameseed_core::Journal for Records {
        fn append(&mut self, record: &[u8]) {
            self.0.extend(record);
        }

        fn sync(&mut self) {}
    }

    let header = replay.header();
    let mut records = Records(bincode::serde::encode_to_vec(header, bounded()).unwrap());
    let mut recorder = Recorder::<G>::new(header.clone()).unwrap();
    for step in replay.steps::<G>() {
        recorder
            .record(&step.unwrap(), &mut records, &mut Vec::new())
            .unwrap();
    }
    records.0
}

fn read(file: &[u8]) {
    let Ok((replay, _)) = Replay::salvage(file) else {
        return;
    };
    let written = Replay::from_bytes(&replay.to_bytes()).unwrap();
    assert_eq!(written.log_hash(), replay.log_hash());
    if let Some(typed) = Typed::find(replay.header()) {
        (typed.watch)(replay);
    }
}

/// Playback goes on past a mismatch, as the theatre does.
pub fn watch<G: Game>(replay: Replay) {
    if let Ok(mut playback) = Playback::<G>::new(replay) {
        _ = playback.play_to(Tick(TICKS));
        inspect(playback.simulation());
    }
}

fn open(text: &str) {
    let Ok(code) = text.parse::<Code>() else {
        return;
    };
    assert_eq!(code.to_string().parse().as_ref(), Ok(&code));
    if let Ok(Recording { replay, .. }) = games().open(Input::Text(text.into()), None) {
        (Typed::find(replay.header()).unwrap().play)(replay.header().clone());
    }
}

/// Rebuilds the start of a short code's game.
fn rebuild(code: &ShortCode) {
    const TICKS: Tick = Tick(30);
    if let Ok(game) = games().named(code.game()) {
        let rebuilt = game
            .tools
            .rebuild(code, &mut |recorder| recorder.tick() < TICKS);
        assert!(
            !matches!(rebuilt, Err(RebuildError::Panic(_))),
            "{rebuilt:?}"
        );
    }
}

fn exported(replay: &Replay) -> String {
    let lines = games().of(replay.header()).unwrap().tools.export(replay);
    lines.map(|line| format!("{}\n", line.unwrap())).collect()
}

fn import(bytes: &[u8]) -> Option<()> {
    let mut text = Cursor::new(bytes);
    let mut transcript = Transcript::new(&mut text).ok()?;
    let game = games().named(&transcript.heading.game).ok()?.tools;

    match game.import(&mut transcript) {
        Ok(replay) => {
            let mut text = Cursor::new(exported(&replay));
            let again = game.import(&mut Transcript::new(&mut text).unwrap());
            assert_eq!(again.unwrap().log_hash(), replay.log_hash());
            read(&replay.to_bytes());
        }
        Err(error) => assert!(!matches!(error.fault, Some(Fault::Panic { .. })), "{error}"),
    }
    Some(())
}
