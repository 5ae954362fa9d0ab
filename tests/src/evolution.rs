//! Defences for Evolution's waves to be bred against, and the baseline that breeding must beat.

use std::sync::Arc;

use sameseed_core::defense::World;
use sameseed_core::evolution::{
    Content, Evolution, Gene, Locus, ProvingGround, Rules, Rung, TowerGenome, WaveGenome,
};
use sameseed_core::{Awaits, Game, Options, Rng, Seed, Setup};
use sameseed_gen::Generate;
use sameseed_gen::evolution::Ladder;

/// The built-in rules, with some overridden.
pub fn rules(overrides: &str) -> Arc<Rules> {
    crate::rules(overrides)
}

/// A seed's world with `count` towers on random tiles beside its path, or as many as fit.
pub fn defence(
    rules: &Arc<Rules>,
    seed: u64,
    count: usize,
    mut tower: impl FnMut(&mut Rng) -> TowerGenome,
) -> ProvingGround {
    let setup = Setup {
        rules: rules.clone(),
        seed: Seed::from(seed),
        options: Options::default(),
    };
    let Awaits::Content(request) = Evolution::new(&setup).unwrap().awaits() else {
        panic!("a game begins with its world");
    };
    let Content::World(world) = Evolution::generate(&setup, &request).unwrap() else {
        panic!("a game begins with its world");
    };

    let (mut ground, mut rng) = (
        ProvingGround::new(rules, &world).unwrap(),
        setup.seed.stream("defence"),
    );
    let mut tiles: Vec<_> = World::tiles()
        .filter(|tile| tile.square(1).any(|near| world.is_path(near)))
        .collect();
    rng.shuffle(&mut tiles);
    tiles
        .into_iter()
        .filter(|tile| ground.build(tower(&mut rng), *tile).is_ok())
        .take(count)
        .for_each(drop);
    ground
}

/// From 4 to 30 towers, of one to four random designs.
pub fn varied_defence(rules: &Arc<Rules>, seed: u64) -> ProvingGround {
    let mut rng = Seed::from(seed).stream("designs");
    let designs: Vec<_> = (0..rng.range(1..=4))
        .map(|_| TowerGenome::random(Gene::MOST, &mut rng))
        .collect();
    defence(rules, seed, rng.range(4..=30) as usize, |rng| {
        *rng.pick(&designs).unwrap()
    })
}

/// A tower with some genes, in hundredths, and none of the others.
pub fn tower(genes: &[(Locus, i32)]) -> TowerGenome {
    (genes.iter()).fold(TowerGenome::default(), |genome, (locus, gene)| {
        genome.with(*locus, Gene::new(*gene))
    })
}

/// Twelve towers that hit hard and seldom.
pub fn heavy_hitters(rules: &Arc<Rules>, seed: u64) -> ProvingGround {
    defence(rules, seed, 12, |_| {
        tower(&[(Locus::Range, 50), (Locus::Damage, 100)])
    })
}

/// Twelve towers that hit lightly and often, with splash.
pub fn rapid_splash(rules: &Arc<Rules>, seed: u64) -> ProvingGround {
    defence(rules, seed, 12, |_| {
        tower(&[
            (Locus::Range, 50),
            (Locus::Rate, 100),
            (Locus::Damage, 10),
            (Locus::Splash, 100),
        ])
    })
}

/// The rung that a genome needs.
pub fn rung_of(ground: &ProvingGround, genome: WaveGenome) -> Rung {
    Ladder::of(ground).climb(genome, Rung(0), 8).candidate.rung
}

/// The rung of the middle one of 21 random genomes.
pub fn median_random(ground: &ProvingGround, rng: &mut Rng) -> Rung {
    let mut rungs = [(); 21].map(|()| rung_of(ground, WaveGenome::random(rng)));
    rungs.sort();
    rungs[rungs.len() / 2]
}

/// The best rung that random genomes reach in so many simulations. Like the genetic algorithm, it
/// spends only one on a genome that cannot beat the best so far.
pub fn random_search(ground: &ProvingGround, simulations: u32, rng: &mut Rng) -> Rung {
    let first = Ladder::of(ground).climb(WaveGenome::random(rng), Rung(0), 8);
    let (mut best, mut spent) = (first.candidate.rung, first.simulations);
    while spent < simulations && best > Rung(0) {
        let test = Ladder::of(ground).undercut(WaveGenome::random(rng), Rung(best.0 - 1));
        spent += test.simulations;
        if test.candidate.fitness.breaks_through() {
            best = test.candidate.rung;
        }
    }
    best
}
