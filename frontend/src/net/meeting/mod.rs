//! A match between two machines, as one of them runs it: the protocol, on a socket, with files.

mod opening;

use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fmt, fs, mem, thread};

use sameseed_core::{Fault, Refused, Simulation, Tick};

pub use self::opening::Start;

use super::Role;
use super::halt::{Halt, Stopped};
use super::protocol::{self, Awaited, Contact, Message, Peer, Progress, Rounds};
use super::saves::Saves;
use super::ticket::{Arrangement, Ticket};
use super::transport::{Connection, Door, Knock, LinkError};
use super::understudy::Understudy;
use crate::crash;
use crate::driver::{DriveError, Driven, Rescue};
use crate::files::{FileError, SaveNews};
use crate::home::Home;

/// How long someone who has shown the code may take to agree on the match, generation included.
const AGREEMENT_PATIENCE: Duration = Duration::from_secs(60);
const MESSAGES_PER_POLL: usize = 16;

/// One machine's end of a match. Nothing but [`Meeting::close`] waits for the other.
pub struct Meeting<G: Driven> {
    peer: Peer<G, Saves>,
    door: Door,
    /// The connection that has the other seat, and when it took it.
    link: Option<(Connection, Instant)>,
    bot: Option<Understudy<G>>,
    notices: Vec<Notice>,
    /// Whether its recording should go, if nobody ever comes.
    is_provisional: bool,
    has_crashed: bool,
}

/// Something that went wrong and does not end the match.
#[derive(Debug)]
pub enum Notice {
    /// The host sent a caller away.
    TurnedAway(Option<IpAddr>, Halt),
    /// The guest did not get its seat, and will try again.
    Unreached(Halt),
    /// The connection to the other player ended.
    Lost(Halt),
    /// Something has happened to a file.
    Saving(SaveNews),
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TurnedAway(Some(caller), why) => write!(formatter, "turned {caller} away: {why}"),
            Self::TurnedAway(None, why) => write!(formatter, "could not take a call: {why}"),
            Self::Unreached(why) => write!(formatter, "cannot reach the host: {why}"),
            Self::Lost(why) => write!(formatter, "the connection is lost: {why}"),
            Self::Saving(news) => news.fmt(formatter),
        }
    }
}

/// Why this side's command was not taken.
#[derive(Debug, thiserror::Error)]
pub enum SealError<Refusal> {
    #[error(transparent)]
    Refused(#[from] Refused<Refusal>),
    #[error("the system has no randomness to hide the plan with: {0}")]
    NoSalt(getrandom::Error),
}

impl<G: Driven> Meeting<G> {
    /// How long to leave between calls of [`Meeting::poll`].
    pub const PAUSE: Duration = Duration::from_millis(10);

    /// This machine's part. A host's address is the one that it really listens on.
    pub fn arrangement(&self) -> &Arrangement {
        self.peer.store().arrangement()
    }

    /// The recording, once there is one.
    pub fn file(&self) -> Option<&Path> {
        self.peer.store().path()
    }

    /// Where the recording is to go, until its file is made.
    #[cfg(feature = "window")]
    pub fn destination(&self) -> Option<&crate::files::Destination> {
        self.peer.store().destination()
    }

    /// The game, once there is one.
    pub fn simulation(&self) -> Option<&Simulation<G>> {
        self.peer.rounds().map(Rounds::simulation)
    }

    /// Who is waiting for whom.
    pub fn progress(&self) -> Progress {
        self.peer.progress()
    }

    /// Whether it is a new match among the saved games that nobody has joined. Closing removes it.
    pub fn is_unused(&self) -> bool {
        self.is_provisional && self.progress().contact == Contact::NotYet
    }

    /// The command that this side has committed to, until its round is played.
    #[cfg(feature = "window")]
    pub fn sealed(&self) -> Option<G::Command> {
        self.peer.sealed()
    }

    /// Commits this side to its command for the present round.
    pub fn seal(&mut self, command: &G::Command) -> Result<(), SealError<G::Refusal>> {
        let mut salt = [0; _];
        getrandom::fill(&mut salt).map_err(SealError::NoSalt)?;
        Ok(self.peer.seal(command, salt)?)
    }

    /// Does all that can be done now, and gives what went wrong on the way. After an error, only
    /// [`Meeting::close`] is left to call.
    pub fn poll(&mut self) -> Result<Vec<Notice>, Stopped> {
        let polled = crash::catching(|| self.work(Instant::now())).unwrap_or_else(|panic| {
            self.has_crashed = true;
            Err(match self.peer.rounds() {
                Some(rounds) => {
                    let [_, fatal] = rounds.recorder().replays_after_panic();
                    Halt::Crashed(Rescue::new(panic, fatal, Home::find()).into())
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
    pub fn close(mut self) -> Result<Option<PathBuf>, FileError> {
        let (is_unused, awaited) = (self.is_unused(), self.progress().awaited);
        self.hang_up(Instant::now());
        while self.door.linger(Instant::now()) {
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
            self.door.linger(now);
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
        for knock in self.door.poll(self.link.is_none(), now) {
            match knock {
                Knock::Admitted(connection) => self.admit(*connection, now),
                Knock::Failed(other, error) => self.weather(error.into(), other, false)?,
            }
        }
        Ok(())
    }

    fn let_bot_play(&mut self) -> Result<(), Halt> {
        let side = self.arrangement().role.side();
        if matches!(self.progress().awaited, Awaited::Both | Awaited::Us)
            && let (Some(bot), Some(rounds)) = (&mut self.bot, self.peer.rounds())
            && let Some(command) = bot.poll(rounds, side)?
            && let Err(error) = self.seal(&command)
        {
            let reason = error.to_string();
            return Err(self.fault(|tick| Fault::Refused { tick, reason }));
        }
        Ok(())
    }

    fn fault(&self, at: impl FnOnce(Tick) -> Fault) -> Halt {
        let tick = self.simulation().map(Simulation::tick).unwrap_or_default();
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
        self.door.show_out(connection, now);
    }

    /// Sends any last words, and gives whom the connection was to.
    fn hang_up(&mut self, now: Instant) -> Option<IpAddr> {
        let (mut connection, _) = self.link.take()?;
        // If they cannot be sent, the other machine finds the connection closed.
        let _ = send(&mut connection, self.peer.take_outbox(), now);
        self.peer.disconnect();

        let other = connection.other();
        self.door.show_out(connection, now);
        Some(other)
    }

    /// A guest with a game may find its seat held by its own dead connection, which will time out.
    fn is_passing(&self, halt: &Halt) -> bool {
        let is_returning = matches!(halt, Halt::SeatTaken) && self.peer.rounds().is_some();
        is_returning || halt.is_passing(self.arrangement().role)
    }

    /// Makes a notice of the end of a connection, unless it is the end of the match.
    fn weather(&mut self, halt: Halt, other: Option<IpAddr>, was_seated: bool) -> Result<(), Halt> {
        if !self.is_passing(&halt) {
            return Err(halt);
        }
        self.notices.push(match self.arrangement().role {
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
