//! What the page's scripts lend to this module. Each namespace is the file of that name in `page/`.

use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[wasm_bindgen]
extern "C" {
    /// Reports a panic, after which this instance is not called again. A worker has one too.
    #[wasm_bindgen(js_namespace = notices)]
    pub fn crashed(message: &str);
    #[wasm_bindgen(js_namespace = notices)]
    pub fn describe(title: &str, status: &str);
}

pub mod address {
    use super::wasm_bindgen;

    #[wasm_bindgen(js_namespace = address)]
    extern "C" {
        pub fn site() -> Option<String>;
        pub fn show(fragment: &str, is_new_entry: bool);
    }
}

pub mod devices {
    use super::wasm_bindgen;

    #[wasm_bindgen(js_namespace = devices)]
    extern "C" {
        pub fn copy(text: &str);
        #[wasm_bindgen(js_name = askToPaste)]
        pub fn ask_to_paste();
        #[wasm_bindgen(js_name = addSound)]
        pub fn add_sound(samples: &[f32]) -> u32;
        #[wasm_bindgen(js_name = wantsMusic)]
        pub fn wants_music() -> bool;
        #[wasm_bindgen(js_name = queueMusic)]
        pub fn queue_music(samples: &[f32]);
        pub fn play(sound: u32, gain: f32);
        #[wasm_bindgen(js_name = fillScreen)]
        pub fn fill_screen(is_wanted: bool);
    }
}

pub mod files {
    use super::wasm_bindgen;

    #[wasm_bindgen(js_namespace = files)]
    extern "C" {
        pub fn pick();
        pub fn download(name: &str, bytes: &[u8]);
        #[wasm_bindgen(js_name = savePage)]
        pub fn save_page(name: &str, code: &str);
    }
}

pub mod store {
    use super::{JsValue, wasm_bindgen};

    #[wasm_bindgen(js_namespace = store)]
    extern "C" {
        pub fn names() -> Vec<String>;
        pub fn modified(name: &str) -> f64;
        pub fn read(name: &str) -> Option<Vec<u8>>;
        #[wasm_bindgen(js_name = freeName)]
        pub fn free_name(name: &str) -> String;

        pub fn claim(name: &str) -> Option<u32>;
        #[wasm_bindgen(js_name = nameOf)]
        pub fn name_of(claim: u32) -> String;
        #[wasm_bindgen(js_name = troubleOf)]
        pub fn trouble_of(claim: u32) -> Option<String>;
        pub fn write(claim: u32, bytes: &[u8], keeps_time: bool);
        pub fn append(claim: u32, bytes: &[u8]);
        pub fn remove(claim: u32);
        pub fn release(claim: u32);

        #[wasm_bindgen(js_name = readText)]
        pub fn read_text(name: &str) -> Option<String>;
        #[wasm_bindgen(js_name = writeText, catch)]
        pub fn write_text(name: &str, text: Option<&str>) -> Result<(), JsValue>;
    }
}

pub mod workers {
    use super::wasm_bindgen;

    #[wasm_bindgen(js_namespace = workers)]
    extern "C" {
        pub fn lanes() -> usize;
        pub fn send(serve: usize, errand: &[u8]) -> u32;
        pub fn stop(errand: u32);
        /// Only a worker has this.
        pub fn reply(report: &[u8]);
    }
}
