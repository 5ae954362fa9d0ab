//! Which building would give back most for its price before the battle ends.

use sameseed_core::defense::rules::{Blueprint, Effect, Kind, Power, Stat, Trigger, Whom};
use sameseed_core::defense::{Battle, Device, Place};
use sameseed_core::math::{Fixed, Vector};

use super::engineer::{Choice, Hand};
use super::rehearsal::Rehearsal;
use super::survey::Survey;
use super::taste::{Rates, Taste};

/// A building must give back this much of each hundred materials that it costs.
const LEAST_VALUE: i64 = 130;

/// The best that is ready, whether or not it can be afforded yet. Its worth is in materials.
pub(super) fn best(
    battle: &Battle,
    hand: &Hand,
    survey: &Survey,
    rehearsal: &Rehearsal,
    taste: &Taste,
) -> Option<Choice> {
    let rates = taste.rates(battle, hand);
    // What the last wave yields comes too late to spend.
    let waves = i64::from(battle.waves_left()) - 1;
    let ready = hand.iter().filter(|(key, blueprint)| {
        matches!(blueprint.kind, Kind::Economic | Kind::Special) && battle.cooldown(*key) == 0
    });

    let choices = ready.filter_map(|&(key, blueprint)| {
        let (place, income) = best_place(battle, blueprint, survey, rehearsal, rates)?;
        let worth = income * waves * growth(blueprint, waves) / 100 / 100;
        Some(Choice::new(key, battle.blueprint(key)?, place, worth))
    });
    choices
        .filter(|choice| choice.value() >= LEAST_VALUE)
        .max_by_key(Choice::value)
}

/// Where a blueprint earns most in a wave, and how much that is in hundredths of a material.
fn best_place(
    battle: &Battle,
    blueprint: &Blueprint,
    survey: &Survey,
    rehearsal: &Rehearsal,
    rates: Rates,
) -> Option<(Place, i64)> {
    let mut best = None;
    for place in survey.backwaters() {
        let earns = |power| earnings(battle, power, place.position(), rehearsal, rates);
        let income = blueprint.powers.iter().map(earns).sum();
        if income > best.map_or(0, |(_, best)| best) && battle.check_place(blueprint, place).is_ok()
        {
            best = Some((place, income));
        }
    }
    best
}

fn earnings(
    battle: &Battle,
    power: &Power,
    at: Vector,
    rehearsal: &Rehearsal,
    rates: Rates,
) -> i64 {
    let radius = power.radius().unwrap_or(Fixed::ZERO);
    let is_near = |position: Vector| (position - at).length_squared() <= radius * radius;

    match (power.when, power.to, &power.effect) {
        (Trigger::WaveEnds, _, Effect::Gain { resource, amount }) => {
            rates.worth(*resource, amount.get())
        }
        (Trigger::DeathWithin(_), _, Effect::Gain { resource, amount }) => {
            let deaths = rehearsal
                .deaths
                .iter()
                .filter(|death| is_near(**death))
                .count() as i64;
            let times = power
                .per_wave
                .map_or(deaths, |most| deaths.min(most.get().into()));
            rates.worth(*resource, amount.get()) * times
        }
        (
            Trigger::Always,
            Whom::Economic,
            Effect::Boost {
                stat: Stat::Yield,
                percent,
            },
        ) => {
            let near = battle
                .devices()
                .iter()
                .filter(|device| is_near(device.ground().position));
            near.map(|device| plain_income(device, rates)).sum::<i64>() * i64::from(percent.get())
                / 100
        }
        _ => 0,
    }
}

fn plain_income(device: &Device, rates: Rates) -> i64 {
    let blueprint = device.blueprint();
    let incomes = blueprint
        .powers
        .iter()
        .filter_map(Power::income)
        .filter(|_| blueprint.kind == Kind::Economic);
    incomes
        .map(|(resource, amount)| rates.worth(resource, amount))
        .sum()
}

/// Its mean yield over some waves, in percent of its first.
fn growth(blueprint: &Blueprint, waves: i64) -> i64 {
    let each_wave =
        blueprint
            .powers
            .iter()
            .map(|power| match (power.when, power.to, &power.effect) {
                (
                    Trigger::WaveEnds,
                    Whom::Itself,
                    Effect::Boost {
                        stat: Stat::Yield,
                        percent,
                    },
                ) => percent.get(),
                _ => 0,
            });
    100 + i64::from(each_wave.sum::<i32>()) * (waves - 1) / 2
}
