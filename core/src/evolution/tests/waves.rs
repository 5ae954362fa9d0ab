//! What a wave's genes and points make, and how it is judged.

use std::string::ToString;

use proptest::prelude::*;

use super::*;
use crate::defense::rules::Size;

const SETTING: &str =
    "creeps = { speed = 0.0005, slowest = 1, fastest = 3, armour = 0.01, health = 0.1 }";

/// A creep's speed and armour in hundredths, and its health.
fn stats(genes: [i32; 4], points: i32) -> (i64, i64, i32) {
    let creep = herd(genes, points).creep(&rules(SETTING));
    (
        creep.speed.get().scale(100),
        creep.armour.get().scale(100),
        creep.health.get(),
    )
}

#[test]
fn two_thousand_points_raised_sixteen_times_are_the_sources_figure() {
    let rules = rules("");
    let points = [0, 1, 16].map(|rung| Rung(rung).points(&rules).to_string());
    assert_eq!(points, ["2000.00", "2100.00", "4365.75"]);
}

#[test]
fn the_first_gene_gives_from_1_to_21_creeps() {
    let counts = [0, 4, 5, 42, 100].map(|gene| herd([gene, 0, 0, 0], 2000).count());
    assert_eq!(counts, [1, 1, 2, 9, 21]);
}

#[test]
fn the_other_genes_share_out_the_points() {
    // Eight creeps, each with a tenth of the points.
    assert_eq!(stats([35, 25, 25, 50], 4000), (150, 100, 20));
    assert_eq!(stats([35, 10, 10, 20], 4000), (150, 100, 20));
    assert_eq!(stats([35, 0, 0, 1], 4000), (100, 0, 40));
    assert_eq!(stats([35, 0, 0, 0], 6000), stats([35, 70, 70, 70], 6000));
}

#[test]
fn speed_is_capped_and_health_is_at_least_one() {
    assert_eq!(stats([35, 100, 0, 0], 1_000_000), (300, 0, 1));
}

#[test]
fn a_crowd_is_small_and_close_and_a_few_are_large_and_apart() {
    let rules = rules("creeps = { file_seconds = 7, spacing = [0.3, 1], large_up_to = 5 }");
    let shape = |count| {
        let herd = herd([count, 0, 0, 100], 2000);
        (herd.creep(&rules).size, herd.spacing(&rules).ticks())
    };
    assert_eq!(
        [20, 45, 100].map(shape),
        [(Size::Large, 20), (Size::Small, 14), (Size::Small, 7)]
    );
}

#[test]
fn fitness_is_the_creeps_that_get_through_or_else_the_share_of_the_way() {
    let mut ground = ProvingGround::new(&rules(SETTING), &plain()).unwrap();
    let weaklings = herd([10, 0, 0, 100], 100);
    assert_eq!(ground.fitness(weaklings), Fitness(3000));

    let tower = TowerGenome::default().with(Locus::Rate, Gene::MOST);
    ground.build(tower, beside_road(9)).unwrap();
    let later = ground.fitness(weaklings);
    ground.build(tower, beside_road(4)).unwrap();
    let sooner = ground.fitness(weaklings);
    assert_eq!([later, sooner].map(|fitness| fitness.0 / 100), [5, 2]);
}

#[test]
fn the_curve_is_a_cubic_times_the_pressure() {
    let rules = rules("waves.curve = [1000, 100, 10, 1]");
    let points = |wave, pressure| Points::on_curve(&rules, wave, Percent(pressure)).0;
    assert_eq!(
        [points(1, 100), points(3, 100), points(3, 50)],
        [1000, 1248, 624].map(Fixed::from)
    );
    assert_eq!(points(Terms::MOST_WAVES, 100), Points::MOST.0);
}

proptest! {
    #![proptest_config(crate::seeded_cases(48))]

    #[test]
    fn any_wave_against_any_tower_comes_to_an_end(
        wave in [0..=100, 0..=100, 0..=100, 0..=100],
        tower in prop::array::uniform11(0..=100),
        rung in 0..=140_u8,
    ) {
        let rules = rules("");
        let mut ground = ProvingGround::new(&rules, &plain()).unwrap();
        ground.build(TowerGenome(tower.map(Gene::new)), beside_road(7)).unwrap();
        let mut battle = ground.stage(Herd { points: Rung(rung).points(&rules), ..herd(wave, 0) });
        for _ in 0..1500 {
            if battle.is_under_attack() {
                battle.tick(&mut Vec::new());
                prop_assert_eq!(battle.check_invariants(), Ok(()));
            }
        }
        prop_assert!(!battle.is_under_attack());
    }
}
