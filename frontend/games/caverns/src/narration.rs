//! Events, wares and forecasts in words, for the terminal and the window alike.

use sameseed_core::Side;
use sameseed_core::caverns::{
    Blow, Bundle, Cause, Depth, Event, Fighter, Fixture, Gold, Health, Hit, Item, Loot, Monster,
    Risk, Rules, Slot, Source, View, Ware, Who,
};
use sameseed_ui::phrasing::{capitalised, listed};

use crate::lore;

/// A line of the message log.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// One or two whole sentences.
    pub text: String,
    /// What kind of news it is.
    pub tone: Tone,
}

/// What kind of news a message is, for a view to colour it by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// Neither good nor bad.
    Plain,
    /// One blow of a fight, which a view that shows blows otherwise may leave out.
    Blow,
    /// A victory, healing or progress.
    Good,
    /// Treasure.
    Loot,
    /// A threat or a refusal.
    Warning,
    /// Death.
    Bad,
}

impl Tone {
    /// A message in this tone. Its first letter is made a capital.
    pub fn says(self, text: impl AsRef<str>) -> Message {
        Message {
            text: capitalised(text.as_ref()),
            tone: self,
        }
    }
}

/// Each event, with whose hero it tells of. A batch of events is of whole turns.
pub fn attributed(events: &[Event]) -> impl Iterator<Item = (Side, &Event)> {
    events.iter().scan(Side::FIRST, |side, event| {
        if let Event::Acting(acting) = event {
            *side = *acting;
        }
        Some((*side, event))
    })
}

/// What the log says about an event of some side's hero; nothing, for one that is plain to see.
pub fn narrate(event: &Event, of: Side, view: &View) -> Option<Message> {
    let own = match of == view.side() {
        true => of_own_hero(event, view.rules()),
        false => of_friend(event, view.rules()),
    };
    own.or_else(|| of_monsters(event, view))
        .or_else(|| of_the_way(event, view))
}

fn of_own_hero(event: &Event, rules: &Rules) -> Option<Message> {
    Some(match event {
        Event::Arrived(_) => Tone::Plain.says("You wake on the cold floor of the cave."),
        Event::OpenedChest(_) => Tone::Plain.says("You open a chest."),
        Event::Found(loot) => Tone::Loot.says(format!("You find {}.", find(*loot, rules))),
        Event::Salvaged { item, gold } => Tone::Loot.says(format!(
            "You salvage the spare {} for {gold} gold.",
            item.name(rules)
        )),
        Event::Overflowed { loot, gold } => Tone::Loot.says(format!(
            "You have no room for another {}: {gold} gold.",
            lore::loot_name(*loot, rules)
        )),
        Event::Fetched(Bundle { gold: Gold(0), .. }) => {
            Tone::Loot.says("You take back your bundle.")
        }
        Event::Fetched(Bundle { gold, .. }) => {
            Tone::Loot.says(format!("You take back your bundle, with {gold} gold."))
        }
        Event::Camped(Health::ZERO) => Tone::Good.says("A pedlar greets you by the camp fire."),
        Event::Camped(healed) => Tone::Good.says(format!(
            "The camp fire heals {healed:.0}. A pedlar greets you."
        )),
        Event::Bought { ware, price } => {
            Tone::Loot.says(format!("{} bought for {price} gold.", ware_name(*ware)))
        }
        Event::Drank(healed) => Tone::Good.says(format!("The potion heals {healed:.0}.")),
        Event::Equipped(item) => Tone::Plain.says(equipping(*item, rules)),
        Event::Died { monster, bundle } => {
            Tone::Bad.says(death(Cause::Monster(monster.kind), *bundle, rules))
        }
        Event::Perished { cause, bundle } => Tone::Bad.says(death(*cause, *bundle, rules)),
        Event::Struggled(status) => Tone::Warning.says(format!(
            "You are {}, and the turn passes.",
            lore::status(*status).0
        )),
        Event::Learned(perk) => {
            Tone::Good.says(format!("You learn {}.", rules.second().perks[perk].name))
        }
        Event::Gave(loot) => {
            Tone::Plain.says(format!("You give your friend {}.", find(*loot, rules)))
        }
        Event::Revived(_) => Tone::Good.says("You help your friend up."),
        Event::Slew {
            monster,
            points: 1..,
        } => Tone::Good.says(format!(
            "The {} dies. Score +{}.",
            monster.rules(rules).name,
            monster.points(rules)
        )),
        Event::Slew { monster, .. } => {
            Tone::Good.says(format!("The {} dies.", monster.rules(rules).name))
        }
        _ => return None,
    })
}

