//! A match between two machines, as one of them runs it: the protocol, on a socket, with files.

mod opening;

use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{fs, mem, thread};

use sameseed_kernel::{Fault, Tick};
use sameseed_session::crash;
use sameseed_session::driver::{AnyRecorder, CrashReport, DriveError, Standing};
use sameseed_session::net::protocol::{
    self, Awaited, CommandError, Contact, Message, Peer, Progress, Rounds,
};
use sameseed_session::net::{BotSeat, Halt, LinkError, MatchSetup, Notice, Report, Role, Stopped};
use sameseed_session::storage::{Destination, StorageError};

use super::addresses;
use super::match_files::MatchFiles;
use super::ticket::Ticket;
use super::transport::{Arrival, Connection, Connector};
use crate::Threads;
use crate::files::Disk;

/// How long someone who has shown the code may take to agree on the match, generation included.
const AGREEMENT_PATIENCE: Duration = Duration::from_secs(60);
const MESSAGES_PER_POLL: usize = 16;

/// One machine's end of a match. Nothing but [`NetMatch::close`] waits for the other.
pub struct NetMatch {
    peer: Peer<MatchFiles>,
    disk: Disk,
    connector: Connector,
    /// The connection that has the other seat, and when it took it.
    link: Option<(Connection, Instant)>,
    bot: Option<BotSeat>,
    notices: Vec<Notice>,
    /// Whether its recording should go, if nobody ever comes.
    is_provisional: bool,
    has_crashed: bool,
}

/// Why this side's command was not taken.
#[derive(Debug, thiserror::Error)]
pub(super) enum SealError {
    #[error(transparent)]
    Refused(#[from] CommandError),
    #[error("the system has no randomness to hide the plan with: {0}")]
    NoSalt(getrandom::Error),
}

impl NetMatch {
    /// How long to leave between calls of [`NetMatch::poll`].
    pub const PAUSE: Duration = Duration::from_millis(10);

    /// This machine's part. A host's address is the one that it really listens on.
    pub fn setup(&self) -> &MatchSetup {
        self.peer.store().setup()
    }

    /// The same, with the address that a guest should use.
    pub fn setup_for_guest(&self) -> MatchSetup {
        MatchSetup {
            address: addresses::for_guest(&self.setup().address),
            ..self.setup().clone()
        }
    }

    /// The recording, once there is one.
    pub fn file(&self) -> Option<&Path> {
        self.peer.store().path()
    }

    /// Where the recording is to go, until its file is made.
    pub(super) fn destination(&self) -> Option<&Destination> {
        self.peer.store().destination()
    }

    /// How the game stands, once there is one.
    pub fn standing(&self) -> Option<Standing> {
        self.recorder().map(AnyRecorder::standing)
    }

    fn recorder(&self) -> Option<&dyn AnyRecorder> {
        self.peer.rounds().map(Rounds::recorder)
    }

    /// Who is waiting for whom.
    pub fn progress(&self) -> Progress {
        self.peer.progress()
    }

    /// Whether it is a new match among the saved games that nobody has joined. Closing removes it.
    pub fn is_unused(&self) -> bool {
        self.is_provisional && self.progress().contact == Contact::NotYet
    }

    pub(super) fn report(&self) -> Report {
        Report {
            progress: self.progress(),
            replay: self
                .recorder()
                .map(|recorder| recorder.closed_replay().into()),
            sealed: self.peer.sealed().map(Arc::from),
        }
    }

    /// Whether its game lets a side sit idle, so that neither waits for the other.
    pub fn is_free_running(&self) -> bool {
        self.peer.rounds().and_then(Rounds::idle).is_some()
    }

    /// See [`Peer::is_idling`].
    pub(super) fn is_idling(&self) -> bool {
        self.peer.is_idling()
    }

    /// Commits this side to its command for the present round.
    pub(super) fn seal(&mut self, command: Vec<u8>) -> Result<(), SealError> {
        let mut salt = [0; _];
        getrandom::fill(&mut salt).map_err(SealError::NoSalt)?;
        Ok(self.peer.seal(command, salt)?)
    }

    /// Does all that can be done now, and gives what went wrong on the way. After an error, only
    /// [`NetMatch::close`] is left to call.
    pub fn poll(&mut self) -> Result<Vec<Notice>, Stopped> {
        let polled = crash::catching(|| self.work(Instant::now())).unwrap_or_else(|panic| {
            self.has_crashed = true;
            Err(match self.recorder() {
                Some(recorder) => {
                    Halt::Crashed(CrashReport::new(panic, recorder, &self.disk).into())
                }
                None => self.fault(|tick| Fault::Panic {
                    tick,
                    message: panic.to_string(),
                }),
            })
        });
        polled.map_err(|halt| Stopped {
            halt: halt.into(),
            file: self.file().map(Into::into),
        })?;

        let news = self.peer.store_mut().take_news();
        self.notices.extend(news.map(Notice::Saving));
        Ok(mem::take(&mut self.notices))
    }

