//! The end of a run: its story, its route and its figures.

use egui::{Color32, Label, Rect, Ui};
use sameseed_core::defense::{Defense, Phase};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP, grouped};

use super::Deck;
use super::chart::{Chart, Waypoint};
use crate::description::Description;

const VERDICT_HEIGHT: f32 = 64.0;
const FIGURES_SHARE: f32 = 0.25;

/// Shows how the run went. A player has the ending over it, which tells the story.
pub fn show(ui: &mut Ui, deck: &Deck) {
    let (run, room) = (deck.run, deck.room);
    if deck.is_playing {
        return route(ui, deck, room);
    }
    let (top, rest) = room.split_top_bottom_at_y(room.top() + VERDICT_HEIGHT);
    let (title, ink, text) = verdict(run);
    panels::row(
        &mut panels::region(ui, "verdict", top),
        VERDICT_HEIGHT - GAP,
        |ui| {
            lettering::label(ui, title, Size::Banner, ink);
            ui.add_space(2.0 * GAP);
            ui.add(Label::new(text).wrap());
        },
    );

    let (left, right) = rest.split_left_right_at_fraction(FIGURES_SHARE);
    figures(
        &mut panels::panel(ui, "figures", left.with_max_x(left.right() - GAP)),
        run,
    );
    route(ui, deck, right);
}

/// How a run ended: in a word, with its colour, and as a story.
pub fn verdict(run: &Defense) -> (&'static str, Color32, &str) {
    let rules = &run.rules().run;
    let is_full = run.terms().last_level.0 as usize == rules.battles.len();
    match run.phase() {
        Phase::Won if run.terms().is_tutorial => (
            "Well flown",
            theme::ACCENT,
            "That is the tutorial. A real run has a choice of ships, relics, three bosses and a flood.",
        ),
        Phase::Won if is_full => ("Victory", theme::ACCENT, &rules.story.won),
        Phase::Won => (
            "Victory",
            theme::ACCENT,
            "The tank is full, and this short crossing is made. A full run goes on from here.",
        ),
        _ => ("Defeat", theme::BAD, &rules.story.lost),
    }
}

fn route(ui: &mut Ui, deck: &Deck, place: Rect) {
    let run = deck.run;
    let chart = Chart::new(ui, deck, place, Waypoint::here(run));
    if let Some((waypoint, response)) = chart.show(ui, None) {
        let destination = &waypoint.node(run).destination;
        let description =
            Description::of_destination(run.rules(), &run.terms().handicap, destination);
        panels::explain(ui, &response, &description.title, &description.subtitle);
    }
}

fn figures(ui: &mut Ui, run: &Defense) {
    let (tally, ship) = (run.tally(), run.ship());
    panels::section(ui, "The run");
    for (name, value) in [
        (
            "Battles won",
            format!("{} of {}", run.battles_won(), run.terms().last_level.0),
        ),
        ("Waves survived", grouped(tally.waves)),
        ("Attackers destroyed", grouped(tally.kills)),
        (
            "Hull left",
            format!("{} of {}", ship.hull.max(0), ship.full_hull),
        ),
        ("Ascension", run.terms().ascension.to_string()),
    ] {
        panels::fact(ui, name, value, theme::TEXT);
    }
}
