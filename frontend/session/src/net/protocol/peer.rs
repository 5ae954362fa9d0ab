//! One machine's part in the protocol.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::mem;

use sameseed_kernel::replay::Seat;
use sameseed_kernel::{Hash, Refused, SetupError};

use super::commitments::{Commitments, Salt, Sealed};
use super::message::{Digest, Message, Offer, Round};
use super::rounds::{CommandError, LockstepGames, Rounds};
use super::{Awaited, Contact, Progress, Store, quoted};
use crate::net::{Disagreement, Foul, Halt, Role};

/// A game, and this machine's side of the conversation about it.
pub struct Peer<S> {
    games: LockstepGames,
    role: Role,
    /// Who plays at this machine now.
    seat: Seat,
    /// A new guest has none until the host's offer.
    rounds: Option<Box<dyn Rounds>>,
    commitments: Commitments,
    store: S,
    /// What has passed on the present connection, once the match is agreed on it.
    exchange: Option<Exchange>,
    contact: Contact,
    is_confirmed: bool,
    outbox: Vec<Message>,
}

/// What has passed on one connection in one round.
struct Exchange {
    said: Said,
    is_compared: bool,
    /// The other side's checked reveal, which may be of no command.
    revealed: Option<Option<Vec<u8>>>,
}

/// The last of a round's messages that has been sent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Said {
    Nothing,
    Digest,
    Commitment,
    Reveal,
}

impl Exchange {
    const NEW: Self = Self {
        said: Said::Nothing,
        is_compared: false,
        revealed: None,
    };
}

impl<S: Store> Peer<S> {
    /// Takes up a game whose recording and commitments are in `store` already.
    pub fn new(
        games: LockstepGames,
        role: Role,
        seat: Seat,
        rounds: Option<Box<dyn Rounds>>,
        commitments: Commitments,
        store: S,
    ) -> Self {
        Self {
            games,
            role,
            seat,
            rounds,
            commitments,
            store,
            exchange: None,
            contact: Contact::NotYet,
            is_confirmed: false,
            outbox: Vec::new(),
        }
    }

    /// The game, once there is one.
    pub fn rounds(&self) -> Option<&dyn Rounds> {
        self.rounds.as_deref()
    }

    /// Where the recording and the commitments are kept.
    pub fn store(&self) -> &S {
        &self.store
    }

    /// The same, to be changed.
    pub fn store_mut(&mut self) -> &mut S {
        &mut self.store
    }

    /// The game and its store.
    pub fn into_parts(self) -> (Option<Box<dyn Rounds>>, S) {
        (self.rounds, self.store)
    }

    /// Who is waiting for whom.
    pub fn progress(&self) -> Progress {
        let round = self.round();
        let awaited = match &self.rounds {
            None => Awaited::Offer,
            Some(_) if self.is_confirmed => Awaited::Nothing,
            Some(rounds) if rounds.is_over() => Awaited::Confirmation,
            Some(rounds) if !rounds.awaits(self.role.side()) => Awaited::Them,
            Some(_) if self.commitments.ours(round).is_some() => Awaited::Them,
            Some(_) if self.commitments.theirs(round).is_some() => Awaited::Us,
            Some(_) => Awaited::Both,
        };
        Progress {
            round,
            contact: self.contact,
            awaited,
        }
    }

    /// The command that this side has sealed in the present round.
    pub fn sealed(&self) -> Option<&[u8]> {
        let command = self.commitments.ours(self.round())?.command.as_deref()?;
        self.rounds()?.check(self.role.side(), command).ok()?;
        Some(command)
    }

    /// Whether this side has been given the idle command in the present round, because the other moved first.
    pub fn is_idling(&self) -> bool {
        (self.rounds().and_then(Rounds::idle)).is_some_and(|idle| self.sealed() == Some(&idle))
    }

    /// Takes the messages that are due to be sent.
    pub fn take_outbox(&mut self) -> Vec<Message> {
        mem::take(&mut self.outbox)
    }

    /// Starts a new conversation.
    pub fn connect(&mut self) {
        self.disconnect();
        if self.role == Role::Guest {
            let is_new = self.rounds.is_none();
            self.outbox.push(Message::Join { is_new });
        }
    }

    /// Forgets the conversation, and keeps every promise that was made in it.
    pub fn disconnect(&mut self) {
        self.exchange = None;
        self.outbox.clear();
        if self.contact == Contact::Made {
            self.contact = Contact::Lost;
        }
    }

    /// Commits this side to its command for the present round, connected or not. The round is
    /// played by the next [`Peer::proceed`] that has both commands.
    pub fn seal(&mut self, command: Vec<u8>, salt: Salt) -> Result<(), CommandError> {
        let is_due = matches!(self.progress().awaited, Awaited::Both | Awaited::Us);
        let Some(rounds) = self.rounds().filter(|_| is_due) else {
            let refusal = Refused::<Infallible>::NotAwaited("the other machine");
            return Err(CommandError::Refused(refusal.to_string()));
        };

        rounds.check(self.role.side(), &command)?;
        self.commit(salt, Some(command));
        Ok(())
    }

