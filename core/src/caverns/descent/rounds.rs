//! Whose turn it is, and all that follows a hero's turn.
//!
//! Two heroes each keep their own time: a monster moves when the hero nearest to it does. Only in a fight
//! that they share does a round wait for both.

use alloc::vec::Vec;

use super::{Air, Fate, Intent, Mode, Stance, Status, Who};
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::Trait;
use crate::caverns::{Caverns, Command, Depth, Monster, MonsterId, Mood, RegionId};
use crate::grid::{Tile, spiral};
use crate::math::Fixed;
use crate::{Side, Sides, Work};

/// Only monsters this close to a hero act.
pub(super) const IN_PLAY_TILES: u32 = 11;
/// Two heroes share a fight while they are this close, and one of them is hunted.
const SHARED_TILES: u32 = 9;
/// How far from a hero the cave's hunters appear.
const HUNTER_STEPS: u32 = 10;

impl Caverns {
    /// Takes a side's command. Of two heroes' commands, neither is carried out until both are given.
    pub(in crate::caverns) fn take_order(
        &mut self,
        side: Side,
        command: Command,
        events: &mut Events,
    ) {
        let mut orders = Vec::from_iter(self.descent.order.take());
        orders.push((side, command));
        if orders.len() < self.party.len() {
            self.descent.order = Some((side, command));
            return;
        }

        orders.sort_by_key(|(side, _)| *side);
        for (side, command) in orders {
            // What the first hero has done may have made the second's command impossible.
            if command != Command::Pass
                && !self.is_over()
                && self.check_command(side, command).is_ok()
            {
                self.take_turn(side, command, events);
            }
        }
    }

    pub(super) fn take_turn(&mut self, side: Side, command: Command, events: &mut Events) {
        self.announce(side, events);
        let takes_time = self.obey(side, command, events);
        self.play_out(events);

        if takes_time {
            let kit = &mut self.party[side].kit;
            let is_free = kit.condition.rounds(Status::Hasted) % 2 == 1;
            kit.turns += 1;
            kit.has_acted = !is_free;
            self.tally.turns = self.tally.turns.max(kit.turns);
            self.pass_statuses(Who::Hero(side), events);
        }
        let has_acted = |side: &Side| self.party[*side].kit.has_acted;
        let movers = self
            .party
            .sides()
            .filter(has_acted)
            .fold(Sides::NONE, Sides::with);
        if movers != Sides::NONE
            && (!self.is_fight_shared() || movers.iter().count() == self.party.len())
        {
            self.play_round(movers, events);
        }
        self.play_out(events);
        self.take_stock(events);
    }

    /// Says whose the events that follow are, if there are two heroes.
    pub(in crate::caverns) fn announce(&self, side: Side, events: &mut Events) {
        events.extend((self.party.len() > 1).then_some(Event::Acting(side)));
    }

    /// The nearest hero that is on its feet, or else any.
    pub(super) fn nearest_hero(&self, tile: Tile) -> Side {
        let rank = |side: &Side| {
            (
                !self.party[*side].is_standing(),
                self.party[*side].tile.steps_to(tile),
            )
        };
        self.party.sides().min_by_key(rank).unwrap_or(Side::FIRST)
    }

    /// The hunters that are near enough to a hero to act.
    pub(in crate::caverns) fn hunters(&self, side: Side) -> impl Iterator<Item = &Monster> {
        let here = self.party[side].tile;
        let is_near = move |monster: &&Monster| monster.tile.square_distance(here) <= IN_PLAY_TILES;
        self.cave
            .monsters()
            .filter(|it| it.is_hunting())
            .filter(is_near)
    }

    pub(super) fn is_fight_shared(&self) -> bool {
        let [one, other] = [Side(0), Side(1)].map(|side| &self.party[side]);
        self.party.len() > 1
            && one.is_standing()
            && other.is_standing()
            && one.tile.square_distance(other.tile) <= SHARED_TILES
            && self
                .party
                .sides()
                .any(|side| self.hunters(side).any(|it| self.is_shown(it)))
    }

    /// Whether something on a tile moves with the turns of some heroes.
    pub(super) fn moves_with(&self, tile: Tile, movers: Sides) -> bool {
        let side = self.nearest_hero(tile);
        movers.contains(side) && self.party[side].tile.square_distance(tile) <= IN_PLAY_TILES
    }

    fn in_play(&self, movers: Sides) -> Vec<MonsterId> {
        let monsters = self
            .cave
            .monsters()
            .filter(|it| self.moves_with(it.tile, movers));
        let rank = |it: &Monster| {
            (
                self.party[self.nearest_hero(it.tile)]
                    .tile
                    .steps_to(it.tile),
                it.id,
            )
        };
        let mut ranks = Vec::from_iter(monsters.map(rank));
        ranks.sort_unstable();
        ranks.into_iter().map(|(_, id)| id).collect()
    }

    fn play_round(&mut self, movers: Sides, events: &mut Events) {
        let monsters = self.in_play(movers);
        self.work += Work(2) * (monsters.len() * self.cave.monsters().count());
        for id in &monsters {
            self.follow_intent(*id, events);
            self.pass_statuses(Who::Monster(*id), events);
            self.play_out(events);
        }
        self.stir_air(movers, events);
        self.work_vents(movers);
        self.play_out(events);

        let heroes = movers.iter().map(Who::Hero);
        for who in heroes.chain(monsters.into_iter().map(Who::Monster)) {
            self.expose(who, events);
        }
        movers
            .iter()
            .for_each(|side| self.send_hunter(side, events));
        for id in self.in_play(movers) {
            self.decide(id, events);
        }
        movers.iter().for_each(|side| self.recover(side));
    }

