//! A power as a sentence: when it acts, and then what it does to whom.

use std::sync::Arc;

use sameseed_core::defense::rules::{
    AttackerKind, Blueprint, Effect, Kind, Power, Resource, Stat, Status, Trigger, Whom,
};
use sameseed_core::defense::{Condition, Rules};
use sameseed_core::math::Fixed;

use super::{
    Figure, Icon, Sentence, Span, augments, capitalised, number, seconds, status_amount,
    status_name, tiles, weapon,
};

/// Each power of a condition. Any beyond its `own` were lent to it. An attacker has no blueprint.
pub fn all(
    rules: &Rules,
    own: &[Power],
    condition: &Condition,
    blueprint: Option<&Blueprint>,
) -> Vec<Sentence> {
    let teller = Teller {
        rules,
        condition,
        blueprint,
    };
    let sentence = |(nth, power)| Sentence {
        is_added: nth >= own.len(),
        ..teller.sentence(power)
    };
    condition
        .powers()
        .iter()
        .enumerate()
        .map(sentence)
        .collect()
}

/// The power that an augment adds, as any building would have it.
pub fn of_augment(rules: &Rules, power: &Power) -> Sentence {
    let teller = Teller {
        rules,
        condition: &Condition::new(&Default::default()),
        blueprint: Some(&rules.blueprints[&rules.economy.hub]),
    };
    teller.sentence(power)
}

/// Some powers, as an attacker would have them.
pub fn of_attacker(rules: &Rules, powers: &Arc<[Power]>) -> Vec<Sentence> {
    all(rules, powers, &Condition::new(powers), None)
}

/// The icon of what a power does.
pub fn icon(power: &Power) -> Icon {
    match &power.effect {
        Effect::Status { status, .. } | Effect::Cleanse(status) => Icon::Status(*status),
        Effect::Gain { resource, .. } => Icon::Resource(*resource),
        Effect::Boost {
            stat: Stat::FireRate,
            ..
        }
        | Effect::Move(_) => Icon::Speed,
        Effect::Boost { stat, .. } => stat_name(*stat).0,
        Effect::Damage { .. } => Icon::Damage,
        Effect::Grant(lent) => icon(lent),
        Effect::NextWave(_) => Icon::Boss,
        _ => Icon::Augment,
    }
}

/// Whether a power is over in a moment.
pub fn acts_once(power: &Power) -> bool {
    matches!(power.when, Trigger::Begins | Trigger::Ends)
}

/// How an attacker has come to take other damage than its kind does.
pub fn new_weaknesses(
    kind: &AttackerKind,
    condition: &Condition,
) -> impl Iterator<Item = Sentence> {
    let plain = Condition::new(&kind.powers);
    let stats = [
        Stat::PhysicalTaken,
        Stat::ExplosiveTaken,
        Stat::EnergyTaken,
        Stat::Armour,
    ];
    stats.into_iter().filter_map(move |stat| {
        let percent = condition.share(stat).0 - plain.share(stat).0;
        let gain = if stat == Stat::Armour {
            -percent
        } else {
            percent
        };
        let sentence = Sentence::from("Now has ")
            .figure(boost(stat, percent).changed(gain.cmp(&0)))
            .words(".");
        (percent != 0).then_some(Sentence {
            is_added: true,
            ..sentence
        })
    })
}

struct Teller<'a> {
    rules: &'a Rules,
    condition: &'a Condition,
    blueprint: Option<&'a Blueprint>,
}

