//! Rules files. Whatever rules are accepted, a bot must be able to play under them.
//!
//! An input is a game's number, and then either the bytes of a file, or a 0 and edits to the
//! built-in numbers. An edit is two bytes that choose a number, and one that chooses its value.

use sameseed::GAMES;
use sameseed_core::replay::Header;
use sameseed_core::rules::{Rules, RulesRef};
use sameseed_core::{Game, Seed};
use sameseed_session::driver::Driven;
use sameseed_session::storage;
use toml::Value;

use super::{TYPED, Target, choose_game, for_game, play};

const EDIT_BYTES: usize = 3;
const MOST_EDITS: usize = 6;

pub const TARGET: Target = Target {
    name: "rules",
    run: |input| {
        if let Some((game, rest)) = choose_game(input) {
            (TYPED[game].play_under)(rest);
        }
    },
    seeds: || {
        let seeds = (0..GAMES.len()).flat_map(|game| {
            let text = GAMES[game]
                .tools
                .editions()
                .last()
                .expect("it has rules")
                .toml;
            let tables = text.split("\n[").step_by(8).skip(1);
            let files = tables.map(move |table| for_game(game, format!("[{table}")));
            let edits = (0..16).map(move |nth| for_game(game, [0, nth * 15, nth % 4, nth % 2]));
            files.chain(edits)
        });
        seeds.collect()
    },
};

pub fn play_under<G: Driven>(input: &[u8]) {
    let text = match input {
        [0, edits @ ..] => edited::<G>(edits),
        file => storage::decode(file).unwrap_or_default(),
    };
    let Ok(rules) = RulesRef::overridden::<G::Rules>(&text) else {
        return;
    };
    println!("{}", rules.overrides);
    if !rules.overrides.is_empty() {
        let mut header = Header::new::<G>(Seed::from(input.len() as u64));
        header.rules = rules;
        play::<G>(header);
    }
}

fn edited<G: Game>(edits: &[u8]) -> String {
    let mut values = Value::Table(G::Rules::newest().toml.parse().unwrap());
    for &[low, high, choice] in edits.as_chunks::<EDIT_BYTES>().0.iter().take(MOST_EDITS) {
        let place = usize::from(u16::from_le_bytes([low, high])) % numbers(&mut values).len();
        let set = |values: &mut Value, number| *numbers(values)[place] = Value::Float(number);

        // Faults lie at the ends of a range, and a refusal says where those are.
        set(&mut values, if choice % 2 == 0 { -1e9 } else { 1e9 });
        let [least, most] = stated_range::<G>(&values).unwrap_or([0.0, 255.0]);
        let number = match choice {
            0..128 if choice % 2 == 0 => least,
            0..128 => most,
            128..160 => least + 0.001,
            _ => least + f64::from(choice - 160),
        };
        set(&mut values, number);
    }
    toml::to_string(&values).unwrap()
}

fn stated_range<G: Game>(values: &Value) -> Option<[f64; 2]> {
    let refusal = values.clone().try_into::<G::Rules>().err()?;
    let (least, rest) = refusal
        .message()
        .split_once(" from ")?
        .1
        .split_once(" to ")?;
    let most = rest.split([',', ' ']).next()?;
    Some([least.parse().ok()?, most.parse().ok()?])
}

fn numbers(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Table(table) => table
            .iter_mut()
            .flat_map(|(_, value)| numbers(value))
            .collect(),
        Value::Array(items) => items.iter_mut().flat_map(numbers).collect(),
        Value::Integer(_) | Value::Float(_) => vec![value],
        _ => Vec::new(),
    }
}
