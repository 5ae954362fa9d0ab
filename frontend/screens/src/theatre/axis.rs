//! Ticks laid out along a line, and a figure plotted over them.

use egui::{Color32, Mesh, Painter, Pos2, Rect, Shape, pos2};
use sameseed_kernel::Tick;
use sameseed_tools::history::History;

/// Zoomed all the way in, this many ticks fill the line.
const FEWEST_TICKS: f64 = 40.0;
const ZOOM_PER_PRESS: f32 = 4.0;
const AREA_OPACITY: f32 = 0.22;

/// The ticks in view, which need not be whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    first: f64,
    ticks: f64,
    all_ticks: f64,
}

impl Span {
    /// All of a recording.
    pub fn whole(length: Tick) -> Self {
        let ticks = f64::from(length.0.max(1));
        Self {
            first: 0.0,
            ticks,
            all_ticks: ticks,
        }
    }

    /// Where it starts and ends, as shares of the recording, unless it is all of it.
    pub fn part(self) -> Option<[f32; 2]> {
        let ends = [self.first, self.first + self.ticks];
        (self.ticks < self.all_ticks).then(|| ends.map(|end| (end / self.all_ticks) as f32))
    }

    /// Magnifies it, keeping in place whatever is a `share` of the way along.
    pub fn zoom(&mut self, factor: f32, share: f32) {
        let pivot = self.first + self.ticks * f64::from(share);
        let ticks = (self.ticks / f64::from(factor)).max(FEWEST_TICKS);
        self.ticks = ticks.min(self.all_ticks);
        self.start_at(pivot - self.ticks * f64::from(share));
    }

    /// Magnifies it around a tick or, if it can go no closer, shows everything again.
    pub fn cycle_zoom(&mut self, tick: Tick) {
        match self.ticks > FEWEST_TICKS {
            true => self.zoom(ZOOM_PER_PRESS, 0.5),
            false => self.ticks = self.all_ticks,
        }
        self.start_at(f64::from(tick.0) - self.ticks / 2.0);
    }

    /// Centres it on a tick, if that is out of view.
    pub fn reveal(&mut self, tick: Tick) {
        let tick = f64::from(tick.0);
        if !(self.first - 1.0..=self.first + self.ticks + 1.0).contains(&tick) {
            self.start_at(tick - self.ticks / 2.0);
        }
    }

    fn start_at(&mut self, first: f64) {
        self.first = first.clamp(0.0, self.all_ticks - self.ticks);
    }
}

/// A span across a place on the screen.
#[derive(Clone, Copy)]
pub struct Axis {
    pub span: Span,
    pub place: Rect,
}

impl Axis {
    pub fn x(self, tick: Tick) -> f32 {
        let share = (f64::from(tick.0) - self.span.first) / self.span.ticks;
        self.place.left() + self.place.width() * share as f32
    }

    /// The nearest tick in view.
    pub fn tick(self, x: f32) -> Tick {
        Tick(self.exactly(self.place.x_range().clamp(x)).round() as u32)
    }

    /// The first tick at or after `x`.
    pub fn tick_after(self, x: f32) -> Tick {
        Tick(self.exactly(x).ceil() as u32)
    }

    /// The part of its place between two ticks.
    pub fn between(self, from: Tick, to: Tick) -> Rect {
        let [left, right] = [from, to].map(|tick| self.place.x_range().clamp(self.x(tick)));
        Rect::from_x_y_ranges(left..=right, self.place.y_range())
    }

    /// Plots one of a history's figures, to the full height.
    pub fn plot(self, painter: &Painter, history: &History, figure: usize, color: Color32) {
        self.plot_series(painter, &Vec::from_iter(history.series(figure)), 0, color);
    }

    /// Plots some values to the full height, on a scale that takes in the `base`.
    pub fn plot_series(self, painter: &Painter, series: &[(Tick, i64)], base: i64, color: Color32) {
        let values = || series.iter().map(|(_, value)| *value);
        let (least, most) = (
            values().fold(base, i64::min) as f32,
            values().fold(base + 1, i64::max) as f32,
        );
        let heights = self.place.bottom() - 1.0..=self.place.top() + 2.0;
        let point = |(tick, value): (Tick, i64)| {
            let y = egui::remap(value as f32, least..=most, heights.clone());
            pos2(self.x(tick), y)
        };
        let line: Vec<Pos2> = series.iter().copied().map(point).collect();

        let mut area = Mesh::default();
        for (index, point) in (0..).step_by(2).zip(&line) {
            for y in [point.y, self.place.bottom()] {
                area.colored_vertex(pos2(point.x, y), color.gamma_multiply(AREA_OPACITY));
            }
            if index > 0 {
                area.add_triangle(index - 2, index - 1, index);
                area.add_triangle(index - 1, index, index + 1);
            }
        }
        let painter = painter.with_clip_rect(self.place);
        painter.add(area);
        painter.add(Shape::line(line, (1.25, color)));
    }

    fn exactly(self, x: f32) -> f64 {
        let share = (x - self.place.left()) / self.place.width();
        self.span.first + self.span.ticks * f64::from(share)
    }
}

#[cfg(test)]
mod tests {
    use egui::vec2;

    use super::*;

    #[test]
    fn the_key_zooms_in_on_a_tick_and_at_last_out_again() {
        let mut span = Span::whole(Tick(400));
        let parts = [(); 3].map(|()| {
            span.cycle_zoom(Tick(100));
            span.part()
        });
        assert_eq!(parts, [Some([0.125, 0.375]), Some([0.2, 0.3]), None]);
    }

    #[test]
    fn zooming_keeps_the_tick_under_the_pointer_and_reaches_every_tick() {
        let mut axis = Axis {
            span: Span::whole(Tick(4_000_000)),
            place: Rect::from_min_size(pos2(100.0, 0.0), vec2(800.0, 20.0)),
        };
        axis.span.zoom(1e9, 0.75);
        assert_eq!(axis.tick(700.0), Tick(3_000_000));
        assert_eq!(axis.tick(720.0), Tick(3_000_001));

        axis.span.zoom(1e-9, 0.1);
        assert_eq!(axis.span, Span::whole(Tick(4_000_000)));
    }
}
