//! The pack: every weapon and armour carried, compared with what is in use.

use egui::{Align2, Key, Label, RichText, ScrollArea, Sense, Ui, vec2};
use sameseed_core::caverns::{Command, Health, Item, Slot, View};
use sameseed_ui::button::{self, Button};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use sameseed_ui::{caps, keys, panels};

use super::art::Art;
use super::controls::{Controls, Wish};
use super::wording::{self, points};
use crate::{narration, shortcuts};

const WIDTH: f32 = 600.0;
const ROW_HEIGHT: f32 = 48.0;
const LIST_HEIGHT: f32 = 420.0;
const VERDICT_WIDTH: f32 = 110.0;

/// The item that would serve better than the one in use: a weapon for the nearest monster in
/// sight, or else whatever is plainly stronger.
pub fn advice(view: &View) -> Option<Item> {
    let (hero, rules) = (view.hero(), view.rules());
    let strongest = |slot| {
        let items = hero.pack.iter().copied().filter(|item| item.slot == slot);
        items.max_by_key(|item| (item.power(rules), hero.has_equipped(*item)))
    };
    let weapon = view
        .monsters()
        .first()
        .map(|monster| view.best_weapon(monster));
    let choices = [weapon.or(strongest(Slot::Weapon)), strongest(Slot::Armour)];
    choices
        .into_iter()
        .flatten()
        .find(|item| !hero.has_equipped(*item))
}

/// Shows the pack with the item at `chosen` picked out, and says whether it was closed.
pub fn dialog(ui: &mut Ui, view: &View, chosen: &mut usize, controls: &mut Controls) -> bool {
    let pack = &view.hero().pack;
    let before = std::mem::replace(chosen, keys::step_through(ui, *chosen, pack.len()));

    panels::dialog(ui, "Pack", WIDTH, |ui| {
        let clicked = list(ui, view, *chosen, *chosen != before);
        *chosen = clicked.unwrap_or(*chosen);
        ui.label(theme::note(
            "Changing gear takes a turn. You keep the best of each kind; the rest turns to gold.",
        ));

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            caps::hint(ui, "^ _", "choose");
            panels::from_right(ui, |ui| {
                let closed = Button::new("Close", Key::Escape).show(ui);
                if Button::new("Equip", Key::Enter).primary().show(ui) || clicked.is_some() {
                    controls.wish(Wish::Do(Command::Equip(
                        pack[*chosen].slot,
                        pack[*chosen].kind,
                    )));
                }
                closed || keys::pressed(ui, shortcuts::PACK)
            })
        })
    })
}

/// Shows the items, and gives the place of one that is clicked.
fn list(ui: &mut Ui, view: &View, chosen: usize, scroll_to_chosen: bool) -> Option<usize> {
    let mut clicked = None;
    ScrollArea::vertical()
        .max_height(LIST_HEIGHT)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = GAP / 2.0;
            for (index, item) in view.hero().pack.iter().enumerate() {
                let response =
                    ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
                button::paint_choice(ui, &response, index == chosen);
                describe(ui, response.rect, view, *item);
                if scroll_to_chosen && index == chosen {
                    response.scroll_to_me(None);
                }
                clicked = clicked.or(button::used(ui, &response, None).then_some(index));
            }
        });
    clicked
}

fn describe(ui: &mut Ui, place: egui::Rect, view: &View, item: Item) {
    let (art, hero, rules) = (Art::new(ui.ctx()), view.hero(), view.rules());
    let (picture, text) = place.split_left_right_at_x(place.left() + ROW_HEIGHT + GAP);
    art.paint(
        ui.painter(),
        wording::item_sprite(&art, item),
        picture.center(),
        2.0,
    );

    let in_use = if item.slot == Slot::Weapon {
        Some(hero.weapon())
    } else {
        hero.armour()
    };
    let gain = item.power(rules) - in_use.map_or(Health::ZERO, |in_use| in_use.power(rules));
    let (verdict, color) = match gain.hundredths() {
        _ if hero.has_equipped(item) => ("In use".to_owned(), theme::ACCENT),
        1.. => (format!("+{}", points(gain)), theme::GOOD),
        0 => ("Same".to_owned(), theme::MUTED),
        _ => (points(gain), theme::BAD),
    };
    lettering::paint(
        ui.painter(),
        place.right_center() - vec2(PADDING, 0.0),
        Align2::RIGHT_CENTER,
        &verdict,
        Size::Label,
        color,
    );

    let mut lines = panels::region(
        ui,
        "item",
        text.shrink2(vec2(0.0, GAP * 0.75))
            .with_max_x(text.right() - VERDICT_WIDTH),
    );
    lines.spacing_mut().item_spacing.y = 0.0;
    lines.add(Label::new(RichText::new(capitalised(&item.name(rules)))).truncate());
    lines.add(Label::new(theme::note(narration::item_effect(item, rules))).truncate());
}
