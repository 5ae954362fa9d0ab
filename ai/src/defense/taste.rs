//! What a bot makes of a blueprint outside any one battle, and the build that it is set on.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use sameseed_core::defense::rules::{
    Blueprint, Delivery, Effect, Exception, Family, Gift, Kind, Rarity, Resource, Stat, Trigger,
};
use sameseed_core::defense::{Battle, Card, Command, Condition, Defense, Hp};
use sameseed_core::rules::Key;
use sameseed_core::{Hash, Seed};

use super::engineer::Hand;
use super::{casting, towers};

/// How much more a blueprint of its own family is liked, in an offer and in a battle.
const KINSHIP: i64 = 70;
const BIAS_PERCENT: i64 = 130;
/// A new tower must be worth this much of the best in hand, or it would never be built.
const LEAST_MERIT_PERCENT: i64 = 115;
/// How far likings for ships and relics differ by chance.
const WHIM: u32 = 48;

/// A bot's leanings, and what it has made use of.
#[derive(Default)]
pub(super) struct Taste {
    family: Option<Family>,
    /// What it has paid for each blueprint, with each earlier battle counting half as much.
    spent: BTreeMap<Key, i64>,
    level: u32,
}

/// What each resource is worth, in hundredths of a material.
#[derive(Clone, Copy)]
pub(super) struct Rates {
    fuel: i64,
    energy: i64,
}

impl Rates {
    pub fn worth(self, resource: Resource, amount: i32) -> i64 {
        let each = match resource {
            Resource::Materials => 100,
            Resource::Fuel => self.fuel,
            Resource::Energy => self.energy,
        };
        each * i64::from(amount)
    }
}

impl Taste {
    pub fn new(family: Option<Family>) -> Self {
        Self {
            family,
            ..Self::default()
        }
    }

    /// How much it wants a ship: its own family's most, and otherwise each on some seeds.
    pub fn ship(&self, game: &Defense, key: Key) -> i64 {
        let is_own = Some(game.rules().second().ships[&key].family) == self.family;
        1 + whim(game, key) + 100 * i64::from(is_own)
    }

    /// How much it wants a relic. It does not judge their rules, and passes over those that only a player would use.
    pub fn relic(&self, game: &Defense, key: Key) -> i64 {
        let relic = &game.rules().second().relics[&key];
        let is_idle =
            |gift: &Gift| matches!(gift, Gift::Rule(Exception::FieldCrew | Exception::Recycler));
        let rarity = match relic.rarity {
            Rarity::Legendary => 70,
            Rarity::Rare => 55,
            _ => 40,
        };
        if relic.gives.iter().all(is_idle) {
            1
        } else {
            rarity + whim(game, key)
        }
    }

    pub fn note(&mut self, game: &Defense, command: &Command) {
        if core::mem::replace(&mut self.level, game.mission().level.0) != self.level {
            self.spent.values_mut().for_each(|spent| *spent /= 2);
        }
        if let Command::Use { blueprint, .. } = command {
            let price = &game.rules().blueprints[blueprint];
            *self.spent.entry(*blueprint).or_default() +=
                i64::from(price.materials.get() + price.energy.get()).max(10);
        }
    }

    /// What it has lately paid for a blueprint. One of its own family counts for more.
    pub fn reliance(&self, card: &Card) -> i64 {
        self.spent.get(&card.key).copied().unwrap_or(0) + self.kinship(&card.blueprint)
    }

    /// How much it leans to building something, in percent.
    pub fn bias(&self, blueprint: &Blueprint) -> i64 {
        if self.kinship(blueprint) > 0 {
            BIAS_PERCENT
        } else {
            100
        }
    }

    /// Energy is worth less the more of it comes in, and more the better the abilities are.
    pub fn rates(&self, battle: &Battle, hand: &Hand) -> Rates {
        let abilities = hand.iter().filter(|(_, blueprint)| {
            blueprint.kind == Kind::Ability && blueprint.rarity != Rarity::Starter
        });
        let keenness = if self.family == Some(Family::Caster) {
            35
        } else {
            10
        };
        Rates {
            fuel: if self.family == Some(Family::Rush) {
                160
            } else {
                120
            },
            energy: (80 + keenness * abilities.count() as i64
                - 2 * i64::from(battle.income().energy))
            .clamp(0, 100),
        }
    }

