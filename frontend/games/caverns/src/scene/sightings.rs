//! The list of the monsters in sight, under the small map.

use egui::{Align2, FontId, Id, Rect, Response, Sense, Ui, vec2};
use sameseed_core::caverns::{Monster, View};
use sameseed_ui::lettering::{Lettering, Size};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{meters, panels};

use super::art::Art;
use super::hud::SURVEY;
use super::{cards, wording};
use crate::lore;

const HEIGHT: f32 = 44.0;
/// What the belt and the actions need at the foot of the screen.
const FOOT_HEIGHT: f32 = 180.0;

/// Lists any boss and as many of the nearest as there is room for, each with its risk. Gives the one that is clicked.
pub fn show(ui: &mut Ui, frame: Rect, view: &View) -> Option<Monster> {
    let first = Align2::RIGHT_TOP.align_size_within_rect(vec2(SURVEY.x, HEIGHT), frame);
    let room = (frame.height() - SURVEY.y - FOOT_HEIGHT) / (HEIGHT + GAP / 2.0);

    let (mut monsters, mut clicked) = (view.monsters(), None);
    monsters.sort_by_key(|monster| !monster.is_boss());
    for (index, monster) in monsters
        .into_iter()
        .take(room.max(1.0) as usize)
        .enumerate()
    {
        let place = first.translate(vec2(
            0.0,
            SURVEY.y + GAP + index as f32 * (HEIGHT + GAP / 2.0),
        ));
        let response = ui.interact(place, Id::unique(("sighting", index)), Sense::CLICK);
        sighting(ui, &response, view, &monster);
        clicked = clicked.or(response.clicked().then_some(monster));
    }
    clicked
}

fn sighting(ui: &mut Ui, response: &Response, view: &View, monster: &Monster) {
    let (art, painter, place) = (Art::new(ui.ctx()), ui.painter(), response.rect);
    let edge = if monster.is_hunting() {
        theme::BAD
    } else {
        theme::EDGE
    };
    panels::plate(painter, place, theme::PANEL, edge);
    art.paint(
        painter,
        art.keyed("monster", monster.kind.as_str()),
        place.left_center() + vec2(HEIGHT / 2.0, 0.0),
        2.0,
    );

    let mut text = place
        .shrink2(vec2(GAP, 3.0))
        .with_min_x(place.left() + HEIGHT);
    if view.has_rounds() {
        let (top, bottom) = text.split_top_bottom_at_y(text.center().y);
        let (bottom, bar) = bottom.split_top_bottom_at_y(bottom.bottom() - 3.0);
        let (font, body) = (FontId::proportional(theme::SMALL_TEXT), &monster.body);
        panels::line(
            painter,
            bottom,
            Align2::LEFT_CENTER,
            &lore::intent(view, monster),
            font,
            theme::MUTED,
        );
        meters::fill(
            painter,
            bar,
            wording::fraction(body.health, body.full_health),
            wording::BLOOD,
        );
        text = top;
    }
    let (word, color) = match monster.is_boss() {
        true => ("boss", theme::BAD),
        false => wording::risk(view.forecast(monster, view.hero().weapon()).risk),
    };
    let word = Lettering::new(
        ui.ctx(),
        word,
        if view.has_rounds() {
            Size::Caption
        } else {
            Size::Label
        },
    );
    word.paint(painter, text.right_center(), Align2::RIGHT_CENTER, color);
    let (name, room) = (
        capitalised(&monster.rules(view.rules()).name),
        text.with_max_x(text.right() - word.size().x - GAP / 2.0),
    );
    panels::line(
        painter,
        room,
        Align2::LEFT_CENTER,
        &name,
        FontId::proportional(theme::BODY_TEXT),
        theme::TEXT,
    );

    if response.hovered() {
        cards::monster(
            ui,
            cards::Subject {
                place,
                spared: place,
            },
            view,
            monster,
        );
    }
}
