//! Tactics' armies and bots.
//!
//! The `tower` is the computer opponent of `tactics-1`. It fights by `drill` and by `tactician`, so
//! neither may change a move.

mod drill;
mod quartermaster;
mod tactician;
mod threats;
mod tower;

use alloc::boxed::Box;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{
    Battle, Command, Deed, Mind, Nature, Phase, Slot, Swap, Tactics, UnitId,
};

use self::tower::Tower;
use crate::{Bot, BotKind, Bots};

/// The next command of the side whose phase it is, as an army with some mind would give it.
pub fn command(battle: &Battle, mind: Mind, rng: &mut Rng) -> Command {
    Choice::of(battle, mind).settle(rng)
}

/// What an army does next.
enum Choice {
    Sure(Command),
    /// One of these, by chance. There is at least one.
    Toss(Vec<Command>),
}

impl Choice {
    fn of(battle: &Battle, mind: Mind) -> Self {
        let choice = match mind.nature {
            Nature::Tactician => tactician::command(battle).map(Self::Sure),
            Nature::Passive | Nature::Aggressive => drill::choice(battle, mind),
        };
        choice.unwrap_or(Self::Sure(Command::EndTurn))
    }

    fn settle(&self, rng: &mut Rng) -> Command {
        match self {
            Self::Sure(command) => *command,
            Self::Toss(commands) => rng.pick(commands).copied().unwrap_or(Command::EndTurn),
        }
    }
}

/// Fights with some mind, and shops in camp. It never rewinds.
fn lead(game: &Tactics, mind: Option<Mind>, rng: &mut Rng) -> Option<Command> {
    Some(match game.progress().phase {
        Phase::Battle => command(game.battle()?, mind?, rng),
        Phase::Camp => quartermaster::command(game),
        _ => Command::Concede,
    })
}

/// A ruthless leader of some nature.
struct Commander(Nature, Rng);

impl Bot<Tactics> for Commander {
    fn act(&mut self, game: &&Tactics) -> Option<Command> {
        let mind = Mind {
            nature: self.0,
            is_ruthless: true,
        };
        lead(game, Some(mind), &mut self.1)
    }
}

impl Bots for Tactics {
    const BOTS: &'static [BotKind<Self>] = &[
        BotKind {
            name: "default",
            about: "The tactician: weighs each blow against what it risks",
            new: |rng| Box::new(Commander(Nature::Tactician, rng)),
        },
        BotKind {
            name: "naive",
            about: "Charges, as an aggressive and ruthless army does",
            new: |rng| Box::new(Commander(Nature::Aggressive, rng)),
        },
        BotKind {
            name: "tower",
            about: "Fights as each floor's mind says. It has the enemy's seat",
            new: |rng| Box::new(Tower::new(rng)),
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
