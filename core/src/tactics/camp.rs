//! Between floors: buying, selling, trading, recruiting and promoting.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Refusal, Swap};
use super::event::{Event, Events};
use super::rules::{Effect, Rules, Weapon, WeaponKind};
use super::unit::{Item, Slot, Unit, UnitId};
use super::{Phase, Tactics};
use crate::rules::Key;

/// What a camp offers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Camp {
    /// Each recruit, and its price.
    pub recruits: Vec<(Unit, u32)>,
    /// The weapons and items for sale. Under `tactics-1` it is empty, and all are.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stock: Vec<Key>,
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Tactics {
    /// The weapons for sale, each with its price.
    pub fn wares(&self) -> impl Iterator<Item = (Key, &Weapon)> + Clone {
        let next_floor = self.progress.floor + 1;
        let weapons = self
            .rules
            .weapons
            .iter()
            .map(|(key, weapon)| (*key, weapon));
        weapons.filter(move |(key, weapon)| match self.rules.tower {
            Some(_) => self.camp.stock.contains(key),
            None => weapon.from_floor.count() <= next_floor,
        })
    }

    /// What an item sells for: a share of its cost, less its wear.
    pub fn resale(&self, item: Item) -> u32 {
        let weapon = &self.rules.weapons[&item.weapon];
        weapon.cost.count() * u32::from(item.uses) / weapon.uses.count()
            * self.rules.camp.resale.count()
            / 100
    }

    /// Rewards the survivors of a floor, and arms any that have nothing to wield.
    pub(super) fn refresh_party(&mut self, events: &mut Events) {
        let rules = &*self.rules;
        for unit in &mut self.party {
            unit.learn(rules, &self.seed, rules.growth.for_a_floor.count(), events);
            if unit.arms(rules).next().is_none()
                && unit.items.len() < rules.party.items.count() as usize
            {
                let weapon = unit.kind(rules).weapon;
                unit.items.push(Item::new(rules, weapon));
                events.push(Event::Bought {
                    unit: unit.id,
                    weapon,
                    gold: 0,
                });
            }
        }
    }

    pub(super) fn pitch_camp(&mut self) {
        let (rules, floor) = (&*self.rules, self.progress.floor);
        let mut rng = self.seed.stream(format_args!("floor/{floor}/recruits"));
        let levels = self.party.iter().map(|unit| u32::from(unit.level));
        let level = match rules.tower {
            Some(_) => floor.min(Unit::HIGHEST_LEVEL.into()),
            None => levels.sum::<u32>() / self.party.len() as u32,
        };
        let price =
            rules.camp.recruit_price.count() + rules.camp.recruit_price_per_level.count() * level;
        self.camp.recruits.clear();
        for _ in 0..rules.camp.recruits.get() {
            let (id, class) = (UnitId(self.progress.next_id), rules.random_class(&mut rng));
            let recruit = Unit::roll(rules, id, class, level as u8, &mut rng);
            self.camp.recruits.push((recruit, price));
            self.progress.next_id += 1;
        }
        self.camp.stock = self.stock().unwrap_or_default();
        self.progress.phase = Phase::Camp;
    }

    /// What new units carry and what heals is always for sale, and some of the rest.
    fn stock(&self) -> Option<Vec<Key>> {
        let (rules, floor) = (&*self.rules, self.progress.floor);
        let count = rules.tower.as_ref()?.camp.stock.count() as usize;
        let known = rules
            .weapons
            .iter()
            .filter(|(_, weapon)| !weapon.traits.rare && weapon.from_floor.count() <= floor + 1);
        let (mut staples, mut rest): (Vec<_>, Vec<_>) = known.partition(|(key, weapon)| {
            weapon.traits.effect == Some(Effect::Heal)
                || rules.classes.values().any(|class| class.weapon == **key)
        });
        (self.seed.stream(format_args!("floor/{floor}/stock"))).shuffle(&mut rest);
        staples.extend(rest.into_iter().take(count));
        Some(staples.into_iter().map(|(key, _)| *key).collect())
    }

    pub(super) fn check_in_camp(&self, command: &Command) -> Result<(), Refusal> {
        let afford = |price: u32| match price.saturating_sub(self.progress.gold) {
            0 => Ok(()),
            lack => Err(Refusal::TooPoor(lack)),
        };
        match *command {
            Command::Equip { unit, slot } => {
                wielded(&self.rules, self.member(unit)?, slot).map(drop)
            }
            Command::Sell { unit, slot } => self
                .member(unit)?
                .item(slot)
                .map(drop)
                .ok_or(Refusal::NoSuchItem),
            Command::Trade { unit, swap } if unit == swap.with => Err(Refusal::NotAnAlly),
            Command::Trade { unit, swap } => check_swap(
                &self.rules,
                [self.member(unit)?, self.member(swap.with)?],
                swap,
            ),
            Command::Buy { unit, weapon } => {
                let (unit, (_, weapon)) = (
                    self.member(unit)?,
                    self.wares()
                        .find(|(key, _)| *key == weapon)
                        .ok_or(Refusal::NotForSale)?,
                );
                match unit.items.len() >= self.rules.party.items.count() as usize {
                    _ if weapon.kind != WeaponKind::Item
                        && !unit.kind(&self.rules).wields.contains(&weapon.kind) =>
                    {
                        Err(Refusal::CannotWield)
                    }
                    true => Err(Refusal::PackFull),
                    false => afford(weapon.cost.count()),
                }
            }
            Command::Recruit(_) if self.party.len() >= self.rules.party.most.count() as usize => {
                Err(Refusal::PartyFull)
            }
            Command::Recruit(id) => afford(self.camp.recruits[self.recruit(id)?].1),
            Command::Promote { unit, class } => {
                let unit = self.member(unit)?;
                let leads_there = unit.kind(&self.rules).traits.promotions.contains(&class);
                let tower = self.rules.tower.as_ref().filter(|_| leads_there);
                let camp = &tower.ok_or(Refusal::NoSuchPromotion)?.camp;
                match camp.promotion_level.count() {
                    level if u32::from(unit.level) < level => Err(Refusal::TooGreen(level)),
                    _ => afford(camp.promotion_price.count()),
                }
            }
            Command::Use { unit, slot } => {
                let item = self.member(unit)?.item(slot).ok_or(Refusal::NoSuchItem)?;
                match self.rules.weapons[&item.weapon].traits.effect {
                    Some(Effect::Boost(_)) => Ok(()),
                    Some(_) => Err(Refusal::NotInBattle),
                    None => Err(Refusal::NotAnItem),
                }
            }
            Command::Climb => Ok(()),
            Command::Retire => self.has_won().then_some(()).ok_or(Refusal::BelowTheSummit),
            Command::Act { .. }
            | Command::Deploy { .. }
            | Command::EndTurn
            | Command::Rewind
            | Command::Concede => Err(Refusal::NotInBattle),
        }
    }

    pub(super) fn apply_in_camp(&mut self, command: &Command, events: &mut Events) {
        let place = |id| {
            self.party
                .iter()
                .position(|unit| unit.id == id)
                .expect("the unit was checked")
        };
        match *command {
            Command::Equip { unit, slot } => {
                let index = place(unit);
                equip(&mut self.party[index], slot, events);
            }
            Command::Trade {
                unit,
                swap: exchange,
            } => {
                let both = [place(unit), place(exchange.with)];
                swap(
                    self.party.get_disjoint_mut(both).expect("they are two"),
                    exchange,
                    events,
                );
            }
            Command::Sell { unit, slot } => self.sell(place(unit), slot, events),
            Command::Buy { unit, weapon } => self.buy(place(unit), weapon, events),
            Command::Recruit(id) => {
                let (unit, price) = self
                    .camp
                    .recruits
                    .remove(self.recruit(id).expect("it was checked"));
                self.progress.gold -= price;
                self.party.push(unit);
                events.push(Event::Recruited(id));
            }
            Command::Promote { unit, class } => self.promote(place(unit), class, events),
            Command::Use { unit, slot } => self.take_boost(place(unit), slot, events),
            Command::Climb => self.climb(events),
            _ => {}
        }
    }

    fn promote(&mut self, index: usize, class: Key, events: &mut Events) {
        let tower = self.rules.tower.as_ref();
        self.progress.gold -= tower.map_or(0, |tower| tower.camp.promotion_price.count());
        self.party[index].promote(&self.rules, class);
        events.push(Event::Promoted {
            unit: self.party[index].id,
            class,
        });
    }

    fn take_boost(&mut self, index: usize, slot: Slot, events: &mut Events) {
        let unit = &mut self.party[index];
        let weapon = unit.spend(slot);
        if let Some(Effect::Boost(gains)) = self.rules.weapons[&weapon].traits.effect {
            unit.boost(gains);
        }
        events.push(Event::Used {
            unit: unit.id,
            target: unit.id,
            weapon,
        });
    }

    fn member(&self, id: UnitId) -> Result<&Unit, Refusal> {
        self.party
            .iter()
            .find(|unit| unit.id == id)
            .ok_or(Refusal::NoSuchUnit)
    }

    fn recruit(&self, id: UnitId) -> Result<usize, Refusal> {
        self.camp
            .recruits
            .iter()
            .position(|(unit, _)| unit.id == id)
            .ok_or(Refusal::NoSuchUnit)
    }

    fn buy(&mut self, index: usize, weapon: Key, events: &mut Events) {
        let gold = self.rules.weapons[&weapon].cost.count();
        self.progress.gold -= gold;
        self.party[index]
            .items
            .insert(0, Item::new(&self.rules, weapon));
        events.push(Event::Bought {
            unit: self.party[index].id,
            weapon,
            gold,
        });
    }

    fn sell(&mut self, index: usize, slot: Slot, events: &mut Events) {
        let item = self.party[index].items.remove(slot.0.into());
        let gold = self.resale(item);
        self.progress.gold = self.progress.gold.saturating_add(gold);
        events.push(Event::Sold {
            unit: self.party[index].id,
            weapon: item.weapon,
            gold,
        });
    }
}

