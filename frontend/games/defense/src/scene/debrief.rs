//! What happened in some waves: what leaked and where, and what each tower did or why it did not.
//!
//! It is worked out by playing a wave again, so none of it is in the game's state.

use std::collections::BTreeMap;

use sameseed_core::defense::{
    AttackerId, Battle, Device, DeviceId, Event, Hp, Idleness, Tier, centre,
};
use sameseed_core::rules::Key;

use super::rerun::WaveRecord;

/// The figures of one wave, or of several.
#[derive(Clone, Default)]
pub struct Debrief {
    /// By kind, and by the number of the entrance that they came by.
    pub leaks: BTreeMap<(Key, usize), Leak>,
    pub towers: BTreeMap<DeviceId, Service>,
}

/// Attackers that reached the Hub.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Leak {
    pub count: u32,
    pub hull: i32,
    /// The health that they had left, in all.
    pub health: Hp,
}

impl Leak {
    fn add(&mut self, more: Self) {
        self.count += more.count;
        self.hull += more.hull;
        self.health += more.health;
    }
}

/// What one building with a weapon did.
#[derive(Clone, Default)]
pub struct Service {
    pub name: String,
    pub damage: Hp,
    pub kills: u32,
    /// Those in which any attacker was on the field.
    ticks: u32,
    idle_ticks: BTreeMap<Idleness, u32>,
}

impl Service {
    /// The share of its time in which it had nothing to fire at.
    pub fn idle_share(&self) -> f32 {
        self.idle_ticks.values().sum::<u32>() as f32 / self.ticks.max(1) as f32
    }

    /// Each reason for that with its share of the time, the greatest first.
    pub fn reasons(&self) -> Vec<(Idleness, f32)> {
        let share =
            |(reason, ticks): (&Idleness, &u32)| (*reason, *ticks as f32 / self.ticks as f32);
        let mut reasons = Vec::from_iter(self.idle_ticks.iter().map(share));
        reasons.sort_by(|one, other| other.1.total_cmp(&one.1));
        reasons
    }
}

impl Debrief {
    /// Plays a wave through.
    pub fn of(wave: &WaveRecord) -> Self {
        let mut debrief = Self::default();
        let (mut battle, mut entrances) = (wave.opening.clone(), BTreeMap::new());
        while battle.is_under_attack() && !battle.is_lost() {
            let before = battle.clone();
            for attacker in before.attackers() {
                (entrances.entry(attacker.id()))
                    .or_insert_with(|| entrance_of(&before, attacker.id()));
            }
            let events = wave.step(&mut battle);
            debrief.note_leaks(&before, &battle, &events, &entrances);
            debrief.note_towers(&before, &battle);
        }
        debrief
    }

    /// Adds the figures of another wave.
    pub fn merge(&mut self, other: &Self) {
        for (key, leak) in &other.leaks {
            self.leaks.entry(*key).or_default().add(*leak);
        }
        for (id, more) in &other.towers {
            let service = self.towers.entry(*id).or_default();
            service.name.clone_from(&more.name);
            service.damage += more.damage;
            service.kills += more.kills;
            service.ticks += more.ticks;
            for (reason, ticks) in &more.idle_ticks {
                *service.idle_ticks.entry(*reason).or_default() += ticks;
            }
        }
    }

    /// The hull that all the leaks cost, and how many they were.
    pub fn losses(&self) -> (i32, u32) {
        let add = |(hull, count), leak: &Leak| (hull + leak.hull, count + leak.count);
        self.leaks.values().fold((0, 0), add)
    }

    fn note_leaks(
        &mut self,
        before: &Battle,
        after: &Battle,
        events: &[Event],
        entrances: &BTreeMap<AttackerId, usize>,
    ) {
        let was_slain = |id| {
            events
                .iter()
                .any(|it| matches!(it, Event::Slain { attacker, .. } if *attacker == id))
        };
        let mut gone = Vec::from_iter(
            before
                .attackers()
                .iter()
                .filter(|it| after.attacker(it.id()).is_none() && !was_slain(it.id())),
        );
        for event in events {
            if let &Event::Breached { kind, hull } = event {
                let attacker = gone
                    .iter()
                    .position(|it| it.key() == kind)
                    .map(|nth| gone.remove(nth));
                let entrance = attacker.map_or(0, |it| entrances[&it.id()]);
                let health = attacker.map_or(Hp::ZERO, |it| it.health());
                self.leaks.entry((kind, entrance)).or_default().add(Leak {
                    count: 1,
                    hull,
                    health,
                });
            }
        }
    }

    fn note_towers(&mut self, before: &Battle, after: &Battle) {
        for device in before
            .devices()
            .iter()
            .filter(|it| it.blueprint().weapon.is_some())
        {
            let (Some(_), Some(now)) = (device.place().tile(), after.device(device.id())) else {
                continue;
            };
            let service = self.towers.entry(device.id()).or_insert_with(|| Service {
                name: name_of(before, device),
                ..Service::default()
            });
            service.damage += now.record().damage - device.record().damage;
            service.kills += now.record().kills - device.record().kills;
            if !before.attackers().is_empty() {
                service.ticks += 1;
                (before.idleness(device).into_iter())
                    .for_each(|it| *service.idle_ticks.entry(it).or_default() += 1);
            }
        }
    }
}

/// With its last upgrade, which tells it from others of its kind.
fn name_of(battle: &Battle, tower: &Device) -> String {
    let name = &tower.blueprint().name;
    match tower.tier() {
        Tier::Plain => name.clone(),
        Tier::First => format!("{name} +"),
        Tier::Forked(fork) => format!("{name}: {}", battle.rules().second().upgrades[&fork].name),
    }
}

/// The entrance that is nearest to an attacker, which for one that has just come is its own.
fn entrance_of(battle: &Battle, attacker: AttackerId) -> usize {
    let at = battle
        .attacker(attacker)
        .map(|it| it.ground().position)
        .unwrap_or_default();
    let starts = battle.field().world().starts.iter().enumerate();
    let nearest = starts.min_by_key(|(_, start)| (centre(start.outside()) - at).length_squared());
    nearest.map_or(0, |(nth, _)| nth)
}
