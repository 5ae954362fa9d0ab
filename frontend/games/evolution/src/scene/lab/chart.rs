//! Every candidate of a brood, by generation: the points that those which got through needed, and
//! the fitness of all.

use std::cmp::Reverse;

use egui::{Align2, Color32, FontId, Id, Key, Pos2, Rect, Sense, Shape, Ui, Vec2, vec2};
use sameseed_core::evolution::{Brood, Candidate, Experiment, Fitness, Rung};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, keys, panels};

use crate::scene::wording;

const AXIS_WIDTH: f32 = 52.0;
const FOOT_HEIGHT: f32 = 44.0;
const HEADING_HEIGHT: f32 = 26.0;
const POINTS_SHARE: f32 = 0.55;
const DOT_POINTS: f32 = 3.2;
const PICK_POINTS: f32 = 12.0;
const LABEL_TEXT: f32 = 12.0;
/// Generations are numbered no closer together than this.
const NUMBER_POINTS: f32 = 22.0;
/// A generation's candidates are spread over this share of its width, so that equals are all seen.
const SPREAD: f32 = 0.6;

/// A candidate's place in a brood.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Spot {
    generation: usize,
    nth: usize,
}

impl Spot {
    pub fn candidate(self, brood: &Brood) -> Candidate {
        brood.generations[self.generation][self.nth]
    }

    /// The next candidate that beat this one, or else the chosen one, and after that the first.
    pub fn next_on_tour(self, brood: &Brood) -> Self {
        let now = self.candidate(brood);
        if now == brood.chosen {
            return Self::default();
        }
        let mut later = spots(brood).skip_while(|(spot, _)| *spot != self);
        let better =
            later.find(|(_, other)| other.fitness.breaks_through() && other.rung < now.rung);
        let next = better.or_else(|| spots(brood).find(|(_, other)| *other == brood.chosen));
        next.map(|(spot, _)| spot).unwrap_or_default()
    }

    /// Where the arrow keys lead, if any is pressed. A generation is entered at its best.
    fn after_keys(self, ui: &Ui, brood: &Brood) -> Option<Self> {
        let [left, right] =
            [Key::ArrowLeft, Key::ArrowRight].map(|key| usize::from(keys::repeated(ui, key)));
        let generation = (self.generation + right)
            .saturating_sub(left)
            .min(brood.generations.len() - 1);
        let candidates = &brood.generations[generation];
        let best = (0..candidates.len()).max_by_key(|nth| {
            let Candidate { rung, fitness, .. } = candidates[*nth];
            (fitness.breaks_through(), Reverse(rung), fitness)
        });
        let nth = if generation == self.generation {
            keys::step_through(ui, self.nth, candidates.len())
        } else {
            best?
        };
        Some(Self { generation, nth }).filter(|spot| *spot != self)
    }
}

fn spots(brood: &Brood) -> impl Iterator<Item = (Spot, Candidate)> {
    brood
        .generations
        .iter()
        .enumerate()
        .flat_map(|(generation, candidates)| {
            (candidates.iter().enumerate())
                .map(move |(nth, candidate)| (Spot { generation, nth }, *candidate))
        })
}

/// One of the two plots.
struct Plot<'a> {
    brood: &'a Brood,
    place: Rect,
}

impl<'a> Plot<'a> {
    /// Draws its title, and a line at the foot, the middle and the top, with the `labels` of each.
    fn new(ui: &mut Ui, brood: &'a Brood, room: Rect, title: &str, labels: [String; 3]) -> Self {
        panels::section(&mut panels::region(ui, title, room), title);
        let place = Rect::from_min_max(
            room.min + vec2(AXIS_WIDTH, HEADING_HEIGHT + GAP / 2.0),
            room.max - Vec2::Y * 2.0 * GAP,
        );
        for (share, label) in [0.0, 0.5, 1.0].into_iter().zip(labels) {
            let start = place.lerp_inside(vec2(0.0, 1.0 - share));
            ui.painter()
                .hline(place.x_range(), start.y, (1.0, theme::RAISED));
            write(
                ui,
                start - Vec2::X * GAP / 2.0,
                Align2::RIGHT_CENTER,
                &label,
            );
        }
        Self { brood, place }
    }

    /// The point that is so many generations along, and some share of the way up.
    fn point(&self, generations: f32, share: f32) -> Pos2 {
        self.place.lerp_inside(vec2(
            generations / self.brood.generations.len() as f32,
            1.0 - share,
        ))
    }

    fn dot(&self, spot: Spot, share: f32) -> Pos2 {
        let across = (spot.nth as f32 + 0.5) / self.brood.generations[spot.generation].len() as f32;
        self.point(
            spot.generation as f32 + 0.5 + (across - 0.5) * SPREAD,
            share,
        )
    }

    /// Draws a line through a share for each generation.
    fn line(&self, ui: &Ui, shares: impl Iterator<Item = f32>, color: Color32) {
        let points = shares
            .enumerate()
            .map(|(generation, share)| self.point(generation as f32 + 0.5, share));
        ui.painter()
            .add(Shape::line(points.collect(), (2.0, color)));
    }

    fn number_generations(&self, ui: &Ui) {
        let count = self.brood.generations.len();
        let every = (NUMBER_POINTS * count as f32 / self.place.width()).ceil() as usize;
        let below = |generations| self.point(generations, 0.0) + Vec2::Y * GAP / 2.0;
        for generation in (0..count).step_by(every.max(1)) {
            write(
                ui,
                below(generation as f32 + 0.5),
                Align2::CENTER_TOP,
                &(generation + 1).to_string(),
            );
        }
    }
}

