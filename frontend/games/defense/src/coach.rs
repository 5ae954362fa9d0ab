//! How a review judges Defense: each wave, with the building before it, by as many waves as the preview
//! shows. A battle has no luck, so the only guess is the state itself.

use sameseed_core::defense::{Battle, Command, Defense, Phase, Place};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::tallied;

use crate::contest::{BATTLE_POINTS, WAVE_POINTS};

/// More than it scores, since it is also the margin for the waves beyond the preview.
const HULL_POINTS: i64 = 20;

pub const COACH: Coach<Defense> = Coach {
    bot: "default",
    blunder_points: 200,
    guesses: |run| Vec::from_iter((run.phase() == Phase::Building).then(|| run.clone())),
    is_move_over: |start, now| is_past(start, now, 1),
    is_trial_over: |start, now| is_past(start, now, Battle::WAVES_SHOWN as u32),
    worth,
    describe,
};

fn is_past(start: &Defense, now: &Defense, waves: u32) -> bool {
    let is_fighting = matches!(now.phase(), Phase::Building | Phase::Wave);
    !is_fighting || now.tally().waves >= start.tally().waves + waves
}

/// The score if the battle in hand is won at its present pace, with what has been built at its price.
fn worth(run: &Defense) -> Score {
    let (ship, battle) = (run.ship(), run.battle());
    let wealth = battle.map_or(0, |battle| {
        let prices = battle.devices().iter().map(|device| battle.outlay(device));
        prices.map(i64::from).sum::<i64>() + i64::from(battle.economy().stock.materials)
    });
    let battles = run.mission().level.0 - u32::from(run.phase() == Phase::Lost);
    Score::default()
        .with("losing the battle", battles, BATTLE_POINTS)
        .with("hull", ship.full_hull - ship.hull, -HULL_POINTS)
        .with(
            "waves needed",
            run.tally().waves + battle.map_or(0, Battle::waves_left),
            -WAVE_POINTS,
        )
        .with("materials", wealth, 1)
}

fn describe(run: &Defense, commands: &[Command]) -> String {
    let name = |key| {
        run.battle()?
            .blueprint(key)
            .map(|blueprint| &blueprint.name)
    };
    let deeds = commands.iter().filter_map(|command| match *command {
        Command::Use {
            blueprint,
            place: Place::Tile(..),
        } => Some(format!("build a {}", name(blueprint)?)),
        Command::Use { blueprint, .. } => Some(format!("use {}", name(blueprint)?)),
        Command::Upgrade(..) => Some("upgrade a tower".into()),
        Command::Remove(_) => Some("remove a building".into()),
        Command::Aim(..) => Some("change a tower's aim".into()),
        _ => None,
    });
    match tallied(deeds) {
        deeds if deeds.is_empty() => "call the wave with nothing new".into(),
        deeds => deeds,
    }
}
