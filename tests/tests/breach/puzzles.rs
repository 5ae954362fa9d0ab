//! The book of puzzles.

use std::collections::BTreeSet;

use rayon::prelude::*;
use sameseed_core::breach::{Breach, Command, Plan, Puzzle, Request, SIDES};
use sameseed_core::{Awaits, Described, Game, Hash, Outcome};
use sameseed_gen::Generate;
use sameseed_tests::breach::{rules, setup, start};

/// The book is a part of its edition, so this never changes.
const BOOK_HASH: &str = "4f3cae0b8adfd498";

fn outcome(game: &Breach, plan: &Plan) -> Outcome {
    let (mut game, command) = (game.clone(), Command::Commit(plan.clone()));
    game.check(SIDES[0], &command).unwrap();
    game.apply(SIDES[0], &command, &mut Vec::new());
    while matches!(game.awaits(), Awaits::Clock(_)) {
        game.tick(&mut Vec::new());
    }
    game.summary().outcome
}

#[test]
fn every_puzzle_is_solved_by_its_solution_and_not_by_standing_still() {
    let (rules, count) = (rules(""), u32::from(Puzzle::GRADES) * Puzzle::EACH_GRADE);
    let levels = (1..=count).into_par_iter().map(|number| {
        let game = start(&setup(&rules, 1, &format!("mode=puzzles puzzle={number}")));
        let puzzle = game.level().unwrap().puzzle().unwrap();
        assert_eq!(u32::from(puzzle.grade), number.div_ceil(Puzzle::EACH_GRADE));
        assert_eq!(outcome(&game, &puzzle.solution), Outcome::Won, "{number}");
        assert_eq!(outcome(&game, Plan::STILL), Outcome::Lost, "{number}");
        game.level().cloned()
    });
    let hash = Hash::of(&levels.collect::<Vec<_>>());
    assert_eq!(format!("{hash:.16}"), BOOK_HASH);
}

#[test]
fn seeds_pick_different_puzzles_of_the_grade_that_is_asked_for() {
    let rules = rules("");
    let pick = |seed: u64| {
        let level = Breach::generate(&setup(&rules, seed, ""), &Request::PuzzleOfGrade(3));
        let puzzle = level.unwrap().puzzle().cloned().unwrap();
        assert_eq!(puzzle.grade, 3);
        puzzle.number
    };
    assert!(BTreeSet::from_iter((1..=6).map(pick)).len() > 3);
}

#[test]
fn another_program_is_shown_the_enemys_plan_and_not_the_solution() {
    let game = start(&setup(&rules(""), 1, "mode=puzzles"));
    let sight = serde_json::to_value(game.sight(SIDES[0])).unwrap();
    assert!(sight["enemy_plan"].is_array());
    assert!(!sight.to_string().contains("solution"));
}

#[test]
fn rules_that_break_a_solution_give_no_puzzle() {
    let setup = setup(&rules("units.radius = 13"), 1, "");
    assert!(Breach::generate(&setup, &Request::Puzzle(100)).is_err());
}
