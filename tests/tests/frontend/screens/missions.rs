//! Breach's draft, campaign and puzzles, and picking them on the title screen.

use egui::Key;
use sameseed_core::Seed;
use sameseed_core::breach::Breach;
use sameseed_core::replay::Header;
use sameseed_screens::title::Title;

use super::rig::{self, Rig};

fn playing(options: &[(&str, &str)]) -> Rig {
    let mut header = Header::new::<Breach>(Seed::from(1));
    (options.iter()).for_each(|(name, value)| header.choose::<Breach>(name, value));
    Rig::new(|shell| rig::play(shell, header))
}

fn until_title(rig: &mut Rig, wanted: &str) -> String {
    rig.run_until(wanted, |rig, _| rig.app.title().contains(wanted))
}

#[test]
fn a_draft_says_why_a_recruit_or_an_empty_squad_is_refused() {
    let mut rig = playing(&[("opponent", "camper")]);
    until_title(&mut rig, "draft a squad");
    rig.press(&[Key::K, Key::Enter]);
    assert!(
        rig.until_shown("needs at least one unit")
            .contains("24 of 24 points left")
    );

    rig.press(&[Key::Num5; 4]);
    assert!(
        rig.until_shown("cost 28 points")
            .contains("3 of 24 points left")
    );
    rig.press(&[Key::Enter]);
    until_title(&mut rig, "plan turn 1");
}

#[test]
fn a_squad_that_withdraws_is_debriefed_and_is_there_in_the_next_draft() {
    let mut rig = playing(&[("mode", "campaign"), ("opponent", "camper")]);
    until_title(&mut rig, "draft a squad");
    rig.press(&[Key::K, Key::Num3, Key::Enter]);
    rig.until_shown("Red is ready");
    rig.press(&[Key::Q, Key::Y]);
    let debrief = rig.until_shown("The squad withdrew.");
    assert!(
        debrief.contains("Ash (sniper)") && debrief.contains("1 of the 3"),
        "{debrief}"
    );

    rig.press(&[Key::Enter]);
    assert!(
        rig.until_shown("of 23 points left")
            .contains("Ash (sniper)")
    );
}

#[test]
fn a_puzzle_that_is_given_up_shows_its_solution_and_then_its_ending() {
    let mut rig = playing(&[("mode", "puzzles"), ("puzzle", "1")]);
    rig.until_shown("does not do it yet");
    rig.press(&[Key::Enter]);
    rig.until_shown("no second try");
    rig.press(&[Key::Y]);
    until_title(&mut rig, "watching turn 1");
    rig.press(&[Key::Enter]);
    rig.until_shown("That was of grade 1");

    rig.press(&[Key::R]);
    until_title(&mut rig, "watching turn 1");
    rig.press(&[Key::Enter]);
    rig.until_shown("That was of grade 1");
    rig.press(&[Key::Enter]);
    rig.until_shown("You solved 0 of 1 puzzle.");
}

#[test]
fn picking_the_campaign_drops_the_options_that_it_does_not_take() {
    let mut rig = Rig::new(Title::new);
    rig.press(&[Key::Tab, Key::Num5, Key::L, Key::Num2, Key::Num3, Key::Num1]);
    assert_eq!(
        rig.until_shown("Twelve missions")
            .matches("settles this")
            .count(),
        3
    );

    rig.press(&[Key::Enter]);
    rig.until_shown("Ash (");
}
