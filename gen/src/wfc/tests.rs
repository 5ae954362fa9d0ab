use alloc::vec::Vec;

use proptest::prelude::*;
use sameseed_core::grid::Tile;
use sameseed_core::{Rng, Seed};

use super::*;

const CHOICES: [SlotChoice; 2] = [SlotChoice::MostConstrained, SlotChoice::WeightedByLosses];

fn stream(seed: u64) -> Rng {
    Seed::from(seed).stream("test")
}

fn tileset(modules: &[(u32, [u32; 4])]) -> Tileset {
    let module = |&(weight, labels)| Module { weight, labels };
    Tileset::new(&modules.iter().map(module).collect::<Vec<_>>())
}

fn fits(modules: &[(u32, [u32; 4])], solution: &[usize], width: usize) -> bool {
    let label = |slot: usize, side: usize| modules[solution[slot]].1[side];
    (0..solution.len()).all(|slot| {
        let fits_west = slot % width == 0 || label(slot, 3) == label(slot - 1, 1);
        let fits_north = slot < width || label(slot, 0) == label(slot - width, 2);
        fits_west && fits_north && modules[solution[slot]].0 > 0
    })
}

proptest! {
    #![proptest_config(crate::seeded_cases(400))]

    #[test]
    fn a_solution_has_matching_sides_and_keeps_to_restrictions(
        modules in prop_oneof![1..12_usize, 12..=ModuleSet::CAPACITY].prop_flat_map(|count| {
            prop::collection::vec((0..4_u32, prop::array::uniform4(0..3_u32)), count)
        }),
        width in 1..7_u8,
        height in 1..7_u8,
        choice in prop::sample::select(&CHOICES),
        seed: u64,
    ) {
        let tileset = tileset(&modules);
        let mut solver = Solver::new(&tileset, width, height);
        solver.restrict(Tile::ORIGIN, &tileset.select(|module| module % 2 == 0));

        match solver.collapse(choice, &mut stream(seed)) {
            Ok(solution) => {
                prop_assert_eq!(solution.len(), usize::from(width * height));
                prop_assert!(solution[0] % 2 == 0 && fits(&modules, &solution, width.into()));
            }
            // Hundreds of modules over three labels leave a way on from anywhere.
            Err(Conflict) => prop_assert!(modules.len() < 200),
        }
    }
}

/// Corners for a grid of 2 by 2, which pass a label clockwise round it. The last of them passes on
/// `twist` of what it gets, and no other side matches anything.
fn ring(labels: u32, twist: impl Fn(u32) -> u32) -> Vec<(u32, [u32; 4])> {
    let corners = |label| {
        let [top, right, bottom, left] = [10, 20, 30, 40].map(|side| side + label);
        [
            [0, top, left, 1],
            [0, 2, right, top],
            [right, 2, 3, bottom],
            [40 + twist(label), bottom, 3, 1],
        ]
    };
    let weighted = |label| corners(label).map(|sides| (if label == 0 { 1 } else { 1000 }, sides));
    (0..labels).flat_map(weighted).collect()
}

#[test]
fn a_decision_that_leads_to_a_conflict_is_taken_back() {
    // Labels 1 and 2 are much the likeliest, and look fine until they have gone round.
    let tileset = tileset(&ring(3, |label| (3 - label) % 3));

    for choice in CHOICES {
        let solution = Solver::new(&tileset, 2, 2).collapse(choice, &mut stream(1));
        assert_eq!(solution, Ok([0, 1, 3, 2].into()));
    }
}

#[test]
fn a_conflict_that_remains_ends_the_attempt() {
    let tileset = tileset(&ring(2, |label| 1 - label));
    let solver = Solver::new(&tileset, 2, 2).settled().unwrap();

    for choice in CHOICES {
        assert_eq!(
            solver.clone().collapse(choice, &mut stream(1)),
            Err(Conflict)
        );
    }
}

#[test]
fn modules_that_cannot_tile_are_a_conflict_from_the_start() {
    for modules in [&[][..], &[(0, [0; 4])], &[(1, [0, 1, 2, 3])]] {
        assert!(Solver::new(&tileset(modules), 2, 2).settled().is_err());
    }
}

#[test]
fn weights_set_the_odds() {
    let tileset = tileset(&[(1, [0; 4]), (4, [0; 4])]);
    let solution = Solver::new(&tileset, 50, 50).collapse(CHOICES[0], &mut stream(1));
    let rare = solution.unwrap().into_iter().filter(|module| *module == 0);

    assert!((440..560).contains(&rare.count()));
}

#[test]
fn the_slot_that_has_lost_more_is_likelier_to_go_first() {
    // Of two slots, the west has lost three modules and the east two. Whichever goes first all but
    // surely takes its heavy module, and so forces the other to take a light one.
    let tileset = tileset(&[
        (1000, [0, 1, 0, 8]),
        (1, [0, 2, 0, 8]),
        (1, [0, 9, 0, 1]),
        (1000, [0, 9, 0, 2]),
        (1, [0, 9, 0, 2]),
    ]);
    let times_west_is_first = |choice| {
        let solve = |seed| Solver::new(&tileset, 2, 1).collapse(choice, &mut stream(seed));
        (0..1400)
            .filter(|seed| solve(*seed).unwrap()[0] == 0)
            .count()
    };

    assert!(times_west_is_first(SlotChoice::MostConstrained) > 1390);
    assert!((750..850).contains(&times_west_is_first(SlotChoice::WeightedByLosses)));
}
