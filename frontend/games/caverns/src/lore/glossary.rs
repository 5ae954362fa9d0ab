//! What each fixed word of the rules means.

use sameseed_core::caverns::rules::{Knack, Trait};
use sameseed_core::caverns::{Air, Element, Fixture, Status, Surface};
use sameseed_ui::phrasing::counted;

/// A name, and what it means.
pub type Term = (&'static str, &'static str);

pub const DARKNESS: Term = (
    "darkness",
    "Whoever stands in it is seen only from the next tile, unless burning. Fire lights it.",
);

pub fn surface(surface: Surface) -> Term {
    match surface {
        Surface::Grass => ("dry grass", "Fire runs through it, a tile each turn."),
        Surface::Oil => (
            "oil",
            "It burns for long. Whoever is pushed onto it slides on.",
        ),
        Surface::Web => (
            "web",
            "It holds whoever enters it for a few turns. It burns.",
        ),
        Surface::Water => (
            "water",
            "It puts out whoever burns, and carries a shock at double strength. Fire makes steam of it, and frost freezes in whoever stands there.",
        ),
        Surface::Ice => ("ice", "Whoever is pushed onto it slides on. Fire melts it."),
        Surface::Chasm => (
            "chasm",
            "A monster that is pushed in is gone, unless it flies. You would be hurt, and climb out.",
        ),
    }
}

pub fn air(air: Air) -> Term {
    match air {
        Air::Fire => (
            "fire",
            "It sets alight whoever is in it, and spreads to grass, oil, webs and gas. Monsters will not walk into it.",
        ),
        Air::Gas => (
            "gas",
            "It poisons whoever breathes it. One flame explodes the whole cloud.",
        ),
        Air::Smoke => ("smoke", "It is darkness, until it clears."),
    }
}

pub(super) fn spill(element: Element) -> &'static str {
    match element {
        Element::Fire => "starts a fire",
        Element::Water => "floods the ground",
        Element::Frost => "ices the ground",
        Element::Oil => "spills oil",
        Element::Web => "spreads webs",
        Element::Gas => "lets out gas, which spreads a step further",
        Element::Smoke => "leaves smoke",
    }
}

pub fn status(status: Status) -> Term {
    match status {
        Status::Burning => ("burning", "hurt each turn, until doused"),
        Status::Poisoned => ("poisoned", "hurt each turn"),
        Status::Held => ("held", "cannot walk"),
        Status::Dazed => ("dazed", "cannot walk or strike"),
        Status::Maddened => ("maddened", "attacks other monsters"),
        Status::Hasted => ("hasted", "every other turn is free"),
        Status::Warded => ("warded", "takes half damage"),
        Status::Mighty => ("mighty", "blows do double"),
        Status::Unseen => ("unseen", "no monster sees you until you strike"),
        Status::Floating => ("floating", "above chasms, water and plates"),
        Status::Fireproof => ("fireproof", "cannot burn"),
    }
}

pub fn fixture(fixture: Fixture) -> Term {
    match fixture {
        Fixture::Door => ("locked door", "Step into it with a key."),
        Fixture::Gate => ("gate", "It rises when every lever near it has been pulled."),
        Fixture::Cage => ("cage", "It opens when a treasure is taken."),
        Fixture::Ward => ("ward", "It falls when those who guard it are dead."),
        Fixture::Toll => ("blood door", "Step into it to pay with a wound."),
        Fixture::Barricade => (
            "barricade",
            "Burn it, or break it with a noise that wakes monsters.",
        ),
        Fixture::Seal => (
            "sealed door",
            "Step into it with the seal of every stratum.",
        ),
        Fixture::Lever => ("lever", "Step into it to pull it."),
        Fixture::PulledLever => ("pulled lever", "It has done its part."),
        Fixture::Key => ("key", "It opens any one locked door."),
        Fixture::Trap(..) => ("trap", ""),
        Fixture::Pedestal(_) => (
            "treasure",
            "Step into it to take it, and give up the others.",
        ),
        Fixture::BarePedestal => ("bare pedestal", "The choice has been made."),
        Fixture::Prize => ("Heart of the Mountain", "What you came for. Step into it."),
    }
}

