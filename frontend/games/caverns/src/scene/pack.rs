//! The pack: all that the hero carries, and its perks.

use egui::{Key, Ui};
use sameseed_core::caverns::{Command, View};
use sameseed_ui::button::Button;
use sameseed_ui::theme::{self, CONTROL_HEIGHT};
use sameseed_ui::{caps, keys, panels};

use super::actions::Action;
use super::controls::Wish;
use super::rows;
use crate::belongings::{self, Belonging};
use crate::shortcuts;

const WIDTH: f32 = 680.0;
const LIST_HEIGHT: f32 = 390.0;

/// Shows the pack with the thing at `chosen` picked out. Gives whether it was closed, and what was asked for.
pub fn dialog(ui: &mut Ui, view: &View, chosen: &mut usize) -> (bool, Option<Action>) {
    let things = belongings::all(view);
    let entries = Vec::from_iter(things.iter().map(|thing| thing.entry(view)));

    panels::dialog(ui, "Pack", WIDTH, |ui| {
        let is_clicked = rows::list(ui, &entries, chosen, LIST_HEIGHT);
        ui.label(theme::note(belongings::note(view)));
        let (label, action) = match things[*chosen] {
            Belonging::Gear(item) => ("Equip", Some(Command::Equip(item.slot, item.kind).into())),
            Belonging::Potions => ("Drink", Some(Command::Drink.into())),
            Belonging::Supply(kind) => ("Use", Some(Action::Aim(kind))),
            Belonging::Perk(_) => ("Use", None),
        };

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            caps::hint(ui, "^ _", "choose");
            panels::from_right(ui, |ui| {
                let is_closed = Button::new("Close", Key::Escape).show(ui)
                    || keys::pressed(ui, shortcuts::PACK);
                let is_used = Button::new(label, Key::Enter)
                    .primary()
                    .enabled(action.is_some())
                    .show(ui);
                let gives = view.friend().is_some()
                    && Button::new("Give a potion", shortcuts::GIVE).show(ui);
                let action = action.filter(|_| is_used || is_clicked);
                let action =
                    action.or(gives.then_some(Action::Wish(Wish::Do(Command::Give(None)))));
                (is_closed || matches!(action, Some(Action::Aim(_))), action)
            })
        })
    })
}
