//! Heroes and monsters alike: where they are, what they withstand, and moving them about.

use super::{Body, Cause, Condition, Fixture, Intent, Lair, Role, Status, Surface, Who};
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::{Knack, Trait};
use crate::caverns::{Caverns, Depth, Health, Monster, MonsterId, Mood, RegionId, RegionPlan};
use crate::grid::{Direction, Tile};
use crate::math::Fixed;
use crate::rules::Key;

/// How often a monster can summon.
const SUMMONS: u8 = 6;
const SPLITS: u8 = 3;
/// No more are summoned while this many monsters are awake.
const MOST_AWAKE: usize = 400;
/// How far a push can carry someone over ice and oil.
const LONGEST_SLIDE_TILES: i32 = 12;

impl Caverns {
    /// Gives the monsters of a region that has just been added their bodies.
    pub(in crate::caverns) fn embody(&mut self, plan: &RegionPlan) {
        let Some(ground) = &plan.ground else { return };
        let corner = plan.id.corner();
        let is_here = |lair: &Lair| !lair.is_slain && RegionId::of(lair.boss) == plan.id;
        let lair = self.descent.lairs.iter().position(is_here);
        let prize = ground.fixtures.iter().find(|(_, it)| *it == Fixture::Prize);
        self.descent.prize = prize.map(|(tile, _)| corner + *tile).or(self.descent.prize);

        for (tile, kind) in &plan.monsters {
            let place = corner + *tile;
            let role = match lair.filter(|_| ground.boss == Some(*tile)) {
                Some(nth) => {
                    self.descent.lairs[nth].boss = place;
                    Role::Boss(nth as u8)
                }
                None if ground.wardens.contains(tile) => Role::Warden,
                None => Role::Native,
            };
            let mut monster = self.embodied(Monster::new(*kind, place), role);
            let is_indoors = ground.vault.is_some_and(|vault| vault.contains(*tile));
            if is_indoors && monster.body.intent == Intent::Wander {
                monster.body.intent = Intent::Sleep;
            }
            self.cave.update_monster(monster);
        }
    }

    fn embodied(&self, monster: Monster, role: Role) -> Monster {
        let (rules, is) = (&*self.rules, |it| monster.is(it, &self.rules));
        let Depth(depth) = Depth::of(monster.tile, rules);
        let mut body = Body {
            depth,
            role,
            ..Body::default()
        };
        let extra = rules.second().harm.pair_health.get() * (self.party.len() as i32 - 1);
        let health = Monster { body, ..monster }.usual_health(rules);
        body.full_health = health.times(Fixed::ONE + Fixed::ratio(extra, 100));
        body.health = body.full_health;
        body.reserves = match role {
            _ if is(Trait::Rises) => 1,
            Role::Spawn => 0,
            _ if is(Trait::Splits) => SPLITS,
            _ => SUMMONS,
        };
        body.intent = match role {
            Role::Spawn => Intent::Pause,
            _ if is(Trait::Lurks) || is(Trait::Mimics) => Intent::Lurk,
            _ if is(Trait::Sleeps) => Intent::Sleep,
            _ => Intent::Wander,
        };
        Monster { body, ..monster }
    }

    /// Adds a hunter on the nearest free ground, if there is any close by.
    pub(super) fn spawn(
        &mut self,
        kind: Key,
        near: Tile,
        events: &mut Events,
    ) -> Option<MonsterId> {
        let tile = (self.flood(near, 3).into_iter()).find(|tile| self.is_footing(*tile));
        let tile = tile.filter(|_| self.cave.monsters().count() < MOST_AWAKE)?;
        self.descent.spawned += 1;

        let mut monster = self.embodied(Monster::new(kind, tile), Role::Spawn);
        monster.id = MonsterId::spawned(self.descent.spawned);
        monster.mood = Mood::Hunting(monster.rules(&self.rules).stamina.count());
        self.cave.update_monster(monster);
        events.extend(self.is_shown(&monster).then_some(Event::Appeared(monster)));
        Some(monster.id)
    }

