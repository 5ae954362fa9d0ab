//! Acts: the one way in which supplies, traps, powers and dying monsters take effect.

use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::{Cause, Fixture, Intent, Status, Who};
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::{Act, Deed};
use crate::caverns::{Caverns, Depth, Health, Mood, Rules};
use crate::grid::{Tile, line_of_sight};
use crate::math::Fixed;
use crate::rules::Key;
use crate::{Side, Work};

/// How far a noise wakes monsters.
const EARSHOT_TILES: u32 = 10;
const SURVEY_TILES: i32 = 24;

/// Whose act it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Source {
    /// A hero's, with a supply.
    Supply(Side, Key),
    /// A trap's.
    Trap(Key),
    /// That of a kind of monster, with its nth power.
    Power(Key, u8),
    /// That of a kind of monster, as it dies.
    Dying(Key),
}

impl Source {
    /// What it does.
    pub fn act(self, rules: &Rules) -> Option<&Act> {
        Some(match self {
            Self::Supply(_, kind) => &rules.second().supplies[&kind].act,
            Self::Trap(kind) => &rules.second().traps[&kind].act,
            Self::Power(kind, nth) => &rules.monsters[&kind].ways.powers.get(usize::from(nth))?.act,
            Self::Dying(kind) => rules.monsters[&kind].ways.dying.as_ref()?,
        })
    }

    pub(super) fn cause(self) -> Cause {
        match self {
            Self::Supply(_, kind) => Cause::Supply(kind),
            Self::Trap(kind) => Cause::Trap(kind),
            Self::Power(kind, _) | Self::Dying(kind) => Cause::Monster(kind),
        }
    }
}

/// An act on its way.
#[derive(Clone, Copy)]
pub(super) struct Casting {
    pub source: Source,
    pub user: Option<Who>,
    pub from: Tile,
    pub aim: Tile,
}

impl Casting {
    pub fn on_the_spot(source: Source, tile: Tile) -> Self {
        Self {
            source,
            user: None,
            from: tile,
            aim: tile,
        }
    }
}

impl Caverns {
    /// Whether nothing solid is between two tiles.
    pub(super) fn has_line(&self, from: Tile, to: Tile) -> bool {
        line_of_sight(from, to, |tile| self.cave.is_opaque(tile))
    }

    pub(super) fn is_in_range(&self, act: &Act, from: Tile, to: Tile) -> bool {
        let range = u64::from(act.range.count());
        from.distance_squared(to) < range * (range + 1) && self.has_line(from, to)
    }

    /// The tiles that an act covers, the nearest to where it lands first.
    pub(super) fn area(&self, casting: &Casting) -> Vec<Tile> {
        let Some(act) = casting.source.act(&self.rules) else {
            return Vec::new();
        };
        if act.line {
            return self.ray(casting.from, casting.aim, act.range.get());
        }
        let splash = match casting.source {
            Source::Supply(side, _) => self.party[side].splash(act, &self.rules),
            _ => 0,
        };
        let centre = if act.range.get() == 0 {
            casting.from
        } else {
            casting.aim
        };
        let is_reached =
            |tile| self.is_clear(tile) || self.fixture(tile) == Some(Fixture::Barricade);
        self.spread(centre, (act.radius.get() + splash) as u32, is_reached)
    }

    fn ray(&self, from: Tile, toward: Tile, length: i32) -> Vec<Tile> {
        let (offset, steps) = (toward - from, from.square_distance(toward) as i32);
        let along = |part: i32, nth| Fixed::ratio(part.abs() * nth, steps).round() * part.signum();
        let tiles = (1..=length).filter(|_| steps > 0);
        let tiles = tiles.map(|nth| from + Tile::new(along(offset.x, nth), along(offset.y, nth)));
        (tiles.take_while(|tile| self.is_clear(*tile) && self.has_line(from, *tile))).collect()
    }

    /// What some points of damage come to at the depth of a tile.
    pub(super) fn natural(&self, points: i32, tile: Tile) -> Health {
        let factor = Depth::of(tile, &self.rules).factor(self.rules.depth.monster_damage.get());
        Health::points(points.into()).times(factor)
    }

    pub(super) fn unleash(&mut self, casting: Casting, events: &mut Events) {
        let (rules, tiles) = (Arc::clone(&self.rules), self.area(&casting));
        let Casting {
            source, from, aim, ..
        } = casting;
        self.work += Work(50) * (tiles.len() + 1);
        if self.is_in_sight(from) || tiles.iter().any(|tile| self.is_in_sight(*tile)) {
            events.push(Event::Unleashed { source, from, aim });
        }
        for deed in source.act(&rules).iter().flat_map(|act| &act.does) {
            self.do_deed(*deed, &casting, &tiles, events);
        }
    }

    /// Unleashes what has been set off. Each uses up a trap or a monster, so it comes to an end.
    pub(super) fn play_out(&mut self, events: &mut Events) {
        while let Some(casting) = self.descent.aftermath.pop_front() {
            self.unleash(casting, events);
        }
    }

