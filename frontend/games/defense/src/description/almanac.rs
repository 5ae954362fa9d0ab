//! Everything in the rules, in chapters: what the almanac shows, in the window and in the docs.

use sameseed_core::defense::Rules;
use sameseed_core::defense::rules::{Ascension, Change, Effect, Power, Rarity, Status};
use sameseed_core::rules::Key;

use super::{
    Description, Figure, Icon, Sentence, capitalised, handicaps, powers, run, status_name,
};

/// One part of the almanac.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chapter {
    Blueprints,
    Augments,
    Attackers,
    Bosses,
    Events,
    Statuses,
    Ascensions,
    Relics,
    Upgrades,
}

/// What an entry is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Blueprint(Key),
    Augment(Key),
    Attacker(Key),
    Event(Key),
    Status(Status),
    Ascension(u32),
    Ship(Key),
    Relic(Key),
    Upgrade(Key),
}

/// One thing in the almanac.
pub struct Entry {
    pub topic: Topic,
    pub description: Description,
}

impl Chapter {
    const ALL: [Self; 9] = [
        Self::Blueprints,
        Self::Augments,
        Self::Attackers,
        Self::Bosses,
        Self::Events,
        Self::Statuses,
        Self::Ascensions,
        Self::Relics,
        Self::Upgrades,
    ];

    /// The chapters that some rules have anything in.
    pub fn all(rules: &Rules) -> &'static [Self] {
        &Self::ALL[..Self::ALL.len() - 2 * usize::from(rules.campaign.is_none())]
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Blueprints => "Blueprints",
            Self::Augments => "Augments",
            Self::Attackers => "Attackers",
            Self::Bosses => "Bosses",
            Self::Events => "Events",
            Self::Statuses => "Statuses",
            Self::Ascensions => "Ascensions",
            Self::Relics => "Relics",
            Self::Upgrades => "Upgrades",
        }
    }

    /// Its entries, with events as some `handicap` leaves them.
    pub fn entries(self, rules: &Rules, handicap: &Ascension) -> Vec<Entry> {
        let entry = |topic| Entry {
            topic,
            description: describe(rules, handicap, topic),
        };
        self.topics(rules).into_iter().map(entry).collect()
    }

    fn topics(self, rules: &Rules) -> Vec<Topic> {
        match self {
            Self::Blueprints => sorted(rules.blueprints.iter(), Topic::Blueprint, |blueprint| {
                (blueprint.kind as u8, blueprint.rarity as u8)
            }),
            Self::Augments => sorted(rules.augments.iter(), Topic::Augment, |augment| {
                augment.rarity as u8
            }),
            Self::Attackers | Self::Bosses => {
                let kinds = rules.attackers.iter();
                let kinds = kinds.filter(|(_, kind)| kind.boss.is_some() == (self == Self::Bosses));
                sorted(kinds, Topic::Attacker, |kind| {
                    (kind.from_level.get(), kind.health.get())
                })
            }
            Self::Relics => {
                let ships = rules.second().ships.keys().copied().map(Topic::Ship);
                ships
                    .chain(sorted(
                        rules.second().relics.iter(),
                        Topic::Relic,
                        |relic| relic.rarity as u8,
                    ))
                    .collect()
            }
            Self::Upgrades => rules
                .second()
                .upgrades
                .keys()
                .copied()
                .map(Topic::Upgrade)
                .collect(),
            Self::Events => rules.events.keys().copied().map(Topic::Event).collect(),
            Self::Statuses => {
                let given = Status::ALL
                    .into_iter()
                    .filter(|status| is_given(rules, *status));
                given.map(Topic::Status).collect()
            }
            Self::Ascensions => (1..=rules.run.ascensions.len() as u32)
                .map(Topic::Ascension)
                .collect(),
        }
    }
}

/// Whether any blueprint or attacker gives a status.
fn is_given(rules: &Rules, wanted: Status) -> bool {
    fn gives(power: &Power, wanted: Status) -> bool {
        match &power.effect {
            Effect::Status { status, .. } => *status == wanted,
            Effect::Grant(lent) => gives(lent, wanted),
            _ => false,
        }
    }
    let of_blueprints = rules.blueprints.values().map(|blueprint| &blueprint.powers);
    let all = of_blueprints.chain(rules.attackers.values().map(|kind| &kind.powers));
    let changes = rules
        .campaign
        .iter()
        .flat_map(|it| it.upgrades.values())
        .flat_map(|it| &it.changes);
    let of_upgrades = changes.filter_map(|change| match change {
        Change::Power(power) => Some(power),
        _ => None,
    });
    all.flat_map(|powers| powers.iter())
        .chain(of_upgrades)
        .any(|power| gives(power, wanted))
}

