//! What `breach-2` adds: drafts, lamps, zones, hostages, puzzles and campaigns.

use alloc::string::ToString;
use alloc::vec;

use Weapon::{Grenade, MachineGun, Rocket, Shotgun, Sniper};

use super::matches::{IDLE, ending, turn};
use super::*;

const ZONES: [[i32; 2]; 2] = [[100, 320], [400, 320]];

/// A wall with a gap at its south end, and an unlit room east of that.
fn level() -> Level {
    let room = Room {
        area: Area::new([450, 310], [100, 80]),
        is_lit: false,
    };
    Level {
        size: Spot::new(600, 400),
        rooms: vec![room],
        doors: Vec::new(),
        blocks: vec![block(BlockKind::Wall, [300, 0], [8, 300])],
        squad: vec![MachineGun, Grenade],
        spawns: [200, 400].map(|x| (0..6).map(|row| Spot::new(x, 250 - 40 * row)).collect()),
        crates: vec![Spot::new(200, 40)],
        sites: Some(Sites {
            zones: ZONES.map(|corner| Area::new(corner, [40, 60])),
            puzzle: None,
        }),
    }
}

fn unstarted(options: &str) -> Result<Breach, OptionError> {
    let overrides = "units.squads = [['machine_gun', 'grenade']]
        disputed.crates = 1
        operations.dim_sight = 100
        operations.zone.hold_ticks = 60
        operations.draft = { budget = 10, costs = { shotgun = 2, machine_gun = 4, sniper = 5, grenade = 3 } }
        operations.campaign = { pay = 1, victory_pay = 2, least_worth = 6, defeats = 2, rank_percent = 10 }";
    let mut setup = Setup {
        rules: Arc::new(
            RulesRef::overridden::<Rules>(overrides)
                .unwrap()
                .load()
                .unwrap(),
        ),
        seed: Seed::from(1),
        options: Options::default(),
    };
    for (name, value) in options
        .split(' ')
        .filter_map(|option| option.split_once('='))
    {
        setup.options.set(name, value);
    }
    Breach::new(&setup)
}

fn install(game: &mut Breach, level: &Level) {
    game.check_content(level).unwrap();
    game.install(level, &mut Vec::new());
}

fn drafting(options: &str) -> Breach {
    let mut game = unstarted(options).unwrap();
    install(&mut game, &level());
    game
}

fn draft(game: &mut Breach, squads: [&[Weapon]; 2]) {
    for (side, squad) in SIDES.into_iter().zip(squads) {
        let command = Command::Draft(squad.into());
        game.check(side, &command).unwrap();
        game.apply(side, &command, &mut Vec::new());
    }
}

fn start(options: &str, squads: [&[Weapon]; 2]) -> Breach {
    let mut game = drafting(options);
    draft(&mut game, squads);
    game
}

fn weapons(game: &Breach, side: Side) -> Vec<Weapon> {
    game.field.squad(side).map(|unit| unit.weapon).collect()
}

fn causes(events: &[Event]) -> Vec<(UnitId, Cause)> {
    let cause = |event: &Event| match event {
        Event::Killed(kill) => Some((kill.victim, kill.cause)),
        _ => None,
    };
    events.iter().filter_map(cause).collect()
}

#[test]
fn a_draft_is_secret_and_must_fit_the_budget() {
    let mut game = drafting("");
    for (command, refusal) in [
        (Command::Commit(Plan::default()), Refusal::NotDrafted),
        (Command::Draft(vec![]), Refusal::NoSquad),
        (Command::Draft(vec![Shotgun; 6]), Refusal::SquadFull(5)),
        (Command::Draft(vec![Weapon::Unarmed]), Refusal::NotForHire),
        (
            Command::Draft(vec![Sniper, Grenade, Grenade]),
            Refusal::TooDear {
                cost: 11,
                funds: 10,
            },
        ),
    ] {
        assert_eq!(game.check(GREEN, &command), Err(refusal));
    }

    let before = std::format!("{:?}", game.view(GREEN));
    game.apply(RED, &Command::Draft(vec![Sniper; 2]), &mut Vec::new());
    assert_eq!(std::format!("{:?}", game.view(GREEN)), before);
    assert_eq!(game.awaits(), Awaits::Sides(Sides::only(GREEN)));

    game.apply(GREEN, &Command::Draft(vec![Shotgun; 5]), &mut Vec::new());
    assert_eq!(
        (weapons(&game, GREEN), weapons(&game, RED)),
        (vec![Shotgun; 5], vec![Sniper; 2])
    );
    assert_eq!(
        game.check(GREEN, &Command::Draft(vec![Shotgun])),
        Err(Refusal::NoDraft)
    );
    assert_eq!(
        weapons(&drafting("squads=issued"), RED),
        [MachineGun, Grenade]
    );
}

