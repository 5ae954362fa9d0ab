//! A bot that builds the best value that it can, saves for better when it is safe, and may breed.

use alloc::vec::Vec;

use sameseed_core::defense::Battle;
use sameseed_core::evolution::{Command, Evolution, Herd, Phase, Phenotype, ProvingGround};
use sameseed_core::{Game, Side};

use super::appraisal::{Appraiser, Offer};
use crate::Bot;

/// The most discards and sales before one wave.
const BIRTHS_A_WAVE: u32 = 5;
/// It saves for a design only if that takes no more than this many waves.
const PATIENCE_WAVES: i32 = 6;
/// A tower is sold when the best design is this many times as strong for its price.
const OUTCLASSED: i32 = 2;

pub(super) struct Keeper {
    adapts: bool,
    appraiser: Appraiser,
    /// The grid's births when the last wave was called.
    births_before: u32,
}

impl Keeper {
    pub fn new(adapts: bool) -> Self {
        Self {
            adapts,
            appraiser: Appraiser::default(),
            births_before: 0,
        }
    }

    fn prepare(&mut self, game: &Evolution, battle: &Battle, herd: Herd) -> Option<Command> {
        let offers = self.appraiser.offers(game, battle, herd);
        let (materials, economy) = (battle.economy().stock.materials, &game.rules().game);
        let best_within = |budget: i32| {
            let affordable = offers.iter().filter(|offer| offer.price <= budget);
            affordable.copied().max_by_key(|offer| offer.value())
        };
        let build = |offer: Offer| Command::Build(offer.design, offer.tile);

        if ProvingGround::of_game(game)?.fitness(herd).breaks_through() {
            return best_within(materials).map(build);
        }
        let income = economy.income.get() + economy.bounty.get();
        let goal = best_within(materials + PATIENCE_WAVES * income)?;
        let may_breed = self.adapts && game.grid().births() < self.births_before + BIRTHS_A_WAVE;
        let birth =
            may_breed.then(|| sale(game, battle, herd, goal).or_else(|| discard(game, &offers)));
        birth
            .flatten()
            .or((goal.price <= materials).then_some(build(goal)))
    }
}

/// Sells a tower that the `goal` has outclassed, unless the wave would then get through.
fn sale(game: &Evolution, battle: &Battle, herd: Herd, goal: Offer) -> Option<Command> {
    let strength = |serial| {
        let design = game.design(serial)?;
        Some(
            Phenotype {
                rules: game.rules(),
                genome: design.genome,
            }
            .power()
                / design.price(),
        )
    };
    let towers = battle.devices().iter().filter_map(|tower| {
        Some((
            strength(game.design_of(tower)?.serial)?,
            tower.place().tile()?,
        ))
    });
    let (weakest, tile) = towers.min()?;
    if weakest * OUTCLASSED > strength(goal.design)? {
        return None;
    }

    let mut after = game.clone();
    after.apply(Side::FIRST, &Command::Sell(tile), &mut Vec::new());
    let is_safe = !ProvingGround::of_game(&after)?
        .fitness(herd)
        .breaks_through();
    is_safe.then_some(Command::Sell(tile))
}

/// Discards the design of least value, so that the better ones are left to breed.
fn discard(game: &Evolution, offers: &[Offer]) -> Option<Command> {
    let worst = offers.iter().min_by_key(|offer| offer.value())?;
    Some(Command::Discard(worst.design)).filter(|command| game.check(Side::FIRST, command).is_ok())
}

impl Bot<Evolution> for Keeper {
    fn act(&mut self, game: &&Evolution) -> Option<Command> {
        let (battle, herd) = game
            .battle()
            .zip(game.herd())
            .filter(|_| game.phase() == Phase::Building)?;
        self.prepare(game, battle, herd).or_else(|| {
            self.births_before = game.grid().births();
            Some(Command::StartWave)
        })
    }
}
