//! Fire, water, gas, webs, chasms and darkness: what they do to each other and to whoever is in them.

use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::acts::{Casting, Source};
use super::{Cause, Fixture, Status, Surface, Who};
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::Trait;
use crate::caverns::{Caverns, Health};
use crate::grid::Tile;
use crate::{Sides, Work};

const FIRE_ROUNDS: u8 = 3;
const OIL_FIRE_ROUNDS: u8 = 7;
const GAS_ROUNDS: u8 = 9;
/// Gas spreads while it has more rounds than this left.
const THICK_GAS_ROUNDS: u8 = 7;
const SMOKE_ROUNDS: u8 = 9;
const STEAM_ROUNDS: u8 = 4;
const BURNING_ROUNDS: u8 = 3;
const POISONED_ROUNDS: u8 = 4;
const HELD_ROUNDS: u8 = 3;
/// How far water carries a shock, and one flame a blast through gas.
const CONDUCTION_STEPS: u32 = 7;
/// How far someone who has fallen looks for an edge to climb out at.
const CLIMB_STEPS: u32 = 14;

/// Something that can be spilt on a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[expect(missing_docs, reason = "the rules file says what each does")]
pub enum Element {
    Fire,
    Water,
    Frost,
    Oil,
    Web,
    Gas,
    Smoke,
}

/// What fills the air over a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Air {
    /// It burns, and spreads to what can burn.
    Fire,
    /// It poisons, and explodes in fire.
    Gas,
    /// It is dark.
    Smoke,
}

/// Air that will clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Cloud {
    /// What it is.
    pub air: Air,
    /// The rounds that are left of it.
    pub rounds: u8,
}

impl Caverns {
    pub(super) fn surface(&self, tile: Tile) -> Option<Surface> {
        self.cave.furnishing(tile)?.surface(tile)
    }

    pub(super) fn air(&self, tile: Tile) -> Option<Air> {
        Some(self.descent.clouds.get(&tile)?.air)
    }

    /// Whether a tile hides who stands on it. Fire lights the tiles around it.
    pub(super) fn is_dark(&self, tile: Tile) -> bool {
        let is_unlit = || tile.square(1).all(|near| self.air(near) != Some(Air::Fire));
        self.air(tile) == Some(Air::Smoke)
            || self
                .cave
                .furnishing(tile)
                .is_some_and(|it| it.is_dark(tile))
                && is_unlit()
    }

    fn cover(&mut self, tile: Tile, surface: Option<Surface>) {
        if let Some(furnishing) = self.cave.furnishing_mut(tile) {
            furnishing.cover(tile, surface);
        }
    }

    fn fill(&mut self, tile: Tile, air: Air, rounds: u8) {
        self.descent.clouds.insert(tile, Cloud { air, rounds });
    }

    /// Lets an element loose on a tile, and on whoever is there.
    pub(super) fn spill(&mut self, tile: Tile, element: Element, events: &mut Events) {
        if element == Element::Fire && self.fixture(tile) == Some(Fixture::Barricade) {
            self.work_fixture(tile, None, events);
        }
        if !self.is_clear(tile) {
            return;
        }
        let (surface, air, occupant) = (self.surface(tile), self.air(tile), self.who_at(tile));
        let is_wet = matches!(surface, Some(Surface::Water | Surface::Ice));

        match element {
            Element::Fire => self.kindle(tile, events),
            Element::Gas if air == Some(Air::Fire) => self.explode(tile, events),
            Element::Gas if surface != Some(Surface::Chasm) => {
                self.fill(tile, Air::Gas, GAS_ROUNDS)
            }
            Element::Smoke if air != Some(Air::Fire) => self.fill(tile, Air::Smoke, SMOKE_ROUNDS),
            Element::Water | Element::Frost => self.quench(tile, element, events),
            _ if surface == Some(Surface::Chasm) => {}
            Element::Oil if air == Some(Air::Fire) => self.fill(tile, Air::Fire, OIL_FIRE_ROUNDS),
            Element::Oil if !is_wet => self.cover(tile, Some(Surface::Oil)),
            Element::Web if !is_wet && air != Some(Air::Fire) => {
                self.cover(tile, Some(Surface::Web))
            }
            _ => {}
        }
        occupant
            .into_iter()
            .for_each(|who| self.expose(who, events));
    }

    fn kindle(&mut self, tile: Tile, events: &mut Events) {
        match self.surface(tile) {
            _ if self.air(tile) == Some(Air::Gas) => self.explode(tile, events),
            Some(Surface::Water) => self.fill(tile, Air::Smoke, STEAM_ROUNDS),
            Some(Surface::Ice) => self.cover(tile, Some(Surface::Water)),
            Some(Surface::Chasm) => self.fill(tile, Air::Fire, 1),
            fuel => {
                let is_oil = fuel == Some(Surface::Oil);
                self.cover(tile, None);
                self.fill(
                    tile,
                    Air::Fire,
                    if is_oil { OIL_FIRE_ROUNDS } else { FIRE_ROUNDS },
                );
            }
        }
    }

