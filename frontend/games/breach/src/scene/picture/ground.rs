//! The level: floors, doors, walls, windows, boxes, rubble, objectives, and the border that crates cross.

use egui::{Pos2, Rect, Vec2, pos2, vec2};
use sameseed_core::breach::{Block, BlockKind, Field, Level, Objective, Terrain};
use sameseed_ui::noise::signed_noise;

use super::pen::{Pen, outline};
use crate::scene::measure::{rect, spot};
use crate::scene::palette;

const GRID_SPACING: f32 = 40.0;
const WALL_GLOW_POINTS: f32 = 9.0;
const HATCH_SPACING: f32 = 9.0;
const RUBBLE_SPACING: f32 = 2.5;
const RUBBLE_SPREAD: f32 = 9.0;
const CHEVRON_SPACING: f32 = 80.0;
const LAMP_RADIUS: f32 = 6.0;
const OBJECTIVE_LABEL_POINTS: f32 = 14.0;

/// Draws the open ground and its grid.
pub fn open_ground(pen: &mut Pen, map: Rect) {
    pen.rect(map, palette::GROUND);
    let lines = |length: f32| (1..(length / GRID_SPACING).ceil() as u32).map(|line| line as f32);
    for x in lines(map.width()).map(|line| map.left() + line * GRID_SPACING) {
        let ends = [pos2(x, map.top()), pos2(x, map.bottom())];
        pen.line(&ends, 1.0, palette::GRID);
    }
    for y in lines(map.height()).map(|line| map.top() + line * GRID_SPACING) {
        let ends = [pos2(map.left(), y), pos2(map.right(), y)];
        pen.line(&ends, 1.0, palette::GRID);
    }
    pen.line(&outline(map), 1.0, palette::WALL.gamma_multiply(0.5));
}

/// Draws a room's floor.
pub fn floor(pen: &mut Pen, floor: Rect, is_lit: bool) {
    if is_lit {
        let rim = outline(floor).map(|corner| (corner, palette::LIT_FLOOR));
        pen.blend([(floor.center(), palette::LAMP)].into_iter().chain(rim));
    } else {
        pen.rect(floor, palette::UNLIT_FLOOR);
    }
}

/// Draws everything that is walked over.
pub fn underfoot(pen: &mut Pen, level: &Level, terrain: &Terrain) {
    let standing = terrain.blocks();
    open_ground(pen, rect(level.bounds()));
    for room in &level.rooms {
        floor(pen, rect(room.area), room.is_lit);
    }
    for room in &terrain.gloom().rooms {
        gloom(pen, rect(*room));
    }
    for door in &level.doors {
        let threshold = palette::WALL_EDGE.gamma_multiply(0.4);
        pen.dashes(&spine(rect(door.gap)), 1.0, threshold);
    }
    for broken in level
        .blocks
        .iter()
        .filter(|block| !standing.contains(block))
    {
        rubble(pen, rect(broken.area), standing);
    }
}

/// Draws a floor that hides units: nearly black, under a lamp that is out.
fn gloom(pen: &mut Pen, floor: Rect) {
    let (lamp, ink) = (floor.center(), palette::LAMP);
    pen.rect(floor, palette::GLOOM);
    pen.ring(lamp, LAMP_RADIUS, 1.2, ink);
    let socket = lamp + Vec2::Y * 1.3 * LAMP_RADIUS;
    pen.rect(
        Rect::from_center_size(socket, vec2(1.0, 0.7) * LAMP_RADIUS),
        ink,
    );
}

/// Draws a zone or a way out. A zone fills from the bottom as it is held.
pub fn objective(pen: &mut Pen, objective: &Objective) {
    let (area, ink) = (rect(objective.area), palette::OBJECTIVE);
    let share = objective.held_ticks as f32 / objective.needed_ticks as f32;
    pen.rect(area, ink.gamma_multiply(0.09));
    pen.rect(
        area.with_min_y(area.bottom() - share * area.height()),
        palette::of(objective.attacker).gamma_multiply(0.25),
    );
    pen.dashes(&outline(area), 1.4, ink.gamma_multiply(0.8));
    let name = if objective.is_exit { "way out" } else { "zone" };
    pen.label(area.center_top(), OBJECTIVE_LABEL_POINTS, name, ink);
}

