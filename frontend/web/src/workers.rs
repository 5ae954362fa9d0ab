//! Background work in a browser. Errands go to workers, and other jobs are done between frames.

use std::any::Any;
use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::mem;
use std::time::Duration;

use sameseed_session::crash::Panic;
use sameseed_session::errands::{Hear, Serve, Workers};
use sameseed_session::jobs::Jobs;
use wasm_bindgen::prelude::wasm_bindgen;
use web_time::Instant;

use crate::page;

const JOBS_PER_FRAME: Duration = Duration::from_millis(8);

thread_local! {
    static JOBS: RefCell<VecDeque<Box<dyn FnOnce()>>> = RefCell::default();
    static LISTENERS: RefCell<HashMap<u32, Hear>> = RefCell::default();
}

/// The page's [`Jobs`].
pub struct Background;

/// An errand that a worker has, which is stopped when this is dropped.
struct Sent(u32);

impl Jobs for Background {
    fn start(&self, work: Box<dyn FnOnce() + Send>) {
        JOBS.with_borrow_mut(|jobs| jobs.push_back(work));
    }

    fn lanes(&self) -> usize {
        page::workers::lanes()
    }

    fn workers(&self) -> Option<&dyn Workers> {
        Some(self)
    }
}

impl Workers for Background {
    fn send(&self, serve: Serve, errand: Vec<u8>, hear: Hear) -> Box<dyn Any + Send> {
        let number = page::workers::send(serve as usize, &errand);
        LISTENERS.with_borrow_mut(|listeners| listeners.insert(number, hear));
        Box::new(Sent(number))
    }
}

impl Drop for Sent {
    fn drop(&mut self) {
        if LISTENERS
            .with_borrow_mut(|listeners| listeners.remove(&self.0))
            .is_some()
        {
            page::workers::stop(self.0);
        }
    }
}

/// Does as many of the jobs as one frame has time for.
pub fn do_jobs() {
    let deadline = Instant::now() + JOBS_PER_FRAME;
    while Instant::now() < deadline
        && let Some(job) = JOBS.with_borrow_mut(VecDeque::pop_front)
    {
        job();
    }
}

/// In the page: takes a report of an errand.
#[wasm_bindgen]
pub fn reported(errand: u32, report: &[u8]) {
    LISTENERS.with_borrow_mut(|listeners| listeners.get_mut(&errand).map(|hear| hear(Ok(report))));
}

/// In the page: takes the end of an errand, and any panic that brought it.
#[wasm_bindgen]
pub fn ended(errand: u32, panic: Option<String>) {
    let listener = LISTENERS.with_borrow_mut(|listeners| listeners.remove(&errand));
    if let Some((mut hear, message)) = listener.zip(panic) {
        hear(Err(Panic {
            message,
            place: None,
        }));
    }
}

/// In a worker: runs an errand.
#[wasm_bindgen]
#[expect(unsafe_code, reason = "a function can only be sent as its number")]
pub fn serve(serve: usize, errand: &[u8]) {
    // SAFETY: the number is what `send` made of a `Serve`, in another instance of this very module. In
    // WebAssembly a function pointer is an index into a table, which is the same in every instance.
    let serve = unsafe { mem::transmute::<usize, Serve>(serve) };
    serve(errand, &mut page::workers::reply);
}
