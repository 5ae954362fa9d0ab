//! Plants one careless move in a bot's daily game, and sees whether the review finds it.
//!
//! A planted move counts as costly if the bot, playing on from it, ends at least 100 points and a tenth
//! below its clean game, and if the move itself was punished. The review has no say in that.

use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use sameseed_core::games::{Breach, Caverns, Defense, Evolution, Tactics};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Fixed;
use sameseed_core::replay::{Day, Header, Replay};
use sameseed_core::{
    Game, Playback, Recorder, Seed, Side, Step, Tick, breach, caverns, defense, evolution, tactics,
};
use sameseed_session::driver::{Driven, Driver, Waiting, bot_named};
use sameseed_tools::GameTools;
use sameseed_tools::review::Grade;

/// How many moments of one game are tried for a move that turns out to be costly.
const MOST_TRIES: usize = 5;

pub trait Careless: Driven {
    /// The bot that plays the rest. Where the game has two good ones, it is not the one that reviews.
    const BOT: &'static str;

    /// Whether a careless move may begin here. `is_fresh` is false straight after the player's own command.
    fn is_tempting(&self, is_fresh: bool) -> bool;

    /// Its next command, after so many. `None` ends it.
    fn careless(&self, given: usize) -> Option<Self::Command>;

    /// Whether what was risked came about. A game of dice may end worse for reasons that have nothing to
    /// do with the move, since any other move brings other rolls.
    fn is_punished(_planted: &Played) -> bool {
        true
    }
}

/// In a fight that is not safe, and with half of its health gone, stands and trades blows.
impl Careless for Caverns {
    const BOT: &'static str = "default";

    fn is_tempting(&self, _: bool) -> bool {
        let view = self.view(Side::FIRST);
        let half = view
            .hero()
            .full_health(view.rules())
            .times(Fixed::ratio(1, 2));
        view.hero().health < half && self.careless(0).is_some()
    }

    fn careless(&self, given: usize) -> Option<caverns::Command> {
        let view = self.view(Side::FIRST);
        let is_unsafe = view.is_hunted() && !sameseed_ai::caverns::is_safe(&view);
        let foe = view
            .monsters()
            .into_iter()
            .next()
            .filter(|_| is_unsafe && given < 8)?;
        let here = view.hero().tile;
        let is_nearer =
            |way: &Direction| here.step(*way).steps_to(foe.tile) < here.steps_to(foe.tile);
        let mut steps = Direction::ALL
            .into_iter()
            .filter(is_nearer)
            .map(caverns::Command::Step);
        steps.find(|step| view.check(*step).is_ok())
    }

    /// The hero dies of it, then or in the next few turns.
    fn is_punished(planted: &Played) -> bool {
        let mut playback = Playback::<Self>::new(planted.replay.clone()).unwrap();
        let mut deaths_by = |tick: u32| {
            playback
                .play_to(Tick(tick).min(planted.replay.ticks()))
                .unwrap();
            playback
                .simulation()
                .state()
                .view(Side::FIRST)
                .tally()
                .deaths
        };
        deaths_by(planted.planted.start().0 - 1) < deaths_by(planted.planted.end().0 + 3)
    }
}

/// Takes down the oldest few buildings, and calls the wave.
impl Careless for Defense {
    const BOT: &'static str = "swarm";

    fn is_tempting(&self, is_fresh: bool) -> bool {
        is_fresh && self.phase() == defense::Phase::Building
    }

    fn careless(&self, given: usize) -> Option<defense::Command> {
        let battle = self
            .battle()
            .filter(|_| self.phase() == defense::Phase::Building && given <= 2)?;
        let oldest = battle
            .devices()
            .iter()
            .find(|device| !device.is_hub())
            .filter(|_| given < 2);
        let tile = oldest.and_then(|device| device.place().tile());
        Some(tile.map_or(defense::Command::StartWave, defense::Command::Remove))
    }
}

/// Sells the newest few towers, and calls the wave.
impl Careless for Evolution {
    const BOT: &'static str = "default";

    fn is_tempting(&self, is_fresh: bool) -> bool {
        is_fresh && self.phase() == evolution::Phase::Building
    }

    fn careless(&self, given: usize) -> Option<evolution::Command> {
        let battle = self
            .battle()
            .filter(|_| self.phase() == evolution::Phase::Building && given <= 5)?;
        let newest = battle
            .devices()
            .iter()
            .rfind(|device| !device.is_hub())
            .filter(|_| given < 5);
        let tile = newest.and_then(|device| device.place().tile());
        Some(tile.map_or(evolution::Command::StartWave, evolution::Command::Sell))
    }
}

/// Leaves a unit where the enemies that can reach it would, on average, deal all of its health.
impl Careless for Tactics {
    const BOT: &'static str = "default";

