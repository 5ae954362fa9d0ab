//! Things that flare up and fade: blasts, arcs, debris, and the numbers that rise from them.

use std::f32::consts::{FRAC_PI_2, TAU};

use egui::emath::easing::cubic_out;
use egui::{Color32, Mesh, Painter, Rect, vec2};
use glam::{Vec2, Vec3};
use sameseed_core::defense::{AttackerId, Hp};
use sameseed_ui::camera::Camera;
use sameseed_ui::effects::{Spark, Sparks, Word, Words};
use sameseed_ui::lettering::Size;
use sameseed_ui::motion::Fading;
use sameseed_ui::noise::noise;
use sameseed_ui::sketch::Sketch;
use sameseed_ui::theme;

use super::canvas::circle;
use crate::description::Icon;
use crate::scene::icons::{self, Icons};

/// More than these would hide the battle.
const MOST_FLARES: usize = 160;
const MOST_DAMAGE_CALLOUTS: usize = 14;

const RING_SIDES: u8 = 28;
/// The inner edge of a ring, as a share of the outer.
const RING_HOLE: f32 = 0.62;
const ARC_KINKS: u8 = 6;
const ARC_JITTER_TILES: f32 = 0.3;
const ARC_TILES: f32 = 0.07;
const FLAMES: u8 = 9;
const FLAME_TILES: f32 = 0.34;
const SHARDS: u8 = 7;
const SHARD_TILES: f32 = 0.08;
/// How far shards fly, and how high.
const SHARD_FLIGHT_TILES: (f32, f32) = (0.6, 0.55);

const CALLOUT_SECONDS: f32 = 1.4;
const DAMAGE_SECONDS: f32 = 0.7;
/// Hits on one attacker within this time add up to one number.
const MERGE_SECONDS: f32 = 0.35;
const CALLOUT_ALTITUDE: f32 = 0.9;

/// The shape of a flare.
#[derive(Clone, Copy)]
pub enum Form {
    /// A ball of light, with its radius.
    Flash(f32),
    /// A wave that spreads over the ground to a radius.
    Ring(f32),
    /// Lightning to another place.
    Arc(Vec3),
    /// A quarter circle of fire, whose middle is this long step.
    Flames(Vec2),
}

/// All the effects in progress.
pub struct Effects {
    flares: Fading<Flare>,
    shards: Sparks<Vec3>,
    words: Words<Vec3, Subject>,
    /// How many flares there have been, which makes each one differ.
    count: u32,
}

struct Flare {
    form: Form,
    at: Vec3,
    color: Color32,
    seed: u32,
}

/// What some words are about.
enum Subject {
    /// All that an attacker has just lost.
    Damage(AttackerId, Hp),
    Change(Icon),
}

impl Default for Effects {
    fn default() -> Self {
        Self {
            flares: Fading::new(MOST_FLARES),
            shards: Sparks::new(MOST_FLARES),
            words: Words::new(MOST_FLARES),
            count: 0,
        }
    }
}

impl Effects {
    pub fn flare(&mut self, form: Form, at: Vec3, color: Color32) {
        self.count = self.count.wrapping_add(1);
        let seconds = match form {
            Form::Flash(radius) => 0.1 + radius / 4.0,
            Form::Arc(_) => 0.22,
            Form::Ring(_) | Form::Flames(_) => 0.42,
        };
        self.flares.add(
            Flare {
                form,
                at,
                color,
                seed: self.count,
            },
            seconds,
        );
    }

    /// Throws the debris of something that has broken.
    pub fn shatter(&mut self, at: Vec3, color: Color32) {
        self.shards.throw(at, color, SHARDS);
    }

    /// Shows that something was gained or lost.
    pub fn announce(&mut self, at: Vec3, icon: Icon, text: String, color: Color32) {
        self.words.add(
            Word {
                at,
                text,
                color,
                size: Size::Label,
                tag: Subject::Change(icon),
            },
            CALLOUT_SECONDS,
        );
    }

    /// Shows a hit.
    pub fn count_damage(&mut self, attacker: AttackerId, at: Vec3, damage: Hp) {
        let word = |at, total: Hp| Word {
            at,
            text: total.to_string(),
            color: if total > Hp::ZERO {
                Color32::WHITE
            } else {
                theme::MUTED
            },
            size: Size::Caption,
            tag: Subject::Damage(attacker, total),
        };

        for earlier in self.words.recent(MERGE_SECONDS) {
            if let Subject::Damage(victim, mut total) = earlier.tag
                && victim == attacker
            {
                total += damage;
                *earlier = word(earlier.at, total);
                return;
            }
        }
        if self.words.iter().len() < MOST_DAMAGE_CALLOUTS {
            self.words.add(word(at, damage), DAMAGE_SECONDS);
        }
    }

    pub fn advance(&mut self, seconds: f32) {
        self.flares.advance(seconds);
        self.shards.advance(seconds);
        self.words.advance(seconds);
    }

