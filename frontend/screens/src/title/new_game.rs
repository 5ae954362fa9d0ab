//! The form that starts a game: which one, its seed, its name and its modes.

use egui::{Align2, Key, Sense, Ui, vec2};
use sameseed_kernel::replay::Code;
use sameseed_kernel::{Seed, limits};
use sameseed_session::{calendar, seeds};
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::Cap;
use sameseed_ui::field::Field;
use sameseed_ui::keymap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use sameseed_ui::{keys, panels};

use super::modes::Modes;
use crate::app::Screen;
use crate::info::{GameInfo, Mode};
use crate::launch::{self, Choices};
use crate::profile::Progression;
use crate::registry::{GameEntry, Registry};
use crate::shell::Shell;

const GAME_HEIGHT: f32 = 60.0;
const MOST_NAME_CHARACTERS: usize = 60;

/// What has been chosen so far.
pub struct NewGame {
    game: &'static GameEntry,
    modes: Modes,
    seed: String,
    name: String,
}

impl NewGame {
    /// The first game, with a random seed.
    pub fn new(shell: &mut Shell) -> Self {
        let game = shell.environment.games.first();
        Self {
            game,
            modes: modes_of(game, shell),
            seed: seeds::random().into(),
            name: String::new(),
        }
    }

    /// The chosen game.
    pub fn game(&self) -> &'static GameEntry {
        self.game
    }

    /// How the chosen game is presented.
    pub fn info(&self) -> &'static GameInfo {
        self.game.info
    }

    /// Shows the form, and gives the game's screen when it is started.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        shell: &mut Shell,
        has_dailies: bool,
    ) -> Option<Box<dyn Screen>> {
        self.games(ui, shell);
        ui.label(theme::note(self.info().blurb));
        self.seed(ui, shell);
        let lesson = self.modes.show(ui);

        ui.add_space((ui.available_height() - 2.0 * CONTROL_HEIGHT - GAP).max(0.0));
        let hint = "Name this world, if you like";
        Field {
            hint,
            key: keymap::title::NAME,
            most_characters: MOST_NAME_CHARACTERS,
        }
        .show(ui, &mut self.name);
        let started = panels::row(ui, CONTROL_HEIGHT, |ui| {
            shell.wants_any_seed &=
                !(has_dailies && Button::new("Today", keymap::title::SWITCH).show(ui));
            Button::new("New game", Key::Enter).primary().show_wide(ui)
        });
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
        let choices = Choices {
            seed,
            name: self.name.trim().to_owned(),
            modes: lesson.map_or_else(|| self.modes.picked(), |lesson| vec![lesson]),
            level: self.modes.level().filter(|_| lesson.is_none()),
        };
        launch::start(shell, self.game, choices)
    }

    /// Turns to a game.
    pub fn pick(&mut self, game: &'static GameEntry, shell: &mut Shell) {
        if self.game.name() != game.name() {
            (self.game, self.modes) = (game, modes_of(game, shell));
        }
    }

    fn games(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let games = shell.environment.games.clone();
        let width = panels::share(ui, games.iter().len());
        panels::row(ui, GAME_HEIGHT, |ui| {
            for (game, key) in games.iter().zip(keys::DIGITS) {
                if game_card(ui, game.info, key, width, self.game.name() == game.name()) {
                    self.pick(game, shell);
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
            key: keymap::title::SEED,
            most_characters,
        }
        .show(ui, &mut self.seed);

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            if Button::new("Random", keymap::title::RANDOM).show(ui) {
                self.seed = seeds::random().into();
            }
            if Button::new("Today's", keymap::title::TODAYS_SEED).show(ui) {
                self.seed = seeds::of_day(calendar::today()).into();
            }
            let is_used = Button::new("Paste", keymap::title::PASTE).show_wide(ui);
            match shell.paste(ui, is_used) {
                Some(text) if Code::is_in(&text) || Registry::is_hosted(&text) => {
                    launch::open_code(shell, text);
                }
                Some(text) => self.seed = text.trim().chars().take(most_characters).collect(),
                None => {}
            }
        });
    }
}

/// A game's usual modes, with the levels that the profile has opened.
fn modes_of(game: &'static GameEntry, shell: &mut Shell) -> Modes {
    let ladder =
        |progression: Progression| (progression.ladder)(&shell.profile().record(game.name()));
    Modes::new(game, game.progression.map(ladder))
}

/// Shows one of the games, and says whether it was picked.
fn game_card(ui: &mut Ui, info: &GameInfo, key: Key, width: f32, chosen: bool) -> bool {
    let response = ui.allocate_response(vec2(width, GAME_HEIGHT), Sense::CLICK);
    let (place, painter) = (response.rect, ui.painter());
    let ink = if chosen { theme::ACCENT } else { theme::MUTED };
    button::paint_choice(ui, &response, chosen);

    (info.emblem)(painter, place.center() - vec2(0.0, GAP));
    let at = place.center_bottom() - vec2(0.0, PADDING);
    lettering::paint(
        painter,
        at,
        Align2::CENTER_CENTER,
        info.title,
        Size::Caption,
        ink,
    );
    Cap::of(ui, key).paint(painter, place.right_top(), Align2::RIGHT_TOP, theme::TEXT);
    button::used(ui, &response, Some(key.into()))
}
