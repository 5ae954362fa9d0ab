//! Marking each tick at which a typed condition becomes true, and running until the next.

use egui::{Label, Ui};
use sameseed_kernel::Tick;
use sameseed_kernel::replay::Replay;
use sameseed_session::printable;
use sameseed_ui::field::Field;
use sameseed_ui::keymap::finding;
use sameseed_ui::panels;
use sameseed_ui::phrasing::{capitalised, counted};
use sameseed_ui::theme::{self, grouped};
use sameseed_ui::tool::{self, Tool};

use super::Theatre;
use super::markers::Kind;
use super::reel::Reel;
use crate::errands::{Awaited, Finding, Findings, Sent};
use crate::shell::Shell;

const MOST_CHARACTERS: usize = 1000;
/// A search starts once typing has paused for this long.
const PAUSE_SECONDS: f32 = 0.4;
const ADVICE: &str = "Name any field of the state, or `event`, `command`, `summary` or `tick`. Lists take any(list, test), and change(field) is since the last tick.";

/// A condition, and the search for it.
#[derive(Default)]
pub struct Finder {
    typed: String,
    /// How long ago that was changed, until it is searched for.
    idle_seconds: Option<f32>,
    search: Option<Awaited<Findings>>,
}

impl Finder {
    fn hits(&self) -> Option<&[(Tick, String)]> {
        self.search.as_ref()?.value()?.as_deref().ok()
    }

    /// How many ticks it has marked, once it is done.
    pub fn marked(&self) -> Option<usize> {
        Some(self.hits()?.len())
    }

    pub fn show(&mut self, ui: &mut Ui, reel: &mut Reel) {
        let figure = reel
            .footage
            .summary()
            .figures
            .first()
            .map_or("tick".into(), |(name, _)| format!("summary.{name}"));
        let field = Field {
            hint: &format!("Find: {figure} > 0"),
            key: finding::FIND,
            most_characters: MOST_CHARACTERS,
        };
        let search = self.search.as_ref();
        let misfit = search.and_then(|search| search.value()?.as_ref().err());
        let before = self.typed.clone();
        field.show_with_fault(
            ui,
            &mut self.typed,
            misfit.map(|misfit| misfit.column() - 1),
        );
        if self.typed != before {
            self.idle_seconds = Some(0.0);
        }

        let crash = search.and_then(|search| search.result()?.as_ref().err());
        let problem = misfit
            .map(|misfit| misfit.problem())
            .or(crash.map(String::as_str));
        match (problem, self.hits(), search) {
            (Some(problem), ..) => {
                let words = theme::note(capitalised(&printable::text(problem)));
                ui.add(Label::new(words.color(theme::BAD)).wrap());
            }
            (_, Some(hits), _) => show_hits(ui, hits, reel),
            (.., Some(search)) => {
                _ = ui.label(theme::note(format!("Searching: {}%", search.percent)))
            }
            (.., None) => _ = ui.add(Label::new(theme::note(ADVICE)).wrap()),
        }
    }
}

fn show_hits(ui: &mut Ui, hits: &[(Tick, String)], reel: &mut Reel) {
    let next = hits
        .iter()
        .map(|(tick, _)| *tick)
        .find(|tick| *tick > reel.head());
    panels::row(ui, tool::HEIGHT, |ui| {
        let meaning = "Play on, and stop at the next tick at which the condition becomes true.";
        let run = Tool::new("Run until", finding::RUN_UNTIL, meaning).dim(next.is_none());
        if run.show(ui)
            && let Some(next) = next
        {
            reel.run_until(next);
        }
        ui.label(theme::note(match hits.len() {
            0 => "It is never true.".into(),
            Finding::MOST => format!("The first {} are marked.", grouped(Finding::MOST as u64)),
            count => format!("It becomes true {}.", counted(count, "time")),
        }));
    });
}

impl Theatre {
    /// Starts a search when one is due, and marks what it finds.
    pub(super) fn hear_finder(&mut self, shell: &Shell, seconds: f32) {
        let finder = &mut self.finder;
        finder.idle_seconds = finder.idle_seconds.map(|idle| idle + seconds);
        let is_due = |idle: &mut f32| *idle > PAUSE_SECONDS && !self.badge.proof.is_rebuilding();
        if finder.idle_seconds.take_if(is_due).is_some() {
            self.markers.remove(Kind::Found);
            finder.search = (!finder.typed.trim().is_empty()).then(|| {
                let replay = Sent(Replay::clone(&self.replay));
                Awaited::start(shell, Finding(self.game, replay, finder.typed.clone()))
            });
        }

        if let Some(Ok(Ok(hits))) = finder.search.as_mut().and_then(Awaited::receive) {
            for (tick, values) in hits {
                self.markers.add(*tick, Kind::Found, values);
            }
        }
    }
}
