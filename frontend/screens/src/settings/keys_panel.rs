//! The dialog in which keys are changed: choose an action, and press its new key.

use egui::{Align2, Color32, FontId, Id, Key, Rect, RichText, Sense, Ui, vec2};
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::{self, Cap};
use sameseed_ui::keymap::{self, Action, Bindings, Catalogue, Page};
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{keys, panels};

const WIDTH: f32 = 920.0;
const PAGES_WIDTH: f32 = 170.0;
const ROW_HEIGHT: f32 = 26.0;
/// A page has two columns of this many, or more columns if it needs them.
const ROWS: usize = 17;
const ASKING: &str = "Press a key";

/// The place in the lists, and what is being asked of the player.
pub struct KeysPanel {
    pages: Vec<Page>,
    page: usize,
    row: usize,
    question: Option<Question>,
    /// What came of the last change.
    outcome: Option<(String, Color32)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    NewKey,
    ResetAll,
}

impl KeysPanel {
    /// Opens at the page with a title, if there is one.
    pub fn new(catalogue: &Catalogue, title: &str) -> Self {
        let pages = catalogue.pages().to_vec();
        Self {
            page: pages
                .iter()
                .position(|page| page.title == title)
                .unwrap_or(0),
            pages,
            row: 0,
            question: None,
            outcome: None,
        }
    }

    /// Whether the next key is for it alone.
    pub fn is_listening(&self) -> bool {
        self.question == Some(Question::NewKey)
    }

    /// Shows the dialog, and says whether it was closed.
    pub fn show(&mut self, ui: &mut Ui, bindings: &mut Bindings) -> bool {
        match self.question {
            Some(Question::NewKey) => self.listen(ui, bindings),
            Some(Question::ResetAll) => {}
            None => self.steer(ui),
        }
        panels::dialog(ui, "Keys", WIDTH, |ui| {
            let size = vec2(ui.available_width(), ROWS as f32 * ROW_HEIGHT);
            let (_, place) = ui.allocate_space(size);
            let (pages, list) = place.split_left_right_at_x(place.left() + PAGES_WIDTH);
            self.pages(&mut panels::region(ui, "pages", pages));
            self.list(ui, list.with_min_x(list.left() + 2.0 * GAP), bindings);

            panels::row(ui, 2.5 * GAP, |ui| ui.label(self.remark()));
            panels::row(ui, CONTROL_HEIGHT, |ui| self.footer(ui, bindings))
        })
    }

