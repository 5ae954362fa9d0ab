//! An attacker on the field: how it comes, walks and goes.

use alloc::sync::Arc;

use serde::Serialize;

use super::condition::Condition;
use super::powers::{Actor, Cause};
use super::throng::Throng;
use super::walk::Walk;
use super::{Battle, cost};
use crate::Tick;
use crate::defense::event::{Event, Events};
use crate::defense::field::Field;
use crate::defense::quantities::{AttackerId, DeviceId, Hp, Percent};
use crate::defense::rules::{AttackerKind, CombatRules, DamageType, DamageTypes, Stat, Status};
use crate::defense::space::{Point, tile_at};
use crate::grid::Direction;
use crate::math::Fixed;
use crate::rules::Key;

const TICKS_A_SECOND: i32 = Tick::PER_SECOND.cast_signed();

/// One attacker.
#[derive(Clone, Debug, Serialize)]
pub struct Attacker {
    id: AttackerId,
    key: Key,
    #[serde(skip)]
    kind: Arc<AttackerKind>,
    pub(super) health: Hp,
    pub(super) walk: Walk,
    #[serde(skip)]
    ground: Point,
    #[serde(skip)]
    was: Point,
    /// How far it has been pushed back in all.
    pushed: Fixed,
    /// How long it has been stunned in all.
    stunned_ticks: u32,
    is_wounded: bool,
    /// Whoever last damaged it. That is who its burning, and its death, are put down to.
    pub(super) foe: Option<DeviceId>,
    #[serde(skip)]
    is_gone: bool,
    pub(super) condition: Condition,
    /// Which of its later phases a boss is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) phase: Option<u8>,
}

impl Attacker {
    /// Which one it is.
    #[inline]
    pub fn id(&self) -> AttackerId {
        self.id
    }

    /// The key of its kind.
    pub fn key(&self) -> Key {
        self.key
    }

    /// Its kind.
    #[inline]
    pub fn kind(&self) -> &AttackerKind {
        &self.kind
    }

    /// The health that it has left.
    pub fn health(&self) -> Hp {
        self.health
    }

    /// The health that it began with.
    #[inline]
    pub fn full_health(&self) -> Hp {
        Hp(i64::from(self.kind.health.get()) * 100)
    }

    /// Which of its [later phases](crate::defense::Rules::phases) a boss is in.
    pub fn phase(&self) -> Option<u8> {
        self.phase
    }

    /// Its powers, boosts and statuses.
    pub fn condition(&self) -> &Condition {
        &self.condition
    }

    /// Where its feet are.
    #[inline]
    pub fn ground(&self) -> Point {
        self.ground
    }

    /// Where its feet were a tick ago.
    pub fn was(&self) -> Point {
        self.was
    }

    /// The way that it is walking.
    pub fn heading(&self) -> Direction {
        self.walk.heading
    }

    /// How far it has left to walk.
    #[inline]
    pub fn tiles_left(&self) -> Fixed {
        Fixed::from(self.walk.steps) - self.walk.progress
    }

    /// Whether a tower may choose it.
    #[inline]
    pub(crate) fn is_targetable(&self) -> bool {
        self.is_present() && !self.condition.has(Status::Stealth)
    }

    /// Whether it is neither destroyed nor at the Hub.
    #[inline]
    pub(super) fn is_present(&self) -> bool {
        self.health > Hp::ZERO && !self.walk.has_arrived()
    }

    /// Where towers aim.
    #[inline]
    pub(super) fn target(&self, combat: &CombatRules) -> Point {
        self.ground
            .raised(combat.size(self.kind.size).target_height.get())
    }

    /// What comes off each physical hit, as things stand.
    #[inline]
    pub fn armour(&self) -> Hp {
        Hp::of(self.kind.armour.get()).times(self.condition.share(Stat::Armour))
    }

    /// There is a limit, so that no attacker can be held for ever.
    #[inline]
    pub(super) fn can_be_stunned(&self, combat: &CombatRules) -> bool {
        self.stunned_ticks < combat.most_stunned.ticks()
    }

