//! The site's files, made from the module and from `frontend/web/page`.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::num::NonZero;
use std::path::Path;

use anyhow::Context;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use crate::icon;
use crate::module::Module;

/// The contents of each file, by name.
pub type Files = BTreeMap<String, Vec<u8>>;

macro_rules! source {
    ($($name:literal),+) => { concat!($(include_str!(concat!("../../web/page/", $name))),+) };
}

const SCRIPTS: &str = source!(
    "notices.js",
    "store.js",
    "workers.js",
    "files.js",
    "address.js",
    "devices.js",
    "main.js"
);

pub fn assemble(module: &Module) -> anyhow::Result<Files> {
    // One pass gives nearly all of what Zopfli saves over plain gzip.
    let (mut packed, mut options) = (Vec::new(), zopfli::Options::default());
    options.iteration_count = NonZero::<u64>::MIN;
    zopfli::compress(options, zopfli::Format::Gzip, &module.wasm[..], &mut packed)?;
    // Some hosts would unpack a file that is named `.gz` on its way.
    let name = format!("sameseed-{:08x}.bin", crc32fast::hash(&packed));

    let (icon, bytes) = (BASE64.encode(icon::png(32)?), packed.len().to_string());
    let page = |packed: &str| {
        fill(
            source!("index.html"),
            &[
                ("icon", &icon),
                ("style", source!("style.css")),
                ("module", &name),
                ("bytes", &bytes),
                ("packed", packed),
                ("worker", source!("worker.js")),
                ("bindings", &module.bindings),
                ("scripts", SCRIPTS),
            ],
        )
    };
    Ok(Files::from([
        ("index.html".into(), page("")?.into()),
        (
            "sameseed.html".into(),
            page(&BASE64.encode(&packed))?.into(),
        ),
        ("offline.js".into(), source!("offline.js").into()),
        ("manifest.json".into(), source!("manifest.json").into()),
        ("icon-192.png".into(), icon::png(192)?),
        ("icon-512.png".into(), icon::png(512)?),
        (name, packed),
    ]))
}

/// Puts each value in the place of its `{{name}}`. All of them are the project's own.
fn fill(template: &str, values: &[(&str, &str)]) -> anyhow::Result<String> {
    let mut pieces = template.split("{{");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once("}}").context("a name is not closed")?;
        let found = values.iter().find(|(other, _)| *other == name);
        page.extend([
            found.with_context(|| format!("{name} has no value"))?.1,
            rest,
        ]);
    }
    Ok(page)
}

/// Writes the files into a folder, and removes the module of any earlier build.
pub fn write(files: &Files, folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "bin") {
            fs::remove_file(path)?;
        }
    }
    (files.iter()).try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))
}