pub fn monster_trait(kind: Trait) -> &'static str {
    match kind {
        Trait::Flies => "It flies.",
        Trait::Swims => "It keeps to the water.",
        Trait::Weaves => "Nothing holds it.",
        Trait::Fiery => "It does not burn, and thrown water or frost hurts it.",
        Trait::Breathless => "It cannot be poisoned.",
        Trait::Nightsighted => "It sees in the dark.",
        Trait::Heavy => "It cannot be moved or maddened, and is held or dazed for only a turn.",
        Trait::Sleeps => "It is found asleep.",
        Trait::Lurks => "It is hidden until you are two steps away.",
        Trait::Mimics => "It looks like a chest.",
        Trait::Skittish => "It keeps its distance, but soon tires of running.",
        Trait::Flits => "It backs away after each blow.",
        Trait::Steals => "Its blow steals a supply, which it keeps until it dies.",
        Trait::Splits => "A weapon splits it in two, unless it is burning.",
        Trait::Regenerates => "It heals each turn, unless burning or poisoned.",
        Trait::Rises => "Felled by a weapon, it rises once unless struck again.",
        Trait::Shelled => {
            "Its shell turns most of a blow, unless it is winding up, pausing or off guard."
        }
        Trait::Spiked => "It gives back a quarter of each blow from the next tile.",
        Trait::Drains => "It heals by the damage that it does.",
        Trait::Mobs => "It hits harder for each other monster beside you.",
    }
}

pub fn knack(knack: Knack, amount: i32) -> String {
    let turns = counted(amount, "turn");
    match knack {
        Knack::Health => format!("{amount:+} health"),
        Knack::Damage => format!("{amount:+}% damage"),
        Knack::Armour => format!("{amount:+} armour"),
        Knack::Reach => "strikes two tiles in a line".into(),
        Knack::Sweep => format!("{amount}% of each blow hits all others around you"),
        Knack::Knock => format!("every third blow pushes {}", counted(amount, "tile")),
        Knack::Ambush => format!("{amount:+}% on a monster off guard"),
        Knack::Ignite => format!("blows burn for {turns}"),
        Knack::Venom => format!("blows poison for {turns}"),
        Knack::Spark => format!("blows add a {amount}% shock, which water carries"),
        Knack::Stun => format!("{amount:+}% chance of a second blow"),
        Knack::Leech => format!("a kill heals {amount}%"),
        Knack::Thorns => format!("gives back {amount}% of blows"),
        Knack::Brace => format!("waiting halves blows at you, and adds {amount}% to your next"),
        Knack::Momentum => format!("{amount:+}% on a blow straight after a step"),
        Knack::Fury => format!("{amount:+}% damage under half health"),
        Knack::Stealth if amount < 0 => {
            format!("noticed from {} further", counted(-amount, "tile"))
        }
        Knack::Stealth => format!("noticed from {} nearer", counted(amount, "tile")),
        Knack::Vanish => format!("a killing blow makes you unseen for {turns}"),
        Knack::Nightsight => "you see into darkness".into(),
        Knack::Fireproof => "you cannot burn".into(),
        Knack::Gasproof => "you cannot be poisoned".into(),
        Knack::Surefooted => "nothing holds you".into(),
        Knack::Steady => "nothing pushes you".into(),
        Knack::Alchemy => format!("{amount:+}% to monsters from supplies, fire, poison and traps"),
        Knack::Thrift => format!("{amount}% of supplies are not used up"),
        Knack::Splash => format!("flasks spread {} further", counted(amount, "step")),
        Knack::Pyre => format!(
            "a burning or poisoned monster, dying, sets those beside it burning for {turns}"
        ),
        Knack::Scavenge => format!("{amount}% of kills give a supply"),
        Knack::Mending => format!("{:+}% wounds", -amount),
        Knack::SecondWind => {
            format!("once in each stratum, a deadly hit leaves you {amount}% of your health")
        }
    }
}
