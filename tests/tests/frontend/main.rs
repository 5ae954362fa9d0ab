//! The frontend's crates together, in this process: sessions on a real disk, the protocol, the tools,
//! and the screens with no window.

mod driver;
mod fuzz;
mod keys;
mod letters;
mod manual;
mod profile;
mod protocol;
mod saving;
mod screens;
mod search;
mod settings;
mod tools;
mod workers;
