//! The dialogs that are lists to read: the perks on offer, and the almanac.

use egui::{Key, Ui};
use sameseed_core::caverns::{Command, View};
use sameseed_ui::button::{self, Button};
use sameseed_ui::lettering::Size;
use sameseed_ui::theme::{self, CONTROL_HEIGHT};
use sameseed_ui::{caps, keys, panels};

use super::actions::Action;
use super::rows;
use crate::lore::almanac::{CHAPTERS, Entry};
use crate::shortcuts;

const PERKS_WIDTH: f32 = 620.0;
const ALMANAC_WIDTH: f32 = 920.0;
const LIST_HEIGHT: f32 = 380.0;

/// Shows the perks on offer. Gives whether it was closed, and the choice.
pub fn perks(ui: &mut Ui, view: &View, chosen: &mut usize) -> (bool, Option<Action>) {
    let (offer, rules) = (view.offer(), view.rules());
    let mut entries = Vec::from_iter(offer.iter().map(|perk| Entry::of_perk(*perk, rules)));
    (1..)
        .zip(&mut entries)
        .for_each(|(nth, entry)| entry.title = format!("{nth}  {}", entry.title));

    panels::dialog(ui, "Choose a perk", PERKS_WIDTH, |ui| {
        let is_clicked = rows::list(ui, &entries, chosen, LIST_HEIGHT);
        let by_key = keys::DIGITS
            .into_iter()
            .take(offer.len())
            .position(|key| keys::pressed(ui, key));
        let health = rules.second().growth.health_per_perk.get();
        ui.label(theme::note(format!(
            "It lasts for the whole game, and adds {health} health. Choosing takes no turn."
        )));

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            caps::hint(ui, "^ _", "choose");
            panels::from_right(ui, |ui| {
                let is_put_off = Button::new("Later", Key::Escape).show(ui);
                let is_taken = Button::new("Take", Key::Enter).primary().show(ui) || is_clicked;
                let perk = by_key
                    .or(is_taken.then_some(*chosen))
                    .and_then(|nth| offer.get(nth));
                (
                    is_put_off || perk.is_some() || offer.is_empty(),
                    perk.map(|perk| Command::Choose(*perk).into()),
                )
            })
        })
    })
}

/// The almanac, open at an entry.
#[derive(Clone, Copy, Default)]
pub struct Almanac {
    chapter: usize,
    chosen: usize,
}

impl Almanac {
    /// Says whether it was closed.
    pub fn dialog(&mut self, ui: &mut Ui, view: &View) -> bool {
        panels::dialog(ui, "Almanac", ALMANAC_WIDTH, |ui| {
            let mut open = keys::step_by(
                ui,
                self.chapter,
                CHAPTERS.len(),
                [Key::ArrowLeft, Key::ArrowRight],
            );
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let width = panels::share(ui, CHAPTERS.len());
                for (nth, (title, _)) in CHAPTERS.into_iter().enumerate() {
                    if button::sized_choice(ui, (title, Size::Label), width, nth == self.chapter) {
                        open = nth;
                    }
                }
            });
            if open != self.chapter {
                *self = Self {
                    chapter: open,
                    chosen: 0,
                };
            }

            let (_, entries) = CHAPTERS[self.chapter];
            ui.vertical(|ui| {
                ui.set_height(LIST_HEIGHT);
                rows::list(ui, &entries(view.rules()), &mut self.chosen, LIST_HEIGHT);
            });
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                caps::hint(ui, "< >", "chapter");
                caps::hint(ui, "^ _", "entry");
                panels::from_right(ui, |ui| {
                    Button::new("Close", Key::Escape).primary().show(ui)
                })
            }) || keys::pressed(ui, shortcuts::ALMANAC)
        })
    }
}
