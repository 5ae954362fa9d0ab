//! Composing: the notes of any bar follow from the style, the seed and the bar's number alone.
//!
//! A phrase is four bars. A theme and a bridge keep coming back, and each round of eight phrases has one
//! new section between them, so a piece is recognised and never repeats whole.

use sameseed_kernel::Seed;

use super::{Part, Role, Style};
use crate::noise::bits;

const PHRASE_BARS: u32 = 4;
const LOWEST_KEY_HERTZ: f32 = 110.0;
const KEYS: usize = 8;
const SOFT: f32 = 0.55;
/// How far up the scale each bar of a phrase starts its tune.
const ARCH: [i32; PHRASE_BARS as usize] = [2, 3, 5, 2];
/// A tune mostly moves by steps of the scale.
const MOVES: [i32; 7] = [-2, -1, -1, -1, 1, 1, 2];
/// A tune turns back beyond these places in the scale.
const COMPASS: [i32; 2] = [0, 7];

/// The phrases of a round, each with whether the tune plays in it.
const FORM: [(Section, bool); 8] = [
    (Section::Theme, false),
    (Section::Theme, true),
    (Section::Theme, true),
    (Section::Bridge, true),
    (Section::New, false),
    (Section::New, true),
    (Section::Bridge, true),
    (Section::Theme, true),
];

#[derive(Clone, Copy)]
enum Section {
    Theme,
    Bridge,
    New,
}

/// One style's music for one seed.
#[derive(Clone, Copy)]
pub struct Piece {
    pub(super) style: &'static Style,
    number: u32,
}

impl PartialEq for Piece {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.style, other.style) && self.number == other.number
    }
}

/// One note of a bar.
pub(super) struct Note {
    pub part: &'static Part,
    pub beat: Beat,
    pub hertz: f32,
}

/// A note of a pattern.
#[derive(Clone, Copy)]
pub(super) struct Beat {
    pub step: u32,
    pub steps: u32,
    pub strength: f32,
    /// Which note of the chord it names.
    tone: i32,
}

/// Where a bar stands in its piece.
#[derive(Clone, Copy)]
struct Bar {
    section: u32,
    /// Its place in its phrase.
    place: u32,
    /// Its chord's root, as a place in the scale.
    root: i32,
}

impl Piece {
    /// The same style and seed always give the same piece. The style must be a `static`.
    pub fn new(style: &'static Style, seed: &Seed) -> Self {
        let number = seed.stream("music").next_u32();
        Self { style, number }
    }

    pub(super) fn step_seconds(self) -> f32 {
        let tempos = Vec::from_iter(self.style.beats_per_minute.clone());
        60.0 / 4.0 / self.choose(&tempos, "tempo", [0; 3]) as f32
    }

    pub(super) fn bar(self, number: u32) -> Vec<Note> {
        let (phrase, place) = (number / PHRASE_BARS, number % PHRASE_BARS);
        let (section, has_tune) = FORM[phrase as usize % FORM.len()];
        let section = match section {
            Section::Theme => 0,
            Section::Bridge => 1,
            Section::New => 2 + phrase / FORM.len() as u32,
        };
        let progressions = self.style.progressions;
        let nth = (bits((self.number, "chords")) + section as usize) % progressions.len();
        let bar = Bar {
            section,
            place,
            root: progressions[nth][place as usize],
        };

        let parts = (0..).zip(self.style.parts);
        let parts = parts.filter(|(_, part)| has_tune || !matches!(part.role, Role::Melody(_)));
        let notes = parts.flat_map(|(nth, part)| {
            let notes = self.line(bar, nth, part).into_iter();
            notes.map(move |(beat, hertz)| Note { part, beat, hertz })
        });
        notes.collect()
    }

    /// What the `nth` part plays in a bar.
    fn line(self, bar: Bar, nth: u32, part: &Part) -> Vec<(Beat, f32)> {
        // The last bar of a phrase may differ, as a fill.
        let is_last = u32::from(bar.place + 1 == PHRASE_BARS);
        let beats = beats(self.choose(part.patterns, "pattern", [nth, bar.section, is_last]));
        let low_root = (bar.root + 3).rem_euclid(7) - 3;
        let figure = |beat: Beat| low_root + 2 * (beat.tone % 3) + 7 * (beat.tone / 3);

        let beats = beats.into_iter();
        let (octave, placed) = match part.role {
            Role::Drum(hertz) => return beats.map(|beat| (beat, hertz)).collect(),
            Role::Figure(octave) => (octave, beats.map(|beat| (beat, figure(beat))).collect()),
            // Within one octave, each note of a chord is near one of the last.
            Role::Chord(octave) => {
                let chord = |beat| [0, 2, 4].map(|above| (beat, (bar.root + above).rem_euclid(7)));
                (octave, beats.flat_map(chord).collect())
            }
            Role::Melody(octave) => (octave, self.tune(bar, part)),
        };
        let sounded = |(beat, degree): (Beat, i32)| (beat, self.hertz(degree + 7 * octave));
        placed.into_iter().map(sounded).collect()
    }

