//! Where the viewer looks from, and the keys, wheel and drags that move it.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};

use egui::{Id, Pos2, Rect, Ui, vec2};
use glam::{FloatExt, Vec3};
use sameseed_core::Hash;
use sameseed_core::defense::{Battle, World};
use sameseed_core::grid::Direction;
use sameseed_ui::camera::{Camera, Stance, Viewpoint};
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::{keys, pocket, wheel};

use super::measure::step;
use super::picture::Relief;
use crate::shortcuts::towers;

const WORLD_TILES: f32 = World::SIZE as f32;
const MIDDLE: Pos2 = Pos2::new(WORLD_TILES / 2.0, WORLD_TILES / 2.0);
/// What is left round the whole world, across and down.
const MARGINS: egui::Vec2 = vec2(136.0, 36.0);
/// The room over the ground for what stands on it, in tiles.
const HEADROOM_TILES: f32 = 1.6;
/// The panels are on the left, so the world stands to the right of the middle.
const OFF_CENTRE: egui::Vec2 = vec2(30.0, 0.0);
const QUARTER_TURNS: [f32; 4] = [0.0, 1.0, 2.0, 3.0];
const INSET_STEPS: u8 = 8;
/// About how far an entrance's sign reaches from its pier.
const SIGN_POINTS: f32 = 16.0;
const FOCUS_ALTITUDE: f32 = 0.4;

const MOST_MAGNIFICATION: f32 = 3.2;
/// From the isometric angle, the view tilts over the last of the zoom until it is all but vertical.
const PITCHES: [f32; 2] = [0.66, 1.54];
const TILT_FROM_ZOOM: f32 = 0.5;
const ZOOM_STEP: f32 = 1.0 / 6.0;

const PAN_POINTS_A_SECOND: f32 = 620.0;
const EASING_RATE: f32 = 12.0;
/// The keyboard's cursor is kept this far inside the frame.
const CURSOR_INSET: f32 = 110.0;

const PAN_KEYS: [(Shortcut, egui::Vec2); 4] = [
    (towers::PAN_UP, egui::Vec2::UP),
    (towers::PAN_LEFT, egui::Vec2::LEFT),
    (towers::PAN_DOWN, egui::Vec2::DOWN),
    (towers::PAN_RIGHT, egui::Vec2::RIGHT),
];

/// A change of view that has a button.
#[derive(Clone, Copy)]
pub enum Move {
    TurnLeft,
    TurnRight,
    ZoomOut,
    ZoomIn,
    Centre,
}

/// The camera's controls. They are kept with the window, so that they outlast a seek.
#[derive(Clone, Copy)]
pub struct Framing {
    frame: Rect,
    has_panels: bool,
    plan: Hash,
    /// How much of the left of the frame the whole world keeps out of.
    inset: f32,
    /// What the whole world takes up at each quarter turn, in tiles from its middle.
    outlines: [Rect; 4],
    viewpoint: Viewpoint,
}

/// The whole world, from one of its corners.
const fn overview_from(quarter_turns: f32) -> Stance {
    Stance {
        focus: MIDDLE,
        zoom: 1.0,
        quarter_turns,
    }
}

/// How far a stance has zoomed in, from 0 to 1.
fn closeness(stance: Stance) -> f32 {
    stance.zoom.log(MOST_MAGNIFICATION)
}

fn camera_of(stance: Stance, at: Pos2, overview_scale: f32) -> Camera {
    let tilt = egui::remap_clamp(closeness(stance), TILT_FROM_ZOOM..=1.0, 0.0..=1.0);
    Camera::new(
        Vec3::new(stance.focus.x, stance.focus.y, FOCUS_ALTITUDE),
        at,
        overview_scale * stance.zoom,
        FRAC_PI_4 + stance.quarter_turns * FRAC_PI_2,
        PITCHES[0].lerp(PITCHES[1], tilt),
    )
}

impl Framing {
    /// The framing that was last kept, unless that was on another battle. A new one is turned so
    /// that no entrance is in a place that is `covered`, and moved aside if that is not enough.
    pub fn recall(ui: &Ui, battle: &Battle, relief: &Relief, covered: Rect) -> Self {
        let (frame, plan, has_panels) = (ui.max_rect(), battle.plan_hash(), !pocket::is_on(ui));
        let kept = ui.data(|data| data.get_temp::<Self>(Self::id()));
        if let Some(kept) = kept.filter(|kept| kept.plan == plan) {
            return Self {
                frame,
                has_panels,
                ..kept
            };
        }

        let outlines = QUARTER_TURNS.map(|quarter_turns| outline(relief, quarter_turns));
        let turned = |(inset, quarter_turns)| Self {
            inset,
            frame,
            has_panels,
            plan,
            outlines,
            viewpoint: Viewpoint::at_rest(overview_from(quarter_turns)),
        };
        let hidden = |framing: &Self| {
            let starts = battle.field().world().starts.iter();
            let piers = starts.filter_map(|start| relief.cell(start.outside()));
            piers
                .filter(|pier| {
                    covered
                        .expand(SIGN_POINTS)
                        .contains(framing.camera().point(pier.middle()))
                })
                .count()
        };
        let insets =
            (0..=INSET_STEPS).map(|nth| covered.width() * f32::from(nth) / f32::from(INSET_STEPS));
        let stances = insets.flat_map(|inset| QUARTER_TURNS.map(|turns| (inset, turns)));
        stances
            .map(turned)
            .min_by_key(hidden)
            .unwrap_or(turned((0.0, 0.0)))
    }

