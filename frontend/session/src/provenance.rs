//! What a header says that bears on any verdict: changed rules, and who played.

use sameseed_kernel::replay::{Header, Seat};
use sameseed_kernel::{Game, Tick};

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
