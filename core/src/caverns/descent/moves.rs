//! Monsters doing what they showed that they would.

use super::acts::{Casting, Source};
use super::{Air, Intent, Role, Status, Surface, Who};
use crate::Work;
use crate::caverns::cave::AWAKE_TILES;
use crate::caverns::event::Events;
use crate::caverns::rules::{Deed, Trait};
use crate::caverns::{Caverns, Monster, MonsterId};
use crate::grid::{BitGrid, Direction, Tile};
use crate::math::Fixed;

/// A calm monster picks one of this many choices, of which the four directions are steps.
const WANDER_CHOICES: u32 = 12;
/// How far out of its way a hunter goes to get round others.
const DETOUR_STEPS: u32 = 6;
/// A hunter further than this on foot has lost the trail.
const TRAIL_STEPS: u32 = 24;
const REGENERATION: Fixed = Fixed::ratio(1, 8);

impl Caverns {
    pub(super) fn follow_intent(&mut self, id: MonsterId, events: &mut Events) {
        let Some(monster) = self.cave.monster_mut(id) else {
            return;
        };
        monster.body.cooldown = monster.body.cooldown.saturating_sub(1);
        let monster = *monster;
        let steps = 1 + usize::from(monster.is_fast(&self.rules));

        match monster.body.intent {
            Intent::Wander if monster.body.role == Role::Native => self.amble(&monster, events),
            Intent::Approach(quarry) => {
                (0..steps).for_each(|_| self.step_toward(id, quarry, events))
            }
            Intent::Strike(quarry) => self.press_home(&monster, quarry, events),
            Intent::Flee(from) => (0..steps).for_each(|_| self.step_away(id, from, events)),
            Intent::Cast { .. } => self.wind_up(monster, events),
            Intent::Collapsed(rounds) => self.rise(monster, rounds, events),
            _ => {}
        }

        let ails = [Status::Burning, Status::Poisoned].map(|it| monster.body.condition.has(it));
        if monster.is(Trait::Regenerates, &self.rules) && ails == [false; 2] {
            self.mend(Who::Monster(id), REGENERATION, events);
        }
    }

    fn rise(&mut self, mut monster: Monster, rounds: u8, events: &mut Events) {
        monster.body.intent = if rounds > 1 {
            Intent::Collapsed(rounds - 1)
        } else {
            Intent::Pause
        };
        self.cave.update_monster(monster);
        if rounds <= 1 {
            self.mend(Who::Monster(monster.id), Fixed::ONE, events);
        }
    }

    /// The act that a monster is winding up, as it would land now. A homing one needs its quarry in sight,
    /// and a charge needs free feet.
    pub(super) fn casting_of(&self, monster: &Monster) -> Option<Casting> {
        let (
            Intent::Cast {
                power, quarry, aim, ..
            },
            Some(rules),
        ) = (monster.body.intent, monster.casting(&self.rules))
        else {
            return None;
        };
        let is_charge = rules.act.line && rules.act.does.contains(&Deed::Leap);
        if is_charge && monster.body.condition.has(Status::Held) {
            return None;
        }
        let is_open = |place: &Tile| {
            let is_veiled =
                self.is_hidden(quarry, *place) && !monster.is(Trait::Nightsighted, &self.rules);
            self.is_in_range(&rules.act, monster.tile, *place)
                && !is_veiled
                && !self.condition(quarry).has(Status::Unseen)
        };
        Some(Casting {
            source: Source::Power(monster.kind, power),
            user: Some(Who::Monster(monster.id)),
            from: monster.tile,
            aim: match rules.act.range.get() {
                0 => monster.tile,
                _ if rules.homing => self.place_of(quarry).filter(is_open)?,
                _ => aim,
            },
        })
    }

    fn wind_up(&mut self, mut monster: Monster, events: &mut Events) {
        let casting = self.casting_of(&monster);
        let rest = monster
            .casting(&self.rules)
            .map_or(0, |power| power.rest.get() as u8);
        if let Intent::Cast {
            rounds: rounds @ 2..,
            ..
        } = &mut monster.body.intent
        {
            *rounds -= 1;
            return self.cave.update_monster(monster);
        }
        (monster.body.intent, monster.body.cooldown) = (Intent::Pause, rest);
        self.cave.update_monster(monster);
        casting
            .into_iter()
            .for_each(|casting| self.unleash(casting, events));
    }

    /// It follows a sidestep and still strikes, and a fast one follows a step back too.
    fn press_home(&mut self, monster: &Monster, quarry: Who, events: &mut Events) {
        let Some(place) = self.place_of(quarry) else {
            return;
        };
        let (id, apart) = (monster.id, monster.tile.steps_to(place));
        if self.condition(quarry).has(Status::Unseen) {
            return;
        }
        if apart > 1 {
            self.step_toward(id, quarry, events);
        }

        let is_beside = (self.cave.monster(id)).is_some_and(|it| it.tile.steps_to(place) == 1);
        if is_beside && self.can_follow(monster, place) {
            self.maul(id, quarry, events);
        } else if monster.is_fast(&self.rules) {
            self.step_toward(id, quarry, events);
        }
    }

    /// Whether a monster that means to strike could do so at a tile.
    pub(super) fn can_follow(&self, monster: &Monster, place: Tile) -> bool {
        let is_quick = monster.is_fast(&self.rules) || monster.tile.square_distance(place) == 1;
        match monster.tile.steps_to(place) {
            1 => true,
            2 => is_quick && monster.can_walk(&self.rules),
            _ => false,
        }
    }