impl Teller<'_> {
    fn sentence(&self, power: &Power) -> Sentence {
        let mut sentence = self.clause(power).words(".");
        sentence
            .spans
            .retain(|span| !matches!(span, Span::Words(words) if words.is_empty()));
        if let Some(Span::Words(first)) = sentence.spans.first_mut() {
            *first = capitalised(first);
        }
        sentence
    }

    fn clause(&self, power: &Power) -> Sentence {
        let limit = match (power.per_wave.map(|most| most.get()), self.blueprint) {
            (None, _) => String::new(),
            (Some(1), Some(_)) => ", once a wave".into(),
            (Some(1), None) => ", once".into(),
            (Some(most), Some(_)) => format!(", up to {most} times a wave"),
            (Some(most), None) => format!(", up to {most} times"),
        };
        self.occasion(power.when)
            .then(self.deed(power))
            .words(limit)
    }

    fn occasion(&self, when: Trigger) -> Sentence {
        let ability = self
            .blueprint
            .filter(|blueprint| blueprint.kind == Kind::Ability);
        match (when, ability.map(|ability| ability.lasts), self.blueprint) {
            (Trigger::Every(period), ..) => Sentence::from("every ")
                .figure(seconds(period.get()))
                .words(", "),
            (Trigger::DeathWithin(radius), ..)
                if radius.get() >= weapon::UNLIMITED_TILES.into() =>
            {
                "when any attacker dies, ".into()
            }
            (Trigger::DeathWithin(radius), ..) => Sentence::from("when an attacker dies within ")
                .figure(tiles(radius.get()))
                .words(", "),
            (Trigger::Ends, Some(Some(delay)), _) => Sentence::from("after ")
                .figure(seconds(delay.get()))
                .words(", "),
            (Trigger::Begins, None, Some(_)) => "when built, ".into(),
            (Trigger::Begins, None, None) => "on arriving, ".into(),
            (Trigger::Ends, None, Some(_)) => "when deleted, ".into(),
            (Trigger::Ends, None, None) => "when destroyed, ".into(),
            (Trigger::WaveBegins, ..) => "as each wave begins, ".into(),
            (Trigger::WaveEnds, ..) => "after each wave, ".into(),
            (Trigger::Hits, ..) => "on each hit, ".into(),
            (Trigger::Kills, ..) => "on each kill, ".into(),
            (Trigger::Struck, ..) => "when hit, ".into(),
            (Trigger::Wounded, ..) => "on first falling below half health, ".into(),
            _ => Sentence::default(),
        }
    }

    fn deed(&self, power: &Power) -> Sentence {
        let whom = || whom(power);
        let gives = |what: Figure| match power.to {
            Whom::Itself => Sentence::from("gains ").figure(what),
            _ => Sentence::from("gives ")
                .figure(what)
                .words(" to ")
                .then(whom()),
        };

        match &power.effect {
            Effect::Damage { amount, types } => Sentence::from("deals ")
                .figure(weapon::damage(amount.get(), *types, self.condition))
                .words(" damage to ")
                .then(whom()),
            Effect::Heal(amount) => Sentence::from("heals ")
                .then(whom())
                .words(" by ")
                .figure(Figure::new(Icon::Health, number(amount.get()))),
            Effect::Move(distance) => movement(power, distance.get()),
            Effect::Status { status, amount } => {
                let text = format!(
                    "{} {}",
                    status_name(*status),
                    status_amount(*status, amount.get())
                );
                gives(Figure::new(Icon::Status(*status), text))
                    .words(format!(" ({})", meaning(self.rules, *status)))
            }
            Effect::Cleanse(status) => Sentence::from("takes ")
                .figure(Figure::new(Icon::Status(*status), status_name(*status)))
                .words(" from ")
                .then(whom()),
            Effect::Boost { stat, percent }
                if power.when == Trigger::Always && power.to == Whom::Itself =>
            {
                nature(*stat, percent.get())
            }
            Effect::Boost { stat, percent } => gives(boost(*stat, percent.get())),
            Effect::Grant(lent) => Sentence::from("lends a power to ")
                .then(whom())
                .words(": ")
                .then(self.clause(lent)),
            Effect::Gain { resource, amount } => self.gain(*resource, amount.get()),
            Effect::Store(energy) => Sentence::from("lets you hold ")
                .figure(Figure::resource(Resource::Energy, energy.get()))
                .words(" more"),
            Effect::Revise(change) => Sentence::from("changes the blueprint of ")
                .then(whom())
                .words(" for the rest of the battle, built ones too: ")
                .figure(Figure::new(
                    Icon::Blueprint,
                    augments::in_brief(self.rules, change),
                )),
            Effect::NextWave(percent) => Sentence::from("gives the next wave ").figure(
                Figure::new(Icon::Boss, format!("{:+}% attackers", percent.get())),
            ),
            Effect::Spawn { attacker, count } => format!(
                "spawns {} × {}",
                count.get(),
                self.rules.attackers[attacker].name
            )
            .into(),
        }
    }

    fn gain(&self, resource: Resource, amount: i32) -> Sentence {
        let now = self.condition.yield_of(amount);
        let verb = if amount < 0 { "takes " } else { "produces " };
        Sentence::from(verb).figure(Figure::resource(resource, now.abs()).changed(now.cmp(&amount)))
    }
}

