//! The scene with no window.

use egui::Key;
use sameseed_core::Playback;
use sameseed_core::replay::Replay;
use sameseed_screens::scene_rig::Rig;
use sameseed_tools::analysis::Analysis;

use super::*;
use crate::EvolutionFrontend;

/// The demo at the start of each building phase, and at its end.
fn states() -> Vec<Evolution> {
    let mut playback = Playback::<Evolution>::new(
        Replay::from_bytes(crate::EvolutionFrontend::DEMO.unwrap()).unwrap(),
    )
    .unwrap();
    let mut states = Vec::new();
    while let Some(step) = playback.step_verified(&mut Vec::new()).unwrap() {
        states.extend(
            matches!(step, Step::Content(Content::Brood(_)))
                .then(|| playback.simulation().state().clone()),
        );
    }
    states.push(playback.simulation().state().clone());
    states
}

#[test]
fn the_keys_reach_every_design_whose_card_names_its_parents() {
    let states = states();
    let game = &states[states.len() - 2];
    let mut rig = Rig::<EvolutionFrontend>::new(game);

    for (slot, design) in game.grid().designs().iter().enumerate() {
        let shown = rig.press(game, &[sameseed_ui::keys::DIGITS[slot / 4]]);
        assert!(shown.contains(&design.blueprint.name), "{slot}: {shown}");
        if let sameseed_core::evolution::Origin::Bred { parents, .. } = design.origin {
            assert!(
                parents
                    .iter()
                    .all(|(serial, _)| shown.contains(&format!(" {serial}"))),
                "{shown}"
            );
        }
    }
    rig.press(game, &[Key::Delete]);
    assert_eq!(
        rig.scene.command(game),
        Ok(Some(Command::Discard(game.grid().designs()[15].serial)))
    );
}

#[test]
fn the_laboratory_stops_the_clock_goes_through_every_wave_and_exports() {
    let game = &states().pop().unwrap();
    let mut rig = Rig::<EvolutionFrontend>::new(game);
    rig.scene.encore(game);
    assert!(rig.scene.epilogue(game).is_none());
    assert_eq!(rig.scene.clock_speed(), 0.0);

    for experiment in game.experiments().iter().rev() {
        let shown = rig.press(game, &[Key::ArrowRight, Key::ArrowDown]);
        assert!(
            shown.contains(&crate::weakness::sentence(experiment)),
            "{shown}"
        );
        rig.press(game, &[Key::Q]);
    }
    rig.press(game, &[Key::X, Key::Escape]);
    assert_eq!(
        rig.scene.take_table().unwrap().csv,
        table::chromosomes(game)
    );
    assert_eq!(rig.scene.clock_speed(), 1.0);
}
