//! Setting a meeting up. Whatever can fail without leaving a trace is tried before a file is made.

use std::io;
use std::path::{Path, PathBuf};

use sameseed_core::Tick;
use sameseed_core::replay::Header;

use super::Meeting;
use crate::driver::{DriveError, Driven, OpenError};
use crate::files::{Destination, FileError, LockedFile, ReplayFile};
use crate::net::protocol::{self, Message, Offer, Peer, Pledges, Rounds, Store};
use crate::net::saves::Saves;
use crate::net::transport::{Door, MESSAGE_BYTES};
use crate::net::understudy::Understudy;
use crate::net::{Address, Arrangement, Role, Ticket};

/// Where a meeting's game comes from.
pub enum Start {
    /// A host makes it from a header.
    New(Box<Header>, Destination),
    /// A guest will be offered it.
    Offered(Destination),
    /// It is in a recording, and goes on there.
    Saved(PathBuf),
}

/// Why a meeting cannot be set up.
#[derive(Debug, thiserror::Error)]
pub enum MeetError {
    #[error(transparent)]
    Open(#[from] OpenError),
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot listen on {0}: {1}")]
    Listen(Address, io::Error),
    #[error("the rules are too large to send: the limit is {MESSAGE_BYTES} bytes of overrides")]
    TooLarge,
    #[error("this is the {0}'s recording of the match; `sameseed resume FILE` continues it")]
    OtherRole(Role),
}

impl<G: Driven> Meeting<G> {
    /// Makes or loads the game, and starts to listen or to dial.
    pub fn open(mut arrangement: Arrangement, start: Start) -> Result<Self, MeetError> {
        let bot = arrangement.bot.as_deref().map(Understudy::named);
        let (bot, role) = (bot.transpose()?, arrangement.role);
        let seat = arrangement.seat();
        let is_provisional = matches!(start, Start::New(_, Destination::Library(_)));

        let (door, peer) = match start {
            Start::New(mut header, destination) => {
                header.hand_over(Tick(0), role.side(), seat.clone());
                let rounds = sendable(Rounds::new(*header)?)?;
                let door = open_door(&mut arrangement)?;
                let mut saves = Saves::new(arrangement, destination);
                saves.begin(&rounds.recorder().open_replay())?;
                (
                    door,
                    Peer::new(role, seat, Some(rounds), Pledges::default(), saves),
                )
            }
            Start::Offered(destination) => {
                let door = open_door(&mut arrangement)?;
                let saves = Saves::new(arrangement, destination);
                (door, Peer::new(role, seat, None, Pledges::default(), saves))
            }
            Start::Saved(path) => reopen(arrangement, &path)?,
        };
        Ok(Self {
            peer,
            door,
            link: None,
            bot,
            notices: Vec::new(),
            is_provisional,
            has_crashed: false,
        })
    }
}

fn reopen<G: Driven>(
    mut arrangement: Arrangement,
    path: &Path,
) -> Result<(Door, Peer<G, Saves>), MeetError> {
    let (file, role) = (LockedFile::open(path)?, arrangement.role);
    let replay = file.read_replay()?;
    let pledges = match Ticket::find(path, replay.header())? {
        Some(ticket) if ticket.arrangement.role != role => {
            return Err(MeetError::OtherRole(role.other()));
        }
        Some(ticket) => ticket.pledges,
        None => Pledges::default(),
    };

    let is_closed = replay.final_hash().is_some();
    let rounds = sendable(Rounds::resume(replay)?)?;
    let door = open_door(&mut arrangement)?;
    let (seat, open) = (arrangement.seat(), rounds.recorder().open_replay());
    let file = ReplayFile::reopen(file, &open, is_closed)?;
    let saves = Saves::reopen(arrangement, file, &open, &pledges);
    Ok((door, Peer::new(role, seat, Some(rounds), pledges, saves)))
}

fn sendable<G: Driven>(rounds: Rounds<G>) -> Result<Rounds<G>, MeetError> {
    let offer = protocol::encode(&Message::Offer(Offer::of(&rounds).into()));
    let fits = offer.len() <= MESSAGE_BYTES;
    fits.then_some(rounds).ok_or(MeetError::TooLarge)
}

/// A host's address becomes the one that it has been given, with its port.
fn open_door(arrangement: &mut Arrangement) -> Result<Door, MeetError> {
    let (address, code) = (arrangement.address.clone(), arrangement.code.clone());
    if arrangement.role == Role::Guest {
        return Ok(Door::dial(address, code));
    }

    let listening = Door::listen(&address, code);
    let (door, address) = listening.map_err(|error| MeetError::Listen(address, error))?;
    arrangement.address = address;
    Ok(door)
}
