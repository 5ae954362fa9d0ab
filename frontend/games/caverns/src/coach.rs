//! How a review judges Caverns: each turn of a lone hero in danger, by the next few turns.

use sameseed_ai::caverns::{expected_loss, is_safe};
use sameseed_core::caverns::{Caverns, Command, Risk, View};
use sameseed_core::grid::Tile;
use sameseed_core::{Awaits, Game, Seed, Side};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::bearing;

const GUESSES: u64 = 8;
const TRIAL_TURNS: u32 = 10;
/// A death also costs an item, half of the gold, and the time to fetch them.
const SETBACK_POINTS: i64 = 100;
const FULL_HEALTH_POINTS: i64 = 60;
const POTION_POINTS: i64 = 20;
const SUPPLY_POINTS: i64 = 4;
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
    let view = state.view(Side::FIRST);
    let is_quiet = view.monsters().is_empty()
        || view.has_rounds() && is_safe(&view)
        || view.friend().is_some();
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
        .with(
            "supplies",
            hero.kit.belt.iter().map(|(_, count)| count).sum::<u32>(),
            SUPPLY_POINTS,
        )
        .with(
            "the danger still to face",
            if view.has_rounds() { peril(&view) } else { 0 },
            -1,
        )
}

/// The points of health that the monsters in sight should yet cost, and of the risk if that is all of it.
fn peril(view: &View) -> i64 {
    let (hero, loss) = (view.hero(), expected_loss(view).hundredths());
    let full = hero.full_health(view.rules()).hundredths();
    let shortfall = (loss - hero.health.hundredths()).clamp(0, full);
    (FULL_HEALTH_POINTS * loss.min(full) + SETBACK_POINTS * shortfall) / full
        * i64::from(hero.is_standing())
}

fn describe(state: &Caverns, commands: &[Command]) -> String {
    let view = state.view(Side::FIRST);
    match commands.first() {
        Some(Command::Step(way)) => step(&view, way.offset()),
        Some(Command::Drink) => "drink a potion".into(),
        Some(Command::Equip(_, kind)) => format!("equip the {}", kind.as_str().replace('_', " ")),
        Some(Command::Buy(_)) => "buy from the pedlar".into(),
        Some(Command::Use(supply, aim)) => {
            let name = &view.rules().second().supplies[supply].name;
            let mut monsters = view.monsters().into_iter();
            match monsters
                .find(|it| it.tile.square_distance(view.hero().tile + *aim) <= 1)
                .filter(|_| *aim != Tile::ORIGIN)
            {
                Some(monster) => {
                    format!("use the {name} on the {}", monster.rules(view.rules()).name)
                }
                None => format!("use the {name}"),
            }
        }
        Some(Command::Choose(perk)) => format!("choose {}", view.rules().second().perks[perk].name),
        Some(Command::Wait | Command::Give(_) | Command::Pass) | None => "wait".into(),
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
