//! Blows hand to hand, by a hero or by a monster.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::acts::{Casting, Source};
use super::harm::{HALF, more};
use super::outlook::Stuns;
use super::{Cause, Intent, Stance, Status, Who};
use crate::Side;
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::{Knack, Trait};
use crate::caverns::{Caverns, Health, Hero, Monster, MonsterId, Rules};
use crate::grid::{Direction, Tile};
use crate::math::Fixed;

/// A weapon that knocks back does so with one blow in this many.
const BLOWS_PER_KNOCK: u32 = 3;
const THROUGH_SHELL: Fixed = Fixed::ratio(1, 5);
/// What a spiked monster gives back of a blow.
const SPIKES: Fixed = Fixed::ratio(1, 4);
/// What each other monster beside its quarry adds to the blow of one that mobs.
const MOB_PERCENT: i32 = 50;
/// A monster hurts no more for having more others around than this.
const LARGEST_MOB: usize = 3;

impl Hero {
    /// The damage of its next blow at a monster, before armour.
    pub(super) fn blow_at(&self, monster: &Monster, rules: &Rules) -> Health {
        let knack_if = |holds: bool, knack| if holds { self.knack(knack, rules) } else { 0 };
        let is_ambush = monster.is_off_guard() || self.kit.condition.has(Status::Unseen);
        let percent = knack_if(is_ambush, Knack::Ambush)
            + i32::from(is_ambush) * rules.second().harm.ambush.get()
            + knack_if(self.kit.stance == Stance::Braced, Knack::Brace)
            + knack_if(self.kit.stance == Stance::Moving, Knack::Momentum)
            + knack_if(
                self.health < self.full_health(rules).times(HALF),
                Knack::Fury,
            )
            + 100 * i32::from(self.kit.condition.has(Status::Mighty));

        let plain = self.stats_against(monster, self.weapon(), rules).damage;
        let shell = if monster.is_in_shell(rules) {
            THROUGH_SHELL
        } else {
            Fixed::ONE
        };
        plain.times(more(percent)).times(shell)
    }
}

impl Caverns {
    /// The monsters that a hero's step in some direction would strike instead.
    pub(super) fn in_reach(&self, side: Side, way: Direction) -> Vec<Monster> {
        let hero = &self.party[side];
        let (near, far) = (hero.tile.step(way), hero.tile.step(way).step(way));
        let reaches = hero.has(Knack::Reach, &self.rules)
            && self.is_clear(near)
            && !matches!(self.who_at(near), Some(Who::Hero(_)));
        let far = self
            .cave
            .monster_at(far)
            .filter(|it| reaches && self.is_shown(it));
        (self.cave.monster_at(near).into_iter().chain(far))
            .copied()
            .collect()
    }

    pub(super) fn attack(&mut self, side: Side, way: Direction, events: &mut Events) {
        let (targets, here) = (self.in_reach(side, way), self.party[side].tile);
        let sweep = self.party[side].knack(Knack::Sweep, &self.rules);
        let is_swept = |it: &&Monster| {
            sweep > 0 && it.tile.square_distance(here) == 1 && !targets.contains(it)
        };
        let swept = Vec::from_iter(self.cave.monsters().filter(is_swept).copied());
        self.party[side].kit.blows += 1;
        events.push(Event::Swung {
            who: Who::Hero(side),
            at: targets[0].tile,
        });

        for monster in &targets {
            self.land_blow(side, monster, Fixed::ONE, events);
        }
        for monster in &swept {
            self.land_blow(side, monster, Fixed::ratio(sweep, 100), events);
        }
        self.party[side].kit.condition.set(Status::Unseen, 0);
        if targets.iter().any(|it| self.cave.monster(it.id).is_none()) {
            let rounds = self.party[side]
                .knack(Knack::Vanish, &self.rules)
                .clamp(0, 50);
            self.afflict(Who::Hero(side), Status::Unseen, rounds as u8, events);
        }
    }

    fn land_blow(&mut self, side: Side, monster: &Monster, share: Fixed, events: &mut Events) {
        let (hero, rules) = (self.party[side].clone(), Arc::clone(&self.rules));
        let (who, knack) = (Who::Monster(monster.id), |knack| {
            hero.knack(knack, &rules).max(0)
        });
        let (damage, weapon) = (
            hero.blow_at(monster, &rules).times(share),
            hero.weapon().kind,
        );

        self.afflict(
            who,
            Status::Burning,
            knack(Knack::Ignite).min(50) as u8,
            events,
        );
        self.afflict(
            who,
            Status::Poisoned,
            knack(Knack::Venom).min(50) as u8,
            events,
        );
        let stun_chance = rules.combat.stun_chance.get() + Fixed::ratio(knack(Knack::Stun), 100);
        let dealt = self.rain_blows(who, damage, Cause::Weapon(weapon), stun_chance, events);

        if knack(Knack::Spark) > 0 {
            let spark = damage.times(Fixed::ratio(knack(Knack::Spark), 100));
            self.shock(
                &[monster.tile],
                spark,
                Some(Who::Hero(side)),
                Cause::Weapon(weapon),
                events,
            );
        }
        if knack(Knack::Knock) > 0 && hero.kit.blows.is_multiple_of(BLOWS_PER_KNOCK) {
            self.shove(who, hero.tile, knack(Knack::Knock), events);
        }
        if monster.is(Trait::Spiked, &rules) && monster.tile.square_distance(hero.tile) == 1 {
            let spikes = dealt.min(monster.body.health).times(SPIKES);
            self.suffer(
                Who::Hero(side),
                spikes,
                Cause::Monster(monster.kind),
                events,
            );
        }
    }

