//! The frame loop: gather input, run the interface, and have the page follow it.

use std::collections::VecDeque;
use std::sync::Arc;

use egui::{Context, Event, RawInput, Ui};
use sameseed_screens::app::App;
use sameseed_screens::host::Environment;
use sameseed_screens::shell::Shell;
use sameseed_screens::title::Title;
use sameseed_session::Services;
use sameseed_ui::touch::{self, Fingers, Touch};
use sameseed_ui::{presses, theme};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

use crate::address::AddressBar;
use crate::inbox::{self, Message};
use crate::keyboard::Keyboard;
use crate::no_network::NoNetwork;
use crate::storage::BrowserStorage;
use crate::workers::{self, Background};
use crate::{devices, page};

/// After a stall, animation carries on from where it was instead of leaping.
const LONGEST_STEP_SECONDS: f32 = 0.25;
/// Spreading two fingers on a touchpad by this factor is one notch of the wheel.
const ZOOM_PER_NOTCH: f32 = 1.3;

/// Runs the program on a canvas. It fails if the browser has no WebGL.
#[wasm_bindgen]
pub async fn run(canvas: JsValue) -> Result<(), JsValue> {
    let options = eframe::WebOptions {
        dithering: false,
        ..Default::default()
    };
    let make: eframe::AppCreator = Box::new(|made| Ok(Box::new(Host::new(&made.egui_ctx))));
    eframe::WebRunner::new()
        .start(canvas.into(), options, make)
        .await
}

struct Host {
    app: App,
    address: AddressBar,
    events: VecDeque<Event>,
    keyboard: Keyboard,
    fingers: Fingers,
    full_screen: bool,
}

impl Host {
    fn new(context: &Context) -> Self {
        theme::install(context);
        context.options_mut(|options| options.zoom_with_keyboard = false);
        let environment = Environment {
            games: crate::games(),
            services: Services {
                storage: Arc::new(BrowserStorage),
                jobs: Arc::new(Background),
            },
            network: Arc::new(NoNetwork),
        };

        let mut shell = Shell::new(environment, devices::connect());
        let title = Box::new(Title::new(&mut shell));
        Self {
            app: App::new(shell, title),
            address: AddressBar::default(),
            events: VecDeque::new(),
            keyboard: Keyboard::default(),
            fingers: Fingers::default(),
            full_screen: false,
        }
    }

    fn read(&mut self, message: Message, zoom: f32) {
        match message {
            Message::Address(fragment) => self.address.arrive(&mut self.app, &fragment),
            Message::Hosted(fetched, at) => {
                self.address.expect_change();
                self.app.open_hosted(fetched, at);
            }
            Message::File(name, bytes) => self.app.drop_bytes(name.into(), bytes),
            Message::Pasted(text) => self.events.push_back(Event::Paste(text)),
            Message::Touch(touch) => {
                let at = touch.at / zoom;
                self.fingers.hear(Touch { at, ..touch }, &mut self.events);
            }
            Message::LeftFullScreen => self.app.shell.settings.full_screen = false,
        }
    }

    /// Sets the scale for the next frame, and tells the page how things stand.
    fn follow(&mut self, context: &Context) {
        let pixels = context.viewport_rect().size() * context.pixels_per_point();
        let native = context.native_pixels_per_point().unwrap_or(1.0);
        context
            .set_zoom_factor(self.app.pixels_per_point_anywhere(pixels.round(), native) / native);

        self.address.follow(&mut self.app);
        page::describe(&self.app.title(), &self.app.status().unwrap_or_default());
        let wanted = self.app.shell.settings.full_screen;
        if std::mem::replace(&mut self.full_screen, wanted) != wanted {
            page::devices::fill_screen(wanted);
        }
    }
}

impl eframe::App for Host {
    fn raw_input_hook(&mut self, context: &Context, input: &mut RawInput) {
        for event in input.events.drain(..) {
            match event {
                Event::Zoom(factor) => self
                    .events
                    .push_back(touch::wheel(factor.log(ZOOM_PER_NOTCH))),
                event => self.keyboard.hear(event, &mut self.events),
            }
        }
        for message in inbox::take() {
            self.read(message, context.zoom_factor());
        }
        input.events = presses::deal(&mut self.events);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        // egui may run the interface again to settle a layout. Time passes only once.
        let is_first_pass = ui.ctx().current_pass_index() == 0;
        let seconds = ui
            .input(|input| input.unstable_dt)
            .min(LONGEST_STEP_SECONDS);
        if is_first_pass {
            workers::do_jobs();
        }
        self.app.show(ui, seconds * f32::from(is_first_pass));

        self.follow(ui.ctx());
        ui.ctx().request_repaint();
    }

    fn clear_color(&self, _: &egui::Visuals) -> [f32; 4] {
        theme::NIGHT.to_normalized_gamma_f32()
    }
}
