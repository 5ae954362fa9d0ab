//! One battle: what stands on the field, and the order of things within a tick.

mod attacker;
mod auras;
mod boss;
mod condition;
mod cost;
mod device;
mod economy;
mod endless;
mod harm;
mod idleness;
mod invariants;
mod orders;
mod powers;
mod projectile;
mod reach;
mod relics;
mod shooting;
mod throng;
mod upgrades;
mod walk;

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::Serialize;

pub use attacker::Attacker;
pub use auras::Influence;
pub use condition::Condition;
pub use device::{Device, Record};
pub use economy::Economy;
pub use idleness::Idleness;
pub use projectile::Projectile;
pub use reach::Reach;
pub use upgrades::{Tier, UpgradeOffer};

pub(super) use self::boss::Siege;

use self::powers::{Actor, Cause};
use self::relics::Allowances;
use self::throng::Throng;
use self::walk::{Turnstiles, Walk};
use super::Tally;
use super::command::Place;
use super::event::{Event, Events};
use super::field::Field;
use super::mission::Plan;
use super::quantities::{AttackerId, DeviceId, Percent};
use super::rules::{AttackerKind, Blueprint, Exception, Kind, Rules};
use super::run::Exceptions;
use super::wave::{Arrival, Wave};
use crate::grid::{Direction, Tile};
use crate::rules::Key;
use crate::{Hash, Parts, Work};

/// With this many attackers on the field, no more are spawned by powers.
const MOST_ATTACKERS: usize = 1500;
/// Auras follow whatever has moved this often.
const AURA_TICKS: u32 = 5;

/// The state of a battle. A clone can be played on, to see what would happen.
#[derive(Clone)]
pub struct Battle {
    rules: Arc<Rules>,
    /// The rules' blueprints, as augments and the boss make them.
    blueprints: Arc<BTreeMap<Key, Arc<Blueprint>>>,
    exceptions: Exceptions,
    allowances: Allowances,
    /// The health of the first wave, as a share of that in the rules.
    toughness: Percent,
    /// The kinds of attacker that have come in this wave, as it has them.
    kinds: Arc<BTreeMap<Key, Arc<AttackerKind>>>,
    siege: Option<Siege>,
    field: Arc<Field>,
    waves: Arc<[Wave]>,
    /// Whether it cannot be won. Its only wave is then the one that has been announced, if any.
    is_endless: bool,
    plan_hash: Hash,
    economy: Economy,
    tally: Tally,
    assault: Option<Assault>,
    /// Each list is in order of age, and so of id. Nothing leaves one until its turn in the tick.
    attackers: Vec<Attacker>,
    devices: Vec<Device>,
    projectiles: Vec<Projectile>,
    throng: Throng,
    turnstiles: Turnstiles,
    /// The waves that must end before each blueprint is ready again.
    cooldowns: BTreeMap<Key, u8>,
    next_id: u32,
    /// How many more times powers may act in this tick.
    power_budget: u32,
    /// What has been done since the count was last taken.
    work: Work,
}

/// What a run brings to a battle.
pub(super) struct Outfit {
    pub blueprints: BTreeMap<Key, Arc<Blueprint>>,
    pub exceptions: Exceptions,
    pub siege: Option<Siege>,
    pub toughness: Percent,
}

impl Outfit {
    /// The rules' own blueprints, and nothing else.
    pub fn plain(rules: &Rules) -> Self {
        Self {
            blueprints: rules.blueprints.clone(),
            exceptions: Exceptions::default(),
            siege: None,
            toughness: Percent::WHOLE,
        }
    }
}

/// The wave under way.
#[derive(Clone, Serialize)]
struct Assault {
    clock: u32,
    /// Those still to come, the next one last. They follow from the plan and the clock.
    #[serde(skip)]
    arrivals: Vec<Arrival>,
}

impl Battle {
    /// How many of the waves ahead the player is shown.
    pub const WAVES_SHOWN: usize = 3;

