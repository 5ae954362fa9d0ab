//! A player for a game that a tool has to move on: a bot, the monkey, or some of each.

use sameseed_kernel::replay::{Header, Replay, Seat};
use sameseed_kernel::{Awaits, Recorder, Rng, Side, Simulation, Step, Tick};
use sameseed_session::crash;
use sameseed_session::driver::{Bot, DriveError, Driven, Driver, Waiting, bot_named};

/// After this many refusals in a row, a game is taken to allow nothing at all.
pub(crate) const MONKEY_ATTEMPTS: u32 = 10_000;
/// A whim is given up after this many.
const WHIM_ATTEMPTS: u32 = 20;

/// How a stand-in plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// The bot that it follows.
    pub bot: &'static str,
    /// How often it gives a random command instead.
    pub whim_percent: u32,
}

impl Style {
    /// The default bot, as it is.
    pub const PLAIN: Self = Self {
        bot: "default",
        whim_percent: 0,
    };
    /// Nothing but random commands.
    pub const MONKEY: Self = Self {
        whim_percent: 100,
        ..Self::PLAIN
    };

    /// Each of a game's bots, then the default one with ever more whims.
    pub fn all<G: Driven>() -> Vec<Self> {
        let bots = G::BOTS.iter().map(|kind| Self {
            bot: kind.name,
            ..Self::PLAIN
        });
        let whimsical = [3, 15, 40, 100].map(|whim_percent| Self {
            whim_percent,
            ..Self::PLAIN
        });
        bots.chain(whimsical).collect()
    }

    /// What it is called in a header.
    pub fn name(self) -> String {
        match self.whim_percent {
            0 => self.bot.into(),
            100 => "monkey".into(),
            percent => format!("{} and {percent}% monkey", self.bot),
        }
    }
}

/// Gives any side's commands. A computer opponent is played by its own bot, with no whims.
pub(crate) struct StandIn<G: Driven> {
    /// By side, each with its share of whims.
    seats: Vec<(Box<dyn Bot<G>>, u32)>,
    whims: Rng,
}

impl<G: Driven> StandIn<G> {
    pub fn new(header: &Header, style: Style) -> Self {
        let seat = |(side, seat): (u8, Seat)| {
            let (name, whim_percent) = match &seat {
                Seat::Bot(name) => (name.as_str(), 0),
                _ => (style.bot, style.whim_percent),
            };
            let kind = bot_named::<G>(name).unwrap_or(&G::BOTS[0]);
            (kind.seated(&header.seed, Side(side)), whim_percent)
        };
        Self {
            seats: (0..).zip(G::seats(&header.options)).map(seat).collect(),
            whims: header.seed.stream("stand-in"),
        }
    }

    /// A command of the first side that may give one. There may be none while the clock runs.
    pub fn step(&mut self, simulation: &Simulation<G>) -> Option<Step<G>> {
        let side = simulation.state().awaits().sides().iter().next()?;
        self.step_of(side, simulation)
    }

    fn step_of(&mut self, side: Side, simulation: &Simulation<G>) -> Option<Step<G>> {
        let (bot, whim_percent) = self.seats.get_mut(usize::from(side.0))?;
        let (view, whims) = (simulation.state().view(side), &mut self.whims);
        let is_due = matches!(simulation.state().awaits(), Awaits::Sides(_));
        let is_allowed = |command: &G::Command| simulation.check(side, command).is_ok();

        let is_whim = whims.below(100) < *whim_percent;
        let mut random = |attempts| {
            (0..attempts)
                .map(|_| G::random_command(&view, whims))
                .find(is_allowed)
        };
        let attempts = if is_due { WHIM_ATTEMPTS } else { 1 };
        let command = (is_whim.then(|| random(attempts)).flatten())
            .or_else(|| {
                (*whim_percent < 100)
                    .then(|| bot.act(&view))?
                    .filter(is_allowed)
            })
            .or_else(|| is_due.then(|| random(MONKEY_ATTEMPTS))?);
        Some(Step::Command(side, command?))
    }
}

/// A new game of at most `ticks`, in which a stand-in takes each player's seat. There is none if it panics.
pub(crate) fn improvise<G: Driven>(
    mut header: Header,
    style: Style,
    ticks: Tick,
) -> Result<Option<Replay>, DriveError> {
    let (seats, mut stand_in) = (header.seats.clone(), StandIn::<G>::new(&header, style));
    let is_player = |side: &Side| seats[usize::from(side.0)] == Seat::Player;
    for seat in (header.seats.iter_mut()).filter(|seat| **seat == Seat::Player) {
        *seat = Seat::Bot(style.name());
    }
    let mut driver = Driver::<G, ()>::new(Recorder::new(header)?, &seats)?;

    let played = crash::catching(|| {
        while driver.simulation().tick() < ticks {
            let side = driver
                .simulation()
                .state()
                .awaits()
                .sides()
                .iter()
                .find(is_player);
            let side = side.filter(|_| driver.waiting() != Waiting::Work);
            let is_taken = match side.and_then(|side| stand_in.step_of(side, driver.simulation())) {
                Some(step) => driver.record(&step).is_ok(),
                None => driver.advance()?.is_some(),
            };
            driver.drain_events();
            if !is_taken {
                break;
            }
        }
        Ok(driver.recorder().closed_replay())
    });
    played.ok().transpose()
}
