//! That every vault can be solved and the prize reached, by someone who only walks and steps into things.

use std::collections::{BTreeMap, BTreeSet};

use sameseed_core::caverns::{Caverns, Fixture, RegionId, RegionPlan, Rules, Surface, lairs};
use sameseed_core::grid::{BitGrid, Tile};
use sameseed_core::rules::Key;
use sameseed_core::{Setup, Simulation};
use sameseed_gen::Generate;

use super::{SIZE, header};

/// Someone with no supplies, who comes into a region from its west border.
struct Walker<'a> {
    plan: &'a RegionPlan,
    fixtures: BTreeMap<Tile, Fixture>,
    reached: BitGrid,
    keys: u32,
}

impl<'a> Walker<'a> {
    /// Does all that can be done in a region, with or without the five seals.
    fn solving(plan: &'a RegionPlan, has_seals: bool) -> Self {
        let mut walker = Self {
            plan,
            fixtures: plan
                .ground
                .iter()
                .flat_map(|it| it.fixtures.clone())
                .collect(),
            reached: BitGrid::new(SIZE, SIZE),
            keys: 0,
        };
        loop {
            walker.roam();
            let mut fixtures = walker
                .fixtures
                .iter()
                .map(|(tile, fixture)| (*tile, *fixture));
            match fixtures.find(|(tile, fixture)| walker.can_work(*tile, *fixture, has_seals)) {
                None => return walker,
                Some((tile, Fixture::Lever)) => {
                    _ = walker.fixtures.insert(tile, Fixture::PulledLever)
                }
                Some((tile, fixture)) => {
                    walker.keys = walker.keys + u32::from(fixture == Fixture::Key)
                        - u32::from(fixture == Fixture::Door);
                    walker.fixtures.remove(&tile);
                }
            }
        }
    }

    fn roam(&mut self) {
        let mut open = self.plan.rock.inverted();
        let chasms = (self.plan.ground.iter()).filter_map(|it| it.surfaces.get(&Surface::Chasm));
        let solid = self
            .fixtures
            .iter()
            .filter(|(_, it)| it.is_solid())
            .map(|(tile, _)| *tile);
        (chasms.flat_map(BitGrid::tiles).chain(solid)).for_each(|tile| open.set(tile, false));
        let entrance = open.tiles().find(|tile| tile.x == 0).unwrap();
        self.reached = open.connected_to(entrance);
    }

    fn touches(&self, tile: Tile) -> bool {
        tile.neighbours().iter().any(|it| self.reached.get(*it))
    }

    fn can_work(&self, tile: Tile, fixture: Fixture, has_seals: bool) -> bool {
        let ground = self.plan.ground.as_ref().unwrap();
        match fixture {
            Fixture::Gate => self.fixtures.values().all(|it| *it != Fixture::Lever),
            Fixture::Ward => {
                (ground.wardens.iter().chain(&ground.boss)).all(|it| self.reached.get(*it))
            }
            Fixture::Cage => self.prizes().any(|tile| self.touches(tile)),
            Fixture::Door => self.keys > 0 && self.touches(tile),
            Fixture::Seal => has_seals && self.touches(tile),
            Fixture::Key | Fixture::Lever | Fixture::Toll | Fixture::Barricade => {
                self.touches(tile)
            }
            _ => false,
        }
    }

    fn prizes(&self) -> impl Iterator<Item = Tile> {
        let prizes = self
            .fixtures
            .iter()
            .filter(|(_, it)| matches!(it, Fixture::Pedestal(_) | Fixture::Prize));
        prizes.map(|(tile, _)| *tile)
    }

    fn has_solved(&self) -> bool {
        let is_built = self.plan.ground.as_ref().unwrap().vault.is_some();
        let lairs = self.plan.monsters.iter().map(|(tile, _)| tile);
        self.prizes().all(|tile| self.touches(tile))
            && self.prizes().next().is_some() == is_built
            && (lairs.chain(&self.plan.chests).chain(&self.plan.camp))
                .all(|tile| self.reached.get(*tile))
    }
}

/// The regions on a way from the start through each lair, side by side.
fn regions_on_the_way(setup: &Setup<Rules>) -> Vec<RegionId> {
    let mut way = vec![RegionId(Tile::ORIGIN)];
    for RegionId(goal) in lairs(&setup.seed, &setup.rules)
        .into_iter()
        .map(RegionId::of)
    {
        while let RegionId(here) = way[way.len() - 1]
            && here != goal
        {
            way.extend(
                here.neighbours()
                    .into_iter()
                    .min_by_key(|it| it.distance_squared(goal))
                    .map(RegionId),
            );
        }
    }
    way
}

/// Proves one seed, and gives the kind of each vault on its way.
fn prove(seed: u64) -> Vec<Key> {
    let setup = Simulation::<Caverns>::new(&header(seed, ""))
        .unwrap()
        .setup()
        .clone();
    let plans = Vec::from_iter(
        regions_on_the_way(&setup)
            .iter()
            .map(|id| Caverns::generate(&setup, id).unwrap()),
    );
    let walkers = Vec::from_iter(plans.iter().map(|plan| Walker::solving(plan, true)));

    for (from, to) in walkers.iter().zip(&walkers[1..]) {
        let offset = from.plan.id.corner() - to.plan.id.corner();
        assert!(
            from.reached.tiles().any(|tile| to.touches(tile + offset)),
            "seed {seed}: no way into {}",
            to.plan.id
        );
    }
    for walker in &walkers {
        assert!(
            walker.has_solved(),
            "seed {seed}: region {} cannot be solved",
            walker.plan.id
        );
    }
    let last = &plans[plans.len() - 1];
    assert!(
        !Walker::solving(last, false).has_solved(),
        "seed {seed}: the prize needs no seals"
    );

    let grounds = || {
        plans
            .iter()
            .map(|plan| (plan.id, plan.ground.as_ref().unwrap()))
    };
    let bosses = BTreeSet::from_iter(grounds().filter_map(|(id, ground)| ground.boss.map(|_| id)));
    assert_eq!(bosses.len(), 5, "seed {seed}");
    grounds()
        .filter_map(|(_, ground)| Some(ground.vault?.kind))
        .collect()
}

/// Proves some seeds, on which every kind of vault must come up.
fn prove_all(seeds: u64) {
    let mut counts = BTreeMap::<Key, u32>::new();
    (0..seeds)
        .flat_map(prove)
        .for_each(|kind| *counts.entry(kind).or_default() += 1);
    println!("{counts:?}");

    let rules: Rules = header(0, "").rules.load().unwrap();
    assert!(counts.keys().eq(rules.second().vaults.keys()), "{counts:?}");
}

#[test]
fn each_vault_can_be_solved_and_the_prize_reached() {
    prove_all(60);
}

#[test]
#[ignore = "it takes minutes; `.ci/balance` runs it"]
fn each_vault_can_be_solved_and_the_prize_reached_on_ten_thousand_seeds() {
    prove_all(10_000);
}

#[test]
fn the_proof_fails_for_a_door_with_no_key_and_a_lever_behind_its_own_gate() {
    for rows in [
        "['###', '#T#', '#.#', '#+#']",
        "['####', '#T/#', '#..#', '#|##']",
    ] {
        let rules = format!("descent.vaults.midden.rows = {rows}");
        let setup = Simulation::<Caverns>::new(&header(1, &rules))
            .unwrap()
            .setup()
            .clone();
        let lair = RegionId::of(lairs(&setup.seed, &setup.rules)[0]);
        assert!(!Walker::solving(&Caverns::generate(&setup, &lair).unwrap(), true).has_solved());
    }
}
