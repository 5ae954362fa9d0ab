//! Choosing a wave by mixing those that were tested.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use sameseed_core::Rng;
use sameseed_core::evolution::{Brood, Gene, Herd, Points, WaveGenome};
use sameseed_core::math::Fixed;

use super::ladder::{Ladder, Test};

/// The mix of some waves. It has their mean points, and each of its genes is their highest, less a
/// random amount of up to their mean.
pub fn blend(tested: &[Herd], rng: &mut Rng) -> Herd {
    let count = tested.len().max(1) as i32;
    let gene = |nth: usize| {
        let genes = tested
            .iter()
            .map(|herd| herd.genome.genes()[nth].hundredths());
        let (highest, mean) = (genes.clone().max().unwrap_or(0), genes.sum::<i32>() / count);
        Gene::new(highest - rng.range(0..=mean))
    };
    Herd {
        genome: WaveGenome::from(array::from_fn(gene)),
        points: Points(tested.iter().map(|herd| herd.points.0).sum::<Fixed>() / count),
    }
}

/// The mix is tested too, so that the laboratory can show it beside the others.
pub(super) fn brood(ladder: Ladder, founders: &[Test], rng: &mut Rng) -> Brood {
    let candidates: Vec<_> = founders.iter().map(|test| test.candidate).collect();
    let herds: Vec<_> = candidates
        .iter()
        .map(|candidate| candidate.herd(ladder.ground.rules()))
        .collect();
    let mix = ladder.climb(
        blend(&herds, rng).genome,
        candidates[0].rung,
        super::FIRST_STRIDE / 2,
    );

    Brood {
        generations: vec![candidates, vec![mix.candidate]],
        chosen: mix.candidate,
        simulations: founders
            .iter()
            .chain([&mix])
            .map(|test| test.simulations)
            .sum(),
    }
}