    /// Takes in a message. After an error the outbox has the last words for the other machine.
    pub fn receive(&mut self, message: Message) -> Result<(), Halt> {
        let heard = self.hear(message).and_then(|()| self.proceed());
        self.outbox.extend(match &heard {
            Err(Halt::Disagreement(reason)) => Some(Message::Decline(quoted(&reason.to_string()))),
            Err(foul @ Halt::Foul(..)) => Some(Message::Accuse(quoted(&foul.to_string()))),
            _ => None,
        });
        heard
    }

    /// Says whatever is due, and plays the round if both commands are known.
    pub fn proceed(&mut self) -> Result<(), Halt> {
        self.speak();
        let (ours, round) = (self.sealed().map(<[u8]>::to_vec), self.round());
        let (Some(rounds), Some(exchange)) = (&mut self.rounds, &mut self.exchange) else {
            return Ok(());
        };
        let has_sealed = self.commitments.ours(round).is_some();
        let Some(theirs) = exchange.revealed.take_if(|_| has_sealed) else {
            return Ok(());
        };

        *exchange = Exchange::NEW;
        let commands = match self.role {
            Role::Host => [ours, theirs],
            Role::Guest => [theirs, ours],
        };
        rounds.play(commands.each_ref().map(Option::as_deref), &mut self.store)?;
        self.speak();
        Ok(())
    }

    fn round(&self) -> Round {
        self.rounds().map_or(Round(0), Rounds::round)
    }

    fn commit(&mut self, salt: Salt, command: Option<Vec<u8>>) {
        // A header with no room for it has none on the other machine either, so the two still agree.
        let _ = self.hand_over(self.role, &self.seat.clone());
        self.commitments.give(Sealed {
            round: self.round(),
            salt,
            command,
        });
        self.store.keep(&self.commitments);
    }

    /// Records who plays at one end in the present round.
    fn hand_over(&mut self, role: Role, seat: &Seat) -> Result<(), SetupError> {
        if let Some(rounds) = &mut self.rounds
            && rounds.hand_over(role.side(), seat)?
        {
            self.store.amend(&rounds.recorder().open_replay());
        }
        Ok(())
    }

    fn reveal(&self, sealed: &Sealed) -> Option<Message> {
        let seat = self.rounds.as_ref()?.seat(self.role.side(), sealed.round);
        Some(Message::Reveal(sealed.clone(), seat))
    }

    /// Whether this side has no command to give: it is not awaited, or the other has conceded.
    fn must_pass(&self) -> bool {
        let (Some(rounds), Some(exchange)) = (&self.rounds, &self.exchange) else {
            return false;
        };
        let is_settled = (exchange.revealed.iter().flatten())
            .any(|command| rounds.is_final(self.role.other().side(), command));
        !rounds.is_over() && (is_settled || !rounds.awaits(self.role.side()))
    }

    /// Whether this side's command ends the game whatever the other's is, and so needs no secrecy.
    fn has_conceded(&self) -> bool {
        let sealed = self.rounds.as_ref().zip(self.sealed());
        sealed.is_some_and(|(rounds, command)| rounds.is_final(self.role.side(), command))
    }

    fn speak(&mut self) {
        let round = self.round();
        if self.commitments.ours(round).is_none() && self.must_pass() {
            self.commit(Salt::default(), None);
        }
        if self.progress().awaited == Awaited::Us
            && let Some(idle) = self.rounds().and_then(Rounds::idle)
        {
            self.commit(Salt::default(), Some(idle));
        }

        while let Some((message, said)) = self.next_words()
            && let Some(exchange) = &mut self.exchange
        {
            exchange.said = said;
            self.outbox.push(message);
        }
    }

    fn next_words(&self) -> Option<(Message, Said)> {
        let (rounds, round) = (self.rounds.as_ref()?, self.round());
        let ours = self.commitments.ours(round);
        match self.exchange.as_ref()?.said {
            Said::Nothing => Some((Message::Digest(round, rounds.digest()), Said::Digest)),
            Said::Digest => {
                let commitment = ours?.commitment(self.role.side());
                Some((Message::Commit(round, commitment), Said::Commitment))
            }
            Said::Commitment if self.commitments.theirs(round).is_some() || self.has_conceded() => {
                Some((self.reveal(ours?)?, Said::Reveal))
            }
            Said::Commitment | Said::Reveal => None,
        }
    }

    fn hear(&mut self, message: Message) -> Result<(), Halt> {
        let (them, is_agreed) = (self.role.other(), self.exchange.is_some());
        match (message, them, is_agreed) {
            (Message::Decline(text), ..) => Err(Halt::Declined(them, quoted(&text))),
            (Message::Accuse(text), _, true) => Err(Halt::Accused(them, quoted(&text))),
            (Message::SeatTaken, Role::Host, false) => Err(Halt::SeatTaken),
            (Message::Join { is_new }, Role::Guest, false) => self.hear_join(is_new),
            (Message::Offer(offer), Role::Host, false) => self.hear_offer(&offer),
            (Message::Digest(round, digest), _, true) => self.hear_digest(round, &digest),
            (Message::Commit(round, commitment), _, true) => self.hear_commit(round, commitment),
            (Message::Reveal(sealed, seat), _, true) => self.hear_reveal(&sealed, &seat),
            _ => Err(Disagreement::OutOfTurn(them).into()),
        }
    }

