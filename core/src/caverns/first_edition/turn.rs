//! The hero's half of a turn.

use crate::Side;
use crate::caverns::Caverns;
use crate::caverns::combat::Fighter;
use crate::caverns::command::Command;
use crate::caverns::event::{Event, Events};
use crate::caverns::monster::Monster;
use crate::caverns::quantities::Depth;
use crate::grid::Tile;
use crate::math::Fixed;

impl Caverns {
    pub(in crate::caverns) fn carry_out(&mut self, command: Command, events: &mut Events) {
        let unseen = self.unseen_guards();
        match command {
            Command::Buy(ware) => return self.buy(Side::FIRST, ware, events),
            Command::Step(way) => self.step_to(self.party[Side::FIRST].tile.step(way), events),
            Command::Drink => self.drink(Side::FIRST, events),
            Command::Equip(slot, kind) => self.equip(Side::FIRST, slot, kind, events),
            _ => {}
        }

        self.tally.turns += 1;
        if self.fight.is_none() {
            self.let_monsters_act(&unseen, events);
        }
        if self.fight.is_none() && !self.is_hunted() {
            let share = match command {
                Command::Wait => self.rules.hero.waiting_heals,
                _ => self.rules.hero.walking_heals,
            };
            self.party[Side::FIRST].heal(share.get(), &self.rules);
        }
    }

    pub(in crate::caverns) fn is_hunted(&self) -> bool {
        self.monsters_in_play().any(Monster::is_hunting)
    }

    fn step_to(&mut self, to: Tile, events: &mut Events) {
        if let Some(monster) = self.cave.monster_at(to) {
            return self.begin_fight(*monster, Fighter::Hero, events);
        }

        let from = core::mem::replace(&mut self.party[Side::FIRST].tile, to);
        events.push(Event::Walked { from, to });
        self.look_around();

        let depth = Depth::of(to, &self.rules);
        if depth > self.tally.deepest {
            self.tally.deepest = depth;
            events.push(Event::Descended(depth));
        }

        self.take_finds(Side::FIRST, events);
        if self.cave.has_camp(to) {
            events.push(Event::Camped(
                self.party[Side::FIRST].heal(Fixed::ONE, &self.rules),
            ));
        }
    }
}
