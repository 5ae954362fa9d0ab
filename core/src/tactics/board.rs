//! A battle as text.

use alloc::format;
use alloc::string::String;

use super::battle::{Battle, Piece};
use super::map::Map;
use crate::Side;

impl Map {
    /// Its rows with a mark for each piece, and a key.
    pub fn chart(&self, pieces: &[Piece]) -> String {
        let mut text = String::new();
        for tile in Self::tiles() {
            let piece = pieces.iter().find(|piece| piece.tile == tile);
            text.extend(
                piece
                    .map(mark)
                    .or(self.get(tile).map(|terrain| terrain.letter())),
            );
            text.push(if tile.x == Self::SIZE - 1 { '\n' } else { ' ' });
        }
        text + "L Lord, P party, B boss, E enemy; . plains, w woods, r river, b bridge, f fort, ~ sea, ^ mountain\n"
    }
}

fn mark(piece: &Piece) -> char {
    match (piece.side == Side::FIRST, piece.unit.is_leader) {
        (true, true) => 'L',
        (true, false) => 'P',
        (false, true) => 'B',
        (false, false) => 'E',
    }
}

pub(super) fn of_battle(battle: &Battle) -> String {
    let mut text = battle.map().chart(battle.pieces());
    text += &format!(
        "floor {}, turn {}\n",
        battle.standing().floor,
        battle.turn()
    );
    for piece in battle.pieces() {
        let (unit, tile) = (&piece.unit, piece.tile);
        text += &format!(
            "{} {} {} at {tile}, health {} of {}\n",
            mark(piece),
            unit.class,
            unit.level,
            piece.health,
            unit.stats.health
        );
    }
    text
}
