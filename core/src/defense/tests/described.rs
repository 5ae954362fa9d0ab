//! Every built-in weapon and power, in a scene that shows the figures in its description.
//!
//! Descriptions are written from the rules, so each test reads a figure there and looks for it on
//! the field. New content is tested as soon as it is added.

use std::sync::LazyLock;

use super::rules::{DamageType, Delivery, Effect, Kind, Power, Prey, Site, Weapon, Whom};
use super::*;
use crate::math::Vector;

/// Things to be acted on, which do nothing else, and things that make occasions.
const PROPS: &str = r#"
    attackers.anvil = { name = "", health = 100000, speed = 1, weight = 0, size = "large" }
    attackers.frail = { name = "", health = 1, speed = 1, weight = 0 }
    attackers.ghost = { name = "", health = 1000, speed = 1, weight = 0, powers = [
        { when = "begins", do.status = { status = "stealth", amount = 60 } }] }
    blueprints.idol = { name = "", kind = "tower", rarity = "special", weapon = { delivery = "pulse", damage = 0, types = ["energy"], interval = 1, range = 2 } }
    blueprints.field = { name = "", kind = "economic", rarity = "special" }
    blueprints.reaper = { name = "", kind = "tower", rarity = "special", site = "path", weapon = { delivery = "pulse", damage = 1.37, types = ["energy"], interval = 0.5, range = 0.55 } }
    blueprints.shock = { name = "", kind = "ability", rarity = "special", powers = [
        { when = "begins", to = "attackers", within = 25, do.damage = { amount = 60, types = ["physical", "energy"] } },
        { when = "begins", to = "attackers", within = 25, do.status = { status = "burning", amount = 2 } },
        { when = "begins", to = "attackers", within = 25, do.status = { status = "freezing", amount = 2 } }] }
"#;
/// From the middle of the road to where an ability also reaches a tower beside it.
const BESIDE: Vector = Vector {
    x: Fixed::ZERO,
    y: Fixed::ratio(3, 8),
};
const CROWD: u16 = 14;

static RULES: LazyLock<Arc<Rules>> =
    LazyLock::new(|| second(&format!("{SETTING}\n{STEADY}\n{PROPS}")));

fn built_in() -> Arc<Rules> {
    second("")
}

/// A weapon on the road at `x`, facing a crowd that walks as one.
fn firing_range(rules: &Arc<Rules>, name: Key, x: i32) -> Scene {
    let mut crowd = wave(&[("anvil", CROWD)]);
    crowd.batches[0].spacing_ticks = 0;
    let mut scene = Scene::staged(rules.clone(), plain(), crowd, &[], None);

    match rules.blueprints[&name].kind {
        Kind::Ability => _ = scene.run(0).cast(name.as_str(), x),
        _ => {
            scene.battle = scene
                .battle
                .with_preview(name, Place::Tile(Tile::new(x, ROAD_Y), Direction::West))
                .unwrap()
        }
    }
    scene
}

/// `upgrades.rs` tests the one that does not.
fn fires_at_the_unhurt(weapon: &&Weapon) -> bool {
    weapon.aims.is_none_or(|aims| aims.only != Some(Prey::Hurt))
}

/// Runs to just after the weapon has fired so often, and gives the clock.
fn fire(scene: &mut Scene, shots: usize) -> u32 {
    while scene.shots() < shots {
        assert!(scene.run(1).battle.is_under_attack());
    }
    scene.battle.clock().unwrap()
}

#[test]
fn every_weapon_has_its_range_rate_damage_and_number_of_victims() {
    for (name, blueprint) in &built_in().blueprints {
        let Some(weapon) = blueprint.weapon.as_ref().filter(fires_at_the_unhurt) else {
            continue;
        };
        let mut scene = firing_range(&RULES, *name, 10);

        let first = fire(&mut scene, 1);
        let (distance, range) = (
            Fixed::ratio(21, 2) - scene.attacker(0).was().position.x,
            weapon.range.get().min(11.into()),
        );

        assert!(
            (distance - range).abs() <= Fixed::ratio(1, 10),
            "{name}: {distance}"
        );

        let hits = scene.run(weapon.interval.ticks() - 1).hits();
        assert_eq!(
            (scene.shots(), fire(&mut scene, 2) - first),
            (1, weapon.interval.ticks()),
            "{name}"
        );
        let each = match weapon.delivery {
            _ if weapon.splash.get() > Fixed::ZERO => CROWD.into(),
            Delivery::Pulse => CROWD.into(),
            Delivery::Dart { pierce, .. } => pierce.get(),
            Delivery::Arc { leaps, .. } => leaps.get() + 1,
            Delivery::Bolt { .. } | Delivery::Lob { .. } | Delivery::Beam { .. } => 1,
        };
        let expected = vec![Hp::of(weapon.damage.get()).0; (each * weapon.volley.get()) as usize];
        assert_eq!(hits, expected, "{name}");
    }
}

