//! The saved games as a list to choose from, which the title screen and the library share.

use std::sync::Arc;

use egui::{ScrollArea, Sense, Ui, vec2};
use sameseed_session::jobs::Job;
use sameseed_session::library::{self, Contents, Entry};
use sameseed_session::storage::{Storage, StorageError};
use sameseed_ui::theme::GAP;
use sameseed_ui::{button, keys};

use super::row;
use crate::host::Environment;
use crate::launch;
use crate::registry::{GameEntry, Registry};
use crate::shell::Shell;

/// The saved games, newest first, and which is chosen.
pub struct SaveList {
    environment: Environment,
    entries: Vec<Entry>,
    chosen: usize,
    listing: Option<Job<Result<Vec<Entry>, StorageError>>>,
    /// The row that was last brought into view.
    revealed: Option<usize>,
}

impl SaveList {
    /// Starts to read the saved games.
    pub fn new(shell: &Shell) -> Self {
        let services = &shell.environment.services;
        let storage = Arc::clone(&services.storage);
        Self {
            environment: shell.environment.clone(),
            entries: Vec::new(),
            chosen: 0,
            listing: Some(Job::start(&*services.jobs, move || {
                library::list(&*storage)
            })),
            revealed: None,
        }
    }

    /// Takes in the list and the verdicts, as they come.
    pub fn receive(&mut self, shell: &mut Shell) {
        shell.verdicts.receive(&self.environment);
        if let Some(entry) = self.chosen() {
            shell.verdicts.ask(&self.environment, entry);
        }
        let Some(listed) = self.listing.as_mut().and_then(Job::take) else {
            return;
        };
        self.listing = None;
        self.entries = listed
            .map_err(|error| shell.refuse(error))
            .unwrap_or_default();
        let mut paths = self.entries.iter().map(|entry| Some(&entry.path));
        self.chosen = paths
            .position(|path| path == shell.left_in_library.as_ref())
            .unwrap_or(0);
    }

    /// How many games there are, once that is known.
    pub fn count(&self) -> Option<usize> {
        self.listing.is_none().then_some(self.entries.len())
    }

    pub fn chosen(&self) -> Option<&Entry> {
        self.entries.get(self.chosen)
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
            self.entries[self.chosen] = Entry::read(self.storage(), path.clone(), *modified);
        }
        Ok(())
    }

    pub fn delete(&mut self) -> Result<(), StorageError> {
        if let Some(entry) = self.chosen() {
            library::delete(self.storage(), &entry.path)?;
            self.entries.remove(self.chosen);
            self.chosen = self.chosen.min(self.entries.len().saturating_sub(1));
        }
        Ok(())
    }

    /// Shows the list, and says whether a game was double-clicked.
    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell, height: f32) -> bool {
        self.chosen = keys::step_through(ui, self.chosen, self.entries.len());
        let has_moved = self.revealed.replace(self.chosen) != Some(self.chosen);

        let list = ScrollArea::vertical().max_height(height).auto_shrink(false);
        let shown = list.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = GAP / 2.0;
            let mut is_opened = false;
            for (index, entry) in self.entries.iter().enumerate() {
                let size = vec2(ui.available_width(), row::HEIGHT);
                let response = ui.allocate_response(size, Sense::CLICK);
                if has_moved && index == self.chosen {
                    response.scroll_to_me(None);
                }
                if ui.is_rect_visible(response.rect) {
                    button::paint_choice(ui, &response, index == self.chosen);
                    row::paint(
                        ui.painter(),
                        response.rect,
                        self.games(),
                        entry,
                        shell.verdicts.ask(&self.environment, entry),
                    );
                }
                if button::used(ui, &response, None) {
                    self.chosen = index;
                }
                is_opened |= response.double_clicked();
            }
            is_opened
        });
        shown.inner
    }
}
