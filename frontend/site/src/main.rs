//! `cargo web`: builds the static site into `target/web`, and can serve it on loopback.

mod icon;
mod module;
mod pages;
mod server;

use std::env;

use anyhow::{Context, bail};

const USUAL_PORT: u16 = 8080;
const USAGE: &str = "usage: cargo web [serve [PORT]]";

fn main() -> anyhow::Result<()> {
    let arguments = Vec::from_iter(env::args().skip(1));
    let port = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        [] => None,
        ["serve"] => Some(USUAL_PORT),
        ["serve", port] => Some(port.parse().context(USAGE)?),
        _ => bail!(USAGE),
    };

    let (module, target) = module::build()?;
    let (files, folder) = (pages::assemble(&module)?, target.join("web"));
    pages::write(&files, &folder)?;
    println!("The site is in {}", folder.display());
    port.map_or(Ok(()), |port| server::serve(&files, port))
}