    pub(super) fn do_deed(
        &mut self,
        deed: Deed,
        casting: &Casting,
        tiles: &[Tile],
        events: &mut Events,
    ) {
        let (
            Casting {
                user, from, aim, ..
            },
            cause,
        ) = (*casting, casting.source.cause());
        let act = casting.source.act(&self.rules);
        let is_line = act.is_some_and(|act| act.line);
        let is_around = act.is_some_and(|act| act.range.get() == 0 && act.radius.get() > 0);
        let is_spared = |who: &Who| Some(*who) == user && (is_line || is_around);
        let all = Vec::from_iter(tiles.iter().filter_map(|tile| self.who_at(*tile)));
        let struck = all.iter().copied().filter(|who| !is_spared(who));

        match deed {
            Deed::Hurt(points) => {
                let damage = self.natural(points.get(), from);
                struck.for_each(|who| _ = self.batter(who, damage, cause, events));
            }
            Deed::Shock(points) => {
                self.shock(tiles, self.natural(points.get(), from), user, cause, events)
            }
            Deed::Spill(element) => tiles.iter().for_each(|it| self.spill(*it, element, events)),
            Deed::Push(tiles_pushed) => {
                for who in struck.rev() {
                    let is_central =
                        is_line || tiles_pushed.get() < 0 || self.place_of(who) == Some(aim);
                    self.shove(
                        who,
                        if is_central { from } else { aim },
                        tiles_pushed.get(),
                        events,
                    );
                }
            }
            Deed::Afflict(status, rounds) => {
                struck.for_each(|who| self.afflict(who, status, rounds.get() as u8, events));
            }
            Deed::Heal(share) => {
                let is_hero = |who: &Who| matches!(who, Who::Hero(_));
                let allies =
                    struck.filter(|who| user.is_none_or(|it| is_hero(&it) == is_hero(who)));
                allies.for_each(|who| self.mend(who, share.get(), events));
            }
            Deed::Cure => struck.for_each(|who| self.cure(who)),
            Deed::Summon(kind) => self.summon(kind, casting, events),
            Deed::Leap => self.leap(casting, is_line.then_some(tiles), events),
            Deed::Swap => {
                let other = all.iter().find(|who| Some(**who) != user);
                if let (Some(user), Some(other)) = (user, other.filter(|it| !self.is_steady(**it)))
                {
                    self.swap(user, *other, events);
                }
            }
            Deed::Survey => self.cave.survey(from, SURVEY_TILES),
            Deed::Rouse => self.rouse(from),
            Deed::Perish => {
                if let Some(Who::Monster(id)) = user {
                    self.kill(id, events);
                }
            }
        }
    }

    /// Ends what ails someone, and lets a hero rest its wounds away.
    fn cure(&mut self, who: Who) {
        for ill in Status::ALL.into_iter().filter(|status| status.is_ill()) {
            self.change_condition(who, |condition| condition.set(ill, 0));
        }
        if let Who::Hero(side) = who {
            self.party[side].kit.wounds = Health::ZERO;
        }
    }

    fn summon(&mut self, kind: Key, casting: &Casting, events: &mut Events) {
        if let Some(Who::Monster(id)) = casting.user {
            let summoner = self.cave.monster_mut(id).map(|it| &mut it.body);
            let Some(body) = summoner.filter(|body| body.reserves > 0) else {
                return;
            };
            body.reserves -= 1;
        }
        self.spawn(kind, casting.aim, events);
    }

    /// Along a line, its user goes as far as the first creature, through any fire or gas.
    /// Otherwise it lands as near as it can.
    fn leap(&mut self, casting: &Casting, line: Option<&[Tile]>, events: &mut Events) {
        let landing = match line {
            Some(tiles) => tiles
                .iter()
                .copied()
                .take_while(|it| self.is_vacant(*it))
                .last(),
            None => (self.flood(casting.aim, 1).into_iter()).find(|it| self.is_footing(*it)),
        };
        let leaper = casting.user.filter(|who| self.place_of(*who).is_some());
        if let (Some(who), Some(tile)) = (leaper, landing) {
            self.change_condition(who, |condition| condition.set(Status::Held, 0));
            for crossed in line
                .unwrap_or_default()
                .iter()
                .take_while(|it| **it != tile)
            {
                self.breathe(who, *crossed, events);
            }
            self.carry(who, tile, events);
        }
    }

    pub(super) fn swap(&mut self, one: Who, other: Who, events: &mut Events) {
        if let (Some(here), Some(there)) = (self.place_of(one), self.place_of(other)) {
            self.put(other, here, events);
            self.carry(one, there, events);
            self.enter(other, events);
        }
    }

    /// Sets every monster in earshot hunting.
    pub(super) fn rouse(&mut self, noise: Tile) {
        for monster in self.cave.monsters_mut() {
            let is_idle = matches!(monster.body.intent, Intent::Wander | Intent::Sleep);
            if is_idle && monster.tile.square_distance(noise) <= EARSHOT_TILES {
                monster.mood = Mood::Hunting(monster.rules(&self.rules).stamina.count());
                monster.body.intent = Intent::Pause;
            }
        }
    }
}