    fn amble(&mut self, monster: &Monster, events: &mut Events) {
        let way = Direction::ALL.get(self.whims.below(WANDER_CHOICES) as usize);
        let is_harmless = |tile: &Tile| {
            self.fixture(*tile).is_none()
                && self.air(*tile).is_none()
                && self.surface(*tile) != Some(Surface::Web)
        };
        let tile = way.map(|way| monster.tile.step(*way)).filter(is_harmless);
        if let Some(tile) = tile.filter(|tile| self.would_enter(monster, *tile)) {
            self.carry(Who::Monster(monster.id), tile, events);
        }
    }

    fn step_toward(&mut self, id: MonsterId, quarry: Who, events: &mut Events) {
        let (Some(monster), Some(goal)) = (self.cave.monster(id).copied(), self.place_of(quarry))
        else {
            return;
        };
        if monster.tile.steps_to(goal) > 1 && monster.can_walk(&self.rules) {
            self.work += Work(60);
            let next = self.way_toward(&monster, goal);
            next.into_iter()
                .for_each(|tile| self.walk(&monster, tile, events));
        }
    }

    fn step_away(&mut self, id: MonsterId, from: Who, events: &mut Events) {
        if let (Some(monster), Some(threat)) = (self.cave.monster(id).copied(), self.place_of(from))
            && let Some(tile) = self.refuge(&monster, threat)
        {
            self.walk(&monster, tile, events);
        }
    }

    fn walk(&mut self, monster: &Monster, to: Tile, events: &mut Events) {
        self.carry(Who::Monster(monster.id), to, events);
        if let Some(element) = monster.rules(&self.rules).ways.trail {
            self.spill(monster.tile, element, events);
        }
    }

    /// The step that takes a monster furthest from a threat, if any takes it further.
    pub(super) fn refuge(&self, monster: &Monster, threat: Tile) -> Option<Tile> {
        let is_further = |tile: &Tile| tile.steps_to(threat) > monster.tile.steps_to(threat);
        let tiles = monster.tile.neighbours().into_iter().filter(is_further);
        (tiles.filter(|tile| self.would_enter(monster, *tile)))
            .max_by_key(|it| it.distance_squared(threat))
    }

    /// No monster walks into fire that would burn it, a chasm or a camp. Gas, webs and traps it ignores.
    fn would_enter(&self, monster: &Monster, tile: Tile) -> bool {
        let (who, is) = (Who::Monster(monster.id), |it| monster.is(it, &self.rules));
        let suits = match self.surface(tile) {
            Some(Surface::Water) => {
                let is_wading = self.surface(monster.tile) == Some(Surface::Water);
                !is(Trait::Fiery) || is(Trait::Flies) || is(Trait::Heavy) || is_wading
            }
            _ if is(Trait::Swims) && self.surface(monster.tile) == Some(Surface::Water) => false,
            Some(Surface::Chasm) => self.is_aloft(who),
            _ => true,
        };
        let is_scorching = self.air(tile) == Some(Air::Fire)
            && self.air(monster.tile) != Some(Air::Fire)
            && !self.withstands(who, Status::Burning);
        suits
            && !is_scorching
            && monster.can_walk(&self.rules)
            && self.is_vacant(tile)
            && !self.cave.has_camp(tile)
    }

    /// The next step of a short way round other monsters and fire, or else of the shortest way.
    fn way_toward(&self, monster: &Monster, goal: Tile) -> Option<Tile> {
        let (corner, flies) = (
            goal - Tile::new(AWAKE_TILES, AWAKE_TILES),
            monster.is(Trait::Flies, &self.rules),
        );
        let open = self.cave.square(goal, AWAKE_TILES, |region, row| {
            let chasms = region.surface_word(Surface::Chasm, row);
            !region.opaque_word(row) & if flies { u64::MAX } else { !chasms }
        });
        let mut free = open.clone();
        let fires = self
            .descent
            .clouds
            .iter()
            .filter(|(_, cloud)| cloud.air == Air::Fire);
        let fires = fires
            .map(|(tile, _)| *tile)
            .filter(|_| !monster.is(Trait::Fiery, &self.rules));
        let solids = self
            .cave
            .awake_fixtures()
            .filter(|(_, it)| it.is_solid())
            .map(|(tile, _)| tile);
        for tile in self
            .cave
            .monsters()
            .map(|other| other.tile)
            .chain(fires)
            .chain(solids)
        {
            free.set(tile - corner, false);
        }

        let steps = monster
            .tile
            .neighbours()
            .map(|tile| Some(tile).filter(|it| self.would_enter(monster, *it)));
        let search = |open: &BitGrid, most_steps: u32| {
            let mut reached = BitGrid::new(open.width(), open.height());
            reached.set(goal - corner, true);
            for _ in 0..most_steps {
                reached = reached.spread_within(open);
                let nearer = steps
                    .into_iter()
                    .flatten()
                    .filter(|it| reached.get(*it - corner));
                let next = nearer.min_by_key(|tile| tile.distance_squared(goal));
                if next.is_some() || reached.get(monster.tile - corner) {
                    return next;
                }
            }
            None
        };
        search(&free, monster.tile.steps_to(goal) + DETOUR_STEPS)
            .or_else(|| search(&open, TRAIL_STEPS))
    }
}
