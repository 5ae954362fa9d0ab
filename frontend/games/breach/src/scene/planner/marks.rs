//! The draft on the map: paths, waypoints, handles, foreseen deaths, and what a click would add.

use std::f32::consts::TAU;

use egui::{Color32, Pos2, Ui, Vec2};
use sameseed_core::breach::{Field, Format, Level};
use sameseed_ui::ghosts;
use sameseed_ui::theme;

use super::Planner;
use super::hands::{Cursor, Grip, Target};
use crate::scene::board::Board;
use crate::scene::draft::{Course, Edit};
use crate::scene::measure::place;
use crate::scene::picture::figures::{self, Pose};
use crate::scene::picture::pen::Pen;
use crate::scene::picture::{FAINT_VIEW, Moment, STRONG_VIEW, cones, trails};
use crate::scene::take::Figure;
use crate::scene::trail::Trail;
use crate::scene::{palette, wording};

const UNSELECTED_STRENGTH: f32 = 0.7;
const TRIAL_STRENGTH: f32 = 0.55;
const WAYPOINT_POINTS: f32 = 4.5;
const RING_POINTS: f32 = 14.0;
/// From a mark down to the words under it.
const LABEL_POINTS: f32 = 24.0;

/// A course, laid out, with one of its stops in hand.
struct Focus {
    course: Course,
    trail: Trail,
    stop: usize,
}

impl Focus {
    /// How its unit stands when it leaves that stop.
    fn pose(&self, radius: f32) -> Option<Pose> {
        let [_, leaving] = self.course.orders_at(self.stop);
        let (station, soldier) = (self.trail.stations.get(leaving)?, &self.trail.soldier);
        let at = place(station.spot);
        Some(Pose {
            crouch: station.is_ducked.into(),
            ..Pose::new(soldier.id.side, soldier.weapon, at, station.facing, radius)
        })
    }

    /// Writes when its unit reaches that stop.
    fn label(&self, pen: &mut Pen) {
        let [reaching, _] = self.course.orders_at(self.stop);
        if let Some(station) = self.trail.stations.get(reaching).filter(|_| self.stop > 0) {
            let (text, ink) = match station.tick {
                Some(tick @ ..=Field::TURN_TICKS) => (wording::time(tick as f32), theme::TEXT),
                Some(tick) => (
                    format!("{}: a later turn", wording::time(tick as f32)),
                    theme::MUTED,
                ),
                None => ("a later turn".into(), theme::MUTED),
            };
            pen.label(place(station.spot), LABEL_POINTS, text, ink);
        }
    }
}

impl Planner {
    /// Draws the map.
    pub(super) fn paint(
        &mut self,
        ui: &mut Ui,
        board: &Board,
        level: &Level,
        cursor: Option<Cursor>,
    ) {
        let is_free = self.held.is_none() && !self.is_committed && !self.playhead.is_playing;
        let trial = cursor
            .filter(|_| is_free)
            .and_then(|cursor| self.trial(cursor));
        let focus = self.focus();
        let moment = Moment::new(&self.preview, self.playhead.time);
        let (mut pen, radius) = (board.pen(), moment.radius(board.camera));

        // At the start of the turn the view is from the waypoint in hand, and later from the unit.
        let in_hand = trial.as_ref().filter(|_| self.tool.is_some());
        let in_hand = in_hand.or(focus.as_ref().filter(|_| self.playhead.time == 0.0));
        let pose = in_hand.and_then(|focus| focus.pose(radius));
        let sight = |figure: &Figure| self.sight(figure, cursor, pose.is_some());
        moment.floor(&mut pen, level, &self.view.terms, sight);
        pose.inspect(|pose| cones::view(&mut pen, &self.view.field, *pose, STRONG_VIEW));
        self.blasts.paint(ui.ctx(), &mut pen, &self.view);
        moment.blocks(&mut pen);

        if let Some(trial) = &trial {
            let strength = if self.tool.is_some() {
                1.0
            } else {
                TRIAL_STRENGTH
            };
            trails::paint(&mut pen, &self.view.field, &trial.trail, strength);
            trial
                .pose(radius)
                .inspect(|pose| figures::ghost(&mut pen, *pose, strength));
            trial.label(&mut pen);
        }
        if let Some(focus) = &focus {
            focus
                .pose(radius)
                .inspect(|pose| figures::ghost(&mut pen, *pose, 0.8));
            // A tool's trial is of the same stop, and has said when it is reached.
            if trial.is_none() || self.tool.is_none() {
                focus.label(&mut pen);
            }
        }
        self.courses(&mut pen);
        moment.action(&mut pen);
        self.forecasts(&mut pen);
        self.test_marks(&mut pen);
        self.grips(&mut pen, cursor);
        pen.finish();
        board.paint_scale();
        let height = 2.0 * radius * board.camera.scale();
        ghosts::show(ui, board.response.rect, height, |[x, y]| {
            let at = egui::pos2(x as f32, y as f32);
            (self.view.turn > 1 && self.view.terms.format == Format::Match)
                .then(|| board.camera.point(at))
        });

        if let Some(cursor) = cursor.filter(|_| is_free && self.tool.is_none()) {
            let is_resting =
                ui.input(|input| input.pointer.is_still()) && self.key_cursor.is_none();
            let is_chosen = |unit| self.selection.is_some_and(|chosen| chosen.unit == unit);
            if is_resting && !matches!(cursor.target, Target::Stop(unit, 0) if is_chosen(unit)) {
                moment.explain(ui, board, cursor.at, true);
            }
        }
    }

