//! The scene with no window.

use egui::Key;
use sameseed_core::replay::Replay;
use sameseed_core::{Game, Playback, Side};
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
fn delete_is_heard_while_the_pointer_rests_on_another_design() {
    let game = &states()[0];
    let mut rig = Rig::<EvolutionFrontend>::new(game);
    rig.press(game, &[]);
    rig.press(game, &[Key::Num1]);
    let over_the_grid = egui::Event::PointerMoved(egui::pos2(200.0, 480.0));
    rig.pass(game, vec![over_the_grid], true);

    let shown = rig.press(game, &[Key::Delete]);
    assert!(
        game.grid().designs()[1..]
            .iter()
            .any(|other| shown.contains(&other.blueprint.name))
    );
    assert_eq!(
        rig.scene.command(game),
        Ok(Some(Command::Discard(Serial(1))))
    );
}

#[test]
fn a_sale_that_would_erase_another_design_names_it_and_is_asked_for_twice() {
    let mut game = states().swap_remove(0);
    let build = |tile| Command::Build(Serial(5), tile);
    let mut tiles = defense::World::tiles();
    let tile = tiles
        .find(|tile| game.check(Side::FIRST, &build(*tile)).is_ok())
        .unwrap();
    for command in [build(tile), Command::Discard(Serial(5))] {
        game.apply(Side::FIRST, &command, &mut Vec::new());
    }
    let (mut rig, erased) = (
        Rig::<EvolutionFrontend>::new(&game),
        &game.grid().designs()[0].blueprint.name,
    );

    let shown = rig.press(&game, &[Key::Tab, Key::Tab, Key::Delete]);
    assert!(
        shown.contains(&format!("Again, to erase {erased}")),
        "{shown}"
    );
    assert_eq!(rig.scene.command(&game), Ok(None));
    rig.press(&game, &[Key::Delete]);
    assert_eq!(rig.scene.command(&game), Ok(Some(Command::Sell(tile))));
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
