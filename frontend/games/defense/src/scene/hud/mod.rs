//! The panels over a battle. They show its state and report wishes, and change nothing in it.

mod blueprints;
mod boss;
pub mod building;
pub mod info;
mod pace;
pub mod panel;
pub mod paper;
mod preview;
mod progress;
pub mod prose;
mod stores;
pub mod toolbar;

use egui::{Align2, FontId, Pos2, Rect, Ui, Vec2, vec2};
use sameseed_core::defense::rules::Kind;
use sameseed_core::defense::{Battle, Card, Command, Refusal};
use sameseed_core::rules::Key;
use sameseed_ui::panels;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use super::framing::Move;
use super::picture::Subject;
use super::tutorial::Spot;
use super::view::Focus;

pub use self::pace::Pace;

/// The width of the panels on the left, and of that on the right.
pub const LEFT_WIDTH: f32 = 304.0;
pub const RIGHT_WIDTH: f32 = 268.0;
/// The most that the panels on the left cover of the screen's height, without a boss and with one.
const LEFT_HEIGHTS: [f32; 2] = [340.0, 500.0];
/// A tag hangs this far below what it is about.
const TAG_DROP: f32 = 34.0;

/// What is asked for through the panels.
#[derive(Clone, Copy)]
pub enum Wish {
    Command(Command),
    Toggle(Subject),
    /// Select something in the preview, or nothing.
    Inspect(Option<Subject>),
    TurnBuilding,
    Look(Move),
}

/// What the ship brings to a battle.
#[derive(Clone, Copy)]
pub struct Cargo<'a> {
    pub cards: &'a [Card],
    pub full_hull: i32,
}

impl<'a> Cargo<'a> {
    /// The blueprints that the menu shows now: abilities in a wave, and buildings between waves.
    pub fn usable(&self, battle: &Battle) -> Vec<Key> {
        let is_due = |card: &&Card| match card.blueprint.kind {
            Kind::Ability => battle.is_under_attack(),
            _ => battle.can_build_now(),
        };
        self.cards
            .iter()
            .filter(is_due)
            .map(|card| card.key)
            .collect()
    }

    /// The augments that a blueprint has.
    pub fn augments(&self, key: Key) -> &'a [Key] {
        let card = self.cards.iter().find(|card| card.key == key);
        card.map_or(&[], |card| &card.augments)
    }
}

/// What the panels show.
pub struct Hud<'a> {
    pub battle: &'a Battle,
    pub cargo: Cargo<'a>,
    pub frame: Rect,
    /// The blueprints in the menu.
    pub menu: &'a [Key],
    pub focus: Focus,
    /// The last wave in a few words, and whether anything leaked in it.
    pub headline: Option<&'a (String, bool)>,
}

/// What the pointer and the keys did to a panel.
#[derive(Default)]
pub struct Answer {
    pub hovered: Option<Subject>,
    pub wish: Option<Wish>,
}

impl Hud<'_> {
    /// Shows them all. With no `pace` to set, it leaves out everything that gives a command.
    /// The answer has what is pointed at in the preview.
    pub fn show(&self, ui: &mut Ui, pace: Option<&mut Pace>) -> Answer {
        let is_playing = pace.is_some();
        let mut column = self.frame.with_max_x(self.frame.left() + LEFT_WIDTH);
        let mut next = |ui: &Ui, spot: Spot, height: f32| {
            let place = column.with_max_y(column.top() + height);
            column.min.y += height + GAP / 2.0;
            spot.mark(ui, place);
            place
        };

        let place = next(ui, Spot::Fuel, progress::HEIGHT);
        progress::show(ui, place, self.battle, self.cargo.full_hull);
        let started = pace.and_then(|pace| {
            let place = next(ui, Spot::Pace, CONTROL_HEIGHT);
            pace.show(ui, place, self.battle)
        });
        let place = next(ui, Spot::Preview, preview::height(self.battle));
        let preview = preview::show(ui, place, self);
        if let Some(headline) = self.headline.filter(|_| !self.battle.is_under_attack()) {
            progress::last_wave(
                ui,
                column.with_max_y(column.top() + progress::LAST_WAVE_HEIGHT),
                headline,
            );
            column.min.y += progress::LAST_WAVE_HEIGHT;
        }
        boss::show(ui, column, self);
        let stores = stores::show(ui, self.frame, self.battle);
        let blueprints = blueprints::show(ui, stores.right_bottom(), self, is_playing);
        let info = info::show(ui, self, preview.hovered.or(blueprints.hovered), is_playing);
        let toolbar = toolbar::show(ui, self.frame);

        let wishes = [started, preview.wish, blueprints.wish, info, toolbar];
        Answer {
            hovered: preview.hovered,
            wish: wishes.into_iter().flatten().next(),
        }
    }
}

/// The most that the panels on the left cover of the screen's corner in a battle.
pub fn corner(battle: &Battle) -> Vec2 {
    vec2(
        LEFT_WIDTH + 4.0 * GAP,
        LEFT_HEIGHTS[usize::from(battle.bend().is_some())],
    )
}

/// Says, under a point, why a blueprint cannot go there.
pub fn refusal_tag(ui: &Ui, point: Pos2, refusal: &Refusal) {
    let (painter, font) = (ui.painter(), FontId::proportional(theme::SMALL_TEXT));
    let text = painter.layout_no_wrap(sentence(&refusal.to_string()), font, theme::TEXT);
    let margin = vec2(GAP, GAP / 2.0);
    let size = text.size() + 2.0 * margin;
    let middle = ui
        .max_rect()
        .shrink2(size / 2.0)
        .clamp(point + vec2(0.0, TAG_DROP));
    let place = Align2::CENTER_CENTER.anchor_size(middle, size);

    panels::plate(painter, place, theme::PANEL, theme::BAD);
    painter.galley(place.min + margin, text, theme::TEXT);
}
