//! Caverns' landmarks, searchable features and balance tables.

use std::collections::BTreeSet;

use sameseed_core::caverns::{
    Cause, Caverns, Event, Fixture, Loot, Mode, RegionId, RegionPlan, Rules,
};
use sameseed_core::grid::Tile;
use sameseed_core::{Game, Setup, Side, Tick, limits};
use sameseed_tools::analysis::{Analysis, Landmark, Mark};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::ledger::{Ledger, Table};
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_tools::search::{Feature, Measure, count};

use crate::narration::find;
use crate::{CavernsFrontend, coach, contest, lore, preview};

const BY_DEPTH: Table = Table {
    by: "depth",
    counts: &["steps", "chests", "fights", "deaths"],
    ratios: &[("death_rate", "deaths", "fights")],
};
const BY_MONSTER: Table = Table {
    by: "monster",
    counts: &["fights", "deaths"],
    ratios: &[("death_rate", "deaths", "fights")],
};

impl Analysis for CavernsFrontend {
    type Game = Caverns;

    const DEMO: Option<&'static [u8]> = Some(include_bytes!("../demo.replay"));
    const EXAMPLES: &'static [&'static str] = &["play caverns --seed amber-badger-42 --terminal"];
    const FEATURES: &'static [Feature<Caverns>] = &[
        Feature::<Caverns>::counted("floor", "Floor tiles, of the region's 2,500", |_, plan| {
            plan.rock.inverted().count().into()
        }),
        Feature::<Caverns>::counted("chests", "How many chests it has", |_, plan| {
            count(plan.chests.iter())
        }),
        Feature::<Caverns>::counted("monsters", "How many monsters it has", |_, plan| {
            count(plan.monsters.iter())
        }),
        Feature::<Caverns>::counted("camps", "1 if it has a camp, or else 0", |_, plan| {
            count(plan.camp.iter())
        }),
        Feature {
            name: "vault",
            about: "The kind of its vault or lair",
            measure: Measure::Named(
                |_, plan: &dyn Fn() -> Option<RegionPlan>| {
                    Vec::from_iter(
                        plan().and_then(|plan| Some(plan.ground?.vault?.kind.to_string())),
                    )
                },
                |rules: &Rules| {
                    rules
                        .descent
                        .iter()
                        .flat_map(|it| it.vaults.keys())
                        .map(ToString::to_string)
                        .collect()
                },
            ),
        },
        Feature {
            name: "monster",
            about: "Any kind of monster in it",
            measure: Measure::Named(
                |_, plan: &dyn Fn() -> Option<RegionPlan>| {
                    let kinds: BTreeSet<_> = plan()
                        .into_iter()
                        .flat_map(|plan| plan.monsters)
                        .map(|(_, kind)| kind)
                        .collect();
                    kinds.iter().map(ToString::to_string).collect()
                },
                |rules: &Rules| rules.monsters.keys().map(ToString::to_string).collect(),
            ),
        },
    ];
    const TABLES: &'static [&'static Table] = &[&BY_DEPTH, &BY_MONSTER];
    const DAILY: Option<&'static [(&'static str, &'static str)]> = Some(contest::DAILY);
    const COACH: Option<Coach<Caverns>> = Some(coach::COACH);

    fn score(state: &Caverns) -> Score {
        contest::score(state)
    }

    fn stage(state: &Caverns) -> Option<Stage> {
        Some(contest::stage(state))
    }

    fn ghost(state: &Caverns) -> Ghost {
        contest::ghost(state)
    }

    fn option_in_words(name: &str, value: &str) -> Option<String> {
        contest::option_in_words(name, value)
    }

    fn usual_length(setup: &Setup<Rules>) -> Tick {
        let is_endless = Caverns::new(setup).is_ok_and(|game| {
            let view = game.view(Side::FIRST);
            view.mode() == Mode::Endless && view.turn_limit().is_none()
        });
        Tick(if is_endless { 10_000 } else { limits::TICKS })
    }

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<Box<dyn Preview>, PreviewError> {
        Ok(Box::new(preview::Region::generate(setup, piece)?))
    }

    fn pieces(_: &Setup<Rules>) -> Vec<Piece> {
        vec![Piece {
            level: None,
            region: Some(Tile::ORIGIN),
        }]
    }

    fn request(_: &Setup<Rules>, piece: Piece) -> Result<RegionId, PreviewError> {
        let place = piece.region.unwrap_or(Tile::ORIGIN);
        let reach = -RegionId::FURTHEST..=RegionId::FURTHEST;

        if piece.level.is_some() {
            let problem = "Caverns has regions, not levels; pass --region=X,Y";
            return Err(PreviewError::NoSuchPiece(problem.into()));
        }
        if !reach.contains(&place.x) || !reach.contains(&place.y) {
            let (least, most) = reach.into_inner();
            let problem = format!("a region's coordinates must be from {least} to {most}");
            return Err(PreviewError::NoSuchPiece(problem));
        }
        Ok(RegionId(place))
    }

    fn landmark(state: &Caverns, event: &Event) -> Option<Landmark> {
        let rules = state.view(Side::FIRST).rules();
        Some(match event {
            Event::FightBegan { monster, .. } => {
                Mark::Turn.labelled(format!("Fight: {}", monster.rules(rules).name))
            }
            Event::Noticed(monster) if monster.is_boss() => {
                Mark::Turn.labelled(format!("Fight: {}", monster.rules(rules).name))
            }
            Event::Found(loot) if !matches!(loot, Loot::Gold(_)) => {
                Mark::Gain.labelled(format!("Found {}", find(*loot, rules)))
            }
            Event::Learned(perk) => {
                Mark::Gain.labelled(format!("Perk: {}", rules.second().perks[perk].name))
            }
            Event::SealWon(key) => {
                Mark::Chapter.labelled(format!("The seal of {}", rules.second().strata[key].name))
            }
            Event::Worked {
                fixture: Fixture::Prize,
                ..
            } => Mark::Gain.labelled(format!("Took {}", lore::PRIZE)),
            Event::Downed { cause, .. } => {
                Mark::Death.labelled(format!("Slain by {}", lore::cause(*cause, rules)))
            }
            Event::Fetched(_) => Mark::Gain.labelled("The bundle is fetched"),
            Event::Descended(depth) => Mark::Chapter.labelled(format!("Depth {}", depth.0)),
            Event::Died { monster, .. } => {
                Mark::Death.labelled(format!("Slain: {}", monster.rules(rules).name))
            }
            Event::Ended { score } => {
                Mark::Victory.labelled(format!("The end, with {score} points"))
            }
            _ => return None,
        })
    }

    fn account(state: &Caverns, event: &Event, ledger: &mut Ledger) {
        let view = state.view(Side::FIRST);
        let (column, monster) = match event {
            Event::Walked { .. } => ("steps", None),
            Event::OpenedChest(_) => ("chests", None),
            Event::FightBegan { monster, .. } => ("fights", Some(monster)),
            Event::Slew { monster, .. } if view.has_rounds() => ("fights", Some(monster)),
            Event::Died { monster, .. } => ("deaths", Some(monster)),
            Event::Perished { cause, .. } => {
                let killer = match cause {
                    Cause::Monster(kind) => kind.to_string(),
                    other => lore::cause(*other, view.rules()),
                };
                for column in ["fights", "deaths"] {
                    ledger.add(&BY_MONSTER, killer.clone(), column, 1);
                }
                ("deaths", None)
            }
            _ => return,
        };
        ledger.add(
            &BY_DEPTH,
            monster
                .map_or(view.depth(), |monster| monster.depth(view.rules()))
                .0,
            column,
            1,
        );
        if let Some(monster) = monster {
            ledger.add(&BY_MONSTER, monster.kind, column, 1);
        }
    }
}
