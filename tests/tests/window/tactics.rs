//! Tactics in the window.

use std::time::Duration;

use sameseed_core::Side;
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::tactics::{Battle, Command, Deed, Map, Piece, Tactics};
use sameseed_tests::Sandbox;
use sameseed_tests::desktop::{Window, until, until_begun};

const TILE_PIXELS: i32 = 48;
/// The part of the window that shows the map.
const FRAME: [i32; 2] = [1008, 680];
/// From the second unit to its menu's first entry. It has friends on both sides, so that is raised.
const MENU_PIXELS: [i32; 2] = [3 * TILE_PIXELS, -76];
/// In this much of the window's own time, the camera glides across the whole map and comes to rest.
const GLIDE: Duration = Duration::from_millis(1200);

/// A step that a unit can take, and the command that takes it and waits.
fn step_and_wait(battle: &Battle, piece: &Piece) -> (Direction, Command) {
    let is_open = |way: &Direction| battle.destinations(piece).contains(piece.tile.step(*way));
    let way = Direction::ALL.into_iter().find(is_open).unwrap();
    let (unit, to) = (piece.unit.id, piece.tile.step(way));
    (
        way,
        Command::Act {
            unit,
            to,
            deed: Deed::Wait,
        },
    )
}

/// Where a tile is in the window, when the camera is as near to centred on `focus` as it can be.
fn pixel(tile: Tile, focus: Tile) -> [i32; 2] {
    let middle = |tile: Tile| [tile.x, tile.y].map(|along| along * TILE_PIXELS + TILE_PIXELS / 2);
    [0, 1].map(|axis| {
        let furthest = Map::SIZE * TILE_PIXELS - FRAME[axis];
        middle(tile)[axis] - (middle(focus)[axis] - FRAME[axis] / 2).clamp(0, furthest)
    })
}

#[test]
#[ignore = "needs a display"]
fn a_turn_is_played_by_keys_and_clicks_answered_and_rewound() {
    let sandbox = Sandbox::new();
    let file = sandbox.path("game.replay");
    let window = Window::open(&sandbox, "play tactics --seed 1 --out game.replay");
    let start: Tactics = until_begun(&file);
    let battle = start.battle().unwrap();
    window.shows("your move in turn 1");

    let (way, by_keys) = step_and_wait(battle, &battle.pieces()[0]);
    let arrow = ["Up", "Right", "Down", "Left"][way as usize];
    window.press(&format!("z {arrow} z z"));
    let moved: Tactics = until(&file, "the Lord's move", |_, given| given == [by_keys]);

    let battle = moved.battle().unwrap();
    let next = &battle.pieces()[1];
    let (way, by_clicks) = step_and_wait(battle, next);
    window.shows("your move in turn 1").press("Tab");
    window.animates_for(GLIDE);
    let [from, [x, y]] = [next.tile, next.tile.step(way)].map(|tile| pixel(tile, next.tile));
    window.click(from[0], from[1]);
    window.click(x, y);
    window.click(x + MENU_PIXELS[0], y + MENU_PIXELS[1]);
    until::<Tactics>(&file, "a second move", |_, given| given.len() == 2);

    window.shows("your move in turn 1").press("s z space");
    until::<Tactics>(&file, "the enemy's phase to pass", |game, given| {
        given.starts_with(&[by_keys, by_clicks, Command::EndTurn])
            && game
                .battle()
                .is_some_and(|battle| (battle.turn(), battle.side()) == (2, Side::FIRST))
    });

    window.shows("your move in turn 2").press("r");
    let rewound: Tactics = until(&file, "the rewind", |_, given| {
        given.ends_with(&[Command::Rewind])
    });
    assert_eq!(
        rewound.battle().unwrap().pieces(),
        start.battle().unwrap().pieces()
    );
    assert_eq!(rewound.progress().rewinds, start.progress().rewinds - 1);
    window.quit();
}
