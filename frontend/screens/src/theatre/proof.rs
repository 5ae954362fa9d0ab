//! Proving in the background that a recording came from its seed: by auditing it, or by rebuilding it
//! from a short code.

use std::sync::Arc;
use std::time::Duration;

use sameseed_gen::AuditError;
use sameseed_kernel::replay::{AnyCode, Link, Replay, ShortCode};
use sameseed_kernel::{Fault, Tick};
use sameseed_session::errands::{self, Errand, Reports};
use sameseed_session::jobs::Jobs;
use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::registry::GameEntry;
use crate::task::Progress;

/// Each report holds all of the recording so far, so they come further and further apart.
const FIRST_PAUSE: Duration = Duration::from_millis(30);
const PAUSE_SHARE: u32 = 8;

/// Work that is under way or over. It stops when this is dropped.
pub struct Proof {
    work: Work,
    pub percent: u32,
    pub verdict: Option<Result<(), Flaw>>,
}

enum Work {
    Auditing(Reports<Progress<Result<(), Flaw>>>),
    Rebuilding(Reports<Rebuilt>, Tick),
}

/// Why a recording fails its audit.
#[derive(Clone, Serialize, Deserialize)]
pub struct Flaw {
    pub text: String,
    pub is_too_costly: bool,
    /// Where it was edited, if playing it would not show that.
    edited_at: Option<Tick>,
}

/// What the theatre must act on.
pub enum News {
    /// The recording was edited at a tick.
    Edited(Tick, String),
    /// More of it has been rebuilt.
    Longer(Arc<Replay>),
    /// The rest of it cannot be.
    Refused(String),
}

#[derive(Serialize, Deserialize)]
struct Audit {
    game: &'static GameEntry,
    #[serde(with = "errands::replay")]
    replay: Arc<Replay>,
}

#[derive(Serialize, Deserialize)]
struct Rebuilding {
    game: &'static GameEntry,
    code: String,
}

#[derive(Serialize, Deserialize)]
enum Rebuilt {
    Part(#[serde(with = "errands::replay")] Arc<Replay>),
    Whole(#[serde(with = "errands::replay")] Arc<Replay>),
    Refused(String),
}

impl Proof {
    /// Starts to audit a recording.
    pub fn auditing(jobs: &dyn Jobs, game: &'static GameEntry, replay: Arc<Replay>) -> Self {
        Self::new(Work::Auditing(Reports::start(jobs, Audit { game, replay })))
    }

    /// Starts to rebuild one.
    pub fn rebuilding(jobs: &dyn Jobs, game: &'static GameEntry, code: &ShortCode) -> Self {
        let (length, code) = (code.ticks(), code.to_string());
        Self::new(Work::Rebuilding(
            Reports::start(jobs, Rebuilding { game, code }),
            length,
        ))
    }

    fn new(work: Work) -> Self {
        Self {
            work,
            percent: 0,
            verdict: None,
        }
    }

    /// Whether the recording still lacks some of its ticks.
    pub fn is_rebuilding(&self) -> bool {
        matches!(self.work, Work::Rebuilding(..)) && self.verdict.is_none()
    }

    /// Takes in what has come, up to the next thing that the theatre must act on.
    pub fn take_news(&mut self) -> Option<News> {
        match &mut self.work {
            Work::Auditing(reports) => loop {
                let crashed = |panic| Progress::Done(Err(Flaw::plain(format!("panic: {panic}"))));
                match reports.take()?.unwrap_or_else(crashed) {
                    Progress::Percent(percent) => self.percent = percent,
                    Progress::Done(verdict) => {
                        let flaw = self.verdict.insert(verdict).as_ref().err()?;
                        return Some(News::Edited(flaw.edited_at?, flaw.text.clone()));
                    }
                }
            },
            Work::Rebuilding(reports, Tick(length)) => Some(match reports.take()? {
                Ok(Rebuilt::Part(replay)) => {
                    self.percent = replay.ticks().0 * 100 / (*length).max(1);
                    News::Longer(replay)
                }
                Ok(Rebuilt::Whole(replay)) => {
                    self.verdict = Some(Ok(()));
                    News::Longer(replay)
                }
                Ok(Rebuilt::Refused(cause)) => News::Refused(cause),
                Err(panic) => News::Refused(panic.as_crash()),
            }),
        }
    }
}

impl Flaw {
    fn plain(text: String) -> Self {
        Self {
            text,
            is_too_costly: false,
            edited_at: None,
        }
    }
}

impl From<AuditError> for Flaw {
    fn from(error: AuditError) -> Self {
        Self {
            text: error.to_string(),
            is_too_costly: matches!(error, AuditError::Fault(Fault::TooCostly { .. })),
            edited_at: match error {
                AuditError::Content(tick)
                | AuditError::Opponent(tick)
                | AuditError::Seat { tick, .. } => Some(tick),
                _ => None,
            },
        }
    }
}

impl Errand for Audit {
    type Report = Progress<Result<(), Flaw>>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        let (ticks, replay) = (self.replay.ticks(), Arc::unwrap_or_clone(self.replay));
        let audited = (self.game.tools).audit(replay, &mut Progress::by_tick(ticks, report));
        report(Progress::Done(audited.map(drop).map_err(Flaw::from)));
    }
}

impl Errand for Rebuilding {
    type Report = Rebuilt;

    fn run(self, report: &mut dyn FnMut(Rebuilt) -> bool) {
        let Ok(AnyCode::Short(code)) = self.code.parse().map(|link: Link| link.code) else {
            unreachable!("it was written from a short code");
        };

        let (began, mut due) = (Instant::now(), Duration::ZERO);
        let rebuilt = self.game.tools.rebuild(&code, &mut |recorder| {
            let spent = began.elapsed();
            if spent < due {
                return true;
            }
            due = spent + FIRST_PAUSE.max(spent / PAUSE_SHARE);
            report(Rebuilt::Part(recorder.open_replay().into()))
        });
        report(rebuilt.map_or_else(
            |error| Rebuilt::Refused(error.to_string()),
            |whole| Rebuilt::Whole(whole.into()),
        ));
    }
}
