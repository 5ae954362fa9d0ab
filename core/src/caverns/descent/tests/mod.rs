//! Small scenes of `caverns-2`, drawn as text.

mod elements;
mod fights;
mod growth;
mod outlook;
mod pairs;
mod vaults;

use alloc::string::String;
use alloc::vec::Vec;

use crate::caverns::*;
use crate::grid::{BitGrid, Direction, Tile};
use crate::replay::Header;
use crate::rules::{Key, RulesRef};
use crate::{Awaits, Game, Seed, Side, Simulation};

const EAST: Command = Command::Step(Direction::East);
const WEST: Command = Command::Step(Direction::West);
const NORTH: Command = Command::Step(Direction::North);
const SOUTH: Command = Command::Step(Direction::South);
const WAIT: Command = Command::Wait;
/// Where a picture's first letter is. All of it is at depth 1.
const CORNER: Tile = Tile::new(17, 17);
/// No luck, no armour, no slow healing and round figures, whatever the balance of the built-in rules.
const PLAIN: &str = "
    combat = { stun_chance = 0, armour_multiplier = 1.2 }
    hero = { health = 100, walking_heals = 0, waiting_heals = 0.1 }
    armours.leather = { points = 0, knacks = { mending = 0 } }
    weapons.wooden_sword.damage = 5
    descent.harm = { wounds = 0.25, burning = 3, poison = 2, explosion = 10, collision = 4, pair_health = 0 }
    monsters.dummy = { name = 'dummy', letter = 'u', family = 'folk', health = 40, damage = 4, sight = 8, pace = 2, stamina = 9, loot = 0, points = 1, weight = 0 }
    monsters.post = { name = 'post', letter = 'u', family = 'folk', health = 40, damage = 1, sight = 1, loot = 0, points = 1, weight = 0 }
";

fn key(text: &str) -> Key {
    text.parse().unwrap()
}

fn points(points: i64) -> Health {
    Health::points(points)
}

fn at(x: i32, y: i32) -> Tile {
    CORNER + Tile::new(x, y)
}

/// A game in an open field, with a picture on it in a vault's letters. `@` is the hero, `F` any other, `&` a
/// camp, and each digit is the monster of that place in a list.
struct Scene(Caverns);

impl Scene {
    fn new(picture: &[&str], monsters: &[&str]) -> Self {
        Self::with(picture, monsters, "", &[])
    }

    fn with(picture: &[&str], monsters: &[&str], rules: &str, options: &[(&str, &str)]) -> Self {
        let cells = (0..)
            .zip(picture)
            .flat_map(|(y, row)| (0..).zip(row.chars()).map(move |(x, it)| (at(x, y), it)));
        let cells = Vec::from_iter(cells);
        let heroes = Vec::from_iter(
            "@F".chars()
                .filter_map(|hero| cells.iter().find(|(_, it)| *it == hero)),
        );

        let mut header = Header::new::<Caverns>(Seed::from(1));
        header.rules = RulesRef::overridden::<Rules>(&(String::from(PLAIN) + rules)).unwrap();
        options
            .iter()
            .for_each(|(name, value)| header.choose::<Caverns>(name, value));
        header.choose::<Caverns>(Caverns::HEROES_OPTION, ["1", "2"][heroes.len() - 1]);

        let mut scene = Self(Simulation::<Caverns>::new(&header).unwrap().state().clone());
        scene.supply_regions(&cells, monsters);
        for (side, (tile, _)) in (0..).map(Side).zip(heroes) {
            scene.0.party[side].tile = *tile;
        }
        scene.0.look_around();
        scene
    }

    fn supply_regions(&mut self, cells: &[(Tile, char)], monsters: &[&str]) {
        while let Awaits::Content(id) = self.0.awaits() {
            let plan = plan(id, if id.0 == Tile::ORIGIN { cells } else { &[] }, monsters);
            self.0.check_content(&plan).unwrap();
            self.0.install(&plan, &mut Vec::new());
        }
    }

