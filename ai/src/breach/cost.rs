//! What each stage of the AI's thinking counts as. Rules set the size of the map, the number of
//! blocks and units, and how far a unit can run, and the stages grow with their products.

use sameseed_core::Work;
use sameseed_core::breach::{Field, SIDES};

use super::SNAPSHOTS;
use super::places::Places;

/// Following one link, in a search for ways.
const LINK: Work = Work(2);
/// Rating one place against one enemy at one snapshot.
const RATING: Work = Work(3);
/// One unit's tick in a trial.
const UNIT_TICK: Work = Work(5);

/// Finding the places and their links, and the distances over them.
pub fn of_charting(field: &Field, places: &Places) -> Work {
    let mut work = field.terrain().line_work() * (places.link_count() + 8 * places.count());
    work += LINK * (places.link_count() * (8 + units(field)));
    work
}

/// One best response, by a side that has some places in reach.
pub fn of_response(field: &Field, places: &Places, in_reach: usize) -> Work {
    let squad = units(field).div_ceil(2);
    let links = places.link_count() * in_reach / places.count().max(1);

    let mut work = field.terrain().line_work() * (in_reach * squad * SNAPSHOTS);
    work += RATING * (in_reach * squad * squad * SNAPSHOTS);
    work += LINK * (links * squad);
    work
}

/// Playing so many turns.
pub fn of_trials(field: &Field, count: usize) -> Work {
    let [ours, theirs] = SIDES.map(|side| field.squad(side).count());
    let mut tick = UNIT_TICK * (ours + theirs);
    tick += field.terrain().line_work() * (ours * theirs);
    tick * (count * Field::TURN_TICKS as usize)
}

/// The same, for the AI of `breach-2`. It plays several times as many turns, and `hard` with the largest
/// squads must stay within what an audit allows.
pub fn of_search(field: &Field, count: usize) -> Work {
    of_trials(field, count.div_ceil(3))
}

fn units(field: &Field) -> usize {
    SIDES.iter().map(|side| field.squad(*side).count()).sum()
}
