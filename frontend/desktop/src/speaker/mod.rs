//! Plays sound effects and music.
//!
//! With no sound device, everything here quietly does nothing.

#[cfg_attr(windows, path = "device_windows.rs")]
mod device;

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use sameseed_screens::host::Speaker;
use sameseed_ui::music::{Cue, Player};
use sameseed_ui::sound::Effect;

use self::device::Device;

/// More effects than this at once would only be noise.
const MAX_VOICES: usize = 12;

/// Room for the effects and the cues of many frames.
const QUEUE: usize = 64;

/// The sound device, and the effects synthesised so far.
pub(super) struct SystemSpeaker {
    output: Option<(Device, SyncSender<Order>)>,
    samples: HashMap<Effect, Arc<[f32]>>,
}

impl SystemSpeaker {
    /// Starts the default device, if there is one.
    pub fn open() -> Self {
        Self {
            output: start_device(),
            samples: HashMap::new(),
        }
    }
}

impl Speaker for SystemSpeaker {
    fn play(&mut self, effect: Effect, gain: f32) {
        let Some((_, orders)) = &self.output else {
            return;
        };
        let samples = self
            .samples
            .entry(effect)
            .or_insert_with(|| effect.synthesise().into());
        let voice = Voice {
            samples: Arc::clone(samples),
            played: 0,
            gain,
        };
        // A full queue means the device has stalled, and a late sound is worse than none.
        orders.try_send(Order::Effect(voice)).ok();
    }

    fn accompany(&mut self, cue: Option<Cue>) {
        if let Some((_, orders)) = &self.output {
            orders.try_send(Order::Music(cue)).ok();
        }
    }
}

fn start_device() -> Option<(Device, SyncSender<Order>)> {
    let (sender, arriving) = sync_channel(QUEUE);
    let mut mixer = Mixer {
        arriving,
        voices: Vec::with_capacity(MAX_VOICES),
        music: Player::default(),
    };

    Some((device::start(move |output| mixer.fill(output))?, sender))
}

enum Order {
    Effect(Voice),
    Music(Option<Cue>),
}

struct Voice {
    samples: Arc<[f32]>,
    played: usize,
    gain: f32,
}

/// Adds up the music and the sounding effects, on the device's thread.
struct Mixer {
    arriving: Receiver<Order>,
    voices: Vec<Voice>,
    music: Player,
}

impl Mixer {
    fn fill(&mut self, output: &mut [f32]) {
        for order in self.arriving.try_iter() {
            match order {
                Order::Effect(voice) if self.voices.len() < MAX_VOICES => self.voices.push(voice),
                Order::Effect(_) => {}
                Order::Music(cue) => self.music.cue = cue,
            }
        }

        output.fill(0.0);
        self.music.add_to(output);
        for voice in &mut self.voices {
            for (mixed, sample) in output.iter_mut().zip(&voice.samples[voice.played..]) {
                *mixed = (*mixed + sample * voice.gain).clamp(-1.0, 1.0);
            }
            voice.played += output.len();
        }
        self.voices
            .retain(|voice| voice.played < voice.samples.len());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn voices_add_up_without_overloading_and_then_end() {
        let (sender, arriving) = sync_channel(QUEUE);
        let mut mixer = Mixer {
            arriving,
            voices: Vec::new(),
            music: Player::default(),
        };
        for gain in [1.0, 0.5] {
            let samples = [0.5, 1.0, -0.5].into();
            sender
                .send(Order::Effect(Voice {
                    samples,
                    played: 0,
                    gain,
                }))
                .unwrap();
        }

        let mut output = [9.0; 2];
        mixer.fill(&mut output);
        assert_eq!(output, [0.75, 1.0]);
        mixer.fill(&mut output);
        assert_eq!(output, [-0.75, 0.0]);
        assert!(mixer.voices.is_empty());
    }
}
