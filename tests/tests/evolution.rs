//! Evolution's breeding, maps and bots, with its rules.

use sameseed_core::defense::rules::Priority;
use sameseed_core::evolution::rules::Method;
use sameseed_core::evolution::{
    Brood, Command, Evolution, Gene, Herd, Locus, Points, ProvingGround, Rung, Serial,
};
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::replay::Header;
use sameseed_core::{Game, Outcome, Playback, Seed, Tick, limits};
use sameseed_gen::evolution::{blend, breed};
use sameseed_tests::evolution::{
    defence, heavy_hitters, median_random, random_search, rapid_splash, rules, rung_of, tower,
    varied_defence,
};
use sameseed_tests::{encoded, golden};

fn bred(ground: &ProvingGround, method: Method) -> Brood {
    breed(ground, method, &mut Seed::from(1).stream("test"))
}

fn played(seed: u64, bot: &str) -> Evolution {
    let header = Header::new::<Evolution>(Seed::from(seed));
    let replay = sameseed::bot_replay::<Evolution>(header, bot, Tick(limits::TICKS)).unwrap();
    let mut playback = Playback::<Evolution>::new(replay).unwrap();
    playback.verify().unwrap();
    playback.simulation().state().clone()
}

#[test]
fn the_blend_of_the_sources_chromosomes_has_its_points_and_its_bounds() {
    let tested = [
        ([42, 98, 94, 82], 2_100_000),
        ([27, 39, 23, 2], 4_365_749),
        ([74, 58, 87, 90], 2_000_000),
    ];
    let tested = tested.map(|(genes, thousandths)| Herd {
        genome: genes.map(Gene::new).into(),
        points: Points(Fixed::ratio(thousandths, 1000)),
    });
    let mut rng = Seed::from(1).stream("test");
    let mixes: Vec<_> = (0..2000).map(|_| blend(&tested, &mut rng)).collect();

    assert!(mixes.iter().all(|mix| mix.points.to_string() == "2821.92"));
    let bounds = [0, 1, 2, 3].map(|nth| {
        let genes = mixes.iter().map(|mix| mix.genome.genes()[nth].hundredths());
        [genes.clone().min().unwrap(), genes.max().unwrap()]
    });
    assert_eq!(bounds, [[27, 74], [33, 98], [26, 94], [32, 90]]);
}

#[test]
fn the_search_ends_on_a_rung_that_gets_through_just_above_one_that_does_not() {
    let rules = rules("");
    for seed in 0..8 {
        let (ground, genome) = (
            varied_defence(&rules, seed),
            [50, 20, 30, 60].map(Gene::new).into(),
        );
        let gets_through = |rung| {
            ground
                .fitness(Herd {
                    genome,
                    points: Rung(rung).points(&rules),
                })
                .breaks_through()
        };
        let Rung(rung) = rung_of(&ground, genome);
        assert!(gets_through(rung) && (rung == 0 || !gets_through(rung - 1)));
    }
}

#[test]
fn an_evolved_wave_needs_fewer_points_than_random_ones() {
    let rules = rules("");
    let [mut evolved, mut searched, mut median] = [0.0; 3];
    for seed in 50_000..50_012 {
        let (ground, mut rng) = (
            varied_defence(&rules, seed),
            Seed::from(seed).stream("test"),
        );
        let points = |rung: Rung| f64::from(rung.points(&rules).0.round());
        let (brood, usual) = (
            bred(&ground, Method::Evolve),
            points(median_random(&ground, &mut rng)),
        );
        evolved += points(brood.chosen.rung) / usual;
        searched += points(random_search(&ground, brood.simulations, &mut rng)) / usual;
        median += 1.0;
    }
    assert!(
        evolved <= 0.75 * median && evolved <= searched,
        "{evolved} {searched} {median}"
    );
}

#[test]
fn heavy_hitters_and_rapid_splash_breed_different_waves() {
    let rules = rules("");
    for seed in 50_000..50_003 {
        let [heavy, rapid] = [heavy_hitters, rapid_splash].map(|defence| {
            bred(&defence(&rules, seed), Method::Evolve)
                .chosen
                .herd(&rules)
        });
        // A crowd wastes heavy hits and thick armour blunts them. Against light ones, thin will do.
        let armour = |herd: Herd| herd.genome.shares()[1];
        assert!(rapid.count() <= 3, "{rapid:?}");
        assert!(
            heavy.count() > 10 || armour(heavy) > armour(rapid) * 2,
            "{heavy:?} {rapid:?}"
        );
    }
}

#[test]
fn an_empty_defence_and_an_unbeatable_one_end_the_search_promptly() {
    let rules =
        rules("genes = { range.span = [20, 20], damage.span = [10000, 10000] }\ncreeps.health = 0");
    let fortress = defence(&rules, 1, 12, |_| tower(&[(Locus::Rate, 100)]));
    let empty = defence(&rules, 1, 0, |_| tower(&[]));

    let [open, shut] = [&empty, &fortress].map(|ground| bred(ground, Method::Evolve));
    assert_eq!((open.chosen.rung, open.simulations), (Rung(0), 8));
    assert_eq!(
        (shut.chosen.rung, shut.simulations),
        (Rung::top(&rules), 13)
    );
    assert!(!shut.chosen.fitness.breaks_through());
    assert_eq!(
        [&empty, &fortress].map(|ground| bred(ground, Method::Blend).simulations),
        [9, 14]
    );
}

#[test]
fn breeding_is_the_same_on_any_number_of_cores() {
    let ground = varied_defence(&rules(""), 3);
    let [one, two, seven] = [1, 2, 7].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| bred(&ground, Method::Evolve))
    });
    assert!(one.generations.len() > 1 && one == two && one == seven);
}

#[test]
fn both_bots_come_to_an_end_and_the_one_that_breeds_lasts_longer() {
    let waves = |bot| {
        let games = (50_000..50_003).map(|seed| played(seed, bot));
        let games = games.inspect(|game| assert_eq!(game.summary().outcome, Outcome::Lost));
        games.map(|game| game.experiments().len()).sum::<usize>()
    };
    assert!(waves("default") > waves("settled"));
}

#[test]
fn the_encoding_of_logged_types_is_pinned() {
    let tile = Tile::new(3, 14);
    let commands = [
        Command::Build(Serial(300), tile),
        Command::Sell(tile),
        Command::Discard(Serial(2)),
        Command::Aim(tile, Priority::Last),
        Command::StartWave,
    ];
    let mut lines = commands.map(|command| encoded(&command)).to_vec();
    let ground = defence(&rules("breeding.population = 1"), 1, 0, |_| tower(&[]));
    lines.push(encoded(&sameseed_core::evolution::Content::Brood(bred(
        &ground,
        Method::Blend,
    ))));
    golden().bind(|| insta::assert_snapshot!("evolution-encoding", lines.join("\n")));
}
