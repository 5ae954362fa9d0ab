//! The list of saved games: continuing, watching and deleting them.

use std::time::Duration;

use egui::{Align2, Key, Label, Rect, RichText, ScrollArea, Sense, Ui, vec2};

use crate::files::FileError;
use crate::home::Home;
use crate::library::{self, Contents, Entry};
use crate::printable;
use crate::window::background::Background;
use crate::window::kit::button::{self, Button};
use crate::window::kit::lettering::{self, Size};
use crate::window::kit::theme::{self, CONTROL_HEIGHT, GAP, grouped};
use crate::window::kit::{keys, panels};
use crate::window::programme::{self, Listing};
use crate::window::shell::{Shell, sentence};

const ROW_HEIGHT: f32 = 48.0;
const AGE_WIDTH: f32 = 104.0;
const QUESTION_WIDTH: f32 = 460.0;

/// The saved games, newest first, and which is chosen.
pub(super) struct Saves {
    entries: Vec<Entry>,
    chosen: usize,
    listing: Background<Result<Vec<Entry>, FileError>>,
    asking_to_delete: bool,
}

impl Saves {
    /// Starts to read the saved games.
    pub fn new(home: &Home) -> Self {
        let home = home.clone();
        Self {
            entries: Vec::new(),
            chosen: 0,
            listing: Background::start(move || library::list(&home)),
            asking_to_delete: false,
        }
    }

    /// Whether there is nothing to list.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Whether nothing else on the title screen should be used: a game is loading, or a question
    /// is open.
    pub fn is_busy(&self) -> bool {
        self.asking_to_delete
    }

    /// Takes in what other threads have finished, and gives the screen of a game that has loaded.
    pub fn receive(&mut self, shell: &mut Shell) {
        match self.listing.take() {
            Some(Ok(entries)) => self.entries = entries,
            Some(Err(error)) => shell.refuse(error),
            None => {}
        }
    }

    /// Shows the list, if there is anything in it.
    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell, place: Rect) {
        if self.is_empty() {
            return;
        }
        let ui = &mut panels::panel(ui, "saves", place);
        panels::row(ui, 2.0 * GAP, |ui| {
            ["^", "_"].into_iter().for_each(|cap| keys::cap(ui, cap));
            panels::section(ui, "Saved games");
        });
        self.rows(ui, shell, ui.available_height() - CONTROL_HEIGHT - GAP);
        panels::row(ui, CONTROL_HEIGHT, |ui| self.buttons(ui, shell));
    }

    /// Asks whether to delete the chosen game, if the player has said to.
    pub fn confirm_deleting(&mut self, ui: &mut Ui, shell: &mut Shell) {
        if !self.asking_to_delete {
            return;
        }
        let title = printable::text(self.entries[self.chosen].title());
        let (keep, delete) = panels::dialog(ui, "Delete this game?", QUESTION_WIDTH, |ui| {
            ui.add(Label::new(RichText::new(title).size(theme::LARGE_TEXT)).truncate());
            ui.label(theme::note(
                "Its recording goes too, and cannot be brought back.",
            ));
            ui.add_space(GAP);
            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let keep = Button::new("Keep", Key::Escape)
                    .primary()
                    .width(width)
                    .show(ui);
                (keep, Button::new("Delete", Key::Y).width(width).show(ui))
            })
        });

        self.asking_to_delete = !keep && !delete;
        if delete {
            self.delete_chosen(shell);
        }
    }

    fn delete_chosen(&mut self, shell: &mut Shell) {
        match library::delete(&self.entries[self.chosen].path) {
            Ok(()) => drop(self.entries.remove(self.chosen)),
            Err(error) => shell.refuse(error.problem),
        }
        self.chosen = self.chosen.min(self.entries.len().saturating_sub(1));
    }

    fn rows(&mut self, ui: &mut Ui, shell: &mut Shell, height: f32) {
        let before = self.chosen;
        self.chosen = keys::step_through(ui, before, self.entries.len());
        let stepped = self.chosen != before;

        ScrollArea::vertical()
            .max_height(height)
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = GAP / 2.0;
                for index in 0..self.entries.len() {
                    let response =
                        ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
                    if stepped && index == self.chosen {
                        response.scroll_to_me(None);
                    }
                    if ui.is_rect_visible(response.rect) {
                        button::paint_choice(ui, &response, index == self.chosen);
                        describe(ui, response.rect, &self.entries[index]);
                    }
                    if button::used(ui, &response, None) {
                        self.chosen = index;
                    }
                    if response.double_clicked() {
                        self.resume(shell);
                    }
                }
            });
    }

    fn buttons(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let playable = listing(&self.entries[self.chosen]).is_some();
        if Button::new("Continue", Key::C)
            .primary()
            .enabled(playable)
            .show(ui)
        {
            self.resume(shell);
        }
        if Button::new("Watch", Key::W).enabled(playable).show(ui) {
            programme::open_file(shell, self.entries[self.chosen].path.clone());
        }
        self.asking_to_delete |=
            panels::from_right(ui, |ui| Button::new("Delete", Key::D).show(ui));
    }

    fn resume(&self, shell: &mut Shell) {
        let entry = &self.entries[self.chosen];
        if let Some(listing) = listing(entry) {
            listing.resume(shell, entry.path.clone());
        }
    }
}

