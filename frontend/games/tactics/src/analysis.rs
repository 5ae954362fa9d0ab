//! Tactics' landmarks, searchable features and balance tables.

use sameseed_core::tactics::{
    Briefing, ENEMY, Ending, Event, Floor, Goal, Ground, Impact, Nature, Rules, Tactics, Terrain,
};
use sameseed_core::{Setup, Side};
use sameseed_gen::tactics::choke_points;
use sameseed_tools::analysis::{Analysis, Landmark, Mark};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::ledger::{Ledger, Table};
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_tools::search::{Feature, Measure, count};

use crate::{TacticsFrontend, coach, contest, lore, preview};

const BY_FLOOR: Table = Table {
    by: "floor",
    counts: &[
        "battles",
        "won",
        "out_of_time",
        "turns",
        "losses",
        "difficulty_permille",
        "toll_permille",
    ],
    ratios: &[
        ("win_rate", "won", "battles"),
        ("mean_turns", "turns", "battles"),
        ("mean_difficulty_permille", "difficulty_permille", "battles"),
        ("mean_toll_permille", "toll_permille", "battles"),
    ],
};
const BY_MIND: Table = Table {
    by: "mind",
    ..BY_FLOOR
};
const BY_GOAL: Table = Table {
    by: "goal",
    ..BY_FLOOR
};
const BY_CLASS: Table = Table {
    by: "class",
    counts: &["fielded", "deaths", "blows", "hits", "damage"],
    ratios: &[
        ("death_rate", "deaths", "fielded"),
        ("hit_rate", "hits", "blows"),
        ("mean_damage", "damage", "fielded"),
    ],
};

fn tiles(floor: &Floor, wanted: Terrain) -> i64 {
    floor.map.select(|terrain| terrain == wanted).count().into()
}

fn nature(nature: Nature) -> &'static str {
    match nature {
        Nature::Passive => "passive",
        Nature::Aggressive => "aggressive",
        Nature::Tactician => "tactician",
    }
}

fn goal(goal: Goal) -> String {
    format!("{goal:?}").to_lowercase()
}

fn goals(_: &Briefing, floor: &dyn Fn() -> Option<Floor>) -> Vec<String> {
    let scenario = floor().and_then(|floor| floor.scenario);
    vec![goal(
        scenario.map_or(Goal::Slay, |scenario| scenario.mission.goal),
    )]
}

fn minds(_: &Briefing, floor: &dyn Fn() -> Option<Floor>) -> Vec<String> {
    let mind = floor().map(|floor| floor.mind);
    let ruthless = mind.filter(|mind| mind.is_ruthless).map(|_| "ruthless");
    mind.map(|mind| nature(mind.nature))
        .into_iter()
        .chain(ruthless)
        .map(String::from)
        .collect()
}

fn bosses(_: &Briefing, floor: &dyn Fn() -> Option<Floor>) -> Vec<String> {
    let enemies = floor().into_iter().flat_map(|floor| floor.enemies);
    enemies
        .filter(|(unit, _)| unit.is_leader)
        .map(|(unit, _)| unit.class.to_string())
        .collect()
}

fn companions(briefing: &Briefing, _: &dyn Fn() -> Option<Floor>) -> Vec<String> {
    briefing
        .party
        .iter()
        .map(|unit| unit.class.to_string())
        .collect()
}

fn classes(rules: &Rules) -> Vec<String> {
    rules.classes.keys().map(ToString::to_string).collect()
}

impl Analysis for TacticsFrontend {
    type Game = Tactics;

