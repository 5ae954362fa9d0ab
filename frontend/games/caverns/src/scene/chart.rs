//! The map of known ground, the depths and the way down: small in a corner, or large.

use std::f32::consts::TAU;

use egui::{
    Align2, Color32, Id, Key, Mesh, Painter, Pos2, Rect, Response, Sense, Shape, Ui, Vec2, vec2,
};
use sameseed_core::caverns::{Depth, Feature, Fixture, Ground, Mode, Surface, View};
use sameseed_core::grid::{BitGrid, Tile};
use sameseed_ui::button::Button;
use sameseed_ui::camera::{spot, tile_of};
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::Size;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{keys, lettering, panels};

use super::actions::Action;
use super::art::Art;
use super::controls::Wish;
use super::{ground, light, signposts};
use crate::shortcuts;

const SMALL_TILE: f32 = 3.0;
/// The side of a tile at each zoom of the large map.
const LARGE_TILES: [f32; 3] = [3.0, 1.0, 6.0];
const ROUTE_MARGIN_TILES: f32 = 40.0;
const DIALOG_WIDTH: f32 = 940.0;
const LARGE_HEIGHT: f32 = 440.0;
const TRAIL: Color32 = Color32::from_rgb(255, 196, 96);
const FLOOR: Color32 = Color32::from_rgb(56, 54, 80);
const WALL: Color32 = Color32::from_rgb(122, 116, 150);
const SEEN: Color32 = Color32::from_rgb(150, 122, 88);
const RING_SIDES: u32 = 240;
/// How far a camp is looked for.
const CAMP_SEARCH_TILES: i32 = 200;

/// A map drawn around a tile.
struct Chart {
    place: Rect,
    centre: Tile,
    tile_side: f32,
}

/// Adds the small map.
pub fn small(ui: &mut Ui, view: &View, height: f32) -> Response {
    add(ui, view, height, (view.hero().tile, SMALL_TILE)).1
}

/// The large map.
#[derive(Clone, Copy, Default)]
pub struct Atlas {
    zoom: usize,
}

impl Atlas {
    /// Gives whether it was closed, and any walk that was asked for.
    pub fn dialog(&mut self, ui: &mut Ui, view: &View) -> (bool, Option<Action>) {
        panels::dialog(ui, "Map", DIALOG_WIDTH, |ui| {
            let (chart, response) = add(
                ui,
                view,
                LARGE_HEIGHT,
                (view.hero().tile, LARGE_TILES[self.zoom]),
            );
            let clicked = response
                .interact_pointer_pos()
                .filter(|_| response.clicked());
            let mut goal = clicked.map(|point| chart.tile_at(point));

            let closed = panels::row(ui, CONTROL_HEIGHT, |ui| {
                for (label, key, place) in [
                    ("To camp", shortcuts::CAMP, nearest_camp(view)),
                    (
                        "To bundle",
                        shortcuts::BUNDLE,
                        signposts::nearest_bundle(view),
                    ),
                ] {
                    if Button::new(label, key).enabled(place.is_some()).show(ui) {
                        goal = place;
                    }
                }
                ui.label(theme::note("Or click on known ground to walk there."));
                panels::from_right(ui, |ui| {
                    let closed = Button::new("Close", Key::Escape).primary().show(ui);
                    self.turn(Button::new("Zoom", shortcuts::ZOOM).show(ui));
                    closed
                })
            });
            let walk = goal.map(|goal| Action::Wish(Wish::WalkTo(goal)));
            (
                closed || walk.is_some() || keys::pressed(ui, shortcuts::MAP),
                walk,
            )
        })
    }

    /// Shows it over the whole scene, only to be looked at, and at first from the start to the hero.
    /// Says whether it was closed.
    pub fn route(&mut self, ui: &mut Ui, view: &View, closing: Shortcut) -> bool {
        let ui = &mut panels::panel(ui, "route", panels::inset(ui));
        let (here, room) = (
            view.hero().tile,
            ui.available_size() - vec2(0.0, CONTROL_HEIGHT + GAP),
        );
        let fitting = room / (spot(here).to_vec2().abs() + Vec2::splat(2.0 * ROUTE_MARGIN_TILES));
        let framing = match fitting.min_elem().floor().min(LARGE_TILES[2]) {
            side if self.zoom == 0 && side >= 1.0 => (Tile::new(here.x / 2, here.y / 2), side),
            _ => (here, LARGE_TILES[self.zoom]),
        };
        add(ui, view, room.y, framing);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            let is_closed = Button::new("Close", closing).show(ui);
            self.turn(Button::new("Zoom", shortcuts::ZOOM).show(ui));
            ui.label(theme::note("The route taken so far is in gold."));
            is_closed
        })
    }

    fn turn(&mut self, is_asked: bool) {
        self.zoom = (self.zoom + usize::from(is_asked)) % LARGE_TILES.len();
    }
}

