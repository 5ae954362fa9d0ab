//! What the player has earned and scored, and the file that keeps it.
//!
//! A profile only chooses the options of a new game. Those go in its header, so no recording, bot or
//! challenge depends on one.

use std::collections::{BTreeMap, BTreeSet};
use std::{io, iter};

use sameseed_kernel::Game;
use sameseed_kernel::replay::{Challenge, Day, Header, Seat};
use sameseed_session::calendar;
use sameseed_session::storage::{Document, Problem, Storage};
use serde::{Deserialize, Serialize};

use crate::registry::GameEntry;
use crate::settings::toml_edits;

pub(crate) const FILE: &str = "profile.toml";
/// Version 1 lacks only `attempts` and `dailies`.
const VERSION: i64 = 2;
const MOST_BYTES: usize = 16 << 20;

/// What is earned by playing a game, and what that opens.
pub struct Career<G> {
    /// What a record opens.
    pub progression: Progression,
    /// Adds a game that has ended to a record, given its name there, and says what that has earned.
    pub credit: fn(&mut Record, &str, &G) -> Vec<String>,
}

/// What a game's record means for its next game.
#[derive(Clone, Copy)]
pub struct Progression {
    /// The levels of difficulty that a record offers.
    pub ladder: fn(&Record) -> Ladder,
    /// Sets the options that a new game's header leaves open.
    pub outfit: fn(&Record, &mut Header),
}

/// Levels of difficulty, each opened by a win at the one below.
#[derive(Clone, Debug, Default)]
pub struct Ladder {
    /// What a level is called.
    pub title: &'static str,
    /// The option that takes a level's number.
    pub option: &'static str,
    /// What each level means, from 0.
    pub meanings: Vec<String>,
    /// The highest level that is open.
    pub open: usize,
    /// What else has been earned, in a sentence.
    pub standing: String,
}

/// What has been earned in one game.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Record {
    /// The highest level of its ladder that is open.
    pub level: u32,
    /// The best score in each run that has ended. A run is its seed and its options, so to play
    /// one again adds only what it did not score before.
    scores: BTreeMap<String, u32>,
}

impl Record {
    /// Counts the score of a run, unless it has had a better one.
    pub fn score(&mut self, run: &str, score: u32) {
        let best = self.scores.entry(run.into()).or_default();
        *best = score.max(*best);
    }

    /// The scores of all runs together.
    pub fn total(&self) -> u32 {
        (self.scores.values()).fold(0, |total, score| total.saturating_add(*score))
    }
}

/// The record of every game.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    version: i64,
    #[serde(default)]
    games: BTreeMap<String, Record>,
    /// By the start of each challenge's id.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    attempts: BTreeMap<String, Attempts>,
    /// The dates on which one of that day's games was finished.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    dailies: BTreeSet<String>,
}

/// The player's attempts at one game, seed and set of options.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Attempts {
    /// How many have been begun.
    pub begun: u32,
    /// The best score of those that were finished.
    pub best: Option<i64>,
    /// Which attempt that was, if it says.
    pub best_attempt: Option<u32>,
    /// The default bot's score, once one has been finished.
    pub par: Option<i64>,
    /// The name of the library's file that was last raced.
    pub rival: Option<String>,
}

impl Attempts {
    /// Counts the score of an attempt, unless there has been one as good.
    pub(crate) fn finish(&mut self, score: i64, attempt: Option<u32>) {
        if self.best < Some(score) {
            (self.best, self.best_attempt) = (Some(score), attempt);
        }
    }
}

/// Why a profile was not read, or not written.
#[derive(Debug, thiserror::Error)]
pub enum ProfileError {
    /// The file has been moved out of the way.
    #[error("your profile {flaw}. It is kept as {name}, and a new one is begun")]
    SetAside {
        /// What was wrong with it.
        flaw: &'static str,
        /// Its new name.
        name: String,
    },
    /// One that is being imported cannot be read.
    #[error("it is damaged, or from a newer version")]
    Foreign,
    /// The file is as it was.
    #[error("your profile cannot be read or saved: {0}")]
    Io(#[from] io::Error),
}

impl Profile {
    /// Reads the file, or gives an empty profile if there is none.
    pub fn load(storage: &dyn Storage) -> Result<Self, ProfileError> {
        Ok(Self::read(&*document(storage)?)?.0)
    }

    /// It, and the text that it is in.
    fn read(document: &dyn Document) -> Result<(Self, String), ProfileError> {
        let text = match document.read(MOST_BYTES) {
            Ok(None) => return Ok(Default::default()),
            Err(Problem::Io(error)) => return Err(error.into()),
            read => read.ok().flatten().unwrap_or_default(),
        };

        let table: toml::Table = text.parse().unwrap_or_default();
        let version = table.get("version").and_then(toml::Value::as_integer);
        let (reason, flaw) = match (version, table.try_into()) {
            (Some(1..=VERSION), Ok(profile)) => return Ok((profile, text)),
            (Some(version), _) if version > VERSION => ("newer", "is from a newer version"),
            _ => ("damaged", "was damaged"),
        };
        let name = document.set_aside(reason)?;
        Err(ProfileError::SetAside { flaw, name })
    }

