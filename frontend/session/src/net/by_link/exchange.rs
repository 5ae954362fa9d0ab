//! The order of moves in a match by link. It is the same for both sides, and knows no secret.
//!
//! In a simultaneous round one side commits, the other answers openly, and the first reveals. A command is
//! played at once if only its side is awaited, or if it ends the game whatever the other's is.

use std::mem;

use sameseed_kernel::{Hash, Side};

use super::LetterError;
use super::letter::{Fingerprint, Given, Letter, Move, Secret};
use crate::net::protocol::{Rounds, Sealed};
use crate::net::{Foul, Role};

/// A game, and how far its present round has come.
pub struct Exchange {
    pub rounds: Box<dyn Rounds>,
    stage: Stage,
}

/// Each names whoever has committed.
#[derive(Default)]
enum Stage {
    #[default]
    Fresh,
    Committed(Role, Hash),
    Answered(Role, Hash, Given),
}

/// What a side must do next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Due {
    Command,
    Reveal,
}

impl Exchange {
    pub fn new(rounds: Box<dyn Rounds>) -> Self {
        Self {
            rounds,
            stage: Stage::Fresh,
        }
    }

    pub fn due(&self, role: Role) -> Option<Due> {
        match &self.stage {
            Stage::Fresh => self.rounds.awaits(role.side()).then_some(Due::Command),
            Stage::Committed(first, _) => (*first != role).then_some(Due::Command),
            Stage::Answered(first, ..) => (*first == role).then_some(Due::Reveal),
        }
    }

    pub fn is_fresh(&self) -> bool {
        matches!(self.stage, Stage::Fresh)
    }

    /// A side's open command, while that waits for the other's reveal.
    pub fn answer_of(&self, role: Role) -> Option<&Given> {
        match &self.stage {
            Stage::Answered(first, _, answer) if *first != role => Some(answer),
            _ => None,
        }
    }

    /// Whether a command that is given now would help the other side to choose its own.
    pub fn needs_secrecy(&self, role: Role, command: &[u8]) -> bool {
        self.is_fresh()
            && self.rounds.awaits(role.other().side())
            && !self.rounds.is_final(role.side(), command)
    }

    pub fn commitment(&self, side: Side, Secret { salt, given }: &Secret) -> Hash {
        let sealed = Sealed {
            round: self.rounds.round(),
            salt: *salt,
            command: Some(given.command.clone()),
        };
        sealed.commitment(side)
    }

    pub fn digest(&self) -> Fingerprint {
        Fingerprint::of(&self.rounds.digest())
    }

    /// Makes a whole letter's moves, which must be all that were due.
    pub fn read(&mut self, letter: &Letter) -> Result<(), LetterError> {
        let sender = letter.sender();
        (letter.moves.iter()).try_for_each(|step| self.make(sender, step))?;
        match self.due(sender) {
            Some(_) => Err(Foul::OutOfTurn.into()),
            None if self.digest() != letter.digest => Err(LetterError::Desync),
            None => Ok(()),
        }
    }

    /// After an error the exchange is of no more use.
    pub fn make(&mut self, role: Role, step: &Move) -> Result<(), LetterError> {
        self.due(role).ok_or(Foul::OutOfTurn)?;
        let is_alone = !self.rounds.awaits(role.other().side());
        match (mem::take(&mut self.stage), step) {
            (Stage::Fresh, Move::Commit(commitment)) if !is_alone => {
                self.stage = Stage::Committed(role, *commitment);
            }
            (Stage::Fresh | Stage::Committed(..), Move::Open(given))
                if is_alone || self.rounds.is_final(role.side(), &given.command) =>
            {
                self.check(role, given)?;
                self.play(&[(role, given)])?;
            }
            (Stage::Committed(first, commitment), Move::Open(given)) => {
                self.check(role, given)?;
                self.stage = Stage::Answered(first, commitment, given.clone());
            }
            (Stage::Answered(_, commitment, answer), Move::Reveal(secret)) => {
                if self.commitment(role.side(), secret) != commitment {
                    return Err(Foul::FalseReveal.into());
                }
                self.check(role, &secret.given)?;
                self.play(&[(role, &secret.given), (role.other(), &answer)])?;
            }
            _ => return Err(Foul::OutOfTurn.into()),
        }
        Ok(())
    }

    fn check(&self, role: Role, Given { command, seat }: &Given) -> Result<(), Foul> {
        Foul::check_seat(seat)?;
        (self.rounds.check(role.side(), command)).map_err(|error| Foul::Illegal(error.to_string()))
    }

    fn play(&mut self, given: &[(Role, &Given)]) -> Result<(), LetterError> {
        let mut commands = [None, None];
        for (role, Given { command, seat }) in given {
            (self.rounds.hand_over(role.side(), seat))
                .map_err(|error| Foul::Illegal(error.to_string()))?;
            commands[usize::from(role.side().0)] = Some(&command[..]);
        }
        Ok(self.rounds.play(commands, &mut ())?)
    }
}
