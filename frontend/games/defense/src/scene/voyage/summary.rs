//! The end of a run: its story, its route, its figures, what it earned, and how to share it.

use egui::{Label, Rect, RichText, ScrollArea, Ui, vec2};
use sameseed_core::defense::{Defense, Phase};
use sameseed_screens::ending;
use sameseed_screens::scene::{EndingInfo, SceneRequest};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP, grouped};

use super::Deck;
use super::chart::{Chart, Waypoint};
use crate::description::Description;

const VERDICT_HEIGHT: f32 = 64.0;
const PANELS_HEIGHT: f32 = 188.0;
const FIGURES_SHARE: f32 = 0.25;
const EARNED_SHARE: f32 = 0.42;

/// Shows how the run went. Only a player has an `ending_info`.
pub fn show(ui: &mut Ui, deck: &Deck, ending_info: Option<&EndingInfo>) -> Option<SceneRequest> {
    let (run, room) = (deck.run, deck.room);
    let (top, rest) = room.split_top_bottom_at_y(room.top() + VERDICT_HEIGHT);
    let (middle, bottom) = rest.split_top_bottom_at_y(rest.bottom() - PANELS_HEIGHT);
    verdict(&mut panels::region(ui, "verdict", top), run);

    let Some(ending_info) = ending_info else {
        let (left, right) = rest.split_left_right_at_fraction(FIGURES_SHARE);
        figures(
            &mut panels::panel(ui, "figures", left.with_max_x(left.right() - GAP)),
            run,
        );
        route(ui, deck, right);
        return None;
    };
    route(ui, deck, middle.with_max_y(middle.bottom() - GAP));
    let (left, rest) = bottom.split_left_right_at_fraction(FIGURES_SHARE);
    let (centre, right) = rest.split_left_right_at_fraction(EARNED_SHARE);
    figures(&mut panels::panel(ui, "figures", left), run);
    earned(
        &mut panels::panel(ui, "earned", centre.shrink2(vec2(GAP, 0.0))),
        ending_info,
    );
    let copied = ending::share_rows(&mut panels::panel(ui, "sharing", right), ending_info);

    let [is_leaving] = deck.buttons(ui, [ending::leave_button()]);
    copied
        .map(SceneRequest::Copy)
        .or(is_leaving.then_some(SceneRequest::Leave))
}

fn verdict(ui: &mut Ui, run: &Defense) {
    let rules = &run.rules().run;
    let is_full = run.terms().last_level.0 as usize == rules.battles.len();
    let (title, ink, text) = match run.phase() {
        Phase::Won if is_full => ("Victory", theme::ACCENT, &*rules.story.won),
        Phase::Won => (
            "Victory",
            theme::ACCENT,
            "The tank is full, and this short crossing is made. A full run goes on from here.",
        ),
        _ => ("Defeat", theme::BAD, &*rules.story.lost),
    };
    panels::row(ui, VERDICT_HEIGHT - GAP, |ui| {
        lettering::label(ui, title, Size::Banner, ink);
        ui.add_space(2.0 * GAP);
        ui.add(Label::new(text).wrap());
    });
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

fn earned(ui: &mut Ui, ending_info: &EndingInfo) {
    panels::section(ui, "Earned");
    ScrollArea::vertical().show(ui, |ui| match ending_info.earned.split_last() {
        Some((standing, news)) => {
            for line in news {
                ui.label(RichText::new(line).color(theme::GOOD));
            }
            ui.label(RichText::new(standing).color(theme::MUTED));
        }
        None => drop(
            ui.label(
                RichText::new("This run had already ended, and earns nothing more.")
                    .color(theme::MUTED),
            ),
        ),
    });
}
