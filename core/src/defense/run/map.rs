//! The run map: rows of battles, with a row of shops, events and docks between each two.
//!
//! It follows from the rules, the seed and the terms alone.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::terms::Terms;
use crate::defense::mission::{Mission, Variant};
use crate::defense::quantities::Level;
use crate::defense::rules::Rules;
use crate::rules::Key;
use crate::{Rng, Seed};

/// Where a run can go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunMap {
    rows: Vec<Vec<Node>>,
}

/// One place on the map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Node {
    /// What is there.
    pub destination: Destination,
    /// The lanes of the next row that it leads to. Ways never cross.
    pub onward: Vec<u8>,
}

/// What is at a place on the map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Destination {
    /// A battle, which may be a hard one or a boss's.
    Battle(Arc<Mission>),
    /// Blueprints, augments and repairs, for money.
    Shop,
    /// One of the rules' events.
    Event(Key),
    /// A free repair, or else a refit.
    Dock,
}

impl RunMap {
    /// The map of a run. A shorter run has the first rows of the same map.
    pub fn new(rules: &Rules, seed: &Seed, terms: &Terms) -> Self {
        let mut events: Vec<_> = rules
            .events
            .keys()
            .copied()
            .filter(|key| {
                *key != rules.run.dock
                    && rules.campaign.as_ref().is_none_or(|it| it.opening != *key)
            })
            .collect();
        seed.stream("map/events").shuffle(&mut events);
        let mut events = events.iter().copied().cycle();

        let mut rows = Vec::new();
        for level in (1..=terms.last_level.0).map(Level) {
            let mut rng = seed.stream(format_args!("map/{}", level.0));
            let is_boss = rules.run.stage(level).boss.is_some();
            if level > Level(1) {
                add_row(&mut rows, halts(is_boss, &mut events, &mut rng), &mut rng);
            }

            let variants: &[_] = match rng.below(3) {
                _ if is_boss || level == Level(1) => &[Variant::Usual],
                0 => &[Variant::Usual, Variant::Hard],
                _ => &[Variant::Usual, Variant::Other, Variant::Hard],
            };
            let battle = |variant: &Variant| {
                let mission = Mission::on_map(rules, seed, level, *variant, &terms.handicap);
                Destination::Battle(Arc::new(match terms.tutorial(rules) {
                    Some(tutorial) => mission.eased(tutorial),
                    None => mission,
                }))
            };
            add_row(&mut rows, variants.iter().map(battle).collect(), &mut rng);
        }
        Self { rows }
    }

    /// Each row's places, by lane. The first row has only the first battle.
    pub fn rows(&self) -> &[Vec<Node>] {
        &self.rows
    }
}

/// Every row has an event and a shop, and the one before a boss has a dock.
fn halts(
    is_before_boss: bool,
    events: &mut impl Iterator<Item = Key>,
    rng: &mut Rng,
) -> Vec<Destination> {
    let mut event = || events.next().map_or(Destination::Dock, Destination::Event);
    let mut halts = vec![event(), Destination::Shop];
    match rng.below(3) {
        _ if is_before_boss => halts.push(Destination::Dock),
        0 => halts.push(Destination::Dock),
        _ => halts.push(event()),
    }
    halts
}

/// Joins the last row to a new one by stepping down both at once, so that no place is left out.
fn add_row(rows: &mut Vec<Vec<Node>>, mut destinations: Vec<Destination>, rng: &mut Rng) {
    rng.shuffle(&mut destinations);
    if let Some(before) = rows.last_mut() {
        let (mut from, mut to) = (0, 0);
        loop {
            before[from].onward.push(to as u8);
            let (behind, ahead) = (before.len() - 1 - from, destinations.len() - 1 - to);
            match rng.weighted([(true, behind as u32), (false, ahead as u32)].into_iter()) {
                Some(true) => from += 1,
                Some(false) => to += 1,
                None => break,
            }
        }
    }

    let node = |destination| Node {
        destination,
        onward: Vec::new(),
    };
    rows.push(destinations.into_iter().map(node).collect());
}
