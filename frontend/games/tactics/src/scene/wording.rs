//! Tactics in words: what happened, and what things are called.

use egui::Color32;
use sameseed_core::Side;
use sameseed_core::rules::Key;
use sameseed_core::tactics::{
    ENEMY, Ending, Event, Floor, Impact, Nature, Piece, Tactics, Terrain, UnitId,
};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme;

use super::art::side_color;
use super::briefing;
use crate::lore;

pub use sameseed_ui::phrasing::counted;

/// A sentence of the history, and its colour.
pub type Line = (String, Color32);

/// What there is to say of an event, in the game as it stood just before.
pub fn narrate(state: &Tactics, pieces: &[Piece], event: &Event) -> Option<Line> {
    let name = |id: &UnitId| {
        let recruits = state.camp().recruits.iter().map(|(unit, _)| unit);
        let mut units = pieces
            .iter()
            .map(|piece| &piece.unit)
            .chain(state.party())
            .chain(recruits);
        units
            .find(|unit| unit.id == *id)
            .map_or_else(String::new, |unit| lore::name_of(state, unit))
    };
    let item = |weapon: &Key| state.rules().weapons[weapon].name.to_lowercase();
    let quiet = |text| (text, theme::MUTED);

    Some(match event {
        Event::Arrived => (
            format!("The party reaches floor {}.", state.progress().floor),
            theme::ACCENT,
        ),
        Event::PhaseBegan { side: ENEMY, .. } => ("The enemy's phase".into(), side_color(ENEMY)),
        Event::PhaseBegan { side, turn } => (format!("Turn {turn}"), side_color(*side)),
        Event::Moved { unit, path } => {
            let tiles = counted(path.len().saturating_sub(1), "tile");
            quiet(format!("{} moves {tiles}.", name(unit)))
        }
        Event::Equipped { unit, weapon } => {
            quiet(format!("{} takes up the {}.", name(unit), item(weapon)))
        }
        Event::Struck {
            unit,
            target,
            impact,
            damage,
            ..
        } => blow(&name(unit), &name(target), *impact, *damage),
        Event::Healed {
            healer,
            target,
            amount,
            ..
        } if *healer == Some(*target) => {
            (format!("{} regains {amount}.", name(target)), theme::GOOD)
        }
        Event::Healed {
            healer,
            target,
            amount,
            ..
        } => {
            let healer = healer.as_ref().map_or("The fort".into(), name);
            (
                format!("{healer} heals {} by {amount}.", name(target)),
                theme::GOOD,
            )
        }
        Event::Broke { unit, weapon } => (
            format!("{}'s {} breaks.", name(unit), item(weapon)),
            theme::ACCENT,
        ),
        Event::Died(piece) => {
            let color = if piece.side == ENEMY {
                theme::GOOD
            } else {
                theme::BAD
            };
            (format!("{} falls.", name(&piece.unit.id)), color)
        }
        Event::Levelled { unit, level, .. } => (
            format!("{} reaches level {level}.", name(unit)),
            theme::ACCENT,
        ),
        Event::Traded { unit, with } => {
            quiet(format!("{} trades with {}.", name(unit), name(with)))
        }
        Event::Decided(ending) => (verdict(*ending).into(), theme::ACCENT),
        Event::Rewound { turn } => (format!("Time runs back to turn {turn}."), theme::COOL),
        Event::Cleared { gold } => (format!("The floor yields {gold} gold."), theme::ACCENT),
        Event::Bought { unit, weapon, .. } => {
            quiet(format!("{} gets a new {}.", name(unit), item(weapon)))
        }
        Event::Sold { unit, weapon, .. } => {
            quiet(format!("{} sells the {}.", name(unit), item(weapon)))
        }
        Event::Recruited(unit) => (format!("{} joins the party.", name(unit)), theme::GOOD),
        _ => return of_the_tower(state, event, name),
    })
}

/// The same, of an event that only `tactics-2` has.
fn of_the_tower(state: &Tactics, event: &Event, name: impl Fn(&UnitId) -> String) -> Option<Line> {
    Some(match event {
        Event::Used { unit, weapon, .. } => (
            format!(
                "{} uses the {}.",
                name(unit),
                state.rules().weapons[weapon].name.to_lowercase()
            ),
            theme::MUTED,
        ),
        Event::Harmed { target, damage, .. } => {
            (format!("{} loses {damage}.", name(target)), theme::TEXT)
        }
        Event::Found { unit, prize, .. } => (
            format!(
                "{} gets a prize: {}.",
                name(unit),
                briefing::prize(state.rules(), *prize)
            ),
            theme::GOOD,
        ),
        Event::Forfeited(site) => (
            site.last_turn
                .map_or("The village burns.", |_| "The chest sinks.")
                .into(),
            theme::BAD,
        ),
        Event::Reinforced(piece) => (
            format!("{} joins the enemy.", lore::name_of(state, &piece.unit)),
            side_color(ENEMY),
        ),
        Event::Promoted { unit, class } => (
            format!(
                "{} is promoted to {}.",
                name(unit),
                state.rules().classes[class].name.to_lowercase()
            ),
            theme::GOOD,
        ),
        _ => return None,
    })
}

fn blow(striker: &str, target: &str, impact: Impact, damage: u8) -> Line {
    match (impact, damage) {
        (Impact::Miss, _) => (format!("{striker} misses {target}."), theme::MUTED),
        (_, 0) => (format!("{striker} cannot hurt {target}."), theme::MUTED),
        (Impact::Hit, _) => (
            format!("{striker} hits {target} for {damage}."),
            theme::TEXT,
        ),
        (Impact::Critical, _) => (
            format!("{striker} hits {target} for {damage}, a critical!"),
            theme::ACCENT,
        ),
    }
}

/// How a battle ended.
pub fn verdict(ending: Ending) -> &'static str {
    match ending {
        Ending::LeaderSlain(Side::FIRST) => "The captain is slain, and the rest flee.",
        Ending::Rout(Side::FIRST) => "No enemy is left to fight.",
        Ending::LeaderSlain(_) => "Your Lord has fallen.",
        Ending::Rout(_) => "The whole party has fallen.",
        Ending::OutOfTime => "The last turn has passed.",
        Ending::Seized => "The throne is yours.",
        Ending::HeldOut => "The gate has held.",
        Ending::Escaped => "The stairs are gained.",
        Ending::GateLost => "The enemy has taken the gate.",
        Ending::WardSlain => "The envoy has fallen.",
    }
}

/// What an army's mind is called, and what it means for the player.
pub fn mind(floor: &Floor) -> (String, String) {
    let mind = floor.mind;
    let (name, habit) = match mind.nature {
        Nature::Passive if floor.scenario.is_some() => {
            ("wary", "Many of them keep their posts at first.")
        }
        Nature::Passive => (
            "passive",
            "They hold their ground, and attack whoever comes in reach.",
        ),
        Nature::Aggressive => ("aggressive", "They march on your Lord."),
        Nature::Tactician => ("tactician", "They weigh each blow against what it risks."),
    };
    if mind.is_ruthless {
        let habit = format!("{habit} Given a choice, they strike those you can least spare.");
        (format!("Ruthless {name}"), habit)
    } else {
        (capitalised(name), habit.into())
    }
}

/// What a terrain is called.
pub fn terrain(terrain: Terrain) -> &'static str {
    match terrain {
        Terrain::Plains => "Plains",
        Terrain::Woods => "Woods",
        Terrain::River => "River",
        Terrain::Bridge => "Bridge",
        Terrain::Fort => "Fort",
        Terrain::Sea => "Sea",
        Terrain::Mountain => "Mountain",
    }
}