    fn focus(&self) -> Option<Focus> {
        Some(Focus {
            course: self.course()?.clone(),
            trail: self.trail()?.clone(),
            stop: self.selection?.stop,
        })
    }

    /// What a click would make of the selected course, unless it would keep its path.
    fn trial(&mut self, cursor: Cursor) -> Option<Focus> {
        let edit = self.proposal(cursor)?;
        let is_on_handle = matches!((edit, cursor.target), (Edit::Extend(_), Target::Handle(_)));
        let (course, stop) = self.draft.trial(self.selection?.unit, edit).ok()?;
        let trail = Trail::new(&self.view.field, self.soldier()?, &course.orders());
        (!is_on_handle).then_some(Focus {
            course,
            trail,
            stop,
        })
    }

    /// How strongly to draw a unit's field of view.
    fn sight(&self, figure: &Figure, cursor: Option<Cursor>, has_focus: bool) -> Option<f32> {
        let unit = figure.soldier.id;
        let is_selected = self.selection.is_some_and(|chosen| chosen.unit == unit);
        let is_pointed = cursor.is_some_and(|cursor| cursor.target == Target::Stop(unit, 0));
        let lights_the_dark = self.view.terms.is_dark && unit.side == self.view.side;
        match is_selected {
            true if !has_focus => Some(STRONG_VIEW),
            false if is_pointed => Some(2.0 * FAINT_VIEW),
            _ => (self.shows_views || lights_the_dark).then_some(FAINT_VIEW),
        }
    }

    fn courses(&self, pen: &mut Pen) {
        for (trail, (unit, course)) in self.trails.iter().zip(self.draft.courses()) {
            let is_selected = self.selection.is_some_and(|chosen| chosen.unit == unit);
            let strength = match (is_selected, self.tool) {
                (true, None) => 1.0,
                (true, Some(_)) => TRIAL_STRENGTH,
                (false, _) => UNSELECTED_STRENGTH,
            };
            let ink = palette::of(unit.side).gamma_multiply(strength);
            trails::paint(pen, &self.view.field, trail, strength);

            let (radius, stops) = (pen.camera.span(WAYPOINT_POINTS), course.stops());
            for stop in stops.iter().filter(|_| !trail.orders.is_empty()) {
                pen.disc(place(stop.spot), radius, [palette::VOID; 2]);
                pen.ring(place(stop.spot), radius, 1.8, ink);
            }
            if let Some(last) = stops.last().filter(|_| !trail.orders.is_empty())
                && unit.side != self.view.side
                && self.view.known_plan.is_none()
            {
                pen.label(
                    place(last.spot),
                    -LABEL_POINTS,
                    "guess",
                    palette::of(unit.side),
                );
            }
        }
    }

    /// Marks each death of the preview that is still to come.
    fn forecasts(&self, pen: &mut Pen) {
        for (time, kill) in self
            .preview
            .kills()
            .filter(|(time, _)| *time > self.playhead.time)
        {
            let (at, ink) = (place(kill.at), palette::of(kill.victim.side));
            pen.dashes(
                &[place(kill.from), at],
                1.0,
                palette::FLASH.gamma_multiply(0.6),
            );
            pen.cross(at, pen.camera.span(8.0), 5.0, palette::VOID);
            pen.cross(
                at,
                pen.camera.span(7.0),
                2.4,
                ink.lerp_to_gamma(palette::FLASH, 0.3),
            );
            pen.label(
                at,
                -LABEL_POINTS,
                format!("dies at {}", wording::time(time)),
                ink,
            );
        }
    }

    /// Marks what is selected, and what can be taken hold of.
    fn grips(&self, pen: &mut Pen, cursor: Option<Cursor>) {
        let span = pen.camera.span(1.0);
        if let Some(stop) = self.stop() {
            brackets(pen, place(stop.spot), RING_POINTS * span, theme::ACCENT);
        }
        let pointed = cursor
            .map(|cursor| cursor.target)
            .filter(|_| self.tool.is_none());
        for (grip, at) in self
            .handles(pen.camera)
            .into_iter()
            .filter(|_| !self.is_committed)
        {
            if pointed == Some(Target::Handle(grip)) {
                pen.ring(at, 10.0 * span, 1.4, theme::TEXT);
                if matches!(grip, Grip::Aim(..)) && self.held.is_none() {
                    pen.label(at, LABEL_POINTS, "drag to aim", theme::TEXT);
                }
            }
            if matches!(grip, Grip::Aim(_, None)) && self.tool.is_none() {
                pen.ring(at, 4.5 * span, 1.2, theme::ACCENT);
                pen.disc(at, 1.5 * span, [theme::ACCENT; 2]);
            }
        }
        if let Some(Target::Stop(unit, stop)) = pointed
            && let Some(stop) = self
                .draft
                .course(unit)
                .and_then(|course| course.stops().get(stop))
        {
            pen.ring(
                place(stop.spot),
                RING_POINTS * span,
                1.0,
                theme::TEXT.gamma_multiply(0.7),
            );
        }

        if let Some(at) = self.key_cursor {
            for way in [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y] {
                pen.line(
                    &[5.0, 11.0].map(|far| at + way * far * span),
                    1.6,
                    theme::TEXT,
                );
            }
        }
    }
}

/// Draws a ring in four parts.
fn brackets(pen: &mut Pen, at: Pos2, radius: f32, ink: Color32) {
    for quarter in [0.0, 0.25, 0.5, 0.75] {
        let arc = pen.curve(at, radius, (quarter + 0.04) * TAU..(quarter + 0.21) * TAU);
        pen.line(&arc, 1.8, ink);
    }
}
