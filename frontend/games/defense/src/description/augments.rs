//! Augments, and blueprints as their augments make them.

use sameseed_core::defense::Rules;
use sameseed_core::defense::rules::{
    Augment, Blueprint, Change as Alteration, Effect, Resource, Trigger,
};
use sameseed_core::rules::Key;

use super::{
    Change, Description, Fact, Figure, Icon, Sentence, Span, counted, powers, rarity_name, tiles,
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

/// The icon of whatever a change is to.
pub fn change_icon(change: &Alteration) -> Icon {
    match change {
        Alteration::Damage(_) | Alteration::Type(_) | Alteration::Volley(_) => Icon::Damage,
        Alteration::Price(_) | Alteration::Yield(_) => Icon::Resource(Resource::Materials),
        Alteration::Duration(_) | Alteration::Cooldown(_) => Icon::Time,
        Alteration::Power(power) => powers::icon(power),
        _ => Icon::Range,
    }
}

/// A change in only its main figure.
pub(super) fn in_brief(rules: &Rules, change: &Alteration) -> String {
    let sentence = effect(rules, change);
    let figures = Vec::from_iter(sentence.spans.iter().filter_map(|span| match span {
        Span::Figure(figure) => Some(figure.text.as_str()),
        Span::Words(_) => None,
    }));
    match (change, figures.first()) {
        (Alteration::Price(by), _) => format!("{:+}% price", by.get()),
        (Alteration::Type(kind), _) => format!("also {kind}"),
        (Alteration::Splash(_), Some(tiles)) => format!("splashes {tiles}"),
        (Alteration::IgnoresSight, _) => "needs no sight".into(),
        (Alteration::Power(power), Some(figure)) => match (power.when, &power.effect) {
            (_, Effect::Move(_)) => "pushes back".into(),
            (Trigger::Kills, _) => format!("{figure} a kill"),
            (Trigger::Always, _) => format!("{figure} to neighbours"),
            _ => format!("hits give {figure}"),
        },
        (_, figure) => figure.map_or(sentence.to_string(), ToString::to_string),
    }
}

pub(super) fn effect(rules: &Rules, change: &Alteration) -> Sentence {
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
                counted(more.get(), "more target"),
            ))
            .words(" at once."),
        Alteration::Cooldown(waves) => Sentence::from("Its cooldown is ")
            .figure(Figure::new(Icon::Time, counted(waves.get().abs(), "wave")))
            .words(if waves.get() < 0 {
                " shorter."
            } else {
                " longer."
            }),
        Alteration::Interval(by) => share(
            Icon::Time,
            10_000 / (100 + by.get()) - 100,
            "fire rate",
            "its weapon",
        ),
        Alteration::Pierce(more) => Sentence::from("Its darts and arcs ")
            .figure(Figure::new(
                Icon::Damage,
                format!("strike {} more", more.get()),
            ))
            .words("."),
        Alteration::IgnoresSight => "Its weapon needs no line of sight.".into(),
        Alteration::Power(power) => powers::of_augment(rules, power),
        _ => "It changes the blueprint.".into(),
    }
}

/// The word for a change of some sign.
pub(super) fn more_or_less(change: i32) -> &'static str {
    if change < 0 { "less" } else { "more" }
}
