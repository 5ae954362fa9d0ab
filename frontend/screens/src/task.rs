//! Work that the player waits for, such as opening a recording or saving a GIF. It is done in
//! the background, under a dialog if it takes long enough to notice.

use std::error::Error;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use egui::{Key, Ui, vec2};
use sameseed_session::crash;
use sameseed_session::jobs::Job;
use sameseed_ui::button::Button;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{meters, panels};

use crate::app::Exit;
use crate::host::Environment;
use crate::shell::Shell;

const UNNOTICED_SECONDS: f32 = 0.25;
const DIALOG_WIDTH: f32 = 440.0;

/// Why some work failed. It is only ever shown.
pub type TaskError = Box<dyn Error + Send + Sync>;

/// What is left to do on the window's own thread, once the work is done.
pub type FollowUp = Box<dyn FnOnce(&mut Shell) -> Option<Exit> + Send>;

/// Work in hand.
pub struct Task {
    title: &'static str,
    work: Job<Result<FollowUp, TaskError>>,
    progress: Progress,
    seconds: f32,
}

/// How far some work has come, in percent. Work that reports any can be cancelled.
#[derive(Clone, Default)]
pub struct Progress(Arc<AtomicU32>);

impl Progress {
    /// Says that `done` parts of `all` are done, and gives whether anyone still waits for the rest.
    pub fn report(&self, done: u32, all: u32) -> bool {
        self.0
            .store((done * 100).div_ceil(all.max(1)), Ordering::Relaxed);
        Arc::strong_count(&self.0) > 1
    }

    pub fn percent(&self) -> u32 {
        self.0.load(Ordering::Relaxed)
    }
}

impl Task {
    /// Starts `work`. A panic in it is one more way for it to fail.
    pub fn start(
        environment: &Environment,
        title: &'static str,
        work: impl FnOnce(&Environment, &Progress) -> Result<FollowUp, TaskError> + Send + 'static,
    ) -> Self {
        let progress = Progress::default();
        let (lent, reported) = (environment.clone(), progress.clone());
        let guarded = move || {
            crash::catching(|| work(&lent, &reported))
                .unwrap_or_else(|panic| Err(format!("the game crashed: {panic}").into()))
        };
        Self {
            title,
            work: Job::start(&*environment.services.jobs, guarded),
            progress,
            seconds: 0.0,
        }
    }

    /// What came of it, once it is done.
    pub fn take(&mut self) -> Option<Result<FollowUp, TaskError>> {
        self.work.take()
    }

    /// Shows that it is going on, and says whether it was cancelled.
    pub fn show(&mut self, ui: &mut Ui, seconds: f32) -> bool {
        self.seconds += seconds;
        if self.seconds < UNNOTICED_SECONDS {
            return false;
        }

        let percent = self.progress.percent();
        panels::dialog(ui, self.title, DIALOG_WIDTH, |ui| {
            if percent == 0 {
                ui.label(theme::note("One moment..."));
                return false;
            }
            let (_, place) = ui.allocate_space(vec2(ui.available_width(), 2.0 * GAP));
            meters::bar(ui.painter(), place, percent as f32 / 100.0, theme::ACCENT);
            Button::new("Cancel", Key::Escape).show_wide(ui)
        })
    }
}
