//! How a review judges Caverns: each turn with a monster in sight, by the next few turns.

use sameseed_core::caverns::{Caverns, Command, Risk, View};
use sameseed_core::grid::Tile;
use sameseed_core::{Awaits, Game, Seed, Side};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::bearing;

const GUESSES: u64 = 4;
const TRIAL_TURNS: u32 = 10;
/// A death also costs an item, half of the gold, and the time to fetch them.
const SETBACK_POINTS: i64 = 100;
const FULL_HEALTH_POINTS: i64 = 30;
const POTION_POINTS: i64 = 20;
/// A monster that is still in sight can yet be slain, and a chest opened, so gains count for less.
const GAIN_PERCENT: i64 = 25;

pub const COACH: Coach<Caverns> = Coach {
    bot: "default",
    blunder_points: 160,
    guesses,
    is_move_over: |_, _| true,
    is_trial_over,
    worth,
    describe,
};

fn guesses(state: &Caverns) -> Vec<Caverns> {
    let is_quiet = state.view(Side::FIRST).monsters().is_empty();
    let count = if is_quiet { 0 } else { GUESSES };
    (0..count)
        .map(|luck| state.guess(Seed::from(luck)))
        .collect()
}

fn is_trial_over(start: &Caverns, now: &Caverns) -> bool {
    let [before, after] = [start, now].map(|state| state.view(Side::FIRST).tally());
    let is_late =
        after.turns >= before.turns + TRIAL_TURNS && !matches!(now.awaits(), Awaits::Clock(_));
    is_late || after.deaths > before.deaths
}

fn worth(state: &Caverns) -> Score {
    let view = state.view(Side::FIRST);
    let (tally, hero, rules) = (view.tally(), view.hero(), view.rules());
    let health =
        FULL_HEALTH_POINTS * hero.health.hundredths() / hero.full_health(rules).hundredths();
    let depth = i64::from(tally.deepest.0 - 1) * i64::from(rules.score.per_depth.get());
    let gains = tally.gold_found.0 + tally.kill_points + depth;
    Score::default()
        .with("gold, kills and depth", gains * GAIN_PERCENT / 100, 1)
        .with(
            "the risk of death",
            tally.deaths,
            -i64::from(rules.score.per_death.get()) - SETBACK_POINTS,
        )
        .with("health", health, 1)
        .with("potions", hero.potions, POTION_POINTS)
}

fn describe(state: &Caverns, commands: &[Command]) -> String {
    let view = state.view(Side::FIRST);
    match commands.first() {
        Some(Command::Step(way)) => step(&view, way.offset()),
        Some(Command::Drink) => "drink a potion".into(),
        Some(Command::Equip(_, kind)) => format!("equip the {}", kind.as_str().replace('_', " ")),
        Some(Command::Buy(_)) => "buy from the pedlar".into(),
        Some(Command::Wait) | None => "wait".into(),
    }
}

/// A step, as it bears on the most dangerous monster in sight.
fn step(view: &View, offset: Tile) -> String {
    let (from, to, way) = (
        view.hero().tile,
        view.hero().tile + offset,
        bearing([offset.x, offset.y]),
    );
    let risk = |monster| view.forecast(monster, view.hero().weapon()).risk;
    let monsters = view.monsters();
    let Some(monster) = monsters
        .iter()
        .rev()
        .max_by_key(|monster| (monster.tile == to, risk(monster)))
    else {
        return format!("step {way}");
    };
    let adjective = match risk(monster) {
        Risk::Deadly => "deadly ",
        Risk::Risky => "risky ",
        Risk::Easy | Risk::Fair => "",
    };
    let foe = format!("the {adjective}{}", monster.rules(view.rules()).name);
    match monster.tile.steps_to(to) {
        0 => format!("attack {foe}"),
        steps if steps < monster.tile.steps_to(from) => format!("step {way}, toward {foe}"),
        _ => format!("step {way}, away from {foe}"),
    }
}
