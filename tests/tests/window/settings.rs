//! The settings, and changing keys there.

use std::fs;

use sameseed_core::caverns::{Caverns, Command};
use sameseed_core::grid::Direction::North;
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, eventually, until, until_begun};

#[test]
#[ignore = "needs a display"]
fn keys_changed_by_keyboard_and_by_mouse_work_at_once_and_after_a_restart() {
    const WAIT_ROW: (i32, i32) = (500, 238);

    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let stored = |entry: &str| {
        let text = || fs::read_to_string(sandbox.home().join("settings.toml")).ok();
        eventually(entry, || text().filter(|text| text.contains(entry)));
    };
    let window = Window::open(&sandbox, "play caverns --seed 1 --out game.replay");
    until_begun::<Caverns>(&file);

    // Walking north is the first action, and Z is the zoom's.
    window.press("F2 k Return z");
    stored("[keys.caverns]\nnorth = \"Z\"\nzoom = \"W\"");
    window.click(WAIT_ROW.0, WAIT_ROW.1);
    window.press("g");
    stored("wait = \"G\"");

    window.press("Escape Escape space w g");
    until::<Caverns>(&file, "a wait", |_, given| given == [Command::Wait]);
    window.quit();

    let window = Window::open(&sandbox, "resume game.replay");
    window.shows("Caverns").press("w z");
    until::<Caverns>(&file, "a step", |_, given| {
        given == [Command::Wait, Command::Step(North)]
    });
}
