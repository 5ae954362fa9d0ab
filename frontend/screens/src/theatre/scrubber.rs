//! The timeline: a lane of markers over a track, which can be dragged along and zoomed.
//!
//! Markers that would crowd each other share a cell, which shows the most notable and names the
//! rest on hover.

use std::cmp::Reverse;

use egui::{Color32, CursorIcon, Id, Label, Rect, Response, Sense, Ui, Vec2, pos2, vec2};
use sameseed_kernel::Tick;
use sameseed_tools::history::History;
use sameseed_ui::theme::{self, GAP, grouped};
use sameseed_ui::{caps, keymap, keys, panels};

use super::axis::{Axis, Span};
use super::markers::{Kind, Marker, Markers, SIGN_SIDE};

/// The height of the lane and the track together.
pub const HEIGHT: f32 = 44.0;
const LANE_HEIGHT: f32 = 18.0;
const MOST_NAMED: usize = 6;
const ZOOM_PER_POINT: f32 = 1.01;
const HANDLE_WIDTH: f32 = 8.0;
const UNINDEXED: Color32 = Color32::from_black_alpha(150);

/// What a timeline shows.
pub struct Track<'a> {
    pub head: Tick,
    pub indexed: Tick,
    pub length: Tick,
    /// The last tick that is known to be as recorded, if a later one is not.
    pub last_good: Option<Tick>,
    pub markers: &'a Markers,
    pub history: &'a History,
    /// Which of the history's figures is drawn along it.
    pub figure: usize,
}

/// Where the viewer asks to go.
pub enum Seek {
    Drag(Tick),
    Marker(Tick),
}

/// The part of the timeline in view.
pub struct Scrubber {
    span: Span,
    followed: Tick,
}

impl Scrubber {
    pub fn new(length: Tick) -> Self {
        Self {
            span: Span::whole(length),
            followed: Tick(0),
        }
    }

    /// Shows it in `place`, with handles on the ends of any `clip`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        place: Rect,
        track: &Track,
        clip: Option<&mut [Tick; 2]>,
    ) -> Option<Seek> {
        let response = ui.interact(place, Id::unique("timeline"), Sense::CLICK | Sense::DRAG);
        self.follow(ui, &response, track.head);
        let (lane, place) = place.split_top_bottom_at_y(place.top() + LANE_HEIGHT);
        let axis = Axis {
            span: self.span,
            place,
        };

        paint_track(ui, axis, track);
        let cells = cells(axis, track.markers);
        for cell in &cells {
            paint_cell(ui, axis, lane, cell);
        }
        paint_head(ui, axis, track.head);
        let trimmed = clip.and_then(|clip| trim(ui, axis, clip));

        let response = response.on_hover_cursor(CursorIcon::PointingHand);
        let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) else {
            return trimmed.map(Seek::Marker);
        };
        let is_on_lane = lane.contains(pointer) && !response.dragged();
        let cell = nearest(axis, &cells, pointer.x).filter(|_| is_on_lane);
        let tick = cell.map_or(axis.tick(pointer.x), |cell| cell.lead.tick);
        explain(ui, axis, lane, tick, cell);

        let is_used = response.is_pointer_button_down_on() || response.clicked();
        is_used.then_some(cell.map_or(Seek::Drag(tick), |_| Seek::Marker(tick)))
    }

    /// Zooms by the wheel or by its key, and keeps a moving head in view.
    fn follow(&mut self, ui: &Ui, response: &Response, head: Tick) {
        if let Some(pointer) = response.hover_pos() {
            let turned = ui.input(|input| input.smooth_scroll_delta().y);
            let share = egui::remap_clamp(pointer.x, response.rect.x_range(), 0.0..=1.0);
            self.span.zoom(ZOOM_PER_POINT.powf(turned), share);
        }
        if keys::pressed(ui, keymap::theatre::ZOOM) {
            self.span.cycle_zoom(head);
        }
        if std::mem::replace(&mut self.followed, head) != head {
            self.span.reveal(head);
        }
    }
}

