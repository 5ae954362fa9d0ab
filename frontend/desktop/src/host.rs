//! The window's event loop: gather input, run the interface, draw.
//!
//! ggez's own loop hides events that the interface needs and cannot return an error, so this one
//! drives the same context directly.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use egui::{Pos2, RawInput, Rect, TexturesDelta, Vec2, ViewportId};
use ggez::winit::application::ApplicationHandler;
use ggez::winit::dpi::PhysicalSize;
use ggez::winit::event::WindowEvent;
use ggez::winit::event_loop::{ActiveEventLoop, ControlFlow};
use ggez::winit::window::{Fullscreen, WindowId};
use sameseed_screens::app::App;
use sameseed_screens::host::WindowError;
use sameseed_screens::settings::MIN_SCREEN;
use sameseed_session::storage::StorageError;
use sameseed_session::{printable, program};
use sameseed_ui::theme;

use crate::bridge::{Input, Platform, Renderer};
use crate::clipboard::SystemClipboard;
use crate::display::{Display, LONGEST_SIDE, Surface};
use crate::frame_log::FrameLog;

/// The pace where the display sets none. It leaves room for displays of 120 Hz.
const SHORTEST_FRAME: Duration = Duration::from_millis(8);
/// Presses beyond this many wait for the next frame.
const MAX_PASSES_PER_FRAME: usize = 32;
/// After a stall, animation carries on from where it was instead of leaping.
const LONGEST_STEP_SECONDS: f32 = 0.25;

/// Shows `app` until it ends or the window is closed.
pub fn run(display: Display, clipboard: SystemClipboard, app: App) -> Result<(), WindowError> {
    let failed = |error: anyhow::Error| WindowError::Failed(error.into());
    let mut host = Host::new(
        display.surface,
        clipboard,
        app,
        FrameLog::open().map_err(failed)?,
    );
    let ran = display.events.run_app(&mut host);
    let closed = host.close();

    ran.map_err(|error| failed(error.into()))?;
    host.failure.map_or(Ok(()), |error| Err(failed(error)))?;
    Ok(closed?)
}

struct Host {
    app: App,
    egui: egui::Context,
    input: Input,
    platform: Platform,
    clipboard: SystemClipboard,
    renderer: Renderer,
    textures: TexturesDelta,
    surface: Box<dyn Surface>,
    opened: Instant,
    last_frame: Instant,
    frame_log: Option<FrameLog>,
    full_screen: bool,
    title: String,
    is_occluded: bool,
    /// Whether the window's size has changed since the surface was last fitted to it.
    is_resized: bool,
    failure: Option<anyhow::Error>,
}

impl Host {
    fn new(
        surface: Box<dyn Surface>,
        clipboard: SystemClipboard,
        app: App,
        frame_log: Option<FrameLog>,
    ) -> Self {
        let egui = egui::Context::default();
        theme::install(&egui);
        Self {
            renderer: Renderer::new(&surface.gpu()),
            app,
            egui,
            input: Input::default(),
            platform: Platform::default(),
            clipboard,
            textures: TexturesDelta::default(),
            surface,
            opened: Instant::now(),
            last_frame: Instant::now(),
            frame_log,
            full_screen: false,
            title: program::name().into(),
            // On macOS a new window is occluded until the event loop has shown it, and says when.
            is_occluded: cfg!(target_os = "macos"),
            is_resized: false,
            failure: None,
        }
    }

    fn frame(&mut self) -> anyhow::Result<()> {
        let length = self.last_frame.elapsed();
        let seconds = length.as_secs_f32().min(LONGEST_STEP_SECONDS);
        self.last_frame = Instant::now();
        if let Some(log) = &mut self.frame_log {
            log.add(length)?;
        }

        #[cfg(windows)]
        if let Some(path) = super::win32::take_dropped_file() {
            self.app.drop_file(path);
        }
        let has_room = self.fit_surface();
        let mut shapes = self.pass(seconds);
        for _ in 1..MAX_PASSES_PER_FRAME {
            if self.input.is_empty() || self.app.has_ended() {
                break;
            }
            shapes = self.pass(0.0);
        }
        self.follow_full_screen();
        self.follow_title();

        // ggez waits without end for the surface of an occluded window.
        if has_room && !self.is_occluded {
            self.draw(shapes)?;
        }
        Ok(())
    }

