//! A review and a ghost use only what the player could know, and a score is the one that the rules keep.

use sameseed::bot_replay;
use sameseed_core::games::{Breach, Caverns, Evolution, Tactics};
use sameseed_core::replay::{Day, Header, Replay};
use sameseed_core::{Game, Playback, Recorder, Seed, Side, Step, Tick, breach};
use sameseed_session::driver::Driven;

use crate::blunders::{Careless, pair, tools};

fn planted<G: Careless>() -> Replay {
    let [_, planted] = (200..).find_map(|day| pair::<G>(Day(day))).unwrap();
    planted.replay
}

#[test]
fn a_plan_is_judged_alike_whatever_the_enemy_really_planned() {
    let replay = planted::<Breach>();
    let marks = |replay| {
        tools::<Breach>()
            .review(replay, &mut |_| true)
            .unwrap()
            .mistakes
    };
    let mark = marks(replay.clone())
        .into_iter()
        .max_by_key(|mark| mark.loss)
        .unwrap();

    let played = replay
        .steps::<Breach>()
        .nth(mark.before().0 as usize)
        .unwrap()
        .unwrap();
    let before_either = Tick(mark.before().0 - 1);
    let mut other =
        Recorder::resume(Playback::<Breach>::new(replay).unwrap(), before_either).unwrap();
    for step in [
        Step::Command(Side(1), breach::Command::Commit(breach::Plan::default())),
        played,
    ] {
        other.record(&step, &mut (), &mut Vec::new()).unwrap();
    }
    assert_eq!(marks(other.closed_replay()).last(), Some(&mark));
}

#[test]
fn a_guess_at_a_cave_has_what_the_hero_knows_and_no_more() {
    let replay = bot_replay::<Caverns>(Header::new::<Caverns>(Seed::from(3)), "default", Tick(200));
    let mut playback = Playback::<Caverns>::new(replay.unwrap()).unwrap();
    playback.verify().unwrap();
    let state = playback.simulation().state();
    let guess = state.guess(Seed::from(9));
    let monsters = |state| {
        sameseed_tools::fields::state_json(state)["monsters"]
            .as_array()
            .unwrap()
            .len()
    };

    let view = state.view(Side::FIRST);
    let known = view.monsters().len() + view.guards(view.hero().tile, 100).len();
    assert_eq!(guess.view(Side::FIRST).monsters(), view.monsters());
    assert!(monsters(&guess) <= known && known < monsters(state));
}

#[test]
fn the_better_line_shares_the_past_and_then_plays_another_move() {
    let replay = planted::<Tactics>();
    let review = tools::<Tactics>()
        .review(replay.clone(), &mut |_| true)
        .unwrap();
    let mark = &review.mistakes[0];
    let line = tools::<Tactics>()
        .better_line(replay.clone(), mark)
        .unwrap();

    let pairs = replay.steps::<Tactics>().zip(line.steps::<Tactics>());
    assert_eq!(
        pairs.take_while(|(ours, theirs)| ours == theirs).count(),
        mark.before().0 as usize
    );
    assert!(line.ticks() > mark.tick);
    tools::<Tactics>().verify(line).unwrap();
}

#[test]
fn a_ghost_is_only_of_the_same_stage_and_the_same_map() {
    let attempt = |day| {
        let (replay, _) = tools::<Tactics>()
            .par(&tools::<Tactics>().daily(Day(day)).unwrap(), &mut || true)
            .unwrap();
        tools::<Tactics>().attempt(replay).unwrap()
    };
    let (rival, elsewhere) = (attempt(1), attempt(2));
    let (second, mut later) = (rival.after(1), rival.after(1).clone());
    later.stage = rival.stages() + 1;

    assert_eq!(rival.ghost_for(second), Some(&second.ghost));
    assert_ne!(second.ghost, rival.after(2).ghost);
    assert_eq!(rival.ghost_for(elsewhere.after(1)), None);
    assert_eq!(rival.ghost_for(&later), None);
}

#[test]
fn a_game_that_keeps_a_score_has_that_one() {
    fn check<G: Driven>(ticks: u32) {
        let replay = bot_replay::<G>(Header::new::<G>(Seed::from(5)), "default", Tick(ticks));
        let end = tools::<G>().verify(replay.unwrap()).unwrap();
        assert_eq!(end.summary.figures[0], ("score", end.score.total()));
        assert!(end.score.total() > 0);
    }
    check::<Caverns>(3000);
    check::<Evolution>(1200);
}
