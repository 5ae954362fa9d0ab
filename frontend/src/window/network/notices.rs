//! What the player is told of the other machine: before it comes, during play, and if it all stops.

use egui::{Align2, Color32, FontId, Key, Pos2, Rect, RichText, Ui, pos2, vec2};
use sameseed_core::breach::Breach;

use super::Lobby;
use crate::files::Destination;
use crate::net::{Arrangement, Awaited, Contact, Halt, Progress, Role, Stopped};
use crate::window::app::Exit;
use crate::window::breach::{side_color, side_name};
use crate::window::kit::button::Button;
use crate::window::kit::lettering::{self, Size};
use crate::window::kit::panels;
use crate::window::kit::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use crate::window::shell::{Shell, sentence};
use crate::window::stage::Staged;

const DIALOG_WIDTH: f32 = 560.0;
const ROOM_WIDTH: f32 = 480.0;
const STRIP_HEIGHT: f32 = 28.0;
const LAMP_RADIUS: f32 = 4.0;
const PULSES_PER_SECOND: f32 = 0.8;
const CODE_TEXT: f32 = 30.0;

/// All that there is to say of a connection.
pub struct Situation<'a> {
    pub invitation: &'a Arrangement,
    /// Where the recording is to go, if it has not begun.
    pub destination: Option<&'a Destination>,
    pub progress: Progress,
    pub trouble: Option<&'a str>,
    pub has_stopped: bool,
    pub seconds: f32,
}

impl Situation<'_> {
    /// Who is waiting for whom, and the colour to say it in.
    fn words(&self) -> (String, Color32) {
        let Arrangement { role, address, .. } = self.invitation;
        let rival = side_name(role.other().side());
        match (self.progress.contact, self.progress.awaited) {
            _ if self.has_stopped => ("The match has stopped".into(), theme::BAD),
            (_, Awaited::Nothing) => ("Both machines agree on the result".into(), theme::GOOD),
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
                    Awaited::Both | Awaited::Us => "you can go on planning",
                    _ => "nothing is lost",
                };
                (format!("{remedy}; {meanwhile}"), theme::BAD)
            }
        }
    }

    fn pulse(&self) -> f32 {
        0.8 + 0.2 * (self.seconds * PULSES_PER_SECOND * std::f32::consts::TAU).sin()
    }
}

/// Draws the strip along the top, and gives the room under it.
pub fn strip(ui: &Ui, situation: &Situation) -> Rect {
    let screen = ui.max_rect();
    let (strip, rest) = screen.split_top_bottom_at_y(screen.top() + STRIP_HEIGHT);
    let (painter, inside) = (ui.painter(), strip.shrink2(vec2(PADDING, 0.0)));
    panels::plate(painter, strip, theme::PANEL, theme::EDGE);

    let side = situation.invitation.role.side();
    let (you, anchor) = (format!("You are {}", side_name(side)), Align2::LEFT_CENTER);
    lettering::paint(
        painter,
        inside.left_center(),
        anchor,
        &you,
        Size::Label,
        side_color(side),
    );

    let (words, ink) = situation.words();
    let font = FontId::proportional(theme::BODY_TEXT);
    let middle = inside.shrink2(vec2(inside.width() / 6.0, 0.0));
    panels::line(painter, middle, Align2::CENTER_CENTER, &words, font, ink);

    let (link, lamp) = match (situation.progress.contact, situation.progress.awaited) {
        (_, Awaited::Nothing) => ("Finished", theme::FAINT),
        (Contact::Made, _) if !situation.has_stopped => ("Connected", theme::GOOD),
        _ => (
            "Not connected",
            theme::BAD.gamma_multiply(situation.pulse()),
        ),
    };
    let (font, anchor) = (
        FontId::proportional(theme::SMALL_TEXT),
        Align2::RIGHT_CENTER,
    );
    let label = painter.text(inside.right_center(), anchor, link, font, theme::MUTED);
    painter.circle_filled(label.left_center() - vec2(PADDING, 0.0), LAMP_RADIUS, lamp);
    rest
}