    fn is_tempting(&self, _: bool) -> bool {
        self.careless(0).is_some()
    }

    fn careless(&self, given: usize) -> Option<tactics::Command> {
        let battle = self
            .battle()
            .filter(|_| given == 0 && self.progress().phase == tactics::Phase::Battle)?;
        let threats = Vec::from_iter(
            battle
                .foes(Side::FIRST)
                .map(|foe| (foe, battle.threat(foe))),
        );
        let peril = |piece: &tactics::Piece| {
            let near = threats
                .iter()
                .filter(|(_, threat)| threat.contains(piece.tile));
            let blows = near.map(|(foe, _)| {
                let from = piece.tile + Tile::new(foe.unit.reach(battle.rules()) as i32, 0);
                battle.forecast(foe, from, tactics::Slot(0), piece).blows[0].mean()
            });
            blows.sum::<u32>() / u32::from(piece.health)
        };
        let ready = battle.army(Side::FIRST).filter(|piece| !piece.has_acted);
        let moves = ready.flat_map(|piece| {
            Vec::from_iter(battle.destinations(piece).iter().map(|tile| {
                let mut moved = piece.clone();
                moved.tile = tile;
                moved
            }))
        });
        let piece = moves
            .max_by_key(peril)
            .filter(|piece| peril(piece) >= 100)?;
        let to = piece.tile;
        Some(tactics::Command::Act {
            unit: piece.unit.id,
            to,
            deed: tactics::Deed::Wait,
        })
    }

    /// The unit is slain before the player's next turn.
    fn is_punished(planted: &Played) -> bool {
        let mut playback = Playback::<Self>::new(planted.replay.clone()).unwrap();
        playback
            .play_to(Tick(planted.planted.start().0 - 1))
            .unwrap();
        let Some(Step::Command(_, tactics::Command::Act { unit, .. })) = playback.next_step()
        else {
            return false;
        };
        let mut events = Vec::new();
        while !events.iter().any(Self::is_milestone)
            && playback.step(&mut events).unwrap().is_some()
        {}
        (events.iter())
            .any(|event| matches!(event, tactics::Event::Died(piece) if piece.unit.id == unit))
    }
}

/// Runs the whole squad at the enemy, holding its fire.
impl Careless for Breach {
    const BOT: &'static str = "hard";

    fn is_tempting(&self, _: bool) -> bool {
        self.standing().turn > 1
    }

    fn careless(&self, given: usize) -> Option<breach::Command> {
        let mut rusher = bot_named::<Self>("rusher")
            .ok()?
            .seated(&Seed::from(0), Side::FIRST);
        let Some(breach::Command::Commit(plan)) =
            rusher.act(&self.view(Side::FIRST)).filter(|_| given == 0)
        else {
            return None;
        };
        let orders = |soldier: &breach::Soldier| {
            let number = soldier.id.number;
            (
                number,
                [&[breach::Order::KeepGoing], plan.orders(number)].concat(),
            )
        };
        Some(breach::Command::Commit(
            self.field().squad(Side::FIRST).map(orders).collect(),
        ))
    }
}

/// A bot's game from a player's seat.
pub struct Played {
    pub replay: Replay,
    score: i64,
    /// The ticks after which a careless move might have begun.
    temptations: Vec<Tick>,
    /// The ticks of the one that was planted.
    pub planted: RangeInclusive<Tick>,
}

pub fn tools<G: Game>() -> &'static dyn GameTools {
    sameseed_tests::games().named(G::NAME).unwrap().tools
}

pub fn play<G: Careless>(header: &Header, plant_after: Option<Tick>) -> Played {
    let new_bot = || {
        bot_named::<G>(G::BOT)
            .unwrap()
            .seated(&header.seed, Side::FIRST)
    };
    let mut driver =
        Driver::<G, ()>::new(Recorder::new(header.clone()).unwrap(), &header.seats).unwrap();
    let (mut bot, mut temptations, mut planted) = (new_bot(), Vec::new(), Vec::new());
    let (mut is_fresh, mut is_planting) = (true, false);

    while driver.waiting() != Waiting::Over {
        let (state, tick, waiting) = (
            driver.simulation().state(),
            driver.simulation().tick(),
            driver.waiting(),
        );
        if waiting == Waiting::Player && state.is_tempting(is_fresh) {
            temptations.push(tick);
            is_planting |= plant_after == Some(tick);
        }
        let careless = is_planting.then(|| {
            state
                .careless(planted.len())
                .filter(|_| waiting == Waiting::Player)
        });
        match careless {
            Some(Some(_)) => planted.push(tick.next()),
            Some(None) => (is_planting, bot) = (false, new_bot()),
            None => {}
        }

        let may_move = waiting != Waiting::Work && state.awaits().sides().contains(Side::FIRST);
        let command = careless
            .flatten()
            .or_else(|| may_move.then(|| bot.act(&state.view(Side::FIRST)))?);
        is_fresh = command.is_none();
        match command {
            Some(command) => driver.record(&Step::Command(Side::FIRST, command)).unwrap(),
            None => drop(driver.advance().unwrap().unwrap()),
        }
        driver.drain_events();
    }

    let replay = driver.recorder().closed_replay();
    let [first, last] =
        [planted.first(), planted.last()].map(|tick| tick.copied().unwrap_or_default());
    let score = tools::<G>().verify(replay.clone()).unwrap().score.total();
    Played {
        replay,
        score,
        temptations,
        planted: first..=last,
    }
}

