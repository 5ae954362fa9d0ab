//! The desktop host: a ggez window for the screens, with its input, clipboard and speaker.
//!
//! `display` opens the window, `host` runs the event loop, and `bridge` joins egui to it.
//!
//! This crate is internal, and may change.

mod bridge;
mod clipboard;
mod display;
mod frame_log;
mod host;
mod speaker;
#[cfg(windows)]
mod win32;

use sameseed_screens::app::App;
use sameseed_screens::host::{Devices, Window, WindowError};

use self::clipboard::SystemClipboard;
use self::display::Display;
use self::speaker::SystemSpeaker;

/// Opens a window. A process can open only one.
///
/// # Errors
/// If there is no display, or nothing can draw on it.
pub fn open() -> Result<Box<dyn Window>, WindowError> {
    Ok(Box::new(Desktop {
        display: Display::open()?,
        clipboard: SystemClipboard::connect(),
    }))
}

struct Desktop {
    display: Display,
    clipboard: SystemClipboard,
}

impl Window for Desktop {
    fn devices(&mut self) -> Devices {
        Devices {
            page: None,
            clipboard: Box::new(self.clipboard.clone()),
            speaker: Box::new(SystemSpeaker::open()),
        }
    }

    fn run(self: Box<Self>, app: App) -> Result<(), WindowError> {
        host::run(self.display, self.clipboard, app)
    }
}