    /// How much it wants a new blueprint: rarer is better, and so is a kind of which it has won few.
    pub fn appeal(&self, game: &Defense, card: &Card) -> i64 {
        let blueprint = &card.blueprint;
        if is_outclassed(game, blueprint) {
            return 0;
        }
        let won = game
            .hand()
            .filter(|(_, held)| held.kind == blueprint.kind && held.rarity != Rarity::Starter);
        // One ability takes all the energy that there is.
        let surfeit = if blueprint.kind == Kind::Ability {
            60
        } else {
            25
        };
        let need = match blueprint.kind {
            Kind::Tower => 90,
            Kind::Economic => 70,
            Kind::Special | Kind::Ability => 50,
        };
        let rarity = match blueprint.rarity {
            Rarity::Legendary | Rarity::Special => 45,
            Rarity::Rare => 20,
            _ => 0,
        };
        need + rarity + 10 * card.augments.len() as i64 + self.kinship(blueprint)
            - surfeit * won.count() as i64
    }

    /// How much it wants a card that it holds to become another.
    pub fn improvement(&self, old: &Card, new: &Card) -> i64 {
        let gain = (potency(&new.blueprint) * 100 / potency(&old.blueprint) - 100).clamp(5, 60);
        gain * (self.reliance(old) + 10).min(200) / 50
    }

    fn kinship(&self, blueprint: &Blueprint) -> i64 {
        KINSHIP * i64::from(self.family.is_some() && blueprint.family == self.family)
    }
}

/// Whether a tower would have been worth less on the last world than one that is held already.
fn is_outclassed(game: &Defense, blueprint: &Blueprint) -> bool {
    let merit = |blueprint| towers::merit(game.battle()?, blueprint);
    merit(blueprint).is_some_and(|new| {
        game.hand()
            .filter_map(|(_, held)| merit(held))
            .any(|old| new * 100 < old * LEAST_MERIT_PERCENT)
    })
}

/// A liking that differs from run to run.
fn whim(game: &Defense, key: Key) -> i64 {
    let ahead = game
        .map()
        .rows()
        .iter()
        .take(3)
        .flatten()
        .map(|node| &node.destination);
    let label = Hash::of(&(key, Vec::from_iter(ahead)));
    Seed::from(0).stream(label).below(WHIM).into()
}

/// A rough measure of what a blueprint does for its price. It compares only versions of the same one.
fn potency(blueprint: &Blueprint) -> i64 {
    let rate = i64::from(Condition::new(&blueprint.powers).share(Stat::FireRate).0);
    let shooting = blueprint.weapon.as_ref().map_or(0, |weapon| {
        let crowd = 100 + 70 * i64::from(weapon.volley.get() - 1) + weapon.splash.get().scale(90);
        let reach = 100
            + weapon
                .range
                .get()
                .scale(if weapon.delivery == Delivery::Pulse {
                    200
                } else {
                    60
                });
        let ease =
            100 + 8 * weapon.types.iter().count() as i64 + 12 * i64::from(weapon.ignores_sight);
        Hp::of(weapon.damage.get() / weapon.interval.get()).0 * rate / 100 * crowd / 100 * reach
            / 300
            * ease
            / 100
    });

    let powers = blueprint.powers.iter().map(|power| {
        let area = 100 + power.radius().map_or(0, |radius| radius.scale(200));
        match power.effect {
            Effect::Gain { amount, .. } => 100 * i64::from(amount.get()) * area / 100,
            Effect::Damage { amount, .. } => {
                Hp::of(amount.get() * casting::times(blueprint, power)).0 * area / 100
            }
            _ if power.when == Trigger::Hits => shooting / 5,
            _ => area - 100,
        }
    });
    let lasts = blueprint
        .lasts
        .filter(|_| blueprint.weapon.is_some())
        .map_or(100, |lasts| 100 + i64::from(lasts.ticks()));
    let price = i64::from(blueprint.materials.get() + blueprint.energy.get()).max(1)
        * i64::from(4 + blueprint.cooldown.get());
    ((shooting + powers.sum::<i64>()) * lasts / price).max(1)
}
