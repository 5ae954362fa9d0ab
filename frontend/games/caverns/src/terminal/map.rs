//! The cave around the hero, two columns to a tile so that it looks square.

use std::collections::{BTreeMap, BTreeSet};

use sameseed_core::caverns::{Air, Feature, Fixture, Ground, Intent, Monster, View};
use sameseed_core::grid::Tile;
use sameseed_ui::terminal::palette::{ACCENT, BAD, BRIGHT, DIM, GOLD, GOOD, TEXT, WARNING};
use sameseed_ui::terminal::{Area, Color, Line};

use super::status;
use crate::aim::Aim;

/// Torchlight, from the hero outward.
const LIT_WALL: [Color; 3] = [Color(180), Color(137), Color(95)];
const LIT_FLOOR: [Color; 3] = [Color(223), Color(180), Color(137)];
const REMEMBERED_WALL: Color = Color(60);
const REMEMBERED_FLOOR: Color = Color(238);
const BUNDLE: Color = Color(117);
const BUILT: Color = Color(177);
/// In the order of `Surface::ALL`.
const SURFACES: [(char, Color, &str); 6] = [
    ('"', Color(71), "grass"),
    (',', Color(96), "oil"),
    ('#', Color(253), "web"),
    ('≈', Color(33), "water"),
    ('-', Color(159), "ice"),
    ('▼', Color(52), "chasm"),
];
const DARK: (char, Color, &str) = ('░', Color(238), "dark");
/// A guard this far beyond the map's edge may still watch a tile on it.
const GUARD_MARGIN_TILES: i32 = 10;

pub fn rows(view: &View<'_>, area: Area, cursor: Option<Tile>, aim: Option<Aim>) -> Vec<Line> {
    let size = Tile::new((area.width / 2).into(), area.height.into());
    let corner = view.hero().tile - Tile::new(size.x / 2, size.y / 2);
    let mut map = Map::new(view, size.x.max(size.y) / 2);
    (map.marks).extend(
        aim.iter()
            .flat_map(|aim| aim.area(view))
            .map(|tile| (tile, Line::new('*', ACCENT))),
    );
    map.marks
        .extend(cursor.map(|tile| (tile, Line::new('<', BRIGHT))));

    let row = |y| {
        (0..size.x).fold(Line::default(), |line, x| {
            line.then(map.tile(corner + Tile::new(x, y)))
        })
    };
    (0..size.y).map(row).collect()
}

/// What each symbol means.
pub fn legend(view: &View<'_>) -> Vec<Line> {
    let row = |entries: Vec<(Line, &str)>| {
        let add = |line: Line, (symbol, meaning)| {
            line.then(symbol).and(format_args!(" {meaning}  "), TEXT)
        };
        entries.into_iter().fold(Line::default(), add)
    };
    let built = |fixture, name| (feature(Feature::Fixture(fixture)), name);
    let mut rows = vec![vec![
        (Line::new('@', BRIGHT), "you"),
        (Line::new("a-Z", GOOD), "monsters"),
        (feature(Feature::Chest), "chest"),
        (feature(Feature::Camp), "camp"),
        (feature(Feature::Bundle), "what you dropped"),
    ]];
    match view.has_rounds() {
        false => rows.push(vec![(
            Line::new('×', BAD),
            "a guard strikes if you step here",
        )]),
        true => rows.extend([
            Vec::from_iter(
                SURFACES
                    .into_iter()
                    .chain([DARK])
                    .map(|(symbol, colour, name)| (Line::new(symbol, colour), name)),
            ),
            vec![
                (air(Air::Fire), "fire"),
                (air(Air::Gas), "gas"),
                (Line::new('×', BAD), "struck next"),
                (Line::new('×', WARNING), "struck later"),
                (Line::new('!', BAD), "about to attack"),
            ],
            vec![
                built(Fixture::Door, "any door"),
                built(Fixture::Lever, "lever"),
                built(Fixture::Key, "key"),
                (Line::new('^', BAD), "trap"),
                built(Fixture::Pedestal(0), "treasure"),
            ],
        ]),
    }
    rows.into_iter().map(row).collect()
}

struct Map<'a> {
    view: View<'a>,
    monsters: BTreeMap<Tile, Monster>,
    features: BTreeMap<Tile, Feature>,
    watched: BTreeSet<Tile>,
    /// What is in the second column of a tile.
    marks: BTreeMap<Tile, Line>,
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

        let mut threats = view.threats();
        threats.sort_by_key(|threat| std::cmp::Reverse(threat.rounds));
        let struck = threats.iter().flat_map(|threat| {
            let colour = if threat.rounds <= 1 { BAD } else { WARNING };
            threat
                .tiles
                .iter()
                .map(move |tile| (*tile, Line::new('×', colour)))
        });
        let attackers = view
            .monsters()
            .into_iter()
            .filter(|it| matches!(it.body.intent, Intent::Strike(_) | Intent::Cast { .. }));

        Self {
            marks: struck
                .chain(attackers.map(|it| (it.tile, Line::new('!', BAD))))
                .collect(),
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
        match self.marks.get(&tile) {
            Some(mark) => symbol.fitted(1).then(mark.clone()),
            None => symbol.fitted(2),
        }
    }

    fn ground(&self, tile: Tile) -> Line {
        match (self.view.ground(tile), self.shade(tile)) {
            (Ground::Unknown, _) => Line::default(),
            (Ground::Wall, Some(shade)) => Line::new("██", LIT_WALL[shade]),
            (Ground::Wall, None) => Line::new("▒▒", REMEMBERED_WALL),
            (Ground::Floor, _) if self.watched.contains(&tile) => Line::new('×', BAD),
            _ if let Some(kind) = self.view.air(tile) => air(kind),
            _ if let Some(surface) = self.view.surface(tile) => {
                let (symbol, colour, _) = SURFACES[surface as usize];
                Line::new(symbol, colour)
            }
            _ if self.view.is_dark(tile) => Line::new(DARK.0, DARK.1),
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
        Feature::Fixture(Fixture::Trap(..)) => Line::new('^', BAD),
        Feature::Fixture(Fixture::Key) => Line::new('¬', GOLD),
        Feature::Fixture(Fixture::Pedestal(_) | Fixture::Prize) => Line::new('♦', GOLD),
        Feature::Fixture(Fixture::BarePedestal) => Line::new('♦', DIM),
        Feature::Fixture(fixture) if fixture.is_barrier() => Line::new('+', BUILT),
        Feature::Fixture(lever) => Line::new(lever.letter(), BUILT),
    }
}

fn air(air: Air) -> Line {
    match air {
        Air::Fire => Line::new('▲', WARNING),
        Air::Gas => Line::new('§', GOOD),
        Air::Smoke => Line::new(DARK.0, DARK.1),
    }
}
