//! The map of known ground, small in a corner or large in a dialog.

use egui::{Color32, Key, Mesh, Painter, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};
use sameseed_core::caverns::{Feature, Ground, View};
use sameseed_core::grid::Tile;
use sameseed_ui::button::Button;
use sameseed_ui::camera::{spot, tile_of};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{keys, lettering, panels};

use super::art::Art;
use super::bundle;
use super::controls::{Controls, Wish};
use crate::shortcuts;

const SMALL_TILE: f32 = 3.0;
const LARGE_TILE: f32 = 5.0;
/// The side of a tile when the large map is zoomed out.
const FAR_TILE: f32 = 2.0;
const DIALOG_WIDTH: f32 = 940.0;
const LARGE_HEIGHT: f32 = 450.0;
const FLOOR: Color32 = Color32::from_rgb(56, 54, 80);
const WALL: Color32 = Color32::from_rgb(122, 116, 150);
const SEEN: Color32 = Color32::from_rgb(150, 122, 88);
/// How far a camp is looked for.
const CAMP_SEARCH_TILES: i32 = 200;

/// A map drawn around the hero.
struct Chart {
    place: Rect,
    hero: Tile,
    tile_side: f32,
}

/// Adds the small map.
pub fn small(ui: &mut Ui, view: &View, height: f32) -> Response {
    add(ui, view, height, SMALL_TILE).1
}

/// Shows the large map, zoomed out if it `is_far`, and says whether it was closed.
pub fn dialog(ui: &mut Ui, view: &View, is_far: &mut bool, controls: &mut Controls) -> bool {
    panels::dialog(ui, "Map", DIALOG_WIDTH, |ui| {
        let (tile_side, zoom) = match is_far {
            true => (FAR_TILE, "Zoom in"),
            false => (LARGE_TILE, "Zoom out"),
        };
        let (chart, response) = add(ui, view, LARGE_HEIGHT, tile_side);
        let clicked = response
            .interact_pointer_pos()
            .filter(|_| response.clicked());
        let mut goal = clicked.map(|point| chart.tile_at(point));

        let closed = panels::row(ui, CONTROL_HEIGHT, |ui| {
            for (label, key, place) in [
                ("To camp", shortcuts::CAMP, nearest_camp(view)),
                ("To bundle", shortcuts::BUNDLE, bundle::nearest(view)),
            ] {
                if Button::new(label, key).enabled(place.is_some()).show(ui) {
                    goal = place;
                }
            }
            ui.label(theme::note("Or click on known ground to walk there."));
            panels::from_right(ui, |ui| {
                let closed = Button::new("Close", Key::Escape).primary().show(ui);
                *is_far ^= Button::new(zoom, shortcuts::ZOOM).show(ui);
                closed
            })
        });
        if let Some(goal) = goal {
            controls.wish(Wish::WalkTo(goal));
        }
        closed || goal.is_some() || keys::pressed(ui, shortcuts::MAP)
    })
}

fn nearest_camp(view: &View) -> Option<Tile> {
    let features = view
        .features(view.hero().tile, CAMP_SEARCH_TILES)
        .into_iter();
    let camps = features.filter(|(_, feature)| *feature == Feature::Camp);
    camps
        .map(|(tile, _)| tile)
        .min_by_key(|tile| tile.distance_squared(view.hero().tile))
}

fn add(ui: &mut Ui, view: &View, height: f32, tile_side: f32) -> (Chart, Response) {
    let (place, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
    panels::plate(ui.painter(), place, theme::WELL, theme::RAISED);

    let tile_side = lettering::whole_pixels(ui.ctx(), tile_side);
    let chart = Chart {
        place: place.shrink(2.0),
        hero: view.hero().tile,
        tile_side,
    };
    let painter = ui.painter().with_clip_rect(chart.place);
    chart.paint_ground(&painter, view);
    chart.paint_features(&painter, view);
    (chart, response)
}

impl Chart {
    fn radius(&self) -> i32 {
        (self.place.size().max_elem() / self.tile_side / 2.0) as i32 + 1
    }

    fn square(&self, tile: Tile) -> Rect {
        let corner =
            self.place.center().round() + spot(tile - self.hero).to_vec2() * self.tile_side;
        Rect::from_min_size(corner, Vec2::splat(self.tile_side))
    }

    fn tile_at(&self, point: Pos2) -> Tile {
        self.hero + tile_of(((point - self.square(self.hero).center()) / self.tile_side).to_pos2())
    }

    fn paint_ground(&self, painter: &Painter, view: &View) {
        let radius = self.radius();
        let corner = self.hero - Tile::new(radius, radius);
        let mut mesh = Mesh::default();
        for (ground, color) in [(Ground::Floor, FLOOR), (Ground::Wall, WALL)] {
            let map = view.map(ground, self.hero, radius);
            let tiles = map.tiles().map(|tile| tile + corner);
            for (first, last) in
                runs(tiles.filter(|tile| self.square(*tile).intersects(self.place)))
            {
                mesh.add_colored_rect(self.square(first).union(self.square(last)), color);
            }
        }

        let sight = self.hero.square(view.rules().hero.sight.get());
        for (first, last) in
            runs(sight.filter(|tile| view.is_visible(*tile) && view.ground(*tile) == Ground::Floor))
        {
            mesh.add_colored_rect(self.square(first).union(self.square(last)), SEEN);
        }
        painter.add(mesh);
    }

    fn paint_features(&self, painter: &Painter, view: &View) {
        let art = Art::new(painter.ctx());
        let dot = if self.tile_side > SMALL_TILE + 1.0 {
            2.0
        } else {
            1.0
        };
        let icon = |name, at| art.paint(painter, art.sprite(name), at, dot);
        let blip =
            |tile, color| panels::plate(painter, self.square(tile).expand(2.0), color, theme::WELL);

        for (tile, feature) in view.features(self.hero, self.radius()) {
            match feature {
                Feature::Chest => icon("icon_chest", self.square(tile).center()),
                Feature::Camp => icon("icon_camp", self.square(tile).center()),
                Feature::OpenChest | Feature::Bundle => {}
            }
        }
        for monster in view
            .guards(self.hero, self.radius())
            .iter()
            .chain(&view.monsters())
        {
            blip(monster.tile, theme::BAD);
        }
        for bundle in view.bundles() {
            icon(
                "icon_pack",
                toward(self.place.shrink(GAP), self.square(bundle.tile).center()),
            );
        }
        blip(self.hero, Color32::WHITE);
    }
}

/// `point`, or where the line to it from the middle leaves `frame`.
fn toward(frame: Rect, point: Pos2) -> Pos2 {
    let way = point - frame.center();
    frame.center() + way / (way.abs() / (frame.size() / 2.0)).max_elem().max(1.0)
}

/// The first and last tile of each unbroken run, among tiles that come row by row.
fn runs(tiles: impl Iterator<Item = Tile>) -> Vec<(Tile, Tile)> {
    let mut runs: Vec<(Tile, Tile)> = Vec::new();
    for tile in tiles {
        match runs.last_mut() {
            Some((_, last)) if *last + Tile::new(1, 0) == tile => *last = tile,
            _ => runs.push((tile, tile)),
        }
    }
    runs
}
