//! How reading and verifying grow with the length of each game, in time and in memory.

use sameseed::Driven;
use sameseed_core::games::{Breach, Caverns, Defense, Evolution, Tactics};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Game, Playback, Seed, Tick};

use crate::measure::{best_of, memory_to, timed};
use crate::tools;

pub fn verify(file: &[u8]) {
    fn as_game<G: Game>(replay: Replay) {
        Playback::<G>::new(replay).unwrap().verify().unwrap();
    }

    let replay = Replay::from_bytes(file).unwrap();
    match replay.header().game.as_str() {
        Caverns::NAME => as_game::<Caverns>(replay),
        Defense::NAME => as_game::<Defense>(replay),
        Evolution::NAME => as_game::<Evolution>(replay),
        Tactics::NAME => as_game::<Tactics>(replay),
        _ => as_game::<Breach>(replay),
    }
}

fn tenfold<G: Driven>(header: Header, bot: &str, longest: u32) {
    for ticks in [longest / 10, longest].map(Tick) {
        let replay = sameseed::bot_replay::<G>(header.clone(), bot, ticks).unwrap();
        assert_eq!(replay.ticks(), ticks);

        let file = replay.to_bytes();
        let (time, memory) = (
            best_of(|| timed(|| verify(&file))),
            memory_to("verify", &file),
        );
        let size = file.len() as f64 / 1024.0;
        println!(
            "{}, {ticks} ticks in {size:.1} KiB: {time:.1?}, {memory}",
            G::NAME
        );
    }
}

pub fn run() {
    let seed = || Seed::from(1);
    // Two campers never meet, so their match lasts.
    let mut stand_off = Header::new::<Breach>(seed());
    stand_off.choose::<Breach>("turns", "50");
    stand_off.choose::<Breach>("opponent", "camper");

    let mut first = Header::new::<Caverns>(seed());
    first.rules = RulesRef::of_edition::<<Caverns as Game>::Rules>("caverns-1", "").unwrap();
    tenfold::<Caverns>(first, "default", 1_000_000);
    let mut cave = Header::new::<Caverns>(seed());
    cave.choose::<Caverns>(Caverns::MODE_OPTION, "endless");
    tenfold::<Caverns>(cave, "masher", 100_000);
    tenfold::<Defense>(tools::long_run(), "caster", 144_000);
    tenfold::<Evolution>(Header::new::<Evolution>(seed()), "default", 12_000);
    // A climb of the second edition ends too soon.
    let mut endless = Header::new::<Tactics>(seed());
    endless.rules = RulesRef::of_edition::<<Tactics as Game>::Rules>("tactics-1", "").unwrap();
    tenfold::<Tactics>(endless, "default", 800);
    tenfold::<Breach>(stand_off, "camper", 5_000);
}
