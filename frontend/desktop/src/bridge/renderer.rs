//! Draws egui's triangles on a graphics device.
//!
//! egui's colours and the edges of its text are made for blending in gamma space, while a ggez
//! canvas blends in linear space. So a frame is drawn into a plain texture, whose bytes the display
//! then shows unchanged.

use std::collections::HashMap;
use std::ops::Range;

use egui::epaint::{ImageData, ImageDelta, Primitive, WHITE_UV};
use egui::{ClippedPrimitive, Color32, Rect, TextureFilter, TextureId, TexturesDelta, Vec2};
use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BufferUsages, TextureFormat, TextureUsages};

pub const FORMAT: TextureFormat = TextureFormat::Rgba8Unorm;
pub const BYTES_PER_PIXEL: u32 = 4;
const VERTEX_BYTES: u64 = 20;
/// The samples to a pixel that smooth the edges of meshes. Every device can take four.
const SMOOTH_SAMPLES: u32 = 4;

/// A graphics device, and the way to give it work.
#[derive(Clone)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
}

/// The pipelines, egui's textures, and the picture last drawn.
pub struct Renderer {
    textured: wgpu::RenderPipeline,
    /// For meshes of plain colour, which a software device fills much faster without sampling.
    plain: wgpu::RenderPipeline,
    textures: HashMap<TextureId, (wgpu::Texture, wgpu::BindGroup)>,
    target: Target,
    sample_count: u32,
    /// Kept, so that its memory serves every frame.
    batch: Batch,
}

impl Renderer {
    /// The longest side of a texture, as ggez sets up the device.
    pub const MAX_TEXTURE_SIDE: usize = 8192;

    /// Builds the pipelines. Smoothing is too slow for a software device.
    pub fn new(Gpu { device, .. }: &Gpu) -> Self {
        let is_smooth = device.adapter_info().device_type != wgpu::DeviceType::Cpu;
        let sample_count = if is_smooth { SMOOTH_SAMPLES } else { 1 };
        Self {
            textured: build_pipeline(device, "shade", sample_count),
            plain: build_pipeline(device, "fill", sample_count),
            textures: HashMap::new(),
            batch: Batch::default(),
            target: Target::new(device, [1, 1], sample_count),
            sample_count,
        }
    }

    /// Draws one frame of some size, and gives its picture.
    pub fn render(
        &mut self,
        (gpu, size): (&Gpu, [u32; 2]),
        primitives: &[ClippedPrimitive],
        textures: &mut TexturesDelta,
        pixels_per_point: f32,
        background: Color32,
    ) -> &wgpu::Texture {
        for (id, deltas) in textures.set.drain() {
            for delta in deltas {
                self.upload(gpu, id, &delta);
            }
        }
        if self.target.size() != size {
            self.target = Target::new(&gpu.device, size, self.sample_count);
        }

        self.batch
            .gather(primitives, self.target.size(), pixels_per_point);
        self.draw(gpu, &self.batch, background);
        for id in textures.free.drain() {
            self.textures.remove(&id);
        }
        &self.target.texture
    }

    fn upload(&mut self, gpu: &Gpu, id: TextureId, delta: &ImageDelta) {
        let ImageData::Color(image) = &delta.image;
        let size = image.resolution().map(|side| side as u32);
        if delta.is_whole() {
            let usage = TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST;
            let texture = new_texture(&gpu.device, size, usage, 1);
            let binding = self.bind(&gpu.device, &texture, delta.options.magnification);
            self.textures.insert(id, (texture, binding));
        }
        let Some((texture, _)) = self.textures.get(&id) else {
            return;
        };

        let [x, y] = delta.pos.unwrap_or_default().map(|offset| offset as u32);
        let place = wgpu::TexelCopyTextureInfo {
            origin: wgpu::Origin3d { x, y, z: 0 },
            ..texture.as_image_copy()
        };
        let layout = wgpu::TexelCopyBufferLayout {
            bytes_per_row: Some(size[0] * BYTES_PER_PIXEL),
            ..Default::default()
        };
        let bytes: Vec<u8> = image.pixels().iter().flat_map(Color32::to_array).collect();
        gpu.queue.write_texture(place, &bytes, layout, extent(size));
    }

