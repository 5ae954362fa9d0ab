//! Powers that act on an occasion: finding whom they reach, and doing what they say.
//!
//! Damage by a power is no hit, and deaths are dealt with once a tick, so reactions never chain
//! within each other.

use alloc::vec::Vec;

use super::condition::Condition;
use super::{Battle, MOST_ATTACKERS, cost};
use crate::defense::event::{Event, Events};
use crate::defense::quantities::{DeviceId, Hp};
use crate::defense::rules::{Effect, Kind, Power, Resource, Stat, Status, Trigger, Whom};
use crate::defense::space::Point;
use crate::math::{Fixed, Vector};
use crate::rules::Key;

/// How often powers may act in one tick. Only absurd rules come near it.
pub(super) const BUDGET: u32 = 4096;
/// What an attacker spawns comes out in a line, this far apart.
const BROOD_SPACING: Fixed = Fixed::ratio(1, 5);

/// Whoever has or receives a power, by its place in its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Actor {
    Device(usize),
    Attacker(usize),
}

/// An occasion.
#[derive(Clone, Copy)]
pub(super) enum Cause {
    Age(u32),
    Begins,
    Ends,
    WaveBegins,
    WaveEnds,
    Hits(usize),
    Kills,
    Struck,
    Wounded,
    Death(Vector),
}

impl Trigger {
    /// Stands for its kind in a set.
    pub(super) const fn bit(self) -> u16 {
        match self {
            Self::Always => 1,
            Self::Every(_) => Cause::Age(0).bit(),
            Self::Begins => Cause::Begins.bit(),
            Self::Ends => Cause::Ends.bit(),
            Self::WaveBegins => Cause::WaveBegins.bit(),
            Self::WaveEnds => Cause::WaveEnds.bit(),
            Self::Hits => Cause::Hits(0).bit(),
            Self::Kills => Cause::Kills.bit(),
            Self::Struck => Cause::Struck.bit(),
            Self::Wounded => Cause::Wounded.bit(),
            Self::DeathWithin(_) => Cause::DEATH_BIT,
        }
    }
}

impl Cause {
    const DEATH_BIT: u16 = 1 << 10;

    #[inline]
    const fn bit(self) -> u16 {
        match self {
            Self::Age(_) => 1 << 1,
            Self::Begins => 1 << 2,
            Self::Ends => 1 << 3,
            Self::WaveBegins => 1 << 4,
            Self::WaveEnds => 1 << 5,
            Self::Hits(_) => 1 << 6,
            Self::Kills => 1 << 7,
            Self::Struck => 1 << 8,
            Self::Wounded => 1 << 9,
            Self::Death(_) => Self::DEATH_BIT,
        }
    }

    pub(crate) fn is_trigger_of(self, power: &Power) -> bool {
        self.bit() == power.when.bit()
    }

    fn sets_off(self, power: &Power, owner: Point) -> bool {
        match (self, power.when) {
            (Self::Age(age), Trigger::Every(period)) => age.is_multiple_of(period.ticks()),
            (Self::Death(at), Trigger::DeathWithin(radius)) => owner.is_within(radius.get(), at),
            _ => self.is_trigger_of(power),
        }
    }
}

impl Battle {
    /// Lets each power of `actor` that answers to an occasion act.
    #[inline]
    pub(super) fn react(&mut self, actor: Actor, cause: Cause, events: &mut Events) {
        if self.condition(actor).answers(cause.bit()) {
            self.use_powers(actor, cause, events);
        }
    }

    #[inline]
    pub(super) fn condition(&self, actor: Actor) -> &Condition {
        match actor {
            Actor::Device(index) => &self.devices[index].condition,
            Actor::Attacker(index) => &self.attackers[index].condition,
        }
    }

    pub(super) fn condition_mut(&mut self, actor: Actor) -> &mut Condition {
        match actor {
            Actor::Device(index) => &mut self.devices[index].condition,
            Actor::Attacker(index) => &mut self.attackers[index].condition,
        }
    }

