//! What is settled before a match starts, by its options.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::rules::Rules;
use crate::replay::Seat;
use crate::rules::Key;
use crate::{OptionError, Options};

/// What a match is played for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    /// To have more survivors.
    Extermination,
    /// To carry more crates off the map.
    Disputed,
}

/// The terms of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Terms {
    /// What it is played for.
    pub goal: Goal,
    /// Whether enemies show only while they are seen.
    pub is_dark: bool,
    /// The style of its level.
    pub style: Key,
    /// The last turn.
    pub turns: u32,
    /// Who was asked for as the second side: [`Terms::HUMAN`], or a bot's name. It changes no rule.
    #[serde(skip)]
    pub opponent: &'static str,
    /// Whether the screen teaches the game. It changes no rule.
    #[serde(skip)]
    pub is_guided: bool,
}

impl Terms {
    /// The option that is `extermination` or `disputed`.
    pub const MODE_OPTION: &'static str = "mode";
    /// The option that is `light` or `dark`.
    pub const SIGHT_OPTION: &'static str = "sight";
    /// The option that names one of the rules' styles.
    pub const STYLE_OPTION: &'static str = "style";
    /// The option that sets the number of turns.
    pub const TURNS_OPTION: &'static str = "turns";
    /// The option that is `normal` (or `default`), `easy`, `hard`, `camper`, `rusher` or `human`.
    pub const OPPONENT_OPTION: &'static str = "opponent";
    /// The option that, if it is 1, has the screen teach the game.
    pub const GUIDED_OPTION: &'static str = "guided";
    /// The opponent that is a second player.
    pub const HUMAN: &'static str = "human";

    const MOST_TURNS: u32 = 50;

    /// The terms that some options ask for.
    ///
    /// # Errors
    /// If they are not ones that Breach takes.
    pub fn new(rules: &Rules, options: &Options) -> Result<Self, OptionError> {
        options.only(&[
            Self::MODE_OPTION,
            Self::SIGHT_OPTION,
            Self::STYLE_OPTION,
            Self::TURNS_OPTION,
            Self::OPPONENT_OPTION,
            Self::GUIDED_OPTION,
        ])?;

        let (goal, turns) = match options.word(Self::MODE_OPTION, ["extermination", "disputed"])? {
            Some("disputed") => (Goal::Disputed, rules.disputed.turns),
            _ => (Goal::Extermination, rules.extermination.turns),
        };
        let style = options.word(Self::STYLE_OPTION, rules.styles.keys().map(Key::as_str))?;
        Ok(Self {
            goal,
            is_dark: options.word(Self::SIGHT_OPTION, ["light", "dark"])? == Some("dark"),
            style: style
                .and_then(|style| style.parse().ok())
                .unwrap_or(rules.style),
            turns: (options.number(Self::TURNS_OPTION, 1..=Self::MOST_TURNS)?)
                .unwrap_or(turns.count()),
            opponent: Self::opponent(options)?,
            is_guided: options.number(Self::GUIDED_OPTION, 0..=1)? == Some(1),
        })
    }

    /// The turn at whose start the crates of Disputed appear: no later than the middle of the match.
    pub fn crates_turn(&self, rules: &Rules) -> u32 {
        rules
            .disputed
            .crates_turn
            .count()
            .min(self.turns.div_ceil(2))
    }

    pub(super) fn seats(options: &Options) -> Vec<Seat> {
        let second = match Self::opponent(options).unwrap_or("default") {
            Self::HUMAN => Seat::Player,
            bot => Seat::Bot(bot.into()),
        };
        [Seat::Player, second].into()
    }

    fn opponent(options: &Options) -> Result<&'static str, OptionError> {
        let known = [
            "normal",
            "default",
            "easy",
            "hard",
            "camper",
            "rusher",
            Self::HUMAN,
        ];
        let chosen = options.word(Self::OPPONENT_OPTION, known)?;
        Ok(chosen.filter(|name| *name != "normal").unwrap_or("default"))
    }
}
