//! A weapon in figures and words.

use sameseed_core::defense::rules::{DamageTypes, Delivery, Prey, Shape, Stat, Weapon};
use sameseed_core::defense::{Condition, Rules};
use sameseed_core::math::Fixed;

use super::{Fact, Figure, Icon, Sentence, number, seconds, tiles};

/// No two tiles are this far apart.
pub const UNLIMITED_TILES: i32 = 22;

pub fn facts(rules: &Rules, weapon: &Weapon, condition: &Condition) -> Vec<Fact> {
    let (rate, reach) = (
        condition.fire_rate(&rules.combat),
        condition.share(Stat::Range),
    );
    let mut range = tiles(reach.of(weapon.range.get())).boosted(reach);
    if reach.of(weapon.range.get()) >= UNLIMITED_TILES.into() {
        range = Figure::new(Icon::Range, "unlimited");
    } else if weapon.least_range.get() > Fixed::ZERO {
        range.text = format!("{} to {}", number(weapon.least_range.get()), range.text);
    }

    let mut facts = vec![
        damage(weapon.damage.get(), weapon.types, condition).named("Damage"),
        seconds(weapon.interval.get() * 100 / rate.0)
            .boosted(rate)
            .named("Every"),
        range.named("Range"),
    ];
    if weapon.splash.get() > Fixed::ZERO {
        facts.push(tiles(weapon.splash.get()).named("Splash"));
    }
    if let percent @ 1.. = weapon.critical.get() {
        let times = number(Fixed::ratio(rules.combat.critical_damage.get(), 100));
        facts.push(
            Figure::new(Icon::Damage, format!("{percent}% do {times} times")).named("Critical"),
        );
    }
    facts
}

pub fn damage(amount: Fixed, types: DamageTypes, condition: &Condition) -> Figure {
    let share = condition.share(Stat::Damage);
    let types: Vec<_> = types.iter().map(|kind| kind.to_string()).collect();
    Figure::new(
        Icon::Damage,
        format!("{} {}", number(share.of(amount)), types.join("/")),
    )
    .boosted(share)
}

pub fn sentences(weapon: &Weapon) -> Vec<Sentence> {
    let shape = match weapon.shape {
        Shape::Lane => Some("Covers only the lane ahead of it."),
        Shape::Cross => Some("Covers only its own row and column."),
        Shape::Cone => Some("Covers only a cone ahead of it."),
        _ => None,
    };
    let volley = Some(weapon.volley.get()).filter(|targets| *targets > 1);

    let sentences = [
        delivery(weapon.delivery),
        shape.map(Sentence::from),
        volley.map(|targets| format!("Fires at up to {targets} attackers at once.").into()),
        weapon
            .ignores_sight
            .then(|| "Needs no line of sight.".into()),
        weapon.never_uphill.then(|| "Cannot aim uphill.".into()),
        (weapon.aims.filter(|aims| aims.never_downhill)).map(|_| "Cannot aim downhill.".into()),
        weapon
            .aims
            .and_then(|aims| aims.only)
            .map(|prey| match prey {
                Prey::Large => "Fires only at large attackers.".into(),
                Prey::Hurt => {
                    "Fires only at attackers that have lost a quarter of their health.".into()
                }
            }),
        weapon
            .turning
            .map(|degrees| format!("Turns {} degrees a second.", degrees.get()).into()),
    ];
    sentences.into_iter().flatten().collect()
}

fn delivery(delivery: Delivery) -> Option<Sentence> {
    Some(match delivery {
        Delivery::Dart { pierce, .. } => format!(
            "Its darts fly straight, through up to {} attackers, and can miss.",
            pierce.get()
        )
        .into(),
        Delivery::Lob { .. } => "Lobs a shell at where its target is heading, and can miss.".into(),
        Delivery::Beam { ramp, most } => Sentence::from("Its beam stays on one target, and gains ")
            .figure(Figure::new(Icon::Damage, format!("{}%", ramp.get())))
            .words(format!(
                " with each hit, up to {} times its damage.",
                number(Fixed::ratio(most.get(), 100))
            )),
        Delivery::Arc { leaps, gap } => {
            Sentence::from(format!("Leaps on to {} more, each within ", leaps.get()))
                .figure(tiles(gap.get()))
                .words(" of the last.")
        }
        Delivery::Pulse => "Strikes every attacker in range, hidden or not.".into(),
        _ => return None,
    })
}
