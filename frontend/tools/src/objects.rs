//! The JSON objects of a transcript, read one at a time however they are laid out: one to a line,
//! pretty-printed, or as the items of an array.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::transcript::LineError;

/// The most text for one object. Parsed, it takes up to 40 times as much.
pub const OBJECT_BYTES: usize = 4 << 20;

/// A reader of objects.
pub struct Objects<R> {
    text: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    /// The line in hand, trimmed, and how much of it has been taken.
    line: Vec<u8>,
    taken: usize,
    number: usize,
    /// How much more the object in hand may take.
    room_bytes: usize,
}

impl<R: Read> Objects<R> {
    /// Reads UTF-8, or UTF-16 with a byte-order mark.
    pub fn new(bytes: R) -> Self {
        let mut decoder = DecodeReaderBytesBuilder::new();
        Self {
            text: BufReader::new(decoder.utf8_passthru(true).build(bytes)),
            line: Vec::new(),
            taken: 0,
            number: 0,
            room_bytes: OBJECT_BYTES,
        }
    }

    /// The number of the `nth` line, counted from 0, that looks like a whole object. It is quick.
    pub fn line_of(mut self, nth: usize) -> Option<usize> {
        let mut seen = 0;
        while seen <= nth {
            self.next_line().ok()?.then_some(())?;
            seen += usize::from(self.line.starts_with(b"{") && self.line.ends_with(b"}\n"));
        }
        Some(self.number)
    }

    /// The next object, with the line that it starts on.
    pub fn next<T: DeserializeOwned>(&mut self) -> Result<Option<(usize, T)>, LineError> {
        let found = self.skip_to_value();
        let start = self.number;
        let unreadable = |problem: String| LineError::unreadable(start, problem);
        if !found.map_err(|error| unreadable(error.to_string()))? {
            return Ok(None);
        }

        self.room_bytes = OBJECT_BYTES;
        let parsed = Value::deserialize(&mut serde_json::Deserializer::from_reader(&mut *self));
        let mut json = parsed.map_err(|error| self.explain(start, error))?;
        if !json.is_object() {
            return Err(unreadable("expected a JSON object".into()));
        }

        make_whole(&mut json);
        let object = serde_path_to_error::deserialize(&json).map_err(|error| {
            unreadable(match error.path().to_string().as_str() {
                "." => error.inner().to_string(),
                path => format!("at {path}: {}", error.inner()),
            })
        })?;
        Ok(Some((start, object)))
    }

    /// The parser counts lines from the start of the object.
    fn explain(&self, start: usize, error: serde_json::Error) -> LineError {
        if error.is_io() {
            return LineError::unreadable(self.number, io::Error::from(error));
        }
        let place = match error.line() {
            _ if error.is_eof() => String::new(),
            1 => format!(" at column {}", error.column()),
            _ => format!(" at line {}", self.number),
        };
        let text = error.to_string();
        let (problem, _) = text.rsplit_once(" at line ").unwrap_or((&text, ""));
        LineError::unreadable(start, format!("it is not JSON: {problem}{place}"))
    }

    /// Passes over what may lie between objects, and says whether anything is left.
    fn skip_to_value(&mut self) -> io::Result<bool> {
        loop {
            match self.line.get(self.taken).copied() {
                Some(b'[' | b']' | b',' | b' ' | b'\t' | b'\r' | b'\n') => self.taken += 1,
                Some(_) => return Ok(true),
                None if self.next_line()? => {}
                None => return Ok(false),
            }
        }
    }

    /// Says whether there was one. Pasted text may be indented with no-break spaces, or be in a fence.
    fn next_line(&mut self) -> io::Result<bool> {
        self.line.clear();
        (self.number, self.taken) = (self.number + 1, 0);
        let mut limited = self.text.by_ref().take(OBJECT_BYTES as u64 + 2);
        if limited.read_until(b'\n', &mut self.line)? == 0 {
            return Ok(false);
        }
        if self.line.len() > OBJECT_BYTES + 1 {
            return Err(too_long());
        }

        let text = str::from_utf8(&self.line)
            .ok()
            .filter(|text| !text.contains('\0'));
        let text = text.ok_or_else(|| {
            io::Error::other(
                "it is not UTF-8, or UTF-16 with a byte-order mark; save the file as UTF-8",
            )
        })?;
        let text = text.trim_matches(|edge: char| edge.is_whitespace() || edge == '\u{feff}');
        let text = if text.starts_with("```") { "" } else { text };
        self.line = [text.as_bytes(), b"\n"].concat();
        Ok(true)
    }
}

impl<R: Read> Read for Objects<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.taken == self.line.len() && !self.next_line()? {
            return Ok(0);
        }
        let count = (&self.line[self.taken..]).read(buffer)?;
        self.taken += count;
        self.room_bytes = self.room_bytes.checked_sub(count).ok_or_else(too_long)?;
        Ok(count)
    }
}

fn too_long() -> io::Error {
    let limit = OBJECT_BYTES >> 20;
    io::Error::other(format!("it is longer than the limit of {limit} MiB"))
}

/// Some tools write `2.0` for `2`.
fn make_whole(json: &mut Value) {
    match json {
        Value::Number(number) if number.is_f64() => {
            let whole = number
                .as_f64()
                .filter(|float| float.fract() == 0.0 && float.abs() < 1e15);
            *number = whole.map_or(number.clone(), |whole| (whole as i64).into());
        }
        Value::Array(items) => items.iter_mut().for_each(make_whole),
        Value::Object(fields) => fields.values_mut().for_each(make_whole),
        _ => {}
    }
}
