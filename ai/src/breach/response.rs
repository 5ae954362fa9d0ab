//! The best-response module: plans that beat one or several enemy plans, as many as are asked for.

use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::breach::{Field, Millis, Order, Plan, Readiness, Soldier, Spot, Stance};
use sameseed_core::math::{Angle, Vector};
use sameseed_core::{Rng, Side};

use super::compass::Compass;
use super::paths::{self, Paths, Way};
use super::places::{Place, Places};
use super::rating::{Exposure, NEVER, Survey};
use super::track::{SNAPSHOT_TICKS, Track};
use super::{KILL, RatedPlace, SNAPSHOTS, explosives};

/// How many different things each unit is given to choose from.
const OPTIONS: usize = 5;
/// Two of those end at least this far apart, in radii.
const APART_RADII: i32 = 5;
/// How far chance may sway the choice between two places, where a kill is [`KILL`].
const WHIM: i32 = 60;
/// How often a plan that has been made already is drawn again.
const REDRAWS: u32 = 8;
const SNAPSHOT: Millis = Millis(Millis::TICK.0 * SNAPSHOT_TICKS as i32);

/// What it is worth for a unit to end the turn at a place, fights aside.
pub type Prospect<'a> = &'a dyn Fn(&Soldier, Place) -> i32;

/// Orders for one unit, and what they seem to be worth.
pub struct Choice {
    pub worth: i32,
    pub orders: Vec<Order>,
}

/// Somewhere to go, and how to stand there.
#[derive(Clone, Copy)]
struct Post {
    worth: i32,
    place: Place,
    aim: Option<Angle>,
    ducks: bool,
}

/// Makes one side's plans.
pub struct Responder<'a> {
    field: &'a Field,
    places: &'a Places,
    compass: &'a Compass<'a>,
    prospect: Prospect<'a>,
    side: Side,
    survey: Survey<'a>,
}

impl<'a> Responder<'a> {
    pub fn new(compass: &'a Compass, prospect: Prospect<'a>, side: Side) -> Self {
        let Compass { field, places, .. } = compass;
        let distances = places.distances(
            field
                .squad(side)
                .map(|soldier| places.nearest(field, soldier.spot())),
        );
        let in_reach =
            (0..places.count()).filter(|place| distances[*place] <= paths::turn_reach(field));
        let survey = Survey::new(field, places, in_reach.collect());
        Self {
            field,
            places,
            compass,
            prospect,
            side,
            survey,
        }
    }

    /// How many places the side can get to in a turn.
    pub fn places_in_reach(&self) -> usize {
        self.survey.places_in_reach()
    }

    /// For each unit's number, the best things to do against some `threats`, the best first.
    pub fn options_against(&mut self, threats: &[&Track], rng: &mut Rng) -> Vec<(u8, Vec<Choice>)> {
        let exposures: Vec<_> = threats
            .iter()
            .map(|track| self.survey.exposures(track))
            .collect();
        let options = |soldier: &Soldier| {
            (
                soldier.id.number,
                self.options(soldier, threats, &exposures, rng),
            )
        };
        self.field.squad(self.side).map(options).collect()
    }

    /// How each unit's places rate against one plan.
    pub fn ratings(&mut self, threat: &Track) -> Vec<(u8, Vec<RatedPlace>)> {
        let exposures = self.survey.exposures(threat);
        let set = Readiness {
            unsteady_ticks: 0,
            is_aiming: true,
            aside: 0,
        };

        let rated = |soldier: &Soldier| {
            let paths = Paths::new(self.field, self.places, soldier, &[]);
            let places = paths.all().map(|(place, way)| {
                let rate = |at| {
                    (at >= paths.snapshot_after(way.length))
                        .then(|| exposures[place].rate(at, self.field, soldier, set))
                };
                (self.places.spot(place), core::array::from_fn(rate))
            });
            (soldier.id.number, places.collect())
        };
        self.field.squad(self.side).map(rated).collect()
    }

