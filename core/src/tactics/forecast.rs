//! What can come of a fight. The fight itself is played from the same figures.

use alloc::vec;
use alloc::vec::Vec;

use super::map::Terrain;
use super::rules::{Class, Rules, Skill, Weapon, WeaponKind};
use super::unit::{Slot, Unit};

/// A unit as it enters a fight.
#[derive(Clone, Copy)]
pub struct Stance<'a> {
    /// Who it is.
    pub unit: &'a Unit,
    /// Its class.
    pub class: &'a Class,
    /// The health that it has.
    pub health: u8,
    /// What it stands on.
    pub terrain: Terrain,
    /// What it holds, with the uses left.
    pub weapon: Option<(&'a Weapon, u8)>,
    /// What its place in a battle gives it.
    pub edge: Edge,
}

/// What skills and decrees add to a stance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// To each blow that it deals.
    pub damage: i32,
    /// Against each that it takes.
    pub guard: i32,
    /// Whether it regains half of what it takes from others.
    pub siphons: bool,
    /// Whether the weapon triangle runs backward.
    pub is_mirrored: bool,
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
            class: unit.kind(rules),
            health,
            terrain,
            weapon,
            edge: Edge::default(),
        }
    }

    /// How the weapon triangle favours it against another: 1, 0 or -1, or more under a mirror.
    pub fn advantage(&self, rules: &Rules, target: &Stance) -> i32 {
        use WeaponKind::{Axe, Lance, Sword};
        let (Some(tower), Some((ours, _)), Some((theirs, _))) =
            (&rules.tower, self.weapon, target.weapon)
        else {
            return 0;
        };
        let beats = |pair| matches!(pair, (Sword, Axe) | (Axe, Lance) | (Lance, Sword));
        let usual =
            i32::from(beats((ours.kind, theirs.kind))) - i32::from(beats((theirs.kind, ours.kind)));
        let reversal = if ours.traits.reverses == theirs.traits.reverses {
            1
        } else {
            -1
        };
        let mirror = if self.edge.is_mirrored {
            -tower.lords.mirror.get()
        } else {
            1
        };
        usual * reversal * mirror
    }

    /// Whether its weapon is made to slay another.
    pub fn slays(&self, target: &Stance) -> bool {
        (self.weapon).is_some_and(|(held, _)| held.traits.slays == Some(target.class.traits.build))
    }

    /// What it would do to another from some steps away.
    pub fn blows(&self, rules: &Rules, target: &Stance, steps: u32) -> Blows {
        let Some((weapon, uses)) = self.weapon.filter(|(held, _)| held.strikes_at(steps)) else {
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
        let mut damage = i32::from(power) + weapon.damage.get() - i32::from(guard) - cover;
        let mut accuracy = weapon.hit.get() + i32::from(ours.skill) - target.speed() - cover;
        let mut critical = weapon.critical.get() + i32::from(ours.skill / 2);
        let mut is_faster = self.speed() - target.speed() >= combat.double_speed.get();

        if let Some(tower) = &rules.tower {
            let (arms, advantage) = (&tower.arms, self.advantage(rules, target));
            let parry = target.weapon.map_or(0, |(held, _)| held.traits.parry.get());
            let keen = tower.skills.keen.get() * i32::from(self.class.has(Skill::Keen));
            let is_open = !target.class.has(Skill::Stalwart);
            damage += self.edge.damage - target.edge.guard - parry
                + arms.triangle_damage.get() * advantage
                + arms.slaying.get() * i32::from(self.slays(target));
            damage = damage.max(arms.least_damage.get());
            accuracy += arms.triangle_hit.get() * advantage;
            critical = (critical + keen) * i32::from(is_open && weapon.critical.get() + keen > 0);
            is_faster &= is_open;
        }

        let percent = |chance: i32| chance.clamp(0, 100).unsigned_abs();
        let damage = damage.max(0).unsigned_abs();
        Blows {
            count: uses.min(1 + u8::from(is_faster)),
            damage,
            critical_damage: damage * combat.critical_multiplier.count(),
            accuracy: percent(accuracy),
            critical: percent(critical),
            siphons: self.edge.siphons,
        }
    }

    /// Its speed, less the weight of what it holds.
    fn speed(&self) -> i32 {
        let weight = self.weapon.map_or(0, |(held, _)| held.traits.weight.get());
        i32::from(self.unit.stats.speed) - weight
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
    /// Whether the striker regains half of what each takes.
    pub siphons: bool,
}

impl Blows {
    /// The mean of what they take in all, in hundredths.
    pub fn mean(&self) -> u32 {
        let each_hit = self.damage * (100 - self.critical) + self.critical_damage * self.critical;
        u32::from(self.count) * each_hit * self.accuracy / 100
    }

    /// The most that they can take in all.
    pub fn most(&self) -> u32 {
        let each = match (self.accuracy, self.critical) {
            (0, _) => 0,
            (_, 0) => self.damage,
            _ => self.critical_damage,
        };
        u32::from(self.count) * each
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
    /// The health that each has when it is whole.
    full: [u8; 2],
    /// Each blow that may come, as its striker and its place among that one's blows.
    turns: [(usize, u8); 4],
}

impl Forecast {
    /// The chance of what must happen. Three blows, each with two rolls in a hundred, divide it exactly.
    pub const CERTAIN: u64 = 1_000_000_000_000;

    /// A fight between two who are some steps apart.
    pub fn new(rules: &Rules, attacker: &Stance, defender: &Stance, steps: u32) -> Self {
        let mut blows = [
            attacker.blows(rules, defender, steps),
            defender.blows(rules, attacker, steps),
        ];
        let mut turns = [(0, 1), (1, 1), (0, 2), (1, 2)];
        if let Some((_, uses)) = attacker.weapon.filter(|(held, _)| held.traits.twin) {
            blows[0].count = uses.min(2 * blows[0].count.min(1));
            blows[1].count = blows[1].count.min(1);
            turns = [(0, 1), (0, 2), (1, 1), (1, 2)];
        }
        if defender.class.has(Skill::Riposte) {
            turns = [(1, 1), (0, 1), (0, 2), (1, 2)];
        }
        Self {
            health: [attacker.health, defender.health],
            full: [attacker, defender].map(|stance| stance.unit.stats.health),
            blows,
            turns,
        }
    }

    /// Who strikes each blow, while both live. Usually that is the attacker, the defender, and then
    /// the faster again.
    pub fn order(&self) -> impl Iterator<Item = usize> + use<> {
        let counts = self.blows.map(|blows| blows.count);
        (self.turns.into_iter())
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
                siphons,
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
                    let (mut left, room) =
                        (health, self.full[fighter].saturating_sub(health[fighter]));
                    let taken = damage.min(left[1 - fighter].into()) as u8;
                    left[1 - fighter] -= taken;
                    left[fighter] += room.min(u8::from(siphons) * taken / 2);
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
