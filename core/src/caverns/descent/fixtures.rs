//! Working what is built: doors, levers, vents, pedestals and the prize.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::acts::{Casting, Source};
use super::{Fate, Fixture, Mode, Role};
use crate::caverns::event::{Event, Events};
use crate::caverns::{Caverns, Depth, Health, Item, Loot, Refusal, RegionId, Slot};
use crate::grid::Tile;
use crate::{Side, Sides};

/// How many of a supply one pedestal holds.
const BUNDLED_SUPPLIES: u32 = 3;
const BUNDLED_POTIONS: u32 = 2;

/// What stands on a pedestal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Treasure {
    /// What it is.
    pub loot: Loot,
    /// How many of it.
    pub count: u32,
}

impl Caverns {
    pub(super) fn fixture(&self, tile: Tile) -> Option<Fixture> {
        self.cave.furnishing(tile)?.fixture(tile)
    }

    /// What a toll takes of a hero's health.
    pub(super) fn toll(&self, side: Side) -> Health {
        (self.party[side].full_health(&self.rules)).times(self.rules.second().harm.toll.get())
    }

    pub(super) fn check_fixture(
        &self,
        side: Side,
        tile: Tile,
        fixture: Fixture,
    ) -> Result<(), Refusal> {
        let shut = |why| Err(Refusal::Shut(why));
        match fixture {
            Fixture::Door if self.descent.keys == 0 => {
                shut("the door is locked, and you have no key")
            }
            Fixture::Gate => shut("the gate opens only when every lever is pulled"),
            Fixture::Cage => shut("the cage has no handle"),
            Fixture::Ward if self.is_warded(tile) => shut("the ward holds while its wardens live"),
            Fixture::Toll if self.party[side].health <= self.toll(side) => {
                shut("the toll would kill you")
            }
            Fixture::Seal if self.descent.lairs.iter().any(|lair| !lair.is_slain) => {
                shut("the door needs the seal of every stratum")
            }
            Fixture::PulledLever => shut("the lever is already pulled"),
            Fixture::BarePedestal => shut("the pedestal is bare"),
            _ => Ok(()),
        }
    }

    /// Works the solid fixture that a hero has stepped into.
    pub(super) fn use_fixture(&mut self, side: Side, tile: Tile, events: &mut Events) {
        match self.fixture(tile) {
            Some(Fixture::Door) => self.descent.keys -= 1,
            Some(Fixture::Barricade) => self.rouse(tile),
            Some(Fixture::Toll) => {
                let toll = self.toll(side);
                self.party[side].health -= toll;
                self.party[side].kit.wounds += toll;
            }
            Some(Fixture::Lever) => return self.pull_lever(tile, events),
            Some(Fixture::Pedestal(nth)) => return self.take_treasure(side, tile, nth, events),
            Some(Fixture::Prize) => return self.take_prize(tile, events),
            _ => {}
        }
        self.work_fixture(tile, None, events);
    }

    /// Takes away the fixture on a tile, and leaves what `remains` of it.
    pub(super) fn work_fixture(
        &mut self,
        tile: Tile,
        remains: Option<Fixture>,
        events: &mut Events,
    ) {
        let Some(furnishing) = self.cave.furnishing_mut(tile) else {
            return;
        };
        let Some(fixture) = furnishing.fixture(tile) else {
            return;
        };
        furnishing.replace(tile, remains);
        events.push(Event::Worked { tile, fixture });
        if fixture.is_barrier() {
            self.look_around();
        }
    }

    /// Where the fixtures of some kind are in the region of a tile.
    fn places_of(&self, near: Tile, is_meant: impl Fn(Fixture) -> bool) -> Vec<Tile> {
        (self.cave.furnishing(near)).map_or(Vec::new(), |it| it.places_of(is_meant))
    }

    fn open_all(&mut self, near: Tile, barrier: Fixture, events: &mut Events) {
        for tile in self.places_of(near, |fixture| fixture == barrier) {
            self.work_fixture(tile, None, events);
        }
    }

