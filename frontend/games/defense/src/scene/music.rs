//! The music of Defense: a ship's synthesisers, which take up a driving beat as attackers near the Hub.

use sameseed_core::defense::{Attacker, Battle};
use sameseed_ui::music::{Instrument, Part, Role, Style, mode};

pub static STYLE: Style = Style {
    scale: mode::DORIAN,
    beats_per_minute: 104..=118,
    bar_steps: 16,
    progressions: &[
        [0, 6, 3, 0],
        [0, 2, 6, 3],
        [0, 3, 0, 6],
        [2, 6, 0, 3],
        [0, 4, 6, 3],
    ],
    echo: 0.45,
    parts: &[
        Part {
            instrument: Instrument::Pad,
            role: Role::Chord(1),
            strength: 0.036,
            danger: 0.0..=1.0,
            patterns: &["x---------------"],
        },
        Part {
            instrument: Instrument::Pulse,
            role: Role::Figure(1),
            strength: 0.04,
            danger: 0.0..=1.0,
            patterns: &["0.2.3.2.4.2.3.2.", "0..2..3..2..4.3.", "3.2.0.2.3..4..2."],
        },
        Part {
            instrument: Instrument::Bell,
            role: Role::Melody(2),
            strength: 0.05,
            danger: 0.0..=0.4,
            patterns: &["x-----x-----x---", "x---x-----x-x---", "x-------x--x--x-"],
        },
        Part {
            instrument: Instrument::Bass,
            role: Role::Figure(-1),
            strength: 0.1,
            danger: 0.35..=1.0,
            patterns: &["0-0-0-0-0-0-3-2-", "0--0--0-0--0--2-", "0-.00-.00-.03-2-"],
        },
        Part {
            instrument: Instrument::Drum,
            role: Role::Drum(52.0),
            strength: 0.22,
            danger: 0.5..=1.0,
            patterns: &["x...x...x...x...", "x.....x.x.....o."],
        },
        Part {
            instrument: Instrument::Tick,
            role: Role::Drum(7000.0),
            strength: 0.09,
            danger: 0.5..=1.0,
            patterns: &["..x...x...x...xo", "o.x.o.x.o.x.o.x."],
        },
        Part {
            instrument: Instrument::Horn,
            role: Role::Melody(1),
            strength: 0.07,
            danger: 0.52..=1.0,
            patterns: &[
                "x--x--x-x---x-x-",
                "x-----x-x-x-x---",
                "x-x-x--x--x-x---",
                "x---..x-x-x-x-x-",
            ],
        },
        Part {
            instrument: Instrument::Snare,
            role: Role::Drum(1900.0),
            strength: 0.13,
            danger: 0.78..=1.0,
            patterns: &["....x.......x...", "....x..o....x.oo"],
        },
        Part {
            instrument: Instrument::Harp,
            role: Role::Figure(2),
            strength: 0.03,
            danger: 0.9..=1.0,
            patterns: &["0123012301230123", "3210321032103212"],
        },
    ],
};

/// An attacker that is further than this from the Hub adds nothing.
const ALARM_TILES: f32 = 10.0;

/// Half in any wave, and more as an attacker nears the Hub. A boss is the most.
pub fn danger(battle: &Battle) -> f32 {
    let threat = |attacker: &Attacker| match attacker.kind().boss {
        Some(_) => 1.0,
        None => 1.0 - attacker.tiles_left().round() as f32 / ALARM_TILES,
    };
    match battle.is_under_attack() && !battle.is_lost() {
        true => 0.55 + 0.45 * battle.attackers().iter().map(threat).fold(0.0, f32::max),
        false if battle.bend().is_some() && !battle.is_won() => 0.36,
        false => 0.1,
    }
}
