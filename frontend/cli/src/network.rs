//! `host` and `join`: a game between two machines, in the window or by a bot with no view.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use clap::Args;
use sameseed_kernel::Seed;
use sameseed_kernel::replay::Header;
use sameseed_native::files;
use sameseed_native::net::NetMatch;
use sameseed_session::driver::Standing;
use sameseed_session::net::{
    Address, Awaited, Contact, JoinCode, MatchSetup, Network, Progress, Role, Start,
};
use sameseed_session::program::COMMAND;
use sameseed_session::storage::{Destination, Overwrite};
use sameseed_session::{printable, seeds};
use serde_json::json;

use crate::arguments::{self, Force, NewGame};
use crate::console::Console;
use crate::outcome::{Failure, Outcome, Status, refusal, require};
use crate::program::Program;
use crate::recording::{figures, named};
use crate::window;

pub const NO_GAME: &str = "this build has no game that two machines can play";

/// How long a bot tries to join a match, and to get back to one.
const JOIN_PATIENCE: Duration = Duration::from_secs(15);
const REJOIN_PATIENCE: Duration = Duration::from_secs(600);
/// How long a bot waits to compare the last hashes of a match that it has in full.
const CONFIRMATION_PATIENCE: Duration = Duration::from_secs(60);

#[derive(Args)]
pub struct Host {
    /// The game [default: the first that two can play against each other]
    #[arg(ignore_case = true, conflicts_with = "resume")]
    game: Option<String>,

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
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let earlier = self.seat.earlier(program)?;
        let address = match (&self.listen, &earlier) {
            _ if self.local_network => program.tcp.local_address().map_err(refusal)?,
            (Some(address), _) | (None, Some(MatchSetup { address, .. })) => address.clone(),
            (None, None) => Address::loopback(),
        };
        let code = match self.seat.code(earlier) {
            Some(code) => code,
            None => program.tcp.new_code().context("no join code can be made")?,
        };
        if code.is_short() && !address.is_loopback() {
            console.warn("a code this short can be guessed; leave out --code for a strong one");
        }

        let setup = self.seat.setup(Role::Host, address, code);
        meet(
            program,
            setup,
            self.start(program)?,
            self.seat.timeout,
            console,
        )
    }

    fn start(&self, program: &Program) -> Result<Start, Failure> {
        if let Some(path) = &self.seat.resume {
            require(
                !self.new_game.is_given(),
                "a match that is resumed keeps its rules, options and name",
            )?;
            return Ok(Start::Saved(path.clone()));
        }

        let (game, seed) = (self.game.as_deref(), self.seed.clone());
        let header = header_for_two(program, game, seed, &self.new_game, "join ADDRESS")?;
        Ok(Start::New(header.into(), self.seat.destination(program)?))
    }
}

/// The header of a game with a player on each side. The second takes a seat by the command `joining`.
pub fn header_for_two(
    program: &Program,
    name_given: Option<&str>,
    seed: Option<Seed>,
    new_game: &NewGame,
    joining: &str,
) -> Result<Header, Failure> {
    let is_meant = |name: &str| name_given.is_none_or(|meant| meant.eq_ignore_ascii_case(name));
    let hostable = program
        .games()
        .hostable()
        .find(|(game, _)| is_meant(game.name()));
    let (game, versus) = hostable.context(NO_GAME)?;

    let seed = seed.unwrap_or_else(seeds::random);
    let mut header = new_game.header(game.tools, seed)?;
    let names_a_bot = header.options.iter().any(|(name, value)| {
        let mut needed = versus.options.iter();
        needed.any(|(option, two_players)| {
            name == *option && !value.eq_ignore_ascii_case(two_players)
        })
    });
    require(
        !names_a_bot,
        format_args!(
            "the opponent is whoever joins; `{COMMAND} {joining} --bot NAME` seats a bot there"
        ),
    )?;
    game.choose(&mut header, versus.options);
    Ok(header)
}

impl Join {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let code = self.seat.code(self.seat.earlier(program)?);
        let start = match &self.seat.resume {
            Some(path) => Start::Saved(path.clone()),
            None => Start::Offered(self.seat.destination(program)?),
        };

        let address = self.address.clone();
        match (code, start) {
            (Some(code), start) => {
                let setup = self.seat.setup(Role::Guest, address, code);
                meet(program, setup, start, self.seat.timeout, console)
            }
            (None, Start::Offered(destination)) if self.seat.bot.is_none() => {
                window::ask_for_code(program, &address, destination)
            }
            (None, _) => Err(refusal(
                "pass the join code that the host shows, with --code",
            )),
        }
    }
}

impl Seat {
    /// How the match that is being resumed was last played.
    fn earlier(&self, program: &Program) -> anyhow::Result<Option<MatchSetup>> {
        let Some(path) = &self.resume else {
            return Ok(None);
        };
        Ok(program
            .tcp
            .unfinished(path, files::read_replay(path)?.header())?)
    }

    fn code(&self, earlier: Option<MatchSetup>) -> Option<JoinCode> {
        (self.code.clone()).or(earlier.map(|earlier| earlier.code))
    }

    fn setup(&self, role: Role, address: Address, code: JoinCode) -> MatchSetup {
        MatchSetup {
            role,
            address,
            code,
            bot: self.bot.clone(),
        }
    }

