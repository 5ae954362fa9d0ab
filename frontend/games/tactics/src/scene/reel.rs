//! Events, played one after another. The game may be a whole enemy phase ahead of what is seen.

use std::collections::VecDeque;

use sameseed_core::Side;
use sameseed_core::tactics::{Event, Impact, Tactics};

/// How long a unit takes to cross a tile.
pub const STRIDE_SECONDS: f32 = 0.065;
/// How far through its beat an event takes effect.
pub const LANDING: f32 = 0.45;

/// An event that is being played.
pub struct Beat {
    pub event: Event,
    seconds: f32,
    age: f32,
    has_landed: bool,
}

impl Beat {
    /// How far it has got, from 0 to 1.
    pub fn progress(&self) -> f32 {
        (self.age / self.seconds.max(f32::EPSILON)).min(1.0)
    }
}

/// What the reel comes to as it runs.
pub enum Moment {
    /// An event's beat begins.
    Begins(Event),
    /// It takes effect.
    Lands(Event),
    /// The events so far have led to this state.
    Settles(Box<Tactics>),
}

enum Entry {
    Beat(Beat),
    State(Box<Tactics>),
}

/// All that is yet to be seen.
#[derive(Default)]
pub struct Reel {
    playing: Option<Beat>,
    waiting: VecDeque<Entry>,
}

impl Reel {
    /// Adds the `events` that led to `state`.
    pub fn add<'a>(&mut self, state: &Tactics, events: impl IntoIterator<Item = &'a Event>) {
        let settled = || Entry::State(Box::new(state.clone()));
        let mut is_off_the_field = false;
        for event in events {
            if matches!(event, Event::Arrived | Event::Rewound { .. }) {
                self.waiting.push_back(settled());
            }
            is_off_the_field |= matches!(event, Event::Cleared { .. });
            self.waiting.push_back(Entry::Beat(Beat {
                event: event.clone(),
                seconds: if is_off_the_field {
                    0.0
                } else {
                    seconds(event)
                },
                age: 0.0,
                has_landed: false,
            }));
        }
        self.waiting.push_back(settled());
    }

    /// The beat that is being played.
    pub fn beat(&self) -> Option<&Beat> {
        self.playing.as_ref()
    }

    /// Whether everything has been seen.
    pub fn is_idle(&self) -> bool {
        self.playing.is_none() && self.waiting.is_empty()
    }

    /// How long the rest would take.
    pub fn seconds_left(&self) -> f32 {
        let waiting = self.waiting.iter().filter_map(|entry| match entry {
            Entry::Beat(beat) => Some(beat),
            Entry::State(_) => None,
        });
        waiting
            .chain(&self.playing)
            .map(|beat| beat.seconds - beat.age)
            .sum()
    }

    /// Runs on by `seconds`, which may be infinite, and gives what that came to.
    pub fn advance(&mut self, mut seconds: f32) -> Vec<Moment> {
        let mut moments = Vec::new();
        while let Some(mut beat) = self.playing.take().or_else(|| self.begin(&mut moments)) {
            beat.age += seconds;
            if !beat.has_landed && beat.age >= beat.seconds * LANDING {
                beat.has_landed = true;
                moments.push(Moment::Lands(beat.event.clone()));
            }
            seconds = beat.age - beat.seconds;
            if seconds < 0.0 {
                self.playing = Some(beat);
                break;
            }
        }
        moments
    }

    fn begin(&mut self, moments: &mut Vec<Moment>) -> Option<Beat> {
        loop {
            match self.waiting.pop_front()? {
                Entry::State(state) => moments.push(Moment::Settles(state)),
                Entry::Beat(beat) => {
                    moments.push(Moment::Begins(beat.event.clone()));
                    return Some(beat);
                }
            }
        }
    }
}

/// How long an event holds up those after it.
fn seconds(event: &Event) -> f32 {
    match event {
        Event::Moved { path, .. } => path.len() as f32 * STRIDE_SECONDS,
        Event::Struck {
            impact: Impact::Critical,
            ..
        } => 0.7,
        Event::Healed {
            healer: Some(healer),
            target,
            ..
        } if healer == target => 0.25,
        Event::Struck { .. }
        | Event::Healed { .. }
        | Event::Broke { .. }
        | Event::Harmed { .. } => 0.5,
        Event::Deployed { .. } | Event::Used { .. } | Event::Reinforced(_) => 0.35,
        Event::Found { .. } | Event::Forfeited(_) => 0.9,
        Event::PhaseBegan { side, .. } if *side != Side::FIRST => 0.8,
        Event::Died(_) => 0.7,
        Event::Learned { .. } => 0.2,
        Event::Levelled { .. } => 2.2,
        Event::Decided(_) => 1.5,
        _ => 0.0,
    }
}
