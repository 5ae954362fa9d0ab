//! The expressions of `search` and of `find`. An input is a game's number, and then the text.

use std::sync::LazyLock;

use sameseed::GAMES;
use sameseed_core::replay::Replay;
use sameseed_core::{Seed, Tick};
use sameseed_tools::find::FindError;
use sameseed_tools::worlds::{Term, Worlds};

use super::{Target, choose_game, for_game};

static WORLDS: LazyLock<[Box<dyn Worlds>; GAMES.len()]> = LazyLock::new(|| {
    GAMES.map(|game| {
        game.tools
            .worlds(&game.tools.header(Seed::from(1)))
            .unwrap()
    })
});

static RECORDINGS: LazyLock<[Replay; GAMES.len()]> = LazyLock::new(|| {
    GAMES.map(|game| {
        game.tools
            .cut(game.tools.demo().unwrap(), Tick(40))
            .unwrap()
    })
});

/// Each is for any game.
const CONDITIONS: [&str; 2] = [
    "change(tick) == 1 and not changed(summary.outcome) or before(command) == null",
    "any(events, it == ended and state.tick > count(state.events[0])) or all(level.rooms[is_lit], x)",
];

pub const TARGET: Target = Target {
    name: "search",
    run: |input| {
        if let Some((game, text)) = choose_game(input) {
            search(&*WORLDS[game], &String::from_utf8_lossy(text));
            find(game, &String::from_utf8_lossy(text));
        }
    },
    seeds: || {
        let seeds = WORLDS.iter().enumerate().flat_map(|(game, worlds)| {
            let terms = worlds.terms().into_iter();
            let texts = terms
                .map(|term| expression(&term))
                .chain(CONDITIONS.map(String::from));
            texts.map(move |text| for_game(game, text))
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

fn find(game: usize, text: &str) {
    match (GAMES[game].tools).find(RECORDINGS[game].clone(), text, &mut |_, _| true) {
        Err(FindError::Expression(error)) => {
            assert!((1..=text.chars().count() + 1).contains(&error.column()));
        }
        found => found.unwrap(),
    }
}

fn expression(Term { name, values, .. }: &Term) -> String {
    match values.is_empty() {
        false => format!("{name} == \"ice\" or not {name} != dug"),
        true => format!("-({name} + 2.5) * 3 <= {name} / 0 and (1 > 2)"),
    }
}
