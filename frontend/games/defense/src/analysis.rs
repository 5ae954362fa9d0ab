//! Defense's landmarks, searchable features and balance tables.

use std::sync::Arc;

use sameseed_core::Setup;
use sameseed_core::defense::{
    Battle, Defense, Event, Good, Level, Mission, Obstacle, Phase, Plan, Plot, Rules, Stop, Terms,
    Variant, Wave,
};
use sameseed_tools::analysis::{Analysis, Landmark, Mark};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::ledger::{Ledger, Table};
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_tools::search::{Feature, Measure, count};

use crate::{DefenseFrontend, coach, contest, preview};

const BY_LEVEL: Table = Table {
    by: "level",
    counts: &["battles", "won", "waves", "hull_lost"],
    ratios: &[
        ("win_rate", "won", "battles"),
        ("mean_waves", "waves", "battles"),
        ("mean_hull_lost", "hull_lost", "battles"),
    ],
};
const BY_TERRAIN: Table = Table {
    by: "terrain",
    ..BY_LEVEL
};
const BY_GRADE: Table = Table {
    by: "grade",
    ..BY_LEVEL
};
const BY_AUGMENT: Table = Table {
    by: "augment",
    counts: &["offered", "fitted"],
    ratios: &[("pick_rate", "fitted", "offered")],
};
const BY_CHOICE: Table = Table {
    by: "choice",
    counts: &["made", "went_wrong"],
    ratios: &[],
};
const BY_BLUEPRINT: Table = Table {
    by: "blueprint",
    counts: &[
        "offered",
        "picked",
        "used",
        "in_last_hand",
        "in_winning_hand",
        "building_damage",
    ],
    ratios: &[("win_rate", "in_winning_hand", "in_last_hand")],
};
const BY_RELIC: Table = Table {
    by: "relic",
    counts: &["offered", "runs", "won"],
    ratios: &[("win_rate", "won", "runs")],
};
const BY_SHIP: Table = Table {
    by: "ship",
    counts: &["runs", "won"],
    ratios: &[("win_rate", "won", "runs")],
};
const BY_UPGRADE: Table = Table {
    by: "upgrade",
    counts: &["bought"],
    ratios: &[],
};
const BY_ATTACKER: Table = Table {
    by: "attacker",
    counts: &["met", "breaches", "hull_lost"],
    ratios: &[("breach_rate", "breaches", "met")],
};

fn plots(plan: &Plan, is_counted: impl Fn(&Plot) -> bool) -> i64 {
    count(plan.world.plots.iter().filter(|plot| is_counted(plot)))
}

fn obstacles(plan: &Plan, kind: Obstacle) -> i64 {
    plots(plan, |plot| plot.obstacle == Some(kind))
}

fn liquid(rules: &Rules, plan: &Plan) -> i64 {
    let surfaces = &rules.terrains[&plan.world.terrain].surfaces;
    plots(plan, |plot| !surfaces[usize::from(plot.surface)].solid)
}

impl Analysis for DefenseFrontend {
    type Game = Defense;