    fn view(&self) -> View<'_> {
        self.0.view(Side::FIRST)
    }

    fn hero(&self) -> &Hero {
        self.view().hero()
    }

    fn hero_mut(&mut self) -> &mut Hero {
        &mut self.0.party[Side::FIRST]
    }

    /// The monster that began on a tile, if it lives.
    fn find(&self, x: i32, y: i32) -> Option<Monster> {
        self.0
            .cave
            .monsters()
            .find(|it| it.id.lair() == at(x, y))
            .copied()
    }

    fn monster(&self, x: i32, y: i32) -> Monster {
        self.find(x, y).unwrap()
    }

    /// Sets every monster hunting, and lets it decide what to do.
    fn roused(mut self) -> Self {
        self.0.rouse(self.hero().tile);
        for id in Vec::from_iter(self.0.cave.monsters().map(|it| it.id)) {
            self.0.decide(id, &mut Vec::new());
        }
        self
    }

    fn give(&mut self, side: Side, command: Command) -> Vec<Event> {
        let mut events = Vec::new();
        assert!(self.0.awaits().sides().contains(side));
        self.0.check(side, &command).unwrap();
        self.0.apply(side, &command, &mut events);
        self.supply_regions(&[], &[]);
        self.0.check_invariants().unwrap();
        events
    }

    fn play(&mut self, commands: &[Command]) -> Vec<Event> {
        commands
            .iter()
            .flat_map(|command| self.give(Side::FIRST, *command))
            .collect()
    }

    /// Uses a supply, which it is given first, on a tile of the picture.
    fn throw(&mut self, supply: &str, x: i32, y: i32) -> Vec<Event> {
        self.hero_mut().kit.add(key(supply));
        self.play(&[Command::Use(key(supply), at(x, y) - self.hero().tile)])
    }

    fn wield(&mut self, weapon: &str) {
        let item = Item::plain(Slot::Weapon, key(weapon));
        self.hero_mut().stow(item);
        self.hero_mut().equip(item);
    }

    fn refusal(&self, command: Command) -> Refusal {
        self.0.check(Side::FIRST, &command).unwrap_err()
    }
}

fn plan(id: RegionId, cells: &[(Tile, char)], monsters: &[&str]) -> RegionPlan {
    let empty = BitGrid::new(RegionId::SIZE, RegionId::SIZE);
    let mut ground = GroundPlan::default();
    let mut plan = RegionPlan {
        id,
        rock: empty.clone(),
        chests: Vec::new(),
        camp: None,
        monsters: Vec::new(),
        ground: None,
    };

    for &(tile, letter) in cells {
        match (
            VaultCell::of(letter, Some(key("spikes"))),
            letter.to_digit(10),
        ) {
            (_, Some(nth)) => plan.monsters.push((tile, key(monsters[nth as usize]))),
            (Some(VaultCell::Warden), _) => {
                plan.monsters.push((tile, key("post")));
                ground.wardens.push(tile);
            }
            (Some(VaultCell::Wall), _) => plan.rock.set(tile, true),
            (Some(VaultCell::Dark), _) => ground.dark.set(tile, true),
            (Some(VaultCell::Chest), _) => plan.chests.push(tile),
            (Some(VaultCell::Surface(kind)), _) => ground
                .surfaces
                .entry(kind)
                .or_insert(empty.clone())
                .set(tile, true),
            (Some(VaultCell::Fixture(fixture)), _) => ground.fixtures.push((tile, fixture)),
            _ if letter == '&' => plan.camp = Some(tile),
            _ => {}
        }
    }
    plan.ground = Some(ground);
    plan
}

/// The damage of each hit on a hero, or on monsters.
fn hits(events: &[Event], on_hero: bool) -> Vec<(Cause, Health)> {
    let hits = events.iter().filter_map(|event| match event {
        Event::Hit(hit) if matches!(hit.who, Who::Hero(_)) == on_hero => {
            Some((hit.cause, hit.damage))
        }
        _ => None,
    });
    hits.collect()
}

fn damages(events: &[Event], on_hero: bool) -> Vec<Health> {
    hits(events, on_hero)
        .into_iter()
        .map(|(_, damage)| damage)
        .collect()
}
