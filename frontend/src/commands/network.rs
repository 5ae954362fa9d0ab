//! `host` and `join`: Breach between two machines, in the window or by a bot with no view.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, bail, ensure};
use clap::Args;
use sameseed_core::breach::{Breach, Terms};
use sameseed_core::{Game, Seed};
use serde_json::json;

use super::arguments::{self, Force, NewGame};
use super::console::Console;
use super::recording::{figures, named};
use super::{Status, windowed};
use crate::files::{self, Destination, Overwrite};
use crate::net::{
    self, Address, Arrangement, Awaited, Contact, JoinCode, Meeting, Progress, Role, Start, Ticket,
};
use crate::{printable, seeds};

/// How long a bot tries to join a match, and to get back to one.
const JOIN_PATIENCE: Duration = Duration::from_secs(15);
const REJOIN_PATIENCE: Duration = Duration::from_secs(600);
/// How long a bot waits to compare the last hashes of a match that it has in full.
const CONFIRMATION_PATIENCE: Duration = Duration::from_secs(60);

#[derive(Args)]
pub struct Host {
    /// The address to listen on, with or without a port [default: 127.0.0.1:24301]
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<Address>,
    /// Listen on this machine's address on the local network
    #[arg(long, conflicts_with = "listen")]
    local_network: bool,
    /// Any text; the same seed gives the same world [default: a random one]
    #[arg(long, allow_hyphen_values = true, conflicts_with = "resume", value_parser = Seed::typed)]
    seed: Option<Seed>,
    #[command(flatten)]
    new_game: NewGame,
    #[command(flatten)]
    seat: Seat,
}

#[derive(Args)]
pub struct Join {
    /// The address that the host shows
    address: Address,
    #[command(flatten)]
    seat: Seat,
}

// Who plays at this machine, and in which file.
#[derive(Args)]
struct Seat {
    /// The join code, which the host shows; `host` invents one unless it is given one
    #[arg(long)]
    code: Option<JoinCode>,
    /// Let this bot play, with no window
    #[arg(long, value_name = "NAME", value_parser = arguments::bot)]
    bot: Option<String>,
    /// The new file to record to [default: one among the saved games]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Continue the match in this recording
    #[arg(long, value_name = "FILE", conflicts_with = "out")]
    resume: Option<PathBuf>,
    /// The most seconds that a bot waits for the other machine to connect
    #[arg(long, value_name = "SECONDS", value_parser = arguments::seconds, requires = "bot")]
    timeout: Option<Duration>,
    #[command(flatten)]
    force: Force,
}

impl Host {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let earlier = self.seat.earlier()?;
        let address = match (&self.listen, &earlier) {
            _ if self.local_network => Address::local_network()?,
            (Some(address), _) | (None, Some(Arrangement { address, .. })) => address.clone(),
            (None, None) => Address::loopback(),
        };
        let code = match self.seat.code(earlier) {
            Some(code) => code,
            None => JoinCode::random().context("no join code can be made")?,
        };
        if code.is_short() && !address.is_loopback() {
            console.warn("a code this short can be guessed; leave out --code for a strong one");
        }

        let arrangement = self.seat.arrangement(Role::Host, address, code);
        meet(arrangement, self.start()?, self.seat.timeout, console)
    }

    fn start(&self) -> anyhow::Result<Start> {
        if let Some(path) = &self.seat.resume {
            ensure!(
                !self.new_game.is_given(),
                "a match that is resumed keeps its rules, options and name"
            );
            return Ok(Start::Saved(path.clone()));
        }

        let seed = self.seed.clone().unwrap_or_else(seeds::random);
        let header = self.new_game.header::<Breach>(seed)?;
        let names_a_bot = header.options.iter().any(|(name, value)| {
            name == Terms::OPPONENT_OPTION && !value.eq_ignore_ascii_case(Terms::HUMAN)
        });
        ensure!(
            !names_a_bot,
            "the opponent is whoever joins; `sameseed join ADDRESS --bot NAME` seats a bot there"
        );
        let header = net::for_two(header);
        Ok(Start::New(header.into(), self.seat.destination()?))
    }
}

impl Join {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let code = self.seat.code(self.seat.earlier()?);
        let start = match &self.seat.resume {
            Some(path) => Start::Saved(path.clone()),
            None => Start::Offered(self.seat.destination()?),
        };

        let address = self.address.clone();
        match (code, start) {
            (Some(code), start) => {
                let arrangement = self.seat.arrangement(Role::Guest, address, code);
                meet(arrangement, start, self.seat.timeout, console)
            }
            (None, Start::Offered(destination)) if self.seat.bot.is_none() => {
                windowed::ask_for_code(&address, destination)
            }
            (None, _) => bail!("pass the join code that the host shows, with --code"),
        }
    }
}

impl Seat {
    /// How the match that is being resumed was last played.
    fn earlier(&self) -> anyhow::Result<Option<Arrangement>> {
        let Some(path) = &self.resume else {
            return Ok(None);
        };
        let ticket = Ticket::find(path, files::read_replay(path)?.header())?;
        Ok(ticket.map(|ticket| ticket.arrangement))
    }

    fn code(&self, earlier: Option<Arrangement>) -> Option<JoinCode> {
        (self.code.clone()).or(earlier.map(|earlier| earlier.code))
    }

    fn arrangement(&self, role: Role, address: Address, code: JoinCode) -> Arrangement {
        Arrangement {
            role,
            address,
            code,
            bot: self.bot.clone(),
        }
    }

    fn destination(&self) -> anyhow::Result<Destination> {
        if let Some(path) = &self.out
            && self.force.overwrite() == Overwrite::Refuse
            && is_unfinished_match(path)
        {
            bail!(
                "{} holds an unfinished match; `sameseed resume {}` continues it, and --force \
                 replaces it",
                named(path),
                printable::argument(path)
            );
        }
        self.force.destination(self.out.as_deref())
    }
}

