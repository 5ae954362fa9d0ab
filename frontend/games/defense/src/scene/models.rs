//! The built-in models, and which of them stands for what.

use std::collections::HashMap;
use std::f32::consts::FRAC_PI_4;
use std::sync::{Arc, LazyLock, OnceLock};

use egui::{Mesh, Painter, Pos2, Rect};
use glam::Vec3;
use sameseed_core::defense::rules::{Kind, Size};
use sameseed_core::defense::{Destination, Rules};
use sameseed_core::rules::Key;
use sameseed_ui::camera::Camera;

use super::palette;
use super::solid::{self, Look, Model, Pose};

/// Makes the model that a key spells out, if it spells one.
pub type Grower = fn(Key) -> Option<Arc<Model>>;

/// A portrait shows a model from the front, turned to the right and a little from above.
const PORTRAIT_YAW: f32 = FRAC_PI_4 * 0.9;
const PORTRAIT_PITCH: f32 = 0.5;
/// How far a turret on show looks to each side.
const SWEEP_RADIANS: f32 = 0.4;
const PORTRAIT_OUTLINE: f32 = 1.25;

static BUILDINGS: Shelf = LazyLock::new(|| load(include_str!("../../assets/buildings.txt")));
static ATTACKERS: Shelf = LazyLock::new(|| load(include_str!("../../assets/attackers.txt")));
static GROWER: OnceLock<Grower> = OnceLock::new();
static SCENERY: Shelf = LazyLock::new(|| load(include_str!("../../assets/scenery.txt")));
static UPGRADES: Shelf = LazyLock::new(|| load(include_str!("../../assets/upgrades.txt")));
static PLACES: Shelf = LazyLock::new(|| load(include_str!("../../assets/places.txt")));

type Shelf = LazyLock<HashMap<&'static str, Arc<Model>>>;

/// The sources are built in, and tests load each of them.
fn load(source: &'static str) -> HashMap<&'static str, Arc<Model>> {
    let models =
        solid::parse(source).unwrap_or_else(|fault| panic!("a model is malformed: {fault}"));
    models
        .into_iter()
        .map(|(name, model)| (name, Arc::new(model)))
        .collect()
}

/// The model of a building or an ability.
pub fn of_blueprint(rules: &Rules, key: Key) -> Arc<Model> {
    let blueprint = &rules.blueprints[&key];
    let stand_in = match blueprint.kind {
        Kind::Tower => "any_tower",
        Kind::Economic => "any_economic",
        Kind::Special => "any_special",
        Kind::Ability => "any_ability",
    };
    grown(blueprint.looks_like)
        .unwrap_or_else(|| find(&BUILDINGS, [blueprint.looks_like, Some(key)], stand_in).clone())
}

/// The model of a ship, which is the plain Hub's if none has been chosen.
pub fn of_ship(rules: &Rules, ship: Option<Key>) -> Arc<Model> {
    let own = ship.and_then(|key| BUILDINGS.get(key.as_str()).cloned());
    own.unwrap_or_else(|| of_blueprint(rules, rules.economy.hub))
}

/// What an upgrade adds to a tower's model.
pub fn of_upgrade(rules: &Rules, key: Key) -> &'static Arc<Model> {
    let stand_in = if key == rules.second().upgrade {
        "any_collar"
    } else {
        "any_crown"
    };
    find(&UPGRADES, [Some(key)], stand_in)
}

/// The model of a kind of attacker.
pub fn of_attacker(rules: &Rules, key: Key) -> Arc<Model> {
    let kind = &rules.attackers[&key];
    let stand_in = match kind.size {
        Size::Small => "any_small",
        _ => "any_large",
    };
    grown(kind.looks_like)
        .unwrap_or_else(|| find(&ATTACKERS, [kind.looks_like, Some(key)], stand_in).clone())
}

/// Has `grow` make the model of anything that looks like a key which is in no file. A game that breeds
/// its own towers and attackers calls this before it draws them.
pub fn grow_with(grow: Grower) {
    GROWER.get_or_init(|| grow);
}

fn grown(looks_like: Option<Key>) -> Option<Arc<Model>> {
    GROWER.get()?(looks_like?)
}

/// The picture of an event.
pub fn of_event(key: Key) -> &'static Arc<Model> {
    find(&PLACES, [Some(key)], "any_event")
}

