//! The screens between Defense's battles, each reached by taking over a recorded run.

use std::path::PathBuf;

use sameseed_core::defense::{Command, Defense, Good, Phase};
use sameseed_core::replay::Replay;
use sameseed_core::{Game, Playback, Side};
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, eventually, recorded};

const RUN: &[u8] = include_bytes!("../../../replays/defense-run.replay");

/// The run in a window, from the first moment at which it is as `wanted`.
struct Takeover {
    window: Window,
    file: PathBuf,
    run: Defense,
    commands_before: usize,
    _sandbox: Sandbox,
}

impl Takeover {
    fn at(wanted: impl Fn(&Defense) -> bool) -> Self {
        let mut playback = Playback::<Defense>::new(Replay::from_bytes(RUN).unwrap()).unwrap();
        while !wanted(playback.simulation().state()) {
            playback.step(&mut Vec::new()).unwrap().unwrap();
        }

        let sandbox = Sandbox::new();
        sandbox.write("run.replay", RUN);
        let arguments = format!("resume run.replay --at {}", playback.simulation().tick());
        let window = Window::open(&sandbox, &arguments);
        let file = eventually("the new file", || sandbox.saved_games().pop());
        window.shows("Defense");
        let (run, commands) = recorded::<Defense>(&file).unwrap();
        Self {
            window,
            file,
            run,
            commands_before: commands.len(),
            _sandbox: sandbox,
        }
    }

    fn first_command(&self) -> Command {
        let next = || {
            recorded::<Defense>(&self.file)?
                .1
                .get(self.commands_before)
                .copied()
        };
        eventually("a command", next)
    }

    fn pick(&self, nth: usize) -> Option<Command> {
        let Good::Blueprint(card) = &self.run.wares().get(nth)?.good else {
            return None;
        };
        let pick = Command::Pick {
            blueprint: card.key,
            giving_up: None,
        };
        self.run.check(Side::FIRST, &pick).is_ok().then_some(pick)
    }
}

#[test]
#[ignore = "needs a display"]
fn a_reward_is_chosen_by_a_click_and_taken() {
    const THIRD_CARD: (i32, i32) = (980, 330);
    let takeover = Takeover::at(|run| run.phase() == Phase::Reward);
    takeover.window.click(THIRD_CARD.0, THIRD_CARD.1);
    takeover.window.press("Return");
    assert_eq!(Some(takeover.first_command()), takeover.pick(2));
}

#[test]
#[ignore = "needs a display"]
fn the_arrows_choose_a_way_on_the_map() {
    let ways = |run: &Defense| {
        let open = |node: &u8| run.check(Side::FIRST, &Command::Travel(*node)).is_ok();
        (0..8).filter(open).collect::<Vec<_>>()
    };
    let takeover = Takeover::at(|run| run.phase() == Phase::Map && ways(run).len() > 1);
    takeover.window.press("Down Return");
    assert_eq!(
        takeover.first_command(),
        Command::Travel(ways(&takeover.run)[1])
    );
}

#[test]
#[ignore = "needs a display"]
fn a_shop_sells_what_is_chosen() {
    let takeover = Takeover::at(|run| run.phase() == Phase::Shop);
    let nth = (0..3)
        .rev()
        .find(|nth| takeover.pick(*nth).is_some())
        .unwrap();
    takeover
        .window
        .press(&format!("{}Return", "Right ".repeat(nth)));
    assert_eq!(Some(takeover.first_command()), takeover.pick(nth));
}

#[test]
#[ignore = "needs a display"]
fn an_event_takes_the_choice_that_is_made() {
    let takeover = Takeover::at(|run| run.check(Side::FIRST, &Command::Choose(1)).is_ok());
    takeover.window.press("Down Return");
    assert_eq!(takeover.first_command(), Command::Choose(1));
}
