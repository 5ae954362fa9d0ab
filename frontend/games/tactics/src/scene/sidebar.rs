//! The panel beside the map: how the battle stands, the minimap, what is pointed at, and the history.
//! Every card is here, so that none covers a unit.

use egui::{Color32, Mesh, Rect, Sense, StrokeKind, Ui, Vec2, vec2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, ENEMY, Goal, Map, Tactics, Terrain};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP};

use super::art::{Art, side_color};
use super::show::Show;
use super::{briefing, cards, wording};
use crate::lore::Lore;

pub const WIDTH: f32 = 296.0;
/// The side of a tile on the minimap, in points.
const MINIMAP_TILE: f32 = 3.0;
/// The turn limit is shown when it is this near.
const WARNING_TURNS: u32 = 10;
/// The history is left out if it would have less room.
const LEAST_HISTORY_HEIGHT: f32 = 100.0;

/// Draws it over `place` with its heading, and gives its inside.
pub fn open(ui: &mut Ui, place: Rect, state: &Tactics) -> Ui {
    let (mut ui, progress) = (panels::panel(ui, "sidebar", place), state.progress());
    ui.set_clip_rect(place);
    ui.spacing_mut().item_spacing.y = GAP / 2.0;
    let summit = state.rules().tower.as_ref().map(|tower| tower.summit());
    let last = progress
        .last_floor
        .or(summit.filter(|summit| progress.floor <= *summit));
    panels::row(&mut ui, 3.0 * GAP, |ui| {
        lettering::label(
            ui,
            &format!("Floor {}", progress.floor),
            Size::Heading,
            theme::ACCENT,
        );
        if let Some(last) = last {
            ui.label(theme::note(format!("of {last}")));
        }
    });
    ui
}

/// Adds the goal, how the battle stands, the minimap, and the terrain of the tile that is `pointed` at.
pub fn standing(
    ui: &mut Ui,
    show: &mut Show,
    camera: &TileView,
    pointed: Option<Tile>,
) -> Option<()> {
    let (battle, floor) = show.state.battle().zip(show.state.floor())?;
    briefing::orders(ui, &show.state, show.state.progress().floor, floor);
    facts(ui, &show.state, battle);

    let terrain = pointed.and_then(|tile| battle.map().get(tile));
    ui.horizontal_top(|ui| {
        minimap(ui, show, camera);
        if let Some(terrain) = terrain {
            ui.vertical(|ui| cards::terrain(ui, show.state.rules(), terrain));
        }
    });
    Some(())
}

/// Adds whoever or whatever is on a tile.
pub fn pointed(ui: &mut Ui, show: &Show, tile: Tile) {
    let (piece, mission) = (
        show.piece_at(tile),
        show.state.battle().and_then(Battle::mission),
    );
    let landmark =
        mission.and_then(|mission| briefing::landmark(show.state.rules(), mission, tile));
    if let Some(piece) = piece {
        cards::brief(ui, &show.state, piece);
    }
    if let Some((name, text)) = &landmark {
        briefing::line(ui, name, text, theme::ACCENT);
    }
}

/// Fills the rest with the history.
pub fn history(ui: &mut Ui, show: &mut Show, has_keys: bool) {
    if ui.available_height() >= LEAST_HISTORY_HEIGHT {
        show.history.show(ui, has_keys);
    }
}

fn facts(ui: &mut Ui, state: &Tactics, battle: &Battle) -> Option<()> {
    let (rules, turn) = (battle.rules(), battle.turn());
    let hold = rules.tower.as_ref().filter(|_| battle.goal() == Goal::Hold);
    let (text, color) = match (hold, rules.combat.turn_limit.count()) {
        (Some(tower), _) => (
            format!("{turn} of {}", tower.missions.hold_turns.get()),
            theme::ACCENT,
        ),
        (_, limit) if turn + WARNING_TURNS > limit => (format!("{turn} of {limit}"), theme::BAD),
        _ => (turn.to_string(), theme::TEXT),
    };
    ui.spacing_mut().item_spacing.x = 4.0 * GAP;
    ui.columns_const(|[left, right]| {
 right.spacing_mut().item_spacing.x = GAP / 2.0;
        panels::row(left, 3.0 * GAP, |ui| panels::fact(ui, "Turn", text, color));
        let line = right.scope(|ui| rewinds(ui, state.progress().rewinds));
        let meaning = "Each takes you back to the start of a turn. The dice stay the same, and every floor brings a fresh supply.";
        panels::explain(right, &line.response, "Rewinds", meaning);
    });

    ui.spacing_mut().item_spacing.x = GAP;

    let (mind, habit) = wording::mind(state.floor()?);
    let name = Lore::of(state).map_or(mind.clone(), |lore| {
        capitalised(&lore.faction(state.progress().floor))
    });
    let line = ui.scope(|ui| panels::fact(ui, "Enemy", &name, side_color(ENEMY)));
    panels::explain(ui, &line.response, &mind, &habit);
    panels::fact(
        ui,
        "Reinforcements",
        briefing::next_wave(battle.mission()?)?,
        theme::TEXT,
    );
    Some(())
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
    if let Some(mission) = show.state.battle().and_then(Battle::mission) {
        for tile in (mission.sites.iter().map(|site| site.tile)).chain([mission.tile]) {
            mesh.add_colored_rect(square(tile).expand(1.0), theme::ACCENT);
        }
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
