//! Background work for a scene, which is given nothing but a `Ui`.

use std::sync::Arc;

use egui::{Context, Id};
use sameseed_kernel::replay::Replay;
use sameseed_session::errands::{Errand, Reports};
use sameseed_session::jobs::Jobs;

/// What the theatre lends.
#[derive(Clone)]
struct Loan(Arc<dyn Jobs>, Arc<Replay>);

fn id() -> Id {
    Id::unique("jobs")
}

/// Has [`study`] use these from now on.
pub fn lend(context: &Context, jobs: &Arc<dyn Jobs>, watched: &Arc<Replay>) {
    let loan = Loan(Arc::clone(jobs), Arc::clone(watched));
    context.data_mut(|data| data.insert_temp(id(), loan));
}

/// Starts an errand about the recording that is being watched, if one is.
pub fn study<E: Errand>(
    context: &Context,
    errand: impl FnOnce(Arc<Replay>) -> E,
) -> Option<Reports<E::Report>> {
    let Loan(jobs, watched) = context.data(|data| data.get_temp(id()))?;
    Some(Reports::start(&*jobs, errand(watched)))
}
