//! Arguments that several commands take.

use std::convert::Infallible;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, ensure};
use clap::{Args, value_parser};
use sameseed_kernel::grid::Tile;
use sameseed_kernel::replay::Header;
use sameseed_kernel::rules::{self, RulesRef};
use sameseed_kernel::{Seed, Tick, limits};
use sameseed_native::files::{self, LockedFile};
use sameseed_session::storage::{Destination, Overwrite};
use sameseed_tools::GameTools;
use sameseed_tools::preview::Piece;

use crate::program::Program;

/// UTF-16 takes up to twice the bytes of UTF-8.
const RULES_FILE_BYTES: usize = 2 * limits::RULES_BYTES;

#[derive(Args)]
pub struct Edition {
    /// An earlier edition of the rules, such as breach-1 [default: the newest]
    #[arg(long, value_name = "ID")]
    edition: Option<String>,
}

impl Edition {
    /// The one that is named, in any letter case, or else the newest.
    pub fn of(&self, game: &dyn GameTools) -> anyhow::Result<&'static rules::Edition> {
        let (all, named) = (game.editions(), self.edition.as_deref().map(str::trim));
        let is_it =
            |edition: &&rules::Edition| named.is_none_or(|id| edition.id.eq_ignore_ascii_case(id));
        all.iter().rfind(is_it).with_context(|| {
            let known = Vec::from_iter(all.iter().map(|edition| edition.id)).join(", ");
            format!(
                "{} has no edition {:?}; it has: {known}",
                game.name(),
                named.unwrap_or_default()
            )
        })
    }
}

// What a world is made from, besides its seed.
#[derive(Args)]
pub struct Variation {
    #[command(flatten)]
    edition: Edition,
    /// A TOML file that overrides any part of the built-in rules
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    /// One of the game's options, such as turns=500; may be repeated
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = option)]
    options: Vec<(String, String)>,
    /// The style of level, in a game that has styles; short for --option style=NAME
    #[arg(long, value_name = "NAME")]
    style: Option<String>,
}

impl Variation {
    /// A header that is known to make a game.
    pub fn header(&self, game: &dyn GameTools, seed: Seed) -> anyhow::Result<Header> {
        let mut header = game.header(seed);
        header.rules = self.rules_in(self.rules.as_deref(), game)?;
        for (name, value) in &self.options {
            game.choose(&mut header, name, value);
        }

        if let Some(style) = &self.style {
            let mut names = self.options.iter().map(|(name, _)| name);
            let is_repeated = names.any(|name| name.eq_ignore_ascii_case("style"));
            ensure!(!is_repeated, "give --style or --option style, not both");
            game.choose(&mut header, "style", style.trim());
        }
        game.worlds(&header)?;
        Ok(header)
    }

    /// The chosen edition, with the overrides in a file if there is one.
    pub fn rules_in(&self, path: Option<&Path>, game: &dyn GameTools) -> anyhow::Result<RulesRef> {
        let id = self.edition.of(game)?.id;
        let Some(path) = path else {
            return Ok(game.rules(id, "")?);
        };
        let text = files::read_text(path, RULES_FILE_BYTES)?;
        game.rules(id, &text)
            .with_context(|| path.display().to_string())
    }
}

// How a new game is set up and recorded.
#[derive(Args)]
pub struct NewGame {
    #[command(flatten)]
    variation: Variation,
    /// What to call the game in lists
    #[arg(long, allow_hyphen_values = true, value_parser = name)]
    name: Option<String>,
    /// Who is playing [default: for a person, the name in the settings]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true, value_parser = player)]
    player: Option<String>,
    /// The most ticks between checkpoints [default: 100]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(limits::CHECK_EVERY_TICKS)))]
    check_every: Option<u32>,
}

impl NewGame {
    /// A header that is known to make a game.
    pub fn header(&self, game: &dyn GameTools, seed: Seed) -> anyhow::Result<Header> {
        let mut header = self.variation.header(game, seed)?;
        header.name = self.name.clone().unwrap_or_default();
        header.byline.player = self.player.clone().unwrap_or_default();
        header.check_every_ticks = self.check_every.unwrap_or(Header::CHECK_EVERY_TICKS);
        Ok(header)
    }

    /// Whether any of these arguments was given.
    pub fn is_given(&self) -> bool {
        let Variation {
            edition: Edition { edition },
            rules,
            options,
            style,
        } = &self.variation;
        edition.is_some()
            || rules.is_some()
            || !options.is_empty()
            || style.is_some()
            || self.name.is_some()
            || self.player.is_some()
            || self.check_every.is_some()
    }
}

#[derive(Args)]
pub struct Force {
    /// Replace the output file if it exists
    #[arg(long)]
    force: bool,
}

impl Force {
    pub fn overwrite(&self) -> Overwrite {
        if self.force {
            Overwrite::Force
        } else {
            Overwrite::Refuse
        }
    }

    /// Where a new game is recorded: in `out`, if that is free, or else among the saved games.
    pub fn destination(
        &self,
        program: &Program,
        out: Option<&Path>,
    ) -> anyhow::Result<Destination> {
        let Some(path) = out else {
            program.tcp.disk.home()?;
            return Ok(Destination::Library);
        };
        LockedFile::check_free(path, self.overwrite())?;
        Ok(Destination::File(path.into(), self.overwrite()))
    }
}

