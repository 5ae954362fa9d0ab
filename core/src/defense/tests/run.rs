//! A run from battle to battle: its map, its terms and its ends.

use super::rules::Ascension;
use super::*;
use crate::{Options, Seed};

/// Two waves win a battle, and nothing can be lost in them.
pub(super) const SHORT: &str = r#"
    economy = { fuel_goal = 20, fuel_goal_per_level = 0, hull = 1000 }
    run.fuel_spread = 0
    run.hand = 6
    run.plain.augment_chance = 0
"#;

pub(super) fn start(overrides: &str) -> Defense {
    start_with(&rules(overrides), 1, &[]).unwrap()
}

pub(super) fn start_with(
    rules: &Arc<Rules>,
    seed: u64,
    chosen: &[(&str, u32)],
) -> Result<Defense, OptionError> {
    let mut options = Options::default();
    chosen
        .iter()
        .for_each(|(name, value)| options.set(name, value));
    Defense::new(&Setup {
        rules: rules.clone(),
        seed: Seed::from(seed),
        options,
    })
}

pub(super) fn plan_for(game: &Defense) -> Plan {
    let world = World {
        terrain: game.mission().terrain,
        ..plain()
    };
    Plan {
        world,
        waves: vec![wave(&[("mite", 1)]); game.mission().waves as usize],
    }
}

pub(super) fn give(game: &mut Defense, command: Command) -> Result<(), Refusal> {
    game.check(Side::FIRST, &command)?;
    game.apply(Side::FIRST, &command, &mut Vec::new());
    game.check_invariants().unwrap();
    Ok(())
}

/// Lets every attacker through.
pub(super) fn fight(game: &mut Defense) {
    game.install(&plan_for(game), &mut Vec::new());
    while give(game, Command::StartWave).is_ok() {
        while game.phase() == Phase::Wave {
            game.tick(&mut Vec::new());
            game.check_invariants().unwrap();
        }
    }
}

/// Pays for the present battle, as if it had been won with the last of the hull.
pub(super) fn collect(game: &mut Defense) {
    let ship = Ship {
        hull: 1,
        ..game.ship()
    };
    let left = Economy::new(&game.rules.economy, 0, &ship);
    game.voyage.collect(&left, &mut Vec::new());
}

/// Takes nothing, and flies by the first ways to the next battle.
pub(super) fn fly_on(game: &mut Defense) {
    while game.phase() != Phase::Landing {
        let travel = Command::Travel(game.here().onward[0]);
        give(game, Command::Pass)
            .or_else(|_| give(game, travel))
            .unwrap();
    }
}

#[test]
fn hull_and_money_carry_through_three_acts_to_the_end() {
    let mut game = start(&format!("{SHORT}\nrun.hard.money = 0"));
    let mut standings = Vec::new();
    for _ in 1..9 {
        fight(&mut game);
        standings.push((
            game.rules().run.act(game.mission().level),
            game.ship().hull,
            game.ship().money,
        ));
        fly_on(&mut game);
    }
    fight(&mut game);

    // Two mites a battle; a boss costs 8, 10 or 15, and beating it mends 6 and pays 40 more.
    let expected = [
        (1, 998, 30),
        (1, 996, 65),
        (1, 992, 145),
        (2, 990, 190),
        (2, 988, 240),
        (2, 982, 335),
        (3, 980, 395),
        (3, 978, 460),
    ];
    assert_eq!(standings, expected);
    assert_eq!(
        (game.phase(), game.battles_won(), game.ship().hull),
        (Phase::Won, 9, 961)
    );
}

#[test]
fn the_run_is_lost_with_the_last_of_the_hull() {
    let mut game = start("economy.hull = 3");
    fight(&mut game);
    assert_eq!(
        (game.awaits(), game.summary().outcome, game.tally().waves),
        (Awaits::Nothing, Outcome::Lost, 2)
    );
}

#[test]
fn only_a_blueprint_in_the_hand_can_be_used() {
    let mut game = start("");
    game.install(&plan_for(&game), &mut Vec::new());

    let build = |name| Command::Use {
        blueprint: key(name),
        place: Place::Tile(Tile::ORIGIN, Direction::East),
    };
    assert_eq!(
        give(&mut game, build("hub")),
        Err(Refusal::NotHeld(key("hub")))
    );
    assert_eq!(give(&mut game, Command::Pass), Err(Refusal::NoOffer));
    assert_eq!(give(&mut game, Command::Travel(0)), Err(Refusal::NoOffer));
    assert_eq!(give(&mut game, build("picket")), Ok(()));
}

#[test]
fn a_building_that_fills_the_tank_wins_the_battle_at_once() {
    let mut game = start(
        r#"blueprints.picket.powers = [{ when = "begins", do.gain = { resource = "fuel", amount = 500 } }]"#,
    );
    game.install(&plan_for(&game), &mut Vec::new());
    give(&mut game, Command::StartWave).unwrap();
    while game.phase() == Phase::Wave {
        game.tick(&mut Vec::new());
    }
    assert_eq!(game.battles_won(), 0);

    let picket = Command::Use {
        blueprint: key("picket"),
        place: Place::Tile(Tile::ORIGIN, Direction::East),
    };
    give(&mut game, picket).unwrap();

    assert_eq!(game.battles_won(), 1);
    assert_eq!(give(&mut game, Command::Pass), Ok(()));
}

