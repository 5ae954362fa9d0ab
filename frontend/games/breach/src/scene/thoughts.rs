//! What the AI considered in a turn. It is worked out again from the side's view, in the background.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use egui::{Color32, Context, Id, Rect, Vec2};
use sameseed_ai::breach::{Deliberation, Mind, Rating, SNAPSHOTS, deliberate};
use sameseed_core::breach::{Breach, Field, Round, View};
use sameseed_core::replay::Replay;
use sameseed_core::{Awaits, Game, Playback, Side};
use sameseed_session::errands::{self, Errand, Reports};
use sameseed_ui::jobs;
use serde::{Deserialize, Serialize};

use super::measure::place;
use super::palette;
use super::picture::pen::Pen;

/// How many turns' thoughts are kept.
const KEPT: usize = 16;
const SNAPSHOT_TICKS: u32 = Field::TURN_TICKS / SNAPSHOTS as u32;

/// Each rating from the least notable, with its name, its colour and the side of its square.
pub const LEGEND: [(Rating, &str, Color32, f32); 3] = [
    (Rating::Neutral, "neutral", palette::WALL_EDGE, 6.0),
    (Rating::Dangerous, "dangerous", palette::BLAST, 14.0),
    (Rating::Winning, "winning", palette::FLASH, 20.0),
];

/// It is kept with the window, to outlast a seek.
#[derive(Default)]
struct Memory {
    known: Vec<(Id, Arc<Deliberation>)>,
    working: Option<(Id, Reports<Deliberation>)>,
}

/// Plays a recording up to a turn, and thinks about it for one side.
#[derive(Serialize, Deserialize)]
struct Thinking {
    #[serde(with = "errands::replay")]
    replay: Arc<Replay>,
    round: Round,
    side: Side,
    mind: Mind,
}

impl Errand for Thinking {
    type Report = Deliberation;

    fn run(self, report: &mut dyn FnMut(Deliberation) -> bool) {
        self.view().map(|view| report(deliberate(&view, self.mind)));
    }
}

impl Thinking {
    fn view(&self) -> Option<View> {
        let mut playback = Playback::<Breach>::new(Arc::clone(&self.replay)).ok()?;
        loop {
            let state = playback.simulation().state();
            if state.round() == self.round && matches!(state.awaits(), Awaits::Sides(_)) {
                return Some(state.view(self.side));
            }
            playback.step(&mut Vec::new()).ok()??;
        }
    }
}

/// What the AI makes of a view, once that is known.
pub fn recall(
    context: &Context,
    view: &View,
    round: Round,
    mind: Mind,
) -> Option<Arc<Deliberation>> {
    let memory = context.data_mut(|data| {
        Arc::clone(data.get_temp_mut_or_default::<Arc<Mutex<Memory>>>(Id::unique("thoughts")))
    });
    let memory = &mut *memory.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((key, work)) = &mut memory.working
        && let Some(Ok(thoughts)) = work.take()
    {
        memory.known.insert(0, (*key, Arc::new(thoughts)));
        memory.known.truncate(KEPT);
        memory.working = None;
    }

    let premises = (&view.whims, view.terms, view.field.soldiers(), mind);
    let key = Id::unique(format!("{premises:?}"));
    let known = memory.known.iter().find(|(other, _)| *other == key);
    // A turn that could not be thought about is not tried again, until another has been.
    memory
        .working
        .take_if(|(tried, work)| work.has_ended() && *tried != key);
    if known.is_none() && memory.working.is_none() {
        let thinking = |replay| Thinking {
            replay,
            round,
            side: view.side,
            mind,
        };
        memory.working = jobs::study(context, thinking).map(|work| (key, work));
    }
    known.map(|(_, thoughts)| Arc::clone(thoughts))
}

/// The snapshot that covers a tick, and its own tick. Before the turn it is the last, which shows
/// all that is in reach.
pub fn snapshot(tick: u32) -> (usize, u32) {
    let count = match tick {
        0 => SNAPSHOTS as u32,
        tick => tick.div_ceil(SNAPSHOT_TICKS).min(SNAPSHOTS as u32),
    };
    (count as usize - 1, count * SNAPSHOT_TICKS)
}

/// Draws the places rated at a snapshot: for one unit, or each with its most notable rating for any.
pub fn paint(pen: &mut Pen, thoughts: &Deliberation, snapshot: usize, unit: Option<u8>) {
    let units = thoughts.ratings.iter();
    let units = units.filter(|(number, _)| unit.is_none_or(|unit| unit == *number));
    let mut ranks = BTreeMap::new();
    for (spot, ratings) in units.flat_map(|(_, places)| places) {
        let is_it = |(rating, ..): &(Rating, _, _, _)| ratings[snapshot] == Some(*rating);
        if let Some(rank) = LEGEND.iter().position(is_it) {
            let greatest = ranks.entry(*spot).or_insert(rank);
            *greatest = rank.max(*greatest);
        }
    }

    for (spot, rank) in ranks {
        let (_, _, ink, side) = LEGEND[rank];
        let square = Rect::from_center_size(place(spot), Vec2::splat(side));
        pen.rect(square, ink.gamma_multiply(0.42));
    }
}
