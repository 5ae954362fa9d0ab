//! A recorder with its game's type hidden, so that what uses one is compiled once for all games.

use sameseed_kernel::replay::{Header, Replay};
use sameseed_kernel::{Game, Hash, Recorder, Simulation, Summary, Tick};

/// How a game stands at one tick.
#[derive(Clone, Debug)]
pub struct Standing {
    /// How many ticks have been played.
    pub tick: Tick,
    /// The state's hash.
    pub hash: Hash,
    /// Its outcome and main figures.
    pub summary: Summary,
}

impl Standing {
    /// How a simulation stands now.
    pub fn of<G: Game>(simulation: &Simulation<G>) -> Self {
        Self {
            tick: simulation.tick(),
            hash: simulation.hash(),
            summary: simulation.state().summary(),
        }
    }
}

/// What can be asked of the [`Recorder`] of any game.
pub trait AnyRecorder {
    /// The game's seed, rules and name.
    fn header(&self) -> &Header;

    /// How many ticks have been played.
    fn tick(&self) -> Tick;

    /// How the game stands.
    fn standing(&self) -> Standing;

    /// See [`Recorder::open_replay`].
    fn open_replay(&self) -> Replay;

    /// See [`Recorder::closed_replay`].
    fn closed_replay(&self) -> Replay;

    /// See [`Recorder::replays_after_panic`].
    fn replays_after_panic(&self) -> [Replay; 2];
}

impl<G: Game> AnyRecorder for Recorder<G> {
    fn header(&self) -> &Header {
        self.header()
    }

    fn tick(&self) -> Tick {
        self.simulation().tick()
    }

    fn standing(&self) -> Standing {
        Standing::of(self.simulation())
    }

    fn open_replay(&self) -> Replay {
        self.open_replay()
    }

    fn closed_replay(&self) -> Replay {
        self.closed_replay()
    }

    fn replays_after_panic(&self) -> [Replay; 2] {
        self.replays_after_panic()
    }
}
