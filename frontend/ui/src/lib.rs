//! The look and the parts that every screen and every game shares. It draws with egui, and knows no
//! game and no window system.
//!
//! This crate is internal, and may change. `sameseed-sdk` exports the parts that are stable.

#![expect(
    clippy::missing_errors_doc,
    reason = "the crate is internal, and each error's type has its causes"
)]

pub mod button;
pub mod camera;
pub mod caps;
pub mod effects;
pub mod field;
pub mod floats;
pub mod ghosts;
pub mod gif_writer;
pub mod jobs;
pub mod keymap;
pub mod keys;
pub mod lessons;
pub mod lettering;
pub mod meters;
pub mod motion;
pub mod music;
pub mod noise;
pub mod panels;
pub mod phrasing;
pub mod pocket;
pub mod presses;
pub mod prompt;
pub mod raster;
pub mod sheet;
pub mod sketch;
pub mod sound;
pub mod terminal;
pub mod textures;
pub mod theme;
pub mod toasts;
pub mod tool;
pub mod touch;
pub mod wheel;

pub use egui;
