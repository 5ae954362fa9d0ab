//! The sound effects, each written as a few notes and synthesised on first use.

use std::f32::consts::TAU;

use crate::noise::signed_noise;

/// The rate at which effects and music are synthesised.
pub const SAMPLES_PER_SECOND: f32 = 44_100.0;
/// A note that started at full strength would click.
const ATTACK_SECONDS: f32 = 0.004;

/// A sound, named for what it means so that every game can use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    /// A button.
    Click,
    /// Something that is not allowed.
    Refusal,
    /// A footfall.
    Step,
    /// Danger is near.
    Alarm,
    /// A blow that is dealt.
    Hit,
    /// A blow that is taken.
    Hurt,
    /// Something is dazed.
    Stun,
    /// A small gain.
    Coins,
    /// A large gain.
    Treasure,
    /// A change of gear.
    Equip,
    /// Health comes back.
    Heal,
    /// A fight is won.
    Victory,
    /// A fight or the game is lost.
    Defeat,
    /// A great success.
    Fanfare,
    /// A light gun.
    Shot,
    /// Lightning.
    Zap,
    /// An explosion.
    Boom,
    /// Something small bursts.
    Pop,
    /// Something heavy lands.
    Thud,
    /// A shotgun.
    Buckshot,
    /// A machine gun.
    Burst,
    /// A rifle.
    Crack,
    /// A launch or a throw.
    Whoosh,
}

impl Effect {
    /// The samples, for one channel.
    pub fn synthesise(self) -> Vec<f32> {
        let mut samples = Vec::new();
        for note in self.notes() {
            note.add_to(&mut samples);
        }
        samples
    }

    fn notes(self) -> Vec<Note> {
        use Wave::{Noise, Reed, Sine};
        match self {
            Self::Click => vec![Note::new(Sine, [900.0, 600.0], 0.05, 0.25)],
            Self::Refusal => run(Reed, &[160.0, 120.0], 0.07, 0.1),
            Self::Step => vec![Note::new(Noise, [900.0, 300.0], 0.06, 0.1)],
            Self::Alarm => run(Reed, &[330.0, 466.0], 0.07, 0.16),
            Self::Hit => vec![
                Note::new(Noise, [7000.0, 1500.0], 0.1, 0.3),
                Note::new(Sine, [320.0, 110.0], 0.1, 0.4),
            ],
            Self::Hurt => vec![
                Note::new(Noise, [1800.0, 400.0], 0.14, 0.3),
                Note::new(Reed, [150.0, 60.0], 0.16, 0.35),
            ],
            Self::Stun => run(Sine, &[1568.0, 1319.0, 1568.0, 1319.0], 0.04, 0.09),
            Self::Coins => run(Sine, &[1319.0, 1976.0], 0.06, 0.25),
            Self::Treasure => run(Sine, &[523.0, 659.0, 784.0, 1047.0], 0.06, 0.3),
            Self::Equip => vec![
                Note::new(Noise, [9000.0, 5000.0], 0.07, 0.15),
                Note::new(Sine, [1245.0, 1230.0], 0.2, 0.15),
            ],
            Self::Heal => vec![
                Note::new(Sine, [330.0, 660.0], 0.3, 0.25),
                Note::new(Sine, [495.0, 990.0], 0.35, 0.12),
            ],
            Self::Victory => run(Reed, &[392.0, 523.0, 659.0], 0.07, 0.22),
            Self::Defeat => run(Reed, &[294.0, 262.0, 220.0, 147.0], 0.2, 0.55),
            Self::Fanfare => run(
                Reed,
                &[392.0, 523.0, 659.0, 784.0, 659.0, 1047.0],
                0.11,
                0.4,
            ),
            Self::Shot => vec![Note::new(Noise, [5200.0, 1400.0], 0.05, 0.1)],
            Self::Zap => vec![Note::new(Reed, [1500.0, 420.0], 0.08, 0.06)],
            Self::Boom => vec![
                Note::new(Noise, [1100.0, 120.0], 0.32, 0.3),
                Note::new(Sine, [110.0, 38.0], 0.3, 0.4),
            ],
            Self::Pop => vec![Note::new(Sine, [260.0, 720.0], 0.06, 0.16)],
            Self::Thud => vec![
                Note::new(Noise, [2400.0, 500.0], 0.08, 0.18),
                Note::new(Sine, [170.0, 70.0], 0.16, 0.45),
            ],
            Self::Buckshot => vec![
                Note::new(Noise, [4200.0, 500.0], 0.2, 0.35),
                Note::new(Sine, [150.0, 55.0], 0.14, 0.35),
            ],
            Self::Burst => run(Noise, &[3400.0, 3000.0, 3300.0, 2800.0], 0.055, 0.05),
            Self::Crack => vec![
                Note::new(Noise, [11_000.0, 2500.0], 0.07, 0.35),
                Note::new(Sine, [1300.0, 180.0], 0.35, 0.14),
            ],
            Self::Whoosh => vec![Note::new(Noise, [500.0, 3200.0], 0.3, 0.16)],
        }
    }
}

