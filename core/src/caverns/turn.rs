//! The hero's half of a turn.

use super::Caverns;
use super::combat::Fighter;
use super::command::Command;
use super::event::{Event, Events};
use super::monster::Monster;
use super::quantities::Depth;
use crate::grid::Tile;
use crate::math::Fixed;

impl Caverns {
    pub(super) fn carry_out(&mut self, command: Command, events: &mut Events) {
        let unseen = self.unseen_guards();
        match command {
            Command::Buy(ware) => return self.buy(ware, events),
            Command::Step(way) => self.step_to(self.hero.tile.step(way), events),
            Command::Wait => {}
            Command::Drink => self.drink(events),
            Command::Equip(slot, kind) => {
                let item = self.hero.carried(slot, kind).expect("it was checked");
                self.hero.equip(item);
                events.push(Event::Equipped(item));
            }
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
            self.hero.heal(share.get(), &self.rules);
        }
    }

    pub(super) fn is_hunted(&self) -> bool {
        self.monsters_in_play().any(Monster::is_hunting)
    }

    fn drink(&mut self, events: &mut Events) {
        let share = self.rules.hero.potion_heals.get();
        self.hero.potions -= 1;
        events.push(Event::Drank(self.hero.heal(share, &self.rules)));
    }

    fn step_to(&mut self, to: Tile, events: &mut Events) {
        if let Some(monster) = self.cave.monster_at(to) {
            return self.begin_fight(*monster, Fighter::Hero, events);
        }

        let from = core::mem::replace(&mut self.hero.tile, to);
        events.push(Event::Walked { from, to });
        self.look_around();

        let depth = Depth::of(to, &self.rules);
        if depth > self.tally.deepest {
            self.tally.deepest = depth;
            events.push(Event::Descended(depth));
        }

        if self.cave.open_chest(to) {
            self.tally.chests += 1;
            events.push(Event::OpenedChest(to));
            self.plunder(depth, self.seed.stream(format_args!("chest/{to}")), events);
        }
        self.fetch_bundles(events);
        if self.cave.has_camp(to) {
            events.push(Event::Camped(self.hero.heal(Fixed::ONE, &self.rules)));
        }
    }
}
