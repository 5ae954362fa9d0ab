//! What hangs over the world and always faces the viewer: health, statuses and entrances' letters.

use egui::{Align2, Color32, Context, Id, Mesh, Painter, Pos2, Rect, Vec2, vec2};
use glam::Vec3;
use sameseed_core::defense::rules::Size;
use sameseed_core::defense::{Attacker, Condition, Hp};
use sameseed_core::math::Fixed;
use sameseed_ui::camera::Camera;
use sameseed_ui::floats::float;
use sameseed_ui::lettering::{self, Size as Type};
use sameseed_ui::sketch::Sketch;
use sameseed_ui::{panels, theme};

use super::ambience;
use super::figures::Figures;
use super::marks::Subject;
use crate::description::Icon;
use crate::scene::icons::{self, Icons};
use crate::scene::solid::{Model, Pose};
use crate::scene::{models, palette};

const SMALL_BAR: Vec2 = vec2(20.0, 3.0);
const LARGE_BAR: Vec2 = vec2(30.0, 4.0);
/// Bars grow with the zoom from this many points to a tile, up to double.
const BAR_SCALE: f32 = 60.0;
/// A full bar is left out if it comes this close to any of so many before it.
const CROWDING_POINTS: f32 = 3.0;
const CROWD: usize = 8;
const EMPTY: Color32 = Color32::from_gray(64);
/// The colours of sections of 1, 10, 100 hit points and so on.
const SECTION_COLORS: [Color32; 5] = [
    Color32::from_rgb(255, 160, 40),
    Color32::from_rgb(244, 56, 48),
    Color32::from_rgb(164, 20, 36),
    Color32::from_rgb(240, 60, 210),
    Color32::from_rgb(140, 64, 230),
];
const HEADROOM_POINTS: f32 = 7.0;
const STATUS_POINTS: f32 = 26.0;
/// The triangle over the selected attacker, by which it is found in a crowd.
const PIN: [Vec2; 3] = [vec2(0.0, -3.0), vec2(-9.0, -20.0), vec2(9.0, -20.0)];
const SIGN: Vec2 = vec2(24.0, 24.0);
const SIGN_ALTITUDE: f32 = 1.0;

/// The letter that an entrance goes by.
pub fn entrance_letter(start: usize) -> String {
    ('A'..='Z').nth(start).into_iter().collect()
}

/// Draws all the labels.
pub fn paint(painter: &Painter, camera: &Camera, figures: &Figures) {
    let Figures { battle, motion, .. } = figures;
    signs(painter, camera, figures);

    let mut bars = Mesh::default();
    let (mut bearers, mut selected, mut places) = (Vec::new(), None, Vec::<Rect>::new());
    for attacker in battle.attackers() {
        let model = &models::of_attacker(battle.rules(), attacker.key());
        let above = over(camera, model, &motion.attacker_pose(attacker));
        let bar = bar_place(painter, camera, attacker, above);
        let top = bar.center_top();
        let is_selected = figures.marks.selected == Some(Subject::Attacker(attacker.id()));
        if is_selected {
            selected = Some(top);
        }
        // In a tight file, the first bar stands for the full ones behind it.
        let is_crowded = || {
            places
                .iter()
                .rev()
                .take(CROWD)
                .any(|other| other.expand(CROWDING_POINTS).intersects(bar))
        };
        if is_selected || attacker.health() < attacker.full_health() || !is_crowded() {
            health_bar(&mut bars, painter, attacker, bar);
        }
        places.push(bar);
        bearers.push((top, attacker.condition()));
    }
    for device in battle.devices() {
        let model = &models::of_blueprint(battle.rules(), device.key());
        bearers.push((
            over(camera, model, &motion.device_pose(device)),
            device.condition(),
        ));
    }
    if let Some(top) = selected {
        bars.polygon(PIN.map(|corner| top + corner), palette::SELECTED);
    }
    painter.add(bars);

    let mut icons = Icons::new(painter.ctx());
    for (above, condition) in bearers {
        statuses(painter, &mut icons, above, condition);
    }
    icons.finish(painter);
}

/// The point just over a model, from whatever angle it is seen.
fn over(camera: &Camera, model: &Model, pose: &Pose) -> Pos2 {
    let height = camera.offset(Vec3::Z * model.height() * pose.scale).y.abs();
    camera.point(pose.foot) - vec2(0.0, height.max(camera.scale() / 3.0) + HEADROOM_POINTS)
}

