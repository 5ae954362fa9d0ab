//! One attempt at a game, stage by stage: what a race, a ghost and a comparison are made from.

use sameseed_kernel::{Awaits, Fault, Game, Hash, Playback, Side, Tick};
use serde::{Deserialize, Serialize};

use crate::analysis::Analysis;
use crate::score::Score;

/// How far a game has come, in a measure that two attempts at it share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage {
    /// What one is called, such as `turn` or `wave`.
    pub name: &'static str,
    /// How many are over.
    pub passed: u32,
}

/// Where a player's own pieces stand, for a rival to see.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ghost {
    /// What tells the map that they stand on from any other of the same game.
    pub map: Hash,
    /// Each one's place, in the game's own units, and its name.
    pub pieces: Vec<([i32; 2], String)>,
}

/// How an attempt stood when its player first had the move after some stages, or when it ended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Split {
    /// How many stages were over.
    pub stage: u32,
    /// When that was.
    pub tick: Tick,
    /// The score then. Until the end it may be below 0, so that a setback shows in the gap.
    pub score: i64,
    /// The player's pieces then.
    pub ghost: Ghost,
}

/// A whole attempt.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Attempt {
    /// What a stage is called.
    pub stage_name: String,
    /// In order of stage. The last is its end.
    splits: Vec<Split>,
    /// How its last score was made.
    pub score: Score,
    /// Whether it was played to the end of the game.
    pub is_over: bool,
}

impl Split {
    /// That of a state, if the first side may move in it.
    pub fn of<A: Analysis>(state: &A::Game, tick: Tick) -> Option<Self> {
        let may_move = state.awaits().sides().contains(Side::FIRST);
        may_move.then(|| Self::at::<A>(state, tick))
    }

    fn at<A: Analysis>(state: &A::Game, tick: Tick) -> Self {
        Self {
            stage: stage::<A>(state, tick).passed,
            tick,
            score: A::score(state).sum(),
            ghost: A::ghost(state),
        }
    }
}

fn stage<A: Analysis>(state: &A::Game, Tick(passed): Tick) -> Stage {
    A::stage(state).unwrap_or(Stage {
        name: "tick",
        passed,
    })
}

impl Attempt {
    /// Plays a recording through, and checks its hashes.
    pub fn of<A: Analysis>(playback: &mut Playback<A::Game>) -> Result<Self, Fault> {
        let (mut splits, mut events) = (Vec::<Split>::new(), Vec::new());
        loop {
            let (state, tick) = (playback.simulation().state(), playback.simulation().tick());
            let passed = stage::<A>(state, tick).passed;
            // A game may be taken back to an earlier stage.
            while splits.pop_if(|last| last.stage > passed).is_some() {}
            if splits.last().is_none_or(|last| last.stage < passed) {
                splits.extend(Split::of::<A>(state, tick));
            }
            if playback.step_verified(&mut events)?.is_none() {
                break;
            }
            events.clear();
        }
        playback.verify()?;

        let (state, tick) = (playback.simulation().state(), playback.simulation().tick());
        if splits.last().is_none_or(|last| last.tick < tick) {
            let (mut end, next) = (
                Split::at::<A>(state, tick),
                splits.last().map(|last| last.stage + 1),
            );
            end.stage = end.stage.max(next.unwrap_or(0));
            splits.push(end);
        }
        let score = A::score(state);
        (splits.last_mut().into_iter()).for_each(|end| end.score = score.total());
        Ok(Self {
            stage_name: stage::<A>(state, tick).name.into(),
            splits,
            score,
            is_over: matches!(state.awaits(), Awaits::Nothing),
        })
    }

    /// Each split, in order. There is at least one.
    pub fn splits(&self) -> &[Split] {
        &self.splits
    }

    /// How many stages it lasted.
    pub fn stages(&self) -> u32 {
        self.after(u32::MAX).stage
    }

    /// How it stood after some stages, or at its end if that came first.
    pub fn after(&self, stages: u32) -> &Split {
        let passed = self.splits.partition_point(|split| split.stage <= stages);
        &self.splits[passed.saturating_sub(1)]
    }

    /// The ghost to show to someone who has just come to `theirs`. It is of the same stage and the
    /// same map, so it tells nothing of what is still to come.
    pub fn ghost_for(&self, theirs: &Split) -> Option<&Ghost> {
        let ours = self.after(theirs.stage);
        let is_level = ours.stage == theirs.stage && ours.stage < self.stages();
        (is_level && ours.ghost.map == theirs.ghost.map).then_some(&ours.ghost)
    }
}
