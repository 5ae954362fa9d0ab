//! The picture of a moment: the ground, then whatever a screen lays on it, then the action.

pub mod cones;
pub mod effects;
pub mod figures;
pub mod ground;
pub mod pen;
pub mod trails;

use std::f32::consts::TAU;

use egui::{Pos2, Rect, Ui, Vec2};
use sameseed_core::breach::{Goal, Level, Lock, SIDES, Task, Terms, UnitId, Weapon, other};
use sameseed_ui::camera::Camera;
use sameseed_ui::panels;

use self::figures::Pose;
use self::pen::Pen;
use super::board::Board;
use super::measure::place;
use super::take::{Eye, Figure, Take};
use super::{cards, palette, wording};

/// How strongly a field of view is drawn: one of many, and one that is picked out.
pub const FAINT_VIEW: f32 = 0.14;
pub const STRONG_VIEW: f32 = 0.3;
/// The pointer is on whatever is this near to it.
pub const PICK_POINTS: f32 = 11.0;

/// One time in a take.
pub struct Moment<'a> {
    pub take: &'a Take,
    pub time: f32,
    pub figures: Vec<Figure>,
}

impl<'a> Moment<'a> {
    /// The moment at a time.
    pub fn new(take: &'a Take, time: f32) -> Self {
        Self {
            take,
            time,
            figures: take.figures(time),
        }
    }

    /// The units that are alive.
    pub fn living(&self) -> impl Iterator<Item = &Figure> {
        self.figures.iter().filter(|figure| figure.soldier.is_alive)
    }

    /// The living unit that a place is on.
    pub fn figure_at(&self, camera: Camera, at: Pos2) -> Option<&Figure> {
        let gap = |figure: &&Figure| figure.at.distance(at);
        let nearest = self
            .living()
            .min_by(|one, two| gap(one).total_cmp(&gap(two)));
        nearest.filter(|figure| gap(figure) <= self.radius(camera) + camera.span(PICK_POINTS / 2.0))
    }

    /// The radius that units are drawn with.
    pub fn radius(&self, camera: Camera) -> f32 {
        let rules = self.take.frame(self.time).field.rules();
        figures::drawn_radius(camera, rules.units.radius.get())
    }

    /// How a unit is drawn.
    pub fn pose(&self, camera: Camera, figure: &Figure) -> Pose {
        Pose {
            side: figure.soldier.id.side,
            weapon: figure.soldier.weapon,
            at: figure.at,
            facing: figure.facing,
            crouch: figure.crouch,
            radius: self.radius(camera),
        }
    }

    /// Draws the level, and each unit's field of view as strongly as `sight` says.
    pub fn ground(
        &self,
        pen: &mut Pen,
        level: &Level,
        terms: &Terms,
        sight: impl Fn(&Figure) -> Option<f32>,
    ) {
        self.floor(pen, level, terms, sight);
        self.blocks(pen);
    }

    /// Like [`Moment::ground`], without the blocks.
    pub fn floor(
        &self,
        pen: &mut Pen,
        level: &Level,
        terms: &Terms,
        sight: impl Fn(&Figure) -> Option<f32>,
    ) {
        let field = &self.take.frame(self.time).field;
        ground::underfoot(pen, level, field.terrain());
        field
            .objective()
            .inspect(|objective| ground::objective(pen, objective));
        if let Goal::Puzzle(Task::Target(number)) = terms.goal {
            let id = UnitId {
                side: SIDES[1],
                number,
            };
            for target in self.living().filter(|figure| figure.soldier.id == id) {
                figures::reticle(pen, self.pose(pen.camera, target));
            }
        }
        if terms.goal == Goal::Disputed {
            ground::border(pen, field);
        }
        for figure in self.living() {
            if let Some(strength) = sight(figure) {
                cones::view(pen, field, self.pose(pen.camera, figure), strength);
            }
        }
    }

    /// Draws the walls, windows and boxes that stand.
    pub fn blocks(&self, pen: &mut Pen) {
        ground::blocks(pen, self.take.frame(self.time).field.terrain().blocks());
    }

    /// Draws the units, the crates, the shells and the effects.
    pub fn action(&self, pen: &mut Pen) {
        let field = &self.take.frame(self.time).field;
        for dead in self
            .figures
            .iter()
            .filter(|figure| !figure.soldier.is_alive)
        {
            figures::remains(pen, self.pose(pen.camera, dead));
        }
        for spot in &field.crates().lying {
            figures::supply_crate(pen, place(*spot), 1.0);
        }
        self.living().for_each(|figure| self.locks(pen, figure));
        self.living().for_each(|figure| self.unit(pen, figure));
        self.count_crowds(pen);

        for (shell, at) in self.take.shells(self.time) {
            if shell.weapon == Weapon::Grenade {
                let rim = cones::blast(field, shell.weapon, at, 1.0);
                pen.dashes(&rim, 1.0, palette::BLAST.gamma_multiply(0.5));
            }
            figures::shell(pen, &shell, at);
        }
        effects::paint(pen, self.take, self.time);
    }

