//! Rates the places in a unit's reach, at each snapshot of an enemy plan.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::breach::{Field, Hint, Millis, Readiness, Sightline, Soldier, TimeToKill};
use sameseed_core::math::{Angle, Vector};

use super::SNAPSHOTS;
use super::places::{Place, Places};
use super::track::{Pose, Track};

/// The time to kill of a unit that cannot.
pub const NEVER: Millis = Millis(1_000_000);

/// What would come of being at a place at a moment, still and aiming.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Rating {
    /// An enemy would win there, or a blast would reach it.
    Dangerous,
    /// Nobody would shoot.
    Neutral,
    /// It would kill someone from there.
    Winning,
}

/// A line of sight from a place to an enemy at a snapshot.
#[derive(Clone, Copy)]
pub struct Contact {
    /// The enemy's index among the poses.
    pub enemy: u8,
    /// The way from the place to it.
    pub bearing: Angle,
    pub distance: i32,
    /// Whether it is behind cover from here.
    pub is_covered: bool,
    /// Whether it is too far into the gloom to be seen from here.
    is_dim: bool,
    /// Whether ducking here would hide from it.
    pub is_over_low: bool,
    /// How long it needs to kill a unit that stands here.
    pub its_time: Millis,
}

/// What one enemy plan means for one place.
#[derive(Clone, Default)]
pub struct Exposure {
    /// Each contact with its snapshot, the earliest first.
    pub contacts: Vec<(u8, Contact)>,
    /// A bit for each snapshot at which a blast reaches the place.
    pub blasts: u16,
}

#[derive(Clone, Copy)]
struct Sight {
    bearing: Angle,
    distance: i16,
    line: Sightline,
}

/// The lines between the places that a side can reach and the places where its enemies go. Each is
/// found only once.
pub struct Survey<'a> {
    field: &'a Field,
    places: &'a Places,
    in_reach: Vec<Place>,
    /// For each place that an enemy has been at, the places in reach that it has a line to.
    sights: Vec<Option<Vec<(Place, Sight)>>>,
}

impl<'a> Survey<'a> {
    pub fn new(field: &'a Field, places: &'a Places, in_reach: Vec<Place>) -> Self {
        let sights = vec![None; places.count()];
        Self {
            field,
            places,
            in_reach,
            sights,
        }
    }

    pub fn places_in_reach(&self) -> usize {
        self.in_reach.len()
    }

    /// What a plan means for each place. Those out of reach are left empty.
    pub fn exposures(&mut self, track: &Track) -> Vec<Exposure> {
        let (field, mut exposures) = (self.field, vec![Exposure::default(); self.places.count()]);
        for snapshot in 0..SNAPSHOTS {
            for (enemy, pose) in (0..)
                .zip(&track.poses[snapshot])
                .filter(|(_, pose)| pose.soldier.is_alive)
            {
                for (place, sight) in self.sights_from(pose.place) {
                    let contact = contact(field, enemy, pose, *sight);
                    exposures[*place]
                        .contacts
                        .extend(contact.map(|contact| (snapshot as u8, contact)));
                }
            }

            for &(weapon, blast) in &track.blasts[snapshot] {
                for &place in &self.in_reach {
                    let is_hit =
                        field.is_in_blast(weapon, blast, self.places.spot(place).into(), false);
                    exposures[place].blasts |= u16::from(is_hit) << snapshot;
                }
            }
        }
        exposures
    }

    fn sights_from(&mut self, enemy: Place) -> &[(Place, Sight)] {
        self.sights[enemy].get_or_insert_with(|| {
            let (to, mut hint) = (self.places.spot(enemy), Hint::default());
            let reach = self.field.rules().duels.cover_reach.get().into();
            let sight = |place: &Place| {
                let from = self.places.spot(*place);
                let line =
                    self.field
                        .terrain()
                        .sightline([from.into(), to.into()], reach, &mut hint)?;
                let bearing = Angle::of(Vector::from(to) - from.into());
                Some((
                    *place,
                    Sight {
                        bearing,
                        distance: from.distance(to) as i16,
                        line,
                    },
                ))
            };
            self.in_reach.iter().filter_map(sight).collect()
        })
    }
}

fn contact(field: &Field, enemy: u8, Pose { soldier, .. }: &Pose, sight: Sight) -> Option<Contact> {
    if sight.line.is_over_low && soldier.is_ducked() || sight.line.is_dim == [true; 2] {
        return None;
    }

    let distance = i32::from(sight.distance);
    let readiness = Readiness {
        unsteady_ticks: soldier.unsteady_ticks,
        is_aiming: soldier.aim.is_some(),
        aside: soldier.facing.turn_to(Angle(sight.bearing.0 ^ 1 << 15)),
    };
    Some(Contact {
        enemy,
        bearing: sight.bearing,
        distance,
        is_covered: sight.line.cover[1],
        is_over_low: sight.line.is_over_low,
        is_dim: sight.line.is_dim[1],
        its_time: match sight.line.is_dim[0] {
            true => NEVER,
            false => time_to_kill(field, soldier, distance, sight.line.cover[0], readiness),
        },
    })
}

fn time_to_kill(
    field: &Field,
    soldier: &Soldier,
    distance: i32,
    is_covered: bool,
    readiness: Readiness,
) -> Millis {
    if !field.rules().units.notices(distance, readiness.aside) {
        return NEVER;
    }
    let time = |gun| TimeToKill::new(field.rules(), gun, distance.into(), is_covered, readiness);
    let time = field.rules().gun(soldier.weapon).and_then(time);
    time.map_or(NEVER, |time| {
        time.for_rank(field.rules(), soldier.rank).total()
    })
}

impl Contact {
    /// How long one of ours needs to kill this enemy, if it stands so and has it in view.
    pub fn our_time(&self, field: &Field, ours: &Soldier, readiness: Readiness) -> Millis {
        match self.is_dim {
            true => NEVER,
            false => time_to_kill(field, ours, self.distance, self.is_covered, readiness),
        }
    }
}

impl Exposure {
    pub fn at(&self, snapshot: usize) -> impl Iterator<Item = &Contact> {
        let first = self
            .contacts
            .partition_point(|(at, _)| usize::from(*at) < snapshot);
        let now = self.contacts[first..]
            .iter()
            .take_while(move |(at, _)| usize::from(*at) == snapshot);
        now.map(|(_, contact)| contact)
    }

    /// The rating for one of ours that stands so, toward whoever it meets.
    pub fn rate(
        &self,
        snapshot: usize,
        field: &Field,
        ours: &Soldier,
        readiness: Readiness,
    ) -> Rating {
        let mut rating = Rating::Neutral;
        for contact in self.at(snapshot) {
            match contact.our_time(field, ours, readiness) {
                time if time < contact.its_time => rating = Rating::Winning,
                _ if contact.its_time < NEVER => return Rating::Dangerous,
                _ => {}
            }
        }
        if self.blasts >> snapshot & 1 == 1 {
            Rating::Dangerous
        } else {
            rating
        }
    }
}