/// Notes of the given pitches, one after another.
fn run(wave: Wave, hertz: &[f32], gap_seconds: f32, seconds: f32) -> Vec<Note> {
    const STRENGTH: f32 = 0.22;
    let note = |(index, &pitch)| Note {
        start_seconds: index as f32 * gap_seconds,
        ..Note::new(wave, [pitch; 2], seconds, STRENGTH)
    };
    hertz.iter().enumerate().map(note).collect()
}

#[derive(Clone, Copy)]
enum Wave {
    Sine,
    /// A square wave with its harsh overtones left out.
    Reed,
    Noise,
}

impl Wave {
    fn at(self, cycles: f32) -> f32 {
        let overtone = |multiple: f32| (cycles * multiple * TAU).sin() / multiple;
        match self {
            Self::Sine => overtone(1.0),
            Self::Reed => overtone(1.0) + overtone(3.0) + overtone(5.0),
            Self::Noise => {
                let [this, next] = [0, 1].map(|ahead| signed_noise(cycles as u32 + ahead));
                egui::lerp(this..=next, cycles.fract())
            }
        }
    }
}

/// A tone that slides between two pitches as it dies away.
struct Note {
    wave: Wave,
    hertz: [f32; 2],
    start_seconds: f32,
    seconds: f32,
    strength: f32,
}

impl Note {
    fn new(wave: Wave, hertz: [f32; 2], seconds: f32, strength: f32) -> Self {
        Self {
            wave,
            hertz,
            start_seconds: 0.0,
            seconds,
            strength,
        }
    }

    fn add_to(&self, samples: &mut Vec<f32>) {
        let start = (self.start_seconds * SAMPLES_PER_SECOND) as usize;
        let length = (self.seconds * SAMPLES_PER_SECOND) as usize;
        samples.resize(samples.len().max(start + length), 0.0);

        let mut cycles = 0.0;
        for (index, sample) in samples[start..start + length].iter_mut().enumerate() {
            let progress = index as f32 / length as f32;
            let attack = (progress * self.seconds / ATTACK_SECONDS).min(1.0);
            let envelope = attack * (1.0 - progress).powi(2);
            cycles += egui::lerp(self.hertz[0]..=self.hertz[1], progress) / SAMPLES_PER_SECOND;
            *sample += self.wave.at(cycles) * envelope * self.strength;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Effect::*;

    #[test]
    fn every_effect_is_audible_unclipped_and_free_of_clicks() {
        let effects = [
            Click, Refusal, Step, Alarm, Hit, Hurt, Stun, Coins, Treasure, Equip, Heal, Victory,
            Defeat, Fanfare, Shot, Zap, Boom, Pop, Thud, Buckshot, Burst, Crack, Whoosh,
        ];
        for effect in effects {
            let samples = effect.synthesise();
            let peak = samples
                .iter()
                .fold(0.0, |peak, sample| sample.abs().max(peak));

            assert!((0.03..1.0).contains(&peak), "{effect:?} peaks at {peak}");
            assert!(samples[0].abs() + samples[samples.len() - 1].abs() < 0.001);
        }
    }
}
