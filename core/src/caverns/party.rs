//! The heroes of a game: one, or two.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use super::hero::Hero;
use crate::Side;

/// Each side's hero. Where there is only one, it is every side's.
#[derive(Clone)]
pub(super) struct Party(pub Vec<Hero>);

impl Party {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn sides(&self) -> impl Iterator<Item = Side> + Clone + use<> {
        (0..self.len() as u8).map(Side)
    }

    pub fn friend_of(&self, side: Side) -> Option<Side> {
        self.sides().find(|other| *other != side && self.len() > 1)
    }

    fn place(&self, side: Side) -> usize {
        usize::from(side.0).min(self.len() - 1)
    }
}

impl Index<Side> for Party {
    type Output = Hero;

    fn index(&self, side: Side) -> &Hero {
        &self.0[self.place(side)]
    }
}

impl IndexMut<Side> for Party {
    fn index_mut(&mut self, side: Side) -> &mut Hero {
        let place = self.place(side);
        &mut self.0[place]
    }
}
