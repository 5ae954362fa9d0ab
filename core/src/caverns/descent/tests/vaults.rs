//! Doors, levers, wards and the choice of a treasure.

use super::*;

fn is_shut(scene: &Scene, command: Command) -> bool {
    matches!(scene.0.check(Side::FIRST, &command), Err(Refusal::Shut(_)))
}

#[test]
fn a_door_hides_what_is_behind_it_and_uses_up_a_key() {
    let mut scene = Scene::new(&["..####", "k@+.T#", "..####"], &[]);
    assert!(is_shut(&scene, EAST) && scene.view().treasure(at(4, 1)).is_none());

    scene.play(&[WEST, EAST, EAST]);
    assert_eq!((scene.hero().tile, scene.view().keys()), (at(1, 1), 0));
    assert!(scene.view().treasure(at(4, 1)).is_some());
}

#[test]
fn a_gate_needs_every_lever() {
    let mut scene = Scene::new(&["./", "/@|"], &[]);
    scene.play(&[WEST]);
    assert!(is_shut(&scene, EAST) && is_shut(&scene, WEST));
    scene.play(&[NORTH, EAST]);
    assert_eq!(scene.hero().tile, at(2, 1));
}

#[test]
fn a_ward_falls_with_its_last_warden() {
    let mut scene = Scene::new(&["M...@=", "M"], &[]);
    scene.0.kill(scene.monster(0, 0).id, &mut Vec::new());
    assert!(is_shut(&scene, EAST));
    scene.0.kill(scene.monster(0, 1).id, &mut Vec::new());
    assert_eq!(scene.0.fixture(at(5, 0)), None);
}

#[test]
fn a_toll_is_all_wound_and_never_kills() {
    let mut scene = Scene::new(&["$@$"], &[]);
    scene.play(&[EAST, WAIT, WAIT]);
    assert_eq!(
        (scene.hero().health, scene.hero().kit.wounds),
        (points(75), points(25))
    );
    scene.hero_mut().health = points(25);
    assert!(is_shut(&scene, WEST));
}

#[test]
fn breaking_a_barricade_wakes_the_sleepers_and_burning_it_does_not() {
    let wakes = |act: fn(&mut Scene) -> Vec<Event>| {
        let mut scene = Scene::new(&["..#########", ".@B......0#", "..#########"], &["ghoul"]);
        act(&mut scene);
        assert_eq!(scene.0.fixture(at(2, 1)), None);
        scene.monster(9, 1).is_hunting()
    };
    assert!(wakes(|scene| scene.play(&[EAST])));
    assert!(!wakes(|scene| scene.throw("fire_flask", 1, 1)));
}

#[test]
fn taking_one_treasure_gives_up_the_others_and_opens_the_cages() {
    let mut scene = Scene::new(&["T@T..:"], &[]);
    let Treasure { loot, .. } = scene.view().treasure(at(2, 0)).unwrap();

    assert!(scene.play(&[EAST]).contains(&Event::Found(loot)));
    assert!(is_shut(&scene, WEST));
    assert_eq!(scene.0.fixture(at(5, 0)), None);
}

#[test]
fn the_prize_is_behind_every_seal_and_wins_a_descent_but_does_not_end_an_endless_game() {
    for (mode, outcome) in [
        ("descent", crate::Outcome::Won),
        ("endless", crate::Outcome::Unfinished),
    ] {
        let mut scene = Scene::with(&["@S*"], &[], "", &[("mode", mode)]);
        scene.0.descent.lairs[1..]
            .iter_mut()
            .for_each(|lair| lair.is_slain = true);
        assert!(is_shut(&scene, EAST));

        scene.0.descent.lairs[0].is_slain = true;
        scene.play(&[EAST; 3]);
        assert_eq!(
            (scene.0.summary().outcome, scene.view().score()),
            (outcome, 2000 + 6000 - 3)
        );
    }
}

#[test]
fn a_logged_region_must_have_sound_ground() {
    let mut scene = Scene::new(&["@"], &[]);
    let id = RegionId(Tile::new(9, 9));
    scene.0.missing = Some(id);
    let is_refused = |spoil: fn(&mut RegionPlan, &mut GroundPlan)| {
        let mut plan = plan(id, &[(CORNER, '#'), (at(1, 0), '~')], &[]);
        let mut ground = plan.ground.take().unwrap();
        spoil(&mut plan, &mut ground);
        scene
            .0
            .check_content(&RegionPlan {
                ground: Some(ground),
                ..plan
            })
            .is_err()
    };

    assert!(!is_refused(|_, _| {}));
    assert!(is_refused(|_, ground| ground.dark = BitGrid::new(3, 3)));
    assert!(is_refused(|plan, _| plan.rock.set(at(1, 0), true)));
    assert!(is_refused(|_, ground| ground
        .fixtures
        .push((CORNER, Fixture::Key))));
    assert!(is_refused(|_, ground| ground
        .fixtures
        .push((at(2, 0), Fixture::Trap(key("none"), 0)))));
    assert!(is_refused(|_, ground| ground.vault = Some(Vault {
        kind: key("arena"),
        first: CORNER,
        last: Tile::new(i32::MAX, 0)
    })));
    assert!(
        scene
            .0
            .check_content(&RegionPlan {
                ground: None,
                ..plan(id, &[], &[])
            })
            .is_err()
    );
}