/// Markers that share a place on the lane.
struct Cell<'a> {
    lead: &'a Marker,
    all: &'a [Marker],
}

fn cells<'a>(axis: Axis, markers: &'a Markers) -> Vec<Cell<'a>> {
    let count = (axis.place.width() / SIGN_SIDE).max(1.0) as u16;
    let edge = |index: u16| match index == count {
        true => axis.tick(axis.place.right()).next(),
        false => axis.tick_after(
            axis.place
                .lerp_inside(Vec2::splat(f32::from(index) / f32::from(count)))
                .x,
        ),
    };
    let cell = |index| {
        let all = markers.within(edge(index)..edge(index + 1));
        let lead = all.iter().min_by_key(|marker| Reverse(marker.kind))?;
        Some(Cell { lead, all })
    };

    // Leads in neighbouring cells may still touch. The lesser then joins the other.
    let mut spaced: Vec<Cell> = Vec::new();
    for cell in (0..count).filter_map(cell) {
        match spaced.last_mut() {
            Some(last) if axis.x(cell.lead.tick) - axis.x(last.lead.tick) < SIGN_SIDE * 0.75 => {
                let end = cell.all.last().map_or(cell.lead.tick, |marker| marker.tick);
                last.all = markers.within(last.all[0].tick..end.next());
                if cell.lead.kind > last.lead.kind {
                    last.lead = cell.lead;
                }
            }
            _ => spaced.push(cell),
        }
    }
    spaced
}