    pub(super) fn ground(&self, actor: Actor) -> Point {
        match actor {
            Actor::Device(index) => self.devices[index].ground(),
            Actor::Attacker(index) => self.attackers[index].ground(),
        }
    }

    /// Those other than its owner whom a power's radius takes in around a position, the oldest first.
    pub(super) fn within_reach(
        &self,
        owner: Actor,
        power: &Power,
        around: Vector,
    ) -> impl Iterator<Item = Actor> {
        let (whom, radius) = (power.to, power.within.unwrap_or_default().get());
        let (attackers, devices) = match whom {
            Whom::Itself | Whom::Victim => (&[][..], &[][..]),
            Whom::Attackers => (&self.attackers[..], &[][..]),
            Whom::Buildings | Whom::Towers | Whom::Economic => (&[][..], &self.devices[..]),
        };

        let attackers = attackers.iter().enumerate();
        let attackers = attackers
            .filter(move |(_, one)| one.ground().is_within(radius, around) && one.is_present());
        let devices = devices.iter().enumerate();
        let devices = devices.filter(move |(_, one)| {
            one.ground().is_within(radius, around) && takes_in(whom, one.blueprint().kind)
        });
        let attackers = attackers.map(|(index, _)| Actor::Attacker(index));
        attackers
            .chain(devices.map(|(index, _)| Actor::Device(index)))
            .filter(move |actor| *actor != owner)
    }

    fn use_powers(&mut self, actor: Actor, cause: Cause, events: &mut Events) {
        let count = self.condition(actor).powers().len();
        if !self.afford(cost::LOOK * (2 * count)) {
            return;
        }
        for nth in 0..count {
            let is_due = cause.sets_off(&self.condition(actor).powers()[nth], self.ground(actor));
            if is_due && self.power_budget > 0 && self.condition_mut(actor).try_use(nth) {
                self.power_budget -= 1;
                let powers = self.condition(actor).shared_powers();
                self.use_power(actor, &powers[nth], cause, events);
            }
        }
    }

    fn use_power(&mut self, owner: Actor, power: &Power, cause: Cause, events: &mut Events) {
        let victim = match cause {
            Cause::Hits(victim) => Some(Actor::Attacker(victim)),
            _ => None,
        };
        match power.to {
            Whom::Itself => self.affect(owner, owner, &power.effect, events),
            Whom::Victim => victim
                .into_iter()
                .for_each(|victim| self.affect(owner, victim, &power.effect, events)),
            _ => self.affect_area(owner, power, self.ground(victim.unwrap_or(owner)), events),
        }
    }

    fn affect_area(&mut self, owner: Actor, power: &Power, at: Point, events: &mut Events) {
        let most = power.most.map_or(usize::MAX, |most| most.count() as usize);
        let reached = self.within_reach(owner, power, at.position);
        let reached: Vec<_> = reached
            .filter(|actor| self.would_change(*actor, &power.effect))
            .take(most)
            .collect();
        self.work += cost::LOOK * self.crowd();

        let radius = power.within.unwrap_or_default().get();
        let is_routine = matches!(power.when, Trigger::Every(_)) && reached.is_empty();
        events.extend((!is_routine).then_some(match power.effect {
            Effect::Damage { types, .. } => Event::Blast { at, radius, types },
            Effect::Status { status, .. } => Event::Spread {
                at,
                radius,
                status: Some(status),
            },
            _ => Event::Spread {
                at,
                radius,
                status: None,
            },
        }));
        for actor in reached {
            self.affect(owner, actor, &power.effect, events);
        }
    }

