//! The two forms that start a match against someone elsewhere: one to offer it, and one to join it.

use egui::{Color32, Key, Rect, Ui, Vec2, vec2};
use sameseed_kernel::replay::{Code, Header};
use sameseed_kernel::{Seed, limits};
use sameseed_session::net::{Address, JoinCode, MatchSetup, Network, Role, Start};
use sameseed_session::seeds;
use sameseed_session::storage::Destination;
use sameseed_ui::button::{self, Button};
use sameseed_ui::field::Field;
use sameseed_ui::keymap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, keys, panels};

use super::{by_link, notices};
use crate::app::{Exit, Screen};
use crate::info::{Choice, GameInfo, Mode, Versus};
use crate::launch;
use crate::picks::{Picks, Row};
use crate::registry::GameEntry;
use crate::shell::Shell;
use crate::task::TaskError;

const LARGEST_LAYOUT: Vec2 = vec2(1080.0, 660.0);
const HOST_SHARE: f32 = 0.6;
const SHADE: Color32 = Color32::from_black_alpha(170);
const MOST_CHARACTERS: usize = 300;

const REACH: Choice = Choice {
    title: "Who can join a live match",
    modes: &[
        Mode::new(
            "This machine",
            "Only another window on this machine, or one that comes through a tunnel.",
            &[],
        ),
        Mode::new(
            "Local network",
            "Any machine on your network, if it has the join code.",
            &[],
        ),
    ],
};

/// How a match is to be played.
enum Way {
    ByLink,
    Live,
}

/// What has been chosen and typed so far.
pub struct Lobby {
    game: &'static GameEntry,
    versus: &'static Versus,
    seed: String,
    /// The game's choices that are left to its host.
    picks: Picks,
    reach: Row,
    address: String,
    code: String,
    destination: Destination,
    seconds: f32,
}

impl Lobby {
    /// With the first game that two machines can play, if there is one.
    pub fn new(shell: &Shell) -> Option<Self> {
        let (game, versus) = shell.environment.games.hostable().next()?;
        Some(Self {
            game,
            versus,
            seed: seeds::random().into(),
            picks: Picks::new(game, versus.options),
            reach: Row::new(&REACH),
            address: String::new(),
            code: String::new(),
            destination: Destination::Library,
            seconds: 0.0,
        })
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

    fn heading(&self) -> String {
        let link = if self.game.is_only_live() {
            "with"
        } else {
            "against"
        };
        format!("{} {link} a friend", self.game.info.title)
    }

    /// Shows the games to choose from, if there are several.
    fn games(&mut self, ui: &mut Ui, shell: &Shell) {
        let games = Vec::from_iter(shell.environment.games.hostable());
        if games.len() < 2 {
            return;
        }
        let at = games
            .iter()
            .position(|(game, _)| game.name() == self.game.name());
        let next = at
            .filter(|_| keys::pressed(ui, keymap::network::GAME))
            .map(|at| (at + 1) % games.len());

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            caps::cap(ui, caps::name(ui, keymap::network::GAME));
            let width = panels::share(ui, games.len());
            for (index, &(game, versus)) in games.iter().enumerate() {
                if button::choice(ui, game.info.title, width, at == Some(index))
                    || next == Some(index)
                {
                    (self.game, self.versus, self.picks) =
                        (game, versus, Picks::new(game, versus.options));
                }
            }
        });
    }

    /// Gives the way to play that is chosen.
    fn host_form(&mut self, ui: &mut Ui, shell: &Shell) -> Option<Way> {
        lettering::label(ui, "Start a match", Size::Heading, theme::TEXT);
        self.games(ui, shell);
        panels::section(ui, "Seed");
        Field {
            hint: "Any text is a seed",
            key: keymap::network::SEED,
            most_characters: limits::SEED_BYTES + 1,
        }
        .show(ui, &mut self.seed);

        self.picks.show(ui, keys::DIGITS);
        let is_live = shell.environment.network.is_there();
        if let Some(key) = keys::DIGITS.get(self.picks.count()).filter(|_| is_live) {
            self.reach.show(ui, (*key).into());
        }

        let width = panels::share(ui, 1 + usize::from(is_live));
        at_foot(ui, |ui| {
            let by_link = Button::new("Play by link", keymap::network::BY_LINK).primary();
            let live = Button::new("Host a live match", keymap::network::HOST);
            let by_link = by_link
                .width(width)
                .enabled(!self.game.is_only_live())
                .show(ui)
                .then_some(Way::ByLink);
            by_link.or((is_live && live.width(width).show(ui)).then_some(Way::Live))
        })
    }

    /// Says how a match by link goes, and takes an invitation of either kind.
    fn invitation_form(&mut self, ui: &mut Ui, shell: &mut Shell) {
        lettering::label(ui, "Join a match", Size::Heading, theme::TEXT);
        ui.label(theme::note(format!(
            "By link, you each plan when it suits you, and send one link a turn through any chat. Neither \
             can see the other's plan early. Whoever starts the match plays {}.",
            self.versus.sides[0].name
        )));
        let is_used = Button::new("Paste an invitation", keymap::network::PASTE).show_wide(ui);
        match shell.paste(ui, is_used) {
            Some(text) if Code::is_in(&text) => launch::open_code(shell, text),
            Some(text) if let Some((address, code)) = read_invitation(&text) => {
                (self.address, self.code) = (address.to_string(), code.to_string());
            }
            Some(_) => shell.refuse("there is no invitation on the clipboard"),
            None => {}
        }
    }

    fn join_form(&mut self, ui: &mut Ui) -> bool {
        ui.add_space(GAP);
        ui.label(theme::note(
            "For a live match, the host's screen shows an address and a join code for you.",
        ));
        for (title, hint, key, text) in [
            (
                "Address",
                "Such as 192.168.1.20",
                keymap::network::ADDRESS,
                &mut self.address,
            ),
            (
                "Join code",
                "Such as K7QM-2XD9",
                keymap::network::CODE,
                &mut self.code,
            ),
        ] {
            panels::section(ui, title);
            let field = Field {
                hint,
                key,
                most_characters: MOST_CHARACTERS,
            };
            field.show(ui, text);
        }

        ui.label(theme::note(
            "To go on with a match that was broken off, continue it from the saved games.",
        ));
        at_foot(ui, |ui| {
            Button::new("Join a live match", keymap::network::JOIN).show_wide(ui)
        })
    }

    fn header(&self) -> Result<Header, TaskError> {
        let mut header = self.game.tools.header(Seed::typed(&self.seed)?);
        self.game.choose(&mut header, self.versus.options);
        for (_, mode) in self.picks.picked() {
            self.game.choose(&mut header, mode.options);
        }
        Ok(header)
    }

    fn hosting(&self, network: &dyn Network) -> Result<(MatchSetup, Start), TaskError> {
        let header = self.header()?;
        let setup = MatchSetup {
            role: Role::Host,
            address: match self.reach.pick {
                0 => Address::loopback(),
                _ => network.local_address()?,
            },
            code: network.new_code()?,
            bot: None,
        };
        Ok((setup, Start::New(header.into(), self.destination.clone())))
    }

    fn visiting(&self) -> Result<(MatchSetup, Start), TaskError> {
        let setup = MatchSetup {
            role: Role::Guest,
            address: self.address.parse()?,
            code: self.code.parse()?,
            bot: None,
        };
        Ok((setup, Start::Offered(self.destination.clone())))
    }
}

