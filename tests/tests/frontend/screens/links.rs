//! Codes and links, into the theatre and out of it.

use egui::Key;
use sameseed::bot_replay;
use sameseed_core::games::Tactics;
use sameseed_core::replay::{Header, MoveList, Replay};
use sameseed_core::tactics::Rules;
use sameseed_core::{Seed, Tick};
use sameseed_screens::place::Place;
use sameseed_screens::title::Title;

use super::rig::Rig;

fn climb() -> (Replay, String) {
    let replay = bot_replay::<Tactics>(Header::new::<Tactics>(Seed::from(2)), "default", Tick(150));
    let replay = replay.unwrap();
    let tools = sameseed_tests::games().of(replay.header()).unwrap().tools;
    (replay.clone(), tools.code(replay, &mut |_| true))
}

fn until_status(rig: &mut Rig, wanted: &str) {
    rig.run_until(wanted, |rig, _| rig.app.status().as_deref() == Some(wanted));
}

#[test]
fn a_link_opens_at_its_tick_and_is_copied_as_it_came() {
    let (_, code) = climb();
    let mut rig = Rig::with_settings("site = 'https://example.org/'", Title::new);
    let link = format!("https://example.org/#{code}&t=120");

    rig.app.go_to(Place::Code(link.clone()));
    until_status(&mut rig, "Watching, tick 120 of 150: Audited");
    assert_eq!(rig.app.place(), Place::Code(code));

    rig.press(&[Key::P, Key::O, Key::M]);
    rig.until_shown("on the clipboard");
    assert_eq!(rig.desk.0.take(), Some(link));

    rig.press(&[Key::Escape, Key::Num0]);
    until_status(&mut rig, "Playing, tick 1");
    assert_eq!(
        rig.app.place(),
        Place::Playing(rig.file("replays/tactics-2.replay"))
    );
}

#[test]
fn a_link_that_is_damaged_or_cannot_be_rebuilt_says_why() {
    let (replay, code) = climb();
    let moveless = MoveList::default()
        .into_code(
            &replay,
            &replay,
            &replay.header().rules.load::<Rules>().unwrap(),
        )
        .unwrap();
    let mut rig = Rig::new(Title::new);

    for (link, cause) in [
        (
            code[..code.len() - 5].to_owned(),
            "cut short by 5 characters",
        ),
        (moveless.to_string(), "do not fit its game at tick 2"),
    ] {
        rig.app.go_to(Place::Code(link));
        rig.until_shown(cause);
    }
}