    /// A motif, the same on the next chord, another, and the start of the first with a long last note.
    fn tune(self, bar: Bar, part: &Part) -> Vec<(Beat, i32)> {
        let (motif, steps) = (u32::from(bar.place == 2), self.style.bar_steps);
        let mut beats = beats(self.choose(part.patterns, "rhythm", [bar.section, motif, 0]));
        if bar.place + 1 == PHRASE_BARS {
            beats.retain(|beat| beat.step <= steps / 2);
            if let Some(last) = beats.last_mut() {
                last.steps = steps - 1 - last.step;
            }
        }

        let is_in_chord = |degree: i32| [0, 2, 4].contains(&(degree - bar.root).rem_euclid(7));
        let mut degree = ARCH[bar.place as usize];
        let place = |(nth, beat): (u32, Beat)| {
            let leap = match self.choose(&MOVES, "move", [bar.section, motif, nth]) {
                leap if degree <= COMPASS[0] => leap.abs(),
                leap if degree >= COMPASS[1] => -leap.abs(),
                leap => leap,
            };
            degree += leap;
            // Only a short note off the beat may pass outside the chord.
            while (beat.step.is_multiple_of(4) || beat.steps > 2) && !is_in_chord(degree) {
                degree += leap.signum();
            }
            (beat, degree)
        };
        (0..).zip(beats).map(place).collect()
    }

    fn hertz(self, degree: i32) -> f32 {
        let key = (bits((self.number, "key")) % KEYS) as i32;
        let semitones = self.style.scale[degree.rem_euclid(7) as usize] + 12 * degree.div_euclid(7);
        LOWEST_KEY_HERTZ * ((key + semitones) as f32 / 12.0).exp2()
    }

    fn choose<T: Copy>(self, options: &[T], what: &str, [a, b, c]: [u32; 3]) -> T {
        options[bits((self.number, what, a, b, c)) % options.len()]
    }
}

fn beats(pattern: &str) -> Vec<Beat> {
    let mut beats = Vec::<Beat>::new();
    for (step, sign) in (0..).zip(pattern.chars()) {
        match (sign, beats.last_mut()) {
            ('.', _) | ('-', None) => {}
            ('-', Some(held)) => held.steps += 1,
            _ => beats.push(Beat {
                step,
                steps: 1,
                strength: if sign == 'o' { SOFT } else { 1.0 },
                tone: sign.to_digit(10).unwrap_or(0) as i32,
            }),
        }
    }
    beats
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::{Instrument, mode};

    static TUNE: Style = Style {
        scale: mode::AEOLIAN,
        beats_per_minute: 90..=110,
        bar_steps: 8,
        progressions: &[[0, 5, 3, 4], [0, 6, 5, 6]],
        echo: 0.0,
        parts: &[Part {
            instrument: Instrument::Flute,
            role: Role::Melody(1),
            strength: 1.0,
            danger: 0.0..=1.0,
            patterns: &["x-xxx-x-", "x--xx---", "xxx-x.xx"],
        }],
    };

    fn phrase(seed: u64, nth: u32) -> Vec<(u32, f32)> {
        let piece = Piece::new(&TUNE, &Seed::from(seed));
        let notes = (0..PHRASE_BARS).flat_map(|bar| piece.bar(PHRASE_BARS * nth + bar));
        notes.map(|note| (note.beat.step, note.hertz)).collect()
    }

    #[test]
    fn a_pattern_gives_each_note_its_start_length_strength_and_tone() {
        let read = |beat: Beat| (beat.step, beat.steps, beat.strength, beat.tone);
        assert_eq!(
            Vec::from_iter(beats("x--.o4-.").into_iter().map(read)),
            [(0, 3, 1.0, 0), (4, 1, SOFT, 0), (5, 2, 1.0, 4)]
        );
    }

    #[test]
    fn a_theme_comes_back_in_each_round_beside_something_new_and_no_two_seeds_share_it() {
        for seed in 0..50 {
            assert!(phrase(seed, 0).is_empty() && phrase(seed, 1).len() >= 8);
            assert_eq!(phrase(seed, 1), phrase(seed, 9));
            assert_ne!(phrase(seed, 5), phrase(seed, 13));
            assert!((0..seed).all(|other| phrase(other, 1) != phrase(seed, 1)));
        }
    }

    #[test]
    fn a_tune_is_in_its_chord_on_every_beat_and_within_reach_of_a_voice() {
        for (seed, place, root) in (0..200).map(|nth| (nth, nth as u32 % 4, nth as i32 % 7)) {
            let (piece, section) = (Piece::new(&TUNE, &Seed::from(seed)), 0);
            for (beat, degree) in piece.tune(
                Bar {
                    section,
                    place,
                    root,
                },
                &TUNE.parts[0],
            ) {
                assert!(beat.step % 4 > 0 || [0, 2, 4].contains(&(degree - root).rem_euclid(7)));
                assert!((-3..=10).contains(&degree));
            }
        }
    }
}