fn of_friend(event: &Event, rules: &Rules) -> Option<Message> {
    Some(match event {
        Event::Found(loot @ Loot::Item(_)) => {
            Tone::Plain.says(format!("Your friend finds {}.", find(*loot, rules)))
        }
        Event::Learned(perk) => Tone::Plain.says(format!(
            "Your friend learns {}.",
            rules.second().perks[perk].name
        )),
        Event::Gave(loot) => {
            Tone::Loot.says(format!("Your friend gives you {}.", find(*loot, rules)))
        }
        Event::Revived(_) => Tone::Good.says("Your friend helps you up."),
        _ => return None,
    })
}

fn of_monsters(event: &Event, view: &View) -> Option<Message> {
    let (rules, hero) = (view.rules(), Who::Hero(view.side()));
    let name = |monster: &Monster| &monster.rules(rules).name;

    Some(match event {
        Event::Noticed(monster) => {
            Tone::Warning.says(format!("The {} is after you!", name(monster)))
        }
        Event::GaveUp(monster) => {
            Tone::Plain.says(format!("The {} gives up the chase.", name(monster)))
        }
        Event::FightBegan {
            monster,
            first: Fighter::Hero,
        } => Tone::Plain.says(format!("You attack the {}.", name(monster))),
        Event::FightBegan { monster, .. } => {
            Tone::Warning.says(format!("The {} attacks!", name(monster)))
        }
        Event::Struck { monster, blow } => Tone::Blow.says(strike(name(monster), blow)),
        Event::Hit(Hit {
            who, cause, damage, ..
        }) if *who == hero => Tone::Warning.says(format!(
            "You take {damage:.0} from {}.",
            lore::cause(*cause, rules)
        )),
        Event::Hit(Hit {
            monster: Some(kind),
            cause,
            damage,
            ..
        }) => Tone::Blow.says(format!(
            "The {} takes {damage:.0} from {}.",
            rules.monsters[kind].name,
            lore::cause(*cause, rules)
        )),
        Event::Stunned { who, .. } if *who == hero => {
            Tone::Warning.says("A stun! It strikes again at once.")
        }
        Event::Afflicted { who, status, .. } if *who == hero => {
            let (name, meaning) = lore::status(*status);
            (if status.is_ill() {
                Tone::Warning
            } else {
                Tone::Good
            })
            .says(format!("You are {name}: {meaning}."))
        }
        Event::Unleashed {
            source: Source::Trap(kind),
            ..
        } if rules.second().traps[kind].is_plate() => Tone::Warning.says(format!(
            "{} goes off!",
            lore::cause(Cause::Trap(*kind), rules)
        )),
        Event::Unleashed {
            source: Source::Supply(side, kind),
            ..
        } => {
            let user = if *side == view.side() {
                "You use"
            } else {
                "Your friend uses"
            };
            Tone::Plain.says(format!("{user} {}.", find(Loot::Supply(*kind), rules)))
        }
        Event::Appeared(monster) => Tone::Warning.says(format!(
            "{} joins the fight.",
            lore::a_monster(monster.kind, rules)
        )),
        Event::Exploded(_) => Tone::Warning.says("The gas explodes!"),
        Event::Fell { who, .. } if *who == hero => Tone::Bad.says("You fall, and climb out again."),
        Event::Stole { monster, supply } => Tone::Warning.says(format!(
            "The {} steals {}!",
            name(monster),
            find(Loot::Supply(*supply), rules)
        )),
        Event::Stirred => Tone::Bad.says("You have lingered too long. The cave sends a hunter."),
        _ => return None,
    })
}

fn of_the_way(event: &Event, view: &View) -> Option<Message> {
    let (rules, is_own) = (view.rules(), |side: &Side| *side == view.side());
    Some(match event {
        Event::Descended(depth) => Tone::Good.says(format!(
            "You reach depth {depth}. {}",
            depth_news(*depth, rules)
        )),
        Event::Worked { fixture, .. } => Tone::Loot.says(match fixture {
            Fixture::Key => "A key is picked up.".into(),
            Fixture::Lever => "The lever is pulled.".into(),
            Fixture::Pedestal(_) => return None,
            Fixture::Prize => format!("You take {}!", lore::PRIZE),
            barrier => format!("The {} is open.", lore::fixture(*barrier).0),
        }),
        Event::SealWon(stratum) => Tone::Good.says(format!(
            "You win the seal of {}.",
            rules.second().strata[stratum].name
        )),
        Event::Rallied(side) if is_own(side) => Tone::Good.says("You find your second wind!"),
        Event::Downed { side, .. } if !is_own(side) => {
            Tone::Bad.says("Your friend is down! Step into them to help them up.")
        }
        Event::Ended { score } => Tone::Good.says(format!("The game is over. You scored {score}.")),
        _ => return None,
    })
}

