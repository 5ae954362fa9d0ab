//! A generated region as text, JSON and a picture.

use image::{Rgb, RgbImage};
use sameseed_core::Setup;
use sameseed_core::caverns::{Caverns, RegionId, RegionPlan, Rules, Surface};
use sameseed_core::grid::Tile;
use sameseed_gen::Generate;
use sameseed_tools::analysis::Analysis;
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use serde_json::{Map, Value, json};

use crate::CavernsFrontend;

const TILE_PIXELS: i32 = 12;
const ROCK: Rgb<u8> = Rgb([24, 22, 32]);
const WALL: Rgb<u8> = Rgb([70, 62, 80]);
const FLOOR: Rgb<u8> = Rgb([176, 160, 132]);
const CHEST: Rgb<u8> = Rgb([255, 214, 64]);
const MONSTER: Rgb<u8> = Rgb([190, 30, 45]);
const FIXTURE: Rgb<u8> = Rgb([104, 58, 140]);
/// In the order of [`Surface::ALL`].
const SURFACES: [Rgb<u8>; 6] = [
    Rgb([130, 170, 90]),
    Rgb([96, 76, 64]),
    Rgb([236, 236, 230]),
    Rgb([80, 140, 210]),
    Rgb([190, 230, 245]),
    Rgb([0, 0, 0]),
];
const CAMP: Rgb<u8> = Rgb([20, 120, 110]);

/// One region, with nothing hidden.
pub struct Region(RegionPlan);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Rock,
    Floor,
    Chest,
    Monster,
    Camp,
    Surface(Surface),
    Fixture,
}

impl Region {
    pub fn generate(setup: &Setup<Rules>, piece: Piece) -> Result<Self, PreviewError> {
        Ok(Self(Caverns::generate(
            setup,
            &CavernsFrontend::request(setup, piece)?,
        )?))
    }

    fn cell(&self, tile: Tile) -> Cell {
        let Self(plan) = self;
        match tile {
            _ if plan.rock.get(tile) => Cell::Rock,
            _ if plan.chests.contains(&tile) => Cell::Chest,
            _ if plan.monsters.iter().any(|(lair, _)| *lair == tile) => Cell::Monster,
            _ if plan.camp == Some(tile) => Cell::Camp,
            _ if plan
                .ground
                .iter()
                .flat_map(|it| &it.fixtures)
                .any(|(at, _)| *at == tile) =>
            {
                Cell::Fixture
            }
            _ => self.surface(tile).map_or(Cell::Floor, Cell::Surface),
        }
    }

    fn rows(&self) -> Vec<String> {
        let symbol = |x, y| match self.cell(Tile::new(x, y)) {
            Cell::Rock => '#',
            Cell::Floor | Cell::Camp | Cell::Surface(_) | Cell::Fixture => '.',
            Cell::Chest => 'C',
            Cell::Monster => 'M',
        };
        let row = |y| (0..RegionId::SIZE).map(|x| symbol(x, y)).collect();
        (0..RegionId::SIZE).map(row).collect()
    }

    fn surface(&self, tile: Tile) -> Option<Surface> {
        let mut layers = self.0.ground.iter().flat_map(|ground| &ground.surfaces);
        layers
            .find(|(_, layer)| layer.get(tile))
            .map(|(surface, _)| *surface)
    }

    /// The same rows, with the letter of each surface and fixture on the floor.
    fn ground_rows(&self) -> Vec<String> {
        let letter = |tile: Tile, plain: char| {
            let mut fixtures = self.0.ground.iter().flat_map(|ground| &ground.fixtures);
            let fixture = fixtures
                .find(|(at, _)| *at == tile)
                .map(|(_, it)| it.letter());
            fixture
                .or(self.surface(tile).map(Surface::letter))
                .filter(|_| plain == '.')
                .unwrap_or(plain)
        };
        let row = |(y, row): (i32, String)| {
            (0..)
                .zip(row.chars())
                .map(|(x, it)| letter(Tile::new(x, y), it))
                .collect()
        };
        (0..).zip(self.rows()).map(row).collect()
    }

    fn touches_floor(&self, tile: Tile) -> bool {
        let inside = |tile: &Tile| RegionId::of(*tile) == RegionId(Tile::ORIGIN);
        tile.square(1)
            .filter(inside)
            .any(|near| !self.0.rock.get(near))
    }

    /// The colour at `x,y` half-pixels from the centre of a tile. Each thing has its own shape.
    fn colour(&self, tile: Tile, x: i32, y: i32) -> Rgb<u8> {
        match self.cell(tile) {
            Cell::Rock if self.touches_floor(tile) => WALL,
            Cell::Rock => ROCK,
            Cell::Chest if x.abs().max(y.abs()) < TILE_PIXELS - 4 => CHEST,
            Cell::Chest if x.abs().max(y.abs()) < TILE_PIXELS - 2 => ROCK,
            Cell::Monster if x.abs() + y.abs() <= TILE_PIXELS => MONSTER,
            Cell::Camp if 2 * x.abs() <= y + TILE_PIXELS => CAMP,
            Cell::Fixture if x.abs().min(y.abs()) < 4 => FIXTURE,
            Cell::Surface(surface) => SURFACES[surface as usize],
            _ => FLOOR,
        }
    }
}

impl Preview for Region {
    fn text(&self) -> String {
        let Self(plan) = self;
        let legend = plan
            .ground
            .as_ref()
            .map_or("", |_| "; `rules caverns` explains the other letters");
        let camp = plan.camp.map_or("none".into(), |tile| tile.to_string());
        format!(
            "region {}: chests {}, monsters {}, camp {camp}\n{}\n# rock, . floor, C chest, M monster{legend}",
            plan.id,
            plan.chests.len(),
            plan.monsters.len(),
            self.ground_rows().join("\n"),
        )
    }

    fn json(&self) -> Map<String, Value> {
        let Self(plan) = self;
        let pair = |tile: Tile| json!([tile.x, tile.y]);
        let monsters = plan.monsters.iter();
        let monsters =
            monsters.map(|(tile, kind)| json!({ "kind": kind.to_string(), "at": pair(*tile) }));

        Map::from_iter([
            ("region".into(), pair(plan.id.0)),
            ("rows".into(), self.rows().into()),
            ("ground".into(), self.ground_rows().into()),
            (
                "vault".into(),
                plan.ground
                    .as_ref()
                    .and_then(|it| it.vault)
                    .map(|it| it.kind.to_string())
                    .into(),
            ),
            ("camp".into(), plan.camp.map(pair).into()),
            ("monsters".into(), monsters.collect()),
        ])
    }

    fn picture(&self) -> RgbImage {
        let size = (RegionId::SIZE * TILE_PIXELS).unsigned_abs();
        let from_centre = |pixel: i32| 2 * (pixel % TILE_PIXELS) + 1 - TILE_PIXELS;

        RgbImage::from_fn(size, size, |x, y| {
            let (x, y) = (x.cast_signed(), y.cast_signed());
            let tile = Tile::new(x / TILE_PIXELS, y / TILE_PIXELS);
            self.colour(tile, from_centre(x), from_centre(y))
        })
    }
}
