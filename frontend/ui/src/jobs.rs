//! The host's background jobs, for a scene, which is given nothing but a `Ui`.

use std::sync::Arc;

use egui::{Context, Id};
use sameseed_session::jobs::{Inline, Job, Jobs};

fn id() -> Id {
    Id::unique("jobs")
}

/// Has [`start`] use these from now on.
pub fn install(context: &Context, jobs: &Arc<dyn Jobs>) {
    context.data_mut(|data| data.insert_temp(id(), Arc::clone(jobs)));
}

/// Starts some work in the background or, where no host has offered one, does it now.
pub fn start<T: Send + 'static>(
    context: &Context,
    work: impl FnOnce() -> T + Send + 'static,
) -> Job<T> {
    let jobs: Option<Arc<dyn Jobs>> = context.data(|data| data.get_temp(id()));
    Job::start(jobs.as_deref().unwrap_or(&Inline), work)
}
