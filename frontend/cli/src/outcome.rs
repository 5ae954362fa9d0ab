//! How a command ends. An error's type says which exit status it gives.

use std::fmt::Display;
use std::io;

use sameseed_gen::AuditError;
use sameseed_kernel::rules::RulesError;
use sameseed_kernel::{Fault, SetupError};
use sameseed_screens::archive::ArchiveError;
use sameseed_screens::film::FilmError;
use sameseed_screens::host::WindowError;
use sameseed_session::driver::{CrashReport, DriveError, OpenError};
use sameseed_session::net::by_link::LetterError;
use sameseed_session::net::{MatchError, Stopped};
use sameseed_session::storage::{Problem, StorageError, UnknownGame};
use sameseed_tools::bisect::BisectError;
use sameseed_tools::diff::BOTH_STOP;
use sameseed_tools::expression::ExpressionError;
use sameseed_tools::preview::PreviewError;
use sameseed_tools::transcript::LineError;
use sameseed_tools::{DemoError, PlayError};

/// An exit status, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    CheckFailed = 1,
    CouldNotRun = 2,
}

impl Status {
    fn of(fault: &Fault) -> Self {
        match fault {
            // Of a recording that is too costly, nothing is known either way.
            Fault::TooCostly { .. } => Self::CouldNotRun,
            _ => Self::CheckFailed,
        }
    }
}

/// What a command gives.
pub type Outcome = Result<Status, Failure>;

/// What to tell the user, and the status to exit with.
#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub error: anyhow::Error,
}

/// An error and its causes, on one line. Many a message already has its cause, which is not said twice.
pub fn explained(error: &anyhow::Error) -> String {
    let mut line = error.to_string();
    for (outer, cause) in error.chain().zip(error.chain().skip(1)) {
        let cause = cause.to_string();
        if !outer.to_string().contains(&cause) {
            line = format!("{line}: {cause}");
        }
    }
    line
}

/// Says what an error is about, and keeps its status.
pub trait About<T> {
    fn about(self, subject: impl Display) -> Result<T, Failure>;
}

impl<T, E: Into<Failure>> About<T> for Result<T, E> {
    fn about(self, subject: impl Display) -> Result<T, Failure> {
        self.map_err(|error| {
            let Failure { status, error } = error.into();
            let error = error.context(subject.to_string());
            Failure { status, error }
        })
    }
}

/// Makes a [`Failure`] of each error. It could not run, unless it has a pattern with another status.
macro_rules! failures {
    ($($error:ty $({ $($pattern:pat $(if $guard:expr)? => $status:expr),+ })?),+ $(,)?) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                #[allow(unreachable_patterns, reason = "some errors are all of one status")]
                let status = match &error {
                    $($($pattern $(if $guard)? => $status,)+)?
                    _ => Status::CouldNotRun,
                };
                Self { status, error: error.into() }
            }
        }
    )+};
}

failures! {
    Fault { fault => Status::of(fault) },
    PlayError { PlayError::Fault(fault) => Status::of(fault) },
    OpenError { OpenError::Fault(fault) => Status::of(fault) },
    FilmError { FilmError::Fault(fault) => Status::of(fault) },
    DriveError { DriveError::Refused(fault) => Status::of(fault) },
    LineError { LineError { fault: Some(fault), .. } => Status::of(fault) },
    AuditError {
        AuditError::Fault(fault) => Status::of(fault),
        AuditError::Content(_) | AuditError::Opponent(_) | AuditError::Seat { .. } => Status::CheckFailed
    },
    Stopped { Stopped { halt, .. } if halt.is_fault() => Status::CheckFailed },
    LetterError { LetterError::Foul(_) | LetterError::Desync => Status::CheckFailed },
    CrashReport { _ => Status::CheckFailed },
    anyhow::Error,
    io::Error,
    ArchiveError,
    DemoError,
    ExpressionError,
    MatchError,
    PreviewError,
    Problem,
    RulesError,
    SetupError,
    StorageError,
    UnknownGame,
    WindowError,
}

impl From<BisectError> for Failure {
    fn from(error: BisectError) -> Self {
        match error {
            BisectError::BothStop(fault) => Self {
                status: Status::of(&fault),
                error: anyhow::Error::from(fault).context(BOTH_STOP),
            },
            other => anyhow::Error::from(other).into(),
        }
    }
}

/// Ends a command that cannot run unless something holds.
pub fn require(holds: bool, otherwise: impl Display) -> Result<(), Failure> {
    match holds {
        true => Ok(()),
        false => Err(refusal(otherwise)),
    }
}

/// Why a command cannot run.
pub fn refusal(reason: impl Display) -> Failure {
    anyhow::Error::msg(reason.to_string()).into()
}
