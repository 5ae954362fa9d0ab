//! What the player is told of the other machine: before it comes, during play, and if it all stops.

use egui::{Align2, Color32, FontId, Key, Pos2, Rect, Ui, pos2, vec2};
use sameseed_session::net::{Awaited, Contact, Halt, MatchSetup, OpenMatch, Role, Stopped};
use sameseed_ui::button::Button;
use sameseed_ui::keymap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};

use super::{Connection, Lobby};
use crate::app::Exit;
use crate::info::{GameInfo, SideInfo, Versus};
use crate::shell::Shell;

pub const DIALOG_WIDTH: f32 = 560.0;
pub const ROOM_WIDTH: f32 = 480.0;
const STRIP_HEIGHT: f32 = 28.0;
const LAMP_RADIUS: f32 = 4.0;
const PULSES_PER_SECOND: f32 = 0.8;

impl Connection {
    /// Who is waiting for whom, and the colour to say it in.
    fn words(&self, versus: &Versus) -> (String, Color32) {
        let MatchSetup { role, address, .. } = &self.open.setup;
        let rival = versus.sides[usize::from(role.other().side().0)].name;
        match (self.progress.contact, self.progress.awaited) {
            _ if self.has_stopped() => ("The match has stopped".into(), theme::BAD),
            (_, Awaited::Nothing) => ("Both machines agree on the result".into(), theme::GOOD),
            (Contact::Made, _) if self.is_free_running => {
                (format!("Playing with {rival}"), theme::MUTED)
            }
            (Contact::Made, Awaited::Us) => (format!("{rival} is waiting for you"), theme::ACCENT),
            (Contact::Made, Awaited::Them) => (format!("Waiting for {rival}"), theme::TEXT),
            (Contact::Made, Awaited::Confirmation) => ("Comparing results".into(), theme::TEXT),
            (Contact::Made, _) => ("Neither side has committed".into(), theme::MUTED),
            (_, awaited) => {
                let remedy = match role {
                    Role::Host => format!("Waiting for {rival} to come back"),
                    Role::Guest => format!("Calling {address}"),
                };
                let meanwhile = match awaited {
                    Awaited::Both | Awaited::Us if !self.is_free_running => {
                        "you can go on planning"
                    }
                    _ => "nothing is lost",
                };
                (format!("{remedy}; {meanwhile}"), theme::BAD)
            }
        }
    }

    pub(super) fn strip(&self, ui: &Ui, versus: &Versus) -> Rect {
        let lamp = match (self.progress.contact, self.progress.awaited) {
            (_, Awaited::Nothing) => ("Finished", theme::FAINT),
            (Contact::Made, _) if !self.has_stopped() => ("Connected", theme::GOOD),
            _ => ("Not connected", theme::BAD.gamma_multiply(self.pulse())),
        };
        let side = &versus.sides[usize::from(self.open.setup.role.side().0)];
        let (words, ink) = self.words(versus);
        strip(ui, side, (&words, ink), lamp)
    }

    pub(super) fn pulse(&self) -> f32 {
        0.8 + 0.2 * (self.seconds * PULSES_PER_SECOND * std::f32::consts::TAU).sin()
    }
}

/// Draws the strip along the top, and gives the room under it.
pub fn strip(
    ui: &Ui,
    side: &SideInfo,
    (words, ink): (&str, Color32),
    (link, lamp): (&str, Color32),
) -> Rect {
    let screen = ui.max_rect();
    let (strip, rest) = screen.split_top_bottom_at_y(screen.top() + STRIP_HEIGHT);
    let (painter, inside) = (ui.painter(), strip.shrink2(vec2(PADDING, 0.0)));
    panels::plate(painter, strip, theme::PANEL, theme::EDGE);

    let (you, anchor) = (format!("You are {}", side.name), Align2::LEFT_CENTER);
    lettering::paint(
        painter,
        inside.left_center(),
        anchor,
        &you,
        Size::Label,
        side.color,
    );

    let font = FontId::proportional(theme::BODY_TEXT);
    let middle = inside.shrink2(vec2(inside.width() / 6.0, 0.0));
    panels::line(painter, middle, Align2::CENTER_CENTER, words, font, ink);

    let (font, anchor) = (
        FontId::proportional(theme::SMALL_TEXT),
        Align2::RIGHT_CENTER,
    );
    let label = painter.text(inside.right_center(), anchor, link, font, theme::MUTED);
    painter.circle_filled(label.left_center() - vec2(PADDING, 0.0), LAMP_RADIUS, lamp);
    rest
}

/// Fills the screen while there is no match to show.
pub fn backdrop(ui: &Ui, game: &GameInfo, seconds: f32) {
    let screen = ui.max_rect();
    let beside = screen.with_min_x(room(screen).x + ROOM_WIDTH);
    (game.poster)(ui.painter(), screen, beside.center(), seconds);
}

/// The middle of the left edge of the waiting room's panel.
pub fn room(screen: Rect) -> Pos2 {
    let left = (screen.center().x - ROOM_WIDTH - 4.0 * GAP).max(screen.left() + 4.0 * GAP);
    pos2(left, screen.center().y)
}

/// Says why the match has stopped, and gives where the player goes once that is read.
pub fn stopped(
    ui: &mut Ui,
    shell: &mut Shell,
    stopped: &Stopped,
    open: &OpenMatch,
) -> Option<Exit> {
    let setup = &open.setup;
    let text = sentence(&stopped.to_string());
    panels::dialog(ui, heading(stopped, setup), DIALOG_WIDTH, |ui| {
        ui.label(&text);
        ui.add_space(GAP);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            if Button::new("Copy this", keymap::dialog::COPY).show(ui) {
                shell.copy("the report", &text);
            }
            let is_read = Button::new("Back", Key::Escape).primary().show_wide(ui);
            is_read.then(|| match was_never_seated(stopped, setup) {
                true => retry(open, shell),
                false => Exit::Title,
            })
        })
    })
}

/// What has become of a match that has stopped, in a few words.
pub fn heading(stopped: &Stopped, setup: &MatchSetup) -> &'static str {
    match *stopped.halt {
        Halt::Desync { .. } => "The machines disagree",
        _ if was_never_seated(stopped, setup) => "Cannot join",
        _ => "The match has stopped",
    }
}

fn was_never_seated(stopped: &Stopped, setup: &MatchSetup) -> bool {
    setup.role == Role::Guest && stopped.file.is_none()
}

/// Back to the form, with what was typed there.
pub fn retry(
    OpenMatch {
        setup, destination, ..
    }: &OpenMatch,
    shell: &Shell,
) -> Exit {
    let Some(lobby) = Lobby::new(shell) else {
        return Exit::Title;
    };
    let lobby = lobby.joining(&setup.address, Some(&setup.code));
    Exit::To(Box::new(match destination {
        Some(destination) => lobby.recording_to(destination.clone()),
        None => lobby,
    }))
}
