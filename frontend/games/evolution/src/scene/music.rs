//! The music of Evolution: marimbas and a flute, in a bright scale and a bar of seven that never quite settles.

use sameseed_ui::music::{Instrument, Part, Role, Style, mode};

pub static STYLE: Style = Style {
    scale: mode::LYDIAN,
    beats_per_minute: 96..=110,
    bar_steps: 14,
    progressions: &[
        [0, 1, 0, 1],
        [0, 1, 6, 2],
        [0, 4, 1, 0],
        [5, 1, 0, 0],
        [0, 2, 5, 1],
    ],
    echo: 0.35,
    parts: &[
        Part {
            instrument: Instrument::Pad,
            role: Role::Chord(1),
            strength: 0.026,
            danger: 0.0..=1.0,
            patterns: &["x-------------"],
        },
        Part {
            instrument: Instrument::Marimba,
            role: Role::Figure(1),
            strength: 0.085,
            danger: 0.0..=1.0,
            patterns: &["0.2.3.0.2.4.2.", "0.1.2..3.2..1.", "3.2.0.2..3.4.."],
        },
        Part {
            instrument: Instrument::Flute,
            role: Role::Melody(2),
            strength: 0.045,
            danger: 0.0..=1.0,
            patterns: &[
                "x---x-x---x---",
                "x-x-x---x-----",
                "x-----x-x-x-x-",
                "x--xx---x--xx-",
            ],
        },
        Part {
            instrument: Instrument::Harp,
            role: Role::Figure(-1),
            strength: 0.13,
            danger: 0.5..=1.0,
            patterns: &["0---2---0--3--", "0--0--2-3---2-"],
        },
        Part {
            instrument: Instrument::Drum,
            role: Role::Drum(150.0),
            strength: 0.12,
            danger: 0.5..=1.0,
            patterns: &["x...o...x..o..", "x..o..x.x...o."],
        },
        Part {
            instrument: Instrument::Tick,
            role: Role::Drum(2400.0),
            strength: 0.07,
            danger: 0.55..=1.0,
            patterns: &["..x...x..x..xo", ".ox..ox..ox.ox"],
        },
        Part {
            instrument: Instrument::Marimba,
            role: Role::Figure(2),
            strength: 0.05,
            danger: 0.78..=1.0,
            patterns: &[".0.2.1.3.2.0.1", "23.12.01.23.21"],
        },
        Part {
            instrument: Instrument::Drum,
            role: Role::Drum(62.0),
            strength: 0.2,
            danger: 0.85..=1.0,
            patterns: &["x...x...x..x..", "x..xx...x..x.o"],
        },
    ],
};