fn is_unfinished_match(path: &Path) -> bool {
    let ticket = files::read_replay(path).and_then(|replay| Ticket::find(path, replay.header()));
    matches!(ticket, Ok(Some(_)))
}

/// Goes on with a match as it was last played.
pub fn resume(path: &Path, ticket: Ticket, console: &mut Console) -> anyhow::Result<Status> {
    meet(ticket.arrangement, Start::Saved(path.into()), None, console)
}

fn meet(
    arrangement: Arrangement,
    start: Start,
    timeout: Option<Duration>,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let has_bot = arrangement.bot.is_some();
    let open = || {
        let meeting = Meeting::open(arrangement, start)?;
        invite(&meeting, console)?;
        Ok(meeting)
    };
    if !has_bot {
        return windowed::meet(open);
    }

    let mut meeting = open()?;
    let played = attend(&mut meeting, timeout, console);
    let (simulation, role) = (meeting.simulation().cloned(), meeting.arrangement().role);
    let is_confirmed = meeting.progress().awaited == Awaited::Nothing;
    let closed = meeting.close();
    played?;

    let (path, simulation) = closed?.zip(simulation).context("there is no recording")?;
    let (ticks, hash) = (simulation.tick(), simulation.hash());
    let (file, summary) = (printable::path(&path), simulation.state().summary());
    console.result(
        format_args!("{file}: {ticks} ticks, hash {hash}\nFor the host: {summary}"),
        &json!({
            "file": named(&path),
            "side": role.side(),
            "ticks": ticks,
            "hash": hash,
            "confirmed": is_confirmed,
            "outcome": summary.outcome.to_string(),
            "summary": figures(&summary),
        }),
    )?;
    Ok(Status::Success)
}

/// A host says how to join it.
fn invite(meeting: &Meeting<Breach>, console: &mut Console) -> anyhow::Result<()> {
    let arrangement = meeting.arrangement();
    let Arrangement { address, code, .. } = arrangement;
    if arrangement.role == Role::Guest {
        return Ok(());
    }

    let invitation = arrangement.invitation();
    console.result(
        format_args!("Listening on {address} with join code {code}. To join:\n  {invitation}"),
        &json!({
            "address": address.to_string(),
            "code": code.to_string(),
            "file": meeting.file().map(named),
        }),
    )?;
    if address.is_loopback() {
        console.note("Only this machine can join. For another, pass --local-network or --listen.");
    }
    Ok(())
}

/// Runs a bot's match to its end, and tells how it goes.
fn attend(
    meeting: &mut Meeting<Breach>,
    timeout: Option<Duration>,
    console: &Console,
) -> anyhow::Result<()> {
    let (role, mut last_met) = (meeting.arrangement().role, Instant::now());
    let (mut last_notice, mut last_news) = (None, None);

    loop {
        for notice in meeting.poll()? {
            tell(&mut last_notice, format!("warning: {notice}"), console);
        }
        let progress = meeting.progress();
        if progress.awaited == Awaited::Nothing {
            return Ok(());
        }
        tell(&mut last_news, news(meeting), console);

        if progress.contact == Contact::Made {
            (last_met, last_notice) = (Instant::now(), None);
        }
        let patience = timeout.or_else(|| usual_patience(role, progress));
        if let Some(patience) = patience.filter(|patience| last_met.elapsed() > *patience) {
            return give_up(meeting, patience, console);
        }
        thread::sleep(Meeting::<Breach>::PAUSE);
    }
}

/// Says a line, unless it was the last of its kind.
fn tell(last: &mut Option<String>, line: String, console: &Console) {
    if last.as_ref() != Some(&line) {
        console.note(last.insert(line));
    }
}

fn news(meeting: &Meeting<Breach>) -> String {
    let Arrangement { role, address, .. } = meeting.arrangement();
    let (progress, other) = (meeting.progress(), role.other());
    let turn = progress.round.0 + 1;
    match (progress.contact, progress.awaited, role) {
        (Contact::Made, Awaited::Them, _) => format!("Turn {turn}: waiting for the {other}"),
        (Contact::Made, Awaited::Confirmation, _) => "Comparing the last hashes".into(),
        (Contact::Made, ..) => format!("Turn {turn}: planning"),
        (_, _, Role::Host) => "Waiting for the guest to connect".into(),
        (_, _, Role::Guest) => format!("Connecting to {address}"),
    }
}

/// A host waits for its guest without end.
fn usual_patience(role: Role, progress: Progress) -> Option<Duration> {
    match (progress.awaited, role) {
        (Awaited::Confirmation, _) => Some(CONFIRMATION_PATIENCE),
        (_, Role::Host) => None,
        (Awaited::Offer, Role::Guest) => Some(JOIN_PATIENCE),
        (_, Role::Guest) => Some(REJOIN_PATIENCE),
    }
}

fn give_up(meeting: &Meeting<Breach>, after: Duration, console: &Console) -> anyhow::Result<()> {
    let (other, seconds) = (meeting.arrangement().role.other(), after.as_secs_f64());
    let absence = format!("no connection to the {other} in {seconds} s");
    match (meeting.progress().awaited, meeting.file()) {
        (Awaited::Confirmation, _) => {
            console.warn(format_args!(
                "{absence}, so the last hashes are not compared"
            ));
            Ok(())
        }
        (_, Some(path)) if !meeting.is_unused() => {
            bail!(
                "{absence}; `sameseed resume {}` continues the match",
                printable::argument(path)
            )
        }
        _ => bail!(absence),
    }
}
