//! Opens the window and runs its event loop: gather input, run the interface, draw.
//!
//! ggez's own loop hides events that the interface needs and cannot return an error, so this one
//! drives the same context directly.

use std::panic;
use std::time::{Duration, Instant};

use egui::{Pos2, RawInput, Rect, TexturesDelta, Vec2, ViewportId};
use ggez::conf::{Backend, WindowMode, WindowSetup};
use ggez::winit::application::ApplicationHandler;
use ggez::winit::dpi::{LogicalSize, PhysicalSize};
use ggez::winit::event::WindowEvent;
use ggez::winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use ggez::winit::window::{Fullscreen, Window, WindowId};
use ggez::{ContextBuilder, GameError};

use super::WindowError;
use super::app::{self, App};
use super::bridge::{Input, Renderer};
use super::frame_log::FrameLog;
use super::kit::theme;
use super::settings::MIN_SCREEN;

const OPENING_SIZE: Vec2 = Vec2::new(1280.0, 720.0);
/// The pace where the display sets none. It leaves room for displays of 120 Hz.
const SHORTEST_FRAME: Duration = Duration::from_millis(8);
/// Presses beyond this many wait for the next frame.
const MAX_PASSES_PER_FRAME: usize = 32;
/// After a stall, animation carries on from where it was instead of leaping.
const LONGEST_STEP_SECONDS: f32 = 0.25;

/// An open window with nothing in it yet.
pub(super) struct Display {
    context: ggez::Context,
    events: EventLoop<()>,
}

impl Display {
    /// Opens the window.
    pub fn open() -> Result<Self, WindowError> {
        let builder = ContextBuilder::new("sameseed", "sameseed")
            .with_conf_file(false)
            .backend(Backend::OnlyPrimary)
            .window_setup(WindowSetup::default().title(app::NAME))
            .window_mode(window_mode());

        // winit panics when a system library that it loads is missing.
        let hook = panic::take_hook();
        panic::set_hook(Box::new(|_| {}));
        let built = panic::catch_unwind(|| builder.build());
        panic::set_hook(hook);

        let (context, events) = built
            .map_err(|payload| panic_message(&*payload))
            .and_then(|built| built.map_err(describe))
            .map_err(WindowError::NoDisplay)?;
        fit_to_monitor(context.gfx.window());
        Ok(Self { context, events })
    }

    /// Shows `app` until it ends or the window is closed.
    pub fn run(self, app: App) -> anyhow::Result<()> {
        let mut host = Host::new(self.context, app, FrameLog::open()?);
        let ran = self.events.run_app(&mut host);
        let closed = host.app.close();
        host.textures.clear();
        ran?;
        host.failure.map_or(closed, Err)
    }
}

fn window_mode() -> WindowMode {
    WindowMode {
        logical_size: Some(LogicalSize::new(OPENING_SIZE.x, OPENING_SIZE.y)),
        resize_on_scale_factor_change: true,
        ..WindowMode::default()
            .resizable(true)
            .min_dimensions(MIN_SCREEN.x, MIN_SCREEN.y)
    }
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

fn describe(error: GameError) -> String {
    match error {
        GameError::EventLoopError(_) => "no window system answers".to_owned(),
        GameError::GraphicsInitializationError | GameError::RequestDeviceError(_) => {
            "no usable graphics adapter was found".to_owned()
        }
        other => other.to_string(),
    }
}

fn panic_message(payload: &(dyn std::any::Any + Send)) -> String {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(payload.downcast_ref::<&str>().copied());
    message
        .unwrap_or("the window system could not start")
        .to_owned()
}

struct Host {
    app: App,
    egui: egui::Context,
    input: Input,
    renderer: Renderer,
    textures: TexturesDelta,
    context: ggez::Context,
    opened: Instant,
    last_frame: Instant,
    frame_log: Option<FrameLog>,
    full_screen: bool,
    title: String,
    hidden: bool,
    failure: Option<anyhow::Error>,
}

impl Host {
    fn new(context: ggez::Context, app: App, frame_log: Option<FrameLog>) -> Self {
        let egui = egui::Context::default();
        theme::install(&egui);
        Self {
            renderer: Renderer::new(&context.gfx),
            app,
            egui,
            input: Input::default(),
            textures: TexturesDelta::default(),
            context,
            opened: Instant::now(),
            last_frame: Instant::now(),
            frame_log,
            full_screen: false,
            title: app::NAME.into(),
            hidden: false,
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

        let mut shapes = self.pass(seconds);
        for _ in 1..MAX_PASSES_PER_FRAME {
            if self.input.is_empty() || self.app.has_ended() {
                break;
            }
            shapes = self.pass(0.0);
        }
        self.follow_full_screen();
        self.follow_title();

        // ggez waits without end for the surface of a hidden window.
        if self.hidden {
            Ok(())
        } else {
            self.draw(shapes)
        }
    }

    fn pass(&mut self, seconds: f32) -> Vec<egui::epaint::ClippedShape> {
        let input = self.raw_input();
        // egui may run the interface again to settle a layout. Time passes only once.
        let mut seconds = Some(seconds);
        let output = self
            .egui
            .run_ui(input, |ui| self.app.show(ui, seconds.take().unwrap_or(0.0)));

        self.textures.append(output.textures_delta);
        self.app
            .shell
            .platform
            .serve(output.platform_output, self.context.gfx.window());
        output.shapes
    }

    fn raw_input(&mut self) -> RawInput {
        let frame = self.context.gfx.frame();
        let pixels = Vec2::new(frame.width() as f32, frame.height() as f32);
        let window = self.context.gfx.window();
        let scale = self
            .app
            .shell
            .pixels_per_point(pixels, window.scale_factor() as f32);
        let scale = scale.min(self.app.largest_scale(pixels.x.max(MIN_SCREEN.x)));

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
        let graphics = &mut self.context.gfx;
        self.renderer.present(
            graphics,
            &primitives,
            &mut self.textures,
            scale,
            theme::NIGHT,
        )?;
        Ok(())
    }

    fn follow_title(&mut self) {
        let wanted = self.app.title();
        if self.title != wanted {
            self.context.gfx.window().set_title(&wanted);
            self.title = wanted;
        }
    }

    fn follow_full_screen(&mut self) {
        let wanted = self.app.shell.settings.full_screen;
        if std::mem::replace(&mut self.full_screen, wanted) != wanted {
            self.context
                .gfx
                .window()
                .set_fullscreen(wanted.then_some(Fullscreen::Borderless(None)));
        }
    }
}

impl ApplicationHandler for Host {
    // ggez has made the window already.
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, events: &ActiveEventLoop, mut id: WindowId, mut event: WindowEvent) {
        match event {
            WindowEvent::CloseRequested => self.app.end(),
            WindowEvent::Destroyed => events.exit(),
            WindowEvent::DroppedFile(path) => self.app.drop_file(path),
            WindowEvent::Occluded(hidden) => self.hidden = hidden,
            // Minimising a window on Windows leaves it no size to draw in.
            WindowEvent::Resized(size) if size.width == 0 || size.height == 0 => self.hidden = true,
            WindowEvent::Resized(_) => {
                self.hidden = false;
                ggez::event::process_window_event(&mut self.context, &mut id, &mut event);
            }
            _ => self.input.push(
                &event,
                self.egui.pixels_per_point(),
                &mut self.app.shell.platform,
            ),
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
