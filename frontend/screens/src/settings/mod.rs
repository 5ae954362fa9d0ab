//! The player's preferences, and the TOML file that keeps them. None of them can reach a game.

pub(crate) mod panel;
pub(crate) mod toml_edits;

mod keys_panel;

use std::fmt::Display;
use std::io;
use std::ops::RangeInclusive;

use egui::Vec2;
use sameseed_session::storage::{Document, Problem, Storage};
use serde::{Deserialize, Serialize};

/// Every screen is laid out to fit this many points. Only one with a layout for phones is given fewer.
pub const MIN_SCREEN: Vec2 = Vec2::new(1024.0, 640.0);
/// What such a layout fits, upright or on its side.
pub const POCKET_SCREEN: Vec2 = Vec2::splat(340.0);
/// In a window larger than this many pixels, the interface grows by itself.
const ROOMY_SCREEN: Vec2 = Vec2::new(1280.0, 720.0);
/// It grows in steps, so that text does not shimmer while the window is dragged.
const GROWTH_STEP: f32 = 0.25;

pub(crate) const FILE: &str = "settings.toml";
const MOST_BYTES: usize = 1 << 20;

/// The volumes that can be set.
pub const VOLUME_PERCENT: RangeInclusive<i32> = 0..=100;
/// The sizes of the interface that can be set.
pub const SCALE_PERCENT: RangeInclusive<i32> = 70..=150;
/// The speeds of animation that can be set.
pub const SPEED_PERCENT: RangeInclusive<i32> = 50..=400;

/// What the settings panel changes. An entry missing from the file keeps its default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// How loud sound effects are.
    pub volume_percent: i32,
    /// How loud music is. Until it is set, it is as loud as they are, so a file that asks for silence gets it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub music_percent: Option<i32>,
    /// How large the interface is.
    pub scale_percent: i32,
    /// How fast things move.
    pub animation_speed_percent: i32,
    /// Whether the window fills the screen.
    pub full_screen: bool,
    /// The name that goes on the player's recordings. There is none until it has been asked for.
    pub player: Option<String>,
    /// The site that links lead to, unless it is empty.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub site: String,
    /// The keys that differ from the default ones.
    #[serde(skip_serializing_if = "toml::Table::is_empty")]
    pub keys: toml::Table,
    /// Entries that another version wrote, kept for it.
    #[serde(flatten)]
    unknown: toml::Table,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            volume_percent: 70,
            music_percent: None,
            scale_percent: 100,
            animation_speed_percent: 100,
            full_screen: false,
            player: None,
            site: String::new(),
            keys: toml::Table::new(),
            unknown: toml::Table::new(),
        }
    }
}

impl Settings {
    /// Reads the file, or gives the defaults if there is none.
    ///
    /// # Errors
    /// A notice for the player, when the file is unreadable. If it is damaged, it has been moved aside.
    pub fn load(storage: &dyn Storage) -> Result<Self, String> {
        let document = storage.document(FILE).map_err(unread)?;
        Ok(Self::read(&*document)?.0)
    }

    /// The player's name, with no word of a file that cannot be read, which is left as it is.
    pub(crate) fn player(storage: &dyn Storage) -> Option<String> {
        let text = storage.document(FILE).ok()?.read(MOST_BYTES).ok()??;
        toml::from_str::<Self>(&text).ok()?.player
    }

    /// They, and the text that they are in. An unreadable file is moved aside, unless it may be good.
    fn read(document: &dyn Document) -> Result<(Self, String), String> {
        let parsed = match document.read(MOST_BYTES) {
            Ok(None) => return Ok(Default::default()),
            // It may be perfectly good, and only out of reach for now.
            Err(Problem::Io(cause)) => return Err(unread(cause)),
            Err(problem) => Err(problem.to_string()),
            Ok(Some(text)) => match toml::from_str(&text) {
                Ok(settings) => Ok((Self::within_limits(settings), text)),
                Err(error) => Err(error.message().trim().to_owned()),
            },
        };

        parsed.map_err(|cause| match document.set_aside("damaged") {
            Ok(name) => format!("The settings were damaged ({cause}). The file is kept as {name}."),
            Err(_) => unread(cause),
        })
    }

    /// Writes what has changed since they were as `before` into the file, and leaves the rest of it.
    ///
    /// # Errors
    /// When the folder cannot be written to, or holds a damaged file that cannot be moved aside.
    pub fn save(&self, before: &Self, storage: &dyn Storage) -> io::Result<()> {
        let document = storage.document(FILE).map_err(io::Error::other)?;

        // A damaged file that has been moved aside leaves room for a new one.
        let read = Self::read(&*document).or_else(|_| Self::read(&*document));
        let (_, text) = read.map_err(io::Error::other)?;
        document.write(&toml_edits::updated(&text, before, self)?)
    }

    /// What the samples of effects are multiplied by.
    pub fn gain(&self) -> f32 {
        gain(self.volume_percent)
    }

    /// What those of music are multiplied by.
    pub fn music_gain(&self) -> f32 {
        gain(self.music_volume())
    }

    fn music_volume(&self) -> i32 {
        self.music_percent.unwrap_or(self.volume_percent)
    }

    /// How many times faster than usual things move.
    pub fn animation_speed(&self) -> f32 {
        self.animation_speed_percent as f32 / 100.0
    }

    /// The scale of the interface in a window of `pixels`: as wished, or as large as fits.
    pub fn pixels_per_point(&self, pixels: Vec2, monitor_scale: f32) -> f32 {
        let grown = ((pixels / ROOMY_SCREEN).min_elem() / GROWTH_STEP).floor() * GROWTH_STEP;
        let fitting = Self::largest_scale(pixels);
        let usual = grown.max(monitor_scale).min(fitting);
        (usual * self.scale_percent as f32 / 100.0)
            .min(fitting)
            .max(GROWTH_STEP)
    }

    /// The largest scale at which every screen fits a window of `pixels`.
    pub fn largest_scale(pixels: Vec2) -> f32 {
        (pixels / MIN_SCREEN).min_elem()
    }

    fn within_limits(self) -> Self {
        let limit =
            |value: i32, range: RangeInclusive<i32>| value.clamp(*range.start(), *range.end());
        Self {
            volume_percent: limit(self.volume_percent, VOLUME_PERCENT),
            music_percent: self
                .music_percent
                .map(|percent| limit(percent, VOLUME_PERCENT)),
            scale_percent: limit(self.scale_percent, SCALE_PERCENT),
            animation_speed_percent: limit(self.animation_speed_percent, SPEED_PERCENT),
            ..self
        }
    }
}

/// Loudness is heard on a curve, so half the volume is well under half.
fn gain(volume_percent: i32) -> f32 {
    (volume_percent as f32 / 100.0).powi(2)
}

fn unread(cause: impl Display) -> String {
    format!("The settings could not be read ({cause}).")
}
