//! What is said between two matches of a series: how the last went, who fell, and what comes next.

use egui::{Key, Ui};
use sameseed_core::Side;
use sameseed_core::breach::{Breach, Reason, Report, Series, Trooper};
use sameseed_ui::button::Button;
use sameseed_ui::phrasing::{counted, listed};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{panels, tool};

use super::{briefing, notices, palette, wording};
use crate::{names, shortcuts};

const WIDTH: f32 = 560.0;

/// What the player asks for.
pub enum Wish {
    GoOn,
    LastTurn,
    Solution,
}

/// Shows the latest report over the field that it is about.
pub fn show(ui: &mut Ui, state: &Breach) -> Option<Wish> {
    let series = state.series()?;
    let (report, number) = (series.reports.last()?, series.reports.len() as u32);
    let opening = (state.opening()).filter(|opening| opening.round().mission == number);
    match opening {
        Some(opening) => notices::backdrop(ui, opening),
        None => _ = ui.painter().rect_filled(ui.max_rect(), 0.0, palette::VOID),
    }

    let title = match (report.grade, report.ending.is_victory()) {
        (Some(_), true) => "Solved".into(),
        (Some(_), false) => "Not solved".into(),
        (None, true) => format!("Mission {number} won"),
        (None, false) => format!("Mission {number} failed"),
    };
    let is_enabled = ui.is_enabled();
    let contents =
        |ui: &mut Ui| {
            panels::row(ui, tool::HEIGHT, |ui| briefing::track(ui, state));
            match report.grade {
                Some(grade) => _ = ui.label(format!(
                    "That was of grade {grade}. There may be many solutions, and you can watch one."
                )),
                None => mission(ui, state, series, report),
            }
            ui.add_space(GAP);
            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let (label, wish) = match report.grade {
                    Some(_) => ("Solution", Wish::Solution),
                    None => ("Last turn", Wish::LastTurn),
                };
                let look = Button::new(label, shortcuts::LAST_TURN).enabled(opening.is_some());
                let look = look.width(width).show(ui).then_some(wish);
                let go_on = Button::new("Go on", Key::Enter).primary().show_wide(ui);
                look.or(go_on.then_some(Wish::GoOn))
            })
        };
    is_enabled.then(|| panels::dialog(ui, &title, WIDTH, contents))?
}

fn mission(ui: &mut Ui, state: &Breach, series: &Series, report: &Report) {
    let muster = state.muster(Side::FIRST);
    let named = |trooper: &Trooper| names::trooper(state, trooper);
    ui.label(match report.ending.reason {
        Reason::Conceded => "The squad withdrew.".into(),
        _ if report.ending.winner.is_none() => "It ended level.".into(),
        _ => wording::reason(report.ending),
    });
    if !report.fallen.is_empty() {
        let fallen = listed(&Vec::from_iter(report.fallen.iter().map(named)));
        ui.label(egui::RichText::new(format!("Fell: {fallen}.")).color(theme::BAD));
    }

    panels::section(ui, "The squad");
    for veteran in &muster.veterans {
        let ink = if veteran.rank > 0 {
            theme::GOOD
        } else {
            theme::MUTED
        };
        panels::fact(ui, &named(veteran), wording::rank(veteran.rank), ink);
    }
    if state.standing().ending.is_none() {
        panels::fact(
            ui,
            "For recruits",
            counted(muster.funds, "point"),
            theme::TEXT,
        );
    }
    if let Some(most) = series.most_defeats {
        let ink = if series.defeats() + 1 >= most {
            theme::BAD
        } else {
            theme::TEXT
        };
        let defeats = format!("{} of the {most} that end the campaign", series.defeats());
        panels::fact(ui, "Missions failed", defeats, ink);
    }
}
