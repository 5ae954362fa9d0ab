//! What the end of a turn is worth to each side: its dead, the match, and where its units stand.

use alloc::vec::Vec;
use core::cmp::Ordering;

use sameseed_core::Side;
use sameseed_core::breach::{Field, Goal, Plans, SIDES, Soldier, Spot, View, Weapon, other};

use super::compass::{CARRIED, Compass, DELIVERED};
use super::places::{FAR, Place};
use super::{KILL, explosives, paths};

/// What the match is worth, when this turn decides it, and what a draw then costs each side.
const VICTORY: i32 = 3000;
const DRAW: i32 = 1500;
/// What it is worth to have held the zone for almost long enough.
const HOLD: i32 = 2000;
/// No unit is drawn nearer to the enemy than this.
const ARMS_LENGTH: i32 = 90;
/// A duel that the end of the turn breaks off is played on for this long, since it can seldom be fled.
const OVERRUN_TICKS: u32 = 10;
const OVERRUN_PERCENT: i32 = 75;
/// What it is worth to be ahead at all, as the last turn comes near.
const LEAD: i32 = 500;
/// What each two friends cost who stand together, about this near to an enemy's explosives.
const CROWDING: i32 = 100;
const CROWDING_RANGE: i32 = 300;
/// Two spots this near to each other count as one.
const SAME_SPOT: i32 = 40;
/// What it costs to go back to where the last turn began.
const PACING: i32 = 250;

/// Values the positions that one turn can lead to.
pub struct Appraiser<'a> {
    view: &'a View,
    compass: &'a Compass<'a>,
    /// How far each place is from the objective, if there is one.
    to_objective: Vec<i32>,
    /// How far each is from the last part of the hostage's way there.
    to_ambush: Vec<i32>,
    /// By side, what it is worth to come 100 units nearer to what it is after.
    eagerness: [i32; 2],
    /// The worth of the five weapons together.
    armoury: i32,
}

impl<'a> Appraiser<'a> {
    pub fn new(view: &'a View, compass: &'a Compass<'a>) -> Self {
        let Compass { field, places, .. } = compass;
        let is_inside = |spot| field.objective().is_some_and(|it| it.area.contains(spot));
        let inside = places.all().filter(|(_, spot)| is_inside(*spot));
        let to_objective = places.distances(inside.map(|(place, _)| place));

        let way = field.hostage().into_iter().flat_map(|hostage| {
            let (start, distances) = (compass.place_of(hostage), &to_objective);
            let way = places.descent(distances, start);
            way.filter(move |place| (1..=2).contains(&(5 * distances[*place] / distances[start])))
        });
        Self {
            view,
            compass,
            to_ambush: places.distances(way),
            to_objective,
            eagerness: SIDES.map(|side| eagerness(view, side)),
            armoury: field.rules().worth(Weapon::ALL) as i32,
        }
    }

    /// What it is worth for a unit to end the turn at a place, fights aside.
    pub fn prospect(&self, soldier: &Soldier, place: Place) -> i32 {
        let (side, compass) = (soldier.id.side, self.compass);
        let pull = |distance: i32, least| {
            -self.eagerness[usize::from(side.0)] * distance.clamp(least, 2 * KILL) / 100
        };
        let is_attacker = self.view.terms.goal.attacker() == Some(side);

        let purpose = match self.view.terms.goal {
            _ if let Some(worth) = compass.crate_prospect(soldier, place) => worth,
            Goal::Zone { .. } if is_attacker => pull(self.to_objective[place], 0),
            Goal::Zone { .. } => pull(self.to_objective[place], ARMS_LENGTH / 3),
            Goal::Escort { .. } if soldier.weapon == Weapon::Unarmed => self.flight(place),
            Goal::Escort { .. } if !is_attacker && self.to_ambush[place] < FAR => {
                pull(self.to_ambush[place], ARMS_LENGTH)
            }
            _ => pull(compass.to_enemy(side)[place], ARMS_LENGTH),
        };
        purpose - PACING * i32::from(self.is_pacing(soldier, compass.places.spot(place)))
    }

    /// A hostage need not hurry while the turns that are left would still get it out.
    fn flight(&self, place: Place) -> i32 {
        let turns_left = self.view.terms.turns.saturating_sub(self.view.turn) as i32;
        let in_time = turns_left * paths::turn_reach(self.compass.field) * 3 / 4;
        let distance = self.to_objective[place].min(2 * KILL);
        -distance / 2 - 4 * (distance - in_time).max(0)
    }

    /// Whether a unit that left a spot in the last turn would be back at it.
    fn is_pacing(&self, soldier: &Soldier, end: Spot) -> bool {
        let Some((_, earlier)) = self.view.earlier.iter().find(|(id, _)| *id == soldier.id) else {
            return false;
        };
        let start = self.compass.field.soldier(soldier.id).map(Soldier::spot);
        earlier.distance(end) < SAME_SPOT
            && start
                .is_some_and(|start| earlier.distance(start).min(start.distance(end)) >= SAME_SPOT)
    }

