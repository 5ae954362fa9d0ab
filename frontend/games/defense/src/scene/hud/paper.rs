//! A blueprint as it looks everywhere: a model on a coloured square of paper, over its name and price.

use egui::text::LayoutJob;
use egui::{Align, Align2, Color32, FontId, Key, Painter, Rect, Response, Ui, Vec2, vec2};
use sameseed_core::defense::rules::{Blueprint, Resource};
use sameseed_core::defense::{Card, Rules, Stock};
use sameseed_core::rules;
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{Lettering, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP};

use crate::description::{Icon, family_name};
use crate::scene::{cards, icons, models, palette};

pub const SIZE: Vec2 = vec2(64.0, 96.0);

const AUGMENT_RADIUS: f32 = 10.0;
const NAME_HEIGHT: f32 = 25.0;
const NAME_POINTS: f32 = 11.0;
const FAMILY_HEIGHT: f32 = 10.0;
const PRICE_HEIGHT: f32 = 18.0;
const PRICE_GROUND: Color32 = Color32::from_black_alpha(150);
const RULE_POINTS: f32 = 12.0;
const RULE_COLOR: Color32 = Color32::from_rgba_premultiplied(20, 20, 20, 20);
const COOLING: Color32 = Color32::from_black_alpha(165);

/// A blueprint, ready to draw.
pub struct Paper<'a> {
    pub rules: &'a Rules,
    pub blueprint: rules::Key,
    /// The blueprint as it is now.
    pub design: &'a Blueprint,
    pub augments: &'a [rules::Key],
    /// What it would take now, in which materials may stand in for energy. `None` if that is too much.
    pub price: Option<Stock>,
    /// The share of its cooldown that is left.
    pub cooling: f32,
}

impl<'a> Paper<'a> {
    /// A blueprint that is ready for use.
    pub fn new(rules: &'a Rules, blueprint: rules::Key) -> Self {
        Self {
            rules,
            blueprint,
            design: &rules.blueprints[&blueprint],
            augments: &[],
            price: Some(listed_price(&rules.blueprints[&blueprint])),
            cooling: 0.0,
        }
    }

    /// A blueprint with its augments.
    pub fn of_card(rules: &'a Rules, card: &'a Card) -> Self {
        Self {
            design: &card.blueprint,
            augments: &card.augments,
            price: Some(listed_price(&card.blueprint)),
            ..Self::new(rules, card.key)
        }
    }

    /// Draws it as a button, with the cap of its `key` if it has one.
    pub fn paint_button(&self, ui: &Ui, response: &Response, key: Option<Key>, is_selected: bool) {
        let lift = if is_selected { GAP } else { 0.0 };
        let place = response.rect.translate(vec2(0.0, -lift));
        if is_selected || response.hovered() {
            let edge = if is_selected {
                palette::SELECTED
            } else {
                palette::HOVERED
            };
            panels::plate(ui.painter(), place.expand(2.0), edge, edge);
        }
        self.paint(ui.painter(), place);
        if let Some(key) = key {
            let at = place.left_top() + vec2(GAP, 2.0);
            Cap::of(ui, key).paint(ui.painter(), at, Align2::CENTER_CENTER, theme::TEXT);
        }
    }

    /// Adds it to a layout.
    pub fn add(&self, ui: &mut Ui) {
        let (_, place) = ui.allocate_space(SIZE);
        self.paint(ui.painter(), place);
    }

