//! Several matches in one game: a campaign, or a set of puzzles.

use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::campaign::{self, Mission};
use super::ending::{Ending, Reason};
use super::muster::Trooper;
use super::puzzle::Puzzle;
use super::rules::Rules;
use super::terms::Format;
use super::{SIDES, other};
use crate::{Seed, Side};

/// The matches of a game that has several.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Series {
    /// How many there are, if all are played.
    pub length: u32,
    /// A campaign's missions. Puzzles have none.
    pub missions: Arc<[Mission]>,
    /// How many that are not won end it.
    pub most_defeats: Option<u32>,
    /// How each has gone so far.
    pub reports: Vec<Report>,
}

/// How one match of a series went.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Report {
    /// How it ended.
    pub ending: Ending,
    /// How many enemies died.
    pub kills: u32,
    /// Those of a campaign's squad who died.
    pub fallen: Vec<Trooper>,
    /// A puzzle's grade.
    pub grade: Option<u8>,
}

impl Series {
    /// The one that a format asks for, if it does.
    pub(super) fn new(rules: &Rules, seed: &Seed, format: Format) -> Option<Self> {
        let puzzles = |length| Self {
            length,
            missions: Arc::default(),
            most_defeats: None,
            reports: Vec::new(),
        };
        let campaign = &rules.operations.as_ref()?.campaign;
        match format {
            Format::Match => None,
            Format::Puzzles => Some(puzzles(Puzzle::GRADES.into())),
            Format::Puzzle(_) => Some(puzzles(1)),
            Format::Campaign => Some(Self {
                missions: campaign::missions(rules, campaign, seed).into(),
                most_defeats: Some(campaign.defeats.count()),
                ..puzzles(campaign.missions.count())
            }),
        }
    }

    /// How many the first side has won.
    pub fn victories(&self) -> u32 {
        let endings = self.reports.iter().map(|report| report.ending);
        endings.filter(|ending| ending.is_victory()).count() as u32
    }

    /// How many it has lost or drawn.
    pub fn defeats(&self) -> u32 {
        self.reports.len() as u32 - self.victories()
    }

    /// How the whole game ends, if it does now. Puzzles are won by solving them all.
    pub(super) fn ending(&self) -> Option<Ending> {
        if self.most_defeats.is_some_and(|most| self.defeats() >= most) {
            return Some(Ending::won_by(other(Side::FIRST), Reason::Defeats));
        }
        let has_failed = self.most_defeats.is_none() && self.defeats() > 0;
        (self.reports.len() as u32 >= self.length)
            .then(|| Ending::won_by(SIDES[usize::from(has_failed)], Reason::Completed))
    }
}
