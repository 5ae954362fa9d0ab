//! Mines Breach's book of puzzles from matches between two AIs, and prints it.
//!
//! `cargo run --release -p sameseed-tests --example puzzles > book.toml`
//!
//! A turn becomes a puzzle if a long search does some task in it against the plan that Red really
//! played, standing still does not, and the solution does not hang on an exact spot. Its grade goes by
//! how many units the solution needs, and by how seldom a short search finds any.

use std::sync::Arc;

use rayon::prelude::*;
use sameseed_ai::breach::{Method, plan};
use sameseed_core::breach::{
    Breach, Field, Order, Pawn, Plan, Puzzle, Rules, SIDES, Soldier, Spot, Task, View,
};
use sameseed_core::{Game, Seed};
use sameseed_gen::breach::{Book, Page};
use sameseed_tests::breach::{STYLES, play_round, rules, setup, start};

/// The plans of the search that looks for a solution, and of those that grade it.
const LONG_SEARCH: usize = 40;
const SHORT_SEARCH: usize = 5;
const SHORT_SEARCHES: u64 = 20;
/// For each grade, the least and the most of those searches that succeed, and the fewest units to order.
const GRADES: [(usize, usize, usize); Puzzle::GRADES as usize] =
    [(18, 20, 1), (12, 17, 1), (6, 11, 2), (2, 5, 2), (0, 1, 2)];
/// A solution must work for three in four of the legal plans whose last spots are up to this far off.
const SLIP: i32 = 3;
const SLIPS: usize = 24;
/// How many matches are played at a time.
const BATCH: u64 = 40;

fn main() {
    let (rules, mut pages) = (rules(""), Vec::<Page>::new());
    let wanted = Puzzle::EACH_GRADE as usize;
    for first in (1..).step_by(BATCH as usize) {
        let seeds = (first..first + BATCH).into_par_iter();
        for mut found in seeds.map(|seed| mine(&rules, seed)).collect::<Vec<_>>() {
            // A match gives at most one puzzle, and no sort of task fills over two thirds of a grade.
            found.sort_by_key(|page| std::cmp::Reverse(page.puzzle.grade));
            let has_room = |Page { puzzle, .. }: &Page| {
                let peers = pages
                    .iter()
                    .filter(|page| page.puzzle.grade == puzzle.grade);
                let sort = |task| std::mem::discriminant::<Task>(task);
                let alike = peers
                    .clone()
                    .filter(|page| sort(&page.puzzle.task) == sort(&puzzle.task));
                peers.count() < wanted && 3 * (alike.count() + 1) <= 2 * wanted
            };
            pages.extend(found.into_iter().find(has_room));
        }
        let of_grade = |grade| {
            pages
                .iter()
                .filter(|page| page.puzzle.grade == grade)
                .count()
        };
        let counts = Vec::from_iter((1..=Puzzle::GRADES).map(of_grade));
        eprintln!("{counts:?} from {} matches", first + BATCH - 1);
        if pages.len() == wanted * GRADES.len() {
            break;
        }
    }

    pages.sort_by_key(|page| page.puzzle.grade);
    (1..)
        .zip(&mut pages)
        .for_each(|(number, page)| page.puzzle.number = number);
    println!("# Made by the `puzzles` example. It is a part of `breach-2`, and never changes.\n");
    print!(
        "{}",
        toml::to_string(&Book { page: pages }).expect("a book is a table")
    );
}

/// The puzzles in one match.
fn mine(rules: &Arc<Rules>, seed: u64) -> Vec<Page> {
    let setup = setup(
        rules,
        seed,
        &format!("style={}", STYLES[seed as usize % STYLES.len()]),
    );
    let (mut game, mut pages) = (start(&setup), Vec::new());
    while game.standing().ending.is_none() {
        play_round(&setup, &mut game, ["default"; 2]);
        let Some(turn) = game.opening().filter(|turn| turn.standing().turn > 1) else {
            continue;
        };
        let puzzles = position(turn)
            .into_iter()
            .flat_map(|position| tasks(turn, &position));
        let style = game.terms().style;
        pages.extend(puzzles.map(|puzzle| Page {
            seed,
            style,
            puzzle,
        }));
    }
    pages
}

/// A turn as a puzzle with no task yet, if nothing in it is broken, flying or reloading.
fn position(turn: &Breach) -> Option<Puzzle> {
    let (field, level) = (turn.field(), turn.level()?);
    let squads = SIDES.map(|side| Vec::from_iter(field.squad(side)));
    let is_plain = field.terrain().blocks() == level.blocks
        && field.shells().is_empty()
        && (squads.iter().flatten()).all(|unit| unit.reload_ticks == 0);
    let pawn = |unit: &&Soldier| Pawn {
        weapon: unit.weapon,
        at: unit.spot(),
        facing: unit.aim.unwrap_or(unit.facing),
        is_aiming: unit.aim.is_some(),
        is_ducked: unit.is_ducked(),
    };
    let real = turn.plan(SIDES[1])?;
    let orders = squads[1]
        .iter()
        .map(|unit| real.orders(unit.id.number).to_vec());

    (is_plain && squads.iter().all(|squad| squad.len() > 1)).then(|| Puzzle {
        number: 0,
        grade: 1,
        task: Task::Survive,
        enemy_plan: (0..).zip(orders).collect(),
        units: squads
            .each_ref()
            .map(|squad| squad.iter().map(pawn).collect()),
        solution: Plan::default(),
    })
}