    /// Draws it.
    pub fn paint(&self, painter: &Painter, place: Rect) {
        let color = palette::of_kind(self.design.kind);
        panels::plate(
            painter,
            place,
            color,
            color.lerp_to_gamma(Color32::WHITE, 0.3),
        );
        let inside = place.shrink(2.0);
        rule(painter, inside);

        let (drawing, price) = inside.split_top_bottom_at_y(inside.bottom() - PRICE_HEIGHT);
        let (drawing, name) = drawing.split_top_bottom_at_y(drawing.bottom() - NAME_HEIGHT);
        models::portrait(
            painter,
            &models::of_blueprint(self.rules, self.blueprint),
            drawing.shrink(GAP / 2.0),
        );
        self.label(painter, name);
        self.price(painter, price);
        for (nth, augment) in self.augments.iter().enumerate() {
            let offset = vec2(-0.7, 0.8 + 2.0 * nth as f32) * AUGMENT_RADIUS;
            cards::augment(
                painter,
                self.rules,
                *augment,
                place.right_top() + offset,
                AUGMENT_RADIUS,
            );
        }
        if self.cooling > 0.0 {
            let (_, covered) = inside.split_top_bottom_at_fraction(1.0 - self.cooling);
            painter.rect_filled(covered, 0.0, COOLING);
        }
    }

    /// Its name, with its family on a tab above.
    fn label(&self, painter: &Painter, place: Rect) {
        let mut job = LayoutJob::simple(
            self.design.name.clone(),
            FontId::proportional(NAME_POINTS),
            Color32::WHITE,
            place.width(),
        );
        (job.halign, job.wrap.max_rows) = (Align::Center, 2);
        let name = painter.layout_job(job);
        painter.rect_filled(place, 0.0, PRICE_GROUND);
        painter.galley(
            place.center() - vec2(0.0, name.size().y / 2.0),
            name,
            Color32::WHITE,
        );

        if let Some(family) = self.design.family {
            let tab = place
                .with_min_y(place.top() - FAMILY_HEIGHT)
                .with_max_y(place.top());
            painter.rect_filled(tab, 0.0, palette::of_family(family));
            painter.text(
                tab.center(),
                Align2::CENTER_CENTER,
                capitalised(family_name(family)),
                FontId::proportional(FAMILY_HEIGHT),
                palette::INK,
            );
        }
    }

    fn price(&self, painter: &Painter, place: Rect) {
        let price = self.price.unwrap_or(listed_price(self.design));
        let prices = [
            (Resource::Materials, price.materials),
            (Resource::Energy, price.energy),
        ];
        let prices: Vec<_> = prices
            .into_iter()
            .filter(|(_, amount)| *amount > 0)
            .collect();
        let width = place.width() / prices.len().max(1) as f32;
        let ink = match self.price {
            None => palette::REFUSED,
            Some(price) if price != listed_price(self.design) => palette::MATERIALS,
            Some(_) => theme::TEXT,
        };

        for (nth, (resource, amount)) in prices.into_iter().enumerate() {
            let cell = Rect::from_min_size(
                place.min + vec2(nth as f32 * width, 0.0),
                vec2(width, place.height()),
            );
            let set = |size| Lettering::new(painter.ctx(), &amount.to_string(), size);
            let fits = |text: &Lettering| icons::SIDE + text.size().x + 2.0 <= width;
            let text = Some(set(Size::Label))
                .filter(fits)
                .unwrap_or_else(|| set(Size::Caption));
            let both =
                Rect::from_center_size(cell.center(), vec2(icons::SIDE + 2.0 + text.size().x, 0.0));

            painter.rect_filled(cell, 0.0, PRICE_GROUND);
            icons::paint(
                painter,
                Icon::Resource(resource),
                both.min + vec2(icons::SIDE / 2.0, 0.0),
            );
            text.paint_flat(painter, both.max, Align2::RIGHT_CENTER, ink);
        }
    }
}

/// A blueprint's price for someone with all the energy that it asks.
pub fn listed_price(blueprint: &Blueprint) -> Stock {
    Stock {
        materials: blueprint.materials.get(),
        energy: blueprint.energy.get(),
        fuel: 0,
    }
}

/// Rules a place with faint squares.
fn rule(painter: &Painter, place: Rect) {
    let lines = |length: f32| {
        (1..(length / RULE_POINTS).ceil() as u16).map(|nth| f32::from(nth) * RULE_POINTS)
    };
    for x in lines(place.width()) {
        painter.vline(place.left() + x, place.y_range(), (1.0, RULE_COLOR));
    }
    for y in lines(place.height()) {
        painter.hline(place.x_range(), place.top() + y, (1.0, RULE_COLOR));
    }
}
