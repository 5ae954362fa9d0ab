//! Keeping things that hold textures from one pass to the next.
//!
//! A texture belongs to the context that loaded it. All such things are kept as one type, so that a
//! copy of a context's memory can be rid of them.

use std::any::Any;
use std::sync::Arc;

use egui::{Context, Id};

/// Anything that holds a texture.
#[derive(Clone)]
pub struct Textures(Arc<dyn Any + Send + Sync>);

/// What is kept under `id` if it `will_do`, or else what `load` makes, which takes its place.
pub fn kept<T: Any + Send + Sync>(
    context: &Context,
    id: Id,
    will_do: impl FnOnce(&T) -> bool,
    load: impl FnOnce() -> T,
) -> Arc<T> {
    let kept = context.data(|data| data.get_temp::<Textures>(id));
    let kept = kept.and_then(|kept| kept.0.downcast().ok());
    kept.filter(|kept: &Arc<T>| will_do(kept))
        .unwrap_or_else(|| {
            let loaded = Arc::new(load());
            context.data_mut(|data| data.insert_temp(id, Textures(loaded.clone())));
            loaded
        })
}
