//! The monsters' half of a turn: guarding, wandering, hunting and resting.

use alloc::vec::Vec;
use core::cell::OnceCell;

use crate::caverns::Caverns;
use crate::caverns::cave::AWAKE_TILES;
use crate::caverns::combat::Fighter;
use crate::caverns::event::{Event, Events};
use crate::caverns::monster::{Monster, MonsterId, Mood};
use crate::caverns::surroundings::Approaches;
use crate::grid::{Direction, Tile};
use crate::{Side, Work};

/// Only monsters this close to the hero act. Their two steps at most keep them in a waking region.
const IN_PLAY_TILES: u32 = AWAKE_TILES as u32 - 4;
/// A hunter further than this on foot has lost the trail.
const TRAIL_STEPS: usize = 20;
const REST_TURNS: u32 = 10;
/// A calm monster picks one of this many choices, of which the four directions are steps.
const WANDER_CHOICES: u32 = 10;

impl Caverns {
    pub(in crate::caverns) fn monsters_in_play(&self) -> impl Iterator<Item = &Monster> {
        let monsters = self.cave.monsters();
        monsters.filter(|monster| {
            monster.tile.square_distance(self.party[Side::FIRST].tile) <= IN_PLAY_TILES
        })
    }

    /// The guards that the hero does not yet know of.
    pub(in crate::caverns) fn unseen_guards(&self) -> Vec<MonsterId> {
        let unseen = self
            .monsters_in_play()
            .filter(|monster| !self.cave.has_seen(monster.tile));
        let guards = unseen.filter(|monster| monster.rules(&self.rules).is_guard());
        guards.map(|guard| guard.id).collect()
    }

    /// Lets each monster act, nearest first, until one starts a fight. A guard that was `unseen`
    /// before this turn holds back, so that nobody is ambushed round a corner.
    pub(in crate::caverns) fn let_monsters_act(
        &mut self,
        unseen: &[MonsterId],
        events: &mut Events,
    ) {
        let mut monsters: Vec<Monster> = self.monsters_in_play().copied().collect();
        monsters.sort_by_key(|monster| {
            (
                monster.tile.steps_to(self.party[Side::FIRST].tile),
                monster.id,
            )
        });
        let approaches = OnceCell::new();
        // Each may search all that are awake, for room to step into.
        self.work += Work(1) * (monsters.len() * self.cave.monsters().count() / 4);

        for mut monster in monsters {
            let strikes = if monster.rules(&self.rules).is_guard() {
                !unseen.contains(&monster.id) && self.is_seen_by(&monster)
            } else {
                let strikes = self.roam(&mut monster, &approaches, events);
                self.cave.update_monster(monster);
                strikes
            };

            if strikes {
                return self.begin_fight(monster, Fighter::Monster, events);
            }
        }
    }

    fn is_seen_by(&self, monster: &Monster) -> bool {
        let sight = monster.rules(&self.rules).sight.count();
        monster.sees(self.party[Side::FIRST].tile, sight, |tile| {
            !self.near[0].is_floor(tile)
        })
    }

    /// Moves a monster for a turn, and says whether it then strikes.
    fn roam(
        &mut self,
        monster: &mut Monster,
        approaches: &OnceCell<Approaches>,
        events: &mut Events,
    ) -> bool {
        let kind = monster.rules(&self.rules);
        let steps = (kind.pace.count() + self.tally.turns % 2) / 2;

        match monster.mood {
            Mood::Calm if self.is_seen_by(monster) => {
                monster.mood = Mood::Hunting(kind.stamina.count());
                self.show(monster, Event::Noticed(*monster), events);
            }
            Mood::Calm if steps > 0 => self.wander(monster, events),
            Mood::Calm => {}
            Mood::Hunting(0) => {
                monster.mood = Mood::Resting(REST_TURNS);
                self.show(monster, Event::GaveUp(*monster), events);
            }
            Mood::Hunting(turns) => {
                monster.mood = Mood::Hunting(turns - 1);
                let approaches = approaches.get_or_init(|| self.near[0].approaches(TRAIL_STEPS));
                return (0..steps).any(|_| self.close_in(monster, approaches, events));
            }
            Mood::Resting(0) => monster.mood = Mood::Calm,
            Mood::Resting(turns) => monster.mood = Mood::Resting(turns - 1),
        }
        false
    }

    fn wander(&mut self, monster: &mut Monster, events: &mut Events) {
        let way = Direction::ALL.get(self.whims.below(WANDER_CHOICES) as usize);
        let tile = way.map(|way| monster.tile.step(*way));
        if let Some(tile) = tile.filter(|tile| self.has_room_for_monster(*tile)) {
            self.move_monster(monster, tile, events);
        }
    }

    /// Spends one step of a hunt, and says whether that step is a strike.
    fn close_in(&self, monster: &mut Monster, trail: &Approaches, events: &mut Events) -> bool {
        let steps = match trail.steps_from(monster.tile) {
            Some(1) => return true,
            Some(steps) => steps,
            None => return false,
        };

        let nearer = monster.tile.neighbours().into_iter().filter(|tile| {
            trail.steps_from(*tile).is_some_and(|left| left < steps)
                && self.has_room_for_monster(*tile)
        });
        if let Some(tile) =
            nearer.min_by_key(|tile| tile.distance_squared(self.party[Side::FIRST].tile))
        {
            self.move_monster(monster, tile, events);
        }
        false
    }

    fn has_room_for_monster(&self, tile: Tile) -> bool {
        self.near[0].is_floor(tile)
            && tile != self.party[Side::FIRST].tile
            && !self.cave.has_camp(tile)
            && self.cave.monster_at(tile).is_none()
    }

    fn move_monster(&self, monster: &mut Monster, to: Tile, events: &mut Events) {
        let from = core::mem::replace(&mut monster.tile, to);
        if self.near[0].is_visible(from) || self.near[0].is_visible(to) {
            let monster = *monster;
            events.push(Event::MonsterMoved { monster, from });
        }
    }

    fn show(&self, monster: &Monster, event: Event, events: &mut Events) {
        events.extend(self.near[0].is_visible(monster.tile).then_some(event));
    }
}
