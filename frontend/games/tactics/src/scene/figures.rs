//! Draws the units: where each is in its stride or its blow, its health, and what it shoots.

use std::f32::consts::PI;

use egui::{Color32, Painter, Pos2, Rect, Vec2, vec2};
use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Battle, Event, Impact, Piece, Role};
use sameseed_ui::camera::{TILE_DOTS, TileView, spot};
use sameseed_ui::noise::breath;
use sameseed_ui::theme;

use super::art::Art;
use super::ground::pick;
use super::reel::{Beat, LANDING};
use super::show::Show;

const LUNGE_TILES: f32 = 0.45;
const RECOIL_TILES: f32 = 0.12;
const DODGE_TILES: f32 = 0.35;
const ARROW_TILES: f32 = 0.45;
/// A health bar's colour in each third of its length.
const HEALTH_COLORS: [Color32; 3] = [theme::BAD, theme::ACCENT, theme::GOOD];
/// A leader's badge has smaller dots, so as to hide little of whoever is behind.
const BADGE_SCALE: f32 = 0.67;

/// Where each part of a figure is, in dots from the middle of its tile.
const BASE: Vec2 = vec2(0.0, 4.0);
pub const BODY: Vec2 = vec2(0.0, -3.0);
const BADGE: Vec2 = vec2(0.0, -12.0);
const BAR: Vec2 = vec2(0.0, 7.0);
const BAR_DOTS: Vec2 = vec2(12.0, 2.0);

/// How a unit stands at one instant.
struct Pose {
    spot: Pos2,
    faces_west: bool,
    /// How white it is, from 0 to 1.
    flash: f32,
    opacity: f32,
}

impl Pose {
    /// Standing on a tile.
    fn still(tile: Tile, faces_west: bool) -> Self {
        Self {
            spot: spot(tile),
            faces_west,
            flash: 0.0,
            opacity: 1.0,
        }
    }

    fn of(show: &Show, piece: &Piece) -> Self {
        let foes = show.pieces.iter().filter(|other| other.side != piece.side);
        let nearest = foes.min_by_key(|foe| foe.tile.steps_to(piece.tile));
        let mut pose = Self::still(
            piece.tile,
            nearest.is_some_and(|foe| foe.tile.x < piece.tile.x),
        );

        if let Some(trial) = show
            .trial
            .as_ref()
            .filter(|trial| trial.unit == piece.unit.id)
        {
            pose.walk(&trial.path, trial.strides);
        }
        if let Some(beat) = show.reel.beat() {
            pose.act(show, piece, beat);
        }
        pose
    }

    fn act(&mut self, show: &Show, piece: &Piece, beat: &Beat) {
        let (id, progress) = (piece.unit.id, beat.progress());
        let windup = (progress / LANDING).min(1.0);
        let aftermath = ((progress - LANDING) / (1.0 - LANDING)).max(0.0);
        let thrust = windup.powi(3) * (1.0 - aftermath).powi(2);
        let toward = |other| {
            show.piece(other).map_or(Vec2::ZERO, |other| {
                (spot(other.tile) - spot(piece.tile)).normalized()
            })
        };

        match beat.event {
            Event::Moved { unit, ref path } if unit == id => {
                self.walk(path, progress * (path.len() as f32 - 1.0));
            }
            Event::Deployed { unit, tile } if unit == id && progress < LANDING => {
                self.walk(&[piece.tile, tile], windup);
            }
            Event::Struck { unit, target, .. }
            | Event::Used { unit, target, .. }
            | Event::Healed {
                healer: Some(unit),
                target,
                ..
            } if unit == id => {
                self.face(toward(target));
                self.spot += toward(target) * LUNGE_TILES * thrust;
            }
            Event::Struck {
                unit,
                target,
                impact,
                ..
            } if target == id => {
                self.face(toward(unit));
                if impact == Impact::Miss {
                    self.spot += toward(unit).rot90() * DODGE_TILES * thrust;
                } else if aftermath > 0.0 {
                    self.flash = 1.0 - aftermath;
                    self.spot -= toward(unit) * RECOIL_TILES * (aftermath * PI).sin();
                }
            }
            Event::Harmed { target, .. } if target == id && aftermath > 0.0 => {
                self.flash = 1.0 - aftermath
            }
            Event::Reinforced(ref come) if come.unit.id == id => self.opacity = aftermath,
            Event::Died(ref fallen) if fallen.unit.id == id => {
                (self.flash, self.opacity) = (1.0, 1.0 - windup);
            }
            _ => {}
        }
    }

    fn walk(&mut self, path: &[Tile], strides: f32) {
        let at = |index: usize| {
            path.get(index)
                .or(path.last())
                .map_or(self.spot, |tile| spot(*tile))
        };
        let (from, to) = (
            at(strides as usize),
            at((strides as usize).saturating_add(1)),
        );
        self.spot = from.lerp(to, strides.fract());
        self.face(to - from);
    }

