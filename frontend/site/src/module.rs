//! Compiles `sameseed-web` to WebAssembly, and makes its bindings.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use wasm_bindgen_cli_support::Bindgen;

const TARGET: &str = "wasm32-unknown-unknown";

/// The program, ready for a page.
pub struct Module {
    pub wasm: Vec<u8>,
    /// A classic script that defines `program`. A page on disk can load no other kind.
    pub bindings: String,
}

/// Gives the module, and Cargo's folder for what it builds.
pub fn build() -> anyhow::Result<(Module, PathBuf)> {
    let builds_std = env::var_os("CARGO_UNSTABLE_BUILD_STD").is_some();
    ensure!(
        builds_std || has_target()?,
        "this Rust cannot build for a browser yet. Run: rustup target add {TARGET}"
    );
    let built = cargo()
        .args([
            "build",
            "--package",
            "sameseed-web",
            "--profile",
            "browser",
            "--target",
            TARGET,
        ])
        .status();
    ensure!(
        built.context("cargo cannot be run")?.success(),
        "the browser's program did not build"
    );

    let folder = target_folder()?;
    let mut bindgen = Bindgen::new();
    bindgen.input_path(folder.join(TARGET).join("browser/sameseed_web.wasm"));
    bindgen.no_modules(true)?.remove_name_section(true);
    let mut output = bindgen.generate_output()?;

    let module = Module {
        wasm: output.wasm_mut().emit_wasm(),
        bindings: format!("{}\nconst program = wasm_bindgen;\n", output.js()),
    };
    Ok((module, folder))
}

fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
}

fn has_target() -> anyhow::Result<bool> {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let printed = rustc
        .args(["--print", "target-libdir", "--target", TARGET])
        .output()?;
    Ok(Path::new(String::from_utf8(printed.stdout)?.trim()).is_dir())
}

fn target_folder() -> anyhow::Result<PathBuf> {
    let printed = cargo()
        .args(["metadata", "--no-deps", "--format-version", "1"])
        .output()?;
    let metadata: serde_json::Value = serde_json::from_slice(&printed.stdout)?;
    Ok(metadata["target_directory"]
        .as_str()
        .context("cargo names no target folder")?
        .into())
}
