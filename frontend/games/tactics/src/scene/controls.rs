//! Turns keys and clicks into [`Orders`], and shows the menu or the card of the stage they are at.

use egui::{Align2, Rect, Response, Ui, Vec2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Map, Tactics};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::keys;
use sameseed_ui::theme::GAP;

use super::aim::Aim;
use super::field::Field;
use super::forecast::{self, Answer};
use super::framing::Framing;
use super::menus::{self, Choice, Stage};
use super::orders::Orders;
use super::toolbar::Tool;
use super::{cards, list, outlook};

/// A menu stands this far from any unit, and at most this far from the cursor.
const MENU_MARGIN_TILES: f32 = 0.2;
const MENU_REACH_TILES: i32 = 9;

/// The player's controls, for one pass.
pub struct Controls<'a> {
    pub state: &'a Tactics,
    pub battle: &'a Battle,
    pub orders: &'a mut Orders,
    pub framing: &'a mut Framing,
}

impl Controls<'_> {
    /// Hears the arrows, and the mouse on the map.
    pub fn listen(&mut self, ui: &Ui, field: &Field) {
        let response = &field.response;
        let hovered = field
            .hovered()
            .filter(|_| list::mouse_moved(ui) || response.clicked());
        match self.orders.stage() {
            None | Some(Stage::Moving(_) | Stage::Placing(_)) => self.roam(ui, response, hovered),
            Some(Stage::Aiming(aim)) => self.aim(aim, response, hovered),
            Some(Stage::Choosing(plan)) if response.clicked() => {
                let target = hovered.and_then(|tile| self.battle.piece_at(tile));
                let aim = target.and_then(|target| plan.aims_at(self.battle, target).next());
                self.orders
                    .choose(aim.map_or(Choice::Back, |aim| Choice::Open(Stage::Aiming(aim))));
            }
            Some(_) if response.clicked() => self.orders.choose(Choice::Back),
            Some(_) => {}
        }

        if ui.is_enabled() && ui.input(|input| input.pointer.secondary_clicked()) {
            let is_on_unit = field
                .hovered()
                .and_then(|tile| self.battle.piece_at(tile))
                .is_some();
            self.apply(if is_on_unit && self.orders.stage().is_none() {
                Tool::Examine
            } else {
                Tool::Back
            });
        }
    }

    /// Uses one of the tools that bear on an order.
    pub fn apply(&mut self, tool: Tool) {
        match tool {
            Tool::Select => self.orders.select(self.battle),
            Tool::Back => self.orders.go_back(self.battle),
            Tool::Examine => self.orders.examine(self.battle),
            Tool::Next => {
                self.orders.point_at_next(self.battle);
                self.framing.center_on(spot(self.orders.cursor));
            }
            Tool::Rewind => self.orders.start_afresh(menus::rewind(self.state)),
            Tool::EndTurn if self.state.is_deploying() => {
                self.orders.start_afresh(Choice::Order(Command::EndTurn))
            }
            Tool::EndTurn => self.orders.start_afresh(Choice::Open(Stage::EndingTurn)),
            Tool::Danger | Tool::Zoom | Tool::Skip | Tool::Menu => {}
        }
    }

    /// Adds the forecast or the unit's card that the present stage calls for, if it calls for one.
    pub fn add_card(&mut self, ui: &mut Ui) -> bool {
        match self.orders.stage() {
            Some(Stage::Aiming(aim)) => self.weigh(ui, aim),
            Some(Stage::Examining(unit)) => {
                if let Some(piece) = self.battle.piece(unit) {
                    cards::full(ui, self.state, piece);
                }
                if list::confirmed(ui) {
                    self.orders.choose(Choice::Back);
                }
            }
            _ => return false,
        }
        true
    }

    /// An order that could cost dearly is first put to the player again.
    fn choose(&mut self, choice: Choice) {
        self.orders.choose(match choice {
            Choice::Order(command)
                if outlook::warning(self.state, self.battle, &command).is_some() =>
            {
                Choice::Open(Stage::Warned(command))
            }
            choice => choice,
        });
    }

    fn roam(&mut self, ui: &Ui, response: &Response, hovered: Option<Tile>) {
        for (key, way) in keys::COMPASS {
            let next = self.orders.cursor.step(way);
            if keys::repeated(ui, key) && Map::contains(next) {
                self.orders.point_at(self.battle, next);
                self.framing.follow(spot(next));
            }
        }
        if let Some(tile) = hovered {
            self.orders.point_at(self.battle, tile);
            if response.clicked() {
                self.orders.select(self.battle);
            }
        }
    }

    /// A click on the target strikes, one on another target turns to that, and any other goes back.
    fn aim(&mut self, aim: Aim, response: &Response, hovered: Option<Tile>) {
        if !response.clicked() {
            return;
        }
        let clicked = hovered
            .and_then(|tile| self.battle.piece_at(tile))
            .map(|piece| piece.unit.id);
        match aim
            .targets(self.battle)
            .into_iter()
            .find(|other| Some(other.target) == clicked)
        {
            Some(other) if other == aim => self.choose(Choice::Order(aim.command())),
            Some(other) => self.orders.change_aim(other),
            None => self.orders.choose(Choice::Back),
        }
    }

    fn weigh(&mut self, ui: &mut Ui, aim: Aim) {
        self.orders.cursor = self
            .battle
            .piece(aim.target)
            .map_or(aim.plan.to, |target| target.tile);
        forecast::figures(ui, self.state, self.battle, aim);
        let answer = forecast::controls(ui, self.battle, aim);
        match answer {
            Some(Answer::Change(aim)) => self.orders.change_aim(aim),
            Some(Answer::Confirm) => self.choose(Choice::Order(aim.command())),
            Some(Answer::Back) => self.orders.choose(Choice::Back),
            None => {}
        }
    }

    /// Shows the present stage's menu, if it has one, beside the unit that it is about or the cursor.
    pub fn show_menu(&mut self, ui: &mut Ui, camera: &TileView) -> Option<()> {
        let stage = self.orders.stage()?;
        let menu = menus::of(ui.ctx(), self.state, stage)?;
        self.orders.cursor = stage.plan().map_or(self.orders.cursor, |plan| plan.to);
        let middle = self.clear_place(camera, menu.size()).center();
        let choice = menu.show(ui, middle, Align2::CENTER_CENTER, &mut self.orders.row)?;
        self.choose(choice);
        Some(())
    }

    /// The place nearest to the cursor that is on the map, and covers no unit and no landmark.
    fn clear_place(&self, camera: &TileView, size: Vec2) -> Rect {
        let (at, side) = (camera.point(spot(self.orders.cursor)), camera.tile_side());
        let mission = self.battle.mission().into_iter();
        let landmarks = mission.flat_map(|mission| {
            mission
                .sites
                .iter()
                .map(|site| site.tile)
                .chain([mission.tile])
        });
        let units = self.battle.pieces().iter().map(|piece| piece.tile);
        let spared: Vec<_> = (units.chain(landmarks).chain([self.orders.cursor]))
            .map(|tile| camera.square(tile))
            .collect();

        let room = camera.frame.shrink2(size / 2.0 + Vec2::splat(GAP));
        let place = |offset: Tile| {
            let middle = at + spot(offset).to_vec2() * side / 2.0;
            Rect::from_center_size(middle.min(room.max).max(room.min), size)
        };
        let cost = |place: &Rect| {
            let covers =
                |square: &&Rect| place.expand(side * MENU_MARGIN_TILES).intersects(**square);
            (
                spared.iter().filter(covers).count(),
                place.center().distance_sq(at) as u32,
            )
        };
        let places = Tile::ORIGIN.square(2 * MENU_REACH_TILES).map(place);
        places.min_by_key(cost).unwrap_or(place(Tile::ORIGIN))
    }
}
