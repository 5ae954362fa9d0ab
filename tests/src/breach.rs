//! Matches of Breach between any two ways of planning, with no recording.

use std::fmt;
use std::sync::Arc;

use sameseed_ai::Bots;
use sameseed_ai::breach::{self as ai, Budget};
use sameseed_core::breach::{Breach, Command, Plan, Rules, SIDES, Terms, View};
use sameseed_core::replay::Header;
use sameseed_core::{Awaits, Game, Options, Seed, Setup};
use sameseed_gen::Generate;

/// The built-in rules with some overrides.
pub fn rules(overrides: &str) -> Arc<Rules> {
    crate::rules(overrides)
}

/// A set-up with options that are written `name=value`, a space apart.
pub fn setup(rules: &Arc<Rules>, seed: impl Into<Seed>, written: &str) -> Setup<Rules> {
    let mut options = Options::default();
    for (name, value) in written
        .split_whitespace()
        .filter_map(|option| option.split_once('='))
    {
        options.set(name, value);
    }
    Setup {
        rules: Arc::clone(rules),
        seed: seed.into(),
        options,
    }
}

/// A match at the start of its first turn.
pub fn start(setup: &Setup<Rules>) -> Breach {
    let mut game = Breach::new(setup).expect("the options are valid");
    let level = Breach::generate(setup, &game.terms().style).expect("the rules allow a level");
    game.install(&level, &mut Vec::new());
    game
}

/// What a bot plans. `first` is the AI cut down to its first plan.
pub fn plan(bot: &str, view: &View) -> Plan {
    let Some(kind) = Breach::BOTS.iter().find(|kind| kind.name == bot) else {
        assert_eq!(bot, "first", "there is no such bot");
        return ai::plan(view, Budget::FIRST_PLAN);
    };
    match (kind.new)(view.whims.clone()).act(view) {
        Some(Command::Commit(plan)) => plan,
        other => panic!("{bot} gave {other:?}"),
    }
}

/// Checks and commits both plans, and plays the turn out.
pub fn play_turn(game: &mut Breach, plans: [Plan; 2]) {
    for (side, command) in SIDES.into_iter().zip(plans.map(Command::Commit)) {
        game.check(side, &command).expect("the plan is legal");
        game.apply(side, &command, &mut Vec::new());
    }
    while matches!(game.awaits(), Awaits::Clock(_)) {
        game.tick(&mut Vec::new());
    }
}

/// Plays until the match is over, or until `turn` is to be planned.
pub fn play_until(mut game: Breach, bots: [&str; 2], turn: u32) -> Breach {
    while game.standing().ending.is_none() && game.standing().turn < turn {
        let plans = [0, 1].map(|place| plan(bots[place], &game.view(SIDES[place])));
        play_turn(&mut game, plans);
    }
    game
}

/// How some matches went for one bot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The matches that it won.
    pub won: u32,
    /// The matches that it lost.
    pub lost: u32,
    /// The matches that nobody won.
    pub drawn: u32,
    /// The matches that the squad from the west won, whoever led it.
    pub west: u32,
    /// The turns in all of them.
    pub turns: u32,
}

impl Tally {
    /// One match, in which the first of `bots` takes the side at `place`.
    pub fn of(setup: &Setup<Rules>, mut bots: [&str; 2], place: usize) -> Self {
        bots.rotate_left(place);
        let game = play_until(start(setup), bots, u32::MAX);
        let winner = game.standing().ending.and_then(|ending| ending.winner);
        let spawns = &game.level().expect("it has a level").spawns;
        let west = SIDES[usize::from(spawns[1][0].x < spawns[0][0].x)];

        Self {
            won: (winner == Some(SIDES[place])).into(),
            lost: (winner == Some(SIDES[1 - place])).into(),
            drawn: winner.is_none().into(),
            west: (winner == Some(west)).into(),
            turns: game.standing().turn,
        }
    }
}

impl std::iter::Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |sum, one| Self {
            won: sum.won + one.won,
            lost: sum.lost + one.lost,
            drawn: sum.drawn + one.drawn,
            west: sum.west + one.west,
            turns: sum.turns + one.turns,
        })
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            won,
            lost,
            drawn,
            west,
            turns,
        } = *self;
        let share = |part: u32, whole: u32| f64::from(part) / f64::from(whole);
        write!(
            formatter,
            "won {won}, lost {lost}, drawn {drawn}: {:.1}% of decided, {:.1}% drawn, west {:.1}%, {:.1} turns",
            100.0 * share(won, won + lost),
            100.0 * share(drawn, won + lost + drawn),
            100.0 * share(west, won + lost),
            share(turns, won + lost + drawn),
        )
    }
}

/// The header of a match with a player on each side.
pub fn for_two(seed: u64) -> Header {
    let mut header = Header::new::<Breach>(Seed::from(seed));
    header.choose::<Breach>(Terms::OPPONENT_OPTION, Terms::HUMAN);
    header
}
