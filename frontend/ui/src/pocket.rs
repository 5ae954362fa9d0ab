//! Screens as small as a phone's. Controls there are for fingers and show no keys, and a scene that is
//! watched draws only its world.

use egui::{Context, Id, Ui};

/// The height of a control that a finger can hit.
pub const CONTROL_HEIGHT: f32 = 44.0;

fn id() -> Id {
    Id::unique("pocket")
}

/// Says whether what is drawn from now on is for such a screen.
pub fn set(context: &Context, is_on: bool) {
    context.data_mut(|data| data.insert_temp(id(), is_on));
}

/// Whether it is.
pub fn is_on(ui: &Ui) -> bool {
    is_on_in(ui.ctx())
}

pub(crate) fn is_on_in(context: &Context) -> bool {
    context.data(|data| data.get_temp(id())).unwrap_or(false)
}
