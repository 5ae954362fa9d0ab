//! Work that the player waits for, such as opening a recording or saving a GIF. It is done in
//! the background, under a dialog if it takes long enough to notice.

use std::error::Error;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use egui::{Key, Ui, vec2};
use sameseed_kernel::Tick;
use sameseed_session::crash;
use sameseed_session::errands::{Errand, Reports};
use sameseed_ui::button::Button;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{meters, panels};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::app::Exit;
use crate::host::Environment;
use crate::shell::Shell;

const UNNOTICED_SECONDS: f32 = 0.25;
const DIALOG_WIDTH: f32 = 440.0;

/// Why some work failed. It is only ever shown.
pub type TaskError = Box<dyn Error + Send + Sync>;

/// What is left to do on the window's own thread, once the work is done.
pub(crate) type FollowUp = Box<dyn FnOnce(&mut Shell) -> Option<Exit> + Send>;

/// How some work is going.
#[derive(Serialize, Deserialize)]
pub enum Progress<T> {
    /// It has come this far. Work that says so can be cancelled.
    Percent(u32),
    /// It is over.
    Done(T),
}

type News = Result<Progress<FollowUp>, TaskError>;

/// Work in hand.
pub(crate) struct Task {
    title: &'static str,
    next_news: Box<dyn FnMut() -> Option<News>>,
    percent: u32,
    seconds: f32,
}

impl<T> Progress<T> {
    /// That `done` parts of `all` are done.
    pub(crate) fn of(done: u32, all: u32) -> Self {
        Self::Percent(percent(done, all))
    }

    /// Turns a count of ticks into a report for each percent of a recording.
    pub(crate) fn by_tick(
        Tick(all): Tick,
        report: &mut dyn FnMut(Self) -> bool,
    ) -> impl FnMut(Tick) -> bool {
        let mut told = 0;
        move |Tick(done)| {
            let now = percent(done, all);
            std::mem::replace(&mut told, now) == now || report(Self::Percent(now))
        }
    }
}

fn percent(done: u32, all: u32) -> u32 {
    (done * 100).div_ceil(all.max(1))
}

impl Task {
    /// Does `step` until it is done, as one job after another. Without threads, frames are then drawn
    /// in between. A panic in it is one more way for it to fail.
    pub fn in_steps(
        environment: &Environment,
        title: &'static str,
        step: impl FnMut(&Environment) -> News + Send + 'static,
    ) -> Self {
        let (sender, receiver) = mpsc::channel();
        start_step(environment.clone(), Box::new(step), sender);
        Self::new(title, move || receiver.try_recv().ok())
    }

    /// Sends off an errand, and has what it ends with followed up.
    pub fn errand<T: DeserializeOwned + Send + 'static>(
        environment: &Environment,
        title: &'static str,
        errand: impl Errand<Report = Progress<T>>,
        then: impl FnOnce(&mut Shell, T) + Send + 'static,
    ) -> Self {
        let mut reports = Reports::start(&*environment.services.jobs, errand);
        let mut then = Some(then);
        Self::new(title, move || {
            Some(Ok(match reports.take()? {
                Err(panic) => return Some(Err(panic.as_crash().into())),
                Ok(Progress::Percent(percent)) => Progress::Percent(percent),
                Ok(Progress::Done(result)) => {
                    let then = then.take()?;
                    Progress::Done(quietly(move |shell| then(shell, result)))
                }
            }))
        })
    }

    fn new(title: &'static str, next_news: impl FnMut() -> Option<News> + 'static) -> Self {
        Self {
            title,
            next_news: Box::new(next_news),
            percent: 0,
            seconds: 0.0,
        }
    }

    /// What came of it, once it is done.
    pub fn take(&mut self) -> Option<Result<FollowUp, TaskError>> {
        loop {
            match (self.next_news)()? {
                Ok(Progress::Percent(percent)) => self.percent = percent,
                Ok(Progress::Done(follow_up)) => return Some(Ok(follow_up)),
                Err(error) => return Some(Err(error)),
            }
        }
    }

    /// Shows that it is going on, and says whether it was cancelled.
    pub fn show(&mut self, ui: &mut Ui, seconds: f32) -> bool {
        self.seconds += seconds;
        if self.seconds < UNNOTICED_SECONDS {
            return false;
        }

        let percent = self.percent;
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

/// A follow-up that stays on the same screen.
pub(crate) fn quietly(then: impl FnOnce(&mut Shell) + Send + 'static) -> FollowUp {
    Box::new(|shell| {
        then(shell);
        None
    })
}

fn start_step(
    environment: Environment,
    mut step: Box<dyn FnMut(&Environment) -> News + Send>,
    sender: Sender<News>,
) {
    Arc::clone(&environment.services.jobs).start(Box::new(move || {
        let news = crash::catching(|| step(&environment));
        let news = news.unwrap_or_else(|panic| Err(panic.as_crash().into()));
        let has_more = matches!(news, Ok(Progress::Percent(_)));
        if sender.send(news).is_ok() && has_more {
            start_step(environment, step, sender);
        }
    }));
}
