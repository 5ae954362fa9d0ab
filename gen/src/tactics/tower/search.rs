//! The genetic algorithm, and the random search that it is measured against. A floor's genes are its
//! land, its army and its mind.

use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;

use sameseed_core::math::Fixed;
use sameseed_core::tactics::{Briefing, Decree, Floor, Goal, Mind, Mission, Scenario};
use sameseed_core::{Rng, Work};

use super::faults::Faults;
use super::itinerary::{self, Chapter};
use super::land::Land;
use super::muster::Muster;
use super::{Tower, sites};
use crate::tactics::estimate;
use crate::tactics::genes::{self, Gene, MOST_FLOORS, UNIT_WORK};

/// What it counts as to raise an army, for each of the party that it is weighed against.
const MUSTER_WORK: Work = Work(10_000);

/// The most floors on one map that a generation keeps.
const MOST_KIN: usize = 3;

/// How a floor is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// As the game does.
    Breeding,
    /// By making this many floors as the first generation's are made, and keeping the fittest.
    Chance(usize),
    /// By making one floor, with these times the odds that its target calls for.
    Wild(Fixed),
}

/// What a search came to.
#[non_exhaustive]
pub struct Search {
    /// The fittest floor.
    pub floor: Floor,
    /// Its faults.
    pub faults: Faults,
    /// The total of the faults of each floor that was tried, in order.
    pub tried: Vec<Fixed>,
}

/// What a floor is bred for.
pub(super) struct Task<'a> {
    pub tower: Tower<'a>,
    pub briefing: &'a Briefing,
    pub chapter: Chapter,
    pub goal: Goal,
    earlier: &'a [Arc<Floor>],
    target: Fixed,
}

type Genes = genes::Genes<Land, Muster>;

struct Candidate {
    genes: Genes,
    floor: Floor,
    faults: Faults,
    total: Fixed,
}

struct Breeder<'a> {
    task: Task<'a>,
    rng: Rng,
    tried: Vec<Fixed>,
}

pub(super) fn run(
    tower: Tower,
    briefing: &Briefing,
    earlier: &[Arc<Floor>],
    method: Method,
) -> Search {
    let number = briefing.floor;
    let mut breeder = Breeder {
        task: Task {
            tower,
            briefing,
            chapter: Chapter::of(tower.own, tower.seed, tower.own.part_of(number)),
            goal: itinerary::goal(tower.own, tower.seed, number),
            earlier,
            target: tower.rules.difficulty.target(number),
        },
        rng: tower.seed.stream(format_args!("floor/{number}/breeding")),
        tried: Vec::new(),
    };
    let Candidate {
        genes,
        mut floor,
        faults,
        ..
    } = match method {
        Method::Breeding => breeder.breed(),
        Method::Wild(odds) => breeder.founder_with(odds),
        Method::Chance(count) => {
            let floors = (0..count.max(1)).map(|_| breeder.founder());
            floors
                .min_by_key(|floor| floor.total)
                .expect("there is one")
        }
    };
    sites::furnish(&breeder.task, &genes.land, &mut floor);
    Search {
        floor,
        faults,
        tried: breeder.tried,
    }
}

