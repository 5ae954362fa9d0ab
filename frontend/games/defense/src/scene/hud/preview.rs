//! The waves to come: which attackers, how many, how close together and by which entrances.

use egui::{Align2, Color32, Id, Painter, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};
use sameseed_core::defense::{Batch, Battle, Wave};
use sameseed_ui::caps::Cap;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::{self, Lettering, Size};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, keys, panels};

use super::{Answer, Hud, Wish, progress};
use crate::description::Icon;
use crate::scene::picture::{Subject, entrance_letter};
use crate::scene::{icons, models, palette};
use crate::shortcuts;

const ROW_HEIGHT: f32 = 38.0;
const MARGIN: f32 = 5.0;
const ARROW: Vec2 = vec2(38.0, 24.0);
const PORTRAIT: f32 = 24.0;
const MOST_PORTRAITS: u16 = 4;
/// Portraits stand this far apart at a spacing of one tick. It grows with the spacing's root.
const PORTRAIT_STEP: f32 = 4.6;
const WIDEST_BATCH: f32 = 132.0;
const KEY: Shortcut = shortcuts::WAVES;

/// The room that it takes.
pub fn height(battle: &Battle) -> f32 {
    let rows = shown(battle).len() + usize::from(battle.boss_due().is_some());
    rows as f32 * ROW_HEIGHT + 2.0 * MARGIN
}

fn shown(battle: &Battle) -> &[Wave] {
    &battle.waves_ahead()[..Battle::WAVES_SHOWN.min(battle.waves_left() as usize)]
}

/// The letters of the entrances that a batch comes by.
pub fn entrances(batch: Batch) -> Vec<String> {
    batch.paths.iter().map(entrance_letter).collect()
}

/// Shows the panel.
pub(super) fn show(ui: &mut Ui, place: Rect, hud: &Hud) -> Answer {
    let (waves, mut answer) = (shown(hud.battle), Answer::default());
    if waves.is_empty() {
        return answer;
    }
    panels::panel(ui, "preview", place);
    Cap::of(ui, KEY).paint(
        ui.painter(),
        place.right_bottom(),
        Align2::CENTER_CENTER,
        theme::MUTED,
    );

    let first = place
        .shrink(MARGIN)
        .with_max_y(place.top() + MARGIN + ROW_HEIGHT);
    for (ahead, wave) in (0..).zip(waves) {
        let row = first.translate(vec2(0.0, ahead as f32 * ROW_HEIGHT));
        arrow(
            ui.painter(),
            row,
            progress::wave_number(hud.battle) + ahead,
            ahead == 0,
        );
        batches(
            ui,
            row.with_min_x(row.left() + ARROW.x + GAP / 2.0),
            wave,
            hud,
            &mut answer,
        );
    }
    boss(
        ui,
        first.translate(vec2(0.0, waves.len() as f32 * ROW_HEIGHT)),
        hud,
        &mut answer,
    );
    if keys::pressed(ui, KEY) {
        answer.wish = Some(Wish::Inspect(subject_after(waves, hud)));
    }
    answer
}

/// What comes after the selected batch, or the first; after the last, nothing.
fn subject_after(waves: &[Wave], hud: &Hud) -> Option<Subject> {
    let mut distinct = Vec::new();
    for batch in waves.iter().flat_map(|wave| &wave.batches) {
        let subject = Subject::Batch(*batch);
        distinct.extend((!distinct.contains(&subject)).then_some(subject));
    }
    distinct.extend(hud.battle.boss_due().map(|_| Subject::Boss));
    let place = distinct
        .iter()
        .position(|subject| hud.focus.selected == Some(*subject));
    distinct.get(place.map_or(0, |place| place + 1)).copied()
}

