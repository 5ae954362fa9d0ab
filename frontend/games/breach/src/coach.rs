//! How a review judges Breach: each plan, against the replies that the AI would expect, and never against
//! the one that the enemy really made.

use sameseed_ai::breach::suppose;
use sameseed_core::breach::{Breach, Command, Goal, Order, Plan, Soldier};
use sameseed_core::{Awaits, Game, Side};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::{bearing, counted, gathered, listed};

use crate::contest::{self, CRATE_POINTS, KILL_POINTS};
use crate::names;

/// What a result is worth beyond the kills that made it, since a squad that is ahead usually wins.
const RESULT_POINTS: i64 = 200;
/// What it is worth where kills do not make it, and what each hundredth of an objective is.
const OBJECTIVE_POINTS: i64 = 600;
const HOLD_POINTS: i64 = 3;

pub const COACH: Coach<Breach> = Coach {
    bot: "default",
    blunder_points: 300,
    guesses,
    is_move_over: |_, _| true,
    is_trial_over: |start, now| {
        now.round() > start.round() || matches!(now.awaits(), Awaits::Content(_) | Awaits::Nothing)
    },
    worth,
    describe,
};

/// A draft is not judged.
fn guesses(state: &Breach) -> Vec<Breach> {
    if state.is_drafting() {
        return Vec::new();
    }
    let (field, plans) = suppose(&state.view(Side::FIRST));
    plans
        .into_iter()
        .map(|plan| state.guess(field.clone(), plan))
        .collect()
}

fn worth(state: &Breach) -> Score {
    let ([ours, theirs], [delivered, lost]) =
        (contest::fallen(state), state.field().crates().delivered);
    let (field, reports) = (state.field(), state.series().map(|series| &series.reports));
    let ending = match reports {
        Some(reports) => reports
            .get(state.round().mission.saturating_sub(1) as usize)
            .map(|report| report.ending),
        None => state.standing().ending,
    };
    let for_green = |side| if side == Side::FIRST { 1 } else { -1 };
    let held = field.objective().map_or(0, |it| {
        for_green(it.attacker) * i64::from(100 * it.held_ticks / it.needed_ticks)
    });
    let stake = match state.terms().goal {
        Goal::Extermination | Goal::Disputed => RESULT_POINTS,
        _ => OBJECTIVE_POINTS,
    };
    Score::default()
        .with("ground held", held, HOLD_POINTS)
        .with("enemies left standing", theirs, KILL_POINTS)
        .with("units lost", ours, -KILL_POINTS)
        .with(
            "crates",
            i64::from(delivered) - i64::from(lost),
            CRATE_POINTS,
        )
        .with(
            "the result",
            ending.and_then(|ending| ending.winner).map_or(0, for_green),
            stake,
        )
}

fn describe(state: &Breach, commands: &[Command]) -> String {
    let [Command::Commit(plan)] = commands else {
        return "concede".into();
    };
    let squad = state.field().squad(Side::FIRST);
    let errands =
        squad.filter_map(|soldier| Some((names::role(soldier.weapon), errand(soldier, plan)?)));
    in_words(errands)
}

/// Units that are told the same are named together.
fn in_words(errands: impl Iterator<Item = (&'static str, String)>) -> String {
    let clauses = gathered(errands.map(|(role, errand)| (errand, role)))
        .into_iter()
        .map(|(errand, roles)| {
            let units = gathered(roles.into_iter().map(|role| (role, ())))
                .into_iter()
                .map(|(role, units)| match units.len() {
                    1 => format!("the {role}"),
                    count => counted(count, role),
                });
            format!("{} {errand}", listed(&Vec::from_iter(units)))
        });
    match Vec::from_iter(clauses).join(", ") {
        clauses if clauses.is_empty() => "have everyone hold their ground".into(),
        clauses => format!("have {clauses}"),
    }
}

/// What a unit is told, unless that is only to hold its ground.
fn errand(soldier: &Soldier, plan: &Plan) -> Option<String> {
    let orders = plan.orders(soldier.id.number);
    let way_to = |[x, y]: [i32; 2]| {
        let [from_x, from_y] = soldier.spot().parts();
        Some(bearing([x - from_x, y - from_y])).filter(|way| !way.is_empty())
    };
    let fire = orders.iter().find_map(|order| match order {
        Order::Fire(spot) => Some(format!("fire {}", way_to(spot.parts())?)),
        _ => None,
    });
    let gait = if orders.contains(&Order::KeepGoing) {
        "dash"
    } else {
        "go"
    };
    let walk = orders.iter().rev().find_map(|order| match order {
        Order::Move(spot) => Some(format!("{gait} {}", way_to(spot.parts())?)),
        _ => None,
    });
    let duck = orders.contains(&Order::Duck).then(|| "duck".into());
    fire.or(walk).or(duck)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_with_the_same_errand_are_named_together() {
        let errands = [
            ("sniper", "go east"),
            ("shotgun", "go east"),
            ("rocketeer", "duck"),
            ("shotgun", "go east"),
        ];
        assert_eq!(
            in_words(
                errands
                    .into_iter()
                    .map(|(role, errand)| (role, errand.into()))
            ),
            "have the sniper and 2 shotguns go east, the rocketeer duck"
        );
    }
}
