//! What the AI knows, what it makes of it, and how it fares.

use std::collections::BTreeSet;

use sameseed_ai::breach::{Method, Mind, Rating, deliberate};
use sameseed_core::breach::{
    Area, Block, BlockKind, Breach, Command, Level, Order, Plan, SIDES, Spot, Weapon,
};
use sameseed_core::math::Angle;
use sameseed_core::{Awaits, Game};
use sameseed_tests::breach::{
    Tally, edition, plan, play_round, play_turn, play_until, rules, setup, start,
};

const SMALL: Mind = Method::Climbing.with(8);
const METHODS: [Method; 2] = [Method::Sketching, Method::Climbing];

fn second_turn(seed: u64, options: &str) -> Breach {
    play_until(&setup(&rules(""), seed, options), ["easy"; 2], 2)
}

/// One unit a side, either side of a wall that has its south end at `wall`.
fn scene(weapon: Weapon, wall: i32, options: &str) -> Breach {
    let name = serde_json::to_string(&weapon).unwrap();
    let rules = edition(
        "breach-1",
        &format!("units.squads = [[{name}]]\ndisputed = {{ crates = 1, crates_turn = 1 }}"),
    );
    let level = Level {
        size: Spot::new(600, 400),
        rooms: Vec::new(),
        doors: Vec::new(),
        blocks: vec![Block {
            kind: BlockKind::Wall,
            area: Area::new([300, 0], [8, wall]),
        }],
        squad: vec![weapon],
        spawns: [vec![Spot::new(200, 200)], vec![Spot::new(335, 200)]],
        crates: vec![Spot::new(100, 200)],
        sites: None,
    };

    let mut game = Breach::new(&setup(&rules, 1, options)).unwrap();
    game.check_content(&level).unwrap();
    game.install(&level, &mut Vec::new());
    game
}

fn against_nobody_moving(game: &mut Breach, mind: Mind) {
    let ours = sameseed_ai::breach::plan(&game.view(SIDES[0]), mind);
    play_turn(game, [ours, Plan::default()]);
}

#[test]
fn its_scores_see_deaths() {
    for method in METHODS {
        let mut game = scene(Weapon::MachineGun, 240, "");
        let away = Plan::from_iter([(0, vec![Order::Aim(Angle(0))])]);
        play_turn(&mut game, [Plan::default(), away]);
        let view = game.view(SIDES[0]);

        let thoughts = deliberate(&view, method.with(1));
        let (kill, score) = thoughts.plans[0].clone();
        assert!(score >= 1000, "{score}");
        assert!(
            thoughts.ratings[0]
                .1
                .iter()
                .any(|(_, ratings)| ratings[9] == Some(Rating::Winning))
        );

        // The victim is still on the field, only no longer alive.
        play_turn(&mut game, [kill, Plan::default()]);
        assert_eq!((game.scores(), game.field().soldiers().len()), ([1, 0], 2));

        let walled_off = deliberate(
            &scene(Weapon::MachineGun, 400, "").view(SIDES[0]),
            method.with(8),
        );
        assert!(walled_off.plans.iter().all(|(_, score)| score.abs() < 500));
    }
}

#[test]
fn it_fires_a_rocket_through_a_wall_and_a_grenade_around_one() {
    for (weapon, wall) in [(Weapon::Rocket, 400), (Weapon::Grenade, 230)] {
        for method in METHODS {
            let mut game = scene(weapon, wall, "");
            against_nobody_moving(&mut game, method.with(1));
            assert_eq!(game.scores(), [1, 0], "{weapon}");
        }
    }
}

#[test]
fn it_fetches_a_crate_and_carries_it_off() {
    for method in METHODS {
        let mut game = scene(Weapon::MachineGun, 400, "mode=disputed");
        against_nobody_moving(&mut game, method.normal());
        assert_eq!(game.field().crates().delivered, [1, 0]);
    }
}

#[test]
fn it_makes_as_many_different_plans_as_it_is_asked_for() {
    let thoughts = deliberate(
        &second_turn(1, "").view(SIDES[1]),
        Method::Climbing.with(30),
    );
    let plans: BTreeSet<_> = thoughts
        .plans
        .iter()
        .map(|(plan, _)| format!("{plan:?}"))
        .collect();
    assert_eq!(plans.len(), 30);
    assert!(thoughts.plans.is_sorted_by_key(|(_, score)| -score));
}

