//! The genetic algorithm, which looks for the genome that gets through with the fewest points.
//!
//! A child is first tried one rung below the best so far. Most fail, at the cost of one simulation,
//! and how far they got then says how promising they are as parents.

use alloc::vec;
use alloc::vec::Vec;
use core::array;
use core::cmp::Reverse;

use sameseed_core::Rng;
use sameseed_core::evolution::rules::BreedingRules;
use sameseed_core::evolution::{Brood, Candidate, Fitness, Gene, Rules, Rung, WaveGenome};
use sameseed_core::math::Fixed;

use super::each;
use super::ladder::{Ladder, Test};

/// Breeds from the founders until the simulations are spent, or nothing could be learnt from more.
pub(super) fn brood(ladder: Ladder, founders: Vec<Test>, rng: &mut Rng) -> Brood {
    let (rules, breeding) = (ladder.ground.rules(), &ladder.ground.rules().breeding);
    let (mut generations, mut simulations) = (vec![], 0);
    let (mut survivors, mut newcomers) = (Vec::<Test>::new(), founders);
    let mut best = newcomers[0];

    loop {
        simulations += newcomers.iter().map(|test| test.simulations).sum::<u32>();
        generations.push(newcomers.iter().map(|test| test.candidate).collect());
        best = newcomers.iter().copied().fold(best, better);
        survivors.append(&mut newcomers);
        survivors.sort_by_cached_key(|test| (need(rules, test), Reverse(test.near_miss)));
        survivors.truncate(breeding.survivors.count() as usize);

        let has_more = simulations < breeding.simulations.count() && !ladder.meter.is_spent();
        let Some(bar) = bar(best.candidate).filter(|_| has_more) else {
            return Brood {
                generations,
                chosen: best.candidate,
                simulations,
            };
        };
        let progress = Fixed::ratio(simulations.cast_signed(), breeding.simulations.get());
        let children =
            (0..breeding.children.get()).map(|_| child(breeding, &survivors, progress, rng));
        newcomers = each(&Vec::from_iter(children), |genome| {
            ladder.undercut(genome, bar)
        });
    }
}

/// The rung that would beat a candidate. There is none if it gets through at the first, or if nothing
/// has got through at the last.
fn bar(best: Candidate) -> Option<Rung> {
    best.rung
        .0
        .checked_sub(1)
        .map(Rung)
        .filter(|_| best.fitness.breaks_through())
}

/// The one that is proven better, or else the first.
fn better(one: Test, other: Test) -> Test {
    let rank = |test: &Test| {
        let Candidate { rung, fitness, .. } = test.candidate;
        (fitness.breaks_through(), Reverse(rung), test.near_miss)
    };
    if rank(&other) > rank(&one) {
        other
    } else {
        one
    }
}

/// The points that a genome needs. If it has not got through, they are guessed from how far it got.
fn need(rules: &Rules, test: &Test) -> i64 {
    let Candidate { rung, fitness, .. } = test.candidate;
    let reached = fitness.clamp(Fitness(1), Fitness::ONE);
    rung.points(rules).0.scale(Fitness::ONE.0.into()) / i64::from(reached.0)
}

/// Takes each gene from one of two parents, and moves some, by less as the search goes on.
fn child(
    breeding: &BreedingRules,
    survivors: &[Test],
    progress: Fixed,
    rng: &mut Rng,
) -> WaveGenome {
    let parents = [(); 2].map(|()| {
        let places = [(); 2].map(|()| rng.below(survivors.len() as u32));
        survivors[places[0].min(places[1]) as usize]
            .candidate
            .genome
            .genes()
    });
    let [first, last] = breeding.mutation.map(|reach| reach.get());
    let reach = Gene::nearest(first + (last - first) * progress).hundredths();

    WaveGenome::from(array::from_fn(|nth| {
        let gene = parents[rng.below(2) as usize][nth];
        let moves = rng.chance(breeding.mutation_chance.get());
        Gene::new(gene.hundredths() + i32::from(moves) * rng.range(-reach..=reach))
    }))
}
