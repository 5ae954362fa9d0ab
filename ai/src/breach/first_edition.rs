//! The AI of `breach-1`, which only sketches its plans and then ranks them. It may not change a move.

use alloc::vec::Vec;
use core::cmp::Ordering;

use sameseed_core::breach::{Field, Goal, Plan, SIDES, Soldier, View, other};
use sameseed_core::{Meter, Rng, Side};

use super::compass::{CARRIED, Compass, DELIVERED};
use super::places::Place;
use super::sketches::Sketches;
use super::table::{Doubt, Scores, Table, each};
use super::{Deliberation, KILL, cost, explosives};

/// What the match is worth, when this turn decides it.
const VICTORY: i32 = 2000;
/// No unit is drawn nearer to the enemy than this.
const ARMS_LENGTH: i32 = 90;
const DOUBT: Doubt = Doubt {
    even_percent: 45,
    first_percent: 15,
};

/// Works out a turn, unless the meter runs out.
pub fn deliberate(
    view: &View,
    compass: &Compass,
    plans: usize,
    mut rng: Rng,
    meter: &Meter,
) -> Option<Deliberation> {
    let work = cost::of_trials(&view.field, plans.pow(2));
    meter.spend(work).then_some(())?;

    let judge = Judge::new(view, compass);
    let prospect = |soldier: &Soldier, place| judge.prospect(soldier, place);
    let mut sketches = Sketches::new(compass, &prospect, view.side, Plan::STILL);
    sketches.fill([plans; 2], &mut rng, meter)?;

    let hands = core::mem::take(&mut sketches.hands);
    let row =
        |ours: &Plan| Vec::from_iter(hands[1].iter().map(|theirs| judge.try_out(ours, theirs)));
    let table = Table(each(&hands[0], row));
    let ranking = table.ranking(&table.likelihoods(1, DOUBT));
    Some(Deliberation::new(&ranking, &hands, &mut sketches))
}

/// Values positions for one turn.
struct Judge<'a> {
    view: &'a View,
    compass: &'a Compass<'a>,
    /// By side, what it is worth to come 100 units nearer to the enemy.
    eagerness: [i32; 2],
}

impl<'a> Judge<'a> {
    fn new(view: &'a View, compass: &'a Compass) -> Self {
        // A side that is not ahead must find a fight before the turns run out.
        let alive = |side| compass.field.squad(side).count();
        let eagerness = |side| match alive(side).cmp(&alive(other(side))) {
            _ if view.terms.goal == Goal::Disputed => 25,
            Ordering::Greater => 10,
            _ => 25 + 60 * view.turn as i32 / view.terms.turns as i32,
        };
        Self {
            view,
            compass,
            eagerness: SIDES.map(eagerness),
        }
    }

    /// What it is worth for a unit to end the turn at a place, fights aside.
    fn prospect(&self, soldier: &Soldier, place: Place) -> i32 {
        let (side, compass) = (soldier.id.side, self.compass);
        compass.crate_prospect(soldier, place).unwrap_or_else(|| {
            let distance = compass.to_enemy(side)[place].clamp(ARMS_LENGTH, KILL);
            -self.eagerness[usize::from(side.0)] * distance / 100
        })
    }

    fn try_out(&self, ours: &Plan, theirs: &Plan) -> Scores {
        let (side, mut field) = (self.view.side, self.compass.field.clone());
        field.play(
            if side == Side::FIRST {
                [ours, theirs]
            } else {
                [theirs, ours]
            },
            &mut Vec::new(),
        );
        let gain = self.score(&field) - self.score(self.compass.field);
        [gain, -gain]
    }

    /// What a field at the end of a turn is worth to us.
    fn score(&self, field: &Field) -> i32 {
        let (side, terms) = (self.view.side, &self.view.terms);
        let lead = |count: &dyn Fn(Side) -> i32| count(side) - count(other(side));
        let alive = |side| field.squad(side).count() as i32;
        let delivered = |side: Side| field.crates().delivered[usize::from(side.0)] as i32;
        let carried = |side| {
            field
                .squad(side)
                .filter(|soldier| soldier.has_crate)
                .count() as i32
        };

        let is_wipe_out = alive(side) == 0 || alive(other(side)) == 0;
        let has_most = SIDES
            .iter()
            .any(|side| 2 * delivered(*side) > field.rules().disputed.crates.get());
        let verdict = match terms.goal {
            Goal::Disputed if has_most || (!is_wipe_out && self.view.turn >= terms.turns) => {
                lead(&delivered)
            }
            _ if is_wipe_out || self.view.turn >= terms.turns => lead(&alive),
            _ => 0,
        };

        let prospect = |soldier: &Soldier, place| self.prospect(soldier, place);
        KILL * lead(&alive) + DELIVERED * lead(&delivered) - CARRIED * carried(other(side))
            + VICTORY * verdict.signum()
            + self.compass.prospects(field, side, prospect)
            + explosives::still_to_land(field, side)
    }
}
