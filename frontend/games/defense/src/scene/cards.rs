//! Anything shown in full: its emblem beside its name, over its description.

use std::f32::consts::TAU;
use std::sync::Arc;

use egui::{Align2, Painter, Pos2, Rect, Shape, Ui, Vec2, vec2};
use sameseed_core::defense::rules::{AttackerKind, Rarity};
use sameseed_core::defense::{Card, Good, Percent, Rules};
use sameseed_core::rules::Key;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP, PADDING};

use super::hud::paper::{self, Paper};
use super::hud::prose;
use super::solid::Model;
use super::{icons, models, palette};
use crate::description::{Description, Icon, change_icon, relic_icon};

/// A description on hover is never taller than this.
const TALLEST_TIP: f32 = 420.0;
/// The share of an emblem's side that an icon in it takes.
const ICON_SHARE: f32 = 0.5;

/// The picture that stands for something.
pub enum Emblem<'a> {
    Paper(Paper<'a>),
    Augment(&'a Rules, Key),
    Relic(&'a Rules, Key),
    Model(Arc<Model>),
    Icon(Icon),
    Number(u32),
}

impl Emblem<'_> {
    /// Draws it as large as fits a place.
    pub fn paint(&self, painter: &Painter, place: Rect) {
        let side = place.size().min_elem();
        let square = Rect::from_center_size(place.center(), Vec2::splat(side));
        let ground = || panels::plate(painter, square, theme::RAISED, theme::EDGE);
        match self {
            Self::Paper(paper) => paper.paint(painter, place),
            Self::Augment(rules, key) => augment(painter, rules, *key, place.center(), side / 2.0),
            Self::Relic(rules, key) => relic(painter, rules, *key, place.center(), side / 2.0),
            Self::Model(model) => {
                ground();
                models::portrait(painter, model, square.shrink(side / GAP));
            }
            Self::Icon(icon) => {
                ground();
                icons::paint_within(painter, *icon, square.center(), side * ICON_SHARE * 1.5);
            }
            Self::Number(number) => {
                ground();
                let (middle, text) = (square.center(), number.to_string());
                lettering::paint(
                    painter,
                    middle,
                    Align2::CENTER_CENTER,
                    &text,
                    Size::Label,
                    theme::BAD,
                );
            }
        }
    }
}

/// Draws an augment: a six-sided chip in its rarity's colour, with the icon of what it changes.
pub fn augment(painter: &Painter, rules: &Rules, key: Key, middle: Pos2, radius: f32) {
    let augment = &rules.augments[&key];
    chip(
        painter,
        (6, augment.rarity, change_icon(&augment.change)),
        middle,
        radius,
    );
}

/// Draws a relic, which is such a chip with four sides.
pub fn relic(painter: &Painter, rules: &Rules, key: Key, middle: Pos2, radius: f32) {
    let relic = &rules.second().relics[&key];
    chip(
        painter,
        (4, relic.rarity, relic_icon(relic)),
        middle,
        radius,
    );
}

fn chip(painter: &Painter, (sides, rarity, icon): (u8, Rarity, Icon), middle: Pos2, radius: f32) {
    let color = palette::of_rarity(rarity);
    let corner =
        |nth: u8| middle + Vec2::angled(TAU * (f32::from(nth) / f32::from(sides) + 0.25)) * radius;
    let (fill, rim) = (
        color.lerp_to_gamma(palette::INK, 0.7),
        (radius / 10.0).max(1.5),
    );
    painter.add(Shape::convex_polygon(
        (0..sides).map(corner).collect(),
        fill,
        (rim, color),
    ));
    icons::paint_within(painter, icon, middle, 2.0 * radius * ICON_SHARE);
}

/// Something with all that there is to say of it.
pub struct Exhibit<'a> {
    pub emblem: Emblem<'a>,
    pub description: Description,
}

impl<'a> Exhibit<'a> {
    /// A blueprint with its augments.
    pub fn of_card(rules: &'a Rules, card: &'a Card) -> Self {
        Self {
            emblem: Emblem::Paper(Paper::of_card(rules, card)),
            description: Description::of_card(rules, card.key, &card.blueprint, &card.augments),
        }
    }

    /// Something on offer.
    pub fn of_good(rules: &'a Rules, good: &'a Good) -> Self {
        let (emblem, description) = match good {
            Good::Blueprint(card) => return Self::of_card(rules, card),
            Good::Augment(key) => (
                Emblem::Augment(rules, *key),
                Description::of_augment(rules, &rules.augments[key]),
            ),
            Good::Relic(key) => (
                Emblem::Relic(rules, *key),
                Description::of_relic(rules, &rules.second().relics[key]),
            ),
            Good::Ship(key) => (
                Emblem::Model(models::of_ship(rules, Some(*key))),
                Description::of_ship(rules, *key),
            ),
            Good::Repair(hull) => (Emblem::Icon(Icon::Hull), Description::of_repair(*hull)),
            _ => (Emblem::Icon(Icon::Money), Description::default()),
        };
        Self {
            emblem,
            description,
        }
    }

    /// A kind of attacker, before a battle in which it has some `toughness`.
    pub fn of_attacker(rules: &Rules, key: Key, toughness: Percent) -> Self {
        Self {
            emblem: Emblem::Model(models::of_attacker(rules, key)),
            description: Description::of_recruit(
                rules,
                &AttackerKind::toughened(&rules.attackers[&key], toughness),
            )
            .with_phases(rules, key),
        }
    }

    /// Fills a plate that has been drawn, and gives the room that is left on it.
    pub fn show(&self, ui: &mut Ui, plate: Rect) -> Rect {
        let (name, inside) = (format!("exhibit at {}", plate.min), plate.shrink(PADDING));
        let ui = &mut panels::region(ui, &name, inside);
        self.heading(ui);
        prose::body(ui, &self.description, ui.available_height());
        inside.with_min_y(ui.min_rect().bottom() + GAP)
    }

    /// Shows it over a `subject` that is pointed at.
    pub fn show_above(&self, ui: &mut Ui, subject: Rect) {
        panels::card_above(ui, subject, |ui| {
            self.heading(ui);
            prose::body(ui, &self.description, TALLEST_TIP);
        });
    }

    fn heading(&self, ui: &mut Ui) {
        ui.horizontal_top(|ui| {
            let (_, place) = ui.allocate_space(match self.emblem {
                Emblem::Paper(_) => paper::SIZE,
                _ => vec2(paper::SIZE.x, paper::SIZE.x),
            });
            self.emblem.paint(ui.painter(), place);
            ui.vertical(|ui| prose::heading(ui, &self.description));
        });
    }
}
