//! A record of how long each frame took, for measuring the window.

use std::env;
use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::time::Duration;

use anyhow::Context;

/// Names the file to write. Without it, nothing is recorded.
const VARIABLE: &str = "SAMESEED_FRAME_LOG";

/// A file with a line for each frame: its length in microseconds.
pub struct FrameLog(File);

impl FrameLog {
    /// Starts the log, if one is asked for.
    pub fn open() -> anyhow::Result<Option<Self>> {
        let create = |path: &Path| {
            let file = File::create(path).map(Self);
            file.with_context(|| format!("cannot write {}", path.display()))
        };
        env::var_os(VARIABLE)
            .map(|path| create(path.as_ref()))
            .transpose()
    }

    /// Adds a frame.
    pub fn add(&mut self, length: Duration) -> anyhow::Result<()> {
        let line = format!("{}\n", length.as_micros());
        self.0
            .write_all(line.as_bytes())
            .context("cannot write the frame log")
    }
}
