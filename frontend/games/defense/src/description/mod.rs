//! What blueprints, buildings, attackers and tiles do, in words made from their live figures.

mod almanac;
mod augments;
mod campaign;
#[cfg(test)]
mod page;
mod powers;
mod run;
#[cfg(test)]
mod tests;
mod weapon;

use std::cmp::Ordering;
use std::fmt;

use sameseed_core::defense::rules::{
    AttackerKind, Blueprint, Kind, Rarity, Resource, Site, Size, Status,
};
use sameseed_core::defense::{
    Attacker, Battle, Condition, Device, Edge, Hp, Obstacle, Percent, Rules, Tier,
};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Fixed;
use sameseed_ui::phrasing::{capitalised, counted};

pub use self::almanac::{Chapter, Entry, Topic};
pub use self::augments::change_icon;
pub use self::campaign::{family_name, relic_icon, upgrade_in_brief};
pub use self::run::{bend, boons, handicaps, outcomes};

/// All that there is to say about one thing.
#[derive(Clone, Debug, Default)]
pub struct Description {
    pub title: String,
    /// What sort of thing it is.
    pub subtitle: String,
    /// Its main figures.
    pub facts: Vec<Fact>,
    pub sentences: Vec<Sentence>,
    /// What it has done, and the statuses that it has now.
    pub history: Vec<Fact>,
    /// A line of colour or advice.
    pub about: String,
}

/// A figure with a name.
#[derive(Clone, Debug)]
pub struct Fact {
    pub name: &'static str,
    pub figure: Figure,
}

/// A quantity in words.
#[derive(Clone, Debug)]
pub struct Figure {
    pub icon: Icon,
    pub text: String,
    /// How it compares with the plain one, for the player: a slowed attacker's speed is better.
    pub change: Change,
}

/// What a figure is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Damage,
    Range,
    Time,
    Health,
    Speed,
    Armour,
    Hull,
    Money,
    Blueprint,
    Augment,
    Boss,
    Lock,
    Resource(Resource),
    Status(Status),
}

/// How a figure compares with the one in the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Same,
    Better,
    Worse,
}

/// A sentence with figures in it.
#[derive(Clone, Debug, Default)]
pub struct Sentence {
    pub spans: Vec<Span>,
    /// Whether something else has added it.
    pub is_added: bool,
}

/// Part of a sentence. Its text holds its own spaces.
#[derive(Clone, Debug)]
pub enum Span {
    Words(String),
    Figure(Figure),
}

impl Description {
    /// A blueprint as it is in the rules.
    pub fn of_blueprint(rules: &Rules, blueprint: &Blueprint) -> Self {
        let mut description = Self::of_design(rules, blueprint, &Condition::new(&blueprint.powers));
        let prices = [
            (Resource::Materials, blueprint.materials),
            (Resource::Energy, blueprint.energy),
        ];
        let prices = prices.into_iter().filter(|(_, amount)| amount.get() > 0);
        let prices = prices
            .map(|(resource, amount)| Figure::resource(resource, amount.get()).named("Price"));
        description.facts.splice(0..0, prices);

        if let waves @ 1.. = blueprint.cooldown.get() {
            description
                .facts
                .push(Figure::new(Icon::Time, counted(waves, "wave")).named("Cooldown"));
        }
        if blueprint.site != Site::Open {
            description
                .sentences
                .push(Sentence::from(format!("Must stand on {}.", blueprint.site)));
        }
        description
    }

    /// A building or an ability on the field.
    pub fn of_device(rules: &Rules, device: &Device) -> Self {
        let mut description = Self::of_design(rules, device.blueprint(), device.condition());
        let upgrade = match device.tier() {
            Tier::Plain => None,
            Tier::First => Some(rules.second().upgrade),
            Tier::Forked(key) => Some(key),
        };
        if let Some(key) = upgrade {
            description.subtitle = rules.second().upgrades[&key].name.clone();
        }
        let (record, history) = (device.record(), &mut description.history);
        if record.damage > Hp::ZERO {
            history.push(Figure::new(Icon::Damage, record.damage).named("Dealt"));
            history.push(Figure::new(Icon::Health, record.kills).named("Destroyed"));
        }
        for resource in [Resource::Materials, Resource::Energy, Resource::Fuel] {
            if let amount @ 1.. = record.produced.of(resource) {
                history.push(Figure::resource(resource, amount).named("Produced"));
            }
        }
        description
    }