// How long another program may take.
#[derive(Args)]
pub struct Patience {
    /// The most seconds for each run or answer of the other program
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
}

impl Patience {
    pub fn get(&self) -> Duration {
        self.timeout
    }
}

// Which piece of a world.
#[derive(Args)]
pub struct Which {
    /// Which level, in a game that has levels
    #[arg(long, value_name = "N", value_parser = level)]
    level: Option<u32>,
    /// Which region, in a game that has regions [default: 0,0]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = coordinates)]
    region: Option<Tile>,
}

impl Which {
    /// The piece that is named, or else the first.
    pub fn piece(&self) -> Piece {
        Piece {
            level: self.level,
            region: self.region,
        }
    }

    /// The piece that is named, if one is.
    pub fn named(&self) -> Option<Piece> {
        (self.level.is_some() || self.region.is_some()).then(|| self.piece())
    }
}

/// `A..B`: the numeric seeds from one to the other, both included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seeds(RangeInclusive<u64>);

impl Seeds {
    pub fn first(&self) -> Seed {
        Seed::from(*self.0.start())
    }

    /// The seeds that fall to a shard, in order.
    pub fn of_shard(&self, shard: Shard) -> impl Iterator<Item = Seed> + use<> {
        self.numbers(shard).map(Seed::from)
    }

    /// The same, as numbers.
    pub fn numbers(&self, shard: Shard) -> impl Iterator<Item = u64> + use<> {
        shard.of(self.0.clone())
    }
}

impl FromStr for Seeds {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match pair(text, "..") {
            Some((first, last)) if first <= last => Ok(Self(first..=last)),
            Some(_) => Err("the first seed is after the last"),
            None => Err("expected two whole numbers, as in 1..100"),
        }
    }
}

/// `I/N`: every Nth item, starting with the Ith.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    /// Every item.
    pub const WHOLE: Self = Self {
        number: 1,
        count: 1,
    };

    /// Its share of some items.
    pub fn of<I: Iterator>(self, items: I) -> impl Iterator<Item = I::Item> + use<I> {
        items.skip(self.number - 1).step_by(self.count)
    }

    /// Whether it is the one that also does whatever is not shared out.
    pub fn is_first(self) -> bool {
        self.number == 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match pair(text, "/") {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("expected I/N with I from 1 to N, as in 1/4"),
        }
    }
}

pub fn tick(text: &str) -> Result<Tick, String> {
    let ticks = text
        .trim()
        .parse()
        .ok()
        .filter(|ticks| *ticks <= limits::TICKS);
    let expected = || format!("expected a whole number from 0 to {}", limits::TICKS);
    ticks.map(Tick).ok_or_else(expected)
}

/// A bot's name, in any letter case.
pub fn bot(text: &str) -> Result<String, Infallible> {
    Ok(text.trim().to_lowercase())
}

fn level(text: &str) -> Result<u32, &'static str> {
    let level = text.trim().parse().ok().filter(|level| *level > 0);
    level.ok_or("expected a whole number; the first level is 1")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .trim()
        .parse()
        .ok()
        .filter(|seconds| (0.001..=1e6).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("expected a number of seconds from 0.001 to 1000000")
}

fn coordinates(text: &str) -> Result<Tile, &'static str> {
    let (x, y) = pair(text, ",").ok_or("expected two whole numbers, as in 2,-1")?;
    Ok(Tile::new(x, y))
}

fn option(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected KEY=VALUE")?;
    Ok((name.trim().into(), value.trim().into()))
}

fn name(text: &str) -> Result<String, String> {
    within("name", text, limits::NAME_BYTES)
}

pub fn player(text: &str) -> Result<String, String> {
    within("player's name", text, limits::PLAYER_BYTES)
}

pub fn note(text: &str) -> Result<String, String> {
    if text.trim().is_empty() {
        return Err("the note is empty".into());
    }
    within("note", text, limits::NOTE_BYTES)
}

fn within(what: &str, text: &str, limit_bytes: usize) -> Result<String, String> {
    match text.trim() {
        text if text.len() <= limit_bytes => Ok(text.into()),
        _ => Err(format!(
            "the {what} is longer than the limit of {limit_bytes} bytes"
        )),
    }
}

fn pair<T: FromStr>(text: &str, separator: &str) -> Option<(T, T)> {
    let (first, second) = text.split_once(separator)?;
    first.trim().parse().ok().zip(second.trim().parse().ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seeds(range: &str, shard: &str) -> Vec<String> {
        let seeds = range
            .parse::<Seeds>()
            .unwrap()
            .of_shard(shard.parse().unwrap());
        seeds.map(String::from).collect()
    }

    #[test]
    fn shards_share_out_a_range_with_both_its_ends() {
        assert_eq!(seeds("3..7", "1/2"), ["3", "5", "7"]);
        assert_eq!(seeds("3..7", "2/2"), ["4", "6"]);
        assert_eq!(seeds("3..3", "9/9"), [""; 0]);
        assert_eq!(seeds(&format!("{0}..{0}", u64::MAX), "1/1").len(), 1);
    }

    #[test]
    fn malformed_ranges_and_shards_are_refused() {
        for range in ["5", "5..", "7..5", "-1..5", "a..b", "1...5"] {
            assert!(range.parse::<Seeds>().is_err(), "{range}");
        }
        for shard in ["0/2", "3/2", "1/0", "1"] {
            assert!(shard.parse::<Shard>().is_err(), "{shard}");
        }
    }
}
