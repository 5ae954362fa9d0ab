//! Tactics' armies and bots.
//!
//! The `tower` is the computer opponent. It fights by `drill` and by `tactician` under `tactics-1`, and by
//! `marshal` under `tactics-2`, so none of those, nor what they use, may change a move.

mod appraisal;
mod drill;
mod marshal;
mod purpose;
mod quartermaster;
mod tactician;
mod threats;
mod tower;

use alloc::boxed::Box;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{
    Battle, Command, Deed, ENEMY, Mind, Nature, Phase, Slot, Swap, Tactics, UnitId,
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
        // The naive bot keeps to its drill in a battle with a mission too.
        let is_naive = battle.side() != ENEMY && mind.nature != Nature::Tactician;
        let choice = match mind.nature {
            _ if battle.mission().is_some() && !is_naive => {
                marshal::command(battle, mind).map(Self::Sure)
            }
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

/// Fights with some mind, and shops in camp. It never rewinds, and it retires at the summit.
fn lead(game: &Tactics, mind: Option<Mind>, rng: &mut Rng) -> Option<Command> {
    Some(match game.progress().phase {
        Phase::Battle => command(game.battle()?, mind?, rng),
        Phase::Deploying => marshal::deployment(game.battle()?, &game.floor()?.starts),
        Phase::Camp => quartermaster::command(game),
        Phase::Summit => Command::Retire,
        _ => Command::Concede,
    })
}

/// A leader of some nature.
struct Commander(Nature, Rng);

impl Bot<Tactics> for Commander {
    fn act(&mut self, game: &&Tactics) -> Option<Command> {
        let mind = Mind {
            nature: self.0,
            is_ruthless: self.0 != Nature::Tactician,
        };
        lead(game, Some(mind), &mut self.1)
    }
}

/// The default bot, but that it leaves each camp at once.
struct Miser(Commander);

impl Bot<Tactics> for Miser {
    fn act(&mut self, game: &&Tactics) -> Option<Command> {
        match game.progress().phase {
            Phase::Camp => Some(Command::Climb),
            _ => self.0.act(game),
        }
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
        BotKind {
            name: "miser",
            about: "Fights as the default bot does, and never shops",
            new: |rng| Box::new(Miser(Commander(Nature::Tactician, rng))),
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
            Deed::Use { target, slot },
            Deed::Claim,
        ];
        let near = pieces
            .iter()
            .find(|piece| piece.unit.id == target)
            .map_or(Tile::new(i32::MAX - 1, 0), |piece| piece.tile);
        let to = near + Tile::new(rng.range(-1..=1), rng.range(-1..=1));
        let classes: Vec<_> = game.rules().classes.keys().collect();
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
            120..130 => Command::Deploy { unit, to },
            130..134 => Command::Use { unit, slot },
            134 => Command::Retire,
            135..160 => Command::Promote {
                unit,
                class: *classes[rng.below(classes.len() as u32) as usize],
            },
            _ => Command::Act {
                unit,
                to,
                deed: deeds[rng.below(18).saturating_sub(12) as usize],
            },
        }
    }
}