    fn would_change(&self, actor: Actor, effect: &Effect) -> bool {
        match (effect, actor) {
            (Effect::Heal(_), Actor::Attacker(index)) => {
                self.attackers[index].health < self.attackers[index].full_health()
            }
            (Effect::Status { status, amount }, _) => self
                .condition(actor)
                .would_gain(*status, amount.get())
                .is_some(),
            (Effect::Cleanse(status), _) => self.condition(actor).has(*status),
            _ => true,
        }
    }

    fn affect(&mut self, owner: Actor, actor: Actor, effect: &Effect, events: &mut Events) {
        let at = self.ground(actor);
        self.work += cost::EFFECT;
        match (effect, actor) {
            (Effect::Gain { resource, amount }, _) => {
                self.produce(owner, *resource, amount.get(), events)
            }
            (Effect::Spawn { attacker, count }, Actor::Attacker(parent)) => {
                self.breed(parent, *attacker, count.get(), events);
            }
            (Effect::NextWave(percent), _) => self.swell_next_wave(percent.get(), events),
            (Effect::Revise(change), Actor::Device(index)) => {
                self.revise(self.devices[index].key(), change, events)
            }
            (_, Actor::Attacker(index)) if !self.attackers[index].is_present() => {}
            (Effect::Damage { amount, types }, Actor::Attacker(index)) => {
                let damage = Hp::of(amount.get()).times(self.condition(owner).share(Stat::Damage));
                self.damage(index, damage, *types, self.device_id(owner), events);
            }
            (Effect::Heal(amount), Actor::Attacker(index)) => {
                self.heal(index, Hp::of(amount.get()), events)
            }
            (Effect::Move(tiles), Actor::Attacker(index)) => self.shove(index, tiles.get()),
            (
                Effect::Status {
                    status: Status::Stunned,
                    ..
                },
                Actor::Attacker(index),
            ) if !self.attackers[index].can_be_stunned(&self.rules.combat) => {}
            (&Effect::Status { status, amount }, _) => {
                let condition = self.condition_mut(actor);
                if let Some(parts) = condition.would_gain(status, amount.get()) {
                    events.extend(
                        (!condition.has(status)).then_some(Event::Afflicted { at, status }),
                    );
                    condition.set(status, parts);
                }
            }
            (Effect::Cleanse(status), _) => self.condition_mut(actor).set(*status, 0),
            (Effect::Boost { stat, percent }, _) => self
                .condition_mut(actor)
                .boost_for_good(*stat, percent.get()),
            // Valid rules give a building none of an attacker's effects, and these no occasion.
            (Effect::Grant(_) | Effect::Store(_) | Effect::Revise(_), _)
            | (_, Actor::Device(_)) => {}
        }
    }

    fn device_id(&self, actor: Actor) -> Option<DeviceId> {
        match actor {
            Actor::Device(index) => Some(self.devices[index].id()),
            Actor::Attacker(_) => None,
        }
    }

    fn produce(&mut self, owner: Actor, resource: Resource, amount: i32, events: &mut Events) {
        let made = self.condition(owner).yield_of(amount);
        let amount = self.economy.gain(resource, made);
        if resource == Resource::Energy {
            self.catch_overflow(made - amount, events);
        }
        if let Actor::Device(index) = owner {
            self.devices[index].record.produced.add(resource, amount);
        }
        let at = self.ground(owner);
        events.extend((amount != 0).then_some(Event::Gained {
            at,
            resource,
            amount,
        }));
    }

    pub(super) fn breed(&mut self, parent: usize, kind: Key, count: i32, events: &mut Events) {
        for nth in 0..count {
            if self.attackers.len() < MOST_ATTACKERS {
                let mut walk = self.attackers[parent].walk;
                walk.retreat(&self.field, BROOD_SPACING * nth);
                self.spawn(kind, walk, events);
            }
        }
    }
}

fn takes_in(whom: Whom, kind: Kind) -> bool {
    match whom {
        Whom::Towers => kind == Kind::Tower,
        Whom::Economic => kind == Kind::Economic,
        _ => kind != Kind::Ability,
    }
}