    /// The best things for one unit to do, the best first.
    fn options(
        &self,
        soldier: &Soldier,
        threats: &[&Track],
        exposures: &[Vec<Exposure>],
        rng: &mut Rng,
    ) -> Vec<Choice> {
        let paths = Paths::new(self.field, self.places, soldier, exposures);
        let mut posts: Vec<_> = (paths.all())
            .map(|(place, way)| {
                self.post(
                    soldier,
                    place,
                    way,
                    paths.snapshot_after(way.length),
                    exposures,
                )
            })
            .collect();
        posts
            .iter_mut()
            .for_each(|post| post.worth += rng.range(0..=WHIM));
        posts.sort_by_key(|post| Reverse(post.worth));

        let apart = APART_RADII * self.field.rules().units.radius.get();
        let mut chosen: Vec<Post> = Vec::new();
        for post in posts {
            let is_near = |other: &Post| {
                self.places
                    .spot(other.place)
                    .distance(self.places.spot(post.place))
                    < apart
            };
            if chosen.len() < OPTIONS && !chosen.iter().any(is_near) {
                chosen.push(post);
            }
        }

        let choice = |post: Post| Choice {
            worth: post.worth,
            orders: self.orders(soldier, &paths, post),
        };
        let mut options: Vec<_> = chosen.into_iter().map(choice).collect();
        options.extend(self.errands(soldier, &paths));
        options.extend(
            explosives::shots(self.field, self.places, soldier, &paths, threats, rng).map(
                |(place, mut shot)| {
                    shot.worth += (self.prospect)(soldier, place);
                    shot
                },
            ),
        );
        options.sort_by_key(|choice| Reverse(choice.worth));
        options
    }

    /// The best way to stand at a place: aiming at the first enemy to show, or ducked.
    fn post(
        &self,
        soldier: &Soldier,
        place: Place,
        way: Way,
        arrival: usize,
        exposures: &[Vec<Exposure>],
    ) -> Post {
        let here = || exposures.iter().map(|exposures| &exposures[place]);
        let first_contact = |exposure: &Exposure| {
            let from_now = exposure
                .contacts
                .iter()
                .filter(|(at, _)| usize::from(*at) >= arrival);
            from_now
                .min_by_key(|(at, contact)| (*at, contact.its_time))
                .map(|(_, contact)| contact.bearing)
        };
        let aim = here().find_map(first_contact);

        let fight = |ducks| {
            let outcomes = here()
                .map(|exposure| self.hold(soldier, exposure, arrival, way.length > 0, aim, ducks));
            outcomes.sum::<i32>() / exposures.len().max(1) as i32
        };
        let standing = fight(false);
        let ducked = if standing < 0 { fight(true) } else { standing };

        let risk = way.risk();
        let fight = standing.max(ducked).min(KILL - risk);
        Post {
            worth: fight - risk + (self.prospect)(soldier, place),
            place,
            aim,
            ducks: ducked > standing,
        }
    }

    /// What comes of holding a place from a snapshot on: a kill, a death, or nothing.
    fn hold(
        &self,
        soldier: &Soldier,
        exposure: &Exposure,
        arrival: usize,
        has_moved: bool,
        aim: Option<Angle>,
        ducks: bool,
    ) -> i32 {
        if exposure.blasts >> arrival != 0 {
            return -KILL;
        }
        let steady_ticks = self.field.rules().units.steady_ticks.count() as u8;
        let (mut ours, mut theirs) = (NEVER, NEVER);

        let contacts = exposure
            .contacts
            .iter()
            .filter(|(at, _)| usize::from(*at) >= arrival);
        for (at, contact) in contacts.filter(|(_, contact)| !(ducks && contact.is_over_low)) {
            let now = Millis(SNAPSHOT.0 * i32::from(*at));
            if now > ours.min(theirs) {
                break;
            }
            let readiness = Readiness {
                unsteady_ticks: if has_moved && usize::from(*at) == arrival {
                    steady_ticks
                } else {
                    0
                },
                is_aiming: true,
                aside: aim.map_or(0, |aim| aim.turn_to(contact.bearing)),
            };
            theirs = theirs.min(now + contact.its_time);

            // An enemy that does not stop to shoot back may be gone before the shot.
            let shot = now + contact.our_time(self.field, soldier, readiness);
            let then = ((shot.0 / SNAPSHOT.0) as usize).min(SNAPSHOTS - 1);
            if shot < ours
                && (contact.its_time < NEVER
                    || exposure.at(then).any(|later| later.enemy == contact.enemy))
            {
                ours = shot;
            }
        }

        match ours.min(theirs) {
            first if first >= NEVER => 0,
            _ if ours < theirs => KILL,
            _ => -KILL,
        }
    }

