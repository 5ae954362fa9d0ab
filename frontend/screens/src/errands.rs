//! The long work behind races, reviews and searches of a recording, and waiting for it while a screen goes on.

use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Header, Replay};
use sameseed_session::errands::{self, Errand, Reports};
use sameseed_tools::attempt::Attempt;
use sameseed_tools::expression::ExpressionError;
use sameseed_tools::find::FindError;
use sameseed_tools::review::{Mistake, Review};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::registry::GameEntry;
use crate::shell::Shell;
use crate::task::Progress;

/// A bot's game asks this often whether it is still wanted.
const TICKS_PER_REPORT: u32 = 500;

/// A result, or why there is none.
type Answer<T> = Progress<Result<T, String>>;

/// The result of an errand, once it has come. The errand stops when this is dropped.
pub struct Awaited<T> {
    reports: Reports<Answer<T>>,
    pub percent: u32,
    result: Option<Result<T, String>>,
}

impl<T: DeserializeOwned + Send + 'static> Awaited<T> {
    pub fn start(shell: &Shell, errand: impl Errand<Report = Answer<T>>) -> Self {
        let reports = Reports::start(&*shell.environment.services.jobs, errand);
        Self {
            reports,
            percent: 0,
            result: None,
        }
    }

    /// Takes in what has come, and gives the result if that has just now.
    pub fn receive(&mut self) -> Option<&Result<T, String>> {
        loop {
            match (self.reports.take()?)
                .unwrap_or_else(|panic| Progress::Done(Err(panic.as_crash())))
            {
                Progress::Percent(percent) => self.percent = percent,
                Progress::Done(result) => return Some(self.result.insert(result)),
            }
        }
    }

    pub fn result(&self) -> Option<&Result<T, String>> {
        self.result.as_ref()
    }

    pub fn value(&self) -> Option<&T> {
        self.result()?.as_ref().ok()
    }
}

/// A recording in an errand or a report.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sent(#[serde(with = "errands::replay")] pub Replay);

fn done<T>(result: Result<T, impl ToString>) -> Answer<T> {
    Progress::Done(result.map_err(|error| error.to_string()))
}

/// Plays a recording through, stage by stage.
#[derive(Serialize, Deserialize)]
pub struct Scoring(pub &'static GameEntry, pub Sent);

impl Errand for Scoring {
    type Report = Answer<Attempt>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        let Self(game, Sent(replay)) = self;
        report(done(game.tools.attempt(replay)));
    }
}

/// Plays the game that sets par, and gives it with its score.
#[derive(Serialize, Deserialize)]
pub struct SettingPar(pub &'static GameEntry, pub Header);

impl Errand for SettingPar {
    type Report = Answer<(Sent, i64)>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        let (Self(game, header), mut ticks) = (self, 0_u32);
        let par = game.tools.par(&header, &mut || {
            ticks += 1;
            !ticks.is_multiple_of(TICKS_PER_REPORT) || report(Progress::Percent(0))
        });
        report(done(par.map(|(replay, score)| (Sent(replay), score))));
    }
}

/// Reviews a recording.
#[derive(Serialize, Deserialize)]
pub struct Reviewing(pub &'static GameEntry, pub Sent);

impl Errand for Reviewing {
    type Report = Answer<Review>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        let Self(game, Sent(replay)) = self;
        let ticks = replay.ticks();
        let review = game
            .tools
            .review(replay, &mut Progress::by_tick(ticks, report));
        report(done(review));
    }
}

/// Plays the line that would have been better than a mistake.
#[derive(Serialize, Deserialize)]
pub struct Improving(pub &'static GameEntry, pub Sent, pub Mistake);

impl Errand for Improving {
    type Report = Answer<Sent>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        let Self(game, Sent(replay), mistake) = self;
        report(done(game.tools.better_line(replay, &mistake).map(Sent)));
    }
}

/// Finds the ticks of a recording at which an expression becomes true.
#[derive(Serialize, Deserialize)]
pub struct Finding(pub &'static GameEntry, pub Sent, pub String);

/// The first ticks that were found, each with its values in words, or else what is wrong with the expression.
pub type Findings = Result<Vec<(Tick, String)>, ExpressionError>;

impl Finding {
    /// More than this many would be no use on a timeline.
    pub const MOST: usize = 2000;
}

impl Errand for Finding {
    type Report = Answer<Findings>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        let (Self(game, Sent(replay), expression), mut hits) = (self, Vec::new());
        let searched = {
            let mut is_wanted = Progress::by_tick(replay.ticks(), report);
            game.tools.find(replay, &expression, &mut |tick, hit| {
                hits.extend(hit.map(|hit| (tick, hit.to_string())));
                hits.len() < Self::MOST && is_wanted(tick)
            })
        };
        // The theatre marks any fault of the recording's itself.
        report(Progress::Done(Ok(match searched {
            Err(FindError::Expression(misfit)) => Err(misfit),
            _ => Ok(hits),
        })));
    }
}
