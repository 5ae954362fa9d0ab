//! Evolution in the window.

use std::fs;

use sameseed_core::defense::World;
use sameseed_core::evolution::{Command, Evolution, Serial};
use sameseed_core::{Game, Side};
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, eventually, until, until_begun};

use crate::defense::point_at;

#[test]
#[ignore = "needs a display"]
fn towers_are_built_and_bred_a_wave_is_played_and_the_laboratory_exports() {
    const LAST_DESIGN: (i32, i32) = (270, 585);
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    // The only tower is sold, so the whole wave gets through.
    sandbox.write("lives.toml", "game.lives = 50");
    let window = Window::open(
        &sandbox,
        "play evolution --seed 1 --rules lives.toml --out game.replay",
    );
    let game: Evolution = until_begun(&file);
    let build = |tile| Command::Build(Serial(5), tile);
    let tile = World::tiles()
        .find(|tile| game.check(Side::FIRST, &build(*tile)).is_ok())
        .unwrap();

    point_at(&window, tile);
    window.press("2 Return Return Delete");
    window.click(LAST_DESIGN.0, LAST_DESIGN.1);
    window.press("Delete space f f");
    let expected = [
        build(tile),
        Command::Sell(tile),
        Command::Discard(Serial(16)),
        Command::StartWave,
    ];
    until(&file, "the second brood", |game: &Evolution, given| {
        assert_eq!(given, &expected[..given.len()]);
        game.experiments().len() == 2 && game.grid().births() == 2
    });

    window.press("l x");
    let table = eventually("the table", || {
        let file = fs::read_dir(sandbox.home().join("tables"))
            .ok()?
            .flatten()
            .next()?;
        fs::read_to_string(file.path())
            .ok()
            .filter(|text| !text.is_empty())
    });
    assert_eq!(
        table.lines().filter(|row| row.contains(",sent,")).count(),
        2
    );
    window.press("Escape");
    window.quit();
}
