//! Turns keys and clicks into [`Orders`], and shows the panel of whatever stage they are at.

use egui::{Align2, Pos2, Rect, Response, Ui, Vec2, vec2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Map, Tactics};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::keys;
use sameseed_ui::panels::Float;
use sameseed_ui::theme::{self, GAP};

use super::aim::{Aim, Plan};
use super::field::{self, Field};
use super::forecast::{self, Answer};
use super::framing::Framing;
use super::menus::{self, Choice, Stage};
use super::orders::Orders;
use super::toolbar::Tool;
use super::{cards, list};

/// A menu stands this far from its unit, to leave the next tile in view.
const MENU_ASIDE_TILES: f32 = 1.6;
/// Where it may stand, from the best place on. To the right is toward the middle of the map.
const MENU_WAYS: [Vec2; 6] = [
    vec2(1.0, 0.0),
    vec2(-1.0, 0.0),
    vec2(1.0, 1.0),
    vec2(1.0, -1.0),
    vec2(-1.0, 1.0),
    vec2(-1.0, -1.0),
];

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
            None | Some(Stage::Moving(_)) => self.roam(ui, response, hovered),
            Some(Stage::Aiming(aim)) => self.aim(aim, response, hovered),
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
            Tool::Rewind => self.orders.choose(Choice::Order(Command::Rewind)),
            Tool::EndTurn => self.orders.offer_to_end_turn(),
            Tool::Danger | Tool::Zoom | Tool::Skip | Tool::Menu => {}
        }
    }

    /// Shows the menu, the forecast or the card that the present stage calls for.
    pub fn show_stage(&mut self, ui: &mut Ui, camera: &TileView) {
        match self.orders.stage() {
            Some(Stage::Aiming(aim)) => self.weigh(ui, camera, aim),
            Some(Stage::Examining(unit)) => {
                let Some(piece) = self.battle.piece(unit) else {
                    return;
                };
                let float = field::corner(camera, piece.tile, theme::CARD_WIDTH);
                list::pane(ui, float, "examine", |ui| {
                    cards::full(ui, self.state.rules(), piece)
                });
                if list::confirmed(ui) {
                    self.orders.choose(Choice::Back);
                }
            }
            Some(Stage::Moving(_)) => {
                if let Some(aim) = self.orders.shortcut(self.battle) {
                    let float = field::corner(camera, self.orders.cursor, forecast::WIDTH);
                    float.show(ui, "glimpse", |ui| {
                        ui.spacing_mut().item_spacing.y = GAP / 2.0;
                        forecast::figures(ui, self.battle, aim);
                    });
                }
            }
            Some(stage) => self.offer(ui, camera, stage),
            None => {}
        }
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
            Some(other) if other == aim => self.orders.choose(Choice::Order(aim.command())),
            Some(other) => self.orders.change_aim(other),
            None => self.orders.choose(Choice::Back),
        }
    }

    fn weigh(&mut self, ui: &mut Ui, camera: &TileView, aim: Aim) {
        self.orders.cursor = self
            .battle
            .piece(aim.target)
            .map_or(aim.plan.to, |target| target.tile);
        let float = Float {
            edge: theme::ACCENT,
            ..field::corner(camera, self.orders.cursor, forecast::WIDTH)
        };
        let answer = list::pane(ui, float, "forecast", |ui| {
            forecast::figures(ui, self.battle, aim);
            forecast::controls(ui, self.battle, aim)
        });
        match answer {
            Some(Answer::Change(aim)) => self.orders.change_aim(aim),
            Some(Answer::Confirm) => self.orders.choose(Choice::Order(aim.command())),
            Some(Answer::Back) => self.orders.choose(Choice::Back),
            None => {}
        }
    }

    /// Shows a menu beside the unit that it is about, or else in the middle.
    fn offer(&mut self, ui: &mut Ui, camera: &TileView, stage: Stage) {
        let Some(menu) = menus::of(ui.ctx(), self.state, stage) else {
            return;
        };
        let mut middle = camera.frame.center();
        if let Some(plan) = stage.plan() {
            self.orders.cursor = plan.to;
            middle = self.clear_place(camera, plan, menu.size()).center();
        }
        if let Some(choice) = menu.show(ui, middle, Align2::CENTER_CENTER, &mut self.orders.row) {
            self.orders.choose(choice);
        }
    }

    /// The place beside a move's end that is most on the map, and there covers the fewest units.
    fn clear_place(&self, camera: &TileView, plan: Plan, size: Vec2) -> Rect {
        let (at, side) = (camera.point(spot(plan.to)), camera.tile_side());
        let others = self
            .battle
            .pieces()
            .iter()
            .filter(|piece| piece.unit.id != plan.unit);
        let units: Vec<_> = others.map(|piece| camera.point(spot(piece.tile))).collect();

        let inward = (camera.frame.center().x - at.x).signum();
        let reach = vec2(
            inward * (MENU_ASIDE_TILES * side + size.x / 2.0),
            (size.y + side) / 2.0,
        );
        let place = |way: Vec2| Rect::from_center_size(at + way * reach, size);
        let cost = |place: &Rect| {
            let covers = |unit: &&Pos2| place.expand(side / 3.0).contains(**unit);
            (
                !camera.frame.contains_rect(*place),
                units.iter().filter(covers).count(),
            )
        };
        MENU_WAYS
            .map(place)
            .into_iter()
            .min_by_key(cost)
            .unwrap_or(place(MENU_WAYS[0]))
    }
}
