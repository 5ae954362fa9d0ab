//! Defense's bots.

mod casting;
mod economy;
mod engineer;
mod naive;
mod rehearsal;
pub(crate) mod survey;
mod taste;
mod towers;
mod voyage;

use alloc::boxed::Box;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::defense::rules::{Family, Kind, Priority};
use sameseed_core::defense::{Battle, Command, Defense, Good, Place, Spot, World};
use sameseed_core::grid::{Direction, Tile};

use self::engineer::Engineer;
use self::naive::Naive;
use crate::{BotKind, Bots};

impl Bots for Defense {
    const BOTS: &'static [BotKind<Self>] = &[
        BotKind {
            name: "default",
            about: "Rehearses each wave, builds just enough to stop it, and invests the rest",
            new: |_| Engineer::boxed(None),
        },
        BotKind {
            name: "naive",
            about: "Spends everything on any tower, anywhere beside a path",
            new: |rng| Box::new(Naive::new(rng)),
        },
        BotKind {
            name: "swarm",
            about: "The default bot, set on many cheap towers and what helps them",
            new: |_| Engineer::boxed(Some(Family::Swarm)),
        },
        BotKind {
            name: "artillery",
            about: "The default bot, set on a few costly towers",
            new: |_| Engineer::boxed(Some(Family::Artillery)),
        },
        BotKind {
            name: "caster",
            about: "The default bot, set on abilities and energy",
            new: |_| Engineer::boxed(Some(Family::Caster)),
        },
        BotKind {
            name: "rush",
            about: "The default bot, set on fuel, to leave early",
            new: |_| Engineer::boxed(Some(Family::Rush)),
        },
    ];

    fn random_command(game: &&Self, rng: &mut Rng) -> Command {
        let all: Vec<_> = game
            .rules()
            .blueprints
            .iter()
            .map(|(key, blueprint)| (*key, &**blueprint))
            .collect();
        let (mut near, mut augments) = (Vec::from_iter(game.hand()), Vec::new());
        for ware in game.wares() {
            match &ware.good {
                Good::Blueprint(card) => near.push((card.key, &card.blueprint)),
                Good::Augment(key) | Good::Relic(key) | Good::Ship(key) => augments.push(*key),
                _ => {}
            }
        }
        let choices = if rng.below(10) == 0 { &all } else { &near };
        let [(blueprint, design), (other, _)] =
            [(); 2].map(|()| *rng.pick(choices).expect("a hand is never empty"));

        let tile = random_tile(game.battle(), rng);
        let place = match (design.kind == Kind::Ability) ^ (rng.below(10) == 0) {
            true => Place::Spot(Spot(rng.next_u32() as u8, rng.next_u32() as u8)),
            false => Place::Tile(tile, Direction::ALL[rng.below(4) as usize]),
        };
        match rng.below(100) {
            0..3 => Command::StartWave,
            3 => Command::Remove(tile),
            4..8 => Command::Aim(tile, Priority::ALL[rng.below(6) as usize]),
            8 => Command::Pass,
            9..20 => Command::Pick {
                blueprint,
                giving_up: (rng.below(2) == 0).then_some(other),
            },
            20..26 => Command::Fit {
                augment: rng.pick(&augments).copied().unwrap_or(other),
                blueprint,
            },
            26 => Command::Repair,
            27..30 => Command::Choose(rng.below(5) as u8),
            30..33 => Command::Travel(rng.below(5) as u8),
            33..38 => Command::Upgrade(tile, rng.below(3) as u8),
            38..42 => Command::Claim(rng.pick(&augments).copied().unwrap_or(other)),
            _ => Command::Use { blueprint, place },
        }
    }
}

/// A building's tile, or any in or just outside the world.
pub(crate) fn random_tile(battle: Option<&Battle>, rng: &mut Rng) -> Tile {
    let device = battle.and_then(|battle| rng.pick(battle.devices()));
    let built = device
        .and_then(|device| device.place().tile())
        .filter(|_| rng.below(4) == 0);
    built.unwrap_or_else(|| Tile::new(rng.range(-1..=World::SIZE), rng.range(-1..=World::SIZE)))
}
