//! A floor, bred for a typical party, as text, JSON and a picture.

use image::{Rgb, RgbImage};
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::tactics::{self, Floor, Rules, Tactics, Terrain};
use sameseed_core::{Setup, Side};
use sameseed_gen::Generate;
use sameseed_tools::analysis::Analysis;
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use serde_json::{Map, Value, json};

use crate::TacticsFrontend;

const TILE_PIXELS: i32 = 20;
const GRASS: Rgb<u8> = Rgb([132, 190, 96]);
const WATER: Rgb<u8> = Rgb([86, 160, 222]);
const OUTLINE: Rgb<u8> = Rgb([24, 22, 32]);

/// One floor, with everyone in their places.
pub struct Bred {
    number: u32,
    target: Fixed,
    floor: Floor,
    pieces: Vec<tactics::Piece>,
}

impl Bred {
    pub fn generate(setup: &Setup<Rules>, piece: Piece) -> Result<Self, PreviewError> {
        let briefing = TacticsFrontend::request(setup, piece)?;
        let floor = Tactics::generate(setup, &briefing)?;
        Ok(Self {
            number: briefing.floor,
            target: setup.rules.difficulty.target(briefing.floor),
            pieces: floor.pieces(&briefing.party),
            floor,
        })
    }

    /// Whether a tile has the mission's goal, a chest or a village.
    fn is_marked(&self, tile: Tile) -> bool {
        let mut missions = self.floor.scenario.iter().map(|scenario| &scenario.mission);
        missions.any(|mission| {
            mission.tile == tile || mission.sites.iter().any(|site| site.tile == tile)
        })
    }

    /// The colour at `x,y` half-pixels from the centre of a tile. Each thing has its own shape.
    fn colour(&self, tile: Tile, x: i32, y: i32) -> Rgb<u8> {
        let piece = self.pieces.iter().find(|piece| piece.tile == tile);
        let (round, diamond) = ((x * x + y * y).isqrt(), x.abs() + y.abs());
        let token = piece.and_then(|piece| match (piece.side == Side::FIRST, round, diamond) {
            (_, ..5, _) if piece.unit.is_leader => Some(Rgb([255, 220, 90])),
            (true, ..14, _) => Some(Rgb([40, 80, 230])),
            (false, _, ..17) => Some(Rgb([220, 44, 52])),
            (true, ..17, _) | (false, _, ..21) => Some(OUTLINE),
            _ => None,
        });

        token.unwrap_or(match self.floor.map.get(tile) {
            _ if diamond < 12 && self.is_marked(tile) => Rgb([255, 220, 90]),
            Some(Terrain::Woods) if round < 14 => Rgb([46, 120, 62]),
            Some(Terrain::Mountain) if 2 * x.abs() <= y + TILE_PIXELS => Rgb([122, 108, 100]),
            Some(Terrain::Fort) if x.abs().max(y.abs()) < 15 => Rgb([226, 220, 204]),
            Some(Terrain::Bridge) if x.abs().max(y.abs()) < 17 => Rgb([168, 120, 70]),
            Some(Terrain::River | Terrain::Bridge) => WATER,
            Some(Terrain::Sea) => Rgb([44, 104, 180]),
            _ => GRASS,
        })
    }
}

impl Preview for Bred {
    fn text(&self) -> String {
        let (floor, mind) = (&self.floor, self.floor.mind);
        let nature = json!(mind.nature).as_str().unwrap_or_default().to_owned();
        let enemies: Vec<_> = floor
            .enemies
            .iter()
            .map(|(unit, _)| format!("{} {}", unit.class, unit.level))
            .collect();
        format!(
            "floor {}: {nature}{}, difficulty {:.3} for a target of {:.3}\n{}{}enemies: {}",
            self.number,
            if mind.is_ruthless {
                " and ruthless"
            } else {
                ""
            },
            floor.difficulty,
            self.target,
            floor.map.chart(&self.pieces),
            (floor.scenario.as_ref())
                .map_or_else(String::new, |scenario| scenario.mission.describe()),
            enemies.join(", "),
        )
    }

    fn json(&self) -> Map<String, Value> {
        let number = |share: Fixed| json!(share.scale(10_000) as f64 / 10_000.0);
        let units = self.pieces.iter().map(|piece| {
            json!({
                "side": if piece.side == Side::FIRST { "player" } else { "enemy" },
                "class": piece.unit.class,
                "level": piece.unit.level,
                "leader": piece.unit.is_leader,
                "x": piece.tile.x,
                "y": piece.tile.y,
            })
        });

        Map::from_iter([
            ("level".into(), self.number.into()),
            ("rows".into(), self.floor.map.rows().into()),
            ("units".into(), units.collect()),
            ("mind".into(), json!(self.floor.mind)),
            ("scenario".into(), json!(self.floor.scenario)),
            ("difficulty".into(), number(self.floor.difficulty)),
            ("target".into(), number(self.target)),
        ])
    }

    fn picture(&self) -> RgbImage {
        let size = (tactics::Map::SIZE * TILE_PIXELS).unsigned_abs();
        let from_centre = |pixel: i32| 2 * (pixel % TILE_PIXELS) + 1 - TILE_PIXELS;
        RgbImage::from_fn(size, size, |x, y| {
            let (x, y) = (x.cast_signed(), y.cast_signed());
            self.colour(
                Tile::new(x / TILE_PIXELS, y / TILE_PIXELS),
                from_centre(x),
                from_centre(y),
            )
        })
    }
}
