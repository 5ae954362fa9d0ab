//! Starting a match by link, taking a letter in, and giving a command. Each is stored before it returns.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use sameseed_kernel::limits;
use sameseed_kernel::replay::{Byline, Header, Replay, Seat};

use super::LetterError;
use super::exchange::{Due, Exchange};
use super::letter::{Basis, Fingerprint, Given, Letter, MatchId, Move, Secret};
use super::ticket::{Coded, Ticket, Turn};
use crate::driver::DriveError;
use crate::jobs::Inline;
use crate::net::protocol::{LockstepGames, Offer, Rounds};
use crate::net::{Disagreement, Foul, Halt, Role};
use crate::storage::{Storage, StorageError, names};
use crate::{calendar, library};

/// Where matches by link are kept, and the games that they can be of.
#[derive(Clone)]
pub struct Mailbox {
    /// It has their tickets and recordings.
    pub storage: Arc<dyn Storage>,
    /// The games.
    pub games: LockstepGames,
}

/// A match as it stood when it was last read or changed.
pub struct LinkMatch {
    /// Which it is.
    pub id: MatchId,
    /// Its letters, and how it stands.
    pub ticket: Ticket,
    /// The rounds that have been played.
    pub replay: Arc<Replay>,
    /// Those from before the other side's latest letter.
    pub earlier: Arc<Replay>,
    /// This side's command, until its round is played.
    pub sealed: Option<Arc<[u8]>>,
    /// Whether the other side has committed to this round.
    pub is_pressed: bool,
    /// Where the recording is. If it could not be written, it is made again with the next turn.
    pub file: Result<PathBuf, StorageError>,
}

/// Whether a letter had come before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receipt {
    /// It is now part of the match.
    New,
    /// It was already, as the other side's latest.
    Repeated,
}

/// A ticket, with its letters played.
struct Position {
    id: MatchId,
    ticket: Ticket,
    exchange: Exchange,
    earlier: Replay,
}

impl Mailbox {
    /// Starts a match, as its host. There is no link until a command has been given.
    pub fn invite(&self, mut header: Header, player: &str) -> Result<LinkMatch, LetterError> {
        // The recording is as much the guest's.
        header.byline = Byline {
            day: Some(calendar::today()),
            ..Byline::default()
        };
        let unsuited = || Halt::from(Disagreement::Game(header.game.clone()));
        let game = self.games.of(&header);
        let game = game.ok_or_else(|| LetterError::Invitation(unsuited().into()))?;
        let rounds = game.start(header)?;
        let basis = Basis::Offer(Offer::of(&*rounds).into());

        let mut position = Position::new(MatchId::random()?, Ticket::new(Role::Host), rounds);
        position.begin_letter(basis, player)?;
        self.keep(position)
    }

    /// Takes in a letter, which may be an invitation.
    pub fn receive(
        &self,
        letter: Letter,
        player: &str,
    ) -> Result<(LinkMatch, Receipt), LetterError> {
        let _turn = Ticket::lock(&*self.storage)?;
        let mut position = match (Ticket::read(&*self.storage, letter.id)?, &letter.basis) {
            (Some(ticket), _) => {
                let receipt = place(&ticket, &letter)?;
                let position = self.play(letter.id, ticket)?;
                if receipt == Receipt::Repeated {
                    return Ok((self.show(position), receipt));
                }
                position
            }
            (None, _) if library::match_file(&*self.storage, letter.id)?.is_some() => {
                return Err(LetterError::NoTicket);
            }
            (None, Basis::Offer(offer)) if letter.number == 0 => {
                Position::new(letter.id, Ticket::new(Role::Guest), self.accept(offer)?)
            }
            (None, _) => return Err(LetterError::Unknown),
        };

        position.read(&letter)?;
        let basis = Basis::Reply(Fingerprint::of(&letter));
        position.ticket.letters.push(Coded(letter));
        match position.exchange.rounds.is_over() {
            // A concession ends a round without the other side's command.
            true => position.ticket.secret = None,
            false => position.begin_letter(basis, player)?,
        }
        Ok((self.keep(position)?, Receipt::New))
    }

