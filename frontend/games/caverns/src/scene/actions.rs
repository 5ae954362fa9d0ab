//! The row of things that the hero can do besides walking, each with its key.

use egui::{Align2, Id, Key, Rect, Sense, Ui, Vec2, vec2};
use sameseed_ai::caverns::is_safe;
use sameseed_core::caverns::{Command, Item, View};
use sameseed_core::rules;
use sameseed_ui::caps::Cap;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, panels};

use super::art::Art;
use super::controls::Wish;
use super::{belt, wording};
use crate::{belongings, lore, shortcuts};

const SLOT: Vec2 = vec2(64.0, 60.0);
const SPACING: f32 = GAP / 2.0;
/// The width of the whole row.
pub const WIDTH: f32 = SLOTS.len() as f32 * (SLOT.x + SPACING) - SPACING;
const ADVICE_HEIGHT: f32 = 44.0;

/// What the player asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Wish(Wish),
    /// To take a supply in hand.
    Aim(rules::Key),
    Pack,
    Perks,
    Almanac,
    Map,
    OtherHero,
    Menu,
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Wish(Wish::Do(command))
    }
}

struct Slot {
    name: &'static str,
    key: Shortcut,
    icon: &'static str,
    action: Action,
    meaning: &'static str,
}

const DRINK: Action = Action::Wish(Wish::Do(Command::Drink));
const FIGHT: Action = Action::Wish(Wish::Fight);
const SLOTS: [Slot; 9] = [
    Slot {
        name: "Almanac",
        key: shortcuts::ALMANAC,
        icon: "icon_book",
        action: Action::Almanac,
        meaning: "Every monster, supply, perk and kind of ground.",
    },
    Slot {
        name: "Fight",
        key: shortcuts::FIGHT,
        icon: "icon_sword",
        action: FIGHT,
        meaning: "Finish the fight in sight with plain blows, for as long as it is safe.",
    },
    Slot {
        name: "Wait",
        key: shortcuts::WAIT,
        icon: "icon_time",
        action: Action::Wish(Wish::Do(Command::Wait)),
        meaning: "Stand still for a turn, and let a monster come to you.",
    },
    Slot {
        name: "Rest",
        key: shortcuts::REST,
        icon: "icon_rest",
        action: Action::Wish(Wish::Rest),
        meaning: "Wait until you are healed, or something comes.",
    },
    Slot {
        name: "Explore",
        key: shortcuts::EXPLORE,
        icon: "icon_explore",
        action: Action::Wish(Wish::Explore),
        meaning: "Walk to chests and unseen ground until something turns up, or you do anything else.",
    },
    Slot {
        name: "Potion",
        key: shortcuts::POTION,
        icon: "icon_potion",
        action: DRINK,
        meaning: "Drink one to heal much of your health at once.",
    },
    Slot {
        name: "Pack",
        key: shortcuts::PACK,
        icon: "icon_pack",
        action: Action::Pack,
        meaning: "Look over all that you have, and change your weapon or armour.",
    },
    Slot {
        name: "Map",
        key: shortcuts::MAP,
        icon: "icon_map",
        action: Action::Map,
        meaning: "See more of the cave, and walk to a camp or a bundle.",
    },
    Slot {
        name: "Menu",
        key: Shortcut::Usual(Key::Escape),
        icon: "icon_menu",
        action: Action::Menu,
        meaning: "Pause, copy the seed, read the help or leave.",
    },
];

/// Shows the row and the belt in the bottom right corner of `frame`, and gives what was asked for.
pub fn show(ui: &mut Ui, frame: Rect, view: &View, aimed: Option<rules::Key>) -> Option<Action> {
    let row = Align2::RIGHT_BOTTOM.align_size_within_rect(vec2(WIDTH, SLOT.y), frame);
    let mut asked = None;
    let slots = SLOTS.iter().enumerate();
    for (index, slot) in
        slots.filter(|(_, slot)| slot.action != Action::Almanac || view.has_rounds())
    {
        let place =
            Rect::from_min_size(row.min + vec2(index as f32 * (SLOT.x + SPACING), 0.0), SLOT);
        asked = asked.or(slot.show(ui, place, view).then_some(slot.action));
    }

    let (top, picked) = belt::show(ui, row, view, aimed);
    let advised =
        belongings::advice(view).filter(|item| advise(ui, row.with_min_y(top), view, *item));
    asked
        .or(picked.map(Action::Aim))
        .or(advised.map(|item| Command::Equip(item.slot, item.kind).into()))
}

