//! What the page's scripts have to tell, kept until the next frame.

use std::cell::RefCell;

use egui::{TouchPhase, pos2};
use sameseed_kernel::Tick;
use sameseed_ui::touch::Touch;
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static INBOX: RefCell<Vec<Message>> = RefCell::default();
}

pub enum Message {
    /// The address has this after its `#`, and the player has brought it there.
    Address(String),
    /// The file that the address names, or why it could not be fetched.
    Hosted(Result<Vec<u8>, String>, Option<Tick>),
    /// A file that was dropped, picked or pasted, with its name.
    File(String, Vec<u8>),
    Pasted(String),
    /// In CSS pixels.
    Touch(Touch),
    LeftFullScreen,
}

pub fn take() -> Vec<Message> {
    INBOX.take()
}

fn post(message: Message) {
    INBOX.with_borrow_mut(|inbox| inbox.push(message));
}

/// The player has come to an address.
#[wasm_bindgen]
pub fn arrived(fragment: String) {
    post(Message::Address(fragment));
}

/// The file that the address names has come.
#[wasm_bindgen]
pub fn fetched(bytes: Vec<u8>, at: Option<u32>) {
    post(Message::Hosted(Ok(bytes), at.map(Tick)));
}

/// It will not.
#[wasm_bindgen(js_name = notFetched)]
pub fn not_fetched(cause: String) {
    post(Message::Hosted(Err(cause), None));
}

/// The player has given a file.
#[wasm_bindgen]
pub fn given(name: String, bytes: Vec<u8>) {
    post(Message::File(name, bytes));
}

/// The text that a Paste button asked for has come.
#[wasm_bindgen]
pub fn pasted(text: String) {
    post(Message::Pasted(text));
}

/// A finger has caused a pointer event of some kind.
#[wasm_bindgen]
pub fn touched(kind: &str, id: u32, x: f32, y: f32, milliseconds: f64) {
    post(Message::Touch(Touch {
        id: id.into(),
        phase: match kind {
            "pointerdown" => TouchPhase::Start,
            "pointermove" => TouchPhase::Move,
            "pointerup" => TouchPhase::End,
            _ => TouchPhase::Cancel,
        },
        at: pos2(x, y),
        seconds: milliseconds / 1000.0,
    }));
}

/// The page no longer fills the screen.
#[wasm_bindgen(js_name = leftFullScreen)]
pub fn left_full_screen() {
    post(Message::LeftFullScreen);
}

/// The size of the largest file that can be opened.
#[wasm_bindgen(js_name = mostBytes)]
pub fn most_bytes() -> usize {
    sameseed_kernel::limits::FILE_BYTES
}
