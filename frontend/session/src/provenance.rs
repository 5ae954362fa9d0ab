//! What a header says that bears on any verdict: changed rules, and who played.

use sameseed_kernel::replay::{Byline, Header, Seat};
use sameseed_kernel::{Game, Tick};

use crate::calendar;
use crate::driver::opponents;

/// Of more take-overs than this, only the number of the rest is given.
const TICKS_LISTED: usize = 5;

/// Whatever sets a recording apart from one that was played from its start under standard rules.
pub fn caveats(header: &Header) -> Vec<String> {
    let changed = (!header.rules.is_standard()).then(|| "changed rules".to_owned());
    changed.into_iter().chain(take_overs(header)).collect()
}

/// As `taken over at ticks 40, 97`, if it was.
pub fn take_overs(header: &Header) -> Option<String> {
    let ticks = header.taken_over_at();
    let listed = Vec::from_iter(ticks.iter().take(TICKS_LISTED).map(Tick::to_string)).join(", ");
    Some(match ticks.len() {
        0 => return None,
        1 => format!("taken over at tick {listed}"),
        count if count <= TICKS_LISTED => format!("taken over at ticks {listed}"),
        count => format!(
            "taken over at ticks {listed} and {} more",
            count - TICKS_LISTED
        ),
    })
}

/// Who took each side at the start, as the header claims.
pub fn seats(header: &Header) -> Vec<String> {
    header.seats.iter().map(Seat::to_string).collect()
}

/// The name of the computer opponent that the options ask for, which is the one that an audit proves.
pub fn opponent<G: Game>(header: &Header) -> Option<String> {
    opponents::<G>(header).find_map(|(_, seat)| match seat {
        Seat::Bot(name) => Some(name),
        _ => None,
    })
}

/// Who played a recording and when, as `Ada, 14 Mar 2027, first attempt`, as far as it says.
pub fn byline(header: &Header) -> String {
    let Byline {
        player,
        day,
        attempt,
    } = &header.byline;
    let parts = [
        (!player.is_empty()).then(|| player.clone()),
        day.map(calendar::in_words),
        attempt.map(self::attempt),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

/// As `first attempt` or `attempt 2`.
pub fn attempt(number: u32) -> String {
    match number {
        1 => "first attempt".into(),
        _ => format!("attempt {number}"),
    }
}

/// The name of a bot that began in a seat which the options give to a player.
pub fn stand_in<G: Game>(header: &Header) -> Option<String> {
    let mut seats = G::seats(&header.options).into_iter().zip(&header.seats);
    seats.find_map(|seats| match seats {
        (Seat::Player, Seat::Bot(name)) => Some(name.clone()),
        _ => None,
    })
}
