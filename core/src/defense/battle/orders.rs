//! The player's commands in a battle: whether each is allowed, and what it does.

use alloc::vec::Vec;

use super::powers::{self, Actor, Cause};
use super::{Battle, Device, Record, cost};
use crate::defense::command::{Command, Place, Refusal};
use crate::defense::event::{Event, Events};
use crate::defense::rules::{Blueprint, Exception, Kind, Resource, Site};
use crate::defense::space::tile_at;
use crate::defense::world::{Obstacle, World};
use crate::grid::Tile;
use crate::rules::Key;

const MOST_ABILITIES: usize = 32;

impl Battle {
    /// Whether a command is allowed, for one who holds every blueprint.
    ///
    /// # Errors
    /// Says why not.
    pub fn check(&self, command: &Command) -> Result<(), Refusal> {
        match *command {
            _ if self.is_lost() || self.is_won() => Err(Refusal::NoBattle),
            Command::Use { blueprint, place } => self.check_use(blueprint, place),
            Command::Remove(tile) => match self.building(tile)?.is_hub() {
                true => Err(Refusal::Permanent),
                false => Ok(()),
            },
            Command::Aim(tile, priority) => match self.building(tile)? {
                tower if tower.priority().is_none() => Err(Refusal::NoPriority),
                tower if self.rules.priorities(tower.key()).contains(&priority) => Ok(()),
                _ => Err(Refusal::OddPriority),
            },
            Command::Upgrade(tile, nth) => self.check_upgrade(tile, nth).map(drop),
            Command::StartWave if self.is_under_attack() => Err(Refusal::WaveUnderWay),
            Command::StartWave if self.waves_ahead().is_empty() => Err(Refusal::NoBattle),
            Command::StartWave => Ok(()),
            _ => Err(Refusal::NoOffer),
        }
    }

    /// Carries out a command if [`Battle::check`] allows it.
    ///
    /// # Errors
    /// Says why not.
    pub fn attempt(&mut self, command: &Command, events: &mut Vec<Event>) -> Result<(), Refusal> {
        self.check(command)?;
        self.apply(command, events);
        Ok(())
    }

    /// How many waves must end before a blueprint is ready again.
    pub fn cooldown(&self, blueprint: Key) -> u8 {
        self.cooldowns.get(&blueprint).copied().unwrap_or(0)
    }

    /// Whether a blueprint may go in a place, leaving aside its price and the time.
    ///
    /// # Errors
    /// Says why not.
    pub fn check_place(&self, blueprint: &Blueprint, place: Place) -> Result<(), Refusal> {
        match (place, blueprint.kind) {
            (Place::Spot(spot), Kind::Ability) => World::index(tile_at(spot.position()))
                .map(drop)
                .ok_or(Refusal::Outside),
            (Place::Tile(..), Kind::Ability) | (Place::Spot(_), _) => Err(Refusal::WrongPlace),
            (Place::Tile(tile, _), _) => self.check_site(blueprint.site, tile),
        }
    }

    /// This battle with a blueprint set down as its last device, free and before it does anything.
    /// `None` if there is no such blueprint, or the place is outside the world.
    pub fn with_preview(&self, blueprint: Key, place: Place) -> Option<Self> {
        self.blueprint(blueprint)?;
        World::index(place.tile().unwrap_or_else(|| tile_at(place.position())))?;

        let mut battle = self.clone();
        battle.set_down(blueprint, place, None);
        Some(battle)
    }

    pub(crate) fn apply(&mut self, command: &Command, events: &mut Events) {
        self.power_budget = powers::BUDGET;
        self.work = cost::TURN * self.crowd();
        match *command {
            Command::Use { blueprint, place } => self.use_blueprint(blueprint, place, events),
            Command::Remove(tile) => self.remove(tile, events),
            Command::Aim(tile, priority) => {
                let here = self
                    .devices
                    .iter_mut()
                    .filter(|device| device.place().tile() == Some(tile));
                here.for_each(|device| (device.priority, device.target) = (priority, None));
            }
            Command::Upgrade(tile, nth) => self.buy_upgrade(tile, nth, events),
            Command::StartWave => self.begin_wave(events),
            _ => {}
        }
    }

