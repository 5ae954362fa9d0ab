//! A world or a battle as text.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Write};

use super::battle::Battle;
use super::rules::{Kind, Rules};
use super::space::tile_at;
use super::world::{Obstacle, World};
use crate::grid::{Direction, Tile};

impl World {
    /// Each tile as its height and a mark, with a key.
    pub fn chart(&self, rules: &Rules) -> String {
        self.chart_with(rules, |_| None)
    }

    fn chart_with(&self, rules: &Rules, occupant: impl Fn(Tile) -> Option<char>) -> String {
        let mut text = String::new();
        for (tile, plot) in Self::tiles().zip(&self.plots) {
            let mark = occupant(tile).unwrap_or_else(|| self.mark(rules, tile));
            let end = if tile.x == Self::SIZE - 1 { '\n' } else { ' ' };
            text += &format!("{}{mark}{end}", plot.height);
        }
        text + "height, then: H hub, ^>v< path, + split, / slant, ~ not solid, o small, O large, m minerals, f fuel\n"
    }

    fn mark(&self, rules: &Rules, tile: Tile) -> char {
        let plot = self.plot(tile).unwrap_or_default();
        let terrain = rules.terrains.get(&self.terrain);
        let surface = terrain.and_then(|terrain| terrain.surfaces.get(usize::from(plot.surface)));

        match (plot.exits.iter().next(), plot.obstacle) {
            _ if tile == self.hub => 'H',
            _ if plot.exits.count() > 1 => '+',
            (Some(way), _) => arrow(way),
            (_, Some(obstacle)) => obstacle.letter(),
            _ if surface.is_some_and(|surface| !surface.solid) => '~',
            _ if plot.slant.is_some() => '/',
            _ => '.',
        }
    }
}

impl Obstacle {
    /// What stands for it in text.
    pub fn letter(self) -> char {
        match self {
            Self::Small => 'o',
            Self::Large => 'O',
            Self::Minerals => 'm',
            Self::Fuel => 'f',
        }
    }
}

fn arrow(way: Direction) -> char {
    ['^', '>', 'v', '<'][way as usize]
}

impl Battle {
    /// Its world as text, with the buildings and attackers on it.
    pub(crate) fn chart(&self) -> String {
        let occupant = |tile| {
            let mut attackers = self.attackers().iter();
            let is_attacked = attackers.any(|attacker| tile_at(attacker.ground().position) == tile);
            let building = self.building_at(tile).filter(|building| !building.is_hub());
            is_attacked.then_some('*').or(building.map(|building| {
                match building.blueprint().kind {
                    Kind::Tower => 'T',
                    Kind::Economic => '$',
                    Kind::Special | Kind::Ability => 'S',
                }
            }))
        };

        self.field().world().chart_with(self.rules(), occupant)
    }
}

pub(super) fn of_battle(battle: &Battle) -> String {
    let mut text = battle.chart();
    write_standing(&mut text, battle).expect("a string takes any text");
    text
}

fn write_standing(text: &mut String, battle: &Battle) -> fmt::Result {
    let economy = battle.economy();
    writeln!(text, "T tower, $ economic, S special, * attackers")?;
    writeln!(
        text,
        "wave {}, fuel {} of {}, hull {}, materials {}, energy {}",
        battle.waves_begun(),
        economy.stock.fuel,
        economy.fuel_goal,
        economy.hull,
        economy.stock.materials,
        economy.stock.energy,
    )
}
