//! The music of Breach: a cold pulse and a ticking clock, which break into a beat as the plans play out.

use sameseed_core::breach::Breach;
use sameseed_core::{Awaits, Game};
use sameseed_ui::music::{Instrument, Part, Role, Style, mode};

pub static STYLE: Style = Style {
    scale: mode::PHRYGIAN,
    beats_per_minute: 118..=130,
    bar_steps: 16,
    progressions: &[
        [0, 0, 1, 0],
        [0, 1, 0, 6],
        [0, 0, 5, 6],
        [0, 3, 1, 0],
        [0, 2, 1, 1],
    ],
    echo: 0.55,
    parts: &[
        Part {
            instrument: Instrument::Pad,
            role: Role::Chord(0),
            strength: 0.03,
            danger: 0.0..=1.0,
            patterns: &["x---------------"],
        },
        Part {
            instrument: Instrument::Bass,
            role: Role::Figure(-1),
            strength: 0.09,
            danger: 0.0..=1.0,
            patterns: &["0-.0-.0-........", "0-....0-..0-....", "0-.0-.....0-.2-."],
        },
        Part {
            instrument: Instrument::Pulse,
            role: Role::Melody(2),
            strength: 0.04,
            danger: 0.0..=1.0,
            patterns: &["x..x..x.........", "x.....x...x.x...", "..x.x.....x--..."],
        },
        Part {
            instrument: Instrument::Tick,
            role: Role::Drum(5200.0),
            strength: 0.11,
            danger: 0.3..=1.0,
            patterns: &["x.o.x.o.x.o.x.oo", "x..ox..ox..ox.o."],
        },
        Part {
            instrument: Instrument::Pulse,
            role: Role::Figure(0),
            strength: 0.05,
            danger: 0.5..=1.0,
            patterns: &["0.03.03.0.03.02.", "00.300.200.300.2"],
        },
        Part {
            instrument: Instrument::Drum,
            role: Role::Drum(48.0),
            strength: 0.24,
            danger: 0.7..=1.0,
            patterns: &["x.....x...x.....", "x..x......x..o.."],
        },
        Part {
            instrument: Instrument::Snare,
            role: Role::Drum(1500.0),
            strength: 0.13,
            danger: 0.75..=1.0,
            patterns: &["....x.......x..o", "....x..o.o..x..."],
        },
        Part {
            instrument: Instrument::Pulse,
            role: Role::Chord(1),
            strength: 0.03,
            danger: 0.92..=1.0,
            patterns: &["x..x..x...x..x..", "..x...x..x..x.x."],
        },
    ],
};

/// It rises with each turn, and while one plays out. It goes by nothing that is hidden from a side.
pub fn danger(game: &Breach) -> f32 {
    let lateness = (game.standing().turn as f32 / game.terms().turns.max(1) as f32).min(1.0);
    match game.awaits() {
        Awaits::Clock(_) => 0.8 + 0.2 * lateness,
        Awaits::Sides(_) if !game.is_drafting() => 0.3 + 0.42 * lateness,
        _ => 0.1,
    }
}
