//! Breach's landmarks, searchable features and balance tables.

use sameseed_core::Game;
use sameseed_core::breach::{BlockKind, Breach, Event, Level, Request, Rules, Weapon};
use sameseed_core::{Setup, Side};
use sameseed_gen::breach::distinct_routes;
use sameseed_tools::analysis::{Analysis, Landmark, Mark};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::ledger::{Ledger, Table};
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_tools::search::{Feature, Measure, count};

use crate::{BreachFrontend, coach, contest, names, preview};

const BY_WEAPON: Table = Table {
    by: "weapon",
    counts: &["fielded", "kills", "friendly_kills", "deaths"],
    ratios: &[
        ("kills_each", "kills", "fielded"),
        ("death_rate", "deaths", "fielded"),
    ],
};
const BY_SPAWN: Table = Table {
    by: "spawn",
    counts: &["games", "decided", "won", "turns"],
    ratios: &[
        ("win_rate", "won", "decided"),
        ("mean_turns", "turns", "games"),
    ],
};

fn blocks(level: &Level, kind: BlockKind) -> i64 {
    count(level.blocks.iter().filter(|block| block.kind == kind))
}

/// A weapon as the rules file names it.
fn key(weapon: &Weapon) -> String {
    weapon.to_string().replace(' ', "_")
}

fn weapons(_: &Request, level: &dyn Fn() -> Option<Level>) -> Vec<String> {
    level().map_or(Vec::new(), |level| level.squad.iter().map(key).collect())
}

impl Analysis for BreachFrontend {
    type Game = Breach;

