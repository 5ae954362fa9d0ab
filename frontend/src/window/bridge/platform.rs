//! What egui asks of the desktop: the clipboard and the shape of the pointer.

use arboard::Clipboard;
use egui::{CursorIcon, OutputCommand, PlatformOutput};
use ggez::winit::window::{self, Window};

/// The desktop's services. Any of them may be missing.
pub(in crate::window) struct Platform {
    clipboard: Option<Clipboard>,
    cursor: CursorIcon,
}

impl Platform {
    /// Connects to the clipboard, if there is one.
    pub fn connect() -> Self {
        Self {
            clipboard: Clipboard::new().ok(),
            cursor: CursorIcon::Default,
        }
    }

    /// The text on the clipboard.
    pub fn paste(&mut self) -> Option<String> {
        self.clipboard.as_mut()?.get_text().ok()
    }

    /// Puts `text` on the clipboard, and says whether that worked.
    pub fn copy(&mut self, text: &str) -> bool {
        self.clipboard
            .as_mut()
            .is_some_and(|clipboard| clipboard.set_text(text).is_ok())
    }

    /// Carries out the requests of one pass.
    pub fn serve(&mut self, output: PlatformOutput, window: &Window) {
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