/// What is new at a depth.
pub fn depth_news(depth: Depth, rules: &Rules) -> String {
    match &rules.descent {
        None => "Monsters are stronger here, and their hoards richer.".into(),
        Some(descent) if (depth.0 - 1) % descent.depths_per_stratum.get() == 0 => {
            let (_, stratum) = descent.stratum(depth);
            format!("This is {}. {}", stratum.name, stratum.about)
        }
        Some(_) => "You have a perk to choose.".into(),
    }
}

/// What a ware is called.
pub fn ware_name(ware: Ware) -> &'static str {
    match ware {
        Ware::Potion => "Potion",
        Ware::Vigour => "Vigour",
        Ware::Whetstone => "Whetstone",
        Ware::Padding => "Padding",
    }
}

/// What buying a ware does.
pub fn ware_effect(ware: Ware, rules: &Rules) -> String {
    let amount = ware.rules(rules).amount.get();
    let heals = rules.hero.potion_heals.get().scale(100);
    match ware {
        Ware::Potion if amount == 1 => format!("heals {heals}% of your health"),
        Ware::Potion => format!("{amount} that each heal {heals}%"),
        Ware::Vigour => format!("+{amount} health, for good"),
        Ware::Whetstone => format!("+{amount} damage, for good"),
        Ware::Padding => format!("+{amount} armour, for good"),
    }
}

/// Damage or armour, with a decimal only if it has one.
pub fn points(amount: Health) -> String {
    format!("{amount:.1}").trim_end_matches(".0").into()
}

/// A forecast's verdict.
pub fn risk_name(risk: Risk) -> &'static str {
    match risk {
        Risk::Easy => "easy",
        Risk::Fair => "fair",
        Risk::Risky => "risky",
        Risk::Deadly => "deadly",
    }
}

/// A name after "a" or "an".
pub fn with_article(name: &str) -> String {
    match name.starts_with(['a', 'e', 'i', 'o', 'u']) {
        true => format!("an {name}"),
        false => format!("a {name}"),
    }
}

/// A find, with its article.
pub fn find(loot: Loot, rules: &Rules) -> String {
    match loot {
        Loot::Gold(_) => lore::loot_name(loot, rules),
        Loot::Item(item) if item.slot == Slot::Armour => item.name(rules),
        _ => with_article(&lore::loot_name(loot, rules)),
    }
}

fn equipping(item: Item, rules: &Rules) -> String {
    match item.slot {
        Slot::Weapon => format!("You take up the {}.", item.name(rules)),
        Slot::Armour => format!("You put on the {}.", item.name(rules)),
    }
}

fn strike(monster: &str, blow: &Blow) -> String {
    let damage = blow.damage;
    match (blow.striker, blow.stuns) {
        (Fighter::Hero, false) => format!("You hit the {monster} for {damage}."),
        (Fighter::Hero, true) => format!("You hit the {monster} for {damage}, and stun it!"),
        (Fighter::Monster, false) => format!("The {monster} hits you for {damage}."),
        (Fighter::Monster, true) => format!("The {monster} hits you for {damage}, and stuns you!"),
    }
}

/// What a death that is only a setback was caused by, and what it has cost.
pub fn death(cause: Cause, bundle: Option<Bundle>, rules: &Rules) -> String {
    let item = bundle.and_then(|bundle| Some(format!("your {}", bundle.item?.name(rules))));
    let gold = bundle
        .filter(|bundle| bundle.gold > Gold(0))
        .map(|bundle| format!("{} gold", bundle.gold));
    let lost = Vec::from_iter(item.into_iter().chain(gold));

    let killing = format!(
        "You are killed by {}, which costs {} points.",
        lore::cause(cause, rules),
        rules.score.per_death.get()
    );
    match lost.is_empty() {
        true => killing,
        false => format!("{killing} Go back for {}.", listed(&lost)),
    }
}
