//! Draws egui's triangles on the processor, as a window draws them on a graphics card.

use std::collections::HashMap;

use egui::epaint::{ImageData, ImageDelta, Primitive, Vertex};
use egui::{ClippedPrimitive, Color32, Pos2, Rect, TextureFilter, TextureId, TexturesDelta};
use glam::{Vec2, Vec4};
use image::RgbImage;

/// A pixel is the mean of a square of samples with this side, which smooths the edges of meshes.
const SIDE_SAMPLES: u32 = 2;

/// egui's textures.
#[derive(Default)]
pub struct Raster {
    textures: HashMap<TextureId, Texture>,
    /// Those that the last pass let go of, but may still draw with.
    spent: Vec<TextureId>,
}

struct Texture {
    size: [usize; 2],
    pixels: Vec<Color32>,
    filter: TextureFilter,
}

impl Raster {
    /// Takes in the changes of one pass.
    pub fn update(&mut self, mut changes: TexturesDelta) {
        for id in self.spent.drain(..) {
            self.textures.remove(&id);
        }
        self.spent.extend(changes.free.drain());
        for (id, deltas) in changes.set.drain() {
            deltas.iter().for_each(|delta| self.upload(id, delta));
        }
        changes.clear();
    }

    /// Draws one frame.
    pub fn draw(
        &self,
        primitives: &[ClippedPrimitive],
        size: [u32; 2],
        pixels_per_point: f32,
        background: Color32,
    ) -> RgbImage {
        let [width, height] = size.map(|side| side * SIDE_SAMPLES);
        let scale = pixels_per_point * SIDE_SAMPLES as f32;
        let [red, green, blue, _] = background.to_array();
        let mut image = RgbImage::from_pixel(width, height, [red, green, blue].into());
        let screen = Rect::from_min_size(Pos2::ZERO, egui::vec2(width as f32, height as f32));

        for clipped in primitives {
            if let Primitive::Mesh(mesh) = &clipped.primitive
                && let Some(texture) = self.textures.get(&mesh.texture_id)
            {
                let clip = (clipped.clip_rect * scale).intersect(screen);
                for indices in mesh.indices.as_chunks::<3>().0 {
                    let corners =
                        indices.map(|index| Corner::new(mesh.vertices[index as usize], scale));
                    fill(&mut image, clip, corners, texture);
                }
            }
        }
        RgbImage::from_fn(size[0], size[1], |x, y| mean(&image, x, y).into())
    }

    fn upload(&mut self, id: TextureId, delta: &ImageDelta) {
        let ImageData::Color(image) = &delta.image;
        let Some([left, top]) = delta.pos else {
            let texture = Texture {
                size: image.resolution(),
                pixels: image.pixels().to_vec(),
                filter: delta.options.magnification,
            };
            self.textures.insert(id, texture);
            return;
        };
        if let Some(texture) = self.textures.get_mut(&id) {
            for (y, row) in (top..).zip(image.pixels().chunks(image.width().max(1))) {
                texture.pixels[y * texture.size[0] + left..][..row.len()].copy_from_slice(row);
            }
        }
    }
}

impl Texture {
    /// The colour at a place, with each channel from 0 to 1.
    fn sample(&self, uv: Vec2) -> Vec4 {
        let at = uv * Vec2::new(self.size[0] as f32, self.size[1] as f32);
        if self.filter == TextureFilter::Nearest {
            return self.texel(at.x, at.y);
        }
        let corner = (at - 0.5).floor();
        let share = at - 0.5 - corner;
        let row = |y| {
            self.texel(corner.x, y)
                .lerp(self.texel(corner.x + 1.0, y), share.x)
        };
        row(corner.y).lerp(row(corner.y + 1.0), share.y)
    }

    fn texel(&self, x: f32, y: f32) -> Vec4 {
        let [width, height] = self.size;
        let (x, y) = ((x as usize).min(width - 1), (y as usize).min(height - 1));
        channels(self.pixels[y * width + x]) / 255.0
    }
}