    fn hear_join(&mut self, is_new: bool) -> Result<(), Halt> {
        let has_begun = self.round() > Round(0) || self.commitments.theirs(Round(0)).is_some();
        let rounds = self.rounds().filter(|_| !(is_new && has_begun));
        let offer = Offer::of(rounds.ok_or(Disagreement::Begun)?);
        self.outbox.push(Message::Offer(offer.into()));
        self.agree();
        Ok(())
    }

    fn hear_offer(&mut self, offer: &Offer) -> Result<(), Halt> {
        if let Some(rounds) = self.rounds() {
            offer.check(rounds)?;
        } else {
            let mut rounds = offer.accept(&self.games)?;
            (rounds.hand_over(self.role.side(), &self.seat)).map_err(Disagreement::Setup)?;
            self.store.begin(&rounds.recorder().open_replay())?;
            self.rounds = Some(rounds);
        }
        self.agree();
        Ok(())
    }

    /// The last connection may have ended before the other machine had this one's last reveal.
    fn agree(&mut self) {
        let last = self.commitments.ours_before(self.round());
        self.outbox.extend(last.and_then(|last| self.reveal(last)));
        self.exchange = Some(Exchange::NEW);
    }

    /// Whether a message is about the present round. One about an earlier round is a repeat.
    fn is_current(&self, round: Round) -> Result<bool, Disagreement> {
        match round.cmp(&self.round()) {
            Ordering::Less => Ok(false),
            Ordering::Equal => Ok(true),
            Ordering::Greater => Err(Disagreement::OutOfStep),
        }
    }

    fn hear_digest(&mut self, round: Round, digest: &Digest) -> Result<(), Halt> {
        let is_current = self.is_current(round)?;
        let (Some(rounds), Some(exchange), true) = (&self.rounds, &mut self.exchange, is_current)
        else {
            return Ok(());
        };

        let parts = rounds.differences(digest);
        if !parts.is_empty() {
            let tick = rounds.recorder().tick();
            return Err(Halt::Desync { tick, parts });
        }
        exchange.is_compared = true;
        self.contact = Contact::Made;
        self.is_confirmed = rounds.is_over();
        Ok(())
    }

    fn hear_commit(&mut self, round: Round, commitment: Hash) -> Result<(), Halt> {
        if !self.is_current(round)? {
            return Ok(());
        }
        let them = self.role.other();
        let is_compared = (self.exchange.as_ref()).is_some_and(|exchange| exchange.is_compared);
        if !is_compared || self.is_confirmed {
            return Err(Disagreement::OutOfTurn(them).into());
        }

        match self.commitments.theirs(round) {
            Some(held) if held != commitment => return Err(Halt::Foul(them, Foul::ChangedMind)),
            Some(_) => {}
            None => {
                self.commitments.hold(round, commitment);
                self.store.keep(&self.commitments);
            }
        }
        Ok(())
    }

    fn hear_reveal(&mut self, sealed: &Sealed, seat: &Seat) -> Result<(), Halt> {
        if !self.is_current(sealed.round)? {
            return Ok(());
        }
        let them = self.role.other();
        match self.commitments.theirs(sealed.round) {
            Some(held) if held == sealed.commitment(them.side()) => {}
            Some(_) => return Err(Halt::Foul(them, Foul::FalseReveal)),
            // A concession lets the other machine finish the round before its commitment arrives.
            None if self.has_conceded() => {}
            None => return Err(Disagreement::OutOfStep.into()),
        }

        let command = self.checked(sealed.command.as_deref());
        let command = command.map_err(|foul| Halt::Foul(them, foul))?;
        let seated = Foul::check_seat(seat).and_then(|()| {
            (self.hand_over(them, seat)).map_err(|error| Foul::Illegal(error.to_string()))
        });
        seated.map_err(|foul| Halt::Foul(them, foul))?;
        if let Some(exchange) = &mut self.exchange {
            exchange.revealed = Some(command);
        }
        Ok(())
    }

    /// The other side's command, if the game allows it.
    fn checked(&self, bytes: Option<&[u8]>) -> Result<Option<Vec<u8>>, Foul> {
        let illegal = |reason: &dyn ToString| Foul::Illegal(reason.to_string());
        let side = self.role.other().side();
        let rounds = self.rounds.as_ref();
        let rounds = rounds.ok_or_else(|| illegal(&"there is no game yet"))?;

        let Some(bytes) = bytes else {
            let may_pass = !rounds.awaits(side) || self.has_conceded();
            return (may_pass.then_some(None)).ok_or_else(|| illegal(&"it may not pass"));
        };
        rounds.check(side, bytes).map_err(|error| illegal(&error))?;
        Ok(Some(bytes.into()))
    }
}
