//! The signpost to the nearest bundle: which way it lies, how far, and a key to go there.

use egui::{Align2, FontId, Id, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};
use sameseed_core::caverns::View;
use sameseed_core::grid::Tile;
use sameseed_ui::camera::spot;
use sameseed_ui::caps::Cap;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::{self, GAP, PADDING, grouped};
use sameseed_ui::{button, panels};

use super::art::Art;
use super::hud;
use crate::shortcuts;

const KEY: Shortcut = shortcuts::BUNDLE;
const HEIGHT: f32 = 44.0;

/// Where the nearest bundle lies.
pub fn nearest(view: &View) -> Option<Tile> {
    let tiles = view.bundles().iter().map(|bundle| bundle.tile);
    tiles.min_by_key(|tile| tile.distance_squared(view.hero().tile))
}

/// Shows the signpost with its top left at `corner`, and gives the bundle's tile if it is used.
pub fn signpost(ui: &mut Ui, corner: Pos2, view: &View) -> Option<Tile> {
    let (bundle, hero) = (nearest(view)?, view.hero().tile);
    let place = Rect::from_min_size(corner, vec2(hud::VITALS.x, HEIGHT));
    let response = ui.interact(place, Id::unique("signpost"), Sense::CLICK);
    let (art, painter) = (Art::new(ui.ctx()), ui.painter());
    let edge = if response.hovered() {
        theme::ACCENT
    } else {
        theme::EDGE
    };
    panels::plate(painter, place, theme::PANEL, edge);

    let left = place.left_center() + vec2(PADDING, 0.0);
    let cap = Cap::of(ui, KEY).paint(painter, left, Align2::LEFT_CENTER, theme::ACCENT);
    let after_cap = |gaps: f32| cap.right_center() + vec2(gaps * GAP, 0.0);
    art.paint(painter, art.sprite("bundle"), after_cap(2.75), 2.0);
    let text = format!(
        "Your bundle, {} off",
        counted(grouped(hero.steps_to(bundle)), "tile")
    );
    let font = FontId::proportional(theme::BODY_TEXT);
    painter.text(after_cap(5.5), Align2::LEFT_CENTER, text, font, theme::TEXT);
    let way = (spot(bundle) - spot(hero)).normalized();
    arrow(painter, place.right_center() - vec2(HEIGHT / 2.0, 0.0), way);

    let meaning = "What you dropped when you fell. Set off for it, and stop if anything turns up.";
    panels::explain(ui, &response, "Your bundle", meaning);
    button::used(ui, &response, Some(KEY)).then_some(bundle)
}

fn arrow(painter: &Painter, middle: Pos2, way: Vec2) {
    let at = |along: f32, across: f32| middle + way * along + way.rot90() * across;
    let head = vec![at(12.0, 0.0), at(0.0, 8.0), at(0.0, -8.0)];
    painter.line_segment([at(-11.0, 0.0), at(1.0, 0.0)], (4.0, theme::ACCENT));
    painter.add(Shape::convex_polygon(head, theme::ACCENT, Stroke::NONE));
}
