//! A recording from someone else: it is kept in the library, and offered to be raced or watched.

use std::mem;
use std::path::PathBuf;
use std::sync::Arc;

use egui::{Key, RichText, Ui};
use sameseed_kernel::replay::{Challenge, Replay};
use sameseed_session::jobs::Job;
use sameseed_session::storage::StorageError;
use sameseed_session::{library, printable, provenance};
use sameseed_tools::attempt::Attempt;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::dialog;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP, points};

use super::Theatre;
use crate::errands::{Awaited, Scoring, Sent};
use crate::shell::Shell;
use crate::{launch, results};

const WIDTH: f32 = 480.0;
const ADVICE: &str =
    "Race it to play the same game against its ghost. Watching first gives the game away.";

/// How far a recording is from being in the library.
pub enum Keeping {
    /// It is not to be, unless it is raced.
    No,
    Failed,
    /// It will be, once it is whole.
    Due,
    Saving(Job<Result<PathBuf, StorageError>>),
    Kept(PathBuf),
}

/// The question of whether to race a recording or watch it.
#[derive(Default)]
pub struct Offer {
    attempt: Option<Awaited<Attempt>>,
    seconds: f32,
}

impl Keeping {
    pub fn path(&self) -> Option<&PathBuf> {
        match self {
            Self::Kept(path) => Some(path),
            _ => None,
        }
    }
}

impl Theatre {
    /// Keeps the recording once it is whole, and then starts any race that waits for that.
    pub(super) fn settle_in(&mut self, shell: &mut Shell) {
        if self.badge.proof.is_rebuilding() {
            return;
        }
        match &mut self.keeping {
            Keeping::Due => {
                let (services, replay) = (&shell.environment.services, Arc::clone(&self.replay));
                let storage = Arc::clone(&services.storage);
                self.keeping = Keeping::Saving(Job::start(&*services.jobs, move || {
                    library::receive(&*storage, &replay)
                }));
            }
            Keeping::Saving(job) => match job.take() {
                None => {}
                Some(Ok(path)) => self.keeping = Keeping::Kept(path),
                Some(Err(error)) => {
                    shell.notify(
                        format!("this is not kept in your library: {}", error.problem),
                        theme::BAD,
                    );
                    self.keeping = Keeping::Failed;
                }
            },
            Keeping::No if self.wants_race && self.reel.confined.is_none() => {
                self.keeping = Keeping::Due
            }
            _ if mem::take(&mut self.wants_race) => self.race(shell),
            Keeping::No | Keeping::Failed | Keeping::Kept(_) => {}
        }
    }

    fn race(&self, shell: &mut Shell) {
        let path = self.keeping.path().cloned();
        match self.reel.confined {
            Some(_) => {
                launch::play_afresh(shell, self.game, Challenge::of(self.replay.header()), None)
            }
            None => launch::race(shell, self.game, Replay::clone(&self.replay), path),
        }
    }

    /// Shows the offer over the game's poster, and says whether the viewer is leaving.
    pub(super) fn show_offer(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> bool {
        let Some(offer) = &mut self.offer else {
            return false;
        };
        if offer.attempt.is_none() && !self.badge.proof.is_rebuilding() {
            offer.attempt = Some(Awaited::start(
                shell,
                Scoring(self.game, Sent(Replay::clone(&self.replay))),
            ));
        }
        offer.attempt.as_mut().and_then(Awaited::receive);
        offer.seconds += seconds;
        (self.game.info.poster)(
            ui.painter(),
            ui.max_rect(),
            ui.max_rect().center(),
            offer.seconds,
        );

        let [race, watch, leave] = panels::dialog(ui, self.game.info.title, WIDTH, |ui| {
            self.introduce(ui);
            ui.label(theme::note(ADVICE));
            let label = if self.wants_race {
                "Getting ready..."
            } else {
                "Race it"
            };
            [
                Button::new(label, Key::Enter).primary(),
                Button::new("Watch", dialog::OPEN),
                Button::new("Leave", Key::Escape),
            ]
            .map(|button| button.show_wide(ui))
        });
        self.wants_race = (self.wants_race || race) && !watch;
        if watch {
            self.offer = None;
            self.reel.set_playing(true);
        }
        leave
    }

    /// Who sent it and what they scored, with nothing of how.
    fn introduce(&self, ui: &mut Ui) {
        let header = self.replay.header();
        let attempt = self
            .offer
            .as_ref()
            .and_then(|offer| offer.attempt.as_ref()?.value());
        let verb = if attempt.is_some_and(|attempt| !attempt.is_over) {
            "has so far scored"
        } else {
            "scored"
        };
        ui.vertical_centered(|ui| {
            let who = format!("{} {verb}", results::player(header, "Someone"));
            results::line(ui, RichText::new(who).size(theme::LARGE_TEXT));
            let score = attempt.map_or("...".into(), |attempt| points(attempt.score.total()));
            lettering::label(ui, &score, Size::Banner, theme::ACCENT);
        });
        ui.add_space(GAP / 2.0);
        let about = [self.game.describe(header)]
            .into_iter()
            .chain(header.byline.attempt.map(provenance::attempt));
        results::line(ui, printable::text(Vec::from_iter(about).join(", ")));
        let verdict = [self.badge.headline(&self.reel)]
            .into_iter()
            .chain(provenance::caveats(header));
        ui.label(theme::note(capitalised(
            &Vec::from_iter(verdict).join(", "),
        )));
    }
}
