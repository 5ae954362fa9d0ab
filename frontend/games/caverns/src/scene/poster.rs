//! The picture of Caverns behind the title screen: a camp, and what waits beyond its light.

use egui::{Color32, Painter, Pos2, Rect, vec2};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::noise::breath;

use super::art::Art;
use super::canvas::{Canvas, Figure};
use super::light::{self, Flame, Ground, Patch};
use super::{props, terrain};

const MAP: [&str; 15] = [
    "      #######     ######    ",
    "   ####.....###  ##....###  ",
    " ###..........####..##...## ",
    "##....###......##..........#",
    "#....##.##........b....##..#",
    "#...........#..........##..#",
    "##.........##.s....P.C.....#",
    " ##....#.........@.F.....d.#",
    "  #...###.................##",
    " ##....#......g........o..# ",
    " #..........#......##.....##",
    " ##...##...###....####.....#",
    "  ##.###....#......##...####",
    "   ### ##.......#......##   ",
    "        ################    ",
];
const FIRE: Tile = Tile::new(19, 7);
const FIRE_REACH_TILES: f32 = 8.0;
const DOT: f32 = 4.0;

/// Fills `frame`, with the fire at the point `focus`.
pub fn paint(painter: &Painter, frame: Rect, focus: Pos2, seconds: f32) {
    let camera = TileView::new(painter.ctx(), frame, focus, spot(FIRE), DOT);
    let flames = [Flame::flickering(spot(FIRE), FIRE_REACH_TILES, seconds)];
    let patch = Patch::survey(&camera, &flames, |tile| {
        let sight = (2.0 - spot(tile).distance(spot(FIRE)) / 6.0).clamp(0.0, 1.0);
        letter(tile).map(|letter| Ground {
            rock: letter == b'#',
            paved: false,
            sight,
        })
    });

    let mut canvas = Canvas::new(Art::new(painter.ctx()), camera);
    terrain::draw(&mut canvas, &patch, light::STONES[0]);
    for tile in patch.tiles() {
        if let Some(name) = letter(tile).and_then(sprite_name) {
            let light = patch
                .light(tile, vec2(0.5, 0.5))
                .lerp_to_gamma(Color32::WHITE, 0.2);
            let sprite = canvas.art.sprite(name).mirrored(tile.x >= FIRE.x);
            let lift_dots = if name.starts_with("chest") {
                0.0
            } else {
                breath(tile, seconds)
            };
            canvas.figure(Figure {
                light,
                lift_dots,
                ..Figure::new(sprite, spot(tile))
            });
        }
    }
    props::fire(&mut canvas, FIRE, seconds);
    canvas.finish(painter);
}

/// Draws the game's emblem around a point.
pub fn emblem(painter: &Painter, center: Pos2) {
    let art = Art::new(painter.ctx());
    art.paint(painter, art.sprite("hero_idle_0"), center, 2.0);
}

fn letter(tile: Tile) -> Option<u8> {
    let row = MAP.get(usize::try_from(tile.y).ok()?)?;
    row.as_bytes()
        .get(usize::try_from(tile.x).ok()?)
        .copied()
        .filter(|letter| *letter != b' ')
}

fn sprite_name(letter: u8) -> Option<&'static str> {
    Some(match letter {
        b'@' => "hero_idle_0",
        b'P' => "pedlar",
        b'C' => "chest_closed",
        b'b' => "monster_bat",
        b'd' => "monster_drake",
        b'g' => "monster_goblin",
        b'o' => "monster_slime",
        b's' => "monster_skeleton",
        _ => return None,
    })
}
