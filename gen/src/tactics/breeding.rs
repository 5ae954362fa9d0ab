//! The genetic algorithm. A floor's genes are its map, its army and its mind.

use alloc::rc::Rc;
use alloc::vec::Vec;

use sameseed_core::math::Fixed;
use sameseed_core::tactics::{Briefing, Floor, Ground, Map, Mind, Nature, Rules, Unit};
use sameseed_core::{Meter, Rng, Seed, Work};

use super::{army, estimate, map, placement};

/// The odds of an army that is aimed at nothing, as shares of even odds.
const WILD_ODDS: [Fixed; 2] = [Fixed::ratio(45, 100), Fixed::ratio(125, 100)];
/// Only absurd rules come near it. Under the built-in ones, any floor would do after 3,010.
const MOST_FLOORS: i32 = 4000;
/// What it counts as to place and rate a floor, for each unit on it.
const UNIT_WORK: Work = Work(1200);

/// Breeds one floor.
pub(super) struct Nursery<'a> {
    rules: &'a Rules,
    briefing: &'a Briefing,
    target: Fixed,
    rng: Rng,
    meter: &'a Meter,
}

#[derive(Clone)]
struct Genes {
    land: Rc<(Map, Ground)>,
    army: Rc<[Unit]>,
    mind: Mind,
}

impl<'a> Nursery<'a> {
    pub fn new(rules: &'a Rules, seed: &Seed, briefing: &'a Briefing, meter: &'a Meter) -> Self {
        Self {
            rules,
            meter,
            briefing,
            target: rules.difficulty.target(briefing.floor),
            rng: seed.stream(format_args!("floor/{}/breeding", briefing.floor)),
        }
    }

    /// The tolerance starts at nothing and widens until any floor would do, or the budget is spent.
    pub fn breed(mut self) -> Floor {
        let (breeding, target) = (&self.rules.breeding, self.target);
        let mut population: Vec<_> = (0..2 * breeding.pairs.get())
            .map(|_| self.founder())
            .collect();
        let miss = |floor: &Floor| (floor.difficulty - target).abs();

        let mut best = self.grow(&population[0]);
        for generation in 0..MOST_FLOORS / (2 * breeding.pairs.get()) {
            for genes in &population {
                best = core::cmp::min_by_key(best, self.grow(genes), miss);
            }
            let tolerance = breeding.widen_by.get() * (generation / breeding.widen_every.get());
            if miss(&best) <= tolerance || self.meter.is_spent() {
                break;
            }
            population = self.next_generation(&population);
        }
        best
    }

    pub fn wild(mut self) -> Floor {
        let (land, mind) = (self.new_land(), self.new_mind());
        let share = WILD_ODDS[0] + (WILD_ODDS[1] - WILD_ODDS[0]) * self.rng.fraction();
        let strength = estimate::total(self.rules, &self.briefing.party)
            * self.rules.difficulty.even.get()
            * share;
        let army = army::raise(self.rules, self.briefing, strength, &mut self.rng).into();
        self.grow(&Genes { land, army, mind })
    }

    fn founder(&mut self) -> Genes {
        let mind = self.new_mind();
        Genes {
            land: self.new_land(),
            army: self.new_army(mind),
            mind,
        }
    }

    fn new_land(&mut self) -> Rc<(Map, Ground)> {
        let map = map::generate(&self.rules.map, &mut self.rng, self.meter);
        let ground = Ground::new(self.rules, &map);
        Rc::new((map, ground))
    }

    fn new_mind(&mut self) -> Mind {
        let army = &self.rules.army;
        let may_be_cunning = self.briefing.floor >= army.tactician_from_floor.count();
        let nature = match self.rng.below(2) {
            _ if may_be_cunning && self.rng.chance(army.tactician_chance.get()) => {
                Nature::Tactician
            }
            0 => Nature::Passive,
            _ => Nature::Aggressive,
        };
        let is_ruthless =
            self.rng.chance(army.ruthless_chance.get()) && nature != Nature::Tactician;
        Mind {
            nature,
            is_ruthless,
        }
    }

    /// An army of roughly the strength that the target calls for, with this mind.
    fn new_army(&mut self, mind: Mind) -> Rc<[Unit]> {
        let weights = &self.rules.difficulty;
        let luck =
            Fixed::ONE + self.rules.breeding.spread.get() * (self.rng.fraction() * 2 - Fixed::ONE);
        let odds = estimate::odds_for(weights, self.target) * luck
            / estimate::skill(weights, mind).max(Fixed::ratio(1, 4));
        let strength =
            estimate::total(self.rules, &self.briefing.party) * self.briefing.skill * odds;
        // An army's edge is known only once it stands, so the same dice raise it twice.
        let draft = army::raise(self.rules, self.briefing, strength, &mut self.rng.clone());
        let edge = estimate::edge(self.rules, &self.briefing.party, &draft);
        army::raise(
            self.rules,
            self.briefing,
            strength / edge.sqrt(),
            &mut self.rng,
        )
        .into()
    }

