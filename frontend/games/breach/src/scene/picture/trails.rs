//! Plans on the map: paths, the signs of the orders along them, and the flights of shells.

use std::sync::Arc;

use egui::{Color32, Pos2, Vec2, vec2};
use sameseed_core::breach::{Field, Order, Spot};
use sameseed_ui::camera::Camera;
use sameseed_ui::floats::radians;

use super::cones;
use super::pen::Pen;
use crate::scene::measure::{place, spot};
use crate::scene::palette;
use crate::scene::trail::{self, Trail};

/// From a waypoint to the handle of its aim.
const HANDLE_POINTS: f32 = 44.0;
const BADGE_POINTS: f32 = 7.5;
/// From a waypoint up to its row of badges.
const BADGE_LIFT_POINTS: f32 = 20.0;

/// A line of a sign, in radii of its badge.
type Strokes = &'static [&'static [[f32; 2]]];

/// Where the handle of an aim from a spot is.
pub fn handle(camera: Camera, from: Spot, facing: f32) -> Pos2 {
    place(from) + Vec2::angled(facing) * camera.span(HANDLE_POINTS)
}

/// Draws a unit's path: bright as far as it gets in this turn, and broken after that.
pub fn path(pen: &mut Pen, trail: &Trail, ink: Color32) {
    let [walked, left] = trail.paths();
    pen.glow(&walked, 1.6, ink);
    pen.dashes(&left, 1.4, ink.gamma_multiply(0.85));

    if let [end, next, ..] = left[..] {
        let bar = (next - end).normalized().rot90() * pen.camera.span(5.0);
        pen.line(&[end - bar, end + bar], 2.0, ink);
    }
}

/// Draws a unit's path and its orders.
pub fn paint(pen: &mut Pen, field: &Field, trail: &Trail, strength: f32) {
    let ink = palette::of(trail.soldier.id.side).gamma_multiply(strength);
    path(pen, trail, ink);

    let mut badges = 0.0;
    for (index, (order, station)) in trail.orders.iter().zip(&trail.stations).enumerate() {
        let fade = if trail.begins(index) { 1.0 } else { 0.75 };
        let (at, ink) = (place(station.spot), ink.gamma_multiply(fade));
        match *order {
            Order::Move(_) => badges = 0.0,
            Order::Aim(angle) => aim(pen, station.spot, radians(angle), ink),
            Order::Fire(target) => shot(pen, field, trail, [station.spot, target], strength * fade),
            _ => {
                let offset = vec2(badges * (2.0 * BADGE_POINTS + 2.0), -BADGE_LIFT_POINTS);
                badge(pen, at + offset / pen.camera.scale(), *order, ink);
                badges += 1.0;
            }
        }
    }
}

/// Draws the arrow of an aim, which ends in its handle.
pub fn aim(pen: &mut Pen, from: Spot, facing: f32, ink: Color32) {
    let (tip, way) = (handle(pen.camera, from, facing), Vec2::angled(facing));
    let (ahead, aside) = (
        way * pen.camera.span(6.0),
        way.rot90() * pen.camera.span(5.0),
    );
    let head = [
        tip + ahead,
        tip - ahead + aside,
        tip - ahead - aside,
        tip + ahead,
    ];
    pen.line(&[place(from), tip - ahead], 1.0, ink.gamma_multiply(0.7));
    pen.fill(&head, ink.gamma_multiply(0.5));
    pen.line(&head, 1.2, ink);
}

/// The blast is drawn as it would spread once the shell has broken whatever it breaks.
fn shot(pen: &mut Pen, field: &Field, trail: &Trail, [from, target]: [Spot; 2], strength: f32) {
    let (flight, weapon) = (
        trail::flight(field, &trail.soldier, from, target),
        trail.soldier.weapon,
    );
    let Some((&end, launcher)) = flight.last().zip(field.rules().launcher(weapon)) else {
        return;
    };
    let terrain = match launcher.breach_radius.get() {
        0 => Arc::clone(field.terrain()),
        reach => Arc::new(field.terrain().breached(spot(end), reach)),
    };
    let rim = cones::spread(&terrain, end, launcher.blast_radius.get() as f32);

    let ink = palette::BLAST.gamma_multiply(strength);
    pen.fill(&[&[end], &rim[..]].concat(), ink.gamma_multiply(0.16));
    pen.line(&rim, 1.2, ink);
    pen.dashes(&flight, 1.4, ink);
    pen.disc(end, pen.camera.span(3.0), [ink; 2]);
    pen.ring(place(target), pen.camera.span(6.0), 1.2, ink);
    pen.cross(place(target), pen.camera.span(6.0), 1.0, ink);
}

/// Draws the sign of an order.
pub fn badge(pen: &mut Pen, at: Pos2, order: Order, ink: Color32) {
    let strokes: Strokes = match order {
        Order::Duck => &[
            &[[-0.5, -0.4], [0.0, 0.1], [0.5, -0.4]],
            &[[-0.5, 0.45], [0.5, 0.45]],
        ],
        Order::Stand => &[
            &[[-0.5, 0.0], [0.0, -0.5], [0.5, 0.0]],
            &[[0.0, -0.5], [0.0, 0.6]],
        ],
        Order::Wait(_) => &[&[[0.0, -0.65], [0.0, 0.05], [0.5, 0.3]]],
        Order::KeepGoing => &[
            &[[-0.5, -0.45], [-0.05, 0.0], [-0.5, 0.45]],
            &[[0.1, -0.45], [0.55, 0.0], [0.1, 0.45]],
        ],
        Order::Engage => &[&[[-0.65, 0.0], [0.65, 0.0]], &[[0.0, -0.65], [0.0, 0.65]]],
        Order::StopAiming => &[&[[-0.65, 0.65], [0.65, -0.65]]],
        Order::Fire(_) => &[
            &[[-0.45, -0.45], [0.45, 0.45]],
            &[[-0.45, 0.45], [0.45, -0.45]],
        ],
        _ => &[&[[-0.4, -0.45], [0.6, 0.0], [-0.4, 0.45], [-0.4, -0.45]]],
    };

    let radius = pen.camera.span(BADGE_POINTS);
    pen.disc(at, radius, [palette::VOID; 2]);
    pen.ring(at, radius, 1.0, ink);
    for stroke in strokes {
        let places: Vec<_> = stroke
            .iter()
            .map(|[x, y]| at + vec2(*x, *y) * radius)
            .collect();
        pen.line(&places, 1.4, ink);
    }
}