    pub(super) fn who_at(&self, tile: Tile) -> Option<Who> {
        let hero = self.party.sides().find(|it| self.party[*it].tile == tile);
        let monster = || Some(Who::Monster(self.cave.monster_at(tile)?.id));
        hero.map(Who::Hero).or_else(monster)
    }

    /// Where someone is, unless dead or down.
    pub(super) fn place_of(&self, who: Who) -> Option<Tile> {
        match who {
            Who::Hero(side) => Some(&self.party[side])
                .filter(|it| it.is_standing())
                .map(|it| it.tile),
            Who::Monster(id) => Some(self.cave.monster(id)?.tile),
        }
    }

    pub(super) fn condition(&self, who: Who) -> Condition {
        match who {
            Who::Hero(side) => self.party[side].kit.condition,
            Who::Monster(id) => self
                .cave
                .monster(id)
                .map(|it| it.body.condition)
                .unwrap_or_default(),
        }
    }

    pub(super) fn change_condition<R>(
        &mut self,
        who: Who,
        change: impl FnOnce(&mut Condition) -> R,
    ) -> Option<R> {
        Some(change(match who {
            Who::Hero(side) => &mut self.party[side].kit.condition,
            Who::Monster(id) => &mut self.cave.monster_mut(id)?.body.condition,
        }))
    }

    /// Whether a hero has a knack, or a monster the trait that is like it.
    fn is_gifted(&self, who: Who, knack: Option<Knack>, like: Trait) -> bool {
        match who {
            Who::Hero(side) => knack.is_some_and(|knack| self.party[side].has(knack, &self.rules)),
            Who::Monster(id) => (self.cave.monster(id)).is_some_and(|it| it.is(like, &self.rules)),
        }
    }

    pub(super) fn is_aloft(&self, who: Who) -> bool {
        self.condition(who).has(Status::Floating) || self.is_gifted(who, None, Trait::Flies)
    }

    pub(super) fn is_steady(&self, who: Who) -> bool {
        self.is_gifted(who, Some(Knack::Steady), Trait::Heavy)
    }

    pub(super) fn withstands(&self, who: Who, status: Status) -> bool {
        match status {
            Status::Burning => {
                self.condition(who).has(Status::Fireproof)
                    || self.is_gifted(who, Some(Knack::Fireproof), Trait::Fiery)
            }
            Status::Poisoned => self.is_gifted(who, Some(Knack::Gasproof), Trait::Breathless),
            Status::Held => self.is_gifted(who, Some(Knack::Surefooted), Trait::Weaves),
            Status::Maddened => matches!(who, Who::Hero(_)) || self.is_steady(who),
            _ => false,
        }
    }

    /// Puts a status on someone who does not withstand it. What is heavy is soon free again.
    pub(super) fn afflict(&mut self, who: Who, status: Status, rounds: u8, events: &mut Events) {
        let Some(tile) = self.place_of(who).filter(|_| !self.withstands(who, status)) else {
            return;
        };
        let is_doused = self.surface(tile) == Some(Surface::Water) && !self.is_aloft(who);
        if status == Status::Burning && is_doused || rounds == 0 {
            return;
        }

        let is_brief = matches!(status, Status::Held | Status::Dazed) && self.is_steady(who);
        let (rounds, had) = (
            if is_brief { 1 } else { rounds },
            self.condition(who).rounds(status),
        );
        self.change_condition(who, |condition| condition.set(status, rounds.max(had)));
        if let Who::Monster(id) = who
            && let Some(monster) = self.cave.monster_mut(id)
            && matches!(status, Status::Dazed | Status::Maddened)
            && !matches!(monster.body.intent, Intent::Collapsed(_))
        {
            monster.body.intent = Intent::Pause;
        }
        if had == 0 && self.is_witnessed(who) {
            events.push(Event::Afflicted { who, tile, status });
        }
    }

