//! The instruments. Each is one sine wave that bends the phase of another, with some noise.

use crate::noise::signed_noise;
use crate::sound::SAMPLES_PER_SECOND;

/// How soon a drum's skin falls to its pitch.
const DROP_SECONDS: f32 = 0.03;

/// What plays a part.
#[derive(Clone, Copy)]
pub enum Instrument {
    /// Slow and warm.
    Pad,
    /// Rings long.
    Bell,
    /// Plucked.
    Harp,
    /// Wooden and short.
    Marimba,
    /// Soft and breathy.
    Flute,
    /// Swells to a blare.
    Horn,
    /// Round and low.
    Bass,
    /// Hollow and electric.
    Pulse,
    /// A drum with a skin, high or low.
    Drum,
    /// A burst of noise.
    Snare,
    /// A short hiss or click.
    Tick,
}

struct Timbre {
    /// The bending wave's pitch, as a multiple of the note's.
    ratio: f32,
    /// How far it bends, in cycles, at first and once it has settled.
    depth: [f32; 2],
    settling_seconds: f32,
    attack_seconds: f32,
    /// The time in which it falls to about a third.
    decay_seconds: f32,
    /// How long it sounds beyond its note.
    release_seconds: f32,
    /// The share of it that is noise around its pitch.
    breath: f32,
    /// How much higher it starts, as a multiple of its pitch.
    drop: f32,
}

impl Instrument {
    fn timbre(self) -> Timbre {
        let tone =
            |ratio,
             depth,
             settling_seconds,
             [attack_seconds, decay_seconds, release_seconds]: [f32; 3]| Timbre {
                ratio,
                depth,
                settling_seconds,
                attack_seconds,
                decay_seconds,
                release_seconds,
                breath: 0.0,
                drop: 0.0,
            };
        let noisy = |breath, drop, timbre| Timbre {
            breath,
            drop,
            ..timbre
        };
        match self {
            // A ratio that is nearly whole makes the tone shimmer.
            Self::Pad => tone(1.003, [0.05, 0.2], 1.0, [0.7, 20.0, 1.0]),
            Self::Bell => tone(3.5, [0.22, 0.02], 0.35, [0.004, 0.9, 2.0]),
            Self::Harp => tone(1.0, [0.35, 0.05], 0.12, [0.004, 0.5, 0.8]),
            Self::Marimba => tone(4.0, [0.25, 0.0], 0.03, [0.003, 0.22, 0.5]),
            Self::Flute => noisy(0.06, 0.0, tone(2.002, [0.09, 0.04], 0.1, [0.05, 3.0, 0.15])),
            Self::Horn => tone(1.001, [0.08, 0.36], 0.08, [0.04, 2.5, 0.14]),
            Self::Bass => tone(1.0, [0.35, 0.14], 0.1, [0.008, 1.2, 0.08]),
            Self::Pulse => tone(2.0, [0.38, 0.1], 0.08, [0.004, 0.35, 0.08]),
            Self::Drum => noisy(0.1, 1.5, tone(1.5, [0.15, 0.0], 0.03, [0.003, 0.12, 0.35])),
            Self::Snare => noisy(1.0, 0.0, tone(0.13, [0.5, 0.5], 1.0, [0.002, 0.06, 0.2])),
            Self::Tick => noisy(1.0, 0.0, tone(1.0, [0.0, 0.0], 1.0, [0.002, 0.02, 0.06])),
        }
    }
}

/// Something that falls by the same share with each sample.
struct Decay {
    level: f32,
    kept: f32,
}

impl Decay {
    /// Below this it is nothing, since arithmetic on the very smallest floats is slow.
    const LEAST: f32 = 1e-6;

    fn over(seconds: f32) -> Self {
        Self {
            level: 1.0,
            kept: (-1.0 / (seconds * SAMPLES_PER_SECOND)).exp(),
        }
    }

    fn next(&mut self) -> f32 {
        self.level = (self.level * self.kept).max(Self::LEAST);
        self.level
    }
}

