//! Defense's generators and bots, with its rules.

mod balance;

use sameseed_ai::Bots;
use sameseed_core::defense::rules::{Kind, Priority};
use sameseed_core::defense::{
    Batch, Command, Defense, Edge, Exits, Obstacle, Paths, Phase, Place, Plan, Plot, Rules, Spot,
    Start, Wave, World,
};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Awaits, Game, Playback, Seed, Side, Simulation, Step, Tick, limits};
use sameseed_gen::Generate;
use sameseed_tests::{Sandbox, encoded, golden};

fn header(seed: impl ToString, overrides: &str) -> Header {
    let mut header = Header::new::<Defense>(Seed::new(&seed.to_string()).unwrap());
    header.rules = RulesRef::overridden::<Rules>(overrides).unwrap();
    header
}

/// A bot's whole run: its last state, and every step but the clock's.
fn run(header: Header, bot: &str) -> (Defense, Vec<Step<Defense>>) {
    let replay = sameseed::bot_replay::<Defense>(header, bot, Tick(limits::TICKS)).unwrap();
    let (mut playback, mut steps) = (Playback::<Defense>::new(replay).unwrap(), Vec::new());
    while let Some(step) = playback.step_verified(&mut Vec::new()).unwrap() {
        steps.extend((!matches!(step, Step::Clock)).then_some(step));
    }
    (playback.simulation().state().clone(), steps)
}

#[test]
fn the_default_bot_uses_every_kind_of_blueprint_and_far_outlasts_the_naive_one() {
    let (mut victories, mut kinds) = ([0; 2], Vec::new());
    for seed in 1..=4 {
        let (game, steps) = run(header(seed, ""), "default");
        victories[0] += game.battles_won();
        victories[1] += run(header(seed, ""), "naive").0.battles_won();
        kinds.extend(steps.iter().filter_map(|step| match step {
            Step::Command(_, Command::Use { blueprint, .. }) => {
                Some(game.rules().blueprints[blueprint].kind)
            }
            _ => None,
        }));
    }

    assert!(victories[0] >= 20 && victories[1] <= 6, "{victories:?}");
    assert!(
        [Kind::Tower, Kind::Economic, Kind::Special, Kind::Ability]
            .iter()
            .all(|kind| kinds.contains(kind))
    );
}

#[test]
fn the_default_bot_goes_on_after_battles_that_a_building_wins() {
    let overrides = r#"
        blueprints.picket.powers = [{ when = "begins", do.gain = { resource = "fuel", amount = 45 } }]
    "#;
    let mut header = header(2, overrides);
    header.choose::<Defense>("ship", "anvil");
    let (_, steps) = run(header, "default");

    assert!(steps.windows(2).any(|pair| matches!(pair, [
        Step::Command(_, Command::Use { blueprint, .. }),
        Step::Command(_, Command::Pick { .. } | Command::Pass),
    ] if blueprint.as_str() == "picket")));
}

/// No boss comes, and nothing else can end the run.
const UNSINKABLE: &str = "
    economy = { hull = 10000, fuel_goal = 30, fuel_goal_per_level = 0 }
    run.battles = [
        { paths = [1, 1], branches = 2, attackers = 4 },
        { paths = [1, 2], branches = 2, attackers = 5 },
        { paths = [2, 3], branches = 3, attackers = 6 },
        { paths = [3, 3], branches = 4, attackers = 8 },
    ]";

/// A whole run in which a bot fights and shops, but the ship always takes the last way open.
fn on_one_route(bot: &str) -> (Defense, Vec<Plan>) {
    let simulation = Simulation::<Defense>::new(&header(3, UNSINKABLE)).unwrap();
    let (setup, mut game) = (simulation.setup(), simulation.state().clone());
    let kind = Defense::BOTS.iter().find(|kind| kind.name == bot).unwrap();
    let (mut bot, mut plans) = ((kind.new)(setup.seed.stream("bot")), Vec::new());

    loop {
        let events = &mut Vec::new();
        match (game.awaits(), game.phase()) {
            (Awaits::Nothing, _) => return (game, plans),
            (Awaits::Content(mission), _) => {
                plans.push(Defense::generate(setup, &mission).unwrap());
                game.install(&plans[plans.len() - 1], events);
            }
            (_, Phase::Map) => game.apply(
                Side::FIRST,
                &Command::Travel(*game.here().onward.last().unwrap()),
                events,
            ),
            _ => match bot.act(&&game) {
                Some(command) => game.apply(Side::FIRST, &command, events),
                None => game.tick(events),
            },
        }
    }
}

