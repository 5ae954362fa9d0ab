//! Tactics' armies and bots.

mod drill;
mod quartermaster;
mod tactician;
mod threats;

use alloc::boxed::Box;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{
    Battle, Command, Deed, Mind, Nature, Phase, Slot, Swap, Tactics, UnitId,
};

use crate::{Bot, BotKind, Bots};

/// The next command of the side whose phase it is, as an army with some mind would give it.
pub fn command(battle: &Battle, mind: Mind, rng: &mut Rng) -> Command {
    let command = match mind.nature {
        Nature::Tactician => tactician::command(battle),
        Nature::Passive | Nature::Aggressive => drill::command(battle, mind, rng),
    };
    command.unwrap_or(Command::EndTurn)
}

/// Fights with a mind of its own or else the floor's, and shops in camp. It never rewinds.
struct Commander {
    mind: Option<Mind>,
    rng: Rng,
}

impl Commander {
    fn boxed(nature: Option<Nature>, rng: Rng) -> Box<dyn Bot<Tactics>> {
        let mind = nature.map(|nature| Mind {
            nature,
            is_ruthless: true,
        });
        Box::new(Self { mind, rng })
    }
}

impl Bot<Tactics> for Commander {
    fn act(&mut self, game: &&Tactics) -> Option<Command> {
        Some(match game.progress().phase {
            Phase::Battle => command(
                game.battle()?,
                self.mind.unwrap_or(game.floor()?.mind),
                &mut self.rng,
            ),
            Phase::Camp => quartermaster::command(game),
            _ => Command::Concede,
        })
    }
}

impl Bots for Tactics {
    const BOTS: &'static [BotKind<Self>] = &[
        BotKind {
            name: "default",
            about: "The tactician: weighs each blow against what it risks",
            new: |rng| Commander::boxed(Some(Nature::Tactician), rng),
        },
        BotKind {
            name: "naive",
            about: "Charges, as an aggressive and ruthless army does",
            new: |rng| Commander::boxed(Some(Nature::Aggressive), rng),
        },
        BotKind {
            name: "tower",
            about: "Fights as each floor's mind says. It has the enemy's seat",
            new: |rng| Commander::boxed(None, rng),
        },
    ];

    fn random_command(game: &&Self, rng: &mut Rng) -> Command {
        let pieces = game.battle().map_or(&[][..], Battle::pieces);
        let recruits = game.camp().recruits.iter().map(|(unit, _)| unit);
        let known = game
            .party()
            .iter()
            .chain(recruits)
            .chain(pieces.iter().map(|piece| &piece.unit));
        let ids: Vec<_> = known
            .map(|unit| unit.id)
            .chain([UnitId(u16::MAX)])
            .collect();
        let [unit, target] = [(); 2].map(|()| ids[rng.below(ids.len() as u32) as usize]);

        let [slot, other] = [(); 2].map(|()| Slot(rng.below(6).saturating_sub(2) as u8));
        let swap = Swap {
            with: target,
            give: (rng.below(3) > 0).then_some(slot),
            take: (rng.below(3) > 0).then_some(other),
        };
        let deeds = [
            Deed::Attack { target, slot },
            Deed::Heal { target, slot },
            Deed::Trade(swap),
            Deed::Wait,
        ];
        let near = pieces
            .iter()
            .find(|piece| piece.unit.id == target)
            .map_or(Tile::new(i32::MAX - 1, 0), |piece| piece.tile);
        let to = near + Tile::new(rng.range(-1..=1), rng.range(-1..=1));
        let weapons: Vec<_> = game.rules().weapons.keys().collect();

        match rng.below(1000) {
            0..3 => Command::EndTurn,
            3 => Command::Rewind,
            4 if game.progress().phase == Phase::Fallen => Command::Concede,
            4..8 => Command::Climb,
            8..12 => Command::Equip { unit, slot },
            12..16 => Command::Sell { unit, slot },
            16..30 => Command::Trade { unit, swap },
            30..60 => Command::Recruit(unit),
            60..120 => Command::Buy {
                unit,
                weapon: *weapons[rng.below(weapons.len() as u32) as usize],
            },
            _ => Command::Act {
                unit,
                to,
                deed: deeds[rng.below(16).saturating_sub(12) as usize],
            },
        }
    }
}