/// One note as it sounds. It starts and ends at nothing, so it never clicks.
pub(super) struct Voice {
    timbre: Timbre,
    strength: f32,
    cycles_per_sample: f32,
    /// Of the wave that is heard, and of the one that bends it.
    phases: [f32; 2],
    loudness: Decay,
    settling: Decay,
    dropping: Decay,
    rumble: f32,
    played: u32,
    length: u32,
}

impl Voice {
    pub fn new(instrument: Instrument, hertz: f32, seconds: f32, strength: f32) -> Self {
        let timbre = instrument.timbre();
        Self {
            strength,
            cycles_per_sample: hertz / SAMPLES_PER_SECOND,
            phases: [0.0; 2],
            loudness: Decay::over(timbre.decay_seconds),
            settling: Decay::over(timbre.settling_seconds),
            dropping: Decay::over(DROP_SECONDS),
            rumble: 0.0,
            played: 0,
            length: ((seconds + timbre.release_seconds) * SAMPLES_PER_SECOND) as u32,
            timbre,
        }
    }

    pub fn is_over(&self) -> bool {
        self.played >= self.length
    }

    #[inline]
    pub fn next_sample(&mut self) -> f32 {
        self.played += 1;
        let timbre = &self.timbre;
        let cycles = self.cycles_per_sample * (1.0 + timbre.drop * self.dropping.next());
        self.phases = [
            wrapped(self.phases[0] + cycles),
            wrapped(self.phases[1] + cycles * timbre.ratio),
        ];
        let depth = egui::lerp(timbre.depth[1]..=timbre.depth[0], self.settling.next());
        let mut tone = sine(wrapped(self.phases[0] + 1.0 + depth * sine(self.phases[1])));

        if timbre.breath > 0.0 {
            let width = 3.0 * self.cycles_per_sample;
            self.rumble += width * (signed_noise(self.played) - self.rumble);
            tone *= egui::lerp(1.0..=self.rumble / width.sqrt(), timbre.breath);
        }

        let share =
            |samples: u32, seconds: f32| (samples as f32 / (seconds * SAMPLES_PER_SECOND)).min(1.0);
        let attack = share(self.played, timbre.attack_seconds);
        let release = share(self.length - self.played, timbre.release_seconds);
        tone * attack * release * self.loudness.next() * self.strength
    }
}

/// The fraction of a positive number of cycles. `fract` is a call on the oldest processors.
#[inline]
fn wrapped(cycles: f32) -> f32 {
    cycles - cycles as i32 as f32
}

/// The sine of a fraction of a cycle, to about a thousandth. The exact one takes many times as long.
#[inline]
fn sine(cycles: f32) -> f32 {
    let x = 1.0 - 2.0 * cycles;
    let arch = 4.0 * x * (1.0 - x.abs());
    arch * (0.775 + 0.225 * arch.abs())
}

#[cfg(test)]
mod tests {
    use std::f32::consts::TAU;

    use super::Instrument::*;
    use super::*;

    #[test]
    fn the_quick_sine_is_near_the_true_one() {
        let mut cycles = (0..1000).map(|nth| nth as f32 / 1000.0);
        assert!(cycles.all(|cycles| (sine(cycles) - (TAU * cycles).sin()).abs() < 0.0012));
    }

    #[test]
    fn every_instrument_is_heard_and_starts_and_ends_at_nothing() {
        for instrument in [
            Pad, Bell, Harp, Marimba, Flute, Horn, Bass, Pulse, Drum, Snare, Tick,
        ] {
            let mut voice = Voice::new(instrument, 440.0, 0.5, 1.0);
            let samples = Vec::from_iter((0..voice.length).map(|_| voice.next_sample().abs()));

            assert!(voice.is_over() && samples.iter().any(|sample| *sample > 0.3));
            assert!(samples[0] < 0.01 && samples[samples.len() - 1] == 0.0);
        }
    }
}
