//! What `defense-2` adds: ships, relics, upgrades and bosses' phases.

use sameseed_core::defense::Rules;
use sameseed_core::defense::rules::{
    Exception, Family, Gift, Kind, Relic, Resource, Status, Upgrade,
};
use sameseed_core::rules::Key;
use sameseed_ui::phrasing::{counted, listed};

use super::augments::{change_icon, effect, in_brief};
use super::{Description, Figure, Icon, Sentence, number, powers, rarity_name};

impl Description {
    /// A ship, with its first hand and its relic.
    pub fn of_ship(rules: &Rules, key: Key) -> Self {
        let ship = &rules.second().ships[&key];
        let relic = Self::of_relic(rules, &rules.second().relics[&ship.relic]);
        let hand = Vec::from_iter(
            ship.starters
                .iter()
                .map(|it| rules.blueprints[it].name.clone()),
        );
        let rules = relic.sentences.into_iter().map(|rule| Sentence {
            is_added: true,
            ..rule
        });
        Self {
            title: ship.name.clone(),
            subtitle: format!("Of the {} family", family_name(ship.family)),
            sentences: rules
                .chain([format!("Starts with {}.", listed(&hand)).into()])
                .collect(),
            about: ship.about.clone(),
            ..Self::default()
        }
    }

    /// A relic.
    pub fn of_relic(rules: &Rules, relic: &Relic) -> Self {
        Self {
            title: relic.name.clone(),
            subtitle: format!("{} relic", rarity_name(relic.rarity)),
            sentences: relic.gives.iter().map(|it| gift(rules, it)).collect(),
            ..Self::default()
        }
    }

    /// An upgrade, and the towers that can have it.
    pub fn of_upgrade(rules: &Rules, key: Key) -> Self {
        let (campaign, upgrade) = (rules.second(), &rules.second().upgrades[&key]);
        let towers = campaign
            .towers
            .iter()
            .filter(|(_, plan)| plan.forks.contains(&key));
        let towers = Vec::from_iter(towers.map(|(tower, _)| rules.blueprints[tower].name.clone()));
        let (subtitle, whose) = match key == campaign.upgrade {
            true => ("First upgrade", "Every tower can have it.".into()),
            false => ("Second upgrade", format!("For {}.", listed(&towers))),
        };
        Self {
            title: upgrade.name.clone(),
            subtitle: subtitle.into(),
            sentences: upgrade
                .changes
                .iter()
                .map(|it| effect(rules, it))
                .chain([whose.into()])
                .collect(),
            ..Self::default()
        }
    }

    /// Adds what a boss becomes as it is hurt.
    pub fn with_phases(mut self, rules: &Rules, boss: Key) -> Self {
        for phase in rules.phases(boss) {
            let heading = format!(
                "{}, below {}% health. {}",
                phase.name,
                phase.below.get(),
                phase.advice
            );
            self.sentences.push(Sentence {
                is_added: true,
                ..heading.into()
            });
            self.sentences
                .extend(powers::of_attacker(rules, &phase.powers));
        }
        self
    }
}

/// What an upgrade does, in only its figures.
pub fn upgrade_in_brief(rules: &Rules, upgrade: &Upgrade) -> String {
    Vec::from_iter(upgrade.changes.iter().map(|change| in_brief(rules, change))).join(", ")
}

pub fn family_name(family: Family) -> &'static str {
    match family {
        Family::Swarm => "swarm",
        Family::Artillery => "artillery",
        Family::Caster => "caster",
        Family::Rush => "rush",
        _ => "other",
    }
}

/// The icon of whatever a relic is most about.
pub fn relic_icon(relic: &Relic) -> Icon {
    use Exception::*;
    match relic.gives.first() {
        Some(Gift::Hub(power)) => powers::icon(power),
        Some(Gift::Fit { change, .. }) => change_icon(change),
        Some(Gift::Rule(Interest { .. } | Samples(_) | Recycler | Hold(_))) => {
            Icon::Resource(Resource::Materials)
        }
        Some(Gift::Rule(Bulkhead(_) | Flawless(_))) => Icon::Hull,
        Some(Gift::Rule(Echo | Overflow)) => Icon::Resource(Resource::Energy),
        Some(Gift::Rule(Overkill(_) | Solitude(_))) => Icon::Damage,
        Some(Gift::Rule(Wildfire(_))) => Icon::Status(Status::Burning),
        Some(Gift::Rule(Brittle(_))) => Icon::Status(Status::Freezing),
        Some(Gift::Rule(HighGround(_))) => Icon::Range,
        Some(Gift::Rule(Huddle(_) | FieldCrew)) => Icon::Time,
        _ => Icon::Blueprint,
    }
}

fn gift(rules: &Rules, gift: &Gift) -> Sentence {
    match gift {
        Gift::Hub(power) => Sentence::from("The Hub: ").then(powers::of_augment(rules, power)),
        Gift::Fit { to, change } => Sentence::from(match to {
            Kind::Tower => "Every tower: ",
            Kind::Economic => "Every economic building: ",
            Kind::Special => "Every special building: ",
            Kind::Ability => "Every ability: ",
        })
        .then(effect(rules, change)),
        Gift::Rule(rule) => exception(*rule),
    }
}

fn exception(exception: Exception) -> Sentence {
    let first = |count: i32, noun| match count {
        1 => format!("first {noun}"),
        _ => format!("first {}", counted(count, noun)),
    };
    match exception {
        Exception::Interest { each, most } => {
            let interest = Figure::resource(Resource::Materials, 1);
            let terms = format!(" for every {} that you hold, up to {}.", each.get(), most.get());
            return Sentence::from("After each wave, gain ").figure(interest).words(terms);
        }
        Exception::Bulkhead(count) => format!("No hull is lost to the {} that reach the Hub in each battle. A boss still ends the run.", first(count.get(), "attacker")),
        Exception::Veterans(count) => format!("In each battle, get a free upgrade on the {} that you build.", first(count.get(), "tower")),
        Exception::Samples(count) => format!("In each battle, get back the price of the {} that you build.", first(count.get(), "tower")),
        Exception::Echo => "The first ability of each wave is paid back.".into(),
        Exception::Overkill(gap) => format!("What a killing hit has to spare goes on to another attacker within {} tiles.", number(gap.get())),
        Exception::Wildfire(gap) => format!("An attacker that dies burning sets fire to those within {} tiles.", number(gap.get())),
        Exception::Brittle(more) => format!("Freezing attackers have no armour, and take {}% more physical damage.", more.get()),
        Exception::Overflow => "Energy beyond your limit becomes materials, one for two.".into(),
        Exception::HighGround(more) => format!("Towers have {}% more range for each height that they stand at.", more.get()),
        Exception::Solitude(more) => format!("A tower with no other beside it deals {}% more damage.", more.get()),
        Exception::Huddle(more) => format!("Towers fire {}% faster for each of the eight tiles around them that has a tower.", more.get()),
        Exception::Stilts => "You can build on water, on lava and on small obstacles.".into(),
        Exception::FieldCrew => "You can build and upgrade during a wave.".into(),
        Exception::Recycler => "Deleting a building always pays back its price.".into(),
        Exception::Flawless(hull) => format!("A battle in which you lose no hull mends {}.", hull.get()),
        Exception::Hold(most) => format!("Up to {} unspent materials go on to the next battle.", most.get()),
        Exception::Catalogue => "Each reward for a battle has one more to choose from.".into(),
    }
    .into()
}
