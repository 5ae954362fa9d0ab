//! Opening the window, and showing pictures in it.
//!
//! ggez does both wherever there is Vulkan, Metal or DirectX 12. It gives wgpu no display handle,
//! without which OpenGL cannot draw in a window, so `open_gl` stands in where that is all there is.

mod open_gl;
mod primary;

use std::env;

use egui::Vec2;
use ggez::winit::dpi::PhysicalSize;
use ggez::winit::event_loop::EventLoop;
use ggez::winit::window::Window;
use sameseed_screens::host::WindowError;
use sameseed_screens::settings::MIN_SCREEN;
use sameseed_session::crash;

use crate::bridge::{Gpu, Renderer};

const OPENING_SIZE: Vec2 = Vec2::new(1280.0, 720.0);
/// The longest side of a window that can be drawn in.
pub const LONGEST_SIDE: u32 = Renderer::MAX_TEXTURE_SIDE as u32;

/// An open window with nothing in it yet.
pub(super) struct Display {
    pub surface: Box<dyn Surface>,
    pub events: EventLoop<()>,
}

/// A window that can be drawn in.
pub(super) trait Surface {
    fn window(&self) -> &Window;

    fn gpu(&self) -> Gpu;

    /// The size of the pictures that it takes.
    fn size(&self) -> [u32; 2];

    /// Takes the window's new size, of which no side is 0 or past [`LONGEST_SIDE`].
    fn resize(&mut self, size: PhysicalSize<u32>);

    /// Shows a picture's bytes unchanged.
    fn present(&mut self, picture: &wgpu::Texture) -> anyhow::Result<()>;
}

impl Display {
    pub fn open() -> Result<Self, WindowError> {
        // A process has one event loop, so there is no trying one way and then the other. Drivers
        // complain if they are looked for with no display.
        let open = || match named_display().is_none() || primary::is_available() {
            true => primary::open(),
            false => open_gl::open(),
        };
        // winit panics when a system library that it loads is missing.
        let display = crash::catching(open)
            .unwrap_or_else(|panic| Err(WindowError::Unequipped(panic.message)))?;

        let window = display.surface.window();
        window.set_max_inner_size(Some(PhysicalSize::new(LONGEST_SIDE, LONGEST_SIDE)));
        fit_to_monitor(window);
        #[cfg(windows)]
        super::win32::adopt(window);
        Ok(display)
    }
}

/// Why no event loop could be made. A display that is named may lack only a library.
fn no_window_system(cause: &dyn std::fmt::Display) -> WindowError {
    // winit starts its own errors with a path on the machine that built it.
    let cause = cause.to_string();
    let cause = cause.split_once(".rs:").map_or(&*cause, |(_, rest)| {
        rest.trim_start_matches(|next: char| next.is_ascii_digit() || ": ".contains(next))
    });
    WindowError::NoDisplay(match named_display() {
        Some(name) => format!("{name} is set, but cannot be used: {cause}"),
        None => "no window system answers".into(),
    })
}

/// The variable that names an X11 or a Wayland display, if one does.
fn named_display() -> Option<&'static str> {
    let is_set = |name: &&str| env::var_os(name).is_some_and(|value| !value.is_empty());
    let names = ["WAYLAND_DISPLAY", "WAYLAND_SOCKET", "DISPLAY"].into_iter();
    names
        .filter(|_| cfg!(not(any(windows, target_os = "macos"))))
        .find(is_set)
}

fn fit_to_monitor(window: &Window) {
    let Some(monitor) = window.current_monitor().map(|monitor| monitor.size()) else {
        return;
    };
    let size = window.inner_size();
    let fitted = PhysicalSize::new(
        size.width.min(monitor.width),
        size.height.min(monitor.height),
    );
    if fitted != size && fitted.width as f32 >= MIN_SCREEN.x && fitted.height as f32 >= MIN_SCREEN.y
    {
        // The new size arrives as an event.
        let _ = window.request_inner_size(fitted);
    }
}
