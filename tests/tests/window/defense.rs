//! Defense in the window.

use std::path::{Path, PathBuf};
use std::time::Duration;

use sameseed_core::defense::rules::Priority;
use sameseed_core::defense::{Battle, Command, Defense, Phase, Place, Spot, World, centre};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::replay::Replay;
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, eventually, recorded, until, until_begun};

/// A running clock is written to the file at least this often, in the window's own time.
const SAVING_INTERVAL: Duration = Duration::from_millis(1100);

/// The choice of the first ship, and passing over the opening.
const OPENING_COMMANDS: usize = 2;

/// A new game in a window, with its file and its first battle.
fn open(sandbox: &Sandbox) -> (Window, PathBuf, Battle) {
    let file = sandbox.path("game.replay");
    let window = Window::open(sandbox, "play defense --seed 1 --out game.replay");
    until_begun::<Defense>(&file);
    window.press("Return p");
    until(&file, "the landing", |run: &Defense, _| {
        run.battle().is_some()
    });
    let battle = recorded::<Defense>(&file)
        .unwrap()
        .0
        .battle()
        .unwrap()
        .clone();
    (window, file, battle)
}

fn build_picket(tile: Tile) -> Command {
    Command::Use {
        blueprint: "picket".parse().unwrap(),
        place: Place::Tile(tile, Direction::East),
    }
}

/// The first tile beside a path that takes a tower.
fn site(battle: &Battle) -> Tile {
    let is_beside_path = |tile: &Tile| {
        tile.neighbours()
            .iter()
            .any(|next| battle.field().world().is_path(*next))
    };
    let mut tiles = World::tiles().filter(is_beside_path);
    tiles
        .find(|tile| battle.check(&build_picket(*tile)).is_ok())
        .unwrap()
}

/// Takes the cursor into the north-west corner, and from there to a tile.
pub fn point_at(window: &Window, tile: Tile) {
    let ways = [
        ("Up Left ", World::SIZE),
        ("Right ", tile.x),
        ("Down ", tile.y),
    ];
    window.press(
        ways.map(|(keys, times)| keys.repeat(times as usize))
            .concat()
            .trim_end(),
    );
}

/// Points at the first site. The view opens turned, so that no panel hides the entrance, and the
/// arrows follow the view, so it is first turned back.
fn point_at_site(window: &Window, battle: &Battle) -> Tile {
    let tile = site(battle);
    window.press("q");
    point_at(window, tile);
    tile
}

/// Those that were given in the battle.
fn given(file: &Path) -> Option<Vec<Command>> {
    Some(recorded::<Defense>(file)?.1.split_off(OPENING_COMMANDS))
}

fn commands(file: &Path, count: usize) -> Vec<Command> {
    eventually("the commands", || {
        given(file).filter(|given| given.len() >= count)
    })
}

#[test]
#[ignore = "needs a display"]
fn keys_alone_build_aim_and_upgrade_a_tower_start_a_wave_and_cast_while_paused() {
    let sandbox = Sandbox::new();
    let (window, file, battle) = open(&sandbox);
    let tile = point_at_site(&window, &battle);

    window.press("1 Return Return y u i space space 1 Return");

    let grenade = Command::Use {
        blueprint: "grenade".parse().unwrap(),
        place: Place::Spot(Spot::nearest(centre(tile))),
    };
    let expected = [
        build_picket(tile),
        Command::Aim(tile, Priority::Last),
        Command::Upgrade(tile, 0),
        Command::Upgrade(tile, 1),
        Command::StartWave,
        grenade,
    ];
    assert_eq!(commands(&file, expected.len()), expected);
}

#[test]
#[ignore = "needs a display"]
fn clicks_build_a_tower_select_it_and_start_a_wave() {
    const FIRST_BLUEPRINT: (i32, i32) = (218, 668);
    const START_WAVE: (i32, i32) = (120, 114);
    const ROW: i32 = 340;
    let sandbox = Sandbox::new();
    let (window, file, _) = open(&sandbox);

    // A refused blueprint stays selected, so the pointer goes along a row until it finds room.
    window.click(FIRST_BLUEPRINT.0, FIRST_BLUEPRINT.1);
    let mut columns = (400..950).step_by(31);
    let (column, built) = eventually("a tower", || {
        let column = columns.next().expect("the row has open ground");
        window.click(column, ROW);
        Some((column, given(&file)?.pop()?))
    });
    window.click(column, ROW);
    window.press("Delete");
    window.click(START_WAVE.0, START_WAVE.1);

    let Command::Use {
        place: Place::Tile(tile, _),
        ..
    } = built
    else {
        panic!("{built:?} builds nothing");
    };
    assert_eq!(
        commands(&file, 3),
        [
            build_picket(tile),
            Command::Remove(tile),
            Command::StartWave
        ]
    );
}

#[test]
#[ignore = "needs a display"]
fn pausing_and_speeding_up_change_no_hash() {
    let hash_after_a_wave = |meddle: fn(&Window, &Path)| {
        let sandbox = Sandbox::new();
        let (window, file, battle) = open(&sandbox);
        let tile = point_at_site(&window, &battle);
        window.press("1 Return space");
        assert_eq!(commands(&file, 2), [build_picket(tile), Command::StartWave]);
        meddle(&window, &file);
        until(&file, "the end of the wave", |run: &Defense, _| {
            run.tally().waves == 1 && run.phase() == Phase::Building
        });
        window.quit();
        Replay::from_bytes(&sandbox.read("game.replay"))
            .unwrap()
            .final_hash()
            .unwrap()
    };

    let meddled = hash_after_a_wave(|window, file| {
        window.press("f space");
        let paused_at = clock(file);
        window.animates_for(SAVING_INTERVAL);
        assert_eq!(clock(file), paused_at);

        window.press("space");
        eventually("the clock", || (clock(file) != paused_at).then_some(()));
        window.press("f");
    });
    assert_eq!(meddled, hash_after_a_wave(|_, _| {}));
}

fn clock(file: &Path) -> Option<u32> {
    recorded::<Defense>(file)?.0.battle()?.clock()
}
