//! A monster, its figures at its depth, and what it can see.

use schemars::JsonSchema;
use serde::Serialize;

use super::quantities::{Depth, Health};
use super::rules::{MonsterKind, Rules};
use crate::grid::{Tile, line_of_sight};
use crate::rules::Key;

/// Tells monsters apart, by the tile on which each began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct MonsterId(pub(super) Tile);

/// What a monster that moves is doing. A guard is always calm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Mood {
    /// It wanders, and will hunt the hero on sight.
    Calm,
    /// It follows the hero for this many more turns.
    Hunting(u32),
    /// It stands still for this many more turns.
    Resting(u32),
}

/// A monster. Outside a fight it is always at full health.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Monster {
    /// Which one it is.
    pub id: MonsterId,
    /// Its entry in the rules.
    pub kind: Key,
    /// Where it stands.
    pub tile: Tile,
    /// What it is doing.
    pub mood: Mood,
}

/// What someone brings to a fight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Stats {
    /// The health to lose.
    pub health: Health,
    /// The damage of each blow, before armour.
    pub damage: Health,
    /// The points of armour.
    pub armour: Health,
}

impl Monster {
    pub(super) fn new(kind: Key, tile: Tile) -> Self {
        Self {
            id: MonsterId(tile),
            kind,
            tile,
            mood: Mood::Calm,
        }
    }

    /// Its kind's entry in the rules that it plays under.
    pub fn rules<'a>(&self, rules: &'a Rules) -> &'a MonsterKind {
        &rules.monsters[&self.kind]
    }

    /// The depth at which it began, which sets its strength.
    pub fn depth(&self, rules: &Rules) -> Depth {
        Depth::of(self.id.0, rules)
    }

    /// Its figures at its depth.
    pub fn stats(&self, rules: &Rules) -> Stats {
        let (kind, depth) = (self.rules(rules), self.depth(rules));
        let grown = |points: i32, growth| Health::points(points.into()).times(depth.factor(growth));

        Stats {
            health: grown(kind.health.get(), rules.depth.monster_health.get()),
            damage: grown(kind.damage.get(), rules.depth.monster_damage.get()),
            armour: Health::points(kind.armour.get().into()),
        }
    }

    /// What killing it adds to the score.
    pub fn points(&self, rules: &Rules) -> i64 {
        let factor = self.depth(rules).factor(rules.depth.gold.get());
        factor.scale(self.rules(rules).points.get().into())
    }

    /// Whether it is after the hero.
    pub fn is_hunting(&self) -> bool {
        matches!(self.mood, Mood::Hunting(_))
    }

    /// Whether it sees a tile. Its sight is a square with the corners cut off.
    pub(super) fn sees(&self, tile: Tile, sight: u32, blocks: impl Fn(Tile) -> bool) -> bool {
        self.tile.square_distance(tile) <= sight
            && self.tile.distance_squared(tile) * 10 <= u64::from(sight * sight) * 18
            && line_of_sight(self.tile, tile, blocks)
    }
}
