//! Caverns' landmarks, searchable features and balance tables.

use std::collections::BTreeSet;

use sameseed_core::caverns::{Caverns, Event, RegionId, RegionPlan, Rules};
use sameseed_core::grid::Tile;
use sameseed_core::{Game, Setup, Side};

use crate::games::{Landmark, Mark, Piece, PreviewError, Studied};
use crate::qa::ledger::{Ledger, Table};
use crate::search::{Feature, Measure, count};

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

impl Studied for Caverns {
    const FEATURES: &'static [Feature<Self>] = &[
        Feature::<Self>::counted("floor", "Floor tiles, of the region's 2,500", |_, plan| {
            plan.rock.inverted().count().into()
        }),
        Feature::<Self>::counted("chests", "How many chests it has", |_, plan| {
            count(plan.chests.iter())
        }),
        Feature::<Self>::counted("monsters", "How many monsters it has", |_, plan| {
            count(plan.monsters.iter())
        }),
        Feature::<Self>::counted("camps", "1 if it has a camp, or else 0", |_, plan| {
            count(plan.camp.iter())
        }),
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

    fn landmark(&self, event: &Event) -> Option<Landmark> {
        let rules = self.view(Side::FIRST).rules();
        Some(match event {
            Event::FightBegan { monster, .. } => {
                Mark::Turn.labelled(format!("Fight: {}", monster.rules(rules).name))
            }
            Event::OpenedChest(_) => Mark::Gain.labelled("A chest"),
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

    fn account(&self, event: &Event, ledger: &mut Ledger) {
        let view = self.view(Side::FIRST);
        let (column, monster) = match event {
            Event::Walked { .. } => ("steps", None),
            Event::OpenedChest(_) => ("chests", None),
            Event::FightBegan { monster, .. } => ("fights", Some(monster)),
            Event::Died { monster, .. } => ("deaths", Some(monster)),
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