fn sorted<'a, Thing: 'a, Rank: Ord>(
    things: impl Iterator<Item = (&'a Key, &'a Thing)>,
    topic: fn(Key) -> Topic,
    rank: impl Fn(&Thing) -> Rank,
) -> Vec<Topic> {
    let mut things: Vec<_> = things.collect();
    things.sort_by_key(|(_, thing)| rank(thing));
    things.into_iter().map(|(key, _)| topic(*key)).collect()
}

fn describe(rules: &Rules, handicap: &Ascension, topic: Topic) -> Description {
    match topic {
        Topic::Blueprint(key) => blueprint(rules, key),
        Topic::Augment(key) => Description::of_augment(rules, &rules.augments[&key]),
        Topic::Attacker(key) => attacker(rules, key),
        Topic::Event(key) => event(rules, handicap, key),
        Topic::Ship(key) => Description::of_ship(rules, key),
        Topic::Relic(key) => Description::of_relic(rules, &rules.second().relics[&key]),
        Topic::Upgrade(key) => Description::of_upgrade(rules, key),
        Topic::Status(one) => status(rules, one),
        Topic::Ascension(number) => ascension(rules, number),
    }
}

fn blueprint(rules: &Rules, key: Key) -> Description {
    let blueprint = &rules.blueprints[&key];
    let mut description = Description::of_blueprint(rules, blueprint);
    if let set @ 1.. = blueprint.unlock.get() {
        let set = Figure::new(Icon::Lock, format!("set {set}"));
        description.history.push(set.named("Unlocked with"));
    }
    if blueprint.rarity == Rarity::Special && key != rules.economy.hub {
        description
            .sentences
            .push("Only an event offers it.".into());
    }
    description
}

fn attacker(rules: &Rules, key: Key) -> Description {
    let kind = &rules.attackers[&key];
    let mut description = Description::of_recruit(rules, kind);
    let mut stages = rules.run.battles.iter();
    let fact = match stages.position(|stage| {
        stage
            .boss
            .iter()
            .any(|it| rules.bosses_like(it).contains(&key))
    }) {
        Some(index) => Figure::new(Icon::Boss, index + 1).named("In battle"),
        None => Figure::new(Icon::Time, kind.from_level.get()).named("From battle"),
    };
    description.facts.push(fact);
    description.with_phases(rules, key)
}

fn event(rules: &Rules, handicap: &Ascension, key: Key) -> Description {
    let event = &rules.events[&key];
    let choices = event.choices.iter();
    Description {
        title: event.name.clone(),
        subtitle: if key == rules.run.dock {
            "Dock"
        } else {
            "Event"
        }
        .into(),
        sentences: choices
            .map(|choice| run::choice(rules, handicap, choice))
            .collect(),
        about: event.text.clone(),
        ..Description::default()
    }
}

fn status(rules: &Rules, status: Status) -> Description {
    let (bearer, unit) = match status {
        Status::Shield => ("an attacker", "hit points"),
        Status::Overclocked => ("a tower", "waves"),
        Status::Electrified => ("a tower", "shots"),
        Status::Paralyzed => ("a building", "seconds"),
        _ => ("an attacker", "seconds"),
    };
    Description {
        title: status_name(status).into(),
        subtitle: format!("On {bearer}"),
        facts: vec![Figure::new(Icon::Time, unit).named("Counted in")],
        sentences: vec![(capitalised(&powers::meaning(rules, status)) + ".").into()],
        ..Description::default()
    }
}

fn ascension(rules: &Rules, number: u32) -> Description {
    let own = rules.run.ascensions.get(number as usize - 1);
    Description {
        title: format!("Ascension {number}"),
        subtitle: format!("Opened by a win at {}", number - 1),
        sentences: own
            .into_iter()
            .flat_map(handicaps)
            .map(Sentence::from)
            .collect(),
        about: "It adds to all the ascensions below it.".into(),
        ..Description::default()
    }
}
