//! Strews a world with grass, pebbles and the like, in the stages that its scenery lists.
//!
//! Decoration is in no recording. A view makes it again from the world alone.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::defense::rules::{Footing, Scatter, Weighting};
use sameseed_core::defense::{Field, Obstacle, World, centre, tile_at};
use sameseed_core::grid::Tile;
use sameseed_core::math::{Angle, Fixed, Vector};
use sameseed_core::rules::Decimal;
use sameseed_core::{Hash, Rng, Seed};

/// Beyond this many tiles, nothing is near.
const NEAR_TILES: i32 = 2;
/// One tile in this many is the middle of a patch.
const TILES_PER_PATCH: u32 = 20;
/// Nothing stands further than this from its tile's middle either way, so none hangs over a cliff.
const SPREAD: Fixed = Fixed::ratio(2, 5);

/// One piece of decoration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decoration {
    /// Its stage's place in the scenery's list.
    pub stage: usize,
    /// Where it stands.
    pub position: Vector,
    /// Its scale.
    pub size: Fixed,
    /// The way that it faces.
    pub facing: Angle,
}

/// All the decoration of a world.
pub fn decorate(field: &Field) -> Vec<Decoration> {
    let world = Hash::of(field.world());
    let mut garden = Garden {
        field,
        beds: vec![Vec::new(); World::AREA],
    };
    for (stage, scatter) in field.terrain().scenery.decoration.iter().enumerate() {
        let mut rng = Seed::from(0).stream(format_args!("decoration/{world}/{stage}"));
        garden.sow(stage, scatter, &mut rng);
    }
    garden.beds.concat()
}

/// What has been placed so far.
struct Garden<'a> {
    field: &'a Field,
    /// For each tile, what stands on it.
    beds: Vec<Vec<Decoration>>,
}

impl Garden<'_> {
    fn sow(&mut self, stage: usize, scatter: &Scatter, rng: &mut Rng) {
        let patches: Vec<_> = World::tiles()
            .filter(|_| rng.below(TILES_PER_PATCH) == 0)
            .collect();
        let mut tiles: Vec<_> = World::tiles()
            .enumerate()
            .filter(|(_, tile)| footing(self.field, *tile) == Some(scatter.on))
            .collect();
        rng.shuffle(&mut tiles);

        for (bed, tile) in tiles {
            for _ in 0..scatter.tries.get() {
                let position = somewhere_on(tile, rng);
                let weight = self.weight(&scatter.weight, &patches, position);
                if weight > Fixed::ZERO && self.has_room(position, blend(scatter.spacing, weight)) {
                    self.beds[bed].push(Decoration {
                        stage,
                        position,
                        size: blend(scatter.size, weight),
                        facing: Angle(rng.next_u32() as u16),
                    });
                }
            }
        }
    }

    /// How well a position suits a stage, up to 1.
    fn weight(&self, terms: &Weighting, patches: &[Tile], position: Vector) -> Fixed {
        let world = self.field.world();
        let near = |wanted| nearness(position, |tile| footing(self.field, tile) == Some(wanted));
        let weight = terms.base.get()
            + terms.height.get() * world.ground(position).altitude
            + terms.near_path.get() * nearness(position, |tile| world.is_path(tile))
            + terms.near_obstacle.get() * near(Footing::Obstacles)
            + terms.near_liquid.get() * near(Footing::Liquid)
            + terms.near_patch.get() * nearness(position, |tile| patches.contains(&tile));
        weight.min(Fixed::ONE)
    }

    /// A spacing is at most one tile, so only the tiles around need be searched.
    fn has_room(&self, position: Vector, spacing: Fixed) -> bool {
        let beds = tile_at(position).square(1).filter_map(World::index);
        beds.flat_map(|bed| &self.beds[bed])
            .all(|other| (other.position - position).length_squared() >= spacing * spacing)
    }
}