fn nearest<'a>(axis: Axis, cells: &'a [Cell<'a>], x: f32) -> Option<&'a Cell<'a>> {
    let distance = |cell: &Cell| (axis.x(cell.lead.tick) - x).abs();
    let near = cells.iter().filter(|cell| distance(cell) <= SIGN_SIDE);
    near.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn paint_track(ui: &Ui, axis: Axis, track: &Track) {
    let painter = ui.painter();
    panels::plate(painter, axis.place.expand(2.0), theme::WELL, theme::EDGE);
    axis.plot(painter, track.history, track.figure, theme::FAINT);
    let played = painter.with_clip_rect(axis.between(Tick(0), track.head));
    played.rect_filled(axis.place, 0.0, theme::ACCENT.gamma_multiply(0.1));
    axis.plot(&played, track.history, track.figure, theme::ACCENT);

    painter.rect_filled(axis.between(track.indexed, track.length), 0.0, UNINDEXED);
    if let Some(last_good) = track.last_good {
        let unsound = axis.between(last_good, track.length);
        painter.rect_filled(unsound, 0.0, theme::BAD.gamma_multiply(0.3));
    }
    if let Some(part) = axis.span.part() {
        let [left, right] = part.map(|share| egui::lerp(axis.place.x_range(), share));
        let y = axis.place.bottom() + GAP / 2.0;
        painter.hline(left..=right.max(left + GAP / 2.0), y, (2.0, theme::COOL));
    }
}

fn paint_cell(ui: &Ui, axis: Axis, lane: Rect, cell: &Cell) {
    let Marker { tick, kind, .. } = *cell.lead;
    let x = axis.x(tick).round();
    kind.paint(ui.painter(), pos2(x, lane.center().y - 2.0));
    if kind >= Kind::Note {
        ui.painter()
            .vline(x, axis.place.y_range(), (1.0, kind.color()));
    }
}

fn paint_head(ui: &Ui, axis: Axis, head: Tick) {
    let x = axis.x(head);
    if axis.place.x_range().expand(GAP).contains(x) {
        let size = vec2(5.0, axis.place.height() + GAP);
        let place = Rect::from_center_size(pos2(x, axis.place.center().y), size);
        panels::plate(ui.painter(), place, theme::TEXT, theme::WELL);
    }
}

/// Shows a clip with a handle on each end, and gives the tick of one that is being dragged.
fn trim(ui: &Ui, axis: Axis, clip: &mut [Tick; 2]) -> Option<Tick> {
    let place = axis.between(clip[0], clip[1]);
    ui.painter()
        .rect_filled(place, 0.0, theme::COOL.gamma_multiply(0.35));

    let mut dragged = None;
    let reach = HANDLE_WIDTH / 2.0;
    for (end, x) in [(0, place.left() - reach), (1, place.right() + reach)] {
        let size = vec2(HANDLE_WIDTH, place.height() + GAP / 2.0);
        let handle = Rect::from_center_size(pos2(x, place.center().y), size);
        let response = ui.interact(
            handle,
            Id::unique(("clip", end)),
            Sense::CLICK | Sense::DRAG,
        );
        panels::plate(ui.painter(), handle, theme::COOL, theme::WELL);
        if let Some(pointer) = response
            .on_hover_cursor(CursorIcon::Grab)
            .interact_pointer_pos()
        {
            let tick = axis.tick(pointer.x);
            clip[end] = [tick.min(clip[1]), tick.max(clip[0])][end];
            dragged = Some(clip[end]);
        }
    }
    dragged
}

/// Names the tick under the pointer, and the most notable markers of any cell there.
fn explain(ui: &mut Ui, axis: Axis, lane: Rect, tick: Tick, cell: Option<&Cell>) {
    let x = axis.x(tick);
    ui.painter()
        .vline(x, axis.place.y_range(), (1.0, theme::TEXT));
    let all = cell.map_or(&[][..], |cell| cell.all);
    let mut named: Vec<_> = all.iter().collect();
    named.sort_by_key(|marker| Reverse(marker.kind));
    named.truncate(MOST_NAMED);
    named.sort_by_key(|marker| marker.tick);

    let subject = Rect::from_x_y_ranges(x..=x, lane.y_range());
    panels::card_above(ui, subject, |ui| {
        if named.is_empty() {
            panels::fact(
                ui,
                &caps::spell(ui, "The wheel or {theatre.zoom} zooms"),
                format!("Tick {}", grouped(tick.0)),
                theme::TEXT,
            );
        }
        for marker in &named {
            ui.horizontal_top(|ui| name(ui, marker));
        }
        if all.len() > named.len() {
            let more = grouped((all.len() - named.len()) as u64);
            ui.label(theme::note(format!("And {more} more. The wheel zooms in.")));
        }
    });
}

fn name(ui: &mut Ui, marker: &Marker) {
    let (_, sign) = ui.allocate_space(vec2(SIGN_SIDE, LANE_HEIGHT));
    marker.kind.paint(ui.painter(), sign.center());
    ui.label(egui::RichText::new(grouped(marker.tick.0)).color(theme::MUTED));
    ui.add(Label::new(&marker.label).wrap());
}

#[cfg(test)]
mod tests {
    use super::*;
    use sameseed_tools::analysis::Mark;

    #[test]
    fn thousands_of_markers_keep_apart_and_hide_no_note() {
        let mut markers = Markers::default();
        for tick in (0..=50_000).step_by(5) {
            markers.add(Tick(tick), Kind::Landmark(Mark::Turn), "");
        }
        markers.add(Tick(31_337), Kind::Note, "");
        let axis = Axis {
            span: Span::whole(Tick(50_000)),
            place: Rect::from_min_size(pos2(10.0, 0.0), vec2(777.0, 20.0)),
        };

        let cells = cells(axis, &markers);
        let places: Vec<_> = cells.iter().map(|cell| axis.x(cell.lead.tick)).collect();
        assert!(places.is_sorted_by(|a, b| b - a >= SIGN_SIDE * 0.75));
        assert!(cells.iter().any(|cell| cell.lead.kind == Kind::Note));
        let counted: usize = cells.iter().map(|cell| cell.all.len()).sum();
        assert_eq!(counted, markers.shown().len());
    }
}
