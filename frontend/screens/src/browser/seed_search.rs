//! Looking through the numeric seeds in the background, only as far as the browser has been paged.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use egui::ColorImage;
use image::imageops;
use sameseed_kernel::Seed;
use sameseed_session::crash;
use sameseed_session::jobs::{Job, Jobs};
use sameseed_tools::preview::PreviewError;
use sameseed_tools::search::{ExpressionError, Match};
use sameseed_tools::worlds::{SeedQuery, Worlds};
use web_time::Instant;

/// A search that matches nothing ends here.
const LAST_SEED: u64 = 1_000_000;
const THUMBNAIL_PIXELS: u32 = 400;
/// A job that has found nothing ends after this long, so that a search which is dropped soon stops.
const JOB_LENGTH: Duration = Duration::from_millis(250);

/// A seed that matches.
pub struct Find {
    pub seed: Seed,
    /// Which piece of its world matches, and with what figures.
    pub caption: String,
    pub picture: ColorImage,
}

/// A match, or why a seed could not be looked at.
type Found = Result<Find, String>;

/// A search in progress. It goes in rounds: each job takes seeds until it finds one, and once all have
/// ended, no seed before the next has been missed.
pub struct SeedSearch {
    scanner: Arc<Scanner>,
    jobs: Arc<dyn Jobs>,
    round: Vec<Job<Option<(u64, Found)>>>,
    found_in_round: BTreeMap<u64, Found>,
    ready: VecDeque<Found>,
    has_failed: bool,
}

struct Scanner {
    worlds: Arc<dyn Worlds>,
    query: Option<SeedQuery>,
    /// How many seeds have been taken.
    taken: AtomicU64,
}

impl SeedSearch {
    /// Starts from seed 1. Every seed matches a blank expression.
    pub fn start(
        worlds: Arc<dyn Worlds>,
        expression: &str,
        jobs: Arc<dyn Jobs>,
    ) -> Result<Self, ExpressionError> {
        let is_blank = expression.trim().is_empty();
        let query = (!is_blank).then(|| worlds.query(expression)).transpose()?;
        Ok(Self {
            scanner: Arc::new(Scanner {
                worlds,
                query,
                taken: AtomicU64::new(0),
            }),
            jobs,
            round: Vec::new(),
            found_in_round: BTreeMap::new(),
            ready: VecDeque::new(),
            has_failed: false,
        })
    }

    /// The next find in order of seed, if it is ready. The search goes on only while this is asked.
    pub fn take(&mut self) -> Option<Found> {
        self.round.retain_mut(|job| {
            let ended = job.take();
            ended
                .map(|found| self.found_in_round.extend(found))
                .is_none()
        });
        if self.round.is_empty() {
            self.ready
                .extend(std::mem::take(&mut self.found_in_round).into_values());
        }
        if self.round.is_empty() && self.ready.is_empty() && !self.is_over() {
            let start = |_| {
                let scanner = Arc::clone(&self.scanner);
                Job::start(&*self.jobs, move || scanner.scan())
            };
            self.round = (0..self.jobs.lanes()).map(start).collect();
        }

        let found = self.ready.pop_front().filter(|_| !self.has_failed)?;
        self.has_failed = found.is_err();
        Some(found)
    }

    /// How many seeds have been looked at.
    pub fn tried(&self) -> u64 {
        self.scanner.taken.load(Ordering::Relaxed).min(LAST_SEED)
    }

    /// Whether the seeds have run out, or one has failed.
    pub fn is_over(&self) -> bool {
        self.has_failed || (self.tried() == LAST_SEED && self.round.is_empty())
    }
}

impl Scanner {
    /// The first seed that it takes which matches or fails.
    fn scan(&self) -> Option<(u64, Found)> {
        let deadline = Instant::now() + JOB_LENGTH;
        while Instant::now() < deadline {
            let number = self.taken.fetch_add(1, Ordering::Relaxed) + 1;
            if number > LAST_SEED {
                break;
            }
            let found = match crash::catching(|| self.look(Seed::from(number))) {
                Ok(Ok(None)) => continue,
                Ok(Ok(Some(find))) => Ok(find),
                Ok(Err(error)) => Err(format!("seed {number}: {error}")),
                Err(panic) => Err(format!("seed {number}: {panic}")),
            };
            return Some((number, found));
        }
        None
    }

    fn look(&self, seed: Seed) -> Result<Option<Find>, PreviewError> {
        let pieces = self.worlds.pieces(&seed);
        let found = match &self.query {
            Some(query) => query(&seed, &pieces)?,
            None => pieces.first().map(|&piece| Match {
                piece,
                features: Vec::new(),
            }),
        };
        let Some(found) = found else {
            return Ok(None);
        };

        let picture = thumbnail(&self.worlds.preview(&seed, found.piece)?.picture());
        Ok(Some(Find {
            seed,
            caption: found.to_string(),
            picture,
        }))
    }
}

fn thumbnail(picture: &image::RgbImage) -> ColorImage {
    let longest = picture.width().max(picture.height()).max(THUMBNAIL_PIXELS);
    let [width, height] =
        [picture.width(), picture.height()].map(|side| (side * THUMBNAIL_PIXELS / longest).max(1));
    let small = imageops::thumbnail(picture, width, height);
    ColorImage::from_rgb([width as usize, height as usize], &small)
}
