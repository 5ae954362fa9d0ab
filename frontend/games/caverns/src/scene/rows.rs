//! Lists of things, each with its picture, its name and what it does.

use egui::{Align, Label, Layout, RichText, ScrollArea, Sense, Ui, UiBuilder, Vec2};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, keys};

use super::art::Art;
use crate::lore::almanac::Entry;

const PICTURE: f32 = 40.0;

/// Adds one thing.
pub fn describe(ui: &mut Ui, entry: &Entry) {
    let art = Art::new(ui.ctx());
    ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
        let (_, place) = ui.allocate_space(Vec2::splat(PICTURE));
        let sprite = art.picture(&entry.picture);
        art.paint(
            ui.painter(),
            sprite,
            place.center(),
            (PICTURE / sprite.size.y).floor().min(3.0),
        );
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.set_width(ui.available_width());
            ui.add(Label::new(RichText::new(&entry.title).color(theme::TEXT)).truncate());
            ui.add(Label::new(theme::note(&entry.text)).wrap());
        });
    });
}

/// Adds a list at most `height` tall, in which the arrows move the `chosen` place. Says whether an entry
/// was clicked, which chooses it.
pub fn list(ui: &mut Ui, entries: &[Entry], chosen: &mut usize, height: f32) -> bool {
    let before = std::mem::replace(
        chosen,
        keys::step_through(
            ui,
            (*chosen).min(entries.len().saturating_sub(1)),
            entries.len(),
        ),
    );
    let area = ScrollArea::vertical().id_salt(entries.first().map(|entry| &entry.title));

    let scrolled = area
        .max_height(height)
        .min_scrolled_height(height)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = GAP / 2.0;
            let mut is_clicked = false;
            for (nth, entry) in entries.iter().enumerate() {
                let room = ui.available_rect_before_wrap().shrink(GAP / 2.0);
                let mut measured = ui.new_child(UiBuilder::new().max_rect(room).invisible());
                describe(&mut measured, entry);

                let size = measured.min_rect().size() + Vec2::splat(GAP);
                let response = ui.allocate_response(size, Sense::CLICK);
                button::paint_choice(ui, &response, nth == *chosen);
                describe(&mut ui.new_child(UiBuilder::new().max_rect(room)), entry);
                if nth == *chosen && nth != before {
                    response.scroll_to_me(None);
                }
                if button::used(ui, &response, None) {
                    (*chosen, is_clicked) = (nth, true);
                }
            }
            is_clicked
        });
    scrolled.inner
}
