//! Whole matches: turns, endings, crates, the dark, and the checks on levels, options and rules.

use alloc::string::ToString;
use alloc::vec;

use super::*;

/// Two units a side, on either side of a wall with a gap at its south end.
fn level() -> Level {
    Level {
        size: Spot::new(600, 400),
        rooms: Vec::new(),
        doors: Vec::new(),
        blocks: vec![block(BlockKind::Wall, [300, 0], [8, 300])],
        squad: vec![Weapon::MachineGun, Weapon::Grenade],
        spawns: [200, 400].map(|x| vec![Spot::new(x, 250), Spot::new(x, 60)]),
        crates: vec![Spot::new(200, 40), Spot::new(160, 250), Spot::new(440, 60)],
        sites: None,
    }
}

fn unstarted(options: &[(&str, &str)]) -> Result<Breach, OptionError> {
    let mut setup = Setup {
        rules: rules(
            "units.squads = [['machine_gun', 'grenade']]\ndisputed = { crates = 3, crates_turn = 2 }",
        ),
        seed: Seed::from(1),
        options: Options::default(),
    };
    options
        .iter()
        .for_each(|(name, value)| setup.options.set(name, value));
    Breach::new(&setup)
}

fn start(options: &[(&str, &str)]) -> Breach {
    let mut game = unstarted(options).unwrap();
    game.check_content(&level()).unwrap();
    game.install(&level(), &mut Vec::new());
    game
}

/// Plays a turn with orders for each side's two units.
pub fn turn(game: &mut Breach, orders: [[&[Order]; 2]; 2]) -> Vec<Event> {
    let mut events = Vec::new();
    for (side, orders) in SIDES.into_iter().zip(orders) {
        let command = Command::Commit((0..).zip(orders.map(Vec::from)).collect());
        game.check(side, &command).unwrap();
        game.apply(side, &command, &mut events);
    }
    while game.awaits() == Awaits::Clock(Sides::NONE) {
        game.tick(&mut events);
        game.check_invariants().unwrap();
    }
    events
}

pub const IDLE: [&[Order]; 2] = [&[], &[]];

pub fn ending(game: &Breach) -> Option<(Option<Side>, Reason)> {
    game.standing
        .ending
        .map(|ending| (ending.winner, ending.reason))
}

#[test]
fn the_clock_runs_for_100_ticks_once_both_sides_have_committed_in_either_order() {
    let (mut game, mut events) = (start(&[]), Vec::new());
    game.apply(RED, &Command::Commit(Plan::default()), &mut events);
    assert_eq!(game.awaits(), Awaits::Sides(Sides::only(GREEN)));

    game.apply(GREEN, &Command::Commit(Plan::default()), &mut events);
    for _ in 0..100 {
        assert_eq!(game.awaits(), Awaits::Clock(Sides::NONE));
        game.tick(&mut events);
    }
    assert_eq!(
        events,
        [
            Event::Committed(RED),
            Event::Committed(GREEN),
            Event::TurnBegan(2)
        ]
    );
}

#[test]
fn extermination_goes_to_the_side_with_more_survivors() {
    let own_goal: [&[Order]; 2] = [&[], &[Order::Fire(Spot::new(400, 60))]];
    for (red, winner) in [(IDLE, None), (own_goal, Some(GREEN))] {
        let mut game = start(&[("turns", "2")]);
        turn(&mut game, [IDLE, red]);
        assert_eq!(ending(&game), None);
        turn(&mut game, [IDLE, IDLE]);
        assert_eq!(ending(&game), Some((winner, Reason::OutOfTurns)));
    }

    let mut game = start(&[]);
    turn(
        &mut game,
        [
            [
                &[go(200, 100)],
                &[go(200, 90), Order::Fire(Spot::new(200, 90))],
            ],
            IDLE,
        ],
    );
    assert_eq!(ending(&game), Some((Some(RED), Reason::WipedOut)));
    assert_eq!(game.summary().outcome, Outcome::Lost);
}

#[test]
fn disputed_goes_to_the_side_that_carries_off_more_crates() {
    let mut game = start(&[("mode", "disputed")]);
    assert!(game.field.crates.lying.is_empty());
    assert!(turn(&mut game, [IDLE, IDLE]).contains(&Event::CratesAppeared));

    turn(
        &mut game,
        [
            [&[go(100, 250)], &[go(200, 20)]],
            [&[], &[go(440, 60), go(440, 20)]],
        ],
    );
    assert_eq!((game.scores(), ending(&game)), ([1, 1], None));
    assert!(game.field.soldiers[0].has_crate);

    turn(&mut game, [[&[go(20, 250)], &[]], IDLE]);
    assert_eq!(ending(&game), Some((Some(GREEN), Reason::Crates)));
}