/// Draws the band around the map into which crates are carried.
pub fn border(pen: &mut Pen, field: &Field) {
    let (arena, map) = (rect(field.arena()), rect(field.terrain().bounds()));
    let (inner, outer) = (outline(arena), outline(map));
    for (inner, outer) in inner.windows(2).zip(outer.windows(2)) {
        let band = [inner[0], inner[1], outer[1], outer[0]];
        pen.fill(&band, palette::CRATE.gamma_multiply(0.07));

        let along = (inner[1] - inner[0]).normalized();
        let (outward, depth) = (along.rot90(), arena.left() - map.left());
        let count = (inner[0].distance(inner[1]) / CHEVRON_SPACING) as u32;
        for chevron in 0..count {
            let foot = inner[0].lerp(inner[1], (chevron as f32 + 0.5) / count as f32);
            let tip = foot + outward * depth * 0.6;
            let wing = |way: f32| tip + (along * way - outward) * depth * 0.25;
            let ink = palette::CRATE.gamma_multiply(0.5);
            pen.line(&[wing(-1.0), tip, wing(1.0)], 1.2, ink);
        }
    }
    pen.dashes(&inner, 1.2, palette::CRATE.gamma_multiply(0.7));
}

/// Draws everything that stands.
pub fn blocks(pen: &mut Pen, blocks: &[Block]) {
    let of_kind = |kind| {
        let chosen = blocks.iter().filter(move |block| block.kind == kind);
        chosen.map(|block| rect(block.area))
    };
    of_kind(BlockKind::Box).for_each(|area| low_box(pen, area));
    of_kind(BlockKind::Window).for_each(|area| window(pen, area));

    // Each coat goes on every wall before the next, so that walls that meet share one outline.
    let (walls, edge) = (of_kind(BlockKind::Wall), pen.camera.span(0.5));
    for wall in walls.clone() {
        pen.halo(wall, WALL_GLOW_POINTS, palette::WALL.gamma_multiply(0.3));
    }
    for wall in walls.clone() {
        pen.rect(wall.expand(edge), palette::WALL_EDGE);
        pen.halo(wall.expand(edge), 1.2, palette::WALL_EDGE);
    }
    walls.for_each(|wall| pen.rect(wall, palette::WALL));
}

fn window(pen: &mut Pen, area: Rect) {
    pen.rect(area, palette::WINDOW.gamma_multiply(0.16));
    pen.glow(&spine(area), 1.6, palette::WINDOW);
}

fn low_box(pen: &mut Pen, area: Rect) {
    pen.rect(area, palette::BOX);
    let (width, height) = (area.width(), area.height());
    for stripe in 1..((width + height) / HATCH_SPACING).ceil() as u32 {
        let far = stripe as f32 * HATCH_SPACING;
        let upper = vec2(far.min(width), (far - width).max(0.0));
        let lower = vec2((far - height).max(0.0), far.min(height));
        let ink = palette::BOX_EDGE.gamma_multiply(0.25);
        pen.line(&[area.min + upper, area.min + lower], 1.0, ink);
    }
    pen.line(&outline(area), 1.3, palette::BOX_EDGE);
}

/// Strews shards along those parts of a wall that no longer stand.
fn rubble(pen: &mut Pen, wall: Rect, standing: &[Block]) {
    let [from, to] = spine(wall);
    let count = (from.distance(to) / RUBBLE_SPACING) as u32;
    for shard in 0..count {
        let at = from.lerp(to, (shard as f32 + 0.5) / count as f32);
        if standing.iter().any(|block| block.area.contains(spot(at))) {
            continue;
        }
        let chance = |salt: f32| signed_noise([at.x, at.y, salt].map(f32::to_bits));
        let middle = at + vec2(chance(1.0), chance(2.0)) * RUBBLE_SPREAD;
        let corner = |turn: f32| Vec2::angled(chance(3.0) * 3.0 + turn) * (2.2 + chance(turn));
        let ink = palette::WALL_EDGE.gamma_multiply(0.5 + 0.25 * chance(4.0));
        pen.fill(&[0.0, 2.0, 4.3].map(|turn| middle + corner(turn)), ink);
    }
}

/// The line along the middle of something long.
fn spine(area: Rect) -> [Pos2; 2] {
    if area.width() >= area.height() {
        [area.left_center(), area.right_center()]
    } else {
        [area.center_top(), area.center_bottom()]
    }
}
