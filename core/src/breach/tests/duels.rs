//! A scene for each thing that decides a duel.

use super::*;
use Weapon::{Grenade, MachineGun, Shotgun, Sniper};

/// The tick of the only kill, who won it, and the winner's and the loser's times by cause.
#[track_caller]
fn duel(scene: &Scene) -> (u32, Side, [i32; 4], [i32; 4]) {
    let [(tick, kill)] = scene.kills()[..] else {
        panic!("{:?}", scene.kills());
    };
    let Cause::Duel { winner, loser } = kill.cause else {
        panic!("{kill:?}");
    };
    let parts = |Lock { needed, .. }| {
        [needed.weapon, needed.cover, needed.movement, needed.aim].map(|time| time.0)
    };
    (tick, kill.killer.side, parts(winner), parts(loser))
}

#[track_caller]
fn causes(scene: &Scene) -> Vec<(UnitId, Cause)> {
    scene
        .kills()
        .iter()
        .map(|(_, kill)| (kill.victim, kill.cause))
        .collect()
}

fn facing_off(green: Weapon, red: Weapon, distance: i32) -> Scene {
    (Scene::default().unit(GREEN, green, [100, 200], &[])).unit(
        RED,
        red,
        [100 + distance, 200],
        &[],
    )
}

#[test]
fn each_gun_wins_at_its_own_range() {
    assert_eq!(
        duel(&facing_off(Shotgun, MachineGun, 100)),
        (16, GREEN, [600, 0, 0, 150], [730, 0, 0, 150])
    );
    assert_eq!(
        duel(&facing_off(Shotgun, MachineGun, 200)),
        (22, RED, [860, 0, 0, 150], [1080, 0, 0, 150])
    );
    assert_eq!(duel(&facing_off(Sniper, MachineGun, 200)).1, RED);
    assert_eq!(
        duel(&facing_off(Sniper, MachineGun, 500)),
        (25, GREEN, [1025, 0, 0, 150], [1250, 0, 0, 150])
    );
    assert_eq!(
        causes(&facing_off(Shotgun, Sniper, 221)),
        [(id(GREEN, 0), Cause::OutOfRange)]
    );
    assert_eq!(
        causes(&facing_off(Grenade, Sniper, 50)),
        [(id(GREEN, 0), Cause::NoGun)]
    );
}

#[test]
fn equals_kill_each_other_in_the_same_tick() {
    let kills = facing_off(MachineGun, MachineGun, 200).kills();
    let deaths: Vec<_> = kills
        .iter()
        .map(|(tick, kill)| (*tick, kill.victim.side))
        .collect();
    assert_eq!(deaths, [(22, RED), (22, GREEN)]);
}

#[test]
fn the_shorter_time_wins_even_within_one_tick() {
    assert_eq!(
        duel(&facing_off(Shotgun, MachineGun, 137)),
        (20, GREEN, [777, 0, 0, 150], [778, 0, 0, 150])
    );
}

#[test]
fn low_cover_wins_for_whoever_is_close_behind_it() {
    for kind in [BlockKind::Window, BlockKind::Box] {
        let covered = |x| facing_off(MachineGun, MachineGun, 200).with(kind, [x, 180], [6, 40]);
        assert_eq!(
            duel(&covered(132)),
            (22, GREEN, [860, 0, 0, 150], [860, 350, 0, 150])
        );
        assert_eq!(covered(133).dead().len(), 2);
    }
}

#[test]
fn standing_still_beats_having_moved() {
    let scene = (Scene::default().unit(GREEN, MachineGun, [100, 200], &[go(200, 200)])).unit(
        RED,
        MachineGun,
        [303, 200],
        &[],
    );
    assert_eq!(
        duel(&scene),
        (22, RED, [860, 0, 0, 150], [860, 0, 300, 150])
    );

    let aiming = |soldier: &mut Soldier| (soldier.aim, soldier.unsteady_ticks) = (Some(WEST), 7);
    let scene = facing_off(MachineGun, MachineGun, 200).that(aiming);
    assert_eq!(duel(&scene), (20, RED, [860, 0, 75, 0], [860, 0, 0, 150]));
}