    /// A kind of attacker as it is in the rules.
    pub fn of_kind(rules: &Rules, kind: &AttackerKind) -> Self {
        let hull = match kind.boss.and(rules.campaign.as_ref()) {
            Some(_) => "ends the run".into(),
            None => format!("{} hull", kind.hull(&rules.combat)),
        };
        let armour = Some(kind.armour.get()).filter(|armour| *armour > Fixed::ZERO);
        let condition = Condition::new(&kind.powers);

        let mut sentences = powers::all(rules, &kind.powers, &condition, None);
        sentences.extend(armour.map(|armour| {
            let armour = Figure::new(Icon::Armour, number(armour));
            Sentence::from("Armour takes ")
                .figure(armour)
                .words(" off each physical hit.")
        }));
        Self {
            title: kind.name.clone(),
            subtitle: match (kind.boss, kind.size) {
                (Some(_), _) => "Boss",
                (_, Size::Small) => "Small attacker",
                _ => "Large attacker",
            }
            .into(),
            facts: vec![
                Figure::new(Icon::Health, kind.health.get()).named("Health"),
                speed(kind.speed.get()).named("Speed"),
                Figure::new(Icon::Hull, hull).named("At the Hub"),
            ],
            sentences,
            history: Vec::new(),
            about: kind.about.clone(),
        }
    }

    /// A kind of attacker before its battle. A boss's health is then not yet known.
    pub fn of_recruit(rules: &Rules, kind: &AttackerKind) -> Self {
        let mut description = Self::of_kind(rules, kind);
        if let Some(boss) = kind.boss {
            description.facts[0].figure.text += " a wave";
            let coming =
                "Comes with the last wave, with its health once for each wave of the battle.";
            let rule = Sentence {
                is_added: true,
                ..bend(rules, boss.bend)
            };
            description.sentences.splice(0..0, [rule, coming.into()]);
        }
        description
    }

    /// An attacker on the field.
    pub fn of_attacker(battle: &Battle, attacker: &Attacker) -> Self {
        let (kind, now) = (attacker.kind(), battle.speed_of(attacker));
        let mut description = Self::of_kind(battle.rules(), kind);
        description.facts[0].figure.text =
            format!("{} / {}", attacker.health(), attacker.full_health());
        description.facts[1].figure = speed(now).changed(kind.speed.get().cmp(&now));
        description
            .sentences
            .extend(powers::new_weaknesses(kind, attacker.condition()));
        description.history = statuses(attacker.condition());
        description.with_phases(battle.rules(), attacker.key())
    }

    /// A tile with no building; `None` outside the world.
    pub fn of_tile(battle: &Battle, tile: Tile) -> Option<Self> {
        let (field, world) = (battle.field(), battle.field().world());
        let (plot, surface) = (world.plot(tile)?, field.surface(tile)?);
        let (title, meaning) = match plot.obstacle {
            Some(Obstacle::Small) => (
                "Small obstacle",
                "Nothing can be built here. Towers see over it.",
            ),
            Some(Obstacle::Large) => (
                "Large obstacle",
                "Nothing can be built here, and it blocks towers' sight.",
            ),
            Some(Obstacle::Minerals) => (
                "Minerals",
                "Only a building that mines them can stand here.",
            ),
            Some(Obstacle::Fuel) => ("Fuel vent", "Only a building that taps it can stand here."),
            None if plot.exits.count() > 1 => ("Fork", "Attackers take each way in turn."),
            None if world.is_path(tile) => ("Path", "Attackers walk here."),
            None if !surface.solid => ("No footing", "Nothing can walk or be built here."),
            None => ("Open ground", "There is room for a building."),
        };

        let mut sentences = vec![Sentence::from(meaning)];
        sentences.extend(
            plot.slant
                .map(|_| Sentence::from("It slants, which some buildings cannot bear.")),
        );
        let beside = |(edge, _): &(Edge, _)| {
            Direction::ALL
                .iter()
                .any(|way| Edge::beside(&world.edges, tile, *way) == *edge)
        };
        for (_, edge) in field.terrain().edges().filter(beside) {
            sentences.push(
                format!(
                    "Towers cannot see low ground through the {} at its edge.",
                    edge.name
                )
                .into(),
            );
        }
        let percent = surface.speed.get();
        if percent != 0 {
            let change =
                Figure::new(Icon::Speed, format!("{percent:+}% speed")).changed(0.cmp(&percent));
            sentences.push(
                Sentence::from("Attackers on it have ")
                    .figure(change)
                    .words("."),
            );
        }
        let steps = field
            .steps(tile)
            .map(|steps| tiles(i32::from(steps).into()).named("To the Hub"));
        Some(Self {
            title: title.into(),
            subtitle: format!("{}, height {}", capitalised(&surface.name), plot.height),
            facts: steps.into_iter().collect(),
            sentences,
            ..Self::default()
        })
    }

