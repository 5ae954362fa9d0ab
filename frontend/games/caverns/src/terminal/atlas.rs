//! The map of the known cave, several tiles to a character, with its depths and the way down.

use sameseed_core::caverns::{Depth, Feature, Ground, View};
use sameseed_core::grid::Tile;
use sameseed_ui::terminal::Line;
use sameseed_ui::terminal::palette::{ACCENT, BAD, BRIGHT, DIM, FAINT, GOLD, TEXT};

use crate::lore;

/// The tiles that one character stands for.
const CELL: Tile = Tile::new(3, 6);

/// The map in some columns and rows, the last of which says where the way down is.
pub fn lines(view: &View<'_>, columns: u16, rows: u16) -> Vec<Line> {
    let (here, size) = (
        view.hero().tile,
        Tile::new(columns.into(), rows.saturating_sub(1).into()),
    );
    let radius = (size.x * CELL.x).max(size.y * CELL.y) / 2 + CELL.y;
    let (floor, trail) = (
        view.map(Ground::Floor, here, radius),
        view.trail(here, radius),
    );
    let camps = Vec::from_iter(
        view.features(here, radius)
            .into_iter()
            .filter(|(_, it)| *it == Feature::Camp),
    );
    let cell_of = |tile: Tile| {
        Tile::new(
            (tile.x - here.x).div_euclid(CELL.x),
            (tile.y - here.y).div_euclid(CELL.y),
        )
    };

    let symbol = |cell: Tile| {
        let first = Tile::new(cell.x * CELL.x, cell.y * CELL.y);
        let offsets = || {
            (0..CELL.y)
                .flat_map(|y| (0..CELL.x).map(move |x| first + Tile::new(x + radius, y + radius)))
        };
        let [depth, across, down] = [Tile::ORIGIN, Tile::new(CELL.x, 0), Tile::new(0, CELL.y)]
            .map(|it| Depth::of(here + first + it, view.rules()));
        match cell {
            Tile::ORIGIN => Line::new('@', BRIGHT),
            _ if view.way_down().map(cell_of) == Some(cell) => Line::new('>', BAD),
            _ if camps.iter().any(|(tile, _)| cell_of(*tile) == cell) => Line::new('&', ACCENT),
            _ if offsets().any(|it| trail.get(it)) => Line::new('•', GOLD),
            _ if offsets().any(|it| floor.get(it)) => Line::new('░', DIM),
            _ if depth != across || depth != down => {
                Line::new(depth.max(across).max(down).0 % 10, FAINT)
            }
            _ => Line::new(' ', TEXT),
        }
    };
    let row = |y| {
        (0..size.x).fold(Line::default(), |line, x| {
            line.then(symbol(Tile::new(x - size.x / 2, y - size.y / 2)))
        })
    };
    let way = lore::way_down(view)
        .map(|(name, place)| Line::new("> ", BAD).and(format_args!("{name}, {place}. "), TEXT));
    let key = way
        .unwrap_or_default()
        .and("Digits are depths.", DIM)
        .fitted(columns);
    (0..size.y).map(row).chain([key]).collect()
}
