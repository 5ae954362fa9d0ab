//! The camp's first page: what the last floor gave and took, and what the next one holds.

use egui::{Rect, ScrollArea, Ui, Vec2, pos2};
use sameseed_core::tactics::{Floor, Map, Tactics, Unit};
use sameseed_ui::camera::{TILE_DOTS, TileView, spot};
use sameseed_ui::panels;
use sameseed_ui::phrasing::{capitalised, counted, listed};
use sameseed_ui::theme::{self, GAP};

use crate::lore::Lore;
use crate::scene::art::Art;
use crate::scene::list::Entry;
use crate::scene::season::Season;
use crate::scene::{briefing, figures, glossary, landmarks, menus, scenery, wording};

/// Where the next floor's panel begins, as a share of the width.
const SPLIT: f32 = 0.36;
/// The next floor's picture is drawn large if it has room for this many rows so.
const LEAST_ROWS: f32 = 10.0;
const LARGE_DOT: f32 = 2.0;

/// Fills `place`.
pub fn show(ui: &mut Ui, place: Rect, state: &Tactics) {
    let Some(next) = state.next_floor() else {
        return party(&mut panels::panel(ui, "report", place), state);
    };
    let split = egui::lerp(place.x_range(), SPLIT).round();
    party(
        &mut panels::panel(ui, "report", place.with_max_x(split - GAP)),
        state,
    );
    preview(
        &mut panels::panel(ui, "next floor", place.with_min_x(split)),
        state,
        next,
    );
}

fn party(ui: &mut Ui, state: &Tactics) {
    ui.spacing_mut().item_spacing.y = GAP / 4.0;
    ScrollArea::vertical().id_salt("report").show(ui, |ui| {
        fallen(ui, state);
        panels::section(ui, "Gains");
        for unit in state.party() {
            let entry = menus::member(ui.ctx(), state.rules(), unit, ());
            let (note, figure) = match state.chronicle().gains(unit) {
                Some((0, _)) => (entry.note, format!("{} xp", unit.experience)),
                Some((levels, gains)) => {
                    let gains = Some(glossary::gains(gains)).filter(|text| !text.is_empty());
                    let figure = format!("+{}, to {}", counted(levels, "level"), unit.level);
                    (gains.unwrap_or_else(|| "No stat rose".into()), figure)
                }
                None => (entry.note, "New".into()),
            };
            Entry {
                note,
                figure,
                ..entry
            }
            .show(ui, false);
        }
    });
}

fn fallen(ui: &mut Ui, state: &Tactics) {
    let (rules, floor) = (state.rules(), state.progress().floor);
    let (here, before): (Vec<_>, Vec<_>) = state
        .chronicle()
        .fallen
        .iter()
        .partition(|(_, on)| *on == floor);
    let names = |fallen: &[&(Unit, u32)]| {
        let name = |(unit, _): &&(Unit, u32)| {
            format!(
                "{} the {}",
                rules.name_of(unit),
                unit.kind(rules).name.to_lowercase()
            )
        };
        listed(&fallen.iter().map(name).collect::<Vec<_>>())
    };
    panels::section(ui, "The fallen");
    match here.is_empty() {
        true => ui.colored_label(theme::GOOD, "Nobody fell on this floor."),
        false => ui.colored_label(theme::BAD, format!("{} fell on this floor.", names(&here))),
    };
    if !before.is_empty() {
        ui.label(theme::note(format!("Before: {}.", names(&before))));
    }
    ui.add_space(GAP);
}

fn preview(ui: &mut Ui, state: &Tactics, floor: &Floor) -> Option<()> {
    let (number, lore, scenario) = (
        state.progress().floor + 1,
        Lore::of(state)?,
        floor.scenario.as_ref()?,
    );
    ui.spacing_mut().item_spacing.y = GAP / 4.0;
    panels::section(
        ui,
        &format!(
            "Next: floor {number}, {}",
            lore.place(number, scenario.feature)
        ),
    );
    briefing::tale(ui, state, number, floor);

    briefing::orders(ui, state, number, floor);
    briefing::line(
        ui,
        &capitalised(&lore.faction(number)),
        &wording::mind(floor).1,
        theme::TEXT,
    );
    briefing::forces(ui, state, number, floor);

    let room = ui.available_rect_before_wrap();
    let is_roomy = room.height() >= LEAST_ROWS * LARGE_DOT * TILE_DOTS;
    let dot = if is_roomy { LARGE_DOT } else { 1.0 };
    let size = room
        .size()
        .min(Vec2::splat(Map::SIZE as f32 * dot * TILE_DOTS));
    picture(
        ui,
        Rect::from_center_size(room.center(), size),
        dot,
        state,
        floor,
    );
    Some(())
}

fn picture(ui: &Ui, frame: Rect, dot: f32, state: &Tactics, floor: &Floor) {
    let pieces = floor.pieces(state.party());
    let spots: Vec<_> = pieces.iter().map(|piece| spot(piece.tile)).collect();
    let half = frame.size() / (2.0 * dot * TILE_DOTS);
    let last = Map::SIZE as f32 - 0.5;
    let middle = Rect::from_points(&spots).center();
    let focus = middle
        .max(pos2(-0.5, -0.5) + half)
        .min(pos2(last, last) - half);

    let (camera, painter) = (
        TileView::new(ui.ctx(), frame, frame.center(), focus, dot),
        ui.painter_at(frame),
    );
    let season = Season::of(state.rules(), state.progress().floor + 1);
    scenery::paint(&painter, &camera, "next floor", &floor.map, season, 0.0);
    if let Some(scenario) = &floor.scenario {
        landmarks::paint(&painter, &camera, state.rules(), &scenario.mission, 1);
    }
    for piece in &pieces {
        let body = Art::livery(ui.ctx(), piece.side, false).unit(state.rules(), &piece.unit);
        let at = camera.point(spot(piece.tile)) + figures::BODY * camera.dot;
        body.mirrored(spot(piece.tile).x > middle.x)
            .paint(&painter, at, camera.dot);
    }
}
