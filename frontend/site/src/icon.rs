//! The site's icon: a sprouting seed.

use png::{ColorType, Encoder, EncodingError};

const DOTS: [&[u8; 16]; 16] = [
    b"................",
    b"................",
    b"...ggg....ggg...",
    b"...gGgg..ggGg...",
    b"....ggGggGgg....",
    b"......gGGg......",
    b".......GG.......",
    b"......yyyy......",
    b".....ywyyyo.....",
    b"....ywyyyyyo....",
    b"....yyyyyyyo....",
    b"....yyyyyyoo....",
    b".....yyyyoo.....",
    b"......oooo......",
    b"................",
    b"................",
];

/// The bytes of a square PNG.
pub fn png(side_pixels: u32) -> Result<Vec<u8>, EncodingError> {
    let dot = |pixel: u32| pixel as usize * DOTS.len() / side_pixels as usize;
    let places = (0..side_pixels).flat_map(|y| (0..side_pixels).map(move |x| (x, y)));
    let pixels = Vec::from_iter(places.flat_map(|(x, y)| color(DOTS[dot(y)][dot(x)])));

    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, side_pixels, side_pixels);
    encoder.set_color(ColorType::Rgb);
    encoder.write_header()?.write_image_data(&pixels)?;
    Ok(bytes)
}

fn color(dot: u8) -> [u8; 3] {
    match dot {
        b'g' => [134, 214, 112],
        b'G' => [70, 150, 84],
        b'y' => [255, 184, 72],
        b'w' => [255, 240, 176],
        b'o' => [214, 112, 40],
        _ => [21, 19, 30],
    }
}
