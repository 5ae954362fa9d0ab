//! An event or a dock: its picture and words, its choices, and what came of the one that was made.

use egui::{Align2, Color32, Id, Key, Mesh, Rect, Response, RichText, Sense, Ui, Vec2, vec2};
use sameseed_core::defense::rules::{Boon, Choice, Encounter};
use sameseed_core::defense::{Command, Decision};
use sameseed_core::{Game, Side, rules};
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::sentence;
use sameseed_ui::sketch::Sketch;
use sameseed_ui::theme::{self, GAP, PADDING};
use sameseed_ui::{keys, panels};

use super::Deck;
use crate::description::{Description, boons, outcomes};
use crate::scene::cards::{Emblem, Exhibit};
use crate::scene::hud::paper::Paper;
use crate::scene::hud::prose;
use crate::scene::models;
use crate::shortcuts;

const LARGEST: Vec2 = vec2(1040.0, 420.0);
const PICTURE_SHARE: f32 = 0.34;
const HALO: Color32 = Color32::from_rgba_premultiplied(60, 50, 100, 0);
const TALLEST_CHOICE: f32 = 84.0;
/// The words of a choice begin this far in, after its key.
const INDENT: f32 = 42.0;

/// Shows an event with one of its choices `chosen`, and gives what is decided.
pub fn show(ui: &mut Ui, deck: &Deck, key: rules::Key, chosen: &mut usize) -> Option<Command> {
    let event = &deck.run.rules().events[&key];
    let (count, room) = (event.choices.len(), scene(ui, deck, key, event));
    if *chosen < count {
        *chosen = deck.step(ui, *chosen, count, [Key::ArrowUp, Key::ArrowDown]);
    }

    let height = ((room.height() + GAP) / count as f32 - GAP).min(TALLEST_CHOICE);
    let mut place = room.with_max_y(room.top() + height);
    for ((nth, choice), key) in event.choices.iter().enumerate().zip(keys::DIGITS) {
        let response = ui.interact(place, Id::unique(("choice", nth)), Sense::CLICK);
        button::paint_choice(ui, &response, nth == *chosen);
        describe(ui, deck, &response, choice, nth);
        if deck.is_playing {
            let at = place.left_center() + vec2(PADDING, 0.0);
            Cap::of(ui, key).paint(ui.painter(), at, Align2::LEFT_CENTER, theme::TEXT);
            if button::used(ui, &response, Some(key.into())) {
                *chosen = nth;
            }
        }
        place = place.translate(vec2(0.0, height + GAP));
    }

    let buttons = [
        Button::new("Fly on", shortcuts::PASS),
        Button::new("Do it", Key::Enter).primary(),
    ];
    match deck.buttons(ui, buttons) {
        [true, _] => Some(Command::Pass),
        [_, is_decided] => is_decided.then_some(Command::Choose(*chosen as u8)),
    }
}

fn describe(ui: &mut Ui, deck: &Deck, response: &Response, choice: &Choice, nth: usize) {
    let (run, rules) = (deck.run, deck.run.rules());
    let refusal = run.check(Side::FIRST, &Command::Choose(nth as u8)).err();
    let inside = response
        .rect
        .shrink(GAP)
        .with_min_x(response.rect.left() + INDENT);
    let words = &mut panels::region(ui, &format!("choice {nth}"), inside);
    words.spacing_mut().item_spacing.y = GAP / 4.0;

    panels::row(words, 3.0 * GAP, |ui| {
        let ink = if refusal.is_some() {
            theme::FAINT
        } else {
            theme::ACCENT
        };
        ui.label(
            RichText::new(&choice.label)
                .size(theme::LARGE_TEXT)
                .color(ink),
        );
        if let Some(refusal) = &refusal {
            panels::from_right(ui, |ui| {
                ui.label(theme::note(sentence(&refusal.to_string())).color(theme::BAD))
            });
        }
    });
    for outcome in outcomes(rules, &run.terms().handicap, choice) {
        prose::sentence(words, &outcome);
    }

    let named = choice.gives.iter().find_map(|boon| match boon {
        Boon::Blueprint(key) => Some(*key),
        _ => None,
    });
    if let Some(key) = named.filter(|_| response.hovered()) {
        let description = Description::of_blueprint(rules, &rules.blueprints[&key]);
        let emblem = Emblem::Paper(Paper::new(rules, key));
        let beside = response.rect.left_bottom() - vec2(theme::CARD_WIDTH / 2.0 + GAP, 0.0);
        Exhibit {
            emblem,
            description,
        }
        .show_above(ui, Rect::from_pos(beside));
    }
}

/// Shows what came of a decision, and says whether that has been read.
pub fn result(ui: &mut Ui, deck: &Deck, decision: Decision) -> bool {
    let (run, event) = (deck.run, &deck.run.rules().events[&decision.event]);
    let choice = &event.choices[usize::from(decision.choice)];
    let (text, gives, edge) = match choice.risk.as_ref().filter(|_| decision.went_wrong) {
        Some(risk) => (&risk.result, &risk.gives, theme::BAD),
        None => (&choice.result, &choice.gives, theme::GOOD),
    };

    let room = scene(ui, deck, decision.event, event);
    let float = panels::Float {
        edge,
        padding: 2.0 * GAP,
        ..panels::Float::new(room.min, Align2::LEFT_TOP, room.width())
    };
    float.show(ui, "result", |ui| {
        let verdict = if decision.went_wrong {
            ": it went wrong"
        } else {
            ""
        };
        ui.label(RichText::new(format!("{}{verdict}", choice.label)).color(edge));
        ui.label(RichText::new(text).size(theme::LARGE_TEXT));
        prose::sentence(ui, &boons(run.rules(), &run.terms().handicap, gives));
    });
    let [is_read] = deck.buttons(ui, [Button::new("Go on", Key::Enter).primary()]);
    is_read
}

/// Shows an event's picture, name and words, and gives the room under them.
fn scene(ui: &mut Ui, deck: &Deck, key: rules::Key, event: &Encounter) -> Rect {
    let page = Rect::from_center_size(deck.room.center(), LARGEST.min(deck.room.size()));
    let (picture, words) = page.split_left_right_at_fraction(PICTURE_SHARE);
    let (mut halo, side) = (Mesh::default(), picture.size().min_elem());
    halo.glow(picture.center(), side * 0.6, HALO);
    ui.painter().add(halo);
    let middle = picture.center() + vec2(0.0, GAP * 0.75 * deck.seconds.sin());
    models::portrait(
        ui.painter(),
        models::of_event(key),
        Rect::from_center_size(middle, Vec2::splat(side * 0.72)),
    );

    let ui = &mut panels::region(ui, "event", words);
    ui.add_space(GAP);
    lettering::label(ui, &event.name, Size::Heading, theme::ACCENT);
    ui.add_space(GAP / 2.0);
    ui.label(RichText::new(&event.text).size(theme::LARGE_TEXT));
    words.with_min_y(ui.min_rect().bottom() + 2.0 * GAP)
}
