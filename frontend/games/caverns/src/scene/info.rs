//! How Caverns is presented on the title screen and in the help.

use sameseed_core::caverns::Caverns;
use sameseed_screens::info::{Choice, GameInfo, Guide, Mode};

use super::poster;
use crate::shortcuts;

pub const INFO: GameInfo = GameInfo {
    title: "Caverns",
    blurb: "An endless cave. Loot it, choose your fights, and go as deep as you dare.",
    choices: &[Choice {
        title: "Length in turns",
        modes: &[
            Mode::new("Endless", "Play for as long as you like.", &[]),
            Mode::new(
                "500",
                "A dash of a few minutes, for a score to compare.",
                &[(Caverns::TURNS_OPTION, "500")],
            ),
            Mode::new(
                "2,000",
                "An expedition of a quarter of an hour, for a score to compare.",
                &[(Caverns::TURNS_OPTION, "2000")],
            ),
            Mode::new(
                "5,000",
                "A long expedition, for a score to compare.",
                &[(Caverns::TURNS_OPTION, "5000")],
            ),
        ],
    }],
    lesson: None,
    guide: GUIDE,
    actions: &[shortcuts::ALL],
    actions_note: "The arrows always walk too.",
    versus: None,
    emblem: poster::emblem,
    poster: poster::paint,
};

const GUIDE: Guide = Guide {
    topics: &[
        (
            "The cave",
            "It has no end. The further you walk from the start, the deeper it counts, with stronger monsters and better loot. Nothing moves until you do.",
        ),
        (
            "Fights",
            "Walk into a monster to strike first. A fight then runs by itself, so choose before it: point at a monster to see what it would cost. A guard attacks whoever steps on its red ground.",
        ),
        (
            "Gear",
            "Chests hold weapons, armour, potions and gold. Some weapons are the bane of a family of monsters, and hurt them far more.",
        ),
        (
            "Camps",
            "The fire heals you, and the pedlar turns gold into lasting strength.",
        ),
        (
            "Falling",
            "You wake nearby, and leave a bundle with an item and some gold. Go back for it.",
        ),
    ],
    keys: &[
        (
            "{caverns.north} {caverns.west} {caverns.south} {caverns.east}",
            "Walk; or the arrows, or click",
        ),
        ("{caverns.wait}", "Wait a turn, or skip a fight"),
        ("{caverns.rest}", "Rest until healed"),
        ("{caverns.explore}", "Explore"),
        ("{caverns.potion}", "Drink a potion"),
        ("{caverns.equip}", "Take up the better gear"),
        ("{caverns.pack} {caverns.map}", "Open the pack, or the map"),
        ("{caverns.bundle}", "Go back for your bundle"),
        ("1 2 3 4", "Buy at a camp"),
        ("{caverns.look}", "Look at each monster in sight"),
        ("{caverns.zoom}", "Zoom; or the wheel"),
        ("Esc", "Open the menu"),
    ],
};
