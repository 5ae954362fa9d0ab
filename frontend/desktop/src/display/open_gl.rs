//! The window on a machine that has OpenGL and no Vulkan.

use std::fmt::Display as Text;
use std::sync::Arc;

use ggez::winit::dpi::{LogicalSize, PhysicalSize};
use ggez::winit::event_loop::EventLoop;
use ggez::winit::window::Window;
use sameseed_screens::host::WindowError;
use sameseed_screens::settings::MIN_SCREEN;
use sameseed_session::program;
use wgpu::CurrentSurfaceTexture;
use wgpu::util::TextureBlitter;

use super::{Display, OPENING_SIZE, Surface, no_window_system};
use crate::bridge::Gpu;

struct OpenGl {
    surface: wgpu::Surface<'static>,
    settings: wgpu::SurfaceConfiguration,
    blitter: TextureBlitter,
    gpu: Gpu,
    window: Arc<Window>,
}

pub fn open() -> Result<Display, WindowError> {
    let events = EventLoop::new().map_err(|cause| no_window_system(&cause))?;
    let attributes = Window::default_attributes()
        .with_title(program::name())
        .with_inner_size(LogicalSize::new(OPENING_SIZE.x, OPENING_SIZE.y))
        .with_min_inner_size(PhysicalSize::new(MIN_SCREEN.x, MIN_SCREEN.y));
    #[expect(
        deprecated,
        reason = "as in ggez, the window comes before its loop runs"
    )]
    let window = Arc::new(events.create_window(attributes).map_err(lacking)?);

    let handle = Box::new(events.owned_display_handle());
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
        backends: wgpu::Backends::GL,
        ..wgpu::InstanceDescriptor::new_with_display_handle(handle)
    });
    let surface = Box::new(OpenGl::new(&instance, window)?);
    Ok(Display { surface, events })
}

fn lacking(cause: impl Text) -> WindowError {
    WindowError::Unequipped(format!(
        "there is no Vulkan driver, and OpenGL cannot be used ({cause}); install Mesa or your \
         graphics card's driver"
    ))
}

impl OpenGl {
    fn new(instance: &wgpu::Instance, window: Arc<Window>) -> Result<Self, WindowError> {
        let surface =
            (instance.create_surface(window.clone())).map_err(|_| lacking("no EGL driver"))?;
        let adapter = pollster::block_on(instance.request_adapter(&wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        }));
        let adapter = adapter.map_err(|_| lacking("no driver has OpenGL 3.3 or ES 3.0"))?;
        let wanted = wgpu::DeviceDescriptor {
            required_limits: wgpu::Limits::downlevel_webgl2_defaults()
                .using_resolution(adapter.limits()),
            ..Default::default()
        };
        let (device, queue) =
            pollster::block_on(adapter.request_device(&wanted)).map_err(lacking)?;

        let PhysicalSize { width, height } = window.inner_size();
        let settings = surface.get_default_config(&adapter, width, height);
        let mut settings = settings.ok_or_else(|| lacking("it cannot draw in a window"))?;
        settings.format = settings.format.remove_srgb_suffix();
        surface.configure(&device, &settings);
        Ok(Self {
            blitter: TextureBlitter::new(&device, settings.format),
            gpu: Gpu { device, queue },
            surface,
            settings,
            window,
        })
    }
}

impl Surface for OpenGl {
    fn window(&self) -> &Window {
        &self.window
    }

    fn gpu(&self) -> Gpu {
        self.gpu.clone()
    }

    fn size(&self) -> [u32; 2] {
        [self.settings.width, self.settings.height]
    }

    fn resize(&mut self, size: PhysicalSize<u32>) {
        let longest = self.gpu.device.limits().max_texture_dimension_2d;
        self.settings.width = size.width.min(longest);
        self.settings.height = size.height.min(longest);
        self.surface.configure(&self.gpu.device, &self.settings);
    }

    fn present(&mut self, picture: &wgpu::Texture) -> anyhow::Result<()> {
        let Gpu { device, queue } = &self.gpu;
        let frame = match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => {
                frame
            }
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Occluded => return Ok(()),
            CurrentSurfaceTexture::Outdated => {
                self.surface.configure(device, &self.settings);
                return Ok(());
            }
            _ => anyhow::bail!("OpenGL can no longer draw in the window"),
        };

        let [from, to] =
            [picture, &frame.texture].map(|side| side.create_view(&Default::default()));
        let mut encoder = device.create_command_encoder(&Default::default());
        self.blitter.copy(device, &mut encoder, &from, &to);
        queue.submit([encoder.finish()]);
        self.window.pre_present_notify();
        frame.present();
        Ok(())
    }
}
