//! What every screen between battles has: the sky, the ship's figures, the hand and a row of buttons.

use egui::{Align2, Color32, Event, Id, Key, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};
use sameseed_core::defense::rules::Resource;
use sameseed_core::defense::{Card, Defense, Good, Ware};
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::{self, Cap};
use sameseed_ui::lettering::{self, Lettering, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use sameseed_ui::{keymap, keys, meters, panels};

use super::sky;
use crate::description::{Icon, handicaps};
use crate::scene::cards::{self, Exhibit};
use crate::scene::hud::paper::{self, Paper};
use crate::scene::{doors, icons, palette};
use crate::shortcuts::towers;

/// In a larger window than this, the screen stays together in the middle.
const LARGEST: Vec2 = vec2(1400.0, 860.0);
const HULL_BAR: Vec2 = vec2(150.0, 22.0);
const FOOT_HEIGHT: f32 = paper::SIZE.y + 3.0 * GAP;
const SLOT_WIDTH: f32 = paper::SIZE.x + GAP / 4.0;
const RELIC_RADIUS: f32 = 13.0;
const WIDEST_BUTTON: f32 = 220.0;
const HEADING_HEIGHT: f32 = 40.0;
const UNFIT: Color32 = Color32::from_black_alpha(170);

/// The run, and the parts of the screen that it is shown in.
#[derive(Clone, Copy)]
pub struct Deck<'a> {
    pub run: &'a Defense,
    /// The time, for what moves by itself.
    pub seconds: f32,
    /// Whether keys are heard and buttons shown.
    pub is_playing: bool,
    /// The ship's figures, at the top.
    pub bar: Rect,
    /// What is left for a screen.
    pub room: Rect,
    /// The hand and the buttons, at the bottom.
    pub foot: Rect,
}

impl<'a> Deck<'a> {
    /// Divides the screen. It draws nothing.
    pub fn new(ui: &Ui, run: &'a Defense, seconds: f32, is_playing: bool) -> Self {
        let screen = panels::inset(ui);
        let (bar, rest) = screen.split_top_bottom_at_y(screen.top() + CONTROL_HEIGHT);
        let rest = Rect::from_center_size(rest.center(), rest.size().min(LARGEST));
        let (room, foot) = rest.split_top_bottom_at_y(rest.bottom() - FOOT_HEIGHT);
        Self {
            run,
            seconds,
            is_playing,
            bar: bar.with_max_x(bar.right() - doors::WIDTH),
            room: room.shrink2(vec2(0.0, GAP)),
            foot,
        }
    }

    /// Takes a strip from the top of the room.
    pub fn reserve(&mut self, height: f32) -> Rect {
        let strip = self.room.with_max_y(self.room.top() + height);
        self.room.min.y += height + GAP;
        strip
    }

    pub fn paint_sky(&self, ui: &Ui) {
        sky::paint(ui.painter(), ui.max_rect(), self.seconds);
    }

    /// Heads the room with a title and a `remark`. Gives the end of that line, and the rest.
    pub fn heading(&self, ui: &mut Ui, title: &str, remark: &str) -> (Rect, Rect) {
        let (line, rest) = self
            .room
            .split_top_bottom_at_y(self.room.top() + HEADING_HEIGHT);
        let line = line.with_max_y(line.bottom() - GAP);
        let end = panels::row(
            &mut panels::region(ui, "heading", line),
            line.height(),
            |ui| {
                lettering::label(ui, title, Size::Heading, theme::ACCENT);
                ui.add_space(GAP);
                ui.add(egui::Label::new(egui::RichText::new(remark).color(theme::MUTED)).truncate())
                    .rect
            },
        );
        (line.with_min_x(end.right() + 2.0 * GAP), rest)
    }

    /// Shows hull, money, what each landing starts with, and the ascension.
    pub fn show_ship(&self, ui: &mut Ui) {
        let (ship, terms) = (self.run.ship(), self.run.terms());
        panels::row(
            &mut panels::region(ui, "ship", self.bar),
            self.bar.height(),
            |ui| {
                ui.spacing_mut().item_spacing.x = GAP / 2.0;
                let meaning = "It lasts the whole run. Docks, shops and beaten bosses mend some.";
                let response = hull(ui, ship.hull, ship.full_hull);
                panels::explain_above(ui, &response, "Hull", meaning);

                let landing = "Each battle starts with this much.";
                for (icon, amount, title, meaning) in [
                    (
                        Icon::Money,
                        ship.money,
                        "Money",
                        "Battles pay it. Shops and some events take it.",
                    ),
                    (
                        Icon::Resource(Resource::Materials),
                        ship.materials,
                        "Materials",
                        landing,
                    ),
                    (Icon::Resource(Resource::Fuel), ship.fuel, "Fuel", landing),
                ] {
                    let response = chip(ui, icon, &amount.to_string());
                    panels::explain_above(ui, &response, title, meaning);
                }

                let title = format!("Ascension {}", terms.ascension);
                let changes =
                    Some(handicaps(&terms.handicap).join("\n")).filter(|all| !all.is_empty());
                let response = chip(ui, Icon::Boss, &title);
                panels::explain_above(
                    ui,
                    &response,
                    &title,
                    changes.as_deref().unwrap_or("Nothing is made harder."),
                );
            },
        );
    }