#[test]
fn aiming_the_right_way_beats_not_aiming_and_aiming_aside() {
    let aiming = |aim| {
        facing_off(MachineGun, MachineGun, 200).that(|red| (red.aim, red.facing) = (Some(aim), aim))
    };
    assert_eq!(
        duel(&aiming(WEST)),
        (19, RED, [860, 0, 0, 0], [860, 0, 0, 150])
    );
    assert_eq!(
        duel(&aiming(Angle(5 << 13))),
        (22, GREEN, [860, 0, 0, 150], [860, 0, 0, 250])
    );
}

#[test]
fn a_unit_does_not_see_behind_it_unless_the_enemy_is_very_near() {
    let away = |distance| facing_off(Sniper, Shotgun, distance).that(|red| red.facing = EAST);
    assert_eq!(causes(&away(24)), [(id(RED, 0), Cause::Unaware)]);
    assert_eq!(away(23).dead(), [id(GREEN, 0)]);
}

#[test]
fn walls_stop_sight_even_at_a_seam() {
    let scene = (facing_off(Sniper, Sniper, 200).with(BlockKind::Wall, [190, 100], [8, 100])).with(
        BlockKind::Wall,
        [198, 200],
        [8, 100],
    );
    assert_eq!(scene.dead(), []);
}

#[test]
fn ducking_hides_a_unit_only_behind_something_low_and_takes_a_moment() {
    let ducking = |orders: &[Order]| {
        (Scene::default().unit(GREEN, Grenade, [100, 200], orders)).unit(
            RED,
            MachineGun,
            [300, 200],
            &[],
        )
    };
    let covered = |orders| ducking(orders).with(BlockKind::Box, [120, 180], [20, 40]);
    let (in_time, too_late) = (
        [Order::Wait(22), Order::Duck],
        [Order::Wait(23), Order::Duck],
    );

    assert_eq!(ducking(&[Order::Duck]).dead(), [id(GREEN, 0)]);
    assert_eq!(covered(&in_time).dead(), []);
    assert_eq!(covered(&[Order::Wait(24), Order::Duck]).kills()[0].0, 29);
    assert_eq!(
        covered(&too_late).run(28).0.soldiers[0].stance,
        Stance::Ducking(1)
    );
}

#[test]
fn a_ducked_unit_cannot_shoot_over_cover_until_it_has_stood_up() {
    let scene = |orders| {
        let scene = Scene::default().with(BlockKind::Box, [120, 180], [20, 40]);
        let scene = scene
            .unit(GREEN, MachineGun, [100, 200], orders)
            .that(|green| green.stance = Stance::Ducked);
        scene.unit(RED, Grenade, [300, 200], &[])
    };
    assert_eq!(scene(&[]).dead(), []);
    assert_eq!(scene(&[Order::Stand]).kills()[0].0, 6 + 21);
}

#[test]
fn a_unit_that_keeps_going_gets_past_where_one_that_engages_stops() {
    let crossing = |first, gap: i32| {
        let scene = (Scene::default().with(BlockKind::Wall, [130, 0], [8, 200 - gap])).with(
            BlockKind::Wall,
            [130, 200 + gap],
            [8, 200 - gap],
        );
        let orders = [first, Order::Aim(EAST), go(100, 300)];
        scene
            .unit(GREEN, MachineGun, [100, 160], &orders)
            .unit(RED, Sniper, [600, 200], &[])
    };
    assert_eq!(crossing(Order::Engage, 10).dead(), [id(GREEN, 0)]);
    assert_eq!(crossing(Order::KeepGoing, 10).dead(), []);
    assert_eq!(
        causes(&crossing(Order::KeepGoing, 60)),
        [(id(GREEN, 0), Cause::KeptGoing)]
    );
}

#[test]
fn a_gun_starts_afresh_after_a_kill() {
    let scene = facing_off(MachineGun, Grenade, 100).unit(RED, Grenade, [300, 200], &[]);
    let ticks: Vec<_> = scene.kills().iter().map(|(tick, _)| *tick).collect();
    assert_eq!(ticks, [19, 19 + 4 + 21]);
}
