//! The draft: what a side has to spend, and the squads that it may buy.

use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::plan::Refusal;
use super::rules::Rules;
use super::soldier::Weapon;

/// A member of a squad, off the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Trooper {
    /// How many joined its side before it, which tells it from the others all through a campaign.
    pub serial: u32,
    /// What it fights with.
    pub weapon: Weapon,
    /// Each rank makes it quicker.
    pub rank: u8,
}

/// What a side drafts from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Muster {
    /// Those who are in the squad already: the survivors of a campaign's last mission.
    pub veterans: Vec<Trooper>,
    /// The points that it may spend on recruits.
    pub funds: u32,
    /// The most units in the squad, veterans included.
    pub most_units: u32,
    /// How many have joined so far.
    pub(super) enlisted: u32,
    /// The rank that recruits start with.
    pub recruit_rank: u8,
}

impl Muster {
    pub(super) fn new(rules: &Rules, funds: u32) -> Self {
        let draft = rules.operations.as_ref().map(|all| &all.draft);
        Self {
            funds,
            most_units: draft.map_or(0, |draft| draft.most_units.count()),
            ..Self::default()
        }
    }

    /// The points that some recruits would leave.
    ///
    /// # Errors
    /// If they cannot join the squad.
    pub fn change(&self, rules: &Rules, recruits: &[Weapon]) -> Result<u32, Refusal> {
        if self.veterans.len() + recruits.len() > self.most_units as usize {
            return Err(Refusal::SquadFull(self.most_units));
        }
        if recruits.contains(&Weapon::Unarmed) {
            return Err(Refusal::NotForHire);
        }
        let cost = rules.worth(recruits.iter().copied());
        let funds = self.funds;
        (funds.checked_sub(cost)).ok_or(Refusal::TooDear { cost, funds })
    }

    pub(super) fn check(&self, rules: &Rules, recruits: &[Weapon]) -> Result<(), Refusal> {
        if self.veterans.is_empty() && recruits.is_empty() {
            return Err(Refusal::NoSquad);
        }
        self.change(rules, recruits).map(drop)
    }

    /// The whole squad with some recruits, in the order of their numbers on the field.
    pub fn squad(&self, recruits: &[Weapon]) -> Vec<Trooper> {
        let recruits = (self.enlisted..).zip(recruits);
        let recruits = recruits.map(|(serial, weapon)| Trooper {
            serial,
            weapon: *weapon,
            rank: self.recruit_rank,
        });
        self.veterans.iter().copied().chain(recruits).collect()
    }

    /// Every draft that has no room or no points for one more recruit.
    pub fn full_drafts(&self, rules: &Rules) -> Vec<Vec<Weapon>> {
        let (mut open, mut full) = (vec![Vec::new()], Vec::new());
        while let Some(draft) = open.pop() {
            let longer = Weapon::ALL.map(|weapon| [&draft[..], &[weapon]].concat());
            let longer = longer.into_iter();
            let longer = Vec::from_iter(longer.filter(|more| self.change(rules, more).is_ok()));
            if longer.is_empty() {
                full.push(draft);
            }
            open.extend(longer.into_iter().filter(|more| more.is_sorted()));
        }
        full
    }
}
