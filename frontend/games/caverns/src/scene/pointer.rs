//! The tile that the player is pointing at, by mouse or by keyboard, and the way there.

use egui::{Id, Key, Sense, Ui};
use sameseed_ai::caverns::route_to;
use sameseed_core::caverns::{Ground, View};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::TileView;
use sameseed_ui::keys;

use crate::{lore, shortcuts};

/// What is pointed at.
#[derive(Default)]
pub struct Pointer {
    tile: Option<Tile>,
    /// The turn in which the mouse last moved. It points at nothing once the hero has walked on,
    /// or the cave would slide under it and raise a card at every step.
    moved_in_turn: Option<u32>,
    /// The turn in which the key that looks was last pressed, and which thing in sight that chose.
    looked: Option<(u32, usize)>,
    route: Vec<Tile>,
    /// The turn and the goal that `route` was found for.
    routed: Option<(u32, Tile)>,
}

impl Pointer {
    /// The known floor that is pointed at.
    pub fn tile(&self) -> Option<Tile> {
        self.tile
    }

    /// Follows the mouse and the key that looks, and gives any tile that is clicked.
    pub fn follow(&mut self, ui: &Ui, view: &View, camera: &TileView) -> Option<Tile> {
        let response = ui.interact(camera.frame, Id::unique("cave"), Sense::CLICK);
        let (turn, sights) = (view.tally().turns, lore::sights(view));
        self.looked.take_if(|(looked_in, _)| *looked_in != turn);

        if ui.input(|input| input.pointer.delta() != egui::Vec2::ZERO) {
            (self.moved_in_turn, self.looked) = (Some(turn), None);
        }
        self.looked.take_if(|_| keys::pressed(ui, Key::Escape));
        if keys::pressed(ui, shortcuts::LOOK) {
            let next = self.looked.map_or(0, |(_, index)| index + 1);
            (self.moved_in_turn, self.looked) =
                (None, (next < sights.len()).then_some((turn, next)));
        }

        let under_mouse = response.hover_pos().map(|point| camera.tile_at(point));
        let looked_at = self
            .looked
            .and_then(|(_, index)| sights.get(index).copied());
        let tile = looked_at.or(under_mouse.filter(|_| self.moved_in_turn == Some(turn)));
        self.tile = tile.filter(|tile| ui.is_enabled() && view.ground(*tile) == Ground::Floor);
        under_mouse.filter(|_| response.clicked())
    }

    /// The way from the hero to `goal`. It is searched for once a turn.
    pub fn route(&mut self, view: &View, goal: Option<Tile>) -> &[Tile] {
        let wanted = goal.map(|goal| (view.tally().turns, goal));
        if std::mem::replace(&mut self.routed, wanted) != wanted {
            self.route = goal
                .and_then(|goal| route_to(view, goal))
                .unwrap_or_default();
        }
        &self.route
    }
}
