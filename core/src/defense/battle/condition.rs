//! What attackers and devices have alike: powers, boosts and statuses.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::Tick;
use crate::defense::quantities::{Hp, Percent};
use crate::defense::rules::{Effect, Power, Stat, Status, Trigger, Whom};
use crate::math::Fixed;

const MOST_BOOST: i16 = 900;

/// The percent added to each [`Stat`].
type Boosts = [i16; Stat::ALL.len()];

/// How an attacker or a device stands.
#[derive(Clone, Debug)]
pub struct Condition {
    /// Its own, and then those lent to it.
    powers: Arc<[Power]>,
    /// A bit for each kind of trigger among them.
    triggers: u16,
    /// How often each has acted in this wave.
    uses: [u8; Self::MOST_POWERS],
    /// The ticks for which it has been in this wave.
    age: u32,
    lasting: Boosts,
    from_auras: Boosts,
    /// What is left of each [`Status`]: ticks, [`Hp`], waves or shots.
    statuses: [u32; Status::ALL.len()],
}

impl Condition {
    /// With those that are lent to it, nothing has more powers than this.
    pub(in crate::defense) const MOST_POWERS: usize = 32;

    /// The condition of something new, which nothing else has touched.
    pub fn new(powers: &Arc<[Power]>) -> Self {
        let mut condition = Self {
            powers: powers.clone(),
            triggers: triggers(powers),
            uses: [0; Self::MOST_POWERS],
            age: 0,
            lasting: Boosts::default(),
            from_auras: Boosts::default(),
            statuses: [0; Status::ALL.len()],
        };
        condition.take_on(powers);
        condition
    }

    /// Gains the boosts that some powers always give their owner.
    pub(super) fn take_on(&mut self, powers: &[Power]) {
        for power in powers {
            if let (Trigger::Always, Whom::Itself, Effect::Boost { stat, percent }) =
                (power.when, power.to, &power.effect)
            {
                self.boost_for_good(*stat, percent.get());
            }
        }
    }

    /// Has other powers in place of all its own. Its statuses stay.
    pub(super) fn transform(&mut self, powers: &Arc<[Power]>) {
        *self = Self {
            statuses: self.statuses,
            ..Self::new(powers)
        };
    }

    /// What is left of a status, in its own parts.
    pub(super) fn left(&self, status: Status) -> u32 {
        self.statuses[status as usize]
    }

    /// Its own powers, and then those lent to it.
    pub fn powers(&self) -> &[Power] {
        &self.powers
    }

    /// A stat as a share of its plain value.
    #[inline]
    pub fn share(&self, stat: Stat) -> Percent {
        let boost = self.lasting[stat as usize] + self.from_auras[stat as usize];
        Percent(100 + i32::from(boost.clamp(-100, MOST_BOOST)))
    }

    /// What a plain yield comes to.
    pub fn yield_of(&self, amount: i32) -> i32 {
        self.share(Stat::Yield).of(amount.into()).round()
    }

    /// Whether it has a status.
    #[inline]
    pub fn has(&self, status: Status) -> bool {
        self.statuses[status as usize] > 0
    }

    /// Each status that it has, and how many seconds, hit points, waves or shots are left of it.
    pub fn statuses(&self) -> impl Iterator<Item = (Status, Fixed)> {
        let held = Status::ALL.into_iter().filter(|status| self.has(*status));
        held.map(|status| {
            let left = self.statuses[status as usize].cast_signed();
            (status, Fixed::ratio(left, parts_of_a_unit(status)))
        })
    }

    /// The ticks for which it has been in this wave.
    pub fn age(&self) -> u32 {
        self.age
    }

    pub(super) fn shared_powers(&self) -> Arc<[Power]> {
        self.powers.clone()
    }

    #[inline]
    pub(super) fn answers(&self, trigger_bit: u16) -> bool {
        self.triggers & trigger_bit != 0 && !self.has(Status::Paralyzed)
    }

