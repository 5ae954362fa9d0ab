//! Search expressions. An input is a game's number, and then the text.

use std::sync::{Arc, LazyLock};

use sameseed_core::replay::Header;
use sameseed_core::{Seed, Simulation};

use super::{Target, choose_game, for_game};
use crate::games::{GameId, Studied, with_game};
use crate::search::{Measure, Query};

type Search = Box<dyn Fn(&str) + Send + Sync>;

static SEARCHES: LazyLock<Vec<Search>> = LazyLock::new(|| {
    let search = |&game| with_game!(game, G => search::<G>());
    GameId::ALL.iter().map(search).collect()
});

pub const TARGET: Target = Target {
    name: "search",
    run: |input| {
        if let Some((game, text)) = choose_game(input) {
            SEARCHES[game as usize](&String::from_utf8_lossy(text));
        }
    },
    seeds: || {
        let seeds = GameId::ALL.iter().flat_map(|&game| {
            let expressions = with_game!(game, G => expressions::<G>());
            expressions
                .into_iter()
                .map(move |text| for_game(game, text))
        });
        seeds.collect()
    },
};

fn search<G: Studied>() -> Search {
    let simulation = Simulation::<G>::new(&Header::new::<G>(Seed::from(1))).unwrap();
    let setup = Arc::clone(simulation.setup());
    Box::new(move |text| match Query::<G>::new(text, &setup.rules) {
        Ok(query) => _ = query.first_match(&setup, &G::pieces(&setup)[..1]).unwrap(),
        Err(error) => assert!((1..=text.chars().count() + 1).contains(&error.column())),
    })
}

fn expressions<G: Studied>() -> Vec<String> {
    let expressions = G::FEATURES.iter().map(|feature| match feature.measure {
        Measure::Named(..) => format!("{0} == \"ice\" or not {0} != dug", feature.name),
        _ => format!("-({0} + 2.5) * 3 <= {0} / 0 and (1 > 2)", feature.name),
    });
    expressions.collect()
}
