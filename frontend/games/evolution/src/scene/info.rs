//! How Evolution is presented on the title screen and in the help.

use sameseed_core::evolution::Terms;
use sameseed_screens::info::{Choice, GameInfo, Guide, Mode};

use super::poster;
use crate::shortcuts;

pub const INFO: GameInfo = GameInfo {
    title: "Evolution",
    blurb: "Breed towers against waves that are bred to beat them.",
    choices: &[
        Choice {
            title: "Length",
            modes: &[
                Mode::new(
                    "Endless",
                    "Hold out for a score, until no life is left.",
                    &[],
                ),
                Mode::new(
                    "15 waves",
                    "A short game that can be won.",
                    &[(Terms::WAVES_OPTION, "15")],
                ),
            ],
        },
        Choice {
            title: "Map",
            modes: &[
                Mode::new("Either", "The seed chooses how the path is made.", &[]),
                Mode::new(
                    "Corridors",
                    "One path of straight corridors and sharp turns.",
                    &[(Terms::MAP_OPTION, "dug")],
                ),
                Mode::new(
                    "Winding",
                    "A winding path that may fork, as in Defense.",
                    &[(Terms::MAP_OPTION, "annealed")],
                ),
            ],
        },
        Choice {
            title: "Parents",
            modes: &[
                Mode::new(
                    "Those you use",
                    "The designs that you build are likelier to breed.",
                    &[],
                ),
                Mode::new(
                    "Any",
                    "Every design in the grid is as likely to breed.",
                    &[(Terms::FAVOUR_OPTION, "0")],
                ),
            ],
        },
        Choice {
            title: "Waves",
            modes: &[
                Mode::new(
                    "Bred",
                    "Each wave is the best of generations that were tried on your towers.",
                    &[],
                ),
                Mode::new(
                    "Mixed",
                    "Each wave is a mix of random ones, and so is gentler.",
                    &[(Terms::METHOD_OPTION, "blend")],
                ),
            ],
        },
    ],
    lesson: None,
    guide: GUIDE,
    actions: &[shortcuts::ALL, sameseed_defense::shortcuts::towers::ALL],
    actions_note: sameseed_defense::shortcuts::SHARED_NOTE,
    music: Some(&super::music::STYLE),
    versus: None,
    emblem: poster::emblem,
    poster: poster::paint,
};

const GUIDE: Guide = Guide {
    topics: &[
        (
            "The aim",
            "Stop the creeps before they reach the Hub. Each that gets there costs a life, and a large one three. Those that you destroy make your score.",
        ),
        (
            "Towers",
            "Build any design of the grid between waves, as often as you can pay for it. Its eleven genes set its figures, its looks and its price. A dear tower is better value than many cheap ones.",
        ),
        (
            "Breeding",
            "Discard a design, or sell a tower, and a child of two others takes its place. Those that you build are likelier parents, so build what you like and discard the rest. Every 15th is random.",
        ),
        (
            "Waves",
            "Each is bred against the towers that you had for the last. It finds their weakness, but building well never makes it much stronger. The laboratory shows what it found.",
        ),
    ],
    keys: &[
        ("{towers.wave}", "Start a wave, or pause it"),
        ("{towers.speed}", "Speed: 1x, 2x or 4x"),
        ("1 - 4", "Go through a row of designs"),
        ("Enter", "Place or select; arrows aim"),
        ("{towers.remove}", "Discard a design; sell a tower"),
        (
            "{towers.previous_targets} {towers.next_targets}",
            "Change a tower's targets",
        ),
        ("{towers.look}", "Look at each tower or creep"),
        ("{evolution.laboratory}", "The laboratory"),
        (
            "{towers.pan_up} {towers.pan_left} {towers.pan_down} {towers.pan_right}",
            "Move the view; or drag",
        ),
        (
            "{towers.turn_left} {towers.turn_right} {towers.zoom_out} {towers.zoom_in}",
            "Turn and zoom the view",
        ),
        ("Esc", "Cancel, or open the menu"),
    ],
};
