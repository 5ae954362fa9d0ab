//! Which tower, or building that helps towers, would add most damage for its price.

use alloc::vec::Vec;

use sameseed_core::Tick;
use sameseed_core::defense::rules::{
    AttackerKind, Blueprint, DamageType, Delivery, Effect, Kind, Power, Prey, Size, Stat, Status,
    Trigger, Weapon, Whom,
};
use sameseed_core::defense::{Batch, Battle, Command, Condition, Hp, Percent, Place, centre};
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;

use super::engineer::{Choice, Hand};
use super::rehearsal::Rehearsal;
use super::survey::{self, Cover, Survey, TILE};
use super::taste::Taste;

const SECOND: i64 = Tick::PER_SECOND as i64;
/// How much each wave counts, from the next one on. A tower stays for them all.
const WAVE_WEIGHTS: [i64; 3] = [6, 2, 2];
/// Towers could deal about this many times what they do, and that is how a new one is valued.
const OVERKILL: i64 = 2;
/// What a status, or a lent power, is taken to add to a tower's damage.
const RIDER: Percent = Percent(25);

/// How much of the time a weapon that fires only at the hurt is taken to have any.
const HURT_SHARE: Percent = Percent(45);

/// A field over this much road does all that its figures say for the towers in it.
const FIELD_TILES: i64 = 4;

/// The best that can be afforded now. Its worth is damage in a wave, in [`Hp`].
pub(super) fn best(
    battle: &Battle,
    hand: &Hand,
    survey: &Survey,
    rehearsal: &Rehearsal,
    taste: &Taste,
) -> Option<Choice> {
    let is_ready = |(key, blueprint): &&(Key, &Blueprint)| {
        let is_affordable = |now| battle.economy().price(now).is_ok();
        blueprint.kind != Kind::Ability
            && battle.cooldown(*key) == 0
            && battle.blueprint(*key).is_some_and(is_affordable)
    };
    let choices = hand
        .iter()
        .filter(is_ready)
        .filter_map(|&(key, blueprint)| {
            let (place, worth) = match &blueprint.weapon {
                Some(weapon) => best_post(battle, blueprint, weapon, survey.posts(key)),
                None => best_support(battle, blueprint, survey, rehearsal),
            }?;
            Some((
                Choice::new(key, battle.blueprint(key)?, place, worth),
                taste.bias(blueprint),
            ))
        });
    let upgrades = upgrades(battle, survey, rehearsal).map(|choice| (choice, 100));
    choices
        .chain(upgrades)
        .filter(|(choice, _)| choice.worth > 0)
        .max_by_key(|(choice, bias)| choice.value() * bias)
        .map(|(choice, _)| choice)
}

/// What a tower would be worth for its price, on the world of a battle that is over.
pub(super) fn merit(battle: &Battle, blueprint: &Blueprint) -> Option<i64> {
    let weapon = blueprint
        .weapon
        .as_ref()
        .filter(|_| blueprint.kind == Kind::Tower)?;
    let outlook = Outlook::over(battle, blueprint, weapon, WAVE_WEIGHTS.len());
    let posts = survey::posts(battle, blueprint, weapon, &survey::samples(battle));
    let best = posts.iter().map(|(_, cover)| outlook.worth(cover)).max()?;
    Some(best * 100 / i64::from(blueprint.materials.get().max(1)))
        .filter(|_| outlook.total_weight > 0)
}

/// Each upgrade that can be afforded. It is worth what a second tower on the same spot would add.
fn upgrades<'a>(
    battle: &'a Battle,
    survey: &'a Survey,
    rehearsal: &'a Rehearsal,
) -> impl Iterator<Item = Choice> + 'a {
    battle.devices().iter().flat_map(move |device| {
        let offers = (0..).zip(battle.upgrades_for(device));
        let offers = offers.filter(|(_, offer)| offer.price <= battle.economy().stock.materials);
        offers.filter_map(move |(nth, offer)| {
            let worth = |blueprint: &Blueprint| {
                let weapon = blueprint.weapon.as_ref()?;
                let cover = survey.cover(battle, weapon, device.place());
                Some(Outlook::new(battle, blueprint, weapon).worth(&cover))
            };
            let is_working = rehearsal
                .dealt
                .get(&device.id())
                .is_none_or(|dealt| *dealt > Hp::ZERO);
            Some(Choice {
                command: Command::Upgrade(device.place().tile().filter(|_| is_working)?, nth),
                worth: worth(&offer.blueprint)? - worth(device.blueprint())?,
                price: offer.price.max(1).into(),
            })
        })
    })
}

