//! The belt of supplies, and the panel of the one that is being aimed.

use egui::{Align2, Id, Key, Rect, Sense, Ui, Vec2, vec2};
use sameseed_core::caverns::{Command, View};
use sameseed_core::rules;
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::{self, Cap};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use super::art::Art;
use super::{actions, rows};
use crate::aim::Aim;
use crate::belongings::{self, Place};
use crate::lore::almanac::Entry;
use crate::shortcuts;

const SLOT: Vec2 = Vec2::splat(44.0);
const SPACING: f32 = GAP / 2.0;
/// Room for the key caps over a row.
const CAPS_HEIGHT: f32 = 12.0;
const PANEL_WIDTH: f32 = 432.0;
/// The most that it usually takes.
const PANEL_HEIGHT: f32 = 184.0;

/// What is done with the supply that is being aimed.
pub enum Decision {
    Do(Command),
    PutAway,
}

/// Shows the belt upward from the bottom left corner of `row`. Gives its top, and any supply that is picked.
pub fn show(
    ui: &mut Ui,
    row: Rect,
    view: &View,
    aimed: Option<rules::Key>,
) -> (f32, Option<rules::Key>) {
    let art = Art::new(ui.ctx());
    let columns = ((actions::WIDTH + SPACING) / (SLOT.x + SPACING)) as usize;
    let (mut top, mut picked) = (row.top(), None);

    let square = |nth: usize| {
        let (column, line) = ((nth % columns) as f32, (nth / columns + 1) as f32);
        let offset = vec2(column * (SLOT.x + SPACING), -line * (SLOT.y + CAPS_HEIGHT));
        Rect::from_min_size(row.left_top() + offset, SLOT)
    };

    let belt = belongings::belt(view, aimed);
    for nth in 0..belt.last().map_or(0, |place| place.nth) {
        panels::plate(ui.painter(), square(nth), theme::WELL, theme::RAISED);
    }
    for Place {
        nth,
        supply,
        count,
        digit,
    } in belt
    {
        let place = square(nth);
        let response = ui.interact(place, Id::unique(("belt", nth)), Sense::CLICK);
        let is_lit = response.hovered() || aimed == Some(supply);
        let (painter, key) = (
            ui.painter(),
            digit.and_then(|it| Key::from_name(&it.to_string())),
        );

        panels::plate(
            painter,
            place,
            theme::PANEL,
            if is_lit { theme::ACCENT } else { theme::EDGE },
        );
        art.paint(
            painter,
            art.keyed("supply", supply.as_str()),
            place.center() + vec2(0.0, 3.0),
            3.0,
        );
        lettering::paint(
            painter,
            place.right_bottom() - Vec2::splat(2.0),
            Align2::RIGHT_BOTTOM,
            &count.to_string(),
            Size::Label,
            theme::TEXT,
        );
        if let Some(key) = key {
            Cap::of(ui, key).paint(
                painter,
                place.left_top() + vec2(GAP, 0.0),
                Align2::CENTER_CENTER,
                theme::ACCENT,
            );
        }
        if aimed.is_none() {
            let entry = Entry::of_supply(supply, view);
            panels::explain_above(ui, &response, &entry.title, &entry.text);
        }
        top = top.min(place.top());
        picked = picked.or(button::used(ui, &response, key.map(Into::into)).then_some(supply));
    }
    (top, picked)
}

/// Shows what the supply in hand does, in the log's corner of `frame`, where it hides no target.
pub fn aiming(ui: &mut Ui, frame: Rect, view: &View, aim: Aim) -> Option<Decision> {
    let width = (frame.width() - actions::WIDTH - GAP).min(PANEL_WIDTH);
    let float = Float {
        edge: theme::ACCENT,
        ..Float::new(
            frame.left_bottom() - Vec2::Y * PANEL_HEIGHT,
            Align2::LEFT_TOP,
            width,
        )
    };
    float.show(ui, "aiming", |ui| {
        let decision = panels::row(ui, CONTROL_HEIGHT, |ui| {
            let used = Button::new("Use", Key::Enter)
                .primary()
                .show(ui)
                .then(|| aim.command(view));
            let gives = view.friend().is_some() && Button::new("Give", shortcuts::GIVE).show(ui);
            let command = used.or(gives.then_some(Command::Give(Some(aim.supply))));
            let is_put_away = Button::new("Back", Key::Escape).show(ui);
            command
                .map(Decision::Do)
                .or(is_put_away.then_some(Decision::PutAway))
        });
        rows::describe(ui, &Entry::of_supply(aim.supply, view));
        (aim.outcome(view).into_iter())
            .for_each(|text| _ = ui.label(theme::note(text).color(theme::COOL)));
        match aim.warning(view) {
            Some(warning) => _ = ui.label(theme::note(warning).color(theme::BAD)),
            None if aim.has_range(view) => {
                ui.label(theme::note(caps::spell(
                    ui,
                    "Click a tile, or aim with the arrows and {caverns.look}.",
                )));
            }
            None => {}
        }
        decision
    })
}
