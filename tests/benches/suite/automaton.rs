//! The cave automaton beside the `mapgen` crate's, per cell and pass, and a whole region.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput};
use mapgen::{CellularAutomata, MapBuffer, MapFilter};
use peer_rand::SeedableRng;
use peer_rand::rngs::StdRng;
use sameseed_core::caverns::{Caverns, RegionId};
use sameseed_core::grid::{BitGrid, Tile};
use sameseed_core::math::Fixed;
use sameseed_core::replay::Header;
use sameseed_core::{Seed, Simulation};
use sameseed_gen::Generate;
use sameseed_gen::automaton::Automaton;

/// `mapgen` always runs this many.
const PASSES: u32 = 15;
const AUTOMATON: Automaton = Automaton {
    threshold: 5,
    count_centre: true,
};

fn automata(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("automaton");

    // A region with its margin, and ten and a hundred times its cells.
    for side in [62, 196, 620] {
        let mut rng = Seed::from(1).stream("noise");
        let rock = BitGrid::from_fn(side, side, |_| rng.chance(Fixed::ratio(1, 2)));
        let mut map = MapBuffer::new(side as usize, side as usize);
        for tile in rock.inverted().tiles() {
            map.set_walkable(tile.x as usize, tile.y as usize, true);
        }

        group.throughput(Throughput::Elements(
            (side * side) as u64 * u64::from(PASSES),
        ));
        group.bench_function(BenchmarkId::new("sameseed", side), |bench| {
            bench.iter(|| black_box(AUTOMATON).run(rock.clone(), PASSES));
        });
        group.bench_function(BenchmarkId::new("mapgen", side), |bench| {
            let (peer, mut unused) = (CellularAutomata::new(), StdRng::seed_from_u64(1));
            bench.iter(|| peer.modify_map(&mut unused, black_box(&map)));
        });
    }
}

fn region(criterion: &mut Criterion) {
    let game = Simulation::<Caverns>::new(&Header::new::<Caverns>(Seed::from(1))).unwrap();
    let mut ids = Tile::ORIGIN.square(10).map(RegionId).cycle();

    criterion.bench_function("generate/caverns-region", |bench| {
        bench.iter(|| Caverns::generate(game.setup(), &ids.next().unwrap()));
    });
}

pub fn run(criterion: &mut Criterion) {
    automata(criterion);
    region(criterion);
}
