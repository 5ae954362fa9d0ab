//! How wares are laid out: a reward's as a spread of cards, and a shop's on shelves.

use egui::{Align2, FontId, Id, Key, Rect, Response, Sense, Ui, Vec2, vec2};
use sameseed_core::defense::{Good, Rules, Ware};
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP, PADDING};
use sameseed_ui::{button, keys, panels};

use super::{Deck, is_mouse_leading};
use crate::description::Icon;
use crate::scene::cards::{self, Exhibit};
use crate::scene::hud::paper::{self, Paper};
use crate::scene::{icons, models, palette};

const CARD: Vec2 = vec2(320.0, 400.0);
const RARITY_STRIPE: f32 = 3.0;
/// A picture fills what a card's words leave, if that is at least this tall.
const SMALLEST_PICTURE: f32 = 56.0;
const LARGEST_PICTURE: f32 = 130.0;
const SHELVES: [&str; 3] = ["Blueprints", "Augments", "For the ship"];
const SHELF_TITLE: f32 = 24.0;
const TALLEST_TILE: f32 = 96.0;
const LEAST_COLUMNS: usize = 3;

/// The places of some cards, side by side in the middle of a `room`.
pub fn places(room: Rect, count: usize) -> Vec<Rect> {
    let width = ((room.width() + PADDING) / count.max(1) as f32 - PADDING).min(CARD.x);
    let size = vec2(width, room.height().min(CARD.y));
    let place = |nth| {
        let across = (nth as f32 - (count as f32 - 1.0) / 2.0) * (width + PADDING);
        Rect::from_center_size(room.center() + vec2(across, 0.0), size)
    };
    (0..count).map(place).collect()
}

/// Shows each ware in full, and gives the one that is asked for.
pub fn spread(ui: &mut Ui, deck: &Deck, room: Rect, chosen: usize) -> Option<usize> {
    let (rules, wares, mut asked) = (deck.run.rules(), deck.run.wares(), None);
    for ((nth, ware), place) in wares.iter().enumerate().zip(places(room, wares.len())) {
        let (_, is_asked) = slot(ui, deck, place, nth, chosen);
        let left = Exhibit::of_good(rules, &ware.good).show(ui, place);
        illustrate(ui, deck, &ware.good, left);
        stripe(ui, rules, &ware.good, place);
        asked = asked.or(is_asked.then_some(nth));
    }
    asked
}

/// Shows each ware with its price, and one in full. Gives the one that is asked for.
pub fn shelves(ui: &mut Ui, deck: &Deck, room: Rect, chosen: usize) -> Option<usize> {
    let (rules, wares) = (deck.run.rules(), deck.run.wares());
    let (stall, counter) = room.split_left_right_at_x(room.right() - CARD.x);
    let stall = stall.with_max_x(stall.right() - PADDING);
    let (mut asked, mut shown) = (None, chosen);

    for (number, title) in SHELVES.into_iter().enumerate() {
        let height = (stall.height() / SHELVES.len() as f32).min(SHELF_TITLE + TALLEST_TILE + GAP);
        let top = stall.top() + number as f32 * height;
        let shelf = Rect::from_x_y_ranges(stall.x_range(), top..=top + height - GAP);
        let stock: Vec<_> = wares
            .iter()
            .enumerate()
            .filter(|(_, ware)| shelf_of(&ware.good) == number)
            .collect();
        let heading = &mut panels::region(ui, title, shelf);
        panels::section(heading, title);
        if stock.is_empty() {
            heading.label(theme::note("Sold out."));
        }

        let width = (shelf.width() + GAP) / stock.len().max(LEAST_COLUMNS) as f32;
        for (column, (nth, ware)) in stock.into_iter().enumerate() {
            let corner = shelf.min + vec2(column as f32 * width, SHELF_TITLE);
            let place =
                Rect::from_min_size(corner, vec2(width - GAP, shelf.height() - SHELF_TITLE));
            let (response, is_asked) = slot(ui, deck, place, nth, chosen);
            tile(ui, deck, ware, place);
            asked = asked.or(is_asked.then_some(nth));
            if is_mouse_leading(ui) && response.hovered() {
                shown = nth;
            }
        }
    }

    panels::plate(ui.painter(), counter, theme::PANEL, theme::EDGE);
    match wares.get(shown) {
        Some(ware) => {
            let left = Exhibit::of_good(rules, &ware.good).show(ui, counter);
            illustrate(ui, deck, &ware.good, left);
        }
        None => models::portrait(
            ui.painter(),
            models::of_halt(rules, &deck.run.here().destination),
            counter.shrink(6.0 * GAP),
        ),
    }
    asked
}

