//! All that lies between battles: the map, rewards, shops, events, the story and the end.
//!
//! Each screen stands on the [`Deck`], which keeps the ship and the hand in view.

mod briefing;
mod chart;
mod deck;
mod encounter;
mod navigator;
mod offer;
mod recap;
mod signs;
mod sky;
mod stalls;
mod story;
mod summary;

use egui::Ui;
use sameseed_core::defense::{Defense, Event, Phase, Stop};
use sameseed_ui::sound::Effect;

use self::offer::{Offer, Spoils};
use super::Request;

pub use self::deck::{Deck, is_mouse_leading};
pub use self::navigator::Navigator;
pub use self::recap::Recap;
pub use self::story::flight;
pub use self::summary::verdict;

/// What the player has chosen so far on these screens, and has yet to read.
#[derive(Default)]
pub struct Voyage {
    navigator: Navigator,
    offer: Offer,
    /// A place among an event's choices.
    choice: usize,
    /// The blueprint in the hand that the keyboard is looking at.
    peek: Option<usize>,
    /// What the battle here paid, if that was seen.
    spoils: Option<Spoils>,
    has_unread_result: bool,
    has_read_act: bool,
}

impl Voyage {
    /// Takes in what has happened, and says how it sounds.
    pub fn observe(&mut self, events: &[Event]) -> Vec<Effect> {
        events
            .iter()
            .filter_map(|event| self.react(event))
            .collect()
    }

    fn react(&mut self, event: &Event) -> Option<Effect> {
        match *event {
            Event::Travelled | Event::Landed => *self = Self::default(),
            Event::Paid { money, hull } => self.spoils = Some(Spoils { money, hull }),
            Event::Decided(_) => self.has_unread_result = true,
            Event::Picked(_)
            | Event::Fitted { .. }
            | Event::Repaired
            | Event::Boarded(_)
            | Event::Claimed(_) => self.offer = Offer::default(),
            _ => {}
        }
        Some(match *event {
            Event::Travelled => Effect::Thud,
            Event::Decided(decision) if decision.went_wrong => Effect::Hurt,
            Event::Decided(_) | Event::Picked(_) | Event::Boarded(_) | Event::Claimed(_) => {
                Effect::Treasure
            }
            Event::Fitted { .. } => Effect::Equip,
            Event::Repaired => Effect::Heal,
            _ => return None,
        })
    }

    /// Shows the screen that the run has come to.
    fn screen(&mut self, ui: &mut Ui, deck: &Deck) -> Option<Request> {
        let run = deck.run;
        if let Some(decision) = run.decision().filter(|_| self.has_unread_result) {
            self.has_unread_result = !encounter::result(ui, deck, decision);
            return None;
        }

        let command = match (run.phase(), run.stops().first()) {
            (Phase::Won | Phase::Lost, _) => {
                summary::show(ui, deck);
                None
            }
            (_, Some(Stop::Event(event))) => encounter::show(ui, deck, *event, &mut self.choice),
            (_, Some(_)) => self.offer.show(ui, deck, self.spoils),
            (_, None) => match self.unread_act(run).filter(|_| deck.is_playing) {
                Some(act) => {
                    self.has_read_act = story::opening(ui, deck, act);
                    None
                }
                None => self.navigator.show(ui, deck, deck.is_playing),
            },
        };
        command.map(Request::Command)
    }

    /// Shows the deck, with the screen that the run has come to.
    pub(super) fn show(&mut self, ui: &mut Ui, deck: &Deck) -> Option<Request> {
        deck.paint_sky(ui);
        deck.show_ship(ui);
        let was_picking = self.offer.is_picking_from_hand();
        let request = self.screen(ui, deck);
        if !was_picking {
            deck.show_hand(ui, &mut self.peek);
        }
        request
    }

    /// Shows the map for looking at, from wherever the run is.
    pub fn consult(&mut self, ui: &mut Ui, deck: &Deck, navigator: &mut Navigator) {
        deck.paint_sky(ui);
        deck.show_ship(ui);
        navigator.hear_arrows(ui, deck.run);
        navigator.show(ui, deck, false);
        deck.show_hand(ui, &mut self.peek);
    }

    fn unread_act(&self, run: &Defense) -> Option<u32> {
        story::act_ahead(run).filter(|_| !self.has_read_act)
    }
}