    /// Counts a use of its nth power, unless that has had all its uses for this wave.
    pub(super) fn try_use(&mut self, nth: usize) -> bool {
        let Some(most) = self.powers[nth].per_wave else {
            return true;
        };
        let is_left = i32::from(self.uses[nth]) < most.get();
        self.uses[nth] += u8::from(is_left);
        is_left
    }

    pub(super) fn set_powers(&mut self, own: &Arc<[Power]>, lent: &[&Power], most: usize) {
        self.powers = match lent {
            [] => own.clone(),
            _ => own
                .iter()
                .chain(lent.iter().copied())
                .take(most)
                .cloned()
                .collect(),
        };
        self.triggers = triggers(&self.powers);
    }

    pub(super) fn boost_for_good(&mut self, stat: Stat, percent: i32) {
        add(&mut self.lasting[stat as usize], percent);
    }

    pub(super) fn boost_by_aura(&mut self, stat: Stat, percent: i32) {
        add(&mut self.from_auras[stat as usize], percent);
    }

    pub(super) fn leave_auras(&mut self) {
        self.from_auras = Boosts::default();
    }

    /// What giving a status would leave of it; `None` if that is no more than there is.
    pub(super) fn would_gain(&self, status: Status, amount: Fixed) -> Option<u32> {
        let amount = match status {
            Status::Burning | Status::Freezing => self.share(Stat::Ailments).of(amount),
            _ => amount,
        };
        let parts = amount.scale(parts_of_a_unit(status).into()) as u32;
        (parts > self.statuses[status as usize]).then_some(parts)
    }

    pub(super) fn set(&mut self, status: Status, parts: u32) {
        self.statuses[status as usize] = parts;
    }

    /// Takes one tick, wave or shot off a status, and says whether there was one.
    #[inline]
    pub(super) fn spend(&mut self, status: Status) -> bool {
        let had = self.has(status);
        self.statuses[status as usize] -= u32::from(had);
        had
    }

    /// What gets through its shield, which is worn down by the rest.
    pub(super) fn absorb(&mut self, damage: Hp) -> Hp {
        let shield = &mut self.statuses[Status::Shield as usize];
        let absorbed = damage.0.min(i64::from(*shield));
        *shield -= absorbed as u32;
        damage - Hp(absorbed)
    }

    #[inline]
    pub(super) fn grow_older(&mut self) -> u32 {
        self.age += 1;
        self.age
    }

    pub(super) fn end_wave(&mut self) {
        (self.age, self.uses) = (0, [0; Self::MOST_POWERS]);
        self.set(Status::Paralyzed, 0);
        self.spend(Status::Overclocked);
    }
}

fn add(boost: &mut i16, percent: i32) {
    let most = i32::from(MOST_BOOST);
    *boost = (i32::from(*boost) + percent).clamp(-most, most) as i16;
}

fn parts_of_a_unit(status: Status) -> i32 {
    match status {
        _ if status.is_timed() => Tick::PER_SECOND.cast_signed(),
        Status::Shield => Hp::of(Fixed::ONE).0 as i32,
        _ => 1,
    }
}

fn triggers(powers: &[Power]) -> u16 {
    powers.iter().fold(0, |bits, power| bits | power.when.bit())
}

/// Only what differs from nothing is shown and hashed, so a new stat or status changes no old hash.
impl Serialize for Condition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Condition", 5)?;
        fields.serialize_field("age", &self.age)?;
        fields.serialize_field(
            "uses",
            &present(0_u8.., self.uses).into_iter().collect::<Vec<_>>(),
        )?;
        fields.serialize_field("lasting", &present(Stat::ALL, self.lasting))?;
        fields.serialize_field("from_auras", &present(Stat::ALL, self.from_auras))?;
        fields.serialize_field("statuses", &present(Status::ALL, self.statuses))?;
        fields.end()
    }
}

fn present<K: Ord, V: Default + PartialEq>(
    keys: impl IntoIterator<Item = K>,
    values: impl IntoIterator<Item = V>,
) -> BTreeMap<K, V> {
    let entries = keys.into_iter().zip(values);
    entries
        .filter(|(_, value)| *value != V::default())
        .collect()
}
