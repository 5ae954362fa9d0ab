//! Playing the next wave on a copy of the battle.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use sameseed_core::defense::{Attacker, Battle, Command, DeviceId, Event, Hp};
use sameseed_core::math::{Fixed, Vector};

use super::casting::Caster;
use super::engineer::Hand;

/// Five minutes. A wave that outlasts this is judged by how it has gone so far.
const MOST_TICKS: u32 = 6000;

/// How the next wave would go.
#[derive(Default)]
pub(super) struct Rehearsal {
    /// The health of the attackers that would reach the Hub.
    leaked: Hp,
    /// The materials that abilities would take, for want of energy.
    burnt: i32,
    /// The damage that each building would deal.
    pub dealt: BTreeMap<DeviceId, Hp>,
    /// Where attackers would die.
    pub deaths: Vec<Vector>,
}

impl Rehearsal {
    pub fn of(start: &Battle, hand: &Hand) -> Self {
        let (mut battle, mut rehearsal) = (start.clone(), Self::default());
        let (mut caster, mut events) = (Caster::default(), Vec::new());
        battle.attempt(&Command::StartWave, &mut events).ok();

        while battle.clock().is_some_and(|clock| clock < MOST_TICKS) && !battle.is_lost() {
            while let Some(command) = caster.act(&battle, hand.iter().copied()) {
                let before = battle.economy().stock.materials;
                battle.attempt(&command, &mut events).ok();
                rehearsal.burnt += (before - battle.economy().stock.materials).max(0);
            }
            let at_the_gate = battle
                .attackers()
                .iter()
                .filter(|attacker| attacker.tiles_left() < Fixed::ONE);
            let weakest = at_the_gate.map(|attacker| attacker.health()).min();
            let boss = (battle.attackers().iter())
                .find(|attacker| attacker.kind().boss.is_some())
                .map(Attacker::health);
            battle.tick(&mut events);
            events
                .drain(..)
                .for_each(|event| rehearsal.note(event, weakest));
            rehearsal.leaked += boss.filter(|_| battle.is_lost()).unwrap_or_default();
        }

        rehearsal.conclude(start, &battle);
        rehearsal
    }

    /// Whether the towers and the energy in hand are enough.
    pub fn is_clean(&self) -> bool {
        self.shortfall() == Hp::ZERO
    }

    /// How much more damage it would take. A material that is burnt counts as a hit point.
    pub fn shortfall(&self) -> Hp {
        self.leaked + Hp::of(self.burnt.into())
    }

    fn note(&mut self, event: Event, weakest_at_the_gate: Option<Hp>) {
        match event {
            Event::Breached { .. } => {
                self.leaked += weakest_at_the_gate
                    .unwrap_or_default()
                    .max(Hp::of(Fixed::ONE))
            }
            Event::Slain { at, .. } => self.deaths.push(at.position),
            _ => {}
        }
    }

    fn conclude(&mut self, start: &Battle, end: &Battle) {
        for attacker in end.attackers() {
            self.leaked += attacker.health();
        }
        for before in start.devices() {
            let after = end.device(before.id()).unwrap_or(before);
            self.dealt
                .insert(before.id(), after.record().damage - before.record().damage);
        }
    }
}
