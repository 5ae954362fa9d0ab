//! Pictures and GIFs from the command line, which need no display.

use std::collections::BTreeSet;

use sameseed_tests::Sandbox;

fn with_a_recording(game: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "bot {game} --seed 1 --ticks 300 --out game.replay"
        ))
        .ok();
    sandbox
}

/// How many pixels each frame of a GIF changes.
fn changes(bytes: &[u8]) -> Vec<usize> {
    let frames = gif::DecodeOptions::new()
        .read_info(bytes)
        .unwrap()
        .into_iter();
    let count = |frame: gif::Frame| {
        let is_drawn = |index: &&u8| Some(**index) != frame.transparent;
        frame.buffer.iter().filter(is_drawn).count()
    };
    frames.map(Result::unwrap).map(count).collect()
}

#[test]
fn a_screenshot_shows_the_tick_asked_for() {
    for game in ["caverns", "defense"] {
        let sandbox = with_a_recording(game);
        let pictures = [100, 300].map(|tick| {
            sandbox
                .run(&format!(
                    "watch game.replay --at {tick} --screenshot {tick}.png"
                ))
                .ok();
            image::open(sandbox.path(&format!("{tick}.png")))
                .unwrap()
                .into_rgb8()
        });

        let colours: BTreeSet<_> = pictures[0].pixels().map(|pixel| pixel.0).collect();
        assert_eq!(pictures[0].dimensions(), (1280, 720));
        assert!(colours.len() > 200, "{game}: {} colours", colours.len());
        assert!(pictures[0] != pictures[1], "{game}");
    }
}

#[test]
fn a_gif_has_several_frames_that_differ() {
    let sandbox = with_a_recording("caverns");
    let made = sandbox.run("watch game.replay --json --at 20 --to 26 --gif clip.gif");
    let made = made.ok().json();

    let changes = changes(&sandbox.read("clip.gif"));
    assert_eq!(made["frames"], changes.len());
    assert_eq!(made["file"], "clip.gif");
    assert_eq!(made["speed"], 1.0);
    assert_eq!(changes[0], 1280 * 720);
    let moving = changes[1..].iter().filter(|pixels| **pixels > 1000);
    assert!(moving.count() >= 3, "{changes:?}");
}

#[test]
fn a_bad_range_or_a_file_in_the_way_is_refused() {
    let sandbox = with_a_recording("caverns");
    sandbox.write("mine.gif", "mine");
    for (flags, message) in [
        ("--at 9 --to 8 --gif a.gif", "--to 8 is before --at 9"),
        ("--to 301 --gif a.gif", "there is no tick 301"),
        ("--to 8", "--gif"),
        ("--to 0 --gif mine.gif", "--force"),
    ] {
        sandbox
            .run(&format!("watch game.replay {flags}"))
            .fails(2, message);
    }
    assert_eq!(sandbox.read("mine.gif"), b"mine");

    sandbox
        .run("watch game.replay --to 0 --gif mine.gif --force")
        .ok();
    assert!(!changes(&sandbox.read("mine.gif")).is_empty());
}