#[test]
fn every_weapon_deals_its_types_and_no_others() {
    for (kind, others) in DamageType::ALL.into_iter().zip([
        ["explosive", "energy"],
        ["physical", "energy"],
        ["physical", "explosive"],
    ]) {
        let immunities = others.map(|other| {
            format!(
                "{{ when = 'always', do.boost = {{ stat = '{other}_taken', percent = -100 }} }}"
            )
        });
        let props = PROPS.replace(
            "100000, speed = 1,",
            &format!("100000, speed = 1, powers = [{}],", immunities.join(",")),
        );
        let rules = second(&format!("{SETTING}\n{STEADY}\n{props}"));

        for (name, blueprint) in &built_in().blueprints {
            let Some(weapon) = blueprint.weapon.as_ref().filter(fires_at_the_unhurt) else {
                continue;
            };
            let mut scene = firing_range(&rules, *name, 10);
            fire(&mut scene, 2);
            assert_eq!(
                scene.hits()[0] > 0,
                weapon.types.iter().any(|own| own == kind),
                "{name} {kind}"
            );
        }
    }
}

/// Whether a power's effect, in its full amount, shows between two ticks.
fn shows(power: &Power, owner: Key, before: &Battle, now: &Battle, events: &[Event]) -> bool {
    let is_recipient = |key: Key| (key == owner) == (power.to == Whom::Itself);
    let attackers = now.attackers().iter().filter(|one| is_recipient(one.key()));
    let devices = now.devices().iter().filter(|one| is_recipient(one.key()));
    let mut conditions = attackers
        .clone()
        .map(Attacker::condition)
        .chain(devices.map(Device::condition));
    let mut pairs = attackers.filter_map(|one| Some((before.attacker(one.id())?, one)));
    let count = |battle: &Battle, kind| {
        battle
            .attackers()
            .iter()
            .filter(|one| one.key() == kind)
            .count() as i32
    };
    let is_about = |found: Fixed, expected: Fixed| (found - expected).abs() <= Fixed::ratio(1, 10);

    match &power.effect {
        Effect::Damage { amount, .. } => events.iter().any(|event| matches!(event, Event::Struck { damage, .. } if *damage == Hp::of(amount.get()))),
        Effect::Heal(health) => events.iter().any(|event| matches!(event, Event::Healed { amount, .. } if *amount == Hp::of(health.get()))),
        Effect::Gain { resource: kind, amount: gain } => events.iter().any(|event| {
            matches!(event, Event::Gained { resource, amount, at } if resource == kind && *amount == gain.get() && at.position != centre(HUB))
        }),
        Effect::Move(tiles) => pairs.any(|(was, is)| is_about(was.tiles_left() - is.tiles_left(), tiles.get())),
        Effect::Status { status, amount } => {
            conditions.any(|one| one.statuses().any(|(held, left)| held == *status && is_about(left, amount.get())))
        }
        Effect::Cleanse(status) => pairs.any(|(was, is)| {
            let had_long = was.condition().statuses().any(|(held, left)| held == *status && left > Fixed::ratio(1, 4));
            had_long && !is.condition().has(*status)
        }),
        Effect::Boost { stat, percent } => conditions.any(|one| one.share(*stat).0 == 100 + percent.get()),
        Effect::Grant(lent) => conditions.any(|one| one.powers().contains(lent)),
        Effect::Store(energy) => now.economy().energy_limit == 40 + energy.get(),
        Effect::Spawn { attacker, count: more } => count(now, *attacker) == count(before, *attacker) + more.get(),
        Effect::Revise(change) => events.iter().any(|event| {
            matches!(event, Event::Revised(key) if now.blueprint(*key) == Some(&change.made_to(before.blueprint(*key).unwrap())))
        }),
        Effect::NextWave(percent) => events.contains(&Event::WaveChanged(percent.get())),
    }
}

