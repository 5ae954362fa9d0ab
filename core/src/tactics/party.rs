//! The party that a seed starts with, and what it has typically become by each floor.

use alloc::vec;
use alloc::vec::Vec;

use super::rules::{Rules, WeaponKind};
use super::unit::{Item, Unit, UnitId};
use crate::{Rng, Seed};

/// Every so many floors, a typical party has one more member.
const FLOORS_TO_GROW: u32 = 4;

impl Unit {
    /// The party that a seed starts with, its Lord first.
    pub fn starting_party(rules: &Rules, seed: &Seed) -> Vec<Self> {
        let mut rng = seed.stream("party");
        let member = |(id, choices): (u16, &Vec<_>)| {
            let class = *rng
                .pick(choices)
                .expect("valid rules give each place a class");
            Self {
                is_leader: id == 0,
                ..Self::roll(rules, UnitId(id), class, 1, &mut rng)
            }
        };
        (0..).zip(&rules.party.classes).map(member).collect()
    }

    /// That party as it would reach a floor: grown, armed, given its kit and joined by others. Once it is old enough,
    /// one more of it is promoted on each floor.
    pub fn typical_party(rules: &Rules, seed: &Seed, floor: u32) -> Vec<Self> {
        let mut party = Self::starting_party(rules, seed);
        let mut rng = seed.stream(format_args!("floor/{floor}/typical party"));
        let recruits = (floor.saturating_sub(1) / FLOORS_TO_GROW) as usize;
        for id in party.len()..(party.len() + recruits).min(rules.party.most.count() as usize) {
            let class = rules.random_class(&mut rng);
            party.push(Self::roll(rules, UnitId(id as u16), class, 1, &mut rng));
        }

        let of_age =
            (rules.tower.as_ref()).map_or(u32::MAX, |tower| tower.camp.promotion_level.count());
        for (place, unit) in (0..).zip(&mut party).filter(|_| floor > 1) {
            for _ in 1..floor.min(Self::HIGHEST_LEVEL.into()) {
                unit.level_up(rules, &mut rng);
            }
            if floor >= of_age.saturating_add(place) {
                unit.promote_by_chance(rules, &mut rng);
            }
            unit.arm(rules, floor, &mut rng);
        }

        for &key in rules.tower.iter().flat_map(|tower| &tower.camp.kit) {
            let kind = rules.weapons[&key].kind;
            let can_use = |unit: &&mut Self| {
                (kind == WeaponKind::Item || unit.kind(rules).wields.contains(&kind))
                    && unit.items.len() < rules.party.items.count() as usize
            };
            if let Some(unit) = party.iter_mut().find(can_use) {
                unit.items.push(Item::new(rules, key));
            }
        }
        party
    }

    /// Gives it one of the classes that its own leads to, if there is one.
    pub fn promote_by_chance(&mut self, rules: &Rules, rng: &mut Rng) {
        if let Some(class) = rng.pick(&self.kind(rules).traits.promotions) {
            self.promote(rules, *class);
        }
    }

    /// Gives it the dearer of two of the weapons that a floor has for it.
    pub fn arm(&mut self, rules: &Rules, floor: u32, rng: &mut Rng) {
        let (class, is_fighter) = (self.kind(rules), rules.is_fighter(self.class));
        let known = rules.weapons.iter().filter(|(_, weapon)| {
            class.wields.contains(&weapon.kind)
                && weapon.from_floor.count() <= floor
                && !weapon.traits.rare
                && (weapon.kind != WeaponKind::Staff) == is_fighter
        });
        let known: Vec<_> = known.collect();
        let picks = [rng.pick(&known), rng.pick(&known)].into_iter().flatten();
        if let Some((key, _)) = picks.max_by_key(|(_, weapon)| weapon.cost) {
            self.items = vec![Item::new(rules, **key)];
        }
    }
}
