//! What a floor asks and holds, in words: for the sidebar, and for the camp below it.

use egui::{Color32, RichText, Ui};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Floor, Goal, Mission, Prize, Rules, Tactics};
use sameseed_ui::phrasing::{gathered, listed};
use sameseed_ui::theme;

use super::glossary;
use crate::lore::{self, Lore};

/// Adds a floor's goal, and its lord's decree if there is one.
pub fn orders(ui: &mut Ui, state: &Tactics, number: u32, floor: &Floor) {
    let (rules, mission) = (
        state.rules(),
        floor.scenario.as_ref().map(|scenario| &scenario.mission),
    );
    let mut text = glossary::goal(rules, mission.map_or(Goal::Slay, |mission| mission.goal));
    let decree = (rules.tower.as_ref()).zip(mission.and_then(|mission| mission.decree));
    if let Some((lore, _)) = Lore::of(state).zip(decree) {
        text = format!("Slay {}.", lore.titled_lord(number));
    }
    line(ui, "Goal", &text, theme::ACCENT);
    if let Some((tower, decree)) = decree {
        let (name, meaning) = glossary::decree(tower, decree);
        line(ui, &name, &meaning, theme::BAD);
    }
}

/// Adds a floor's tale.
pub fn tale(ui: &mut Ui, state: &Tactics, number: u32, floor: &Floor) {
    if let Some((lore, scenario)) = Lore::of(state).zip(floor.scenario.as_ref()) {
        ui.label(
            theme::note(lore.tale(number, scenario))
                .color(theme::TEXT)
                .italics(),
        );
    }
}

/// Adds a floor's army, its sites and its reinforcements.
pub fn forces(ui: &mut Ui, state: &Tactics, number: u32, floor: &Floor) {
    let rules = state.rules();
    let soldiers = floor.enemies.iter().map(|(unit, _)| unit);
    let (captains, soldiers): (Vec<_>, Vec<_>) = soldiers.partition(|unit| unit.is_leader);
    let classes = gathered(soldiers.iter().map(|unit| (&unit.kind(rules).name, ())));
    let classes = classes
        .iter()
        .map(|(name, each)| format!("{} {}", each.len(), plural(name, each.len())));
    let captains = captains.iter().map(|unit| {
        let weapon = unit
            .arms(rules)
            .next()
            .map_or("no weapon", |(_, weapon)| &weapon.name);
        let (name, class) = (lore::name_on(state, number, unit), &unit.kind(rules).name);
        match name.starts_with(class) {
            true => format!("{name} ({})", weapon.to_lowercase()),
            false => format!(
                "{name} the {} ({})",
                class.to_lowercase(),
                weapon.to_lowercase()
            ),
        }
    });
    line(
        ui,
        "Army",
        &format!("{}.", listed(&Vec::from_iter(captains.chain(classes)))),
        theme::TEXT,
    );

    let Some(mission) = floor.scenario.as_ref().map(|scenario| &scenario.mission) else {
        return;
    };
    if let Some(first) = mission.arrivals.iter().map(|arrival| arrival.turn).min() {
        line(
            ui,
            "Reinforcements",
            &format!("{}, from turn {first}.", mission.arrivals.len()),
            theme::TEXT,
        );
    }
    for (name, text) in
        (mission.sites.iter()).filter_map(|site| landmark(rules, mission, site.tile))
    {
        line(ui, name, &text, theme::TEXT);
    }
}

/// The name of what a mission has on a tile, and what there is to know of it.
pub fn landmark(rules: &Rules, mission: &Mission, tile: Tile) -> Option<(&'static str, String)> {
    let site = mission
        .sites
        .iter()
        .find(|site| site.tile == tile)
        .map(|site| match site.last_turn {
            Some(last) => (
                "Chest",
                format!("{}. It sinks after turn {last}.", prize(rules, site.prize)),
            ),
            None => (
                "Village",
                format!("{}, unless a raider burns it.", prize(rules, site.prize)),
            ),
        });
    let goal = match mission.goal {
        Goal::Seize => Some("Throne"),
        Goal::Hold => Some("Gate"),
        Goal::Escape => Some("Stairs"),
        Goal::Slay | Goal::Protect => None,
    };
    let goal = goal
        .filter(|_| mission.tile == tile)
        .map(|name| (name, glossary::goal(rules, mission.goal)));
    let arrival = mission
        .arrivals
        .iter()
        .find(|arrival| arrival.tile == tile)
        .map(|arrival| {
            let (class, turn) = (&arrival.unit.kind(rules).name, arrival.turn);
            (
                "Reinforcement",
                format!("{class}, as your turn {turn} begins."),
            )
        });
    site.or(goal).or(arrival)
}

/// When the next reinforcements come, and how many they are.
pub fn next_wave(mission: &Mission) -> Option<String> {
    let next = mission.arrivals.iter().map(|arrival| arrival.turn).min()?;
    let count = mission
        .arrivals
        .iter()
        .filter(|arrival| arrival.turn == next)
        .count();
    Some(format!("{count}, on turn {next}"))
}

/// What a prize is called.
pub fn prize(rules: &Rules, prize: Prize) -> String {
    match prize {
        Prize::Gold(gold) => format!("{gold} gold"),
        Prize::Item(key) => rules.weapons[&key].name.clone(),
    }
}

fn plural(class: &str, count: usize) -> String {
    let class = class.to_lowercase();
    match class.strip_suffix("man").filter(|_| class != "shaman") {
        _ if count == 1 => class,
        Some(stem) => format!("{stem}men"),
        None => format!("{class}s"),
    }
}

/// Adds a small paragraph that begins with a name.
pub fn line(ui: &mut Ui, name: &str, text: &str, color: Color32) {
    let mut job = egui::text::LayoutJob::default();
    let parts = [
        RichText::new(format!("{name}: "))
            .size(theme::SMALL_TEXT)
            .color(color),
        theme::note(text),
    ];
    for part in parts {
        part.append_to(
            &mut job,
            ui.style(),
            egui::FontSelection::Default,
            egui::Align::Min,
        );
    }
    ui.label(job);
}
