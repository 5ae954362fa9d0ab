//! The panel beside the map: how the battle stands, the minimap, the terrain and the history.

use egui::{Color32, Mesh, Rect, Sense, StrokeKind, Ui, Vec2, vec2};
use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, ENEMY, Map, Tactics, Terrain};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP};

use super::art::{Art, side_color};
use super::show::Show;
use super::{cards, wording};

pub const WIDTH: f32 = 272.0;
/// The side of a tile on the minimap, in points.
const MINIMAP_TILE: f32 = 4.0;
/// The turn limit is shown when it is this near.
const WARNING_TURNS: u32 = 10;

/// Fills `place`. The terrain described is that of the tile `pointed` at.
pub fn show(
    ui: &mut Ui,
    place: Rect,
    show: &mut Show,
    camera: &TileView,
    pointed: Option<Tile>,
    has_keys: bool,
) {
    let ui = &mut panels::panel(ui, "sidebar", place);
    ui.spacing_mut().item_spacing.y = GAP / 2.0;
    if let Some(battle) = show.state.battle() {
        heading(ui, &show.state);
        standing(ui, show, battle);
    }
    ui.add_space(GAP / 2.0);
    ui.horizontal_top(|ui| {
        minimap(ui, show, camera);
        let terrain = show
            .state
            .battle()
            .zip(pointed)
            .and_then(|(battle, tile)| battle.map().get(tile));
        if let Some(terrain) = terrain {
            ui.vertical(|ui| cards::terrain(ui, show.state.rules(), terrain));
        }
    });
    ui.add_space(GAP / 2.0);
    show.history.show(ui, has_keys);
}

fn heading(ui: &mut Ui, state: &Tactics) {
    let progress = state.progress();
    panels::row(ui, 3.0 * GAP, |ui| {
        lettering::label(
            ui,
            &format!("Floor {}", progress.floor),
            Size::Heading,
            theme::ACCENT,
        );
        if let Some(last) = progress.last_floor {
            ui.label(theme::note(format!("of {last}")));
        }
    });
    ui.label(theme::note("Slay the captain. Keep your Lord alive."));
}

fn standing(ui: &mut Ui, show: &Show, battle: &Battle) {
    let (turn, limit) = (battle.turn(), battle.rules().combat.turn_limit.count());
    match limit.saturating_sub(turn) {
        ..WARNING_TURNS => panels::fact(ui, "Turn", format!("{turn} of {limit}"), theme::BAD),
        _ => panels::fact(ui, "Turn", turn.to_string(), theme::TEXT),
    }
    let count = |side| {
        show.pieces
            .iter()
            .filter(|piece| piece.side == side)
            .count()
    };
    let armies = format!("{} against {}", count(Side::FIRST), count(ENEMY));
    panels::fact(ui, "Armies", armies, theme::TEXT);

    if let Some(floor) = show.state.floor() {
        let (name, habit) = wording::mind(floor.mind);
        let line = ui.scope(|ui| panels::fact(ui, "Enemy", &name, side_color(ENEMY)));
        panels::explain(ui, &line.response, &name, &habit);
    }
    let line = ui.scope(|ui| rewinds(ui, show.state.progress().rewinds));
    let meaning = "Each takes you back to the start of a turn. The dice stay the same, and every floor brings a fresh supply.";
    panels::explain(ui, &line.response, "Rewinds", meaning);
}

fn rewinds(ui: &mut Ui, left: u32) {
    panels::row(ui, 3.0 * GAP, |ui| {
        ui.label(egui::RichText::new("Rewinds").color(theme::MUTED));
        panels::from_right(ui, |ui| {
            ui.label(left.to_string());
            Art::common(ui.ctx()).get("rewind").add(ui, 2.0);
        });
    });
}

/// Adds the whole map in small. Pressing on it takes the camera there.
fn minimap(ui: &mut Ui, show: &mut Show, camera: &TileView) {
    let size = Vec2::splat(Map::SIZE as f32 * MINIMAP_TILE);
    let (place, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    let square = |tile| {
        Rect::from_min_size(
            place.min + spot(tile).to_vec2() * MINIMAP_TILE,
            Vec2::splat(MINIMAP_TILE),
        )
    };

    let mut mesh = Mesh::default();
    for tile in Map::tiles() {
        let terrain = show
            .state
            .battle()
            .and_then(|battle| battle.map().get(tile));
        mesh.add_colored_rect(square(tile), terrain.map_or(theme::WELL, color));
    }
    for piece in &show.pieces {
        let rim = if piece.unit.is_leader {
            Color32::WHITE
        } else {
            theme::NIGHT
        };
        mesh.add_colored_rect(square(piece.tile).expand(1.0), rim);
        mesh.add_colored_rect(square(piece.tile), side_color(piece.side));
    }
    ui.painter().add(mesh);

    let [first, last] = camera.corners().map(square);
    ui.painter().rect_stroke(
        first.union(last).intersect(place),
        0.0,
        (1.0, theme::TEXT),
        StrokeKind::Inside,
    );
    if let Some(pointer) = response.interact_pointer_pos() {
        show.framing
            .center_on(((pointer - place.min) / MINIMAP_TILE - vec2(0.5, 0.5)).to_pos2());
    }
}

fn color(terrain: Terrain) -> Color32 {
    match terrain {
        Terrain::Plains => Color32::from_rgb(92, 146, 70),
        Terrain::Woods => Color32::from_rgb(46, 102, 58),
        Terrain::River => Color32::from_rgb(62, 132, 190),
        Terrain::Bridge => Color32::from_rgb(190, 144, 88),
        Terrain::Fort => Color32::from_rgb(196, 200, 212),
        Terrain::Sea => Color32::from_rgb(40, 92, 164),
        Terrain::Mountain => Color32::from_rgb(112, 94, 96),
    }
}
