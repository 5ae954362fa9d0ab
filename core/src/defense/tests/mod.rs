//! Small scenes of Defense.

mod augments;
mod bosses;
mod building;
mod campaign;
mod content;
mod described;
mod powers;
mod relics;
mod run;
mod sight;
mod stops;
mod upgrades;
mod weapons;

use std::sync::Arc;
use std::vec::Vec;
use std::{format, vec};

use super::rules::Priority;
use super::*;
use crate::grid::{Direction, Tile};
use crate::math::Fixed;
use crate::rules::RulesRef;

/// A level meadow, plenty to spend, and an attacker that outlasts any test.
const SETTING: &str = r#"
    economy = { materials = 1000, hull = 1000 }
    attackers.dummy = { name = "Dummy", health = 1000, speed = 1, weight = 0 }
    attackers.tall = { name = "Tall", health = 1000, speed = 1, weight = 0, size = "large" }
"#;
const STEADY: &str = "campaign = { health_per_wave = 0, income_per_level = 0 }";
const ROAD_Y: i32 = 7;
const HUB: Tile = Tile::new(14, ROAD_Y);

fn key(text: &str) -> Key {
    text.parse().unwrap()
}

/// The rules of `defense-1`, in which no wave toughens its attackers.
fn rules(overrides: &str) -> Arc<Rules> {
    edition("defense-1", overrides)
}

fn second(overrides: &str) -> Arc<Rules> {
    edition("defense-2", overrides)
}

fn edition(id: &str, overrides: &str) -> Arc<Rules> {
    let rules = RulesRef::of_edition::<Rules>(id, overrides).unwrap();
    Arc::new(rules.load().unwrap())
}

/// Level ground, with a road from the west edge to the Hub on the east edge.
fn plain() -> World {
    let mut world = World {
        terrain: key("meadow"),
        hub: HUB,
        starts: vec![Start {
            tile: Tile::new(0, ROAD_Y),
            heading: Direction::East,
            length: 14,
        }],
        plots: vec![Plot::default(); World::AREA],
        edges: Vec::new(),
    };
    (0..HUB.x).for_each(|x| pave(&mut world, x, ROAD_Y, Direction::East));
    world
}

fn plot(world: &mut World, x: i32, y: i32) -> &mut Plot {
    &mut world.plots[World::index(Tile::new(x, y)).unwrap()]
}

fn pave(world: &mut World, x: i32, y: i32, way: Direction) {
    let plot = plot(world, x, y);
    plot.exits = plot.exits.with(way);
}

/// A wave in which each kind follows the last, a second apart.
fn wave(batches: &[(&str, u16)]) -> Wave {
    let batch = |(kind, count): &(&str, u16)| Batch {
        attacker: key(kind),
        count: *count,
        spacing_ticks: 20,
        paths: Paths::only(0),
    };
    Wave {
        parallel: false,
        batches: batches.iter().map(batch).collect(),
    }
}

/// A battle in which every wave is the same. One who walks at speed 1 is at `x` after
/// `20 * x + 10` ticks.
struct Scene {
    battle: Battle,
    events: Vec<Event>,
}

impl Scene {
    fn new(batches: &[(&str, u16)]) -> Self {
        Self::on(plain(), "", batches)
    }

    fn on(world: World, overrides: &str, batches: &[(&str, u16)]) -> Self {
        Self::staged(
            rules(&format!("{SETTING}\n{overrides}")),
            world,
            wave(batches),
            &[],
            None,
        )
    }

    fn staged(
        rules: Arc<Rules>,
        world: World,
        wave: Wave,
        cards: &[Card],
        boss: Option<&str>,
    ) -> Self {
        let mut outfit = Outfit::plain(&rules);
        outfit.siege = boss.map(|boss| Siege::new(key(boss), Percent::WHOLE));
        (outfit.blueprints).extend(cards.iter().map(|card| (card.key, card.blueprint.clone())));
        Self::outfitted(rules, world, wave, outfit)
    }