    fn bind(
        &self,
        device: &wgpu::Device,
        texture: &wgpu::Texture,
        filter: TextureFilter,
    ) -> wgpu::BindGroup {
        let filter = match filter {
            TextureFilter::Nearest => wgpu::FilterMode::Nearest,
            TextureFilter::Linear => wgpu::FilterMode::Linear,
        };
        let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: filter,
            min_filter: filter,
            ..Default::default()
        });
        let view = texture.create_view(&Default::default());
        let entry = |binding, resource| wgpu::BindGroupEntry { binding, resource };
        device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &self.textured.get_bind_group_layout(0),
            entries: &[
                entry(0, wgpu::BindingResource::TextureView(&view)),
                entry(1, wgpu::BindingResource::Sampler(&sampler)),
            ],
        })
    }

    fn draw(&self, gpu: &Gpu, batch: &Batch, background: Color32) {
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = self.target.begin_pass(&mut encoder, background);
        if !batch.calls.is_empty() {
            self.record(&gpu.device, &mut pass, batch);
        }
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
    }

    fn record(&self, device: &wgpu::Device, pass: &mut wgpu::RenderPass, batch: &Batch) {
        let buffer = |contents, usage| {
            device.create_buffer_init(&BufferInitDescriptor {
                label: None,
                contents,
                usage,
            })
        };
        let vertices = buffer(&batch.vertices, BufferUsages::VERTEX);
        let indices = buffer(&batch.indices, BufferUsages::INDEX);

        pass.set_vertex_buffer(0, vertices.slice(..));
        pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);

        for call in &batch.calls {
            match call.texture.map(|id| self.textures.get(&id)) {
                None => pass.set_pipeline(&self.plain),
                Some(Some((_, binding))) => {
                    pass.set_pipeline(&self.textured);
                    pass.set_bind_group(0, binding, &[]);
                }
                Some(None) => continue,
            }
            let [x, y, width, height] = call.scissor;
            pass.set_scissor_rect(x, y, width, height);
            pass.draw_indexed(call.indices.clone(), 0, 0..1);
        }
    }
}

/// The texture that a frame is drawn into, and its twin that ggez shows.
struct Target {
    /// With smoothing, this is drawn into first, and averaged into `texture`.
    samples: Option<wgpu::Texture>,
    texture: wgpu::Texture,
}

impl Target {
    fn new(device: &wgpu::Device, size: [u32; 2], sample_count: u32) -> Self {
        let usage = TextureUsages::RENDER_ATTACHMENT
            | TextureUsages::COPY_SRC
            | TextureUsages::TEXTURE_BINDING;
        Self {
            samples: (sample_count > 1)
                .then(|| new_texture(device, size, TextureUsages::RENDER_ATTACHMENT, sample_count)),
            texture: new_texture(device, size, usage, 1),
        }
    }

    fn size(&self) -> [u32; 2] {
        [self.texture.width(), self.texture.height()]
    }

    fn begin_pass<'a>(
        &self,
        encoder: &'a mut wgpu::CommandEncoder,
        background: Color32,
    ) -> wgpu::RenderPass<'a> {
        let [r, g, b, a] = background.to_normalized_gamma_f32().map(f64::from);
        let view = |texture: &wgpu::Texture| texture.create_view(&Default::default());
        let (pixels, samples) = (view(&self.texture), self.samples.as_ref().map(view));
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: samples.as_ref().unwrap_or(&pixels),
                depth_slice: None,
                resolve_target: samples.is_some().then_some(&pixels),
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }),
                    store: wgpu::StoreOp::Store,
                },
            })],
            ..Default::default()
        })
    }
}

/// A whole frame's triangles as the bytes of two buffers.
#[derive(Default)]
struct Batch {
    vertices: Vec<u8>,
    indices: Vec<u8>,
    calls: Vec<Call>,
}

struct Call {
    /// `None` for plain colours.
    texture: Option<TextureId>,
    scissor: [u32; 4],
    indices: Range<u32>,
}