/// A day's clean game, and the same with a costly move in it, if one is found.
pub fn pair<G: Careless>(day: Day) -> Option<[Played; 2]> {
    let header = tools::<G>().daily(day)?;
    let mut clean = play::<G>(&header, None);
    header
        .seed
        .stream("planting")
        .shuffle(&mut clean.temptations);

    let is_costly = |planted: &Played| {
        clean.score - planted.score >= (clean.score / 10).max(100) && G::is_punished(planted)
    };
    let mut tries = clean
        .temptations
        .iter()
        .take(MOST_TRIES)
        .map(|tick| play::<G>(&header, Some(*tick)));
    let planted = tries.find(is_costly)?;
    Some([clean, planted])
}

struct Finding {
    is_in_top_three: bool,
    is_clean_blamed: bool,
    took: Duration,
}

fn examine<G: Careless>(day: Day) -> Option<Finding> {
    let [clean, planted] = pair::<G>(day)?;
    let review = |replay| tools::<G>().review(replay, &mut |_| true).unwrap().mistakes;
    let began = Instant::now();
    let (mut marks, took) = (review(planted.replay), began.elapsed());
    marks.sort_by_key(|mark| -mark.loss);
    Some(Finding {
        is_in_top_three: marks
            .iter()
            .take(3)
            .any(|mark| planted.planted.contains(&mark.tick)),
        is_clean_blamed: review(clean.replay)
            .iter()
            .any(|mark| mark.grade == Grade::Blunder),
        took,
    })
}

/// Prints the figures for the first so many days from one that have a costly move, and gives how many
/// of those were found.
fn measure<G: Careless>(Day(first): Day, games: usize) -> usize {
    let (mut findings, mut next) = (Vec::new(), first);
    while findings.len() < games {
        let days = next..next + (games - findings.len()) as u16;
        next = days.end;
        findings.par_extend(
            days.into_par_iter()
                .filter_map(|day| examine::<G>(Day(day))),
        );
    }
    let found = findings
        .iter()
        .filter(|finding| finding.is_in_top_three)
        .count();
    let blamed = findings
        .iter()
        .filter(|finding| finding.is_clean_blamed)
        .count();
    let slowest = findings
        .iter()
        .map(|finding| finding.took)
        .max()
        .unwrap_or_default();
    let (name, days) = (G::NAME, next - first);
    println!(
        "{name}: {games} games from {days} days; found {found}; clean but blamed {blamed}; slowest {slowest:.1?}"
    );
    found
}

#[test]
fn a_planted_blunder_is_found_in_each_game() {
    let each = [
        measure::<Caverns>,
        measure::<Defense>,
        measure::<Evolution>,
        measure::<Tactics>,
        measure::<Breach>,
    ];
    assert!(each.iter().all(|measure| measure(Day(1000), 2) > 0));
}

fn prove<G: Careless>() {
    let number = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let games = number("GAMES", 100).into();
    let found = measure::<G>(Day(number("FIRST_DAY", 40_000)), games);
    assert!(5 * found >= 4 * games, "{found} of {games}");
}

#[test]
#[ignore = "it takes minutes; `.ci/reviews` runs it"]
fn four_in_five_are_found_in_caverns() {
    prove::<Caverns>();
}

#[test]
#[ignore = "it takes minutes; `.ci/reviews` runs it"]
fn four_in_five_are_found_in_defense() {
    prove::<Defense>();
}

#[test]
#[ignore = "it takes minutes; `.ci/reviews` runs it"]
fn four_in_five_are_found_in_evolution() {
    prove::<Evolution>();
}

#[test]
#[ignore = "it takes minutes; `.ci/reviews` runs it"]
fn four_in_five_are_found_in_tactics() {
    prove::<Tactics>();
}

#[test]
#[ignore = "it takes minutes; `.ci/reviews` runs it"]
fn four_in_five_are_found_in_breach() {
    prove::<Breach>();
}