    /// Burns a whole cloud of gas at once.
    fn explode(&mut self, tile: Tile, events: &mut Events) {
        let cloud = self.spread(tile, CONDUCTION_STEPS, |near| {
            self.air(near) == Some(Air::Gas)
        });
        let damage = self.natural(self.rules.second().harm.explosion.get(), tile);
        cloud
            .iter()
            .for_each(|tile| _ = self.descent.clouds.remove(tile));
        events.extend(self.is_in_sight(tile).then_some(Event::Exploded(tile)));

        for tile in cloud {
            self.kindle(tile, events);
            if let Some(who) = self
                .who_at(tile)
                .filter(|it| !self.withstands(*it, Status::Burning))
            {
                self.suffer(who, damage, Cause::Explosion, events);
                self.expose(who, events);
            }
        }
    }

    fn quench(&mut self, tile: Tile, element: Element, events: &mut Events) {
        if self.air(tile) == Some(Air::Fire) {
            self.fill(tile, Air::Smoke, STEAM_ROUNDS);
        }
        let (surface, is_frost) = (self.surface(tile), element == Element::Frost);
        if surface != Some(Surface::Chasm) {
            self.cover(
                tile,
                Some(if is_frost {
                    Surface::Ice
                } else {
                    Surface::Water
                }),
            );
        }

        let Some(who) = self.who_at(tile) else { return };
        self.change_condition(who, |condition| condition.set(Status::Burning, 0));
        if is_frost && surface == Some(Surface::Water) && !self.is_aloft(who) {
            self.afflict(who, Status::Dazed, HELD_ROUNDS + 1, events);
        }
        if self.is_fiery(who) {
            let damage = self.natural(self.rules.second().harm.explosion.get(), tile);
            self.suffer(who, damage, Cause::Water, events);
        }
    }

    fn is_fiery(&self, who: Who) -> bool {
        let is_fiery =
            |id| (self.cave.monster(id)).is_some_and(|it| it.is(Trait::Fiery, &self.rules));
        matches!(who, Who::Monster(id) if is_fiery(id))
    }

    /// The tiles that a shock on some tiles reaches: those, and the water that they touch.
    pub(super) fn conducted(&self, tiles: &[Tile]) -> Vec<Tile> {
        let is_water = |tile| self.surface(tile) == Some(Surface::Water);
        let mut reached = tiles.to_vec();
        if let Some(wet) = tiles.iter().find(|tile| is_water(**tile)) {
            let pool = self.spread(*wet, CONDUCTION_STEPS, is_water);
            reached.extend(pool.into_iter().filter(|tile| !tiles.contains(tile)));
        }
        reached
    }

    /// Shocks all but the `shocker` on some tiles and in the water that they touch, where it is double.
    pub(super) fn shock(
        &mut self,
        tiles: &[Tile],
        damage: Health,
        shocker: Option<Who>,
        cause: Cause,
        events: &mut Events,
    ) {
        for tile in self.conducted(tiles) {
            let Some(who) = self.who_at(tile).filter(|who| Some(*who) != shocker) else {
                continue;
            };
            let is_wet = self.surface(tile) == Some(Surface::Water) && !self.is_aloft(who);
            if is_wet || tiles.contains(&tile) {
                let damage = if is_wet { damage + damage } else { damage };
                self.suffer(who, damage, cause, events);
            }
        }
    }

    /// Does what coming onto a tile does.
    pub(super) fn enter(&mut self, who: Who, events: &mut Events) {
        let Some(tile) = self.place_of(who) else {
            return;
        };
        if let Some(Fixture::Trap(kind, _)) = self.fixture(tile)
            && self.rules.second().traps[&kind].is_plate()
            && !self.is_aloft(who)
        {
            self.cave
                .furnishing_mut(tile)
                .into_iter()
                .for_each(|it| it.replace(tile, None));
            self.descent
                .aftermath
                .push_back(Casting::on_the_spot(Source::Trap(kind), tile));
        }
        if let Who::Hero(side) = who {
            self.pick_up(side, events);
        }
        self.expose(who, events);
    }

    /// Does what being on a tile does.
    pub(super) fn expose(&mut self, who: Who, events: &mut Events) {
        let Some(tile) = self.place_of(who) else {
            return;
        };
        match self.surface(tile) {
            Some(Surface::Chasm) if !self.is_aloft(who) => return self.fall(who, tile, events),
            Some(Surface::Water) if !self.is_aloft(who) => {
                self.change_condition(who, |condition| condition.set(Status::Burning, 0));
            }
            Some(Surface::Web) if !self.withstands(who, Status::Held) => {
                self.cover(tile, None);
                self.afflict(who, Status::Held, HELD_ROUNDS, events);
            }
            _ => {}
        }
        self.breathe(who, tile, events);
    }