    const DEMO: Option<&'static [u8]> = Some(include_bytes!("../demo.replay"));
    const EXAMPLES: &'static [&'static str] = &[
        "play breach --option sight=dark --out match.replay",
        "host --local-network --option sight=dark",
        "host breach --bot hard --code practice",
    ];
    const FEATURES: &'static [Feature<Breach>] = &[
        Feature {
            name: "weapon",
            about: "Any weapon in the level's own squad",
            measure: Measure::Named(weapons, |_: &Rules| Weapon::ALL.iter().map(key).collect()),
        },
        Feature::<Breach>::counted("rooms", "Rooms, in all the buildings", |_, level| {
            count(level.rooms.iter())
        }),
        Feature::<Breach>::counted("doors", "Doors, inside and out", |_, level| {
            count(level.doors.iter())
        }),
        Feature::<Breach>::counted("entrances", "Doors to the outside", |_, level| {
            count(level.doors.iter().filter(|door| door.rooms.contains(&None)))
        }),
        Feature::<Breach>::counted("windows", "Windows, which give cover", |_, level| {
            blocks(level, BlockKind::Window)
        }),
        Feature::<Breach>::counted("boxes", "Boxes to take cover behind", |_, level| {
            blocks(level, BlockKind::Box)
        }),
        Feature::<Breach>::counted("unlit", "Rooms whose lamps are off", |_, level| {
            count(level.rooms.iter().filter(|room| !room.is_lit))
        }),
        Feature::<Breach>::counted(
            "routes",
            "Distinct routes between the squads",
            |rules, level| count(distinct_routes(rules, level).iter()),
        ),
        Feature::<Breach>::counted("hall", "The longest side of any room", |_, level| {
            let sides = level.rooms.iter().flat_map(|room| room.area.size());
            sides.max().unwrap_or(0).into()
        }),
    ];
    const TABLES: &'static [&'static Table] = &[&BY_WEAPON, &BY_SPAWN];
    const DAILY: Option<&'static [(&'static str, &'static str)]> = Some(contest::DAILY);
    const COACH: Option<Coach<Breach>> = Some(coach::COACH);

    fn score(state: &Breach) -> Score {
        contest::score(state)
    }

    fn stage(state: &Breach) -> Option<Stage> {
        Some(contest::stage(state))
    }

    fn ghost(state: &Breach) -> Ghost {
        contest::ghost(state)
    }

    fn option_in_words(name: &str, value: &str) -> Option<String> {
        contest::option_in_words(name, value)
    }

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<Box<dyn Preview>, PreviewError> {
        Ok(Box::new(preview::Blueprint::generate(setup, piece)?))
    }

    fn pieces(_: &Setup<Rules>) -> Vec<Piece> {
        vec![Piece {
            level: Some(1),
            region: None,
        }]
    }

    fn request(setup: &Setup<Rules>, piece: Piece) -> Result<Request, PreviewError> {
        let game =
            Breach::new(setup).map_err(|error| PreviewError::NoSuchPiece(error.to_string()))?;
        let (number, length) = (
            piece.level.unwrap_or(1),
            game.series().map_or(1, |series| series.length),
        );
        let problem = match length {
            _ if piece.region.is_none() && (1..=length).contains(&number) => {
                return Ok(game.request_for(number));
            }
            1 => "Breach has one level for each seed and style; pass --style NAME".into(),
            _ => format!("this game has levels 1 to {length}"),
        };
        Err(PreviewError::NoSuchPiece(problem))
    }

    fn landmark(state: &Breach, event: &Event) -> Option<Landmark> {
        Some(match event {
            Event::TurnBegan(turn) => Mark::Turn.labelled(format!("Turn {turn}")),
            Event::DraftBegan => Mark::Chapter.labelled(match state.series() {
                Some(_) => format!("Mission {}", state.round().mission),
                None => "The draft".into(),
            }),
            Event::MissionEnded(ending) if ending.is_victory() => {
                Mark::Victory.labelled("Green succeeds")
            }
            Event::MissionEnded(_) => Mark::Loss.labelled("Green fails"),
            Event::CratesAppeared => Mark::Chapter.labelled("The crates appear"),
            Event::Killed(kill) => {
                let mark = if kill.victim.side == Side::FIRST {
                    Mark::Death
                } else {
                    Mark::Gain
                };
                let victim = names::unit(state.field(), kill.victim);
                mark.labelled(format!("{victim} falls to a {}", kill.weapon))
            }
            Event::Delivered { unit, .. } => {
                let mark = if unit.side == Side::FIRST {
                    Mark::Gain
                } else {
                    Mark::Loss
                };
                mark.labelled(format!("{} delivers a crate", names::side(unit.side)))
            }
            Event::Ended => match state.standing().ending?.winner {
                Some(winner) => Mark::Victory.labelled(format!("{} wins", names::side(winner))),
                None => Mark::Chapter.labelled("A draw"),
            },
            _ => return None,
        })
    }

    fn account(state: &Breach, event: &Event, ledger: &mut Ledger) {
        let ending = match event {
            Event::MissionEnded(ending) => Some(*ending),
            Event::Ended if state.series().is_none() => state.standing().ending,
            _ => None,
        };
        match (event, state.level(), ending) {
            (Event::Killed(kill), ..) => {
                let is_friend = kill.killer.side == kill.victim.side;
                ledger.add(
                    &BY_WEAPON,
                    key(&kill.weapon),
                    if is_friend { "friendly_kills" } else { "kills" },
                    1,
                );
            }
            (_, Some(level), Some(ending)) => {
                for soldier in state.field().soldiers() {
                    ledger.add(&BY_WEAPON, key(&soldier.weapon), "fielded", 1);
                    ledger.add(
                        &BY_WEAPON,
                        key(&soldier.weapon),
                        "deaths",
                        !soldier.is_alive,
                    );
                }
                for (side, spawns) in (0..).map(Side).zip(&level.spawns) {
                    let is_west = spawns.iter().all(|spawn| spawn.x < level.size.x / 2);
                    for (column, amount) in [
                        ("games", 1),
                        ("decided", ending.winner.is_some().into()),
                        ("won", (ending.winner == Some(side)).into()),
                        ("turns", state.standing().turn),
                    ] {
                        ledger.add(
                            &BY_SPAWN,
                            if is_west { "west" } else { "east" },
                            column,
                            amount,
                        );
                    }
                }
            }
            _ => {}
        }
    }
}