    const DEMO: Option<&'static [u8]> = Some(include_bytes!("../demo.replay"));
    const EXAMPLES: &'static [&'static str] = &[
        "bot defense --seed 1 --bot naive --out naive.replay",
        "gen defense --seed 42 --png world.png",
        "search defense --where 'paths >= 3 and terrain == \"ice\"' --limit 5",
        "balance defense --seeds 1..10 --by blueprint",
    ];
    const FEATURES: &'static [Feature<Defense>] = &[
        Feature::<Defense>::asked("level", "Which battle of the run it is", |mission| {
            mission.level.0.into()
        }),
        Feature {
            name: "terrain",
            about: "Its terrain type",
            measure: Measure::Named(
                |mission: &Arc<Mission>, _| vec![mission.terrain.to_string()],
                |rules: &Rules| {
                    let drawn = rules
                        .terrains
                        .iter()
                        .filter(|(_, kind)| kind.weight.get() > 0);
                    drawn.map(|(key, _)| key.to_string()).collect()
                },
            ),
        },
        Feature {
            name: "attacker",
            about: "Any kind of attacker that its waves may send",
            measure: Measure::Named(
                |mission: &Arc<Mission>, _| {
                    mission.attackers.iter().map(ToString::to_string).collect()
                },
                |rules: &Rules| rules.attackers.keys().map(ToString::to_string).collect(),
            ),
        },
        Feature::<Defense>::asked("paths", "Entrances", |mission| {
            count(mission.path_lengths.iter())
        }),
        Feature::<Defense>::asked(
            "shortest",
            "Steps to the Hub from the nearest entrance",
            |mission| {
                mission
                    .path_lengths
                    .iter()
                    .copied()
                    .min()
                    .unwrap_or(0)
                    .into()
            },
        ),
        Feature::<Defense>::asked("longest", "Steps from the furthest", |mission| {
            mission
                .path_lengths
                .iter()
                .copied()
                .max()
                .unwrap_or(0)
                .into()
        }),
        Feature::<Defense>::asked("fuel_goal", "The fuel that wins", |mission| {
            mission.fuel_goal.into()
        }),
        Feature::<Defense>::counted("splits", "Tiles at which a path forks", |_, plan| {
            plots(plan, |plot| plot.exits.count() > 1)
        }),
        Feature::<Defense>::counted("slants", "Slanted tiles", |_, plan| {
            plots(plan, |plot| plot.slant.is_some())
        }),
        Feature::<Defense>::counted("liquid", "Tiles of water or lava", liquid),
        Feature::<Defense>::counted("minerals", "Mineral deposits", |_, plan| {
            obstacles(plan, Obstacle::Minerals)
        }),
        Feature::<Defense>::counted("fuel", "Fuel vents", |_, plan| {
            obstacles(plan, Obstacle::Fuel)
        }),
        Feature::<Defense>::counted("rocks", "Large obstacles", |_, plan| {
            obstacles(plan, Obstacle::Large)
        }),
        Feature::<Defense>::counted("hub_height", "The height of the Hub, from 0", |_, plan| {
            plan.world
                .plot(plan.world.hub)
                .unwrap_or_default()
                .height
                .into()
        }),
        Feature::<Defense>::counted(
            "largest_wave",
            "Attackers in its largest wave",
            |_, plan| plan.waves.iter().map(Wave::count).max().unwrap_or(0).into(),
        ),
    ];
    const TABLES: &'static [&'static Table] = &[
        &BY_LEVEL,
        &BY_TERRAIN,
        &BY_GRADE,
        &BY_BLUEPRINT,
        &BY_AUGMENT,
        &BY_ATTACKER,
        &BY_CHOICE,
        &BY_SHIP,
        &BY_RELIC,
        &BY_UPGRADE,
    ];
    const DAILY: Option<&'static [(&'static str, &'static str)]> = Some(contest::DAILY);
    const COACH: Option<Coach<Defense>> = Some(coach::COACH);

    fn score(state: &Defense) -> Score {
        contest::score(state)
    }

    fn stage(state: &Defense) -> Option<Stage> {
        Some(contest::stage(state))
    }

    fn ghost(state: &Defense) -> Ghost {
        contest::ghost(state)
    }

    fn option_in_words(name: &str, value: &str) -> Option<String> {
        contest::option_in_words(name, value)
    }

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<Box<dyn Preview>, PreviewError> {
        Ok(Box::new(preview::Site::generate(setup, piece)?))
    }

    fn pieces(setup: &Setup<Rules>) -> Vec<Piece> {
        let terms = Terms::new(&setup.rules, &setup.options);
        (1..=terms.map_or(0, |terms| terms.last_level.0))
            .map(|level| Piece {
                level: Some(level),
                region: None,
            })
            .collect()
    }

    /// A level's piece is its usual battle, which every map has.
    fn request(setup: &Setup<Rules>, piece: Piece) -> Result<Arc<Mission>, PreviewError> {
        let level = Level(piece.level.unwrap_or(1));
        if piece.region.is_some() {
            let problem = "Defense has levels, not regions; pass --level N";
            return Err(PreviewError::NoSuchPiece(problem.into()));
        }
        if level > Level::HIGHEST {
            let problem = format!("the level must be from 1 to {}", Level::HIGHEST.0);
            return Err(PreviewError::NoSuchPiece(problem));
        }
        let terms = Terms::new(&setup.rules, &setup.options);
        let handicap = terms.map(|terms| terms.handicap).unwrap_or_default();
        Ok(Arc::new(Mission::on_map(
            &setup.rules,
            &setup.seed,
            level,
            Variant::Usual,
            &handicap,
        )))
    }

    fn landmark(state: &Defense, event: &Event) -> Option<Landmark> {
        let (rules, level) = (state.rules(), state.mission().level.0);
        Some(match event {
            Event::Landed => Mark::Chapter.labelled(format!(
                "Battle {level}: {}",
                state.battle()?.field().terrain().name
            )),
            Event::WaveBegan => Mark::Turn.labelled(format!(
                "Battle {level}, wave {}",
                state.battle()?.waves_begun()
            )),
            Event::Breached { kind, hull } => {
                Mark::Loss.labelled(format!("{}: -{hull} hull", rules.attackers[kind].name))
            }
            Event::Picked(key) => {
                Mark::Gain.labelled(format!("New blueprint: {}", rules.blueprints[key].name))
            }
            Event::Fitted { augment, blueprint } => {
                let (augment, blueprint) = (&rules.augments[augment], &rules.blueprints[blueprint]);
                Mark::Gain.labelled(format!("{} on {}", augment.name, blueprint.name))
            }
            Event::Decided(decision) => {
                let mark = if decision.went_wrong {
                    Mark::Loss
                } else {
                    Mark::Gain
                };
                mark.labelled(&rules.events[&decision.event].name)
            }
            Event::BossArrived(key) => {
                Mark::Chapter.labelled(format!("The {} comes", rules.attackers[key].name))
            }
            Event::Boarded(key) => {
                Mark::Chapter.labelled(format!("Aboard the {}", rules.second().ships[key].name))
            }
            Event::Claimed(key) => {
                Mark::Gain.labelled(format!("New relic: {}", rules.second().relics[key].name))
            }
            Event::PhaseBegan { boss, phase, .. } => {
                Mark::Turn.labelled(&rules.phases(*boss)[usize::from(*phase)].name)
            }
            Event::Won => Mark::Victory.labelled(format!("Battle {level} is won")),
            Event::Lost => Mark::Death.labelled("The hull is gone"),
            _ => return None,
        })
    }

    fn account(state: &Defense, event: &Event, ledger: &mut Ledger) {
        let (column, amount) = match *event {
            Event::Landed => ("battles", 1),
            Event::WaveBegan => ("waves", 1),
            Event::Won | Event::Lost if let Some(battle) = state.battle() => {
                account_for_blueprints(state, battle, ledger);
                ("won", i32::from(battle.is_won()))
            }
            Event::Breached { kind, hull } => {
                for (column, amount) in [("met", 1), ("breaches", 1), ("hull_lost", hull)] {
                    ledger.add(&BY_ATTACKER, kind, column, amount);
                }
                ("hull_lost", hull)
            }
            Event::Slain { kind, .. } => return ledger.add(&BY_ATTACKER, kind, "met", 1),
            Event::Picked(key) => return ledger.add(&BY_BLUEPRINT, key, "picked", 1),
            Event::Paid { .. } | Event::Travelled => return account_for_wares(state, ledger),
            Event::Fitted { augment, .. } => return ledger.add(&BY_AUGMENT, augment, "fitted", 1),
            Event::Decided(decision) => {
                let row = format!("{} {}", decision.event, decision.choice + 1);
                ledger.add(&BY_CHOICE, &row, "made", 1);
                ledger.add(&BY_CHOICE, row, "went_wrong", decision.went_wrong);
                return account_for_wares(state, ledger);
            }
            Event::Upgraded { upgrade, .. } => {
                return ledger.add(&BY_UPGRADE, upgrade, "bought", 1);
            }
            Event::Placed(id) if let Some(battle) = state.battle() => {
                let device = battle
                    .device(id)
                    .into_iter()
                    .filter(|device| !device.is_hub());
                return device
                    .for_each(|device| ledger.add(&BY_BLUEPRINT, device.key(), "used", 1));
            }
            _ => return,
        };
        ledger.add(&BY_LEVEL, state.mission().level.0, column, amount);
        ledger.add(&BY_TERRAIN, state.mission().terrain, column, amount);
        ledger.add(&BY_GRADE, grade(state.mission()), column, amount);
    }
}

