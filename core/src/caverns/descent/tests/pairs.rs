//! Two heroes: their own time, shared fights, and helping each other.

use super::*;

const PASS: Command = Command::Pass;
const SECOND: Side = Side(1);

impl Scene {
    fn beat(&mut self, first: Command, second: Command) -> Vec<Event> {
        [self.give(Side::FIRST, first), self.give(SECOND, second)].concat()
    }

    fn friend(&self) -> &Hero {
        self.0.view(SECOND).hero()
    }
}

#[test]
fn either_walks_on_while_the_other_passes_and_the_order_of_giving_does_not_matter() {
    let (mut one, mut other) = (Scene::new(&["@", "F"], &[]), Scene::new(&["@", "F"], &[]));
    for _ in 0..3 {
        one.beat(EAST, PASS);
        assert!(other.give(SECOND, PASS).is_empty());
        other.give(Side::FIRST, EAST);
    }
    assert_eq!([one.hero().tile, one.friend().tile], [at(3, 0), at(0, 1)]);
    assert_eq!([one.hero(), one.friend()], [other.hero(), other.friend()]);
}

#[test]
fn a_monster_keeps_the_time_of_the_hero_that_it_is_near() {
    let mut scene = Scene::new(&["@0............F"], &["dummy"]).roused();
    assert!(damages(&scene.beat(PASS, WAIT), true).is_empty());
    assert_eq!(damages(&scene.beat(WAIT, PASS), true), [points(4)]);
}

#[test]
fn in_a_shared_fight_the_monsters_move_once_both_heroes_have() {
    let mut scene = Scene::new(&["@0F"], &["dummy"]).roused();
    assert!(damages(&scene.beat(EAST, PASS), true).is_empty());
    assert_eq!(scene.refusal(EAST), Refusal::FriendsTurn);

    let events = scene.beat(PASS, WEST);
    assert_eq!(
        (damages(&events, true), scene.monster(1, 0).body.health),
        ([points(4)].into(), points(30))
    );
    assert!(scene.view().may_act());
}

#[test]
fn a_command_that_the_first_hero_has_made_impossible_lapses() {
    let mut scene = Scene::new(&["@/F"], &[]);
    let events = scene.beat(EAST, WEST);
    assert_eq!(
        events
            .iter()
            .filter(|it| matches!(it, Event::Worked { .. }))
            .count(),
        1
    );
    assert_eq!(scene.friend().tile, at(2, 0));
}

#[test]
fn one_helps_the_other_up_and_the_descent_ends_only_when_both_are_down() {
    let mut scene = Scene::new(&["@^^", "F.^"], &[]);
    scene.hero_mut().health = points(1);
    scene.beat(EAST, EAST);
    assert_eq!(
        (scene.refusal(WAIT), scene.view().fate()),
        (Refusal::Down, None)
    );

    assert!(
        scene
            .beat(PASS, NORTH)
            .contains(&Event::Revived(Side::FIRST))
    );
    assert_eq!(scene.hero().health, points(30));
    (scene.hero_mut().health, scene.0.party[SECOND].health) = (points(1), points(1));
    scene.beat(EAST, EAST);
    assert!(matches!(scene.view().fate(), Some(Fate::Slain(_))));
}

#[test]
fn they_change_places_toss_things_over_and_each_take_a_treasure() {
    let mut scene = Scene::new(&["TTT", "@F"], &[]);
    scene.beat(EAST, PASS);
    assert_eq!(
        [scene.hero().tile, scene.friend().tile],
        [at(1, 1), at(0, 1)]
    );

    scene.beat(Command::Give(None), Command::Give(Some(key("knife"))));
    assert_eq!(
        (scene.friend().potions, scene.hero().kit.count(key("knife"))),
        (2, 3)
    );

    scene.beat(NORTH, PASS);
    assert!(scene.view().treasure(at(2, 0)).is_some());
    scene.beat(PASS, NORTH);
    assert!(scene.view().treasure(at(2, 0)).is_none());
}

#[test]
fn a_lone_hero_cannot_pass_or_give() {
    let scene = Scene::new(&["@"], &[]);
    assert_eq!(
        [PASS, Command::Give(None)].map(|it| scene.refusal(it)),
        [Refusal::Alone, Refusal::Alone]
    );
}