/// Shows a viewer the large map while it is open, which it stays through seeks, and says whether it is.
pub fn overlay(ui: &mut Ui, view: &View, is_asked_for: bool) -> bool {
    let id = Id::unique("caverns route");
    let mut atlas = ui.data(|data| data.get_temp::<Option<Atlas>>(id)).flatten();
    let mut is_toggled = is_asked_for || keys::pressed(ui, shortcuts::ROUTE);

    if let Some(atlas) = &mut atlas {
        is_toggled |= atlas.route(ui, view, shortcuts::ROUTE);
    }
    let next = if is_toggled {
        atlas.xor(Some(Atlas::default()))
    } else {
        atlas
    };
    ui.data_mut(|data| data.insert_temp(id, next));
    atlas.is_some()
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

fn add(
    ui: &mut Ui,
    view: &View,
    height: f32,
    (centre, tile_side): (Tile, f32),
) -> (Chart, Response) {
    let (place, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
    panels::plate(ui.painter(), place, theme::WELL, theme::RAISED);

    let tile_side = lettering::whole_pixels(ui.ctx(), tile_side);
    let chart = Chart {
        place: place.shrink(2.0),
        centre,
        tile_side,
    };
    let painter = ui.painter().with_clip_rect(chart.place);
    chart.paint_ground(&painter, view);
    chart.paint_rings(&painter, view);
    chart.paint_features(&painter, view);
    (chart, response)
}

impl Chart {
    fn radius(&self) -> i32 {
        (self.place.size().max_elem() / self.tile_side / 2.0) as i32 + 1
    }

    fn square(&self, tile: Tile) -> Rect {
        let corner =
            self.place.center().round() + spot(tile - self.centre).to_vec2() * self.tile_side;
        Rect::from_min_size(corner, Vec2::splat(self.tile_side))
    }

    fn tile_at(&self, point: Pos2) -> Tile {
        self.centre
            + tile_of(((point - self.square(self.centre).center()) / self.tile_side).to_pos2())
    }

    fn paint_ground(&self, painter: &Painter, view: &View) {
        let radius = self.radius();
        let corner = self.centre - Tile::new(radius, radius);
        let mut mesh = Mesh::default();
        let mut paint = |map: BitGrid, color| {
            let tiles = map.tiles().map(|tile| tile + corner);
            for (first, last) in
                runs(tiles.filter(|tile| self.square(*tile).intersects(self.place)))
            {
                mesh.add_colored_rect(self.square(first).union(self.square(last)), color);
            }
        };
        paint(view.map(Ground::Floor, self.centre, radius), FLOOR);
        paint(view.map(Ground::Wall, self.centre, radius), WALL);
        for surface in Surface::ALL {
            (ground::map_color(surface).into_iter())
                .for_each(|it| paint(view.surface_map(surface, self.centre, radius), it));
        }
        if self.is_large() {
            paint(view.trail(self.centre, radius), TRAIL);
        }

        let sight = view.hero().tile.square(view.rules().hero.sight.get());
        for (first, last) in
            runs(sight.filter(|tile| view.is_visible(*tile) && view.ground(*tile) == Ground::Floor))
        {
            mesh.add_colored_rect(self.square(first).union(self.square(last)), SEEN);
        }
        painter.add(mesh);
    }

    fn is_large(&self) -> bool {
        self.place.width() > DIALOG_WIDTH / 3.0
    }

    /// Draws the edge of each depth that crosses the map, named where it is nearest to the hero.
    fn paint_rings(&self, painter: &Painter, view: &View) {
        let (start, width) = (
            self.square(Tile::ORIGIN).center(),
            view.rules().depth.tiles.get(),
        );
        let (here, span) = (view.depth().0, (2 * self.radius() / width + 1).min(12));
        let outward = Some(self.place.center() - start).filter(|way| way.length() > 1.0);
        let outward = outward.map_or(Vec2::RIGHT, Vec2::normalized);

        let bottom = (view.rules().descent.as_ref()).filter(|_| view.mode() == Mode::Descent);
        let bottom = bottom.map_or(i32::MAX, |it| {
            it.depths_per_stratum.get() * it.order.len() as i32
        });
        for depth in (here - span).max(2)..=(here + span).min(bottom) {
            let (radius, color) = (
                ((depth - 1) * width) as f32 * self.tile_side,
                light::stone_at(Depth(depth), view.rules()),
            );
            let points = (0..RING_SIDES)
                .map(|nth| start + Vec2::angled(TAU * nth as f32 / RING_SIDES as f32) * radius);
            painter.add(Shape::closed_line(
                points.collect(),
                (1.0, color.gamma_multiply(0.55)),
            ));
            if self.is_large() {
                let at = start
                    + (outward + outward.rot90() * 40.0 / radius).normalized() * (radius + GAP);
                lettering::paint(
                    painter,
                    at,
                    Align2::CENTER_CENTER,
                    &depth.to_string(),
                    Size::Label,
                    color,
                );
            }
        }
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

        for (tile, feature) in view.features(self.centre, self.radius()) {
            match feature {
                Feature::Chest => icon("icon_chest", self.square(tile).center()),
                Feature::Camp => icon("icon_camp", self.square(tile).center()),
                Feature::Fixture(Fixture::Pedestal(_)) => {
                    icon("icon_star", self.square(tile).center())
                }
                Feature::Fixture(
                    Fixture::Key | Fixture::Lever | Fixture::Door | Fixture::Gate | Fixture::Toll,
                ) => {
                    icon("icon_key", self.square(tile).center());
                }
                _ => {}
            }
        }
        for monster in view
            .guards(self.centre, self.radius())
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
        for (_, boss) in view.bosses().skip(1) {
            icon("icon_skull", self.square(boss).center());
        }
        if let Some(goal) = view.way_down() {
            let (from, to) = (
                self.square(view.hero().tile).center(),
                toward(self.place.shrink(1.5 * GAP), self.square(goal).center()),
            );
            painter.extend(Shape::dotted_line(
                &[from, to],
                theme::ACCENT.gamma_multiply(0.7),
                GAP,
                1.0,
            ));
            art.paint(
                painter,
                art.sprite(if view.bosses().count() > 0 {
                    "icon_skull"
                } else {
                    "icon_heart"
                }),
                to,
                2.0,
            );
        }
        view.friend()
            .into_iter()
            .for_each(|friend| blip(friend.hero().tile, theme::GOOD));
        blip(view.hero().tile, Color32::WHITE);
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
