//! What each augment does, and what it fits.

use super::described::assert_acts_for_a_blueprint;
use super::rules::{Change, DamageType, Effect};
use super::*;

fn card(rules: &Rules, blueprint: &str, augments: &[&str]) -> Result<Card, Refusal> {
    let plain = Card::new(rules, key(blueprint));
    augments
        .iter()
        .try_fold(plain, |card, augment| card.with(rules, key(augment)))
}

/// An augment, a blueprint that it fits, one that it does not, a figure, and that before and after.
type Case = (
    &'static str,
    &'static str,
    &'static str,
    fn(&Blueprint) -> i64,
    [i64; 2],
);

fn weapon(blueprint: &Blueprint) -> &rules::Weapon {
    blueprint.weapon.as_ref().unwrap()
}

fn has(blueprint: &Blueprint, kind: DamageType) -> i64 {
    weapon(blueprint).types.iter().any(|own| own == kind).into()
}

fn blast(blueprint: &Blueprint) -> i64 {
    match blueprint.powers[0].effect {
        Effect::Damage { amount, .. } => amount.get().scale(100),
        _ => 0,
    }
}

const CASES: &[Case] = &[
    (
        "heavy_rounds",
        "picket",
        "ore_drill",
        |one| weapon(one).damage.get().scale(100),
        [200, 250],
    ),
    ("masterwork", "grenade", "amplifier", blast, [800, 1240]),
    (
        "long_barrel",
        "picket",
        "longshot",
        |one| weapon(one).range.get().scale(100),
        [290, 348],
    ),
    (
        "wide_field",
        "grenade",
        "picket",
        |one| one.powers[0].radius().unwrap().scale(100),
        [120, 156],
    ),
    (
        "wide_field",
        "mortar",
        "ore_drill",
        |one| weapon(one).splash.get().scale(100),
        [90, 117],
    ),
    (
        "prefab",
        "siege_rack",
        "seed_vault",
        |one| one.materials.get().into(),
        [58, 49],
    ),
    (
        "prefab",
        "sky_hammer",
        "stasis",
        |one| one.energy.get().into(),
        [20, 17],
    ),
    (
        "spotter_drone",
        "picket",
        "mortar",
        |one| weapon(one).ignores_sight.into(),
        [0, 1],
    ),
    (
        "charged",
        "picket",
        "prism",
        |one| has(one, DamageType::Energy),
        [0, 1],
    ),
    (
        "warheads",
        "picket",
        "grenade",
        |one| has(one, DamageType::Explosive),
        [0, 1],
    ),
    (
        "long_cell",
        "drop_turret",
        "grenade",
        |one| one.lasts.unwrap().ticks().into(),
        [240, 360],
    ),
    (
        "rich_seam",
        "fuel_still",
        "picket",
        |one| one.powers[0].income().unwrap().1.into(),
        [8, 10],
    ),
    (
        "quick_reset",
        "sky_hammer",
        "picket",
        |one| one.cooldown.get().into(),
        [1, 0],
    ),
    (
        "fragmenting",
        "picket",
        "thumper",
        |one| weapon(one).splash.get().scale(100),
        [0, 40],
    ),
    (
        "twin_feed",
        "picket",
        "prism",
        |one| weapon(one).volley.get().into(),
        [1, 2],
    ),
];

#[test]
fn every_augment_does_what_it_says_and_fits_only_where_it_would() {
    let rules = rules("");
    for (augment, fits, misfit, figure, expected) in CASES {
        let cards = [&[][..], &[*augment]].map(|augments| card(&rules, fits, augments).unwrap());
        assert_eq!(
            cards.map(|card| figure(&card.blueprint)),
            *expected,
            "{augment}"
        );
        assert_eq!(
            card(&rules, misfit, &[augment]),
            Err(Refusal::DoesNotFit),
            "{augment}"
        );
    }

    for (name, augment) in &rules.augments {
        match &augment.change {
            Change::Power(power) => {
                assert_acts_for_a_blueprint(
                    &card(&rules, "picket", &[name.as_str()]).unwrap(),
                    power,
                );
                assert_eq!(
                    card(&rules, "grenade", &[name.as_str()]),
                    Err(Refusal::DoesNotFit)
                );
            }
            _ => assert!(
                CASES.iter().any(|case| case.0 == name.as_str()),
                "{name} has no case"
            ),
        }
    }
}

#[test]
fn a_blueprint_takes_two_and_they_act_in_battle() {
    let rules = rules(SETTING);
    let twice = card(&rules, "picket", &["heavy_rounds", "prefab"]).unwrap();
    assert_eq!(
        twice.with(&rules, key("cryo")),
        Err(Refusal::NoRoomForAugment)
    );

    let mut scene = Scene::staged(rules, plain(), wave(&[("dummy", 1)]), &[twice], None);
    assert_eq!(scene.build("picket", 2, 6).stock()[0], 1000 - 9);
    assert_eq!(scene.run(40).hits()[0], 250);
}
