//! How Defense is presented on the title screen and in the help.

use sameseed_core::defense::Defense;

use super::poster;
use crate::window::stage::{Billing, Choice, Guide, Mode};

pub const BILLING: Billing = Billing {
    title: "Defense",
    blurb: "Land, raise towers, and hold out until your ship has the fuel to fly on.",
    choices: &[Choice {
        title: "Battles",
        modes: &[
            Mode {
                label: "Full run",
                meaning: "Every battle, each on a new world, with a blueprint won after each.",
                options: &[],
            },
            Mode {
                label: "Three",
                meaning: "A short run, with two rewards to choose.",
                options: &[(Defense::BATTLES_OPTION, "3")],
            },
            Mode {
                label: "One",
                meaning: "A single battle with the first blueprints.",
                options: &[(Defense::BATTLES_OPTION, "1")],
            },
        ],
    }],
    lesson: None,
    guide: GUIDE,
    emblem: poster::emblem,
    poster: poster::paint,
};

const GUIDE: Guide = Guide {
    topics: &[
        (
            "The aim",
            "Your ship, the Hub, makes fuel after every wave, and leaves when the bar is full. Attackers that reach it tear at a hull which must last the whole run.",
        ),
        (
            "Between waves",
            "Spend materials on buildings. Drills on crystals bring more materials, and taps on green vents shorten the battle. Until a wave starts, a new building can be taken back for its price.",
        ),
        (
            "Range",
            "Hills and tall obstacles block most towers. On green ground a tower can hit anything, and on yellow ground only large attackers.",
        ),
        (
            "In a wave",
            "Spend energy on abilities. You can pause to aim them.",
        ),
        (
            "Health bars",
            "An orange section is 1 health, a red one 10, and a dark red one 100.",
        ),
    ],
    keys: &[
        ("Space", "Start a wave, or pause it"),
        ("F", "Speed: 1x, 2x or 4x"),
        ("1 - 9", "Pick a blueprint"),
        ("Enter", "Place or select; arrows aim"),
        ("R", "Turn the tower being placed"),
        ("T Y", "Change a tower's targets"),
        ("Delete", "Remove a building"),
        ("Tab V", "Look at figures, at waves"),
        ("W A S D", "Move the view; or drag"),
        ("Q E", "Turn the view"),
        ("Z X C", "Zoom out, in, see it all"),
        ("Esc", "Cancel, or open the menu"),
    ],
};
