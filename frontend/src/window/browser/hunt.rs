//! Looking through the numeric seeds on other threads, only as far as the browser has been paged.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender, TryRecvError};
use std::thread;

use egui::ColorImage;
use image::imageops;
use rayon::prelude::*;
use sameseed_core::replay::Header;
use sameseed_core::{Seed, Setup, Simulation};

use crate::crash;
use crate::games::{Presented, Preview, PreviewError};
use crate::search::{Match, Measure, Query};

/// A search that matches nothing ends here.
const LAST_SEED: u64 = 1_000_000;
const THUMBNAIL_PIXELS: u32 = 400;

/// A seed that matches.
pub struct Find {
    pub seed: Seed,
    /// Which piece of its world matches, and with what figures.
    pub caption: String,
    pub picture: ColorImage,
}

/// Something that can be searched for.
pub struct Term {
    pub name: &'static str,
    pub about: &'static str,
    /// The names that it can equal, unless it is a number.
    pub values: Vec<String>,
}

/// A search in progress. Dropping it ends it.
pub struct Hunt {
    finds: Receiver<anyhow::Result<Find>>,
    tried: Arc<AtomicU64>,
    is_over: bool,
}

impl Hunt {
    /// Starts from seed 1. Every seed matches a blank expression.
    pub fn start<G: Presented>(expression: &str) -> anyhow::Result<Self> {
        let first = first_setup::<G>()?;
        let is_blank = expression.trim().is_empty();
        let query = (!is_blank).then(|| Query::<G>::new(expression, &first.rules));
        let hunter = Hunter {
            query: query.transpose()?,
            first,
        };

        let (sender, finds) = mpsc::sync_channel(0);
        let tried = Arc::new(AtomicU64::new(0));
        let counter = Arc::clone(&tried);
        thread::spawn(move || hunter.run(&sender, &counter));
        Ok(Self {
            finds,
            tried,
            is_over: false,
        })
    }

    /// The next find in order of seed, if it is ready.
    pub fn take(&mut self) -> Option<anyhow::Result<Find>> {
        let found = self.finds.try_recv();
        self.is_over = matches!(found, Err(TryRecvError::Disconnected));
        found.ok()
    }

    /// How many seeds have been looked at.
    pub fn tried(&self) -> u64 {
        self.tried.load(Ordering::Relaxed)
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }
}

/// What a game's worlds can be searched by.
pub fn terms<G: Presented>() -> anyhow::Result<Vec<Term>> {
    let setup = first_setup::<G>()?;
    let terms = G::FEATURES.iter().map(|feature| Term {
        name: feature.name,
        about: feature.about,
        values: match feature.measure {
            Measure::Named(_, all) => all(&setup.rules),
            Measure::Asked(_) | Measure::Counted(_) => Vec::new(),
        },
    });
    Ok(terms.collect())
}

fn first_setup<G: Presented>() -> anyhow::Result<Arc<Setup<G::Rules>>> {
    let simulation = Simulation::<G>::new(&Header::new::<G>(Seed::from(1)))?;
    Ok(Arc::clone(simulation.setup()))
}

struct Hunter<G: Presented> {
    first: Arc<Setup<G::Rules>>,
    query: Option<Query<G>>,
}

impl<G: Presented> Hunter<G> {
    /// Goes on until the seeds run out, one fails, or nobody is waiting for more.
    fn run(&self, finds: &SyncSender<anyhow::Result<Find>>, tried: &Arc<AtomicU64>) {
        let batch = rayon::current_num_threads();
        for start in (1..=LAST_SEED).step_by(batch) {
            let seeds = start..(start + batch as u64).min(LAST_SEED + 1);
            let looks: Vec<_> = seeds
                .into_par_iter()
                .map(|seed| self.try_seed(seed))
                .collect();
            for look in looks {
                tried.fetch_add(1, Ordering::Relaxed);
                let has_failed = look.is_err();
                let is_unwanted = match look.transpose() {
                    Some(found) => finds.send(found).is_err(),
                    None => Arc::strong_count(tried) == 1,
                };
                if has_failed || is_unwanted {
                    return;
                }
            }
        }
    }

    fn try_seed(&self, number: u64) -> anyhow::Result<Option<Find>> {
        let looked = crash::catching(|| self.look(Seed::from(number)));
        let looked = looked
            .map_err(anyhow::Error::from)
            .and_then(|found| Ok(found?));
        looked.map_err(|error| error.context(format!("seed {number}")))
    }

    fn look(&self, seed: Seed) -> Result<Option<Find>, PreviewError> {
        let setup = Setup {
            rules: Arc::clone(&self.first.rules),
            seed,
            options: self.first.options.clone(),
        };
        let pieces = G::pieces(&setup);
        let found = match &self.query {
            Some(query) => query.first_match(&setup, &pieces)?,
            None => pieces.first().map(|&piece| Match {
                piece,
                features: Vec::new(),
            }),
        };
        let Some(found) = found else {
            return Ok(None);
        };

        let picture = thumbnail(&G::preview(&setup, found.piece)?.picture());
        Ok(Some(Find {
            seed: setup.seed,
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

#[cfg(test)]
mod tests {
    use sameseed_core::caverns::Caverns;

    use super::*;

    #[test]
    fn finds_come_in_order_of_seed_and_all_match() {
        let first = |expression: &str, count| -> Vec<_> {
            let hunt = Hunt::start::<Caverns>(expression).unwrap();
            let finds = hunt.finds.iter().take(count).map(Result::unwrap);
            finds
                .map(|find| (find.seed.to_string(), find.caption))
                .collect()
        };
        let every = first("floor > 0", 12);
        let floor = |(_, caption): &(_, String)| {
            caption.rsplit(' ').next().unwrap().parse::<u32>().unwrap()
        };
        let least = every.iter().map(floor).min().unwrap();
        let roomier: Vec<_> = every
            .into_iter()
            .filter(|find| floor(find) > least)
            .collect();

        let expression = format!("floor > {least}");
        assert_eq!(first(&expression, roomier.len()), roomier);
        assert_eq!(first(" ", 2)[1].0, "2");
    }
}