    fn pull_lever(&mut self, tile: Tile, events: &mut Events) {
        self.work_fixture(tile, Some(Fixture::PulledLever), events);
        if self
            .places_of(tile, |fixture| fixture == Fixture::Lever)
            .is_empty()
        {
            self.open_all(tile, Fixture::Gate, events);
        }
    }

    /// Whether any warden of the region of a tile is about.
    fn is_warded(&self, near: Tile) -> bool {
        self.cave.monsters().any(|monster| {
            matches!(monster.body.role, Role::Warden | Role::Boss(_))
                && RegionId::of(monster.id.lair()) == RegionId::of(near)
        })
    }

    pub(super) fn lower_wards(&mut self, near: Tile, events: &mut Events) {
        if !self.is_warded(near) {
            self.open_all(near, Fixture::Ward, events);
        }
    }

    /// The first of a choice is a weapon and the second armour, both better than the depth's own.
    pub(super) fn treasure(&self, tile: Tile, nth: u8) -> Treasure {
        let (rules, depth) = (&*self.rules, Depth::of(tile, &self.rules));
        let mut rng = self.seed.stream(format_args!("treasure/{tile}"));
        let slot = [Slot::Weapon, Slot::Armour].get(usize::from(nth));
        let kinds = Item::kinds_at(depth, rules).filter(|(kind, _)| Some(&kind.slot) == slot);

        let (loot, count) = match (rng.weighted(kinds), rng.below(4)) {
            (Some(item), _) => (
                Some(Loot::Item(Item {
                    bonus: depth.0,
                    ..item
                })),
                1,
            ),
            (None, 0) => (Some(Loot::Insight), 1),
            (None, 1) => (None, BUNDLED_POTIONS),
            (None, _) => (Loot::draw_supply(rules, &mut rng), BUNDLED_SUPPLIES),
        };
        let loot = loot.unwrap_or(Loot::Potion);
        Treasure { loot, count }
    }

    /// When each hero could have had one, the rest sink away.
    fn take_treasure(&mut self, side: Side, tile: Tile, nth: u8, events: &mut Events) {
        let (Treasure { loot, count }, heroes) = (self.treasure(tile, nth), self.party.len());
        self.work_fixture(tile, Some(Fixture::BarePedestal), events);
        (0..count).for_each(|_| self.gain(side, loot, events));

        if let Some(furnishing) = self.cave.furnishing_mut(tile) {
            furnishing.treasures_taken += 1;
            let is_left = |it| matches!(it, Fixture::Pedestal(_));
            if usize::from(furnishing.treasures_taken) >= heroes {
                for other in furnishing.places_of(is_left) {
                    furnishing.replace(other, Some(Fixture::BarePedestal));
                }
            }
        }
        if !self
            .places_of(tile, |fixture| fixture == Fixture::Cage)
            .is_empty()
        {
            self.open_all(tile, Fixture::Cage, events);
            self.rouse(tile);
        }
    }

    fn take_prize(&mut self, tile: Tile, events: &mut Events) {
        self.work_fixture(tile, Some(Fixture::BarePedestal), events);
        self.descent.prize = None;
        self.tally
            .feats
            .prize_turn
            .get_or_insert(self.tally.turns + 1);
        if self.mode != Mode::Endless {
            self.descent.fate = Some(Fate::Won);
        }
    }

    /// Counts a round for each vent that moves with some heroes, and sets off those that are due.
    pub(super) fn work_vents(&mut self, movers: Sides) {
        let vents = self
            .cave
            .awake_fixtures()
            .filter_map(|(tile, fixture)| match fixture {
                Fixture::Trap(kind, rounds) if self.moves_with(tile, movers) => {
                    Some((tile, kind, rounds))
                }
                _ => None,
            });
        for (tile, kind, rounds) in Vec::from_iter(vents) {
            let every = self.rules.second().traps[&kind].every.get() as u8;
            let Some(furnishing) = self.cave.furnishing_mut(tile).filter(|_| every > 0) else {
                continue;
            };
            let rounds = (rounds % every + 1) % every;
            furnishing.replace(tile, Some(Fixture::Trap(kind, rounds)));
            if rounds == 0 {
                (self.descent.aftermath).push_back(Casting::on_the_spot(Source::Trap(kind), tile));
            }
        }
    }
}
