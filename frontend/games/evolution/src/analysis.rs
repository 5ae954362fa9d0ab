//! Evolution's landmarks, searchable features and balance tables.

use std::sync::Arc;

use sameseed_core::Setup;
use sameseed_core::defense::{self, Obstacle, Plot};
use sameseed_core::evolution::{
    Content, Event, Evolution, Locus, Phenotype, Request, Rules, Site, Terms,
};
use sameseed_tools::analysis::{Analysis, Landmark, Mark};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::ledger::{Ledger, Table};
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_tools::search::{Feature, Measure, count};

use crate::{EvolutionFrontend, coach, contest, locus_name, preview};

const BY_ENDING: Table = Table {
    by: "ending",
    counts: &["games", "waves", "score", "births"],
    ratios: &[
        ("mean_waves", "waves", "games"),
        ("mean_score", "score", "games"),
    ],
};
const BY_WAVE: Table = Table {
    by: "wave",
    counts: &["met", "lives_lost", "creeps", "points", "points_needed"],
    ratios: &[
        ("mean_lives_lost", "lives_lost", "met"),
        ("mean_creeps", "creeps", "met"),
        ("points_to_needed", "points", "points_needed"),
    ],
};
const BY_GENE: Table = Table {
    by: "gene",
    counts: &["born", "built"],
    ratios: &[],
};

fn site(request: &Request) -> Option<&Site> {
    match request {
        Request::World(site) => Some(site),
        Request::Brood(_) => None,
    }
}

fn plots(content: &Content, is_counted: impl Fn(&Plot) -> bool) -> i64 {
    match content {
        Content::World(world) => count(world.plots.iter().filter(|plot| is_counted(plot))),
        Content::Brood(_) => 0,
    }
}

impl Analysis for EvolutionFrontend {
    type Game = Evolution;

    const DEMO: Option<&'static [u8]> = Some(include_bytes!("../demo.replay"));
    const FEATURES: &'static [Feature<Evolution>] = &[
        Feature {
            name: "terrain",
            about: "Its terrain type",
            measure: Measure::Named(
                |request: &Request, _| {
                    Vec::from_iter(site(request).map(|site| site.mission.terrain.to_string()))
                },
                |rules: &Rules| rules.terrains.keys().map(ToString::to_string).collect(),
            ),
        },
        Feature {
            name: "map",
            about: "What made its path",
            measure: Measure::Named(
                |request: &Request, _| vec![preview::generator(request).into()],
                |_| vec!["dug".into(), "annealed".into()],
            ),
        },
        Feature::<Evolution>::asked("length", "Steps from the entrance to the Hub", |request| {
            site(request).map_or(0, |site| site.mission.path_lengths[0].into())
        }),
        Feature::<Evolution>::counted("splits", "Tiles at which the path forks", |_, world| {
            plots(world, |plot| plot.exits.count() > 1)
        }),
        Feature::<Evolution>::counted("slants", "Slanted tiles", |_, world| {
            plots(world, |plot| plot.slant.is_some())
        }),
        Feature::<Evolution>::counted("rocks", "Large obstacles", |_, world| {
            plots(world, |plot| plot.obstacle == Some(Obstacle::Large))
        }),
    ];
    const TABLES: &'static [&'static Table] = &[&BY_ENDING, &BY_WAVE, &BY_GENE];
    const DAILY: Option<&'static [(&'static str, &'static str)]> = Some(contest::DAILY);
    const COACH: Option<Coach<Evolution>> = Some(coach::COACH);

    fn score(state: &Evolution) -> Score {
        contest::score(state)
    }

    fn stage(state: &Evolution) -> Option<Stage> {
        Some(contest::stage(state))
    }

    fn ghost(state: &Evolution) -> Ghost {
        contest::ghost(state)
    }

    fn option_in_words(name: &str, value: &str) -> Option<String> {
        contest::option_in_words(name, value)
    }

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<Box<dyn Preview>, PreviewError> {
        Ok(Box::new(preview::Opening::generate(setup, piece)?))
    }

    fn pieces(_setup: &Setup<Rules>) -> Vec<Piece> {
        vec![Piece {
            level: Some(1),
            region: None,
        }]
    }

    fn request(setup: &Setup<Rules>, piece: Piece) -> Result<Request, PreviewError> {
        if piece.region.is_some() || piece.level.is_some_and(|level| level != 1) {
            let problem =
                "a game of Evolution has one world, and its waves depend on how it is played";
            return Err(PreviewError::NoSuchPiece(problem.into()));
        }
        let terms = Terms::new(&setup.rules, &setup.options)
            .map_err(|error| PreviewError::NoSuchPiece(error.to_string()))?;
        Ok(Request::World(Arc::new(Site::new(
            &setup.rules,
            &setup.seed,
            &terms,
        ))))
    }

    fn landmark(state: &Evolution, event: &Event) -> Option<Landmark> {
        let wave = state.battle()?.waves_begun();
        Some(match *event {
            Event::Battle(defense::Event::WaveBegan) => Mark::Turn.labelled(format!("Wave {wave}")),
            Event::Battle(defense::Event::Breached { hull, .. }) => {
                Mark::Loss.labelled(format!("A creep gets through: -{hull}"))
            }
            Event::Battle(defense::Event::Lost) => Mark::Death.labelled("No life is left"),
            Event::Born(serial) => {
                Mark::Gain.labelled(format!("{} is born", state.design(serial)?.blueprint.name))
            }
            Event::Won => Mark::Victory.labelled(format!("All {wave} waves are survived")),
            _ => return None,
        })
    }

    fn account(state: &Evolution, event: &Event, ledger: &mut Ledger) {
        let (Some(battle), Some(experiment)) = (state.battle(), state.experiments().last()) else {
            return;
        };
        let wave = experiment.ground.wave();
        let (column, design) = match *event {
            Event::Born(serial) => ("born", state.design(serial)),
            Event::Battle(defense::Event::Placed(id)) => (
                "built",
                battle.device(id).and_then(|tower| state.design_of(tower)),
            ),
            Event::Battle(defense::Event::Breached { hull, .. }) => {
                return ledger.add(&BY_WAVE, wave, "lives_lost", hull);
            }
            Event::Bred => {
                let needed = experiment.brood.chosen.rung.points(state.rules());
                let sent = experiment.sent;
                let counts = [
                    ("met", 1),
                    ("creeps", sent.count()),
                    ("points", sent.points.0.round()),
                    ("points_needed", needed.0.round()),
                ];
                return counts
                    .into_iter()
                    .for_each(|(column, amount)| ledger.add(&BY_WAVE, wave, column, amount));
            }
            Event::Won | Event::Battle(defense::Event::Lost) => {
                let ending = if battle.is_lost() { "lost" } else { "won" };
                let counts = [
                    ("games", 1),
                    ("waves", battle.tally().waves.into()),
                    ("score", state.score()),
                    ("births", state.grid().births().into()),
                ];
                return counts
                    .into_iter()
                    .for_each(|(column, amount)| ledger.add(&BY_ENDING, ending, column, amount));
            }
            _ => return,
        };

        if let Some(genome) = design.map(|design| design.genome) {
            let phenotype = Phenotype {
                rules: state.rules(),
                genome,
            };
            let shown = Locus::ALL
                .into_iter()
                .filter(|locus| locus.is_optional() && phenotype.gene(*locus).is_some());
            shown.for_each(|locus| ledger.add(&BY_GENE, locus_name(locus), column, 1));
        }
    }
}
