//! A dialog that asks for one line of text.

use egui::{Key, Ui};

use crate::button::Button;
use crate::field::Field;
use crate::panels;
use crate::theme::{self, CONTROL_HEIGHT, GAP};

const WIDTH: f32 = 560.0;

/// A question, and what has been typed in answer.
pub struct Prompt {
    title: &'static str,
    detail: String,
    hint: &'static str,
    /// What the button that accepts the answer says.
    action: &'static str,
    most_bytes: usize,
    text: String,
    is_new: bool,
}

impl Prompt {
    /// A question whose answer takes up to `most_bytes`. The `hint` stands in an empty field.
    pub fn new(title: &'static str, detail: String, hint: &'static str, most_bytes: usize) -> Self {
        Self {
            title,
            detail,
            hint,
            action: "Save",
            most_bytes,
            text: String::new(),
            is_new: true,
        }
    }

    /// Names the button that accepts the answer.
    pub fn to(self, action: &'static str) -> Self {
        Self { action, ..self }
    }

    /// Starts with an answer, which typing replaces.
    pub fn suggesting(self, text: &str) -> Self {
        Self {
            text: text.into(),
            ..self
        }
    }

    /// Shows a prompt if it is open, and gives its answer when that is accepted. Answering or
    /// cancelling closes it.
    pub fn ask(prompt: &mut Option<Self>, ui: &mut Ui) -> Option<String> {
        let is_shown = ui.is_enabled();
        let [cancelled, accepted] = prompt.as_mut().filter(|_| is_shown)?.show(ui);
        let closed = prompt.take_if(|_| cancelled || accepted)?;
        ui.memory_mut(egui::Memory::stop_text_input);
        accepted.then(|| closed.text.trim().to_owned())
    }

    fn show(&mut self, ui: &mut Ui) -> [bool; 2] {
        // Escape has taken the focus away, and must be heard before the field takes it back.
        let escaped = super::keys::cancels_typing(ui);
        panels::dialog(ui, self.title, WIDTH, |ui| {
            ui.label(theme::note(&self.detail));
            let is_new = std::mem::take(&mut self.is_new);
            Field::show_alone(ui, self.hint, &mut self.text, is_new);
            self.text
                .truncate(self.text.floor_char_boundary(self.most_bytes));
            ui.add_space(GAP);

            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let cancel = Button::new("Cancel", Key::Escape).width(width);
                let save = Button::new(self.action, Key::Enter).primary().width(width);
                [cancel.show(ui) || escaped, save.show(ui)]
            })
        })
    }
}
