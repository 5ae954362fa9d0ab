//! The screen of a battle that is being played: its map, its sidebar and its toolbar, and who hears what.

use egui::{Key, Rect, Ui};
use sameseed_core::tactics::{Battle, Phase, Tactics};
use sameseed_screens::scene::SceneRequest;
use sameseed_ui::button::Button;
use sameseed_ui::{keys, panels, theme};

use super::controls::Controls;
use super::field::{Field, Marks};
use super::menus::Stage;
use super::outlook::Outlook;
use super::toolbar::{self, Tool};
use super::{
    TowerScene, briefing, forecast, framing, is_enemys_phase, notices, sidebar, split, tutorial,
};
use crate::shortcuts;

impl TowerScene {
    /// Shows the battle and its panels, and takes the player's input if it is their move.
    pub(super) fn fight(
        &mut self,
        ui: &mut Ui,
        state: &Tactics,
        seconds: f32,
    ) -> Option<SceneRequest> {
        let screen = ui.max_rect();
        let (above, row) = screen.split_top_bottom_at_y(screen.bottom() - toolbar::HEIGHT);
        let (frame, side) = split(above);
        let frame = self.tutorial.show(ui, frame);
        let field = Field::new(ui, frame, &mut self.show, seconds);
        let is_players_move = self.is_players_move(state);
        let floor = state.floor().filter(|_| state.is_deploying());
        self.orders.starts = floor.map(|floor| floor.starts.iter().copied().collect());

        if is_players_move {
            self.hear_usual_keys(ui);
            self.take_orders(ui, state, &field, side);
        } else {
            field.paint(ui, &self.show, &Marks::default());
            self.is_skipping |= field.response.clicked();
            let side = &mut sidebar::open(ui, side, &self.show.state);
            sidebar::standing(side, &mut self.show, &field.camera, None);
            sidebar::history(side, &mut self.show, true);
        }
        self.announce(ui, frame);

        let tool = toolbar::show(ui, row, is_players_move, &self.orders)?;
        self.use_tool(ui, state, tool)
    }

    /// As in the other games, Enter selects, and Escape cancels before it opens the menu.
    pub(super) fn hear_usual_keys(&mut self, ui: &Ui) {
        if std::mem::take(&mut self.is_confirming) {
            keys::simulate(ui, shortcuts::SELECT);
        }
        keys::redirect(ui, Key::Enter, shortcuts::SELECT);
        if self.orders.stage().is_some() {
            keys::redirect(ui, Key::Escape, shortcuts::BACK);
        }
    }

    pub(super) fn is_players_move(&self, state: &Tactics) -> bool {
        let is_settled = self.show.reel.is_idle()
            && matches!(state.progress().phase, Phase::Battle | Phase::Deploying);
        is_settled && !is_enemys_phase(state)
    }

    fn take_orders(
        &mut self,
        ui: &mut Ui,
        state: &Tactics,
        field: &Field,
        side: Rect,
    ) -> Option<()> {
        let battle = state.battle()?;
        self.controls(state)?.listen(ui, field);
        self.teach();

        let orders = &self.orders;
        let marks = Marks {
            zones: orders.zones(battle),
            path: orders.path(battle),
            cursor: Some(orders.cursor),
            outlook: Some(match self.is_telling_tale(state) {
                true => Outlook::new(battle.clone(), None),
                false => orders.outlook(battle),
            }),
        };
        field.paint(ui, &self.show, &marks);
        // Each hears the keys of the stage that the pass began in, and never the other's too.
        let stage = self.orders.stage();
        self.fill_sidebar(
            &mut sidebar::open(ui, side, state),
            state,
            field,
            &marks.outlook?,
        );
        if self.orders.stage() == stage {
            self.controls(state)?.show_menu(ui, &field.camera);
        }
        Some(())
    }

    fn fill_sidebar(
        &mut self,
        ui: &mut Ui,
        state: &Tactics,
        field: &Field,
        outlook: &Outlook,
    ) -> Option<()> {
        let (battle, cursor) = (state.battle()?, self.orders.cursor);
        if self.controls(state)?.add_card(ui) {
            return outlook.describe(ui, state);
        }
        sidebar::standing(ui, &mut self.show, &field.camera, Some(cursor));
        if state.is_deploying() {
            if Button::new("Begin the battle", shortcuts::END_TURN)
                .primary()
                .show_wide(ui)
            {
                self.controls(state)?.apply(Tool::EndTurn);
            }
        } else if let Some(warning) = outlook.warning(state) {
            ui.label(theme::note(warning).color(theme::BAD));
        }

        if self.is_telling_tale(state) {
            briefing::tale(ui, state, state.progress().floor, state.floor()?);
            ui.label(theme::note(
                "To deploy, choose a unit and then a dotted tile.",
            ));
            return Some(());
        }
        match self.orders.shortcut(battle) {
            Some(aim) => forecast::figures(ui, state, battle, aim),
            None => sidebar::pointed(ui, &self.show, cursor),
        }
        outlook.describe(ui, state);
        sidebar::history(ui, &mut self.show, true);
        Some(())
    }

    /// A floor's tale is told before its battle, while the player has turned to nothing else.
    fn is_telling_tale(&self, state: &Tactics) -> bool {
        let cursor = self.orders.cursor;
        let is_of_interest = |battle: &Battle| match (battle.piece_at(cursor), battle.mission()) {
            (Some(piece), _) => piece.unit.id != state.party()[0].id,
            (None, mission) => mission.is_some_and(|mission| {
                briefing::landmark(state.rules(), mission, cursor).is_some()
            }),
        };
        state.is_deploying()
            && self.orders.stage().is_none()
            && !state.battle().is_some_and(is_of_interest)
    }

    /// Tells the tutorial what the player is doing.
    fn teach(&mut self) {
        let doing = match self.orders.stage() {
            Some(Stage::Moving(_)) => Some(tutorial::Deed::Selected),
            Some(Stage::Aiming(_)) => Some(tutorial::Deed::Aimed),
            Some(Stage::Examining(_)) => Some(tutorial::Deed::Examined),
            _ => None,
        };
        let looking = self
            .orders
            .shows_danger
            .then_some(tutorial::Deed::ShowedDanger);
        doing
            .into_iter()
            .chain(looking)
            .for_each(|deed| self.tutorial.note(deed));
    }

    fn use_tool(&mut self, ui: &Ui, state: &Tactics, tool: Tool) -> Option<SceneRequest> {
        match tool {
            Tool::Menu => return Some(SceneRequest::Menu),
            Tool::Danger => self.orders.shows_danger ^= true,
            Tool::Zoom => framing::ZOOM.cycle(ui.ctx()),
            Tool::Skip => self.is_skipping = true,
            Tool::Select if !self.orders.is_pointing() => {
                self.is_confirming = ui.input(|input| input.pointer.any_click());
            }
            tool => self.controls(state)?.apply(tool),
        }
        None
    }

    fn controls<'a>(&'a mut self, state: &'a Tactics) -> Option<Controls<'a>> {
        Some(Controls {
            state,
            battle: state.battle()?,
            orders: &mut self.orders,
            framing: &mut self.show.framing,
        })
    }

    pub(super) fn announce(&self, ui: &mut Ui, frame: Rect) {
        if self.show.state.progress().phase == Phase::Climbing {
            panels::interlude(ui, "Climbing...");
        } else if let Some(banner) = &self.show.banner {
            banner.paint(ui, frame);
        }
        notices::level_up(ui, frame, &self.show);
    }
}