    /// The match whose recording is at a path, if it is one's.
    pub fn open(&self, recording: &Path) -> Result<Option<LinkMatch>, LetterError> {
        let Some(id) = names::match_of(recording) else {
            return Ok(None);
        };
        let _turn = Ticket::lock(&*self.storage)?;
        let ticket = Ticket::read(&*self.storage, id)?;
        (ticket.map(|ticket| Ok(self.show(self.play(id, ticket)?)))).transpose()
    }

    /// Gives a player's encoded command, unless the match has moved on from how it was `seen`.
    pub fn give(
        &self,
        seen: &LinkMatch,
        command: Vec<u8>,
        player: &str,
    ) -> Result<LinkMatch, LetterError> {
        self.change(seen, |position| {
            let seat = Seat::Player;
            position.give(Given { command, seat }, player)
        })
    }

    /// Lets a bot give every command that is due.
    pub fn let_bot_play(
        &self,
        seen: &LinkMatch,
        bot: &str,
        player: &str,
    ) -> Result<LinkMatch, LetterError> {
        let side = seen.ticket.standing.role.side();
        self.change(seen, |position| {
            while position.ticket.draft.is_some() {
                let thought = position.exchange.rounds.think(bot, side, &Inline)?;
                let command = thought.wait().flatten().ok_or(DriveError::Idle(side))?;
                let seat = Seat::Bot(bot.into());
                position.give(Given { command, seat }, player)?;
            }
            Ok(())
        })
    }

    fn change(
        &self,
        seen: &LinkMatch,
        change: impl FnOnce(&mut Position) -> Result<(), LetterError>,
    ) -> Result<LinkMatch, LetterError> {
        let _turn = Ticket::lock(&*self.storage)?;
        let ticket = Ticket::read(&*self.storage, seen.id)?.filter(|ticket| *ticket == seen.ticket);
        let mut position = self.play(seen.id, ticket.ok_or(LetterError::MovedOn)?)?;
        change(&mut position)?;
        self.keep(position)
    }

    fn accept(&self, offer: &Offer) -> Result<Box<dyn Rounds>, LetterError> {
        (offer.accept(&self.games)).map_err(|halt| LetterError::Invitation(halt.into()))
    }

    fn play(&self, id: MatchId, ticket: Ticket) -> Result<Position, LetterError> {
        let Some(Basis::Offer(offer)) = ticket.first().map(|first| &first.basis) else {
            return Err(Ticket::damaged(id).into());
        };
        let mut position = Position::new(id, ticket.clone(), self.accept(offer)?);
        (ticket.letters.iter()).try_for_each(|Coded(letter)| position.read(letter))?;
        for step in ticket.draft.iter().flat_map(|Coded(draft)| &draft.moves) {
            position.exchange.make(ticket.standing.role, step)?;
        }
        Ok(position)
    }

    fn keep(&self, mut position: Position) -> Result<LinkMatch, LetterError> {
        let Position {
            ticket, exchange, ..
        } = &mut position;
        ticket.standing.round = exchange.rounds.round();
        ticket.standing.turn = match ticket.draft {
            Some(_) => Turn::Yours,
            None if exchange.rounds.is_over() => Turn::Over,
            None => Turn::Theirs,
        };
        position.ticket.write(&*self.storage, position.id)?;
        Ok(self.show(position))
    }

    /// Also brings the recording up to date.
    fn show(
        &self,
        Position {
            id,
            ticket,
            exchange,
            earlier,
        }: Position,
    ) -> LinkMatch {
        let replay = exchange.rounds.recorder().closed_replay();
        let secret = ticket.secret.as_ref().map(|secret| &secret.given);
        let sealed = secret.or(exchange.answer_of(ticket.standing.role));
        LinkMatch {
            id,
            file: library::keep_match(&*self.storage, id, &replay),
            replay: replay.into(),
            earlier: earlier.into(),
            sealed: sealed.map(|given| given.command[..].into()),
            is_pressed: ticket.draft.is_some() && !exchange.is_fresh(),
            ticket,
        }
    }
}