#[test]
fn how_a_battle_is_played_changes_no_map_world_or_wave() {
    let [(good, good_plans), (naive, naive_plans)] = ["default", "naive"].map(on_one_route);

    assert_ne!(good.ship(), naive.ship());
    assert_ne!(good.cards(), naive.cards());
    assert_eq!(good.map(), naive.map());
    assert_eq!(good_plans.len(), 4);
    assert_eq!(good_plans, naive_plans);
}

#[test]
fn the_golden_run_is_won_and_small() {
    let bytes = include_bytes!("../../../replays/defense-run.replay");
    let mut playback = Playback::<Defense>::new(Replay::from_bytes(bytes).unwrap()).unwrap();
    playback.verify().unwrap();

    let game = playback.simulation().state();
    assert_eq!((game.phase(), game.battles_won()), (Phase::Won, 9));
    assert!(bytes.len() <= 256 << 10);
}

#[test]
fn the_designers_examples_load_and_play() {
    let page = include_str!("../../../docs/defense-content.md");
    let examples = page
        .split("```toml")
        .skip(1)
        .filter_map(|rest| rest.split("```").next());
    let examples: Vec<_> = examples.collect();
    assert!(!examples.is_empty());

    let sandbox = Sandbox::new();
    sandbox.write("mod.toml", examples.concat());
    let soak = sandbox
        .run("soak defense --seeds 1..1 --rules mod.toml --json")
        .ok()
        .json();
    assert_eq!(soak["faults"], 0);
}

#[test]
fn gen_gives_the_keys_that_scripts_read() {
    let world = Sandbox::new()
        .run("gen defense --seed 1 --level 6 --json")
        .ok()
        .json();
    let length = |value: &serde_json::Value| {
        value
            .as_array()
            .map_or_else(|| value.as_str().unwrap().len(), Vec::len)
    };

    assert_eq!(
        [&world["hub"], &world["starts"], &world["starts"][0]["tile"]].map(length),
        [2; 3]
    );
    assert!(length(&world["segments"]) as u64 >= world["starts"][0]["length"].as_u64().unwrap());
    for key in ["heights", "slants", "obstacles"] {
        assert_eq!([&world[key], &world[key][14]].map(length), [15; 2]);
    }
    Sandbox::new()
        .run("gen defense --seed 1 --level 51")
        .fails(2, "from 1 to 50");
}

#[test]
fn the_encoding_of_logged_types_is_pinned() {
    let (key, tile) = ("mite".parse().unwrap(), Tile::new(3, 14));
    let places = [
        Place::Tile(tile, Direction::West),
        Place::Spot(Spot(7, 239)),
    ];
    let commands = (places
        .map(|place| Command::Use {
            blueprint: key,
            place,
        })
        .into_iter())
    .chain([Command::Remove(tile)])
    .chain(Priority::ALL.map(|priority| Command::Aim(tile, priority)))
    .chain([Command::StartWave])
    .chain([None, Some(key)].map(|giving_up| Command::Pick {
        blueprint: key,
        giving_up,
    }))
    .chain([
        Command::Pass,
        Command::Fit {
            augment: key,
            blueprint: key,
        },
    ])
    .chain([Command::Repair, Command::Choose(1), Command::Travel(2)]);
    let later = [Command::Upgrade(tile, 1), Command::Claim(key)];

    let plot = |obstacle| Plot {
        height: 2,
        slant: Some(Direction::South),
        surface: 1,
        obstacle: Some(obstacle),
        exits: Exits::default().with(Direction::East),
    };
    let batch = Batch {
        attacker: key,
        count: 9,
        spacing_ticks: 5,
        paths: Paths::all(3),
    };
    let mut plan = Plan {
        world: World {
            terrain: key,
            hub: tile,
            starts: vec![Start {
                tile,
                heading: Direction::North,
                length: 20,
            }],
            plots: [
                Obstacle::Small,
                Obstacle::Large,
                Obstacle::Minerals,
                Obstacle::Fuel,
            ]
            .map(plot)
            .into(),
            edges: Vec::new(),
        },
        waves: vec![Wave {
            parallel: true,
            batches: vec![batch],
        }],
    };

    let mut lines: Vec<_> = commands.map(|command| encoded(&command)).collect();
    lines.push(encoded(&plan));
    lines.extend(later.map(|command| encoded(&command)));
    let hedge = Edge {
        kind: 1,
        eighths: 4,
        blocks_paths: true,
    };
    plan.world.edges = vec![[hedge, Edge::NONE]];
    lines.push(encoded(&plan));
    golden().bind(|| insta::assert_snapshot!("defense-encoding", lines.join("\n")));
}