#[test]
fn a_carrier_takes_one_crate_and_drops_it_where_it_dies() {
    let mut game = start(&[("mode", "disputed")]);
    turn(&mut game, [IDLE, IDLE]);
    turn(
        &mut game,
        [[&[go(160, 250), go(200, 40)], &[go(200, 160)]], IDLE],
    );
    assert_eq!(
        game.field.crates.lying,
        [Spot::new(200, 40), Spot::new(440, 60)]
    );

    turn(
        &mut game,
        [[&[go(100, 60)], &[Order::Fire(Spot::new(100, 60))]], IDLE],
    );
    assert!(!game.field.soldiers[0].is_alive);
    assert!(
        game.field
            .crates
            .lying
            .contains(&game.field.soldiers[0].spot())
    );
}

#[test]
fn orders_that_were_not_reached_are_left_over() {
    let mut game = start(&[]);
    let orders = [
        Order::KeepGoing,
        go(140, 250),
        Order::Wait(100),
        Order::Duck,
    ];
    turn(&mut game, [[&orders, &[Order::Duck]], IDLE]);
    let expected = vec![Order::KeepGoing, Order::Wait(20), Order::Duck];
    assert_eq!(*game.leftovers(GREEN), Plan::from_iter([(0, expected)]));
}

#[test]
fn in_the_dark_an_enemy_is_known_only_as_it_was_last_seen() {
    let known = |game: &Breach| {
        let view = game.view(GREEN);
        (view.field.soldier(id(RED, 0)).unwrap().spot(), view.hidden)
    };
    let orders: [[&[Order]; 2]; 2] = [IDLE, [&[go(500, 100)], &[]]];

    let mut light = start(&[]);
    turn(&mut light, orders);
    assert_eq!(known(&light), (Spot::new(500, 100), vec![]));

    let mut dark = start(&[("sight", "DARK")]);
    turn(&mut dark, orders);
    assert_eq!(
        known(&dark),
        (
            Spot::new(400, 250),
            vec![(id(RED, 0), 101), (id(RED, 1), 101)]
        )
    );

    let peek = [
        Order::KeepGoing,
        go(400, 390),
        go(400, 200),
        Order::Wait(100),
    ];
    let mut dark = start(&[("sight", "dark")]);
    turn(
        &mut dark,
        [
            [&[Order::KeepGoing, Order::Wait(100), Order::Wait(1)], &[]],
            [&peek, &[]],
        ],
    );
    assert_eq!(known(&dark).0, Spot::new(400, 353));
}

#[test]
fn a_level_is_checked_as_strictly_as_a_move() {
    type Change = fn(&mut Level);
    let changes: [(Change, &str); 9] = [
        (|level| level.size.x = i16::MAX, "a side of the map"),
        (
            |level| level.blocks = vec![level.blocks[0]; 601],
            "over 600",
        ),
        (|level| level.blocks[0].area.min.y = i16::MIN, "off the map"),
        (
            |level| {
                level.doors.push(Door {
                    rooms: [Some(0), None],
                    gap: level.blocks[0].area,
                })
            },
            "no room",
        ),
        (|level| level.squad.push(Weapon::Rocket), "no such squad"),
        (|level| level.spawns[1].clear(), "one spawn for each"),
        (|level| level.crates.clear(), "number of crates"),
        (|level| level.spawns[0][0].x = 295, "no unit can stand"),
        (
            |level| level.blocks[0].kind = BlockKind::Window,
            "each other's sight",
        ),
    ];
    for (change, problem) in changes {
        let mut level = level();
        change(&mut level);
        let refusal = unstarted(&[])
            .unwrap()
            .check_content(&level)
            .unwrap_err()
            .to_string();
        assert!(refusal.contains(problem), "{refusal}");
    }
}

#[test]
fn bad_options_and_rules_are_named() {
    let refusal = unstarted(&[("style", "cosy")]).err().unwrap().to_string();
    assert_eq!(
        refusal,
        "option style is \"cosy\", but must be one of: depot, open, tight, warren"
    );

    for (text, place) in [
        ("units.radius = 15", "styles.open.walls.door_width"),
        (
            "styles.tight.layout.partition.stop_zone_side = 100",
            "stop_zone_side",
        ),
        (
            "styles.open.layout.scatter.prefabs = [[[0, 0, 60, 60], [9, 9, 60, 60]]]",
            "overlap",
        ),
        ("style = 'cosy'", "there is no cosy"),
        ("units.squads = [[]]", "units.squads"),
    ] {
        let error = RulesRef::overridden::<Rules>(text).unwrap_err().to_string();
        assert!(error.contains(place), "{error}");
    }
}

#[test]
fn the_opponent_takes_the_second_seat() {
    let seat = |opponent| {
        let mut options = Options::default();
        options.set("opponent", opponent);
        Breach::seats(&options).remove(1)
    };
    assert_eq!(seat("human"), Seat::Player);
    assert_eq!(seat("Hard"), Seat::Bot("hard".into()));
    assert_eq!(seat("normal"), Seat::Bot("default".into()));
}