    fn chosen(&self) -> Option<&'static Action> {
        self.pages[self.page].actions().nth(self.row)
    }

    fn steer(&mut self, ui: &Ui) {
        if keys::repeated(ui, keymap::settings::NEXT_PAGE) {
            let is_back = ui.input(|input| input.modifiers.shift);
            self.turn_to(self.page + if is_back { self.pages.len() - 1 } else { 1 });
        }
        let count = self.pages[self.page].actions().count();
        self.row = keys::step_through(ui, self.row, count);
        if keys::pressed(ui, Key::ArrowRight) && self.row / ROWS < (count - 1) / ROWS {
            self.row = (self.row + ROWS).min(count - 1);
        }
        if keys::pressed(ui, Key::ArrowLeft) && self.row >= ROWS {
            self.row -= ROWS;
        }
    }

    fn turn_to(&mut self, page: usize) {
        (self.page, self.row) = (page % self.pages.len(), 0);
        (self.question, self.outcome) = (None, None);
    }

    fn listen(&mut self, ui: &Ui, bindings: &mut Bindings) {
        match keys::take_any(ui).zip(self.chosen()) {
            Some((Key::Escape, _)) => self.question = None,
            Some((key, action)) => self.bind(bindings, action, key),
            None => {}
        }
    }

    fn bind(&mut self, bindings: &mut Bindings, action: &Action, key: Key) {
        self.question = None;
        self.outcome = Some(match bindings.bind(action, key) {
            Ok(swapped) => (report(bindings, action, &swapped), theme::GOOD),
            Err(refusal) => (sentence(&refusal.to_string()), theme::BAD),
        });
    }

    fn pages(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = GAP / 4.0;
        for index in 0..self.pages.len() {
            if button::choice(ui, self.pages[index].title, PAGES_WIDTH, index == self.page) {
                self.turn_to(index);
            }
        }
        panels::row(ui, 3.0 * GAP, |ui| {
            caps::hint(ui, "{settings.next_page}", "next page")
        });
        panels::row(ui, 3.0 * GAP, |ui| caps::hint(ui, "< > ^ _", "choose"));
    }

    fn list(&mut self, ui: &Ui, place: Rect, bindings: &Bindings) {
        let columns = self.pages[self.page]
            .actions()
            .count()
            .div_ceil(ROWS)
            .max(2) as f32;
        let size = vec2(
            (place.width() + GAP) / columns - GAP,
            ROW_HEIGHT - GAP / 4.0,
        );
        for (index, action) in self.pages[self.page].actions().enumerate() {
            let (column, row) = ((index / ROWS) as f32, (index % ROWS) as f32);
            let corner = place.min + vec2(column * (size.x + GAP), row * ROW_HEIGHT);
            let place = Rect::from_min_size(corner, size);
            let response = ui.interact(place, Id::unique(("action", index)), Sense::CLICK);

            button::paint_choice(ui, &response, index == self.row);
            let is_asked = index == self.row && self.is_listening();
            let key = (!is_asked).then(|| bindings.key_of(action));
            paint_action(ui, place.shrink2(vec2(GAP, 0.0)), action, key);
            if button::used(ui, &response, None) {
                self.row = index;
                self.ask(Question::NewKey);
            }
        }
    }

    fn ask(&mut self, question: Question) {
        (self.question, self.outcome) = (Some(question), None);
    }

    fn remark(&self) -> RichText {
        let (text, color) = match (self.question, &self.outcome) {
            (Some(Question::NewKey), _) => {
                let meaning = self.chosen().map_or("", |action| action.meaning);
                (format!("{ASKING} for \"{meaning}\"."), theme::ACCENT)
            }
            (Some(Question::ResetAll), _) => {
                let question = "Give every action, on every page, its default key?";
                (question.into(), theme::ACCENT)
            }
            (None, Some(outcome)) => outcome.clone(),
            (None, None) => (self.pages[self.page].note.into(), theme::MUTED),
        };
        RichText::new(text).color(color)
    }

    /// Shows the buttons, and says whether the dialog was closed.
    fn footer(&mut self, ui: &mut Ui, bindings: &mut Bindings) -> bool {
        let Some(question) = self.question else {
            self.offer_changes(ui, bindings);
            return panels::from_right(ui, |ui| Button::new("Back", Key::Escape).show(ui));
        };
        if question == Question::ResetAll && Button::new("Reset all", Key::Enter).primary().show(ui)
        {
            bindings.reset();
            self.question = None;
            self.outcome = Some(("Every action has its default key.".into(), theme::GOOD));
        }
        if panels::from_right(ui, |ui| Button::new("Cancel", Key::Escape).show(ui)) {
            self.question = None;
        }
        false
    }

    fn offer_changes(&mut self, ui: &mut Ui, bindings: &mut Bindings) {
        if Button::new("Change", Key::Enter).primary().show(ui) {
            self.ask(Question::NewKey);
        }
        let changed = (self.chosen()).filter(|action| bindings.key_of(action) != action.usual_key);
        let reset = Button::new("Reset", keymap::settings::RESET).enabled(changed.is_some());
        if let (true, Some(action)) = (reset.show(ui), changed) {
            self.bind(bindings, action, action.usual_key);
        }
        if Button::new("Reset all", keymap::settings::RESET_ALL).show(ui) {
            self.ask(Question::ResetAll);
        }
    }
}

/// Draws an action with its key, or with a call for one. A key that has been changed is lit.
fn paint_action(ui: &Ui, place: Rect, action: &Action, key: Option<Key>) {
    let ink = match key == Some(action.usual_key) {
        true => theme::TEXT,
        false => theme::ACCENT,
    };
    let cap = Cap::new(ui, key.map_or(ASKING, keymap::label));
    let cap = cap.paint(
        ui.painter(),
        place.right_center(),
        Align2::RIGHT_CENTER,
        ink,
    );

    let (room, anchor) = (place.with_max_x(cap.left() - GAP), Align2::LEFT_CENTER);
    let font = FontId::proportional(theme::BODY_TEXT);
    panels::line(
        ui.painter(),
        room,
        anchor,
        action.meaning,
        font,
        theme::TEXT,
    );
}

/// Says what an action's key now is, and what became of any that had it.
fn report(bindings: &Bindings, action: &Action, swapped: &[&Action]) -> String {
    let state = |action: &Action| {
        let key = keymap::label(bindings.key_of(action));
        format!("\"{}\" is now on {key}", action.meaning)
    };
    let page = |action: &Action| bindings.catalogue().page_of(action);
    match swapped {
        [] => format!("{}.", state(action)),
        [other] if page(other) == page(action) => {
            format!("Swapped: {}, and {}.", state(action), state(other))
        }
        [other] => format!("Swapped: {}, on the {} page.", state(other), page(other)),
        _ => {
            let pages: Vec<_> = swapped.iter().map(|other| page(other)).collect();
            format!(
                "Swapped with the actions that had it in {}.",
                pages.join(", ")
            )
        }
    }
}
