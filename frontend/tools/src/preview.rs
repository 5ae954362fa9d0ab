//! Generated content, shown with no game played.

use std::fmt;

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder, ImageError, Rgb, RgbImage};
use sameseed_gen::{Generate, GenerateError};
use sameseed_kernel::grid::Tile;
use sameseed_kernel::{Seed, Setup};
use serde_json::{Map, Value};

use crate::fields::to_json;

/// The side of the square that stands for one character of a board.
const CELL_PIXELS: u32 = 8;
const BLANK: Rgb<u8> = Rgb([12, 11, 18]);

/// Which piece of a world `gen` is asked for. With neither field set, it is the first.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// A level, counted from 1.
    pub level: Option<u32>,
    /// A region of an endless map.
    pub region: Option<Tile>,
}

impl Piece {
    /// The first, whether the game has levels or regions.
    pub const FIRST: Self = Self {
        level: None,
        region: None,
    };
}

impl fmt::Display for Piece {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.region {
            Some(region) => write!(formatter, "region {region}"),
            None => write!(formatter, "level {}", self.level.unwrap_or(1)),
        }
    }
}

/// Generated content, in each form that `gen` shows.
pub trait Preview {
    /// Lines of plain text.
    fn text(&self) -> String;

    /// The keys of its JSON.
    fn json(&self) -> Map<String, Value>;

    /// A picture.
    fn picture(&self) -> RgbImage;
}

/// Why `gen` has nothing to show.
#[derive(Debug, thiserror::Error)]
pub enum PreviewError {
    /// The game has no such piece. The text says what it has.
    #[error("{0}")]
    NoSuchPiece(String),
    /// The generator failed.
    #[error(transparent)]
    Generate(#[from] GenerateError),
}

/// The preview of a game that draws none of its own.
pub(crate) struct BoardPreview {
    board: String,
    content: Value,
}

impl BoardPreview {
    /// The board is blank if a new game would not take this content.
    pub fn generate<G: Generate>(
        setup: &Setup<G::Rules>,
        request: &G::Request,
    ) -> Result<Self, GenerateError> {
        let content = G::generate(setup, request)?;
        let state = G::new(setup)
            .ok()
            .filter(|state| state.check_content(&content).is_ok());
        let board = state.map(|mut state| {
            state.install(&content, &mut Vec::new());
            state.board()
        });
        Ok(Self {
            board: board.unwrap_or_default(),
            content: to_json(&content),
        })
    }
}

impl Preview for BoardPreview {
    fn text(&self) -> String {
        format!("as it starts:\n{}", self.board)
    }

    fn json(&self) -> Map<String, Value> {
        Map::from_iter([("content".into(), self.content.clone())])
    }

    /// A mosaic, in which each character has a colour of its own.
    fn picture(&self) -> RgbImage {
        let colour = |character: char| {
            let mut rng = Seed::from(u64::from(character)).stream("mosaic");
            match character {
                ' ' => BLANK,
                _ => Rgb([(); 3].map(|()| rng.range(64..=255) as u8)),
            }
        };
        let rows: Vec<Vec<_>> = (self.board.lines())
            .map(|line| line.chars().map(colour).collect())
            .collect();

        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let [width, height] = [columns, rows.len()].map(|cells| cells.max(1) as u32 * CELL_PIXELS);
        RgbImage::from_fn(width, height, |x, y| {
            let [column, row] = [x, y].map(|pixels| (pixels / CELL_PIXELS) as usize);
            *rows
                .get(row)
                .and_then(|row| row.get(column))
                .unwrap_or(&BLANK)
        })
    }
}

/// The bytes of a picture's PNG file.
pub fn png(picture: &RgbImage) -> Result<Vec<u8>, ImageError> {
    let (mut bytes, (width, height)) = (Vec::new(), picture.dimensions());
    PngEncoder::new(&mut bytes).write_image(picture, width, height, ExtendedColorType::Rgb8)?;
    Ok(bytes)
}
