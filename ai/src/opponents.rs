//! A game's computer opponents, taken through a recording beside its playback.

use alloc::boxed::Box;
use alloc::vec::Vec;

use sameseed_kernel::replay::Seat;
use sameseed_kernel::{Game, Meter, Playback, Setup, Side, Step};

use crate::{Bot, Bots};

/// The bots that [`Game::seats`] names for a game's options, whatever a header says of its seats.
pub struct Opponents<G: Game>(Vec<(Side, Box<dyn Bot<G>>)>);

impl<G: Bots> Opponents<G> {
    /// As they are at tick 0.
    pub fn new(setup: &Setup<G::Rules>) -> Self {
        let opponent = |(side, seat): (Side, Seat)| {
            let is_named = |name| matches!(&seat, Seat::Bot(wanted) if wanted == name);
            let kind = G::BOTS.iter().find(|kind| is_named(kind.name))?;
            Some((side, kind.seated(&setup.seed, side)))
        };
        let seats = (0..G::SIDES).map(Side).zip(G::seats(&setup.options));
        Self(seats.filter_map(opponent).collect())
    }

    /// Whether the game has none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether they could have done as a playback's next step says. Ask before every step.
    pub fn follow(&mut self, playback: &Playback<G>, meter: &Meter) -> bool {
        self.consult(playback, |bot, view, logged| {
            bot.follow(view, logged, meter)
        })
    }

    /// Like [`Opponents::follow`], for a saved game that is being continued.
    pub fn recall(&mut self, playback: &Playback<G>) {
        self.consult(playback, |bot, view, logged| {
            bot.recall(view, logged);
            true
        });
    }

    /// Each with its side, to play on.
    pub fn into_bots(self) -> impl Iterator<Item = (Side, Box<dyn Bot<G>>)> {
        self.0.into_iter()
    }

    /// A command is its own side's answer. A step of the clock is the silence of every side that
    /// could have spoken.
    fn consult(
        &mut self,
        playback: &Playback<G>,
        mut agrees: impl FnMut(&mut dyn Bot<G>, &G::View<'_>, Option<&G::Command>) -> bool,
    ) -> bool {
        let state = playback.simulation().state();
        let is_awaited = |side: Side| state.awaits().sides().contains(side);
        let mut awaited = self.0.iter_mut().filter(|(side, _)| is_awaited(*side));

        awaited.all(|(side, bot)| match playback.next_step() {
            Some(Step::Command(giver, command)) if giver == *side => {
                agrees(&mut **bot, &state.view(*side), Some(&command))
            }
            Some(Step::Clock) => agrees(&mut **bot, &state.view(*side), None),
            _ => true,
        })
    }
}