/// Whether a letter is the other side's next, or its latest again.
fn place(ticket: &Ticket, letter: &Letter) -> Result<Receipt, LetterError> {
    let (number, count) = (letter.number as usize, ticket.letters.len());
    let is_ours = letter.sender() == ticket.standing.role;
    match (ticket.letters.get(number), ticket.unanswered()) {
        (Some(Coded(known)), _) if known != letter => Err(LetterError::Conflict),
        (Some(_), _) if is_ours => Err(LetterError::Own),
        (Some(_), _) if number + 2 < count => Err(LetterError::Stale),
        (Some(_), _) => Ok(Receipt::Repeated),
        (None, _) if is_ours => Err(LetterError::Conflict),
        (None, Some(last))
            if number == count
                && letter.basis == Basis::Reply(Fingerprint::of(last))
                && ticket.standing.turn == Turn::Theirs =>
        {
            Ok(Receipt::New)
        }
        (None, _) => Err(LetterError::Misdirected),
    }
}

impl Position {
    fn new(id: MatchId, ticket: Ticket, rounds: Box<dyn Rounds>) -> Self {
        Self {
            id,
            ticket,
            earlier: rounds.recorder().closed_replay(),
            exchange: Exchange::new(rounds),
        }
    }

    fn read(&mut self, letter: &Letter) -> Result<(), LetterError> {
        if letter.sender() != self.ticket.standing.role {
            self.earlier = self.exchange.rounds.recorder().closed_replay();
            self.ticket.standing.rival = short(&letter.player).into();
        }
        self.exchange.read(letter)
    }

    /// Starts this side's next letter, with any reveal that is due.
    fn begin_letter(&mut self, basis: Basis, player: &str) -> Result<(), LetterError> {
        self.ticket.draft = Some(Coded(Letter {
            id: self.id,
            number: self.ticket.letters.len() as u32,
            basis,
            player: String::new(),
            moves: Vec::new(),
            digest: Fingerprint::default(),
        }));
        if self.exchange.due(self.ticket.standing.role) == Some(Due::Reveal) {
            let secret = (self.ticket.secret.take()).ok_or_else(|| Ticket::damaged(self.id))?;
            self.make(Move::Reveal(secret))
                .map_err(|error| match error {
                    LetterError::Foul(Foul::FalseReveal) => Ticket::damaged(self.id).into(),
                    other => other,
                })?;
        }
        self.end_letter(player);
        Ok(())
    }

    fn give(&mut self, given: Given, player: &str) -> Result<(), LetterError> {
        let role = self.ticket.standing.role;
        self.ticket.draft.as_ref().ok_or(LetterError::NotDue)?;
        self.exchange.rounds.check(role.side(), &given.command)?;

        if self.exchange.needs_secrecy(role, &given.command) {
            let mut salt = [0; _];
            getrandom::fill(&mut salt)?;
            let secret = self.ticket.secret.insert(Secret { salt, given });
            let commitment = self.exchange.commitment(role.side(), secret);
            self.make(Move::Commit(commitment))?;
        } else {
            self.make(Move::Open(given))?;
        }
        self.end_letter(player);
        Ok(())
    }

    fn make(&mut self, step: Move) -> Result<(), LetterError> {
        self.exchange.make(self.ticket.standing.role, &step)?;
        let Coded(draft) = self.ticket.draft.as_mut().ok_or(LetterError::NotDue)?;
        draft.moves.push(step);
        Ok(())
    }

    /// Makes the draft a letter, if nothing more is due from this side. With no name, it has its last one's.
    fn end_letter(&mut self, player: &str) {
        let is_whole = self.exchange.due(self.ticket.standing.role).is_none();
        if let Some(Coded(draft)) = self.ticket.draft.take_if(|_| is_whole) {
            let last = self
                .ticket
                .letters
                .iter()
                .nth_back(1)
                .filter(|_| player.is_empty());
            let player = short(last.map_or(player, |Coded(last)| &last.player)).into();
            self.ticket.letters.push(Coded(Letter {
                player,
                digest: self.exchange.digest(),
                ..draft
            }));
        }
    }
}

fn short(player: &str) -> &str {
    player[..player.floor_char_boundary(limits::PLAYER_BYTES)].trim()
}
