//! What is being pointed at in the world, by the mouse or by the keyboard's cursor.

use egui::{Id, Sense, Ui};
use glam::Vec2;
use sameseed_core::defense::{Battle, World};
use sameseed_core::grid::Tile;
use sameseed_ui::keys;

use super::framing::Framing;
use super::measure::{middle, tile_under};
use super::picture::{Picture, Subject};

/// The mouse and the cursor. Whichever moved last is the one that points.
#[derive(Default)]
pub struct Pointer {
    cursor: Option<Tile>,
    /// The tile last pointed at, where the cursor sets out from.
    last: Option<Tile>,
    /// Whether a button went down on the world, and is still held.
    has_hold: bool,
}

/// What is pointed at in one frame.
#[derive(Clone, Copy, Default)]
pub struct Pointing {
    /// The ground, if it is inside the world.
    pub position: Option<Vec2>,
    pub subject: Option<Subject>,
    pub is_chosen: bool,
    pub is_cancelled: bool,
}

impl Pointer {
    /// Puts the cursor on a tile.
    pub fn go_to(&mut self, tile: Tile) {
        self.cursor = World::index(tile).map(|_| tile).or(self.cursor);
    }

    /// Hears the pointer over the world. Panels that are added afterward shield it.
    pub fn follow(
        &mut self,
        ui: &Ui,
        battle: &Battle,
        picture: &Picture,
        framing: &mut Framing,
    ) -> Pointing {
        let world = ui.interact(ui.max_rect(), Id::unique("world"), Sense::CLICK);
        let mouse = ui.input(|input| input.pointer.clone());
        self.has_hold = if mouse.any_pressed() {
            world.hovered()
        } else {
            self.has_hold && mouse.any_down()
        };
        if self.has_hold && mouse.is_decidedly_dragging() {
            framing.drag(mouse.delta());
        }
        if let Some(point) = world.hover_pos() {
            framing.hear_wheel(ui, point);
        }
        self.cursor
            .take_if(|_| mouse.delta() != egui::Vec2::ZERO || mouse.any_pressed());

        let (camera, point) = (
            framing.camera(),
            world.hover_pos().filter(|_| self.cursor.is_none()),
        );
        let ground = point.and_then(|point| picture.relief().pick(&camera, point));
        let position = self
            .cursor
            .map(middle)
            .or(ground.map(|ground| ground.truncate()));
        let position = position.filter(|position| World::index(tile_under(*position)).is_some());
        let figure = point.and_then(|point| picture.figure_at(battle, &camera, point));
        self.last = position.map(tile_under).or(self.last);

        Pointing {
            position,
            subject: figure.or(position.map(|position| occupant(battle, tile_under(position)))),
            is_chosen: world.clicked(),
            is_cancelled: world.secondary_clicked(),
        }
    }

    /// Moves the cursor by the arrow keys.
    pub fn hear_arrows(
        &mut self,
        ui: &Ui,
        battle: &Battle,
        picture: &Picture,
        framing: &mut Framing,
    ) {
        for (key, on_screen) in keys::ARROWS {
            if keys::repeated(ui, key) {
                let from = self
                    .cursor
                    .or(self.last)
                    .unwrap_or(battle.field().world().hub);
                self.go_to(from);
                self.go_to(from.step(framing.direction(on_screen)));
                if let Some(cell) = self.cursor.and_then(|tile| picture.relief().cell(tile)) {
                    framing.bring_into_view(cell.middle());
                }
            }
        }
    }
}

/// The building on a tile, or else the tile.
fn occupant(battle: &Battle, tile: Tile) -> Subject {
    battle
        .building_at(tile)
        .map_or(Subject::Tile(tile), |building| {
            Subject::Device(building.id())
        })
}
