//! What egui asks of the desktop: the clipboard, the input method and the shape of the pointer.

use egui::{CursorIcon, OutputCommand, PlatformOutput, Rect};
use ggez::winit::dpi::{PhysicalPosition, PhysicalSize};
use ggez::winit::window::{self, Window};
use sameseed_screens::host::Clipboard;

/// What the window system was last asked for.
#[derive(Default)]
pub struct Platform {
    cursor: CursorIcon,
    /// The caret of the text field that has the keyboard, in pixels.
    caret: Option<Rect>,
}

impl Platform {
    /// Carries out the requests of one pass.
    pub fn serve(
        &mut self,
        output: PlatformOutput,
        window: &Window,
        clipboard: &mut dyn Clipboard,
        pixels_per_point: f32,
    ) {
        self.follow_caret(
            output.ime.map(|ime| ime.cursor_rect * pixels_per_point),
            window,
        );
        for command in output.commands {
            if let OutputCommand::CopyText(text) = command {
                clipboard.copy(&text);
            }
        }
        if self.cursor != output.cursor_icon {
            self.cursor = output.cursor_icon;
            window.set_cursor(translate_cursor(self.cursor));
        }
    }

    /// An input method takes every key, so it is on only in a text field.
    fn follow_caret(&mut self, caret: Option<Rect>, window: &Window) {
        if self.caret.is_some() != caret.is_some() {
            window.set_ime_allowed(caret.is_some());
        }
        if let Some(caret) = caret.filter(|_| self.caret != caret) {
            window.set_ime_cursor_area(
                PhysicalPosition::new(caret.left(), caret.top()),
                PhysicalSize::new(caret.width(), caret.height()),
            );
        }
        self.caret = caret;
    }
}

fn translate_cursor(icon: CursorIcon) -> window::CursorIcon {
    match icon {
        CursorIcon::PointingHand => window::CursorIcon::Pointer,
        CursorIcon::Text => window::CursorIcon::Text,
        CursorIcon::Crosshair => window::CursorIcon::Crosshair,
        CursorIcon::Grab => window::CursorIcon::Grab,
        CursorIcon::Grabbing => window::CursorIcon::Grabbing,
        CursorIcon::NotAllowed => window::CursorIcon::NotAllowed,
        _ => window::CursorIcon::Default,
    }
}