    /// Under `defense-2`, with some relics aboard, and with every wave as tough as the first.
    fn with_relics(relics: &[&str], world: World, batches: &[(&str, u16)]) -> Self {
        let rules = second(&format!("{SETTING}\n{STEADY}"));
        let charter = Charter {
            relics: relics.iter().map(|relic| key(relic)).collect(),
            ..Charter::default()
        };
        let mut outfit = Outfit::plain(&rules);
        outfit.exceptions = charter.exceptions(&rules);
        charter.outfit(&mut outfit.blueprints, Level(1), &rules);
        Self::outfitted(rules, world, wave(batches), outfit)
    }

    fn outfitted(rules: Arc<Rules>, world: World, wave: Wave, outfit: Outfit) -> Self {
        let plan = Plan {
            world,
            waves: vec![wave; 10],
        };
        let ship = Ship {
            hull: 1000,
            full_hull: 1000,
            money: 0,
            materials: rules.economy.materials.get(),
            fuel: 0,
        };
        let economy = Economy::new(&rules.economy, 100, &ship);
        let battle = Battle::new(rules, &plan, economy, outfit, &mut Vec::new());
        Self {
            battle,
            events: Vec::new(),
        }
    }

    fn attempt(&mut self, command: Command) -> Result<(), Refusal> {
        self.battle.attempt(&command, &mut self.events)
    }

    fn try_building(&mut self, blueprint: &str, x: i32, y: i32) -> Result<(), Refusal> {
        let place = Place::Tile(Tile::new(x, y), Direction::West);
        self.attempt(Command::Use {
            blueprint: key(blueprint),
            place,
        })
    }

    /// Builds something that faces west, toward the attackers.
    fn build(&mut self, blueprint: &str, x: i32, y: i32) -> &mut Self {
        self.try_building(blueprint, x, y).unwrap();
        self
    }

    fn try_upgrading(&mut self, x: i32, y: i32, nth: u8) -> Result<(), Refusal> {
        self.attempt(Command::Upgrade(Tile::new(x, y), nth))
    }

    fn try_casting(&mut self, blueprint: &str, x: i32) -> Result<(), Refusal> {
        let place = Place::Spot(Spot::nearest(centre(Tile::new(x, ROAD_Y))));
        self.attempt(Command::Use {
            blueprint: key(blueprint),
            place,
        })
    }

    fn cast(&mut self, blueprint: &str, x: i32) -> &mut Self {
        self.try_casting(blueprint, x).unwrap();
        self
    }

    /// Runs the clock, starting a wave if none is under way.
    fn run(&mut self, ticks: u32) -> &mut Self {
        self.attempt(Command::StartWave).ok();
        for _ in 0..ticks {
            self.battle.tick(&mut self.events);
            self.battle.check_invariants().unwrap();
        }
        self
    }

    fn finish_wave(&mut self) -> &mut Self {
        self.run(1);
        while self.battle.is_under_attack() && !self.battle.is_lost() {
            self.run(1);
        }
        self
    }

    fn attacker(&self, nth: usize) -> &Attacker {
        &self.battle.attackers()[nth]
    }

    fn building(&self, x: i32, y: i32) -> &Device {
        self.battle.building_at(Tile::new(x, y)).unwrap()
    }

    /// The health that each attacker has lost, in hundredths.
    fn wounds(&self) -> Vec<i64> {
        let lost = |attacker: &Attacker| (attacker.full_health() - attacker.health()).0;
        self.battle.attackers().iter().map(lost).collect()
    }

    /// Each hit's damage, in hundredths.
    fn hits(&self) -> Vec<i64> {
        let damage = |event: &Event| match event {
            Event::Struck { damage, .. } => Some(damage.0),
            _ => None,
        };
        self.events.iter().filter_map(damage).collect()
    }

    fn shots(&self) -> usize {
        self.events
            .iter()
            .filter(|event| matches!(event, Event::Fired(_)))
            .count()
    }

    /// How far east an attacker is, in hundredths of a tile.
    fn x(&self, nth: usize) -> i64 {
        self.attacker(nth).ground().position.x.scale(100)
    }

    fn stock(&self) -> [i32; 3] {
        let Stock {
            materials,
            energy,
            fuel,
        } = self.battle.economy().stock;
        [materials, energy, fuel]
    }
}
