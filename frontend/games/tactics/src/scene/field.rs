//! The part of the screen that shows the map.

use egui::{Id, Rect, Response, Sense, Ui};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::Map;
use sameseed_ui::camera::TileView;
use sameseed_ui::ghosts;
use sameseed_ui::theme;

use super::outlook::Outlook;
use super::overlay::{self, Zone};
use super::season::Season;
use super::show::Show;
use super::{figures, landmarks, scenery};

/// What is marked on the map.
#[derive(Default)]
pub struct Marks {
    pub zones: Vec<Zone>,
    pub path: Vec<Tile>,
    pub cursor: Option<Tile>,
    pub outlook: Option<Outlook>,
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
            let season = Season::of(battle.rules(), battle.floor());
            scenery::paint(
                painter,
                camera,
                "battle",
                battle.map(),
                season,
                show.seconds,
            );
        }
        marks
            .zones
            .iter()
            .for_each(|zone| zone.paint(painter, camera));
        let mission =
            (show.state.battle()).and_then(|battle| Some((battle.mission()?, battle.turn())));
        if let Some((mission, turn)) = mission {
            landmarks::paint(painter, camera, show.state.rules(), mission, turn);
        }
        overlay::paint_path(painter, camera, &marks.path);
        ghosts::show(ui, camera.frame, 0.7 * camera.tile_side(), |[x, y]| {
            Some(camera.square(Tile::new(x, y)).center())
        });
        figures::paint(painter, camera, show);
        if let Some((mission, turn)) = mission {
            landmarks::paint_over(painter, camera, mission, turn, show.seconds);
        }
        if let Some(tile) = marks.cursor {
            overlay::paint_cursor(painter, camera, tile, show.seconds);
        }
        if let Some(outlook) = &marks.outlook {
            outlook.paint_marks(painter, camera);
            outlook.paint(painter, camera);
        }
        show.effects.paint(painter, camera);
    }
}