/// One weapon against the waves ahead, each batch with its weight.
struct Outlook {
    matchups: Vec<(Matchup, i64)>,
    total_weight: i64,
}

impl Outlook {
    fn new(battle: &Battle, blueprint: &Blueprint, weapon: &Weapon) -> Self {
        Self::over(battle, blueprint, weapon, battle.waves_left() as usize)
    }

    fn over(battle: &Battle, blueprint: &Blueprint, weapon: &Weapon, waves: usize) -> Self {
        let waves = (battle.waves_ahead().iter()).take(waves).zip(WAVE_WEIGHTS);
        let batches = (waves.clone().enumerate()).flat_map(|(ahead, (wave, weight))| {
            wave.batches
                .iter()
                .map(move |batch| (battle.kind_in(ahead, batch.attacker), batch, weight))
        });
        Self {
            matchups: batches
                .map(|(kind, batch, weight)| {
                    (Matchup::new(&kind, blueprint, weapon, batch), weight)
                })
                .collect(),
            total_weight: waves.map(|(_, weight)| weight).sum(),
        }
    }

    fn worth(&self, cover: &Cover) -> i64 {
        let each = self
            .matchups
            .iter()
            .map(|(matchup, weight)| matchup.damage(cover) * weight);
        each.sum::<i64>() / self.total_weight.max(1)
    }
}

fn best_post(
    battle: &Battle,
    blueprint: &Blueprint,
    weapon: &Weapon,
    posts: &[(Place, Cover)],
) -> Option<(Place, i64)> {
    let outlook = Outlook::new(battle, blueprint, weapon);
    let mut best = None;
    for (place, cover) in posts {
        let worth = outlook.worth(cover);
        if best.is_none_or(|(_, best)| worth > best)
            && battle.check_place(blueprint, *place).is_ok()
        {
            best = Some((*place, worth));
        }
    }
    best
}

/// One weapon against one batch.
struct Matchup {
    batch: Batch,
    ticks_per_tile: i64,
    interval_ticks: i64,
    /// Its rate of fire, in percent.
    rate: i64,
    /// The useful damage of one hit.
    hit: i64,
    health: i64,
    /// How many attackers one firing can strike, in hundredths.
    most_struck: i64,
}

impl Matchup {
    fn new(kind: &AttackerKind, blueprint: &Blueprint, weapon: &Weapon, batch: &Batch) -> Self {
        let ticks_per_tile = (Fixed::ONE / kind.speed.get()).scale(SECOND).max(1);
        let health = Hp::of(kind.worth().into());
        let riders = blueprint.powers.iter().filter(|power| {
            matches!(power.when, Trigger::Hits | Trigger::Kills) || power.to == Whom::Towers
        });
        let hit = hit(weapon, kind)
            .min(health)
            .times(Percent(100 + RIDER.0 * riders.count() as i32));

        let ticks_apart = i64::from(batch.spacing_ticks) * batch.paths.iter().count() as i64;
        let in_splash = weapon.splash.get().scale(150 * ticks_per_tile) / ticks_apart;
        let each = match weapon.delivery {
            Delivery::Pulse => i64::from(batch.count) * 100,
            Delivery::Arc { leaps, .. } => 100 + 80 * i64::from(leaps.get()),
            Delivery::Dart { pierce, .. } => 60 + 40 * i64::from(pierce.get()),
            _ => in_splash.max(100),
        };
        Self {
            batch: *batch,
            ticks_per_tile,
            interval_ticks: weapon.interval.ticks().into(),
            rate: Condition::new(&blueprint.powers)
                .share(Stat::FireRate)
                .0
                .into(),
            hit: hit.0,
            health: health.0,
            most_struck: each * i64::from(weapon.volley.get()),
        }
    }

