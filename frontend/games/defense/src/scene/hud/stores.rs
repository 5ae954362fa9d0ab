//! Materials in their hexagon, and energy in its circle.

use std::f32::consts::TAU;

use egui::{Align2, Color32, Id, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};
use sameseed_core::defense::Battle;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP};

use crate::scene::palette;

const SIDE: f32 = 80.0;
const RIM_POINTS: f32 = 3.0;
const MATERIALS_FILL: Color32 = Color32::from_rgb(150, 78, 20);
const ENERGY_FILL: Color32 = Color32::from_rgb(20, 42, 92);
const ENERGY_LEVEL: Color32 = Color32::from_rgb(44, 112, 200);
const LEVEL_SECONDS: f32 = 0.25;

/// Shows both in the bottom left corner of `frame`, and gives the room that they took.
pub fn show(ui: &mut Ui, frame: Rect, battle: &Battle) -> Rect {
    let left = Align2::LEFT_BOTTOM.align_size_within_rect(Vec2::splat(SIDE), frame);
    let right = left.translate(vec2(SIDE + GAP / 2.0, 0.0));
    materials(ui, left, battle);
    energy(ui, right, battle);
    left.union(right)
}

fn materials(ui: &mut Ui, place: Rect, battle: &Battle) {
    let (held, income) = (battle.economy().stock.materials, battle.income().materials);
    let corner = |nth: u8| place.center() + Vec2::angled(TAU * f32::from(nth) / 6.0) * SIDE / 2.0;
    let rim = Stroke::new(RIM_POINTS, palette::MATERIALS);
    ui.painter().add(Shape::convex_polygon(
        (0..6).map(corner).collect(),
        MATERIALS_FILL,
        rim,
    ));
    figures(
        ui.painter(),
        place.center(),
        held,
        income,
        palette::MATERIALS,
    );

    let meaning = format!(
        "They pay for buildings, and for any energy that you lack. You make {income} at the end of each wave."
    );
    let response = ui.interact(place, Id::unique("materials"), Sense::CLICK);
    panels::explain(ui, &response, "Materials", &meaning);
}

fn energy(ui: &mut Ui, place: Rect, battle: &Battle) {
    let (economy, income, id) = (
        battle.economy(),
        battle.income().energy,
        Id::unique("energy"),
    );
    let (held, limit) = (economy.stock.energy, economy.energy_limit);
    let level =
        ui.ctx()
            .animate_value_with_time(id, held as f32 / limit.max(1) as f32, LEVEL_SECONDS);
    let (painter, radius) = (ui.painter(), SIDE / 2.0 - RIM_POINTS);
    let filled = place.with_min_y(place.center().y + radius * (1.0 - 2.0 * level));

    painter.circle_filled(place.center(), radius, ENERGY_FILL);
    painter
        .with_clip_rect(filled)
        .circle_filled(place.center(), radius, ENERGY_LEVEL);
    painter.circle_stroke(place.center(), radius, (RIM_POINTS, palette::ENERGY));
    figures(painter, place.center(), held, income, palette::ENERGY);
    let top = place.center() - vec2(0.0, 3.0 * GAP);
    lettering::paint(
        painter,
        top,
        Align2::CENTER_CENTER,
        &format!("max {limit}"),
        Size::Caption,
        theme::TEXT,
    );

    let meaning = format!(
        "It pays for abilities. You make {income} at the end of each wave, and any beyond {limit} is lost."
    );
    let response = ui.interact(place, id, Sense::CLICK);
    panels::explain(ui, &response, "Energy", &meaning);
}

fn figures(painter: &Painter, middle: Pos2, held: i32, income: i32, color: Color32) {
    let held = held.to_string();
    let size = match held.len() {
        ..=2 => Size::Heading,
        3..=4 => Size::Label,
        _ => Size::Caption,
    };
    lettering::paint(
        painter,
        middle - vec2(0.0, GAP * 0.75),
        Align2::CENTER_CENTER,
        &held,
        size,
        theme::TEXT,
    );
    let pale = color.lerp_to_gamma(theme::TEXT, 0.4);
    lettering::paint(
        painter,
        middle + vec2(0.0, 2.25 * GAP),
        Align2::CENTER_CENTER,
        &format!("{income:+}"),
        Size::Label,
        pale,
    );
}
