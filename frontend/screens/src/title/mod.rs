//! The title screen: today's games or a new one on the left, saved games on the right, over the game's poster.

mod ladder;
mod modes;
mod new_game;
mod saves;
mod today;

use egui::epaint::Mesh;
use egui::{Align2, Color32, Painter, Rect, Ui, Vec2, pos2, vec2};
use sameseed_session::program;
use sameseed_ui::button::Button;
use sameseed_ui::keymap;
use sameseed_ui::lettering::{Lettering, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use sameseed_ui::{panels, pocket};

use self::new_game::NewGame;
use self::today::Today;
use crate::app::{Exit, Screen};
use crate::browser::Browser;
use crate::info::GameInfo;
use crate::library::{Library, SaveList};
use crate::network::Lobby;
use crate::place::Place;
use crate::registry::GameEntry;
use crate::shell::{Overlay, Shell};

/// In a larger window than this, the panels stay together in the middle.
const LARGEST_LAYOUT: Vec2 = vec2(1216.0, 660.0);
const MARGIN: f32 = 3.0 * GAP;
const COLUMN_WIDTH: f32 = 452.0;
const HEADING_HEIGHT: f32 = 104.0;
const SAVES_SIZE: Vec2 = vec2(600.0, 268.0);
const LOGO_COLORS: [Color32; 2] = [
    Color32::from_rgb(255, 240, 176),
    Color32::from_rgb(244, 132, 40),
];
const LOGO_DEPTH: Color32 = Color32::from_rgb(104, 34, 38);
const SHADE_OPACITY: f32 = 0.85;
const SHADE_FRINGE: f32 = 112.0;
const TAGLINE: &str = "One seed, one world, every move recorded";

/// The screen that the window opens on.
pub struct Title {
    today: Option<Today>,
    /// The game whose poster is up.
    info: &'static GameInfo,
    new_game: NewGame,
    list: SaveList,
    seconds: f32,
}

impl Title {
    /// Offers a fresh seed, and starts to read the saved games.
    pub fn new(shell: &mut Shell) -> Self {
        Self {
            today: Today::new(shell),
            info: shell.environment.games.first().info,
            new_game: NewGame::new(shell),
            list: SaveList::new(shell),
            seconds: 0.0,
        }
    }

    /// With a game picked, so that whoever has just left it can play again.
    pub fn offering(mut self, game: &GameInfo, shell: &mut Shell) -> Self {
        let is_it = |entry: &&GameEntry| entry.info.title == game.title;
        let found = shell.environment.games.iter().find(is_it);
        found
            .into_iter()
            .for_each(|game| self.new_game.pick(game, shell));
        self
    }

    /// Shows the buttons that lead to the other screens, and gives the one that is chosen.
    fn other_screens(&self, ui: &mut Ui, shell: &Shell) -> Option<Box<dyn Screen>> {
        let has_versus = shell.environment.games.hostable().next().is_some();
        let [library, browser, lobby] = panels::row(ui, CONTROL_HEIGHT, |ui| {
            panels::from_right(ui, |ui| {
                [
                    ("Library", keymap::title::LIBRARY, true),
                    ("Find a seed", keymap::title::FIND, !pocket::is_on(ui)),
                    (
                        "Play a friend",
                        keymap::title::NETWORK,
                        has_versus && !pocket::is_on(ui),
                    ),
                ]
                .map(|(label, key, is_there)| is_there && Button::new(label, key).show(ui))
            })
        });

        if library {
            return Some(Box::new(Library::new(shell)));
        }
        if lobby {
            return Some(Box::new(Lobby::new(shell)?));
        }
        browser.then(|| Box::new(Browser::new(&shell.environment, self.new_game.game())) as _)
    }

    fn paint_logo(painter: &Painter, column: Rect) {
        let logo = Lettering::new(painter.ctx(), program::name(), Size::Logo);
        let top = column.center_top();
        logo.paint_flat(
            painter,
            top + vec2(0.0, GAP * 0.75),
            Align2::CENTER_TOP,
            LOGO_DEPTH,
        );
        let place = logo.paint_shaded(painter, top, Align2::CENTER_TOP, LOGO_COLORS);
        let font = egui::FontId::proportional(theme::LARGE_TEXT);
        painter.text(
            place.center_bottom() + vec2(0.0, 2.0 * GAP),
            Align2::CENTER_TOP,
            TAGLINE,
            font,
            theme::MUTED,
        );
    }

    /// Shows everything that a dialog may lie over.
    fn front(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        self.list.receive(shell);
        self.seconds += seconds;
        let screen = ui.max_rect();
        let layout = Rect::from_center_size(
            screen.center(),
            screen.shrink(MARGIN).size().min(LARGEST_LAYOUT),
        );
        if pocket::is_on(ui) {
            return self.front_upright(ui, shell);
        }
        let (column, side) = layout.split_left_right_at_x(layout.left() + COLUMN_WIDTH);
        let side = side.with_min_x(side.left() + MARGIN);
        let saves = Align2::RIGHT_BOTTOM.anchor_size(side.max, SAVES_SIZE.min(side.size()));
        let poster_bottom = if self.list.chosen().is_none() {
            side.bottom()
        } else {
            saves.top()
        };
        let focus = side.with_max_y(poster_bottom).center();
        (self.info().poster)(ui.painter(), screen, focus, self.seconds);
        shade(ui.painter(), screen.with_max_x(column.right() - 4.0 * GAP));

        let (started, footer) = self.form(ui, shell, column);
        saves::show(ui, saves, &mut self.list, shell);
        let quit = buttons(&mut panels::region(ui, "footer", footer), shell);
        let elsewhere = self.other_screens(&mut panels::region(ui, "other screens", side), shell);

        started
            .or(elsewhere)
            .map(Exit::To)
            .or(quit.then_some(Exit::Quit))
    }

    /// Just the form and the way to the library, for an upright phone.
    fn front_upright(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        let screen = ui.max_rect();
        let size = vec2(COLUMN_WIDTH, LARGEST_LAYOUT.y);
        let column = Align2::CENTER_BOTTOM.align_size_within_rect(size, screen.shrink(PADDING));
        let (above, behind) = screen.split_top_bottom_at_y(column.top() - PADDING);
        (self.info().poster)(ui.painter(), screen, above.center(), self.seconds);
        shade(ui.painter(), behind);

        let (started, footer) = self.form(ui, shell, column);
        let elsewhere = self.other_screens(&mut panels::region(ui, "footer", footer), shell);
        started.or(elsewhere).map(Exit::To)
    }

    /// Shows the form in a column. Gives any game that is started, and the place that is left under it.
    fn form(
        &mut self,
        ui: &mut Ui,
        shell: &mut Shell,
        column: Rect,
    ) -> (Option<Box<dyn Screen>>, Rect) {
        Self::paint_logo(ui.painter(), column);
        let (form, footer) = column.split_top_bottom_at_y(column.bottom() - CONTROL_HEIGHT);
        let form = Rect::from_min_max(
            pos2(form.left(), form.top() + HEADING_HEIGHT),
            form.max - vec2(0.0, GAP),
        );
        let ui = &mut panels::panel(ui, "new game", form);
        if self.today.as_ref().is_some_and(Today::is_stale) {
            self.today = Today::new(shell);
        }
        if let Some(today) = self.today.as_mut().filter(|_| !shell.wants_any_seed) {
            today.show(ui, shell, &self.list);
            self.info = today.game().info;
            return (None, footer);
        }
        let started = self.new_game.show(ui, shell, self.today.is_some());
        self.info = self.new_game.info();
        (started, footer)
    }
}

impl Screen for Title {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        let is_choosing = self.new_game.is_choosing();
        let exit = self.front(
            &mut panels::layer(ui, "title", !is_choosing),
            shell,
            seconds,
        );
        if is_choosing && ui.is_enabled() {
            return self.new_game.choose(ui, shell).map(Exit::To);
        }
        exit
    }

    fn info(&self) -> &'static GameInfo {
        self.info
    }

    fn pocket_size(&self, window: Vec2) -> Option<Vec2> {
        let is_suited = window.x < window.y && !self.new_game.is_choosing();
        is_suited.then_some(vec2(COLUMN_WIDTH, LARGEST_LAYOUT.y) + Vec2::splat(2.0 * PADDING))
    }

    fn place(&mut self) -> Place {
        Place::Title
    }
}

/// Darkens the poster over `place`, and less and less to its right, so that the logo stands clear.
fn shade(painter: &Painter, place: Rect) {
    let dark = theme::NIGHT.gamma_multiply(SHADE_OPACITY);
    let fringe = Rect::from_min_size(place.right_top(), vec2(SHADE_FRINGE, place.height()));
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(place, dark);
    mesh.add_colored_rect(fringe, dark);
    for vertex in &mut mesh.vertices {
        if vertex.pos.x > place.right() {
            vertex.color = Color32::TRANSPARENT;
        }
    }
    painter.add(mesh);
}

/// Shows the last row of buttons, and says whether the player is quitting.
fn buttons(ui: &mut Ui, shell: &mut Shell) -> bool {
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        for overlay in Overlay::ALL {
            if overlay.button().show(ui) {
                shell.overlay = Some(overlay);
            }
        }
        shell.page.is_none() && Button::new("Quit", keymap::title::QUIT).show_wide(ui)
    })
}
