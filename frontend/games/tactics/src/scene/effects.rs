//! What flies off a blow: rising words and bursts of sparks.

use std::f32::consts::TAU;

use egui::emath::easing;
use egui::{Color32, Painter, Pos2, Vec2};
use sameseed_ui::camera::Camera;
use sameseed_ui::lettering::{Lettering, Size};

use super::art::Art;

const WORD_SECONDS: f32 = 0.9;
const RISE_TILES: f32 = 0.6;
/// The last share of a word's life, in which it fades.
const FADING: f32 = 0.25;
const BURST_SECONDS: f32 = 0.4;
const BURST_TILES: f32 = 0.75;
const SPARKS: u8 = 9;

/// All that is in the air.
#[derive(Default)]
pub struct Effects {
    words: Vec<(Mote, String)>,
    bursts: Vec<Mote>,
}

struct Mote {
    spot: Pos2,
    color: Color32,
    /// How much of its life has passed, from 0 to 1.
    age: f32,
}

impl Effects {
    /// Sends a word up from a spot, in place of any that is there.
    pub fn say(&mut self, spot: Pos2, text: String, color: Color32) {
        self.words.retain(|(word, _)| word.spot != spot);
        self.words.push((
            Mote {
                spot,
                color,
                age: 0.0,
            },
            text,
        ));
    }

    /// Throws sparks from a spot.
    pub fn burst(&mut self, spot: Pos2, color: Color32) {
        self.bursts.push(Mote {
            spot,
            color,
            age: 0.0,
        });
    }

    /// Ages everything.
    pub fn advance(&mut self, seconds: f32) {
        let survives = |mote: &mut Mote, life_seconds: f32| {
            mote.age += seconds / life_seconds;
            mote.age < 1.0
        };
        self.words
            .retain_mut(|(word, _)| survives(word, WORD_SECONDS));
        self.bursts
            .retain_mut(|burst| survives(burst, BURST_SECONDS));
    }

    /// Draws everything.
    pub fn paint(&self, painter: &Painter, camera: &Camera) {
        let spark = Art::common(painter.ctx()).get("spark");
        for burst in &self.bursts {
            let spark = spark.silhouette(burst.color).faded(2.0 * (1.0 - burst.age));
            for index in 0..SPARKS {
                let way = Vec2::angled(TAU * f32::from(index) / f32::from(SPARKS));
                let spot = burst.spot + way * BURST_TILES * easing::cubic_out(burst.age);
                spark.paint(painter, camera.point(spot), camera.dot / 2.0);
            }
        }
        for (word, text) in &self.words {
            paint_word(painter, camera, word, text);
        }
    }
}

fn paint_word(painter: &Painter, camera: &Camera, word: &Mote, text: &str) {
    let is_figure = text.ends_with(|last: char| last.is_ascii_digit());
    let size = if is_figure {
        Size::Heading
    } else {
        Size::Label
    };
    let lettering = Lettering::new(painter.ctx(), text, size);
    let at = camera.point(word.spot - Vec2::Y * RISE_TILES * easing::cubic_out(word.age));
    let mut painter = painter.clone();
    painter.set_opacity((1.0 - word.age) / FADING);

    lettering.paint_outlined(&painter, at, word.color);
}
