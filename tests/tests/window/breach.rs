//! Breach in the window.

use sameseed_core::breach::Weapon::{Grenade, MachineGun, Shotgun, Sniper};
use sameseed_core::breach::{Breach, Command, Order, Reason, SIDES, Spot};
use sameseed_core::math::Angle;
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, until};

/// The part of the window that shows the map, and the margin that the map leaves in it.
const FRAME: [f32; 2] = [1008.0, 612.0];
const MARGIN: f32 = 8.0;
/// How far one press of an arrow moves the cursor on the map.
const CURSOR_STEP: i32 = 5;
/// A click lands this near to the spot that it was meant for.
const CLICK_ERROR: i32 = 2;

/// Where a spot is in the window, while the whole map is on show.
fn pixel(game: &Breach, spot: Spot) -> [i32; 2] {
    let size = game.level().unwrap().size.parts().map(|side| side as f32);
    let [across, down] = [0, 1].map(|axis| (FRAME[axis] - 2.0 * MARGIN) / size[axis]);
    [0, 1].map(|axis| {
        let offset = spot.parts()[axis] as f32 - size[axis] / 2.0;
        (FRAME[axis] / 2.0 + offset * across.min(down)).round() as i32
    })
}

#[test]
#[ignore = "needs a display"]
fn a_turn_is_planned_by_keys_and_clicks_committed_and_watched() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let arguments = "play breach --seed 1 --option opponent=camper --out game.replay";
    let window = Window::open(&sandbox, arguments);
    window
        .shows("draft a squad")
        .press("k 2 1 4 1 Delete 3 Return");
    let start: Breach = until(&file, "the draft", |game: &Breach, _| {
        game.standing().turn == 1
    });
    let drafted = [MachineGun, Shotgun, Grenade, Sniper];
    assert_eq!(start.recruits(SIDES[0]), Some(&drafted[..]));
    let level = start.level().unwrap();
    window.shows("plan turn 1");

    // The first unit aims east and ducks where it stands, and a wait is undone.
    window.press("Tab a Right Right z d w u");

    // The second is sent to one crate's place, which is dragged to another's, and waits there.
    let [unit, first, second] = [level.spawns[0][1], level.crates[0], level.crates[1]];
    for [x, y] in [unit, first].map(|spot| pixel(&start, spot)) {
        window.click(x, y);
    }
    window.drag(pixel(&start, first), pixel(&start, second));
    window.press("w minus");

    // A guess at the enemy is previewed, and is no part of the plan.
    window.press("g d space Return");
    let played: Breach = until(&file, "the first turn", |game: &Breach, _| {
        game.standing().turn == 2
    });
    let plan = played.opening().unwrap().plan(SIDES[0]).unwrap();
    assert_eq!(plan.orders(0), [Order::Aim(Angle(0)), Order::Duck]);
    let [.., Order::Move(goal), Order::Wait(15)] = plan.orders(1) else {
        panic!("the second unit has {:?}", plan.orders(1));
    };
    assert!(
        goal.distance(second) <= CLICK_ERROR,
        "{goal} is not {second}"
    );
    assert!(plan.orders(2).is_empty() && plan.orders(3).is_empty());

    // In the next turn, the keys alone give the first unit a waypoint.
    window.shows("watching turn 1").press("Return");
    window.shows("plan turn 2");
    window.press("Tab Down Down Down Down Down z Return");
    let [x, y] = level.spawns[0][0].parts();
    let below = Spot::new(x, y + 5 * CURSOR_STEP);
    let below = played.field().terrain().room_near(below, 5 * CURSOR_STEP);
    let played: Breach = until(&file, "the second turn", |game: &Breach, _| {
        game.standing().turn == 3
    });
    let plan = played.opening().unwrap().plan(SIDES[0]).unwrap();
    assert_eq!(plan.orders(0).last(), below.map(Order::Move).as_ref());

    window.shows("watching turn 2").press("Return");
    window.shows("plan turn 3").press("q y");
    until(&file, "the concession", |game: &Breach, given| {
        let ending = game.standing().ending;
        given.ends_with(&[Command::Concede])
            && ending.is_some_and(|ending| ending.reason == Reason::Conceded)
    });
    window.quit();
}
