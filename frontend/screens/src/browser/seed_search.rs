//! Looking through the numeric seeds in the background, only as far as the browser has been paged.

use std::collections::BTreeMap;
use std::error::Error;
use std::sync::Arc;
use std::time::Duration;

use image::imageops;
use sameseed_kernel::Seed;
use sameseed_session::errands::{Errand, Reports};
use sameseed_session::jobs::Jobs;
use sameseed_tools::expression::ExpressionError;
use sameseed_tools::search::Match;
use sameseed_tools::worlds::{SeedQuery, Worlds};
use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::registry::GameEntry;

/// A search that matches nothing ends here.
const LAST_SEED: u64 = 1_000_000;
const THUMBNAIL_PIXELS: u32 = 400;
/// A scan that has found nothing reports after this long, so that the count of seeds moves.
const SCAN_LENGTH: Duration = Duration::from_millis(250);

/// A seed that matches.
#[derive(Serialize, Deserialize)]
pub struct Find {
    pub seed: Seed,
    /// Which piece of its world matches, and with what figures.
    pub caption: String,
    /// Its picture, as red, green and blue.
    pub pixels: Vec<u8>,
    pub size: [usize; 2],
}

/// A match, or why a seed could not be looked at.
type Found = Result<Find, String>;

/// A search in progress. The seeds are dealt out in turn to some lanes, each with one scan at a time.
pub struct SeedSearch {
    jobs: Arc<dyn Jobs>,
    lanes: Vec<(Scan, Option<Reports<Scanned>>)>,
    found: BTreeMap<u64, Found>,
    has_failed: bool,
}

/// Looks at the seeds of one lane, up to the first that matches or fails.
#[derive(Clone, Serialize, Deserialize)]
struct Scan {
    game: &'static GameEntry,
    expression: String,
    next: u64,
    stride: u64,
}

/// The last seed that a scan looked at, and what it found there.
type Scanned = (u64, Option<Found>);

impl SeedSearch {
    /// Starts from seed 1. Every seed matches a blank expression.
    pub fn start(
        game: &'static GameEntry,
        worlds: &dyn Worlds,
        expression: &str,
        jobs: Arc<dyn Jobs>,
    ) -> Result<Self, ExpressionError> {
        drop(query(worlds, expression)?);
        let stride = jobs.lanes() as u64;
        let scan = |next| Scan {
            game,
            expression: expression.into(),
            next,
            stride,
        };
        Ok(Self {
            jobs,
            lanes: (1..=stride).map(|first| (scan(first), None)).collect(),
            found: BTreeMap::new(),
            has_failed: false,
        })
    }

    /// The next find in order of seed, if it is ready. The search goes on only while this is asked.
    pub fn take(&mut self) -> Option<Found> {
        for (scan, reports) in &mut self.lanes {
            if let Some(report) = reports.as_mut().and_then(Reports::take) {
                let crashed = |panic| (scan.next, Some(Err(format!("a seed crashed: {panic}"))));
                let (last, found) = report.unwrap_or_else(crashed);
                self.found.extend(found.map(|found| (last, found)));
                (scan.next, *reports) = (last + scan.stride, None);
            }
        }

        let wanted = self.found.keys().next().copied().unwrap_or(LAST_SEED);
        for (scan, reports) in &mut self.lanes {
            if scan.next <= wanted && !self.has_failed {
                reports.get_or_insert_with(|| Reports::start(&*self.jobs, scan.clone()));
            }
        }

        let is_ready = wanted <= self.tried() && !self.has_failed;
        let (_, found) = is_ready.then(|| self.found.pop_first())??;
        self.has_failed = found.is_err();
        Some(found)
    }

    /// The seed up to which all have been looked at.
    pub fn tried(&self) -> u64 {
        let ends = self.lanes.iter().map(|(scan, _)| scan.next - 1);
        ends.fold(LAST_SEED, u64::min)
    }

    /// Whether the seeds have run out, or one has failed.
    pub fn is_over(&self) -> bool {
        self.has_failed || (self.tried() == LAST_SEED && self.found.is_empty())
    }
}

impl Errand for Scan {
    type Report = Scanned;

    fn run(mut self, report: &mut dyn FnMut(Scanned) -> bool) {
        let found = self.scan().transpose();
        let explain = |error| format!("seed {}: {error}", self.next);
        report((self.next, found.map(|found| found.map_err(explain))));
    }
}

impl Scan {
    /// Leaves `next` at the last seed that it looks at.
    fn scan(&mut self) -> Result<Option<Find>, Box<dyn Error>> {
        let deadline = Instant::now() + SCAN_LENGTH;
        let worlds = (self.game.tools).worlds(&self.game.tools.header(Seed::from(1)))?;
        let query = query(&*worlds, &self.expression)?;
        loop {
            let seed = Seed::from(self.next);
            if let Some(found) = query(&seed, &worlds.pieces(&seed))? {
                let picture = thumbnail(&worlds.preview(&seed, found.piece)?.picture());
                return Ok(Some(Find {
                    seed,
                    caption: found.to_string(),
                    size: [picture.width(), picture.height()].map(|side| side as usize),
                    pixels: picture.into_raw(),
                }));
            }
            if self.next + self.stride > LAST_SEED || Instant::now() > deadline {
                return Ok(None);
            }
            self.next += self.stride;
        }
    }
}

fn query(worlds: &dyn Worlds, expression: &str) -> Result<SeedQuery, ExpressionError> {
    if !expression.trim().is_empty() {
        return worlds.query(expression);
    }
    Ok(Box::new(|_, pieces| {
        let features = Vec::new();
        Ok(pieces.first().map(|&piece| Match { piece, features }))
    }))
}

fn thumbnail(picture: &image::RgbImage) -> image::RgbImage {
    let longest = picture.width().max(picture.height()).max(THUMBNAIL_PIXELS);
    let [width, height] =
        [picture.width(), picture.height()].map(|side| (side * THUMBNAIL_PIXELS / longest).max(1));
    imageops::thumbnail(picture, width, height)
}
