//! No move is lost to a killed process, a full disk or a folder that cannot be written to.

use std::time::{Duration, Instant};
use std::{fs, thread};

use rustix::process::Signal;
use sameseed_core::caverns::Caverns;
use sameseed_core::replay::Replay;
use sameseed_core::{Game, Playback, Rng, Seed, Side};
use sameseed_tests::Sandbox;
use serde_json::json;

use crate::{PLAY, Player, turns};

const RESUME: &str = "resume a.replay --terminal";
/// The data folder, the user's own and the temporary one are each a file, and so can hold nothing.
const NOWHERE_TO_SAVE: &str = "touch home; export HOME=home TMPDIR=home";
const ESCAPE: u8 = 0x1b;

/// The turns in the game's file, which must verify; `None` if there is no file yet.
fn saved_turns(sandbox: &Sandbox) -> Option<u32> {
    let bytes = fs::read(sandbox.path("a.replay")).ok()?;
    let mut playback = Playback::<Caverns>::new(Replay::from_bytes(&bytes).unwrap()).unwrap();
    playback.verify().unwrap();
    Some(
        playback
            .simulation()
            .state()
            .view(Side::FIRST)
            .tally()
            .turns,
    )
}

/// Kills the game, and gives the last turn that it had drawn.
fn kill(mut player: Player) -> Option<u32> {
    player.signal(Signal::KILL).child.wait().unwrap();
    let mut output: Vec<_> = player.output.iter().flatten().collect();
    // A number may have been half drawn.
    output.truncate(output.iter().rposition(|byte| *byte == ESCAPE).unwrap_or(0));
    player.terminal.process(&output);
    let words = player.words();
    words.split_once("Turn ")?.1.split(' ').next()?.parse().ok()
}

/// Kills one game again and again: while it starts, while it is played, and while it is closed.
/// Gives how many of the kills came after some of their moves had been drawn.
fn harry(kills: u32, rng: &mut Rng) -> u32 {
    let (sandbox, mut amid_play) = (Sandbox::new(), 0);
    let mut start_up = Duration::from_millis(20);

    for _ in 0..kills {
        let before = saved_turns(&sandbox);
        let (started, moves) = (Instant::now(), rng.range(1..=12).unsigned_abs());
        let mut player = Player::start(&sandbox, before.map_or(PLAY, |_| RESUME));
        if rng.below(4) == 0 {
            thread::sleep(start_up * rng.below(100) / 100);
        } else {
            player.sees(&format!("Turn {} ", before.unwrap_or(0)));
            start_up = started.elapsed();
            player.types(&".".repeat(moves as usize));
            let seen = before.unwrap_or(0) + rng.below(2) * moves;
            player.sees(&format!("Turn {seen} "));
            player.types(&".q"[..rng.below(3) as usize]);
            thread::sleep(Duration::from_micros(rng.below(3000).into()));
        }

        let (drawn, after) = (kill(player), saved_turns(&sandbox));
        assert!(after >= before.max(drawn), "{before:?} {drawn:?} {after:?}");
        assert!(after <= Some(before.unwrap_or(0) + moves + 1));
        amid_play += u32::from(drawn > before);
    }

    let resumed = saved_turns(&sandbox).map_or(PLAY, |_| RESUME);
    Player::start(&sandbox, resumed)
        .sees("Turn")
        .types("q")
        .exits(0);
    amid_play
}

#[test]
fn a_game_killed_at_200_random_points_resumes_with_every_move_that_was_drawn() {
    let harry = |game| harry(20, &mut Seed::from(game).stream("kills"));
    assert!((0..10).map(harry).sum::<u32>() >= 50);
}

#[test]
fn a_game_whose_folder_cannot_be_written_to_goes_on_and_is_saved_elsewhere() {
    let sandbox = Sandbox::new();
    let play = "play caverns --terminal --seed moss --rules calm.toml";
    let mut player = Player::start_after(&sandbox, "touch home; export HOME=mine", play);

    player.sees("NOT SAVING").types("...").sees("Turn 3");
    let refuge = "mine/caverns-moss.replay";
    player.types("q").exits(2).sees(refuge);
    assert_eq!(turns(&sandbox, refuge), json!([3, true]));
}

#[test]
fn a_game_that_no_folder_will_take_is_given_as_a_code() {
    let sandbox = Sandbox::new();
    let play = "play caverns --terminal --seed moss --rules calm.toml 2>said";
    let mut player = Player::start_after(&sandbox, NOWHERE_TO_SAVE, play);

    player.sees("NOT SAVING").types("...").sees("Turn 3");
    player.types("q").exits(2);
    assert_eq!(turns(&sandbox, "said"), json!([3, true]));
}

#[test]
fn a_save_that_is_deleted_during_play_is_saved_again_at_once() {
    let sandbox = Sandbox::new();
    let mut player = Player::start(&sandbox, PLAY);
    player.sees("Turn 0").types("..").sees("Turn 2");

    fs::remove_file(sandbox.path("a.replay")).unwrap();
    player.sees("saved again");
    kill(player);
    assert_eq!(saved_turns(&sandbox), Some(2));
}

#[test]
fn the_keys_work_in_a_cyrillic_layout() {
    let sandbox = Sandbox::new();
    let mut player = Player::start(&sandbox, PLAY);

    player.sees("Turn 0").types("юЮ").sees("Turn 2");
    player.types("й").exits(0);
}
