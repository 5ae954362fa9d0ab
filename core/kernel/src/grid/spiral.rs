//! The square spiral along which a free tile is looked for.

use super::Tile;

/// Tiles outward from `centre`, each once: east, north, west, west, south, south and so on, until
/// the square of the given `radius` is covered.
pub fn spiral(centre: Tile, radius: i32) -> impl Iterator<Item = Tile> {
    let rings = (1..=radius).flat_map(|ring| (0..8 * ring).map(move |place| on_ring(ring, place)));
    core::iter::once(centre).chain(rings.map(move |offset| centre + offset))
}

fn on_ring(ring: i32, place: i32) -> Tile {
    let along = place % (2 * ring) + 1 - ring;
    match place / (2 * ring) {
        0 => Tile::new(ring, -along),
        1 => Tile::new(-along, -ring),
        2 => Tile::new(-ring, along),
        _ => Tile::new(along, ring),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_25_tiles() {
        let mut table = [[0; 5]; 5];
        for (number, tile) in (1..).zip(spiral(Tile::new(2, 2), 2)) {
            table[tile.y as usize][tile.x as usize] = number;
        }

        let expected = [
            [17, 16, 15, 14, 13],
            [18, 5, 4, 3, 12],
            [19, 6, 1, 2, 11],
            [20, 7, 8, 9, 10],
            [21, 22, 23, 24, 25],
        ];
        assert_eq!(table, expected);
    }
}
