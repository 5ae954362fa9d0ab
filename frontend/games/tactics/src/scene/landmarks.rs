//! Draws what a mission puts on the map: its goal, its sites, its reinforcements and its lightning.

use egui::{Align2, Color32, Painter, Pos2, Shape, Stroke, StrokeKind, Vec2, vec2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{ENEMY, Goal, Mission, Rules, TileSet};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::lettering::{Lettering, Size};
use sameseed_ui::theme;

use super::art::Art;
use super::figures;

/// How plainly a reinforcement shows: one that comes next turn, and one that comes later.
const GHOST_OPACITY: [f32; 2] = [0.75, 0.5];
/// Reinforcements that are further off than this are shown only in the sidebar.
const ANNOUNCED_TURNS: u32 = 2;
const STORM: Color32 = Color32::from_rgb(36, 28, 84);
const PULSES_A_SECOND: f32 = 4.0;
/// Where a tag is, in dots from the middle of its tile.
const TAG: Vec2 = vec2(5.0, -6.0);

/// Draws all that lies under the units.
pub fn paint(painter: &Painter, camera: &TileView, rules: &Rules, mission: &Mission, turn: u32) {
    let art = Art::common(painter.ctx());
    let put = |name, tile| {
        art.get(name)
            .paint(painter, camera.point(spot(tile)), camera.dot)
    };
    match mission.goal {
        Goal::Seize => put("throne", mission.tile),
        Goal::Escape => {
            put("stairs", mission.tile);
            let reach = rules
                .tower
                .as_ref()
                .map_or(0, |tower| tower.missions.escape_tiles.count());
            fence(
                painter,
                camera,
                TileSet::from_iter([mission.tile]).within(reach),
            );
        }
        Goal::Hold | Goal::Slay | Goal::Protect => {}
    }
    for site in &mission.sites {
        put(site.last_turn.map_or("village", |_| "chest"), site.tile);
    }

    for tile in &mission.storm {
        painter.rect_filled(camera.square(*tile), 0.0, STORM);
    }

    let livery = Art::livery(painter.ctx(), ENEMY, false);
    for arrival in
        (mission.arrivals.iter()).filter(|arrival| arrival.turn <= turn + ANNOUNCED_TURNS)
    {
        let ghost = livery.unit(rules, &arrival.unit);
        let at = camera.point(spot(arrival.tile)) + figures::BODY * camera.dot;
        (ghost.faded(GHOST_OPACITY[usize::from(arrival.turn > turn + 1)]))
            .paint(painter, at, camera.dot);
        painter.rect_stroke(
            camera.square(arrival.tile).shrink(camera.dot),
            0.0,
            (camera.dot / 2.0, theme::BAD),
            StrokeKind::Inside,
        );
    }
}

/// Draws a dashed line round some tiles.
fn fence(painter: &Painter, camera: &TileView, tiles: TileSet) {
    for tile in tiles.iter() {
        for beyond in tile
            .neighbours()
            .into_iter()
            .filter(|near| !tiles.contains(*near))
        {
            let edge = camera.square(tile).intersect(camera.square(beyond));
            let (ends, dash) = ([edge.min, edge.max], 2.0 * camera.dot);
            painter.line_segment(ends, (camera.dot + 2.0, theme::NIGHT.gamma_multiply(0.6)));
            painter.extend(Shape::dashed_line(
                &ends,
                Stroke::new(camera.dot, theme::ACCENT),
                dash,
                dash,
            ));
        }
    }
}

/// Draws all that must be seen over them: the goal's ring, the turns that are left, and the lightning.
pub fn paint_over(
    painter: &Painter,
    camera: &TileView,
    mission: &Mission,
    turn: u32,
    seconds: f32,
) {
    let (art, pulse) = (
        Art::common(painter.ctx()),
        (seconds * PULSES_A_SECOND).sin(),
    );
    let corner = |tile| camera.point(spot(tile)) + TAG * camera.dot;
    let ring = |tile: Tile, color| {
        let square = camera.square(tile).expand(pulse);
        for (width, color) in [(camera.dot + 2.0, theme::NIGHT), (camera.dot, color)] {
            painter.rect_stroke(square, camera.dot, (width, color), StrokeKind::Middle);
        }
    };
    if mission.goal != Goal::Slay {
        ring(mission.tile, theme::ACCENT);
    }
    if mission.goal == Goal::Hold {
        art.get("banner").paint(
            painter,
            corner(mission.tile) + vec2(6.0, -3.0) * camera.dot,
            camera.dot,
        );
    }

    for site in &mission.sites {
        if let Some(last) = site.last_turn {
            tag(
                painter,
                corner(site.tile),
                &last.saturating_sub(turn - 1).to_string(),
                theme::ACCENT,
            );
        }
    }
    for arrival in
        (mission.arrivals.iter()).filter(|arrival| arrival.turn <= turn + ANNOUNCED_TURNS)
    {
        tag(
            painter,
            corner(arrival.tile),
            &arrival.turn.saturating_sub(turn).to_string(),
            theme::BAD,
        );
    }
    for tile in &mission.storm {
        ring(*tile, Color32::WHITE);
        art.get("bolt").paint(painter, corner(*tile), camera.dot);
    }
}

/// Draws a figure on a dark plate.
pub fn tag(painter: &Painter, at: Pos2, text: &str, color: Color32) {
    let text = Lettering::new(painter.ctx(), text, Size::Label);
    let plate = Align2::CENTER_CENTER
        .anchor_size(at, text.size())
        .expand(3.0);
    painter.rect(plate, 3.0, theme::NIGHT, (1.0, color), StrokeKind::Outside);
    text.paint(painter, at, Align2::CENTER_CENTER, color);
}