    fn of_design(rules: &Rules, blueprint: &Blueprint, condition: &Condition) -> Self {
        let mut description = Self {
            title: blueprint.name.clone(),
            subtitle: subtitle(blueprint),
            history: statuses(condition),
            about: blueprint.about.clone(),
            ..Self::default()
        };
        if let Some(weapon) = &blueprint.weapon {
            description.facts = weapon::facts(rules, weapon, condition);
            description.sentences = weapon::sentences(weapon);
        }
        let stays = blueprint.weapon.is_some() || !blueprint.powers.iter().all(powers::acts_once);
        if let Some(lasts) = blueprint.lasts.filter(|_| stays) {
            description.facts.push(seconds(lasts.get()).named("Lasts"));
        }
        description.sentences.extend(powers::all(
            rules,
            &blueprint.powers,
            condition,
            Some(blueprint),
        ));
        description
    }
}

impl Figure {
    pub fn new(icon: Icon, text: impl ToString) -> Self {
        Self {
            icon,
            text: text.to_string(),
            change: Change::Same,
        }
    }

    fn resource(resource: Resource, amount: i32) -> Self {
        let name = match (resource, amount) {
            (Resource::Materials, 1) => "material".into(),
            _ => resource.to_string(),
        };
        Self::new(Icon::Resource(resource), format!("{amount} {name}"))
    }

    /// Marks it as better if `ordering` is greater.
    fn changed(self, ordering: Ordering) -> Self {
        let change = match ordering {
            Ordering::Less => Change::Worse,
            Ordering::Equal => Change::Same,
            Ordering::Greater => Change::Better,
        };
        Self { change, ..self }
    }

    fn boosted(self, share: Percent) -> Self {
        self.changed(share.cmp(&Percent::WHOLE))
    }

    pub fn named(self, name: &'static str) -> Fact {
        Fact { name, figure: self }
    }
}

impl Sentence {
    fn words(mut self, words: impl Into<String>) -> Self {
        self.spans.push(Span::Words(words.into()));
        self
    }

    fn figure(mut self, figure: Figure) -> Self {
        self.spans.push(Span::Figure(figure));
        self
    }

    fn then(mut self, rest: Self) -> Self {
        self.spans.extend(rest.spans);
        self
    }
}

impl<Words: Into<String>> From<Words> for Sentence {
    fn from(words: Words) -> Self {
        Self::default().words(words)
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spans.iter().try_for_each(|span| match span {
            Span::Words(text) | Span::Figure(Figure { text, .. }) => formatter.write_str(text),
        })
    }
}

fn subtitle(blueprint: &Blueprint) -> String {
    let kind = match blueprint.kind {
        Kind::Tower => "tower",
        Kind::Economic => "economic building",
        Kind::Special => "special building",
        Kind::Ability => "ability",
    };
    let kind = &blueprint.family.map_or(kind.into(), |family| {
        format!("{} {kind}", family_name(family))
    });
    match blueprint.rarity {
        Rarity::Special => capitalised(kind),
        rarity => format!("{} {kind}", rarity_name(rarity)),
    }
}

fn rarity_name(rarity: Rarity) -> &'static str {
    match rarity {
        Rarity::Starter => "Starter",
        Rarity::Common => "Common",
        Rarity::Rare => "Rare",
        Rarity::Legendary => "Legendary",
        Rarity::Special => "Special",
    }
}

fn statuses(condition: &Condition) -> Vec<Fact> {
    let fact = |(status, left)| {
        Figure::new(Icon::Status(status), status_amount(status, left)).named(status_name(status))
    };
    condition.statuses().map(fact).collect()
}

fn status_name(status: Status) -> &'static str {
    match status {
        Status::Burning => "Burning",
        Status::Freezing => "Freezing",
        Status::Shield => "Shield",
        Status::Stealth => "Stealth",
        Status::Overclocked => "Overclocked",
        Status::Paralyzed => "Paralyzed",
        Status::Electrified => "Electrified",
        Status::Poisoned => "Poisoned",
        Status::Stunned => "Stunned",
    }
}

fn status_amount(status: Status, amount: Fixed) -> String {
    match status {
        Status::Shield => number(amount),
        Status::Overclocked => counted(amount.round(), "wave"),
        Status::Electrified => counted(amount.round(), "shot"),
        _ => seconds(amount).text,
    }
}

/// To two decimal places, with no needless zeros.
pub fn number(value: Fixed) -> String {
    (value.scale(100) as f64 / 100.0).to_string()
}

fn seconds(value: Fixed) -> Figure {
    Figure::new(Icon::Time, format!("{} s", number(value)))
}

fn tiles(value: Fixed) -> Figure {
    let noun = if value == Fixed::ONE { "tile" } else { "tiles" };
    Figure::new(Icon::Range, format!("{} {noun}", number(value)))
}

fn speed(tiles_a_second: Fixed) -> Figure {
    Figure::new(Icon::Speed, counted(number(tiles_a_second), "tile") + "/s")
}
