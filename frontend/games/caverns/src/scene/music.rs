//! The music of Caverns: a slow waltz of bells in a great echo, with a heartbeat once the hero is hunted.

use sameseed_core::caverns::{Monster, View};
use sameseed_ui::music::{Instrument, Part, Role, Style, mode};

pub static STYLE: Style = Style {
    scale: mode::AEOLIAN,
    beats_per_minute: 62..=74,
    bar_steps: 12,
    progressions: &[
        [0, 5, 3, 4],
        [0, 0, 5, 6],
        [0, 3, 0, 4],
        [5, 3, 0, 0],
        [0, 2, 5, 4],
    ],
    echo: 0.9,
    parts: &[
        Part {
            instrument: Instrument::Pad,
            role: Role::Chord(0),
            strength: 0.04,
            danger: 0.0..=1.0,
            patterns: &["x-----------"],
        },
        Part {
            instrument: Instrument::Bell,
            role: Role::Melody(2),
            strength: 0.06,
            danger: 0.0..=0.7,
            patterns: &[
                "x-----x-x---",
                "x---x---x---",
                "x-------x-x-",
                "x--x----x---",
                "..x-x---x---",
            ],
        },
        Part {
            instrument: Instrument::Harp,
            role: Role::Figure(1),
            strength: 0.05,
            danger: 0.3..=1.0,
            patterns: &["0.2.3.4.3.2.", "0.1.2.3.2.1.", "0.2.4.2.3.2."],
        },
        Part {
            instrument: Instrument::Drum,
            role: Role::Drum(58.0),
            strength: 0.2,
            danger: 0.55..=1.0,
            patterns: &["xo....xo....", "xo..xo..xo.."],
        },
        Part {
            instrument: Instrument::Bass,
            role: Role::Figure(-1),
            strength: 0.08,
            danger: 0.55..=1.0,
            patterns: &["0-----0-2---", "0---0---2-0-"],
        },
        Part {
            instrument: Instrument::Horn,
            role: Role::Melody(1),
            strength: 0.07,
            danger: 0.82..=1.0,
            patterns: &["x-----x-x---", "x--xx---x-x-", "x-x-x-----x-"],
        },
        Part {
            instrument: Instrument::Pulse,
            role: Role::Figure(0),
            strength: 0.04,
            danger: 0.82..=1.0,
            patterns: &["002002003002", "020302030203"],
        },
    ],
};

/// It goes by what the hero can see, so it gives away no ambush.
pub fn danger(view: &View) -> f32 {
    let (hero, monsters) = (view.hero(), view.monsters());
    let is_hurt = hero.health + hero.health < hero.full_health(view.rules());
    match (monsters.is_empty(), view.is_hunted()) {
        (true, _) => 0.1,
        (_, true) if is_hurt || monsters.iter().any(Monster::is_boss) => 1.0,
        (_, true) => 0.65,
        (_, false) => 0.35,
    }
}