    /// Strikes once, and again if that stuns. Gives the damage that got through.
    fn rain_blows(
        &mut self,
        who: Who,
        damage: Health,
        cause: Cause,
        stun_chance: Fixed,
        events: &mut Events,
    ) -> Health {
        let dealt = self.batter(who, damage, cause, events);
        let place = self.place_of(who);
        let stuns = |_: &Tile| match self.descent.stuns {
            Stuns::ByChance => self.whims.chance(stun_chance),
            Stuns::Never => false,
            Stuns::OnHeroes => matches!(who, Who::Hero(_)),
        };
        match place.filter(stuns) {
            Some(tile) => {
                events.extend(
                    self.is_witnessed(who)
                        .then_some(Event::Stunned { who, tile }),
                );
                dealt + self.batter(who, damage, cause, events)
            }
            None => dealt,
        }
    }

    /// The damage of a monster's blow at whoever is on a tile, before armour.
    pub(super) fn blow_of(&self, monster: &Monster, at: Tile) -> Health {
        let is_beside = |other: &&Monster| other.id != monster.id && other.tile.steps_to(at) == 1;
        let mob = match monster.is(Trait::Mobs, &self.rules) {
            true => self
                .cave
                .monsters()
                .filter(is_beside)
                .count()
                .min(LARGEST_MOB) as i32,
            false => 0,
        };
        let might = 100 * i32::from(monster.body.condition.has(Status::Mighty));
        (monster.stats(&self.rules).damage).times(more(mob * MOB_PERCENT + might))
    }

    pub(super) fn maul(&mut self, id: MonsterId, quarry: Who, events: &mut Events) {
        let (Some(monster), Some(at)) = (self.cave.monster(id).copied(), self.place_of(quarry))
        else {
            return;
        };
        let (rules, who) = (Arc::clone(&self.rules), Who::Monster(id));
        let knack = |knack| match quarry {
            Who::Hero(side) => self.party[side].knack(knack, &rules).max(0),
            Who::Monster(_) => 0,
        };
        let is_guarded =
            |side| self.party[side].kit.stance == Stance::Braced && knack(Knack::Brace) > 0;
        let guard = if matches!(quarry, Who::Hero(side) if is_guarded(side)) {
            HALF
        } else {
            Fixed::ONE
        };
        let (damage, thorns) = (
            self.blow_of(&monster, at),
            Fixed::ratio(knack(Knack::Thorns), 100),
        );
        events.extend(self.is_in_sight(at).then_some(Event::Swung { who, at }));

        let (cause, stun_chance) = (Cause::Monster(monster.kind), rules.combat.stun_chance.get());
        let dealt = self.rain_blows(quarry, damage.times(guard), cause, stun_chance, events);
        let touch = Casting {
            source: Source::Power(monster.kind, u8::MAX),
            user: Some(who),
            from: monster.tile,
            aim: at,
        };
        for deed in &monster.rules(&rules).ways.touch {
            self.do_deed(*deed, &touch, &[at], events);
        }
        self.feed(id, quarry, dealt, events);
        self.suffer(who, damage.times(thorns), Cause::Thorns, events);
    }

    /// Does what a monster's traits make of a blow that it has landed.
    fn feed(&mut self, id: MonsterId, quarry: Who, dealt: Health, events: &mut Events) {
        let Some(mut monster) = self.cave.monster(id).copied() else {
            return;
        };
        if monster.is(Trait::Drains, &self.rules) {
            monster.body.health = (monster.body.health + dealt).min(monster.body.full_health);
        }
        if monster.is(Trait::Flits, &self.rules) {
            monster.body.intent = Intent::Flee(quarry);
        }
        if let Who::Hero(side) = quarry
            && monster.is(Trait::Steals, &self.rules)
            && monster.body.booty.is_none()
        {
            let kit = &mut self.party[side].kit;
            monster.body.booty = self.whims.pick(&Vec::from_iter(kit.supplies())).copied();
            if let Some(supply) = monster.body.booty {
                kit.remove(supply);
                events.push(Event::Stole { monster, supply });
            }
        }
        self.cave.update_monster(monster);
    }
}
