//! Defense as a contest: its daily game, its score, its stages and its ghost.

use sameseed_core::defense::{Battle, Defense, Economy, Phase, Terms};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::{capitalised, counted};

pub(crate) const DAILY: &[(&str, &str)] =
    &[(Terms::BATTLES_OPTION, "1"), (Terms::ASCENSION_OPTION, "5")];

pub(crate) const BATTLE_POINTS: i64 = 1000;
const HULL_POINTS: i64 = 10;
/// A tank that is filled in fewer waves scores more.
pub(crate) const WAVE_POINTS: i64 = 20;
/// For each percent of the tank, in a battle that is not won.
const FUEL_POINTS: i64 = 7;

pub(crate) fn score(run: &Defense) -> Score {
    let (ship, economy) = (run.ship(), run.battle().map(Battle::economy));
    let is_landed = matches!(run.phase(), Phase::Building | Phase::Wave | Phase::Lost);
    let percent = |economy: &Economy| {
        100 * i64::from(economy.stock.fuel) / i64::from(economy.fuel_goal.max(1))
    };
    let spare = economy
        .filter(|_| run.phase() == Phase::Won)
        .map(|economy| economy.stock.materials);
    Score::default()
        .with("Battles won", run.battles_won(), BATTLE_POINTS)
        .with(
            "Fuel so far, in %",
            economy.filter(|_| is_landed).map_or(0, percent).min(100),
            FUEL_POINTS,
        )
        .with("Hull lost", ship.full_hull - ship.hull, -HULL_POINTS)
        .with("Waves taken", run.tally().waves, -WAVE_POINTS)
        .with("On a win, spare materials", spare.unwrap_or(0), 1)
}

pub(crate) fn stage(run: &Defense) -> Stage {
    Stage {
        name: "wave",
        passed: run.tally().waves,
    }
}

pub(crate) fn ghost(run: &Defense) -> Ghost {
    let battle = run.battle().filter(|_| run.phase() == Phase::Building);
    battle.map(buildings).unwrap_or_default()
}

/// The ghost of a battle's buildings.
pub fn buildings(battle: &Battle) -> Ghost {
    let built = battle.devices().iter().filter(|device| !device.is_hub());
    let pieces = built.filter_map(|device| {
        let tile = device.place().tile()?;
        Some(([tile.x, tile.y], device.blueprint().name.to_string()))
    });
    Ghost {
        map: battle.plan_hash(),
        pieces: pieces.collect(),
    }
}

pub(crate) fn option_in_words(name: &str, value: &str) -> Option<String> {
    match (name, value) {
        (Terms::ASCENSION_OPTION | Terms::TUTORIAL_OPTION, "0") => None,
        (Terms::TUTORIAL_OPTION, _) => Some("the tutorial".into()),
        (Terms::SHIP_OPTION, _) => Some(format!("the {}", capitalised(&value.to_lowercase()))),
        (Terms::BATTLES_OPTION, _) => Some(counted(value, "battle")),
        (Terms::UNLOCKS_OPTION, "0") => Some("the first blueprints".into()),
        (Terms::UNLOCKS_OPTION, _) => Some(counted(value, "extra blueprint set")),
        _ => Some(format!("{name} {value}")),
    }
}