    /// Lands on a plan that has passed its check.
    pub(super) fn new(
        rules: Arc<Rules>,
        plan: &Plan,
        economy: Economy,
        Outfit {
            blueprints,
            exceptions,
            siege,
            toughness,
        }: Outfit,
        events: &mut Events,
    ) -> Self {
        let field = Field::survey(&rules, &plan.world).expect("the plan was checked");

        let mut battle = Self {
            blueprints: Arc::new(blueprints),
            exceptions,
            allowances: Allowances::default(),
            toughness,
            kinds: Arc::default(),
            siege,
            field: Arc::new(field),
            waves: plan.waves.as_slice().into(),
            is_endless: false,
            plan_hash: Hash::of(plan),
            economy,
            tally: Tally::default(),
            assault: None,
            attackers: Vec::new(),
            devices: Vec::new(),
            projectiles: Vec::new(),
            throng: Throng::default(),
            turnstiles: Turnstiles::default(),
            cooldowns: BTreeMap::new(),
            next_id: 0,
            power_budget: powers::BUDGET,
            work: Work(0),
            rules,
        };
        let place = Place::Tile(plan.world.hub, Direction::South);
        battle.place(battle.rules.economy.hub, place, None, events);
        battle
    }

    /// The rules in force.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// A blueprint as it would be used now, with its augments and its present price.
    pub fn blueprint(&self, key: Key) -> Option<&Blueprint> {
        self.blueprints.get(&key).map(|blueprint| &**blueprint)
    }

    /// The ground.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// What tells this battle's world and waves from any other's.
    pub fn plan_hash(&self) -> Hash {
        self.plan_hash
    }

    /// The resources and the hull.
    pub fn economy(&self) -> &Economy {
        &self.economy
    }

    /// The attackers on the field, the oldest first.
    pub fn attackers(&self) -> &[Attacker] {
        &self.attackers
    }

    /// The buildings and the abilities in effect, the oldest first. The first is the Hub.
    pub fn devices(&self) -> &[Device] {
        &self.devices
    }

    /// The shots in the air.
    pub fn projectiles(&self) -> &[Projectile] {
        &self.projectiles
    }

    /// An attacker, while it is on the field.
    pub fn attacker(&self, id: AttackerId) -> Option<&Attacker> {
        self.attacker_index(id).map(|index| &self.attackers[index])
    }

    /// A device, while it is on the field.
    pub fn device(&self, id: DeviceId) -> Option<&Device> {
        self.device_index(id).map(|index| &self.devices[index])
    }

    /// The building on a tile.
    pub fn building_at(&self, tile: Tile) -> Option<&Device> {
        self.devices
            .iter()
            .find(|device| device.place().tile() == Some(tile))
    }

    /// The number of the wave under way, or else of the last one.
    pub fn waves_begun(&self) -> u32 {
        self.tally.waves + u32::from(self.assault.is_some())
    }

    /// The wave under way and those after it, as far as the Hub alone would need.
    pub fn waves_ahead(&self) -> &[Wave] {
        let past = if self.is_endless { 0 } else { self.tally.waves };
        &self.waves[past as usize..]
    }

    /// The ticks since the wave began; `None` between waves.
    pub fn clock(&self) -> Option<u32> {
        self.assault.as_ref().map(|assault| assault.clock)
    }

    /// How many attackers of the wave under way have yet to arrive.
    pub fn still_to_come(&self) -> usize {
        self.assault
            .as_ref()
            .map_or(0, |assault| assault.arrivals.len())
    }

    /// What the battle has come to so far.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// Whether a wave is under way.
    pub fn is_under_attack(&self) -> bool {
        self.assault.is_some()
    }

    /// Whether the hull is gone.
    pub fn is_lost(&self) -> bool {
        self.economy.hull <= 0
    }

    /// Whether a wave has ended with the fuel gathered and any boss met, or was the last.
    pub fn is_won(&self) -> bool {
        let is_fuelled = self.tally.waves > 0 && self.economy.stock.fuel >= self.economy.fuel_goal;
        !(self.is_under_attack() || self.is_endless)
            && ((is_fuelled && !self.awaits_boss()) || self.waves_ahead().is_empty())
    }

