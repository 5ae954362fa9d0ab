//! The cave around the hero, two columns to a tile so that it looks square.

use std::collections::{BTreeMap, BTreeSet};

use sameseed_core::caverns::{Feature, Ground, Monster, View};
use sameseed_core::grid::Tile;
use sameseed_ui::terminal::palette::{ACCENT, BAD, BRIGHT, DIM, GOLD, TEXT};
use sameseed_ui::terminal::{Color, Line};

use super::status;

/// Torchlight, from the hero outward.
const LIT_WALL: [Color; 3] = [Color(180), Color(137), Color(95)];
const LIT_FLOOR: [Color; 3] = [Color(223), Color(180), Color(137)];
const REMEMBERED_WALL: Color = Color(60);
const REMEMBERED_FLOOR: Color = Color(238);
const BUNDLE: Color = Color(117);
/// A guard this far beyond the map's edge may still watch a tile on it.
const GUARD_MARGIN_TILES: i32 = 10;

pub fn rows(view: &View<'_>, columns: u16, rows: u16) -> Vec<Line> {
    let size = Tile::new((columns / 2).into(), rows.into());
    let corner = view.hero().tile - Tile::new(size.x / 2, size.y / 2);
    let map = Map::new(view, size.x.max(size.y) / 2);

    let row = |y| {
        (0..size.x).fold(Line::default(), |line, x| {
            line.then(map.tile(corner + Tile::new(x, y)))
        })
    };
    (0..size.y).map(row).collect()
}

/// What each symbol means.
pub fn legend() -> [Line; 2] {
    let entry = |symbol: Line, meaning| symbol.and(format_args!(" {meaning}   "), TEXT);
    [
        entry(Line::new('@', BRIGHT), "you")
            .then(entry(feature(Feature::Chest), "chest"))
            .then(entry(feature(Feature::Camp), "camp"))
            .then(entry(feature(Feature::Bundle), "what you dropped")),
        entry(Line::new('×', BAD), "a guard strikes if you step here")
            .and("Letters are monsters", TEXT),
    ]
}

struct Map<'a> {
    view: View<'a>,
    monsters: BTreeMap<Tile, Monster>,
    features: BTreeMap<Tile, Feature>,
    watched: BTreeSet<Tile>,
}

impl<'a> Map<'a> {
    fn new(view: &View<'a>, radius: i32) -> Self {
        let centre = view.hero().tile;
        let guards = view.guards(centre, radius + GUARD_MARGIN_TILES);
        let watched = guards
            .iter()
            .flat_map(|guard| view.watched_by(guard))
            .collect();
        let monsters = guards.into_iter().chain(view.monsters());

        Self {
            view: *view,
            monsters: monsters.map(|monster| (monster.tile, monster)).collect(),
            features: view.features(centre, radius).into_iter().collect(),
            watched,
        }
    }

    fn tile(&self, tile: Tile) -> Line {
        let symbol = if tile == self.view.hero().tile {
            Line::new('@', BRIGHT)
        } else if let Some(monster) = self.monsters.get(&tile) {
            status::letter(&self.view, monster)
        } else if let Some(found) = self.features.get(&tile) {
            feature(*found)
        } else {
            self.ground(tile)
        };
        symbol.fitted(2)
    }

    fn ground(&self, tile: Tile) -> Line {
        match (self.view.ground(tile), self.shade(tile)) {
            (Ground::Unknown, _) => Line::default(),
            (Ground::Wall, Some(shade)) => Line::new("██", LIT_WALL[shade]),
            (Ground::Wall, None) => Line::new("▒▒", REMEMBERED_WALL),
            (Ground::Floor, _) if self.watched.contains(&tile) => Line::new('×', BAD),
            (Ground::Floor, Some(shade)) => Line::new('·', LIT_FLOOR[shade]),
            (Ground::Floor, None) => Line::new('·', REMEMBERED_FLOOR),
        }
    }

    /// Which ring of the torchlight a tile is in; `None` if it is out of sight.
    fn shade(&self, tile: Tile) -> Option<usize> {
        let distance = tile.distance_squared(self.view.hero().tile).isqrt() as usize;
        let sight = self.view.rules().hero.sight.count() as usize;
        let shade = (distance * LIT_WALL.len() / (sight + 2)).min(LIT_WALL.len() - 1);
        self.view.is_visible(tile).then_some(shade)
    }
}

fn feature(feature: Feature) -> Line {
    match feature {
        Feature::Chest => Line::new('$', GOLD),
        Feature::OpenChest => Line::new('_', DIM),
        Feature::Camp => Line::new('&', ACCENT),
        Feature::Bundle => Line::new('%', BUNDLE),
    }
}
