//! Mine: go down a shaft, and dig out a few of its veins. You cannot go back up.

use std::sync::Arc;

use sameseed_sdk::kernel::rules::{Edition, Rules, RulesError, Whole};
use sameseed_sdk::kernel::{
    Awaits, BrokenInvariant, Described, Game, OptionError, Outcome, Parts, Rng, Setup, Side, Sides,
    Summary,
};
use sameseed_sdk::{Bot, BotKind, Bots, Generate, GenerateError};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each number carries its limits, so an absurd rules file is refused with the place named.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct MineRules {
    depth: Whole<1, 100>,
    digs: Whole<1, 100>,
    richest: Whole<1, 99>,
}

impl Rules for MineRules {
    const EDITIONS: &'static [Edition] = &[Edition {
        id: "mine-1",
        toml: "depth = 12\ndigs = 4\nrichest = 9",
    }];

    fn validate(&self) -> Result<(), RulesError> {
        Ok(())
    }
}

/// What the generator makes. It is logged, so playback needs no generator.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shaft {
    pub veins: Vec<u32>,
}

/// Each goes down one layer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub enum Command {
    Pass,
    Dig,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("the pick is worn out")]
    NoDigs,
    #[error("the shaft does not fit the rules")]
    BadShaft,
}

#[derive(Clone)]
pub struct Mine {
    rules: Arc<MineRules>,
    /// The veins that are still below, the nearest last.
    below: Option<Vec<u32>>,
    digs: u32,
    gold: u32,
}

/// The miner sees only the next vein.
#[derive(Serialize, JsonSchema)]
pub struct View {
    pub vein: u32,
    pub digs: u32,
    pub gold: u32,
}

impl Game for Mine {
    const NAME: &'static str = "mine";
    const SIDES: u8 = 1;

    type Rules = MineRules;
    type Request = ();
    type Content = Shaft;
    type Command = Command;
    type Refusal = Refusal;
    /// The gold that was dug on the way down a layer.
    type Event = u32;
    type View<'a> = View;

    fn new(setup: &Setup<MineRules>) -> Result<Self, OptionError> {
        setup.options.only(&[])?;
        Ok(Self {
            rules: Arc::clone(&setup.rules),
            below: None,
            digs: setup.rules.digs.count(),
            gold: 0,
        })
    }

    fn awaits(&self) -> Awaits<()> {
        match self.below.as_deref() {
            None => Awaits::Content(()),
            Some([]) => Awaits::Nothing,
            Some(_) => Awaits::Sides(Sides::only(Side::FIRST)),
        }
    }

    /// A recording is untrusted. A vein that passes this cannot make the gold overflow.
    fn check_content(&self, Shaft { veins }: &Shaft) -> Result<(), Refusal> {
        let fits = veins.len() == self.rules.depth.count() as usize
            && veins.iter().all(|vein| *vein <= self.rules.richest.count());
        fits.then_some(()).ok_or(Refusal::BadShaft)
    }

    fn install(&mut self, shaft: &Shaft, _: &mut Vec<u32>) {
        self.below = Some(shaft.veins.clone());
    }

    fn check(&self, _: Side, command: &Command) -> Result<(), Refusal> {
        match command {
            Command::Dig if self.digs == 0 => Err(Refusal::NoDigs),
            _ => Ok(()),
        }
    }

    fn apply(&mut self, _: Side, command: &Command, events: &mut Vec<u32>) {
        let vein = self.below.as_mut().and_then(Vec::pop).unwrap_or(0);
        let digs = u32::from(*command == Command::Dig);
        self.digs -= digs;
        self.gold += digs * vein;
        events.push(digs * vein);
    }

    /// It never awaits the clock.
    fn tick(&mut self, _: &mut Vec<u32>) {}

    fn is_milestone(_: &u32) -> bool {
        false
    }

    fn parts(&self, parts: &mut impl Parts) {
        parts.part("shaft", &self.below);
        parts.part("miner", &(self.digs, self.gold));
    }

    fn view(&self, _: Side) -> View {
        let vein = self.below.iter().flatten().last().copied().unwrap_or(0);
        let (digs, gold) = (self.digs, self.gold);
        View { vein, digs, gold }
    }

    fn summary(&self) -> Summary {
        Summary {
            outcome: match self.awaits() {
                Awaits::Nothing => Outcome::Finished,
                _ => Outcome::Unfinished,
            },
            figures: vec![("gold", self.gold.into()), ("digs", self.digs.into())],
        }
    }

    fn board(&self) -> String {
        String::from_iter(
            self.below
                .iter()
                .flatten()
                .rev()
                .map(|vein| format!("{vein} ")),
        )
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let most = (self.rules.digs.count() - self.digs) * self.rules.richest.count();
        BrokenInvariant::unless(self.gold <= most, "all the gold was dug")
    }
}

impl Described for Mine {
    type Sight<'a> = View;

    fn sight(&self, side: Side) -> View {
        self.view(side)
    }

    fn moves(&self, _: Side) -> Option<Vec<Command>> {
        Some(vec![Command::Pass, Command::Dig])
    }
}

impl Generate for Mine {
    fn generate(setup: &Setup<MineRules>, (): &()) -> Result<Shaft, GenerateError> {
        let (rules, mut rng) = (&setup.rules, setup.seed.stream("shaft"));
        let veins = (0..rules.depth.count()).map(|_| rng.below(rules.richest.count() + 1));
        let veins = veins.collect();
        Ok(Shaft { veins })
    }
}

struct Prospector;

impl Bot<Mine> for Prospector {
    fn act(&mut self, view: &View) -> Option<Command> {
        let is_worth_it = view.digs > 0 && view.vein >= 6;
        Some(if is_worth_it {
            Command::Dig
        } else {
            Command::Pass
        })
    }
}

impl Bots for Mine {
    const BOTS: &'static [BotKind<Self>] = &[BotKind {
        name: "default",
        about: "Digs every vein of 6 or more",
        new: |_| Box::new(Prospector),
    }];

    fn random_command(_: &View, rng: &mut Rng) -> Command {
        [Command::Pass, Command::Dig][rng.below(2) as usize].clone()
    }
}
