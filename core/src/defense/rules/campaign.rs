//! The rules that `defense-2` adds. The files in `second/` explain each value.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::power::{self, Owner};
use super::relic::{Gift, Relic};
use super::{Amount, Change, Family, MOST_KINDS, Power, Priority, Rules};
use crate::defense::Condition;
use crate::rules::{self, Decimal, Key, RulesError, Whole};

const MOST_SHIPS: usize = 4;
const MOST_HUB_GIFTS: usize = Condition::MOST_POWERS - Power::MOST;
const LONGEST_LIST: usize = 6;

/// Ships, relics, upgrades, and battles that build to a climax.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Campaign {
    pub opening: Key,
    pub materials_per_level: Whole<0, 1000>,
    pub income_per_level: Whole<0, 100>,
    pub health_per_level: Whole<0, 200>,
    pub health_per_wave: Whole<0, 200>,
    pub ability_damage_per_level: Whole<-90, 400>,
    pub head_start: Decimal<0, 4>,
    pub hard_fuel: Whole<0, 1000>,
    pub boss_fuel: Whole<0, 1000>,
    pub bosses: Vec<Vec<Key>>,
    pub flood: Flood,
    pub tutorial: TutorialRules,
    pub hard_relics: Whole<0, 4>,
    pub boss_relics: Whole<0, 4>,
    pub shop_relics: Whole<0, 2>,
    pub relic_odds_level: Whole<1, 50>,
    pub relic_prices: [Amount; 3],
    pub upgrade: Key,
    pub upgrade_prices: [Whole<0, 1000>; 2],
    pub least_upgrade_price: Amount,
    pub ships: BTreeMap<Key, ShipKind>,
    pub relics: BTreeMap<Key, Relic>,
    pub upgrades: BTreeMap<Key, Upgrade>,
    pub towers: BTreeMap<Key, TowerPlan>,
    pub phases: BTreeMap<Key, Vec<BossPhase>>,
}

/// What sets the last battle of a full run apart.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Flood {
    pub materials: Amount,
    pub strength: Whole<0, 900>,
}

/// What the tutorial is played on, whatever its seed.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TutorialRules {
    pub seed: Whole<0, 1_000_000>,
    pub terrain: Key,
    pub strength: Whole<10, 100>,
}

/// A ship that a run may be flown in.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ShipKind {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(default, skip_serializing)]
    pub about: String,
    #[serde(skip_serializing)]
    pub family: Family,
    pub starters: Vec<Key>,
    pub relic: Key,
}

/// Something that one tower becomes for the rest of its battle.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Upgrade {
    #[serde(skip_serializing)]
    pub name: String,
    pub changes: Vec<Change>,
}

/// What a kind of tower can become, and how it can aim.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TowerPlan {
    pub forks: [Key; 2],
    pub priorities: Option<Vec<Priority>>,
}

/// What a boss becomes once it is hurt.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BossPhase {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(skip_serializing)]
    pub advice: String,
    pub below: Whole<1, 99>,
    pub powers: Arc<[Power]>,
}

impl Rules {
    /// The rules of `defense-2`, for what only it has.
    ///
    /// # Panics
    /// Under `defense-1`.
    pub fn second(&self) -> &Campaign {
        let campaign = self.campaign.as_ref();
        campaign.expect("only defense-2 has ships, relics and upgrades")
    }

    /// The phases of a boss after its first.
    pub fn phases(&self, boss: Key) -> &[BossPhase] {
        let phases = self.campaign.as_ref().and_then(|it| it.phases.get(&boss));
        phases.map_or(&[], Vec::as_slice)
    }

    /// The priorities that a kind of tower offers, if it chooses its targets.
    pub fn priorities(&self, tower: Key) -> &[Priority] {
        let plan = self.campaign.as_ref().and_then(|it| it.towers.get(&tower));
        (plan.and_then(|plan| plan.priorities.as_deref())).unwrap_or(&Priority::ALL)
    }

    /// The bosses that may come in place of the one that a stage names, with that one.
    pub fn bosses_like<'a>(&'a self, named: &'a Key) -> &'a [Key] {
        let mut lists = self.campaign.iter().flat_map(|campaign| &campaign.bosses);
        (lists.find(|list| list.contains(named)))
            .map_or(core::slice::from_ref(named), Vec::as_slice)
    }
}

impl Campaign {
    pub(super) fn validate(&self, rules: &Rules) -> Result<(), RulesError> {
        rules::check_key("campaign.opening", self.opening, &rules.events)?;
        rules::check_key("campaign.upgrade", self.upgrade, &self.upgrades)?;
        rules::check_key(
            "campaign.tutorial.terrain",
            self.tutorial.terrain,
            &rules.terrains,
        )?;
        rules::check_count("campaign.ships", self.ships.len(), MOST_SHIPS)?;
        rules::check_count("campaign.relics", self.relics.len(), MOST_KINDS)?;
        rules::check_count("campaign.upgrades", self.upgrades.len(), MOST_KINDS)?;
        rules::check_count(
            "campaign.bosses",
            self.bosses.concat().len().max(1),
            MOST_KINDS,
        )?;

        for boss in self.bosses.iter().flatten().chain(self.phases.keys()) {
            rules.check_boss("campaign.bosses", *boss)?;
        }
        for (key, ship) in &self.ships {
            let place = format!("campaign.ships.{key}");
            rules::check_key(&format!("{place}.relic"), ship.relic, &self.relics)?;
            rules.check_starters(&format!("{place}.starters"), &ship.starters)?;
        }
        for (key, relic) in &self.relics {
            relic.validate(&format!("campaign.relics.{key}"), rules)?;
        }
        let gifts = self.relics.values().flat_map(|relic| &relic.gives);
        if gifts.filter(|gift| matches!(gift, Gift::Hub(_))).count() > MOST_HUB_GIFTS {
            let problem = format!("together they may give the Hub at most {MOST_HUB_GIFTS} powers");
            return Err(RulesError::invalid("campaign.relics", problem));
        }
        for (key, upgrade) in &self.upgrades {
            let place = format!("campaign.upgrades.{key}.changes");
            rules::check_count(&place, upgrade.changes.len(), LONGEST_LIST)?;
            (upgrade.changes.iter()).try_for_each(|change| change.validate(&place, rules))?;
        }
        (self.towers.iter()).try_for_each(|(key, plan)| self.validate_tower(*key, plan, rules))?;
        (self.phases.iter()).try_for_each(|(key, phases)| validate_phases(*key, phases, rules))
    }

    fn validate_tower(&self, key: Key, plan: &TowerPlan, rules: &Rules) -> Result<(), RulesError> {
        let place = format!("campaign.towers.{key}");
        rules::check_key(&place, key, &rules.blueprints)?;
        for fork in plan.forks {
            rules::check_key(&format!("{place}.forks"), fork, &self.upgrades)?;
        }
        let count = plan.priorities.as_ref().map_or(1, Vec::len);
        rules::check_count(&format!("{place}.priorities"), count, Priority::ALL.len())
    }
}

fn validate_phases(boss: Key, phases: &[BossPhase], rules: &Rules) -> Result<(), RulesError> {
    let place = format!("campaign.phases.{boss}");
    rules::check_count(&place, phases.len().max(1), LONGEST_LIST)?;
    if !phases.is_sorted_by(|one, next| one.below > next.below) {
        return Err(RulesError::invalid(
            place,
            "each must begin below the one before",
        ));
    }
    (phases.iter().enumerate()).try_for_each(|(nth, phase)| {
        power::validate_all(
            &format!("{place}[{nth}]"),
            &phase.powers,
            Owner::Attacker,
            rules,
        )
    })
}
