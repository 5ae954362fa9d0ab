//! The smallest whole game, for `docs/adding-a-game.md`. A bot plays the seed that is the argument,
//! and the recording is shared, audited and sought in with no code of the game's own.

mod game;

use std::env;
use std::error::Error;

use sameseed_core::replay::{Code, Header};
use sameseed_core::{Game, Playback, Seed, Tick, Timeline, limits};

use self::game::Mine;

fn main() -> Result<(), Box<dyn Error>> {
    let seed = Seed::new(env::args().nth(1).as_deref().unwrap_or("1"))?;
    let header = Header::new::<Mine>(seed);
    let replay = sameseed::bot_replay::<Mine>(header, "default", Tick(limits::TICKS))?;

    let code = Code::Replay(replay.into()).to_string();
    println!("{code}");
    let Code::Replay(replay) = code.parse()? else {
        return Err("the code is not of a recording".into());
    };
    println!("audited {}", sameseed::audit::<Mine>(*replay.clone())?);

    let mut timeline = Timeline::new(Playback::<Mine>::new(*replay)?);
    for tick in [13, 1, 7].map(Tick) {
        timeline.seek(tick);
        let state = timeline.playback().simulation().state();
        println!("tick {tick:>2}: {:24} {}", state.board(), state.summary());
    }
    Ok(())
}
