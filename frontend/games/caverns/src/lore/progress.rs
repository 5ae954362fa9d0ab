//! How far a game has come: the way down, the score and the ending.

use sameseed_core::caverns::{Fate, Mode, Rules, View};
use sameseed_ui::phrasing::{bearing, capitalised, counted, listed};
use sameseed_ui::theme::grouped;

use super::{PRIZE, a_monster, cause};

/// The cave's patience is shown once it is down to this many turns.
pub const WARNING_TURNS: i64 = 400;

/// How long it is until the cave sends hunters.
pub fn patience(turns: i64) -> String {
    match turns {
        ..=0 => "hunters are coming".into(),
        _ => format!("hunters in {}", counted(turns, "turn")),
    }
}

/// Where to go next, and how far off and which way that is.
pub fn way_down(view: &View) -> Option<(String, String)> {
    let (goal, here, rules) = (view.way_down()?, view.hero().tile, view.rules());
    let boss = view
        .bosses()
        .next()
        .map(|(nth, _)| rules.second().nth_stratum(nth).1.boss);
    let (offset, tiles) = (goal - here, goal.distance_squared(here).isqrt());
    let name = boss.map_or(PRIZE.into(), |boss| a_monster(boss, rules));
    Some((
        capitalised(&name),
        format!(
            "{} {}",
            counted(tiles, "tile"),
            bearing([offset.x, offset.y])
        ),
    ))
}

/// How a game ended: a title, and why.
pub fn ending(view: &View) -> (&'static str, String) {
    let (tally, hero, rules) = (view.tally(), view.hero(), view.rules());
    let turns = counted(grouped(tally.turns), "turn");
    let deeds = format!(
        "opened {} and slew {}",
        counted(tally.chests, "chest"),
        counted(tally.kills, "monster")
    );

    match view.fate() {
        None => ("The expedition is over", format!("Your {turns} are up. You reached depth {}, {deeds}.", tally.deepest)),
        Some(Fate::Won) if view.mode() == Mode::Tutorial => (
            "The first seal is yours",
            "That is the tutorial. A descent has four more strata, a prize at the bottom, and only one life.".into(),
        ),
        Some(Fate::Won) => ("The Heart is yours", {
            let perks = Vec::from_iter(hero.kit.perks.iter().map(|it| rules.second().perks[it].name.clone()));
            let build = listed(&[vec![format!("the {}", hero.weapon().name(rules))], perks].concat());
            format!("You took {PRIZE} after {turns}, with {build}. You {deeds}.")
        }),
        Some(Fate::Slain(killer)) => {
            let (_, stratum) = rules.second().stratum(view.depth());
            let supplies: u32 = hero.kit.belt.iter().map(|(_, count)| count).sum();
            let unused = [(hero.potions, "potion"), (supplies, "other item")].into_iter().filter(|(count, _)| *count > 0);
            let unused = Vec::from_iter(unused.map(|(count, noun)| counted(count, noun)));
            let unused = if unused.is_empty() { String::new() } else { format!(" You still had {}.", listed(&unused)) };
            let reason = format!(
                "Killed by {} at depth {}, in {}, after {turns}. It cost {} points, and the descent, with {} still to win.{unused}",
                cause(killer, rules),
                view.depth(),
                stratum.name,
                rules.score.per_death.get(),
                match view.bosses().count() {
                    0 => "only the prize".into(),
                    seals => counted(seals, "seal"),
                },
            );
            ("You died", reason)
        }
    }
}

/// How the score is made, in a sentence or two.
pub fn scoring(rules: &Rules) -> String {
    let (depth, death) = (rules.score.per_depth.get(), rules.score.per_death.get());
    let feats = rules.descent.as_ref().map_or(String::new(), |descent| {
        let score = &descent.score;
        format!(
            " A seal is {}. The prize is {}, and one more for each turn under {}.",
            score.per_seal.get(),
            score.prize.get(),
            score.par_turns.get()
        )
    });
    format!(
        "Gold found, points for monsters slain and {depth} for each new depth, less {death} for each death.{feats}"
    )
}