/// Paths and deposits have none: they are kept clear, to be easy to read.
fn footing(field: &Field, tile: Tile) -> Option<Footing> {
    match field.world().plot(tile)?.obstacle {
        Some(Obstacle::Small | Obstacle::Large) => Some(Footing::Obstacles),
        Some(Obstacle::Minerals | Obstacle::Fuel) => None,
        None if field.world().is_path(tile) => None,
        None if field.surface(tile)?.solid => Some(Footing::Open),
        None => Some(Footing::Liquid),
    }
}

fn somewhere_on(tile: Tile, rng: &mut Rng) -> Vector {
    let mut offset = || (rng.fraction() * 2 - Fixed::ONE) * SPREAD;
    centre(tile) + Vector::new(offset(), offset())
}

/// From 1 in the middle of a tile that is `wanted`, down to 0 at [`NEAR_TILES`] from any.
fn nearness(position: Vector, wanted: impl Fn(Tile) -> bool) -> Fixed {
    let around = tile_at(position).square(NEAR_TILES);
    let nearest = around
        .filter(|tile| wanted(*tile))
        .map(|tile| (centre(tile) - position).length_squared())
        .min();
    nearest.map_or(Fixed::ZERO, |squared| {
        (Fixed::ONE - squared.sqrt() / NEAR_TILES).max(Fixed::ZERO)
    })
}

fn blend<const MOST: i32>([sparse, lush]: [Decimal<0, MOST>; 2], weight: Fixed) -> Fixed {
    sparse.get() + (lush.get() - sparse.get()) * weight
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;

    use sameseed_core::defense::{Defense, Rules};
    use sameseed_core::replay::Header;
    use sameseed_core::rules::RulesRef;
    use sameseed_core::{Game, Simulation};

    use super::*;
    use crate::Generate;

    /// Checks the first world of a seed, whatever its terrain type, strewn with one `stage`.
    fn check(stage: &str, holds: impl Fn(&World, &[Decoration]) -> bool) {
        let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
        let stage = format!(
            r##"[{{ model = "tuft", colour = "#000000", tries = 8, size = [1, 2], {stage} }}]"##
        );
        let tables = rules
            .terrains
            .keys()
            .map(|key| format!("terrains.{key}.scenery.decoration = {stage}\n"));
        let mut header = Header::new::<Defense>(Seed::from(1));
        header.rules = RulesRef::overridden::<Rules>(&tables.collect::<String>()).unwrap();

        let simulation = Simulation::<Defense>::new(&header).unwrap();
        let mut run = simulation.state().clone();
        let plan = Defense::generate(simulation.setup(), &run.mission().clone().into()).unwrap();
        run.install(&plan, &mut Vec::new());
        let decoration = decorate(run.battle().unwrap().field());

        assert!(decoration.len() > 20, "{} pieces", decoration.len());
        assert!(holds(&plan.world, &decoration));
    }

    #[test]
    fn pieces_keep_their_distance_and_stay_off_paths_and_obstacles() {
        check("weight.base = 1, spacing = [0, 0.5]", |world, pieces| {
            pieces.iter().enumerate().all(|(nth, piece)| {
                let tile = tile_at(piece.position);
                let is_apart = |other: &Decoration| {
                    (other.position - piece.position).length_squared() >= Fixed::ratio(1, 4)
                };
                !world.is_path(tile)
                    && world.plot(tile).unwrap().obstacle.is_none()
                    && pieces[..nth].iter().all(is_apart)
            })
        });
    }

    #[test]
    fn a_weight_decides_where_pieces_go_and_how_large_they_are() {
        check(
            "weight = { base = -0.25, near_path = 1 }, spacing = [0, 0]",
            |world, pieces| {
                pieces.iter().all(|piece| {
                    let paths = World::tiles().filter(|tile| world.is_path(*tile));
                    let distance = paths
                        .map(|path| (centre(path) - piece.position).length())
                        .min()
                        .unwrap();
                    let size = Fixed::ratio(7, 4) - distance / 2;
                    distance < Fixed::ratio(3, 2)
                        && (piece.size - size).abs() < Fixed::ratio(1, 100)
                })
            },
        );
    }
}
