//! Small scenes of Tactics. Those that need no mission are set in `tactics-1`.

mod battle;
mod climb;
mod figures;
mod missions;
mod skills;
mod tower;

use std::sync::Arc;
use std::vec::Vec;

use super::*;
use crate::grid::Tile;
use crate::rules::{Key, RulesRef};

/// Units have their classes' stats, and each sword always hits and never does so critically.
const PLAIN: &str = "
    growth.variation = 0
    combat.critical_multiplier = 1
    weapons.bronze_sword.hit = 300
";
const LORD: UnitId = UnitId(0);
const BOSS: UnitId = UnitId::FIRST_ENEMY;
const SOLDIER: UnitId = UnitId(BOSS.0 + 1);

fn key(text: &str) -> Key {
    text.parse().unwrap()
}

fn rules(overrides: &str) -> Arc<Rules> {
    Arc::new(
        RulesRef::of_edition::<Rules>("tactics-1", overrides)
            .unwrap()
            .load()
            .unwrap(),
    )
}

fn unit(rules: &Rules, id: u16, class: &str) -> Unit {
    Unit::roll(
        rules,
        UnitId(id),
        key(class),
        1,
        &mut Seed::from(1).stream("unit"),
    )
}

/// Plains, with a picture drawn from the north-west corner.
fn map(picture: &[&str]) -> Map {
    let mut rows = Map::default().rows();
    rows.iter_mut()
        .zip(picture)
        .for_each(|(row, drawn)| row.replace_range(..drawn.len(), drawn));
    rows.try_into().unwrap()
}

type Cast<'a> = &'a [(&'a str, [i32; 2])];

/// A floor whose boss is the first of its army.
fn floor(rules: &Rules, picture: &[&str], party: Cast, army: Cast) -> Floor {
    let enemy = |(id, (class, tile)): (u16, &(&str, [i32; 2]))| {
        (
            Unit {
                is_leader: id == BOSS.0,
                ..unit(rules, id, class)
            },
            Tile::from(*tile),
        )
    };
    Floor {
        map: map(picture),
        mind: Mind {
            nature: Nature::Passive,
            is_ruthless: false,
        },
        enemies: (BOSS.0..).zip(army).map(enemy).collect(),
        starts: party.iter().map(|(_, tile)| Tile::from(*tile)).collect(),
        difficulty: Fixed::ratio(1, 10),
        scenario: None,
    }
}

/// A climb on its first floor.
struct Scene {
    game: Tactics,
    events: Vec<Event>,
}

impl Scene {
    fn new(overrides: &str, picture: &[&str], party: Cast, army: Cast) -> Self {
        let classes: Vec<_> = party.iter().map(|(class, _)| [class]).collect();
        let rules = rules(&std::format!(
            "{PLAIN}\nparty.classes = {classes:?}\n{overrides}"
        ));
        let mut options = crate::Options::default();
        options.set(Tactics::ADAPTIVE_OPTION, 1);

        let floor = floor(&rules, picture, party, army);
        let mut game = Tactics::new(&Setup {
            rules,
            seed: Seed::from(1),
            options,
        })
        .unwrap();
        game.check_content(&floor).unwrap();
        game.install(&floor, &mut Vec::new());
        Self {
            game,
            events: Vec::new(),
        }
    }

    /// Gives a command for whichever side is awaited, and keeps only its events.
    fn attempt(&mut self, command: Command) -> Result<(), Refusal> {
        let side = self.game.awaits().sides().iter().next().unwrap();
        self.game.check(side, &command)?;
        self.events.clear();
        self.game.apply(side, &command, &mut self.events);
        self.game.check_invariants().unwrap();
        Ok(())
    }

    fn give(&mut self, command: Command) -> &mut Self {
        self.attempt(command).unwrap();
        self
    }

    fn battle(&self) -> &Battle {
        self.game.battle().unwrap()
    }

    fn piece(&self, id: UnitId) -> &Piece {
        self.battle().piece(id).unwrap()
    }

    /// Who struck each blow of the last command, and for how much.
    fn blows(&self) -> Vec<(UnitId, u8)> {
        let blow = |event: &Event| match event {
            Event::Struck { unit, damage, .. } => Some((*unit, *damage)),
            _ => None,
        };
        self.events.iter().filter_map(blow).collect()
    }
}

fn act(unit: UnitId, to: [i32; 2], deed: Deed) -> Command {
    Command::Act {
        unit,
        to: to.into(),
        deed,
    }
}

fn attack(unit: UnitId, to: [i32; 2], target: UnitId) -> Command {
    act(
        unit,
        to,
        Deed::Attack {
            target,
            slot: Slot(0),
        },
    )
}
