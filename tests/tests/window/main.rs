//! The real window, played with real keys and clicks. These need an X display of 1280x720 and
//! `xdotool`, so they run only when asked for, one at a time, as `.ci/run` does.

mod breach;
mod caverns;
mod defense;
mod evolution;
mod network;
mod settings;
mod tactics;
mod theatre;
mod voyage;