    /// Says whether the window has a size that can be drawn in. Minimising one on Windows leaves it
    /// none. One that has outgrown the largest texture is asked to shrink.
    fn fit_surface(&mut self) -> bool {
        let window = self.surface.window();
        let size = window.inner_size();
        let fitted = PhysicalSize::new(size.width.min(LONGEST_SIDE), size.height.min(LONGEST_SIDE));
        let has_room = fitted == size && size.width > 0 && size.height > 0;

        let is_resized = std::mem::take(&mut self.is_resized);
        if is_resized && fitted != size {
            self.app.shell.settings.full_screen = false;
            let notice = format!("the window can be at most {LONGEST_SIDE} pixels across");
            self.app.shell.notify(notice, theme::BAD);
            self.is_resized = window.request_inner_size(fitted) == Some(fitted);
        } else if is_resized && has_room {
            self.surface.resize(size);
        }
        has_room
    }

    /// Finishes any recording, and lets go of the desktop.
    fn close(&mut self) -> Result<(), StorageError> {
        let closed = self.app.close();
        self.clipboard.disconnect();
        self.textures.clear();
        closed
    }

    fn pass(&mut self, seconds: f32) -> Vec<egui::epaint::ClippedShape> {
        let input = self.raw_input();
        // egui may run the interface again to settle a layout. Time passes only once.
        let mut seconds = Some(seconds);
        let output = self
            .egui
            .run_ui(input, |ui| self.app.show(ui, seconds.take().unwrap_or(0.0)));

        self.textures.append(output.textures_delta);
        let (clipboard, window) = (&mut self.clipboard, self.surface.window());
        self.platform.serve(
            output.platform_output,
            window,
            clipboard,
            output.pixels_per_point,
        );
        output.shapes
    }

    fn raw_input(&mut self) -> RawInput {
        let pixels = Vec2::from(self.surface.size().map(|side| side as f32));
        let window = self.surface.window();
        let scale = (self.app).pixels_per_point(pixels, window.scale_factor() as f32);

        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(
                Pos2::ZERO,
                (pixels / scale).max(MIN_SCREEN),
            )),
            max_texture_side: Some(Renderer::MAX_TEXTURE_SIDE),
            time: Some(self.opened.elapsed().as_secs_f64()),
            events: self.input.deal(),
            ..RawInput::default()
        };
        input
            .viewports
            .entry(ViewportId::ROOT)
            .or_default()
            .native_pixels_per_point = Some(scale);
        input
    }

    fn draw(&mut self, shapes: Vec<egui::epaint::ClippedShape>) -> anyhow::Result<()> {
        let scale = self.egui.pixels_per_point();
        let primitives = self.egui.tessellate(shapes, scale);
        let picture = self.renderer.render(
            (&self.surface.gpu(), self.surface.size()),
            &primitives,
            &mut self.textures,
            scale,
            theme::NIGHT,
        );
        self.surface.present(picture)
    }

    fn follow_title(&mut self) {
        let wanted = self.app.title();
        if self.title != wanted {
            self.surface.window().set_title(&wanted);
            self.title = wanted;
        }
    }

    fn follow_full_screen(&mut self) {
        let wanted = self.app.shell.settings.full_screen;
        if std::mem::replace(&mut self.full_screen, wanted) != wanted {
            self.surface
                .window()
                .set_fullscreen(wanted.then_some(Fullscreen::Borderless(None)));
        }
    }
}

impl ApplicationHandler for Host {
    // The window has been made already.
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::CloseRequested => self.app.end(),
            WindowEvent::Destroyed => events.exit(),
            WindowEvent::DroppedFile(path) => self.app.drop_file(path),
            WindowEvent::Occluded(is_occluded) => self.is_occluded = is_occluded,
            WindowEvent::Resized(_) => self.is_resized = true,
            _ => self
                .input
                .push(&event, self.egui.pixels_per_point(), &mut self.clipboard),
        }
    }

    /// After Cmd+Q on macOS, the process ends as soon as this returns.
    fn exiting(&mut self, events: &ActiveEventLoop) {
        if !events.exiting()
            && let Err(error) = self.close()
        {
            let _ = writeln!(io::stderr(), "error: {}", printable::text(error));
        }
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        if !events.exiting() && self.last_frame.elapsed() >= SHORTEST_FRAME {
            self.failure = self.frame().err();
        }
        if self.failure.is_some() || self.app.has_ended() {
            events.exit();
        }
        events.set_control_flow(ControlFlow::WaitUntil(self.last_frame + SHORTEST_FRAME));
    }
}