#[test]
fn it_thinks_the_same_on_any_number_of_cores() {
    let view = second_turn(2, "").view(SIDES[0]);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| deliberate(&view, SMALL))
    };
    assert_eq!(on(1), on(5));
}

#[test]
fn the_players_plan_never_changes_the_ais() {
    for seed in 0..3 {
        let game = second_turn(seed, "");
        let expected = deliberate(&game.view(SIDES[1]), SMALL);
        for bot in ["rusher", "camper"] {
            let mut game = game.clone();
            let command = Command::Commit(plan(bot, &game.view(SIDES[0])));
            game.apply(SIDES[0], &command, &mut Vec::new());
            assert_eq!(deliberate(&game.view(SIDES[1]), SMALL), expected);
        }
    }
}

#[test]
fn hidden_units_never_change_the_ais_plan_but_seen_ones_do() {
    for (sight, is_same) in [("dark", true), ("light", false)] {
        for seed in 0..3 {
            let [stayed, moved] = [false, true].map(|moves| {
                let mut game = start(&setup(
                    &rules(""),
                    seed,
                    &format!("style=warren squads=issued sight={sight}"),
                ));
                let shifted = game
                    .field()
                    .squad(SIDES[0])
                    .filter(|_| moves)
                    .map(|soldier| {
                        let to = game.level().unwrap().spawns[0][0];
                        let way = sameseed_core::breach::Routes::new(
                            game.field().terrain(),
                            soldier.spot(),
                        )
                        .to(to);
                        let orders = way
                            .unwrap()
                            .into_iter()
                            .map(Order::Move)
                            .chain([Order::Duck]);
                        (soldier.id.number, orders.collect())
                    });
                let ours = shifted.collect();
                play_turn(&mut game, [ours, Plan::default()]);
                deliberate(&game.view(SIDES[1]), SMALL)
            });
            assert_eq!(stayed == moved, is_same, "{sight} {seed}");
        }
    }
}

#[test]
fn a_preview_with_the_enemys_true_orders_equals_the_real_turn() {
    for seed in 0..6 {
        let mut game = second_turn(seed, "mode=disputed turns=4");
        let plans = SIDES.map(|side| plan("easy", &game.view(side)));
        let mut preview = game.view(SIDES[seed as usize % 2]).field;
        for (side, plan) in SIDES.into_iter().zip(&plans) {
            game.apply(side, &Command::Commit(plan.clone()), &mut Vec::new());
        }

        let (mut foreseen, mut real) = (Vec::new(), Vec::new());
        while matches!(game.awaits(), Awaits::Clock(_)) {
            assert_eq!(preview.soldiers(), game.field().soldiers());
            preview.step(plans.each_ref(), &mut foreseen);
            game.tick(&mut real);
        }
        real.pop();
        assert!(preview.is_turn_over());
        assert_eq!(foreseen, real);
    }
}

#[test]
fn it_beats_a_camper_a_rusher_an_idler_and_its_own_first_plan() {
    let rules = rules("");
    for opponent in ["camper", "rusher", "first", "idler"] {
        let play = |seed: u64| {
            Tally::of(
                &setup(&rules, seed, ""),
                ["default", opponent],
                seed as usize % 2,
            )
        };
        let tally: Tally = (0..4).map(play).sum();
        assert!(tally.won >= 3, "{opponent}: {tally}");
    }
}

#[test]
fn it_takes_a_zone_and_gets_a_hostage_out_past_a_side_that_stands_still() {
    for (mode, seed) in [("zone", 1), ("zone", 2), ("escort", 1), ("escort", 2)] {
        let setup = setup(&rules(""), seed, &format!("mode={mode}"));
        let game = play_until(&setup, ["default", "idler"], u32::MAX);
        assert!(
            game.standing().ending.unwrap().is_victory(),
            "{mode} {seed}"
        );
    }
}

#[test]
fn the_enemys_squad_in_a_mission_owes_nothing_to_how_the_last_was_played() {
    let setup = setup(&rules(""), 3, "mode=campaign opponent=easy");
    let [first, second] = ["easy", "camper"].map(|bot| {
        let mut game = start(&setup);
        while (game.round().mission, game.round().turn) != (2, 1) {
            play_round(&setup, &mut game, [bot, "easy"]);
        }
        (
            game.level().cloned(),
            Vec::from_iter(game.field().squad(SIDES[1]).copied()),
        )
    });
    assert_eq!(first, second);
}