fn shelf_of(good: &Good) -> usize {
    match good {
        Good::Blueprint(_) => 0,
        Good::Augment(_) => 1,
        _ => 2,
    }
}

/// Draws the plate of a ware with its key, and says whether it was asked for.
fn slot(ui: &Ui, deck: &Deck, place: Rect, nth: usize, chosen: usize) -> (Response, bool) {
    let response = ui.interact(place, Id::unique(("ware", nth)), Sense::CLICK);
    let key: Option<Key> = keys::DIGITS.get(nth).copied().filter(|_| deck.is_playing);
    button::paint_choice(ui, &response, nth == chosen);
    if let Some(key) = key {
        let at = place.right_bottom() - Vec2::splat(GAP);
        Cap::of(ui, key).paint(ui.painter(), at, Align2::RIGHT_BOTTOM, theme::TEXT);
    }
    let is_asked = deck.is_playing && button::used(ui, &response, key.map(Into::into));
    (response, is_asked)
}

fn stripe(ui: &Ui, rules: &Rules, good: &Good, place: Rect) {
    let rarity = match good {
        Good::Blueprint(card) => card.blueprint.rarity,
        Good::Augment(key) => rules.augments[key].rarity,
        Good::Relic(key) => rules.second().relics[key].rarity,
        _ => return,
    };
    let inside = place.shrink(2.0);
    ui.painter().rect_filled(
        inside.with_max_y(inside.top() + RARITY_STRIPE),
        0.0,
        palette::of_rarity(rarity),
    );
}

fn tile(ui: &Ui, deck: &Deck, ware: &Ware, place: Rect) {
    let (rules, painter, inside) = (deck.run.rules(), ui.painter(), place.shrink(GAP));
    let exhibit = Exhibit::of_good(rules, &ware.good);
    let size = paper::SIZE * (inside.height() / paper::SIZE.y).min(1.0);
    let picture = Align2::LEFT_CENTER.align_size_within_rect(size, inside);
    exhibit.emblem.paint(painter, picture);
    stripe(ui, rules, &ware.good, place);

    let words = picture
        .with_min_x(picture.right() + GAP)
        .with_max_x(inside.right());
    let (name, kind) = (
        FontId::proportional(theme::BODY_TEXT),
        FontId::proportional(theme::SMALL_TEXT),
    );
    panels::line(
        painter,
        words,
        Align2::LEFT_TOP,
        &exhibit.description.title,
        name,
        theme::TEXT,
    );
    panels::line(
        painter,
        words.translate(vec2(0.0, -2.0)),
        Align2::LEFT_CENTER,
        &exhibit.description.subtitle,
        kind,
        theme::MUTED,
    );

    let ink = if ware.price > deck.run.ship().money {
        theme::BAD
    } else {
        palette::MONEY
    };
    let at = words.left_bottom() + vec2(icons::SIDE / 2.0, -GAP);
    icons::paint(painter, Icon::Money, at);
    lettering::paint(
        painter,
        at + vec2(PADDING, 0.0),
        Align2::LEFT_CENTER,
        &ware.price.to_string(),
        Size::Label,
        ink,
    );
}

/// Fills the `room` under a ware's words: with a blueprint's model, or with what an augment fits.
fn illustrate(ui: &mut Ui, deck: &Deck, good: &Good, room: Rect) {
    let rules = deck.run.rules();
    match good {
        _ if room.height() < SMALLEST_PICTURE => {}
        Good::Blueprint(card) => {
            let side = (room.height() - GAP).min(LARGEST_PICTURE);
            let frame = Rect::from_center_size(room.center(), Vec2::splat(side));
            models::turning(
                ui.painter(),
                &models::of_blueprint(rules, card.key),
                frame,
                deck.seconds,
            );
        }
        Good::Ship(key) => {
            let frame = Rect::from_center_size(
                room.center(),
                Vec2::splat((room.height() - GAP).min(LARGEST_PICTURE)),
            );
            models::portrait(ui.painter(), &models::of_ship(rules, Some(*key)), frame);
        }
        Good::Relic(key) => {
            let radius = (room.height() - GAP).min(LARGEST_PICTURE) * 0.4;
            cards::relic(ui.painter(), rules, *key, room.center(), radius);
        }
        Good::Augment(key) => {
            let ui = &mut panels::region(ui, key.as_str(), room.translate(vec2(0.0, GAP)));
            ui.shrink_clip_rect(room.expand(GAP));
            panels::section(ui, "Fits");
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = Vec2::splat(GAP / 2.0);
                let fitting = deck
                    .run
                    .cards()
                    .iter()
                    .filter(|card| card.with(rules, *key).is_ok());
                fitting.for_each(|card| Paper::of_card(rules, card).add(ui));
            });
        }
        _ => {}
    }
}
