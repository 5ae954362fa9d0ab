//! The saved games as a list to choose from, which the title screen and the library share.
//!
//! A game's result is known only by playing it through, so results arrive one by one from another
//! thread, and are remembered for as long as their files stay the same.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::SystemTime;

use egui::{ScrollArea, Sense, Ui, vec2};
use sameseed_core::Summary;

use super::row;
use crate::files::FileError;
use crate::library::{self, Entry};
use crate::window::background::Background;
use crate::window::kit::theme::GAP;
use crate::window::kit::{button, keys};
use crate::window::shell::Shell;

/// How a recording ends, or why it does not play.
pub type Verdict = Result<Summary, String>;
type Version = (PathBuf, SystemTime);

/// The verdicts found so far.
#[derive(Clone, Default)]
pub struct Verdicts(Arc<Mutex<HashMap<Version, Verdict>>>);

impl Verdicts {
    fn lock(&self) -> MutexGuard<'_, HashMap<Version, Verdict>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The saved games, newest first, and which is chosen.
pub struct Shelf {
    entries: Vec<Entry>,
    chosen: usize,
    listing: Option<Background<Result<Vec<Entry>, FileError>>>,
    verdicts: Verdicts,
    /// Verdicts are worked out for as long as this lives.
    interest: Arc<()>,
    /// The row that was last brought into view.
    revealed: Option<usize>,
}

impl Shelf {
    /// Starts to read the saved games.
    pub fn new(shell: &Shell) -> Self {
        let home = shell.home.clone();
        Self {
            entries: Vec::new(),
            chosen: 0,
            listing: Some(Background::start(move || library::list(&home))),
            verdicts: shell.verdicts.clone(),
            interest: Arc::default(),
            revealed: None,
        }
    }

    /// Takes in the list, once it has been read.
    pub fn receive(&mut self, shell: &mut Shell) {
        let Some(listed) = self.listing.as_mut().and_then(Background::take) else {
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
        self.judge();
    }

    /// How many games there are, once that is known.
    pub fn count(&self) -> Option<usize> {
        self.listing.is_none().then_some(self.entries.len())
    }

    pub fn chosen(&self) -> Option<&Entry> {
        self.entries.get(self.chosen)
    }

    /// Whether the chosen game can be opened.
    pub fn is_playable(&self) -> bool {
        self.chosen()
            .is_some_and(|entry| row::identify(entry).is_ok())
    }

    pub fn verdict(&self, entry: &Entry) -> Option<Verdict> {
        self.verdicts.lock().get(&version(entry)).cloned()
    }

    /// Goes on with the chosen game.
    pub fn resume(&self, shell: &mut Shell) {
        if let Some(entry) = self.chosen()
            && let Ok((listing, _)) = row::identify(entry)
        {
            listing.resume(shell, entry.path.clone());
        }
    }

    pub fn rename(&mut self, name: &str) -> Result<(), FileError> {
        if let Some(entry) = self.entries.get_mut(self.chosen) {
            library::rename(&entry.path, name)?;
            *entry = Entry::read(entry.path.clone());
        }
        Ok(())
    }

    pub fn delete(&mut self) -> Result<(), FileError> {
        if let Some(entry) = self.chosen() {
            library::delete(&entry.path)?;
            self.entries.remove(self.chosen);
            self.chosen = self.chosen.min(self.entries.len().saturating_sub(1));
        }
        Ok(())
    }

    /// Shows the list, and says whether a game was double-clicked.
    pub fn show(&mut self, ui: &mut Ui, height: f32) -> bool {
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
                    row::paint(ui.painter(), response.rect, entry, self.verdict(entry));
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

    /// Starts to work out the verdicts that are missing, from the top of the list down.
    fn judge(&self) {
        let readable = self.entries.iter().filter(|entry| entry.contents.is_ok());
        let unjudged = readable.filter(|entry| self.verdict(entry).is_none());
        let versions: Vec<_> = unjudged.map(version).collect();
        let (verdicts, interest) = (self.verdicts.clone(), Arc::downgrade(&self.interest));
        thread::spawn(move || {
            for version in versions
                .into_iter()
                .take_while(|_| interest.strong_count() > 0)
            {
                let verdict = library::result(&version.0).map_err(|error| error.to_string());
                verdicts.lock().insert(version, verdict);
            }
        });
    }
}

fn version(entry: &Entry) -> Version {
    (entry.path.clone(), entry.modified)
}
