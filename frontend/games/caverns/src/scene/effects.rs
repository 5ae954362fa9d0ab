//! What flies up from the cave for a moment: numbers, words, loot and sparks.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Pos2, Vec2, vec2};
use sameseed_ui::camera::Camera;
use sameseed_ui::lettering::{Lettering, Size};
use sameseed_ui::theme::GAP;

use super::art::Art;
use super::canvas::Canvas;

const CALLOUT_SECONDS: f32 = 1.1;
const CALLOUT_START_TILES: f32 = 0.7;
const CALLOUT_RISE_TILES: f32 = 0.9;
/// A new callout pushes an earlier one on the same spot at least this far up.
const CALLOUT_SPACING_TILES: f32 = 0.4;
const SPARK_SECONDS: f32 = 0.55;
const SPARK_TILES_PER_SECOND: f32 = 2.2;
const GRAVITY_TILES: f32 = 3.0;
/// A recording at top speed makes more than anyone could follow.
const MOST_CALLOUTS: usize = 10;
const MOST_BURSTS: usize = 12;

/// A picture by its family and key, as [`Art::keyed`] takes them.
pub type Icon = (&'static str, String);

/// Everything in the air.
#[derive(Default)]
pub struct Effects {
    callouts: Vec<Callout>,
    bursts: Vec<Burst>,
}

struct Callout {
    spot: Pos2,
    text: String,
    icon: Option<Icon>,
    color: Color32,
    age_seconds: f32,
    risen_tiles: f32,
}

struct Burst {
    spot: Pos2,
    color: Color32,
    sparks: u8,
    age_seconds: f32,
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
        let mut least_tiles = 0.0;
        for earlier in self
            .callouts
            .iter_mut()
            .rev()
            .filter(|earlier| earlier.spot == spot)
        {
            earlier.risen_tiles = earlier.risen_tiles.max(least_tiles + CALLOUT_SPACING_TILES);
            least_tiles = earlier.risen_tiles;
        }
        if self.callouts.len() == MOST_CALLOUTS {
            self.callouts.remove(0);
        }
        self.callouts.push(Callout {
            spot,
            text: text.into(),
            icon,
            color,
            age_seconds: 0.0,
            risen_tiles: 0.0,
        });
    }

    /// Throws sparks from a spot.
    pub fn burst(&mut self, spot: Pos2, color: Color32, sparks: u8) {
        if self.bursts.len() == MOST_BURSTS {
            self.bursts.remove(0);
        }
        self.bursts.push(Burst {
            spot,
            color,
            sparks,
            age_seconds: 0.0,
        });
    }

    /// Ages everything, and drops what has faded.
    pub fn advance(&mut self, seconds: f32) {
        self.callouts.retain_mut(|callout| {
            callout.age_seconds += seconds;
            callout.risen_tiles += seconds / CALLOUT_SECONDS * CALLOUT_RISE_TILES;
            callout.age_seconds < CALLOUT_SECONDS
        });
        self.bursts.retain_mut(|burst| {
            burst.age_seconds += seconds;
            burst.age_seconds < SPARK_SECONDS
        });
    }

    /// Draws the sparks into the cave.
    pub fn draw_sparks(&self, canvas: &mut Canvas) {
        for burst in &self.bursts {
            let age = burst.age_seconds;
            let color = burst.color.gamma_multiply(fade(age / SPARK_SECONDS));
            for spark in 0..burst.sparks {
                let heading =
                    Vec2::angled(TAU * f32::from(spark) / f32::from(burst.sparks) + burst.spot.x);
                let speed = SPARK_TILES_PER_SECOND * (0.4 + 0.3 * f32::from(spark % 3));
                let flown = heading * speed * age + vec2(0.0, (GRAVITY_TILES * age - 1.0) * age);
                canvas.speck(burst.spot + flown, f32::from(1 + spark % 2), color);
            }
        }
    }

    /// Draws the words over the cave.
    pub fn paint_callouts(&self, painter: &Painter, art: &Art, camera: &Camera) {
        for callout in &self.callouts {
            let mut painter = painter.clone();
            painter.set_opacity(fade(callout.age_seconds / CALLOUT_SECONDS));
            let at =
                camera.point(callout.spot - vec2(0.0, CALLOUT_START_TILES + callout.risen_tiles));
            let lettering = Lettering::new(painter.ctx(), &callout.text, Size::Label);

            let place = lettering.paint_outlined(&painter, at, callout.color);
            if let Some((family, key)) = &callout.icon {
                art.paint(
                    &painter,
                    art.keyed(family, key),
                    place.left_center() - vec2(3.0 * GAP, 0.0),
                    2.0,
                );
            }
        }
    }
}

/// Solid for most of a life, and then fading out.
fn fade(life: f32) -> f32 {
    ((1.0 - life) * 3.0).clamp(0.0, 1.0)
}
