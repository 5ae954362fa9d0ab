//! The player's commands: whether each is allowed, and what it does.

use alloc::vec::Vec;

use super::{Command, Design, Event, Evolution, Refusal, Serial};
use crate::defense::{self, Battle, Device, Percent, Place};
use crate::grid::{Direction, Tile};

impl Command {
    /// What it does on the field, if anything.
    fn in_battle(self) -> Option<defense::Command> {
        Some(match self {
            Self::Build(design, tile) => defense::Command::Use {
                blueprint: design.key(),
                place: Place::Tile(tile, Direction::South),
            },
            Self::Sell(tile) => defense::Command::Remove(tile),
            Self::Aim(tile, priority) => defense::Command::Aim(tile, priority),
            Self::StartWave => defense::Command::StartWave,
            Self::Discard(_) => return None,
        })
    }
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Evolution {
    /// The design of a tower that stands.
    pub fn design_of(&self, tower: &Device) -> Option<&Design> {
        self.design(Serial::of_key(tower.key())?)
    }

    /// What selling a tower of a design pays.
    pub fn sale_price(&self, design: &Design) -> i32 {
        Percent(self.rules.game.sale.get())
            .of(design.price().into())
            .floor()
    }

    pub(super) fn check_order(&self, command: Command) -> Result<(), Refusal> {
        let battle = self.battle.as_ref().ok_or(defense::Refusal::NoBattle)?;
        let lack = self.rules.game.discard.get() - battle.economy().stock.materials;
        match command {
            Command::Sell(_) | Command::Discard(_) if battle.is_under_attack() => {
                Err(Refusal::BreedingInWave)
            }
            Command::Build(design, _) | Command::Discard(design)
                if self.grid.slot(design).is_none() =>
            {
                Err(Refusal::NotInGrid(design))
            }
            Command::Discard(_) if lack > 0 => Err(defense::Refusal::TooFewMaterials(lack).into()),
            _ => Ok(command
                .in_battle()
                .map_or(Ok(()), |order| battle.check(&order))?),
        }
    }

    pub(super) fn carry_out(&mut self, command: Command, events: &mut Vec<Event>) {
        let sold = match command {
            Command::Sell(tile) => self.sale_at(tile),
            _ => None,
        };
        if let Some(order) = command.in_battle() {
            self.on_field(events, |battle, events| battle.apply(&order, events));
        }

        match (command, sold) {
            (Command::Build(design, _), _) => self.grid.count_building(self.slot(design)),
            (Command::Discard(design), _) => {
                let price = self.rules.game.discard.get();
                self.field().credit(-price);
                self.breed_into(self.slot(design), events);
            }
            (_, Some((design, owed))) => {
                self.field().credit(owed);
                self.breed_into(self.grid.slot_for_sale(design), events);
            }
            _ => {}
        }
    }

    /// The design of the tower on a tile, and what selling it pays beyond the battle's own refund.
    fn sale_at(&self, tile: Tile) -> Option<(Serial, i32)> {
        let tower = self.battle.as_ref()?.building_at(tile)?;
        let (design, refund) = (self.design_of(tower)?, tower.refund().unwrap_or_default());
        Some((design.serial, self.sale_price(design) - refund.materials))
    }

    fn slot(&self, design: Serial) -> usize {
        self.grid.slot(design).expect("the design was checked")
    }

    /// A design that leaves the grid is kept for as long as one of its towers stands.
    fn breed_into(&mut self, slot: usize, events: &mut Vec<Event>) {
        self.retired
            .push(self.grid.replace(&self.rules, &self.seed, slot));
        let battle = self.battle.as_mut().expect("a command needs a battle");
        let stands = |battle: &Battle, key| battle.devices().iter().any(|tower| tower.key() == key);
        self.retired.retain(|design| {
            let key = design.serial.key();
            if !stands(battle, key) {
                battle.forget(key);
            }
            battle.blueprint(key).is_some()
        });

        let newborn = &self.grid.designs()[slot];
        battle.learn(newborn.serial.key(), newborn.blueprint.clone());
        events.push(Event::Born(newborn.serial));
    }
}