#[test]
fn missions_follow_the_figures_of_their_levels() {
    let rules = rules("paths.length_spread = 0");
    let figures = |level| {
        let mission = Mission::new(&rules, &Seed::from(7), Level(level));
        (mission.path_lengths[0], mission.fuel_goal, mission.waves)
    };
    assert_eq!(
        [1, 2, 8].map(figures),
        [(30, 100, 10), (25, 110, 11), (16, 170, 17)]
    );

    let beside = |variant| {
        Mission::on_map(
            &rules,
            &Seed::from(7),
            Level(4),
            variant,
            &Ascension::default(),
        )
    };
    let [usual, other, hard] = [Variant::Usual, Variant::Other, Variant::Hard].map(beside);
    assert_eq!([usual.strength.0, hard.strength.0], [100, 122]);
    assert!([(110, 108), (150, 92)].contains(&(other.fuel_goal, other.strength.0)));
    assert!(usual.terrain != other.terrain && usual.terrain != hard.terrain);
}

#[test]
fn every_map_branches_and_leads_everywhere_without_crossing() {
    let rules = rules("");
    for seed in 0..50 {
        let game = start_with(&rules, seed, &[]).unwrap();
        let rows = game.map().rows();
        assert_eq!(rows.len(), 17);

        for (row, [here, next]) in rows.array_windows().enumerate() {
            let mut ways: Vec<_> = here.iter().flat_map(|node| node.onward.clone()).collect();
            assert!(ways.is_sorted() && here.iter().all(|node| !node.onward.is_empty()));
            ways.dedup();
            assert_eq!(ways.len(), next.len());

            let is_boss = |node: &Node| matches!(&node.destination, Destination::Battle(mission) if mission.boss.is_some());
            assert_eq!(next.iter().any(is_boss), [3, 9, 15].contains(&row));
            assert_eq!(next.len() == 1, next.iter().any(is_boss));
            assert!(
                next.len() > 1
                    || here
                        .iter()
                        .any(|node| node.destination == Destination::Dock)
            );
        }
        let events = rows
            .iter()
            .flatten()
            .filter(|node| matches!(node.destination, Destination::Event(_)));
        assert!(events.clone().all(|one| {
            events
                .clone()
                .filter(|other| other.destination == one.destination)
                .count()
                == 1
        }));
    }
}

#[test]
fn each_ascension_makes_one_more_thing_harder() {
    let rules = rules("run.plain.augment_chance = 0");
    let figures = |ascension| {
        let mut game = start_with(&rules, 1, &[("ascension", ascension)]).unwrap();
        let (ship, hand, handicap) = (game.ship(), game.hand_limit() as i32, game.terms().handicap);
        let hard = Mission::on_map(&rules, &Seed::from(1), Level(2), Variant::Hard, &handicap);
        let (strength, fuel_goal) = (game.mission().strength.0, game.mission().fuel_goal);

        game.voyage.mission = Arc::new(Mission {
            boss: Some(key("tollkeeper")),
            waves: 1,
            ..hard.clone()
        });
        game.install(&plan_for(&game), &mut Vec::new());
        let boss = game.battle().unwrap().boss_due().unwrap().1.health.get();

        let mut game = start_with(&rules, 1, &[("ascension", ascension)]).unwrap();
        collect(&mut game);
        let money = game.ship().money;
        let repair = super::stops::at_the_shop(&mut game)
            .last()
            .cloned()
            .unwrap();
        let Good::Repair(mended) = repair.good else {
            panic!()
        };
        [
            hard.strength.0 - strength,
            repair.price,
            boss,
            strength,
            mended,
            money,
            fuel_goal,
            ship.hull,
            hand,
        ]
    };

    let (plain, top) = (
        [22, 30, 20, 100, 6, 30, 100, 25, 9],
        [34, 36, 26, 110, 4, 24, 120, 19, 8],
    );
    for ascension in 0..=9 {
        let expected = core::array::from_fn(|nth| {
            if nth < ascension {
                top[nth]
            } else {
                plain[nth]
            }
        });
        assert_eq!(figures(ascension as u32), expected, "{ascension}");
    }
    assert_eq!(figures(10)[3], 150);
    assert!(start_with(&rules, 1, &[("ascension", 11)]).is_err());
}

#[test]
fn there_is_as_much_content_as_a_run_needs() {
    let rules = second("");
    let bosses = rules
        .attackers
        .values()
        .filter(|kind| kind.boss.is_some())
        .count();
    let counts = [
        rules.blueprints.len() - 1,
        rules.attackers.len() - bosses,
        bosses,
        rules.augments.len(),
        rules.events.len() - 2,
        rules.second().ships.len(),
        rules.second().relics.len(),
        rules.second().upgrades.len(),
    ];
    assert_eq!(counts, [61, 25, 6, 18, 13, 4, 38, 15]);
}
