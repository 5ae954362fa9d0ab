//! The computer opponent, which fights as each floor's mind says.
//!
//! A ruthless army of `tactics-1` tosses between equally good targets. Release 0.1.0 began that stream again whenever
//! a game was continued, and did not log when. So a toss is honest if it follows
//! from any such new beginning that the tosses before it allow.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Mind, Nature, Piece, Tactics};
use sameseed_core::{Meter, Rng, Work};

use super::{Choice, lead};
use crate::Bot;

/// What it counts as to weigh one tile for one unit against one foe.
const TILE_WORK: Work = Work(12);
const TOSS_WORK: Work = Work(2);
/// About how many ways a fight can go.
const OUTCOMES: usize = 4;

pub(super) struct Tower {
    start: Rng,
    /// Each place that the stream could have come to, the furthest first. There is at least one.
    streams: Vec<Rng>,
}

impl Tower {
    pub fn new(start: Rng) -> Self {
        let streams = vec![start.clone()];
        Self { start, streams }
    }
}

impl Bot<Tactics> for Tower {
    fn act(&mut self, game: &&Tactics) -> Option<Command> {
        self.streams.truncate(1);
        let mind = game.floor().map(|floor| floor.mind);
        lead(game, mind, &mut self.streams[0])
    }

    fn act_within(&mut self, game: &&Tactics, meter: &Meter) -> Option<Command> {
        let fight = game.battle().zip(game.floor());
        let is_allowed = fight.is_none_or(|(battle, floor)| meter.spend(work(battle, floor.mind)));
        is_allowed.then(|| self.act(game))?
    }

    fn follow(&mut self, game: &&Tactics, logged: Option<&Command>, meter: &Meter) -> bool {
        let (Some(battle), Some(floor), Some(logged)) = (game.battle(), game.floor(), logged)
        else {
            return false;
        };
        if !meter.spend(work(battle, floor.mind)) {
            return false;
        }
        let toss = match Choice::of(battle, floor.mind) {
            Choice::Sure(command) => return command == *logged,
            toss @ Choice::Toss(_) => toss,
        };

        meter.spend(TOSS_WORK * self.streams.len());
        if self.streams.last() != Some(&self.start) {
            self.streams.push(self.start.clone());
        }
        self.streams.retain_mut(|rng| toss.settle(rng) == *logged);
        let is_honest = !self.streams.is_empty();
        self.streams
            .extend((!is_honest).then(|| self.start.clone()));
        is_honest
    }

    fn recall(&mut self, game: &&Tactics, logged: Option<&Command>) {
        let tosses = |mind: Mind| mind.is_ruthless && mind.nature != Nature::Tactician;
        if (game.floor()).is_some_and(|floor| floor.scenario.is_none() && tosses(floor.mind)) {
            self.follow(game, logged, &Meter::unlimited());
        }
    }
}

/// Each unit that has yet to act weighs every tile that it can walk to. A tactician, or a marshal, also weighs each
/// blow that it could strike from there, against each foe that could answer.
fn work(battle: &Battle, mind: Mind) -> Work {
    let foes = || battle.foes(battle.side());
    let weigh = |piece: &Piece| {
        let destinations = battle.destinations(piece);
        let tiles = destinations.iter().count();
        if mind.nature != Nature::Tactician && battle.mission().is_none() {
            return tiles;
        }
        let blows = piece.unit.arms(battle.rules()).map(|(_, weapon)| {
            let reaches = |from: Tile, foe: &Piece| from.steps_to(foe.tile) <= weapon.range.count();
            let targets = |from| foes().filter(|foe| reaches(from, foe)).count();
            destinations.iter().map(targets).sum::<usize>()
        });
        (tiles + OUTCOMES * blows.sum::<usize>()) * foes().count()
    };

    TILE_WORK * battle.unspent().map(weigh).sum()
}
