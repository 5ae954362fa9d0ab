//! Joins egui to the ggez window: events in, triangles and platform requests out.
//!
//! Every screen, game worlds included, is drawn as egui meshes, so there is one batched path to
//! the graphics card.

mod input;
mod platform;
mod renderer;

pub(super) use input::Input;
pub(super) use platform::Platform;
pub(super) use renderer::{BYTES_PER_PIXEL, FORMAT, Gpu, Renderer};
