//! What a side is told before its draft: the goal, the enemy, and how a campaign stands.

use egui::{Align2, Sense, Ui, vec2};
use sameseed_core::Side;
use sameseed_core::breach::{Breach, other};
use sameseed_screens::scene::SceneRequest;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::counted;
use sameseed_ui::{panels, theme, tool};

use super::{dock, wording};
use crate::names;

const PIP_SIDE: f32 = 22.0;

/// Fills the panel under the map.
pub fn show(ui: &mut Ui, state: &Breach, side: Side) -> Option<SceneRequest> {
    let (terms, enemy) = (state.terms(), state.muster(other(side)));
    let cue = panels::row(ui, tool::HEIGHT, |ui| {
        lettering::label(
            ui,
            names::goal(terms.goal, side),
            Size::Label,
            theme::ACCENT,
        );
        ui.add_space(theme::GAP);
        track(ui, state);
        panels::from_right(ui, dock::menu)
    });

    ui.label(wording::orders(terms, state.rules(), side));
    let rival = names::side(other(side));
    let mut notes = vec![format!(
        "{rival} drafts in secret, with {}.",
        counted(enemy.funds, "point")
    )];
    notes.extend(
        (enemy.recruit_rank > 0)
            .then(|| format!("Its units are of {}.", wording::rank(enemy.recruit_rank))),
    );
    notes.extend(
        terms
            .is_dark
            .then(|| "Enemies show only while they are seen.".into()),
    );
    notes.extend(wording::gloom(state.field()));
    ui.label(theme::note(notes.join(" ")));
    cue
}

/// Shows each match of a series as a square: won, lost, next or still to come.
pub fn track(ui: &mut Ui, state: &Breach) {
    let Some(series) = state.series() else { return };
    let next = (state.standing().ending.is_none()).then_some(series.reports.len());
    for place in 0..series.length as usize {
        let report = series.reports.get(place);
        let (mark, ink) = match report.map(|report| report.ending.is_victory()) {
            Some(true) => ("+".into(), theme::GOOD),
            Some(false) => ("x".into(), theme::BAD),
            None if Some(place) == next => ((place + 1).to_string(), theme::ACCENT),
            None => ((place + 1).to_string(), theme::FAINT),
        };
        let response = ui.allocate_response(vec2(PIP_SIDE, PIP_SIDE), Sense::hover());
        panels::plate(ui.painter(), response.rect, theme::WELL, ink);
        let font = egui::FontId::proportional(theme::SMALL_TEXT);
        (ui.painter()).text(
            response.rect.center(),
            Align2::CENTER_CENTER,
            mark,
            font,
            ink,
        );

        if let Some(mission) = series.missions.get(place) {
            let title = format!(
                "Mission {}: {}",
                place + 1,
                names::goal(mission.goal, Side::FIRST)
            );
            let text = format!(
                "Level: {}{}. Red has {}. {}",
                mission.style,
                if mission.is_dark { ", in the dark" } else { "" },
                counted(mission.enemy.funds, "point"),
                report
                    .map(|report| wording::result(report.ending) + ".")
                    .unwrap_or_default(),
            );
            panels::explain_above(ui, &response, &title, text.trim_end());
        }
    }
}
