//! The part of the screen that shows the map, and the cards in its corners.

use egui::{Align2, Id, Rect, Response, Sense, Ui};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::Map;
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::ghosts;
use sameseed_ui::panels::Float;
use sameseed_ui::theme::{self, GAP, PADDING};

use super::overlay::{self, Zone};
use super::show::Show;
use super::{cards, figures, scenery};

/// What is marked on the map.
#[derive(Default)]
pub struct Marks {
    pub zones: Vec<Zone>,
    pub path: Vec<Tile>,
    pub cursor: Option<Tile>,
}

/// The map's place on the screen, and what the mouse is doing there.
pub struct Field {
    pub camera: TileView,
    pub response: Response,
}

impl Field {
    /// Claims `frame` for the map, and moves the camera on by `seconds` or by a drag.
    pub fn new(ui: &Ui, frame: Rect, show: &mut Show, seconds: f32) -> Self {
        let response = ui.interact(frame, Id::unique("field"), Sense::CLICK | Sense::DRAG);
        let camera = show.framing.camera(ui, frame, seconds);
        if response.dragged() {
            show.framing
                .pan(-response.drag_delta() / camera.tile_side());
        }
        Self { camera, response }
    }

    /// The tile under the mouse.
    pub fn hovered(&self) -> Option<Tile> {
        let tile = self.camera.tile_at(self.response.hover_pos()?);
        Map::contains(tile).then_some(tile)
    }

    /// Draws the battle.
    pub fn paint(&self, ui: &Ui, show: &Show, marks: &Marks) {
        let (camera, painter) = (&self.camera, &ui.painter_at(self.camera.frame));
        painter.rect_filled(camera.frame, 0.0, theme::NIGHT);
        if let Some(battle) = show.state.battle() {
            scenery::paint(painter, camera, "battle", battle.map(), show.seconds);
        }
        marks
            .zones
            .iter()
            .for_each(|zone| zone.paint(painter, camera));
        overlay::paint_path(painter, camera, &marks.path);
        ghosts::show(ui, camera.frame, 0.7 * camera.tile_side(), |[x, y]| {
            Some(camera.square(Tile::new(x, y)).center())
        });
        figures::paint(painter, camera, show);
        if let Some(tile) = marks.cursor {
            overlay::paint_cursor(painter, camera, tile, show.seconds);
        }
        show.effects.paint(painter, camera);
    }

    /// Shows the card of whoever is on a tile, at a glance or `in_full`.
    pub fn describe(&self, ui: &mut Ui, show: &Show, tile: Tile, in_full: bool) {
        let Some(piece) = show.piece_at(tile) else {
            return;
        };
        corner(&self.camera, tile, theme::CARD_WIDTH).show(ui, "unit", |ui| {
            ui.spacing_mut().item_spacing.y = GAP / 2.0;
            let card = if in_full { cards::full } else { cards::brief };
            card(ui, show.state.rules(), piece);
        });
    }
}

/// A panel in the bottom corner that is further from a tile.
pub fn corner(camera: &TileView, tile: Tile, width: f32) -> Float {
    let is_on_the_left = camera.point(spot(tile)).x < camera.frame.center().x;
    let anchor = if is_on_the_left {
        Align2::RIGHT_BOTTOM
    } else {
        Align2::LEFT_BOTTOM
    };
    Float::new(
        anchor.pos_in_rect(&camera.frame.shrink(PADDING)),
        anchor,
        width,
    )
}
