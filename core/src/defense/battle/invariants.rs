//! What must hold in every battle.

use alloc::collections::BTreeSet;

use super::{Attacker, Battle, Device};
use crate::BrokenInvariant;
use crate::defense::quantities::Hp;
use crate::defense::world::World;
use crate::math::Fixed;

impl Battle {
    pub(crate) fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let require = BrokenInvariant::unless;
        let (economy, stock) = (&self.economy, self.economy.stock);
        require(
            stock.materials >= 0 && stock.fuel >= 0,
            "no resource is owed",
        )?;
        require(
            (0..=economy.energy_limit).contains(&stock.energy),
            "energy is within its limit",
        )?;

        let is_calm = self.attackers.is_empty()
            && self.projectiles.is_empty()
            && self
                .devices
                .iter()
                .all(|device| device.ticks_left().is_none());
        require(
            self.is_under_attack() || is_calm,
            "only buildings outlast a wave",
        )?;
        require(
            self.attackers.is_sorted_by_key(Attacker::id),
            "attackers are in order of age",
        )?;
        require(
            self.devices.is_sorted_by_key(Device::id),
            "devices are in order of age",
        )?;
        require(
            self.devices.first().is_some_and(Device::is_hub),
            "the Hub stands",
        )?;

        let mut taken = BTreeSet::new();
        let mut tiles = self
            .devices
            .iter()
            .filter_map(|device| device.place().tile());
        require(
            tiles.all(|tile| taken.insert(tile)),
            "no two buildings share a tile",
        )?;
        self.attackers
            .iter()
            .try_for_each(|attacker| self.check_attacker(attacker))
    }

    fn check_attacker(&self, attacker: &Attacker) -> Result<(), BrokenInvariant> {
        let require = BrokenInvariant::unless;
        let walk = attacker.walk;
        let next = self
            .field
            .steps(walk.from.step(walk.heading))
            .map(i32::from);
        let plot = self.field.world().plot(walk.from);
        let leaves = World::index(walk.from).is_none()
            || plot.is_some_and(|plot| plot.exits.contains(walk.heading));

        let is_on_path = walk.has_arrived() || (leaves && next == Some(walk.steps - 1));
        require(is_on_path, "every attacker follows a path")?;
        require(
            (Fixed::ZERO..Fixed::ONE).contains(&walk.progress),
            "every attacker is between two tiles",
        )?;
        require(
            (Hp::ZERO..=attacker.full_health()).contains(&attacker.health),
            "health is within its limit",
        )
    }
}
