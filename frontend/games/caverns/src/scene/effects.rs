//! What flies up from the cave for a moment: numbers, words, loot and sparks.

use egui::{Color32, Painter, Pos2, vec2};
use sameseed_ui::camera::TileView;
use sameseed_ui::effects::{Sparks, Word, Words};
use sameseed_ui::lettering::Size;
use sameseed_ui::theme::GAP;

use super::art::Art;
use super::canvas::Canvas;
use crate::lore::almanac::Picture;

const WORD_SECONDS: f32 = 1.1;
const WORD_START_TILES: f32 = 0.8;
const SPARK_REACH_TILES: f32 = 0.8;
const SPARK_HOP_TILES: f32 = 0.25;
const MOST_WORDS: usize = 10;
const MOST_BURSTS: usize = 40;
const FLIGHT_SECONDS: f32 = 0.22;
const FLIGHT_ARC_TILES: f32 = 0.5;

/// Everything in the air.
pub struct Effects {
    words: Words<Pos2, Option<Picture>>,
    pub sparks: Sparks<Pos2>,
    missiles: Vec<Missile>,
}

/// Something thrown or shot.
struct Missile {
    picture: Picture,
    ends: [Pos2; 2],
    /// From 0 to 1.
    flown: f32,
}

impl Default for Effects {
    fn default() -> Self {
        Self {
            words: Words::new(MOST_WORDS),
            sparks: Sparks::new(MOST_BURSTS),
            missiles: Vec::new(),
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
        icon: Option<Picture>,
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

    /// Throws a picture from one spot to another.
    pub fn throw(&mut self, picture: Picture, ends: [Pos2; 2]) {
        self.missiles.push(Missile {
            picture,
            ends,
            flown: 0.0,
        });
    }

    /// Ages everything, and drops what has faded.
    pub fn advance(&mut self, seconds: f32) {
        self.words.advance(seconds);
        self.sparks.advance(seconds);
        self.missiles
            .iter_mut()
            .for_each(|it| it.flown += seconds / FLIGHT_SECONDS);
        self.missiles.retain(|missile| missile.flown < 1.0);
    }

    /// Draws the missiles and the sparks into the cave.
    pub fn draw_sparks(&self, canvas: &mut Canvas) {
        for Missile {
            picture,
            ends,
            flown,
        } in &self.missiles
        {
            let arc = vec2(0.0, 4.0 * FLIGHT_ARC_TILES * flown * (1.0 - flown));
            canvas.stamp(
                canvas.art.picture(picture),
                ends[0].lerp(ends[1], *flown) - arc,
                Color32::WHITE,
            );
        }
        for (spot, spark) in self.sparks.iter() {
            let flown = spark.offset * SPARK_REACH_TILES - vec2(0.0, spark.hop * SPARK_HOP_TILES);
            canvas.speck(spot + flown, f32::from(1 + spark.nth % 2), spark.color);
        }
    }

    /// Draws the words over the cave.
    pub fn paint_words(&self, painter: &Painter, art: &Art, camera: &TileView) {
        let paint_icon = |icon: &Option<Picture>, room: egui::Rect, opacity| {
            if let Some(icon) = icon {
                let mut painter = painter.clone();
                painter.set_opacity(opacity);
                art.paint(
                    &painter,
                    art.picture(icon),
                    room.left_center() - vec2(3.0 * GAP, 0.0),
                    2.0,
                );
            }
        };
        self.words
            .paint(painter, |spot| camera.point(spot), paint_icon);
    }
}
