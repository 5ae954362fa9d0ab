//! The rules that `caverns-2` adds. `caverns-2.toml` explains each value.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Amount, Share, Weight};
use crate::caverns::{Element, Status, Surface};
use crate::rules::{Key, Whole};

type Rounds = Whole<1, 50>;
type Percent = Whole<0, 1000>;

/// What gear or a perk changes, and by how much.
pub type Knacks = BTreeMap<Knack, Whole<-100, 500>>;

/// Fights by rounds, the ground, and the way down.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DescentRules {
    pub depths_per_stratum: Whole<1, 10>,
    pub order: Vec<Key>,
    pub vault_chance: Share,
    pub patience_turns: Whole<1, 1_000_000>,
    pub hunter_turns: Whole<1, 1000>,
    pub growth: GrowthRules,
    pub harm: HarmRules,
    pub score: FeatRules,
    pub strata: BTreeMap<Key, StratumKind>,
    pub supplies: BTreeMap<Key, SupplyKind>,
    pub perks: BTreeMap<Key, PerkKind>,
    pub traps: BTreeMap<Key, TrapKind>,
    pub vaults: BTreeMap<Key, VaultKind>,
}

/// What a hero gains and carries.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GrowthRules {
    pub health_per_perk: Whole<0, 100>,
    pub seal_heals: Share,
    pub first_supplies: Vec<Key>,
    pub most_carried: Whole<1, 99>,
    pub most_gear: Whole<1, 9>,
    pub outgrown_by: Whole<1, 999>,
    pub kill_gold: Whole<1, 1000>,
}

/// What hurts, besides a plain blow.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct HarmRules {
    pub wounds: Share,
    pub ambush: Percent,
    pub burning: Amount,
    pub poison: Amount,
    pub explosion: Amount,
    pub collision: Amount,
    pub fall: Share,
    pub toll: Share,
    pub revival: Share,
    pub pair_health: Percent,
}

/// What a descent adds to the score.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FeatRules {
    pub per_seal: Amount,
    pub prize: Amount,
    pub par_turns: Amount,
}

/// A ring of depths with a character of its own.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StratumKind {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(skip_serializing)]
    pub about: String,
    #[serde(skip_serializing)]
    pub colour: [u8; 3],
    pub extra_rock: Whole<-50, 50>,
    pub grain: [Whole<1, 10>; 2],
    #[serde(default)]
    pub hall_tiles: Whole<0, 50>,
    pub patches: BTreeMap<Surface, Whole<0, 30>>,
    #[serde(default)]
    pub dark_patches: Whole<0, 30>,
    pub traps: BTreeMap<Key, Whole<0, 20>>,
    pub boss: Key,
    pub lair: Key,
}

/// Something that is used up.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SupplyKind {
    #[serde(skip_serializing)]
    pub name: String,
    pub weight: Weight,
    pub act: Act,
}

/// A lasting gift.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PerkKind {
    #[serde(skip_serializing)]
    pub name: String,
    pub school: Key,
    pub knacks: Knacks,
}

/// A plate that goes off once, or a vent that goes off again and again.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TrapKind {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(default)]
    pub every: Whole<0, 50>,
    pub act: Act,
}

impl TrapKind {
    /// Whether it goes off once, under whoever steps on it, and not by itself.
    pub fn is_plate(&self) -> bool {
        self.every.get() == 0
    }
}

/// A built room, drawn as text.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct VaultKind {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(skip_serializing)]
    pub about: String,
    #[serde(default)]
    pub weight: Weight,
    #[serde(default)]
    pub keys_outside: Whole<0, 4>,
    #[serde(default)]
    pub levers_outside: Whole<0, 4>,
    pub trap: Option<Key>,
    pub rows: Vec<String>,
}

/// What a supply, a trap or a monster's power does, and where.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Act {
    #[serde(default)]
    pub range: Whole<0, 8>,
    #[serde(default)]
    pub radius: Whole<0, 4>,
    #[serde(default)]
    pub line: bool,
    pub does: Vec<Deed>,
}

impl Act {
    /// Whether it brings more monsters.
    pub fn summons(&self) -> bool {
        self.does.iter().any(|deed| matches!(deed, Deed::Summon(_)))
    }

    /// Whether it heals.
    pub fn heals(&self) -> bool {
        self.does.iter().any(|deed| matches!(deed, Deed::Heal(_)))
    }

    /// The points of its blows and shocks, at depth 1.
    pub fn damage(&self) -> i32 {
        let points = self.does.iter().map(|deed| match deed {
            Deed::Hurt(points) | Deed::Shock(points) => points.get(),
            _ => 0,
        });
        points.sum()
    }

    /// The points of its shocks alone.
    pub fn shock(&self) -> i32 {
        let points = self.does.iter().map(|deed| match deed {
            Deed::Shock(points) => points.get(),
            _ => 0,
        });
        points.sum()
    }

    /// Whether one would rather not be where it lands.
    pub fn is_harmful(&self) -> bool {
        self.does.iter().any(|deed| match deed {
            Deed::Hurt(_) | Deed::Shock(_) | Deed::Spill(_) | Deed::Push(_) => true,
            Deed::Afflict(status, _) => status.is_ill(),
            _ => false,
        })
    }
}

/// One part of an [`Act`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Deed {
    Hurt(Amount),
    Shock(Amount),
    Spill(Element),
    Push(Whole<-8, 8>),
    Afflict(Status, Rounds),
    Heal(Share),
    Summon(Key),
    Cure,
    Leap,
    Swap,
    Survey,
    Rouse,
    Perish,
}

/// How a kind of monster behaves.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Ways {
    pub companions: Whole<0, 5>,
    pub traits: BTreeSet<Trait>,
    pub touch: Vec<Deed>,
    pub trail: Option<Element>,
    pub dying: Option<Act>,
    pub powers: Vec<Power>,
}

impl Ways {
    /// Whether it only walks up and strikes, as every monster of `caverns-1` does.
    pub(super) fn is_plain(&self) -> bool {
        let has_acts = self.dying.is_some() || !self.powers.is_empty() || !self.touch.is_empty();
        !has_acts && self.companions.get() == 0 && self.traits.is_empty() && self.trail.is_none()
    }
}

/// An act that a monster shows before it does it.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Power {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(default)]
    pub windup: Whole<1, 5>,
    pub rest: Whole<0, 50>,
    #[serde(default)]
    pub homing: bool,
    #[serde(default)]
    pub when_hurt: bool,
    pub act: Act,
}

/// Something that sets a kind of monster apart.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Trait {
    Flies,
    Swims,
    Weaves,
    Fiery,
    Breathless,
    Nightsighted,
    Heavy,
    Sleeps,
    Lurks,
    Mimics,
    Skittish,
    Flits,
    Steals,
    Splits,
    Regenerates,
    Rises,
    Shelled,
    Spiked,
    Drains,
    Mobs,
}

/// Something about a hero that gear and perks change.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Knack {
    Health,
    Damage,
    Armour,
    Reach,
    Sweep,
    Knock,
    Ambush,
    Ignite,
    Venom,
    Spark,
    Stun,
    Leech,
    Thorns,
    Brace,
    Momentum,
    Fury,
    Stealth,
    Vanish,
    Nightsight,
    Fireproof,
    Gasproof,
    Surefooted,
    Steady,
    Alchemy,
    Thrift,
    Splash,
    Pyre,
    Scavenge,
    Mending,
    SecondWind,
}
