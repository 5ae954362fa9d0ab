//! What flies up from the cave for a moment: numbers, words, loot and sparks.

use egui::{Color32, Painter, Pos2, vec2};
use sameseed_ui::camera::TileView;
use sameseed_ui::effects::{Sparks, Word, Words};
use sameseed_ui::lettering::Size;
use sameseed_ui::theme::GAP;

use super::art::Art;
use super::canvas::Canvas;

const WORD_SECONDS: f32 = 1.1;
const WORD_START_TILES: f32 = 0.8;
const SPARK_REACH_TILES: f32 = 0.8;
const SPARK_HOP_TILES: f32 = 0.25;
const MOST_WORDS: usize = 10;
const MOST_BURSTS: usize = 12;

/// A picture by its family and key, as [`Art::keyed`] takes them.
pub type Icon = (&'static str, String);

/// Everything in the air.
pub struct Effects {
    words: Words<Pos2, Option<Icon>>,
    pub sparks: Sparks<Pos2>,
}

impl Default for Effects {
    fn default() -> Self {
        Self {
            words: Words::new(MOST_WORDS),
            sparks: Sparks::new(MOST_BURSTS),
        }
    }
}

impl Effects {
    /// Floats some words up from a spot.
    pub fn say(&mut self, spot: Pos2, text: impl Into<String>, color: Color32) {
        self.show_off(spot, None, text, color);
    }

    /// Floats some words up from a spot, with a picture before them.
    pub fn show_off(
        &mut self,
        spot: Pos2,
        icon: Option<Icon>,
        text: impl Into<String>,
        color: Color32,
    ) {
        let (at, text) = (spot - vec2(0.0, WORD_START_TILES), text.into());
        self.words.add(
            Word {
                at,
                text,
                color,
                size: Size::Label,
                tag: icon,
            },
            WORD_SECONDS,
        );
    }

    /// Ages everything, and drops what has faded.
    pub fn advance(&mut self, seconds: f32) {
        self.words.advance(seconds);
        self.sparks.advance(seconds);
    }

    /// Draws the sparks into the cave.
    pub fn draw_sparks(&self, canvas: &mut Canvas) {
        for (spot, spark) in self.sparks.iter() {
            let flown = spark.offset * SPARK_REACH_TILES - vec2(0.0, spark.hop * SPARK_HOP_TILES);
            canvas.speck(spot + flown, f32::from(1 + spark.nth % 2), spark.color);
        }
    }

    /// Draws the words over the cave.
    pub fn paint_words(&self, painter: &Painter, art: &Art, camera: &TileView) {
        let paint_icon = |icon: &Option<Icon>, room: egui::Rect, opacity| {
            if let Some((family, key)) = icon {
                let mut painter = painter.clone();
                painter.set_opacity(opacity);
                art.paint(
                    &painter,
                    art.keyed(family, key),
                    room.left_center() - vec2(3.0 * GAP, 0.0),
                    2.0,
                );
            }
        };
        self.words
            .paint(painter, |spot| camera.point(spot), paint_icon);
    }
}
