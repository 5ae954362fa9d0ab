//! A game for tests that awaits everything a game can, and can be given a bug on purpose.
//!
//! Each round has generated content, a simultaneous turn of two sides, and a run of the clock during
//! which both may give commands.

use std::sync::atomic::{AtomicU32, Ordering};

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

/// How long the clock runs in each round.
pub const RUN_STEPS: u32 = 50;
const ROUNDS: u32 = 3;
const HIGHEST_BID: u32 = 9;

/// What goes wrong at the end of the second round.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bug {
    /// It panics.
    Panic = 1,
    /// An invariant no longer holds.
    BrokenInvariant,
    /// The state depends on something outside it.
    Leak,
}

/// The game.
#[derive(Clone, Serialize)]
pub struct Relay {
    bug: Option<u32>,
    round: u32,
    prize: Option<u32>,
    /// Each side's last bid in this round.
    pub bids: [Option<u32>; 2],
    /// How far the clock has run in this round.
    pub steps: u32,
    /// The sum of each side's bids.
    pub totals: [u32; 2],
}

/// It has no numbers.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct NoRules {}

/// The only refusal.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the bid is too high")]
pub struct TooHigh;

impl Rules for NoRules {
    const EDITIONS: &'static [Edition] = &[Edition {
        id: "relay-1",
        toml: "",
    }];

    fn validate(&self) -> Result<(), RulesError> {
        Ok(())
    }
}

impl Relay {
    /// A new game of seed 1.
    pub fn header(bug: Option<Bug>) -> Header {
        let mut header = Header::new::<Self>(Seed::from(1));
        if let Some(bug) = bug {
            header.options.set("bug", bug as u32);
        }
        header
    }

    fn suffers(&self, bug: Bug) -> bool {
        self.round == 2 && self.bug == Some(bug as u32)
    }
}

impl Game for Relay {
    const NAME: &'static str = "relay";
    const SIDES: u8 = 2;

    type Rules = NoRules;
    type Request = u32;
    type Content = u32;
    type Command = u32;
    type Refusal = TooHigh;
    /// The end of a round.
    type Event = ();
    type View<'a> = (&'a Self, usize);

    fn new(setup: &Setup<NoRules>) -> Result<Self, OptionError> {
        Ok(Self {
            bug: setup.options.number("bug", 1..=3)?,
            round: 0,
            prize: None,
            bids: [None; 2],
            steps: 0,
            totals: [0; 2],
        })
    }

    fn awaits(&self) -> Awaits<u32> {
        let both = Sides::only(Side(0)).with(Side(1));
        let bidding = both
            .iter()
            .filter(|side| self.bids[usize::from(side.0)].is_none());
        match bidding.fold(Sides::NONE, Sides::with) {
            _ if self.round == ROUNDS => Awaits::Nothing,
            _ if self.prize.is_none() => Awaits::Content(self.round),
            Sides::NONE => Awaits::Clock(both),
            bidding => Awaits::Sides(bidding),
        }
    }

    fn check_content(&self, _prize: &u32) -> Result<(), TooHigh> {
        Ok(())
    }

    fn install(&mut self, prize: &u32, _events: &mut Vec<()>) {
        self.prize = Some(*prize);
    }

    fn check(&self, _side: Side, bid: &u32) -> Result<(), TooHigh> {
        (*bid <= HIGHEST_BID).then_some(()).ok_or(TooHigh)
    }

    fn apply(&mut self, side: Side, bid: &u32, _events: &mut Vec<()>) {
        self.bids[usize::from(side.0)] = Some(*bid);
        self.totals[usize::from(side.0)] += bid;
    }

    fn tick(&mut self, events: &mut Vec<()>) {
        static LEAK: AtomicU32 = AtomicU32::new(0);

        self.steps += 1;
        if self.steps < RUN_STEPS {
            return;
        }
        (self.round, self.prize, self.bids, self.steps) = (self.round + 1, None, [None; 2], 0);
        events.push(());

        assert!(!self.suffers(Bug::Panic), "the baton was dropped");
        if self.suffers(Bug::Leak) {
            self.totals[0] += LEAK.fetch_add(1, Ordering::Relaxed);
        }
    }

    fn is_milestone((): &()) -> bool {
        true
    }

    fn parts(&self, parts: &mut impl Parts) {
        parts.part("relay", self);
    }

    fn view(&self, side: Side) -> Self::View<'_> {
        (self, side.0.into())
    }

    fn summary(&self) -> Summary {
        Summary {
            outcome: Outcome::Unfinished,
            figures: vec![("round", self.round.into())],
        }
    }

    fn board(&self) -> String {
        format!("{:?}", self.bids)
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        BrokenInvariant::unless(!self.suffers(Bug::BrokenInvariant), "the baton is held")
    }
}

impl Described for Relay {
    type Sight<'a> = Option<u32>;

    fn sight(&self, _: Side) -> Option<u32> {
        self.prize
    }
}

impl Generate for Relay {
    fn generate(setup: &Setup<NoRules>, round: &u32) -> Result<u32, GenerateError> {
        Ok(setup.seed.stream(round).below(100))
    }
}

/// Bids 1, and raises that to 2 after the fifth step of the clock.
struct Raiser;

impl Bot<Relay> for Raiser {
    fn act(&mut self, (relay, side): &(&Relay, usize)) -> Option<u32> {
        match (relay.bids[*side], relay.steps) {
            (None, _) => Some(1),
            (Some(1), 5) => Some(2),
            _ => None,
        }
    }
}

impl Bots for Relay {
    const BOTS: &'static [BotKind<Self>] = &[BotKind {
        name: "default",
        about: "Raises its bid once",
        new: |_| Box::new(Raiser),
    }];

    fn random_command(_view: &Self::View<'_>, rng: &mut Rng) -> u32 {
        rng.below(2 * HIGHEST_BID)
    }
}