    /// Hangs up, and finishes the recording. Gives its path, if there is one to keep.
    pub fn close(mut self) -> Result<Option<PathBuf>, StorageError> {
        let (is_unused, awaited) = (self.is_unused(), self.progress().awaited);
        self.hang_up(Instant::now());
        while self.connector.linger(Instant::now()) {
            thread::sleep(Self::PAUSE);
        }

        let (Some(rounds), saves) = self.peer.into_parts() else {
            return Ok(None);
        };
        let replay = if self.has_crashed {
            let [sound, _] = rounds.recorder().replays_after_panic();
            sound
        } else {
            rounds.recorder().closed_replay()
        };
        let Some(path) = saves.close(&replay)? else {
            return Ok(None);
        };

        if is_unused || awaited == Awaited::Nothing {
            Ticket::discard(&path);
        }
        let is_removed = is_unused && fs::remove_file(&path).is_ok();
        Ok((!is_removed).then_some(path))
    }

    fn work(&mut self, now: Instant) -> Result<(), Halt> {
        if self.progress().awaited == Awaited::Nothing {
            self.hang_up(now);
            self.connector.linger(now);
            return Ok(());
        }

        self.let_bot_play()?;
        // The old connection goes first, since its end may free the seat for a new one.
        if let Err(halt) = self.converse(now) {
            let was_seated = self.progress().contact == Contact::Made;
            let other = self.hang_up(now);
            self.is_provisional &= self.is_passing(&halt);
            self.weather(halt, other, was_seated)?;
        }
        for arrival in self.connector.poll(self.link.is_none(), now) {
            match arrival {
                Arrival::Admitted(connection) => self.admit(*connection, now),
                Arrival::Failed(other, error) => self.weather(error.into(), other, false)?,
            }
        }
        Ok(())
    }

    fn let_bot_play(&mut self) -> Result<(), Halt> {
        let side = self.setup().role.side();
        if matches!(self.progress().awaited, Awaited::Both | Awaited::Us)
            && let (Some(bot), Some(rounds)) = (&mut self.bot, self.peer.rounds())
            && let Some(command) = bot.poll(rounds, side, &Threads)?
            && let Err(error) = self.seal(command)
        {
            let reason = error.to_string();
            return Err(self.fault(|tick| Fault::Refused { tick, reason }));
        }
        Ok(())
    }

    fn fault(&self, at: impl FnOnce(Tick) -> Fault) -> Halt {
        let tick = self.recorder().map(AnyRecorder::tick).unwrap_or_default();
        DriveError::Refused(at(tick.next())).into()
    }

    fn converse(&mut self, now: Instant) -> Result<(), Halt> {
        let Some((connection, since)) = &mut self.link else {
            return Ok(());
        };
        self.peer.proceed()?;

        for _ in 0..MESSAGES_PER_POLL {
            send(connection, self.peer.take_outbox(), now)?;
            if self.peer.progress().awaited == Awaited::Nothing {
                return Ok(());
            }
            let Some(bytes) = connection.receive(now)? else {
                break;
            };
            let message = protocol::decode(&bytes).ok_or(LinkError::Malformed)?;
            self.peer.receive(message)?;
        }

        let is_late = now.saturating_duration_since(*since) > AGREEMENT_PATIENCE;
        if is_late && self.peer.progress().contact != Contact::Made {
            return Err(LinkError::Stalled(AGREEMENT_PATIENCE).into());
        }
        Ok(())
    }

    fn admit(&mut self, mut connection: Connection, now: Instant) {
        if self.link.is_none() {
            self.peer.connect();
            self.link = Some((connection, now));
            return;
        }

        // It is being sent away, whether or not it can still be told why.
        let _ = send(&mut connection, vec![Message::SeatTaken], now);
        let caller = Some(connection.other());
        self.notices
            .push(Notice::TurnedAway(caller, Halt::SeatTaken));
        self.connector.show_out(connection, now);
    }

    /// Sends any last words, and gives whom the connection was to.
    fn hang_up(&mut self, now: Instant) -> Option<IpAddr> {
        let (mut connection, _) = self.link.take()?;
        // If they cannot be sent, the other machine finds the connection closed.
        let _ = send(&mut connection, self.peer.take_outbox(), now);
        self.peer.disconnect();

        let other = connection.other();
        self.connector.show_out(connection, now);
        Some(other)
    }

    /// A guest with a game may find its seat held by its own dead connection, which will time out.
    fn is_passing(&self, halt: &Halt) -> bool {
        let is_returning = matches!(halt, Halt::SeatTaken) && self.peer.rounds().is_some();
        is_returning || halt.is_passing(self.setup().role)
    }

    /// Makes a notice of the end of a connection, unless it is the end of the match.
    fn weather(&mut self, halt: Halt, other: Option<IpAddr>, was_seated: bool) -> Result<(), Halt> {
        if !self.is_passing(&halt) {
            return Err(halt);
        }
        self.notices.push(match self.setup().role {
            _ if was_seated => Notice::Lost(halt),
            Role::Host => Notice::TurnedAway(other, halt),
            Role::Guest => Notice::Unreached(halt),
        });
        Ok(())
    }
}

fn send(
    connection: &mut Connection,
    messages: Vec<Message>,
    now: Instant,
) -> Result<(), LinkError> {
    (messages.iter()).try_for_each(|message| connection.send(&protocol::encode(message), now))
}
