//! The scene of a game that has none of its own: its board as text, with commands typed as JSON.

use std::marker::PhantomData;

use egui::{Align2, FontId, Key, Rect, RichText, Ui};
use sameseed_kernel::{Awaits, Described, Game, Seed, Side, Sides, Step};
use sameseed_session::driver::Driven;
use sameseed_session::printable;
use sameseed_tools::analysis::Analysis;
use sameseed_tools::fields::{brief, to_json};
use sameseed_ui::button::Button;
use sameseed_ui::field::Field;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use sameseed_ui::{keys, panels};

use crate::game_ui::GameUi;
use crate::info::GameInfo;
use crate::scene::{STEP_SECONDS, Scene, SceneRequest};

/// How long a recording dwells on a command or a piece of content.
const DWELL_SECONDS: f32 = 0.5;
const LARGEST_TEXT: f32 = 28.0;
const SMALLEST_TEXT: f32 = 4.0;
const MOST_CHARACTERS: usize = 10_000;
/// How many random commands are tried, to find legal ones to offer.
const SAMPLES: usize = 64;
const MOST_OFFERS: usize = 5;
/// A longer command would not fit on its button.
const OFFER_CHARACTERS: usize = 14;

/// Registers the game `G` with no code beyond its rules, its generator and its bots. It gets every
/// command, and a [`TextScene`].
pub struct Plain<G>(PhantomData<fn() -> G>);

impl<G: Driven + Described> Analysis for Plain<G> {
    type Game = G;
}

impl<G: Driven + Described> GameUi for Plain<G> {
    const INFO: &'static GameInfo = &GameInfo::plain(G::NAME);
    type Scene = TextScene;
}

/// Shows a game's summary and its [board](Game::board). A player types commands as an export writes
/// them, or picks one of a few that the game allows.
pub struct TextScene {
    players: Sides,
    typed: String,
    /// The JSON of a command that has been entered.
    entered: Option<String>,
    /// The JSON of some legal commands, once they have been looked for in this state.
    offers: Option<Vec<String>>,
}

impl<G: Driven> Scene<G> for TextScene {
    fn new(_state: &G) -> Self {
        Self {
            players: Sides::only(Side::FIRST),
            typed: String::new(),
            entered: None,
            offers: None,
        }
    }

    fn seat(&mut self, players: Sides) {
        self.players = players;
    }

    fn observe(&mut self, _state: &G, _events: &[G::Event]) -> Vec<Effect> {
        self.offers = None;
        Vec::new()
    }

    fn caption(&self, state: &G) -> Option<String> {
        self.side_to_move(state).map(|_| "your move".into())
    }

    fn seconds_to_show(step: &Step<G>) -> f32 {
        match step {
            Step::Clock => STEP_SECONDS,
            Step::Content(_) | Step::Command(..) => DWELL_SECONDS,
        }
    }

    fn watch(&mut self, ui: &mut Ui, state: &G, _seconds: f32) {
        show_board(
            ui,
            panels::inset(ui),
            &state.summary().to_string(),
            &state.board(),
        );
    }

    fn play(&mut self, ui: &mut Ui, state: &G, _seconds: f32) -> Option<SceneRequest> {
        let (inset, summary) = (panels::inset(ui), state.summary().to_string());
        let (board, controls) =
            inset.split_top_bottom_at_y(inset.bottom() - 2.0 * (CONTROL_HEIGHT + GAP + PADDING));
        show_board(
            ui,
            board.with_max_y(board.bottom() - GAP),
            &summary,
            &state.board(),
        );

        if matches!(state.awaits(), Awaits::Nothing) {
            return None;
        }
        match self.side_to_move(state) {
            Some(side) => _ = self.offers.get_or_insert_with(|| offers(state, side)),
            None => self.offers = None,
        }
        self.show_controls(&mut panels::panel(ui, "controls", controls))
    }

    fn command(&mut self, _state: &G) -> Result<Option<G::Command>, String> {
        let Some(json) = self.entered.take() else {
            return Ok(None);
        };
        self.offers = None;

        // A command with no fields is a JSON string, whose quotes are easily left out.
        let command = serde_json::from_str(&json).or_else(|error| match error.is_syntax() {
            true => serde_json::from_value(json.trim().into()),
            false => Err(error),
        });
        command
            .map(Some)
            .map_err(|error| format!("that is no command: {}", printable::text(error)))
    }

    fn clock_speed(&self) -> f32 {
        1.0
    }
}

impl TextScene {
    fn side_to_move(&self, state: &impl Game) -> Option<Side> {
        let awaited = state.awaits().sides();
        self.players.iter().find(|side| awaited.contains(*side))
    }

    fn show_controls(&mut self, ui: &mut Ui) -> Option<SceneRequest> {
        let wants_menu = panels::row(ui, CONTROL_HEIGHT, |ui| {
            for (json, key) in self.offers.iter().flatten().zip(keys::DIGITS) {
                if Button::new(json.trim_matches('"'), key).show(ui) {
                    self.entered = Some(json.clone());
                }
            }
            panels::from_right(ui, |ui| Button::new("Menu", Key::Escape).show(ui))
        });

        let field = Field {
            hint: "Type a command as JSON, and press Enter",
            key: Key::C.into(),
            most_characters: MOST_CHARACTERS,
        };
        field.show(ui, &mut self.typed);
        if !self.typed.is_empty() && keys::pressed(ui, Key::Enter) {
            self.entered = Some(std::mem::take(&mut self.typed));
        }
        wants_menu.then_some(SceneRequest::Menu)
    }
}

/// The JSON of a few short commands that a side may give.
fn offers<G: Driven>(state: &G, side: Side) -> Vec<String> {
    let (view, mut rng) = (state.view(side), Seed::from(0).stream("offers"));
    let commands = (0..SAMPLES).map(|_| G::random_command(&view, &mut rng));
    let legal = commands.filter(|command| state.check(side, command).is_ok());

    let mut offers = Vec::from_iter(legal.map(|command| brief(&to_json(&command))));
    offers.retain(|json| json.len() <= OFFER_CHARACTERS);
    offers.sort();
    offers.dedup();
    offers.truncate(MOST_OFFERS);
    offers
}

/// Shows the board under its summary, as large as fits.
fn show_board(ui: &mut Ui, place: Rect, summary: &str, board: &str) {
    let ui = &mut panels::panel(ui, "board", place);
    ui.label(
        RichText::new(capitalised(summary))
            .size(theme::LARGE_TEXT)
            .color(theme::ACCENT),
    );

    let (room, painter) = (ui.available_rect_before_wrap(), ui.painter());
    let lay_out = |size| painter.layout_no_wrap(board.into(), FontId::monospace(size), theme::TEXT);
    let fit = (room.size() / lay_out(LARGEST_TEXT).size()).min_elem();
    let text = lay_out(
        (LARGEST_TEXT * fit)
            .floor()
            .clamp(SMALLEST_TEXT, LARGEST_TEXT),
    );
    let corner = Align2::CENTER_CENTER
        .anchor_size(room.center(), text.size())
        .min;
    painter
        .with_clip_rect(room)
        .galley(corner, text, theme::TEXT);
}
