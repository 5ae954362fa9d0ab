//! How Breach is presented on the title screen and in the help.

use sameseed_core::Side;
use sameseed_core::breach::{SIDES, Terms};
use sameseed_screens::info::{Choice, GameInfo, Guide, Mode, SideInfo, Versus};

use super::{palette, poster};
use crate::{names, shortcuts};

pub const INFO: GameInfo = GameInfo {
    title: "Breach",
    blurb: "Plan five seconds for your squad in secret, then watch both plans play out at once.",
    choices: &[FORMATS, GOALS, SIGHTS, STYLES, OPPONENTS],
    lesson: Some(Mode::new(
        "Tutorial",
        "A guided match against a reckless opponent.",
        &[
            (Terms::GUIDED_OPTION, "1"),
            (Terms::OPPONENT_OPTION, "rusher"),
        ],
    )),
    guide: GUIDE,
    actions: &[shortcuts::ALL],
    actions_note: "Enter always commits a plan.",
    music: Some(&super::music::STYLE),
    versus: Some(Versus {
        options: &[(Terms::OPPONENT_OPTION, Terms::HUMAN)],
        sides: [side(SIDES[0]), side(SIDES[1])],
    }),
    emblem: poster::emblem,
    poster: poster::paint,
};

const fn side(side: Side) -> SideInfo {
    SideInfo {
        name: names::side(side),
        color: palette::of(side),
    }
}

const FORMATS: Choice = Choice {
    title: "Game",
    modes: &[
        Mode::new("Match", "Draft a squad, and fight on one level.", &[]),
        Mode::new(
            "Campaign",
            "Twelve missions of every kind. Survivors carry on and grow quicker; three failures end it.",
            &[(Terms::MODE_OPTION, "campaign")],
        ),
        Mode::new(
            "Puzzles",
            "Five single turns, from easy to hard, in which you know the enemy's plan.",
            &[(Terms::MODE_OPTION, "puzzles")],
        ),
    ],
};

const GOALS: Choice = Choice {
    title: "Mode",
    modes: &[
        Mode::new(
            "Extermination",
            "The side that has destroyed more points of the other after the last turn wins.",
            &[],
        ),
        Mode::new(
            "Disputed",
            "Crates appear during the match. The side that carries more off the map wins.",
            &[(Terms::MODE_OPTION, "disputed")],
        ),
        Mode::new(
            "Assault",
            "Green must take a zone from Red before time runs out.",
            &[(Terms::MODE_OPTION, "zone")],
        ),
        Mode::new(
            "Hold",
            "Green must keep Red from taking a zone.",
            &[(Terms::MODE_OPTION, "zone"), (Terms::ROLE_OPTION, "defend")],
        ),
        Mode::new(
            "Escort",
            "Green must walk a hostage past Red, to the far edge.",
            &[(Terms::MODE_OPTION, "escort")],
        ),
        Mode::new(
            "Ambush",
            "Green must stop Red's hostage from crossing the map.",
            &[
                (Terms::MODE_OPTION, "escort"),
                (Terms::ROLE_OPTION, "defend"),
            ],
        ),
    ],
};

const SIGHTS: Choice = Choice {
    title: "Sight",
    modes: &[
        Mode::new("Light", "Every unit is always shown.", &[]),
        Mode::new(
            "Dark",
            "An enemy is shown only while one of your units sees it.",
            &[(Terms::SIGHT_OPTION, "dark")],
        ),
    ],
};

const STYLES: Choice = Choice {
    title: "Level",
    modes: &[
        Mode::new(
            "Tight",
            "One building of close rooms, with a few routes through it.",
            &[],
        ),
        Mode::new(
            "Open",
            "Small buildings scattered over open ground, with long views.",
            &[(Terms::STYLE_OPTION, "open")],
        ),
        Mode::new(
            "Warren",
            "A maze of small, dim rooms, where shotguns and grenades rule.",
            &[(Terms::STYLE_OPTION, "warren")],
        ),
        Mode::new(
            "Depot",
            "A few great halls stacked with boxes, where cover and ducking rule.",
            &[(Terms::STYLE_OPTION, "depot")],
        ),
    ],
};

const OPPONENTS: Choice = Choice {
    title: "Opponent",
    modes: &[
        Mode::new(
            "Normal",
            "The AI tries many plans against many of yours. It never sees your real one.",
            &[],
        ),
        Mode::new(
            "Easy",
            "The AI tries only a few plans.",
            &[(Terms::OPPONENT_OPTION, "easy")],
        ),
        Mode::new(
            "Hard",
            "The AI tries more plans, and takes longer over them.",
            &[(Terms::OPPONENT_OPTION, "hard")],
        ),
        Mode::new(
            "Two players",
            "Take turns at this screen, which hides each plan from the other player.",
            &[(Terms::OPPONENT_OPTION, Terms::HUMAN)],
        ),
    ],
};

const GUIDE: Guide = Guide {
    topics: &[
        (
            "A turn",
            "Both sides draft and plan in secret, and five seconds play out at once. Click a unit, click the ground for waypoints, and give orders at any of them.",
        ),
        (
            "Duels",
            "There are no dice, and one hit kills. The shorter time to kill wins: have the right gun for the range, keep still, aim, and stand behind cover.",
        ),
        (
            "Cover",
            "Walls stop sight. Pale windows and hatched boxes are low: they give cover, and hide a unit that ducks. Rockets break walls. A black room hides a unit from far guns.",
        ),
        (
            "Guesses",
            "Give the enemy orders too, and preview the result. If you have guessed right, the turn goes exactly so.",
        ),
        (
            "Winning",
            "Destroy more points than you lose, carry crates past the yellow border, take or hold a zone, or get a hostage out. The panel says which.",
        ),
    ],
    keys: &[
        (
            "{breach.next_unit} {breach.next_enemy}",
            "Next unit, next enemy",
        ),
        ("< > ^ _", "Cursor; with Shift, pan"),
        ("{breach.select}", "Choose or place; or click"),
        (
            "{breach.earlier_waypoint} {breach.later_waypoint}",
            "Earlier, later waypoint",
        ),
        ("{breach.move} {breach.remove}", "Move it, remove it"),
        (
            "{breach.aim} {breach.stop_aiming} {breach.fire}",
            "Aim, stop aiming, fire",
        ),
        (
            "{breach.duck} {breach.stand} {breach.wait}",
            "Duck, stand, wait",
        ),
        ("{breach.keep_going} {breach.engage}", "Keep going, engage"),
        (
            "{breach.undo} {breach.redo} {breach.clear}",
            "Undo, redo, clear",
        ),
        (
            "{breach.preview} {breach.step_back} {breach.step_on}",
            "Preview, step through it",
        ),
        (
            "{breach.test} {breach.worst_reply} {breach.blasts}",
            "Test, worst reply, blasts",
        ),
        ("Enter", "Commit"),
    ],
};