    /// A hero that nothing hunts or ails gets back what is not a wound.
    fn recover(&mut self, side: Side) {
        let is_hunted = self.hunters(side).next().is_some();
        let (hero, rules) = (&mut self.party[side], &*self.rules);
        hero.kit.has_acted = false;
        hero.fit(rules);
        if hero.is_standing() && !is_hunted && !hero.kit.condition.statuses().any(Status::is_ill) {
            let share = match hero.kit.stance {
                Stance::Braced => rules.hero.waiting_heals,
                _ => rules.hero.walking_heals,
            };
            let healed = hero.health + hero.full_health(rules).times(share.get());
            hero.health = healed.min(hero.rested_health(rules));
        }
    }

    /// The turns until the cave starts to send hunters, which is negative once it has. Only in a descent
    /// does it ever.
    pub(super) fn patience_left(&self) -> Option<i64> {
        let descent = self
            .rules
            .descent
            .as_ref()
            .filter(|_| self.mode == Mode::Descent)?;
        let spent = self.tally.turns - self.descent.sealed_turn;
        Some(i64::from(descent.patience_turns.get()) - i64::from(spent))
    }

    /// Sends a monster of the next stratum after a hero that lingers.
    fn send_hunter(&mut self, side: Side, events: &mut Events) {
        let (descent, hero) = (self.rules.second(), &self.party[side]);
        let is_due = |left: &i64| *left <= 0 && left % i64::from(descent.hunter_turns.get()) == 0;
        if self.patience_left().filter(is_due).is_none() || hero.kit.turns < self.tally.turns {
            return;
        }
        let deepest = descent.depths_per_stratum.get() * descent.order.len() as i32;
        let depth = Depth((self.tally.deepest.0 + descent.depths_per_stratum.get()).min(deepest));
        let kinds = self.rules.monsters.iter().filter(|(_, kind)| {
            kind.lives_at(depth) && kind.pace.get() > 1 && !kind.ways.traits.contains(&Trait::Swims)
        });
        let kind = self
            .whims
            .weighted(kinds.map(|(key, kind)| (*key, kind.weight.count())));
        let far = self.flood(hero.tile, HUNTER_STEPS).pop();
        if let (Some(kind), Some(far)) = (kind, far) {
            events.push(Event::Stirred);
            self.spawn(kind, far, events);
        }
    }

    /// Sees to what a turn has come to: a new depth, or nobody left standing.
    fn take_stock(&mut self, events: &mut Events) {
        self.party
            .sides()
            .for_each(|side| self.party[side].fit(&self.rules));
        let depths = self
            .party
            .sides()
            .map(|side| Depth::of(self.party[side].tile, &self.rules));
        let reached = depths
            .max()
            .unwrap_or(Depth::FIRST)
            .min(self.deepest_open());
        while self.tally.deepest < reached {
            self.tally.deepest.0 += 1;
            self.party
                .sides()
                .for_each(|side| self.party[side].kit.choices += 1);
            events.push(Event::Descended(self.tally.deepest));
        }

        let is_wiped = self
            .party
            .sides()
            .all(|side| !self.party[side].is_standing());
        let Some(cause) = self
            .descent
            .last_cause
            .filter(|_| is_wiped && self.descent.fate.is_none())
        else {
            return;
        };
        self.tally.deaths += 1;
        if self.mode == Mode::Descent {
            self.descent.fate = Some(Fate::Slain(cause));
            return events.push(Event::Perished {
                cause,
                bundle: None,
            });
        }

        for side in self.party.sides() {
            let bundle = self.drop_bundle(side);
            self.party[side].heal(Fixed::ONE, &self.rules);
            self.party[side].kit.has_acted = false;
            self.announce(side, events);
            events.push(Event::Perished { cause, bundle });
        }
        for hunter in self.cave.monsters_mut().filter(|it| it.is_hunting()) {
            (hunter.mood, hunter.body.intent) = (Mood::Calm, Intent::Wander);
        }
        let centre = RegionId::of(self.party[Side::FIRST].tile).centre();
        self.wake_near(centre, RegionId::SIZE / 2 - 1, events);
    }

    /// In a descent, no depth counts that lies past a boss that still lives.
    pub(super) fn deepest_open(&self) -> Depth {
        let next = self.descent.lairs.iter().position(|lair| !lair.is_slain);
        match next.filter(|_| self.mode != Mode::Endless) {
            Some(nth) => Depth((nth as i32 + 1) * self.rules.second().depths_per_stratum.get()),
            None => Depth(i32::MAX),
        }
    }

    /// Puts the heroes side by side, on the best ground that there is near a tile.
    pub(in crate::caverns) fn wake_near(
        &mut self,
        mut centre: Tile,
        radius: i32,
        events: &mut Events,
    ) {
        for side in self.party.sides() {
            let is_plain = |tile: &Tile| {
                let vault = self.cave.furnishing(*tile).and_then(|it| it.vault);
                self.is_footing(*tile)
                    && vault.is_none_or(|vault| !vault.contains(*tile))
                    && self.fixture(*tile).is_none()
                    && self.air(*tile) != Some(Air::Fire)
                    && !self.cave.has_chest(*tile)
            };
            let near = || spiral(centre, radius);
            let beside = self
                .flood(centre, 3)
                .into_iter()
                .filter(|_| side != Side::FIRST)
                .find(is_plain);
            let tile = (beside
                .or_else(|| near().filter(is_plain).find(|it| self.is_unwatched(*it))))
            .or_else(|| near().find(is_plain))
            .or_else(|| {
                near()
                    .find(|it| self.cave.is_awake_floor(*it) && self.cave.monster_at(*it).is_none())
            });

            centre = tile.unwrap_or(self.party[side].tile);
            self.party[side].tile = centre;
            self.announce(side, events);
            events.push(Event::Arrived(centre));
        }
        self.look_around();
    }
}
