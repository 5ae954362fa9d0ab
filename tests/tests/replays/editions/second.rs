//! The example game as its second release would have it. Veins are richer and one is lucky, digging
//! twice in a row pays a bonus, and there is a command to sharpen the pick.

use std::sync::Arc;

use sameseed_ai::{Bot, BotKind, Bots};
use sameseed_core::rules::{Edition, Rules, RulesError, Whole};
use sameseed_core::*;
use sameseed_gen::{Generate, GenerateError};
use serde::{Deserialize, Serialize};

use super::first;

/// The release follows `docs/compatibility.md`.
pub const CAREFUL: u8 = 0;
/// Its generator does the new thing under any rules.
pub const SWITCHES_IGNORED: u8 = 1;
/// Its new state is in every hash.
pub const STATE_ALWAYS_HASHED: u8 = 2;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MineRules {
    depth: Whole<1, 100>,
    digs: Whole<1, 100>,
    richest: Whole<1, 99>,
    #[serde(default, skip_serializing_if = "is_default")]
    extras: Extras,
}

/// All that the edition adds to the rules. The defaults are the old behaviour.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Extras {
    lucky_vein: bool,
    streak_bonus: Whole<0, 99>,
    sharpening: bool,
}

impl Rules for MineRules {
    const EDITIONS: &'static [Edition] = &[
        Edition {
            ..first::MineRules::EDITIONS[0]
        },
        Edition {
            id: "mine-2",
            toml: "depth = 12\ndigs = 4\nrichest = 12\n\
                   [extras]\nlucky_vein = true\nstreak_bonus = 2\nsharpening = true",
        },
    ];

    fn validate(&self) -> Result<(), RulesError> {
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shaft {
    veins: Vec<u32>,
    #[serde(
        default,
        skip_serializing_if = "is_default",
        deserialize_with = "sameseed_kernel::later_field"
    )]
    lucky: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Command {
    Pass,
    Dig,
    Sharpen,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("that is not allowed")]
pub struct Refusal;

/// All that the edition adds to the state. It stays at its default under the old rules.
#[derive(Clone, Default, PartialEq, Serialize)]
struct Fortune {
    lucky: Option<u32>,
    bonus: u32,
}

#[derive(Clone, Serialize)]
pub struct Miner {
    digs: u32,
    gold: u32,
    #[serde(skip_serializing_if = "is_default")]
    fortune: Fortune,
}

#[derive(Clone)]
pub struct Mine<const CARE: u8> {
    rules: Arc<MineRules>,
    below: Option<Vec<u32>>,
    miner: Miner,
}

impl<const CARE: u8> Game for Mine<CARE> {
    const NAME: &'static str = "mine";
    const SIDES: u8 = 1;

    type Rules = MineRules;
    type Request = ();
    type Content = Shaft;
    type Command = Command;
    type Refusal = Refusal;
    type Event = ();
    type View<'a> = &'a Self;

    fn new(setup: &Setup<MineRules>) -> Result<Self, OptionError> {
        let (digs, gold, fortune) = (setup.rules.digs.count(), 0, Fortune::default());
        Ok(Self {
            rules: Arc::clone(&setup.rules),
            below: None,
            miner: Miner {
                digs,
                gold,
                fortune,
            },
        })
    }

    fn awaits(&self) -> Awaits<()> {
        match self.below.as_deref() {
            None => Awaits::Content(()),
            Some([]) => Awaits::Nothing,
            Some(_) => Awaits::Sides(Sides::only(Side::FIRST)),
        }
    }

    fn check_content(&self, Shaft { veins, lucky }: &Shaft) -> Result<(), Refusal> {
        let fits = veins.len() == self.rules.depth.count() as usize
            && veins.iter().all(|vein| *vein <= self.rules.richest.count())
            && lucky.is_some() == self.rules.extras.lucky_vein;
        fits.then_some(()).ok_or(Refusal)
    }

    fn install(&mut self, shaft: &Shaft, _: &mut Vec<()>) {
        (self.below, self.miner.fortune.lucky) = (Some(shaft.veins.clone()), shaft.lucky);
    }

    fn check(&self, _: Side, command: &Command) -> Result<(), Refusal> {
        let is_allowed = match command {
            Command::Pass => true,
            Command::Dig => self.miner.digs > 0,
            Command::Sharpen => self.rules.extras.sharpening && self.miner.digs == 0,
        };
        is_allowed.then_some(()).ok_or(Refusal)
    }

    fn apply(&mut self, _: Side, command: &Command, _: &mut Vec<()>) {
        let (below, miner) = (self.below.as_mut().unwrap(), &mut self.miner);
        let vein = below.pop().unwrap();
        let is_lucky = miner.fortune.lucky == Some(below.len() as u32);
        let bonus = std::mem::take(&mut miner.fortune.bonus);
        match command {
            Command::Pass => {}
            Command::Sharpen => miner.digs += 1,
            Command::Dig => {
                miner.digs -= 1;
                miner.gold += (vein << u32::from(is_lucky)) + bonus;
                miner.fortune.bonus = self.rules.extras.streak_bonus.count();
            }
        }
    }

    fn tick(&mut self, _: &mut Vec<()>) {}

    fn is_milestone((): &()) -> bool {
        false
    }

    fn parts(&self, parts: &mut impl Parts) {
        parts.part("shaft", &self.below);
        parts.part("miner", &self.miner);
        if CARE == STATE_ALWAYS_HASHED {
            parts.part("fortune", &self.miner.fortune);
        }
    }

    fn view(&self, _: Side) -> &Self {
        self
    }

    fn summary(&self) -> Summary {
        Summary {
            outcome: Outcome::Unfinished,
            figures: vec![("gold", self.miner.gold.into())],
        }
    }

    fn board(&self) -> String {
        format!("{:?}", self.below)
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let is_within = self.miner.digs <= self.rules.digs.count();
        BrokenInvariant::unless(is_within, "the pick is no better than new")
    }
}

impl<const CARE: u8> Generate for Mine<CARE> {
    fn generate(setup: &Setup<MineRules>, (): &()) -> Result<Shaft, GenerateError> {
        let (rules, mut rng) = (&setup.rules, setup.seed.stream("shaft"));
        let veins = (0..rules.depth.count()).map(|_| rng.below(rules.richest.count() + 1));
        // A stream of its own, so that the veins are drawn as they were.
        let lucky = || setup.seed.stream("luck").below(rules.depth.count());
        Ok(Shaft {
            veins: veins.collect(),
            lucky: (rules.extras.lucky_vein || CARE == SWITCHES_IGNORED).then(lucky),
        })
    }
}

struct Prospector;

impl<const CARE: u8> Bot<Mine<CARE>> for Prospector {
    fn act(&mut self, mine: &&Mine<CARE>) -> Option<Command> {
        let is_rich = mine.below.as_ref()?.last() >= Some(&6);
        let wishes = [Command::Sharpen]
            .into_iter()
            .chain(is_rich.then_some(Command::Dig));
        let mut wishes = wishes.chain([Command::Pass]);
        wishes.find(|command| mine.check(Side::FIRST, command).is_ok())
    }
}

impl<const CARE: u8> Bots for Mine<CARE> {
    const BOTS: &'static [BotKind<Self>] = &[BotKind {
        name: "default",
        about: "Digs rich veins, and sharpens a worn pick",
        new: |_| Box::new(Prospector),
    }];

    fn random_command(_: &&Self, rng: &mut Rng) -> Command {
        [Command::Pass, Command::Dig, Command::Sharpen][rng.below(3) as usize].clone()
    }
}
