//! The seed browser: previews of the seeds whose worlds match an expression, found as it is typed.

mod grid;
mod seed_search;

use std::sync::Arc;

use egui::{Key, Label, RichText, ScrollArea, Sense, Ui};
use sameseed_kernel::Seed;
use sameseed_session::printable;
use sameseed_tools::expression::ExpressionError;
use sameseed_tools::worlds::{Term, Worlds};
use sameseed_ui::button::{self, Button};
use sameseed_ui::field::Field;
use sameseed_ui::keymap;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{keys, panels};

use self::grid::Grid;
use self::seed_search::SeedSearch;
use crate::app::{Exit, Screen};
use crate::host::Environment;
use crate::info::GameInfo;
use crate::launch::{self, Choices};
use crate::place::Place;
use crate::registry::GameEntry;
use crate::shell::Shell;

const TERMS_WIDTH: f32 = 300.0;
/// On a narrower screen, the games have a row of their own under the heading.
const ONE_ROW_WIDTH: f32 = 1180.0;
const MOST_CHARACTERS: usize = 1000;
/// A search starts after this long a pause in typing.
const PAUSE_SECONDS: f32 = 0.4;
const GRAMMAR: &str = "Compare features with  <  <=  ==  !=  >=  >  and join them with  and,  or,  not.  Sums and brackets work too.";

/// The screen for finding a seed.
pub struct Browser {
    environment: Environment,
    game: &'static GameEntry,
    /// A game whose built-in rules make no game has none.
    worlds: Option<Box<dyn Worlds>>,
    terms: Vec<Term>,
    expression: String,
    /// How long ago the expression changed, until it has been searched for.
    unsearched_seconds: Option<f32>,
    /// What is wrong with the expression. The last search stays on show meanwhile.
    fault: Option<ExpressionError>,
    grid: Option<Grid>,
}

impl Browser {
    /// Shows every seed of a game.
    pub fn new(environment: &Environment, game: &'static GameEntry) -> Self {
        let worlds = game.tools.worlds(&game.tools.header(Seed::from(1))).ok();
        let mut browser = Self {
            environment: environment.clone(),
            game,
            terms: worlds.iter().flat_map(|worlds| worlds.terms()).collect(),
            worlds,
            expression: String::new(),
            unsearched_seconds: None,
            fault: None,
            grid: None,
        };
        browser.search();
        browser
    }

    fn search(&mut self) {
        if let Some(worlds) = &self.worlds {
            let jobs = Arc::clone(&self.environment.services.jobs);
            let started = SeedSearch::start(self.game, &**worlds, &self.expression, jobs);
            self.fault = started
                .map(|search| self.grid = Some(Grid::new(search)))
                .err();
        }
    }

    fn search_when_settled(&mut self, ui: &Ui, has_changed: bool, seconds: f32) {
        let waited = self.unsearched_seconds.map(|waited| waited + seconds);
        self.unsearched_seconds = if has_changed { Some(0.0) } else { waited };
        let is_typing = ui.ctx().egui_wants_keyboard_input();
        if self
            .unsearched_seconds
            .take_if(|waited| *waited >= PAUSE_SECONDS || !is_typing)
            .is_some()
        {
            self.search();
        }
    }

    /// Shows the games from the right.
    fn games(&mut self, ui: &mut Ui) {
        let games = self.environment.games.clone();
        for (game, key) in games.iter().zip(keys::DIGITS).rev() {
            let (button, is_shown) = (
                Button::new(game.info.title, key),
                game.name() == self.game.name(),
            );
            let button = if is_shown { button.primary() } else { button };
            if button.show(ui) && !is_shown {
                *self = Self::new(&self.environment, game);
            }
        }
    }