impl Batch {
    fn gather(&mut self, primitives: &[ClippedPrimitive], size: [u32; 2], pixels_per_point: f32) {
        let pixels = Vec2::from(size.map(|side| side as f32));
        self.vertices.clear();
        self.indices.clear();
        self.calls.clear();
        for clipped in primitives {
            if let Primitive::Mesh(mesh) = &clipped.primitive
                && let Some(scissor) = scissor(clipped.clip_rect * pixels_per_point, pixels)
            {
                self.add(mesh, scissor, pixels / pixels_per_point);
            }
        }
    }

    fn add(&mut self, mesh: &egui::Mesh, scissor: [u32; 4], screen_points: Vec2) {
        let first_vertex = (self.vertices.len() as u64 / VERTEX_BYTES) as u32;
        let first_index = self.calls.last().map_or(0, |call| call.indices.end);
        for vertex in &mesh.vertices {
            let at = vertex.pos.to_vec2() / screen_points * 2.0;
            let numbers = [at.x - 1.0, 1.0 - at.y, vertex.uv.x, vertex.uv.y];
            self.vertices
                .extend_from_slice(numbers.map(f32::to_ne_bytes).as_flattened());
            self.vertices.extend_from_slice(&vertex.color.to_array());
        }
        self.indices.extend(
            mesh.indices
                .iter()
                .flat_map(|index| (first_vertex + index).to_ne_bytes()),
        );
        let is_plain = mesh.texture_id == TextureId::default()
            && mesh.vertices.iter().all(|vertex| vertex.uv == WHITE_UV);
        self.calls.push(Call {
            texture: (!is_plain).then_some(mesh.texture_id),
            scissor,
            indices: first_index..first_index + mesh.indices.len() as u32,
        });
    }
}

/// The part of `clip` that is on the screen, as x, y, width and height, unless none is.
fn scissor(clip: Rect, screen: Vec2) -> Option<[u32; 4]> {
    let clip = clip.intersect(Rect::from_min_size(egui::Pos2::ZERO, screen));
    let clip = Rect::from_min_max(clip.min.round(), clip.max.round());
    clip.is_positive()
        .then(|| [clip.left(), clip.top(), clip.width(), clip.height()].map(|value| value as u32))
}

fn extent([width, height]: [u32; 2]) -> wgpu::Extent3d {
    wgpu::Extent3d {
        width,
        height,
        depth_or_array_layers: 1,
    }
}

fn new_texture(
    device: &wgpu::Device,
    size: [u32; 2],
    usage: TextureUsages,
    sample_count: u32,
) -> wgpu::Texture {
    device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: extent(size),
        mip_level_count: 1,
        sample_count,
        dimension: wgpu::TextureDimension::D2,
        format: FORMAT,
        usage,
        view_formats: &[],
    })
}

fn build_pipeline(device: &wgpu::Device, shader: &str, sample_count: u32) -> wgpu::RenderPipeline {
    let module = device.create_shader_module(wgpu::include_wgsl!("renderer.wgsl"));
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: None,
        vertex: wgpu::VertexState {
            module: &module,
            entry_point: Some("place"),
            compilation_options: Default::default(),
            buffers: &[wgpu::VertexBufferLayout {
                array_stride: VERTEX_BYTES,
                step_mode: wgpu::VertexStepMode::Vertex,
                attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4],
            }],
        },
        fragment: Some(wgpu::FragmentState {
            module: &module,
            entry_point: Some(shader),
            compilation_options: Default::default(),
            targets: &[Some(wgpu::ColorTargetState {
                format: FORMAT,
                blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
                write_mask: wgpu::ColorWrites::ALL,
            })],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: wgpu::MultisampleState { count: sample_count, ..Default::default() },
        multiview_mask: None,
        cache: None,
    })
}

#[cfg(test)]
mod tests {
    use egui::{pos2, vec2};

    use super::*;

    #[test]
    fn a_scissor_never_leaves_the_screen() {
        let screen = vec2(100.0, 50.0);
        let beyond = Rect::from_min_size(pos2(100.0, 0.0), screen);

        assert_eq!(scissor(Rect::EVERYTHING, screen), Some([0, 0, 100, 50]));
        assert_eq!(scissor(beyond, screen), None);
    }
}
