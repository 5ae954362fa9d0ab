//! What flies off a blow: rising words and bursts of sparks.

use egui::{Color32, Painter, Pos2};
use sameseed_ui::camera::TileView;
use sameseed_ui::effects::{Sparks, Word, Words};
use sameseed_ui::lettering::Size;

use super::art::Art;

const WORD_SECONDS: f32 = 0.9;
const BURST_TILES: f32 = 0.75;
const SPARKS: u8 = 9;
const MOST_OF_EACH: usize = 16;

/// All that is in the air.
pub struct Effects {
    words: Words<Pos2>,
    sparks: Sparks<Pos2>,
}

impl Default for Effects {
    fn default() -> Self {
        Self {
            words: Words::new(MOST_OF_EACH),
            sparks: Sparks::new(MOST_OF_EACH),
        }
    }
}

impl Effects {
    /// Sends a word up from a spot. A figure is larger.
    pub fn say(&mut self, at: Pos2, text: String, color: Color32) {
        let size = match text.ends_with(|last: char| last.is_ascii_digit()) {
            true => Size::Heading,
            false => Size::Label,
        };
        self.words.add(
            Word {
                at,
                text,
                color,
                size,
                tag: (),
            },
            WORD_SECONDS,
        );
    }

    /// Throws sparks from a spot.
    pub fn burst(&mut self, spot: Pos2, color: Color32) {
        self.sparks.throw(spot, color, SPARKS);
    }

    /// Ages everything.
    pub fn advance(&mut self, seconds: f32) {
        self.words.advance(seconds);
        self.sparks.advance(seconds);
    }

    /// Draws everything.
    pub fn paint(&self, painter: &Painter, camera: &TileView) {
        let sprite = Art::common(painter.ctx()).get("spark");
        for (spot, spark) in self.sparks.iter() {
            let at = camera.point(spot + spark.offset * BURST_TILES);
            sprite
                .silhouette(spark.color)
                .paint(painter, at, camera.dot / 2.0);
        }
        self.words
            .paint(painter, |spot| camera.point(spot), |(), _, _| {});
    }
}