    #[inline]
    fn speed(&self, field: &Field, combat: &CombatRules) -> Fixed {
        if self.condition.has(Status::Stunned) && self.can_be_stunned(combat) {
            return Fixed::ZERO;
        }
        let surface = field.surface(tile_at(self.ground.position));
        let mut share =
            self.condition.share(Stat::Speed).0 + surface.map_or(0, |surface| surface.speed.get());
        if self.condition.has(Status::Freezing) {
            share = share * (100 - combat.freezing_slows.get()) / 100;
        }
        Percent(share.max(combat.least_speed.get())).of(self.kind.speed.get())
    }
}

impl Battle {
    /// An attacker's speed as it is now, in tiles a second.
    pub fn speed_of(&self, attacker: &Attacker) -> Fixed {
        attacker.speed(&self.field, &self.rules.combat)
    }

    /// Where an attacker will stand after some ticks, if nothing changes its speed or its turn.
    pub fn predict(&self, attacker: &Attacker, ticks: u16) -> Point {
        let tiles = self.speed_of(attacker) * i32::from(ticks) / TICKS_A_SECOND;
        let mut walk = attacker.walk;
        walk.advance(&self.field, tiles, |tile, exits| {
            self.turnstiles.peek(tile, exits)
        });
        self.field.world().ground(walk.position())
    }

    /// The health of the attackers in one of the [waves ahead](Self::waves_ahead), as a share of that in the rules.
    pub fn toughness(&self, ahead: usize) -> Percent {
        let each = self
            .rules
            .campaign
            .as_ref()
            .map_or(0, |it| it.health_per_wave.get());
        let wave = Percent::changed_by(each * (self.tally.waves as i32 + ahead as i32));
        Percent(self.toughness.0.saturating_mul(wave.0) / 100)
    }

    /// A kind of attacker as it is in one of the waves ahead.
    pub fn kind_in(&self, ahead: usize, key: Key) -> Arc<AttackerKind> {
        AttackerKind::toughened(&self.rules.attackers[&key], self.toughness(ahead))
    }

    pub(super) fn spawn(&mut self, key: Key, walk: Walk, events: &mut Events) {
        let kind = self.kinds.get(&key).cloned().unwrap_or_else(|| {
            let kind = self.kind_in(0, key);
            Arc::make_mut(&mut self.kinds).insert(key, kind.clone());
            kind
        });
        self.spawn_as(key, kind, walk, events);
    }

    pub(super) fn spawn_as(
        &mut self,
        key: Key,
        kind: Arc<AttackerKind>,
        walk: Walk,
        events: &mut Events,
    ) {
        let id = AttackerId(self.new_id());
        let mut condition = Condition::new(&kind.powers);
        if let Some((stat, percent)) = self.adaptation() {
            condition.boost_for_good(stat, percent);
        }
        let ground = self.field.world().ground(walk.position());
        self.throng.add(ground.position);
        self.attackers.push(Attacker {
            id,
            key,
            health: Hp::of(kind.health.get().into()),
            walk,
            ground,
            was: ground,
            pushed: Fixed::ZERO,
            stunned_ticks: 0,
            is_wounded: false,
            foe: None,
            is_gone: false,
            phase: None,
            condition,
            kind,
        });
        self.react(
            Actor::Attacker(self.attackers.len() - 1),
            Cause::Begins,
            events,
        );
    }

    /// Gives each attacker its tick.
    pub(super) fn march(&mut self, events: &mut Events) {
        self.throng = Throng::default();
        for index in 0..self.attackers.len() {
            let attacker = &mut self.attackers[index];
            attacker.was = attacker.ground;
            if attacker.is_present() {
                let stride = attacker.speed(&self.field, &self.rules.combat) / TICKS_A_SECOND;
                self.advance(index, stride);
                self.pass_time(index, events);
            }
        }
    }

    /// Moves an attacker toward the Hub, or away from it as far as it can still be pushed.
    pub(super) fn shove(&mut self, index: usize, tiles: Fixed) {
        if tiles >= Fixed::ZERO {
            return self.advance(index, tiles);
        }
        let attacker = &mut self.attackers[index];
        let left = self.rules.combat.most_pushed.get() - attacker.pushed;
        let tiles = attacker
            .condition
            .share(Stat::Ailments)
            .of(-tiles)
            .min(left);
        attacker.pushed += tiles;
        attacker.walk.retreat(&self.field, tiles);
        self.settle(index);
    }