/// Fills the screen while there is no match to show.
pub fn backdrop(ui: &Ui, seconds: f32) {
    let screen = ui.max_rect();
    let beside = screen.with_min_x(room(screen).x + ROOM_WIDTH);
    (Breach::BILLING.poster)(ui.painter(), screen, beside.center(), seconds);
}

/// The middle of the left edge of the waiting room's panel.
fn room(screen: Rect) -> Pos2 {
    let left = (screen.center().x - ROOM_WIDTH - 4.0 * GAP).max(screen.left() + 4.0 * GAP);
    pos2(left, screen.center().y)
}

/// Shows the wait for the other machine, and gives where the player leaves it for.
pub fn waiting_room(ui: &mut Ui, shell: &mut Shell, situation: &Situation) -> Option<Exit> {
    let invitation = situation.invitation;
    let is_host = invitation.role == Role::Host;
    let (title, doing) = match is_host {
        true => ("Hosting a match", "Waiting for the other player to join..."),
        false => ("Joining a match", "Calling the host..."),
    };

    let panel = panels::Float {
        padding: 2.0 * PADDING,
        ..panels::Float::new(room(ui.max_rect()), Align2::LEFT_CENTER, ROOM_WIDTH)
    };
    panel.show(ui, "waiting room", |ui| {
        lettering::label(ui, title, Size::Heading, theme::ACCENT);
        if is_host {
            ui.label("Give the other player these two. Anyone who has both can take the seat.");
        }
        for (name, value) in [
            ("Address", invitation.address.to_string()),
            ("Join code", invitation.code.to_string()),
        ] {
            ui.add_space(GAP);
            panels::section(ui, name);
            ui.label(RichText::new(value).monospace().size(CODE_TEXT));
        }
        if is_host && invitation.address.is_loopback() {
            ui.label(theme::note(
                "Only this machine can join. For another, host on the local network.",
            ));
        }

        ui.add_space(GAP);
        ui.label(RichText::new(doing).color(theme::ACCENT.gamma_multiply(situation.pulse())));
        if let Some(trouble) = situation.trouble {
            ui.label(theme::note(trouble).color(theme::BAD));
        }
        ui.add_space(GAP);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            if is_host && Button::new("Copy invitation", Key::C).primary().show(ui) {
                shell.copy("the invitation", &invitation.invitation());
            }
            let is_left = Button::new("Cancel", Key::Escape).show_wide(ui);
            is_left.then(|| match situation.progress.awaited {
                Awaited::Offer => retry(invitation, situation.destination, shell),
                _ => Exit::Title,
            })
        })
    })
}

/// Says why the match has stopped, and gives where the player goes once that is read.
pub fn stopped(
    ui: &mut Ui,
    shell: &mut Shell,
    stopped: &Stopped,
    arrangement: &Arrangement,
    destination: Option<&Destination>,
) -> Option<Exit> {
    let text = sentence(&stopped.to_string());
    panels::dialog(ui, heading(stopped, arrangement), DIALOG_WIDTH, |ui| {
        ui.label(&text);
        ui.add_space(GAP);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            if Button::new("Copy this", Key::C).show(ui) {
                shell.copy("the report", &text);
            }
            let is_read = Button::new("Back", Key::Escape).primary().show_wide(ui);
            is_read.then(|| match was_never_seated(stopped, arrangement) {
                true => retry(arrangement, destination, shell),
                false => Exit::Title,
            })
        })
    })
}

/// What has become of a match that has stopped, in a few words.
pub fn heading(stopped: &Stopped, arrangement: &Arrangement) -> &'static str {
    match *stopped.halt {
        Halt::Desync { .. } => "The machines disagree",
        _ if was_never_seated(stopped, arrangement) => "Cannot join",
        _ => "The match has stopped",
    }
}

fn was_never_seated(stopped: &Stopped, arrangement: &Arrangement) -> bool {
    arrangement.role == Role::Guest && stopped.file.is_none()
}

/// Back to the form, with what was typed there.
fn retry(arrangement: &Arrangement, destination: Option<&Destination>, shell: &Shell) -> Exit {
    let lobby = Lobby::new(shell).joining(&arrangement.address, Some(&arrangement.code));
    Exit::To(Box::new(match destination {
        Some(destination) => lobby.recording_to(destination.clone()),
        None => lobby,
    }))
}
