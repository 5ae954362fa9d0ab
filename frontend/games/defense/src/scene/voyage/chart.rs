//! The star chart: every place of a run from left to right, the route taken and the ways open.

use egui::{
    Align2, Color32, FontId, Id, Painter, Pos2, Rect, Response, Sense, Shape, Ui, Vec2, pos2, vec2,
};
use sameseed_core::defense::{Defense, Destination, Level, Node, Phase};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::noise::noise;
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP, PADDING};

use super::Deck;
use super::signs::sign;
use crate::scene::{models, palette};

const GROUND: Color32 = Color32::from_black_alpha(90);
const ACT_TINTS: [Color32; 3] = [
    Color32::from_rgba_premultiplied(6, 14, 28, 10),
    Color32::from_rgba_premultiplied(18, 8, 28, 10),
    Color32::from_rgba_premultiplied(4, 20, 18, 10),
];
const TITLE_HEIGHT: f32 = 30.0;
/// A map whose rows would be closer than this scrolls.
const NARROWEST_ROW: f32 = 46.0;
const WIDEST_ROW: f32 = 190.0;
const WIDEST_LANE: f32 = 100.0;
const LARGEST_RADIUS: f32 = 24.0;
/// A place strays from its lane by up to this share of one.
const STRAY: f32 = 0.22;
const BOSS_SCALE: f32 = 1.5;
const OUT_OF_REACH: Color32 = Color32::from_rgba_premultiplied(7, 7, 17, 185);
const SCROLL_SECONDS: f32 = 0.25;

/// A place on the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Waypoint {
    pub row: usize,
    pub lane: usize,
}

impl Waypoint {
    /// Where the ship is.
    pub fn here(run: &Defense) -> Self {
        let lane = run.route().last().map_or(0, |lane| usize::from(*lane));
        Self {
            row: run.route().len() - 1,
            lane,
        }
    }

    pub fn node(self, run: &Defense) -> &Node {
        &run.map().rows()[self.row][self.lane]
    }

    /// The places that it leads to.
    pub fn onward(self, run: &Defense) -> impl Iterator<Item = Self> {
        let lanes = self.node(run).onward.iter();
        lanes.map(move |lane| Self {
            row: self.row + 1,
            lane: usize::from(*lane),
        })
    }

    fn is_visited(self, run: &Defense) -> bool {
        run.route()
            .get(self.row)
            .is_some_and(|lane| usize::from(*lane) == self.lane)
    }
}

/// The map, laid out in a part of the screen.
pub struct Chart<'a> {
    deck: &'a Deck<'a>,
    place: Rect,
    /// Where the first row's middle lane is.
    origin: Pos2,
    /// From one row to the next, and from one lane to the next.
    step: Vec2,
    radius: f32,
    /// The places that the ship can still come to, and the one that it is at.
    ahead: Vec<Waypoint>,
}

impl<'a> Chart<'a> {
    /// A chart that fills `place`, and has the row of `focus` in view.
    pub fn new(ui: &Ui, deck: &'a Deck, place: Rect, focus: Waypoint) -> Self {
        let rows = deck.run.map().rows();
        let field = place
            .with_min_y(place.top() + TITLE_HEIGHT)
            .shrink2(vec2(PADDING, GAP / 2.0));
        let lanes = rows.iter().map(Vec::len).max().unwrap_or(1) as f32;
        let step = vec2(
            (field.width() / rows.len() as f32).clamp(NARROWEST_ROW, WIDEST_ROW),
            (field.height() / lanes).min(WIDEST_LANE),
        );
        let spare = field.width() - step.x * rows.len() as f32;
        let centred = field.width() / 2.0 - step.x * focus.row as f32;
        let shift = if spare < 0.0 {
            centred.clamp(spare, 0.0)
        } else {
            spare / 2.0
        };
        let shift =
            ui.ctx()
                .animate_value_with_time(Id::unique("chart's scroll"), shift, SCROLL_SECONDS);

        Self {
            deck,
            place,
            origin: field.left_center() + vec2(shift + step.x / 2.0, 0.0),
            step,
            radius: (step.x * 0.3).min(step.y * 0.34).min(LARGEST_RADIUS),
            ahead: ahead(deck.run),
        }
    }

