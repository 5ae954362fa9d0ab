//! A bot that plays as someone might who has never seen the game: for comparison.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::defense::rules::Kind;
use sameseed_core::defense::{Battle, Command, Defense, Phase, Place, World};
use sameseed_core::grid::{Direction, Tile};

use crate::Bot;

/// It builds no economy, uses no ability, and takes the first reward while it has room.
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
            Phase::Reward => {
                let has_room = game.hand().count() < game.rules().run.hand.count() as usize;
                let first = game.offer().next().filter(|_| has_room);
                Some(first.map_or(Command::Pass, |(blueprint, _)| Command::Pick {
                    blueprint,
                    giving_up: None,
                }))
            }
            _ => None,
        }
    }
}