    const DEMO: Option<&'static [u8]> = Some(include_bytes!("../demo.replay"));
    const EXAMPLES: &'static [&'static str] = &["gen tactics --seed 42 --level 8"];
    const FEATURES: &'static [Feature<Tactics>] = &[
        Feature {
            name: "mind",
            about: "How the army fights: passive, aggressive, tactician, and perhaps ruthless",
            measure: Measure::Named(minds, |_: &Rules| {
                ["passive", "aggressive", "tactician", "ruthless"]
                    .map(String::from)
                    .into()
            }),
        },
        Feature {
            name: "goal",
            about: "How the floor is won: slay, seize, hold, escape or protect",
            measure: Measure::Named(goals, |_: &Rules| {
                [
                    Goal::Slay,
                    Goal::Seize,
                    Goal::Hold,
                    Goal::Escape,
                    Goal::Protect,
                ]
                .map(goal)
                .into()
            }),
        },
        Feature {
            name: "boss",
            about: "The boss's class",
            measure: Measure::Named(bosses, classes),
        },
        Feature {
            name: "companion",
            about: "Any class in the party",
            measure: Measure::Named(companions, classes),
        },
        Feature::<Tactics>::counted("enemies", "The size of the army", |_, floor| {
            count(floor.enemies.iter())
        }),
        Feature::<Tactics>::counted(
            "chokes",
            "Choke points nearer the enemy, less those nearer the party",
            |rules, floor| choke_points(&Ground::new(rules, &floor.map), floor).into(),
        ),
        Feature::<Tactics>::counted("river", "Tiles of river", |_, floor| {
            tiles(floor, Terrain::River)
        }),
        Feature::<Tactics>::counted("bridges", "Tiles of bridge", |_, floor| {
            tiles(floor, Terrain::Bridge)
        }),
        Feature::<Tactics>::counted("forts", "Tiles with a fort", |_, floor| {
            tiles(floor, Terrain::Fort)
        }),
        Feature::<Tactics>::counted("sea", "Tiles of sea", |_, floor| tiles(floor, Terrain::Sea)),
        Feature::<Tactics>::counted("mountains", "Tiles of mountain", |_, floor| {
            tiles(floor, Terrain::Mountain)
        }),
    ];
    const TABLES: &'static [&'static Table] = &[&BY_FLOOR, &BY_MIND, &BY_CLASS, &BY_GOAL];
    const DAILY: Option<&'static [(&'static str, &'static str)]> = Some(contest::DAILY);
    const COACH: Option<Coach<Tactics>> = Some(coach::COACH);

    fn score(state: &Tactics) -> Score {
        contest::score(state)
    }

    fn stage(state: &Tactics) -> Option<Stage> {
        Some(contest::stage(state))
    }

    fn ghost(state: &Tactics) -> Ghost {
        contest::ghost(state)
    }

    fn option_in_words(name: &str, value: &str) -> Option<String> {
        contest::option_in_words(name, value)
    }

    fn pieces(_: &Setup<Rules>) -> Vec<Piece> {
        vec![Piece {
            level: Some(1),
            region: None,
        }]
    }

    fn request(setup: &Setup<Rules>, piece: Piece) -> Result<Briefing, PreviewError> {
        let problem = match (piece.region, piece.level.unwrap_or(1)) {
            (None, floor @ ..=Briefing::HIGHEST_FLOOR) => {
                return Ok(Briefing::typical(&setup.rules, &setup.seed, floor));
            }
            (None, _) => format!("the level must be from 1 to {}", Briefing::HIGHEST_FLOOR),
            (Some(_), _) => "Tactics has floors, not regions; pass --level N".into(),
        };
        Err(PreviewError::NoSuchPiece(problem))
    }

    fn landmark(state: &Tactics, event: &Event) -> Option<Landmark> {
        let (floor, name) = (state.progress().floor, |unit| lore::name_of(state, unit));
        Some(match event {
            Event::Arrived => Mark::Chapter.labelled(format!("Floor {floor}")),
            Event::PhaseBegan {
                side: Side::FIRST,
                turn: turn @ 2..,
            } => Mark::Turn.labelled(format!("Floor {floor}, turn {turn}")),
            Event::Rewound { turn } => Mark::Loss.labelled(format!("Rewound to turn {turn}")),
            Event::Died(piece) if piece.side == ENEMY => {
                Mark::Gain.labelled(format!("Slain: {}", name(&piece.unit)))
            }
            Event::Died(piece) => Mark::Death.labelled(format!("{} falls", name(&piece.unit))),
            Event::Found { .. } => Mark::Gain.labelled("A prize is won"),
            Event::Forfeited(_) => Mark::Loss.labelled("A prize is lost"),
            Event::Cleared { .. } => Mark::Victory.labelled(format!("Floor {floor} is cleared")),
            _ => return None,
        })
    }

    fn account(state: &Tactics, event: &Event, ledger: &mut Ledger) {
        let Some((battle, floor)) = state.battle().zip(state.floor()) else {
            return;
        };
        match event {
            Event::Arrived => state
                .party()
                .iter()
                .for_each(|unit| ledger.add(&BY_CLASS, unit.class, "fielded", 1)),
            Event::Died(piece) if piece.side != ENEMY => {
                ledger.add(&BY_CLASS, piece.unit.class, "deaths", 1)
            }
            Event::Struck {
                unit,
                impact,
                damage,
                ..
            } => {
                for member in state.party().iter().filter(|member| member.id == *unit) {
                    for (column, amount) in [
                        ("blows", 1),
                        ("hits", u8::from(*impact != Impact::Miss)),
                        ("damage", *damage),
                    ] {
                        ledger.add(&BY_CLASS, member.class, column, amount);
                    }
                }
            }
            Event::Decided(ending) => {
                for (column, amount) in [
                    ("battles", 1),
                    ("won", (ending.winner() != ENEMY).into()),
                    ("out_of_time", (*ending == Ending::OutOfTime).into()),
                    ("turns", battle.turn().into()),
                    ("losses", battle.fallen(Side::FIRST).into()),
                    ("difficulty_permille", floor.difficulty.scale(1000)),
                    ("toll_permille", battle.toll().scale(1000)),
                ] {
                    ledger.add(&BY_FLOOR, state.progress().floor, column, amount);
                    ledger.add(&BY_GOAL, goal(battle.goal()), column, amount);
                    ledger.add(&BY_MIND, nature(floor.mind.nature), column, amount);
                }
            }
            _ => {}
        }
    }

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<Box<dyn Preview>, PreviewError> {
        Ok(Box::new(preview::Bred::generate(setup, piece)?))
    }
}
