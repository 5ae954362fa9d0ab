//! A unit's turn: moving, and then fighting, healing or trading.

use super::battle::{Battle, Ending};
use super::camp;
use super::command::Deed;
use super::event::{Event, Events, Impact};
use super::forecast::Blows;
use super::unit::{Slot, UnitId};
use crate::grid::Tile;
use crate::rules::Key;
use crate::{Rng, Side};

impl Battle {
    pub(super) fn act(&mut self, unit: UnitId, to: Tile, deed: Deed, events: &mut Events) {
        let index = self.index(unit);
        if to != self.pieces[index].tile {
            events.push(Event::Moved {
                unit,
                path: self.range(&self.pieces[index]).path(to),
            });
        }
        (self.pieces[index].tile, self.pieces[index].has_acted) = (to, true);

        match deed {
            Deed::Wait => events.push(Event::Waited(unit)),
            Deed::Attack { target, slot } => self.fight([index, self.index(target)], slot, events),
            Deed::Heal { target, slot } => self.heal(index, self.index(target), slot, events),
            Deed::Trade(swap) => {
                let both = [index, self.index(swap.with)];
                let both = self.pieces.get_disjoint_mut(both);
                camp::swap(
                    both.expect("they are two").map(|piece| &mut piece.unit),
                    swap,
                    events,
                );
            }
        }
    }

    /// The dice depend only on the turn and on who attacks whom, so a rewind cannot roll them again.
    fn fight(&mut self, fighters: [usize; 2], slot: Slot, events: &mut Events) {
        let [attacker, defender] = fighters.map(|index| &self.pieces[index]);
        let forecast = self.forecast(attacker, attacker.tile, slot, defender);
        let (floor, turn, ids) = (
            self.standing.floor,
            self.turn(),
            [attacker.unit.id.0, defender.unit.id.0],
        );
        let mut dice = self.setting.seed.stream(format_args!(
            "floor/{floor}/turn/{turn}/fight/{}/{}",
            ids[0], ids[1]
        ));
        self.pieces[fighters[0]].unit.hold(slot);

        let mut strikes = [0; 2];
        for fighter in forecast.order() {
            if fighters.iter().all(|index| self.pieces[*index].health > 0) {
                self.strike(
                    fighters[fighter],
                    fighters[1 - fighter],
                    forecast.blows[fighter],
                    &mut dice,
                    events,
                );
                strikes[fighter] += 1;
            }
        }

        let fallen = fighters
            .into_iter()
            .find(|index| self.pieces[*index].health == 0);
        events.extend(fallen.map(|index| Event::Died(self.pieces[index].clone())));
        for fighter in [0, 1] {
            self.reward(
                fighters[fighter],
                fighters[1 - fighter],
                strikes[fighter],
                events,
            );
        }
        if let Some(index) = fallen {
            self.bury(index, events);
        }
    }

    fn strike(
        &mut self,
        striker: usize,
        target: usize,
        blows: Blows,
        dice: &mut Rng,
        events: &mut Events,
    ) {
        let (impact, damage) = match (
            dice.below(100) < blows.accuracy,
            dice.below(100) < blows.critical,
        ) {
            (false, _) => (Impact::Miss, 0),
            (true, false) => (Impact::Hit, blows.damage),
            (true, true) => (Impact::Critical, blows.critical_damage),
        };
        let victim = &mut self.pieces[target];
        let damage = damage.min(victim.health.into()) as u8;
        victim.health -= damage;
        self.standing.wounds[0] += if victim.side == Side::FIRST {
            damage.into()
        } else {
            0
        };

        let (target, health, unit) = (victim.unit.id, victim.health, self.pieces[striker].unit.id);
        self.wear(
            striker,
            |weapon| Event::Struck {
                unit,
                target,
                weapon,
                impact,
                damage,
                health,
            },
            events,
        );
    }

    fn heal(&mut self, healer: usize, target: usize, slot: Slot, events: &mut Events) {
        self.pieces[healer].unit.hold(slot);
        let staff = &self.rules().weapons[&self.pieces[healer].unit.items[0].weapon];
        let amount = self.healing(&self.pieces[healer], staff, &self.pieces[target]);
        self.pieces[target].health += amount;

        let (id, patient) = (Some(self.pieces[healer].unit.id), &self.pieces[target]);
        let healed = Event::Healed {
            healer: id,
            target: patient.unit.id,
            amount,
            health: patient.health,
        };
        self.wear(healer, |_| healed, events);
        self.teach(healer, self.rules().growth.for_healing.count(), events);
    }

    /// Tells of a use of what a unit holds, and breaks that if it was the last.
    fn wear(&mut self, index: usize, usage: impl FnOnce(Key) -> Event, events: &mut Events) {
        let unit = &mut self.pieces[index].unit;
        let Some(slot) = unit
            .arms(&self.setting.rules)
            .map(|(slot, _)| usize::from(slot.0))
            .next()
        else {
            return;
        };
        let item = &mut unit.items[slot];
        item.uses -= 1;
        events.push(usage(item.weapon));
        if item.uses == 0 {
            events.push(Event::Broke {
                unit: unit.id,
                weapon: unit.items.remove(slot).weapon,
            });
        }
    }

    fn reward(&mut self, fighter: usize, other: usize, strikes: u32, events: &mut Events) {
        let (growth, other) = (&self.rules().growth, &self.pieces[other]);
        let for_the_kill = match (other.health, other.unit.is_leader) {
            (1.., _) => 0,
            (0, false) => growth.for_a_kill.count(),
            (0, true) => growth.for_a_boss.count(),
        };
        if self.pieces[fighter].health > 0 {
            self.teach(
                fighter,
                strikes * growth.for_a_blow.count() + for_the_kill,
                events,
            );
        }
    }

    /// Only the party learns. Health that a level adds is had at once.
    fn teach(&mut self, index: usize, experience: u32, events: &mut Events) {
        let piece = &mut self.pieces[index];
        if piece.unit.id < UnitId::FIRST_ENEMY {
            let before = piece.unit.stats.health;
            piece
                .unit
                .learn(&self.setting.rules, &self.setting.seed, experience, events);
            piece.health += piece.unit.stats.health - before;
        }
    }

    fn bury(&mut self, index: usize, events: &mut Events) {
        let piece = self.pieces.remove(index);
        self.standing.fallen[usize::from(piece.side != Side::FIRST)] += 1;
        let victor = Side(1 - piece.side.0);
        if self.army(piece.side).next().is_none() {
            self.decide(Ending::Rout(victor), events);
        } else if piece.unit.is_leader {
            self.decide(Ending::LeaderSlain(victor), events);
        }
    }
}
