//! A hero's own part of a turn in `caverns-2`.

use super::acts::{Casting, Source};
use super::{Fixture, Stance, Status, Surface, Who};
use crate::Side;
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::Knack;
use crate::caverns::{Caverns, Command, Health, Loot, Refusal, Ware};
use crate::grid::{Direction, Tile};
use crate::math::Fixed;
use crate::rules::Key;

/// How far one hero can toss something to the other.
const TOSS_TILES: u32 = 4;
/// An aim further off than this is refused before it is added to anything.
const FURTHEST_AIM_TILES: u32 = 8;

impl Caverns {
    /// What `caverns-2` asks of a command, besides what both editions do.
    pub(in crate::caverns) fn check_order(
        &self,
        side: Side,
        command: Command,
    ) -> Result<(), Refusal> {
        let hero = &self.party[side];
        match command {
            Command::Pass if self.party.len() == 1 => Err(Refusal::Alone),
            Command::Pass => Ok(()),
            _ if !hero.is_standing() => Err(Refusal::Down),
            Command::Choose(perk) if !self.offer(side).contains(&perk) => {
                Err(Refusal::NotOffered(perk))
            }
            Command::Choose(_) => Ok(()),
            Command::Buy(Ware::Potion) if !self.has_room_for(side, Loot::Potion) => {
                Err(Refusal::NoRoom)
            }
            Command::Buy(_) => Ok(()),
            _ if hero.kit.has_acted && self.is_fight_shared() => Err(Refusal::FriendsTurn),
            Command::Step(way) => self.check_step(side, way),
            Command::Use(supply, aim) => self.check_use(side, supply, aim),
            Command::Give(gift) => self.check_gift(side, gift),
            Command::Wait | Command::Drink | Command::Equip(..) => Ok(()),
        }
    }

    fn check_step(&self, side: Side, way: Direction) -> Result<(), Refusal> {
        let to = self.party[side].tile.step(way);
        if let Some(fixture) = self.fixture(to).filter(|it| it.is_solid()) {
            return self.check_fixture(side, to, fixture);
        }
        let is_drop = self.surface(to) == Some(Surface::Chasm) && !self.is_aloft(Who::Hero(side));
        match is_drop && self.in_reach(side, way).is_empty() {
            true => Err(Refusal::Chasm),
            false => Ok(()),
        }
    }

    fn check_use(&self, side: Side, supply: Key, aim: Tile) -> Result<(), Refusal> {
        let hero = &self.party[side];
        if hero.kit.count(supply) == 0 {
            return Err(Refusal::NotCarried(supply));
        }
        let act = &self.rules.second().supplies[&supply].act;
        let is_near = aim.x.unsigned_abs().max(aim.y.unsigned_abs()) <= FURTHEST_AIM_TILES;
        match aim {
            Tile::ORIGIN if act.line => Err(Refusal::OutOfRange),
            Tile::ORIGIN => Ok(()),
            _ if !is_near || !self.is_in_range(act, hero.tile, hero.tile + aim) => {
                Err(Refusal::OutOfRange)
            }
            _ if self.cave.is_opaque(hero.tile + aim) => Err(Refusal::Wall),
            _ => Ok(()),
        }
    }

    fn check_gift(&self, side: Side, gift: Option<Key>) -> Result<(), Refusal> {
        let other = self.party.friend_of(side).ok_or(Refusal::Alone)?;
        let (hero, friend) = (&self.party[side], &self.party[other]);
        let is_near = hero.tile.square_distance(friend.tile) <= TOSS_TILES;
        match gift {
            None if hero.potions == 0 => Err(Refusal::NoPotion),
            Some(supply) if hero.kit.count(supply) == 0 => Err(Refusal::NotCarried(supply)),
            _ if !is_near || !self.has_line(hero.tile, friend.tile) => Err(Refusal::FriendFar),
            _ if !self.has_room_for(other, gift.map_or(Loot::Potion, Loot::Supply)) => {
                Err(Refusal::NoRoom)
            }
            _ => Ok(()),
        }
    }

