//! How Tactics is presented on the title screen and in the help.

use sameseed_core::tactics::Tactics;
use sameseed_screens::info::{Choice, GameInfo, Guide, Mode};

use super::poster;
use crate::shortcuts;

pub const INFO: GameInfo = GameInfo {
    title: "Tactics",
    blurb: "Lead a small party up a tower of twelve floors and three lords. The fallen stay fallen.",
    choices: &[Choice {
        title: "Climb",
        modes: &[
            Mode::new(
                "The tower",
                "The same floors for everyone who has this seed.",
                &[],
            ),
            Mode::new(
                "Adaptive",
                "Each floor is bred for your party, and for how well you play.",
                &[(Tactics::ADAPTIVE_OPTION, "1")],
            ),
            Mode::new(
                "4 floors",
                "A short climb, up to the first lord.",
                &[(Tactics::FLOORS_OPTION, "4")],
            ),
        ],
    }],
    lesson: Some(Mode::new(
        "Tutorial",
        "A climb whose first floor is guided.",
        &[(Tactics::GUIDED_OPTION, "1")],
    )),
    guide: GUIDE,
    actions: &[shortcuts::ALL],
    actions_note: "Enter always selects too.",
    music: Some(&super::music::STYLE),
    versus: None,
    emblem: poster::emblem,
    poster: poster::paint,
};

const GUIDE: Guide = Guide {
    topics: &[
        (
            "The tower",
            "Each floor has a goal, and routing the enemy always wins. If your crowned Lord falls, the climb is over. Anyone else who falls is gone for good. Every fourth floor has a lord, who changes a rule.",
        ),
        (
            "A turn",
            "Each unit moves, and then does one thing. It can go to dotted tiles, strike crossed ones, and heal those with a plus. Hatched tiles are in the enemy's reach. Point at a tile to see the worst that can happen there.",
        ),
        (
            "Fights",
            "The target strikes back if it can, and a much faster fighter strikes twice. Swords beat axes, axes lances, and lances swords. Each class has a skill. The forecast shows it all beforehand.",
        ),
        (
            "Rewinds",
            "A few times on each floor you can take a turn back. The same attack will roll the same dice, so try something else.",
        ),
        (
            "Camp",
            "Between floors you see the next one. Spend gold on weapons that suit it, on items, recruits and promotions.",
        ),
    ],
    keys: &[
        ("< > ^ _", "Move the cursor; or the mouse"),
        ("{tactics.select}", "Select; or Enter, or click"),
        ("{tactics.back}", "Go back; or right click"),
        ("{tactics.examine}", "Examine; or right click a unit"),
        ("{tactics.next_unit}", "Next unit that can act"),
        ("{tactics.end_turn}", "Begin, end a turn or climb on"),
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