    /// Shows the hand, of which each card explains itself. A key looks at one after another.
    pub fn show_hand(&self, ui: &mut Ui, peek: &mut Option<usize>) {
        let (rules, cards) = (self.run.rules(), self.run.cards());
        let look = keys::key(ui, towers::LOOK);
        if keys::repeated(ui, look) {
            *peek = Some(peek.map_or(0, |nth| nth + 1)).filter(|nth| *nth < cards.len());
        } else if is_mouse_leading(ui)
            || ui.input(|input| input.keys_down.iter().any(|key| keymap::twin(*key) != look))
        {
            *peek = None;
        }

        if matches!(
            self.run.wares(),
            [
                Ware {
                    good: Good::Ship(_),
                    ..
                },
                ..
            ]
        ) {
            return;
        }
        let caption = self.paint_slots(ui);
        self.show_relics(ui, caption.right_center() + vec2(9.0 * GAP, 0.0));
        Cap::of(ui, look).paint(
            ui.painter(),
            caption.right_center() + vec2(GAP, -3.0),
            Align2::LEFT_CENTER,
            theme::MUTED,
        );
        for (nth, card) in cards.iter().enumerate() {
            let response = ui.interact(self.slot(nth), Id::unique(("held", nth)), Sense::hover());
            Paper::of_card(rules, card).paint_button(ui, &response, None, false);
            if peek.map_or(response.hovered(), |peek| peek == nth) {
                Exhibit::of_card(rules, card).show_above(ui, response.rect);
            }
        }
    }

    /// Shows the relics in a row from a point. Each explains itself.
    fn show_relics(&self, ui: &mut Ui, first: Pos2) {
        for (nth, key) in self.run.charter().relics.iter().enumerate() {
            let middle = first + Vec2::X * 2.1 * RELIC_RADIUS * nth as f32;
            let place = Rect::from_center_size(middle, Vec2::splat(2.0 * RELIC_RADIUS));
            cards::relic(ui.painter(), self.run.rules(), *key, middle, RELIC_RADIUS);
            if ui
                .interact(place, Id::unique(("relic", nth)), Sense::hover())
                .hovered()
            {
                Exhibit::of_good(self.run.rules(), &Good::Relic(*key)).show_above(ui, place);
            }
        }
    }

    /// Shows the hand to choose from, dimming what `suits` refuses. Gives the card that is to be chosen.
    pub fn pick_from_hand(
        &self,
        ui: &mut Ui,
        chosen: usize,
        suits: impl Fn(&Card) -> bool,
    ) -> usize {
        let cards = self.run.cards();
        let mut next = self.step(ui, chosen, cards.len(), [Key::ArrowLeft, Key::ArrowRight]);
        for ((nth, card), key) in cards.iter().enumerate().zip(keys::DIGITS) {
            let response = ui.interact(self.slot(nth), Id::unique(("held", nth)), Sense::CLICK);
            let (paper, key) = (
                Paper::of_card(self.run.rules(), card),
                self.is_playing.then_some(key),
            );
            paper.paint_button(ui, &response, key, nth == chosen);
            if !suits(card) && nth != chosen {
                ui.painter().rect_filled(response.rect, 0.0, UNFIT);
            }
            if self.is_playing && button::used(ui, &response, key.map(Into::into)) {
                next = nth;
            }
        }
        next
    }

    /// Moves a place among `count` things by two keys, round its ends.
    pub fn step(&self, ui: &Ui, place: usize, count: usize, keys: [Key; 2]) -> usize {
        match self.is_playing {
            true => keys::step_by(ui, place, count, keys),
            false => place,
        }
    }

