//! Guards, hunters, fights and forecasts.

use super::*;

const STRONG: &str = "hero.weapon = 'steel_sword'\n";

#[test]
fn a_guard_strikes_first_when_the_hero_enters_its_sight() {
    let mut scene = Scene::new(&[".....z"], STRONG);
    assert_eq!(first_strikers(&scene.play(&[EAST])), []);

    let events = scene.play(&[EAST]);
    assert_eq!(first_strikers(&events), [Fighter::Monster]);
    assert_eq!(scene.view().tally().kills, 1);
    assert_eq!(scene.view().monsters(), []);
}

#[test]
fn a_guard_does_not_see_through_rock_or_into_its_corners() {
    let mut behind_rock = Scene::new(&["....#z"], "");
    assert_eq!(first_strikers(&behind_rock.play(&[EAST; 3])), []);

    let mut at_the_corner = Scene::new(&["", "", "", "....z"], "");
    assert_eq!(first_strikers(&at_the_corner.play(&[EAST])), []);
    assert_eq!(first_strikers(&at_the_corner.play(&[EAST])).len(), 1);
}

#[test]
fn a_guard_does_not_strike_until_the_turn_after_it_is_first_seen() {
    let mut scene = Scene::new(&[".....z"], "hero.sight = 2");
    assert_eq!(first_strikers(&scene.play(&[EAST; 3])), []);
    assert_eq!(scene.view().monsters().len(), 1);
    assert_eq!(
        first_strikers(&scene.play(&[Command::Wait])),
        [Fighter::Monster]
    );
}

#[test]
fn a_hunter_walks_around_rock_and_strikes_from_the_next_tile() {
    let mut scene = Scene::new(&["......g", "..#"], STRONG);
    scene.play(&[EAST, Command::Step(Direction::South)]);
    assert!(scene.view().is_hunted());

    let events = scene.play(&[Command::Wait; 5]);
    assert_eq!(first_strikers(&events), [Fighter::Monster]);
}

#[test]
fn walking_into_a_monster_strikes_first() {
    let mut scene = Scene::new(&[".....r"], "");
    scene.play(&[EAST, Command::Wait, Command::Wait, Command::Wait]);

    assert_eq!(first_strikers(&scene.play(&[EAST])), [Fighter::Hero]);
    assert_eq!(scene.hero().tile, Tile::new(1, 0));
}

#[test]
fn a_rat_can_be_outrun_and_a_bat_cannot() {
    let flight = |picture| {
        let mut scene = Scene::new(picture, "monsters.bat.sight = 4");
        scene.play(&[EAST]);
        scene.play(&[WEST; 12])
    };

    let from_rat = flight(&[".....r"]);
    assert!(from_rat.iter().any(|it| matches!(it, Event::GaveUp(_))));
    assert_eq!(first_strikers(&from_rat), []);
    assert_eq!(first_strikers(&flight(&[".....b"])), [Fighter::Monster]);
}

#[test]
fn with_no_stuns_the_forecast_is_exact_and_a_bane_shortens_it() {
    let blows = ["iron_sword", "firebrand"].map(|weapon| {
        let mut scene = Scene::new(&["....z"], &alloc::format!("hero.weapon = '{weapon}'"));
        let view = scene.view();
        let forecast = view.forecast(&view.monsters()[0], view.hero().weapon());

        scene.play(&[EAST]);
        assert_eq!(scene.hero().health, Health::points(50) - forecast.loss);
        forecast.blows
    });

    assert_eq!(blows, [5, 2]);
}

#[test]
fn the_basic_fight_is_over_in_two_seconds() {
    let mut scene = Scene::new(&["....z"], "hero.weapon = 'iron_sword'");
    let before = scene.recorder.simulation().tick();
    scene.play(&[EAST]);

    let clock_steps = scene.recorder.simulation().tick().0 - before.0 - 1;
    assert_eq!(clock_steps, 38);
}

#[test]
fn the_view_holds_no_monster_that_is_out_of_sight() {
    let mut scene = Scene::new(
        &["..#g", "..#", "..#", "", "z"],
        "monsters.goblin.sight = 1",
    );
    let events = scene.play(&[Command::Wait]);
    let kinds: Vec<_> = scene.view().monsters().iter().map(|it| it.kind).collect();

    assert_eq!((kinds, events), ([key("ghoul")].into(), [].into()));
}

#[test]
fn a_monster_watches_the_floor_that_no_rock_hides_from_it() {
    let scene = Scene::new(&[".....z", "", ".....#"], "");
    let watched = scene.view().watched_by(&scene.view().monsters()[0]);

    let tiles = [(3, 0), (5, 1), (5, 2), (5, 3)].map(|(x, y)| Tile::new(x, y));
    assert_eq!(
        tiles.map(|tile| watched.contains(&tile)),
        [true, true, false, false]
    );
}
