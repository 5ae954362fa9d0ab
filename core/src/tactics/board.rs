//! A battle as text.

use alloc::format;
use alloc::string::String;

use super::battle::{Battle, Piece};
use super::map::Map;
use super::scenario::{Arrival, Mission, Role};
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

impl Mission {
    /// Its goal, and a line for each site and each reinforcement.
    pub fn describe(&self) -> String {
        let mut text = format!("{:?} at {}", self.goal, self.tile);
        text.extend(self.decree.map(|decree| format!(", under the {decree:?}")));
        for site in &self.sites {
            let name = site.last_turn.map_or("village", |_| "chest");
            text += &format!("\n{name} at {}", site.tile);
        }
        for Arrival { turn, unit, tile } in &self.arrivals {
            text += &format!("\n{} {} at {tile} in turn {turn}", unit.class, unit.level);
        }
        text.to_lowercase() + "\n"
    }
}

fn mark(piece: &Piece) -> char {
    match (piece.side == Side::FIRST, piece.unit.is_leader) {
        _ if piece.role == Role::Ward => 'W',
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
    text.extend(battle.mission().map(Mission::describe));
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
