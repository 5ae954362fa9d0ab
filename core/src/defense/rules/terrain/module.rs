//! The modules that terrain is made of: as a designer writes them, and in all their forms.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::{array, iter};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::edge::Spokes;
use super::{TerrainType, Weight};
use crate::defense::world::{Edge, Plot};
use crate::grid::Direction;
use crate::rules::{RulesError, Whole};

/// Four turns, each mirrored or not. Any module's number of forms divides this.
const MOST_FORMS: u32 = 8;
/// In the order of [`Direction::ALL`].
const ARROWS: [char; 4] = ['^', '>', 'v', '<'];

/// A way in which four tiles may meet at a corner.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TerrainModule {
    tiles: Sketch,
    pub weight: Weight,
    raise: Option<Whole<0, 5>>,
    #[serde(default = "yes")]
    turn: bool,
    #[serde(default = "yes")]
    mirror: bool,
    #[serde(default, skip_serializing_if = "Spokes::is_bare")]
    edges: Spokes,
}

const fn yes() -> bool {
    true
}

impl TerrainModule {
    /// Each of its distinct forms at each height. At one height they share its weight.
    pub(super) fn blocks(&self, terrain: &TerrainType) -> impl Iterator<Item = Block> {
        let forms = self.forms();
        let weight = self.weight.count() * MOST_FORMS / forms.len() as u32;
        let headroom = terrain.heights.get() - 1 - i32::from(self.tiles.top());
        let most_raised = self.raise.map_or(headroom, |most| most.get().min(headroom));

        let raises = (0..=most_raised).filter(move |_| weight > 0);
        raises.flat_map(move |raise| {
            forms.clone().into_iter().map(move |(form, spokes)| Block {
                edges: spokes.edges(terrain),
                plots: form.0.map(|quarter| quarter.plot(terrain, raise as u8)),
                weight,
            })
        })
    }

    fn forms(&self) -> Vec<(Sketch, Spokes)> {
        let turns = if self.turn { 4 } else { 1 };
        let mirrored = self
            .mirror
            .then(|| (self.tiles.mirrored(), self.edges.mirrored()));
        let faces = iter::once((self.tiles, self.edges)).chain(mirrored);
        let turn = |(tiles, edges): &(Sketch, Spokes)| Some((tiles.turned(), edges.turned()));
        let turned = |face| iter::successors(Some(face), turn);
        let mut forms: Vec<_> = faces.flat_map(|face| turned(face).take(turns)).collect();
        forms.sort_unstable();
        forms.dedup();
        forms
    }

    pub(super) fn validate(&self, place: &str, terrain: &TerrainType) -> Result<(), RulesError> {
        for letter in self.tiles.0.iter().filter_map(|quarter| quarter.letter) {
            terrain.check_letter(place, letter)?;
        }

        self.edges.validate(place, terrain)?;
        let (top, highest) = (self.tiles.top(), terrain.heights.get() - 1);
        if self.weight.get() > 0 && i32::from(top) > highest {
            let problem = format!("it reaches height {top}, but the highest is {highest}");
            return Err(RulesError::invalid(place, problem));
        }
        Ok(())
    }
}

/// One form of a module, at one height.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// Its four tiles, clockwise from the north-west.
    pub plots: [Plot; 4],
    /// The edges between them, from its middle to each of [`Direction::ALL`].
    pub edges: [Edge; 4],
    pub weight: u32,
}

impl Block {
    /// A number for the two tiles along a side, and the edge between them.
    /// Neighbouring blocks overlap by those tiles, so they
    /// fit where their facing sides have the same label.
    pub fn label(&self, side: Direction) -> u32 {
        let corners = match side {
            Direction::North => [0, 1],
            Direction::East => [1, 2],
            Direction::South => [3, 2],
            Direction::West => [0, 3],
        };
        let [first, second] = corners.map(|corner| {
            let plot = self.plots[corner];
            let slant = plot.slant.map_or(0, |way| way as u32 + 1);
            u32::from(plot.height) << 8 | slant << 4 | u32::from(plot.surface)
        });
        first << 16 | u32::from(self.edges[side as usize].kind) << 12 | second
    }
}

/// Four tiles, held clockwise from the north-west and written as two rows: `"1 1 / 0^ 0W"`.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(try_from = "String")]
#[schemars(with = "String")]
struct Sketch([Quarter; 4]);

impl Sketch {
    fn top(self) -> u8 {
        let top = |quarter: Quarter| quarter.height + u8::from(quarter.slant.is_some());
        self.0.map(top).into_iter().fold(0, u8::max)
    }

    /// A quarter turn clockwise.
    fn turned(self) -> Self {
        Self(array::from_fn(|corner| {
            self.0[(corner + 3) % 4].redirected(|way| (way + 1) % 4)
        }))
    }

    /// With east and west exchanged.
    fn mirrored(self) -> Self {
        Self([1, 0, 3, 2].map(|corner| self.0[corner].redirected(|way| (4 - way) % 4)))
    }
}

impl TryFrom<String> for Sketch {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let words: Vec<_> = text.split_whitespace().collect();
        let [north_west, north_east, "/", south_west, south_east] = words[..] else {
            return Err(r#"expected two rows of two tiles, such as "1 1 / 0^ 0""#.into());
        };

        let read = |word: &str| {
            Quarter::read(word).ok_or_else(|| {
                format!(
                    "{word:.12} is not a tile: write a height, then one of ^ > v < if it slants, \
                     then a capital letter if it is not of the first surface"
                )
            })
        };
        Ok(Self([
            read(north_west)?,
            read(north_east)?,
            read(south_east)?,
            read(south_west)?,
        ]))
    }
}

/// One tile of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Quarter {
    height: u8,
    slant: Option<Direction>,
    letter: Option<char>,
}

impl Quarter {
    fn read(word: &str) -> Option<Self> {
        let mut signs = word.chars().peekable();
        let height = signs.next()?.to_digit(10)? as u8;
        let slant = iter::zip(Direction::ALL, ARROWS)
            .find_map(|(way, arrow)| signs.next_if_eq(&arrow).and(Some(way)));
        let letter = signs.next_if(char::is_ascii_uppercase);

        signs.next().is_none().then_some(Self {
            height,
            slant,
            letter,
        })
    }

    /// With its slant moved to another place in [`Direction::ALL`].
    fn redirected(self, change: impl Fn(usize) -> usize) -> Self {
        let slant = self.slant.map(|way| Direction::ALL[change(way as usize)]);
        Self { slant, ..self }
    }

    fn plot(self, terrain: &TerrainType, raise: u8) -> Plot {
        let surface = self.letter.and_then(|letter| terrain.surface_index(letter));
        Plot {
            height: self.height + raise,
            slant: self.slant,
            surface: surface.unwrap_or(0) as u8,
            ..Plot::default()
        }
    }
}