    /// Heals a share of full health.
    pub(super) fn mend(&mut self, who: Who, share: Fixed, events: &mut Events) {
        let Some(tile) = self.place_of(who) else {
            return;
        };
        let amount = match who {
            Who::Hero(side) => self.party[side].heal(share, &self.rules),
            Who::Monster(id) => self.cave.monster_mut(id).map_or(Health::ZERO, |monster| {
                let body = &mut monster.body;
                let amount = (body.full_health.times(share)).min(body.full_health - body.health);
                body.health += amount;
                amount
            }),
        };
        if amount > Health::ZERO && self.is_witnessed(who) {
            events.push(Event::Healed { who, tile, amount });
        }
    }

    /// Whether nothing built or natural is in the way on a tile.
    pub(super) fn is_clear(&self, tile: Tile) -> bool {
        self.cave.is_awake_floor(tile) && !self.fixture(tile).is_some_and(Fixture::is_solid)
    }

    pub(super) fn is_vacant(&self, tile: Tile) -> bool {
        self.is_clear(tile) && self.who_at(tile).is_none()
    }

    /// Whether anyone could be put on a tile, and stay there.
    pub(super) fn is_footing(&self, tile: Tile) -> bool {
        self.is_vacant(tile) && self.surface(tile) != Some(Surface::Chasm)
    }

    /// Puts someone on a vacant tile, with all that being there brings.
    pub(super) fn carry(&mut self, who: Who, to: Tile, events: &mut Events) {
        self.put(who, to, events);
        self.enter(who, events);
    }

    /// Only changes someone's place.
    pub(super) fn put(&mut self, who: Who, to: Tile, events: &mut Events) {
        match who {
            Who::Hero(side) => {
                self.party[side].tile = to;
                self.look_around();
            }
            Who::Monster(id) => {
                let Some(before) = self.cave.monster(id).copied() else {
                    return;
                };
                let (monster, from) = (Monster { tile: to, ..before }, before.tile);
                self.cave.update_monster(monster);
                if let Role::Boss(nth) = monster.body.role {
                    self.descent.lairs[usize::from(nth)].boss = to;
                }
                if self.is_shown(&before) || self.is_shown(&monster) {
                    events.push(Event::MonsterMoved { monster, from });
                }
            }
        }
    }

    /// Pushes someone away from a place, or with negative `tiles` pulls it there.
    pub(super) fn shove(&mut self, who: Who, from: Tile, tiles: i32, events: &mut Events) {
        let Some(start) = self
            .place_of(who)
            .filter(|it| *it != from && !self.is_steady(who))
        else {
            return;
        };
        let (mut place, mut obstacle) = (start, None);
        for moved in 0..LONGEST_SLIDE_TILES {
            let surface = self.surface(place).filter(|_| moved > 0);
            let is_aloft = self.is_aloft(who);
            let slides = matches!(surface, Some(Surface::Ice | Surface::Oil)) && !is_aloft;
            let is_caught =
                surface == Some(Surface::Web) || surface == Some(Surface::Chasm) && !is_aloft;
            if is_caught || moved >= tiles.abs() && !slides {
                break;
            }
            let next = place.step(if tiles > 0 {
                way(from, start)
            } else {
                way(place, from)
            });
            if !self.is_vacant(next) {
                obstacle = Some(next).filter(|_| tiles > 0);
                break;
            }
            place = next;
        }

        if place != start {
            self.carry(who, place, events);
        }
        if let Some(obstacle) = obstacle {
            let damage = self.natural(self.rules.second().harm.collision.get(), place);
            for struck in [Some(who), self.who_at(obstacle)].into_iter().flatten() {
                self.suffer(struck, damage, Cause::Collision, events);
                if matches!(struck, Who::Monster(_)) {
                    self.afflict(struck, Status::Dazed, 2, events);
                }
            }
        }
    }
}

/// The direction that is most nearly from one tile to another.
fn way(from: Tile, to: Tile) -> Direction {
    let nearest = Direction::ALL
        .into_iter()
        .min_by_key(|way| from.step(*way).distance_squared(to));
    nearest.unwrap_or(Direction::North)
}
