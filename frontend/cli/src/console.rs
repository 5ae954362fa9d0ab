//! Where commands speak: results on standard output; warnings, errors and progress on standard error.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sameseed_kernel::Tick;
use sameseed_native::parallel::{self, Order};
use sameseed_session::printable;
use serde_json::Value;

use crate::outcome::{Failure, Status, explained};

/// A bar is moved once in so many ticks.
pub const PROGRESS_TICKS: u32 = 500;

pub struct Console {
    json: bool,
    /// Whether the reader of standard output has gone, as `head` does.
    is_unread: bool,
    progress: ProgressBar,
}

impl Console {
    pub fn new(json: bool) -> Self {
        Self {
            json,
            is_unread: false,
            progress: ProgressBar::hidden(),
        }
    }

    /// Whether results are printed as JSON.
    pub fn is_json(&self) -> bool {
        self.json
    }

    /// Whether more results would go to nobody.
    pub fn is_unread(&self) -> bool {
        self.is_unread
    }

    /// Prints a result in the form that was asked for.
    pub fn result(&mut self, text: impl Display, json: &Value) -> anyhow::Result<()> {
        self.text(text)?;
        self.json(json)
    }

    /// Prints lines, unless JSON was asked for. A user's text in them must be [`printable`].
    pub fn text(&mut self, text: impl Display) -> anyhow::Result<()> {
        if self.json { Ok(()) } else { self.print(text) }
    }

    /// Prints a line of JSON, if that was asked for.
    pub fn json(&mut self, json: &Value) -> anyhow::Result<()> {
        if self.json {
            self.print(printable::json(json))
        } else {
            Ok(())
        }
    }

    /// Prints lines, whatever form was asked for.
    pub fn print(&mut self, text: impl Display) -> anyhow::Result<()> {
        let lines = format!("{text}\n");
        match self
            .progress
            .suspend(|| io::stdout().write_all(lines.as_bytes()))
        {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_unread = true,
            written => written.context("cannot write to standard output")?,
        }
        Ok(())
    }

    pub fn warn(&self, warning: impl Display) {
        self.note(format_args!("warning: {warning}"));
    }

    pub fn error(&self, error: &anyhow::Error) {
        self.note(format_args!("error: {}", explained(error)));
    }

    /// Gives what some work came to or else, having said why it failed, makes `status` at least as bad.
    pub fn go_on<T>(&self, result: Result<T, Failure>, status: &mut Status) -> Option<T> {
        let report = |failure: Failure| {
            self.error(&failure.error);
            *status = failure.status.max(*status);
        };
        result.map_err(report).ok()
    }

    /// Says something that is not a result.
    pub fn note(&self, note: impl Display) {
        let line = printable::text(note) + "\n";
        // If standard error cannot be written to, there is nowhere left to say so.
        let _ = self
            .progress
            .suspend(|| io::stderr().write_all(line.as_bytes()));
    }

    /// Shows a progress bar, on a terminal only, until the work returns.
    pub fn with_progress<T>(
        &mut self,
        total: u64,
        work: impl FnOnce(&mut Self, &ProgressBar) -> T,
    ) -> T {
        let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} ");
        let bar = ProgressBar::new(total)
            .with_style(style.expect("the template is valid"))
            .with_finish(ProgressFinish::AndClear);

        self.progress = bar.clone();
        let result = work(self, &bar);
        self.progress = ProgressBar::hidden();
        result
    }

    /// Like [`Console::with_progress`], for work that goes through a recording. That is given the means
    /// to print each tick's results, which says whether to go on.
    pub fn tick_by_tick<T>(
        &mut self,
        length: Tick,
        work: impl FnOnce(&mut dyn FnMut(Tick, &[(String, Value)]) -> bool) -> T,
    ) -> anyhow::Result<T> {
        let mut printed = Ok(());
        let done = self.with_progress(length.0.into(), |console, bar| {
            work(&mut |tick, results| {
                if tick.0.is_multiple_of(PROGRESS_TICKS) {
                    bar.set_position(tick.0.into());
                }
                printed = (results.iter()).try_for_each(|(text, json)| console.result(text, json));
                printed.is_ok() && !console.is_unread
            })
        });
        printed.map(|()| done)
    }

    /// Does `work` for each item on all cores, and reports the results in the items' order for as
    /// long as `report` gives `true`.
    pub fn in_parallel<T: Send, R: Send>(
        &mut self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(T) -> R + Sync,
        mut report: impl FnMut(&mut Self, R) -> Result<bool, Failure>,
    ) -> Result<(), Failure> {
        let report = |console: &mut Self, _, result| report(console, result);
        self.in_parallel_by(Order::Strict, items, work, report)
    }

    /// Like [`Console::in_parallel`], in some order. `report` is also given each item's place.
    pub fn in_parallel_by<T: Send, R: Send>(
        &mut self,
        order: Order,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(T) -> R + Sync,
        mut report: impl FnMut(&mut Self, usize, R) -> Result<bool, Failure>,
    ) -> Result<(), Failure> {
        self.with_progress(items.size_hint().0 as u64, |console, bar| {
            let report = |place, result| report(console, place, result);
            parallel::run(items, order, work, || bar.inc(1), report)
        })
    }
}
