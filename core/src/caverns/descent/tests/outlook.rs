//! What is foreseen of a move, and of a plain fight.

use super::*;

const RAM: &str = "monsters.ram = { name = 'ram', letter = 'u', family = 'folk', health = 40, damage = 4, sight = 8, pace = 2, stamina = 9, loot = 0, points = 1, weight = 0, ways = { touch = [{ push = 1 }] } }";

#[test]
fn an_outlook_counts_a_collision_and_burning_as_the_round_then_does() {
    let mut scene = Scene::with(&["#@0"], &["ram"], RAM, &[]).roused();
    scene.hero_mut().kit.condition.set(Status::Burning, 3);

    assert_eq!(scene.view().outlook(WAIT).loss, points(3 + 4 + 4));
    assert_eq!(damages(&scene.play(&[WAIT]), true), [3, 4, 4].map(points));
}

#[test]
fn staying_put_is_not_taken_to_brace_the_hero() {
    let mut scene = Scene::new(&["@0"], &["dummy"]).roused();
    scene.hero_mut().kit.perks.push(key("bulwark"));
    let outlooks = [scene.view().outlook(WAIT), scene.view().outlook_in_place()];
    assert_eq!(outlooks.map(|it| it.loss), [2, 4].map(points));
}

#[test]
fn the_figures_on_a_crowd_add_up_to_what_it_takes() {
    let mut scene = Scene::new(&[".0.", "0@0"], &["dummy"]).roused();
    scene.hero_mut().kit.perks.push(key("thick_skin"));
    let view = scene.view();
    let shown = Vec::from_iter(view.monsters().iter().map(|it| view.cost_of_blow(it)));

    assert!(shown[0] < shown[2]);
    assert_eq!(damages(&scene.play(&[WAIT]), true), shown);
}

#[test]
fn an_outlook_tells_a_death_from_one_that_needs_a_stun() {
    let dangers = [9, 8, 4].map(|health| {
        let mut scene = Scene::new(&["@0"], &["dummy"]).roused();
        scene.hero_mut().health = points(health);
        let outlook = scene.view().outlook(WAIT);
        (outlook.is_fatal_if_stunned, outlook.is_fatal)
    });
    assert_eq!(dangers, [(false, false), (true, false), (true, true)]);
}

#[test]
fn an_outlook_counts_the_slain_and_knows_nothing_of_what_is_hidden() {
    let mut scene = Scene::new(&["@..0", "...d"], &["rat"]);
    scene.hero_mut().kit.add(key("bomb"));
    let bomb = Command::Use(key("bomb"), Tile::new(3, 0));
    assert_eq!(scene.view().outlook(bomb).slain, 1);

    let rat = scene.monster(3, 0).id;
    scene.0.cave.monster_mut(rat).unwrap().tile = at(3, 1);
    assert_eq!(scene.view().outlook(bomb).slain, 0);
}

#[test]
fn the_price_of_a_plain_fight_is_what_it_then_costs_under_each_status() {
    let prices = [
        None,
        Some(Status::Mighty),
        Some(Status::Warded),
        Some(Status::Hasted),
    ]
    .map(|status| {
        let mut scene = Scene::new(&["@0"], &["dummy"]).roused();
        (status.into_iter()).for_each(|status| scene.hero_mut().kit.condition.set(status, 3));
        let forecast = (scene.view()).forecast(&scene.monster(1, 0), scene.hero().weapon());

        let events = scene.play(&[EAST].repeat(forecast.blows as usize));
        let loss = damages(&events, true)
            .into_iter()
            .fold(Health::ZERO, |sum, hit| sum + hit);
        assert_eq!(
            (scene.find(1, 0), loss),
            (None, forecast.loss),
            "{status:?}"
        );
        loss
    });
    assert_eq!(prices, [28, 16, 24, 20].map(points));
}