fn write(ui: &Ui, at: Pos2, anchor: Align2, text: &str) -> Rect {
    ui.painter().text(
        at,
        anchor,
        text,
        FontId::proportional(LABEL_TEXT),
        theme::FAINT,
    )
}

/// Fills a panel, and gives the candidate that is asked for instead of the `current` one.
pub fn show(ui: &mut Ui, experiment: &Experiment, current: Spot) -> Option<Spot> {
    let (brood, room) = (&experiment.brood, ui.max_rect());
    let (plots, foot) = room.split_top_bottom_at_y(room.bottom() - FOOT_HEIGHT + 1.5 * GAP);
    let (upper, lower) = plots.split_top_bottom_at_fraction(POINTS_SHARE);
    let mut dots = points_needed(ui, experiment, upper);
    dots.extend(fitness(ui, brood, lower));
    legend(ui, foot);

    let response = ui.interact(plots, Id::unique("candidates"), Sense::CLICK);
    let nearest = response.hover_pos().and_then(|pointer| {
        let distances = dots.iter().map(|(spot, at)| (at.distance(pointer), *spot));
        distances
            .filter(|(distance, _)| *distance < PICK_POINTS)
            .min_by(|one, other| one.0.total_cmp(&other.0))
    });
    let pointed = nearest.map(|(_, spot)| spot);

    for (spot, at) in dots {
        let candidate = spot.candidate(brood);
        let color = match candidate.fitness.breaks_through() {
            _ if candidate == brood.chosen => theme::ACCENT,
            true => theme::BAD,
            false => theme::COOL,
        };
        ui.painter().circle_filled(at, DOT_POINTS, color);
        if spot == current || Some(spot) == pointed {
            ui.painter().circle_stroke(
                at,
                2.2 * DOT_POINTS,
                (
                    1.5,
                    if spot == current {
                        theme::TEXT
                    } else {
                        theme::MUTED
                    },
                ),
            );
        }
    }
    pointed
        .filter(|_| button::used(ui, &response, None))
        .or_else(|| current.after_keys(ui, brood))
}

/// Rungs are evenly spaced, so the scale of points is logarithmic.
fn points_needed(ui: &mut Ui, experiment: &Experiment, room: Rect) -> Vec<(Spot, Pos2)> {
    let brood = &experiment.brood;
    let through = || spots(brood).filter(|(_, candidate)| candidate.fitness.breaks_through());
    let lowest = through()
        .map(|(_, candidate)| candidate.rung.0)
        .min()
        .unwrap_or(brood.chosen.rung.0);
    let half = through()
        .map(|(_, candidate)| (candidate.rung.0 - lowest).div_ceil(2))
        .max()
        .unwrap_or(0)
        .max(1);
    let share = |rung: Rung| f32::from(rung.0 - lowest) / (2.0 * f32::from(half));

    let label = |halves: u8| {
        wording::points(
            Rung(lowest.saturating_add(half.saturating_mul(halves)))
                .points(experiment.ground.rules()),
        )
    };
    let plot = Plot::new(ui, brood, room, "Points needed", [0, 1, 2].map(label));
    let best_by = |generation| {
        through()
            .filter(|(spot, _)| spot.generation <= generation)
            .map(|(_, candidate)| candidate.rung)
            .min()
    };
    plot.line(
        ui,
        (0..brood.generations.len()).map_while(best_by).map(share),
        theme::ACCENT,
    );
    through()
        .map(|(spot, candidate)| (spot, plot.dot(spot, share(candidate.rung))))
        .collect()
}

fn fitness(ui: &mut Ui, brood: &Brood, room: Rect) -> Vec<(Spot, Pos2)> {
    let share = |candidate: &Candidate| {
        f32::from(candidate.fitness.min(Fitness::ONE).0) / f32::from(Fitness::ONE.0)
    };
    let plot = Plot::new(
        ui,
        brood,
        room,
        "Fitness by generation",
        ["0", "0.5", "through"].map(String::from),
    );
    let mean = |candidates: &Vec<Candidate>| {
        candidates.iter().map(share).sum::<f32>() / candidates.len() as f32
    };
    plot.line(ui, brood.generations.iter().map(mean), theme::FAINT);
    plot.number_generations(ui);
    spots(brood)
        .map(|(spot, candidate)| (spot, plot.dot(spot, share(&candidate))))
        .collect()
}

fn legend(ui: &mut Ui, place: Rect) {
    let mut at = place.left_top() + vec2(DOT_POINTS, GAP);
    for (meaning, color, is_line) in [
        ("Got through", theme::BAD, false),
        ("Stopped", theme::COOL, false),
        ("Chosen", theme::ACCENT, false),
        ("Best so far", theme::ACCENT, true),
        ("Mean", theme::FAINT, true),
    ] {
        match is_line {
            true => ui.painter().hline(
                at.x - DOT_POINTS..=at.x + 2.0 * DOT_POINTS,
                at.y,
                (2.0, color),
            ),
            false => ui.painter().circle_filled(at, DOT_POINTS, color),
        };
        at.x = write(ui, at + Vec2::X * GAP, Align2::LEFT_CENTER, meaning).right() + 1.5 * GAP;
    }
    let text = "Click a dot, or use the arrows, to watch that candidate.";
    write(
        ui,
        place.left_top() + Vec2::Y * 3.0 * GAP,
        Align2::LEFT_CENTER,
        text,
    );
}
