//! What holds for the recordings of every game, checked through the libraries.

mod editions;
mod golden;
mod properties;
mod released;
mod short_codes;
mod toy;

use sameseed::Driven;
use sameseed_core::replay::{Header, Replay};
use sameseed_core::{Seed, Tick};

fn bot_game<G: Driven>(seed: u64, ticks: u32) -> Replay {
    let header = Header::new::<G>(Seed::from(seed));
    sameseed::bot_replay::<G>(header, "default", Tick(ticks)).unwrap()
}

/// A game's package must hold all that it builds in, so it has a copy.
#[test]
fn the_demos_are_golden_recordings() {
    let originals = std::fs::read_dir(golden::folder("replays")).unwrap();
    let originals = Vec::from_iter(originals.flat_map(|file| std::fs::read(file.unwrap().path())));
    for game in sameseed::GAMES {
        let demo = golden::folder("frontend/games")
            .join(game.name())
            .join("demo.replay");
        assert!(
            originals.contains(&std::fs::read(&demo).unwrap()),
            "{demo:?}"
        );
    }
}

/// Each game's share of the tests. `rule` is an override that changes how its first recording plays.
macro_rules! test_game {
    ($name:ident: $game:ty, recordings: $recordings:expr, rule: $rule:expr) => {
        mod $name {
            use super::{golden, properties};

            #[test]
            fn recordings_match_their_golden_trails() {
                golden::check_all::<$game>(&$recordings);
            }

            #[test]
            fn seeds_match_their_catalogue() {
                golden::check_catalogue::<$game>();
            }

            #[test]
            fn the_golden_check_fails_when_a_rule_changes() {
                golden::fails_when_a_rule_changes::<$game>($recordings[0], $rule);
            }

            #[test]
            fn the_golden_check_fails_when_the_last_tick_changes() {
                golden::fails_when_the_last_tick_changes::<$game>($recordings[0]);
            }

            crate::test_properties!($game);
        }
    };
}

test_game!(
    caverns: sameseed_core::caverns::Caverns,
    recordings: ["explorer", "expedition", "modded", "descent", "daily", "pair"],
    rule: "monsters.ghoul.damage = 4"
);

test_game!(
    defense: sameseed_core::defense::Defense,
    recordings: ["engineer", "run", "naive", "ascended", "modded", "voyage", "daily", "tutorial"],
    rule: "blueprints.picket.weapon.damage = 2.1"
);

test_game!(
    tactics: sameseed_core::tactics::Tactics,
    recordings: ["tactician", "climb", "naive", "modded", "tower", "adaptive", "daily"],
    rule: "weapons.bronze_sword.damage = 4"
);

test_game!(
    breach: sameseed_core::breach::Breach,
    recordings: ["duel", "disputed", "dark", "modded", "zone", "escort", "campaign", "puzzles"],
    rule: "units.speed = 61"
);

test_game!(
    evolution: sameseed_core::evolution::Evolution,
    recordings: ["breeder", "endless", "settled", "modded"],
    rule: "game.income = 46"
);