    pub fn draw_flares(&self, mesh: &mut Mesh, camera: &Camera) {
        for (flare, progress) in self.flares.iter() {
            flare.draw(mesh, camera, progress);
        }
        for (at, spark) in self.shards.iter() {
            draw_shard(mesh, camera, at, spark);
        }
    }

    pub fn paint_words(&self, painter: &Painter, camera: &Camera) {
        let mut icons = Icons::new(painter.ctx());
        let add_icon = |subject: &Subject, room: Rect, opacity| {
            if let Subject::Change(icon) = subject {
                icons.add(
                    *icon,
                    room.right_center() + vec2(icons::SIDE * 0.75, 0.0),
                    opacity,
                );
            }
        };
        self.words.paint(
            painter,
            |at| camera.point(at + Vec3::Z * CALLOUT_ALTITUDE),
            add_icon,
        );
        icons.finish(painter);
    }
}

impl Flare {
    fn draw(&self, mesh: &mut Mesh, camera: &Camera, progress: f32) {
        let (spread, left) = (cubic_out(progress), 1.0 - progress * progress);
        let color = self.color.gamma_multiply(left);
        match self.form {
            Form::Flash(radius) => {
                let (point, radius) = (
                    camera.point(self.at),
                    radius * camera.scale() * (1.0 + spread) / 2.0,
                );
                mesh.glow(point, radius, color);
                mesh.glow(point, radius / 2.0, Color32::WHITE.gamma_multiply(left));
            }
            Form::Ring(radius) => self.ring(
                mesh,
                camera,
                radius * spread,
                color.gamma_multiply(1.0 - progress),
            ),
            Form::Arc(to) => self.arc(mesh, camera, to, left),
            Form::Flames(reach) => {
                self.flames(mesh, camera, reach * progress.sqrt(), color, progress)
            }
        }
    }

    /// A number from -0.5 to 0.5 for one part of this flare.
    fn jitter(&self, part: impl std::hash::Hash) -> f32 {
        noise((self.seed, part)) - 0.5
    }

    fn ring(&self, mesh: &mut Mesh, camera: &Camera, radius: f32, color: Color32) {
        let point = |spoke: Vec2| camera.point(self.at + spoke.extend(0.0) * radius);
        let (spokes, clear) = (circle(RING_SIDES), Color32::TRANSPARENT);
        for (this, next) in spokes.clone().zip(spokes.cycle().skip(1)) {
            let corners = [
                (this, color),
                (next, color),
                (next * RING_HOLE, clear),
                (this * RING_HOLE, clear),
            ];
            mesh.blend(corners.map(|(spoke, color)| (point(spoke), color)));
        }
    }

    fn arc(&self, mesh: &mut Mesh, camera: &Camera, to: Vec3, opacity: f32) {
        let kink = |nth: u8| {
            let is_end = nth == 0 || nth == ARC_KINKS;
            let jitter = Vec3::from([0, 1, 2].map(|axis| self.jitter((nth, axis))));
            let straight = self.at.lerp(to, f32::from(nth) / f32::from(ARC_KINKS));
            camera.point(if is_end {
                straight
            } else {
                straight + jitter * ARC_JITTER_TILES
            })
        };
        let width = ARC_TILES * camera.scale();
        for ends in (0..ARC_KINKS).map(|nth| [kink(nth), kink(nth + 1)]) {
            mesh.streak(ends, width, self.color.gamma_multiply(opacity));
            mesh.streak(ends, width / 2.0, Color32::WHITE.gamma_multiply(opacity));
        }
    }

    fn flames(&self, mesh: &mut Mesh, camera: &Camera, reach: Vec2, color: Color32, progress: f32) {
        for nth in 0..FLAMES {
            let way = Vec2::from_angle(self.jitter(nth) * FRAC_PI_2).rotate(reach);
            let point =
                camera.point(self.at + way.extend(0.0) * (0.7 + self.jitter((nth, nth)) * 0.6));
            let radius = FLAME_TILES * camera.scale() * (0.5 + progress);
            mesh.glow(point, radius, color);
            mesh.glow(
                point,
                radius / 2.0,
                Color32::YELLOW.gamma_multiply_u8(color.a()),
            );
        }
    }
}

fn draw_shard(mesh: &mut Mesh, camera: &Camera, from: Vec3, spark: Spark) {
    let (reach, height) = SHARD_FLIGHT_TILES;
    let flown = Vec3::new(
        spark.offset.x * reach,
        spark.offset.y * reach,
        spark.hop * height,
    );
    let (point, size) = (
        camera.point(from + flown),
        SHARD_TILES * camera.scale() * (1.0 - spark.age).sqrt(),
    );

    let spin = Vec2::from_angle(spark.age * TAU + f32::from(spark.nth));
    let corners = circle(3).map(|corner| spin.rotate(corner) * size);
    mesh.polygon(
        corners.map(|corner| point + vec2(corner.x, corner.y)),
        spark.color,
    );
}
