//! The golden check: each file of `replays/` plays to the trail that `golden/` holds for it.

use std::fs;
use std::path::PathBuf;

use sameseed::Driven;
use sameseed_core::replay::Replay;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Game, Playback, Recorder, Seed, Step, Tick};
use sameseed_tools::golden::{self, Departure};

pub fn folder(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "..", name].iter().collect()
}

fn recording<G: Game>(name: &str) -> Replay {
    let path = folder("replays").join(format!("{}-{name}.replay", G::NAME));
    Replay::from_bytes(&fs::read(path).unwrap()).unwrap()
}

/// How a recording fares in the comparison that [`check_all`] makes.
fn judge<G: Game>(name: &str, replay: Replay) -> Result<(), Departure> {
    let path = folder("golden").join(format!("{}-{name}.snap", G::NAME));
    let snapshot = insta::Snapshot::from_file(&path).unwrap();
    let stored = snapshot.as_text().unwrap().to_string();
    golden::compare(&stored, &golden::trail::<G>(replay).unwrap()?).map_or(Ok(()), Err)
}

pub fn check_all<G: Driven>(names: &[&str]) {
    let files = fs::read_dir(folder("replays")).unwrap().flatten();
    let files = files.map(|file| file.file_name().to_string_lossy().into_owned());
    let ours = files.filter(|file| file.starts_with(G::NAME) && file.ends_with(".replay"));
    assert_eq!(ours.count(), names.len(), "every recording is checked");

    for name in names {
        let (replay, name) = (recording::<G>(name), format!("{}-{name}", G::NAME));
        let trail = golden::trail::<G>(replay.clone()).unwrap();
        let trail = trail.unwrap_or_else(|departure| panic!("{name}.replay, at {departure}"));
        if let Err(error) = sameseed::audit::<G>(replay) {
            panic!("{name}.replay: {error}");
        }
        sameseed_tests::golden().bind(|| insta::assert_snapshot!(name, trail));
    }
}

pub fn check_catalogue<G: Game>() {
    let (name, catalogue) = (
        format!("{}-seeds", G::NAME),
        sameseed_portable::answer(G::NAME.as_bytes()),
    );
    sameseed_tests::golden().bind(|| insta::assert_snapshot!(name, catalogue));
}

/// Plays a golden log as a build with one other value in its rules would.
pub fn fails_when_a_rule_changes<G: Game>(name: &str, rule: &str) {
    let replay = recording::<G>(name);
    let mut header = replay.header().clone();
    header.rules = RulesRef::of_edition::<G::Rules>(&header.rules.id, rule).unwrap();

    assert_eq!(judge::<G>(name, replay.clone()), Ok(()));
    let departure = judge::<G>(name, replay.with_header(header)).unwrap_err();
    assert!(departure.tick > Tick(0), "{departure}");
}

/// Records another last tick, or none where only the clock could step. The result is a sound
/// recording, but not the golden one.
pub fn fails_when_the_last_tick_changes<G: Driven>(name: &str) {
    let replay = recording::<G>(name);
    let before_last = Tick(replay.ticks().0 - 1);
    let mut playback = Playback::<G>::new(replay.clone()).unwrap();
    playback.play_to(before_last).unwrap();
    let last = playback.step(&mut Vec::new()).unwrap().unwrap();

    let mut recorder = Recorder::resume(playback, before_last).unwrap();
    let mut rng = Seed::from(1).stream("another step");
    let side = recorder.simulation().state().awaits().sides().iter().next();
    if let Some(side) = side {
        let recorded_another = (0..1000).any(|_| {
            let command = G::random_command(&recorder.simulation().state().view(side), &mut rng);
            let step = Step::Command(side, command);
            step != last && recorder.record(&step, &mut (), &mut Vec::new()).is_ok()
        });
        assert!(recorded_another);
        assert_eq!(recorder.simulation().tick(), replay.ticks());
    }

    assert_eq!(judge::<G>(name, replay), Ok(()));
    let departure = judge::<G>(name, recorder.closed_replay()).unwrap_err();
    assert!(departure.detail.contains("of the trail has"), "{departure}");
}