impl Slot {
    fn show(&self, ui: &mut Ui, place: Rect, view: &View) -> bool {
        let response = ui.interact(place, Id::unique(("action", self.name)), Sense::CLICK);
        let (art, painter) = (Art::new(ui.ctx()), ui.painter());
        let is_fight = self.action == FIGHT && view.has_rounds() && !view.monsters().is_empty();
        let (name, ink, edge) = match is_fight {
            true if is_safe(view) => (self.name, theme::GOOD, theme::GOOD),
            true => ("Unsafe", theme::BAD, theme::BAD),
            false => (self.name, theme::TEXT, theme::EDGE),
        };
        let edge = if response.hovered() {
            theme::ACCENT
        } else {
            edge
        };
        panels::plate(painter, place, theme::PANEL, edge);

        let icon = place.center() + vec2(0.0, -1.0);
        let name_at = place.center_bottom() - vec2(0.0, GAP * 0.75);
        art.paint(painter, art.sprite(self.icon), icon, 3.0);
        lettering::paint(
            painter,
            name_at,
            Align2::CENTER_BOTTOM,
            name,
            Size::Caption,
            ink,
        );
        Cap::of(ui, self.key).paint(
            painter,
            place.center_top() + vec2(0.0, 2.0),
            Align2::CENTER_CENTER,
            theme::ACCENT,
        );
        if self.action == DRINK {
            let potions = view.hero().potions;
            let color = if potions == 0 {
                theme::FAINT
            } else {
                theme::TEXT
            };
            let at = place.right_center() + vec2(-GAP / 2.0, GAP / 2.0);
            lettering::paint(
                painter,
                at,
                Align2::RIGHT_CENTER,
                &potions.to_string(),
                Size::Label,
                color,
            );
        }

        panels::explain_above(ui, &response, self.name, self.meaning);
        button::used(ui, &response, Some(self.key))
    }
}

/// Offers a better item above the row, and says whether it was taken up.
fn advise(ui: &mut Ui, row: Rect, view: &View, item: Item) -> bool {
    const KEY: Shortcut = shortcuts::EQUIP;
    let font = egui::FontId::proportional(theme::BODY_TEXT);
    let text = ui.painter().layout_no_wrap(
        format!("Equip the {}", item.name(view.rules())),
        font,
        theme::TEXT,
    );
    let size = vec2(text.size().x + 2.0 * ADVICE_HEIGHT, ADVICE_HEIGHT);
    let place = Align2::RIGHT_BOTTOM.anchor_size(row.right_top() - vec2(0.0, 2.0 * GAP), size);
    let response = ui.interact(place, Id::unique("advice"), Sense::CLICK);
    let (art, painter) = (Art::new(ui.ctx()), ui.painter());

    button::paint_choice(ui, &response, true);
    let cap = Cap::of(ui, KEY).paint(
        painter,
        place.left_center() + vec2(GAP, 0.0),
        Align2::LEFT_CENTER,
        theme::ACCENT,
    );
    painter.galley(
        cap.right_center() + vec2(GAP, -text.size().y / 2.0),
        text,
        theme::TEXT,
    );
    art.paint(
        painter,
        wording::item_sprite(&art, item),
        place.right_center() - vec2(3.0 * GAP, 0.0),
        2.0,
    );
    panels::explain(
        ui,
        &response,
        "Stronger gear, on the whole",
        &format!("{}.", lore::item_effect(item, view.rules())),
    );
    button::used(ui, &response, Some(KEY))
}
