//! Matches of Breach between any two ways of planning, with no recording.

mod tally;

use std::sync::Arc;

use sameseed_ai::Bots;
use sameseed_ai::breach::{self as ai, Method};
use sameseed_core::breach::{Breach, Command, Event, Plan, Rules, SIDES, Terms, View, Weapon};
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Awaits, Game, Options, Seed, Setup};
use sameseed_gen::Generate;

pub use self::tally::{Share, Tally};

/// The built-in styles.
pub const STYLES: [&str; 4] = ["tight", "open", "warren", "depot"];
/// The letter for each of [`Weapon::ALL`], as on a chart.
const INITIALS: [char; 5] = ['s', 'm', 'n', 'g', 'r'];

/// An edition of the rules with some overrides.
pub fn edition(id: &str, overrides: &str) -> Arc<Rules> {
    let rules = RulesRef::of_edition::<Rules>(id, overrides).and_then(|rules| rules.load());
    Arc::new(rules.expect("the rules are valid"))
}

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

/// A game that awaits its first command.
pub fn start(setup: &Setup<Rules>) -> Breach {
    let mut game = Breach::new(setup).expect("the options are valid");
    settle(setup, &mut game, &mut Vec::new());
    game
}

/// Generates and ticks until a command is awaited, or the game is over.
fn settle(setup: &Setup<Rules>, game: &mut Breach, events: &mut Vec<Event>) {
    loop {
        match game.awaits() {
            Awaits::Content(request) => {
                let level = Breach::generate(setup, &request).expect("the rules allow a level");
                game.install(&level, events);
            }
            Awaits::Clock(_) => game.tick(events),
            Awaits::Sides(_) | Awaits::Nothing => return,
        }
    }
}

/// A squad as the initials of its weapons.
pub fn initials(squad: &[Weapon]) -> String {
    let initial = |weapon| Some(INITIALS[Weapon::ALL.iter().position(|other| other == weapon)?]);
    squad.iter().filter_map(initial).collect()
}

/// What a bot does. Besides the game's own bots there are these:
///
/// - `first` is the AI cut down to its first plan.
/// - `idler` is the AI in turn 1, and stands still from then on.
/// - `NAME-1` is the AI of `breach-1`, and `NAME-2` that of `breach-2`, under any rules.
/// - `BOT/INITIALS` drafts that squad, and `BOT/any` any to which nothing can be added.
pub fn command(bot: &str, view: &View) -> Command {
    let ((bot, squad), rules) = (bot.split_once('/').unwrap_or((bot, "")), view.field.rules());
    if let Some(muster) = &view.muster {
        let weapon = |initial| Some(Weapon::ALL[INITIALS.iter().position(|it| *it == initial)?]);
        let rng = &mut view.whims.clone();
        return Command::Draft(match squad {
            "" => ai::recruits(rules, muster, rng),
            "any" => (rng.pick(&muster.full_drafts(rules)).cloned()).unwrap_or_default(),
            _ => squad.chars().filter_map(weapon).collect(),
        });
    }

    let mind = match (bot, bot.split_once('-')) {
        ("first", _) => Some(Method::of(rules).with(1)),
        ("idler", _) if view.turn > 1 => return Command::Commit(Plan::default()),
        ("idler", _) => Some(Method::of(rules).normal()),
        (_, Some((name, "1"))) => Method::Sketching.of_bot(name),
        (_, Some((name, "2"))) => Method::Climbing.of_bot(name),
        _ => None,
    };
    if let Some(mind) = mind {
        return Command::Commit(ai::plan(view, mind));
    }
    let kind = Breach::BOTS.iter().find(|kind| kind.name == bot);
    let mut bot = (kind.expect("there is such a bot").new)(view.whims.clone());
    bot.act(view).expect("a bot always acts")
}

/// What a bot plans for a turn.
pub fn plan(bot: &str, view: &View) -> Plan {
    match command(bot, view) {
        Command::Commit(plan) => plan,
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

/// Has each side that is awaited give its bot's command, and plays on until more are wanted.
pub fn play_round(setup: &Setup<Rules>, game: &mut Breach, bots: [&str; 2]) -> Vec<Event> {
    let mut events = Vec::new();
    for side in game.awaits().sides().iter() {
        let command = command(bots[usize::from(side.0)], &game.view(side));
        game.check(side, &command).expect("the command is legal");
        game.apply(side, &command, &mut events);
    }
    settle(setup, game, &mut events);
    events
}

/// Plays from the start until the game is over, or until `turn` is to be planned.
pub fn play_until(setup: &Setup<Rules>, bots: [&str; 2], turn: u32) -> Breach {
    let mut game = start(setup);
    while game.standing().ending.is_none() && game.standing().turn < turn {
        play_round(setup, &mut game, bots);
    }
    game
}

/// The header of a match with a player on each side, and no draft.
pub fn for_two(seed: u64) -> Header {
    let mut header = Header::new::<Breach>(Seed::from(seed));
    header.choose::<Breach>(Terms::OPPONENT_OPTION, Terms::HUMAN);
    header.choose::<Breach>(Terms::SQUADS_OPTION, "issued");
    header
}
