//! How Tactics is presented on the title screen and in the help.

use sameseed_core::tactics::Tactics;
use sameseed_screens::info::{Choice, GameInfo, Guide, Mode};

use super::poster;
use crate::shortcuts;

pub const INFO: GameInfo = GameInfo {
    title: "Tactics",
    blurb: "Lead a small party up an endless tower, one battle to a floor. The fallen stay fallen.",
    choices: &[Choice {
        title: "Climb",
        modes: &[
            Mode::new("Endless", "Climb until your Lord falls.", &[]),
            Mode::new(
                "Adaptive",
                "Endless, with each floor fitted to how well you have done.",
                &[(Tactics::ADAPTIVE_OPTION, "1")],
            ),
            Mode::new(
                "5 floors",
                "A short tower, with a top to reach.",
                &[(Tactics::FLOORS_OPTION, "5")],
            ),
        ],
    }],
    lesson: None,
    guide: GUIDE,
    actions: &[shortcuts::ALL],
    actions_note: "Enter always selects too.",
    versus: None,
    emblem: poster::emblem,
    poster: poster::paint,
};

const GUIDE: Guide = Guide {
    topics: &[
        (
            "The tower",
            "Win a floor by slaying its captain, who is marked with a skull. If your crowned Lord falls, the climb is over. Anyone else who falls is gone for good.",
        ),
        (
            "A turn",
            "Each unit moves, and then attacks, heals, trades or waits. Blue tiles are where it can go, red where it can strike, and green where it can heal.",
        ),
        (
            "Fights",
            "The target strikes back if it can, and a much faster fighter strikes twice. The forecast shows it all beforehand. Woods and forts give cover.",
        ),
        (
            "Rewinds",
            "A few times on each floor you can take a turn back. The same attack will roll the same dice, so try something else.",
        ),
        (
            "Camp",
            "Between floors, spend gold on recruits and on weapons, which wear out.",
        ),
    ],
    keys: &[
        ("< > ^ _", "Move the cursor; or the mouse"),
        ("{tactics.select}", "Select; or Enter, or click"),
        ("{tactics.back}", "Go back; or right click"),
        ("{tactics.examine}", "Examine; or right click a unit"),
        ("{tactics.next_unit}", "Next unit that can act"),
        ("{tactics.end_turn}", "End the turn, or leave camp"),
        ("{tactics.danger}", "Show the danger zone"),
        ("{tactics.rewind}", "Rewind"),
        (
            "{tactics.history_back} {tactics.history_on}",
            "Scroll the history",
        ),
        ("{tactics.zoom}", "Zoom; or the wheel"),
        ("{tactics.skip}", "Skip the enemy's phase"),
        ("Esc", "Cancel, or open the menu"),
    ],
};
