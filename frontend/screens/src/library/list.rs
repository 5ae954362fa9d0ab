//! The saved games as a list to choose from, which the title screen and the library share.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Rect, ScrollArea, Sense, Ui, vec2};
use sameseed_kernel::{Hash, Outcome};
use sameseed_session::jobs::Job;
use sameseed_session::library::{self, Contents, Entry};
use sameseed_session::storage::{Storage, StorageError, names};
use sameseed_ui::theme::GAP;
use sameseed_ui::{button, keys};

use super::query::{Line, Query};
use super::row;
use super::verdicts::Remembered;
use crate::host::Environment;
use crate::launch;
use crate::registry::{GameEntry, Registry};
use crate::shell::Shell;

const ROW_GAP: f32 = GAP / 2.0;
const INDENT: f32 = 3.0 * GAP;

type Listing = Result<(Vec<Entry>, Remembered), StorageError>;

/// The saved games, and which is chosen.
pub struct SaveList {
    environment: Environment,
    /// The newest first.
    entries: Vec<Entry>,
    /// With none, each entry has a line, in their own order.
    query: Option<Query>,
    lines: Vec<Line>,
    /// A place among the lines.
    chosen: usize,
    listing: Option<Job<Listing>>,
    /// The line that was last brought into view.
    revealed: Option<usize>,
    /// How many of the entries are known to lack no verdict.
    judged: usize,
}

impl SaveList {
    /// Starts to read the saved games.
    pub fn new(shell: &Shell) -> Self {
        let services = &shell.environment.services;
        let storage = Arc::clone(&services.storage);
        let list = move || {
            let entries = library::list(&*storage)?;
            let remembered = Remembered::read(&*storage, &entries);
            Ok((entries, remembered))
        };
        Self {
            environment: shell.environment.clone(),
            entries: Vec::new(),
            query: None,
            lines: Vec::new(),
            chosen: 0,
            listing: Some(Job::start(&*services.jobs, list)),
            revealed: None,
            judged: 0,
        }
    }

    /// Takes in the list and the verdicts, as they come.
    pub fn receive(&mut self, shell: &mut Shell) {
        if shell.verdicts.receive(&self.environment) && self.query.is_some() {
            self.arrange(shell);
        }
        if let Some(entry) = self.chosen() {
            shell.verdicts.ask(&self.environment, entry);
        }
        let Some(listed) = self.listing.as_mut().and_then(Job::take) else {
            return;
        };
        self.listing = None;
        match listed {
            Ok((entries, remembered)) => {
                self.entries = entries;
                shell.verdicts.recall(remembered);
            }
            Err(error) => shell.refuse(error),
        }
        self.arrange(shell);
        let is_left = |entry: &Entry| Some(&entry.path) == shell.left_in_library.as_ref();
        self.choose(self.entries.iter().position(is_left));
    }

    /// Asks for the next verdict that is lacking, so that in time the whole list can be sorted.
    pub fn judge_the_rest(&mut self, shell: &mut Shell) {
        let rest = &self.entries[self.judged.min(self.entries.len())..];
        self.judged += rest
            .iter()
            .take_while(|entry| !shell.verdicts.lacks(entry))
            .count();
        if let Some(entry) = self.entries.get(self.judged) {
            shell.verdicts.ask(&self.environment, entry);
        }
    }

    /// Lists only what a query asks for.
    pub fn follow(&mut self, query: &Query, shell: &Shell) {
        if self.query.as_ref() != Some(query) {
            (self.query, self.revealed) = (Some(query.clone()), None);
            self.arrange(shell);
        }
    }

    fn arrange(&mut self, shell: &Shell) {
        let chosen = self.lines.get(self.chosen).map(|line| line.entry);
        self.lines = match &self.query {
            Some(query) => query.lines(&self.entries, self.games(), &shell.verdicts),
            None => (0..self.entries.len()).map(Line::plain).collect(),
        };
        self.choose(chosen);
    }

    fn choose(&mut self, entry: Option<usize>) {
        self.chosen = self
            .lines
            .iter()
            .position(|line| Some(line.entry) == entry)
            .unwrap_or(0);
    }

    /// How many games are listed and how many there are, once that is known.
    pub fn count(&self) -> Option<[usize; 2]> {
        self.listing
            .is_none()
            .then_some([self.lines.len(), self.entries.len()])
    }