/// The picture of a shop, an event or a dock.
pub fn of_halt(rules: &Rules, destination: &Destination) -> &'static Model {
    match destination {
        Destination::Shop => &PLACES["any_shop"],
        Destination::Event(key) => of_event(*key),
        _ => of_event(rules.run.dock),
    }
}

/// The piece of scenery that the rules ask for, if there is such a one, and else a built-in one.
pub fn of_scenery(wanted: Option<Key>, stand_in: &str) -> &'static Model {
    find(&SCENERY, [wanted], stand_in)
}

/// A model that the window itself asks for by name.
pub fn named(name: &str) -> &'static Model {
    SCENERY.get(name).unwrap_or_else(|| &BUILDINGS[name])
}

fn find(
    shelf: &'static Shelf,
    keys: impl IntoIterator<Item = Option<Key>>,
    stand_in: &str,
) -> &'static Arc<Model> {
    let own = keys
        .into_iter()
        .flatten()
        .find_map(|key| shelf.get(key.as_str()));
    own.unwrap_or_else(|| &shelf[stand_in])
}

/// Draws a model as large as fits a frame.
pub fn portrait(painter: &Painter, model: &Model, frame: Rect) {
    turning(painter, model, frame, 0.0);
}

/// Like [`portrait`], with the parts that move as they are at some time.
pub fn turning(painter: &Painter, model: &Model, frame: Rect, seconds: f32) {
    let pose = Pose::new(Vec3::ZERO, 0.0);
    let camera = |at, scale| Camera::new(Vec3::ZERO, at, scale, PORTRAIT_YAW, PORTRAIT_PITCH);
    let extent = model.extent(&camera(Pos2::ZERO, 1.0), &pose);
    let scale = (frame.size() / extent.size()).min_elem();
    let look = Look {
        outline: Some((palette::INK, PORTRAIT_OUTLINE)),
        ..Look::PLAIN
    };

    let mut mesh = Mesh::default();
    let at = frame.center() - extent.center().to_vec2() * scale;
    let pose = Pose {
        seconds,
        aim: SWEEP_RADIANS * seconds.sin(),
        ..pose
    };
    model.draw(&mut mesh, &camera(at, scale), &pose, &look);
    painter.add(mesh);
}

#[cfg(test)]
mod tests {
    use sameseed_core::rules::RulesRef;

    use super::*;

    #[test]
    fn everything_that_the_rules_name_has_a_model_of_its_own() {
        let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
        let has = |shelf: &Shelf, key: Key| assert!(shelf.contains_key(key.as_str()), "{key}");

        rules
            .blueprints
            .keys()
            .for_each(|key| has(&BUILDINGS, *key));
        rules.attackers.keys().for_each(|key| has(&ATTACKERS, *key));
        rules.events.keys().for_each(|key| has(&PLACES, *key));
        (rules.second().ships.keys()).for_each(|key| has(&BUILDINGS, *key));
        let forks = rules.second().towers.values().flat_map(|plan| plan.forks);
        forks.for_each(|key| has(&UPGRADES, key));
        for scenery in rules.terrains.values().map(|terrain| &terrain.scenery) {
            let props = scenery.small.iter().chain(&scenery.large);
            props.for_each(|prop| has(&SCENERY, prop.model));
            scenery
                .decoration
                .iter()
                .for_each(|stage| has(&SCENERY, stage.model));
        }
    }

    #[test]
    fn what_a_rules_file_adds_borrows_a_model_or_gets_a_stand_in() {
        let added = r#"
            attackers.twin = { name = "", health = 1, speed = 1, weight = 1, looks_like = "mite" }
            attackers.ogre = { name = "", health = 1, speed = 1, weight = 1, size = "large" }
            blueprints.shed = { name = "", kind = "economic", rarity = "rare", looks_like = "none" }
        "#;
        let rules: Rules = RulesRef::overridden::<Rules>(added)
            .unwrap()
            .load()
            .unwrap();
        let key = |name: &str| name.parse().unwrap();

        assert!(Arc::ptr_eq(
            &of_attacker(&rules, key("twin")),
            &ATTACKERS["mite"]
        ));
        assert!(Arc::ptr_eq(
            &of_attacker(&rules, key("ogre")),
            &ATTACKERS["any_large"]
        ));
        assert!(Arc::ptr_eq(
            &of_blueprint(&rules, key("shed")),
            &BUILDINGS["any_economic"]
        ));
    }
}
