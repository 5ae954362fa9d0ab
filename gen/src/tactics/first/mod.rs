//! The floors of `tactics-1`, which are bred only until one is near enough to its target. This is frozen.

mod army;
mod placement;

use alloc::rc::Rc;
use alloc::vec::Vec;

use sameseed_core::math::Fixed;
use sameseed_core::tactics::{Briefing, Floor, Ground, Map, Mind, Rules, Unit};
use sameseed_core::{Meter, Rng, Seed};

use super::genes::{self, Gene, MOST_FLOORS, UNIT_WORK};
use super::{estimate, map};

type Genes = genes::Genes<(Map, Ground), Vec<Unit>>;

/// Breeds one floor.
pub(super) struct Nursery<'a> {
    rules: &'a Rules,
    briefing: &'a Briefing,
    target: Fixed,
    rng: Rng,
    meter: &'a Meter,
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

    fn founder(&mut self) -> Genes {
        let mind = genes::new_mind(self.rules, self.briefing.floor, &mut self.rng);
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

    /// An army of roughly the strength that the target calls for, with this mind.
    fn new_army(&mut self, mind: Mind) -> Rc<Vec<Unit>> {
        let weights = &self.rules.difficulty;
        let luck = genes::luck(self.rules, &mut self.rng);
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
            children.extend(Genes::cross([mother, father], &mut self.rng));
        }
        children.iter_mut().for_each(|child| self.mutate(child));
        children
    }

    fn mutate(&mut self, genes: &mut Genes) {
        match genes.mutate_mind(self.rules, &mut self.rng) {
            Some(Gene::Army) => genes.army = self.new_army(genes.mind),
            Some(Gene::Land) => genes.land = self.new_land(),
            None => {}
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
            scenario: None,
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

#[cfg(test)]
mod tests {
    use sameseed_core::rules::RulesRef;

    use super::*;

    fn with_nursery(overrides: &str, test: impl FnOnce(&mut Nursery)) {
        let rules: Rules = RulesRef::of_edition::<Rules>("tactics-1", overrides)
            .unwrap()
            .load()
            .unwrap();
        let briefing = Briefing::typical(&rules, &Seed::from(1), 1);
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