#[derive(Clone, Copy)]
struct Corner {
    at: Vec2,
    uv: Vec2,
    color: Vec4,
}

impl Corner {
    fn new(vertex: Vertex, samples_per_point: f32) -> Self {
        Self {
            at: Vec2::new(vertex.pos.x, vertex.pos.y) * samples_per_point,
            uv: Vec2::new(vertex.uv.x, vertex.uv.y),
            color: channels(vertex.color),
        }
    }
}

fn channels(color: Color32) -> Vec4 {
    Vec4::new(
        color.r().into(),
        color.g().into(),
        color.b().into(),
        color.a().into(),
    )
}

/// Fills the samples whose centres are in a triangle. Two that share an edge work out the same
/// crossings of it, so no sample is missed or blended twice.
fn fill(image: &mut RgbImage, clip: Rect, mut corners: [Corner; 3], texture: &Texture) {
    corners.sort_unstable_by(|a, b| a.at.y.total_cmp(&b.at.y));
    let [top, middle, bottom] = corners.map(|corner| corner.at);
    let Some(shading) = Shading::new(corners, texture) else {
        return;
    };

    let width = image.width() as usize;
    let samples = image.as_chunks_mut().0;
    for y in centres(top.y.max(clip.top()), bottom.y.min(clip.bottom())) {
        let centre_y = y as f32 + 0.5;
        let cross =
            |from: Vec2, to: Vec2| from.x + (to.x - from.x) * (centre_y - from.y) / (to.y - from.y);
        let long = cross(top, bottom);
        let short = match centre_y < middle.y {
            true => cross(top, middle),
            false => cross(middle, bottom),
        };

        let span = centres(
            short.min(long).max(clip.left()),
            short.max(long).min(clip.right()),
        );
        if let Some(row) = samples[y * width..].get_mut(span.clone()) {
            shading.paint(row, span.start, y);
        }
    }
}

/// The colour and the place in a texture, at any point of a triangle.
struct Shading<'a> {
    origin: Corner,
    /// How each changes across the screen, and down it.
    color_slopes: [Vec4; 2],
    uv_slopes: [Vec2; 2],
    texture: &'a Texture,
}

impl<'a> Shading<'a> {
    /// `None` for a triangle with no area.
    fn new([a, b, c]: [Corner; 3], texture: &'a Texture) -> Option<Self> {
        let (to_b, to_c) = (b.at - a.at, c.at - a.at);
        let area = to_b.perp_dot(to_c);
        let weights = [
            Vec2::new(to_c.y, -to_b.y) / area,
            Vec2::new(-to_c.x, to_b.x) / area,
        ];
        area.is_normal().then(|| Self {
            origin: a,
            color_slopes: weights
                .map(|weight| (b.color - a.color) * weight.x + (c.color - a.color) * weight.y),
            uv_slopes: weights.map(|weight| (b.uv - a.uv) * weight.x + (c.uv - a.uv) * weight.y),
            texture,
        })
    }

    /// Paints a run of samples that starts at `left`, `y`.
    fn paint(&self, row: &mut [[u8; 3]], left: usize, y: usize) {
        let [across, down] = self.color_slopes;
        let offset = Vec2::new(left as f32, y as f32) + 0.5 - self.origin.at;
        let mut color = self.origin.color + across * offset.x + down * offset.y;
        let mut texel = self.texel(left, y);
        let is_textured = self.uv_slopes != [Vec2::ZERO; 2];

        if !is_textured && across == Vec4::ZERO && color.w * texel.w == 255.0 {
            let mut opaque = [0; 3];
            blend(&mut opaque, color * texel);
            return row.fill(opaque);
        }
        for (x, sample) in (left..).zip(row) {
            if is_textured && x.is_multiple_of(SIDE_SAMPLES as usize) {
                texel = self.texel(x, y);
            }
            blend(sample, color * texel);
            color += across;
        }
    }

