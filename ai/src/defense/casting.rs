//! When and where to use abilities.

use sameseed_core::defense::rules::{
    Blueprint, Effect, Kind, Power, Resource, Status, Trigger, Whom,
};
use sameseed_core::defense::{Attacker, Battle, Command, Hp, Percent, Place, Spot};
use sameseed_core::math::{Fixed, Vector};
use sameseed_core::rules::Key;

use super::engineer::Choice;

/// It looks at the field this often.
const GLANCE_TICKS: u32 = 5;
/// After using an ability it waits this long to see what came of it.
const PAUSE_TICKS: u32 = 10;
/// An attacker this near the Hub, in seconds, is worth energy; and at the second, materials too.
const ALARM_SECONDS: [Fixed; 2] = [Fixed::ratio(3, 1), Fixed::ratio(3, 2)];
/// What delaying or weakening an attacker is taken to be worth, as a share of its health.
const HINDRANCE: Percent = Percent(30);

/// With no more attackers left than this, a wave is as good as over.
const STRAGGLERS: usize = 3;
/// The last waves of a battle, which are its worst.
const LATE_WAVES: u32 = 4;

/// What helping a tower is taken to be worth, in seconds of its fire.
const BOOSTED_SECONDS: i64 = 4;

/// Uses abilities on whatever the towers are letting through.
#[derive(Default)]
pub(super) struct Caster {
    next_glance: u32,
    /// Whether it has done with what pays off after this wave.
    has_invested: bool,
}

impl Caster {
    pub fn act<'a>(
        &mut self,
        battle: &Battle,
        hand: impl Iterator<Item = (Key, &'a Blueprint)> + Clone,
    ) -> Option<Command> {
        let clock = battle.clock().filter(|clock| *clock >= self.next_glance)?;
        self.next_glance = clock + GLANCE_TICKS;

        let hand = hand.filter(|(_, blueprint)| blueprint.kind == Kind::Ability);
        if battle.still_to_come() == 0 && !self.has_invested && is_winding_down(battle) {
            let command =
                (hand.clone()).find_map(|(key, blueprint)| invest(battle, key, blueprint));
            self.has_invested = command.is_none();
            if command.is_some() {
                return command;
            }
        }
        let leader = battle
            .attackers()
            .iter()
            .min_by_key(|attacker| attacker.tiles_left())?;
        let [is_alarming, is_dire] =
            ALARM_SECONDS.map(|seconds| leader.tiles_left() < battle.speed_of(leader) * seconds);
        if !is_alarming {
            return None;
        }

        let usable = hand.filter(|(_, blueprint)| {
            let price = battle.economy().price(blueprint);
            price.is_ok_and(|price| is_dire || price.materials == 0)
        });
        let choices = usable.map(|(key, blueprint)| aim(battle, key, blueprint, leader));
        let choices =
            choices.filter(|choice| choice.worth > 0 && battle.check(&choice.command).is_ok());
        let command = choices.max_by_key(Choice::value)?.command;
        self.next_glance = clock + PAUSE_TICKS;
        Some(command)
    }
}

/// Whether what is left of the wave is no danger.
fn is_winding_down(battle: &Battle) -> bool {
    let is_far =
        |attacker: &Attacker| attacker.tiles_left() > battle.speed_of(attacker) * ALARM_SECONDS[0];
    battle.attackers().len() <= STRAGGLERS && battle.attackers().iter().all(is_far)
}

/// The use of an ability that pays off after this wave, if there is energy for it and time for it to pay.
fn invest(battle: &Battle, key: Key, blueprint: &Blueprint) -> Option<Command> {
    let pays = |power: &Power| match power.effect {
        Effect::NextWave(percent) => percent.get() < 0 && battle.waves_left() <= LATE_WAVES + 1,
        Effect::Revise(_) => true,
        Effect::Gain { resource, .. } => resource == Resource::Fuel || battle.waves_left() > 2,
        _ => false,
    };
    let is_spare = battle
        .economy()
        .price(blueprint)
        .is_ok_and(|price| price.materials == 0);
    if battle.waves_left() <= 1 || !is_spare || !blueprint.powers.iter().any(pays) {
        return None;
    }
    let best = battle
        .devices()
        .iter()
        .max_by_key(|device| device.record().damage)?;
    let place = Place::Spot(Spot::nearest(best.ground().position));
    Some(Command::Use {
        blueprint: key,
        place,
    })
    .filter(|command| battle.check(command).is_ok())
}

/// Aims at where the leader will be when the ability acts.
fn aim(battle: &Battle, key: Key, blueprint: &Blueprint, leader: &Attacker) -> Choice {
    let waits = blueprint
        .powers
        .iter()
        .any(|power| power.when == Trigger::Ends);
    let delay = blueprint
        .lasts
        .filter(|_| waits)
        .map_or(0, |lasts| lasts.ticks() as u16);
    let spot = Spot::nearest(battle.predict(leader, delay).position);

    let is_in_use = battle.devices().iter().any(|device| device.key() == key);
    let powers = blueprint
        .powers
        .iter()
        .map(|power| worth(battle, blueprint, power, spot.position(), delay));
    let shooting = blueprint.weapon.as_ref().map_or(0, |weapon| {
        let shots = blueprint
            .lasts
            .map_or(1, |lasts| lasts.ticks() / weapon.interval.ticks());
        let left = battle
            .attackers()
            .iter()
            .map(|attacker| attacker.health().0)
            .sum::<i64>();
        (Hp::of(weapon.damage.get()).0 * i64::from(shots) / 2).min(left)
    });
    let worth = if is_in_use {
        0
    } else {
        shooting + powers.sum::<i64>()
    };
    Choice::new(key, blueprint, Place::Spot(spot), worth)
}

/// In damage.
fn worth(battle: &Battle, blueprint: &Blueprint, power: &Power, at: Vector, delay: u16) -> i64 {
    let radius = power.radius().unwrap_or(Fixed::ZERO);
    let is_near = |position: Vector| (position - at).length_squared() <= radius * radius;
    if matches!(
        power.effect,
        Effect::Revise(_) | Effect::NextWave(_) | Effect::Gain { .. }
    ) {
        return 0;
    }
    if power.to == Whom::Towers {
        let towers = battle
            .devices()
            .iter()
            .filter(|device| is_near(device.ground().position));
        let weapons = towers.filter_map(|device| device.blueprint().weapon.as_ref());
        return weapons
            .map(|weapon| Hp::of(weapon.damage.get() / weapon.interval.get()).0 * BOOSTED_SECONDS)
            .sum();
    }

    let caught = battle
        .attackers()
        .iter()
        .filter(|attacker| is_near(battle.predict(attacker, delay).position));
    let each = caught.map(|attacker| match power.effect {
        Effect::Damage { amount, .. } => {
            Hp::of(amount.get() * times(blueprint, power)).min(attacker.health())
        }
        Effect::Status {
            status: Status::Freezing,
            ..
        } if attacker.condition().has(Status::Freezing) => Hp::ZERO,
        _ => attacker.health().times(HINDRANCE),
    });
    each.map(|damage| damage.0).sum()
}

/// How often an ability's power strikes one attacker, which stays for about half of its time.
pub(super) fn times(blueprint: &Blueprint, power: &Power) -> i32 {
    match (power.when, blueprint.lasts) {
        (Trigger::Every(period), Some(lasts)) => (lasts.ticks() / period.ticks() / 2).max(1) as i32,
        _ => 1,
    }
}
