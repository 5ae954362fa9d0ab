//! Another program in a player's seat. `docs/bots.md` has the protocol.

use std::collections::BTreeMap;
use std::mem;

use sameseed_kernel::replay::{Header, Seat};
use sameseed_kernel::{
    Awaits, Described, Outcome, RecordError, Recorder, SetupError, Side, Simulation, Step, Tick,
};
use sameseed_session::driver::{AnyRecorder, BotGame, DriveError, Driven, Driver, Waiting};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::fields::to_json;

/// What a header calls such a seat.
const SEAT: &str = "program";
/// A program that is refused this often in a row is taken to be stuck.
const MOST_REFUSALS: u32 = 1000;

/// The other end of a conversation in lines. An error says what the program did, as in `did not answer`.
pub trait Correspondent {
    /// Sends a line that needs no answer.
    fn tell(&mut self, line: String);

    /// Sends a line, and waits for one.
    fn ask(&mut self, line: String) -> Result<String, String>;
}

/// One line to the program.
#[derive(Serialize, JsonSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(crate) enum Message<View, Event, Command> {
    /// The first. It takes no answer.
    Start {
        game: String,
        /// The side that the program plays.
        side: Side,
        /// The edition of the rules.
        edition: String,
        /// Their values, with any overrides.
        rules: Value,
        options: BTreeMap<String, String>,
    },
    /// The program is to answer.
    Turn {
        tick: Tick,
        view: View,
        /// What its side has seen happen since its last turn.
        events: Vec<Event>,
        /// The commands that are allowed, unless there are too many to list.
        moves: Option<Vec<Command>>,
        /// Whether the clock is running, so that it may answer with `clock`.
        clock: bool,
    },
    /// Its answer was not allowed. Nothing has changed, and it is to answer again.
    Refused { reason: String },
    /// The last. It takes no answer.
    End {
        tick: Tick,
        /// For the program's side: `won`, `lost`, `drawn`, `finished` or `unfinished`.
        outcome: String,
        events: Vec<Event>,
    },
}

/// One line from the program.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Answer<Command> {
    /// Gives a command.
    Command(Command),
    /// Lets the clock take this many steps before the next turn, or fewer if it stops.
    Clock(u32),
}

type MessageOf<'a, G> = Message<
    <G as Described>::Sight<'a>,
    <G as sameseed_kernel::Game>::Event,
    <G as sameseed_kernel::Game>::Command,
>;

fn line<G: Described>(message: &MessageOf<'_, G>) -> String {
    serde_json::to_string(message).unwrap_or_else(|error| to_json(&error.to_string()).to_string())
}

struct Guest<G: Described> {
    side: Side,
    program: Box<dyn Correspondent>,
    unheard: Vec<G::Event>,
    /// How many more steps of the clock it has asked to miss.
    resting_ticks: u32,
}

/// A game in which programs have some of the seats.
pub struct Visit<G: Driven + Described> {
    driver: Driver<G, ()>,
    guests: Vec<Guest<G>>,
}

impl<G: Driven + Described> Visit<G> {
    /// The programs take the players' seats in order, and then any computer opponents'. The bot named
    /// `bot` takes a player's seat that is left.
    pub fn new(
        mut header: Header,
        programs: Vec<Box<dyn Correspondent>>,
        bot: &str,
    ) -> Result<Self, DriveError> {
        let mut sides = Vec::from_iter((0..header.seats.len() as u8).map(Side));
        sides.sort_by_key(|side| header.seats[usize::from(side.0)] != Seat::Player);
        for seat in (header.seats.iter_mut()).filter(|seat| **seat == Seat::Player) {
            *seat = Seat::Bot(bot.into());
        }
        let rules = to_json(
            &header
                .rules
                .values::<G::Rules>()
                .map_err(SetupError::from)?,
        );

        let (mut driven, mut guests) = (header.seats.clone(), Vec::new());
        for (side, mut program) in sides.into_iter().zip(programs) {
            header.seats[usize::from(side.0)] = Seat::Bot(SEAT.into());
            driven[usize::from(side.0)] = Seat::Player;
            program.tell(line::<G>(&Message::Start {
                game: G::NAME.into(),
                side,
                edition: header.rules.id.clone(),
                rules: rules.clone(),
                options: (header
                    .options
                    .iter()
                    .map(|(name, value)| (name.into(), value.into())))
                .collect(),
            }));
            guests.push(Guest {
                side,
                program,
                unheard: Vec::new(),
                resting_ticks: 0,
            });
        }
        let driver = Driver::new(Recorder::new(header)?, &driven)?;
        Ok(Self { driver, guests })
    }

