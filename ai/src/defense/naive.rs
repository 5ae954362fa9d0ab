//! A bot that plays as someone might who has never seen the game: for comparison.

use alloc::vec::Vec;

use sameseed_core::defense::rules::Kind;
use sameseed_core::defense::{Battle, Command, Defense, Good, Phase, Place, World};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::{Game, Rng, Side};

use crate::Bot;

/// It builds no economy, uses no ability, flies anywhere, and takes the first blueprint that it can.
pub(super) struct Naive(Rng);

impl Naive {
    pub fn new(rng: Rng) -> Self {
        Self(rng)
    }

    fn any_tower(&mut self, game: &Defense, battle: &Battle) -> Option<Command> {
        let world = battle.field().world();
        let facing_a_path = |tile: Tile| {
            let way = Direction::ALL
                .into_iter()
                .find(|way| world.is_path(tile.step(*way)))?;
            Some(Place::Tile(tile, way))
        };

        let mut commands = Vec::new();
        for (blueprint, _) in game
            .hand()
            .filter(|(_, blueprint)| blueprint.kind == Kind::Tower)
        {
            let places = World::tiles().filter_map(facing_a_path);
            commands.extend(places.map(|place| Command::Use { blueprint, place }));
        }
        commands.retain(|command| battle.check(command).is_ok());
        self.0.pick(&commands).copied()
    }
}

impl Bot<Defense> for Naive {
    fn act(&mut self, game: &&Defense) -> Option<Command> {
        match game.phase() {
            Phase::Building => self
                .any_tower(game, game.battle()?)
                .or(Some(Command::StartWave)),
            Phase::Map => self
                .0
                .pick(&game.here().onward)
                .copied()
                .map(Command::Travel),
            Phase::Reward | Phase::Shop | Phase::Event => {
                let picks = game.wares().iter().filter_map(|ware| match &ware.good {
                    Good::Blueprint(card) => Some(Command::Pick {
                        blueprint: card.key,
                        giving_up: None,
                    }),
                    Good::Relic(key) | Good::Ship(key) => Some(Command::Claim(*key)),
                    _ => None,
                });
                let mut commands = picks.chain([Command::Choose(0), Command::Pass]);
                commands.find(|command| game.check(Side::FIRST, command).is_ok())
            }
            _ => None,
        }
    }
}
