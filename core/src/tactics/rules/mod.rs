//! The shape of Tactics' rules file. `tactics-2.toml` explains each value.

#![expect(missing_docs, reason = "the rules file documents each field")]

mod tower;
mod traits;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use self::tower::{
    ArmsRules, EstimateRules, FitnessRules, MissionRules, SignRules, SkillRules, TowerRules,
};
pub use self::traits::{Build, ClassTraits, Effect, Skill, WeaponTraits};

use super::floor::Nature;
use super::map::Terrain;
use super::unit::{Stats, Unit, UnitId};
use crate::Rng;
use crate::math::Fixed;
use crate::rules::{self, Decimal, Edition, Key, RulesError, Whole, require};

const MOST_KINDS: usize = 64;

type Percent = Whole<0, 100>;
type Gold = Whole<0, 100_000>;
type Share = Decimal<0, 1>;
type FloorNumber = Whole<1, 9999>;

/// All of Tactics' numbers and content.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    pub party: PartyRules,
    pub combat: CombatRules,
    pub growth: GrowthRules,
    pub camp: CampRules,
    pub terrain: TerrainRules,
    pub map: MapRules,
    pub army: ArmyRules,
    pub breeding: BreedingRules,
    pub difficulty: DifficultyRules,
    pub(crate) adaptive: AdaptiveRules,
    pub classes: BTreeMap<Key, Class>,
    pub weapons: BTreeMap<Key, Weapon>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tower: Option<TowerRules>,
}

/// Who climbs.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PartyRules {
    pub classes: Vec<Vec<Key>>,
    pub most: Whole<1, 16>,
    pub items: Whole<1, 5>,
    #[serde(skip_serializing)]
    pub names: Vec<String>,
}

/// Fights and turns.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CombatRules {
    pub(crate) double_speed: Whole<1, 100>,
    pub(crate) critical_multiplier: Whole<1, 10>,
    pub rewinds: Whole<0, 20>,
    pub turn_limit: Whole<1, 500>,
}

/// Experience and levels.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GrowthRules {
    pub variation: Whole<0, 10>,
    pub per_level: Whole<1, 250>,
    pub(crate) for_a_blow: Whole<0, 250>,
    pub(crate) for_a_kill: Whole<0, 250>,
    pub(crate) for_a_boss: Whole<0, 250>,
    pub(crate) for_healing: Whole<0, 250>,
    pub(crate) for_a_floor: Whole<0, 250>,
}

/// Gold, and what it buys.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CampRules {
    pub gold: Gold,
    pub(crate) gold_for_a_floor: Gold,
    pub(crate) gold_for_a_kill: Gold,
    pub(crate) gold_for_a_rout: Gold,
    pub resale: Percent,
    pub recruits: Whole<0, 4>,
    pub(crate) recruit_price: Gold,
    pub(crate) recruit_price_per_level: Gold,
}

/// The terrains that can be crossed.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TerrainRules {
    pub plains: Footing,
    pub woods: Footing,
    pub river: Footing,
    pub bridge: Footing,
    pub fort: Footing,
}

/// What a terrain does for whoever is on it.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Footing {
    pub cost: Whole<1, 8>,
    #[serde(default)]
    pub defence: Whole<0, 20>,
    #[serde(default)]
    pub heals: Percent,
}

/// The map generator's settings.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MapRules {
    pub most_bend: Whole<0, 8>,
    pub bridges: Percent,
    pub uncrossable: [Whole<0, 35>; 2],
    pub mountains: [Percent; 2],
    pub coast: Vec<[Percent; 2]>,
    pub new_cluster: Whole<1, 100>,
    pub woods: Whole<0, 60>,
    pub forts: [Whole<0, 30>; 2],
}

/// How an enemy army is raised and placed.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ArmyRules {
    pub size: [Whole<1, 40>; 2],
    pub boss_levels: Whole<0, 20>,
    pub distance: [Whole<2, 30>; 2],
    pub ruthless_chance: Share,
    pub tactician_from_floor: FloorNumber,
    pub tactician_chance: Share,
}

/// The genetic algorithm's settings.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BreedingRules {
    pub pairs: Whole<1, 20>,
    pub spread: Share,
    pub mutation: Mutation,
    pub widen_every: Whole<1, 10>,
    pub widen_by: Share,
}

/// The chance of each mutation of a child, in percent.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Mutation {
    pub nature: Percent,
    pub ruthless: Percent,
    pub army: Percent,
    pub map: Percent,
}

