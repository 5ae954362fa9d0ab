//! The run around the battles: places on the map, bosses' rules, events' boons and ascensions.

use sameseed_core::defense::rules::{Ascension, Bend, Boon, Choice, Resource};
use sameseed_core::defense::{Destination, Mission, Percent, Rules, Variant};

use super::augments::more_or_less;
use super::{Description, Fact, Figure, Icon, Sentence, counted, powers, rarity_name, seconds};

impl Description {
    /// A place on the map, in a run with some `handicap`.
    pub fn of_destination(rules: &Rules, handicap: &Ascension, destination: &Destination) -> Self {
        let (title, subtitle, sentences) = match destination {
            Destination::Battle(mission) => return Self::of_mission(rules, handicap, mission),
            Destination::Shop => ("Trading Post", "Shop", vec![stock(rules, handicap)]),
            Destination::Event(key) => {
                let text = "Something waits here. You see what each choice brings before you make it, and may always fly on.";
                (&*rules.events[key].name, "Event", vec![text.into()])
            }
            _ => {
                let dock = &rules.events[&rules.run.dock];
                let jobs = dock.choices.iter().map(|job| choice(rules, handicap, job));
                (&*dock.name, "Dock: choose one", jobs.collect())
            }
        };
        Self {
            title: title.into(),
            subtitle: subtitle.into(),
            sentences,
            ..Self::default()
        }
    }

    /// A shop's repair of some hull.
    pub fn of_repair(hull: i32) -> Self {
        let mends = Sentence::from("Mends up to ").figure(hull_figure(hull));
        Self {
            title: "Repair".into(),
            subtitle: "Once in each shop".into(),
            sentences: vec![mends.words(".")],
            ..Self::default()
        }
    }

    fn of_mission(rules: &Rules, handicap: &Ascension, mission: &Mission) -> Self {
        let (terrain, level) = (&rules.terrains[&mission.terrain], mission.level.0);
        let boss = mission.boss.map(|key| &rules.attackers[&key]);
        let subtitle = match (boss, mission.variant) {
            (Some(boss), _) => format!("Battle {level}, against the {}", boss.name),
            (_, Variant::Hard) => format!("Battle {level}: hard, with better rewards"),
            _ => format!("Battle {level}"),
        };
        let rule = boss.and_then(|kind| kind.boss).map(|boss| Sentence {
            is_added: true,
            ..bend(rules, boss.bend)
        });
        let flood = mission
            .flood(rules)
            .map(|_| "The flood: the last battle, with all that both sides have.".into());
        Self {
            title: terrain.name.clone(),
            subtitle,
            facts: mission_facts(rules, handicap, mission),
            sentences: rule
                .into_iter()
                .chain(flood)
                .chain([prizes(rules, mission)])
                .collect(),
            history: Vec::new(),
            about: terrain.about.clone(),
        }
    }
}

fn mission_facts(rules: &Rules, handicap: &Ascension, mission: &Mission) -> Vec<Fact> {
    let (grade, strength) = (mission.grade(rules), mission.strength);
    let lengths: Vec<_> = mission.path_lengths.iter().map(u8::to_string).collect();
    let paths = format!("{} tiles", lengths.join(", "));
    let augments = grade.augment_chance.get().scale(100);

    let mut facts = vec![
        Figure::new(Icon::Range, paths).named(if lengths.len() == 1 { "Path" } else { "Paths" }),
        Figure::new(Icon::Resource(Resource::Fuel), mission.fuel_goal).named("Fuel goal"),
        Figure::new(Icon::Time, format!("{} at most", mission.waves)).named("Waves"),
        Figure::new(Icon::Damage, format!("{}%", strength.0))
            .changed(Percent::WHOLE.cmp(&strength))
            .named("Wave strength"),
        money(mission.money(rules, handicap)).named("Pays"),
        Figure::new(Icon::Augment, format!("{augments}% likely")).named("An augment"),
    ];
    if rules.campaign.is_some() {
        facts[2] = Figure::resource(Resource::Materials, mission.materials(rules)).named("Extra");
    }
    if let hull @ 1.. = handicap.repair(grade.repair.get()) {
        facts.push(hull_figure(hull).named("Mends"));
    }
    facts
}

fn prizes(rules: &Rules, mission: &Mission) -> Sentence {
    let grade = mission.grade(rules);
    let relic = if mission.relics(rules) > 0 {
        ", and a relic"
    } else {
        ""
    };
    let quality = match (grade.legendaries.get(), grade.luck.get()) {
        (0, 0) => String::new(),
        (0, _) => ", rarer than usual".into(),
        (sure, _) => format!(", at least {sure} legendary"),
    };
    format!(
        "Offers {}{quality}{relic}.",
        counted(rules.run.offer.get(), "blueprint")
    )
    .into()
}

fn stock(rules: &Rules, handicap: &Ascension) -> Sentence {
    let shop = &rules.run.shop;
    let (blueprints, augments) = (shop.blueprints.get(), shop.augments.get());
    let relics = rules
        .campaign
        .as_ref()
        .map(|it| counted(it.shop_relics.get(), "relic"));
    let goods = Vec::from_iter(
        [
            counted(blueprints, "blueprint"),
            counted(augments, "augment"),
        ]
        .into_iter()
        .chain(relics),
    );
    Sentence::from(format!("Sells {} and a repair of ", goods.join(", ")))
        .figure(hull_figure(handicap.repair(shop.repair.get())))
        .words(". Buy as many as you can pay for.")
}

