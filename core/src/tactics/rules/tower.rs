//! The `tower` table, which is all that `tactics-2` adds at the top of the rules.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{FloorNumber, Gold, MOST_KINDS, Percent, Rules, Share, WeaponKind};
use crate::math::Fixed;
use crate::rules::{self, Decimal, Key, RulesError, Whole, require};
use crate::tactics::{Decree, Goal};

type Points = Whole<0, 50>;
type Turn = Whole<1, 500>;
type LaterTurn = Whole<2, 500>;
type Factor = Decimal<0, 4>;

/// The tower of `tactics-2`. Whether the rules have one picks the edition's mechanics, its generator
/// and its opponent.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TowerRules {
    pub parts: Whole<1, 6>,
    pub floors_a_part: Whole<1, 10>,
    pub decrees: Vec<Decree>,
    pub par: Vec<Factor>,
    pub arms: ArmsRules,
    pub skills: SkillRules,
    pub lords: LordRules,
    pub camp: OutfitRules,
    pub missions: MissionRules,
    pub waves: WaveRules,
    pub factions: BTreeMap<Key, Vec<Key>>,
    pub fitness: FitnessRules,
    pub estimate: EstimateRules,
    pub(crate) signs: SignRules,
}

/// The weapon triangle, and weapons that slay one build.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ArmsRules {
    pub triangle_damage: Points,
    pub triangle_hit: Percent,
    pub(crate) least_damage: Points,
    pub slaying: Points,
}

/// How much each skill gives.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SkillRules {
    pub inspire: Points,
    pub bulwark: Points,
    pub renew: Points,
    pub charge: Points,
    pub charge_tiles: Whole<1, 15>,
    pub steady: Points,
    pub flank: Points,
    pub finish: Points,
    pub fury: Points,
    pub keen: Percent,
}

/// How much each lord's decree does.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LordRules {
    pub levels: Whole<0, 20>,
    pub health: Whole<0, 400>,
    pub mirror: Whole<1, 4>,
    pub storm: Points,
    pub aegis: Points,
    pub aegis_tiles: Whole<1, 8>,
    pub haste: Whole<0, 5>,
}

/// What the party sets out with and what a camp offers, beside the plainest weapons.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct OutfitRules {
    pub(crate) kit: Vec<Key>,
    pub stock: Whole<0, 64>,
    pub promotion_level: Whole<1, 99>,
    pub promotion_price: Gold,
}

/// Objectives, and the reasons to hurry.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MissionRules {
    pub ward: Key,
    pub hold_turns: Turn,
    pub escape_tiles: Whole<1, 60>,
    pub alarm_turn: Turn,
    pub chest_turns: Turn,
    pub village_gold: Gold,
    pub promoted_from_floor: FloorNumber,
}

/// For each goal, the turn in which each reinforcement comes.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WaveRules {
    pub slay: Vec<LaterTurn>,
    pub seize: Vec<LaterTurn>,
    pub hold: Vec<LaterTurn>,
    pub escape: Vec<LaterTurn>,
    pub protect: Vec<LaterTurn>,
}

/// What floors are bred for, and how long.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FitnessRules {
    pub generations: Whole<1, 100>,
    pub difficulty: Decimal<0, 100>,
    pub routes: Decimal<0, 100>,
    pub choke_points: Decimal<0, 100>,
    pub unlikeness: Decimal<0, 100>,
}

/// What the estimate of difficulty makes of a floor's mission.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EstimateRules {
    pub guard: Factor,
    pub per_turn_away: Share,
    pub seize: Factor,
    pub hold: Factor,
    pub escape: Factor,
    pub protect: Factor,
    pub mirror: Factor,
    pub truce: Factor,
    pub storm: Factor,
    pub thirst: Factor,
    pub aegis: Factor,
    pub haste: Factor,
}