#[test]
fn the_full_drafts_are_those_to_which_nothing_can_be_added() {
    let game = drafting("");
    let mut drafts = Muster::new(game.rules(), 5).full_drafts(game.rules());
    drafts.sort();
    assert_eq!(
        drafts,
        [
            vec![Shotgun, Shotgun],
            vec![Shotgun, Grenade],
            vec![MachineGun],
            vec![Sniper]
        ]
    );
}

#[test]
fn extermination_goes_by_the_cost_of_the_dead_and_not_by_the_number_left() {
    let mut game = start(
        "turns=2",
        [&[MachineGun, Grenade], &[Grenade, Shotgun, Shotgun]],
    );
    turn(&mut game, [[&[go(100, 100)], &[]], [&[go(500, 250)], &[]]]);
    turn(
        &mut game,
        [IDLE, [&[Order::Fire(Spot::new(500, 250))], &[]]],
    );
    assert_eq!(game.scores(), [3, 0]);
    assert_eq!(ending(&game), Some((Some(GREEN), Reason::OutOfTurns)));
}

#[test]
fn no_explosive_leaves_in_the_first_turn() {
    let mut game = start("", [&[Rocket], &[Grenade]]);
    let fire: [&[Order]; 2] = [&[Order::Fire(Spot::new(300, 20))], &[]];
    let launches = |events: Vec<Event>| {
        let is_launch = |event: &&Event| matches!(event, Event::Launched { .. });
        events.iter().filter(is_launch).count()
    };
    assert_eq!(launches(turn(&mut game, [fire; 2])), 0);
    assert_eq!(launches(turn(&mut game, [fire; 2])), 2);
}

#[test]
fn a_unit_in_an_unlit_room_is_seen_only_from_near() {
    for (x, dead) in [(100, id(GREEN, 0)), (420, id(RED, 0))] {
        let mut game = start("", [&[Shotgun], &[MachineGun]]);
        (
            game.field.soldiers[0].position,
            game.field.soldiers[1].position,
        ) = (Spot::new(x, 350).into(), Spot::new(470, 350).into());
        let deaths = causes(&turn(&mut game, [IDLE; 2]));
        assert_eq!(deaths[0].0, dead);
        assert_eq!(deaths[0].1 == Cause::Gloom, x == 100);
    }

    let mut game = start("", [&[Sniper], &[Shotgun]]);
    (
        game.field.soldiers[0].position,
        game.field.soldiers[1].position,
    ) = (Spot::new(100, 350).into(), Spot::new(470, 350).into());
    assert_eq!(causes(&turn(&mut game, [IDLE; 2])), []);
    let into_the_light = turn(&mut game, [IDLE, [&[go(440, 350)], &[]]]);
    assert_eq!(causes(&into_the_light), [(id(RED, 0), Cause::OutOfRange)]);
}

#[test]
fn a_zone_is_taken_by_time_alone_in_it_and_is_kept_if_the_turns_run_out() {
    let walk: [&[Order]; 2] = [&[go(280, 330), go(420, 330)], &[]];
    let held = |game: &Breach| game.field.objective.unwrap().held_ticks;

    let mut game = start("mode=zone", [&[Grenade], &[Grenade]]);
    turn(&mut game, [walk, IDLE]);
    assert_eq!((held(&game), ending(&game)), (23, None));
    let events = turn(&mut game, [IDLE; 2]);
    assert_eq!(events[2..], [Event::ZoneTaken, Event::Ended]);
    assert_eq!(ending(&game), Some((Some(GREEN), Reason::ZoneTaken)));

    let mut game = start("mode=zone turns=2", [&[Grenade], &[Grenade]]);
    turn(&mut game, [walk, [&[go(410, 370)], &[]]]);
    turn(&mut game, [IDLE; 2]);
    assert_eq!(
        (held(&game), ending(&game)),
        (0, Some((Some(RED), Reason::OutOfTurns)))
    );

    let defending = start("mode=zone role=defend", [&[Grenade], &[Grenade]]);
    let zone = defending.field.objective.unwrap();
    assert_eq!((zone.attacker, zone.area.min.parts()), (RED, ZONES[0]));
}