/// The rule that a boss bends.
pub fn bend(rules: &Rules, bend: Bend) -> Sentence {
    match bend {
        Bend::Toll(each) => Sentence::from("A building costs ")
            .figure(Figure::resource(Resource::Materials, each.get()))
            .words(" more for each of its kind that stands."),
        Bend::Jam {
            towers,
            seconds: time,
        } => {
            let whom = match towers.get() {
                1 => "the tower that has dealt most is".into(),
                count => format!("the {count} towers that have dealt most are"),
            };
            Sentence::from(format!("As each wave begins, {whom} paralyzed for "))
                .figure(seconds(time.get()))
                .words(".")
        }
        Bend::Adapt(percent) => Sentence::from("Attackers take ")
            .figure(Figure::new(
                Icon::Armour,
                format!("{}% less", percent.get()),
            ))
            .words(" of the type of damage that your towers have dealt most."),
        Bend::Boost { stat, percent } => Sentence::from(match stat.is_of_attackers() {
            true => "Every attacker has ",
            false => "Every building has ",
        })
        .figure(powers::boost(stat, percent.get()))
        .words("."),
        Bend::Litter { attacker, count } => format!(
            "Each large attacker leaves {} as it dies.",
            counted(count.get(), &rules.attackers[&attacker].name)
        )
        .into(),
        _ => "It bends a rule.".into(),
    }
}

/// A choice in an event, with its label and all that may come of it.
pub(super) fn choice(rules: &Rules, handicap: &Ascension, choice: &Choice) -> Sentence {
    let start = Sentence::from(format!("{}: ", choice.label));
    let outcomes = outcomes(rules, handicap, choice).into_iter().enumerate();
    outcomes.fold(start, |all, (nth, outcome)| {
        all.words(if nth == 0 { "" } else { " " }).then(outcome)
    })
}

/// What a choice gives and then, if it has a risk, what it may give instead.
pub fn outcomes(rules: &Rules, handicap: &Ascension, choice: &Choice) -> Vec<Sentence> {
    let gives = boons(rules, handicap, &choice.gives);
    let Some(risk) = &choice.risk else {
        return vec![gives];
    };
    let chance = |percent: i32| Sentence::from(format!("{percent}% of the time: "));
    vec![
        chance(100 - risk.percent.get()).then(gives),
        chance(risk.percent.get()).then(boons(rules, handicap, &risk.gives)),
    ]
}

/// Some gains and losses, as a handicap leaves them.
pub fn boons(rules: &Rules, handicap: &Ascension, boons: &[Boon]) -> Sentence {
    let each = boons.iter().map(|one| boon(rules, handicap.boon(*one)));
    let all = each.reduce(|all, next| all.words(", ").then(next));
    all.unwrap_or_else(|| "nothing".into()).words(".")
}

fn boon(rules: &Rules, boon: Boon) -> Sentence {
    let signed = |icon, amount: i32, what: &str| {
        let figure = Figure::new(icon, format!("{amount:+} {what}"));
        Sentence::default().figure(figure.changed(amount.cmp(&0)))
    };
    let at_landing = |resource: Resource, amount| {
        signed(Icon::Resource(resource), amount, &resource.to_string()).words(" at each landing")
    };
    let offer = |icon, text: String| Sentence::default().figure(Figure::new(icon, text));
    let one_of = |icon, rarity, noun: &str| {
        let noun = format!("{} {noun}", rarity_name(rarity).to_lowercase());
        offer(
            icon,
            format!("1 of {}", counted(rules.run.offer.get(), &noun)),
        )
    };

    match boon {
        Boon::Money(amount) => signed(Icon::Money, amount.get(), "money"),
        Boon::Hull(amount) => signed(Icon::Hull, amount.get(), "hull"),
        Boon::FullHull(amount) => signed(Icon::Hull, amount.get(), "full hull"),
        Boon::Materials(amount) => at_landing(Resource::Materials, amount.get()),
        Boon::Fuel(amount) => at_landing(Resource::Fuel, amount.get()),
        Boon::Blueprint(key) => {
            offer(Icon::Blueprint, rules.blueprints[&key].name.clone()).words(" blueprint")
        }
        Boon::Blueprints(rarity) => one_of(Icon::Blueprint, rarity, "blueprint"),
        Boon::Augments(rarity) => one_of(Icon::Augment, rarity, "augment"),
        Boon::Relics(rarity) => one_of(Icon::Augment, rarity, "relic"),
        _ => "something".into(),
    }
}

/// What an ascension changes, or what several come to: a sentence for each change.
pub fn handicaps(ascension: &Ascension) -> Vec<String> {
    let changes = [
        (ascension.strength, "Waves have {}% {} strength."),
        (
            ascension.hard_strength,
            "Hard battles' waves have {}% {} strength.",
        ),
        (ascension.boss_health, "Bosses have {}% {} health."),
        (ascension.fuel_goal, "Each battle needs {} {} fuel."),
        (ascension.hull, "The ship has {} {} hull."),
        (
            ascension.materials,
            "Each battle starts with {} {} in materials.",
        ),
        (ascension.hand, "Your hand holds {} {}."),
        (ascension.money, "Victories pay {}% {} money."),
        (ascension.prices, "Shops charge {}% {}."),
        (ascension.repairs, "Repairs mend {}% {} hull."),
    ];
    let made = changes.into_iter().filter(|(change, _)| change.get() != 0);
    made.map(|(change, text)| {
        text.replacen("{}", &change.get().abs().to_string(), 1)
            .replacen("{}", more_or_less(change.get()), 1)
    })
    .collect()
}

fn money(amount: i32) -> Figure {
    Figure::new(Icon::Money, format!("{amount} money"))
}

fn hull_figure(amount: i32) -> Figure {
    Figure::new(Icon::Hull, format!("{amount} hull"))
}
