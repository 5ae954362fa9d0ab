//! The music of Tactics: a harp and a fife in camp, and a march with horns once the armies close.

use sameseed_core::Side;
use sameseed_core::tactics::{Battle, Piece};
use sameseed_ui::music::{Instrument, Part, Role, Style, mode};

pub static STYLE: Style = Style {
    scale: mode::MIXOLYDIAN,
    beats_per_minute: 92..=106,
    bar_steps: 16,
    progressions: &[
        [0, 6, 3, 0],
        [0, 3, 6, 0],
        [0, 4, 6, 3],
        [5, 6, 0, 0],
        [0, 6, 1, 3],
    ],
    echo: 0.4,
    parts: &[
        Part {
            instrument: Instrument::Harp,
            role: Role::Figure(0),
            strength: 0.085,
            danger: 0.0..=1.0,
            patterns: &["0.2.3.4.5.4.3.2.", "0.2.3.2.4.2.3.2.", "0...2.3.4...3.2."],
        },
        Part {
            instrument: Instrument::Flute,
            role: Role::Melody(2),
            strength: 0.045,
            danger: 0.0..=0.5,
            patterns: &[
                "x--xx---x-x-x---",
                "x---x--xx-------",
                "x-x-x-x-x---x---",
                "x-----xxx---x-x-",
            ],
        },
        Part {
            instrument: Instrument::Pad,
            role: Role::Chord(1),
            strength: 0.028,
            danger: 0.0..=1.0,
            patterns: &["x---------------"],
        },
        Part {
            instrument: Instrument::Bass,
            role: Role::Figure(-1),
            strength: 0.09,
            danger: 0.3..=1.0,
            patterns: &["0--.2--.0--.2--.", "0--.0--.2--.3-2-"],
        },
        Part {
            instrument: Instrument::Snare,
            role: Role::Drum(2300.0),
            strength: 0.09,
            danger: 0.3..=1.0,
            patterns: &["x..ox.o.x..ox.oo", "x.oox.o.x.oox.o."],
        },
        Part {
            instrument: Instrument::Horn,
            role: Role::Melody(1),
            strength: 0.08,
            danger: 0.62..=1.0,
            patterns: &["x--xx---x--xx---", "x---x--xx-----x-", "x-xxx---x-x-x---"],
        },
        Part {
            instrument: Instrument::Drum,
            role: Role::Drum(72.0),
            strength: 0.2,
            danger: 0.62..=1.0,
            patterns: &["x.......x.....o.", "x.....o.x...o.o."],
        },
        Part {
            instrument: Instrument::Horn,
            role: Role::Chord(0),
            strength: 0.036,
            danger: 0.88..=1.0,
            patterns: &["x-.xx-..x-.xx-..", "x-..x-..x.xxx-.."],
        },
    ],
};

/// About as far as a foe can move and strike.
const NEAR_STEPS: u32 = 7;

/// More once a foe is near one of the party, and most if that one is badly hurt.
pub fn danger(battle: &Battle) -> f32 {
    let peril = |piece: &Piece| {
        let mut foes = battle.foes(Side::FIRST);
        match foes.any(|foe| foe.tile.steps_to(piece.tile) <= NEAR_STEPS) {
            true if piece.is_badly_hurt() => 1.0,
            true => 0.7,
            false => 0.35,
        }
    };
    let party = battle.party().filter(|_| battle.ending().is_none());
    party.map(peril).fold(0.0, f32::max)
}
