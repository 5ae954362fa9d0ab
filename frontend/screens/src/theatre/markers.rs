//! The moments that a timeline marks: the game's landmarks, mistakes, finds, notes, take-overs and faults.

use std::collections::BTreeSet;
use std::ops::Range;

use egui::{Align2, Color32, FontId, Painter, Pos2, Shape, Stroke, vec2};
use sameseed_kernel::Tick;
use sameseed_kernel::replay::Note;
use sameseed_session::printable;
use sameseed_tools::analysis::{Landmark, Mark};
use sameseed_tools::review::Grade;
use sameseed_ui::theme;

/// The room that a marker's sign takes.
pub const SIGN_SIDE: f32 = 12.0;
const NOTE_COLOR: Color32 = Color32::from_rgb(232, 140, 255);

/// The sorts of marker, the least notable first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Landmark(Mark),
    Mistake(Grade),
    /// A typed condition becomes true.
    Found,
    Note,
    TakeOver,
    Fault,
}

/// One marked moment.
pub struct Marker {
    pub tick: Tick,
    pub kind: Kind,
    pub label: String,
}

/// A recording's markers, and which kinds the viewer has hidden.
#[derive(Default)]
pub struct Markers {
    /// Both are in the order of their ticks.
    shown: Vec<Marker>,
    hidden: Vec<Marker>,
    kinds: BTreeSet<Kind>,
    hidden_kinds: BTreeSet<Kind>,
    landmarks_taken: usize,
}

impl Markers {
    /// Takes in those of a growing list of landmarks that are new.
    pub fn follow(&mut self, landmarks: &[(Tick, Landmark)]) {
        let taken = std::mem::replace(&mut self.landmarks_taken, landmarks.len());
        for (tick, landmark) in &landmarks[taken..] {
            self.add(*tick, Kind::Landmark(landmark.kind), &landmark.label);
        }
    }

    pub fn add_note(&mut self, note: &Note) {
        self.add(note.tick, Kind::Note, &note.text);
    }

    pub fn add(&mut self, tick: Tick, kind: Kind, label: &str) {
        self.kinds.insert(kind);
        let list = match self.is_shown(kind) {
            true => &mut self.shown,
            false => &mut self.hidden,
        };
        let label = printable::text(label);
        let place = list.partition_point(|other| other.tick <= tick);
        list.insert(place, Marker { tick, kind, label });
    }

    /// Takes away all of one kind.
    pub fn remove(&mut self, kind: Kind) {
        self.kinds.remove(&kind);
        self.hidden_kinds.remove(&kind);
        for list in [&mut self.shown, &mut self.hidden] {
            list.retain(|marker| marker.kind != kind);
        }
    }

    /// Every kind that there is a marker of.
    pub fn kinds(&self) -> &BTreeSet<Kind> {
        &self.kinds
    }

    pub fn is_shown(&self, kind: Kind) -> bool {
        !self.hidden_kinds.contains(&kind)
    }

    /// Hides a kind, or shows it again.
    pub fn toggle(&mut self, kind: Kind) {
        if !self.hidden_kinds.remove(&kind) {
            self.hidden_kinds.insert(kind);
        }
        let mut all = std::mem::take(&mut self.shown);
        all.append(&mut self.hidden);
        all.sort_by_key(|marker| marker.tick);
        (self.shown, self.hidden) = all
            .into_iter()
            .partition(|marker| self.is_shown(marker.kind));
    }

    pub fn shown(&self) -> &[Marker] {
        &self.shown
    }

    /// How many are shown before a tick.
    pub fn count_before(&self, tick: Tick) -> usize {
        self.shown.partition_point(|marker| marker.tick < tick)
    }

    pub fn within(&self, ticks: Range<Tick>) -> &[Marker] {
        &self.shown[self.count_before(ticks.start)..self.count_before(ticks.end.max(ticks.start))]
    }

    pub fn previous(&self, tick: Tick) -> Option<&Marker> {
        self.shown[..self.count_before(tick)].last()
    }

