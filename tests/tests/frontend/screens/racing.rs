//! Two friends: one plays a daily and sends it, and the other races it and replies.

use std::fs;

use egui::{Event, Key};
use sameseed_core::Tick;
use sameseed_core::replay::{Day, Replay};
use sameseed_screens::place::Place;
use sameseed_screens::profile::Profile;
use sameseed_screens::title::Title;
use sameseed_session::calendar;

use super::rig::Rig;

fn until_status(rig: &mut Rig, wanted: &str) {
    rig.run_until(wanted, |rig, _| {
        rig.app
            .status()
            .is_some_and(|status| status.starts_with(wanted))
    });
}

/// Concedes today's match of Breach, which is on the screen or about to be, and gives the ending's text.
fn concede(rig: &mut Rig) -> String {
    let reach = |rig: &mut Rig, title: &str, tick: char| {
        rig.run_until(title, |rig, _| {
            rig.app.title().contains(title) && rig.app.status().unwrap().ends_with(tick)
        });
    };
    reach(rig, "draft a squad", '2');
    rig.press(&[Key::Enter]);
    reach(rig, "plan turn 1", '4');
    rig.press(&[Key::Q, Key::Y]);
    rig.until("par", |shown| {
        shown.contains("Your best") && !shown.contains("The bot is playing")
    })
}

fn copied(rig: &mut Rig) -> String {
    rig.run_until("a copy", |rig, _| rig.desk.0.borrow().is_some());
    rig.desk.0.take().unwrap()
}

fn library(rig: &Rig) -> Vec<String> {
    let files = fs::read_dir(rig.file("replays"))
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut names = Vec::from_iter(files.filter(|name| name.ends_with(".replay")));
    names.sort();
    names
}

#[test]
fn a_daily_is_played_sent_raced_and_answered() {
    let mut ada = Rig::new(Title::new);
    ada.press(&[Key::Num5]);
    assert!(concede(&mut ada).contains("Green conceded."));
    ada.press(&[Key::P]);
    ada.until_shown("You may leave it empty");
    ada.pass(vec![Event::Text("Ada".into())]);
    ada.press(&[Key::Enter]);
    let message = copied(&mut ada);
    let day = calendar::in_words(calendar::today());
    assert!(
        message.starts_with(&format!("Sameseed Breach: Daily of {day}\n0 (par ")),
        "{message}"
    );
    assert!(
        message.contains(", first attempt\nsameseed-r2-"),
        "{message}"
    );

    let mut bo = Rig::with_settings("player = 'Bo'", Title::new);
    for _ in 0..2 {
        bo.app.go_to(Place::Code(message.clone()));
        bo.until_shown("Ada scored");
        until_status(&mut bo, "Race it or watch, tick 0 of 5: Audited");
    }
    bo.press(&[Key::Enter]);
    bo.until_shown("Ada scored 0  ·");
    assert!(concede(&mut bo).contains("Ada scored just the same."));
    let name = format!("breach-daily-{}.replay", calendar::iso(calendar::today()));
    assert_eq!(library(&bo), [name.clone(), format!("received.{name}")]);

    bo.press(&[Key::T]);
    assert!(concede(&mut bo).contains("attempt 2"));
    bo.press(&[Key::P]);
    let reply = copied(&mut bo);
    assert!(
        reply.contains(", attempt 2\nAda scored just the same.\nsameseed-r2-"),
        "{reply}"
    );
    bo.press(&[Key::V]);
    until_status(&mut bo, "Comparing");
    bo.until_shown("A dead heat, at 0.");

    // The title has the streak and the day's text, and offers no Continue for a game that is over.
    ada.press(&[Key::Enter]);
    ada.until("the title", |shown| {
        shown.contains("Streak: 1 day") && shown.contains("Lost: 0")
    });
    ada.press(&[Key::C, Key::D]);
    assert!(copied(&mut ada).starts_with(&format!("Sameseed: {day}\nBreach 0 (par ")));
    assert_eq!(ada.app.place(), Place::Title);
}

#[test]
fn a_received_game_is_taken_over_and_never_continued_as_ones_own() {
    let mut rig = Rig::new(Title::new);
    let game = sameseed_tests::games().named("caverns").unwrap();
    let mut header = game.tools.header(1.into());
    let mut bots = game.tools.bot_game(header.clone(), "default").unwrap();
    bots.run_until(Tick(20)).unwrap();
    header.byline.player = "Ada".into();
    let sent = bots
        .recorder()
        .closed_replay()
        .with_header(header)
        .to_bytes();

    rig.drop_file(&sent);
    let kept = rig.file("replays/received.caverns-1.replay");
    rig.run_until("it to be kept", |_, _| kept.exists());
    rig.app.go_to(Place::Playing(kept.clone()));
    until_status(&mut rig, "Playing, tick 20");

    let own = Replay::from_bytes(&fs::read(rig.file("replays/caverns-1.replay")).unwrap()).unwrap();
    assert_eq!(
        (own.header().taken_over_at(), &*own.header().byline.player),
        (vec![Tick(20)], "")
    );
    assert_eq!(fs::read(kept).unwrap(), sent);
}

#[test]
fn a_streak_lasts_until_a_whole_day_is_missed() {
    let profile: Profile =
        toml::from_str("version = 2\ndailies = ['1970-01-02', '1970-01-04', '1970-01-05']")
            .unwrap();
    assert_eq!(
        [1, 2, 3, 4, 5, 6].map(|day| profile.streak(Day(day))),
        [1, 1, 1, 2, 2, 0]
    );
}

#[test]
fn the_library_searches_filters_and_marks_the_best_attempt() {
    let mut rig = Rig::new(Title::new);
    fs::create_dir_all(rig.file("replays")).unwrap();
    for (game, ticks, name) in [
        ("caverns", 300, "Far"),
        ("tactics", 9, "Other"),
        ("caverns", 9, "Near"),
    ] {
        let tools = sameseed_tests::games().named(game).unwrap().tools;
        let mut header = tools.header(1.into());
        header.name = name.into();
        let mut bots = tools.bot_game(header, "default").unwrap();
        bots.run_until(Tick(ticks)).unwrap();
        fs::write(
            rig.file(&format!("replays/{name}.replay")),
            bots.recorder().closed_replay().to_bytes(),
        )
        .unwrap();
    }
    rig.app.go_to(Place::Library);
    rig.press(&[Key::O]);
    let shown = rig.until("every score", |shown| {
        shown.contains("Other") && !shown.contains("Checking")
    });
    let places = ["Far", "Best: ", "Near", "Other"].map(|text| shown.find(text).unwrap());
    assert!(
        places.is_sorted() && shown.matches("Best: ").count() == 1,
        "{shown}"
    );

    rig.press(&[Key::G]);
    rig.until("only Caverns", |shown| {
        shown.contains("Near") && !shown.contains("Other")
    });
    rig.press(&[Key::Slash]);
    rig.pass(vec![Event::Text("NEAR cav".into())]);
    rig.until("one game", |shown| {
        shown.contains("Near") && !shown.contains("Far")
    });
}

#[test]
fn the_keys_of_menus_and_of_every_screen_can_be_changed() {
    let mut rig = Rig::with_settings("[keys]\ntitle.library = 'J'\nbasic.back = 'F5'", Title::new);
    for (key, place) in [
        (Key::B, Place::Title),
        (Key::J, Place::Library),
        (Key::Escape, Place::Library),
        (Key::F5, Place::Title),
    ] {
        rig.press(&[key]);
        assert_eq!(rig.app.place(), place, "{key:?}");
    }
}
