//! Caverns in the window, and the screens around it.

use sameseed_core::Game;
use sameseed_core::Side;
use sameseed_core::caverns::{Caverns, Command, Surface};
use sameseed_core::grid::Direction::{East, North, South, West};
use sameseed_core::grid::Tile;
use sameseed_tests::desktop::{Window, eventually, program, recorded, until, until_begun};
use sameseed_tests::network::Process;
use sameseed_tests::{Run, Sandbox};

#[test]
#[ignore = "needs a display"]
fn a_killed_process_leaves_every_move_in_its_file() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let window = Window::open(&sandbox, "play caverns --seed 1 --out game.replay");
    until_begun::<Caverns>(&file);

    window.press("d s a w space Left Up Right Down");
    let steps = |ways: [_; 4]| ways.map(Command::Step).to_vec();
    let moves = [
        steps([East, South, West, North]),
        vec![Command::Wait],
        steps([West, North, East, South]),
    ]
    .concat();
    until::<Caverns>(&file, "the moves", |_, given| given.len() >= moves.len());
    drop(window);

    assert_eq!(recorded::<Caverns>(&file).unwrap().1, moves);
    let verdict = sandbox.run("verify --audit --json game.replay").ok().json();
    assert_eq!(verdict["complete"], false);
}

#[test]
#[ignore = "needs a display"]
fn with_no_vulkan_driver_it_plays_on_opengl_and_with_neither_it_says_so() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let mut play = program(&sandbox, "play caverns --seed 1 --out game.replay --force");
    play.env("VK_ICD_FILENAMES", "none");

    let window = Window::of(&mut play);
    until_begun::<Caverns>(&file);
    window.press("d");
    until::<Caverns>(&file, "a step", |_, given| given == [Command::Step(East)]);
    drop(window);

    let refusal = play.env("__EGL_VENDOR_LIBRARY_FILENAMES", "none").output();
    Run::from(refusal.unwrap()).fails(2, "no Vulkan driver, and OpenGL cannot be used");
}

#[test]
#[ignore = "needs a display"]
fn a_click_walks_to_the_tile_under_it() {
    const TILE_PIXELS: i32 = 48;
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let window = Window::open(&sandbox, "play caverns --seed 1 --out game.replay");
    let tile = |game: &Caverns| game.view(Side::FIRST).hero().tile;
    let start = tile(&until_begun(&file));

    window.click(640 + TILE_PIXELS, 360 + TILE_PIXELS);
    let walked = until(&file, "two steps", |_, given| given.len() == 2);
    assert_eq!(tile(&walked), start + Tile::new(1, 1));
}

#[test]
#[ignore = "needs a display"]
fn a_seed_typed_on_the_title_screen_is_played_saved_and_continued() {
    let sandbox = Sandbox::new();
    let window = Window::open(&sandbox, "");
    window.press("Tab s");
    window.type_word("Granite");
    window.press("Return");
    let file = eventually("a saved game", || sandbox.saved_games().pop());
    until_begun::<Caverns>(&file);
    window.press("space space");
    until::<Caverns>(&file, "two waits", |_, given| given.len() == 2);
    window.quit();

    // The list and the game each load in their own time, so the keys are tried until they tell.
    let window = Window::open(&sandbox, "");
    eventually("the game to go on", || {
        window.press("c space");
        recorded::<Caverns>(&file).filter(|(_, given)| given.len() > 2)
    });
    window.quit();

    let info = sandbox.run_with("info --json", &[file.to_str().unwrap()]);
    let info = info.ok().json();
    assert_eq!(info["seed"], "Granite");
    assert_eq!(info["complete"], true);
    assert_eq!(sandbox.saved_games(), [file]);
}

#[test]
#[ignore = "needs a display"]
fn a_game_that_cannot_be_saved_goes_on_in_a_folder_that_the_player_names() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.home()).unwrap();
    sandbox.write("home/replays", "in the way of the saved games");
    let window = Window::open(&sandbox, "play caverns --seed 1");

    window.shows("Caverns").press("Escape Return");
    window.type_word("stick");
    window.press("Return");
    let file = sandbox.path("stick/caverns-1.replay");
    until::<Caverns>(&file, "the new file", |_, _| true);

    window.press("Escape");
    until_begun::<Caverns>(&file);
    window.press("space");
    until::<Caverns>(&file, "a wait", |_, given| given == [Command::Wait]);
    window.quit();
}

#[test]
#[ignore = "needs a display"]
fn a_perk_is_chosen_and_a_flask_is_aimed_and_thrown_by_keys() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let window = Window::open(&sandbox, "play caverns --seed 7 --out game.replay");
    let start: Caverns = until_begun(&file);
    let (perk, here) = (
        start.view(Side::FIRST).offer()[1],
        start.view(Side::FIRST).hero().tile,
    );

    window.press("k 2");
    until::<Caverns>(&file, "the perk", |_, given| {
        given == [Command::Choose(perk)]
    });
    window.press("2 Right Right Right Return");
    let thrown: Caverns = until(&file, "the flask", |_, given| given.len() == 2);
    assert_eq!(
        thrown.view(Side::FIRST).surface(here + Tile::new(3, 0)),
        Some(Surface::Web)
    );
}

/// The host is a bot, which stands still once it is a few steps ahead.
#[test]
#[ignore = "needs a display"]
fn a_guest_takes_turns_without_waiting_for_the_host() {
    let sandbox = Sandbox::new();
    sandbox.write("empty.toml", "cave = { monsters = 0, chests = 0 }");
    let arguments = "host caverns --listen 127.0.0.1:0 --seed 7 --rules empty.toml --bot default --out host.replay";
    let bot = Process::start(&sandbox, arguments);
    let [address, code] = bot.invitation();
    let window = Window::open(
        &sandbox,
        &format!("join {address} --code {code} --out guest.replay"),
    );

    let apart = |game: &Caverns| {
        let [host, guest] = [Side(0), Side(1)].map(|side| game.view(side).hero().tile);
        host.steps_to(guest)
    };
    let file = sandbox.path("host.replay");
    let waiting: Caverns = until(&file, "the bot to wait", |game, _| apart(game) > 6);
    window
        .shows("Caverns")
        .press("space space space space space");
    let later = until::<Caverns>(&file, "five waits", |_, given| {
        given.iter().filter(|it| **it == Command::Wait).count() == 5
    });
    assert_eq!(
        later.view(Side::FIRST).hero(),
        waiting.view(Side::FIRST).hero()
    );
}