    fn destination(&self, program: &Program) -> anyhow::Result<Destination> {
        if let Some(path) = &self.out
            && self.force.overwrite() == Overwrite::Refuse
            && is_unfinished_match(program, path)
        {
            bail!(
                "{} holds an unfinished match; `{COMMAND} resume {}` continues it, and --force \
                 replaces it",
                named(path),
                printable::argument(path)
            );
        }
        self.force.destination(program, self.out.as_deref())
    }
}

fn is_unfinished_match(program: &Program, path: &Path) -> bool {
    let setup =
        files::read_replay(path).and_then(|replay| program.tcp.unfinished(path, replay.header()));
    matches!(setup, Ok(Some(_)))
}

/// Goes on with a match as it was last played.
pub fn resume(program: &Program, path: &Path, setup: MatchSetup, console: &mut Console) -> Outcome {
    meet(program, setup, Start::Saved(path.into()), None, console)
}

fn meet(
    program: &Program,
    setup: MatchSetup,
    start: Start,
    timeout: Option<Duration>,
    console: &mut Console,
) -> Outcome {
    let has_bot = setup.bot.is_some();
    let open = || {
        let net_match = NetMatch::open(&program.tcp, setup, start)?;
        invite(&net_match, console)?;
        Ok(net_match)
    };
    if !has_bot {
        return window::meet(program, open);
    }

    let mut net_match = open()?;
    let played = attend(&mut net_match, timeout, console);
    let (standing, role) = (net_match.standing(), net_match.setup().role);
    let is_confirmed = net_match.progress().awaited == Awaited::Nothing;
    let closed = net_match.close();
    played?;

    let (path, standing) = closed?.zip(standing).context("there is no recording")?;
    let Standing {
        tick: ticks,
        hash,
        summary,
    } = standing;
    let file = printable::path(&path);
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
fn invite(net_match: &NetMatch, console: &mut Console) -> anyhow::Result<()> {
    let setup = net_match.setup();
    let MatchSetup { address, code, .. } = setup;
    if setup.role == Role::Guest {
        return Ok(());
    }

    let invitation = net_match.setup_for_guest().invitation();
    console.result(
        format_args!("Listening on {address} with join code {code}. To join:\n  {invitation}"),
        &json!({
            "address": address.to_string(),
            "code": code.to_string(),
            "file": net_match.file().map(named),
        }),
    )?;
    if address.is_loopback() {
        console.note("Only this machine can join. For another, pass --local-network or --listen.");
    }
    Ok(())
}

/// Runs a bot's match to its end, and tells how it goes.
fn attend(
    net_match: &mut NetMatch,
    timeout: Option<Duration>,
    console: &Console,
) -> Result<(), Failure> {
    let (role, mut last_met) = (net_match.setup().role, Instant::now());
    let (mut last_notice, mut last_news) = (None, None);

    loop {
        for notice in net_match.poll()? {
            tell(&mut last_notice, format!("warning: {notice}"), console);
        }
        let progress = net_match.progress();
        if progress.awaited == Awaited::Nothing {
            return Ok(());
        }
        tell(&mut last_news, news(net_match), console);

        if progress.contact == Contact::Made {
            (last_met, last_notice) = (Instant::now(), None);
        }
        let patience = timeout.or_else(|| usual_patience(role, progress));
        if let Some(patience) = patience.filter(|patience| last_met.elapsed() > *patience) {
            return Ok(give_up(net_match, patience, console)?);
        }
        thread::sleep(NetMatch::PAUSE);
    }
}

/// Says a line, unless it was the last of its kind.
fn tell(last: &mut Option<String>, line: String, console: &Console) {
    if last.as_ref() != Some(&line) {
        console.note(last.insert(line));
    }
}

fn news(net_match: &NetMatch) -> String {
    let MatchSetup { role, address, .. } = net_match.setup();
    let (progress, other) = (net_match.progress(), role.other());
    let round = progress.round.0 + 1;
    match (progress.contact, progress.awaited, role) {
        (Contact::Made, Awaited::Both | Awaited::Us | Awaited::Them, _)
            if net_match.is_free_running() =>
        {
            format!("Playing with the {other}")
        }
        (Contact::Made, Awaited::Them, _) => format!("Round {round}: waiting for the {other}"),
        (Contact::Made, Awaited::Confirmation, _) => "Comparing the last hashes".into(),
        (Contact::Made, ..) => format!("Round {round}: planning"),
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

fn give_up(net_match: &NetMatch, after: Duration, console: &Console) -> anyhow::Result<()> {
    let (other, seconds) = (net_match.setup().role.other(), after.as_secs_f64());
    let absence = format!("no connection to the {other} in {seconds} s");
    match (net_match.progress().awaited, net_match.file()) {
        (Awaited::Confirmation, _) => {
            console.warn(format_args!(
                "{absence}, so the last hashes are not compared"
            ));
            Ok(())
        }
        (_, Some(path)) if !net_match.is_unused() => {
            bail!(
                "{absence}; `{COMMAND} resume {}` continues the match",
                printable::argument(path)
            )
        }
        _ => bail!(absence),
    }
}
