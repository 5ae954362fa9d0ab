//! A monster, its figures at its depth, and what it can see.

use schemars::JsonSchema;
use serde::Serialize;

use super::descent::Body;
use super::quantities::{Depth, Health};
use super::rules::{MonsterKind, Rules};
use crate::grid::{Tile, line_of_sight};
use crate::rules::Key;

/// Tells monsters apart, by the tile on which each began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct MonsterId(Tile);

impl MonsterId {
    /// That of the nth to be summoned, which is a tile far outside any cave.
    pub(super) fn spawned(nth: i32) -> Self {
        Self(Tile::new(nth, i32::MAX / 2))
    }

    pub(super) fn lair(self) -> Tile {
        self.0
    }
}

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

/// A monster. In `caverns-1` it is always at full health outside a fight.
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
    /// What it has from `caverns-2` on.
    #[serde(skip_serializing_if = "Body::is_absent")]
    pub body: Body,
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
            body: Body::default(),
        }
    }

    /// Its kind's entry in the rules that it plays under.
    pub fn rules<'a>(&self, rules: &'a Rules) -> &'a MonsterKind {
        &rules.monsters[&self.kind]
    }

    /// The depth at which it began, which sets its strength.
    pub fn depth(&self, rules: &Rules) -> Depth {
        match self.body.is_absent() {
            true => Depth::of(self.id.0, rules),
            false => Depth(self.body.depth),
        }
    }

    /// Its health, unhurt, against one hero.
    pub(super) fn usual_health(&self, rules: &Rules) -> Health {
        let factor = self.depth(rules).factor(rules.depth.monster_health.get());
        Health::points(self.rules(rules).health.get().into()).times(factor)
    }

    /// Its figures at its depth, with the health that it has now.
    pub fn stats(&self, rules: &Rules) -> Stats {
        let kind = self.rules(rules);
        let factor = self.depth(rules).factor(rules.depth.monster_damage.get());
        Stats {
            health: match self.body.is_absent() {
                true => self.usual_health(rules),
                false => self.body.health,
            },
            damage: Health::points(kind.damage.get().into()).times(factor),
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