    /// The texture is read at the centre of a sample's pixel, which keeps text and sprites sharp.
    fn texel(&self, x: usize, y: usize) -> Vec4 {
        let side = SIDE_SAMPLES as usize;
        let pixel = Vec2::new((x / side) as f32, (y / side) as f32) + 0.5;
        let offset = pixel * side as f32 - self.origin.at;
        let [across, down] = self.uv_slopes;
        self.texture
            .sample(self.origin.uv + across * offset.x + down * offset.y)
    }
}

/// The samples whose centres are from `start` up to but not including `end`.
fn centres(start: f32, end: f32) -> std::ops::Range<usize> {
    (start - 0.5).ceil() as usize..(end - 0.5).ceil() as usize
}

/// Lays a premultiplied colour over a sample.
fn blend([red, green, blue]: &mut [u8; 3], color: Vec4) {
    let under = Vec4::new((*red).into(), (*green).into(), (*blue).into(), 0.0);
    let blended = color + under * (1.0 - color.w / 255.0) + 0.5;
    (*red, *green, *blue) = (blended.x as u8, blended.y as u8, blended.z as u8);
}

/// The pixel at `x`, `y`.
fn mean(samples: &RgbImage, x: u32, y: u32) -> [u8; 3] {
    let mut sum = glam::UVec3::ZERO;
    for row in y * SIDE_SAMPLES..(y + 1) * SIDE_SAMPLES {
        for column in x * SIDE_SAMPLES..(x + 1) * SIDE_SAMPLES {
            let [red, green, blue] = samples.get_pixel(column, row).0;
            sum += glam::UVec3::new(red.into(), green.into(), blue.into());
        }
    }
    let mean = sum / SIDE_SAMPLES.pow(2);
    [mean.x as u8, mean.y as u8, mean.z as u8]
}

#[cfg(test)]
mod tests {
    use egui::{Mesh, pos2};

    use super::*;

    #[test]
    fn a_texture_lasts_through_the_pass_that_frees_it_and_no_longer() {
        let (context, mut raster) = (egui::Context::default(), Raster::default());
        let counts = (0..20).map(|_| {
            let output = context.run_ui(Default::default(), |ui| {
                let image = egui::ColorImage::filled([4, 4], Color32::RED);
                drop(ui.ctx().load_texture("ground", image, Default::default()));
            });
            raster.update(output.textures_delta);
            raster.textures.len()
        });

        // The other is the font's.
        assert_eq!(Vec::from_iter(counts)[1..], [2; 19]);
    }

    #[test]
    fn triangles_that_share_edges_blend_each_pixel_once_and_stay_in_their_clip() {
        let mut raster = Raster::default();
        let white = egui::ColorImage::filled([1, 1], Color32::WHITE);
        raster.upload(
            TextureId::default(),
            &ImageDelta::full(white, Default::default()),
        );
        let mut fan = Mesh::default();
        for (x, y) in [
            (7.5, 6.5),
            (-9.0, -9.0),
            (30.3, -7.0),
            (25.0, 24.0),
            (-3.0, 31.7),
        ] {
            fan.colored_vertex(pos2(x, y), Color32::from_rgba_premultiplied(100, 0, 0, 100));
        }
        (1..=4).for_each(|corner| fan.add_triangle(0, corner, corner % 4 + 1));
        let clipped = ClippedPrimitive {
            clip_rect: Rect::everything_left_of(12.0),
            primitive: Primitive::Mesh(fan),
        };

        let image = raster.draw(&[clipped], [16, 16], 1.0, Color32::BLUE);
        for (x, y, pixel) in image.enumerate_pixels() {
            let expected = if x < 12 { [100, 0, 155] } else { [0, 0, 255] };
            assert_eq!(pixel.0, expected, "at {x}, {y}");
        }
    }
}