#[test]
fn only_the_hostage_wins_an_escort_and_its_death_loses_it() {
    let way: &[Order] = &[go(280, 330), go(320, 330), go(580, 330)];
    let mut game = start("mode=escort", [&[Grenade], &[Grenade]]);
    assert_eq!(weapons(&game, GREEN), [Grenade, Weapon::Unarmed]);
    turn(&mut game, [[way, &[]], IDLE]);
    turn(&mut game, [[&way[2..], way], IDLE]);
    assert_eq!(ending(&game), None);
    turn(&mut game, [[&[], &way[2..]], IDLE]);
    assert_eq!(ending(&game), Some((Some(GREEN), Reason::HostageOut)));

    let mut game = start("mode=escort", [&[Grenade], &[MachineGun]]);
    turn(&mut game, [[&[], way], [&[Order::Aim(SOUTH)], &[]]]);
    assert_eq!(ending(&game), Some((Some(RED), Reason::HostageDead)));
}

fn puzzle() -> Puzzle {
    let pawn = |weapon, x, facing| Pawn {
        weapon,
        at: Spot::new(x, 250),
        facing,
        is_aiming: false,
        is_ducked: false,
    };
    Puzzle {
        number: 1,
        grade: 1,
        task: Task::Kill(1),
        units: [
            vec![pawn(MachineGun, 200, WEST)],
            vec![pawn(Grenade, 400, WEST)],
        ],
        enemy_plan: Plan::from_iter([(0, vec![go(400, 380), go(280, 380)])]),
        solution: Plan::from_iter([(0, vec![Order::Aim(Angle(1 << 13))])]),
    }
}

fn level_with(puzzle: Puzzle) -> Level {
    let mut level = level();
    level.sites.as_mut().unwrap().puzzle = Some(puzzle);
    level
}

#[test]
fn a_puzzle_must_be_solved_by_its_solution_and_not_by_standing_still() {
    type Change = fn(&mut Puzzle);
    let changes: [(Change, &str); 6] = [
        (|puzzle| puzzle.task = Task::Kill(2), "solution fails"),
        (|puzzle| puzzle.task = Task::Target(9), "solution fails"),
        (|puzzle| puzzle.task = Task::Survive, "standing still"),
        (|puzzle| puzzle.units[1][0].at.x = 300, "none can stand"),
        (|puzzle| puzzle.units[0].clear(), "no units"),
        (
            |puzzle| puzzle.enemy_plan.set(0, vec![go(9, 9)]),
            "cannot be followed",
        ),
    ];
    for (change, problem) in changes {
        let mut puzzle = puzzle();
        change(&mut puzzle);
        let verdict = unstarted("mode=puzzles")
            .unwrap()
            .check_content(&level_with(puzzle));
        let refusal = verdict.unwrap_err().to_string();
        assert!(refusal.contains(problem), "{refusal}");
    }
    assert!(
        unstarted("")
            .unwrap()
            .check_content(&level_with(puzzle()))
            .is_err()
    );
    assert!(
        unstarted("mode=puzzles")
            .unwrap()
            .check_content(&level())
            .is_err()
    );
}

