//! The two forms that start a match over the network: one to host it, and one to join it.

use egui::{Color32, Key, Rect, Ui, Vec2, vec2};
use sameseed_core::breach::{Breach, Terms};
use sameseed_core::replay::Header;
use sameseed_core::{Seed, limits};

use super::notices;
use crate::files::Destination;
use crate::net::{self, Address, Arrangement, JoinCode, Role, Start};
use crate::seeds;
use crate::window::app::{Exit, Screen};
use crate::window::kit::button::Button;
use crate::window::kit::field::Field;
use crate::window::kit::lettering::{self, Size};
use crate::window::kit::theme::{self, CONTROL_HEIGHT, GAP};
use crate::window::kit::{keys, panels};
use crate::window::shell::Shell;
use crate::window::stage::{Billing, Choice, Mode, Staged};
use crate::window::title::choice_row;

const HEADING: &str = "Breach over a network";
const LARGEST_LAYOUT: Vec2 = vec2(1080.0, 660.0);
const HOST_SHARE: f32 = 0.6;
const SHADE: Color32 = Color32::from_black_alpha(170);
const MOST_CHARACTERS: usize = 300;

const REACH: Choice = Choice {
    title: "Who can join",
    modes: &[
        Mode::new(
            "This machine",
            "Only another Sameseed on this machine, or one that comes through a tunnel.",
            &[],
        ),
        Mode::new(
            "Local network",
            "Any machine on your network, if it has the join code.",
            &[],
        ),
    ],
};

/// What has been chosen and typed so far.
pub(in crate::window) struct Lobby {
    seed: String,
    /// Each of Breach's choices but that of the opponent, and the place of its mode.
    picks: Vec<(&'static Choice, usize)>,
    /// The place of the mode of [`REACH`].
    reach: usize,
    address: String,
    code: String,
    destination: Destination,
    seconds: f32,
}

impl Lobby {
    pub fn new(shell: &Shell) -> Self {
        let is_open = |choice: &&Choice| {
            let mut options = choice.modes.iter().flat_map(|mode| mode.options);
            options.all(|(name, _)| *name != Terms::OPPONENT_OPTION)
        };
        let choices = Breach::BILLING.choices.iter().filter(is_open);
        Self {
            seed: seeds::random().into(),
            picks: choices.map(|choice| (choice, 0)).collect(),
            reach: 0,
            address: String::new(),
            code: String::new(),
            destination: Destination::Library(shell.home.clone()),
            seconds: 0.0,
        }
    }

    /// With the form for joining filled in.
    pub fn joining(self, address: &Address, code: Option<&JoinCode>) -> Self {
        Self {
            address: address.to_string(),
            code: code.map(JoinCode::to_string).unwrap_or_default(),
            ..self
        }
    }

    /// With the recording going elsewhere than among the saved games.
    pub fn recording_to(self, destination: Destination) -> Self {
        Self {
            destination,
            ..self
        }
    }

    fn host_form(&mut self, ui: &mut Ui) -> bool {
        lettering::label(ui, "Host", Size::Heading, theme::TEXT);
        panels::section(ui, "Seed");
        Field {
            hint: "Any text is a seed",
            key: Key::S,
            most_characters: limits::SEED_BYTES + 1,
        }
        .show(ui, &mut self.seed);

        let picks = self.picks.iter_mut().map(|(choice, pick)| (*choice, pick));
        for ((choice, pick), key) in picks.chain([(&REACH, &mut self.reach)]).zip(keys::DIGITS) {
            choice_row(ui, choice, key, pick);
        }
        at_foot(ui, Button::new("Host a match", Key::H).primary())
    }