fn signs(painter: &Painter, camera: &Camera, figures: &Figures) {
    let open = ambience::open_entrances(figures.battle);
    let mut places = Vec::new();
    for (nth, start) in figures.battle.field().world().starts.iter().enumerate() {
        let Some(pier) = figures.relief.cell(start.outside()) else {
            continue;
        };
        let (fill, ink) = match open.contains(&nth) {
            true => (palette::THREAT, theme::TEXT),
            false => (theme::PANEL, theme::FAINT),
        };
        let foot = camera.point(pier.middle() + Vec3::Z * SIGN_ALTITUDE);
        let sign = Align2::CENTER_BOTTOM.anchor_size(foot, SIGN);
        places.push(sign);
        panels::plate(painter, sign, fill, ink);
        lettering::paint(
            painter,
            sign.center(),
            Align2::CENTER_CENTER,
            &entrance_letter(nth),
            Type::Label,
            ink,
        );
    }
    (painter.ctx()).data_mut(|data| data.insert_temp(Id::unique("entrance signs"), places));
}

/// Where the entrances' letters were last drawn.
pub fn entrance_signs(context: &Context) -> Vec<Rect> {
    (context.data(|data| data.get_temp(Id::unique("entrance signs")))).unwrap_or_default()
}

/// The place of an attacker's bar, which rests on a point.
fn bar_place(painter: &Painter, camera: &Camera, attacker: &Attacker, above: Pos2) -> Rect {
    let size = if attacker.kind().size == Size::Small {
        SMALL_BAR
    } else {
        LARGE_BAR
    };
    let size = (size * (camera.scale() / BAR_SCALE).clamp(1.0, 2.0)).round();
    let corner = lettering::snapped(painter.ctx(), above - vec2(size.x / 2.0, size.y));
    Rect::from_min_size(corner, size)
}

fn health_bar(mesh: &mut Mesh, painter: &Painter, attacker: &Attacker, bar: Rect) {
    let snapped = |point| lettering::snapped(painter.ctx(), point);
    let along = |share: f32| snapped(bar.lerp_inside(vec2(share, 0.0))).x;
    let sections = Sections::of(attacker.kind().health.count());
    let left = share(attacker.health(), attacker.full_health());

    mesh.add_colored_rect(bar.expand(1.0), Color32::BLACK);
    mesh.add_colored_rect(bar, EMPTY);
    mesh.add_colored_rect(
        bar.with_max_x(along(left).max(bar.left() + 1.0)),
        sections.color(),
    );
    for x in sections
        .dividers()
        .filter(|divider| *divider < left)
        .map(along)
    {
        mesh.add_colored_rect(
            Rect::from_x_y_ranges(x - 1.0..=x, bar.y_range()),
            Color32::BLACK,
        );
    }
}

fn share(part: Hp, whole: Hp) -> f32 {
    part.0 as f32 / whole.0 as f32
}

fn statuses(painter: &Painter, icons: &mut Icons, above: Pos2, condition: &Condition) {
    let width = condition.statuses().count() as f32 * STATUS_POINTS;
    let mut at = above + vec2((icons::SIDE - width) / 2.0 + 2.0, -icons::SIDE / 2.0 - 1.0);
    for (status, left) in condition.statuses() {
        icons.add(Icon::Status(status), at, 1.0);
        let beside = at + vec2(icons::SIDE / 2.0 + 1.0, 0.0);
        lettering::paint(
            painter,
            beside,
            Align2::LEFT_CENTER,
            &rounded_up(left),
            Type::Caption,
            Color32::WHITE,
        );
        at.x += STATUS_POINTS;
    }
}

fn rounded_up(amount: Fixed) -> String {
    float(amount).ceil().to_string()
}

/// How a health bar is divided: by the largest power of ten that makes more than one section.
struct Sections {
    full_points: u32,
    power: u32,
}

impl Sections {
    fn of(full_points: u32) -> Self {
        let power = full_points.saturating_sub(1).checked_ilog10().unwrap_or(0);
        Self { full_points, power }
    }

    fn color(&self) -> Color32 {
        SECTION_COLORS[(self.power as usize).min(SECTION_COLORS.len() - 1)]
    }

    /// Where each section meets the next, as shares of the bar.
    fn dividers(&self) -> impl Iterator<Item = f32> {
        let each = 10_u32.pow(self.power);
        (1..self.full_points.div_ceil(each))
            .map(move |nth| (nth * each) as f32 / self.full_points as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_last_section_is_only_as_wide_as_the_health_in_it() {
        let dividers = |points| Sections::of(points).dividers().collect::<Vec<_>>();

        assert_eq!(dividers(5), [0.2, 0.4, 0.6, 0.8]);
        assert_eq!(dividers(250), [0.4, 0.8]);
        assert!(dividers(1).is_empty());
    }

    #[test]
    fn any_health_above_one_has_two_to_ten_sections() {
        for points in 2..=100_000 {
            let sections = Sections::of(points).dividers().count() + 1;
            assert!((2..=10).contains(&sections), "{points} has {sections}");
        }
    }

    #[test]
    fn the_colour_changes_just_above_each_power_of_ten() {
        let colors = [10, 11, 100, 101, 100_000].map(|points| Sections::of(points).color());
        assert_eq!(colors, [0, 1, 1, 2, 4].map(|power| SECTION_COLORS[power]));
    }
}
