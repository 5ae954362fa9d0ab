//! What egui asks of the desktop: the clipboard, the input method and the shape of the pointer.

use std::io::{self, Write};

use arboard::Clipboard;
use egui::{CursorIcon, OutputCommand, PlatformOutput, Rect};
use ggez::winit::dpi::{PhysicalPosition, PhysicalSize};
use ggez::winit::window::{self, Window};

use crate::printable;

/// The desktop's services. Any of them may be missing.
pub(in crate::window) struct Platform {
    clipboard: Option<Clipboard>,
    /// What was last put on it.
    copied: Option<String>,
    cursor: CursorIcon,
    /// The caret of the text field that has the keyboard, in pixels.
    caret: Option<Rect>,
}

impl Platform {
    /// Connects to the clipboard, if there is one.
    pub fn connect() -> Self {
        Self {
            clipboard: Clipboard::new().ok(),
            copied: None,
            cursor: CursorIcon::Default,
            caret: None,
        }
    }

    /// The text on the clipboard.
    pub fn paste(&mut self) -> Option<String> {
        self.clipboard.as_mut()?.get_text().ok()
    }

    /// Puts `text` on the clipboard, and says whether that worked.
    pub fn copy(&mut self, text: &str) -> bool {
        self.copied = Some(text.into());
        self.clipboard
            .as_mut()
            .is_some_and(|clipboard| clipboard.set_text(text).is_ok())
    }

    /// Lets go of the clipboard. On X11 and Wayland what was copied ends with the program, unless a
    /// clipboard manager has taken it, so it is printed too.
    pub fn disconnect(&mut self) {
        let is_fleeting = cfg!(not(any(windows, target_os = "macos")));
        let copied = self.copied.take().filter(|_| is_fleeting);
        if let Some(text) = copied.filter(|text| self.paste().as_ref() == Some(text)) {
            let text = printable::text(text);
            // If standard error cannot be written to, there is nowhere left to put it.
            let _ = writeln!(
                io::stderr(),
                "In case the clipboard loses it, you copied:\n{text}"
            );
        }
        self.clipboard = None;
    }

    /// Carries out the requests of one pass.
    pub fn serve(&mut self, output: PlatformOutput, window: &Window, pixels_per_point: f32) {
        self.follow_caret(
            output.ime.map(|ime| ime.cursor_rect * pixels_per_point),
            window,
        );
        for command in output.commands {
            if let OutputCommand::CopyText(text) = command {
                self.copy(&text);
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