/// At the end of a battle.
fn account_for_blueprints(game: &Defense, battle: &Battle, ledger: &mut Ledger) {
    for device in battle
        .devices()
        .iter()
        .filter(|device| !device.is_hub() && device.ticks_left().is_none())
    {
        ledger.add(
            &BY_BLUEPRINT,
            device.key(),
            "building_damage",
            device.record().damage.points().round(),
        );
    }
    let is_over = matches!(game.phase(), Phase::Won | Phase::Lost);
    let (ship, relics) = (game.charter().ship.iter(), game.charter().relics.iter());
    let rows = ship
        .map(|key| (&BY_SHIP, key))
        .chain(relics.map(|key| (&BY_RELIC, key)));
    for (table, key) in rows.filter(|_| is_over) {
        ledger.add(table, key, "runs", 1);
        ledger.add(table, key, "won", game.phase() == Phase::Won);
    }
    for (key, _) in game.hand().filter(|_| is_over) {
        ledger.add(&BY_BLUEPRINT, key, "in_last_hand", 1);
        ledger.add(
            &BY_BLUEPRINT,
            key,
            "in_winning_hand",
            game.phase() == Phase::Won,
        );
    }
}

fn grade(mission: &Mission) -> String {
    match (mission.boss, mission.variant) {
        (Some(boss), _) => boss.to_string(),
        (_, Variant::Hard) => "hard".into(),
        _ => "plain".into(),
    }
}

/// When offers have just been drawn.
fn account_for_wares(game: &Defense, ledger: &mut Ledger) {
    for ware in game.stops().iter().flat_map(Stop::wares) {
        match &ware.good {
            Good::Blueprint(card) => ledger.add(&BY_BLUEPRINT, card.key, "offered", 1),
            Good::Relic(key) => ledger.add(&BY_RELIC, key, "offered", 1),
            Good::Augment(key) => ledger.add(&BY_AUGMENT, key, "offered", 1),
            _ => {}
        }
    }
}
