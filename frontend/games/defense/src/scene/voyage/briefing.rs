//! What the map sets for one place: its world, its figures and its attackers.

use egui::{Align2, FontId, Id, Rect, Sense, Ui, Vec2, vec2};
use sameseed_core::defense::rules::AttackerKind;
use sameseed_core::defense::{Defense, Destination, Mission, Percent, Rules};
use sameseed_core::rules::Key;
use sameseed_ui::floats::float;
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP, PADDING};

use super::chart::Waypoint;
use super::signs;
use crate::description::{Description, Icon};
use crate::scene::cards::Exhibit;
use crate::scene::hud::prose;
use crate::scene::{icons, models, palette};

pub const HEIGHT: f32 = 172.0;
const SIGN_SIDE: f32 = 44.0;
/// The words take this share of the width, and the figures this much of what is left.
const WORDS_SHARE: f32 = 0.33;
const FACTS_SHARE: f32 = 0.34;
const ROSTER_ROWS: usize = 3;
const LEAST_ROSTER_COLUMNS: usize = 3;
const PORTRAIT_SIDE: f32 = 34.0;

/// Shows the panel.
pub fn show(ui: &mut Ui, place: Rect, run: &Defense, waypoint: Waypoint) {
    let (rules, destination) = (run.rules(), &waypoint.node(run).destination);
    let mut description = Description::of_destination(rules, &run.terms().handicap, destination);
    let facts = std::mem::take(&mut description.facts);
    let inside = panels::panel(ui, "briefing", place).max_rect();

    let Destination::Battle(mission) = destination else {
        let (text, picture) = inside.split_left_right_at_x(inside.right() - 2.0 * inside.height());
        words(ui, text, rules, destination, &description);
        models::portrait(
            ui.painter(),
            models::of_halt(rules, destination),
            picture.shrink(GAP),
        );
        return;
    };
    let (text, rest) = inside.split_left_right_at_fraction(WORDS_SHARE);
    let (figures, attackers) = rest.split_left_right_at_fraction(FACTS_SHARE);
    words(ui, text, rules, destination, &description);

    let figures = &mut panels::region(
        ui,
        "briefing's figures",
        figures.shrink2(vec2(PADDING, 0.0)),
    );
    figures.spacing_mut().item_spacing.y = GAP / 2.0;
    facts.iter().for_each(|fact| prose::fact(figures, fact));
    roster(ui, attackers, rules, mission);
}

fn words(
    ui: &mut Ui,
    place: Rect,
    rules: &Rules,
    destination: &Destination,
    description: &Description,
) {
    let ui = &mut panels::region(ui, "briefing's words", place);
    ui.spacing_mut().item_spacing.y = GAP / 2.0;
    ui.horizontal_top(|ui| {
        let (_, sign) = ui.allocate_space(Vec2::splat(SIGN_SIDE));
        signs::sign(
            ui.painter(),
            rules,
            destination,
            sign.center(),
            SIGN_SIDE * 0.4,
        );
        ui.vertical(|ui| prose::heading(ui, description));
    });
    prose::body(ui, description, ui.available_height());
}

fn roster(ui: &mut Ui, place: Rect, rules: &Rules, mission: &Mission) {
    let kinds: Vec<_> = mission.boss.iter().chain(&mission.attackers).collect();
    let columns = kinds.len().div_ceil(ROSTER_ROWS).max(LEAST_ROSTER_COLUMNS);
    let size = place.size() / vec2(columns as f32, ROSTER_ROWS as f32);

    for (nth, key) in kinds.into_iter().enumerate() {
        let corner = place.min + size * vec2((nth % columns) as f32, (nth / columns) as f32);
        let cell = Rect::from_min_size(corner, size).shrink(2.0);
        let response = ui.interact(cell, Id::unique(("roster", nth)), Sense::hover());
        let edge = match (response.hovered(), mission.boss == Some(*key)) {
            (true, _) => palette::HOVERED,
            (_, true) => palette::THREAT,
            _ => theme::RAISED,
        };
        panels::plate(ui.painter(), cell, theme::RAISED, edge);
        recruit(
            ui,
            cell.shrink(GAP / 2.0),
            rules,
            *key,
            mission.toughness(rules),
        );
        if response.hovered() {
            Exhibit::of_attacker(rules, *key, mission.toughness(rules)).show_above(ui, cell);
        }
    }
}

/// Draws an attacker with its name, health and speed.
fn recruit(ui: &Ui, place: Rect, rules: &Rules, key: Key, toughness: Percent) {
    let (painter, kind) = (
        &ui.painter().with_clip_rect(place.expand(2.0)),
        &AttackerKind::toughened(&rules.attackers[&key], toughness),
    );
    let (picture, text) = place.split_left_right_at_x(place.left() + PORTRAIT_SIDE);
    let (name, figures) = text
        .with_min_x(text.left() + GAP / 2.0)
        .split_top_bottom_at_fraction(0.5);
    let font = FontId::proportional(theme::SMALL_TEXT);
    models::portrait(
        painter,
        &models::of_attacker(rules, key),
        picture.shrink(1.0),
    );
    panels::line(
        painter,
        name,
        Align2::LEFT_CENTER,
        &kind.name,
        font.clone(),
        theme::TEXT,
    );

    let health = format!(
        "{}{}",
        kind.health.get(),
        if kind.boss.is_some() { "+" } else { "" }
    );
    let mut at = figures.left_center();
    for (icon, text) in [
        (Icon::Health, health),
        (Icon::Speed, format!("{:.1}", float(kind.speed.get()))),
    ] {
        icons::paint(painter, icon, at + vec2(icons::SIDE / 2.0, 0.0));
        let start = at + vec2(icons::SIDE + 2.0, 0.0);
        at.x = painter
            .text(start, Align2::LEFT_CENTER, text, font.clone(), theme::MUTED)
            .right()
            + GAP / 2.0;
    }
}
