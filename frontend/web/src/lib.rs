//! Sameseed in a browser. The page runs one instance of this module, and each of its workers another.
//!
//! The scripts in `page/` hold what only a browser can do, and the module `page` declares it. `cargo web` puts
//! the two together. For any other target, this crate is empty.

#![cfg(target_family = "wasm")]

mod address;
mod checking;
mod devices;
mod host;
mod inbox;
mod keyboard;
mod no_network;
mod page;
mod storage;
mod workers;

use std::panic;

use sameseed_screens::registry::Registry;
use sameseed_session::crash::Panic;
use wasm_bindgen::prelude::wasm_bindgen;

fn games() -> Registry {
    Registry::new(&sameseed::GAMES).expect("the five games make a program")
}

/// Runs first in each instance.
#[wasm_bindgen(start)]
fn begin() {
    panic::set_hook(Box::new(|info| page::crashed(&Panic::of(info).to_string())));
    games().serve();
}