/// The position with each task that makes a puzzle of it.
fn tasks(turn: &Breach, position: &Puzzle) -> Vec<Puzzle> {
    let enemies = position.units[1].len() as u8;
    let tasks = [
        Task::Survive,
        Task::Target(turn.standing().turn as u8 % enemies),
    ];
    let tasks = tasks.into_iter().chain((2..=enemies).map(Task::Kill));
    let puzzles = tasks.map(|task| Puzzle {
        task,
        ..position.clone()
    });
    puzzles.filter_map(|puzzle| solved(turn, puzzle)).collect()
}

fn solved(turn: &Breach, mut puzzle: Puzzle) -> Option<Puzzle> {
    let mut view = view_of(turn, &puzzle)?;
    if puzzle.is_solved_by(&view.field, Plan::STILL) {
        return None;
    }
    let found = plan(&view, Method::Climbing.with(LONG_SEARCH));
    puzzle.is_solved_by(&view.field, &found).then_some(())?;
    puzzle.solution = simplified(&puzzle, &view.field, found);
    is_forgiving(&puzzle, &view.field).then_some(())?;

    let succeeds = |search: &u64| {
        view.whims = Seed::from(*search).stream("grading");
        puzzle.is_solved_by(
            &view.field,
            &plan(&view, Method::Climbing.with(SHORT_SEARCH)),
        )
    };
    let successes = (0..SHORT_SEARCHES).filter(succeeds).count();
    let numbers = 0..puzzle.units[0].len() as u8;
    let ordered = numbers
        .filter(|number| !puzzle.solution.orders(*number).is_empty())
        .count();
    let fits = |(least, most, units)| (least..=most).contains(&successes) && ordered >= units;
    puzzle.grade = GRADES.into_iter().position(fits)? as u8 + 1;
    Some(puzzle)
}

/// What Green would see of a puzzle on a turn's level.
fn view_of(turn: &Breach, puzzle: &Puzzle) -> Option<View> {
    let mut level = turn.level()?.clone();
    level.sites.as_mut()?.puzzle = Some(puzzle.clone());
    let mut game = Breach::new(&setup(turn.rules(), 1, "mode=puzzles")).ok()?;
    game.install(&level, &mut Vec::new());
    Some(game.view(SIDES[0]))
}

fn works(puzzle: &Puzzle, field: &Field, plan: &Plan) -> Option<bool> {
    let is_legal = field.check(SIDES[0], plan).is_ok();
    is_legal.then(|| puzzle.is_solved_by(field, plan))
}

/// A solution without any unit's orders, or any one order, that it can do without.
fn simplified(puzzle: &Puzzle, field: &Field, mut solution: Plan) -> Plan {
    loop {
        let shorter = (0..puzzle.units[0].len() as u8).flat_map(|number| {
            let orders = solution.orders(number);
            let all = (!orders.is_empty()).then(Vec::new);
            let one = (0..orders.len()).map(|nth| [&orders[..nth], &orders[nth + 1..]].concat());
            all.into_iter()
                .chain(one)
                .map(move |orders| (number, orders))
        });
        let mut shorter = Vec::from_iter(shorter);
        shorter.sort_by_key(|(_, orders)| orders.len());
        let mut plans = shorter.into_iter().map(|(number, orders)| {
            let mut plan = solution.clone();
            plan.set(number, orders);
            plan
        });
        match plans.find(|plan| works(puzzle, field, plan) == Some(true)) {
            Some(plan) => solution = plan,
            None => return solution,
        }
    }
}

/// Whether a hand that is a little off would still solve it.
fn is_forgiving(puzzle: &Puzzle, field: &Field) -> bool {
    let mut rng = Seed::from(1).stream("slips");
    let mut slipped = |number| {
        let mut orders = puzzle.solution.orders(number).to_vec();
        let has_spot = |order: &&mut Order| matches!(order, Order::Move(_) | Order::Fire(_));
        if let Some(Order::Move(spot) | Order::Fire(spot)) = orders.iter_mut().rfind(has_spot) {
            let [x, y] = spot.parts().map(|at| at + rng.range(-SLIP..=SLIP));
            *spot = Spot::new(x, y);
        }
        (number, orders)
    };
    let plans = (0..SLIPS).map(|_| (0..puzzle.units[0].len() as u8).map(&mut slipped).collect());
    let results = Vec::from_iter(plans.filter_map(|plan| works(puzzle, field, &plan)));
    let solved = results.iter().filter(|is_solved| **is_solved).count();
    4 * results.len() >= SLIPS && 4 * solved >= 3 * results.len()
}