/// The curve that floors are bred to, and the weights of the estimate.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DifficultyRules {
    pub curve: Vec<Share>,
    pub period: Whole<1, 50>,
    pub rise: Share,
    pub most: Share,
    pub(crate) wound_weight: Share,
    pub unit_base: Decimal<0, 100>,
    pub per_might: Decimal<0, 10>,
    pub per_guard: Decimal<0, 10>,
    pub per_speed: Decimal<0, 10>,
    pub per_health: Decimal<0, 10>,
    pub boss: Decimal<0, 100>,
    pub passive: Decimal<0, 10>,
    pub aggressive: Decimal<0, 10>,
    pub tactician: Decimal<0, 10>,
    pub ruthless: Decimal<0, 10>,
    pub choke_point: Share,
    pub per_bite: Decimal<0, 10>,
    pub usual_bite: Share,
    pub even: Decimal<0, 10>,
    pub steepness: Whole<1, 12>,
}

impl DifficultyRules {
    /// The difficulty that a floor is bred for. Past the table, its last period repeats ever higher.
    pub fn target(&self, floor: u32) -> Fixed {
        let (length, period) = (self.curve.len() as u32, self.period.count());
        let repeats = floor.saturating_sub(length).div_ceil(period);
        let listed = self.curve[(floor.max(1) - repeats * period) as usize - 1];
        (listed.get() + self.rise.get() * repeats.cast_signed()).min(self.most.get())
    }

    /// How well an army of some nature fights.
    pub fn skill(&self, nature: Nature) -> Fixed {
        match nature {
            Nature::Passive => self.passive.get(),
            Nature::Aggressive => self.aggressive.get(),
            Nature::Tactician => self.tactician.get(),
        }
    }
}

/// How the player's skill is estimated.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AdaptiveRules {
    pub gain: Decimal<0, 4>,
    pub(crate) rewind_toll: Share,
    pub(crate) most_change: Share,
}

/// One class of unit.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Class {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(default, skip_serializing)]
    pub about: String,
    #[serde(default, skip_serializing)]
    pub looks_like: Option<Key>,
    pub stats: Stats<Whole<0, 200>>,
    pub growth: Stats<Percent>,
    pub movement: Whole<1, 15>,
    pub wields: Vec<WeaponKind>,
    pub weapon: Key,
    pub value: Decimal<0, 10>,
    pub priority: Whole<1, 100>,
    pub weight: Whole<0, 10_000>,
    #[serde(default, skip_serializing_if = "ClassTraits::is_plain")]
    pub traits: ClassTraits,
}

impl Class {
    /// Whether it has a skill.
    pub fn has(&self, skill: Skill) -> bool {
        self.traits.skills.contains(&skill)
    }
}

/// One kind of weapon, staff or item.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Weapon {
    #[serde(skip_serializing)]
    pub name: String,
    pub kind: WeaponKind,
    pub damage: Whole<0, 100>,
    pub hit: Whole<0, 300>,
    #[serde(default)]
    pub critical: Percent,
    #[serde(default)]
    pub range: Whole<1, 4>,
    pub uses: Whole<1, 250>,
    pub cost: Gold,
    #[serde(default)]
    pub from_floor: FloorNumber,
    #[serde(default, skip_serializing_if = "WeaponTraits::is_plain")]
    pub traits: WeaponTraits,
}

impl Weapon {
    /// Whether it can be used on someone who is some steps away.
    pub fn reaches(&self, steps: u32) -> bool {
        (self.traits.least_range.count()..=self.range.count()).contains(&steps)
    }

    /// Whether it can strike them.
    pub fn strikes_at(&self, steps: u32) -> bool {
        self.kind != WeaponKind::Staff && self.reaches(steps)
    }
}

/// What a class must be able to wield to use a weapon.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum WeaponKind {
    Sword,
    Lance,
    Axe,
    Bow,
    /// It strikes with magic, against resistance.
    Tome,
    /// It heals, and cannot strike.
    Staff,
    /// Nobody wields it, and anyone can use it.
    Item,
}

impl Rules {
    /// What a terrain does; `None` if it cannot be crossed.
    pub fn terrain(&self, terrain: Terrain) -> Option<&Footing> {
        match terrain {
            Terrain::Plains => Some(&self.terrain.plains),
            Terrain::Woods => Some(&self.terrain.woods),
            Terrain::River => Some(&self.terrain.river),
            Terrain::Bridge => Some(&self.terrain.bridge),
            Terrain::Fort => Some(&self.terrain.fort),
            Terrain::Sea | Terrain::Mountain => None,
        }
    }