    /// Draws it, with a `cursor` on one place. Gives the place that is pointed at.
    pub fn show(&self, ui: &mut Ui, cursor: Option<Waypoint>) -> Option<(Waypoint, Response)> {
        panels::plate(ui.painter(), self.place, GROUND, theme::EDGE);
        let ui = &mut panels::region(ui, "chart", self.place);
        ui.shrink_clip_rect(self.place.shrink(2.0));
        self.acts(ui);
        self.waypoints()
            .for_each(|from| self.ways(ui.painter(), from));

        let mut pointed = None;
        for waypoint in self.waypoints() {
            let reach = Vec2::splat(2.0 * self.radius_of(waypoint) + GAP);
            let place = Rect::from_center_size(self.position(waypoint), reach);
            let response = ui.interact(place, Id::unique(("waypoint", waypoint)), Sense::CLICK);
            self.paint_place(ui.painter(), waypoint);
            if response.hovered() {
                brackets(ui.painter(), place, palette::HOVERED);
                pointed = Some((waypoint, response));
            }
            if cursor == Some(waypoint) {
                brackets(ui.painter(), place.expand(2.0), theme::TEXT);
            }
        }
        self.paint_ship(ui.painter());
        pointed
    }

    pub fn position(&self, Waypoint { row, lane }: Waypoint) -> Pos2 {
        let lanes = self.deck.run.map().rows()[row].len() as f32;
        let stray = (noise((row, lane)) - 0.5) * STRAY;
        self.origin + self.step * vec2(row as f32, lane as f32 - (lanes - 1.0) / 2.0 + stray)
    }

    pub fn radius_of(&self, waypoint: Waypoint) -> f32 {
        match &waypoint.node(self.deck.run).destination {
            Destination::Battle(mission) if mission.boss.is_some() => self.radius * BOSS_SCALE,
            _ => self.radius,
        }
    }

    fn waypoints(&self) -> impl Iterator<Item = Waypoint> {
        let rows = self.deck.run.map().rows().iter().enumerate();
        rows.flat_map(|(row, nodes)| (0..nodes.len()).map(move |lane| Waypoint { row, lane }))
    }

    /// Tints and names each act. Its name gives its story, once the ship has come to it.
    fn acts(&self, ui: &mut Ui) {
        let (run, rules) = (self.deck.run, self.deck.run.rules());
        let act_of = |row: usize| rules.run.act(Level(row.div_ceil(2) as u32 + 1)) as usize;
        let rows: Vec<_> = (0..run.map().rows().len()).collect();
        let edge = |row: usize| match row {
            0 => self.place.left().min(self.origin.x),
            _ if row == rows.len() => self.place.right(),
            _ => self.origin.x + self.step.x * (row as f32 - 0.5),
        };

        for span in rows.chunk_by(|one, next| act_of(*one) == act_of(*next)) {
            let (first, number) = (span[0], act_of(span[0]));
            let band =
                Rect::from_x_y_ranges(edge(first)..=edge(first + span.len()), self.place.y_range());
            let title = band
                .with_max_y(band.top() + TITLE_HEIGHT)
                .shrink2(vec2(PADDING, 0.0));
            let (painter, act) = (ui.painter(), rules.run.story.acts.get(number - 1));
            let is_reached = first <= run.route().len();
            let ink = if is_reached {
                theme::ACCENT
            } else {
                theme::FAINT
            };

            painter.rect_filled(band, 0.0, ACT_TINTS[(number - 1) % ACT_TINTS.len()]);
            painter.vline(band.left(), band.y_range(), (1.0, theme::RAISED));
            let label = lettering::paint(
                painter,
                title.left_center(),
                Align2::LEFT_CENTER,
                &format!("Act {number}"),
                Size::Label,
                ink,
            );
            if let Some(act) = act {
                let (name, font) = (
                    title.with_min_x(label.right() + GAP),
                    FontId::proportional(theme::BODY_TEXT),
                );
                panels::line(
                    painter,
                    name,
                    Align2::LEFT_CENTER,
                    &act.name,
                    font,
                    theme::MUTED,
                );
                let response = ui.interact(title, Id::unique(("act", number)), Sense::hover());
                panels::explain(
                    ui,
                    &response,
                    &act.name,
                    if is_reached {
                        &act.text
                    } else {
                        "It lies ahead."
                    },
                );
            }
        }
    }

