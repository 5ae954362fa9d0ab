//! The field as lines of plain text.

use alloc::string::String;
use alloc::vec;

use super::field::Field;
use super::soldier::Weapon;
use super::space::{Area, Spot};
use super::terrain::BlockKind;
use crate::Side;

/// The width and height that a character stands for.
const CELL: [i32; 2] = [10, 20];

impl Field {
    /// A chart with `#` for walls, `=` for windows, `o` for boxes, `$` for crates and `x` for the
    /// dead. A unit is its weapon's initial, with `N` for a sniper and `H` for a hostage, in capitals for
    /// the first side. Dots fill an objective.
    pub fn chart(&self) -> String {
        let cell = |spot: Spot| [0, 1].map(|axis| (spot.parts()[axis] / CELL[axis]) as usize);
        let [columns, rows] = cell(self.terrain.bounds().max).map(|last| last + 1);
        let mut lines = vec![vec![' '; columns]; rows];
        let mut fill = |area: Area, letter| {
            let ([left, top], [right, bottom]) = (cell(area.min), cell(area.max));
            for line in &mut lines[top..=bottom] {
                line[left..=right].fill(letter);
            }
        };
        let point = |spot| Area {
            min: spot,
            max: spot,
        };

        if let Some(objective) = &self.objective {
            fill(objective.area, '.');
        }
        for (kind, letter) in [
            (BlockKind::Box, 'o'),
            (BlockKind::Wall, '#'),
            (BlockKind::Window, '='),
        ] {
            for block in self
                .terrain
                .blocks()
                .iter()
                .filter(|block| block.kind == kind)
            {
                let least = block.area.size().into_iter().min().unwrap_or(0);
                fill(block.area.grown(-(least / 2).min(CELL[0] / 2)), letter);
            }
        }
        for soldier in self.soldiers.iter().filter(|soldier| !soldier.is_alive) {
            fill(point(soldier.spot()), 'x');
        }
        self.crates
            .lying
            .iter()
            .for_each(|spot| fill(point(*spot), '$'));
        for soldier in self.soldiers.iter().filter(|soldier| soldier.is_alive) {
            let letter = initial(soldier.weapon);
            let is_first = soldier.id.side == Side::FIRST;
            fill(
                point(soldier.spot()),
                if is_first {
                    letter.to_ascii_uppercase()
                } else {
                    letter
                },
            );
        }

        let edge = alloc::format!("+{}+\n", "-".repeat(columns));
        let framed = lines
            .iter()
            .flat_map(|line| ['|'].iter().chain(line).chain(&['|', '\n']));
        edge.chars()
            .chain(framed.copied())
            .chain(edge.chars())
            .collect()
    }
}

fn initial(weapon: Weapon) -> char {
    match weapon {
        Weapon::Shotgun => 's',
        Weapon::MachineGun => 'm',
        Weapon::Sniper => 'n',
        Weapon::Grenade => 'g',
        Weapon::Rocket => 'r',
        Weapon::Unarmed => 'h',
    }
}
