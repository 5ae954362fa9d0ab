//! What expressions mean, and what is said about bad ones.

use std::sync::LazyLock;

use proptest::prelude::*;
use sameseed_core::Seed;
use sameseed_tools::expression::ExpressionError;
use sameseed_tools::preview::Piece;
use sameseed_tools::worlds::{SeedQuery, Worlds};

static WORLDS: LazyLock<Box<dyn Worlds>> = LazyLock::new(|| {
    let defense = sameseed_tests::games().named("defense").unwrap().tools;
    defense.worlds(&defense.header(Seed::from(1))).unwrap()
});

fn query(expression: &str) -> Result<SeedQuery, ExpressionError> {
    WORLDS.query(expression)
}

/// The levels of seed 1 that match.
fn levels(expression: &str) -> Vec<u32> {
    let (query, seed) = (query(expression).unwrap(), Seed::from(1));
    let matches = |piece: &Piece| query(&seed, &[*piece]).unwrap().is_some();
    let pieces = WORLDS.pieces(&seed).into_iter();
    pieces
        .filter(matches)
        .filter_map(|piece| piece.level)
        .collect()
}

#[test]
fn operators_bind_as_they_do_in_arithmetic() {
    assert_eq!(
        levels("level == 1 or level > 5 and level != 7"),
        [1, 6, 8, 9]
    );
    assert_eq!(
        levels("(level == 1 or level > 5) and not level < 7"),
        [7, 8, 9]
    );
    assert_eq!(levels("1 + level * 2 == 7 || (1 + level) * 2 = 12"), [3, 5]);
    assert_eq!(levels("((level) / 2 ≥ 3.5) AND -Level-1 > -9"), [7]);
    assert_eq!(levels("fuel_goal - 90 - level * 15 == 20"), [4]);
}

#[test]
fn names_match_however_they_are_quoted() {
    assert_eq!(levels("attacker == \"mite\"").len(), 9);
    assert_eq!(levels("level < 6 and attacker == colossus"), [0; 0]);
    assert_eq!(
        levels("terrain == “Meadow”"),
        levels("not terrain != 'meadow'")
    );
}

#[test]
fn a_bad_expression_is_explained_at_its_column() {
    let bad = [
        "",
        "paths",
        "paths >",
        "pths > 1",
        "paths > 1 level < 2",
        "(paths > 1",
        "paths > 1x",
        "paths ? 1",
        "terrain > 1",
        "terrain == 'moon'",
        "terrain == 'ice",
        "1 == terrain",
        &"(".repeat(500),
    ];
    let errors = bad.map(|expression| query(expression).err().unwrap().to_string());
    insta::assert_snapshot!(errors.join("\n"), @r"
    in the expression at column 1: expected a number or a feature
    in the expression at column 6: expected a comparison, such as `>= 3`
    in the expression at column 8: expected a number or a feature
    in the expression at column 1: there is no feature `pths`; did you mean `paths`? defense has: level, terrain, attacker, paths, shortest, longest, fuel_goal, splits, slants, liquid, minerals, fuel, rocks, hub_height, largest_wave
    in the expression at column 11: expected `and`, `or` or the end
    in the expression at column 11: expected `)`
    in the expression at column 9: `1x` is not a number
    in the expression at column 7: `?` has no meaning here
    in the expression at column 9: terrain is a name, so it takes `==` or `!=`
    in the expression at column 12: terrain is one of: caldera, ice, marsh, meadow, mesa
    in the expression at column 12: this quote is never closed
    in the expression at column 6: terrain is a name, not a number
    in the expression at column 401: an expression may have at most 400 words and signs
    ");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_parses_or_is_refused_within_its_length(
        words in prop::collection::vec(prop::sample::select(&["(", ")", "level", "terrain", "==", "<", "1", "-", "not ", " and ", "'", "é", "."][..]), 0..12),
    ) {
        let expression = words.concat();
        if let Err(error) = query(&expression) {
            prop_assert!((1..=expression.chars().count() + 1).contains(&error.column()));
        }
    }
}
