//! One mode of each of a game's choices, of those that go together.

use egui::{Align2, Sense, Ui, vec2};
use sameseed_kernel::Seed;
use sameseed_kernel::replay::Header;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::{self, Lettering, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{button, caps, keys, panels};

use crate::info::{Choice, Mode};
use crate::registry::GameEntry;

/// A choice, and its mode.
pub struct Row {
    choice: &'static Choice,
    /// The place of the mode that is picked.
    pub pick: usize,
    /// Whether each mode can be.
    open: Vec<bool>,
}

/// A row for each choice that there is to make.
pub struct Picks {
    game: &'static GameEntry,
    /// A game with only the options that were settled beforehand.
    start: Header,
    rows: Vec<Row>,
}

impl Picks {
    /// The usual mode of each choice that some `settled` options leave open.
    pub fn new(game: &'static GameEntry, settled: &[(&str, &str)]) -> Self {
        let mut start = game.tools.header(Seed::from(1));
        game.choose(&mut start, settled);
        let rows = game.info.choices.iter().map(Row::new).collect();

        let mut picks = Self { game, start, rows };
        picks.reconcile();
        let has_choice = |row: &Row| row.open.iter().filter(|is_open| **is_open).count() > 1;
        picks
            .rows
            .retain(|row| settled.is_empty() || has_choice(row));
        picks
    }

    /// How many rows there are.
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Each choice that means something beside those above it, with its mode.
    pub fn picked(&self) -> impl Iterator<Item = (&'static Choice, &'static Mode)> {
        let rows = self.rows.iter().filter(|row| !row.is_moot());
        rows.map(|row| (row.choice, &row.choice.modes[row.pick]))
    }

    /// Shows each row, under a key that picks its next mode.
    pub fn show(&mut self, ui: &mut Ui, keys: impl IntoIterator<Item: Into<Shortcut>>) {
        let mut has_changed = false;
        for (row, key) in self.rows.iter_mut().zip(keys) {
            has_changed |= row.show(ui, key.into());
        }
        if has_changed {
            self.reconcile();
        }
    }

    /// A mode is open if the game takes it with the modes above it, and it undoes none of them.
    fn reconcile(&mut self) {
        let mut header = self.start.clone();
        for row in &mut self.rows {
            let fits = |mode: &Mode| {
                let is_set = |name| header.options.iter().any(|(other, _)| other == name);
                let mut with_it = header.clone();
                self.game.choose(&mut with_it, mode.options);
                !mode.options.iter().any(|(name, _)| is_set(*name))
                    && self.game.tools.worlds(&with_it).is_ok()
            };
            row.open = row.choice.modes.iter().map(fits).collect();
            row.pick *= usize::from(row.open[row.pick]);
            self.game
                .choose(&mut header, row.choice.modes[row.pick].options);
        }
    }
}

impl Row {
    /// With every mode open, and the first picked.
    pub fn new(choice: &'static Choice) -> Self {
        let open = vec![true; choice.modes.len()];
        Self {
            choice,
            pick: 0,
            open,
        }
    }

    fn is_moot(&self) -> bool {
        self.open.len() > 1 && !self.open[1..].contains(&true)
    }

    /// Says whether the pick has changed. The `key` picks the next open mode.
    pub fn show(&mut self, ui: &mut Ui, key: Shortcut) -> bool {
        let (Choice { title, modes }, before) = (self.choice, self.pick);
        panels::row(ui, 2.0 * GAP, |ui| {
            caps::cap(ui, caps::name(ui, key));
            panels::section(ui, title);
        });
        if keys::pressed(ui, key) {
            let later = (before + 1..modes.len()).find(|index| self.open[*index]);
            self.pick = later.unwrap_or(0);
        }

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            let spare = |size| {
                let labels: f32 = modes.iter().map(|mode| label_width(ui, mode, size)).sum();
                panels::share(ui, modes.len()) - labels / modes.len() as f32
            };
            let size = if spare(Size::Label) < GAP {
                Size::Caption
            } else {
                Size::Label
            };
            let spare = spare(size);
            for (index, mode) in modes.iter().enumerate() {
                let (label, width) = ((mode.label, size), label_width(ui, mode, size) + spare);
                if self.is_moot() || !self.open[index] {
                    closed(ui, label, width);
                } else if button::sized_choice(ui, label, width, self.pick == index) {
                    self.pick = index;
                }
            }
        });
        ui.label(match self.is_moot() {
            true => theme::note("What is picked above settles this.").color(theme::FAINT),
            false => theme::note(modes[self.pick].meaning),
        });
        self.pick != before
    }
}

/// Shows a choice that cannot be picked, and gives its place.
pub fn closed(ui: &mut Ui, (label, size): (&str, Size), width: f32) -> egui::Response {
    let response = ui.allocate_response(vec2(width, CONTROL_HEIGHT), Sense::hover());
    let (middle, anchor) = (response.rect.center(), Align2::CENTER_CENTER);
    lettering::paint(ui.painter(), middle, anchor, label, size, theme::EDGE);
    response
}

fn label_width(ui: &Ui, mode: &Mode, size: Size) -> f32 {
    Lettering::new(ui.ctx(), mode.label, size).size().x
}