fn listing(entry: &Entry) -> Option<&'static Listing> {
    Listing::find(&entry.contents.as_ref().ok()?.header).ok()
}

fn describe(ui: &mut Ui, place: Rect, entry: &Entry) {
    let (picture, text) = place.split_left_right_at_x(place.left() + ROW_HEIGHT);
    let detail = match (&entry.contents, listing(entry)) {
        (Ok(contents), Some(listing)) => Ok(summary(contents, listing)),
        (Ok(contents), None) => Err(format!(
            "this version has no game called {:?}",
            contents.header.game
        )),
        (Err(problem), _) => Err(problem.to_string()),
    };
    match listing(entry) {
        Some(listing) => (listing.billing.emblem)(ui.painter(), picture.center()),
        None => drop(lettering::paint(
            ui.painter(),
            picture.center(),
            Align2::CENTER_CENTER,
            "!",
            Size::Heading,
            theme::BAD,
        )),
    }

    let text = text
        .shrink2(vec2(0.0, GAP * 0.75))
        .with_max_x(text.right() - GAP);
    let font = egui::FontId::proportional(theme::SMALL_TEXT);
    let age = age(entry.modified.elapsed().unwrap_or_default());
    ui.painter()
        .text(text.right_top(), Align2::RIGHT_TOP, age, font, theme::MUTED);

    let (title, line) = text.split_top_bottom_at_fraction(0.55);
    let title = title.with_max_x(title.right() - AGE_WIDTH);
    let detail = detail.map_or_else(
        |fault| theme::note(sentence(&fault)).color(theme::BAD),
        theme::note,
    );
    panels::region(ui, "title", title).add(Label::new(printable::text(entry.title())).truncate());
    panels::region(ui, "detail", line).add(Label::new(detail).truncate());
}

fn summary(Contents { header, ticks, .. }: &Contents, listing: &Listing) -> String {
    let mut parts = vec![
        listing.billing.title.to_owned(),
        format!("{} ticks", grouped(ticks.0)),
    ];
    parts.extend(
        header
            .options
            .iter()
            .map(|(name, value)| format!("{value} {name}")),
    );
    parts.extend((!header.name.is_empty()).then(|| format!("seed {}", header.seed)));
    printable::text(parts.join("  ·  "))
}

fn age(elapsed: Duration) -> String {
    const UNITS: [(&str, u64); 3] = [("day", 86_400), ("hour", 3600), ("minute", 60)];
    let mut counts = UNITS
        .into_iter()
        .map(|(unit, seconds)| (unit, elapsed.as_secs() / seconds));
    match counts.find(|(_, count)| *count > 0) {
        None => "just now".to_owned(),
        Some((unit, 1)) => format!("1 {unit} ago"),
        Some((unit, count)) => format!("{count} {unit}s ago"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_age_is_given_in_its_largest_unit() {
        let ages = [59, 60, 7300, 86_400 * 9].map(Duration::from_secs).map(age);
        assert_eq!(
            ages,
            ["just now", "1 minute ago", "2 hours ago", "9 days ago"]
        );
    }
}
