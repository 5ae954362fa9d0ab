//! This crate alone, with no generator and no bot, plays every golden recording to the end of its trail.
//! It is quick to build, so `.ci/mutants` runs it on each mutant.

use std::fs;
use std::path::{Path, PathBuf};

use sameseed_core::games::{Breach, Caverns, Defense, Evolution, Tactics};
use sameseed_core::replay::Replay;
use sameseed_core::{Game, Playback};

/// Each recording of a game, with its trail.
fn recordings(game: &str) -> Vec<[PathBuf; 2]> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folders = [
        ("replays", "golden", "snap"),
        ("replays/coverage", "replays/coverage", "trail"),
    ];
    let mut found = Vec::new();
    for (folder, trails, extension) in folders {
        for entry in fs::read_dir(root.join(folder)).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            if name.starts_with(game) && name.ends_with(".replay") {
                let trail = root.join(trails).join(&name).with_extension(extension);
                found.push([root.join(folder).join(name), trail]);
            }
        }
    }
    found
}

fn check<G: Game>() {
    let recordings = recordings(G::NAME);
    assert!(!recordings.is_empty());
    for [file, trail] in recordings {
        let replay = Replay::from_bytes(&fs::read(&file).unwrap()).unwrap();
        let mut playback = Playback::<G>::new(replay).unwrap();
        let hash = playback
            .verify()
            .unwrap_or_else(|fault| panic!("{file:?}: {fault}"));

        let state = playback.simulation().state();
        let end = format!(
            "{}\nfinal hash {hash}\n\n{}",
            state.summary(),
            state.board()
        );
        let trail = fs::read_to_string(trail).unwrap();
        assert!(
            trail.trim_end().ends_with(end.trim_end()),
            "{file:?}: {end}"
        );
    }
}

#[test]
fn every_golden_recording_plays_to_the_end_of_its_trail() {
    check::<Caverns>();
    check::<Tactics>();
    check::<Breach>();
    check::<Defense>();
    check::<Evolution>();
}