    /// Takes one tick, and says whether there was one to take.
    fn step(&mut self) -> Result<bool, DriveError> {
        let (waiting, simulation) = (self.driver.waiting(), self.driver.simulation());
        let (sides, mut command) = (simulation.state().awaits().sides(), None);
        for guest in &mut self.guests {
            if waiting != Waiting::Clock {
                guest.resting_ticks = 0;
            }
            let is_asked = waiting != Waiting::Work && sides.contains(guest.side);
            if is_asked && guest.resting_ticks == 0 && command.is_none() {
                command = guest
                    .turn(simulation)
                    .map_err(|deed| guest.fault(simulation, deed))?;
            }
        }

        let tick = simulation.tick().next();
        let step = match command {
            Some(step) => {
                let unrecorded = |error: RecordError<_>| DriveError::unrecorded(tick, &error);
                self.driver
                    .record(&step)
                    .map(|()| Some(step))
                    .map_err(unrecorded)?
            }
            None => self.driver.advance()?,
        };
        let events = Vec::from_iter(self.driver.drain_events());
        let (state, is_clock) = (self.driver.simulation().state(), step == Some(Step::Clock));
        for guest in &mut self.guests {
            let seen = events
                .iter()
                .filter(|event| state.is_witness(guest.side, event));
            guest.unheard.extend(seen.cloned());
            guest.resting_ticks = guest.resting_ticks.saturating_sub(is_clock.into());
        }
        Ok(step.is_some())
    }

    fn say_goodbye(&mut self) {
        let simulation = self.driver.simulation();
        for guest in &mut self.guests {
            let outcome = match (simulation.state().summary().outcome, guest.side) {
                (outcome, Side::FIRST) => outcome,
                (Outcome::Won, _) => Outcome::Lost,
                (Outcome::Lost, _) => Outcome::Won,
                (outcome, _) => outcome,
            };
            guest.program.tell(line::<G>(&Message::End {
                tick: simulation.tick(),
                outcome: outcome.to_string(),
                events: mem::take(&mut guest.unheard),
            }));
        }
    }
}

impl<G: Described> Guest<G> {
    /// Its command, or none if it lets the clock run.
    fn turn(&mut self, simulation: &Simulation<G>) -> Result<Option<Step<G>>, String> {
        let (side, state) = (self.side, simulation.state());
        let clock = matches!(state.awaits(), Awaits::Clock(_));
        let mut moves = state.moves(side);
        (moves.iter_mut()).for_each(|moves| moves.retain(|it| state.check(side, it).is_ok()));
        let mut message = line::<G>(&Message::Turn {
            tick: simulation.tick(),
            view: state.sight(side),
            events: mem::take(&mut self.unheard),
            moves,
            clock,
        });

        let mut reason = String::new();
        for _ in 0..MOST_REFUSALS {
            reason = match read_answer(&self.program.ask(message)?)? {
                Answer::Clock(_) if !clock => "the clock is not running, so give a command".into(),
                Answer::Clock(0) => "the clock takes at least one step".into(),
                Answer::Clock(ticks) => {
                    self.resting_ticks = ticks;
                    return Ok(None);
                }
                Answer::Command(json) => match serde_path_to_error::deserialize(&json) {
                    Err(error) => format!("that is no command: {error}"),
                    Ok(command) => match simulation.check(side, &command) {
                        Ok(()) => return Ok(Some(Step::Command(side, command))),
                        Err(refusal) => refusal.to_string(),
                    },
                },
            };
            let reason = reason.clone();
            message = line::<G>(&Message::Refused { reason });
        }
        Err(format!(
            "was refused {MOST_REFUSALS} times in a row, the last because {reason}"
        ))
    }

    fn fault(&self, simulation: &Simulation<G>, deed: String) -> DriveError {
        let (side, tick) = (self.side, simulation.tick());
        DriveError::Program { side, tick, deed }
    }
}

fn read_answer(line: &str) -> Result<Answer<Value>, String> {
    serde_json::from_str(line.trim_start_matches('\u{feff}')).map_err(|_| {
        let expected = r#"{"command": ...} or {"clock": N}"#;
        format!(
            "printed {:.100}, which is not {expected}; its own notes go to standard error",
            format!("{:?}", line.trim())
        )
    })
}

impl<G: Driven + Described> BotGame for Visit<G> {
    fn recorder(&self) -> &dyn AnyRecorder {
        self.driver.recorder()
    }

    fn run_while(&mut self, wanted: &mut dyn FnMut(Tick) -> bool) -> Result<(), DriveError> {
        let mut stepped = Ok(true);
        while matches!(stepped, Ok(true)) && wanted(self.driver.simulation().tick()) {
            stepped = self.step();
        }
        self.say_goodbye();
        stepped.map(drop)
    }
}
