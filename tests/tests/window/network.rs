//! Breach in the window, against a bot in another process.

use std::fs::{self, File};
use std::path::Path;

use sameseed_core::breach::{Breach, Order, Reason, SIDES};
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, eventually, program, until};
use sameseed_tests::network::Process;

/// The orders that the guest's first unit had in the turn before this one.
fn orders_before(file: &Path, turn: u32) -> Vec<Order> {
    let game = until(file, "a turn", |game: &Breach, _| {
        game.standing().turn == turn
    });
    game.opening()
        .unwrap()
        .plan(SIDES[1])
        .unwrap()
        .orders(0)
        .into()
}

#[test]
#[ignore = "needs a display"]
fn a_match_is_joined_from_the_title_played_continued_after_a_kill_and_conceded() {
    let sandbox = Sandbox::new();
    let arguments = "host --listen 127.0.0.1:0 --seed 1 --bot camper --out host.replay";
    let mut bot = Process::start(&sandbox, arguments);
    let [address, code] = bot.invitation();

    let window = Window::open(&sandbox, "");
    window.press("o");
    for (key, text) in [("a", &address), ("c", &code.to_lowercase())] {
        window.shows("against a friend").press(key);
        window.type_word(text);
        window.press("Return");
    }
    window.press("j");
    bot.hear("Round 1: waiting for the guest");
    let file = eventually("the guest's file", || {
        sandbox.saved_games().into_iter().next()
    });

    window.shows("draft a squad").press("Return");
    window.shows("plan turn 1").press("Tab d Return");
    assert_eq!(orders_before(&file, 2), [Order::Duck]);
    assert_eq!(
        orders_before(&sandbox.path("host.replay"), 2),
        [Order::Duck]
    );

    drop(window);
    bot.hear("the connection is lost");
    let window = Window::open(&sandbox, "");
    window.press("c");
    window.shows("Continue the match").press("a");
    window.type_word(&address);
    window.press("Return");
    bot.hear("Round 3: waiting for the guest");
    window.shows("plan turn 2").press("Tab s Return");
    assert_eq!(orders_before(&file, 3), [Order::Stand]);

    window.shows("watching turn 2").press("Return");
    window.shows("plan turn 3").press("q y");
    let result = bot.finish().ok().json();
    assert_eq!(
        (&result["outcome"], &result["confirmed"]),
        (&"won".into(), &true.into())
    );
    until(&file, "the concession", |game: &Breach, _| {
        (game.standing().ending).is_some_and(|ending| ending.reason == Reason::Conceded)
    });
    window.shows("the match is over");
    window.quit();
    assert_eq!(fs::read(file).unwrap(), sandbox.read("host.replay"));
}

#[test]
#[ignore = "needs a display"]
fn a_turn_is_played_by_a_host_against_the_bot_that_joins() {
    let sandbox = Sandbox::new();
    let output = File::create(sandbox.path("invitation")).unwrap();
    let arguments = "host --listen 127.0.0.1:0 --seed 1 --out host.replay";
    let window = Window::of(program(&sandbox, arguments).stdout(output));
    let join = eventually("the invitation", || {
        let text = String::from_utf8(sandbox.read("invitation")).unwrap();
        Some(text.split_once("sameseed ")?.1.to_owned())
    });

    let mut bot = Process::start(&sandbox, &format!("{join} --bot rusher --out guest.replay"));
    bot.hear("Round 1: waiting for the host");
    window.shows("draft a squad").press("Return");
    window.shows("plan turn 1").press("Tab d Return");
    let played = until(
        &sandbox.path("guest.replay"),
        "a turn",
        |game: &Breach, _| game.standing().turn == 2,
    );
    let plan = played.opening().unwrap().plan(SIDES[0]).unwrap();
    assert_eq!(plan.orders(0), [Order::Duck]);

    window.shows("watching turn 1");
    window.quit();
    bot.hear("the connection is lost");
    assert!(sandbox.path("host.replay.ticket").exists());
}

#[test]
#[ignore = "needs a display"]
fn a_join_that_is_tried_again_records_to_the_file_that_was_named() {
    let sandbox = Sandbox::new();
    let arguments = "host --listen 127.0.0.1:0 --seed 1 --bot camper --out host.replay";
    let mut bot = Process::start(&sandbox, arguments);
    let [address, code] = bot.invitation();

    let arguments = format!("join {address} --code MISTAKEN --out guest.replay");
    let window = Window::open(&sandbox, &arguments);
    window.shows("Cannot join").press("Escape");
    window.shows("against a friend").press("c");
    window.type_word(&code);
    window.press("Return");
    window.press("j");
    bot.hear("Round 1: waiting for the guest");

    window.shows("draft a squad").press("Return");
    window.shows("plan turn 1").press("Tab d Return");
    let orders = orders_before(&sandbox.path("guest.replay"), 2);
    assert_eq!(orders, [Order::Duck]);
    assert!(sandbox.saved_games().is_empty());
}

#[test]
#[ignore = "needs a display"]
fn a_match_by_link_is_begun_in_the_lobby_and_goes_on_after_a_kill() {
    let (ours, theirs) = (Sandbox::new(), Sandbox::new());
    let window = Window::open(&ours, "");
    window.press("o");
    window.shows("against a friend").press("l");
    window.shows("Who is playing?").type_word("Ada");
    window.press("Return");
    window.shows("draft a squad").press("Return");
    window.shows("Send the invitation");
    drop(window);

    let file = ours.saved_games().remove(0);
    let last_link = || ours.run_with("turn", &[file.to_str().unwrap()]).ok().stdout;
    let answer = |link| {
        theirs
            .run(&format!("turn {link} --bot camper --json"))
            .ok()
            .json()
    };
    let reply = answer(last_link());
    assert_eq!(reply["rival"], "Ada");

    let window = Window::open(&ours, reply["code"].as_str().unwrap());
    window.shows("plan turn 1").press("q y");
    window.shows("Send the last link").press("Escape");
    window.shows("the match is over");
    window.quit();

    assert_eq!(answer(last_link())["turn"], "over");
    let [ours, theirs] = [file, theirs.saved_games().remove(0)].map(fs::read);
    assert_eq!(ours.unwrap(), theirs.unwrap());
}
