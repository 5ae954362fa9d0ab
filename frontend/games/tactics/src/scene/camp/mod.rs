//! The camp between floors. Its `report` tells of the last floor and the next, and `outfit` spends gold.

mod errands;
mod market;
mod outfit;
mod report;

use egui::{Color32, Rect, Ui, vec2};
use sameseed_core::tactics::{Command, Event, Tactics};
use sameseed_ui::button::Button;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING, grouped};
use sameseed_ui::{caps, panels};

use self::outfit::Outfit;
use super::art::Art;
use crate::shortcuts;

const LARGEST: egui::Vec2 = vec2(1160.0, 720.0);
const BAR_HEIGHT: f32 = CONTROL_HEIGHT + 2.0 * PADDING;
const BACKDROP: Color32 = Color32::from_black_alpha(190);

/// What the player is looking at in camp.
#[derive(Default)]
pub struct Camp {
    is_outfitting: bool,
    outfit: Outfit,
}

impl Camp {
    /// Turns to whoever has just been dealt with, for someone who can only watch.
    pub fn attend(&mut self, state: &Tactics, events: &[Event]) {
        let subject = events.iter().find_map(|event| match *event {
            Event::Bought {
                unit, gold: 1.., ..
            }
            | Event::Sold { unit, .. }
            | Event::Promoted { unit, .. }
            | Event::Recruited(unit) => Some(unit),
            _ => None,
        });
        if let Some(place) = (state.party().iter()).position(|unit| Some(unit.id) == subject) {
            (self.is_outfitting, self.outfit.member) = (true, place);
        }
    }

    /// Covers the screen, and gives what is ordered. It has buttons only if it `has_keys`.
    pub fn show(&mut self, ui: &mut Ui, state: &Tactics, has_keys: bool) -> Option<Command> {
        let screen = ui.max_rect();
        let place =
            Rect::from_center_size(screen.center(), screen.shrink(PADDING).size().min(LARGEST));
        ui.painter().rect_filled(screen, 0.0, BACKDROP);

        let mut beneath = panels::layer(ui, "camp", has_keys && !self.outfit.is_on_an_errand());
        let (top, rest) = place.split_top_bottom_at_y(place.top() + BAR_HEIGHT);
        let (middle, bottom) =
            rest.split_top_bottom_at_y(rest.bottom() - if has_keys { BAR_HEIGHT } else { 0.0 });
        heading(&mut panels::panel(&mut beneath, "camp heading", top), state);
        let middle = middle.shrink2(vec2(0.0, GAP));
        let chosen = if self.is_outfitting {
            self.outfit.columns(&mut beneath, middle, state)
        } else {
            report::show(&mut beneath, middle, state);
            None
        };
        let leaves = has_keys.then(|| {
            self.footer(
                &mut panels::panel(&mut beneath, "camp footer", bottom),
                state,
            )
        });
        self.outfit.settle(ui, state, chosen).or(leaves.flatten())
    }

    /// Shows the keys and turns the page, and gives any order to leave.
    fn footer(&mut self, ui: &mut Ui, state: &Tactics) -> Option<Command> {
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            if self.is_outfitting {
                caps::hint(ui, "< > ^ _", "choose");
                caps::hint(ui, "{tactics.select}", "buy, hire or use");
            }
            caps::hint(ui, "Esc", "menu");
            panels::from_right(ui, |ui| {
                let climb = Button::new("Climb on", shortcuts::END_TURN);
                let (climb, turn) = match self.is_outfitting {
                    true => (climb.primary(), Button::new("Report", shortcuts::NEXT_UNIT)),
                    false => (climb, Button::new("Outfit", shortcuts::NEXT_UNIT).primary()),
                };
                let climbs = climb.show(ui).then_some(Command::Climb);
                self.is_outfitting ^= turn.show(ui);
                let retires = state.has_won() && Button::new("Retire", shortcuts::CONCEDE).show(ui);
                climbs.or(retires.then_some(Command::Retire))
            })
        })
    }
}

fn heading(ui: &mut Ui, state: &Tactics) {
    let progress = state.progress();
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        lettering::label(ui, "Camp", Size::Heading, theme::ACCENT);
        ui.add_space(GAP);
        ui.label(format!(
            "Floor {} is cleared, for {} gold. Every wound is healed.",
            progress.floor,
            grouped(state.chronicle().pay)
        ));
        panels::from_right(ui, |ui| {
            lettering::label(ui, &grouped(progress.gold), Size::Heading, theme::TEXT);
            Art::common(ui.ctx()).get("gold").add(ui, 3.0);
        });
    });
}