    pub fn next(&self, tick: Tick) -> Option<&Marker> {
        self.shown.get(self.count_before(tick.next()))
    }
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Landmark(Mark::Turn) => "Fights",
            Self::Landmark(Mark::Gain) => "Gains",
            Self::Landmark(Mark::Loss) => "Losses",
            Self::Landmark(Mark::Chapter) => "Levels",
            Self::Landmark(Mark::Victory) => "Victories",
            Self::Landmark(Mark::Death) => "Deaths",
            Self::Mistake(Grade::Inaccuracy) => "Inaccuracies",
            Self::Mistake(Grade::Mistake) => "Mistakes",
            Self::Mistake(Grade::Blunder) => "Blunders",
            Self::Found => "Found",
            Self::Note => "Notes",
            Self::TakeOver => "Take-overs",
            Self::Fault => "Faults",
        }
    }

    pub fn color(self) -> Color32 {
        match self {
            Self::Landmark(Mark::Turn) => theme::FAINT,
            Self::Landmark(Mark::Gain | Mark::Victory) => theme::GOOD,
            Self::Landmark(Mark::Chapter) => theme::COOL,
            Self::Landmark(Mark::Loss | Mark::Death) | Self::Fault => theme::BAD,
            Self::Mistake(Grade::Inaccuracy) => theme::COOL,
            Self::Mistake(Grade::Mistake) => theme::ACCENT,
            Self::Mistake(Grade::Blunder) => theme::BAD,
            Self::Found => theme::TEXT,
            Self::Note => NOTE_COLOR,
            Self::TakeOver => theme::ACCENT,
        }
    }

    /// Draws its sign. Kinds differ in shape as well as colour, and the commonest are the smallest.
    pub fn paint(self, painter: &Painter, center: Pos2) {
        let color = self.color();
        let at = |&(x, y): &(f32, f32)| center + vec2(x, y) * SIGN_SIDE / 2.0;
        let polygon = |corners: &[(f32, f32)]| {
            let corners = corners.iter().map(at).collect();
            painter.add(Shape::convex_polygon(corners, color, Stroke::NONE));
        };
        let line = |from, to| painter.line_segment([at(&from), at(&to)], (2.0, color));
        match self {
            Self::Landmark(Mark::Turn) => drop(line((0.0, -0.4), (0.0, 0.6))),
            Self::Landmark(Mark::Gain) => {
                painter.circle_filled(center, SIGN_SIDE / 5.0, color);
            }
            Self::Landmark(Mark::Loss) => polygon(&[(-0.6, -0.4), (0.6, -0.4), (0.0, 0.6)]),
            Self::Landmark(Mark::Chapter) => {
                polygon(&[(0.0, -1.0), (0.9, 0.0), (0.0, 1.0), (-0.9, 0.0)]);
            }
            Self::Landmark(Mark::Victory) => {
                line((-0.8, 0.0), (-0.2, 0.7));
                line((-0.3, 0.7), (0.8, -0.8));
            }
            Self::Landmark(Mark::Death) => {
                line((-0.7, -0.7), (0.7, 0.7));
                line((-0.7, 0.7), (0.7, -0.7));
            }
            Self::Mistake(grade) => {
                let text = ["?!", "?", "??"][grade as usize];
                painter.circle_filled(center, 0.62 * SIGN_SIDE, color);
                painter.text(
                    center,
                    Align2::CENTER_CENTER,
                    text,
                    FontId::proportional(SIGN_SIDE),
                    theme::NIGHT,
                );
            }
            Self::Found => {
                painter.circle_stroke(at(&(-0.2, -0.2)), 0.3 * SIGN_SIDE, (2.0, color));
                line((0.3, 0.3), (1.0, 1.0));
            }
            Self::Note => {
                line((0.0, -1.1), (0.0, 1.1));
                polygon(&[(0.0, -1.1), (1.4, -0.4), (0.0, 0.3)]);
            }
            Self::TakeOver => {
                line((-0.9, -1.1), (-0.9, 1.1));
                polygon(&[(-0.4, -1.0), (1.2, 0.0), (-0.4, 1.0)]);
            }
            Self::Fault => {
                polygon(&[(0.0, -1.3), (1.3, 1.1), (-1.3, 1.1)]);
                painter.line_segment([at(&(0.0, -0.5)), at(&(0.0, 0.3))], (2.0, theme::WELL));
                painter.circle_filled(at(&(0.0, 0.7)), 1.0, theme::WELL);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn jumps_go_to_the_nearest_marker_that_is_shown() {
        let mut markers = Markers::default();
        markers.add_note(&Note::new(Tick(20), "odd"));
        let landmarks = [10, 20, 30].map(|tick| (Tick(tick), Mark::Turn.labelled("")));
        markers.follow(&landmarks[..1]);
        markers.follow(&landmarks);
        let around = |markers: &Markers, tick| {
            [markers.previous(Tick(tick)), markers.next(Tick(tick))]
                .map(|found| found.map(|marker| marker.tick.0))
        };

        assert_eq!(around(&markers, 20), [Some(10), Some(30)]);
        markers.toggle(Kind::Landmark(Mark::Turn));
        assert_eq!(around(&markers, 5), [None, Some(20)]);
        markers.toggle(Kind::Landmark(Mark::Turn));
        assert_eq!(markers.shown().len(), 4);
    }
}