    /// It runs there, and takes the last few steps with its gun up.
    fn orders(&self, soldier: &Soldier, paths: &Paths, post: Post) -> Vec<Order> {
        let route = paths.route(self.field, self.places, post.place);
        let aim = post.aim.or_else(|| self.compass.watch(soldier, post.place));
        let mut orders = match (route.is_empty(), post.ducks) {
            (true, true) => Vec::new(),
            _ => set_off(soldier),
        };

        let last = route.len().saturating_sub(1);
        for (nth, waypoint) in route.iter().enumerate() {
            if let Some(aim) = post.aim.filter(|_| nth == last && !post.ducks) {
                let from = nth
                    .checked_sub(1)
                    .map_or(soldier.spot(), |before| route[before]);
                let creep = 3 * self.field.rules().units.radius.get();
                let near =
                    Spot::near(Vector::from(*waypoint).moved_toward(from.into(), creep.into()));
                let terrain = self.field.terrain();
                if near != from && terrain.can_walk(from, near) && terrain.can_walk(near, *waypoint)
                {
                    orders.push(Order::Move(near));
                }
                orders.push(Order::Aim(aim));
            }
            orders.push(Order::Move(*waypoint));
        }

        orders.extend(aim.map(Order::Aim).filter(|aim| !orders.contains(aim)));
        orders.extend(post.ducks.then_some(Order::Duck));
        orders
    }

    /// Fetching a crate, and setting off with it for the nearest edge.
    fn errands(&self, soldier: &Soldier, paths: &Paths) -> Vec<Choice> {
        let crates = &self.field.crates().lying;
        let in_reach = paths
            .all()
            .filter(|(place, _)| !soldier.has_crate && crates.contains(&self.places.spot(*place)));

        let errand = |(place, way): (Place, Way)| {
            let onward = self
                .compass
                .way_out(place, paths::turn_reach(self.field) - way.length);
            let chain: Vec<_> = [place]
                .iter()
                .chain(&onward)
                .map(|place| self.places.spot(*place))
                .collect();
            let waypoints = (paths.route(self.field, self.places, place).into_iter())
                .chain(paths::straightened(self.field, &chain));

            let mut carrier = *soldier;
            carrier.has_crate = true;
            let risk = way.risk();
            Choice {
                worth: (self.prospect)(&carrier, *onward.last().unwrap_or(&place)) - risk,
                orders: set_off(soldier)
                    .into_iter()
                    .chain(waypoints.map(Order::Move))
                    .collect(),
            }
        };
        in_reach.map(errand).collect()
    }
}

/// `wanted` plans from each unit's options, the best first, and different from those `made` unless there
/// are too few things to do.
pub fn draw(
    options: &[(u8, Vec<Choice>)],
    wanted: usize,
    made: &[Plan],
    rng: &mut Rng,
) -> Vec<Plan> {
    let mut plans: Vec<Plan> = Vec::new();
    while plans.len() < wanted {
        let mut draw = |breadth: u32| {
            let orders = |(number, options): &(u8, Vec<Choice>)| {
                let nth = rng.below(breadth.min(options.len() as u32));
                Some((*number, options.get(nth as usize)?.orders.clone()))
            };
            options.iter().filter_map(orders).collect::<Plan>()
        };
        let first = 2 * plans.len() as u32;
        let mut draws = (first..first + REDRAWS).map(&mut draw);
        let fresh = draws.find(|plan| !made.contains(plan) && !plans.contains(plan));
        plans.push(fresh.unwrap_or_default());
    }
    plans
}

/// The orders that get a unit up and ready to run.
pub fn set_off(soldier: &Soldier) -> Vec<Order> {
    let mut orders = Vec::new();
    orders.extend(soldier.aim.map(|_| Order::StopAiming));
    orders.extend((soldier.stance != Stance::Standing).then_some(Order::Stand));
    orders
}
