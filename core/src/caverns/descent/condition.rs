//! What heroes and monsters alike suffer: statuses that pass, and armour that is spent.

use alloc::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize, Serializer};

use super::harm::HALF;
use crate::Side;
use crate::caverns::combat::softened;
use crate::caverns::{Health, MonsterId};
use crate::math::Fixed;

/// A hero or a monster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Who {
    /// The hero of a side.
    Hero(Side),
    /// A monster.
    Monster(MonsterId),
}

/// Something that lasts some rounds.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// It is hurt each round, is seen in the dark, and sets fire to what it stands on.
    Burning,
    /// It is hurt each round.
    Poisoned,
    /// It cannot walk.
    Held,
    /// It can neither walk nor strike.
    Dazed,
    /// A monster turns on other monsters.
    Maddened,
    /// A hero acts twice in each round.
    Hasted,
    /// It takes half of all damage.
    Warded,
    /// Its blows do double damage.
    Mighty,
    /// No monster sees a hero, until it strikes.
    Unseen,
    /// It is above water, plates and chasms.
    Floating,
    /// It does not burn.
    Fireproof,
}

impl Status {
    /// Every status.
    pub const ALL: [Self; 11] = [
        Self::Burning,
        Self::Poisoned,
        Self::Held,
        Self::Dazed,
        Self::Maddened,
        Self::Hasted,
        Self::Warded,
        Self::Mighty,
        Self::Unseen,
        Self::Floating,
        Self::Fireproof,
    ];

    /// Whether one would rather be without it.
    pub fn is_ill(self) -> bool {
        self <= Self::Maddened
    }
}

/// How someone stands, apart from health.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Condition {
    /// The rounds that are left of each status.
    #[serde(serialize_with = "by_name")]
    #[schemars(with = "BTreeMap<Status, u8>")]
    statuses: [u8; Status::ALL.len()],
    /// The armour spent in the last round and in this one.
    spent: [Health; 2],
}

fn by_name<S: Serializer>(rounds: &[u8; 11], serializer: S) -> Result<S::Ok, S::Error> {
    let statuses = Status::ALL.into_iter().zip(*rounds);
    BTreeMap::from_iter(statuses.filter(|(_, rounds)| *rounds > 0)).serialize(serializer)
}

impl Condition {
    /// The rounds that are left of a status.
    pub fn rounds(&self, status: Status) -> u8 {
        self.statuses[status as usize]
    }

    /// Whether a status is in force.
    pub fn has(&self, status: Status) -> bool {
        self.rounds(status) > 0
    }

    /// The statuses in force.
    pub fn statuses(&self) -> impl Iterator<Item = Status> + use<> {
        let condition = *self;
        Status::ALL.into_iter().filter(move |it| condition.has(*it))
    }

    /// What is left of some points of armour.
    pub fn unspent(&self, armour: Health) -> Health {
        (armour - self.spent[0] - self.spent[1]).max(Health::ZERO)
    }

    /// Whether it cannot walk.
    pub fn is_rooted(&self) -> bool {
        self.has(Status::Held) || self.has(Status::Dazed)
    }

    pub(super) fn set(&mut self, status: Status, rounds: u8) {
        self.statuses[status as usize] = rounds;
    }

    /// Spends armour on a blow, and gives the damage that gets through.
    pub(super) fn absorb(&mut self, damage: Health, armour: Health, absorption: Fixed) -> Health {
        let (used, dealt) = softened(damage, self.unspent(armour), absorption);
        self.spent[1] += used;
        dealt
    }

    /// What a ward leaves of some damage.
    pub(super) fn warded(&self, damage: Health) -> Health {
        match self.has(Status::Warded) {
            true => damage.times(HALF),
            false => damage,
        }
    }

    pub(super) fn pass_round(&mut self) {
        self.statuses = self.statuses.map(|rounds| rounds.saturating_sub(1));
        self.spent = [self.spent[1], Health::ZERO];
    }
}