/// What a status does to its bearer.
pub fn meaning(rules: &Rules, status: Status) -> String {
    let combat = &rules.combat;
    match status {
        Status::Burning => format!(
            "{} energy damage a second",
            number(combat.burning_damage.get())
        ),
        Status::Freezing => format!("{}% slower", combat.freezing_slows.get()),
        Status::Shield => "absorbs that much damage".into(),
        Status::Stealth => "cannot be targeted".into(),
        Status::Overclocked => format!("fires {}% faster", combat.overclocking_hastens.get()),
        Status::Paralyzed => "does nothing".into(),
        Status::Poisoned => format!(
            "loses {}% of its health a second",
            number(combat.poison_takes.get())
        ),
        Status::Stunned => format!(
            "stands still, for {} s in all at most",
            number(combat.most_stunned.get())
        ),
        Status::Electrified => format!(
            "+{} energy damage to each hit",
            number(combat.electrified_damage.get())
        ),
    }
}

fn whom(power: &Power) -> Sentence {
    let noun = match power.to {
        Whom::Itself => return "itself".into(),
        Whom::Victim => return "its victim".into(),
        Whom::Attackers => "attacker",
        Whom::Buildings => "building",
        Whom::Towers => "tower",
        Whom::Economic => "economic building",
    };
    let many = match power.most.map(|most| most.get()) {
        None => format!("{noun}s"),
        Some(1) => format!("one {noun}"),
        Some(most) => format!("up to {most} {noun}s"),
    };
    if power
        .within
        .is_some_and(|radius| radius.get() >= weapon::UNLIMITED_TILES.into())
    {
        return (many + " anywhere").into();
    }
    Sentence::from(many + " within ").figure(tiles(power.within.unwrap_or_default().get()))
}

fn movement(power: &Power, distance: Fixed) -> Sentence {
    let way = if distance < Fixed::ZERO {
        " back"
    } else {
        " ahead"
    };
    match power.to {
        Whom::Itself => Sentence::from("leaps ")
            .figure(tiles(distance.abs()))
            .words(way),
        _ => Sentence::from("pushes ")
            .then(whom(power))
            .words(format!("{way} by "))
            .figure(tiles(distance.abs())),
    }
}

fn stat_name(stat: Stat) -> (Icon, &'static str) {
    match stat {
        Stat::Damage => (Icon::Damage, "damage"),
        Stat::FireRate => (Icon::Time, "fire rate"),
        Stat::Range => (Icon::Range, "range"),
        Stat::Yield => (Icon::Resource(Resource::Materials), "yield"),
        Stat::Speed => (Icon::Speed, "speed"),
        Stat::PhysicalTaken => (Icon::Armour, "physical damage taken"),
        Stat::ExplosiveTaken => (Icon::Armour, "explosive damage taken"),
        Stat::EnergyTaken => (Icon::Armour, "energy damage taken"),
        Stat::Armour => (Icon::Armour, "armour"),
        Stat::Ailments => (Icon::Armour, "burning, freezing and pushing taken"),
    }
}

pub fn boost(stat: Stat, percent: i32) -> Figure {
    let (icon, name) = stat_name(stat);
    Figure::new(icon, format!("{percent:+}% {name}"))
}

/// A boost that its owner always has.
fn nature(stat: Stat, percent: i32) -> Sentence {
    let (icon, name) = stat_name(stat);
    match (name.strip_suffix(" taken"), percent) {
        (Some(harm), -100) => Sentence::from("immune to ").figure(Figure::new(icon, harm)),
        (Some(harm), ..0) => {
            Sentence::from("takes ").figure(Figure::new(icon, format!("{}% less {harm}", -percent)))
        }
        (Some(harm), _) => {
            Sentence::from("takes ").figure(Figure::new(icon, format!("{percent}% more {harm}")))
        }
        (None, _) => Sentence::from("has ").figure(boost(stat, percent)),
    }
}
