//! Setting a match up. Whatever can fail without leaving a trace is tried before a file is made.

use std::path::Path;

use sameseed_kernel::Tick;
use sameseed_kernel::replay::Header;
use sameseed_session::net::protocol::{
    self, Commitments, Lockstep, Message, Offer, Peer, Rounds, Store,
};
use sameseed_session::net::{BotSeat, MatchError, MatchSetup, Role, Start};
use sameseed_session::storage::{Destination, Locked};

use super::NetMatch;
use crate::files::{LockedFile, ReplayFile};
use crate::net::match_files::MatchFiles;
use crate::net::transport::{Connector, MESSAGE_BYTES};
use crate::net::{Tcp, Ticket};

/// What a match begins with.
struct Parts {
    connector: Connector,
    rounds: Option<Box<dyn Rounds>>,
    commitments: Commitments,
    files: MatchFiles,
}

impl NetMatch {
    /// Makes or loads the game, and starts to listen or to dial.
    pub fn open(tcp: &Tcp, setup: MatchSetup, start: Start) -> Result<Self, MatchError> {
        let (role, seat, bot) = (setup.role, setup.seat(), setup.bot.clone());
        let is_provisional = matches!(start, Start::New(_, Destination::Library));

        let Parts {
            connector,
            rounds,
            commitments,
            files,
        } = match start {
            Start::New(header, destination) => host(tcp, setup, *header, destination)?,
            Start::Offered(destination) => visit(tcp, setup, destination)?,
            Start::Saved(path) => reopen(tcp, setup, &path)?,
        };
        Ok(Self {
            peer: Peer::new(tcp.games.clone(), role, seat, rounds, commitments, files),
            disk: tcp.disk.clone(),
            connector,
            link: None,
            bot: bot.map(BotSeat::new),
            notices: Vec::new(),
            is_provisional,
            has_crashed: false,
        })
    }
}

fn host(
    tcp: &Tcp,
    mut setup: MatchSetup,
    mut header: Header,
    destination: Destination,
) -> Result<Parts, MatchError> {
    header.hand_over(Tick(0), setup.role.side(), setup.seat());
    let rounds = sendable(game_of(tcp, &setup, &header)?.start(header)?)?;
    let connector = open_connector(&mut setup)?;

    let mut files = MatchFiles::new(setup, tcp.disk.clone(), destination);
    files.begin(&rounds.recorder().open_replay())?;
    Ok(Parts {
        connector,
        rounds: Some(rounds),
        commitments: Commitments::default(),
        files,
    })
}

/// The game is not known yet, so a bot need only be one of some game's.
fn visit(tcp: &Tcp, mut setup: MatchSetup, destination: Destination) -> Result<Parts, MatchError> {
    if let Some(bot) = &setup.bot {
        let verdicts = tcp.games.0.iter().map(|game| game.check_bot(bot));
        verdicts.reduce(Result::or).transpose()?;
    }
    Ok(Parts {
        connector: open_connector(&mut setup)?,
        rounds: None,
        commitments: Commitments::default(),
        files: MatchFiles::new(setup, tcp.disk.clone(), destination),
    })
}

fn reopen(tcp: &Tcp, mut setup: MatchSetup, path: &Path) -> Result<Parts, MatchError> {
    let (file, role) = (LockedFile::open(path)?, setup.role);
    let replay = file.read_replay()?;
    let commitments = match Ticket::find(path, replay.header())? {
        Some(ticket) if ticket.setup.role != role => {
            return Err(MatchError::OtherRole(role.other()));
        }
        Some(ticket) => ticket.commitments,
        None => Commitments::default(),
    };

    let is_closed = replay.final_hash().is_some();
    let rounds = sendable(game_of(tcp, &setup, replay.header())?.resume(replay)?)?;
    let connector = open_connector(&mut setup)?;

    let open = rounds.recorder().open_replay();
    let file = ReplayFile::reopen(file, &open, is_closed)?;
    let files = MatchFiles::reopen(setup, file, &open, &commitments);
    Ok(Parts {
        connector,
        rounds: Some(rounds),
        commitments,
        files,
    })
}

/// The game of a header, which must have the bot that is to play here.
fn game_of(
    tcp: &Tcp,
    setup: &MatchSetup,
    header: &Header,
) -> Result<&'static dyn Lockstep, MatchError> {
    let unsuited = || MatchError::Unsuited(header.game.clone());
    let game = tcp.games.of(header).ok_or_else(unsuited)?;
    setup.bot.iter().try_for_each(|bot| game.check_bot(bot))?;
    Ok(game)
}

fn sendable(rounds: Box<dyn Rounds>) -> Result<Box<dyn Rounds>, MatchError> {
    let offer = protocol::encode(&Message::Offer(Offer::of(&*rounds).into()));
    let fits = offer.len() <= MESSAGE_BYTES;
    fits.then_some(rounds)
        .ok_or(MatchError::TooLarge(MESSAGE_BYTES))
}

/// A host's address becomes the one that it has been given, with its port.
fn open_connector(setup: &mut MatchSetup) -> Result<Connector, MatchError> {
    let (address, code) = (setup.address.clone(), setup.code.clone());
    if setup.role == Role::Guest {
        return Ok(Connector::dial(address, code));
    }

    let listening = Connector::listen(&address, code);
    let (connector, address) = listening.map_err(|error| MatchError::Listen(address, error))?;
    setup.address = address;
    Ok(connector)
}
