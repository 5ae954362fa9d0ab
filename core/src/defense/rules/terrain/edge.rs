//! What may stand along the edge between two tiles.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::TerrainType;
use crate::defense::rules::Colour;
use crate::defense::world::Edge;
use crate::rules::{self, RulesError, Whole};

const MOST_EDGES: usize = 3;

/// One type of edge. Neighbouring modules must agree on the one that they share.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EdgeType {
    #[serde(skip_serializing)]
    pub name: String,
    /// How modules refer to it.
    pub letter: char,
    #[serde(skip_serializing)]
    pub colour: Colour,
    /// How high it blocks sight, in eighths of a tile.
    pub eighths: Whole<0, 16>,
    pub blocks_paths: bool,
}

/// The edges between a module's four tiles, from its middle to the north, east, south and west. They are
/// written `"W - W -"`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(try_from = "String")]
#[schemars(with = "String")]
pub(super) struct Spokes(pub [Option<char>; 4]);

impl Spokes {
    pub fn is_bare(&self) -> bool {
        *self == Self::default()
    }

    /// A quarter turn clockwise.
    pub fn turned(mut self) -> Self {
        self.0.rotate_right(1);
        self
    }

    /// With east and west exchanged.
    pub fn mirrored(mut self) -> Self {
        self.0.swap(1, 3);
        self
    }

    pub fn edges(self, terrain: &TerrainType) -> [Edge; 4] {
        let edge = |letter| terrain.edges().find(|(_, it)| Some(it.letter) == letter);
        self.0
            .map(|letter| edge(letter).map_or(Edge::NONE, |(edge, _)| edge))
    }

    pub fn validate(self, place: &str, terrain: &TerrainType) -> Result<(), RulesError> {
        let is_unknown = |letter: &char| terrain.edges.iter().all(|it| it.letter != *letter);
        match self.0.into_iter().flatten().find(is_unknown) {
            Some(letter) => Err(RulesError::invalid(
                place,
                format!("no edge has the letter {letter:?}"),
            )),
            None => Ok(()),
        }
    }
}

impl TryFrom<String> for Spokes {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let signs = text.chars().filter(|sign| !sign.is_whitespace());
        let letters = Vec::from_iter(signs.map(|sign| Some(sign).filter(|_| sign != '-')));
        let problem =
            r#"expected a letter or - for north, east, south and west, such as "W - W -""#;
        letters.try_into().map(Self).map_err(|_| problem)
    }
}

impl TerrainType {
    /// Each of its types of edge, as a world has it.
    pub fn edges(&self) -> impl Iterator<Item = (Edge, &EdgeType)> {
        (1..).zip(&self.edges).map(|(kind, it)| {
            let (eighths, blocks_paths) = (it.eighths.get() as u8, it.blocks_paths);
            (
                Edge {
                    kind,
                    eighths,
                    blocks_paths,
                },
                it,
            )
        })
    }

    pub(super) fn validate_edges(&self, place: &str) -> Result<(), RulesError> {
        rules::check_count(place, self.edges.len().max(1), MOST_EDGES)
    }
}