/// Plays a wave, using an ability at each of some ticks, and says whether a power ever shows.
fn ever_shows(mut scene: Scene, power: &Power, owner: Key, casts: &[(u32, Key)]) -> bool {
    let mut has_shown = false;
    scene.run(0);
    while let Some(clock) = scene.battle.clock() {
        let before = scene.battle.clone();
        scene.events.clear();
        for (_, ability) in casts.iter().filter(|(tick, _)| *tick == clock) {
            let place = Place::Spot(Spot::nearest(centre(Tile::new(6, ROAD_Y)) - BESIDE));
            scene
                .attempt(Command::Use {
                    blueprint: *ability,
                    place,
                })
                .unwrap();
        }
        has_shown |= shows(
            power,
            owner,
            &before,
            &scene.run(1).battle.clone(),
            &scene.events,
        );
    }
    has_shown
}

fn without(powers: &[Power], power: &Power) -> Arc<[Power]> {
    powers
        .iter()
        .filter(|other| *other != power)
        .cloned()
        .collect()
}

/// The power shows beside a tower and an economic building as attackers pass and die, and does not
/// once it is taken away.
pub(super) fn assert_acts_for_a_blueprint(card: &Card, power: &Power) {
    let is_seen = |card: Card| {
        let (mut world, name, blueprint) = (plain(), card.key, card.blueprint.clone());
        plot(&mut world, 7, 6).obstacle = match blueprint.site {
            Site::Minerals => Some(Obstacle::Minerals),
            Site::Fuel => Some(Obstacle::Fuel),
            _ => None,
        };
        let wave = wave(&[("dummy", 2), ("tall", 1), ("frail", 3), ("ghost", 1)]);
        let mut scene = Scene::staged(RULES.clone(), world, wave, &[card], None);
        scene
            .build("idol", 6, 6)
            .build("field", 8, 6)
            .build("reaper", 8, ROAD_Y);

        if blueprint.kind == Kind::Ability {
            return ever_shows(scene, power, name, &[(150, name)]);
        }
        assert_eq!(
            scene
                .build(name.as_str(), 7, 6)
                .building(7, 6)
                .refund()
                .unwrap()
                .materials,
            blueprint.materials.get() + (blueprint.energy.get() - 10).max(0)
        );
        ever_shows(scene, power, name, &[])
    };

    let mut control = card.clone();
    Arc::make_mut(&mut control.blueprint).powers = without(&card.blueprint.powers, power);
    assert_eq!(
        [card.clone(), control].map(is_seen),
        [true, false],
        "{}: {power:?}",
        card.key
    );
}

#[test]
fn every_power_of_every_blueprint_acts_as_it_says() {
    let rules = built_in();
    for name in rules
        .blueprints
        .keys()
        .filter(|name| **name != rules.economy.hub)
    {
        let card = Card::new(&rules, *name);
        assert!(card.blueprint.weapon.is_some() || !card.blueprint.powers.is_empty());
        card.blueprint
            .powers
            .iter()
            .for_each(|power| assert_acts_for_a_blueprint(&card, power));
    }
}

/// It walks past towers between two companions. All are hurt, burnt and frozen, which kills one
/// companion, and later it is killed.
#[test]
fn every_power_of_every_attacker_and_boss_acts_as_it_says() {
    for (name, kind) in &built_in().attackers {
        let is_seen = |powers: Arc<[Power]>, power| {
            let mut rules = Rules::clone(&RULES);
            let own = Arc::make_mut(rules.attackers.get_mut(name).unwrap());
            (own.powers, own.health, own.boss) = (powers, crate::rules::Whole::clamped(100), None);
            for companion in ["dummy", "frail"] {
                Arc::make_mut(rules.attackers.get_mut(&key(companion)).unwrap()).speed = kind.speed;
            }

            let wave = wave(&[("dummy", 1), (name.as_str(), 1), ("frail", 1)]);
            let mut scene = Scene::staged(rules.into(), plain(), wave, &[], None);
            (0..HUB.x).for_each(|x| _ = scene.build("idol", x, 8));
            scene.build("fuel_still", 0, 0).finish_wave();
            ever_shows(
                scene,
                power,
                *name,
                &[(70, key("shock")), (230, key("shock"))],
            )
        };

        for power in kind.powers.iter() {
            let seen = [kind.powers.clone(), without(&kind.powers, power)]
                .map(|powers| is_seen(powers, power));
            assert_eq!(seen, [true, false], "{name}: {power:?}");
        }
    }
}