/// Shows the boss, if it comes with the next wave.
fn boss(ui: &Ui, row: Rect, hud: &Hud, answer: &mut Answer) {
    let Some((key, kind)) = hud.battle.boss_due() else {
        return;
    };
    let (painter, place) = (
        ui.painter(),
        row.with_min_x(row.left() + ARROW.x + GAP / 2.0).shrink(1.0),
    );
    icons::paint_within(
        painter,
        Icon::Boss,
        row.left_center() + vec2(ARROW.x / 2.0, 0.0),
        row.height(),
    );
    cell(ui, place, Subject::Boss, hud, answer);

    let inside = place.shrink2(vec2(GAP / 2.0, 2.0));
    let (picture, words) =
        inside.split_left_right_at_x(inside.left() + inside.height() + GAP / 2.0);
    models::portrait(
        painter,
        &models::of_attacker(hud.battle.rules(), key),
        picture,
    );
    let text = format!(
        "{}, {} health, by {}",
        kind.name,
        kind.health.get(),
        entrance_letter(0)
    );
    let font = egui::FontId::proportional(theme::SMALL_TEXT);
    panels::line(
        painter,
        words.with_min_x(words.left() + GAP / 2.0),
        Align2::LEFT_CENTER,
        &text,
        font,
        theme::BAD,
    );
}

fn arrow(painter: &Painter, row: Rect, number: u32, is_next: bool) {
    let place = Align2::LEFT_CENTER.align_size_within_rect(ARROW, row);
    let shaft = place.with_max_x(place.right() - GAP);
    let corners = vec![
        shaft.left_top(),
        shaft.right_top(),
        place.right_center(),
        shaft.right_bottom(),
        shaft.left_bottom(),
    ];
    let (fill, ink) = if is_next {
        (palette::THREAT, theme::TEXT)
    } else {
        (theme::EDGE, theme::MUTED)
    };
    painter.add(Shape::convex_polygon(corners, fill, Stroke::NONE));
    lettering::paint(
        painter,
        shaft.center() + vec2(1.0, 0.0),
        Align2::CENTER_CENTER,
        &number.to_string(),
        Size::Label,
        ink,
    );
}

fn batches(ui: &Ui, row: Rect, wave: &Wave, hud: &Hud, answer: &mut Answer) {
    let width = (row.width() / wave.batches.len() as f32).min(WIDEST_BATCH);
    for (nth, batch) in wave.batches.iter().enumerate() {
        let corner = row.min + vec2(nth as f32 * width, 0.0);
        let place = Rect::from_min_size(corner, vec2(width, row.height())).shrink(1.0);
        cell(ui, place, Subject::Batch(*batch), hud, answer);
        contents(
            ui.painter(),
            place.shrink2(vec2(GAP / 2.0, 0.0)),
            hud.battle,
            *batch,
        );
    }
}

/// Draws the plate of something that can be pointed at and selected.
fn cell(ui: &Ui, place: Rect, subject: Subject, hud: &Hud, answer: &mut Answer) {
    let id = Id::unique(("batch", place.top() as i32, place.left() as i32));
    let response = ui.interact(place, id, Sense::CLICK);
    let edge = match (hud.focus.selected == Some(subject), response.hovered()) {
        (true, _) => palette::SELECTED,
        (false, true) => palette::HOVERED,
        (false, false) => Color32::TRANSPARENT,
    };

    ui.painter().rect_filled(place, 0.0, theme::RAISED);
    panels::plate(ui.painter(), place, theme::RAISED, edge);
    answer.hovered = answer.hovered.or(response.hovered().then_some(subject));
    if button::used(ui, &response, None) {
        answer.wish = Some(Wish::Toggle(subject));
    }
}

fn contents(painter: &Painter, place: Rect, battle: &Battle, batch: Batch) {
    let count = Lettering::new(painter.ctx(), &batch.count.to_string(), Size::Label);
    let step = f32::from(batch.spacing_ticks).sqrt() * PORTRAIT_STEP;
    let room = place.width() - count.size().x - PORTRAIT - 2.0;
    let portraits = batch
        .count
        .min(MOST_PORTRAITS)
        .min(1 + (room / step) as u16);

    let model = &models::of_attacker(battle.rules(), batch.attacker);
    let first = Align2::LEFT_CENTER.align_size_within_rect(Vec2::splat(PORTRAIT), place);
    for nth in 0..portraits {
        models::portrait(
            painter,
            model,
            first.translate(vec2(f32::from(nth) * step, 0.0)),
        );
    }
    count.paint(
        painter,
        place.right_top() + vec2(0.0, MARGIN),
        Align2::RIGHT_TOP,
        theme::TEXT,
    );
    let foot = place.right_bottom() - vec2(0.0, MARGIN);
    lettering::paint(
        painter,
        foot,
        Align2::RIGHT_BOTTOM,
        &entrances(batch).concat(),
        Size::Caption,
        theme::BAD,
    );
}