    fn face(&mut self, way: Vec2) {
        if way.x != 0.0 {
            self.faces_west = way.x < 0.0;
        }
    }
}

/// Draws every unit, the northernmost first, and then what must be seen over them.
pub fn paint(painter: &Painter, camera: &TileView, show: &Show) {
    let mut figures: Vec<_> = show
        .pieces
        .iter()
        .map(|piece| (piece, Pose::of(show, piece)))
        .collect();
    figures.sort_by(|(_, one), (_, other)| one.spot.y.total_cmp(&other.spot.y));

    for (piece, pose) in &figures {
        let livery = Art::livery(painter.ctx(), piece.side, piece.has_acted);
        let body = livery.unit(show.state.rules(), &piece.unit);
        let lift = if piece.has_acted {
            0.0
        } else {
            breath(piece.tile, show.seconds)
        };
        let at = |dots: Vec2| camera.point(pose.spot) + dots * camera.dot;
        let base = if piece.side == Side::FIRST {
            "base_party"
        } else {
            "base_enemy"
        };

        livery
            .get(base)
            .faded(pose.opacity)
            .paint(painter, at(BASE), camera.dot);
        let dot = camera.dot + f32::from(is_lord(show, piece));
        let rise = Vec2::Y * (dot - camera.dot) * TILE_DOTS / 2.0;
        for layer in [body, body.silhouette(Color32::WHITE).faded(pose.flash)] {
            let layer = layer.mirrored(pose.faces_west).faded(pose.opacity);
            layer.paint(painter, at(BODY - Vec2::Y * lift) - rise, dot);
        }
    }
    let alarm = show
        .state
        .rules()
        .tower
        .as_ref()
        .map(|tower| tower.missions.alarm_turn.count());
    let is_before_alarm = show.state.battle().map(Battle::turn) < alarm;
    for (piece, pose) in figures.iter().filter(|(piece, _)| piece.health > 0) {
        paint_marks(
            painter,
            camera,
            piece,
            camera.point(pose.spot),
            is_before_alarm,
        );
    }
    paint_missile(painter, camera, show);
}

/// Whether a unit is one of the tower's lords, who stand taller than the rest.
fn is_lord(show: &Show, piece: &Piece) -> bool {
    let decree = (show.state.battle()).and_then(|battle| battle.mission()?.decree);
    decree.is_some() && piece.unit.is_leader && piece.side != Side::FIRST
}

fn paint_marks(
    painter: &Painter,
    camera: &TileView,
    piece: &Piece,
    center: Pos2,
    is_before_alarm: bool,
) {
    let bar = Rect::from_center_size(center + BAR * camera.dot, BAR_DOTS * camera.dot);
    let mut filled = bar.shrink(1.0);
    let share = f32::from(piece.health) / f32::from(piece.unit.stats.health);
    filled.set_width((filled.width() * share.min(1.0)).ceil());
    painter.rect_filled(bar.expand(1.0), 0.0, theme::NIGHT);
    painter.rect_filled(filled, 0.0, pick(&HEALTH_COLORS, share));

    let badge = match (piece.unit.is_leader, piece.role) {
        (true, _) if piece.side == Side::FIRST => Some("crown"),
        (true, _) => Some("skull"),
        (_, Role::Raider) => Some("torch"),
        (_, Role::Guard) if is_before_alarm => Some("shield"),
        _ => None,
    };
    if let Some(badge) = badge {
        Art::common(painter.ctx()).get(badge).paint(
            painter,
            center + BADGE * camera.dot,
            BADGE_SCALE * camera.dot,
        );
    }
}

/// Draws the arrow, spell or thrown weapon of the blow being struck, if it has one.
fn paint_missile(painter: &Painter, camera: &TileView, show: &Show) -> Option<()> {
    let beat = show.reel.beat().filter(|beat| beat.progress() < LANDING)?;
    let Event::Struck {
        unit,
        target,
        weapon,
        ..
    } = beat.event
    else {
        return None;
    };
    let (from, to) = (show.piece(unit)?.tile, show.piece(target)?.tile);
    let head = spot(from).lerp(spot(to), beat.progress() / LANDING);
    let tail = head - (spot(to) - spot(from)).normalized() * ARROW_TILES;
    let [head, tail] = [head, tail].map(|spot| camera.point(spot));
    let art = Art::common(painter.ctx());

    let weapon = &show.state.rules().weapons[&weapon];
    match weapon.kind {
        WeaponKind::Bow => {
            painter.line_segment([tail, head], (2.0 * camera.dot, theme::NIGHT));
            painter.line_segment([tail, head], (camera.dot, theme::TEXT));
        }
        WeaponKind::Tome => {
            let spark = art.get("spark");
            spark
                .silhouette(theme::BAD)
                .paint(painter, tail, camera.dot);
            spark
                .silhouette(theme::ACCENT)
                .paint(painter, head, 2.0 * camera.dot);
        }
        _ if from.steps_to(to) > 1 => art.weapon(weapon).paint(painter, head, camera.dot),
        _ => {}
    }
    Some(())
}
