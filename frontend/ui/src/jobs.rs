//! Background work for a scene, which is given nothing but a `Ui`.

use std::sync::Arc;

use egui::{Context, Id};
use sameseed_kernel::replay::Replay;
use sameseed_session::errands::{Errand, Reports};
use sameseed_session::jobs::{Inline, Job, Jobs};

/// What a screen lends. Only the theatre has a recording.
#[derive(Clone)]
struct Loan(Arc<dyn Jobs>, Option<Arc<Replay>>);

/// Something that takes a moment to work out, and is only worked out if it is asked for.
#[derive(Default)]
pub enum Wanted<T> {
    /// It has not been.
    #[default]
    Unasked,
    /// It is on its way.
    Coming(Job<T>),
    /// It has come.
    Known(T),
}

impl<T: Send + 'static> Wanted<T> {
    /// It, once it is known. The first call starts the `work` on a copy of `input`.
    pub fn get<I: Clone + Send + 'static>(
        &mut self,
        context: &Context,
        input: &I,
        work: fn(&I) -> T,
    ) -> Option<&T> {
        if matches!(self, Self::Unasked) {
            let (input, loan) = (input.clone(), context.data(|data| data.get_temp(id())));
            let jobs = loan.map_or(Arc::new(Inline) as _, |Loan(jobs, _)| jobs);
            *self = Self::Coming(Job::start(&*jobs, move || work(&input)));
        }
        if let Self::Coming(job) = self
            && let Some(value) = job.take()
        {
            *self = Self::Known(value);
        }
        self.known()
    }

    /// It, if it has come.
    pub fn known(&self) -> Option<&T> {
        match self {
            Self::Known(value) => Some(value),
            _ => None,
        }
    }
}

fn id() -> Id {
    Id::unique("jobs")
}

/// Has [`study`] and [`Wanted`] use these from now on.
pub fn lend(context: &Context, jobs: &Arc<dyn Jobs>, watched: Option<&Arc<Replay>>) {
    let loan = Loan(Arc::clone(jobs), watched.cloned());
    context.data_mut(|data| data.insert_temp(id(), loan));
}

/// Starts an errand about the recording that is being watched, if one is.
pub fn study<E: Errand>(
    context: &Context,
    errand: impl FnOnce(Arc<Replay>) -> E,
) -> Option<Reports<E::Report>> {
    let Loan(jobs, watched) = context.data(|data| data.get_temp(id()))?;
    Some(Reports::start(&*jobs, errand(watched?)))
}
