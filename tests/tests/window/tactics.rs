//! Tactics in the window.

use std::time::Duration;

use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Deed, ENEMY, Map, Phase, Piece, Tactics};
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, until, until_begun};

const TILE_PIXELS: i32 = 48;
/// The part of the window that shows the map.
const FRAME: [i32; 2] = [984, 680];
/// In this much of the window's own time, the camera glides across the whole map and comes to rest.
const GLIDE: Duration = Duration::from_millis(1200);

/// The nearest tile that a unit can walk to and strike nobody from, and the arrows that lead there.
fn short_walk(battle: &Battle, piece: &Piece) -> (Tile, String) {
    let is_quiet = |tile: &Tile| battle.army(ENEMY).all(|foe| foe.tile.steps_to(*tile) > 1);
    let tiles = battle
        .destinations(piece)
        .iter()
        .filter(|tile| *tile != piece.tile);
    let to = tiles
        .filter(is_quiet)
        .min_by_key(|tile| tile.steps_to(piece.tile))
        .unwrap();
    let way = to - piece.tile;
    let arrows = [
        ("Right ", way.x),
        ("Left ", -way.x),
        ("Down ", way.y),
        ("Up ", -way.y),
    ];
    (
        to,
        arrows
            .map(|(key, count)| key.repeat(count.max(0) as usize))
            .concat(),
    )
}

/// Clicks a tile, when the camera is as near to centred on `focus` as it can be.
fn click(window: &Window, tile: Tile, focus: Tile) {
    let middle = |tile: Tile| [tile.x, tile.y].map(|along| along * TILE_PIXELS + TILE_PIXELS / 2);
    let [x, y] = [0, 1].map(|axis| {
        let furthest = Map::SIZE * TILE_PIXELS - FRAME[axis];
        middle(tile)[axis] - (middle(focus)[axis] - FRAME[axis] / 2).clamp(0, furthest)
    });
    window.click(x, y);
}

#[test]
#[ignore = "needs a display"]
fn a_party_is_deployed_and_a_turn_is_played_by_keys_and_clicks_answered_and_rewound() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let window = Window::open(&sandbox, "play tactics --seed 1 --out game.replay");
    let start: Tactics = until_begun(&file);
    let (battle, starts) = (start.battle().unwrap(), &start.floor().unwrap().starts);

    let (rider, spare) = (&battle.pieces()[1], starts[start.party().len()]);
    window.shows("deploy your party").press("Tab");
    window.animates_for(GLIDE);
    [rider.tile, spare]
        .into_iter()
        .for_each(|tile| click(&window, tile, rider.tile));
    let deploy = Command::Deploy {
        unit: rider.unit.id,
        to: spare,
    };
    until::<Tactics>(&file, "the deployment", |_, given| given == [deploy]);
    window.shows("deploy your party").press("s");
    let begun = until::<Tactics>(&file, "the battle", |game, _| !game.is_deploying());

    let battle = begun.battle().unwrap();
    let (unit, (to, arrows)) = (
        battle.pieces()[0].unit.id,
        short_walk(battle, &battle.pieces()[0]),
    );
    window
        .shows("your move in turn 1")
        .press(&format!("z {arrows}z z"));
    let walk = Command::Act {
        unit,
        to,
        deed: Deed::Wait,
    };
    let moved: Tactics = until(&file, "the Lord's move", |_, given| {
        given.ends_with(&[walk])
    });

    let battle = moved.battle().unwrap();
    let (rider, stops) = (
        &battle.pieces()[1],
        battle.destinations(&battle.pieces()[1]),
    );
    let foe = battle
        .army(ENEMY)
        .find(|foe| stops.within(2).contains(foe.tile))
        .unwrap();
    window.shows("your move in turn 1").press("Tab");
    window.animates_for(GLIDE);
    [rider.tile, foe.tile, foe.tile]
        .into_iter()
        .for_each(|tile| click(&window, tile, rider.tile));
    until::<Tactics>(
        &file,
        "an attack",
        |_, given| matches!(given.last(), Some(Command::Act { deed: Deed::Attack { target, .. }, .. }) if *target == foe.unit.id),
    );

    window.shows("your move in turn 1").press("s z space");
    until::<Tactics>(&file, "the enemy's phase to pass", |game, _| {
        (game.battle()).is_some_and(|battle| (battle.turn(), battle.side()) == (2, Side::FIRST))
    });

    // The first rewind is called off.
    window.shows("your move in turn 2").press("r x r z");
    let rewound: Tactics = until(&file, "the rewind", |_, given| {
        given.ends_with(&[Command::Rewind])
    });
    assert_eq!(
        rewound.battle().unwrap().pieces(),
        begun.battle().unwrap().pieces()
    );
    assert_eq!(rewound.progress().rewinds, start.progress().rewinds - 1);
    window.quit();
}

#[test]
#[ignore = "needs a display"]
fn ending_a_turn_in_which_the_lord_can_die_asks_again() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let rules = "party.classes = [['lord']]\nclasses.lord.stats.health = 1\ngrowth.variation = 0";
    std::fs::write(sandbox.path("frail.toml"), rules).unwrap();
    let window = Window::open(
        &sandbox,
        "play tactics --seed 1 --rules frail.toml --out game.replay",
    );
    let start: Tactics = until_begun(&file);
    assert!(start.battle().unwrap().perils().units[0].is_deadly);
    window.shows("deploy your party").press("s");

    // The usual keys only lead to the warning and back, so the turn is still there to be conceded.
    window
        .shows("your move in turn 1")
        .press("s z z Down Down z Down z");
    let ended = until::<Tactics>(&file, "the concession", |game, _| {
        game.progress().phase == Phase::Lost
    });
    assert_eq!(ended.battle().unwrap().side(), Side::FIRST);
    window.quit();
}
