//! What is laid over the map: ranges, the danger zone, the path and the cursor.

use egui::{Color32, Mesh, Painter, Rect, Shape, Stroke, Vec2, vec2};
use sameseed_core::Side;
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Battle, Piece, Terrain, TileSet};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::theme;

use super::art::Art;

/// What a zone means. Each has a pattern of its own, so that none is told by its colour alone.
#[derive(Clone, Copy)]
pub struct Style {
    color: Color32,
    pattern: &'static str,
}

pub const MOVE: Style = Style {
    color: Color32::from_rgb(56, 108, 255),
    pattern: "zone_move",
};
pub const ATTACK: Style = Style {
    color: Color32::from_rgb(255, 16, 72),
    pattern: "zone_attack",
};
pub const HEAL: Style = Style {
    color: Color32::from_rgb(110, 255, 190),
    pattern: "zone_heal",
};
/// Where the enemy can strike: all of it, and those that are pointed at or marked.
pub const DANGER: Style = Style {
    color: Color32::from_rgb(96, 0, 150),
    pattern: "zone_danger",
};
pub const THREAT: Style = Style {
    color: Color32::from_rgb(170, 0, 30),
    ..DANGER
};

/// How strongly a zone colours the ground: one that is chosen, a threat, and one only pointed at.
pub const STRONG: f32 = 0.5;
pub const WARNING: f32 = 0.42;
pub const FAINT: f32 = 0.26;

const HATCHED_TINT: f32 = 0.4;
const PATTERN_STRENGTH: f32 = 1.7;
const RIM_LIGHTNESS: f32 = 0.35;
const SHAFT_DOTS: f32 = 3.0;
const HEAD_DOTS: f32 = 4.5;
const BRACKET_DOTS: Vec2 = vec2(5.0, 1.0);
const PULSES_PER_SECOND: f32 = 1.5;

/// Some tiles, coloured.
pub struct Zone {
    pub tiles: TileSet,
    pub style: Style,
    pub strength: f32,
}

/// Where a unit can go and what it could do there. An enemy's is all one threat.
pub fn zones_of(battle: &Battle, piece: &Piece, strength: f32) -> Vec<Zone> {
    let zone = |tiles, style| Zone {
        tiles,
        style,
        strength,
    };
    let open = battle.map().select(Terrain::is_crossable);
    let (walk, threat) = (battle.range(piece).tiles(), battle.threat(piece) & open);
    if piece.side != Side::FIRST && threat.count() > 0 {
        return vec![Zone {
            strength: WARNING,
            ..zone(threat, THREAT)
        }];
    }

    let arms = piece.unit.arms(battle.rules()).map(|(_, weapon)| weapon);
    let staves = arms.filter(|weapon| weapon.kind == WeaponKind::Staff);
    let care = staves.map(|staff| staff.range.count()).max().unwrap_or(0);
    let stops = battle.destinations(piece);
    let strikes = (stops.within(piece.unit.reach(battle.rules())) & open) - walk;
    vec![
        zone((stops.within(care) & open) - strikes - walk, HEAL),
        zone(strikes, ATTACK),
        zone(walk, MOVE),
    ]
}

impl Zone {
    /// Draws it, with a bright rim. Danger is hatched in dark lines and hardly tinted, so that it shows over
    /// the rest and leaves them plain.
    pub fn paint(&self, painter: &Painter, camera: &TileView) {
        let (Style { color, pattern }, is_hatched) =
            (self.style, self.style.pattern == DANGER.pattern);
        let (fill, ink) = match is_hatched {
            true => (color.gamma_multiply(self.strength * HATCHED_TINT), color),
            false => (color.gamma_multiply(self.strength), Color32::WHITE),
        };
        let rim = color.lerp_to_gamma(Color32::WHITE, RIM_LIGHTNESS);
        let rim = rim.gamma_multiply((self.strength / STRONG).min(1.0));
        let mut mesh = Mesh::default();
        for tile in self.tiles.iter() {
            let square = camera.square(tile);
            mesh.add_colored_rect(square.shrink(1.0), fill);
            for way in Direction::ALL {
                if !self.tiles.contains(tile.step(way)) {
                    let beyond = camera.square(tile.step(way)).expand(camera.dot);
                    mesh.add_colored_rect(square.intersect(beyond), rim);
                }
            }
        }
        painter.add(mesh);

        let pattern = Art::common(painter.ctx())
            .get(pattern)
            .silhouette(ink)
            .faded(self.strength * PATTERN_STRENGTH);
        for tile in self.tiles.iter() {
            pattern.paint(painter, camera.point(spot(tile)), camera.dot);
        }
    }
}

/// Draws an arrow along a path.
pub fn paint_path(painter: &Painter, camera: &TileView, path: &[Tile]) {
    let points: Vec<_> = path.iter().map(|tile| camera.point(spot(*tile))).collect();
    let [.., before, end] = points[..] else {
        return;
    };
    let way = (end - before).normalized();

    for (color, border_dots) in [(theme::NIGHT, 1.0), (theme::ACCENT, 0.0)] {
        for pair in points.windows(2) {
            let shaft = Rect::from_two_pos(pair[0], pair[1]);
            let shaft = shaft.expand((SHAFT_DOTS / 2.0 + border_dots) * camera.dot);
            painter.rect_filled(shaft, 0.0, color);
        }
        let reach = (HEAD_DOTS + 2.0 * border_dots) * camera.dot;
        let neck = end - way * (1.0 + border_dots) * camera.dot;
        let head = vec![
            neck + way.rot90() * reach,
            neck + way * (reach + 2.0 * camera.dot),
            neck - way.rot90() * reach,
        ];
        painter.add(Shape::convex_polygon(head, color, Stroke::NONE));
    }
}

/// Draws pulsing brackets at the corners of a tile.
pub fn paint_cursor(painter: &Painter, camera: &TileView, tile: Tile, seconds: f32) {
    let swell = (seconds * PULSES_PER_SECOND).fract().round();
    let square = camera.square(tile).expand(swell * camera.dot);
    let corners = [
        square.left_top(),
        square.right_top(),
        square.left_bottom(),
        square.right_bottom(),
    ];

    for (color, border) in [(theme::NIGHT, 1.0), (Color32::WHITE, 0.0)] {
        for corner in corners {
            let inward = square.center() - corner;
            let inward = vec2(inward.x.signum(), inward.y.signum()) * camera.dot;
            for arm in [BRACKET_DOTS, BRACKET_DOTS.yx()] {
                let arm = Rect::from_two_pos(corner, corner + inward * arm);
                painter.rect_filled(arm.expand(border), 0.0, color);
            }
        }
    }
}