    /// Adds to the file whatever the text of another profile has earned beyond it.
    pub(crate) fn absorb(storage: &dyn Storage, other: &str) -> Result<(), ProfileError> {
        let other = toml::from_str::<Self>(other).ok();
        let other = other.filter(|other| (1..=VERSION).contains(&other.version));
        let other = other.ok_or(ProfileError::Foreign)?;

        let mut set_aside = None;
        Self::change(
            storage,
            |notice| set_aside = Some(notice),
            |profile| profile.merge(other),
        )?;
        set_aside.map_or(Ok(()), Err)
    }

    fn merge(&mut self, other: Self) {
        for (game, theirs) in other.games {
            let record = self.games.entry(game).or_default();
            record.level = record.level.max(theirs.level);
            (theirs.scores.iter()).for_each(|(run, score)| record.score(run, *score));
        }
        for (challenge, theirs) in other.attempts {
            let ours = self.attempts.entry(challenge).or_default();
            (ours.begun, ours.par) = (ours.begun.max(theirs.begun), ours.par.or(theirs.par));
            ours.rival = ours.rival.take().or(theirs.rival);
            (theirs.best.into_iter()).for_each(|best| ours.finish(best, theirs.best_attempt));
        }
        self.dailies.extend(other.dailies);
    }

    /// Changes the file. One that has to be set aside first is reported to `warn`.
    pub(crate) fn change<T>(
        storage: &dyn Storage,
        warn: impl FnOnce(ProfileError),
        edit: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, ProfileError> {
        let document = document(storage)?;
        let _turn = document.wait_for_turn()?;
        let (before, text) = match Self::read(&*document) {
            Err(notice @ ProfileError::SetAside { .. }) => {
                warn(notice);
                Default::default()
            }
            read => read?,
        };

        let mut profile = Self {
            version: VERSION,
            ..before.clone()
        };
        let result = edit(&mut profile);
        document.write(&toml_edits::updated(&text, &before, &profile)?)?;
        Ok(result)
    }

    /// Counts a new attempt, and gives its number. A file that cannot be read is left for whoever can
    /// tell the player.
    pub(crate) fn begin(storage: &dyn Storage, header: &Header) -> Option<u32> {
        let text = document(storage).ok()?.read(MOST_BYTES).ok()?;
        let is_sound = |text: String| {
            toml::from_str(&text).is_ok_and(|it: Self| (1..=VERSION).contains(&it.version))
        };
        let count = |profile: &mut Self| {
            let attempts = profile.attempts_mut(header);
            attempts.begun = attempts.begun.saturating_add(1);
            attempts.begun
        };
        text.is_none_or(is_sound)
            .then(|| Self::change(storage, drop, count).ok())?
    }

    /// The attempts at a header's game.
    pub fn attempts(&self, header: &Header) -> Attempts {
        self.attempts.get(&key(header)).cloned().unwrap_or_default()
    }

    pub(crate) fn attempts_mut(&mut self, header: &Header) -> &mut Attempts {
        self.attempts.entry(key(header)).or_default()
    }

    /// Counts a day toward the streak.
    pub(crate) fn finish_daily(&mut self, day: Day) {
        self.dailies.insert(calendar::iso(day));
    }

    /// How many days in a row have had one of their games finished. Today's may still be.
    pub fn streak(&self, today: Day) -> usize {
        let is_played = |day: &Day| self.dailies.contains(&calendar::iso(*day));
        let last = Some(today).filter(is_played).or(today.previous());
        iter::successors(last, |day| day.previous())
            .take_while(is_played)
            .count()
    }

    /// What has been earned in a game.
    pub fn record(&self, game: &str) -> Record {
        self.games.get(game).cloned().unwrap_or_default()
    }
}

impl<G: Game> Career<G> {
    /// Saves what a game that has just ended has earned, and says what that is. A profile that has to
    /// be set aside first is reported to `warn`.
    pub fn conclude(
        &self,
        storage: &dyn Storage,
        header: &Header,
        state: &G,
        warn: impl FnOnce(ProfileError),
    ) -> Result<Vec<String>, ProfileError> {
        if !header.seats.contains(&Seat::Player) {
            return Ok(vec!["A run that a bot began earns nothing.".into()]);
        }
        if !header.take_overs.is_empty() {
            return Ok(vec!["A run that was taken over earns nothing.".into()]);
        }
        if !header.rules.is_standard() {
            return Ok(vec!["A run with changed rules earns nothing.".into()]);
        }

        let run = Challenge::of(header).id().to_string();
        Profile::change(storage, warn, |profile| {
            (self.credit)(
                profile.games.entry(G::NAME.into()).or_default(),
                &run,
                state,
            )
        })
    }
}

fn key(header: &Header) -> String {
    format!("{:.16}", Challenge::of(header).id())
}

/// Sets those options of a new game that the profile decides, unless they are set already. The window
/// has said what was wrong with a profile that cannot be read.
pub fn outfit(storage: &dyn Storage, game: &GameEntry, header: &mut Header) {
    if let Some(progression) = game.progression {
        let profile = Profile::load(storage).unwrap_or_default();
        (progression.outfit)(&profile.record(game.name()), header);
    }
}

fn document(storage: &dyn Storage) -> io::Result<Box<dyn Document>> {
    storage.document(FILE).map_err(io::Error::other)
}
