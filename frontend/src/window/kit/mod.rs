//! The look and the parts that every screen shares.

pub(super) mod button;
pub(super) mod camera;
pub(super) mod caps;
pub(super) mod field;
pub(super) mod floats;
pub(super) mod keys;
pub(super) mod lettering;
pub(super) mod liveliness;
pub(super) mod meters;
pub(super) mod panels;
pub(super) mod prompt;
pub(super) mod sheet;
pub(super) mod sketch;
pub(super) mod textures;
pub(super) mod theme;
pub(super) mod toasts;
pub(super) mod tool;
pub(super) mod wheel;