impl Screen for Lobby {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        self.seconds += seconds;
        let screen = ui.max_rect();
        notices::backdrop(ui, self.game.info, self.seconds);
        ui.painter().rect_filled(screen, 0.0, SHADE);

        let layout = Rect::from_center_size(screen.center(), screen.size().min(LARGEST_LAYOUT));
        let ui = &mut panels::region(ui, "lobby", layout);
        let (place, is_left) = panels::page(ui, &self.heading(), |ui| {
            Button::new("Back", Key::Escape).show(ui)
        });
        let (left, right) = place.split_left_right_at_fraction(HOST_SHARE);
        let right = right.with_min_x(right.left() + 2.0 * GAP);
        let way = self.host_form(&mut panels::panel(ui, "host", left), shell);
        let joining = &mut panels::panel(ui, "join", right);
        self.invitation_form(joining, shell);
        let is_joining = shell.environment.network.is_there() && self.join_form(joining);

        let open = |shell: &mut Shell, (setup, start)| super::open(shell, setup, start);
        let started = match way {
            Some(Way::ByLink) => self.header().map(|header| by_link::invite(shell, header)),
            Some(Way::Live) => {
                (self.hosting(&*shell.environment.network)).map(|it| open(shell, it))
            }
            None if is_joining => self.visiting().map(|it| open(shell, it)),
            None => Ok(()),
        };
        started.unwrap_or_else(|error| shell.refuse(error));
        is_left.then_some(Exit::Title)
    }

    fn info(&self) -> &'static GameInfo {
        self.game.info
    }

    fn caption(&self) -> Option<String> {
        Some(self.heading())
    }
}

fn at_foot<R>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space((ui.available_height() - CONTROL_HEIGHT).max(0.0));
    panels::row(ui, CONTROL_HEIGHT, buttons)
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
        let setup = MatchSetup {
            role: Role::Host,
            address: "[::1]:9".parse().unwrap(),
            code: "K7QM-2XD9".parse().unwrap(),
            bot: None,
        };
        let message = format!("Come and join me:\n`{}`.", setup.invitation());

        let read = read_invitation(&message);
        assert_eq!(read, Some((setup.address, setup.code)));
        assert_eq!(read_invitation("sameseed join [::1]:9"), None);
    }
}
