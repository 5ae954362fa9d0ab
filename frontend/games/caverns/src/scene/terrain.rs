//! Draws the ground: floors with their litter, and walls whose edges join their neighbours'.

use egui::{Color32, Rect, Vec2, pos2, vec2};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::TILE_DOTS;
use sameseed_ui::noise;
use sameseed_ui::sheet::Sprite;

use super::canvas::Canvas;
use super::light::Patch;

/// One floor tile in this many is decorated.
const DECOR_RARITY: usize = 7;
/// Where a wall tile is cut into its four pieces, in dots.
const WALL_CUT: Vec2 = vec2(8.0, 6.0);
const WALL_SHADOW: Color32 = Color32::from_black_alpha(120);
const WALL_SHADOW_DOTS: f32 = 7.0;
const WHOLE: Rect = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));

/// Draws all that is known of a patch, in stone of the given colour.
pub fn draw(canvas: &mut Canvas, patch: &Patch, stone: Color32) {
    let art = &canvas.art;
    let mut mason = Mason {
        floors: art.series("floor"),
        flags: art.sprite("flags"),
        decor: art.series("decor"),
        walls: ["corner", "across", "upright", "notch", "solid"]
            .map(|shape| art.sprite(&format!("wall_{shape}"))),
        canvas,
        patch,
        stone,
    };
    for tile in patch.tiles() {
        match patch.ground(tile) {
            Some(ground) if ground.rock => mason.wall(tile),
            Some(ground) => mason.floor(tile, ground.paved),
            None => {}
        }
    }
}

struct Mason<'a> {
    canvas: &'a mut Canvas,
    patch: &'a Patch,
    stone: Color32,
    floors: [Sprite; 4],
    flags: Sprite,
    decor: [Sprite; 8],
    walls: [Sprite; 5],
}

impl Mason<'_> {
    fn floor(&mut self, tile: Tile, is_paved: bool) {
        let number = noise::bits(tile);
        let mirror = number & 0x100 != 0;
        let rough = self.floors[number % self.floors.len()].mirrored(mirror);
        self.lay(tile, if is_paved { self.flags } else { rough }, WHOLE);
        if number.is_multiple_of(DECOR_RARITY) && !is_paved {
            self.lay(
                tile,
                self.decor[(number >> 9) % self.decor.len()].mirrored(mirror),
                WHOLE,
            );
        }

        if self
            .patch
            .ground(tile - Tile::new(0, 1))
            .is_some_and(|above| above.rock)
        {
            let mut strip = self.canvas.camera.square(tile);
            strip.set_height(WALL_SHADOW_DOTS * self.canvas.camera.dot);
            self.canvas
                .gradient(strip, |corner| WALL_SHADOW.gamma_multiply(1.0 - corner.y));
        }
    }

    fn wall(&mut self, tile: Tile) {
        // A rounded edge shows the floor behind it.
        if tile
            .neighbours()
            .into_iter()
            .any(|beside| self.patch.is_open(beside))
        {
            self.lay(tile, self.floors[0], WHOLE);
        }

        let cut = (WALL_CUT / TILE_DOTS).to_pos2();
        for (x, y) in [(-1, -1), (1, -1), (-1, 1), (1, 1)] {
            let is_open = |x, y| self.patch.is_open(tile + Tile::new(x, y));
            let [corner, across, upright, notch, solid] = self.walls;
            let sprite = match (is_open(x, 0), is_open(0, y), is_open(x, y)) {
                (true, true, _) => corner,
                (false, true, _) => across,
                (true, false, _) => upright,
                (false, false, true) => notch,
                (false, false, false) => solid,
            };
            self.lay(
                tile,
                sprite,
                Rect::from_two_pos(cut, pos2(x.max(0) as f32, y.max(0) as f32)),
            );
        }
    }

    /// Draws `part` of a sprite, given as fractions of it, over the same part of a tile.
    fn lay(&mut self, tile: Tile, sprite: Sprite, part: Rect) {
        let cut = |whole: Rect| Rect {
            min: whole.lerp_inside(part.min.to_vec2()),
            max: whole.lerp_inside(part.max.to_vec2()),
        };
        let light =
            |corner| self.patch.light(tile, part.lerp_inside(corner).to_vec2()) * self.stone;
        self.canvas
            .shaded(cut(self.canvas.camera.square(tile)), cut(sprite.uv), light);
    }
}
