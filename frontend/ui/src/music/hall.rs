//! The room that the music is played in: four loops of echo, blurred by two more.

/// In samples. They share no factor, so their echoes never fall together.
const LOOPS: [usize; 4] = [2293, 2741, 3169, 3631];
const BLURS: [usize; 2] = [557, 227];
/// The share of an echo that goes round again.
const KEPT: f32 = 0.82;
/// High notes die away sooner.
const BRIGHTNESS: f32 = 0.45;
const BLUR: f32 = 0.5;
/// What is below about 28 Hz is taken out.
const RUMBLE: f32 = 0.004;

struct Delay {
    samples: Vec<f32>,
    oldest: usize,
}

impl Delay {
    fn new(length: usize) -> Self {
        Self {
            samples: vec![0.0; length],
            oldest: 0,
        }
    }

    /// Gives the oldest sample, and keeps what is made of it.
    #[inline]
    fn pass(&mut self, keep: impl FnOnce(f32) -> f32) -> f32 {
        let oldest = self.samples[self.oldest];
        self.samples[self.oldest] = keep(oldest);
        self.oldest = (self.oldest + 1) % self.samples.len();
        oldest
    }
}

pub(super) struct Hall {
    echo: f32,
    /// Each with its last echo, dulled.
    loops: [(Delay, f32); 4],
    blurs: [Delay; 2],
    rumble: f32,
}

impl Hall {
    pub fn new(echo: f32) -> Self {
        Self {
            echo,
            loops: LOOPS.map(|length| (Delay::new(length), 0.0)),
            blurs: BLURS.map(Delay::new),
            rumble: 0.0,
        }
    }

    /// A sample as it is heard.
    #[inline]
    pub fn carry(&mut self, sample: f32) -> f32 {
        self.rumble += RUMBLE * (sample - self.rumble);
        let (dry, mut wet) = (sample - self.rumble, 0.0);
        for (delay, dulled) in &mut self.loops {
            wet += delay.pass(|echo| {
                *dulled += BRIGHTNESS * (echo - *dulled);
                dry + KEPT * *dulled
            });
        }
        for blur in &mut self.blurs {
            let echo = blur.pass(|echo| wet + BLUR * echo);
            wet = echo - BLUR * (wet + BLUR * echo);
        }
        dry + self.echo * wet / LOOPS.len() as f32
    }
}
