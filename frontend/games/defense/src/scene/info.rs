//! How Defense is presented on the title screen and in the help.

use sameseed_core::defense::Terms;
use sameseed_screens::info::{Choice, GameInfo, Guide, Mode};

use super::poster;
use crate::shortcuts;

pub const INFO: GameInfo = GameInfo {
    title: "Defense",
    blurb: "Land, raise towers, and hold out until your ship has the fuel to fly on.",
    choices: &[Choice {
        title: "Length",
        modes: &[
            Mode::new(
                "Full run",
                "Every act, across a map of battles, shops and events.",
                &[],
            ),
            Mode::new(
                "First act",
                "Three battles, the last against a boss. It opens no ascension.",
                &[(Terms::BATTLES_OPTION, "3")],
            ),
            Mode::new(
                "One battle",
                "A single battle with the first blueprints.",
                &[(Terms::BATTLES_OPTION, "1")],
            ),
        ],
    }],
    lesson: Some(Mode::new(
        "Tutorial",
        "Two gentle battles and a stop between them, taught step by step.",
        &[(Terms::TUTORIAL_OPTION, "1"), (Terms::BATTLES_OPTION, "2")],
    )),
    guide: GUIDE,
    actions: &[shortcuts::ALL, shortcuts::towers::ALL],
    actions_note: shortcuts::SHARED_NOTE,
    music: Some(&super::music::STYLE),
    versus: None,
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
            "Spend materials on buildings and upgrades. Drills on crystals bring more materials, and taps on green vents shorten the battle. Until a wave starts, a new building can be taken back for its price.",
        ),
        (
            "Range",
            "Hills, walls and tall obstacles block most towers. On green ground a tower can hit anything, and on yellow ground only large attackers.",
        ),
        (
            "In a wave",
            "Spend energy on abilities. You can pause to aim them. In a health bar, an orange section is 1, a red one 10, and a dark red one 100.",
        ),
        (
            "Between battles",
            "Take a reward, and choose a way across the map. Hull, money and blueprints carry on. Relics bend a rule for the whole run. Each act ends with a boss, which must not reach the Hub.",
        ),
    ],
    keys: &[
        ("{towers.wave}", "Start a wave, or pause it"),
        ("{towers.speed}", "Speed: 1x, 2x or 4x"),
        ("1 - 9", "Pick a blueprint"),
        ("Enter", "Place or select; arrows aim"),
        ("{defense.turn_tower}", "Turn the tower being placed"),
        (
            "{towers.previous_targets} {towers.next_targets}",
            "Change a tower's targets",
        ),
        (
            "{defense.upgrade} {defense.other_upgrade} {towers.remove}",
            "Upgrade a tower, or remove it",
        ),
        ("{towers.look} {defense.waves}", "Look at figures, at waves"),
        (
            "{towers.pan_up} {towers.pan_left} {towers.pan_down} {towers.pan_right}",
            "Move the view; or drag",
        ),
        (
            "{towers.turn_left} {towers.turn_right} {towers.zoom_out} {towers.zoom_in}",
            "Turn and zoom the view",
        ),
        (
            "{defense.map} {defense.almanac} {defense.report}",
            "The map, the almanac, the report",
        ),
        ("Esc", "Cancel, or open the menu"),
    ],
};
