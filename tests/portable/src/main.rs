//! Prints the answer to the question on standard input.

use std::io::{self, Read};

fn main() -> io::Result<()> {
    let mut question = Vec::new();
    io::stdin().read_to_end(&mut question)?;
    println!("{}", sameseed_portable::answer(&question));
    Ok(())
}

/// WebAssembly has no streams, so `wasm.mjs` passes the bytes through these one at a time.
#[cfg(target_family = "wasm")]
mod exports {
    use std::cell::RefCell;

    thread_local! {
        static BYTES: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    }

    #[unsafe(no_mangle)]
    extern "C" fn put(byte: u8) {
        BYTES.with_borrow_mut(|question| question.push(byte));
    }

    /// Replaces the question with its answer, and gives the length of that.
    #[unsafe(no_mangle)]
    extern "C" fn answer() -> usize {
        BYTES.set(sameseed_portable::answer(&BYTES.take()).into_bytes());
        BYTES.with_borrow(Vec::len)
    }

    #[unsafe(no_mangle)]
    extern "C" fn get(place: usize) -> u8 {
        BYTES.with_borrow(|answer| answer[place])
    }
}
