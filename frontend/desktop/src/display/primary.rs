//! The window as ggez opens it, with Vulkan, Metal or DirectX 12.

use ggez::conf::{Backend, WindowMode, WindowSetup};
use ggez::graphics::Image;
use ggez::winit::dpi::{LogicalSize, PhysicalSize};
use ggez::winit::event::WindowEvent;
use ggez::winit::window::Window;
use ggez::{ContextBuilder, GameError};
use sameseed_screens::host::WindowError;
use sameseed_screens::settings::MIN_SCREEN;
use sameseed_session::program;

use super::{Display, OPENING_SIZE, Surface, no_window_system};
use crate::bridge::{BYTES_PER_PIXEL, FORMAT, Gpu};

struct Primary {
    context: ggez::Context,
    /// What ggez presents, which each picture is copied into.
    image: Image,
}

/// Whether any driver of those kinds is installed.
pub fn is_available() -> bool {
    let backends = wgpu::Backends::PRIMARY;
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
        backends,
        ..wgpu::InstanceDescriptor::new_without_display_handle()
    });
    !pollster::block_on(instance.enumerate_adapters(backends)).is_empty()
}

pub fn open() -> Result<Display, WindowError> {
    let mode = WindowMode {
        logical_size: Some(LogicalSize::new(OPENING_SIZE.x, OPENING_SIZE.y)),
        resize_on_scale_factor_change: true,
        ..WindowMode::default()
            .resizable(true)
            .min_dimensions(MIN_SCREEN.x, MIN_SCREEN.y)
    };
    let builder = ContextBuilder::new("sameseed", "sameseed")
        .with_conf_file(false)
        .backend(Backend::OnlyPrimary)
        .window_setup(WindowSetup::default().title(program::name()))
        .window_mode(mode);

    let (context, events) = builder.build().map_err(|error| match error {
        GameError::EventLoopError(cause) => no_window_system(&cause),
        GameError::GraphicsInitializationError => {
            WindowError::Unequipped("no graphics driver can draw on this display".into())
        }
        other => WindowError::Unequipped(other.to_string()),
    })?;
    let image = blank(&context);
    let surface = Box::new(Primary { context, image });
    Ok(Display { surface, events })
}

fn blank(context: &ggez::Context) -> Image {
    let graphics = &context.gfx;
    // An sRGB surface encodes what it is given, so the image must decode to cancel that.
    let format = match graphics.surface_format().is_srgb() {
        true => FORMAT.add_srgb_suffix(),
        false => FORMAT,
    };
    let (width, height) = (graphics.frame().width(), graphics.frame().height());
    let pixels = vec![0; (width * height * BYTES_PER_PIXEL) as usize];
    Image::from_pixels(graphics, &pixels, format, width, height)
}

impl Surface for Primary {
    fn window(&self) -> &Window {
        self.context.gfx.window()
    }

    fn gpu(&self) -> Gpu {
        let shared = self.context.gfx.wgpu();
        Gpu {
            device: shared.device.clone(),
            queue: shared.queue.clone(),
        }
    }

    fn size(&self) -> [u32; 2] {
        [self.image.width(), self.image.height()]
    }

    fn resize(&mut self, size: PhysicalSize<u32>) {
        let (mut id, mut event) = (self.window().id(), WindowEvent::Resized(size));
        ggez::event::process_window_event(&mut self.context, &mut id, &mut event);
        self.image = blank(&self.context);
    }

    fn present(&mut self, picture: &wgpu::Texture) -> anyhow::Result<()> {
        let graphics = &mut self.context.gfx;
        graphics.begin_frame()?;
        if let Some(commands) = graphics.commands() {
            let copy = self.image.wgpu().texture().as_image_copy();
            commands.copy_texture_to_texture(picture.as_image_copy(), copy, picture.size());
        }
        graphics.present(&self.image)?;
        Ok(graphics.end_frame()?)
    }
}
