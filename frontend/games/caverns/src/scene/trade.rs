//! The pedlar's wares, on offer for as long as the hero stands at a camp.

use egui::{Align2, FontId, Key, Pos2, Sense, Ui, vec2};
use sameseed_core::caverns::{Command, View, Ware};
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{button, keys, panels};

use super::art::Art;
use super::{hud, wording};
use crate::narration;

const ROW_HEIGHT: f32 = 44.0;
/// The height of the whole panel.
pub const HEIGHT: f32 = 252.0;

/// Shows the wares with their top left at `corner`, and gives the purchase asked for.
pub fn show(ui: &mut Ui, corner: Pos2, view: &View) -> Option<Command> {
    let place = egui::Rect::from_min_size(corner, vec2(hud::VITALS.x, HEIGHT));
    let (art, ui) = (Art::new(ui.ctx()), &mut panels::panel(ui, "trade", place));
    ui.spacing_mut().item_spacing.y = GAP / 2.0;
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        art.add(ui, art.sprite("pedlar"), 2.0);
        lettering::label(ui, "The pedlar", Size::Label, theme::ACCENT);
    });

    let mut purchase = None;
    for (ware, key) in Ware::ALL.into_iter().zip(keys::DIGITS) {
        if row(ui, view, ware, key) {
            purchase = Some(Command::Buy(ware));
        }
    }
    purchase
}

fn row(ui: &mut Ui, view: &View, ware: Ware, key: Key) -> bool {
    let response = ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
    let (art, effect) = (
        Art::new(ui.ctx()),
        narration::ware_effect(ware, view.rules()),
    );
    let (place, painter) = (response.rect.shrink(GAP), ui.painter());
    let affordable = view.check(Command::Buy(ware)).is_ok();
    let (ink, price_ink) = if affordable {
        (theme::TEXT, wording::GOLD)
    } else {
        (theme::MUTED, theme::FAINT)
    };
    button::paint_choice(ui, &response, false);

    let cap = Cap::of(ui, key).paint(painter, place.left_center(), Align2::LEFT_CENTER, ink);
    art.paint(
        painter,
        art.sprite(wording::ware_icon(ware)),
        cap.right_center() + vec2(2.5 * GAP, 0.0),
        3.0,
    );
    let text = cap.right_center() + vec2(5.0 * GAP, 0.0);
    painter.text(
        text,
        Align2::LEFT_BOTTOM,
        narration::ware_name(ware),
        FontId::proportional(theme::BODY_TEXT),
        ink,
    );
    painter.text(
        text,
        Align2::LEFT_TOP,
        effect,
        FontId::proportional(theme::SMALL_TEXT),
        theme::MUTED,
    );

    let coin = place.right_top() + vec2(-GAP, GAP * 0.75);
    art.paint(painter, art.sprite("icon_coin"), coin, 2.0);
    let price = wording::count(view.price(ware).0);
    lettering::paint(
        painter,
        coin - vec2(1.5 * GAP, 0.0),
        Align2::RIGHT_CENTER,
        &price,
        Size::Label,
        price_ink,
    );
    button::used(ui, &response, Some(key.into()))
}
