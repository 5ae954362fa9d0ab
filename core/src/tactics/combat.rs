//! A unit's turn: moving, and then its deed.

use super::battle::{Battle, Piece};
use super::camp;
use super::command::Deed;
use super::event::{Event, Events, Impact};
use super::forecast::Blows;
use super::rules::Effect;
use super::scenario::Role;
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
        let from = self.pieces[index].tile;
        (self.pieces[index].tile, self.pieces[index].has_acted) = (to, true);

        match deed {
            Deed::Wait => events.push(Event::Waited(unit)),
            Deed::Attack { target, slot } => {
                self.fight([index, self.index(target)], from, slot, events)
            }
            Deed::Heal { target, slot } => self.heal(index, self.index(target), slot, events),
            Deed::Use { target, slot } => self.use_item(index, self.index(target), slot, events),
            Deed::Claim => self.take(index, events),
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
    fn fight(&mut self, fighters: [usize; 2], set_out: Tile, slot: Slot, events: &mut Events) {
        let [attacker, defender] = fighters.map(|index| &self.pieces[index]);
        let before = attacker.clone().at(set_out);
        let forecast = self.forecast(&before, attacker.tile, slot, defender);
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
        match fallen {
            Some(index) => self.bury(index, events),
            None => self.judge(None, events),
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
        let damage = self.wound(target, damage);
        let victim = &self.pieces[target];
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
        if blows.siphons {
            events.extend(self.restore(striker, Some(unit), damage / 2));
        }
    }

    /// Takes up to some health from a unit, and gives what it took.
    fn wound(&mut self, index: usize, most: u32) -> u8 {
        let victim = &mut self.pieces[index];
        let damage = most.min(victim.health.into()) as u8;
        victim.health -= damage;
        self.standing.wounds[0] += u32::from(damage) * u32::from(victim.side == Side::FIRST);
        damage
    }

    /// Wounds a unit outside a fight.
    pub(super) fn harm(&mut self, index: usize, most: u8, events: &mut Events) {
        let damage = self.wound(index, most.into());
        events.push(Event::Harmed {
            target: self.pieces[index].unit.id,
            damage,
            health: self.pieces[index].health,
        });
    }

    fn use_item(&mut self, user: usize, target: usize, slot: Slot, events: &mut Events) {
        let (rules, [unit, on]) = (
            self.setting.rules.clone(),
            [user, target].map(|at| self.pieces[at].unit.id),
        );
        let weapon = self.pieces[user].unit.spend(slot);
        let item = &rules.weapons[&weapon];
        events.push(Event::Used {
            unit,
            target: on,
            weapon,
        });

        match item.traits.effect {
            Some(Effect::Heal) => {
                events.extend(self.restore(target, Some(unit), item.damage.get() as u8))
            }
            Some(Effect::Rouse) => self.pieces[target].has_acted = false,
            Some(Effect::Blast) => self.harm(target, item.damage.get() as u8, events),
            Some(Effect::Boost(_)) | None => {}
        }
        if self.pieces[target].health == 0 {
            events.push(Event::Died(self.pieces[target].clone()));
            self.reward(user, target, 0, events);
            self.bury(target, events);
        }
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
        if piece.unit.id < UnitId::WARD {
            let before = piece.unit.stats.health;
            piece
                .unit
                .learn(&self.setting.rules, &self.setting.seed, experience, events);
            piece.health += piece.unit.stats.health - before;
        }
    }

    pub(super) fn bury(&mut self, index: usize, events: &mut Events) {
        let piece = self.remove(index);
        self.judge(Some(&piece), events);
    }

    /// Takes a unit off the map, and counts it among its side's fallen.
    pub(super) fn remove(&mut self, index: usize) -> Piece {
        let piece = self.pieces.remove(index);
        let side = usize::from(piece.side != Side::FIRST);
        self.standing.fallen[side] += u32::from(piece.role != Role::Ward);
        piece
    }
}