    /// Shows a player some buttons beside the hand, and says which were used.
    pub fn buttons<const COUNT: usize>(
        &self,
        ui: &mut Ui,
        buttons: [Button; COUNT],
    ) -> [bool; COUNT] {
        if !self.is_playing {
            return [false; COUNT];
        }
        let room = self.foot.right() - self.slot(self.run.hand_limit()).left();
        let width = (room / COUNT as f32 - GAP)
            .min(WIDEST_BUTTON * 2.0 / COUNT.clamp(1, 2) as f32)
            .min(1.5 * WIDEST_BUTTON);
        let size = vec2(COUNT as f32 * (width + GAP) - GAP, CONTROL_HEIGHT);
        let place = Align2::RIGHT_BOTTOM.align_size_within_rect(size, self.foot);
        panels::row(
            &mut panels::region(ui, "buttons", place),
            CONTROL_HEIGHT,
            |ui| buttons.map(|button| button.width(width).show(ui)),
        )
    }

    /// Shows some keys and what they do, over the buttons.
    pub fn hint(&self, ui: &mut Ui, caps: &str, meaning: &str) {
        let place = self.foot.with_min_y(self.foot.top() + 2.0 * GAP);
        panels::row(&mut panels::region(ui, "hint", place), 3.0 * GAP, |ui| {
            panels::from_right(ui, |ui| {
                ui.spacing_mut().item_spacing.x = GAP / 2.0;
                ui.label(theme::note(meaning));
                (caps::words(ui, caps).iter().rev()).for_each(|cap| caps::cap(ui, cap));
            });
        });
    }

    fn slot(&self, nth: usize) -> Rect {
        let corner = self.foot.left_bottom() + vec2(nth as f32 * SLOT_WIDTH, 0.0);
        Align2::LEFT_BOTTOM.anchor_size(corner, paper::SIZE)
    }

    /// Draws the hand's empty places and its caption, whose room it gives.
    fn paint_slots(&self, ui: &Ui) -> Rect {
        let (held, limit) = (self.run.cards().len(), self.run.hand_limit());
        for nth in held..limit {
            panels::plate(ui.painter(), self.slot(nth), theme::WELL, theme::RAISED);
        }
        let caption = format!("Your hand: {held} of {limit}");
        lettering::paint(
            ui.painter(),
            self.foot.min + vec2(0.0, 2.0),
            Align2::LEFT_TOP,
            &caption,
            Size::Caption,
            theme::MUTED,
        )
    }
}

/// Whether the mouse has been used since a key last was. If not, what it rests on is not shown in
/// place of what the keys have chosen.
pub fn is_mouse_leading(ui: &Ui) -> bool {
    let id = Id::unique("mouse leads");
    let (has_moved, has_typed) = ui.input(|input| {
        let is_key = |event: &Event| matches!(event, Event::Key { .. });
        (
            input.pointer.delta() != Vec2::ZERO,
            input.events.iter().any(is_key),
        )
    });
    ui.data_mut(|data| {
        let leads = data.get_temp_mut_or(id, false);
        *leads = has_moved || (*leads && !has_typed);
        *leads
    })
}

/// Adds a plate with an icon, and gives the room of some `width` after that.
fn plate(ui: &mut Ui, icon: Icon, width: f32) -> (Response, Rect) {
    let lead = PADDING + icons::SIDE + GAP;
    let response =
        ui.allocate_response(vec2(lead + width + PADDING, CONTROL_HEIGHT), Sense::hover());
    let place = response.rect;
    panels::plate(ui.painter(), place, theme::PANEL, theme::EDGE);
    icons::paint(
        ui.painter(),
        icon,
        place.left_center() + vec2(PADDING + icons::SIDE / 2.0, 0.0),
    );
    (
        response,
        Rect::from_x_y_ranges(
            place.left() + lead..=place.right() - PADDING,
            place.y_range(),
        ),
    )
}

fn chip(ui: &mut Ui, icon: Icon, text: &str) -> Response {
    let text = Lettering::new(ui.ctx(), text, Size::Label);
    let (response, room) = plate(ui, icon, text.size().x);
    let ink = if icon == Icon::Money {
        palette::MONEY
    } else {
        theme::TEXT
    };
    text.paint(ui.painter(), room.center(), Align2::CENTER_CENTER, ink);
    response
}

fn hull(ui: &mut Ui, left: i32, full: i32) -> Response {
    let (response, room) = plate(ui, Icon::Hull, HULL_BAR.x);
    let (bar, left) = (Rect::from_center_size(room.center(), HULL_BAR), left.max(0));
    meters::trailing_bar(
        ui.painter(),
        Id::unique("ship's hull"),
        bar,
        left as f32 / full as f32,
        palette::HULL,
    );
    lettering::paint(
        ui.painter(),
        bar.center(),
        Align2::CENTER_CENTER,
        &format!("{left}/{full}"),
        Size::Label,
        theme::TEXT,
    );
    response
}
