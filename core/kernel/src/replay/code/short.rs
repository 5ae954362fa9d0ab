//! A short code: a recording without all that an audit can work out again.
//!
//! The kernel has no generator or bot, so it only packs and unpacks. `sameseed-session` chooses the
//! moves, and rebuilds the rest.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::{Deserialize, Serialize};

use super::packing::{Field, Packer, Unpacker};
use super::{Challenge, CodeError, PACKED, RECORDING, marked, write_code};
use crate::replay::{Byline, Header, Limit, Note, ReadError, Replay, Seat, TakeOver};
use crate::rules::{Rules, RulesError};
use crate::{Game, Side, Tick, encoding, limits};

/// A recording's setup, name and notes, and its players' own moves. The game's generators and its
/// computer opponent can rebuild the rest. It is shown as the code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortCode {
    outline: Outline,
    /// The outline and then the moves.
    packed: Vec<u8>,
}

/// A header without its rules' hash, and how the log ends.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Outline {
    challenge: Challenge,
    build: String,
    check_every_ticks: u32,
    seats: Vec<Seat>,
    name: String,
    notes: Vec<Note>,
    take_overs: Vec<TakeOver>,
    byline: Byline,
    is_closed: bool,
    ticks: Tick,
    moves: u32,
    /// The start of the hash of the log once closed, which ends with the hash of the last state.
    check: [u8; 4],
}

/// A command that no computer opponent gave.
#[doc(hidden)]
pub struct OwnMove<G: Game> {
    /// How many ticks pass after the move before it. `None` is as many as can without a player.
    pub after_ticks: Option<u32>,
    pub side: Side,
    pub command: G::Command,
}

/// Packs a recording's own moves as they are found.
#[doc(hidden)]
#[derive(Default)]
pub struct MoveList(Vec<[Vec<u8>; 2]>);

impl MoveList {
    pub fn push<G: Game>(&mut self, own: &OwnMove<G>) {
        let timing = (own.after_ticks.map_or(0, |ticks| ticks + 1), own.side);
        (self.0).push([encoding::encode(&timing), encoding::encode(&own.command)]);
    }

    /// The short code of `replay`, whose log is that of `closed` but for any End record. There
    /// is none if its header or a command is too large to pack.
    pub fn into_code(
        self,
        replay: &Replay,
        closed: &Replay,
        rules: &impl Rules,
    ) -> Option<ShortCode> {
        let header = replay.header().clone();
        let outline = Outline {
            challenge: Challenge::of(&header),
            build: header.build,
            check_every_ticks: header.check_every_ticks,
            seats: header.seats,
            name: header.name,
            notes: header.notes,
            take_overs: header.take_overs,
            byline: header.byline,
            is_closed: replay.final_hash().is_some(),
            ticks: replay.ticks(),
            moves: self.0.len() as u32,
            check: closed.log_hash().start(),
        };

        let mut packer = Packer::new();
        packer.add(Field::Setup, &encoding::encode(&outline))?;
        packer.learn_names(&encoding::encode(rules));
        for [timing, command] in &self.0 {
            packer.add(Field::Timing, timing)?;
            packer.add(Field::Command, command)?;
        }
        let packed = packer.finish();
        Some(ShortCode { outline, packed })
    }
}

impl ShortCode {
    /// Reads what follows the first byte of a body.
    ///
    /// # Errors
    /// If it does not start with an outline that is within the limits.
    #[doc(hidden)]
    pub fn unpack(packed: &[u8]) -> Result<Self, CodeError> {
        let outline: Outline = super::unpack(packed)?;
        if outline.ticks.0 > limits::TICKS {
            return Err(ReadError::from(Limit::Ticks).into());
        }
        let packed = packed.into();
        Ok(Self { outline, packed })
    }

    /// What [`ShortCode::unpack`] reads.
    #[doc(hidden)]
    pub fn packed(&self) -> &[u8] {
        &self.packed
    }

    /// The name of its game.
    pub fn game(&self) -> &str {
        self.outline.challenge.game()
    }

    /// The length of its recording.
    pub fn ticks(&self) -> Tick {
        self.outline.ticks
    }

    /// The header of its recording.
    ///
    /// # Errors
    /// If its rules are not ones that this build has for `G`.
    pub fn header<G: Game>(&self) -> Result<Header, RulesError> {
        let outline = self.outline.clone();
        Ok(Header {
            build: outline.build,
            check_every_ticks: outline.check_every_ticks,
            seats: outline.seats,
            name: outline.name,
            notes: outline.notes,
            take_overs: outline.take_overs,
            byline: outline.byline,
            ..outline.challenge.header::<G>()?
        })
    }

    /// Whether its recording ends with a final hash.
    #[doc(hidden)]
    pub fn is_closed(&self) -> bool {
        self.outline.is_closed
    }

    /// Whether a closed recording has the steps and hashes that the code was made from.
    #[doc(hidden)]
    pub fn matches(&self, closed: &Replay) -> bool {
        closed.log_hash().start() == self.outline.check
    }

    /// Its moves, each unpacked as it is asked for. One that `G` does not know is `None`.
    #[doc(hidden)]
    pub fn moves<G: Game>(
        &self,
        rules: &G::Rules,
    ) -> impl Iterator<Item = Option<OwnMove<G>>> + use<'_, G> {
        let mut unpacker = Unpacker::new(&self.packed);
        unpacker.take(Field::Setup);
        unpacker.learn_names(&encoding::encode(rules));

        (0..self.outline.moves).map(move |_| {
            let (gap, side): (u32, _) = encoding::decode(unpacker.take(Field::Timing)?).ok()?;
            Some(OwnMove {
                after_ticks: gap.checked_sub(1),
                side,
                command: encoding::decode(unpacker.take(Field::Command)?).ok()?,
            })
        })
    }
}

impl fmt::Display for ShortCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_code(formatter, RECORDING, &marked(PACKED, &self.packed))
    }
}
