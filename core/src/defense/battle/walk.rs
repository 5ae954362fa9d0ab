//! A place on the paths, and moving along them.

use alloc::vec::Vec;

use serde::Serialize;

use crate::defense::field::Field;
use crate::defense::space::centre;
use crate::defense::world::{Exits, Start};
use crate::grid::{Direction, Tile};
use crate::math::{Fixed, Vector};

/// Part of the way from the middle of one tile to the middle of the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(super) struct Walk {
    pub from: Tile,
    pub heading: Direction,
    pub progress: Fixed,
    /// From `from` to the Hub.
    pub steps: i32,
}

impl Walk {
    pub(crate) fn from_start(start: Start) -> Self {
        Self {
            from: start.outside(),
            heading: start.heading,
            progress: Fixed::ZERO,
            steps: i32::from(start.length) + 1,
        }
    }

    #[inline]
    pub fn position(&self) -> Vector {
        let way = self.heading.offset();
        centre(self.from) + Vector::new(self.progress * way.x, self.progress * way.y)
    }

    #[inline]
    pub(crate) fn has_arrived(&self) -> bool {
        self.steps == 0
    }

    /// Goes toward the Hub and stops there, asking `choose` for the way out of each tile.
    #[inline]
    pub fn advance(
        &mut self,
        field: &Field,
        tiles: Fixed,
        mut choose: impl FnMut(Tile, Exits) -> Option<Direction>,
    ) {
        self.progress += tiles;
        while self.progress >= Fixed::ONE && !self.has_arrived() {
            self.progress -= Fixed::ONE;
            self.from = self.from.step(self.heading);
            self.steps -= 1;
            let exits = field.world().plot(self.from).unwrap_or_default().exits;
            self.heading = choose(self.from, exits).unwrap_or(self.heading);
        }
        if self.has_arrived() {
            self.progress = Fixed::ZERO;
        }
    }

    /// Goes away from the Hub, no further than where attackers appear.
    pub(crate) fn retreat(&mut self, field: &Field, tiles: Fixed) {
        self.progress -= tiles;
        while self.progress < Fixed::ZERO {
            let Some(heading) = field.entry(self.from) else {
                self.progress = Fixed::ZERO;
                return;
            };
            self.progress += Fixed::ONE;
            self.from = self.from - heading.offset();
            self.heading = heading;
            self.steps += 1;
        }
    }
}

/// For each split that has been passed, which of its ways the next attacker takes.
#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Turnstiles(Vec<(Tile, u32)>);

impl Turnstiles {
    /// The way that the next attacker will take.
    pub fn peek(&self, tile: Tile, exits: Exits) -> Option<Direction> {
        let turn = self.0.iter().find(|(split, _)| *split == tile);
        exits.iter().nth(turn.map_or(0, |(_, turn)| *turn as usize))
    }

    /// The way that this attacker takes. The next takes another, if there is one.
    pub fn pass(&mut self, tile: Tile, exits: Exits) -> Option<Direction> {
        let way = self.peek(tile, exits);
        if exits.count() > 1 {
            match self.0.iter_mut().find(|(split, _)| *split == tile) {
                Some((_, turn)) => *turn = (*turn + 1) % exits.count(),
                None => self.0.push((tile, 1)),
            }
        }
        way
    }
}
