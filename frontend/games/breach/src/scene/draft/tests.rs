//! Editing a draft, on generated levels.

use proptest::prelude::*;
use sameseed_core::breach::{Order, SIDES, Spot};
use sameseed_core::math::Angle;

use super::*;
use crate::scene::tests::history;

const UNIT: UnitId = UnitId {
    side: Side::FIRST,
    number: 0,
};

fn blank(seed: u64) -> Draft {
    let (state, _) = &history(seed, "light", 1)[0];
    Draft::new(state.field(), UNIT.side, Plan::STILL)
}

fn step(draft: &mut Draft, edit: Edit) -> Result<usize, Objection> {
    draft.edit(UNIT, edit, draft.steps())
}

fn enemy_spawn(draft: &Draft, number: usize) -> Spot {
    draft.field.squad(SIDES[1]).nth(number).unwrap().spot()
}

fn any_edit() -> impl Strategy<Value = Edit> {
    let spot = || (-60..960, -60..700).prop_map(|(x, y)| Spot::new(x, y));
    let order = prop_oneof![
        any::<u16>().prop_map(|angle| Order::Aim(Angle(angle))),
        any::<u8>().prop_map(Order::Wait),
        spot().prop_map(Order::Fire),
        Just(Order::Duck),
        Just(Order::KeepGoing),
    ];
    let parts = (0..10, 0..4_usize, 0..2_usize, spot(), order);
    parts.prop_map(|(kind, stop, index, spot, order)| match kind {
        0 => Edit::Insert(stop, spot),
        1 => Edit::Move(stop, spot),
        2 => Edit::Remove(stop),
        3 | 4 => Edit::Give(stop, order),
        5 => Edit::Replace(stop, index, order),
        6 => Edit::Revoke(stop, index),
        _ => Edit::Extend(spot),
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(16))]

    #[test]
    fn every_edit_leaves_plans_that_pass_the_check_and_can_be_undone(
        seed in 0..100_u64,
        edits in prop::collection::vec((0..2_u8, 2..4_u8, any_edit()), 40),
    ) {
        let mut draft = blank(seed);
        let start = draft.courses.clone();
        for (side, number, edit) in edits {
            let (side, before) = (Side(side), draft.courses.clone());
            if draft.edit(UnitId { side, number }, edit, draft.steps()).is_err() {
                prop_assert_eq!(&draft.courses, &before);
            }
            prop_assert_eq!(draft.field.check(side, &draft.plan(side)), Ok(()));
        }

        let end = draft.courses.clone();
        while draft.undo() {}
        prop_assert_eq!(&draft.courses, &start);
        while draft.redo() {}
        prop_assert_eq!(&draft.courses, &end);
    }
}

#[test]
fn a_drag_is_undone_at_once() {
    let mut draft = blank(1);
    let goals = [0, 1, 2].map(|number| enemy_spawn(&draft, number));
    step(&mut draft, Edit::Extend(goals[0])).unwrap();
    let (before, since) = (draft.plan(UNIT.side), draft.steps());

    for goal in &goals[1..] {
        draft.edit(UNIT, Edit::Move(1, *goal), since).unwrap();
    }
    assert_eq!(
        draft.plan(UNIT.side).orders(0).last(),
        Some(&Order::Move(goals[2]))
    );
    assert!(draft.undo());
    assert_eq!(draft.plan(UNIT.side), before);
}

#[test]
fn an_order_replaces_its_opposite_unless_time_passes_between_them() {
    let mut draft = blank(1);
    let kept = [Order::Duck, Order::Wait(20), Order::Stand];
    for order in [Order::Stand].into_iter().chain(kept) {
        step(&mut draft, Edit::Give(0, order)).unwrap();
    }
    assert_eq!(draft.plan(UNIT.side).orders(0), kept);
}

#[test]
fn leftovers_are_routed_afresh_and_their_bends_get_no_waypoints() {
    let draft = blank(1);
    let goal = enemy_spawn(&draft, 0);
    let through_walls = Plan::from_iter([(0, vec![Order::Move(goal), Order::Duck])]);
    assert!(draft.field.check(UNIT.side, &through_walls).is_err());

    let routed = Draft::new(&draft.field, UNIT.side, &through_walls).plan(UNIT.side);
    assert_eq!(draft.field.check(UNIT.side, &routed), Ok(()));
    assert!(routed.orders(0).ends_with(through_walls.orders(0)));
    let again = Draft::new(&draft.field, UNIT.side, &routed);
    assert_eq!(again.course(UNIT).unwrap().stops().len(), 2);
}
