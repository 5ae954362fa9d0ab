//! Things that flare up and fade: blasts, arcs, debris, and the numbers that rise from them.

use std::f32::consts::{FRAC_PI_2, TAU};

use egui::emath::easing::cubic_out;
use egui::{Align2, Color32, Mesh, Painter, vec2};
use glam::{Vec2, Vec3};
use sameseed_core::defense::{AttackerId, Hp};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::sketch::Sketch;
use sameseed_ui::theme;

use super::canvas::circle;
use crate::description::Icon;
use crate::scene::icons::{self, Icons};
use crate::scene::measure::noise;
use crate::scene::solid::Camera;

/// Beyond these, new ones are left out: more would hide the battle.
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
const CALLOUT_RISE_POINTS: f32 = 22.0;
const CALLOUT_LINE_POINTS: f32 = 17.0;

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
    Shards,
}

/// All the effects in progress.
#[derive(Default)]
pub struct Effects {
    flares: Vec<Flare>,
    callouts: Vec<Callout>,
    /// How many flares there have been, which makes each one differ.
    count: u32,
}

struct Flare {
    form: Form,
    at: Vec3,
    color: Color32,
    seed: u32,
    age_seconds: f32,
}

struct Callout {
    at: Vec3,
    /// How many others rose from the same place at the same moment.
    line: usize,
    content: Content,
    age_seconds: f32,
}

enum Content {
    Damage(AttackerId, Hp),
    Change(Icon, String, Color32),
}

impl Effects {
    pub fn flare(&mut self, form: Form, at: Vec3, color: Color32) {
        self.count = self.count.wrapping_add(1);
        if self.flares.len() < MOST_FLARES {
            self.flares.push(Flare {
                form,
                at,
                color,
                seed: self.count,
                age_seconds: 0.0,
            });
        }
    }

    /// Shows that something was gained or lost.
    pub fn announce(&mut self, at: Vec3, icon: Icon, text: String, color: Color32) {
        let is_with_it = |other: &&Callout| other.at == at && other.age_seconds == 0.0;
        let line = self.callouts.iter().filter(is_with_it).count();
        if self.callouts.len() < MOST_FLARES {
            let content = Content::Change(icon, text, color);
            self.callouts.push(Callout {
                at,
                line,
                content,
                age_seconds: 0.0,
            });
        }
    }

    /// Shows a hit.
    pub fn count_damage(&mut self, attacker: AttackerId, at: Vec3, damage: Hp) {
        let mut recent = self
            .callouts
            .iter_mut()
            .filter(|callout| callout.age_seconds < MERGE_SECONDS);
        let total = recent.find_map(|callout| match &mut callout.content {
            Content::Damage(victim, total) if *victim == attacker => Some(total),
            _ => None,
        });
        if let Some(total) = total {
            *total += damage;
        } else if self.callouts.len() < MOST_DAMAGE_CALLOUTS {
            let content = Content::Damage(attacker, damage);
            self.callouts.push(Callout {
                at,
                line: 0,
                content,
                age_seconds: 0.0,
            });
        }
    }

    pub fn advance(&mut self, seconds: f32) {
        self.flares.retain_mut(|flare| {
            flare.age_seconds += seconds;
            flare.progress() < 1.0
        });
        self.callouts.retain_mut(|callout| {
            callout.age_seconds += seconds;
            callout.progress() < 1.0
        });
    }

    pub fn draw_flares(&self, mesh: &mut Mesh, camera: &Camera) {
        self.flares
            .iter()
            .for_each(|flare| flare.draw(mesh, camera));
    }

    pub fn paint_callouts(&self, painter: &Painter, camera: &Camera) {
        let mut icons = Icons::new(painter.ctx());
        for callout in &self.callouts {
            callout.paint(painter, camera, &mut icons);
        }
        icons.finish(painter);
    }
}

impl Flare {
    fn progress(&self) -> f32 {
        let seconds = match self.form {
            Form::Flash(radius) => 0.1 + radius / 4.0,
            Form::Arc(_) => 0.22,
            Form::Ring(_) | Form::Flames(_) => 0.42,
            Form::Shards => 0.5,
        };
        self.age_seconds / seconds
    }

    fn draw(&self, mesh: &mut Mesh, camera: &Camera) {
        let progress = self.progress();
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
            Form::Flames(reach) => self.flames(mesh, camera, reach * progress.sqrt(), color),
            Form::Shards => self.shards(mesh, camera, progress),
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

    fn flames(&self, mesh: &mut Mesh, camera: &Camera, reach: Vec2, color: Color32) {
        for nth in 0..FLAMES {
            let way = Vec2::from_angle(self.jitter(nth) * FRAC_PI_2).rotate(reach);
            let point =
                camera.point(self.at + way.extend(0.0) * (0.7 + self.jitter((nth, nth)) * 0.6));
            let radius = FLAME_TILES * camera.scale() * (0.5 + self.progress());
            mesh.glow(point, radius, color);
            mesh.glow(
                point,
                radius / 2.0,
                Color32::YELLOW.gamma_multiply_u8(color.a()),
            );
        }
    }

    fn shards(&self, mesh: &mut Mesh, camera: &Camera, progress: f32) {
        let (reach, height) = SHARD_FLIGHT_TILES;
        let size = SHARD_TILES * camera.scale() * (1.0 - progress).sqrt();
        for nth in 0..SHARDS {
            let way =
                Vec2::from_angle(self.jitter(nth) * TAU) * reach * (1.0 + self.jitter((nth, nth)));
            let hop = 4.0 * progress * (1.0 - progress) * height * (1.0 + self.jitter((nth, 0)));
            let point = camera.point(self.at + (way * progress).extend(hop));
            let spin = Vec2::from_angle(progress * TAU + f32::from(nth));
            let corners = circle(3).map(|corner| spin.rotate(corner) * size);
            mesh.polygon(
                corners.map(|corner| point + vec2(corner.x, corner.y)),
                self.color,
            );
        }
    }
}

impl Callout {
    fn progress(&self) -> f32 {
        self.age_seconds
            / match self.content {
                Content::Damage(..) => DAMAGE_SECONDS,
                Content::Change(..) => CALLOUT_SECONDS,
            }
    }

    fn paint(&self, painter: &Painter, camera: &Camera, icons: &mut Icons) {
        let progress = self.progress();
        let rise = progress.sqrt() * CALLOUT_RISE_POINTS + self.line as f32 * CALLOUT_LINE_POINTS;
        let at = camera.point(self.at + Vec3::Z * CALLOUT_ALTITUDE) - vec2(0.0, rise);
        let opacity = 1.0 - progress.powi(4);
        let write = |text: &str, size, color: Color32| {
            lettering::paint(
                painter,
                at,
                Align2::CENTER_CENTER,
                text,
                size,
                color.gamma_multiply(opacity),
            )
        };

        match &self.content {
            Content::Damage(_, damage) => {
                let color = if *damage > Hp::ZERO {
                    Color32::WHITE
                } else {
                    theme::MUTED
                };
                write(&damage.to_string(), Size::Caption, color);
            }
            Content::Change(icon, text, color) => {
                let place = write(text, Size::Label, *color);
                icons.add(
                    *icon,
                    place.right_center() + vec2(icons::SIDE * 0.75, 0.0),
                    opacity,
                );
            }
        }
    }
}
