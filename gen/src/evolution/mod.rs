//! Evolution's generators: its world, and each wave.

mod blend;
mod digger;
mod evolve;
mod ladder;

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::defense::{Obstacle, World};
use sameseed_core::evolution::rules::Method;
use sameseed_core::evolution::{
    Brood, Content, Evolution, ProvingGround, Request, Rules, Rung, Site, WaveGenome,
};
use sameseed_core::{Meter, Rng, Seed, Setup};

pub use self::blend::blend;
pub use self::ladder::{Ladder, Test};

use crate::defense::world;
use crate::{Generate, GenerateError};

/// The search for a first candidate's rung sets out in strides this long, and for the others', which
/// start from that one, in strides half as long.
const FIRST_STRIDE: u8 = 8;

impl Generate for Evolution {
    fn generate(setup: &Setup<Rules>, request: &Request) -> Result<Content, GenerateError> {
        Self::generate_within(setup, request, &Meter::unlimited())
    }

    fn generate_within(
        setup: &Setup<Rules>,
        request: &Request,
        meter: &Meter,
    ) -> Result<Content, GenerateError> {
        Ok(match request {
            Request::World(site) => {
                Content::World(make_world(&setup.rules, &setup.seed, site, meter)?)
            }
            Request::Brood(ground) => {
                let mut rng = setup.seed.stream(format_args!("wave/{}", ground.wave()));
                let ladder = Ladder { ground, meter };
                Content::Brood(breed_on(ladder, ground.method(), &mut rng))
            }
        })
    }
}

fn make_world(
    rules: &Rules,
    seed: &Seed,
    site: &Site,
    meter: &Meter,
) -> Result<World, GenerateError> {
    let (for_battles, mission) = (rules.for_battles(), &site.mission);
    let generated = if site.is_dug {
        let path = digger::dig(
            &rules.maps,
            mission.path_lengths[0],
            &mut seed.stream("digger"),
        );
        world::around(
            &for_battles,
            seed,
            mission,
            path.ok_or(GenerateError("a dug path of that length"))?,
            meter,
        )
    } else {
        world::generate(&for_battles, seed, mission, meter)
    };

    // Nothing is mined here.
    let mut world = generated?.world;
    for plot in &mut world.plots {
        plot.obstacle
            .take_if(|obstacle| matches!(obstacle, Obstacle::Minerals | Obstacle::Fuel));
    }
    Ok(world)
}

/// Breeds a wave against a defence. Both methods begin by testing random genomes.
pub fn breed(ground: &ProvingGround, method: Method, rng: &mut Rng) -> Brood {
    breed_on(Ladder::of(ground), method, rng)
}

fn breed_on(ladder: Ladder, method: Method, rng: &mut Rng) -> Brood {
    let population = ladder.ground.rules().breeding.population.count();
    let genomes: Vec<_> = (0..population).map(|_| WaveGenome::random(rng)).collect();

    let mut founders = vec![ladder.climb(genomes[0], Rung(0), FIRST_STRIDE)];
    let near = founders[0].candidate.rung;
    founders.extend(each(&genomes[1..], |genome| {
        ladder.climb(genome, near, FIRST_STRIDE / 2)
    }));
    match method {
        Method::Blend => blend::brood(ladder, &founders, rng),
        _ => evolve::brood(ladder, founders, rng),
    }
}

/// The results in the order of the genomes, however many threads work on them.
fn each(genomes: &[WaveGenome], test: impl Fn(WaveGenome) -> Test + Send + Sync) -> Vec<Test> {
    #[cfg(feature = "threads")]
    use rayon::prelude::*;

    #[cfg(feature = "threads")]
    let genomes = genomes.par_iter();
    #[cfg(not(feature = "threads"))]
    let genomes = genomes.iter();
    genomes.copied().map(test).collect()
}