    /// A class for an enemy or a recruit.
    pub fn random_class(&self, rng: &mut Rng) -> Key {
        let classes = self
            .classes
            .iter()
            .map(|(key, class)| (*key, class.weight.count()));
        rng.weighted(classes)
            .expect("valid rules give some class a weight")
    }

    /// Whether a class fights by nature, and does not heal.
    pub fn is_fighter(&self, class: Key) -> bool {
        self.weapons[&self.classes[&class].weapon].kind != WeaponKind::Staff
    }

    /// What to call a unit: one of the party by a name of its own, and an enemy by its class.
    pub fn name_of(&self, unit: &Unit) -> String {
        let (class, names) = (&unit.kind(self).name, &self.party.names);
        match names.get(usize::from(unit.id.0) % names.len().max(1)) {
            Some(name) if unit.id < UnitId::FIRST_ENEMY => name.clone(),
            _ if unit.is_leader => format!("{class} captain"),
            _ => class.clone(),
        }
    }

    fn validate_classes(&self) -> Result<(), RulesError> {
        let dearest = Terrain::ALL
            .into_iter()
            .filter_map(|terrain| self.terrain(terrain))
            .map(|footing| footing.cost.get())
            .max();
        for (key, class) in &self.classes {
            let place = |field| format!("classes.{key}.{field}");
            rules::check_key(&place("weapon"), class.weapon, &self.weapons)?;
            rules::check_count(&place("wields"), class.wields.len(), 6)?;
            require(
                class.wields.contains(&self.weapons[&class.weapon].kind),
                &place("weapon"),
                "the class cannot wield it",
            )?;
            require(
                !class.wields.contains(&WeaponKind::Item),
                &place("wields"),
                "an item is used, and not wielded",
            )?;
            require(
                Some(class.movement.get()) >= dearest,
                &place("movement"),
                "it must be enough to enter any terrain",
            )?;
            require(
                class.value.get() >= Fixed::ratio(1, 100),
                &place("value"),
                "it must be at least 0.01",
            )?;
        }
        let fights = |(key, class): (&Key, &Class)| class.weight.get() > 0 && self.is_fighter(*key);
        require(
            self.classes.iter().any(fights),
            "classes",
            "none that can fight has a weight",
        )
    }
}

impl rules::Rules for Rules {
    const EDITIONS: &'static [Edition] = &[
        Edition {
            id: "tactics-1",
            toml: include_str!("../tactics-1.toml"),
        },
        Edition {
            id: "tactics-2",
            toml: include_str!("../tactics-2.toml"),
        },
    ];

    fn validate(&self) -> Result<(), RulesError> {
        let (map, difficulty) = (&self.map, &self.difficulty);
        rules::check_count("classes", self.classes.len(), MOST_KINDS)?;
        rules::check_count("weapons", self.weapons.len(), MOST_KINDS)?;
        rules::check_count(
            "party.classes",
            self.party.classes.len(),
            self.party.most.count() as usize,
        )?;
        rules::check_count("map.coast", map.coast.len(), 12)?;
        rules::check_count("difficulty.curve", difficulty.curve.len(), 1000)?;
        for (index, choices) in self.party.classes.iter().enumerate() {
            let place = format!("party.classes[{index}]");
            rules::check_count(&place, choices.len(), MOST_KINDS)?;
            choices
                .iter()
                .try_for_each(|class| rules::check_key(&place, *class, &self.classes))?;
        }

        rules::check_order("map.uncrossable", &map.uncrossable)?;
        rules::check_order("map.mountains", &map.mountains)?;
        rules::check_order("map.forts", &map.forts)?;
        rules::check_order("army.size", &self.army.size)?;
        rules::check_order("army.distance", &self.army.distance)?;
        require(
            difficulty.period.count() as usize <= difficulty.curve.len(),
            "difficulty.period",
            "it must not be longer than the curve",
        )?;
        let least = Fixed::ratio(1, 200);
        require(
            difficulty.even.get() >= least,
            "difficulty.even",
            "it must be at least 0.005",
        )?;
        require(
            self.breeding.widen_by.get() >= least,
            "breeding.widen_by",
            "it must be at least 0.005",
        )?;
        self.validate_classes()?;
        match &self.tower {
            Some(tower) => tower.validate(self),
            None => require(
                self.classes.values().all(|class| class.traits.is_plain())
                    && self
                        .weapons
                        .values()
                        .all(|weapon| weapon.traits.is_plain() && weapon.kind != WeaponKind::Item),
                "tower",
                "traits and items need tactics-2",
            ),
        }
    }
}
