//! The form that starts a game: which one, its seed, its name and its modes.

use egui::{Align2, Key, Sense, Ui, vec2};
use sameseed_core::replay::Code;
use sameseed_core::{Seed, limits};

use super::modes::Modes;
use crate::seeds;
use crate::window::app::Screen;
use crate::window::kit::button::{self, Button};
use crate::window::kit::caps::Cap;
use crate::window::kit::field::Field;
use crate::window::kit::lettering::{self, Size};
use crate::window::kit::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use crate::window::kit::{keys, panels};
use crate::window::programme::{self, PROGRAMME, Start};
use crate::window::shell::Shell;
use crate::window::stage::{Billing, Mode};

const GAME_HEIGHT: f32 = 60.0;
const MOST_NAME_CHARACTERS: usize = 60;

/// What has been chosen so far.
pub(super) struct NewGame {
    game: usize,
    modes: Modes,
    seed: String,
    name: String,
}

impl NewGame {
    /// The first game, with a random seed.
    pub fn new() -> Self {
        Self {
            game: 0,
            modes: Modes::new(PROGRAMME[0].billing, None),
            seed: seeds::random().into(),
            name: String::new(),
        }
    }

    /// The chosen game's place in the programme.
    pub fn game(&self) -> usize {
        self.game
    }

    /// The chosen game.
    pub fn billing(&self) -> &'static Billing {
        PROGRAMME[self.game].billing
    }

    /// Shows the form, and gives the game's screen when it is started.
    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Box<dyn Screen>> {
        self.games(ui, shell);
        ui.label(theme::note(self.billing().blurb));
        self.seed(ui, shell);
        let lesson = self.modes.show(ui);

        ui.add_space((ui.available_height() - 2.0 * CONTROL_HEIGHT - GAP).max(0.0));
        let hint = "Name this world, if you like";
        Field {
            hint,
            key: Key::N,
            most_characters: MOST_NAME_CHARACTERS,
        }
        .show(ui, &mut self.name);
        let started = Button::new("New game", Key::Enter).primary().show_wide(ui);
        (started || lesson.is_some()).then(|| self.start(shell, lesson))?
    }

    /// Whether the dialog of modes is over the form.
    pub fn is_choosing(&self) -> bool {
        self.modes.is_open()
    }

    /// Shows the dialog of modes, and gives the game's screen when it is started from there.
    pub fn choose(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Box<dyn Screen>> {
        let started = self.modes.dialog(ui);
        started.then(|| self.start(shell, None))?
    }

    /// A `lesson` takes the place of whatever has been picked.
    fn start(&self, shell: &mut Shell, lesson: Option<&'static Mode>) -> Option<Box<dyn Screen>> {
        let seed = Seed::typed(&self.seed)
            .map_err(|error| shell.refuse(error))
            .ok()?;
        let start = Start {
            seed,
            name: self.name.trim().to_owned(),
            modes: lesson.map_or_else(|| self.modes.picked(), |lesson| vec![lesson]),
            level: self.modes.level().filter(|_| lesson.is_none()),
        };
        let started = (PROGRAMME[self.game].start)(&shell.home, start);
        started
            .map_err(|error| shell.refuse(format!("{error:#}")))
            .ok()
    }

    /// Turns to the game at a place in the programme.
    pub fn pick(&mut self, game: usize, shell: &mut Shell) {
        if self.game != game {
            let listing = &PROGRAMME[game];
            let ladder = (listing.ladder)(&shell.profile());
            (self.game, self.modes) = (game, Modes::new(listing.billing, ladder));
        }
    }

    fn games(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let width = panels::share(ui, PROGRAMME.len());
        panels::row(ui, GAME_HEIGHT, |ui| {
            for (index, (listing, key)) in PROGRAMME.iter().zip(keys::DIGITS).enumerate() {
                if game_card(ui, listing.billing, key, width, self.game == index) {
                    self.pick(index, shell);
                }
            }
        });
    }

    fn seed(&mut self, ui: &mut Ui, shell: &mut Shell) {
        panels::section(ui, "Seed");
        // One character too many is let in, so that a long seed is refused and never cut short.
        let most_characters = limits::SEED_BYTES + 1;
        Field {
            hint: "Any text is a seed",
            key: Key::S,
            most_characters,
        }
        .show(ui, &mut self.seed);

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            if Button::new("Random", Key::R).show(ui) {
                self.seed = seeds::random().into();
            }
            if Button::new("Today's", Key::T).show(ui) {
                self.seed = seeds::of_the_day().into();
            }
            if Button::new("Paste", Key::V).show_wide(ui) || keys::pasted(ui) {
                match shell.platform.paste() {
                    Some(text) if Code::is_in(&text) => programme::open_code(shell, text),
                    Some(text) => self.seed = text.trim().chars().take(most_characters).collect(),
                    None => shell.refuse("there is no text on the clipboard"),
                }
            }
        });
    }
}

/// Shows one of the games, and says whether it was picked.
fn game_card(ui: &mut Ui, billing: &Billing, key: Key, width: f32, chosen: bool) -> bool {
    let response = ui.allocate_response(vec2(width, GAME_HEIGHT), Sense::CLICK);
    let (place, painter) = (response.rect, ui.painter());
    let ink = if chosen { theme::ACCENT } else { theme::MUTED };
    button::paint_choice(ui, &response, chosen);

    (billing.emblem)(painter, place.center() - vec2(0.0, GAP));
    let at = place.center_bottom() - vec2(0.0, PADDING);
    lettering::paint(
        painter,
        at,
        Align2::CENTER_CENTER,
        billing.title,
        Size::Caption,
        ink,
    );
    Cap::of(ui, key).paint(painter, place.right_top(), Align2::RIGHT_TOP, theme::TEXT);
    button::used(ui, &response, Some(key.into()))
}
