//! A campaign's missions, which follow from the seed alone, and what a squad takes from one to the next.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::field::Field;
use super::muster::{Muster, Trooper};
use super::operations::CampaignRules;
use super::rules::Rules;
use super::soldier::UnitId;
use super::terms::{Goal, Terms};
use super::{SIDES, other};
use crate::rules::Key;
use crate::{Seed, Side};

/// One mission, as it is known before it starts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Mission {
    /// What it is played for.
    pub goal: Goal,
    /// The style of its level.
    pub style: Key,
    /// Whether enemies show only while they are seen.
    pub is_dark: bool,
    /// What the enemy drafts from.
    pub enemy: Muster,
}

/// Every mission. Each run of six has every goal once, and each run of styles every style.
pub(super) fn missions(rules: &Rules, campaign: &CampaignRules, seed: &Seed) -> Vec<Mission> {
    let (mut rng, count) = (seed.stream("campaign"), campaign.missions.count());
    let (mut goals, mut styles) = (Vec::new(), Vec::new());

    let mission = |number: u32| {
        if goals.is_empty() {
            goals.extend(SIDES.map(|attacker| Goal::Zone { attacker }));
            goals.extend(SIDES.map(|attacker| Goal::Escort { attacker }));
            goals.push(Goal::Disputed);
            rng.shuffle(&mut goals);
            // A campaign opens with the plainest goal, and its later runs close with it.
            goals.insert(
                if number == 1 { goals.len() } else { 0 },
                Goal::Extermination,
            );
        }
        if styles.is_empty() {
            styles.extend(rules.styles.keys().copied());
            rng.shuffle(&mut styles);
        }

        let goal = goals.pop()?;
        Some(Mission {
            goal,
            style: styles.pop()?,
            is_dark: number.is_multiple_of(campaign.dark_every.count()),
            enemy: enemy(rules, campaign, goal, number),
        })
    };
    (1..=count).filter_map(mission).collect()
}

fn enemy(rules: &Rules, campaign: &CampaignRules, goal: Goal, number: u32) -> Muster {
    let [first, last] = [campaign.first_enemy_percent, campaign.last_enemy_percent];
    let steps = (campaign.missions.get() - 1).max(1);
    let percent = first.get() + (last.get() - first.get()) * (number as i32 - 1) / steps;
    let funds = goal.budget(rules, other(Side::FIRST)) * percent.unsigned_abs() / 100;
    let rank = (number - 1) / campaign.enemy_rank_every.count();
    Muster {
        recruit_rank: rank.min(campaign.most_rank.count()) as u8,
        ..Muster::new(rules, funds.max(rules.least_cost()))
    }
}

impl Mission {
    /// Sets the terms that differ from mission to mission.
    pub(super) fn set(&self, rules: &Rules, terms: &mut Terms) {
        (terms.goal, terms.style, terms.is_dark) = (self.goal, self.style, self.is_dark);
        terms.turns = self.goal.turns(rules);
    }
}

impl Muster {
    /// Takes in the survivors of a mission that was fought with some recruits, and the pay for it.
    /// Gives those who fell.
    pub(super) fn debrief(
        &mut self,
        campaign: &CampaignRules,
        field: &Field,
        recruits: &[super::Weapon],
        is_victory: bool,
    ) -> Vec<Trooper> {
        let (rules, squad) = (field.rules(), self.squad(recruits));
        self.funds -= rules.worth(recruits.iter().copied());
        self.funds += campaign.pay.count() + campaign.victory_pay.count() * u32::from(is_victory);
        self.enlisted += recruits.len() as u32;
        self.veterans.clear();

        let mut fallen = Vec::new();
        for (number, mut trooper) in (0..).zip(squad) {
            let side = Side::FIRST;
            if (field.soldier(UnitId { side, number })).is_some_and(|unit| !unit.is_alive) {
                fallen.push(trooper);
                continue;
            }
            let rank = trooper.rank + u8::from(is_victory);
            trooper.rank = rank.min(campaign.most_rank.count() as u8);
            self.veterans.push(trooper);
        }

        let worth = rules.worth(self.veterans.iter().map(|veteran| veteran.weapon));
        self.funds = (self.funds).max(campaign.least_worth.count().saturating_sub(worth));
        fallen
    }
}
