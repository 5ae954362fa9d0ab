//! Seeds that Sameseed invents.

use std::hash::{BuildHasher, RandomState};

use sameseed_kernel::Seed;
use sameseed_kernel::replay::Day;
use web_time::SystemTime;

use crate::calendar;

const DAILY: &str = "daily-";

// No word sounds like another, or has a second spelling.
const ADJECTIVES: &str = "amber bitter brave bright brisk calm clever copper crisp dusty eager \
    early empty fancy frosty gentle giant glad golden grand happy hidden hollow humble icy jolly \
    kind lazy little lofty lucky misty mossy narrow nimble noble olive proud purple quick quiet \
    rapid rocky royal rusty salty sandy secret sharp shiny silent silver sleepy smooth snowy \
    solid stormy sunny swift tidy tiny velvet wild windy";
const NOUNS: &str = "acorn anvil apple arrow badger banner basket beacon bison bridge cabin \
    camel candle canyon castle cliff cloud comet crystal dragon eagle ember falcon fern forest \
    fox garden goblin hammer helmet heron island jungle kettle ladder lantern lemon lizard maple \
    marble meadow mitten orchid otter owl panda pebble pepper planet rabbit raven river robin \
    saddle spider temple thunder tiger tower tulip turtle valley walnut willow";

/// A new seed that is easy to read aloud, such as `misty-otter-417`.
pub fn random() -> Seed {
    // The standard library keys each of these from the system's source of randomness. A browser lends
    // it none, so the time goes in too.
    let entropy = RandomState::new().hash_one(SystemTime::now());
    let mut rng = Seed::from(entropy).stream("seed");
    let mut pick = |words: &'static str| {
        let words: Vec<_> = words.split(' ').collect();
        *rng.pick(&words).expect("splitting gives at least one part")
    };

    let (adjective, noun) = (pick(ADJECTIVES), pick(NOUNS));
    invented(&format!("{adjective}-{noun}-{}", rng.range(100..=999)))
}

/// The seed of a day, such as `daily-2026-12-21`.
pub fn of_day(day: Day) -> Seed {
    invented(&format!("{DAILY}{}", calendar::iso(day)))
}

/// The day whose seed this is, if it is one's.
pub fn day_of(seed: &Seed) -> Option<Day> {
    let day = calendar::parse(seed.as_str().strip_prefix(DAILY)?).ok();
    day.filter(|day| of_day(*day) == *seed)
}

fn invented(text: &str) -> Seed {
    Seed::new(text).expect("an invented seed is short and not blank")
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn random_seeds_are_short_and_vary() {
        let seeds: BTreeSet<String> = (0..50).map(|_| random().into()).collect();

        assert!(seeds.len() > 40);
        for seed in seeds {
            let parts: Vec<_> = seed.split('-').collect();
            assert!(seed.len() <= 20 && parts.len() == 3 && !parts.contains(&""));
        }
    }
}
