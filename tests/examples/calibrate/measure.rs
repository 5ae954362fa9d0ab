//! How well the estimate and the breeding do, and how the tactician fares, on fresh seeds.

use std::fs;
use std::ops::Range;
use std::sync::Arc;

use plotters::prelude::*;
use rayon::prelude::*;
use sameseed_core::tactics::{Rules, Tactics};
use sameseed_core::{Options, Seed, Setup};
use sameseed_gen::Generate;
use sameseed_gen::tactics::{typical_briefing, unbred};
use sameseed_tests::tactics::{float, mirrored_wins, rank_correlation, rules, toll, wild_floor};

const FIRST_SEED: u64 = 100_000;
const FLOORS: Range<u32> = 1..21;
const SEEDS_A_FLOOR: u64 = 30;

/// One seed's floor.
struct Trial {
    floor: u32,
    target: f64,
    estimate: f64,
    toll: f64,
    unbred: f64,
}

fn seeds(count: u64) -> impl ParallelIterator<Item = u64> {
    (FIRST_SEED..FIRST_SEED + count).into_par_iter()
}

pub fn run(overrides: &str) {
    let rules = rules(overrides);
    let pair = |seed| {
        let (briefing, floor) = wild_floor(&rules, seed);
        [float(floor.difficulty), toll(&rules, &briefing, &floor)]
    };
    let pairs: Vec<_> = seeds(300).map(pair).collect();
    println!(
        "rank correlation over 300 unbred floors: {:.3}",
        rank_correlation(&pairs)
    );

    let wins: u32 = seeds(100).map(|seed| mirrored_wins(&rules, seed)).sum();
    println!("the tactician wins {wins} of 200 mirrored games");

    let trials: Vec<_> = seeds(SEEDS_A_FLOOR)
        .flat_map_iter(|seed| {
            FLOORS
                .map(|floor| trial(&rules, seed, floor))
                .collect::<Vec<_>>()
        })
        .collect();
    let close = trials
        .iter()
        .filter(|trial| (trial.estimate - trial.target).abs() <= 0.03)
        .count();
    println!(
        "{close} of {} bred floors are within 0.03 of their target",
        trials.len()
    );

    let mut svg = String::new();
    plot(&trials, &mut svg).unwrap();
    fs::write("difficulty.svg", svg).unwrap();
}

fn trial(rules: &Arc<Rules>, seed: u64, floor: u32) -> Trial {
    let setup = Setup {
        rules: rules.clone(),
        seed: Seed::from(seed),
        options: Options::default(),
    };
    let briefing = typical_briefing(rules, &setup.seed, floor);
    let bred = Tactics::generate(&setup, &briefing).unwrap();
    Trial {
        floor,
        target: float(rules.difficulty.target(floor)),
        estimate: float(bred.difficulty),
        toll: toll(rules, &briefing, &bred),
        unbred: float(unbred(rules, &setup.seed, &briefing).difficulty),
    }
}

fn plot(trials: &[Trial], svg: &mut String) -> Result<(), Box<dyn std::error::Error>> {
    let area = SVGBackend::with_string(svg, (860, 420)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(40)
        .y_label_area_size(50)
        .build_cartesian_2d(0..FLOORS.end, 0.0..1.0)?;
    chart
        .configure_mesh()
        .disable_mesh()
        .x_desc("Floor")
        .y_desc("Share of the party lost")
        .label_style(("sans-serif", 15))
        .draw()?;

    let grey = RGBColor(190, 190, 190).filled();
    let dots = trials
        .iter()
        .map(|trial| Circle::new((trial.floor, trial.unbred), 2, grey));
    chart
        .draw_series(dots)?
        .label("Unbred floors, each estimated")
        .legend(move |(x, y)| Circle::new((x + 10, y), 2, grey));

    type Figure = fn(&Trial) -> f64;
    let lines: [(&str, ShapeStyle, Figure); 3] = [
        ("Target", BLACK.stroke_width(5), |trial| trial.target),
        (
            "Bred floors, mean estimate",
            RGBColor(250, 170, 40).stroke_width(2),
            |trial| trial.estimate,
        ),
        (
            "Bred floors, the bot's mean toll",
            RGBColor(30, 110, 220).stroke_width(2),
            |trial| trial.toll,
        ),
    ];
    for (label, style, figure) in lines {
        let mean = |floor| {
            trials
                .iter()
                .filter(|trial| trial.floor == floor)
                .map(figure)
                .sum::<f64>()
                / SEEDS_A_FLOOR as f64
        };
        let line = chart.draw_series(LineSeries::new(
            FLOORS.map(|floor| (floor, mean(floor))),
            style,
        ))?;
        line.label(label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .border_style(BLACK)
        .draw()?;
    Ok(area.present()?)
}
