//! The panel beside the map, and the parts of it that every screen shares.

use egui::{Align2, Id, Rect, ScrollArea, Sense, Ui, vec2};
use sameseed_core::Side;
use sameseed_core::breach::{Goal, SIDES, Terms, UnitId};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP, PADDING};
use sameseed_ui::{button, panels};

use super::picture::{Moment, figures};
use super::take::Take;
use super::{cards, palette, wording};

const WIDTH: f32 = 272.0;
const PORTRAIT_HEIGHT: f32 = 36.0;
/// The height of a line of small text, or of a key cap.
pub const LINE_HEIGHT: f32 = 20.0;
/// The space between the rows of a crowded panel.
pub const TIGHT: f32 = GAP / 2.0;

/// The places of everything else and of the sidebar.
pub fn split(screen: Rect) -> (Rect, Rect) {
    screen.split_left_right_at_x(screen.right() - WIDTH)
}

/// Draws a panel with closely spaced contents, and returns its inside.
pub fn panel(ui: &mut Ui, name: &str, place: Rect) -> Ui {
    ui.interact(place, Id::unique(("panel", name)), Sense::CLICK);
    panels::plate(ui.painter(), place, theme::PANEL, theme::EDGE);
    let mut inside = panels::region(ui, name, place.shrink2(vec2(PADDING, GAP)));
    inside.spacing_mut().item_spacing = vec2(TIGHT, TIGHT);
    inside
}

/// Shows the turn, the score and the goal at a moment.
pub fn status(ui: &mut Ui, terms: &Terms, turn: u32, moment: &Moment) {
    let frame = moment.take.frame(moment.time);
    panels::row(ui, 3.0 * GAP, |ui| {
        let turns = match (terms.goal, turn) {
            (Goal::Puzzle(_), _) => "Puzzle".into(),
            (_, 0) => "Draft".into(),
            _ => format!("Turn {turn}/{}", terms.turns),
        };
        lettering::label(ui, &turns, Size::Label, theme::ACCENT);
        panels::from_right(ui, |ui| {
            let [green, red] = frame
                .field
                .scores(terms.goal)
                .map(|score| score.to_string());
            let parts = [
                (red, palette::of(SIDES[1])),
                ("-".into(), theme::FAINT),
                (green, palette::of(SIDES[0])),
            ];
            let meaning = match terms.goal {
                Goal::Extermination if frame.field.rules().operations.is_some() => {
                    "The points that each side has destroyed. A unit is worth what it cost."
                }
                Goal::Disputed => {
                    "The crates that each side has carried past the yellow border. Walk over a \
                     crate to take it."
                }
                _ => "Each side's living units.",
            };
            for (text, ink) in parts {
                let label = lettering::label(ui, &text, Size::Heading, ink);
                panels::explain(ui, &label, "Score", meaning);
            }
        });
    });
    ui.label(theme::note(wording::goal(terms, &frame.field, turn)));
}

/// Shows a side's units, and gives the living one that is clicked.
pub fn squad(ui: &mut Ui, moment: &Moment, side: Side, chosen: Option<UnitId>) -> Option<UnitId> {
    let units = (moment.figures.iter()).filter(|figure| figure.soldier.id.side == side);
    let count = units.clone().count().max(1) as f32;
    let size = vec2(
        (ui.available_width() + TIGHT) / count - TIGHT,
        PORTRAIT_HEIGHT,
    )
    .floor();
    let (field, panel) = (&moment.take.frame(0.0).field, ui.max_rect());

    let mut clicked = None;
    panels::row(ui, PORTRAIT_HEIGHT, |ui| {
        for figure in units {
            let (soldier, response) = (&figure.soldier, ui.allocate_response(size, Sense::CLICK));
            button::paint_choice(ui, &response, chosen == Some(soldier.id));
            let (painter, place) = (ui.painter_at(response.rect), response.rect);
            let middle = place.center() - vec2(f32::from(soldier.is_alive) * GAP * 0.75, 0.0);
            figures::portrait(&painter, middle, side, soldier.weapon, soldier.is_alive);
            if figure.unseen_ticks.is_some() {
                let (corner, anchor) = (place.shrink(TIGHT).right_top(), Align2::RIGHT_TOP);
                lettering::paint(&painter, corner, anchor, "?", Size::Caption, theme::MUTED);
            }

            if response.hovered() {
                panels::card(ui, across(panel, place), |ui| {
                    cards::unit(ui, field, figure)
                });
            }
            if button::used(ui, &response, None) {
                clicked = Some(soldier.id);
            }
        }
    });
    clicked
}

/// Fills the rest of a panel with the deaths of a take up to a time, and the reason for each.
pub fn kills(ui: &mut Ui, title: &str, take: &Take, until: f32) {
    panels::section(ui, title);
    let (field, panel) = (&take.frame(0.0).field, ui.max_rect());
    let list = ScrollArea::vertical().id_salt(title).auto_shrink(false);
    list.min_scrolled_height(0.0).show(ui, |ui| {
        let mut kills = take.kills().filter(|(time, _)| *time <= until).peekable();
        if kills.peek().is_none() {
            ui.label(theme::note("No deaths.").color(theme::FAINT));
        }
        for (time, kill) in kills {
            let entry = ui.scope(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                cards::kill_summary(ui, field, time, kill);
            });
            let place = entry.response.rect;
            if ui.is_enabled() && ui.rect_contains_pointer(place) {
                panels::card(ui, across(panel, place), |ui| {
                    cards::kill(ui, field, time, kill)
                });
            }
        }
    });
}

/// Divides the rest of a panel into a body, and a foot as high as a button.
pub fn with_foot(ui: &mut Ui) -> (Ui, Ui) {
    let rest = ui.available_rect_before_wrap();
    let (body, foot) = rest.split_top_bottom_at_y(rest.bottom() - theme::CONTROL_HEIGHT);
    let body = body.with_max_y((body.bottom() - TIGHT).max(body.top()));
    (
        panels::region(ui, "body", body),
        panels::region(ui, "foot", foot),
    )
}

/// The width of each of a row of three tools.
pub fn third(ui: &Ui) -> f32 {
    ((ui.available_width() - 2.0 * TIGHT) / 3.0).floor()
}

/// The strip of a panel that is level with a place, so that a card beside it leaves the panel clear.
pub fn across(panel: Rect, place: Rect) -> Rect {
    Rect::from_x_y_ranges(panel.x_range().expand(PADDING), place.y_range())
}
