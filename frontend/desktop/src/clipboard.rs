//! The system's clipboard, which may be missing.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use sameseed_screens::host::Clipboard;
use sameseed_session::printable;

/// A handle on it. The screens have one, and the event loop another.
#[derive(Clone)]
pub struct SystemClipboard(Rc<RefCell<Connection>>);

struct Connection {
    system: Option<arboard::Clipboard>,
    /// What was last put on it.
    copied: Option<String>,
}

impl SystemClipboard {
    /// Connects to the clipboard, if there is one.
    pub fn connect() -> Self {
        let system = arboard::Clipboard::new().ok();
        Self(Rc::new(RefCell::new(Connection {
            system,
            copied: None,
        })))
    }

    /// Lets go of the clipboard. On X11 and Wayland what was copied ends with the program, unless a
    /// clipboard manager has taken it, so it is printed too.
    pub fn disconnect(&mut self) {
        let is_fleeting = cfg!(not(any(windows, target_os = "macos")));
        let copied = self.0.borrow_mut().copied.take().filter(|_| is_fleeting);
        if let Some(text) = copied.filter(|text| self.paste().as_ref() == Some(text)) {
            let text = printable::text(text);
            // If standard error cannot be written to, there is nowhere left to put it.
            let _ = writeln!(
                io::stderr(),
                "In case the clipboard loses it, you copied:\n{text}"
            );
        }
        self.0.borrow_mut().system = None;
    }
}

impl Clipboard for SystemClipboard {
    fn paste(&mut self) -> Option<String> {
        self.0.borrow_mut().system.as_mut()?.get_text().ok()
    }

    fn copy(&mut self, text: &str) -> bool {
        let Connection { system, copied } = &mut *self.0.borrow_mut();
        *copied = Some(text.into());
        system
            .as_mut()
            .is_some_and(|system| system.set_text(text).is_ok())
    }
}
