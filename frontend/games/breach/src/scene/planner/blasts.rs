//! The overlay of where the enemy's explosives can reach in this turn.

use std::collections::BTreeSet;

use egui::{Context, Rect, Vec2};
use sameseed_ai::breach::{SQUARE, blast_reach};
use sameseed_core::breach::{Spot, View, other};
use sameseed_ui::jobs::Wanted;

use crate::scene::measure::place;
use crate::scene::palette;
use crate::scene::picture::pen::Pen;

/// The squares in reach, once they have been asked for.
#[derive(Default)]
pub struct Blasts {
    pub is_on: bool,
    reach: Wanted<BTreeSet<Spot>>,
}

impl Blasts {
    /// Hatches the ground in reach, and draws a line round it.
    pub fn paint(&mut self, context: &Context, pen: &mut Pen, view: &View) {
        let work = |view: &View| blast_reach(&view.field, other(view.side));
        let Some(reach) = self
            .is_on
            .then(|| self.reach.get(context, view, work))
            .flatten()
        else {
            return;
        };
        for square in reach {
            let (place, [x, y]) = (
                Rect::from_center_size(place(*square), Vec2::splat(SQUARE as f32)),
                square.parts(),
            );
            pen.line(
                &[place.left_bottom(), place.right_top()],
                1.0,
                palette::BLAST.gamma_multiply(0.35),
            );
            for (beyond, edge) in [
                (
                    Spot::new(x, y - SQUARE),
                    [place.left_top(), place.right_top()],
                ),
                (
                    Spot::new(x, y + SQUARE),
                    [place.left_bottom(), place.right_bottom()],
                ),
                (
                    Spot::new(x - SQUARE, y),
                    [place.left_top(), place.left_bottom()],
                ),
                (
                    Spot::new(x + SQUARE, y),
                    [place.right_top(), place.right_bottom()],
                ),
            ] {
                if !reach.contains(&beyond) {
                    pen.line(&edge, 1.4, palette::BLAST);
                }
            }
        }
    }
}