    pub fn chosen(&self) -> Option<&Entry> {
        self.entries.get(self.lines.get(self.chosen)?.entry)
    }

    /// The attempts at one game, the newest first.
    pub fn attempts(&self, challenge: Hash) -> impl Iterator<Item = &Entry> {
        self.entries
            .iter()
            .filter(move |entry| entry.challenge() == Some(challenge))
    }

    /// The player's newest attempt at a game, if it is known not to have ended.
    pub fn unfinished(&self, shell: &mut Shell, challenge: Hash) -> Option<PathBuf> {
        let newest = self
            .attempts(challenge)
            .find(|entry| !names::is_received(&entry.path))?;
        let ending = shell
            .verdicts
            .ask(&self.environment, newest)?
            .as_ref()
            .ok()?;
        (ending.outcome == Outcome::Unfinished).then(|| newest.path.clone())
    }

    pub fn games(&self) -> &Registry {
        &self.environment.games
    }

    /// A saved game's entry and contents, or why it cannot be opened.
    pub fn identify<'a>(
        &self,
        entry: &'a Entry,
    ) -> Result<(&'static GameEntry, &'a Contents), String> {
        row::identify(self.games(), entry)
    }

    fn storage(&self) -> &dyn Storage {
        &*self.environment.services.storage
    }

    /// Whether the chosen game can be opened.
    pub fn is_playable(&self) -> bool {
        self.chosen()
            .is_some_and(|entry| self.identify(entry).is_ok())
    }

    /// Goes on with the chosen game.
    pub fn resume(&self, shell: &mut Shell) {
        if let Some(entry) = self.chosen().filter(|_| self.is_playable()) {
            launch::resume(shell, entry.path.clone());
        }
    }

    pub fn rename(&mut self, name: &str) -> Result<(), StorageError> {
        if let Some(Entry { path, modified, .. }) = self.chosen() {
            library::rename(self.storage(), path, name)?;
            self.entries[self.lines[self.chosen].entry] =
                Entry::read(self.storage(), path.clone(), *modified);
        }
        Ok(())
    }

    pub fn delete(&mut self, shell: &Shell) -> Result<(), StorageError> {
        if let Some(entry) = self.chosen() {
            library::delete(self.storage(), &entry.path)?;
            let place = self.chosen;
            self.entries.remove(self.lines[place].entry);
            self.arrange(shell);
            (self.chosen, self.judged) = (place.min(self.lines.len().saturating_sub(1)), 0);
        }
        Ok(())
    }

    /// Shows the lines that are in view, and says whether a game was double-clicked.
    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell, height: f32) -> bool {
        self.chosen = keys::step_through(ui, self.chosen, self.lines.len());
        let has_moved = self.revealed.replace(self.chosen) != Some(self.chosen);

        let list = ScrollArea::vertical().max_height(height).auto_shrink(false);
        let shown = ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = ROW_GAP;
            list.show_rows(ui, row::HEIGHT, self.lines.len(), |ui, rows| {
                if has_moved {
                    let down = (self.chosen as f32 - rows.start as f32) * (row::HEIGHT + ROW_GAP);
                    let corner = ui.cursor().min + vec2(0.0, down);
                    ui.scroll_to_rect(Rect::from_min_size(corner, vec2(1.0, row::HEIGHT)), None);
                }
                rows.fold(false, |is_opened, place| {
                    is_opened | self.line(ui, shell, place)
                })
            })
        });
        shown.inner.inner
    }

    fn line(&mut self, ui: &mut Ui, shell: &mut Shell, place: usize) -> bool {
        let (line, (_, room)) = (
            self.lines[place],
            ui.allocate_space(vec2(ui.available_width(), row::HEIGHT)),
        );
        let room = room.with_min_x(room.left() + INDENT * f32::from(line.is_continued));
        let response = ui.interact(room, egui::Id::unique(("save", place)), Sense::CLICK);
        let entry = &self.entries[line.entry];

        button::paint_choice(ui, &response, place == self.chosen);
        let verdict = shell.verdicts.ask(&self.environment, entry);
        row::paint(
            ui.painter(),
            room,
            self.games(),
            entry,
            verdict,
            line.is_best,
        );
        if button::used(ui, &response, None) {
            self.chosen = place;
        }
        response.double_clicked()
    }
}
