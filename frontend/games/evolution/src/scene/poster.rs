//! The picture of Evolution behind the title screen: the last wave of its demo, over and over.

use egui::{Painter, Pos2, Rect};
use sameseed_core::Playback;
use sameseed_core::defense::Battle;
use sameseed_core::evolution::{Evolution, Looks, Phase};
use sameseed_core::replay::Replay;
use sameseed_defense::scene::models;
use sameseed_defense::scene::poster::{EMBLEM, Poster};
use sameseed_tools::analysis::Analysis;

use super::anatomy;
use crate::EvolutionFrontend;

/// Fills `frame`, with the towers around the point `focus`.
pub fn paint(painter: &Painter, frame: Rect, focus: Pos2, seconds: f32) {
    anatomy::install();
    Poster {
        name: "evolution",
        stage,
    }
    .paint(painter, frame, focus, seconds);
}

/// Draws the game's emblem around a point.
pub fn emblem(painter: &Painter, center: Pos2) {
    models::portrait(
        painter,
        &anatomy::model(Looks::Creep([5, 2, 3, 4])),
        Rect::from_center_size(center, EMBLEM),
    );
}

fn stage() -> Option<Battle> {
    let mut playback =
        Playback::<Evolution>::new(Replay::from_bytes(EvolutionFrontend::DEMO?).ok()?).ok()?;
    loop {
        playback.step(&mut Vec::new()).ok()??;
        let game = playback.simulation().state();
        if game.phase() == Phase::Wave && game.battle()?.waves_begun() == game.terms().last_wave {
            return game.battle().cloned();
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_demo_comes_to_its_last_wave_with_something_built() {
        assert!(super::stage().unwrap().devices().len() > 3);
    }
}
