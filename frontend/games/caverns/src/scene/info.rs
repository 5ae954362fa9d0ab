//! How Caverns is presented on the title screen and in the help.

use sameseed_core::caverns::Caverns;
use sameseed_screens::info::{Choice, GameInfo, Guide, Mode, SideInfo, Versus};
use sameseed_ui::theme;

use super::poster;
use crate::shortcuts;

const MODE: &str = Caverns::MODE_OPTION;

pub const INFO: GameInfo = GameInfo {
    title: "Caverns",
    blurb: "Five strata, five bosses and one life. Turn the cave itself against what lives there.",
    choices: &[Choice {
        title: "Game",
        modes: &[
            Mode::new(
                "Descent",
                "Go down for the prize, in about forty minutes. Death ends it.",
                &[],
            ),
            Mode::new(
                "Endless",
                "Play for as long as you like. Death is only a setback.",
                &[(MODE, "endless")],
            ),
            Mode::new(
                "500",
                "A dash of 500 turns, for a score to compare.",
                &[(Caverns::TURNS_OPTION, "500")],
            ),
            Mode::new(
                "2,000",
                "An expedition of 2,000 turns, for a score to compare.",
                &[(Caverns::TURNS_OPTION, "2000")],
            ),
        ],
    }],
    lesson: Some(Mode::new(
        "Tutorial",
        "The first stratum, with lessons and no last death.",
        &[(MODE, "tutorial")],
    )),
    guide: GUIDE,
    actions: &[shortcuts::ALL],
    actions_note: "The arrows always walk too.",
    music: Some(&super::music::STYLE),
    versus: Some(Versus {
        options: &[(Caverns::HEROES_OPTION, "2")],
        sides: [
            SideInfo {
                name: "Blue",
                color: theme::COOL,
            },
            SideInfo {
                name: "Green",
                color: theme::GOOD,
            },
        ],
    }),
    emblem: poster::emblem,
    poster: poster::paint,
};

const GUIDE: Guide = Guide {
    topics: &[
        (
            "The descent",
            "The further from the start, the deeper. Each new depth gives a perk. Slay the boss of each stratum for its seal, and take the Heart of the Mountain.",
        ),
        (
            "Fights",
            "Step into a monster to strike it. Each shows what it will do after your move. Step straight back from a blow, or off hatched ground. A dotted line needs cover. One blow in ten stuns, and strikes twice.",
        ),
        (
            "The ground",
            "Fire runs through grass, oil and webs, and explodes gas. Water carries a shock. Darkness hides. Monsters suffer all of it as you do. Point at anything to learn more.",
        ),
        (
            "Wounds",
            "Rest heals most of a hit. The grey part needs a potion, a seal or a camp, whose fire heals once.",
        ),
        (
            "The score",
            "A point a coin, points for monsters, 100 a depth and 300 a seal, less 150 a death. The prize is 2,000, and a point for each turn under 6,000.",
        ),
    ],
    keys: &[
        (
            "{caverns.north} {caverns.west} {caverns.south} {caverns.east}",
            "Walk or strike; or click",
        ),
        ("{caverns.wait} {caverns.rest}", "Wait a turn, or rest"),
        (
            "{caverns.explore} {caverns.fight}",
            "Explore, or finish a safe fight",
        ),
        ("1 2 3", "Aim a supply; at a camp, buy"),
        ("{caverns.potion}", "Drink a potion"),
        (
            "{caverns.equip} {caverns.perk}",
            "Take up stronger gear, or a perk",
        ),
        (
            "{caverns.pack} {caverns.map} {caverns.almanac}",
            "The pack, the map, the almanac",
        ),
        (
            "{caverns.bundle} {caverns.friend}",
            "Go to your bundle, or your friend",
        ),
        ("{caverns.look}", "Look at each thing in sight"),
        ("{caverns.zoom}", "Zoom; or the wheel"),
        ("Esc", "Open the menu"),
    ],
};