    #[inline]
    fn advance(&mut self, index: usize, tiles: Fixed) {
        let attacker = &mut self.attackers[index];
        attacker.walk.advance(&self.field, tiles, |tile, exits| {
            self.turnstiles.pass(tile, exits)
        });
        self.settle(index);
    }

    /// Puts an attacker's feet where its walk has got to.
    #[inline]
    fn settle(&mut self, index: usize) {
        let attacker = &mut self.attackers[index];
        attacker.ground = self.field.world().ground(attacker.walk.position());
        self.throng.add(attacker.ground.position);
    }

    #[inline]
    fn pass_time(&mut self, index: usize, events: &mut Events) {
        let attacker = &mut self.attackers[index];
        attacker.condition.spend(Status::Freezing);
        attacker.condition.spend(Status::Stealth);
        attacker.stunned_ticks += u32::from(attacker.condition.spend(Status::Stunned));
        let age = attacker.condition.grow_older();

        if attacker.condition.spend(Status::Burning) {
            let damage = Hp::of(self.rules.combat.burning_damage.get() / TICKS_A_SECOND);
            let foe = attacker.foe;
            self.wound(index, damage, DamageTypes::only(DamageType::Energy), foe);
        }

        let attacker = &mut self.attackers[index];
        if attacker.condition.spend(Status::Poisoned) {
            let share = self.rules.combat.poison_takes.get() / (100 * TICKS_A_SECOND);
            let (damage, foe) = (Hp(share.scale(attacker.full_health().0)), attacker.foe);
            self.wound(index, damage, DamageTypes::only(DamageType::Energy), foe);
        }

        let attacker = &mut self.attackers[index];
        if attacker.is_present() {
            let is_wounded = attacker.health + attacker.health < attacker.full_health();
            if is_wounded && !core::mem::replace(&mut attacker.is_wounded, true) {
                self.react(Actor::Attacker(index), Cause::Wounded, events);
            }
            self.react(Actor::Attacker(index), Cause::Age(age), events);
            if self.attackers[index].kind.boss.is_some() {
                self.pass_phase(index, events);
            }
        }
    }

    /// Takes off the field those that are destroyed or have reached the Hub.
    pub(super) fn clear_the_fallen(&mut self, events: &mut Events) {
        let mut any = false;
        for index in 0..self.attackers.len() {
            let attacker = &mut self.attackers[index];
            if attacker.is_present() {
                continue;
            }
            (attacker.is_gone, any) = (true, true);

            if attacker.health > Hp::ZERO {
                let (kind, hull) = (attacker.key, self.toll_of_breach(index));
                self.economy.hull = (self.economy.hull - hull).max(0);
                events.push(Event::Breached { kind, hull });
            } else {
                self.mourn(index, events);
            }
        }
        if any {
            self.attackers.retain(|attacker| !attacker.is_gone);
        }
    }

    /// Lets everything react to a death.
    fn mourn(&mut self, index: usize, events: &mut Events) {
        let Attacker {
            id,
            key,
            ground,
            foe,
            ..
        } = self.attackers[index];
        self.tally.kills = self.tally.kills.saturating_add(1);
        events.push(Event::Slain {
            attacker: id,
            kind: key,
            at: ground,
        });

        if let Some(killer) = foe.and_then(|foe| self.device_index(foe)) {
            self.devices[killer].record.kills += 1;
            self.react(Actor::Device(killer), Cause::Kills, events);
        }
        self.react(Actor::Attacker(index), Cause::Ends, events);
        self.leave_litter(index, events);
        self.spread_wildfire(index);

        self.work += cost::LOOK * self.crowd();
        let death = Cause::Death(ground.position);
        for witness in 0..self.devices.len() {
            self.react(Actor::Device(witness), death, events);
        }
        for witness in 0..self.attackers.len() {
            if self.attackers[witness].is_present() {
                self.react(Actor::Attacker(witness), death, events);
            }
        }
    }
}
