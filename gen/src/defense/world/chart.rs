//! A value for each tile of a world.

use core::array;
use core::ops::{Index, IndexMut};

use sameseed_core::defense::World;
use sameseed_core::grid::Tile;

pub(super) const SIZE: usize = World::SIZE as usize;
pub(super) const CENTRE: Tile = Tile::new(World::SIZE / 2, World::SIZE / 2);

/// The tiles between this one and the edge: 0 on the edge, and negative outside the world.
#[inline]
pub(super) fn depth(tile: Tile) -> i32 {
    CENTRE.x - tile.square_distance(CENTRE).cast_signed()
}

/// The neighbours of a tile that are in the world.
#[inline]
pub(super) fn neighbours(tile: Tile) -> impl Iterator<Item = Tile> + Clone {
    let around = tile.neighbours().into_iter();
    around.filter(|next| depth(*next) >= 0)
}

/// A value for each tile, in rows. Indexing it outside the world panics.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Chart<T>(pub [[T; SIZE]; SIZE]);

impl<T> Chart<T> {
    pub fn from_fn(mut value: impl FnMut(Tile) -> T) -> Self {
        Self(array::from_fn(|y| {
            array::from_fn(|x| value(Tile::new(x as i32, y as i32)))
        }))
    }
}

impl<T> Index<Tile> for Chart<T> {
    type Output = T;

    #[inline]
    fn index(&self, tile: Tile) -> &T {
        &self.0[tile.y as usize][tile.x as usize]
    }
}

impl<T> IndexMut<Tile> for Chart<T> {
    #[inline]
    fn index_mut(&mut self, tile: Tile) -> &mut T {
        &mut self.0[tile.y as usize][tile.x as usize]
    }
}