    fn ways(&self, painter: &Painter, from: Waypoint) {
        let run = self.deck.run;
        for to in from.onward(run) {
            let (start, end) = (self.position(from), self.position(to));
            let along = (end - start).normalized();
            let ends = [
                start + along * self.radius_of(from),
                end - along * self.radius_of(to),
            ];
            if from.is_visited(run) && to.is_visited(run) {
                painter.line_segment(ends, (3.0, theme::ACCENT));
            } else if from == Waypoint::here(run) && self.ahead.contains(&to) {
                let march = (self.deck.seconds * 2.0 * GAP) % GAP;
                painter.extend(Shape::dashed_line_with_offset(
                    &ends,
                    (2.5, theme::TEXT),
                    &[GAP / 2.0],
                    &[GAP / 2.0],
                    march,
                ));
            } else {
                let ink = if self.ahead.contains(&from) {
                    theme::FAINT
                } else {
                    theme::RAISED
                };
                painter.line_segment(ends, (1.5, ink));
            }
        }
    }

    fn paint_place(&self, painter: &Painter, waypoint: Waypoint) {
        let (run, middle, radius) = (
            self.deck.run,
            self.position(waypoint),
            self.radius_of(waypoint),
        );
        let is_ahead = self.ahead.contains(&waypoint);
        sign(
            painter,
            run.rules(),
            &waypoint.node(run).destination,
            middle,
            radius,
        );

        if waypoint.is_visited(run) {
            painter.circle_stroke(middle, radius + 2.0, (2.0, theme::ACCENT));
        } else if is_ahead && waypoint.row == run.route().len() {
            let pulse = (self.deck.seconds * 4.0).sin();
            painter.circle_stroke(middle, radius + 4.0 + pulse, (2.0, theme::TEXT));
        } else if !is_ahead {
            painter.circle_filled(middle, radius * 1.25, OUT_OF_REACH);
        }
    }

    fn paint_ship(&self, painter: &Painter) {
        let (rules, here) = (self.deck.run.rules(), Waypoint::here(self.deck.run));
        let lift = self.radius_of(here) + 2.0 * (self.deck.seconds * 2.0).sin();
        let frame = Rect::from_center_size(
            self.position(here) - vec2(0.0, lift),
            Vec2::splat(2.0 * self.radius),
        );
        models::portrait(
            painter,
            &models::of_ship(rules, self.deck.run.charter().ship),
            frame,
        );
    }
}

fn ahead(run: &Defense) -> Vec<Waypoint> {
    let mut found = vec![Waypoint::here(run)];
    let mut done = usize::from(run.phase() == Phase::Lost);
    while let Some(from) = found.get(done).copied() {
        let new: Vec<_> = from.onward(run).filter(|to| !found.contains(to)).collect();
        found.extend(new);
        done += 1;
    }
    found
}

/// Marks the corners of a place.
fn brackets(painter: &Painter, place: Rect, color: Color32) {
    for corner in [
        place.left_top(),
        place.right_top(),
        place.left_bottom(),
        place.right_bottom(),
    ] {
        let inner = corner.lerp(place.center(), 0.4);
        painter.line(
            vec![pos2(inner.x, corner.y), corner, pos2(corner.x, inner.y)],
            (2.0, color),
        );
    }
}
