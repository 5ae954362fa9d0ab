//! A game for tests, in several builds with one fault planted in each.
//!
//! The player presses numbered keys while the clock runs, and each press and step stirs a total.

use sameseed_ai::{Bot, BotKind, Bots};
use sameseed_core::replay::Header;
use sameseed_core::rules::{Edition, Rules, RulesError};
use sameseed_core::{
    Awaits, BrokenInvariant, Described, Game, OptionError, Outcome, Parts, Rng, Seed, Setup, Side,
    Sides, Summary,
};
use sameseed_gen::{Generate, GenerateError};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The build with no fault.
pub const SOUND: u8 = 0;
/// At tick [`ODD_TICK`] it pays a coin too many. A purse is emptied every 50 ticks.
pub const RULE_CHANGES: u8 = 1;
/// A clone forgets the last key, which is in no hash but is used by the next.
pub const FORGETFUL: u8 = 2;
/// It panics once [`COMBINATION`] has been pressed in order, with anything between.
pub const PANICS: u8 = 3;
/// It panics when asked whether the last of [`COMBINATION`] is allowed.
pub const PANICS_IN_CHECK: u8 = 4;
/// It panics at tick [`ODD_TICK`].
pub const PANICS_EARLY: u8 = 5;

/// The tick at which some builds go wrong.
pub const ODD_TICK: u32 = 1234;
/// The keys that make some builds panic.
pub const COMBINATION: [u32; 3] = [1001, 1002, 1003];
/// This key is allowed only once any other has been pressed.
pub const SECOND_THOUGHT: u32 = 7;

/// The game, in one of its builds.
pub struct Keypad<const BUILD: u8> {
    ticks: u32,
    total: u32,
    coins: u32,
    unlocked: usize,
    last_key: Option<u32>,
}

impl<const BUILD: u8> Clone for Keypad<BUILD> {
    fn clone(&self) -> Self {
        Self {
            last_key: self.last_key.filter(|_| BUILD != FORGETFUL),
            ..*self
        }
    }
}

/// It has no numbers.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct NoRules {}

impl Rules for NoRules {
    const EDITIONS: &'static [Edition] = &[Edition {
        id: "keypad-1",
        toml: "",
    }];

    fn validate(&self) -> Result<(), RulesError> {
        Ok(())
    }
}

/// The only refusal.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("press another key first")]
pub struct TooSoon;

/// A new game of seed 1.
pub fn header() -> Header {
    Header::new::<Keypad<SOUND>>(Seed::from(1))
}

impl<const BUILD: u8> Game for Keypad<BUILD> {
    const NAME: &'static str = "keypad";
    const SIDES: u8 = 1;

    type Rules = NoRules;
    type Request = ();
    type Content = u32;
    type Command = u32;
    type Refusal = TooSoon;
    type Event = ();
    type View<'a> = ();

    fn new(_: &Setup<NoRules>) -> Result<Self, OptionError> {
        Ok(Self {
            ticks: 0,
            total: 0,
            coins: 0,
            unlocked: 0,
            last_key: None,
        })
    }

    fn awaits(&self) -> Awaits<()> {
        if self.ticks == 0 {
            Awaits::Content(())
        } else {
            Awaits::Clock(Sides::only(Side::FIRST))
        }
    }

    fn check_content(&self, _: &u32) -> Result<(), TooSoon> {
        Ok(())
    }

    fn install(&mut self, total: &u32, events: &mut Vec<()>) {
        self.total = *total;
        self.tick(events);
    }

    fn check(&self, _: Side, key: &u32) -> Result<(), TooSoon> {
        assert!(
            BUILD != PANICS_IN_CHECK || *key != COMBINATION[2],
            "no such key"
        );
        (*key != SECOND_THOUGHT || self.last_key.is_some() || BUILD == FORGETFUL)
            .then_some(())
            .ok_or(TooSoon)
    }

    fn apply(&mut self, _: Side, key: &u32, events: &mut Vec<()>) {
        self.total = self
            .total
            .wrapping_mul(31)
            .wrapping_add(key + self.last_key.replace(*key).unwrap_or(0));
        self.unlocked += usize::from(COMBINATION.get(self.unlocked) == Some(key));
        assert!(
            BUILD != PANICS || self.unlocked < COMBINATION.len(),
            "the safe is open"
        );
        self.tick(events);
    }

    fn tick(&mut self, _: &mut Vec<()>) {
        self.ticks += 1;
        assert!(BUILD != PANICS_EARLY || self.ticks != ODD_TICK, "worn out");
        self.coins += 1 + u32::from(BUILD == RULE_CHANGES && self.ticks == ODD_TICK);
        self.coins *= u32::from(!self.ticks.is_multiple_of(50));
    }

    fn is_milestone((): &()) -> bool {
        false
    }

    fn parts(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Purse {
            coins: u32,
        }

        parts.part("ticks", &self.ticks);
        parts.part("total", &self.total);
        parts.part("purse", &Purse { coins: self.coins });
    }

    fn view(&self, _: Side) {}

    fn summary(&self) -> Summary {
        Summary {
            outcome: Outcome::Unfinished,
            figures: vec![("coins", self.coins.into())],
        }
    }

    fn board(&self) -> String {
        self.total.to_string()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        BrokenInvariant::unless(self.coins == self.ticks % 50, "a tick pays one coin")
    }
}

impl<const BUILD: u8> Described for Keypad<BUILD> {
    type Sight<'a> = u32;

    fn sight(&self, _: Side) -> u32 {
        self.coins
    }
}

impl<const BUILD: u8> Generate for Keypad<BUILD> {
    fn generate(setup: &Setup<NoRules>, (): &()) -> Result<u32, GenerateError> {
        Ok(setup.seed.stream("total").next_u32())
    }
}

/// Presses a key at every tick but each tenth, and the combination as its 900th, 2,500th and 4,999th.
struct Typist {
    rng: Rng,
    turns: u32,
    presses: u32,
}

impl<const BUILD: u8> Bot<Keypad<BUILD>> for Typist {
    fn act(&mut self, (): &()) -> Option<u32> {
        self.turns += 1;
        if self.turns.is_multiple_of(10) {
            return None;
        }
        self.presses += 1;
        let special = [900, 2500, 4999]
            .iter()
            .position(|press| *press == self.presses);
        Some(special.map_or_else(
            || self.rng.below(self.presses.min(1000)),
            |nth| COMBINATION[nth],
        ))
    }
}

impl<const BUILD: u8> Bots for Keypad<BUILD> {
    const BOTS: &'static [BotKind<Self>] = &[BotKind {
        name: "default",
        about: "",
        new: |rng| {
            Box::new(Typist {
                rng,
                turns: 0,
                presses: 0,
            })
        },
    }];

    fn random_command((): &(), rng: &mut Rng) -> u32 {
        rng.below(1004)
    }
}
