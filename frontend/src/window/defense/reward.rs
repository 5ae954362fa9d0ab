//! The choice of a blueprint after a victory, and of one to give up for it.

use egui::{Id, Key, Rect, Response, Sense, Ui, vec2};
use sameseed_core::defense::{Command, Defense, Refusal, Rules};
use sameseed_core::{Game, Side, rules};

use super::hud::paper::{self, Paper};
use super::hud::prose;
use super::view::Request;
use crate::games::defense::description::Description;
use crate::window::kit::button::{self, Button};
use crate::window::kit::theme::{CONTROL_HEIGHT, GAP, PADDING};
use crate::window::kit::{keys, panels};

const WIDTH: f32 = 940.0;
const CARD_HEIGHT: f32 = 304.0;
const CARD_PAPER: egui::Vec2 = vec2(76.0, 88.0);

/// What has been chosen so far.
#[derive(Default)]
pub struct Reward {
    /// A place in the offer.
    chosen: usize,
    /// A place in the hand, once the choice is made and the hand turns out to be full.
    giving_up: Option<usize>,
}

impl Reward {
    /// Shows the dialog, and gives what is asked for in it.
    pub fn show(&mut self, ui: &mut Ui, run: &Defense) -> Option<Request> {
        let title = format!("Battle {} of {} won", run.battles_won(), run.last_level().0);
        let offer: Vec<_> = run.offer().map(|(key, _)| key).collect();
        let hand: Vec<_> = run.hand().map(|(key, _)| key).collect();

        panels::dialog(ui, &title, WIDTH, |ui| {
            match (offer.get(self.chosen), self.giving_up) {
                (Some(&new), Some(old)) => self.exchange(ui, run.rules(), new, &hand, old),
                _ => self.choose(ui, run, &offer, &hand),
            }
        })
    }

    fn choose(
        &mut self,
        ui: &mut Ui,
        run: &Defense,
        offer: &[rules::Key],
        hand: &[rules::Key],
    ) -> Option<Request> {
        self.chosen = step(ui, self.chosen, offer.len());
        let cards = row_of_cards(ui, offer.len());
        for (nth, (blueprint, response)) in offer.iter().zip(cards).enumerate() {
            let key = paper::KEYS[nth];
            card(
                ui,
                &response,
                run.rules(),
                *blueprint,
                Some(key),
                self.chosen == nth,
            );
            if button::used(ui, &response, Some(key)) {
                self.chosen = nth;
            }
        }
        panels::section(
            ui,
            &format!("You hold {} of {}", hand.len(), run.rules().run.hand.get()),
        );
        row_of_papers(ui, run.rules(), hand, None);

        let pick = offer.get(self.chosen).map(|&blueprint| Command::Pick {
            blueprint,
            giving_up: None,
        });
        let take = Button::new("Take it", Key::Enter)
            .primary()
            .enabled(pick.is_some());
        match buttons(
            ui,
            [
                Button::new("Menu", Key::Escape),
                Button::new("Take none", Key::P),
                take,
            ],
        ) {
            [true, ..] => Some(Request::Menu),
            [_, true, _] => Some(Request::Command(Command::Pass)),
            [.., true] if run.check(Side::FIRST, &pick?) == Err(Refusal::HandFull) => {
                self.giving_up = Some(0);
                None
            }
            [.., is_taken] => pick.filter(|_| is_taken).map(Request::Command),
        }
    }

    fn exchange(
        &mut self,
        ui: &mut Ui,
        rules: &Rules,
        new: rules::Key,
        hand: &[rules::Key],
        old: usize,
    ) -> Option<Request> {
        let old = step(ui, old, hand.len());
        for (blueprint, response) in [new, hand[old]].into_iter().zip(row_of_cards(ui, 2)) {
            card(ui, &response, rules, blueprint, None, blueprint == new);
        }
        panels::section(ui, "Your hand is full: give one up");
        let clicked = row_of_papers(ui, rules, hand, Some(old));

        let swap = Button::new("Exchange", Key::Enter).primary();
        let [is_back, is_agreed] = buttons(ui, [Button::new("Back", Key::Escape), swap]);
        self.giving_up = (!is_back).then_some(clicked.unwrap_or(old));
        is_agreed.then_some(Request::Command(Command::Pick {
            blueprint: new,
            giving_up: Some(hand[old]),
        }))
    }
}

/// Moves a place in a row of `count` things by the left and right keys, round its ends.
fn step(ui: &Ui, place: usize, count: usize) -> usize {
    let [left, right] =
        [Key::ArrowLeft, Key::ArrowRight].map(|key| usize::from(keys::repeated(ui, key)));
    (place + count + right).saturating_sub(left) % count.max(1)
}

fn row_of_cards(ui: &mut Ui, count: usize) -> Vec<Response> {
    let size = vec2(panels::share(ui, count), CARD_HEIGHT);
    panels::row(ui, CARD_HEIGHT, |ui| {
        (0..count)
            .map(|_| ui.allocate_response(size, Sense::CLICK))
            .collect()
    })
}

/// Draws a blueprint with its whole description.
pub fn card(
    ui: &mut Ui,
    response: &Response,
    rules: &Rules,
    blueprint: rules::Key,
    key: Option<Key>,
    is_chosen: bool,
) {
    let description = Description::of_blueprint(rules, &rules.blueprints[&blueprint]);
    button::paint_choice(ui, response, is_chosen);

    let ui = &mut panels::region(ui, blueprint.as_str(), response.rect.shrink(PADDING));
    ui.horizontal_top(|ui| {
        let (_, place) = ui.allocate_space(CARD_PAPER);
        Paper::new(rules, blueprint).paint(ui.painter(), place);
        ui.vertical(|ui| {
            prose::heading(ui, &description);
            ui.add_space(GAP);
            key.into_iter()
                .for_each(|key| keys::cap(ui, keys::name(key)));
        });
    });
    prose::body(ui, &description, ui.available_height());
}

/// Shows the hand. With one `selected`, another can be, and is given; without, each explains itself.
fn row_of_papers(
    ui: &mut Ui,
    rules: &Rules,
    hand: &[rules::Key],
    selected: Option<usize>,
) -> Option<usize> {
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), paper::SIZE.y + GAP));
    let mut clicked = None;
    for (nth, (blueprint, key)) in hand.iter().zip(paper::KEYS).enumerate() {
        let place = Rect::from_min_size(
            row.min + vec2(nth as f32 * (paper::SIZE.x + GAP), GAP),
            paper::SIZE,
        );
        let response = ui.interact(place, Id::unique(("held", nth)), Sense::CLICK);
        let key = selected.map(|_| key);
        Paper::new(rules, *blueprint).paint_button(ui, &response, key, selected == Some(nth));

        if selected.is_some() {
            clicked = clicked.or(button::used(ui, &response, key).then_some(nth));
        } else if response.hovered() {
            let description = Description::of_blueprint(rules, &rules.blueprints[blueprint]);
            panels::card(ui, place, |ui| {
                prose::heading(ui, &description);
                prose::body(ui, &description, CARD_HEIGHT);
            });
        }
    }
    clicked
}

/// Shows buttons that share a row, and says which were used.
fn buttons<const COUNT: usize>(ui: &mut Ui, buttons: [Button; COUNT]) -> [bool; COUNT] {
    let width = panels::share(ui, COUNT);
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        buttons.map(|button| button.width(width).show(ui))
    })
}
