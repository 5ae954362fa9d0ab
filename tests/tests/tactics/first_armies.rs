//! How the armies of `tactics-1` fight.

use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Deed, ENEMY, Map, Mind, Piece, Unit, UnitId};
use sameseed_core::{Seed, Side};
use sameseed_tests::tactics::{CHARGER, TACTICIAN, first_rules};

use crate::PASSIVE;

/// An army's first command, on plains. Each side's first unit leads it, and the hurt have 5 health.
fn first_order(
    mind: Mind,
    army: &[(&str, [i32; 2])],
    foes: &[(&str, [i32; 2])],
    hurt: &[u16],
) -> Command {
    let (rules, mut rng) = (
        first_rules("growth.variation = 0"),
        Seed::from(1).stream("scene"),
    );
    let mut pieces = Vec::new();
    for (side, first, cast) in [(Side::FIRST, 0, army), (ENEMY, 10, foes)] {
        for (id, (class, tile)) in (first..).zip(cast) {
            let unit = Unit::roll(&rules, UnitId(id), class.parse().unwrap(), 1, &mut rng);
            let mut piece = Piece::new(
                Unit {
                    is_leader: id == first,
                    ..unit
                },
                side,
                Tile::from(*tile),
            );
            piece.health = if hurt.contains(&id) { 5 } else { piece.health };
            pieces.push(piece);
        }
    }
    sameseed_ai::tactics::command(
        &Battle::new(rules, Seed::from(1), 1, Map::default(), pieces),
        mind,
        &mut rng,
    )
}

fn target(command: Command) -> Option<u16> {
    match command {
        Command::Act {
            deed: Deed::Attack { target, .. } | Deed::Heal { target, .. },
            ..
        } => Some(target.0),
        _ => None,
    }
}

#[test]
fn a_passive_army_waits_and_an_aggressive_one_marches_on_the_leader() {
    let (army, foes) = (
        [("axeman", [0, 0]), ("cavalier", [0, 9])],
        [("lord", [20, 9]), ("archer", [0, 20])],
    );
    assert_eq!(first_order(PASSIVE, &army, &foes, &[]), Command::EndTurn);
    let march = Command::Act {
        unit: UnitId(1),
        to: Tile::new(7, 9),
        deed: Deed::Wait,
    };
    assert_eq!(first_order(CHARGER, &army, &foes, &[]), march);
}

#[test]
fn a_ruthless_army_goes_by_its_priorities_and_a_plain_one_for_the_first() {
    let foes = [
        ("lord", [25, 25]),
        ("defender", [6, 5]),
        ("axeman", [5, 8]),
        ("archer", [2, 5]),
        ("shaman", [5, 1]),
    ];
    let choice = |mind, foes: &[_]| target(first_order(mind, &[("swordsman", [5, 5])], foes, &[]));
    assert_eq!(choice(PASSIVE, &foes), Some(11));
    assert_eq!(
        [5, 4, 3, 2].map(|count| choice(CHARGER, &foes[..count])),
        [14, 13, 12, 11].map(Some)
    );
}

#[test]
fn a_healer_heals_or_goes_to_the_hurt_whatever_the_mind() {
    let (foes, army) = ([("lord", [29, 29])], |x| {
        [("axeman", [x, 0]), ("shaman", [0, 0])]
    });
    assert_eq!(target(first_order(PASSIVE, &army(6), &foes, &[0])), Some(0));
    assert!(matches!(
        first_order(PASSIVE, &army(12), &foes, &[0]),
        Command::Act {
            to: Tile { x: 5, y: 0 },
            ..
        }
    ));
    assert_eq!(
        first_order(PASSIVE, &army(12), &foes, &[]),
        Command::EndTurn
    );
}

#[test]
fn the_tactician_finishes_the_hurt_and_keeps_its_leader_out_of_harm() {
    let army = [("lord", [0, 25]), ("swordsman", [5, 5])];
    let foes = [("lord", [29, 29]), ("archer", [7, 5]), ("archer", [5, 9])];
    assert_eq!(
        target(first_order(TACTICIAN, &army, &foes, &[12])),
        Some(12)
    );

    let army = [("lord", [10, 10]), ("swordsman", [0, 29])];
    let foes = [("axeman", [14, 10]), ("axeman", [14, 11])];
    let Command::Act {
        unit: UnitId(0),
        to,
        deed: Deed::Wait,
    } = first_order(TACTICIAN, &army, &foes, &[0])
    else {
        panic!("the Lord withdraws first");
    };
    assert!(
        foes.iter().all(|(_, tile)| to.steps_to((*tile).into()) > 6),
        "{to}"
    );
}
