//! The shape of Caverns' rules file. `caverns-2.toml` explains each value.

#![expect(missing_docs, reason = "the rules file documents each field")]

mod descent;
mod validation;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use self::descent::{
    Act, Deed, DescentRules, FeatRules, GrowthRules, HarmRules, Knack, Knacks, PerkKind, Power,
    StratumKind, SupplyKind, Trait, TrapKind, VaultKind, Ways,
};
use super::Depth;
use crate::math::Fixed;
use crate::rules::{self, Decimal, Edition, Key, RulesError, Whole};

const MOST_KINDS: usize = 64;
const MOST_BANES: usize = 16;

type Share = Decimal<0, 1>;
type Weight = Whole<0, 10_000>;
type Amount = Whole<0, 10_000>;
type Strength = Whole<1, 10_000>;
type DepthNumber = Whole<1, 999>;
type Sight = Whole<1, 10>;

/// All of Caverns' numbers and content.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    pub cave: CaveRules,
    pub depth: DepthRules,
    pub hero: HeroRules,
    pub combat: CombatRules,
    pub loot: LootRules,
    pub score: ScoreRules,
    pub shop: ShopRules,
    pub weapons: BTreeMap<Key, WeaponKind>,
    pub armours: BTreeMap<Key, ArmourKind>,
    pub monsters: BTreeMap<Key, MonsterKind>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub descent: Option<DescentRules>,
}

/// The generator's settings.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CaveRules {
    pub rock: Share,
    pub threshold: Whole<0, 9>,
    pub count_centre: bool,
    pub passes: Whole<0, 12>,
    pub smoothing_passes: Whole<0, 6>,
    pub least_pocket: Whole<1, 2500>,
    pub chests: Share,
    pub monsters: Share,
    pub camp_chance: Share,
    pub safe_tiles: Amount,
}

/// How danger and loot grow.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DepthRules {
    pub tiles: Strength,
    pub monster_health: Decimal<0, 10>,
    pub monster_damage: Decimal<0, 10>,
    pub gold: Decimal<0, 10>,
}

/// The player's character.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct HeroRules {
    pub health: Strength,
    pub weapon: Key,
    pub armour: Key,
    pub potions: Amount,
    pub sight: Sight,
    pub(crate) walking_heals: Share,
    pub(crate) waiting_heals: Share,
    pub potion_heals: Share,
    pub(crate) gold_dropped: Share,
}

/// The formula of a blow.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CombatRules {
    pub(crate) armour_effect: Share,
    pub(crate) armour_multiplier: Decimal<0, 10>,
    pub stun_chance: Share,
    pub bane_multiplier: Decimal<1, 10>,
}

impl CombatRules {
    /// The damage that one point of armour stops.
    pub fn absorption(&self) -> Fixed {
        self.armour_effect.get() * self.armour_multiplier.get()
    }
}

/// What chests and monsters hold.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LootRules {
    pub(crate) most_draws: Whole<1, 8>,
    pub(crate) gold_weight: Weight,
    pub(crate) least_gold: Strength,
    pub(crate) most_gold: Strength,
    pub(crate) potion_weight: Weight,
    pub bonus: Decimal<0, 10>,
    pub(crate) salvage_gold: Amount,
}

/// What counts toward the score, besides gold and monsters.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScoreRules {
    pub per_depth: Amount,
    pub per_death: Amount,
}

/// What a camp sells.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ShopRules {
    pub potion: WareRules,
    pub(crate) vigour: WareRules,
    pub(crate) whetstone: WareRules,
    pub padding: WareRules,
}

/// One thing for sale.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WareRules {
    pub amount: Whole<1, 100>,
    pub price: Strength,
    pub(crate) price_rise: Amount,
}

/// A kind of weapon.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WeaponKind {
    #[serde(skip_serializing)]
    pub name: String,
    pub damage: Strength,
    pub weight: Weight,
    #[serde(default)]
    pub from_depth: DepthNumber,
    #[serde(default)]
    pub bane_of: Vec<Key>,
    #[serde(default, skip_serializing_if = "Knacks::is_empty")]
    pub knacks: Knacks,
}

