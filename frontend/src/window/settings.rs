//! The player's preferences, and the TOML file that keeps them. None of them can reach a game.

use std::io;
use std::ops::RangeInclusive;
use std::path::Path;

use egui::Vec2;
use serde::{Deserialize, Serialize};

use super::keymap::Bindings;
use crate::files::{self, Problem, set_aside};

/// Every screen is laid out to fit this many points, and is never given fewer.
pub(super) const MIN_SCREEN: Vec2 = Vec2::new(1024.0, 640.0);
/// In a window larger than this many pixels, the interface grows by itself.
const ROOMY_SCREEN: Vec2 = Vec2::new(1280.0, 720.0);
/// It grows in steps, so that text does not shimmer while the window is dragged.
const GROWTH_STEP: f32 = 0.25;

const MOST_BYTES: usize = 1 << 20;

pub(super) const VOLUME_PERCENT: RangeInclusive<i32> = 0..=100;
pub(super) const SCALE_PERCENT: RangeInclusive<i32> = 70..=150;
pub(super) const SPEED_PERCENT: RangeInclusive<i32> = 50..=400;

/// What the settings panel changes. An entry missing from the file keeps its default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Settings {
    pub volume_percent: i32,
    pub scale_percent: i32,
    pub animation_speed_percent: i32,
    pub full_screen: bool,
    #[serde(skip_serializing_if = "Bindings::is_empty")]
    pub keys: Bindings,
    /// Entries that another version wrote, kept for it.
    #[serde(flatten)]
    unknown: toml::Table,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            volume_percent: 70,
            scale_percent: 100,
            animation_speed_percent: 100,
            full_screen: false,
            keys: Bindings::default(),
            unknown: toml::Table::new(),
        }
    }
}

impl Settings {
    /// Reads the file, or gives the defaults if there is none.
    ///
    /// # Errors
    /// A notice for the player, when the file is unreadable. If it is damaged, it has been moved aside.
    pub fn load(path: &Path) -> Result<Self, String> {
        let parsed = match files::read_text(path, MOST_BYTES).map_err(|error| error.problem) {
            Err(_) if !path.exists() => return Ok(Self::default()),
            // It may be perfectly good, and only out of reach for now.
            Err(Problem::Io(cause)) => {
                return Err(format!("The settings could not be read ({cause})."));
            }
            Err(problem) => Err(problem.to_string()),
            Ok(text) => toml::from_str(&text).map_err(|error| error.message().trim().to_owned()),
        };
        parsed
            .map(Self::within_limits)
            .map_err(|cause| match set_aside(path, "damaged") {
                Ok(name) => {
                    format!("The settings were damaged ({cause}). The file is kept as {name}.")
                }
                Err(_) => format!("The settings could not be read ({cause})."),
            })
    }

    /// Writes what has changed since they were as `before` into the file, and leaves the rest of it.
    ///
    /// # Errors
    /// When the folder cannot be written to, or holds a damaged file that cannot be moved aside.
    pub fn save(&self, before: &Self, path: &Path) -> io::Result<()> {
        if let Err(notice) = Self::load(path)
            && path.exists()
        {
            return Err(io::Error::other(notice));
        }

        let text = files::read_text(path, MOST_BYTES).unwrap_or_default();
        files::update_toml(path, &text, before, self)
    }

    /// The volume, from 0 to 1.
    pub fn volume(&self) -> f32 {
        self.volume_percent as f32 / 100.0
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
            scale_percent: limit(self.scale_percent, SCALE_PERCENT),
            animation_speed_percent: limit(self.animation_speed_percent, SPEED_PERCENT),
            ..self
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn missing_unknown_and_absurd_keys_are_tolerated() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.toml");
        fs::write(&path, "volume_percent = 900\nfrom_the_future = 1").unwrap();

        let settings = Settings::load(&path).unwrap();
        assert_eq!(
            (settings.volume_percent, settings.scale_percent),
            (100, 100)
        );

        settings.save(&Settings::default(), &path).unwrap();
        assert_eq!(Settings::load(&path), Ok(settings));
        assert!(
            fs::read_to_string(&path)
                .unwrap()
                .contains("from_the_future")
        );
    }

    #[test]
    fn saving_keeps_comments_and_what_was_edited_meanwhile_in_any_encoding() {
        let text = "# Mine\nvolume_percent = 40 # quiet\nscale_percent = 90\n\n[keys.theatre]\n# Easier\nplay = \"K\"\n";
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes));
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.toml");

        let pasted = text.replace(' ', "\u{a0}");

        for bytes in [
            text.as_bytes(),
            marked.as_bytes(),
            pasted.as_bytes(),
            &utf16,
        ] {
            fs::write(&path, bytes).unwrap();
            let before = Settings {
                scale_percent: 120,
                ..Settings::load(&path).unwrap()
            };
            let mut after = before.clone();
            after.volume_percent += 15;

            after.save(&before, &path).unwrap();
            assert_eq!(fs::read_to_string(&path).unwrap(), text.replace("40", "55"));

            after.keys = Bindings::default();
            after.save(&before, &path).unwrap();
            assert!(Settings::load(&path).unwrap().keys.is_empty());
        }
    }

    #[test]
    #[cfg(unix)]
    fn saving_goes_through_a_link_even_to_a_file_that_is_not_there_yet() {
        let folder = tempfile::tempdir().unwrap();
        let [link, real] =
            ["settings.toml", "dotfiles/s.toml"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("dotfiles/s.toml", &link).unwrap();

        for volume_percent in [10, 20] {
            let settings = Settings {
                volume_percent,
                ..Settings::default()
            };
            settings.save(&Settings::default(), &link).unwrap();
            assert!(link.is_symlink());
            assert_eq!(Settings::load(&real), Ok(settings));
        }
    }

    #[test]
    fn the_settings_of_the_first_release_open_whole() {
        let stored = include_str!("../../../tests/released/0.1.0/settings.toml");
        let settings: Settings = toml::from_str(stored).unwrap();

        assert_eq!((settings.volume(), settings.animation_speed()), (0.4, 2.0));
        assert!(settings.unknown.is_empty() && !settings.keys.is_empty());
        assert_eq!(toml::to_string(&settings).unwrap(), stored);
    }

    #[test]
    fn each_damaged_file_is_set_aside() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.toml");

        for (number, damage) in [(1, &b"volume_percent = ["[..]), (2, b"\xff\xfe\0")] {
            let name = format!("settings.damaged-{number}.toml");
            fs::write(&path, damage).unwrap();

            assert!(Settings::load(&path).unwrap_err().contains(&name));
            assert_eq!(fs::read(folder.path().join(name)).unwrap(), damage);
        }
        assert_eq!(Settings::load(&path), Ok(Settings::default()));
    }

    #[test]
    fn no_scale_leaves_less_room_than_the_screens_need() {
        for scale_percent in SCALE_PERCENT {
            let settings = Settings {
                scale_percent,
                ..Settings::default()
            };
            for pixels in [
                [1024.0, 640.0],
                [1280.0, 720.0],
                [1100.0, 2000.0],
                [2560.0, 1440.0],
            ] {
                let pixels = Vec2::from(pixels);
                let points = pixels / settings.pixels_per_point(pixels, 2.0);
                assert!((points - MIN_SCREEN).min_elem() > -0.01, "{points:?}");
            }
        }
    }
}