    /// Lists the features. A click on one adds it to the expression.
    fn features(&mut self, ui: &mut Ui) {
        panels::section(ui, "Features");
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for term in &self.terms {
                let name = RichText::new(term.name).color(theme::ACCENT);
                let name = ui.add(Label::new(name).sense(Sense::CLICK));
                ui.label(theme::note(term.about));
                if !term.values.is_empty() {
                    ui.label(theme::note(term.values.join(", ")).color(theme::COOL));
                }
                ui.add_space(GAP);
                if button::used(ui, &name, None) {
                    let joint = if self.expression.trim().is_empty() {
                        ""
                    } else {
                        " and "
                    };
                    self.expression = format!("{}{joint}{}", self.expression.trim(), example(term));
                }
            }
        });
    }

    fn field(&mut self, ui: &mut Ui) {
        let examples: Vec<_> = self.terms.iter().take(2).map(example).collect();
        let field = Field {
            hint: &format!("Search, as in: {}", examples.join(" and ")),
            key: keymap::seeds::SEARCH,
            most_characters: MOST_CHARACTERS,
        };
        let fault = self.fault.as_ref();
        let column = fault.map(ExpressionError::column);
        field.show_with_fault(
            ui,
            &mut self.expression,
            column.map(|column| column.saturating_sub(1)),
        );

        let advice = match fault {
            Some(fault) => theme::note(sentence(&printable::text(fault))).color(theme::BAD),
            None => theme::note(GRAMMAR),
        };
        ui.add(Label::new(advice).truncate());
    }

    /// Shows the previews and their buttons, and says whether the chosen seed is to be played.
    fn results(&mut self, ui: &mut Ui, shell: &mut Shell) -> bool {
        let Some(grid) = &mut self.grid else {
            return false;
        };
        grid.receive(ui, shell);
        let size = ui.available_size() - egui::vec2(0.0, CONTROL_HEIGHT + GAP);
        let (_, place) = ui.allocate_space(size);
        let is_opened = grid.show(ui, place);

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            panels::from_right(ui, |ui| {
                let seed = grid.chosen();
                let play = Button::new("Play", keymap::seeds::PLAY)
                    .primary()
                    .enabled(seed.is_some())
                    .show(ui);
                if Button::new("Copy seed", keymap::seeds::COPY)
                    .enabled(seed.is_some())
                    .show(ui)
                    && let Some(seed) = seed
                {
                    shell.copy("the seed", seed.as_str());
                }
                panels::from_left(ui, |ui| grid.pager(ui));
                play || is_opened
            })
        })
    }

    fn play(&self, shell: &mut Shell) -> Option<Exit> {
        let choices = Choices {
            seed: self.grid.as_ref()?.chosen()?.clone(),
            name: String::new(),
            modes: Vec::new(),
            level: None,
        };
        launch::start(shell, self.game, choices).map(Exit::To)
    }
}

impl Screen for Browser {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        let is_wide = ui.max_rect().width() >= ONE_ROW_WIDTH;
        let (mut body, leave) = panels::page(ui, "Find a seed", |ui| {
            let leave = Button::new("Back", Key::Escape).show(ui);
            if is_wide {
                ui.add_space(2.0 * GAP);
                self.games(ui);
            }
            leave
        });
        if !is_wide {
            let row = &mut panels::region(ui, "games", body);
            panels::row(row, CONTROL_HEIGHT, |ui| {
                panels::from_right(ui, |ui| self.games(ui))
            });
            body.min.y += CONTROL_HEIGHT + GAP;
        }
        let (left, right) = body.split_left_right_at_x(body.left() + TERMS_WIDTH);

        let before = self.expression.clone();
        self.features(&mut panels::panel(ui, "features", left));
        let ui = &mut panels::panel(ui, "finds", right.with_min_x(right.left() + GAP));
        self.field(ui);
        self.search_when_settled(ui, self.expression != before, seconds);

        if self.results(ui, shell) {
            return self.play(shell);
        }
        leave.then_some(Exit::Title)
    }

    fn info(&self) -> &'static GameInfo {
        self.game.info
    }

    fn place(&mut self) -> Place {
        Place::Seeds
    }
}

fn example(term: &Term) -> String {
    match term.values.first() {
        Some(value) => format!("{} == \"{value}\"", term.name),
        None => format!("{} >= 1", term.name),
    }
}