    /// Plays a turn, and gives what it comes to for each side.
    pub fn try_out(&self, plans: Plans) -> [i32; 2] {
        let (terms, mut field) = (&self.view.terms, self.compass.field.clone());
        field.play(plans, &mut Vec::new());

        let lead = self.material(&field);
        if let Some(ending) = field.ending(terms.goal, self.view.turn >= terms.turns) {
            return match ending.winner {
                Some(Side::FIRST) => [lead + VICTORY, -lead - VICTORY],
                Some(_) => [lead - VICTORY, VICTORY - lead],
                None => [lead - DRAW, -lead - DRAW],
            };
        }

        let prospects = SIDES.map(|side| self.prospects(&field, side));
        let lead = lead + self.progress(&field) + self.crowding(&field, SIDES[1])
            - self.crowding(&field, SIDES[0])
            + self.overrun(field, plans, lead);
        [lead + prospects[0], prospects[1] - lead]
    }

    /// What each side would get if nothing changed, from which gains are counted.
    pub fn at_rest(&self, side: Side) -> i32 {
        let field = self.compass.field;
        let lead = self.material(field) + self.progress(field);
        self.prospects(field, side) + if side == Side::FIRST { lead } else { -lead }
    }

    /// The first side's lead in living units. Half of a unit's value goes by its cost.
    fn material(&self, field: &Field) -> i32 {
        let value = |soldier: &Soldier| match soldier.weapon {
            Weapon::Unarmed => VICTORY,
            weapon => {
                let cost = field.rules().worth([weapon]) as i32;
                KILL / 2 + KILL / 2 * cost * Weapon::ALL.len() as i32 / self.armoury
            }
        };
        let [first, second] = SIDES.map(|side| field.squad(side).map(value).sum::<i32>());
        first - second
    }

    /// The first side's lead toward the goal. To be ahead counts for more as the turns run out.
    fn progress(&self, field: &Field) -> i32 {
        let (terms, [first, second]) = (&self.view.terms, field.crates().delivered);
        let for_first = |side, worth: i32| if side == Side::FIRST { worth } else { -worth };
        match (terms.goal, field.objective()) {
            (Goal::Disputed, _) => {
                let carried = field.soldiers().iter().filter(|soldier| soldier.has_crate);
                let carried = carried.map(|soldier| for_first(soldier.id.side, CARRIED / 2));
                DELIVERED * (first as i32 - second as i32) + carried.sum::<i32>()
            }
            (_, Some(objective)) => for_first(
                objective.attacker,
                HOLD * objective.held_ticks as i32 / objective.needed_ticks as i32,
            ),
            _ => {
                let [first, second] = field.scores(terms.goal);
                let lateness = self.view.turn.pow(2) * 100 / terms.turns.pow(2);
                first.cmp(&second) as i32 * LEAD * lateness as i32 / 100
            }
        }
    }

    /// What it costs a side that one blast could kill two of its units.
    fn crowding(&self, field: &Field, side: Side) -> i32 {
        let launchers = field
            .squad(other(side))
            .filter_map(|enemy| Some((enemy.spot(), field.rules().launcher(enemy.weapon)?)));
        let mut cost = 0;
        for (from, launcher) in launchers {
            let reach = launcher.range.get().min(CROWDING_RANGE) + ARMS_LENGTH;
            let mut near = field
                .squad(side)
                .map(Soldier::spot)
                .filter(|spot| spot.distance(from) < reach);
            while let Some(spot) = near.next() {
                let is_beside =
                    |other: &Spot| other.distance(spot) < launcher.blast_radius.get() * 3 / 2;
                cost += CROWDING * near.clone().filter(is_beside).count() as i32;
            }
        }
        cost
    }

    fn prospects(&self, field: &Field, side: Side) -> i32 {
        let prospect = |soldier: &Soldier, place| self.prospect(soldier, place);
        self.compass.prospects(field, side, prospect)
    }

    /// What the first side stands to add to a `lead` from guns that are aiming and shells in the air.
    fn overrun(&self, mut field: Field, plans: Plans, lead: i32) -> i32 {
        let is_aiming =
            |field: &Field| (field.soldiers().iter()).any(|unit| unit.target().is_some());
        let in_the_air = explosives::still_to_land(&field, Side::FIRST);
        for _ in 0..OVERRUN_TICKS {
            if !is_aiming(&field) {
                break;
            }
            field.step(plans, &mut Vec::new());
        }
        (self.material(&field) - lead) * OVERRUN_PERCENT / 100 + in_the_air
    }
}

/// A side that would not win as things stand must find a fight before the turns run out.
fn eagerness(view: &View, side: Side) -> i32 {
    let (goal, scores) = (view.terms.goal, view.field.scores(view.terms.goal));
    let [ours, theirs] = [side, other(side)].map(|side| scores[usize::from(side.0)]);
    let haste = |least: i32, most: i32| {
        least + (most - least) * view.turn.pow(2) as i32 / view.terms.turns.pow(2) as i32
    };
    match (goal.attacker(), ours.cmp(&theirs)) {
        (Some(attacker), _) if attacker == side => haste(40, 250),
        (Some(_), _) => haste(50, 100),
        _ if goal == Goal::Disputed => 25,
        (None, Ordering::Greater) => 10,
        (None, Ordering::Equal) => haste(25, 120),
        (None, Ordering::Less) => haste(40, 150),
    }
}
