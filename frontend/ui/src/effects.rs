//! What flies off a blow, in any game: words that float up, and sparks.
//!
//! They move the same everywhere. Each game draws a spark, and any picture beside a word, in its own style.

use std::f32::consts::TAU;
use std::hash::Hash;

use egui::emath::easing::cubic_out;
use egui::{Color32, Painter, Pos2, Rect, Vec2};

use crate::lettering::{Lettering, Size};
use crate::motion::Fading;
use crate::noise::signed_noise;

const RISE_POINTS: f32 = 28.0;
/// The space between two words over one place.
const LEADING_POINTS: f32 = 2.0;
/// The last share of a life, in which it fades.
const FADING: f32 = 0.3;
const BURST_SECONDS: f32 = 0.5;
/// How much nearer or further than the rest a spark may fly.
const SPARK_SPREAD: f32 = 0.35;

/// Words that float up from a place of type `P`. The `tag` is the game's own.
pub struct Word<P, T = ()> {
    /// Where they start.
    pub at: P,
    /// What they say.
    pub text: String,
    /// Their colour.
    pub color: Color32,
    /// Their size.
    pub size: Size,
    /// What the game needs to draw a picture beside them, or to add to them.
    pub tag: T,
}

/// The words that are in the air.
pub type Words<P, T = ()> = Fading<Word<P, T>>;

impl<P: Copy + PartialEq, T> Words<P, T> {
    /// Draws them, each over any later ones from the same place. `point` says where a place appears.
    /// `decorate` is given each with the room that it took and its opacity.
    pub fn paint(
        &self,
        painter: &Painter,
        point: impl Fn(P) -> Pos2,
        mut decorate: impl FnMut(&T, Rect, f32),
    ) {
        let mut tops: Vec<(P, f32)> = Vec::new();
        for (word, age) in self.iter().rev() {
            let lettering = Lettering::new(painter.ctx(), &word.text, word.size);
            let mut at = point(word.at) - Vec2::Y * rise_points(age);
            if let Some((_, top)) = tops.iter().rfind(|(place, _)| *place == word.at) {
                at.y = at.y.min(top - LEADING_POINTS - lettering.size().y / 2.0);
            }

            let mut painter = painter.clone();
            painter.set_opacity(opacity(age));
            let room = lettering.paint_outlined(&painter, at, word.color);
            decorate(&word.tag, room, opacity(age));
            tops.push((word.at, room.top()));
        }
    }
}

/// How far words have floated up at an age from 0 to 1.
pub fn rise_points(age: f32) -> f32 {
    RISE_POINTS * cubic_out(age)
}

/// Solid for most of a life, and then fading out.
fn opacity(age: f32) -> f32 {
    ((1.0 - age) / FADING).clamp(0.0, 1.0)
}

/// One spark of a burst, at some moment.
#[derive(Clone, Copy)]
pub struct Spark {
    /// Its place among the others.
    pub nth: u8,
    /// How far it has flown over the ground. At the end that is about 1.
    pub offset: Vec2,
    /// How high it has hopped. Half way, that is about 1.
    pub hop: f32,
    /// How much of its life has passed, from 0 to 1.
    pub age: f32,
    /// Its colour, as faded as it now is.
    pub color: Color32,
}

/// The sparks of one burst at an age from 0 to 1. Each seed scatters them differently.
pub fn burst(
    seed: impl Hash + Copy,
    count: u8,
    color: Color32,
    age: f32,
) -> impl Iterator<Item = Spark> {
    (0..count).map(move |nth| {
        let [aside, further, higher] = [0_u8, 1, 2].map(|axis| signed_noise((seed, nth, axis)));
        let way = Vec2::angled((f32::from(nth) + aside / 2.0) / f32::from(count) * TAU);
        Spark {
            nth,
            offset: way * (1.0 + further * SPARK_SPREAD) * cubic_out(age),
            hop: 4.0 * age * (1.0 - age) * (1.0 + higher * SPARK_SPREAD),
            age,
            color: color.gamma_multiply(opacity(age)),
        }
    })
}

/// The bursts that are in the air, each at a place of type `P`.
pub struct Sparks<P> {
    bursts: Fading<Burst<P>>,
    /// How many there have been, which makes each one differ.
    count: u32,
}

struct Burst<P> {
    at: P,
    color: Color32,
    sparks: u8,
    seed: u32,
}

impl<P: Copy> Sparks<P> {
    /// With room for some bursts.
    pub const fn new(most: usize) -> Self {
        Self {
            bursts: Fading::new(most),
            count: 0,
        }
    }

    /// Throws some sparks from a place.
    pub fn throw(&mut self, at: P, color: Color32, sparks: u8) {
        self.count = self.count.wrapping_add(1);
        self.bursts.add(
            Burst {
                at,
                color,
                sparks,
                seed: self.count,
            },
            BURST_SECONDS,
        );
    }

    /// Ages them all.
    pub fn advance(&mut self, seconds: f32) {
        self.bursts.advance(seconds);
    }

    /// Every spark, with the place that it was thrown from.
    pub fn iter(&self) -> impl Iterator<Item = (P, Spark)> {
        self.bursts.iter().flat_map(|(thrown, age)| {
            burst(thrown.seed, thrown.sparks, thrown.color, age).map(|spark| (thrown.at, spark))
        })
    }
}

#[cfg(test)]
mod tests {
    use egui::{Context, RawInput, pos2};

    use super::*;

    #[test]
    fn words_from_one_place_never_cover_each_other() {
        let mut words = Words::new(9);
        for (tag, size) in [Size::Label, Size::Heading, Size::Caption]
            .into_iter()
            .enumerate()
        {
            words.add(
                Word {
                    at: pos2(99.0, 300.0),
                    text: "12".into(),
                    color: Color32::RED,
                    size,
                    tag,
                },
                1.0,
            );
            words.advance(0.01);
        }

        let mut rooms = [Rect::NOTHING; 3];
        let paint = |ui: &mut egui::Ui| {
            words.paint(ui.painter(), |at| at, |tag, room, _| rooms[*tag] = room)
        };
        Context::default()
            .run_ui(RawInput::default(), paint)
            .textures_delta
            .clear();
        assert!(
            rooms.is_sorted_by(|older, newer| older.is_positive() && older.bottom() <= newer.top()),
            "{rooms:?}"
        );
    }
}
