//! Search expressions. An input is a game's number, and then the text.

use std::sync::LazyLock;

use sameseed::GAMES;
use sameseed_core::Seed;
use sameseed_tools::worlds::{Term, Worlds};

use super::{Target, choose_game, for_game};

static WORLDS: LazyLock<[Box<dyn Worlds>; GAMES.len()]> = LazyLock::new(|| {
    GAMES.map(|game| {
        game.tools
            .worlds(&game.tools.header(Seed::from(1)))
            .unwrap()
    })
});

pub const TARGET: Target = Target {
    name: "search",
    run: |input| {
        if let Some((game, text)) = choose_game(input) {
            search(&*WORLDS[game], &String::from_utf8_lossy(text));
        }
    },
    seeds: || {
        let seeds = WORLDS.iter().enumerate().flat_map(|(game, worlds)| {
            let terms = worlds.terms().into_iter();
            terms.map(move |term| for_game(game, expression(&term)))
        });
        seeds.collect()
    },
};

fn search(worlds: &dyn Worlds, text: &str) {
    let seed = Seed::from(1);
    match worlds.query(text) {
        Ok(query) => _ = query(&seed, &worlds.pieces(&seed)[..1]).unwrap(),
        Err(error) => assert!((1..=text.chars().count() + 1).contains(&error.column())),
    }
}

fn expression(Term { name, values, .. }: &Term) -> String {
    match values.is_empty() {
        false => format!("{name} == \"ice\" or not {name} != dug"),
        true => format!("-({name} + 2.5) * 3 <= {name} / 0 and (1 > 2)"),
    }
}
