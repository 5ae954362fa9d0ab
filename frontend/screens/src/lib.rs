//! The screens of any game: the title, play, the theatre, the library, the seed browser and settings.
//!
//! The [`app`] holds the screen on show. A game comes in through the traits of [`game_ui`] and
//! [`scene`], as an entry in the [`registry`]. A [`host`] lends the window, the clipboard and the
//! speaker. [`film`] draws pictures with no window.
//!
//! This crate is internal, and may change. `sameseed-sdk` exports the parts that are stable.

#![expect(
    clippy::missing_errors_doc,
    reason = "the crate is internal, and each error's type has its causes"
)]

pub mod app;
pub mod archive;
pub mod film;
pub mod game_ui;
pub mod host;
pub mod info;
pub mod network;
pub mod pause;
pub mod place;
pub mod play;
pub mod profile;
pub mod registry;
pub mod scene;
pub mod scene_rig;
pub mod secrecy;
pub mod settings;
pub mod shell;
pub mod task;
pub mod text_scene;
pub mod theatre;
pub mod title;

mod browser;
mod byline;
mod code_only;
mod crashed;
mod errands;
mod help;
mod launch;
mod library;
mod notes;
mod picks;
mod results;
mod sending;
mod unopened;
mod unsaved;
