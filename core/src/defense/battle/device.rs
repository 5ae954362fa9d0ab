//! A building, or an ability while it lasts.

use alloc::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::condition::Condition;
use super::powers::{Actor, Cause};
use super::{Battle, Tier};
use crate::defense::command::Place;
use crate::defense::event::{Event, Events};
use crate::defense::quantities::{AttackerId, DeviceId, Hp, Percent, Stock};
use crate::defense::rules::{Blueprint, CombatRules, Delivery, Kind, Priority, Stat, Status};
use crate::defense::space::Point;
use crate::math::{Angle, Vector};
use crate::rules::Key;

/// However it is hindered, a weapon keeps this much of its rate.
const LEAST_FIRE_RATE: Percent = Percent(25);

/// A blueprint in use.
#[derive(Clone, Debug, Serialize)]
pub struct Device {
    id: DeviceId,
    key: Key,
    #[serde(skip)]
    blueprint: Arc<Blueprint>,
    place: Place,
    #[serde(skip)]
    ground: Point,
    /// What it cost, until a wave begins.
    pub(super) refund: Option<Stock>,
    pub(super) priority: Priority,
    pub(super) aim: Angle,
    pub(super) target: Option<AttackerId>,
    /// How often a beam has hit its present target.
    pub(super) streak: u16,
    /// What is left of reloading, in hundredths of a tick.
    pub(super) reload: i32,
    pub(super) record: Record,
    pub(super) condition: Condition,
    #[serde(skip_serializing_if = "Tier::is_plain")]
    pub(super) tier: Tier,
}

/// What a device has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Record {
    /// The health that it has taken.
    pub damage: Hp,
    /// The attackers that it has destroyed.
    pub kills: u32,
    /// What it has produced.
    pub produced: Stock,
}

impl Device {
    /// Which one it is.
    #[inline]
    pub fn id(&self) -> DeviceId {
        self.id
    }

    /// The key of its blueprint.
    pub fn key(&self) -> Key {
        self.key
    }

    /// Its blueprint.
    #[inline]
    pub fn blueprint(&self) -> &Blueprint {
        &self.blueprint
    }

    /// Where it was put.
    pub fn place(&self) -> Place {
        self.place
    }

    /// Where it stands.
    #[inline]
    pub fn ground(&self) -> Point {
        self.ground
    }

    /// Whether it is the Hub.
    pub fn is_hub(&self) -> bool {
        self.id == DeviceId(0)
    }

    /// What deleting it would pay back.
    pub fn refund(&self) -> Option<Stock> {
        self.refund
    }

    /// Which attacker it prefers, if it chooses among them.
    pub fn priority(&self) -> Option<Priority> {
        let weapon = self.blueprint.weapon.as_ref()?;
        (weapon.delivery != Delivery::Pulse).then_some(self.priority)
    }

    /// Where its weapon points.
    pub fn aim(&self) -> Angle {
        self.aim
    }

    /// The attacker that it last chose, until it finds none. A beam is on for as long as it has one.
    pub fn target(&self) -> Option<AttackerId> {
        self.target
    }

    /// A beam's damage now, as a share of that of its first hit.
    pub fn ramp(&self) -> Percent {
        match self.blueprint.weapon.as_ref().map(|weapon| weapon.delivery) {
            Some(Delivery::Beam { ramp, most }) => {
                Percent((100 + ramp.get() * i32::from(self.streak)).min(most.get()))
            }
            _ => Percent::WHOLE,
        }
    }

    /// What it has done.
    pub fn record(&self) -> Record {
        self.record
    }

    /// Its powers, boosts and statuses.
    pub fn condition(&self) -> &Condition {
        &self.condition
    }

    /// How many ticks an ability has left.
    pub fn ticks_left(&self) -> Option<u32> {
        let lasts = self.blueprint.lasts.map_or(1, |lasts| lasts.ticks());
        (self.blueprint.kind == Kind::Ability).then(|| lasts.saturating_sub(self.condition.age()))
    }

    pub(super) fn shared_blueprint(&self) -> &Arc<Blueprint> {
        &self.blueprint
    }

    /// How far it has been upgraded.
    pub fn tier(&self) -> Tier {
        self.tier
    }

    /// Takes on another blueprint, and the boosts that its new powers always give it.
    pub(super) fn rebuild_as(&mut self, blueprint: Arc<Blueprint>) {
        self.condition.take_on(
            blueprint
                .powers
                .get(self.blueprint.powers.len()..)
                .unwrap_or_default(),
        );
        self.blueprint = blueprint;
    }

    pub(super) fn end_wave(&mut self) {
        (self.target, self.streak, self.reload) = (None, 0, 0);
        self.condition.end_wave();
    }
}

impl Condition {
    /// How fast a weapon reloads, as a share of its plain rate.
    #[inline]
    pub fn fire_rate(&self, combat: &CombatRules) -> Percent {
        let overclocking =
            i32::from(self.has(Status::Overclocked)) * combat.overclocking_hastens.get();
        Percent(self.share(Stat::FireRate).0 + overclocking).max(LEAST_FIRE_RATE)
    }
}

impl Battle {
    pub(super) fn place(
        &mut self,
        key: Key,
        place: Place,
        refund: Option<Stock>,
        events: &mut Events,
    ) {
        let id = self.set_down(key, place, refund);
        events.push(Event::Placed(id));
        self.react(Actor::Device(self.devices.len() - 1), Cause::Begins, events);
    }

    /// Adds a device, with no more ado.
    pub(super) fn set_down(&mut self, key: Key, place: Place, refund: Option<Stock>) -> DeviceId {
        let id = DeviceId(self.new_id());
        let blueprint = &self.blueprints[&key];
        let facing = place.facing().offset();
        self.devices.push(Device {
            id,
            key,
            place,
            ground: self.field.world().ground(place.position()),
            refund,
            priority: blueprint
                .weapon
                .as_ref()
                .map(|weapon| weapon.priority)
                .unwrap_or_default(),
            aim: Angle::of(Vector::new(facing.x, facing.y)),
            target: None,
            streak: 0,
            reload: 0,
            record: Record::default(),
            condition: Condition::new(&blueprint.powers),
            blueprint: blueprint.clone(),
            tier: Tier::Plain,
        });
        let newest = self.devices.len() - 1;
        if let Some((stat, percent)) = self.bent_stat().filter(|(stat, _)| !stat.is_of_attackers())
        {
            self.devices[newest].condition.boost_for_good(stat, percent);
        }
        self.rearrange();
        id
    }

    /// Gives each device its tick, and then lets go of the abilities that have run out.
    pub(super) fn run_devices(&mut self, events: &mut Events) {
        let mut any_ended = false;
        for index in 0..self.devices.len() {
            let device = &mut self.devices[index];
            let age = device.condition.grow_older();
            if device.condition.spend(Status::Paralyzed) {
                device.target = None;
            } else {
                self.react(Actor::Device(index), Cause::Age(age), events);
                self.work_weapon(index, events);
            }

            if self.devices[index].ticks_left() == Some(0) {
                self.react(Actor::Device(index), Cause::Ends, events);
                any_ended = true;
            }
        }

        if any_ended {
            self.devices.retain(|device| device.ticks_left() != Some(0));
            self.rearrange();
        }
    }
}
