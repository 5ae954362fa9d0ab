//! The theatre, notes, the library and the seed browser.

use std::fs;
use std::path::Path;

use sameseed_core::Tick;
use sameseed_core::caverns::Caverns;
use sameseed_core::replay::{Header, Replay};
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, eventually, recorded, until, until_begun};

fn read(path: &Path) -> Option<Replay> {
    Replay::from_bytes(&fs::read(path).ok()?).ok()
}

/// Waits until the header of a file is as `wanted`.
#[track_caller]
fn until_header(path: &Path, wanted: impl Fn(&Header) -> bool) -> Header {
    let header = || Some(read(path)?.header().clone());
    eventually("the header", || header().filter(&wanted))
}

/// A sandbox with `game.replay`, of 300 ticks.
fn with_a_recording() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --seed 1 --ticks 300 --out game.replay")
        .ok();
    sandbox
}

#[test]
#[ignore = "needs a display"]
fn taking_over_after_a_seek_makes_a_new_file_and_leaves_the_original_alone() {
    let sandbox = with_a_recording();
    let original = sandbox.read("game.replay");
    let window = Window::open(&sandbox, "watch game.replay --at 50");

    // A skip is a fiftieth of the recording.
    window.press("End Left comma comma period o o");
    let file = eventually("a new game", || sandbox.saved_games().pop());
    let branch = eventually("its ticks", || read(&file));

    let steps = |replay: &Replay| replay.steps::<Caverns>().take(293).collect::<Vec<_>>();
    assert_eq!(branch.ticks(), Tick(293));
    assert_eq!(
        steps(&branch),
        steps(&Replay::from_bytes(&original).unwrap())
    );
    assert_eq!(sandbox.read("game.replay"), original);
}

#[test]
#[ignore = "needs a display"]
fn notes_typed_while_playing_and_while_watching_are_in_the_file() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let window = Window::open(&sandbox, "play caverns --seed 1 --out game.replay");
    until_begun::<Caverns>(&file);
    window.press("space");
    until::<Caverns>(&file, "a wait", |_, given| given.len() == 1);

    // Each of these letters is also a key of the game.
    window.press("n");
    window.type_word("wards");
    window.press("Return");
    until_header(&file, |header| !header.notes.is_empty());
    window.quit();
    assert_eq!(recorded::<Caverns>(&file).unwrap().1.len(), 1);

    let window = Window::open(&sandbox, "watch game.replay --at 1");
    window.press("n x Escape n Return");
    let notes = until_header(&file, |header| header.notes.len() == 2).notes;
    let notes: Vec<_> = notes.iter().map(|note| (note.tick, &*note.text)).collect();
    let end = read(&file).unwrap().ticks();
    assert_eq!(notes, [(Tick(1), "The bug is here"), (end, "wards")]);
    sandbox.run("verify game.replay").ok();
}

#[test]
#[ignore = "needs a display"]
fn the_library_renames_and_deletes_only_when_that_is_confirmed() {
    let sandbox = with_a_recording();
    let file = sandbox.home().join("replays/game.replay");
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::copy(sandbox.path("game.replay"), &file).unwrap();
    let window = Window::open(&sandbox, "");

    // The list loads in its own time, so the keys are tried until they tell.
    window.press("b");
    eventually("a name", || {
        window.press("r a Return");
        read(&file).filter(|replay| !replay.header().name.is_empty())
    });
    window.press("d Escape r");
    window.type_word("../Moss");
    window.press("Return");
    until_header(&file, |header| header.name == "../Moss");
    assert_eq!(sandbox.library_files(), std::slice::from_ref(&file));

    window.press("d y");
    eventually("the file to go", || (!file.exists()).then_some(()));
}

#[test]
#[ignore = "needs a display"]
fn the_theatre_saves_a_gif_and_never_overwrites_a_picture() {
    let sandbox = with_a_recording();
    let window = Window::open(&sandbox, "watch game.replay --at 100");
    let picture = |name: &str| sandbox.home().join("pictures").join(name);

    window.press("p");
    eventually("two pictures", || {
        window.press("p");
        picture("caverns-1-100-2.png").exists().then_some(())
    });
    assert!(image::open(picture("caverns-1-100.png")).is_ok());

    let window = {
        drop(window);
        Window::open(&sandbox, "watch game.replay --at 100")
    };
    window.press("p Right bracketright Return");
    let gif = eventually("the GIF", || {
        fs::read(picture("caverns-1-100-106.gif")).ok()
    });
    assert!(gif.starts_with(b"GIF89a"));
}

#[test]
#[ignore = "needs a display"]
fn a_seed_found_in_the_browser_is_the_one_that_search_finds() {
    const EXPRESSION: &str = "floor>1400";
    let sandbox = Sandbox::new();
    let found = sandbox.run(&format!(
        "search caverns --json --limit 1 --where {EXPRESSION}"
    ));
    let window = Window::open(&sandbox, "");

    window.press("f s");
    window.type_word(EXPRESSION);
    window.press("Return");
    let file = eventually("a game", || {
        window.press("p");
        sandbox.saved_games().pop()
    });
    let header = until_header(&file, |_| true);
    assert_eq!(found.ok().json()["seed"], header.seed.as_str());
}
