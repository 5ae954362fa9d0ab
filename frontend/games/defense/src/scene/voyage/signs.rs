//! The picture of each kind of place on the star chart.

use std::f32::consts::TAU;

use egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Vec2, vec2};
use sameseed_core::defense::{Destination, Rules, Variant};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP};

use super::sky;
use crate::description::Icon;
use crate::scene::{icons, models, palette};

const SPIKES: u8 = 10;

/// Draws what stands for a place on the chart.
pub fn sign(
    painter: &Painter,
    rules: &Rules,
    destination: &Destination,
    middle: Pos2,
    radius: f32,
) {
    let disc = |color: Color32| {
        painter.circle(
            middle,
            radius,
            color.lerp_to_gamma(palette::INK, 0.75),
            (1.5, color),
        )
    };
    let model = |model| {
        models::portrait(
            painter,
            model,
            Rect::from_center_size(middle, Vec2::splat(1.5 * radius)),
        )
    };
    match destination {
        Destination::Battle(mission) => match (mission.boss, mission.variant) {
            (Some(boss), _) => {
                spikes(painter, middle, radius);
                disc(palette::THREAT);
                model(&models::of_attacker(rules, boss));
            }
            (_, Variant::Hard) => {
                spikes(painter, middle, radius);
                sky::planet(painter, rules, mission, middle, radius * 0.8);
            }
            _ => sky::planet(painter, rules, mission, middle, radius * 0.92),
        },
        Destination::Shop => {
            disc(palette::MONEY);
            icons::paint_within(painter, Icon::Money, middle, 1.7 * radius);
        }
        Destination::Event(_) => {
            disc(palette::AURA);
            let size = if radius < 2.0 * GAP {
                Size::Label
            } else {
                Size::Heading
            };
            lettering::paint(
                painter,
                middle,
                Align2::CENTER_CENTER,
                "?",
                size,
                palette::AURA,
            );
        }
        _ => {
            disc(theme::GOOD);
            for arm in [vec2(1.1, 0.36), vec2(0.36, 1.1)] {
                painter.rect_filled(
                    Rect::from_center_size(middle, arm * radius),
                    1.0,
                    theme::GOOD,
                );
            }
        }
    }
}

fn spikes(painter: &Painter, middle: Pos2, radius: f32) {
    let point = |turn: f32, reach: f32| {
        middle + Vec2::angled(TAU * turn / f32::from(SPIKES)) * radius * reach
    };
    for spike in (0..SPIKES).map(f32::from) {
        let corners = vec![
            point(spike - 0.5, 0.8),
            point(spike, 1.24),
            point(spike + 0.5, 0.8),
            middle,
        ];
        painter.add(Shape::convex_polygon(
            corners,
            palette::THREAT,
            egui::Stroke::NONE,
        ));
    }
}