    /// The place among the devices of a building that is known to stand.
    pub(super) fn building_index(&self, tile: Tile) -> usize {
        let is_here = |device: &Device| device.place().tile() == Some(tile);
        (self.devices.iter().position(is_here)).expect("the building was checked")
    }

    pub(super) fn building(&self, tile: Tile) -> Result<&Device, Refusal> {
        self.building_at(tile).ok_or(Refusal::NoBuilding)
    }

    fn check_use(&self, key: Key, place: Place) -> Result<(), Refusal> {
        let blueprint = self.blueprint(key).ok_or(Refusal::NotHeld(key))?;
        let abilities = || self.devices.iter().filter_map(Device::ticks_left).count();
        match (blueprint.kind == Kind::Ability, self.is_under_attack()) {
            (true, false) => return Err(Refusal::AbilityOutsideWave),
            (false, true) if !self.can_build_now() => return Err(Refusal::BuildingInWave),
            (true, true) if abilities() >= MOST_ABILITIES => return Err(Refusal::TooManyAbilities),
            _ => {}
        }

        self.check_place(blueprint, place)?;
        match self.cooldown(key) {
            0 => self.economy.price(blueprint).map(drop),
            waves => Err(Refusal::CoolingDown(waves)),
        }
    }

    fn check_site(&self, site: Site, tile: Tile) -> Result<(), Refusal> {
        let plot = self.field.world().plot(tile).ok_or(Refusal::Outside)?;
        let is_path = self.field.world().is_path(tile);
        let has_stilts = self.exceptions.has(Exception::Stilts);
        let is_solid = has_stilts
            || self
                .field
                .surface(tile)
                .is_some_and(|surface| surface.solid);
        match (
            site,
            plot.obstacle
                .filter(|it| !has_stilts || *it != Obstacle::Small),
        ) {
            _ if self.building_at(tile).is_some() => Err(Refusal::Occupied),
            (Site::Minerals, Some(Obstacle::Minerals)) | (Site::Fuel, Some(Obstacle::Fuel)) => {
                Ok(())
            }
            (Site::Path, _) if is_path => Ok(()),
            (Site::Minerals | Site::Fuel | Site::Path, _) => Err(Refusal::NeedsSite(site)),
            _ if is_path => Err(Refusal::OnPath),
            (_, Some(_)) => Err(Refusal::Obstructed),
            _ if !is_solid => Err(Refusal::NotSolid),
            (Site::Level, _) if plot.slant.is_some() => Err(Refusal::Slanted),
            (Site::Open | Site::Level, None) => Ok(()),
        }
    }

    fn use_blueprint(&mut self, key: Key, place: Place, events: &mut Events) {
        let blueprint = &self.blueprints[&key].clone();
        let price = self
            .economy
            .price(blueprint)
            .expect("the price was checked");
        self.economy.gain(Resource::Materials, -price.materials);
        self.economy.gain(Resource::Energy, -price.energy);
        if let waves @ 1.. = blueprint.cooldown.count() {
            self.cooldowns.insert(key, waves as u8);
        }

        // What has already had an effect cannot be taken back.
        let acts_at_once =
            |power: &_| Cause::Begins.is_trigger_of(power) || Cause::Ends.is_trigger_of(power);
        let is_kept = self.is_under_attack() && !self.exceptions.has(Exception::Recycler);
        let can_be_undone = blueprint.kind != Kind::Ability
            && !is_kept
            && !blueprint.powers.iter().any(acts_at_once);
        self.place(key, place, can_be_undone.then_some(price), events);
        self.levy(key, 1);
        self.reward_use(blueprint.kind, price, events);
    }

    fn remove(&mut self, tile: Tile, events: &mut Events) {
        let index = self.building_index(tile);
        self.react(Actor::Device(index), Cause::Ends, events);

        let device = self.devices.remove(index);
        self.levy(device.key(), -1);
        self.rearrange();
        if let Some(price) = device.refund {
            self.economy.gain(Resource::Materials, price.materials);
            self.economy.gain(Resource::Energy, price.energy);
            // What has stood through a wave has been used.
            if device.record == Record::default() {
                self.cooldowns.remove(&device.key());
            }
        }
        events.push(Event::Removed {
            at: device.ground(),
        });
    }
}
