//! A match by link in the window: the ways into one, and the dialog that hands over each link.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Key, Label, Rect, RichText, Ui};
use sameseed_kernel::replay::Header;
use sameseed_session::net::MatchLink;
use sameseed_session::net::by_link::{Letter, LinkMatch, LinkSeat, Receipt, Turn};
use sameseed_session::{printable, program, site};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::{dialog, general};
use sameseed_ui::prompt::Prompt;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{keys, panels};

use super::OtherSide;
use super::notices::{self, DIALOG_WIDTH};
use crate::app::Exit;
use crate::host::Environment;
use crate::info::Versus;
use crate::play::{Play, Stage};
use crate::registry::GameEntry;
use crate::settings::Settings;
use crate::shell::Shell;
use crate::task::{FollowUp, TaskError};
use crate::{byline, launch};

/// A match that is ready for the play screen.
pub struct Seated {
    stage: Box<dyn Stage>,
    game: &'static GameEntry,
    versus: &'static Versus,
    seat: Arc<LinkSeat>,
    receipt: Option<Receipt>,
}

/// The other player of a match by link.
struct Correspondent {
    game: &'static GameEntry,
    versus: &'static Versus,
    seat: Arc<LinkSeat>,
    latest: Arc<LinkMatch>,
    /// Whether the player has yet to put this side's last link away.
    is_offering: bool,
    /// Whether the last turn of a match that is over is still being watched.
    is_in_suspense: bool,
    naming: Option<Prompt>,
    has_asked_name: bool,
}

impl Seated {
    /// Starts a match.
    pub fn inviting(environment: &Environment, header: Header) -> Result<Self, TaskError> {
        let invited = environment.mailbox().invite(header, &player(environment))?;
        Self::new(environment, invited, None)
    }

    /// Takes in a letter.
    pub fn receiving(environment: &Environment, letter: Letter) -> Result<Self, TaskError> {
        let (latest, receipt) = environment
            .mailbox()
            .receive(letter, &player(environment))?;
        Self::new(environment, latest, Some(receipt))
    }

    /// Takes up a match. The latest turn is played again, unless the player has acted since it came.
    pub fn new(
        environment: &Environment,
        latest: LinkMatch,
        receipt: Option<Receipt>,
    ) -> Result<Self, TaskError> {
        let game = environment.games.of(latest.replay.header())?;
        let networked = game
            .networked
            .as_ref()
            .ok_or("this game is not one for two")?;
        let (role, turn) = (latest.ticket.standing.role, latest.ticket.standing.turn);
        let is_news = turn == Turn::Yours || receipt == Some(Receipt::New);
        let so_far = Arc::clone(if is_news {
            &latest.earlier
        } else {
            &latest.replay
        });

        let seat = Arc::new(LinkSeat::new(environment.mailbox(), latest));
        Ok(Self {
            stage: (networked.follow)(seat.clone(), role, so_far)?,
            game,
            versus: networked.versus,
            seat,
            receipt,
        })
    }

    /// Opens the play screen on it.
    pub fn open(self, shell: &mut Shell) -> Play {
        let latest = self.seat.latest();
        if self.receipt == Some(Receipt::Repeated) {
            shell.notify(
                "you have opened this link before, so nothing has changed",
                theme::COOL,
            );
        }
        warn_if_unrecorded(&latest, shell);
        let correspondent = Correspondent {
            game: self.game,
            versus: self.versus,
            seat: self.seat,
            is_offering: latest.ticket.unanswered().is_some(),
            is_in_suspense: true,
            latest,
            naming: None,
            has_asked_name: false,
        };
        Play::connected(self.stage, Box::new(correspondent))
    }

    pub(crate) fn follow_up(self) -> FollowUp {
        Box::new(|shell| Some(Exit::To(Box::new(self.open(shell)))))
    }
}

/// Starts a match by link.
pub(super) fn invite(shell: &mut Shell, header: Header) {
    shell.start("Setting up", |environment| {
        Ok(Seated::inviting(environment, header)?.follow_up())
    });
}

fn player(environment: &Environment) -> String {
    Settings::player(&*environment.services.storage).unwrap_or_default()
}

fn warn_if_unrecorded(latest: &LinkMatch, shell: &mut Shell) {
    if let Err(error) = &latest.file {
        let notice = format!("the match is kept, but its recording is behind: {error}");
        shell.notify(printable::text(notice), theme::BAD);
    }
}

impl Correspondent {
    fn rival(&self) -> String {
        let standing = &self.latest.ticket.standing;
        let side = &self.versus.sides[usize::from(standing.role.other().side().0)];
        standing.rival_or(side.name)
    }

    /// The dialog's heading and advice, and the words that go before the link in a chat.
    fn wording(&self, letter: &Letter) -> (&'static str, String, String) {
        let (rival, standing) = (self.rival(), &self.latest.ticket.standing);
        match standing.turn {
            Turn::Over => (
                "Send the last link",
                format!("{rival} needs this link to see how the match ends."),
                "see how our match ends".into(),
            ),
            _ if letter.number == 0 => (
                "Send the invitation",
                "Your move is sealed. Send this link to one friend, who makes theirs and \
                 sends a link back."
                    .into(),
                "play a match with me, one link a turn".into(),
            ),
            _ => (
                "Send your link",
                format!(
                    "Your move is made. Send this link to {rival}, and open the reply when it \
                     comes. You can close the game meanwhile."
                ),
                "it is your turn".into(),
            ),
        }
    }

