//! The part of the rules file that `breach-1` lacks. `breach-2.toml` explains each value.

#![expect(missing_docs, reason = "the rules file documents each field")]

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::rules::{Length, Percent, Turns};
use super::soldier::Weapon;
use crate::rules::{self, RulesError, Whole};

type Cost = Whole<1, 100>;
type Budget = Whole<1, 500>;

/// Lamps, drafts, and the modes with an attacker.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Operations {
    pub(crate) arming_ticks: Whole<0, 1000>,
    pub dim_sight: Whole<0, 3000>,
    pub routes: RouteRules,
    pub draft: DraftRules,
    pub zone: ZoneRules,
    pub escort: EscortRules,
    pub campaign: CampaignRules,
}

/// The ways between the squads that the generator aims for.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RouteRules {
    pub wanted: Whole<0, 6>,
    pub apart: Length,
    pub longest_percent: Whole<100, 400>,
}

/// Buying a squad.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DraftRules {
    pub budget: Budget,
    /// One place on the field is kept for a hostage.
    pub most_units: Whole<1, 5>,
    pub(crate) costs: Costs,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Costs {
    shotgun: Cost,
    machine_gun: Cost,
    sniper: Cost,
    grenade: Cost,
    rocket: Cost,
}

/// The match for a room.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ZoneRules {
    pub turns: Turns,
    pub(crate) attack_budget: Budget,
    pub(crate) defence_budget: Budget,
    pub hold_ticks: Whole<1, 1000>,
    pub side: Whole<30, 600>,
    pub depth_percent: Percent,
}

/// The match for a hostage.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EscortRules {
    pub turns: Turns,
    pub(crate) attack_budget: Budget,
    pub(crate) defence_budget: Budget,
    pub(crate) exit_depth: Whole<20, 500>,
}

/// Missions in a row.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CampaignRules {
    pub missions: Whole<1, 50>,
    pub defeats: Whole<1, 50>,
    pub pay: Whole<0, 500>,
    pub victory_pay: Whole<0, 500>,
    pub least_worth: Budget,
    pub(crate) first_enemy_percent: Whole<10, 300>,
    pub(crate) last_enemy_percent: Whole<10, 300>,
    pub(crate) enemy_rank_every: Whole<1, 100>,
    pub(crate) dark_every: Whole<1, 100>,
    pub most_rank: Whole<0, 5>,
    pub rank_percent: Whole<0, 15>,
}

impl Costs {
    /// A hostage costs nothing, and is not for sale.
    pub fn of(&self, weapon: Weapon) -> u32 {
        match weapon {
            Weapon::Shotgun => self.shotgun.count(),
            Weapon::MachineGun => self.machine_gun.count(),
            Weapon::Sniper => self.sniper.count(),
            Weapon::Grenade => self.grenade.count(),
            Weapon::Rocket => self.rocket.count(),
            Weapon::Unarmed => 0,
        }
    }

    pub fn least(&self) -> u32 {
        let costs = Weapon::ALL.map(|weapon| self.of(weapon));
        costs.into_iter().fold(u32::MAX, u32::min)
    }
}

impl Operations {
    pub(super) fn validate(&self) -> Result<(), RulesError> {
        let budgets = [
            ("draft.budget", self.draft.budget),
            ("zone.attack_budget", self.zone.attack_budget),
            ("zone.defence_budget", self.zone.defence_budget),
            ("escort.attack_budget", self.escort.attack_budget),
            ("escort.defence_budget", self.escort.defence_budget),
            ("campaign.least_worth", self.campaign.least_worth),
        ];
        budgets.into_iter().try_for_each(|(key, budget)| {
            rules::require(
                budget.count() >= self.draft.costs.least(),
                &alloc::format!("operations.{key}"),
                "it must pay for at least one unit",
            )
        })
    }
}
