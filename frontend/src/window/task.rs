//! Work that the player waits for, such as opening a recording or saving a GIF. It is done on
//! another thread, under a dialog if it takes long enough to notice.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use egui::{Key, Ui, vec2};

use super::app::Exit;
use super::background::Background;
use super::kit::button::Button;
use super::kit::theme::{self, GAP};
use super::kit::{meters, panels};
use super::shell::Shell;
use crate::crash;

const UNNOTICED_SECONDS: f32 = 0.25;
const DIALOG_WIDTH: f32 = 440.0;

/// What is left to do on the window's own thread, once the work is done.
pub(super) type Sequel = Box<dyn FnOnce(&mut Shell) -> Option<Exit> + Send>;

/// Work in hand.
pub(super) struct Task {
    title: &'static str,
    work: Background<anyhow::Result<Sequel>>,
    progress: Progress,
    seconds: f32,
}

/// How far some work has come, in percent. Work that reports any can be cancelled.
#[derive(Clone, Default)]
pub(super) struct Progress(Arc<AtomicU32>);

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
        title: &'static str,
        work: impl FnOnce(&Progress) -> anyhow::Result<Sequel> + Send + 'static,
    ) -> Self {
        let progress = Progress::default();
        let reported = progress.clone();
        let guarded = move || {
            crash::catching(|| work(&reported))
                .unwrap_or_else(|panic| anyhow::bail!("the game crashed: {panic}"))
        };
        Self {
            title,
            work: Background::start(guarded),
            progress,
            seconds: 0.0,
        }
    }

    /// What came of it, once it is done.
    pub fn take(&mut self) -> Option<anyhow::Result<Sequel>> {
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
