//! For a viewer, each decision between battles: the screen that it was made on, with its choice lit.
//!
//! A recording takes the next step at once, so without this no offer would be seen.

use egui::Ui;
use sameseed_core::defense::{Defense, Event, Good, Phase};

use super::chart::Waypoint;
use super::offer::Offer;
use super::{Deck, Navigator, Voyage};

/// A place that is none of a screen's choices.
const NOTHING: usize = usize::MAX;

/// The last decision, and the state that the next one will be made in.
pub struct Recap {
    waiting: Option<Defense>,
    decided: Option<(Defense, Voyage)>,
    seconds: f32,
}

impl Recap {
    /// How long a decision is shown.
    pub const SECONDS: f32 = 2.0;

    /// With no decision seen as yet.
    pub fn new(run: &Defense) -> Self {
        let is_between = matches!(
            run.phase(),
            Phase::Reward | Phase::Map | Phase::Shop | Phase::Event
        );
        Self {
            waiting: is_between.then(|| run.clone()),
            decided: None,
            seconds: 0.0,
        }
    }

    /// Takes in the `events` of one step.
    pub fn observe(&mut self, run: &Defense, events: &[Event]) {
        let before = std::mem::replace(self, Self::new(run)).waiting;
        self.decided = before.map(|before| {
            let screen = as_chosen(&before, run, events.first());
            (before, screen)
        });
    }

    pub fn advance(&mut self, seconds: f32) {
        self.seconds += seconds;
    }

    /// Shows the last decision if it is still fresh, and says whether it did.
    pub fn show(&mut self, ui: &mut Ui, deck: &Deck, present: &Voyage) -> bool {
        let Some((run, screen)) = self
            .decided
            .as_mut()
            .filter(|_| self.seconds < Self::SECONDS)
        else {
            return false;
        };
        screen.spoils = present.spoils;
        screen.show(ui, &Deck { run, ..*deck });
        true
    }
}

/// The screens as the player had them, just before the step that led to an `event`.
fn as_chosen(before: &Defense, after: &Defense, event: Option<&Event>) -> Voyage {
    let is_taken = |good: &Good| match (good, event) {
        (Good::Blueprint(card), Some(Event::Picked(key))) => card.key == *key,
        (Good::Augment(key), Some(Event::Fitted { augment, .. })) => key == augment,
        (
            Good::Relic(key) | Good::Ship(key),
            Some(Event::Claimed(taken) | Event::Boarded(taken)),
        ) => key == taken,
        (good, event) => matches!((good, event), (Good::Repair(_), Some(Event::Repaired))),
    };
    let chosen = before.wares().iter().position(|ware| is_taken(&ware.good));
    // An augment changes the card that it is fitted to, and a card that is given up is gone.
    let held = before
        .cards()
        .iter()
        .position(|card| !after.cards().contains(card))
        .filter(|_| !matches!(event, Some(Event::Boarded(_))));

    Voyage {
        navigator: Navigator::at(Waypoint::here(after)),
        offer: Offer {
            chosen: chosen.unwrap_or(NOTHING),
            held,
        },
        choice: after
            .decision()
            .map_or(NOTHING, |decision| decision.choice.into()),
        ..Voyage::default()
    }
}