#[test]
fn a_set_of_puzzles_rises_in_grade_and_is_won_only_by_solving_all() {
    for failed in [None, Some(2)] {
        let mut game = unstarted("mode=puzzles").unwrap();
        for grade in 1..=Puzzle::GRADES {
            assert_eq!(
                game.awaits(),
                Awaits::Content(Request::PuzzleOfGrade(grade))
            );
            install(&mut game, &level_with(puzzle()));
            assert_eq!(game.awaits(), Awaits::Sides(Sides::only(GREEN)));
            assert_eq!(
                game.view(GREEN).known_plan.as_deref(),
                Some(&puzzle().enemy_plan)
            );

            let plan = Some(puzzle().solution).filter(|_| failed != Some(grade));
            game.apply(
                GREEN,
                &Command::Commit(plan.unwrap_or_default()),
                &mut Vec::new(),
            );
            while matches!(game.awaits(), Awaits::Clock(_)) {
                game.tick(&mut Vec::new());
            }
        }
        let winner = SIDES[usize::from(failed.is_some())];
        assert_eq!(ending(&game), Some((Some(winner), Reason::Completed)));
    }
}

#[test]
fn a_campaigns_survivors_carry_on_and_gain_a_rank_and_the_dead_do_not() {
    let mut game = start("mode=campaign", [&[MachineGun, Grenade], &[Grenade]]);
    turn(&mut game, [[&[], &[go(100, 60)]], IDLE]);
    let [ours, theirs] = [Spot::new(100, 60), Spot::new(400, 250)].map(|spot| [Order::Fire(spot)]);
    turn(&mut game, [[&[], &ours], [&theirs, &[]]]);

    let (muster, report) = (game.muster(GREEN), &game.series().unwrap().reports[0]);
    let troopers =
        |all: &[Trooper]| Vec::from_iter(all.iter().map(|it| (it.serial, it.weapon, it.rank)));
    assert_eq!(troopers(&muster.veterans), [(0, MachineGun, 1)]);
    assert_eq!(troopers(&report.fallen), [(1, Grenade, 0)]);
    assert_eq!((muster.funds, report.kills), (10 - 7 + 1 + 2, 1));

    assert!(matches!(
        game.awaits(),
        Awaits::Content(Request::Level { mission: 2, .. })
    ));
    install(&mut game, &level());
    assert_eq!(
        troopers(&game.muster(GREEN).squad(&[Shotgun]))[1],
        (2, Shotgun, 0)
    );
    draft(&mut game, [&[], &[MachineGun]]);
    for (unit, x) in [(id(GREEN, 0), 100), (id(RED, 0), 440)] {
        let unit = game
            .field
            .soldiers
            .iter_mut()
            .find(|other| other.id == unit)
            .unwrap();
        (unit.position, unit.facing) =
            (Spot::new(x, 390).into(), if x == 100 { EAST } else { WEST });
    }
    let deaths = causes(&turn(&mut game, [IDLE; 2]));
    let Cause::Duel { winner, loser } = deaths[0].1 else {
        panic!("{deaths:?}");
    };
    assert_eq!(deaths[0].0, id(RED, 0));
    assert_eq!(winner.needed.weapon.0, loser.needed.weapon.0 * 9 / 10);
}

#[test]
fn a_campaign_has_every_goal_twice_and_ends_after_too_many_withdrawals() {
    let mut game = drafting("mode=campaign");
    let missions = Arc::clone(&game.series().unwrap().missions);
    assert_eq!(
        (missions.len(), missions[0].goal),
        (12, Goal::Extermination)
    );
    for mission in missions.iter() {
        assert_eq!(
            missions
                .iter()
                .filter(|other| other.goal == mission.goal)
                .count(),
            2
        );
    }

    game.apply(GREEN, &Command::Concede, &mut Vec::new());
    assert_eq!((ending(&game), game.muster(GREEN).funds), (None, 10));
    install(&mut game, &level());
    assert_eq!(game.terms().goal, missions[1].goal);
    game.apply(GREEN, &Command::Concede, &mut Vec::new());
    assert_eq!(ending(&game), Some((Some(RED), Reason::Defeats)));
}

#[test]
fn an_option_that_means_nothing_in_a_mode_is_refused() {
    for options in [
        "role=defend",
        "mode=zone puzzle=3",
        "mode=campaign style=open",
        "mode=campaign opponent=human",
        "mode=puzzles sight=dark",
        "mode=puzzles puzzle=101",
    ] {
        assert!(unstarted(options).is_err(), "{options}");
    }
}
