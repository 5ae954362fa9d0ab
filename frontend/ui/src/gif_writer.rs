//! Writes frames as a GIF. Each holds only the pixels that have changed, in colours of its own.

use color_quant::NeuQuant;
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use image::RgbImage;

pub use gif::EncodingError;

/// The last index of a palette stands for a pixel that stays as it was.
const UNCHANGED: u8 = u8::MAX;
/// A change of a channel by no more than this cannot be seen, and is not worth its bytes.
const TOLERANCE: u8 = 3;
/// A palette is learnt from this many pixels.
const SAMPLES: usize = 20_000;
/// Colours that agree in this many high bits of each channel share one search of the palette.
const CACHED_BITS: u32 = 6;

/// A GIF in the making, which loops.
pub struct GifWriter {
    encoder: Encoder<Vec<u8>>,
    size: [u16; 2],
    /// What each pixel was when it was last written.
    written: Vec<Option<[u8; 3]>>,
}

impl GifWriter {
    /// One with no frames yet.
    pub fn new(size @ [width, height]: [u16; 2]) -> Result<Self, EncodingError> {
        let mut encoder = Encoder::new(Vec::new(), width, height, &[])?;
        encoder.set_repeat(Repeat::Infinite)?;
        Ok(Self {
            encoder,
            size,
            written: vec![None; usize::from(width) * usize::from(height)],
        })
    }

    /// Adds a frame, which is shown for some hundredths of a second.
    pub fn add(&mut self, image: &RgbImage, delay: u16) -> Result<(), EncodingError> {
        let changes = self.take_changes(image);
        let palette = learn_palette(&changes);
        let mut cache = vec![UNCHANGED; 1 << (3 * CACHED_BITS)];
        let mut index = |color @ [red, green, blue]: [u8; 3]| {
            let high_bits =
                |key, channel: u8| key << CACHED_BITS | usize::from(channel >> (8 - CACHED_BITS));
            let known = &mut cache[color.into_iter().fold(0, high_bits)];
            if *known == UNCHANGED {
                *known = palette.index_of(&[red, green, blue, u8::MAX]) as u8;
            }
            *known
        };

        let indices = changes
            .iter()
            .map(|change| change.map_or(UNCHANGED, &mut index));
        self.encoder.write_frame(&Frame {
            delay,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            width: self.size[0],
            height: self.size[1],
            palette: Some(palette.color_map_rgb()),
            buffer: indices.collect(),
            ..Frame::default()
        })
    }

    /// How long the file is so far.
    pub fn bytes(&self) -> usize {
        self.encoder.get_ref().len()
    }

    /// The bytes of the file.
    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }

    /// The colour of each pixel that must be written again.
    fn take_changes(&mut self, image: &RgbImage) -> Vec<Option<[u8; 3]>> {
        let change = |(written, &color): (&mut Option<[u8; 3]>, &[u8; 3])| {
            let is_near = |old: [u8; 3]| {
                (0..3).all(|channel| old[channel].abs_diff(color[channel]) <= TOLERANCE)
            };
            (!written.is_some_and(is_near)).then(|| *written.insert(color))
        };
        let colors = image.as_raw().as_chunks().0;
        self.written.iter_mut().zip(colors).map(change).collect()
    }
}

fn learn_palette(changes: &[Option<[u8; 3]>]) -> NeuQuant {
    let mut colors: Vec<_> = changes.iter().flatten().copied().collect();
    if colors.is_empty() {
        colors.push([0; 3]);
    }
    let sample = |nth: usize| {
        let [red, green, blue] =
            colors[(nth as u64 * colors.len() as u64 / SAMPLES as u64) as usize];
        [red, green, blue, u8::MAX]
    };
    let samples: Vec<u8> = (0..SAMPLES).flat_map(sample).collect();
    NeuQuant::new(1, UNCHANGED.into(), &samples)
}