/// A kind of armour.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ArmourKind {
    #[serde(skip_serializing)]
    pub name: String,
    pub points: Amount,
    pub weight: Weight,
    #[serde(default)]
    pub from_depth: DepthNumber,
    #[serde(default, skip_serializing_if = "Knacks::is_empty")]
    pub knacks: Knacks,
}

/// A kind of monster, with its figures at depth 1.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MonsterKind {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(skip_serializing)]
    pub letter: char,
    #[serde(default, skip_serializing)]
    pub about: String,
    pub family: Key,
    pub health: Strength,
    pub damage: Strength,
    #[serde(default)]
    pub armour: Amount,
    pub sight: Sight,
    #[serde(default)]
    pub pace: Whole<0, 4>,
    #[serde(default)]
    pub(crate) stamina: Whole<0, 1000>,
    pub loot: Share,
    pub points: Amount,
    pub weight: Weight,
    #[serde(default)]
    pub from_depth: DepthNumber,
    pub to_depth: Option<DepthNumber>,
    #[serde(default, skip_serializing_if = "Ways::is_plain")]
    pub ways: Ways,
}

impl MonsterKind {
    /// Whether it stays where it is, and strikes at whoever enters its sight.
    pub fn is_guard(&self) -> bool {
        self.pace.get() == 0
    }

    /// Whether it is found at a depth.
    pub fn lives_at(&self, Depth(depth): Depth) -> bool {
        self.from_depth.get() <= depth && self.to_depth.is_none_or(|last| depth <= last.get())
    }
}

impl rules::Rules for Rules {
    const EDITIONS: &'static [Edition] = &[
        Edition {
            id: "caverns-1",
            toml: include_str!("../caverns-1.toml"),
        },
        Edition {
            id: "caverns-2",
            toml: include_str!("../caverns-2.toml"),
        },
    ];

    fn validate(&self) -> Result<(), RulesError> {
        rules::check_count("weapons", self.weapons.len(), MOST_KINDS)?;
        rules::check_count("armours", self.armours.len(), MOST_KINDS)?;
        rules::check_count("monsters", self.monsters.len(), MOST_KINDS)?;
        rules::check_key("hero.weapon", self.hero.weapon, &self.weapons)?;
        rules::check_key("hero.armour", self.hero.armour, &self.armours)?;
        rules::check_at_most("cave.chests", self.cave.chests.get(), 10)?;
        rules::check_at_most("cave.monsters", self.cave.monsters.get(), 10)?;

        // Past these, a fight might never end.
        let absorption = "combat.armour_effect times combat.armour_multiplier";
        rules::check_at_most(absorption, self.combat.absorption(), 90)?;
        rules::check_at_most("combat.stun_chance", self.combat.stun_chance.get(), 90)?;

        if self.loot.least_gold > self.loot.most_gold {
            let problem = "it is more than loot.most_gold";
            return Err(RulesError::invalid("loot.least_gold", problem));
        }
        match &self.descent {
            Some(descent) => self.validate_descent(descent)?,
            None => self.validate_first_edition()?,
        }
        self.weapons
            .iter()
            .try_for_each(|(key, weapon)| self.validate_banes(*key, &weapon.bane_of))
    }
}

impl Rules {
    /// What `caverns-2` adds.
    ///
    /// # Panics
    /// Under `caverns-1`, where nothing exists that would need it.
    pub fn second(&self) -> &DescentRules {
        (self.descent.as_ref()).expect("only a descent has strata, supplies, perks and traps")
    }

    fn validate_banes(&self, weapon: Key, banes: &[Key]) -> Result<(), RulesError> {
        let place = format!("weapons.{weapon}.bane_of");
        if !banes.is_empty() {
            rules::check_count(&place, banes.len(), MOST_BANES)?;
        }

        let families = self.monsters.values().map(|kind| (kind.family, ()));
        let families = families.collect();
        banes
            .iter()
            .try_for_each(|family| rules::check_key(&place, *family, &families))
    }
}
