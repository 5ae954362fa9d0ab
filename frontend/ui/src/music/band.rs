//! A piece as it is played: which notes start, and how loudly, at the present danger.

use super::hall::Hall;
use super::instrument::Voice;
use super::piece::{Note, Piece};
use crate::sound::SAMPLES_PER_SECOND;

/// The music takes alarm quickly, and is slow to trust a lull.
const RISING_SECONDS: f32 = 1.5;
const FALLING_SECONDS: f32 = 10.0;

pub(super) struct Band {
    piece: Piece,
    step_seconds: f32,
    /// The next step, from the start of the piece, and the samples until it.
    step: u32,
    wait: u32,
    bar: Vec<Note>,
    danger: f32,
    voices: Vec<Voice>,
    hall: Hall,
}

impl Band {
    pub fn new(piece: Piece, danger: f32) -> Self {
        Self {
            piece,
            step_seconds: piece.step_seconds(),
            step: 0,
            wait: 0,
            bar: Vec::new(),
            danger,
            voices: Vec::new(),
            hall: Hall::new(piece.style.echo),
        }
    }

    pub fn piece(&self) -> Piece {
        self.piece
    }

    pub fn next_sample(&mut self, danger: f32) -> f32 {
        if self.wait == 0 {
            self.take_step(danger);
        }
        self.wait -= 1;

        let mut sum = 0.0;
        self.voices.retain_mut(|voice| {
            sum += voice.next_sample();
            !voice.is_over()
        });
        self.hall.carry(sum)
    }

    /// A note keeps the strength that it starts with, so layers come and go in time with the beat.
    fn take_step(&mut self, danger: f32) {
        let [fall, rise] = [FALLING_SECONDS, RISING_SECONDS].map(|whole| self.step_seconds / whole);
        self.danger = danger.clamp(self.danger - fall, self.danger + rise);

        let steps = self.piece.style.bar_steps;
        if self.step.is_multiple_of(steps) {
            self.bar = self.piece.bar(self.step / steps);
        }
        for note in (self.bar.iter()).filter(|note| note.beat.step == self.step % steps) {
            let strength = note.part.strength_at(self.danger) * note.beat.strength;
            let seconds = note.beat.steps as f32 * self.step_seconds;
            let voice = || Voice::new(note.part.instrument, note.hertz, seconds, strength);
            self.voices.extend((strength > 0.0).then(voice));
        }
        self.step = self.step.wrapping_add(1);
        self.wait = (self.step_seconds * SAMPLES_PER_SECOND) as u32;
    }
}
