//! Turns keys and clicks into [`Orders`], and shows the panel of whatever stage they are at.

use egui::{Align2, Response, Ui, vec2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Map, Tactics};

use super::aim::Aim;
use super::field::{self, Field};
use super::forecast::{self, Answer};
use super::menus::{self, Choice, Stage};
use super::orders::Orders;
use super::toolbar::Tool;
use super::viewpoint::Viewpoint;
use super::{cards, list};
use crate::window::kit::camera::{Camera, spot};
use crate::window::kit::keys;
use crate::window::kit::panels::Float;
use crate::window::kit::theme::{self, GAP};

/// A menu stands this far from its unit, to leave the next tile in view.
const MENU_ASIDE_TILES: f32 = 1.6;

/// The player's controls, for one pass.
pub struct Controls<'a> {
    pub state: &'a Tactics,
    pub battle: &'a Battle,
    pub orders: &'a mut Orders,
    pub viewpoint: &'a mut Viewpoint,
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
            Tool::Select if self.orders.is_pointing() => self.orders.select(self.battle),
            Tool::Back => self.orders.go_back(self.battle),
            Tool::Examine => self.orders.examine(self.battle),
            Tool::Next => {
                self.orders.point_at_next(self.battle);
                self.viewpoint.center_on(spot(self.orders.cursor));
            }
            Tool::Rewind => self.orders.choose(Choice::Order(Command::Rewind)),
            Tool::EndTurn => self.orders.offer_to_end_turn(),
            Tool::Select | Tool::Danger | Tool::Zoom | Tool::Skip | Tool::Menu => {}
        }
    }

    /// Shows the menu, the forecast or the card that the present stage calls for.
    pub fn show_stage(&mut self, ui: &mut Ui, camera: &Camera) {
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
                self.viewpoint.follow(spot(next));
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

    fn weigh(&mut self, ui: &mut Ui, camera: &Camera, aim: Aim) {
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
    fn offer(&mut self, ui: &mut Ui, camera: &Camera, stage: Stage) {
        let beside = |tile| {
            let (at, aside) = (
                camera.point(spot(tile)),
                vec2(MENU_ASIDE_TILES * camera.tile_side(), 0.0),
            );
            if at.x < camera.frame.center().x {
                (at + aside, Align2::LEFT_CENTER)
            } else {
                (at - aside, Align2::RIGHT_CENTER)
            }
        };
        self.orders.cursor = stage.plan().map_or(self.orders.cursor, |plan| plan.to);
        let (at, anchor) = stage
            .plan()
            .map_or((camera.frame.center(), Align2::CENTER_CENTER), |plan| {
                beside(plan.to)
            });

        let menu = menus::of(ui.ctx(), self.state, stage);
        if let Some(choice) = menu.and_then(|menu| menu.show(ui, at, anchor, &mut self.orders.row))
        {
            self.orders.choose(choice);
        }
    }
}
