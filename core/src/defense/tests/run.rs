//! The row of battles, and the rewards between them.

use super::*;
use crate::Options;

/// Two waves win a battle, and nothing can be lost in them.
const SHORT: &str = r#"
    economy = { fuel_goal = 20, fuel_goal_per_level = 0, hull = 1000 }
    run = { hand = 6, battles = [
        { paths = [1, 1], branches = 0, attackers = 1 },
        { paths = [1, 1], branches = 0, attackers = 1 },
        { paths = [1, 1], branches = 0, attackers = 1 },
    ] }
"#;

pub(super) fn start(overrides: &str) -> Defense {
    Defense::new(&Setup {
        rules: rules(overrides),
        seed: Seed::from(1),
        options: Options::default(),
    })
    .unwrap()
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

fn give(game: &mut Defense, command: Command) -> Result<(), Refusal> {
    game.check(Side::FIRST, &command)?;
    game.apply(Side::FIRST, &command, &mut Vec::new());
    Ok(())
}

fn fight(game: &mut Defense) {
    let plan = plan_for(game);
    game.check_content(&plan).unwrap();
    game.install(&plan, &mut Vec::new());
    while give(game, Command::StartWave).is_ok() {
        while game.phase() == Phase::Wave {
            game.tick(&mut Vec::new());
            game.check_invariants().unwrap();
        }
    }
}

fn offer(game: &Defense) -> Vec<Key> {
    game.offer().map(|(key, _)| key).collect()
}

#[test]
fn rewards_join_the_hand_and_the_hull_carries_on() {
    let mut game = start(SHORT);
    assert_eq!(game.phase(), Phase::Landing);
    fight(&mut game);
    let (first, picket) = (offer(&game), key("picket"));
    assert_eq!(
        (game.phase(), first.len(), game.hull()),
        (Phase::Reward, 3, 998)
    );

    let pick = |blueprint, giving_up| Command::Pick {
        blueprint,
        giving_up,
    };
    assert_eq!(
        give(&mut game, pick(picket, None)),
        Err(Refusal::NotOffered(picket))
    );
    give(&mut game, pick(first[1], None)).unwrap();
    fight(&mut game);
    let second = offer(&game);
    assert!(!second.contains(&first[1]));

    assert_eq!(
        give(&mut game, pick(second[0], None)),
        Err(Refusal::HandFull)
    );
    give(&mut game, pick(second[0], Some(picket))).unwrap();
    let held: Vec<_> = game.hand().map(|(key, _)| key).skip(3).collect();
    assert_eq!(held, [key("grenade"), first[1], second[0]]);

    fight(&mut game);
    let summary = format!("{}", game.summary());
    assert_eq!(
        summary,
        "won, victories 3, hull 994, waves 6, kills 0, fuel 20, materials 45"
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
    assert_eq!(give(&mut game, build("picket")), Ok(()));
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
}
