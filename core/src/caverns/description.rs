//! Caverns as other programs read it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use super::cave::Cave;
use super::{
    Caverns, Cloud, Command, Depth, Event, Feature, Fixture, Forecast, Health, Hero, Monster,
    Rules, Source, Stats, Tally, Threat, Treasure, View, Ware, Who,
};
use crate::grid::{Direction, Tile};
use crate::rules::Key;
use crate::{Described, Game, Parts, Side};

/// A little further than the hero can ever see.
const REACH_TILES: i32 = 12;

/// The commands and events that `caverns-1` has not.
const LATER: &[&str] = &[
    "use",
    "choose",
    "give",
    "pass",
    "found.supply",
    "found.insight",
    "acting",
    "swung",
    "hit",
    "stunned",
    "afflicted",
    "healed",
    "struggled",
    "unleashed",
    "exploded",
    "fell",
    "appeared",
    "stole",
    "overflowed",
    "worked",
    "learned",
    "gave",
    "seal_won",
    "stirred",
    "rallied",
    "downed",
    "revived",
    "perished",
];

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
    /// chest, `&` a camp and `%` a bundle. Surfaces and fixtures have the letters that draw vaults in the rules.
    rows: Vec<String>,
    /// Those in sight, the nearest first.
    monsters: Vec<SeenMonster>,
    features: Vec<(Tile, Feature)>,
    /// There is none in `caverns-1`.
    descent: Option<DescentSight<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct DescentSight<'a> {
    friend: Option<&'a Hero>,
    /// Where the next boss is, or the prize.
    way_down: Option<Tile>,
    keys: u32,
    /// The perks that may be chosen.
    offer: Vec<Key>,
    threats: Vec<Threat>,
    clouds: Vec<(Tile, Cloud)>,
    dark: Vec<Tile>,
    treasures: Vec<(Tile, Treasure)>,
    /// The turns until the cave sends hunters.
    patience_left: Option<i64>,
}

impl<'a> DescentSight<'a> {
    fn new(view: &View<'a>) -> Self {
        let near = view.hero().tile.square(REACH_TILES);
        Self {
            friend: view.friend().map(|friend| friend.hero()),
            way_down: view.way_down(),
            keys: view.keys(),
            offer: view.offer(),
            threats: view.threats(),
            clouds: view.clouds().collect(),
            dark: near.clone().filter(|tile| view.is_dark(*tile)).collect(),
            treasures: near
                .filter_map(|tile| Some((tile, view.treasure(tile)?)))
                .collect(),
            patience_left: view.patience_left(),
        }
    }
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
        let hero = view.hero();
        let seen = |monster: Monster| SeenMonster {
            monster,
            stats: monster.stats(&self.rules),
            forecast: view.forecast(&monster, hero.weapon()),
        };
        Sight {
            hero,
            full_health: hero.full_health(&self.rules),
            depth: view.depth(),
            tally: &self.tally,
            turn_limit: self.turn_limit,
            corner: hero.tile - reach,
            rows: view.rows(reach),
            monsters: view.monsters().into_iter().map(seen).collect(),
            features: view.features(hero.tile, REACH_TILES),
            descent: view.has_rounds().then(|| DescentSight::new(&view)),
        }
    }

    /// Of the places that a supply could be aimed at, it lists the hero's own and each monster's.
    fn moves(&self, side: Side) -> Option<Vec<Command>> {
        let (view, hero) = (self.view(side), &self.party[side]);
        let mut moves = Vec::from(Direction::ALL.map(Command::Step));
        moves.extend([Command::Wait, Command::Drink]);
        moves.extend((hero.pack.iter()).map(|item| Command::Equip(item.slot, item.kind)));
        moves.extend(Ware::ALL.map(Command::Buy));

        let aims = view.monsters().into_iter().map(|it| it.tile - hero.tile);
        for aim in [Tile::ORIGIN].into_iter().chain(aims) {
            moves.extend(hero.kit.supplies().map(|supply| Command::Use(supply, aim)));
        }
        moves.extend(view.offer().into_iter().map(Command::Choose));
        moves.extend(
            hero.kit
                .supplies()
                .map(Some)
                .chain([None])
                .map(Command::Give),
        );
        moves.push(Command::Pass);
        Some(moves)
    }

    fn show_level(&self, parts: &mut impl Parts) {
        parts.part("level", &Level { asleep: &self.cave });
    }

    fn absent(rules: &Rules) -> &'static [&'static str] {
        match rules.descent {
            Some(_) => &["fight_began", "struck", "died"],
            None => LATER,
        }
    }

    fn other_content(rules: &Rules) -> Vec<String> {
        let Some(descent) = &rules.descent else {
            return Vec::new();
        };
        let tables = [
            ("strata", Vec::from_iter(descent.strata.keys())),
            ("supplies", Vec::from_iter(descent.supplies.keys())),
            ("perks", Vec::from_iter(descent.perks.keys())),
            ("traps", Vec::from_iter(descent.traps.keys())),
            ("vaults", Vec::from_iter(descent.vaults.keys())),
        ];
        let names = |(table, keys): (&'static str, Vec<&Key>)| {
            Vec::from_iter(keys.iter().map(|key| format!("descent.{table}.{key}")))
        };
        tables.into_iter().flat_map(names).collect()
    }

    fn exercised(&self, event: &Event, name: &mut dyn FnMut(Arguments<'_>)) {
        let mut gear_of = |hero: &Hero| {
            name(format_args!("weapons.{}", hero.weapon().kind));
            (hero.armour().iter()).for_each(|armour| name(format_args!("armours.{}", armour.kind)));
        };
        match event {
            Event::FightBegan { monster, .. } => {
                gear_of(&self.party[Side::FIRST]);
                name(format_args!("monsters.{}", monster.kind));
            }
            Event::Swung {
                who: Who::Hero(side),
                ..
            } => gear_of(&self.party[*side]),
            Event::Slew { monster, .. } if self.rules.descent.is_some() => {
                name(format_args!("monsters.{}", monster.kind))
            }
            Event::Unleashed {
                source: Source::Supply(_, key),
                ..
            } => name(format_args!("descent.supplies.{key}")),
            Event::Unleashed {
                source: Source::Trap(key),
                ..
            } => name(format_args!("descent.traps.{key}")),
            Event::Learned(key) => name(format_args!("descent.perks.{key}")),
            Event::SealWon(key) => name(format_args!("descent.strata.{key}")),
            Event::Worked {
                tile,
                fixture: Fixture::Pedestal(_) | Fixture::Prize,
            } => {
                let vault = self.cave.furnishing(*tile).and_then(|it| it.vault);
                (vault.iter())
                    .for_each(|vault| name(format_args!("descent.vaults.{}", vault.kind)));
            }
            _ => {}
        }
    }
}