    /// Carries out a command, and says whether it takes a turn.
    pub(super) fn obey(&mut self, side: Side, command: Command, events: &mut Events) -> bool {
        let mut stance = Stance::Plain;
        match command {
            Command::Pass => return false,
            Command::Buy(ware) => {
                self.buy(side, ware, events);
                return false;
            }
            Command::Choose(perk) => {
                self.learn(side, perk, events);
                return false;
            }
            Command::Step(way) => stance = self.step(side, way, events),
            Command::Wait => stance = Stance::Braced,
            Command::Drink => self.drink(side, events),
            Command::Equip(slot, kind) => self.equip(side, slot, kind, events),
            Command::Use(supply, aim) => self.use_supply(side, supply, aim, events),
            Command::Give(gift) => self.give(side, gift, events),
        }
        self.party[side].kit.stance = stance;
        true
    }

    fn step(&mut self, side: Side, way: Direction, events: &mut Events) -> Stance {
        let (who, from) = (Who::Hero(side), self.party[side].tile);
        let (to, condition) = (from.step(way), self.condition(who));

        match self.who_at(to) {
            _ if condition.has(Status::Dazed) => events.push(Event::Struggled(Status::Dazed)),
            Some(Who::Hero(friend)) if !self.party[friend].is_standing() => {
                self.revive(friend, events)
            }
            _ if !self.in_reach(side, way).is_empty() => self.attack(side, way, events),
            None if !self.is_clear(to) => self.use_fixture(side, to, events),
            _ if condition.has(Status::Held) => events.push(Event::Struggled(Status::Held)),
            friend => {
                events.push(Event::Walked { from, to });
                match friend {
                    Some(friend) => self.swap(who, friend, events),
                    None => self.carry(who, to, events),
                }
                return Stance::Moving;
            }
        }
        Stance::Plain
    }

    fn revive(&mut self, side: Side, events: &mut Events) {
        let hero = &mut self.party[side];
        hero.heal(self.rules.second().harm.revival.get(), &self.rules);
        hero.health = hero.health.max(Health::points(1));
        hero.kit.has_acted = false;
        events.push(Event::Revived(side));
    }

    fn use_supply(&mut self, side: Side, supply: Key, aim: Tile, events: &mut Events) {
        if !self.has_saved_up(side, Knack::Thrift) {
            self.party[side].kit.remove(supply);
        }
        let from = self.party[side].tile;
        let casting = Casting {
            source: Source::Supply(side, supply),
            user: Some(Who::Hero(side)),
            from,
            aim: from + aim,
        };
        self.unleash(casting, events);
    }

    fn give(&mut self, side: Side, gift: Option<Key>, events: &mut Events) {
        let Some(friend) = self.party.friend_of(side) else {
            return;
        };
        match gift {
            Some(supply) => {
                self.party[side].kit.remove(supply);
                self.party[friend].kit.add(supply);
            }
            None => {
                self.party[side].potions -= 1;
                self.party[friend].potions += 1;
            }
        }
        events.push(Event::Gave(gift.map_or(Loot::Potion, Loot::Supply)));
    }

    /// Takes what lies where a hero has come to stand.
    pub(super) fn pick_up(&mut self, side: Side, events: &mut Events) {
        let tile = self.party[side].tile;
        self.announce(side, events);
        self.take_finds(side, events);
        if self.fixture(tile) == Some(Fixture::Key) {
            self.descent.keys += 1;
            self.work_fixture(tile, None, events);
        }
        if self.cave.has_camp(tile) {
            self.camp(side, tile, events);
        }
    }

    /// A fire heals every hero near it, once, and only if the one that has come to it has wounds.
    fn camp(&mut self, side: Side, tile: Tile, events: &mut Events) {
        let is_wounded = self.party[side].kit.wounds > Health::ZERO;
        let fire = self
            .cave
            .furnishing_mut(tile)
            .filter(|it| is_wounded && !it.is_camp_spent);
        let Some(fire) = fire else {
            return events.push(Event::Camped(Health::ZERO));
        };
        fire.is_camp_spent = true;
        events.push(Event::Camped(
            self.party[side].heal(Fixed::ONE, &self.rules),
        ));
        let is_near = |friend: &Side| self.party[*friend].tile.square_distance(tile) <= TOSS_TILES;
        if let Some(friend) = self.party.friend_of(side).filter(is_near) {
            self.mend(Who::Hero(friend), Fixed::ONE, events);
        }
    }
}
