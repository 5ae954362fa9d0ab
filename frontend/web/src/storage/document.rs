//! The settings, the profile and the tickets of matches, in local storage.

use std::any::Any;
use std::io;

use sameseed_session::storage::{Document, Problem};

use crate::page::store;

/// The document of a name.
pub struct Text(pub String);

impl Document for Text {
    fn read(&self, limit_bytes: usize) -> Result<Option<String>, Problem> {
        match store::read_text(&self.0) {
            Some(text) if text.len() > limit_bytes => Err(Problem::TooLarge(limit_bytes)),
            text => Ok(text),
        }
    }

    fn write(&self, text: &str) -> io::Result<()> {
        write(&self.0, Some(text))
    }

    fn remove(&self) -> io::Result<()> {
        write(&self.0, None)
    }

    fn set_aside(&self, reason: &str) -> io::Result<String> {
        let mut names = (1..).map(|number| format!("{}.{reason}-{number}", self.0));
        let name = names.find(|name| store::read_text(name).is_none());
        let name = name.expect("some number is free");

        write(&name, store::read_text(&self.0).as_deref())?;
        self.remove().map(|()| name)
    }

    /// A browser has no lock that can be waited for within a frame.
    fn wait_for_turn(&self) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(()))
    }
}

fn write(name: &str, text: Option<&str>) -> io::Result<()> {
    store::write_text(name, text)
        .map_err(|cause| io::Error::other(cause.as_string().unwrap_or_default()))
}
