//! `sameseed.verify`, for scripts. The page has a worker call this.

use std::error::Error;

use sameseed_screens::registry::Input;
use sameseed_session::storage::Problem;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;
use web_time::Instant;

/// Checks the recording in a file or a text, as `sameseed verify` does, and gives the result as JSON.
#[wasm_bindgen]
pub fn verify(bytes: Vec<u8>, audits: bool) -> String {
    let began = Instant::now();
    let result = check(bytes, audits).map(|(ticks, hash)| {
        let seconds = began.elapsed().as_secs_f64();
        json!({ "ok": true, "ticks": ticks, "hash": hash, "audited": audits, "seconds": seconds })
    });
    let failed = |error: Box<dyn Error>| json!({ "ok": false, "error": error.to_string() });
    result.unwrap_or_else(failed).to_string()
}

fn check(bytes: Vec<u8>, audits: bool) -> Result<(u32, String), Box<dyn Error>> {
    let recording = crate::games().open(Input::File(bytes), None)?;
    let (tools, replay) = (recording.game.tools, recording.replay);
    let ticks = replay.ticks();
    let hash = match audits {
        _ if replay.is_cut() => return Err(Problem::Cut(ticks).into()),
        true => tools.audit(replay, &mut |_| true)?,
        false => tools.verify(replay)?.hash,
    };
    Ok((ticks.0, hash.to_string()))
}
