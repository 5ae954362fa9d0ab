//! What can come of a fight. The fight itself is played from the same figures.

use alloc::vec;
use alloc::vec::Vec;

use super::map::Terrain;
use super::rules::{Rules, Weapon, WeaponKind};
use super::unit::{Slot, Unit};

/// A unit as it enters a fight.
#[derive(Clone, Copy)]
pub struct Stance<'a> {
    /// Who it is.
    pub unit: &'a Unit,
    /// The health that it has.
    pub health: u8,
    /// What it stands on.
    pub terrain: Terrain,
    /// What it holds, with the uses left.
    pub weapon: Option<(&'a Weapon, u8)>,
}

impl<'a> Stance<'a> {
    /// A unit with the item in a slot, or else with the one that it holds.
    pub fn new(
        rules: &'a Rules,
        unit: &'a Unit,
        health: u8,
        terrain: Terrain,
        slot: Option<Slot>,
    ) -> Self {
        let held = unit
            .arms(rules)
            .find(|(own, _)| slot.is_none_or(|slot| slot == *own));
        let weapon = held.map(|(slot, weapon)| (weapon, unit.items[usize::from(slot.0)].uses));
        Self {
            unit,
            health,
            terrain,
            weapon,
        }
    }

    /// What it would do to another from some steps away.
    pub fn blows(&self, rules: &Rules, target: &Stance, steps: u32) -> Blows {
        let can_strike = |(weapon, _): &(&Weapon, u8)| {
            weapon.kind != WeaponKind::Staff && steps <= weapon.range.count()
        };
        let Some((weapon, uses)) = self.weapon.filter(can_strike) else {
            return Blows::default();
        };

        let (ours, theirs, combat) = (self.unit.stats, target.unit.stats, &rules.combat);
        let cover = rules
            .terrain(target.terrain)
            .map_or(0, |figures| figures.defence.get());
        let (power, guard) = match weapon.kind {
            WeaponKind::Tome => (ours.magic, theirs.resistance),
            _ => (ours.attack, theirs.defence),
        };
        let is_faster =
            i32::from(ours.speed) - i32::from(theirs.speed) >= combat.double_speed.get();
        let percent = |chance: i32| chance.clamp(0, 100).unsigned_abs();
        let damage = (i32::from(power) + weapon.damage.get() - i32::from(guard) - cover)
            .max(0)
            .unsigned_abs();
        Blows {
            count: uses.min(1 + u8::from(is_faster)),
            damage,
            critical_damage: damage * combat.critical_multiplier.count(),
            accuracy: percent(
                weapon.hit.get() + i32::from(ours.skill) - i32::from(theirs.speed) - cover,
            ),
            critical: percent(weapon.critical.get() + i32::from(ours.skill / 2)),
        }
    }
}

/// What one of two fighters deals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Blows {
    /// How often it strikes, if both live: none, once or twice.
    pub count: u8,
    /// What a hit takes.
    pub damage: u32,
    /// What a critical hit takes.
    pub critical_damage: u32,
    /// The chance that a blow hits, in percent.
    pub accuracy: u32,
    /// The chance that a hit is critical, in percent.
    pub critical: u32,
}

impl Blows {
    /// The mean of what they take in all, in hundredths.
    pub fn mean(&self) -> u32 {
        let each_hit = self.damage * (100 - self.critical) + self.critical_damage * self.critical;
        u32::from(self.count) * each_hit * self.accuracy / 100
    }
}

/// A fight that has not been fought. In each pair the attacker comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Forecast {
    /// The health that each has.
    pub health: [u8; 2],
    /// What each deals.
    pub blows: [Blows; 2],
}

impl Forecast {
    /// The chance of what must happen. Three blows, each with two rolls in a hundred, divide it exactly.
    pub const CERTAIN: u64 = 1_000_000_000_000;

    /// A fight between two who are some steps apart.
    pub fn new(rules: &Rules, attacker: &Stance, defender: &Stance, steps: u32) -> Self {
        Self {
            health: [attacker.health, defender.health],
            blows: [
                attacker.blows(rules, defender, steps),
                defender.blows(rules, attacker, steps),
            ],
        }
    }

    /// Who strikes each blow, while both live: the attacker, the defender, and then the faster again.
    pub fn order(&self) -> impl Iterator<Item = usize> + use<> {
        let counts = self.blows.map(|blows| blows.count);
        let turns = [(0, 1), (1, 1), (0, 2), (1, 2)].into_iter();
        turns
            .filter(move |(fighter, nth)| counts[*fighter] >= *nth)
            .map(|(fighter, _)| fighter)
    }

    /// Each way in which it can go, as a chance out of [`Forecast::CERTAIN`] and the health then left.
    pub fn outcomes(&self) -> Vec<(u64, [u8; 2])> {
        let mut outcomes = vec![(Self::CERTAIN, self.health)];
        for fighter in self.order() {
            let Blows {
                damage,
                critical_damage,
                accuracy,
                critical,
                ..
            } = self.blows[fighter];
            let ways = [
                (100 * (100 - accuracy), 0),
                (accuracy * (100 - critical), damage),
                (accuracy * critical, critical_damage),
            ];

            let mut next = Vec::with_capacity(outcomes.len() * ways.len());
            for (chance, health) in outcomes {
                if health.contains(&0) {
                    next.push((chance, health));
                    continue;
                }
                for (share, damage) in ways.into_iter().filter(|(share, _)| *share > 0) {
                    let mut left = health;
                    left[1 - fighter] = u32::from(left[1 - fighter]).saturating_sub(damage) as u8;
                    next.push((chance / 10_000 * u64::from(share), left));
                }
            }
            outcomes = next;
        }
        outcomes
    }

    /// The chance that each dies, in percent. Only what is certain shows as 0 or 100.
    pub fn death_chances(&self) -> [u32; 2] {
        let outcomes = self.outcomes();
        [0, 1].map(|fighter| {
            let chance: u64 = outcomes
                .iter()
                .filter(|(_, left)| left[fighter] == 0)
                .map(|(chance, _)| chance)
                .sum();
            match chance {
                0 => 0,
                Self::CERTAIN => 100,
                _ => ((chance * 100 + Self::CERTAIN / 2) / Self::CERTAIN).clamp(1, 99) as u32,
            }
        })
    }
}
