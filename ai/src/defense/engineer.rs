//! The default bot. Before each wave it plays that wave through on a copy of the battle, builds until
//! nothing gets past, and puts what is left into the economy.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use sameseed_core::defense::rules::{Blueprint, Family};
use sameseed_core::defense::{Battle, Command, Defense, Phase, Place};
use sameseed_core::rules::Key;

use super::casting::Caster;
use super::rehearsal::Rehearsal;
use super::survey::Survey;
use super::taste::Taste;
use super::{economy, towers, voyage};
use crate::Bot;

/// Each rehearsal costs as much as a wave.
const MOST_REHEARSALS: u32 = 10;
/// Bounds a building phase, even if the rules make buildings free.
const MOST_PURCHASES: usize = 200;

/// The blueprints that the bot holds.
pub(super) type Hand<'a> = [(Key, &'a Blueprint)];

#[derive(Default)]
pub(super) struct Engineer {
    survey: Option<Survey>,
    orders: VecDeque<Command>,
    caster: Caster,
    taste: Taste,
}

impl Bot<Defense> for Engineer {
    fn act(&mut self, game: &&Defense) -> Option<Command> {
        match game.phase() {
            Phase::Building | Phase::Wave => {
                let command = match game.battle()? {
                    battle if battle.is_under_attack() => self.caster.act(battle, game.hand()),
                    battle => self.next_order(game, battle),
                };
                command.inspect(|command| self.taste.note(game, command))
            }
            _ => {
                // Any orders that are left were for a battle that a building has won.
                self.orders.clear();
                Some(voyage::command(game, &self.taste))
            }
        }
    }
}

impl Engineer {
    pub fn boxed(family: Option<Family>) -> Box<dyn Bot<Defense>> {
        Box::new(Self {
            taste: Taste::new(family),
            ..Self::default()
        })
    }

    fn next_order(&mut self, game: &Defense, battle: &Battle) -> Option<Command> {
        if self.orders.is_empty() {
            let hand: Vec<_> = game.hand().collect();
            self.survey.take_if(|survey| !survey.is_of(battle));
            let mut works = Works {
                survey: self
                    .survey
                    .get_or_insert_with(|| Survey::new(battle, &hand)),
                hand: &hand,
                taste: &self.taste,
                battle: battle.clone(),
                orders: VecDeque::new(),
            };
            works.plan();
            self.orders = works.orders;
            self.caster = Caster::default();
        }
        self.orders.pop_front()
    }
}

/// One building phase, tried out on a copy of the battle.
struct Works<'a> {
    survey: &'a Survey,
    hand: &'a Hand<'a>,
    taste: &'a Taste,
    battle: Battle,
    orders: VecDeque<Command>,
}

impl Works<'_> {
    fn plan(&mut self) {
        let rehearsal = self.defend();
        if rehearsal.is_clean() {
            self.invest(&rehearsal);
        }
        self.orders.push_back(Command::StartWave);
    }

    /// Builds until the wave is stopped or the materials are gone, and gives the last rehearsal.
    fn defend(&mut self) -> Rehearsal {
        let mut rehearsal = Rehearsal::of(&self.battle, self.hand);
        for round in 1..=MOST_REHEARSALS {
            // Estimates run high, so each round that falls short asks for more, and the last for everything.
            let wanted = match round {
                MOST_REHEARSALS => i64::MAX,
                _ => rehearsal.shortfall().0.saturating_mul(round.into()),
            };
            if rehearsal.is_clean() || !self.add_firepower(wanted, &rehearsal) {
                break;
            }
            rehearsal = Rehearsal::of(&self.battle, self.hand);
        }
        rehearsal
    }

    /// Builds what should deal this much more damage, and says whether it could build anything.
    fn add_firepower(&mut self, mut wanted: i64, rehearsal: &Rehearsal) -> bool {
        let before = self.orders.len();
        while wanted > 0
            && let Some(choice) =
                towers::best(&self.battle, self.hand, self.survey, rehearsal, self.taste)
            && self.order(choice.command)
        {
            wanted -= choice.worth;
        }
        self.orders.len() > before
    }

    /// Buys what will pay for itself, until the best of that must be saved for.
    fn invest(&mut self, rehearsal: &Rehearsal) {
        while let Some(choice) =
            economy::best(&self.battle, self.hand, self.survey, rehearsal, self.taste)
        {
            if self.would_call_the_boss(choice.command) || !self.order(choice.command) {
                return;
            }
        }
    }

    /// More fuel can make the next wave the last, and that was not the one rehearsed.
    fn would_call_the_boss(&self, command: Command) -> bool {
        self.battle.bend().is_some() && {
            let mut after = self.battle.clone();
            after.attempt(&command, &mut Vec::new()).is_ok() && after.boss_due().is_some()
        }
    }

    fn order(&mut self, command: Command) -> bool {
        let is_done = self.orders.len() < MOST_PURCHASES
            && self.battle.attempt(&command, &mut Vec::new()).is_ok();
        self.orders.extend(is_done.then_some(command));
        is_done
    }
}

/// Something to build, and what it should be worth.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub command: Command,
    pub worth: i64,
    pub price: i64,
}

impl Choice {
    pub fn new(key: Key, blueprint: &Blueprint, place: Place, worth: i64) -> Self {
        let price = blueprint.materials.get() + blueprint.energy.get() / 2;
        Self {
            command: Command::Use {
                blueprint: key,
                place,
            },
            worth,
            price: price.max(1).into(),
        }
    }

    /// Its worth for each hundred materials.
    pub fn value(&self) -> i64 {
        self.worth.saturating_mul(100) / self.price
    }
}