    fn offer(&mut self, ui: &mut Ui, shell: &mut Shell, letter: &Letter) -> Option<Exit> {
        let (heading, advice, greeting) = self.wording(letter);
        let link = site::link(shell.site().as_ref(), letter, None);
        let is_over = self.latest.ticket.standing.turn == Turn::Over;
        panels::dialog(ui, heading, DIALOG_WIDTH, |ui| {
            ui.label(advice);
            ui.add(Label::new(RichText::new(&link).monospace().color(theme::MUTED)).truncate());
            ui.add_space(GAP);

            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let label = format!("Copy the {}", shell.link_or_code());
                if Button::new(&label, dialog::COPY)
                    .primary()
                    .width(width)
                    .show(ui)
                {
                    let (program, game) = (program::name(), self.game.info.title);
                    let what = format!("your {}", shell.link_or_code());
                    shell.copy(&what, &format!("{program} {game}: {greeting}\n{link}"));
                }
                let paste = Button::new("Paste the reply", dialog::PASTE).width(width);
                let is_used = paste.enabled(!is_over).show(ui);
                if let Some(text) = shell.paste(ui, is_used) {
                    launch::open_code(shell, text);
                }
            });
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let label = if is_over {
                    "See the result"
                } else {
                    "See the map"
                };
                self.is_offering = !Button::new(label, Key::Escape).width(width).show(ui);
                let leave = Button::new("To the title", dialog::LEAVE).width(width);
                leave.show(ui).then_some(Exit::Title)
            })
        })
    }
}

impl OtherSide for Correspondent {
    fn attend(&mut self, ui: &Ui, shell: &mut Shell, _: f32, has_ended: bool) {
        if let Some(refusal) = self.seat.take_mail().refusal {
            shell.refuse(refusal);
        }
        let latest = self.seat.latest();
        if !Arc::ptr_eq(&latest, &self.latest) {
            warn_if_unrecorded(&latest, shell);
            self.is_offering = latest.ticket.unanswered().is_some();
            self.latest = latest;
        }

        let turn = self.latest.ticket.standing.turn;
        self.is_in_suspense = turn == Turn::Over && !has_ended;
        match &shell.settings.player {
            Some(player) => self.seat.sign(player),
            None if turn == Turn::Yours && !self.has_asked_name => {
                (self.naming, self.has_asked_name) = (Some(byline::name_prompt().to("Play")), true);
            }
            None => {}
        }
        let is_waiting = turn == Turn::Theirs && !self.is_offering && ui.is_enabled();
        if let Some(text) = is_waiting.then(|| keys::pasted(ui)).flatten() {
            launch::open_code(shell, text);
        }
    }

    fn interruption(&self) -> Option<&'static str> {
        if self.naming.is_some() {
            return Some("Who is playing?");
        }
        let letter = self.latest.ticket.unanswered()?;
        (self.is_offering && !self.is_in_suspense).then(|| self.wording(letter).0)
    }

    fn interrupt(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        if self.naming.is_some() {
            shell.settings.player = Some(Prompt::ask(&mut self.naming, ui)?);
            return None;
        }
        let latest = Arc::clone(&self.latest);
        self.offer(ui, shell, latest.ticket.unanswered()?)
    }

    fn show_strip(&self, ui: &Ui) -> Rect {
        let (rival, standing) = (self.rival(), &self.latest.ticket.standing);
        let (words, ink) = match standing.turn {
            Turn::Yours if self.latest.is_pressed => (
                format!("{rival} has committed, and is waiting for your plan"),
                theme::ACCENT,
            ),
            Turn::Yours => (
                "Commit your plan, and you get a link to send".into(),
                theme::ACCENT,
            ),
            Turn::Theirs => (
                format!("Waiting for a link from {rival}. Yours is in the menu."),
                theme::TEXT,
            ),
            Turn::Over => (format!("Against {rival}"), theme::MUTED),
        };
        let side = &self.versus.sides[usize::from(standing.role.side().0)];
        notices::strip(ui, side, (&words, ink), ("By link", theme::COOL))
    }

    fn add_details(&mut self, ui: &mut Ui) -> bool {
        panels::fact(ui, "Against", self.rival(), theme::TEXT);
        self.is_offering = self.latest.ticket.unanswered().is_some()
            && Button::new("Your last link", general::LAST_LINK).show_wide(ui);
        self.is_offering
    }

    fn assurance(&self) -> Option<&'static str> {
        Some("The match is saved. Continue it from the library, or open the next link.")
    }

    fn file(&self) -> Option<PathBuf> {
        self.latest.file.as_ref().ok().cloned()
    }

    fn rematch(&self) -> Option<fn(&mut Shell, Header)> {
        Some(invite)
    }
}