    /// Does what the air of a tile does to someone who is in it, or passes through it.
    pub(super) fn breathe(&mut self, who: Who, tile: Tile, events: &mut Events) {
        match self.air(tile) {
            Some(Air::Fire) => self.afflict(who, Status::Burning, BURNING_ROUNDS, events),
            Some(Air::Gas) => self.afflict(who, Status::Poisoned, POISONED_ROUNDS, events),
            _ => {}
        }
    }

    /// A monster is lost. A hero, and what is too heavy to go far, is hurt and climbs out.
    fn fall(&mut self, who: Who, tile: Tile, events: &mut Events) {
        events.extend(self.is_witnessed(who).then_some(Event::Fell { who, tile }));
        let share = self.rules.second().harm.fall.get();
        let damage = match who {
            Who::Hero(side) => self.party[side].full_health(&self.rules).times(share),
            Who::Monster(id) => match self.cave.monster(id) {
                Some(boss) if boss.is_boss() => boss.body.full_health.times(share),
                _ => return self.kill(id, events),
            },
        };
        let edge = (self.flood(tile, CLIMB_STEPS).into_iter()).find(|it| self.is_footing(*it));
        if let Some(edge) = edge {
            self.put(who, edge, events);
        }
        self.suffer(who, damage, Cause::Fall, events);
    }

    /// Hurts someone who burns or is poisoned, and lets a round of every status pass.
    pub(super) fn pass_statuses(&mut self, who: Who, events: &mut Events) {
        let Some(tile) = self.place_of(who) else {
            return;
        };
        let (condition, harm) = (self.condition(who), &self.rules.second().harm);
        let ills = [
            (Status::Burning, harm.burning, Cause::Fire),
            (Status::Poisoned, harm.poison, Cause::Poison),
        ];
        self.change_condition(who, |condition| condition.pass_round());
        if condition.has(Status::Burning) && self.is_fuel(tile) {
            self.kindle(tile, events);
        }
        for (status, points, cause) in ills {
            if condition.has(status) && !self.withstands(who, status) {
                self.suffer(who, self.natural(points.get(), tile), cause, events);
            }
        }
    }

    fn is_fuel(&self, tile: Tile) -> bool {
        matches!(
            self.surface(tile),
            Some(Surface::Grass | Surface::Oil | Surface::Web)
        ) || self.air(tile) == Some(Air::Gas)
            || self.fixture(tile) == Some(Fixture::Barricade)
    }

    /// Lets the clouds that move with some heroes' turns spread, and thin.
    pub(super) fn stir_air(&mut self, movers: Sides, events: &mut Events) {
        let clouds = self
            .descent
            .clouds
            .iter()
            .map(|(tile, cloud)| (*tile, *cloud));
        let clouds =
            Vec::from_iter(clouds.filter(|(tile, _)| movers.contains(self.nearest_hero(*tile))));
        self.work += Work(4) * clouds.len();
        for (tile, cloud) in &clouds {
            match cloud.rounds {
                ..=1 => _ = self.descent.clouds.remove(tile),
                rounds => self.fill(*tile, cloud.air, rounds - 1),
            }
        }

        for (tile, cloud) in clouds {
            for next in tile.neighbours() {
                match cloud.air {
                    Air::Fire if self.is_fuel(next) => self.spill(next, Element::Fire, events),
                    Air::Gas if cloud.rounds > THICK_GAS_ROUNDS && self.can_gas_enter(next) => {
                        self.fill(next, Air::Gas, cloud.rounds - 2);
                    }
                    _ => {}
                }
            }
        }
    }

    fn can_gas_enter(&self, tile: Tile) -> bool {
        self.air(tile).is_none()
            && self.is_clear(tile)
            && self.surface(tile) != Some(Surface::Chasm)
    }

    /// The clear tiles within some steps of one, the nearest first.
    pub(super) fn flood(&self, start: Tile, steps: u32) -> Vec<Tile> {
        self.spread(start, steps, |tile| self.is_clear(tile))
    }

    /// A tile and those within some steps of it by way of tiles that are `open`, the nearest first.
    pub(super) fn spread(&self, start: Tile, steps: u32, open: impl Fn(Tile) -> bool) -> Vec<Tile> {
        let (mut tiles, mut done) = (vec![start], 0);
        for _ in 0..steps {
            for nth in core::mem::replace(&mut done, tiles.len())..tiles.len() {
                for next in tiles[nth].neighbours() {
                    if !tiles.contains(&next) && open(next) {
                        tiles.push(next);
                    }
                }
            }
        }
        tiles
    }
}