/// How the signs in a player's play are read, in the adaptive mode.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SignRules {
    pub first_guess: Factor,
    pub survivors_share: Share,
    pub usual_trade: Share,
    pub per_trade: Decimal<0, 20>,
    pub usual_exposure: Share,
    pub per_exposure: Factor,
    pub usual_finishing: Share,
    pub per_finishing: Factor,
}

impl TowerRules {
    /// The floor whose lord is the last that must be slain.
    pub fn summit(&self) -> u32 {
        self.parts.count() * self.floors_a_part.count()
    }

    /// The part that a floor is in, from 0. They go on past the summit.
    pub fn part_of(&self, floor: u32) -> u32 {
        floor.saturating_sub(1) / self.floors_a_part.count()
    }

    /// Whether a floor ends its part.
    pub fn has_lord(&self, floor: u32) -> bool {
        floor.is_multiple_of(self.floors_a_part.count())
    }

    /// How a party that has climbed to a floor fights, beside the typical one.
    pub fn par(&self, floor: u32) -> Fixed {
        self.par[(floor.max(1) as usize).min(self.par.len()) - 1].get()
    }

    pub(super) fn validate(&self, all: &Rules) -> Result<(), RulesError> {
        rules::check_count("tower.decrees", self.decrees.len(), MOST_KINDS)?;
        rules::check_count("tower.par", self.par.len(), 1000)?;
        rules::check_count("tower.factions", self.factions.len(), MOST_KINDS)?;
        rules::check_key("tower.missions.ward", self.missions.ward, &all.classes)?;
        require(
            (self.par.iter().chain([&self.signs.first_guess]))
                .all(|par| par.get() >= Fixed::ratio(1, 10)),
            "tower.par",
            "each, and signs.first_guess, must be at least 0.1",
        )?;

        (self.camp.kit.iter())
            .try_for_each(|item| rules::check_key("tower.camp.kit", *item, &all.weapons))?;
        for (key, classes) in &self.factions {
            let place = format!("tower.factions.{key}");
            rules::check_count(&place, classes.len(), MOST_KINDS)?;
            (classes.iter())
                .try_for_each(|class| rules::check_key(&place, *class, &all.classes))?;
        }
        for (key, class) in &all.classes {
            let (place, next) = (format!("classes.{key}.traits"), &class.traits.promotions);
            require(next.len() <= 4, &place, "it has over 4 promotions")?;
            (next.iter()).try_for_each(|class| rules::check_key(&place, *class, &all.classes))?;
        }
        all.weapons.iter().try_for_each(|(key, weapon)| {
            let (place, traits) = (format!("weapons.{key}.traits"), &weapon.traits);
            require(
                traits.least_range <= weapon.range,
                &place,
                "its least range is more than its range",
            )?;
            require(
                traits.effect.is_some() == (weapon.kind == WeaponKind::Item),
                &place,
                "an item has an effect, and nothing else does",
            )
        })
    }
}

impl WaveRules {
    /// Those of a goal.
    pub fn of(&self, goal: Goal) -> &[LaterTurn] {
        match goal {
            Goal::Slay => &self.slay,
            Goal::Seize => &self.seize,
            Goal::Hold => &self.hold,
            Goal::Escape => &self.escape,
            Goal::Protect => &self.protect,
        }
    }
}

impl EstimateRules {
    /// How much harder an army is to beat for a goal and a decree.
    pub fn factor(&self, goal: Goal, decree: Option<Decree>) -> Fixed {
        let for_goal = match goal {
            Goal::Slay => None,
            Goal::Seize => Some(self.seize),
            Goal::Hold => Some(self.hold),
            Goal::Escape => Some(self.escape),
            Goal::Protect => Some(self.protect),
        };
        let for_decree = decree.map(|decree| match decree {
            Decree::Mirror => self.mirror,
            Decree::Truce => self.truce,
            Decree::Storm => self.storm,
            Decree::Thirst => self.thirst,
            Decree::Aegis => self.aegis,
            Decree::Haste => self.haste,
        });
        let factors = for_goal.into_iter().chain(for_decree);
        factors.fold(Fixed::ONE, |all, factor| all * factor.get())
    }
}
