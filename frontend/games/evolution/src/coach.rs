//! How a review judges Evolution: each wave, with the building before it. The next wave is not bred
//! yet, so no trial goes further. The bot that it asks never breeds, and so has no luck with births.

use sameseed_core::evolution::{Command, Evolution, Phase};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::tallied;

use crate::contest::LIFE_POINTS;

const DEFEAT_POINTS: i64 = 500;

pub const COACH: Coach<Evolution> = Coach {
    bot: "settled",
    blunder_points: 200,
    guesses: |game| Vec::from_iter((game.phase() == Phase::Building).then(|| game.clone())),
    is_move_over: is_past_the_wave,
    is_trial_over: is_past_the_wave,
    worth,
    describe,
};

fn is_past_the_wave(_: &Evolution, now: &Evolution) -> bool {
    !matches!(now.phase(), Phase::Building | Phase::Wave)
}

/// A tower counts at its price, so building one loses nothing.
fn worth(game: &Evolution) -> Score {
    let Some(battle) = game.battle() else {
        return Score::default();
    };
    let designs = battle
        .devices()
        .iter()
        .filter_map(|tower| game.design_of(tower));
    let towers: i64 = designs.map(|design| i64::from(design.price())).sum();
    Score::default()
        .with("creeps that got through", game.score(), 1)
        .with("lives", battle.economy().hull, LIFE_POINTS)
        .with(
            "losing the game",
            game.phase() == Phase::Lost,
            -DEFEAT_POINTS,
        )
        .with(
            "materials",
            towers + i64::from(battle.economy().stock.materials),
            1,
        )
}

fn describe(game: &Evolution, commands: &[Command]) -> String {
    let deeds = commands.iter().filter_map(|command| match command {
        Command::Build(serial, _) => Some(match game.design(*serial) {
            Some(design) => format!("build {}", design.blueprint.name),
            None => "build a new design".into(),
        }),
        Command::Sell(_) => Some("sell a tower".into()),
        Command::Discard(_) => Some("discard a design".into()),
        _ => None,
    });
    match tallied(deeds) {
        deeds if deeds.is_empty() => "call the wave with nothing new".into(),
        deeds => deeds,
    }
}
