//! Augments, and blueprints as their augments make them.

use sameseed_core::defense::Rules;
use sameseed_core::defense::rules::{
    Augment, Blueprint, Change as Alteration, Effect, Resource, Stat,
};
use sameseed_core::rules::Key;

use super::{
    Change, Description, Fact, Figure, Icon, Sentence, counted, powers, rarity_name, tiles,
};

impl Description {
    /// An augment.
    pub fn of_augment(rules: &Rules, augment: &Augment) -> Self {
        Self {
            title: augment.name.clone(),
            subtitle: format!("{} augment", rarity_name(augment.rarity)),
            sentences: vec![effect(rules, &augment.change)],
            ..Self::default()
        }
    }

    /// The blueprint `key` as it is `now`, with what differs from the one in the rules marked.
    pub fn of_card(rules: &Rules, key: Key, now: &Blueprint, augments: &[Key]) -> Self {
        let plain = &rules.blueprints[&key];
        let mut description =
            Self::of_blueprint(rules, now).improving_on(&Self::of_blueprint(rules, plain));
        if let Some(price) = description.facts.first_mut()
            && now.materials > plain.materials
        {
            price.figure.change = Change::Worse;
        }
        description.with_augments(rules, augments)
    }

    /// Marks whatever is not in an `earlier` description as better.
    pub fn improving_on(mut self, earlier: &Self) -> Self {
        for Fact { name, figure } in &mut self.facts {
            let is_same = |old: &Fact| old.name == *name && old.figure.text == figure.text;
            figure.change = match earlier.facts.iter().any(is_same) {
                true => Change::Same,
                false => Change::Better,
            };
        }
        let said: Vec<_> = earlier.sentences.iter().map(Sentence::to_string).collect();
        for sentence in &mut self.sentences {
            sentence.is_added = !said.contains(&sentence.to_string());
        }
        self
    }

    /// Names some augments after its figures.
    pub fn with_augments(mut self, rules: &Rules, augments: &[Key]) -> Self {
        let fact = |key| Figure::new(Icon::Augment, &rules.augments[key].name).named("Augment");
        self.facts.extend(augments.iter().map(fact));
        self
    }
}

/// The icon of whatever an augment changes.
pub fn augment_icon(augment: &Augment) -> Icon {
    match &augment.change {
        Alteration::Damage(_) | Alteration::Type(_) | Alteration::Volley(_) => Icon::Damage,
        Alteration::Price(_) | Alteration::Yield(_) => Icon::Resource(Resource::Materials),
        Alteration::Duration(_) | Alteration::Cooldown(_) => Icon::Time,
        Alteration::Power(power) => match power.effect {
            Effect::Status { status, .. } => Icon::Status(status),
            Effect::Gain { resource, .. } => Icon::Resource(resource),
            Effect::Boost {
                stat: Stat::FireRate,
                ..
            } => Icon::Speed,
            _ => Icon::Augment,
        },
        _ => Icon::Range,
    }
}

fn effect(rules: &Rules, change: &Alteration) -> Sentence {
    let share = |icon, percent: i32, what: &str, of: &str| {
        Sentence::from("Gives ")
            .figure(Figure::new(icon, format!("{percent:+}% {what}")))
            .words(format!(" to {of}."))
    };
    let materials = Icon::Resource(Resource::Materials);

    match change {
        Alteration::Damage(by) => share(
            Icon::Damage,
            by.get(),
            "damage",
            "its weapon and its powers",
        ),
        Alteration::Range(by) => share(Icon::Range, by.get(), "range", "its weapon"),
        Alteration::Radius(by) => {
            share(Icon::Range, by.get(), "radius", "its splash and its powers")
        }
        Alteration::Yield(by) => share(materials, by.get(), "yield", "all that it produces"),
        Alteration::Duration(by) => {
            share(Icon::Time, by.get(), "duration", "an ability that stays")
        }
        Alteration::Price(by) => Sentence::from("It costs ")
            .figure(Figure::new(
                materials,
                format!("{}% {}", by.get().abs(), more_or_less(by.get())),
            ))
            .words(", in materials and in energy."),
        Alteration::Type(kind) => Sentence::from("Its damage is also ")
            .figure(Figure::new(Icon::Damage, kind))
            .words(", and counts as whichever type hurts more."),
        Alteration::Splash(more) => Sentence::from("Its bolts and shells splash ")
            .figure(tiles(more.get()))
            .words(" further."),
        Alteration::Volley(more) => Sentence::from("It fires at ")
            .figure(Figure::new(
                Icon::Damage,
                counted(more.get(), "more attacker"),
            ))
            .words(" at once."),
        Alteration::Cooldown(waves) => Sentence::from("Its cooldown is ")
            .figure(Figure::new(Icon::Time, counted(waves.get().abs(), "wave")))
            .words(if waves.get() < 0 {
                " shorter."
            } else {
                " longer."
            }),
        Alteration::IgnoresSight => "Its weapon needs no line of sight.".into(),
        Alteration::Power(power) => powers::of_augment(rules, power),
        _ => "It changes the blueprint.".into(),
    }
}

/// The word for a change of some sign.
pub(super) fn more_or_less(change: i32) -> &'static str {
    if change < 0 { "less" } else { "more" }
}