/// The item in a slot, if the unit can wield it.
pub(super) fn wielded<'a>(
    rules: &'a Rules,
    unit: &'a Unit,
    slot: Slot,
) -> Result<&'a Weapon, Refusal> {
    unit.item(slot).ok_or(Refusal::NoSuchItem)?;
    let weapon = unit.arms(rules).find(|(own, _)| *own == slot);
    weapon.map(|(_, weapon)| weapon).ok_or(Refusal::CannotWield)
}

pub(super) fn equip(unit: &mut Unit, slot: Slot, events: &mut Events) {
    unit.hold(slot);
    events.push(Event::Equipped {
        unit: unit.id,
        weapon: unit.items[0].weapon,
    });
}

pub(super) fn check_swap(
    rules: &Rules,
    [ours, theirs]: [&Unit; 2],
    swap: Swap,
) -> Result<(), Refusal> {
    let has = |unit: &Unit, slot: Option<Slot>| slot.is_none_or(|slot| unit.item(slot).is_some());
    let is_full = |unit: &Unit| unit.items.len() >= rules.party.items.count() as usize;
    match (swap.give, swap.take) {
        _ if !has(ours, swap.give) || !has(theirs, swap.take) => Err(Refusal::NoSuchItem),
        (None, None) => Err(Refusal::NothingToTrade),
        (Some(_), None) if is_full(theirs) => Err(Refusal::PackFull),
        (None, Some(_)) if is_full(ours) => Err(Refusal::PackFull),
        _ => Ok(()),
    }
}

pub(super) fn swap([ours, theirs]: [&mut Unit; 2], swap: Swap, events: &mut Events) {
    let given = swap.give.map(|slot| ours.items.remove(slot.0.into()));
    let taken = swap.take.map(|slot| theirs.items.remove(slot.0.into()));
    theirs.items.extend(given);
    ours.items.extend(taken);
    events.push(Event::Traded {
        unit: ours.id,
        with: theirs.id,
    });
}
