//! Draws what stands between tiles: hedges, walls and reeds.

use sameseed_core::defense::{Edge, Field, World};
use sameseed_core::grid::Direction;
use sameseed_ui::noise::noise;

use super::canvas::Canvas;
use super::relief::Relief;
use crate::scene::measure::step;
use crate::scene::solid::{Look, Pose};
use crate::scene::{models, palette};

/// Each edge is a row of this many pieces, so that figures pass between them in the right order.
const PIECES: u8 = 3;
const GIRTH_TILES: f32 = 0.12;

/// Adds every edge.
pub fn draw(canvas: &mut Canvas, field: &Field, relief: &Relief) {
    let sides = World::tiles().flat_map(|tile| [(tile, Direction::West), (tile, Direction::North)]);
    for (tile, side) in sides {
        let edge = Edge::beside(&field.world().edges, tile, side);
        let kind = field.terrain().edges().find(|(it, _)| *it == edge);
        let Some(((_, kind), cell)) = kind.zip(relief.cell(tile)) else {
            continue;
        };
        let model = models::named(if edge.blocks_paths { "wall" } else { "screen" });
        let look = Look {
            tint: palette::of_rules(kind.colour),
            ..Look::PLAIN
        };

        for nth in 0..PIECES {
            let along = (f32::from(nth) + 0.5) / f32::from(PIECES) - 0.5;
            let foot = cell.place(step(side) * 0.49 + step(side).perp() * along);
            let height = f32::from(edge.eighths) / 8.0 * (0.9 + 0.2 * noise((tile.x, tile.y, nth)));
            let pose = Pose {
                scale: height / model.height(),
                ..Pose::new(foot, step(side).to_angle())
            };
            canvas.stand(relief, model, &pose, &look, GIRTH_TILES);
        }
    }
}
