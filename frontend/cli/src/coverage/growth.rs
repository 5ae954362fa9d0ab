//! `coverage --grow`: letting bots and the monkey play, and keeping the short games that add coverage.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use clap::Args;
use sameseed_kernel::Tick;
use sameseed_kernel::replay::Header;
use sameseed_native::files::LockedFile;
use sameseed_screens::registry::GameEntry;
use sameseed_session::printable;
use sameseed_session::storage::UnknownGame;
use sameseed_tools::coverage::values::{Tweak, Witness};
use sameseed_tools::stand_in::Style;
use serde_json::json;

use super::survey::{Asked, Survey};
use crate::arguments::{self, Seeds, Shard, Variation};
use crate::console::Console;
use crate::outcome::Failure;
use crate::program::Program;
use crate::recording::named;

/// A game goes on this long after it first does a new thing, so that what comes of that is checked too.
const AFTERMATH_TICKS: u32 = 200;
/// In text, more names than this are only counted.
const MOST_NAMES: usize = 5;

#[derive(Args)]
pub struct Growth {
    /// Let this game's bots and the monkey play, and save each game that adds coverage, cut short
    #[arg(long, value_name = "GAME", requires = "out")]
    grow: Option<String>,
    /// The folder for those games
    #[arg(long, value_name = "DIR", requires = "grow")]
    out: Option<PathBuf>,
    /// The numeric seeds to play, both ends included
    #[arg(long, value_name = "A..B", default_value = "1..10", requires = "grow")]
    seeds: Seeds,
    /// The most ticks in each game
    #[arg(long, value_name = "N", default_value = "10000", value_parser = arguments::tick, requires = "grow")]
    ticks: Tick,
    #[command(flatten)]
    variation: Variation,
}

/// What a game adds.
struct Gain {
    names: Vec<String>,
    /// The places of the values that it notices.
    tweaks: Vec<usize>,
    /// How much of it is needed for that.
    end: Tick,
}

impl Growth {
    /// The id of the edition to grow.
    pub fn edition(&self, game: &GameEntry) -> anyhow::Result<String> {
        Ok(self.variation.rules_in(None, game.tools)?.id)
    }

    pub fn game(&self, program: &Program) -> Result<Option<&'static GameEntry>, UnknownGame> {
        self.grow
            .as_ref()
            .map(|name| program.game(name))
            .transpose()
    }

    /// Makes the folder, which may also be one of those that are to be searched.
    pub fn prepare(&self) -> anyhow::Result<()> {
        (self.out.iter())
            .try_for_each(|folder| fs::create_dir_all(folder).with_context(|| named(folder)))
    }

    pub fn run(
        &self,
        survey: &mut Survey,
        has_values: bool,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let (tools, folder) = (
            survey.game.tools,
            self.out.as_deref().unwrap_or(Path::new(".")),
        );
        let template = self.variation.header(tools, self.seeds.first())?;
        if has_values {
            survey.try_values(Shard::WHOLE, Asked::Likely, console)?;
        }

        let play = |(header, style): (Header, Style)| -> Result<_, Failure> {
            let Some(replay) = tools.improvise(header.clone(), style, self.ticks)? else {
                return Ok(Err((header.seed, style)));
            };
            let usage = tools.usage(replay.clone())?;
            Ok(Ok(Witness { replay, usage }))
        };
        let mut seeds = self.seeds.of_shard(Shard::WHOLE);
        while let Some(seed) = seeds.next().filter(|_| lack(survey) > 0) {
            let (mut header, mut games) = (template.clone(), Vec::new());
            header.seed = seed;
            let styles = tools
                .styles()
                .into_iter()
                .map(|style| (header.clone(), style));
            console.in_parallel(styles, play, |console, played| {
                let warn = |(seed, style): (_, Style)| {
                    console.warn(format_args!(
                        "seed {seed} panics under {}; try `soak`",
                        style.name()
                    ));
                };
                games.extend(played?.map_err(warn));
                Ok(true)
            })?;
            for game in games {
                keep_any_gain(survey, game, folder, console)?;
            }
        }
        console.note(format_args!(
            "{}: {} still not covered",
            survey.rules.id,
            lack(survey)
        ));
        Ok(())
    }
}

fn lack(survey: &Survey) -> usize {
    survey
        .counts()
        .values()
        .filter(|count| **count == 0)
        .count()
}

fn gain_of(survey: &Survey, game: &Witness, console: &mut Console) -> Result<Gain, Failure> {
    let counts = survey.counts();
    let new = Vec::from_iter(
        game.usage
            .iter()
            .filter(|(item, _)| counts.get(item) == Some(&0)),
    );
    let mut gain = Gain {
        names: new.iter().map(|((_, name), _)| name.clone()).collect(),
        tweaks: Vec::new(),
        end: Tick(
            new.iter()
                .map(|(_, used)| used.first.0 + AFTERMATH_TICKS)
                .max()
                .unwrap_or(0),
        ),
    };

    let tweaks = survey.tweaks.iter().enumerate();
    let tweaks = tweaks.filter(|(_, (tweak, by))| by.is_none() && survey.is_likely(tweak, game));
    let try_one = |(place, (tweak, _)): (usize, &(Tweak, _))| {
        let (_, tick) = tweak.noticed_by(survey.game.tools, &[game])?;
        Some((place, tweak.number.name.clone(), tick))
    };
    console.in_parallel(Vec::from_iter(tweaks).into_iter(), try_one, |_, noticed| {
        if let Some((place, name, tick)) = noticed {
            gain.tweaks.push(place);
            gain.names.push(name);
            gain.end = gain.end.max(tick);
        }
        Ok(true)
    })?;
    Ok(gain)
}

fn keep_any_gain(
    survey: &mut Survey,
    game: Witness,
    folder: &Path,
    console: &mut Console,
) -> Result<(), Failure> {
    let Gain { names, tweaks, end } = gain_of(survey, &game, console)?;
    if names.is_empty() {
        return Ok(());
    }
    let (tools, edition) = (survey.game.tools, &survey.rules.id);
    let replay = tools.cut(game.replay, end)?;
    let path = folder.join(format!("{}-{}.replay", tools.name(), replay.header().seed));
    let file = named(LockedFile::create_near(&path, &replay.to_bytes())?.path());

    let (ticks, mut shown) = (
        replay.ticks(),
        names[..names.len().min(MOST_NAMES)].join(", "),
    );
    if let Some(more @ 1..) = names.len().checked_sub(MOST_NAMES) {
        shown += &format!(" and {more} more");
    }
    console.result(
        printable::text(format_args!("{file}: {ticks} ticks, adds {shown}")),
        &json!({ "game": tools.name(), "rules": edition, "file": file, "ticks": ticks, "adds": names }),
    )?;

    for place in tweaks {
        survey.tweaks[place].1 = Some(survey.files.len());
    }
    let usage = tools.usage(replay.clone())?;
    survey.add(file, Witness { replay, usage });
    Ok(())
}