    fn join_form(&mut self, ui: &mut Ui, shell: &mut Shell) -> bool {
        lettering::label(ui, "Join", Size::Heading, theme::TEXT);
        ui.label(theme::note(
            "The host chooses the match and plays Green. Its screen shows an address and a join \
             code for you.",
        ));
        for (title, hint, key, text) in [
            ("Address", "Such as 192.168.1.20", Key::A, &mut self.address),
            ("Join code", "Such as K7QM-2XD9", Key::C, &mut self.code),
        ] {
            panels::section(ui, title);
            let field = Field {
                hint,
                key,
                most_characters: MOST_CHARACTERS,
            };
            field.show(ui, text);
        }

        if Button::new("Paste an invitation", Key::V).show_wide(ui) || keys::pasted(ui) {
            match shell.platform.paste().as_deref().and_then(read_invitation) {
                Some((address, code)) => {
                    (self.address, self.code) = (address.to_string(), code.to_string());
                }
                None => shell.refuse("there is no invitation on the clipboard"),
            }
        }
        ui.label(theme::note(
            "To go on with a match that was broken off, continue it from the saved games.",
        ));
        at_foot(ui, Button::new("Join a match", Key::J).primary())
    }

    fn hosting(&self) -> anyhow::Result<(Arrangement, Start)> {
        let mut header = net::for_two(Header::new::<Breach>(Seed::typed(&self.seed)?));
        for (choice, pick) in &self.picks {
            for (name, value) in choice.modes[*pick].options {
                header.choose::<Breach>(name, value);
            }
        }
        let arrangement = Arrangement {
            role: Role::Host,
            address: match self.reach {
                0 => Address::loopback(),
                _ => Address::local_network()?,
            },
            code: JoinCode::random()?,
            bot: None,
        };
        Ok((
            arrangement,
            Start::New(header.into(), self.destination.clone()),
        ))
    }

    fn visiting(&self) -> anyhow::Result<(Arrangement, Start)> {
        let arrangement = Arrangement {
            role: Role::Guest,
            address: self.address.parse()?,
            code: self.code.parse()?,
            bot: None,
        };
        Ok((arrangement, Start::Offered(self.destination.clone())))
    }
}

impl Screen for Lobby {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        self.seconds += seconds;
        let screen = ui.max_rect();
        notices::backdrop(ui, self.seconds);
        ui.painter().rect_filled(screen, 0.0, SHADE);

        let layout = Rect::from_center_size(screen.center(), screen.size().min(LARGEST_LAYOUT));
        let ui = &mut panels::region(ui, "lobby", layout);
        let (place, is_left) =
            panels::page(ui, HEADING, |ui| Button::new("Back", Key::Escape).show(ui));
        let (left, right) = place.split_left_right_at_fraction(HOST_SHARE);
        let right = right.with_min_x(right.left() + 2.0 * GAP);
        let is_hosting = self.host_form(&mut panels::panel(ui, "host", left));
        let is_joining = self.join_form(&mut panels::panel(ui, "join", right), shell);

        let chosen = (is_hosting.then(|| self.hosting())).or(is_joining.then(|| self.visiting()));
        match chosen {
            Some(Ok((arrangement, start))) => {
                shell.start("Setting up", |_| super::open(arrangement, start));
            }
            Some(Err(error)) => shell.refuse(error),
            None => {}
        }
        is_left.then_some(Exit::Title)
    }

    fn billing(&self) -> &'static Billing {
        Breach::BILLING
    }

    fn caption(&self) -> Option<String> {
        Some(HEADING.into())
    }
}

fn at_foot(ui: &mut Ui, button: Button) -> bool {
    ui.add_space((ui.available_height() - CONTROL_HEIGHT).max(0.0));
    button.show_wide(ui)
}

/// The address and the code in a host's invitation, whatever has been written around it.
fn read_invitation(text: &str) -> Option<(Address, JoinCode)> {
    let words: Vec<_> = text.split_whitespace().collect();
    words.windows(4).find_map(|words| match words {
        ["join", address, "--code", code] => {
            let code = code.trim_matches(|letter: char| !letter.is_alphanumeric());
            address.parse().ok().zip(code.parse().ok())
        }
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_invitation_is_found_in_the_message_that_it_was_sent_in() {
        let arrangement = Arrangement {
            role: Role::Host,
            address: "[::1]:9".parse().unwrap(),
            code: "K7QM-2XD9".parse().unwrap(),
            bot: None,
        };
        let message = format!("Come and join me:\n`{}`.", arrangement.invitation());

        let read = read_invitation(&message);
        assert_eq!(read, Some((arrangement.address, arrangement.code)));
        assert_eq!(read_invitation("sameseed join [::1]:9"), None);
    }
}