    /// Keeps it for the next frame.
    pub fn keep(self, ui: &Ui) {
        ui.data_mut(|data| data.insert_temp(Self::id(), self));
    }

    fn id() -> Id {
        Id::unique("defense viewpoint")
    }

    pub fn camera(&self) -> Camera {
        self.camera_from(self.viewpoint.now)
    }

    fn camera_from(&self, stance: Stance) -> Camera {
        let turns = stance.quarter_turns;
        let [before, after] = [turns.floor(), turns.ceil()]
            .map(|turns| self.outlines[turns.rem_euclid(4.0) as usize]);
        let outline = before.lerp_towards(&after, turns - turns.floor());
        let room = f32::from(self.has_panels);
        let frame = self.frame.with_min_x(self.frame.left() + self.inset * room);
        let scale = ((frame.size() - MARGINS * room) / outline.size()).min_elem();
        camera_of(
            stance,
            frame.center() + OFF_CENTRE * room - outline.center().to_vec2() * scale,
            scale,
        )
    }

    /// Hears the keys that pan, and eases toward the goal. It keeps to real time, at any speed.
    pub fn advance(&mut self, ui: &Ui) {
        let seconds = Viewpoint::real_seconds(ui);
        for (key, way) in PAN_KEYS {
            if keys::held(ui, key) {
                self.pan(way * PAN_POINTS_A_SECOND * seconds);
            }
        }
        self.viewpoint.glide(EASING_RATE, seconds);
    }

    pub fn make(&mut self, change: Move) {
        let goal = self.viewpoint.goal;
        match change {
            Move::TurnLeft => self.viewpoint.goal.quarter_turns -= 1.0,
            Move::TurnRight => self.viewpoint.goal.quarter_turns += 1.0,
            Move::ZoomOut => self.zoom(-1.0, goal.focus),
            Move::ZoomIn => self.zoom(1.0, goal.focus),
            Move::Centre => self.viewpoint.goal = overview_from(goal.quarter_turns),
        }
    }

    /// Zooms by the wheel, toward what is at a point.
    pub fn hear_wheel(&mut self, ui: &Ui, pointer: Pos2) {
        let toward = self.camera().place(pointer, FOCUS_ALTITUDE);
        self.zoom(wheel::notches(ui), Pos2::new(toward.x, toward.y));
    }

    /// Pulls the world along with the pointer.
    pub fn drag(&mut self, by: egui::Vec2) {
        self.pan(-by);
        self.viewpoint.now.focus = self.viewpoint.goal.focus;
    }

    /// Pans until a place is well inside the frame.
    pub fn bring_into_view(&mut self, place: Vec3) {
        let point = self.camera_from(self.viewpoint.goal).point(place);
        self.pan(point - self.frame.shrink(CURSOR_INSET).clamp(point));
    }

    /// The direction in the world that an arrow key stands for: up is up and to the right.
    pub fn direction(&self, on_screen: egui::Vec2) -> Direction {
        let camera = self.camera_from(self.viewpoint.goal);
        let wanted = on_screen - on_screen.rot90();
        let likeness = |way: &Direction| camera.offset(step(*way).extend(0.0)).dot(wanted);
        let ways = Direction::ALL.into_iter();
        ways.max_by(|one, other| likeness(one).total_cmp(&likeness(other)))
            .unwrap_or(Direction::North)
    }

    fn pan(&mut self, by: egui::Vec2) {
        let camera = self.camera();
        self.viewpoint.goal.focus += camera.ground(by.to_pos2()) - camera.ground(Pos2::ZERO);
        self.keep_over_world();
    }

    /// Going in holds `toward` still, and going out comes back to the middle of the world.
    fn zoom(&mut self, steps: f32, toward: Pos2) {
        let before = closeness(self.viewpoint.goal);
        let after = (before + steps * ZOOM_STEP).clamp(0.0, 1.0);
        let zoom = MOST_MAGNIFICATION.powf(after);

        if after > before {
            self.viewpoint.zoom_about(toward, zoom);
        } else if after < before {
            let goal = &mut self.viewpoint.goal;
            (goal.focus, goal.zoom) = (MIDDLE.lerp(goal.focus, (after / before).sqrt()), zoom);
        }
        self.keep_over_world();
    }

    /// Any tile can be brought to the middle of the view.
    fn keep_over_world(&mut self) {
        let world = Rect::from_center_size(MIDDLE, egui::Vec2::splat(WORLD_TILES));
        self.viewpoint.keep_over(world, egui::Vec2::ZERO);
    }
}

fn outline(relief: &Relief, quarter_turns: f32) -> Rect {
    let camera = camera_of(overview_from(quarter_turns), Pos2::ZERO, 1.0);
    let mut outline = Rect::NOTHING;
    for ground in relief.cells().map(|cell| cell.middle()) {
        outline.extend_with(camera.point(ground.with_z(-1.0)));
        outline.extend_with(camera.point(ground + Vec3::Z * HEADROOM_TILES));
    }
    outline
}

/// A fixed camera that fits the whole world into a frame.
pub fn overview(relief: &Relief, frame: Rect) -> Camera {
    let outline = outline(relief, 0.0).expand2(vec2(1.0, 0.0));
    let scale = (frame.size() / outline.size()).min_elem();
    camera_of(
        overview_from(0.0),
        frame.center() - outline.center().to_vec2() * scale,
        scale,
    )
}
