//! What is settled before a match starts, by its options.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::SIDES;
use super::puzzle::{Puzzle, Task};
use super::rules::Rules;
use crate::replay::Seat;
use crate::rules::Key;
use crate::{OptionError, Options, Side};

/// What a match is played for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    /// To lose less than the enemy does.
    Extermination,
    /// To carry more crates off the map.
    Disputed,
    /// To hold a zone for long enough, or to keep the enemy from that.
    Zone {
        /// The side that must take it.
        attacker: Side,
    },
    /// To bring a hostage to the enemy's edge of the map, or to keep the enemy from that.
    Escort {
        /// The side that has the hostage.
        attacker: Side,
    },
    /// To do a task in one turn.
    Puzzle(Task),
}

/// How many matches a game has, and of what sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// One.
    Match,
    /// Missions, whose survivors carry on.
    Campaign,
    /// A puzzle of each grade.
    Puzzles,
    /// The puzzle with this number.
    Puzzle(u32),
}

/// The terms of a match. In a series they change from each to the next.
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
    /// What it is a part of.
    #[serde(skip)]
    pub format: Format,
    /// Whether each side buys its squad. If not, both have the level's.
    #[serde(skip)]
    pub is_drafted: bool,
    /// Who was asked for as the second side: [`Terms::HUMAN`], or a bot's name. It changes no rule.
    #[serde(skip)]
    pub opponent: &'static str,
    /// Whether the screen teaches the game. It changes no rule.
    #[serde(skip)]
    pub is_guided: bool,
}

impl Goal {
    /// The side that loses if time runs out, if the sides differ.
    pub fn attacker(self) -> Option<Side> {
        match self {
            Self::Zone { attacker } | Self::Escort { attacker } => Some(attacker),
            Self::Extermination | Self::Disputed | Self::Puzzle(_) => None,
        }
    }

    /// The points that a side drafts with.
    pub fn budget(self, rules: &Rules, side: Side) -> u32 {
        let Some(all) = &rules.operations else {
            return 0;
        };
        let budget = match (self, self.attacker() == Some(side)) {
            (Self::Zone { .. }, true) => all.zone.attack_budget,
            (Self::Zone { .. }, false) => all.zone.defence_budget,
            (Self::Escort { .. }, true) => all.escort.attack_budget,
            (Self::Escort { .. }, false) => all.escort.defence_budget,
            _ => all.draft.budget,
        };
        budget.count()
    }

    pub(super) fn turns(self, rules: &Rules) -> u32 {
        match (self, &rules.operations) {
            (Self::Puzzle(_), _) => 1,
            (Self::Disputed, _) => rules.disputed.turns.count(),
            (Self::Zone { .. }, Some(all)) => all.zone.turns.count(),
            (Self::Escort { .. }, Some(all)) => all.escort.turns.count(),
            _ => rules.extermination.turns.count(),
        }
    }
}

impl Terms {
    /// The option that is one of [`Terms::MODES`].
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
    /// The option that is `drafted` or `issued`.
    pub const SQUADS_OPTION: &'static str = "squads";
    /// The option that gives the first side's part, `attack` or `defend`, in a mode that has parts.
    pub const ROLE_OPTION: &'static str = "role";
    /// The option that picks one puzzle by its number.
    pub const PUZZLE_OPTION: &'static str = "puzzle";
    /// The opponent that is a second player.
    pub const HUMAN: &'static str = "human";

    /// Every mode. Rules with no `operations` have only the first two.
    const MODES: [&'static str; 6] = [
        "extermination",
        "disputed",
        "zone",
        "escort",
        "campaign",
        "puzzles",
    ];
    const OPPONENTS: [&'static str; 7] = [
        "normal",
        "default",
        "easy",
        "hard",
        "camper",
        "rusher",
        Self::HUMAN,
    ];
    const MOST_TURNS: u32 = 50;

    /// The terms that some options ask for.
    ///
    /// # Errors
    /// If they are not ones that Breach takes, or that its mode does.
    pub fn new(rules: &Rules, options: &Options) -> Result<Self, OptionError> {
        let has_operations = rules.operations.is_some();
        let modes = &Self::MODES[..if has_operations { Self::MODES.len() } else { 2 }];
        let mode = options.word(Self::MODE_OPTION, modes.iter().copied())?;
        options.only(&Self::options_of(mode, has_operations))?;

        let role = options.word(Self::ROLE_OPTION, ["attack", "defend"])?;
        let attacker = SIDES[usize::from(role == Some("defend"))];
        let book = 1..=u32::from(Puzzle::GRADES) * Puzzle::EACH_GRADE;
        let puzzle = options.number(Self::PUZZLE_OPTION, book)?;
        let (goal, format) = match mode {
            Some("disputed") => (Goal::Disputed, Format::Match),
            Some("zone") => (Goal::Zone { attacker }, Format::Match),
            Some("escort") => (Goal::Escort { attacker }, Format::Match),
            Some("campaign") => (Goal::Extermination, Format::Campaign),
            Some("puzzles") => (
                Goal::Puzzle(Task::Survive),
                puzzle.map_or(Format::Puzzles, Format::Puzzle),
            ),
            _ => (Goal::Extermination, Format::Match),
        };

        let style = options.word(Self::STYLE_OPTION, rules.styles.keys().map(Key::as_str))?;
        let squads = options.word(Self::SQUADS_OPTION, ["drafted", "issued"])?;
        Ok(Self {
            goal,
            format,
            is_dark: options.word(Self::SIGHT_OPTION, ["light", "dark"])? == Some("dark"),
            style: style
                .and_then(|style| style.parse().ok())
                .unwrap_or(rules.style),
            turns: (options.number(Self::TURNS_OPTION, 1..=Self::MOST_TURNS)?)
                .unwrap_or(goal.turns(rules)),
            is_drafted: has_operations && squads != Some("issued") && mode != Some("puzzles"),
            opponent: Self::opponent(options, format == Format::Match)?,
            is_guided: options.number(Self::GUIDED_OPTION, 0..=1)? == Some(1),
        })
    }

    /// The options that mean something in a mode.
    fn options_of(mode: Option<&str>, has_operations: bool) -> Vec<&'static str> {
        let mut known = Vec::from([Self::MODE_OPTION]);
        match mode {
            Some("campaign") => known.push(Self::OPPONENT_OPTION),
            Some("puzzles") => known.push(Self::PUZZLE_OPTION),
            _ => {
                known.extend([
                    Self::SIGHT_OPTION,
                    Self::STYLE_OPTION,
                    Self::TURNS_OPTION,
                    Self::OPPONENT_OPTION,
                    Self::GUIDED_OPTION,
                ]);
                known.extend(has_operations.then_some(Self::SQUADS_OPTION));
                known.extend(matches!(mode, Some("zone" | "escort")).then_some(Self::ROLE_OPTION));
            }
        }
        known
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
        let second = match Self::opponent(options, true).unwrap_or("default") {
            Self::HUMAN => Seat::Player,
            bot => Seat::Bot(bot.into()),
        };
        [Seat::Player, second].into()
    }

    fn opponent(options: &Options, may_be_human: bool) -> Result<&'static str, OptionError> {
        let known = Self::OPPONENTS.into_iter();
        let known = known.filter(|name| may_be_human || *name != Self::HUMAN);
        let chosen = options.word(Self::OPPONENT_OPTION, known)?;
        Ok(chosen.filter(|name| *name != "normal").unwrap_or("default"))
    }
}