    /// Pairs the first with the last, and so on inward.
    fn next_generation(&mut self, population: &[Genes]) -> Vec<Genes> {
        let pairs = population
            .iter()
            .zip(population.iter().rev())
            .take(population.len() / 2);
        let mut children = Vec::with_capacity(population.len());
        for (mother, father) in pairs {
            children.extend(cross([mother, father], self.rng.below(4)));
        }
        children.iter_mut().for_each(|child| self.mutate(child));
        children
    }

    fn mutate(&mut self, genes: &mut Genes) {
        let chances = &self.rules.breeding.mutation;
        let mut roll = self.rng.below(100).cast_signed();
        let strikes = |chance: i32| {
            roll -= chance;
            roll < 0
        };
        let chances = [chances.nature, chances.ruthless, chances.army, chances.map]
            .map(|chance| chance.get());
        match (chances.into_iter().position(strikes), genes.mind.nature) {
            (Some(0), Nature::Aggressive) => genes.mind.nature = Nature::Passive,
            (Some(0), _) => genes.mind.nature = Nature::Aggressive,
            (Some(1), nature) => genes.mind.is_ruthless ^= nature != Nature::Tactician,
            (Some(2), _) => genes.army = self.new_army(genes.mind),
            (Some(_), _) => genes.land = self.new_land(),
            (None, _) => {}
        }
    }

    /// Places both sides afresh, since the genes may not have met before, and rates the result.
    fn grow(&mut self, genes: &Genes) -> Floor {
        let (map, ground) = &*genes.land;
        let counts = [self.briefing.party.len(), genes.army.len()];
        self.meter.spend(UNIT_WORK * counts.iter().sum());
        let [starts, posts] = placement::place(self.rules, map, ground, counts, &mut self.rng);
        let enemies = genes.army.iter().cloned().zip(posts).collect();

        let floor = Floor {
            map: map.clone(),
            mind: genes.mind,
            enemies,
            starts,
            difficulty: Fixed::ZERO,
        };
        let difficulty = estimate::difficulty(
            self.rules,
            self.briefing,
            &floor,
            estimate::choke_points(ground, &floor),
        );
        Floor {
            difficulty,
            ..floor
        }
    }
}

/// Two children, who swap the gene at a locus: the map, the army, the mind, or at 3 none.
fn cross(parents: [&Genes; 2], locus: u32) -> [Genes; 2] {
    let [mut first, mut second] = parents.map(Genes::clone);
    match locus {
        0 => core::mem::swap(&mut first.land, &mut second.land),
        1 => core::mem::swap(&mut first.army, &mut second.army),
        2 => core::mem::swap(&mut first.mind, &mut second.mind),
        _ => {}
    }
    [first, second]
}

#[cfg(test)]
mod tests {
    use sameseed_core::rules::RulesRef;

    use super::*;
    use crate::tactics::typical_briefing;

    fn with_nursery(overrides: &str, test: impl FnOnce(&mut Nursery)) {
        let rules: Rules = RulesRef::overridden::<Rules>(overrides)
            .unwrap()
            .load()
            .unwrap();
        let briefing = typical_briefing(&rules, &Seed::from(1), 1);
        test(&mut Nursery::new(
            &rules,
            &Seed::from(1),
            &briefing,
            &Meter::unlimited(),
        ));
    }

    #[test]
    fn the_first_breeds_with_the_last_and_their_children_share_out_their_genes() {
        with_nursery(
            "breeding.mutation = { nature = 0, ruthless = 0, army = 0, map = 0 }",
            |nursery| {
                let parents: Vec<_> = (0..10).map(|_| nursery.founder()).collect();
                let sources = |child: &Genes| {
                    let land = parents
                        .iter()
                        .position(|parent| Rc::ptr_eq(&parent.land, &child.land));
                    let army = parents
                        .iter()
                        .position(|parent| Rc::ptr_eq(&parent.army, &child.army));
                    [land.unwrap(), army.unwrap()]
                };

                let children: Vec<_> = nursery
                    .next_generation(&parents)
                    .iter()
                    .map(sources)
                    .collect();
                assert!(children.iter().any(|[land, army]| land != army));
                for (nth, twins) in children.chunks(2).enumerate() {
                    for gene in [0, 1] {
                        let (one, other) = (twins[0][gene], twins[1][gene]);
                        assert_eq!([one.min(other), one.max(other)], [nth, 9 - nth]);
                    }
                }
            },
        );
    }

    #[test]
    fn mutations_come_as_often_as_the_table_says() {
        with_nursery("", |nursery| {
            let (parent, mut counts) = (nursery.founder(), [0; 4]);
            for _ in 0..10_000 {
                let mut child = parent.clone();
                nursery.mutate(&mut child);
                let changed = [
                    child.mind.nature != parent.mind.nature,
                    child.mind.is_ruthless != parent.mind.is_ruthless,
                    !Rc::ptr_eq(&child.army, &parent.army),
                    !Rc::ptr_eq(&child.land, &parent.land),
                ];
                counts = core::array::from_fn(|kind| counts[kind] + u32::from(changed[kind]));
            }
            assert_eq!(counts.map(|count| (count + 50) / 100), [3, 3, 6, 3]);
        });
    }
}
