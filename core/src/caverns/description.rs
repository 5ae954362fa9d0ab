//! Caverns as other programs read it.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use super::cave::Cave;
use super::{
    Caverns, Command, Depth, Event, Feature, Forecast, Health, Hero, Monster, Stats, Tally, Ware,
};
use crate::grid::{Direction, Tile};
use crate::{Described, Game, Parts, Side};

/// A little further than the hero can ever see.
const REACH_TILES: i32 = 12;

/// What the hero knows of the surroundings.
#[derive(Serialize, JsonSchema)]
pub struct Sight<'a> {
    hero: &'a Hero,
    full_health: Health,
    depth: Depth,
    tally: &'a Tally,
    /// The turn on which an expedition ends.
    turn_limit: Option<u32>,
    /// The tile of the first letter of the first row.
    corner: Tile,
    /// The hero `@` is in the middle. `.` is floor, `#` rock, a space unknown, `M` a monster, `C` a
    /// chest, `&` a camp and `%` a bundle.
    rows: Vec<String>,
    /// Those in sight, the nearest first.
    monsters: Vec<SeenMonster>,
    features: Vec<(Tile, Feature)>,
}

#[derive(Serialize, JsonSchema)]
struct SeenMonster {
    monster: Monster,
    stats: Stats,
    /// How a fight would go with the weapon in hand.
    forecast: Forecast,
}

/// The regions that are too far off to be played. Their text is made only if it is asked for.
#[derive(Serialize)]
struct Level<'a> {
    #[serde(serialize_with = "list_asleep")]
    asleep: &'a Cave,
}

fn list_asleep<S: serde::Serializer>(cave: &&Cave, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(cave.asleep())
}

impl Described for Caverns {
    type Sight<'a> = Sight<'a>;

    fn sight(&self, side: Side) -> Sight<'_> {
        let (view, reach) = (self.view(side), Tile::new(REACH_TILES, REACH_TILES));
        let seen = |monster: Monster| SeenMonster {
            monster,
            stats: monster.stats(&self.rules),
            forecast: view.forecast(&monster, self.hero.weapon()),
        };
        Sight {
            hero: &self.hero,
            full_health: self.hero.full_health(&self.rules),
            depth: view.depth(),
            tally: &self.tally,
            turn_limit: self.turn_limit,
            corner: self.hero.tile - reach,
            rows: view.rows(reach),
            monsters: view.monsters().into_iter().map(seen).collect(),
            features: view.features(self.hero.tile, REACH_TILES),
        }
    }

    fn moves(&self, _: Side) -> Option<Vec<Command>> {
        let mut moves = Vec::from(Direction::ALL.map(Command::Step));
        moves.extend([Command::Wait, Command::Drink]);
        moves.extend((self.hero.pack.iter()).map(|item| Command::Equip(item.slot, item.kind)));
        moves.extend(Ware::ALL.map(Command::Buy));
        Some(moves)
    }

    fn show_level(&self, parts: &mut impl Parts) {
        parts.part("level", &Level { asleep: &self.cave });
    }

    fn exercised(&self, event: &Event, name: &mut dyn FnMut(Arguments<'_>)) {
        if let Event::FightBegan { monster, .. } = event {
            name(format_args!("monsters.{}", monster.kind));
            name(format_args!("weapons.{}", self.hero.weapon().kind));
            if let Some(armour) = self.hero.armour() {
                name(format_args!("armours.{}", armour.kind));
            }
        }
    }
}
