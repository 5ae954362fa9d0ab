//! The player's character, and what it carries.

use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::descent::{Kit, more};
use super::item::{Item, Slot};
use super::monster::{Monster, Stats};
use super::quantities::{Gold, Health};
use super::rules::{Knack, Rules};
use super::shop::{Purchases, Ware};
use crate::grid::Tile;
use crate::math::Fixed;
use crate::rules::Key;

/// The player's character.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Hero {
    /// Where it stands.
    pub tile: Tile,
    /// The health that it has left.
    pub health: Health,
    /// The gold that it carries.
    pub gold: Gold,
    /// The potions that it carries.
    pub potions: u32,
    /// The best item found of each kind, equipped or not: weapons first, each in order of key.
    pub pack: Vec<Item>,
    weapon: Key,
    armour: Option<Key>,
    pub(super) purchases: Purchases,
    /// What it has from `caverns-2` on.
    #[serde(skip_serializing_if = "Kit::is_absent")]
    pub kit: Kit,
}

impl Hero {
    pub(super) fn new(rules: &Rules) -> Self {
        let (weapon, armour) = (rules.hero.weapon, rules.hero.armour);
        let mut hero = Self {
            tile: Tile::ORIGIN,
            health: Health::points(rules.hero.health.get().into()),
            gold: Gold(0),
            potions: rules.hero.potions.count(),
            pack: vec![
                Item::plain(Slot::Weapon, weapon),
                Item::plain(Slot::Armour, armour),
            ],
            weapon,
            armour: Some(armour),
            purchases: Purchases::default(),
            kit: Kit::default(),
        };
        if let Some(descent) = &rules.descent {
            (hero.health, hero.kit.choices) = (hero.full_health(rules), 1);
            (descent.growth.first_supplies.iter()).for_each(|supply| hero.kit.add(*supply));
        }
        hero
    }

    /// The weapon in hand.
    pub fn weapon(&self) -> Item {
        let weapon = self.carried(Slot::Weapon, self.weapon);
        weapon.expect("the last weapon is never dropped")
    }

    /// The armour worn, unless all of it was dropped.
    pub fn armour(&self) -> Option<Item> {
        self.carried(Slot::Armour, self.armour?)
    }

    /// Whether an item of the pack is in use.
    pub fn has_equipped(&self, item: Item) -> bool {
        item == self.weapon() || Some(item) == self.armour()
    }

    /// Its health when unhurt.
    pub fn full_health(&self, rules: &Rules) -> Health {
        let grown = rules.descent.as_ref().map_or(0, |descent| {
            let perks = descent.growth.health_per_perk.get() * self.kit.perks.len() as i32;
            perks + self.knack(Knack::Health, rules)
        });
        let points = (rules.hero.health.get() + grown).max(1);
        Health::points(points.into()) + self.purchases.gain(Ware::Vigour, rules)
    }

    /// The points of its armour and padding.
    pub fn armour_points(&self, rules: &Rules) -> Health {
        let worn = self.armour().map_or(Health::ZERO, |item| item.power(rules));
        let knack = Health::points(self.knack(Knack::Armour, rules).max(0).into());
        worn + knack + self.purchases.gain(Ware::Padding, rules)
    }

    /// Its damage with a weapon, whetstones included, against what that is not the bane of.
    pub fn damage(&self, weapon: Item, rules: &Rules) -> Health {
        let plain = weapon.power(rules) + self.purchases.gain(Ware::Whetstone, rules);
        plain.times(more(self.knack_with(weapon, Knack::Damage, rules)))
    }

    /// What it would bring to a fight with a monster.
    pub fn stats_against(&self, monster: &Monster, weapon: Item, rules: &Rules) -> Stats {
        let family = monster.rules(rules).family;
        let factor = match weapon.bane_of(rules).contains(&family) {
            true => rules.combat.bane_multiplier.get(),
            false => Fixed::ONE,
        };

        Stats {
            health: self.health,
            damage: self.damage(weapon, rules).times(factor),
            armour: self.armour_points(rules),
        }
    }

    pub(super) fn carried(&self, slot: Slot, kind: Key) -> Option<Item> {
        self.place_of(slot, kind).ok().map(|place| self.pack[place])
    }

    fn place_of(&self, slot: Slot, kind: Key) -> Result<usize, usize> {
        let order = |item: &Item| (item.slot, item.kind);
        self.pack.binary_search_by_key(&(slot, kind), order)
    }

    /// Heals a share of full health and as much of its wounds, and gives how much health that was.
    pub(super) fn heal(&mut self, share: Fixed, rules: &Rules) -> Health {
        let full = self.full_health(rules);
        let healed = full.times(share).min(full - self.health);
        self.health += healed;
        self.kit.wounds -= full.times(share).min(self.kit.wounds);
        healed
    }

    pub(super) fn equip(&mut self, item: Item) {
        match item.slot {
            Slot::Weapon => self.weapon = item.kind,
            Slot::Armour => self.armour = Some(item.kind),
        }
    }

    /// Packs an item. If it already has one of that kind, it keeps the better and gives the other.
    pub(super) fn stow(&mut self, item: Item) -> Option<Item> {
        match self.place_of(item.slot, item.kind) {
            Ok(place) if item.bonus > self.pack[place].bonus => {
                Some(core::mem::replace(&mut self.pack[place], item))
            }
            Ok(_) => Some(item),
            Err(place) => {
                self.pack.insert(place, item);
                None
            }
        }
    }

    /// What a death may cost it: anything but its last weapon.
    pub(super) fn droppable(&self) -> &[Item] {
        let weapons = self.pack.partition_point(|item| item.slot == Slot::Weapon);
        &self.pack[usize::from(weapons == 1)..]
    }

    /// Gives up an item. If that was in use, the strongest of the rest takes its place.
    pub(super) fn lose(&mut self, lost: Item, rules: &Rules) {
        let was_equipped = self.has_equipped(lost);
        self.pack.retain(|item| *item != lost);

        if was_equipped {
            let spares = self.pack.iter().filter(|item| item.slot == lost.slot);
            match spares.max_by_key(|item| item.power(rules)) {
                Some(spare) => self.equip(*spare),
                None => self.armour = None,
            }
        }
    }
}
