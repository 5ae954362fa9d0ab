//! What the window knows of the other machine, and tells the player.

use egui::{Rect, Ui};
use sameseed_session::net::{Awaited, Contact, MatchSetup, Notice, OpenMatch, Progress, Stopped};
use sameseed_session::printable;
use sameseed_session::storage::SaveNews;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::sound::Effect;
use sameseed_ui::{panels, theme};

use super::{OtherSide, notices};
use crate::app::Exit;
use crate::info::Versus;
use crate::shell::Shell;

/// A match that is running, and its troubles.
pub struct Connection {
    pub(super) open: OpenMatch,
    /// What the sides are called, once the game is known.
    pub(super) versus: Option<&'static Versus>,
    /// Whether its game lets a side sit idle, so that neither waits for the other.
    pub(super) is_free_running: bool,
    pub(super) progress: Progress,
    /// What last went wrong with the connection, until it is made.
    pub(super) trouble: Option<String>,
    pub(super) stopped: Option<Stopped>,
    pub(super) seconds: f32,
    is_unsaved: bool,
}

impl Connection {
    pub(super) fn new(open: OpenMatch) -> Self {
        Self {
            progress: open.link.report().progress,
            open,
            versus: None,
            is_free_running: false,
            trouble: None,
            stopped: None,
            seconds: 0.0,
            is_unsaved: false,
        }
    }

    /// Takes in what has happened since the last frame.
    pub(super) fn follow(&mut self, shell: &mut Shell, seconds: f32) {
        self.seconds += seconds;
        let mail = self.open.link.take_mail();
        mail.notices
            .into_iter()
            .for_each(|notice| self.hear(notice, shell));
        if let Some(refusal) = mail.refusal {
            shell.refuse(refusal);
        }

        let now = self.open.link.report().progress;
        if self.progress.contact != now.contact && now.awaited != Awaited::Nothing {
            shell.play(match now.contact {
                Contact::Made => Effect::Coins,
                _ => Effect::Alarm,
            });
        }
        if self.progress != now && now.contact == Contact::Made {
            self.trouble = None;
        }
        self.progress = now;

        if mail.stopped.is_some() {
            shell.play(Effect::Refusal);
            self.stopped = mail.stopped;
        }
    }

    fn hear(&mut self, notice: Notice, shell: &mut Shell) {
        let text = printable::text(&notice);
        if let Notice::Saving(news) = notice {
            self.is_unsaved = matches!(news, SaveNews::Stopped(_));
            shell.notify(
                text,
                if self.is_unsaved {
                    theme::BAD
                } else {
                    theme::COOL
                },
            );
        } else {
            self.trouble = Some(sentence(&text));
        }
    }

    pub fn has_stopped(&self) -> bool {
        self.stopped.is_some()
    }
}

impl OtherSide for Connection {
    fn attend(&mut self, _: &Ui, shell: &mut Shell, seconds: f32, _: bool) {
        self.follow(shell, seconds);
    }

    /// What has become of a match that has stopped, in a few words.
    fn interruption(&self) -> Option<&'static str> {
        Some(notices::heading(self.stopped.as_ref()?, &self.open.setup))
    }

    /// Says why the match has stopped, if it has, and gives where the player goes once that is read.
    fn interrupt(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        notices::stopped(ui, shell, self.stopped.as_ref()?, &self.open)
    }

    fn show_strip(&self, ui: &Ui) -> Rect {
        self.versus
            .map_or(ui.max_rect(), |versus| self.strip(ui, versus))
    }

    /// Adds to a menu how to join the match, and what has gone wrong.
    fn add_details(&mut self, ui: &mut Ui) -> bool {
        let MatchSetup { address, code, .. } = &self.open.setup;
        panels::fact(ui, "Host", address.to_string(), theme::TEXT);
        panels::fact(ui, "Join code", code.to_string(), theme::TEXT);
        if let Some(trouble) = &self.trouble {
            ui.label(theme::note(trouble).color(theme::BAD));
        }
        false
    }

    fn assurance(&self) -> Option<&'static str> {
        (!self.is_unsaved && self.progress.awaited != Awaited::Nothing).then_some(
            "The match is saved. Continue it from the title, and the two machines find each other again.",
        )
    }
}