    fn damage(&self, cover: &Cover) -> i64 {
        let (paths, count) = (self.batch.paths, i64::from(self.batch.count));
        let length =
            paths.iter().map(|start| cover[start]).sum::<i64>() / paths.iter().count() as i64;
        let ticks_each = length * self.ticks_per_tile / TILE;
        let ticks_in_all = ticks_each * count;
        let ticks_busy =
            ticks_in_all.min(ticks_each + (count - 1) * i64::from(self.batch.spacing_ticks));

        let ticks_struck = ticks_in_all.min(ticks_busy * self.most_struck / 100);
        (ticks_struck * self.hit * self.rate / 100 / self.interval_ticks).min(self.health * count)
    }
}

/// What one hit takes from an attacker, with a beam half grown.
fn hit(weapon: &Weapon, kind: &AttackerKind) -> Hp {
    let ramp = match weapon.delivery {
        Delivery::Beam { most, .. } if kind.health.get() > weapon.damage.get().round() * 10 => {
            50 + most.get() / 2
        }
        _ => 100,
    };
    let (damage, condition) = (
        Hp::of(weapon.damage.get()).times(Percent(ramp)),
        Condition::new(&kind.powers),
    );
    let as_type = |kind_of_damage| {
        let armour = if kind_of_damage == DamageType::Physical {
            kind.armour.get()
        } else {
            Fixed::ZERO
        };
        (damage - Hp::of(armour))
            .max(Hp::ZERO)
            .times(condition.share(Stat::taken(kind_of_damage)))
    };
    let share = match weapon.aims.and_then(|aims| aims.only) {
        Some(Prey::Large) if kind.size != Size::Large => Percent(0),
        Some(Prey::Hurt) => HURT_SHARE,
        _ => Percent::WHOLE,
    };
    weapon
        .types
        .iter()
        .map(as_type)
        .max()
        .unwrap_or_default()
        .times(share)
}

fn best_support(
    battle: &Battle,
    blueprint: &Blueprint,
    survey: &Survey,
    rehearsal: &Rehearsal,
) -> Option<(Place, i64)> {
    let helps: Vec<_> = blueprint.powers.iter().filter_map(help).collect();
    let is_field = blueprint
        .powers
        .iter()
        .all(|power| power.to == Whom::Attackers);
    let towers = rehearsal
        .dealt
        .iter()
        .filter_map(|(id, dealt)| Some((battle.device(*id)?.place().tile()?, *dealt)));
    let towers: Vec<_> = towers
        .filter(|(_, dealt)| *dealt > Hp::ZERO && !helps.is_empty())
        .collect();

    let worth = |place: Place| {
        let gains = helps.iter().flat_map(|&(radius, share)| {
            let near = towers.iter().filter(move |(tile, _)| {
                (centre(*tile) - place.position()).length_squared() <= radius * radius
            });
            near.map(move |(_, dealt)| dealt.times(share).0)
        });
        let road = |(radius, _): &(Fixed, Percent)| survey.road_within(place, *radius);
        match helps.first().filter(|_| is_field).map(road) {
            Some(road) => {
                gains.sum::<i64>() * OVERKILL * road.min(2 * FIELD_TILES * TILE)
                    / (FIELD_TILES * TILE)
            }
            None => gains.sum::<i64>() * OVERKILL,
        }
    };
    let places = survey
        .backwaters()
        .map(|place| (place, worth(place)))
        .filter(|(_, worth)| *worth > 0);
    places
        .filter(|(place, _)| battle.check_place(blueprint, *place).is_ok())
        .max_by_key(|(_, worth)| *worth)
}

/// How far a power helps towers, and what it adds to their damage.
fn help(power: &Power) -> Option<(Fixed, Percent)> {
    let share = match (power.to, &power.effect) {
        (
            Whom::Towers,
            Effect::Boost {
                stat: Stat::Range,
                percent,
            },
        ) => percent.get() * 2 / 3,
        (Whom::Towers, Effect::Boost { percent, .. }) => percent.get(),
        (
            Whom::Towers,
            Effect::Grant(_)
            | Effect::Status {
                status: Status::Electrified,
                ..
            },
        ) => RIDER.0,
        (
            Whom::Attackers,
            Effect::Boost {
                stat: Stat::Speed,
                percent,
            },
        ) => -percent.get(),
        (Whom::Attackers, Effect::Boost { percent, .. }) => percent.get() / 3,
        _ => return None,
    };
    Some((power.radius()?, Percent(share)))
}
