//! How a turn goes in `caverns-2`: one hero or two, and fights by rounds on ground that takes part.
//!
//! A hero's command is carried out in `orders`. In the `rounds` that follow, monsters do what they
//! showed that they would (`moves`), the `elements` spread, and the monsters decide again (`minds`).
//! Supplies, traps and monsters' powers are all `acts`, and all damage passes through `harm`.

mod acts;
mod blows;
mod body;
mod condition;
mod creatures;
mod elements;
mod fixtures;
mod ground;
mod harm;
mod kit;
mod lairs;
mod minds;
mod moves;
mod orders;
mod outlook;
mod rounds;
#[cfg(test)]
mod tests;
mod threats;
mod view;

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Serialize, Serializer};

pub use self::acts::Source;
pub use self::body::{Body, Intent, Role};
pub use self::condition::{Condition, Status, Who};
pub use self::elements::{Air, Cloud, Element};
pub use self::fixtures::Treasure;
pub(super) use self::ground::Furnishing;
pub use self::ground::{Fixture, GroundPlan, Surface, Vault, VaultCell};
pub(super) use self::harm::more;
pub use self::harm::{Cause, Hit};
pub use self::kit::{Kit, Stance};
pub use self::lairs::lairs;
pub use self::outlook::Outlook;
pub use self::threats::Threat;

use super::{Command, Rules};
use crate::grid::Tile;
use crate::{Seed, Side};

/// What kind of game it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Mode {
    /// The prize wins it, and death ends it.
    Descent,
    /// Death is a setback, and only a limit on turns ends it.
    Endless,
    /// Death is a setback, and the first seal wins it.
    Tutorial,
}

/// How a descent ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Fate {
    /// With what it was for.
    Won,
    /// With no hero standing.
    Slain(Cause),
}

/// A stratum's boss, as the map shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
struct Lair {
    /// Where it is. That is the middle of its lair until it is roused.
    boss: Tile,
    is_slain: bool,
}

/// The state that `caverns-1` has no use for.
#[derive(Clone, Serialize)]
pub(super) struct Descent {
    pub fate: Option<Fate>,
    lairs: Vec<Lair>,
    /// Where the prize is, from when its region is generated until it is taken.
    prize: Option<Tile>,
    keys: u32,
    #[serde(serialize_with = "as_list")]
    clouds: BTreeMap<Tile, Cloud>,
    /// The turn on which the last seal was won.
    sealed_turn: u32,
    /// How many monsters have been summoned or split off.
    spawned: i32,
    /// What last felled a hero.
    last_cause: Option<Cause>,
    /// The command of one of two heroes, until the other has given one.
    pub order: Option<(Side, Command)>,
    /// Acts that others have set off. It is empty between commands.
    #[serde(skip)]
    aftermath: VecDeque<acts::Casting>,
    /// Only an [`Outlook`] has them other than by chance.
    #[serde(skip)]
    stuns: outlook::Stuns,
}

fn as_list<S: Serializer>(clouds: &BTreeMap<Tile, Cloud>, to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(clouds)
}

impl Descent {
    pub fn new(seed: &Seed, rules: &Rules) -> Self {
        let middles = lairs(seed, rules);
        let lair = |boss: &Tile| Lair {
            boss: *boss,
            is_slain: false,
        };
        Self {
            fate: None,
            lairs: middles.iter().map(lair).collect(),
            prize: None,
            keys: 0,
            clouds: BTreeMap::new(),
            sealed_turn: 0,
            spawned: 0,
            last_cause: None,
            order: None,
            aftermath: VecDeque::new(),
            stuns: outlook::Stuns::default(),
        }
    }
}