impl Breeder<'_> {
    /// Past its generations, it goes on only while the difficulty is outside a tolerance that widens.
    fn breed(&mut self) -> Candidate {
        let tower = self.task.tower;
        let (breeding, least) = (&tower.rules.breeding, tower.own.fitness.generations.get());
        let size = 2 * breeding.pairs.get();
        let mut population: Vec<_> = (0..size).map(|_| self.founder()).collect();

        for generation in 1.. {
            population = survivors(population, size as usize);
            let steps = 1 + (generation - least) / breeding.widen_every.get();
            let miss = (population[0].floor.difficulty - self.task.target).abs();
            let is_done = generation >= least && miss <= breeding.widen_by.get() * steps;
            if is_done || generation * size >= MOST_FLOORS || tower.meter.is_spent() {
                break;
            }

            let fitter = &population[..population.len().div_ceil(2)];
            let pairs = fitter.iter().zip(fitter.iter().rev());
            let children: Vec<_> = pairs
                .flat_map(|(mother, father)| {
                    Genes::cross([&mother.genes, &father.genes], &mut self.rng)
                })
                .collect();
            for mut child in children {
                self.mutate(&mut child);
                population.push(self.grow(child));
            }
        }
        population.swap_remove(0)
    }

    fn founder(&mut self) -> Candidate {
        let luck = genes::luck(self.task.tower.rules, &mut self.rng);
        self.founder_with(luck)
    }

    fn founder_with(&mut self, luck: Fixed) -> Candidate {
        let Task {
            tower,
            briefing,
            goal,
            target,
            ..
        } = self.task;
        let mind = genes::new_mind(tower.rules, briefing.floor, &mut self.rng);
        let mission = tower.own.estimate.factor(goal, self.task.decree());
        let strength = estimate::strength_for(tower.rules, briefing, mind, target) * luck
            / mission.max(Fixed::ratio(1, 4));
        tower.meter.spend(MUSTER_WORK * briefing.party.len());
        let genes = Genes {
            land: Rc::new(Land::new(tower, goal, &mut self.rng)),
            army: Rc::new(Muster::raise(&self.task, mind, strength, &mut self.rng)),
            mind,
        };
        self.grow(genes)
    }

    fn mutate(&mut self, genes: &mut Genes) {
        let (task, rng) = (&self.task, &mut self.rng);
        match genes.mutate_mind(task.tower.rules, rng) {
            Some(Gene::Army) => Rc::make_mut(&mut genes.army).mutate(task, rng),
            Some(Gene::Land) => {
                let mut plot = genes.land.plot.clone();
                plot.mutate(rng);
                if let Some(land) = Land::of(task.tower, plot, task.goal) {
                    genes.land = Rc::new(land);
                }
            }
            None => {}
        }
    }

    fn grow(&mut self, genes: Genes) -> Candidate {
        let (task, land) = (&self.task, &*genes.land);
        let mut floor = task.floor(land, &genes.army, genes.mind);
        (task.tower.meter).spend(UNIT_WORK * (task.briefing.party.len() + floor.foes().count()));
        let choke_points = estimate::choke_points(&land.ground, &floor);
        floor.difficulty =
            estimate::difficulty(task.tower.rules, task.briefing, &floor, choke_points);

        let faults = Faults::of(
            &floor,
            land,
            task.target,
            task.earlier.iter().map(|floor| &**floor),
        );
        let total = faults.total(&task.tower.own.fitness);
        self.tried.push(total);
        Candidate {
            genes,
            floor,
            faults,
            total,
        }
    }
}

/// The fittest, with no clones, and with few on any one map. Without that, the first map that is good
/// enough would crowd out those that could become better.
fn survivors(mut candidates: Vec<Candidate>, count: usize) -> Vec<Candidate> {
    candidates.sort_by_key(|candidate| candidate.total);
    candidates.dedup_by_key(|candidate| candidate.total);
    let mut kept: Vec<Candidate> = Vec::new();
    for candidate in candidates {
        let plot = &candidate.genes.land.plot;
        let kin = kept
            .iter()
            .filter(|other| other.genes.land.plot.has_map_of(plot));
        if kept.len() < count && kin.count() < MOST_KIN {
            kept.push(candidate);
        }
    }
    kept
}

impl Task<'_> {
    fn decree(&self) -> Option<Decree> {
        (self.tower.own.has_lord(self.briefing.floor)).then_some(self.chapter.decree)
    }

    fn floor(&self, land: &Land, army: &Muster, mind: Mind) -> Floor {
        let mut army = army.deploy(self, land);
        if self.decree().is_some() {
            let health = &mut army.enemies[0].0.stats.health;
            let more = u32::from(*health) * self.tower.own.lords.health.count() / 100;
            *health = health.saturating_add(more.min(u8::MAX.into()) as u8);
        }
        let mission = Mission {
            goal: self.goal,
            tile: land.mark,
            decree: self.decree(),
            sites: Vec::new(),
            arrivals: army.arrivals,
            storm: Vec::new(),
            found: Vec::new(),
        };
        Floor {
            map: land.map.clone(),
            mind,
            enemies: army.enemies,
            starts: land.starts.clone(),
            difficulty: Fixed::ZERO,
            scenario: Some(Scenario {
                faction: self.chapter.faction,
                feature: land.plot.feature,
                mission,
                roles: army.roles,
                ward: None,
            }),
        }
    }
}
