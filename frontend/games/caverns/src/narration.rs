//! Events, wares and forecasts in words, for the terminal and the window alike.

use sameseed_core::caverns::{
    Blow, Bundle, Event, Fighter, Gold, Health, Item, Loot, Monster, Risk, Rules, Slot, Ware,
};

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
        let mut letters = text.as_ref().chars();
        let first = letters.next().into_iter().flat_map(char::to_uppercase);
        Message {
            text: first.chain(letters).collect(),
            tone: self,
        }
    }
}

/// What the log says about an event; nothing, for one that is plain to see.
pub fn narrate(event: &Event, rules: &Rules) -> Option<Message> {
    let name = |monster: &Monster| &monster.rules(rules).name;

    Some(match event {
        Event::Arrived(_) => Tone::Plain.says("You wake on the cold floor of the cave."),
        Event::Descended(depth) => Tone::Good.says(format!(
            "You reach depth {depth}. Danger and treasure grow."
        )),
        Event::OpenedChest(_) => Tone::Plain.says("You open a chest."),
        Event::Found(loot) => Tone::Loot.says(format!("You find {}.", find(*loot, rules))),
        Event::Salvaged { item, gold } => Tone::Loot.says(format!(
            "You salvage the spare {} for {gold} gold.",
            item.name(rules)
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
        Event::Noticed(monster) => {
            Tone::Warning.says(format!("The {} is after you!", name(monster)))
        }
        Event::GaveUp(monster) => {
            Tone::Plain.says(format!("The {} tires of the chase.", name(monster)))
        }
        Event::FightBegan { monster, first } => match first {
            Fighter::Hero => Tone::Plain.says(format!("You attack the {}.", name(monster))),
            Fighter::Monster => Tone::Warning.says(format!("The {} attacks!", name(monster))),
        },
        Event::Struck { monster, blow } => Tone::Blow.says(strike(name(monster), blow)),
        Event::Slew { monster, points } => {
            Tone::Good.says(format!("You slay the {}. Score +{points}.", name(monster)))
        }
        Event::Died { monster, bundle } => Tone::Bad.says(death(name(monster), *bundle, rules)),
        Event::Ended { score } => {
            Tone::Good.says(format!("The expedition is over. You scored {score}."))
        }
        _ => return None,
    })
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

/// What an item does, such as "6 damage, bane of bone and stone".
pub fn item_effect(item: Item, rules: &Rules) -> String {
    let power = points(item.power(rules));
    let banes: Vec<_> = item
        .bane_of(rules)
        .iter()
        .map(ToString::to_string)
        .collect();
    match item.slot {
        Slot::Armour => format!("{power} armour"),
        Slot::Weapon if banes.is_empty() => format!("{power} damage"),
        Slot::Weapon => format!("{power} damage, bane of {}", banes.join(" and ")),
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

fn find(loot: Loot, rules: &Rules) -> String {
    match loot {
        Loot::Gold(gold) => format!("{gold} gold"),
        Loot::Potion => "a potion".into(),
        Loot::Item(item) => {
            let name = match item.slot {
                Slot::Weapon => with_article(&item.name(rules)),
                Slot::Armour => item.name(rules),
            };
            format!("{name} ({})", item_effect(item, rules))
        }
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

fn death(monster: &str, bundle: Option<Bundle>, rules: &Rules) -> String {
    let item = bundle.and_then(|bundle| bundle.item);
    let gold = bundle
        .map(|bundle| bundle.gold)
        .filter(|gold| *gold > Gold(0));
    let item = item.map(|item| format!("your {}", item.name(rules)));
    let lost: Vec<_> = item
        .into_iter()
        .chain(gold.map(|gold| format!("{gold} gold")))
        .collect();

    match lost.is_empty() {
        true => format!("The {monster} kills you."),
        false => format!(
            "The {monster} kills you. Go back for {}.",
            lost.join(" and ")
        ),
    }
}