    /// Explains the unit or the death at a place, and says whether there is one. Deaths that are
    /// still to come count if they `are_foreseen`.
    pub fn explain(&self, ui: &mut Ui, board: &Board, at: Pos2, are_foreseen: bool) -> bool {
        let (camera, field) = (board.camera, &self.take.frame(self.time).field);
        let subject = Rect::from_center_size(camera.point(at), Vec2::splat(6.0 * PICK_POINTS));
        let death = self.take.kills().find(|(time, kill)| {
            (are_foreseen || *time <= self.time)
                && place(kill.at).distance(at) <= camera.span(PICK_POINTS)
        });
        let figure = self.figure_at(camera, at);
        if figure.is_none() && death.is_none() {
            return false;
        }

        panels::card(ui, subject, |ui| {
            figure.inspect(|figure| cards::unit(ui, field, figure));
            death.inspect(|(time, kill)| cards::kill(ui, field, *time, kill));
        });
        true
    }

    fn unit(&self, pen: &mut Pen, figure: &Figure) {
        let pose = self.pose(pen.camera, figure);
        pen.reserve(pose.at, pose.radius);
        figures::chevrons(pen, pose, figure.soldier.rank);
        if figure.soldier.has_crate {
            figures::load(pen, pose);
        }
        let Some(ticks) = figure.unseen_ticks else {
            return figures::unit(pen, pose);
        };

        let ink = palette::of(pose.side).gamma_multiply(0.8);
        figures::ghost(pen, pose, 0.8);
        pen.dashes(&pen.curve(pose.at, 1.8 * pose.radius, 0.0..TAU), 1.0, ink);
        let below = 1.8 * pose.radius * pen.camera.scale() + 9.0;
        pen.label(pose.at, below, wording::age(ticks), ink);
    }

    /// Units do not block each other, so several may look like one.
    fn count_crowds(&self, pen: &mut Pen) {
        let radius = self.radius(pen.camera);
        for figure in self.living() {
            let is_with_it = |other: &&Figure| other.at.distance(figure.at) < radius / 2.0;
            let crowd: Vec<_> = self.living().filter(is_with_it).collect();
            if let [first, _, ..] = crowd[..]
                && first.soldier.id == figure.soldier.id
            {
                let (text, ink) = (
                    format!("{} units", crowd.len()),
                    palette::of(first.soldier.id.side),
                );
                pen.label(
                    figure.at,
                    radius * pen.camera.scale() + PICK_POINTS,
                    text,
                    ink,
                );
            }
        }
    }

    /// A line creeps toward each enemy in a unit's sights, and the shot falls when it gets there.
    fn locks(&self, pen: &mut Pen, figure: &Figure) {
        let (soldier, ink) = (&figure.soldier, palette::of(figure.soldier.id.side));
        let progress = |lock: &Lock| {
            (lock.held.0 as f32 / lock.needed.total().0.max(1) as f32).clamp(0.0, 1.0)
        };

        for (number, lock) in (0..).zip(&soldier.locks) {
            let side = other(soldier.id.side);
            let is_target = |enemy: &&Figure| enemy.soldier.id == UnitId { side, number };
            if let Some((lock, target)) = lock.as_ref().zip(self.living().find(is_target)) {
                let aside = (target.at - figure.at).normalized().rot90() * pen.camera.span(2.0);
                let (from, to) = (figure.at + aside, target.at + aside);
                pen.dashes(&[from, to], 1.0, ink.gamma_multiply(0.45));
                pen.glow(&[from, from.lerp(to, progress(lock))], 1.2, ink);
            }
        }
        if let Some(lock) = soldier.target() {
            let sweep = figure.facing..figure.facing + TAU * progress(lock);
            let arc = pen.curve(figure.at, 1.7 * self.radius(pen.camera), sweep);
            pen.line(&arc, 2.0, palette::FLASH);
        }
    }
}

/// How strongly someone who only looks is shown each field of view: those that light the dark for
/// their `eye`, and every known one if they ask for `all`.
pub fn viewers_sight(terms: &Terms, eye: Eye, all: bool) -> impl Fn(&Figure) -> Option<f32> {
    move |figure| {
        let lights_the_dark = terms.is_dark && eye == Some(figure.soldier.id.side);
        (lights_the_dark || all && figure.unseen_ticks.is_none()).then_some(FAINT_VIEW)
    }
}