    /// Moves on by one clock step, if a wave is under way.
    pub fn tick(&mut self, events: &mut Vec<Event>) {
        let Some(clock) = self.clock().filter(|_| !self.is_lost()) else {
            return;
        };
        self.power_budget = powers::BUDGET;
        self.work = cost::TURN * (self.crowd() + self.projectiles.len());

        self.admit_arrivals(events);
        if clock.is_multiple_of(AURA_TICKS) {
            self.spread_auras();
        }
        self.march(events);
        self.fly_projectiles(events);
        self.run_devices(events);
        self.clear_the_fallen(events);

        if self.is_lost() {
            events.push(Event::Lost);
        } else if self.attackers.is_empty() && self.still_to_come() == 0 {
            self.end_wave(events);
        }
    }

    pub(crate) fn parts(battle: Option<&Self>, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Progress<'a> {
            plan: Hash,
            tally: Tally,
            assault: &'a Option<Assault>,
            turnstiles: &'a Turnstiles,
            cooldowns: &'a BTreeMap<Key, u8>,
            next_id: u32,
            siege: Option<Siege>,
            #[serde(skip_serializing_if = "Allowances::is_unused")]
            allowances: Allowances,
        }

        let progress = battle.map(|battle| Progress {
            plan: battle.plan_hash,
            tally: battle.tally,
            assault: &battle.assault,
            turnstiles: &battle.turnstiles,
            cooldowns: &battle.cooldowns,
            next_id: battle.next_id,
            siege: battle.siege,
            allowances: battle.allowances,
        });
        parts.part("battle", &progress);
        parts.part("economy", &battle.map(Self::economy));
        parts.part("attackers", &battle.map(Self::attackers));
        parts.part("devices", &battle.map(Self::devices));
        parts.part("projectiles", &battle.map(Self::projectiles));
    }

    fn attacker_index(&self, id: AttackerId) -> Option<usize> {
        self.attackers.binary_search_by_key(&id, Attacker::id).ok()
    }

    fn device_index(&self, id: DeviceId) -> Option<usize> {
        self.devices.binary_search_by_key(&id, Device::id).ok()
    }

    fn new_id(&mut self) -> u32 {
        self.next_id = self.next_id.saturating_add(1);
        self.next_id - 1
    }

    fn begin_wave(&mut self, events: &mut Events) {
        self.lay_siege(events);
        let mut arrivals = self.waves_ahead()[0].arrivals(&self.rules.waves);
        arrivals.reverse();
        self.assault = Some(Assault { clock: 0, arrivals });
        events.push(Event::WaveBegan);

        for index in 0..self.devices.len() {
            let is_recycled = self.exceptions.has(Exception::Recycler);
            self.devices[index].refund.take_if(|_| !is_recycled);
            self.react(Actor::Device(index), Cause::WaveBegins, events);
        }
    }

    fn admit_arrivals(&mut self, events: &mut Events) {
        let due =
            |assault: &mut Assault| assault.arrivals.pop_if(|next| next.tick <= assault.clock);
        while let Some(arrival) = self.assault.as_mut().and_then(due) {
            let walk = Walk::from_start(self.field.world().starts[arrival.start]);
            self.spawn(arrival.attacker, walk, events);
        }
        if let Some(assault) = &mut self.assault {
            assault.clock += 1;
        }
    }

    fn end_wave(&mut self, events: &mut Events) {
        (self.assault, self.kinds) = (None, Arc::default());
        self.tally.waves += 1;
        if self.is_endless {
            self.waves = Arc::default();
        }
        self.power_budget = powers::BUDGET;
        self.projectiles.clear();
        self.devices
            .retain(|device| device.blueprint().kind != Kind::Ability);
        self.devices.iter_mut().for_each(Device::end_wave);
        self.cooldowns.retain(|_, waves| {
            *waves -= 1;
            *waves > 0
        });

        self.rearrange();
        self.pay_interest(events);
        for index in 0..self.devices.len() {
            self.react(Actor::Device(index), Cause::WaveEnds, events);
        }
        self.spread_auras();

        events.push(Event::WaveEnded);
        if self.is_won() {
            events.push(Event::Won);
        }
    }
}
