//! The frame of the panel on the right, which keeps out of the way of the battle under it.

use egui::{Align2, Id, Rect, RichText, Sense, Ui, Vec2, vec2};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use super::{RIGHT_WIDTH, toolbar};
use crate::scene::picture::{Subject, entrance_signs};
use crate::scene::view::Focus;

const HOVER_OPACITY: f32 = 0.85;
/// While a blueprint is placed beneath it.
const ASIDE_OPACITY: f32 = 0.2;
/// Its corner is chosen for this height, so that it does not jump from one subject to the next.
const USUAL_HEIGHT: f32 = 240.0;

/// What the panel is about.
pub struct Topic<'a> {
    pub subject: Subject,
    /// All that is said of a blueprint while it is being put in place.
    pub name: &'a str,
    pub focus: Focus,
}

/// Shows the panel at the right of `frame`: what there is to `read` of a topic, and its `controls`.
pub fn show<R>(
    ui: &mut Ui,
    frame: Rect,
    Topic {
        subject,
        name,
        focus,
    }: Topic,
    read: impl FnOnce(&mut Ui),
    controls: impl FnOnce(&mut Ui) -> R,
) -> R {
    let is_selected = focus.selected == Some(subject);
    let is_blueprint = matches!(subject, Subject::Blueprint(_));
    let id = Id::unique("info place");
    let last_place = ui.data(|data| data.get_temp(id)).unwrap_or(Rect::NOTHING);

    let ui = &mut panels::layer(ui, "info", true);
    if !is_selected {
        ui.set_opacity(HOVER_OPACITY);
    } else if !is_blueprint {
        // Clicks on the panel must not reach the world.
        ui.interact(last_place, id, Sense::CLICK);
    } else if ui.rect_contains_pointer(last_place) {
        ui.set_opacity(ASIDE_OPACITY);
    }

    corner(frame, &entrance_signs(ui.ctx())).show(ui, "info", |ui| {
        match is_selected && focus.is_placing {
            true => drop(ui.label(RichText::new(name).color(theme::ACCENT))),
            false => read(ui),
        }
        let read = ui.min_rect().with_max_x(ui.max_rect().right());
        let wish = controls(ui);

        let place = if is_blueprint {
            read
        } else {
            read.union(ui.min_rect())
        };
        ui.data_mut(|data| data.insert_temp(id, place.expand(theme::PADDING)));
        wish
    })
}

/// The top right, unless the bottom right hides fewer of the entrances' `signs`.
fn corner(frame: Rect, signs: &[Rect]) -> Float {
    let top = frame.right_top() + vec2(0.0, CONTROL_HEIGHT + GAP);
    let bottom = frame.right_bottom() - vec2(0.0, toolbar::HEIGHT + GAP);
    let places = [
        Float::new(top, Align2::RIGHT_TOP, RIGHT_WIDTH),
        Float::new(bottom, Align2::RIGHT_BOTTOM, RIGHT_WIDTH),
    ];
    sparing(signs, places, vec2(RIGHT_WIDTH, USUAL_HEIGHT))
}

/// The usual place for a panel of some size, unless the other hides fewer of the entrances' `signs`.
pub fn sparing(signs: &[Rect], [usual, other]: [Float; 2], size: Vec2) -> Float {
    let hidden = |float: &Float| {
        let place = float.anchor.anchor_size(float.at, size);
        signs.iter().filter(|sign| place.intersects(**sign)).count()
    };
    std::cmp::min_by_key(usual, other, hidden)
}

#[cfg(test)]
mod tests {
    use egui::{Pos2, pos2};

    use super::*;

    #[test]
    fn the_panel_goes_down_only_to_spare_an_entrance() {
        let frame = Rect::from_min_size(Pos2::ZERO, vec2(1000.0, 620.0));
        let sign = |x, y| Rect::from_center_size(pos2(x, y), Vec2::splat(24.0));
        let (left, high, low) = (sign(300.0, 100.0), sign(800.0, 100.0), sign(800.0, 500.0));

        assert_eq!(corner(frame, &[left]).anchor, Align2::RIGHT_TOP);
        assert_eq!(corner(frame, &[high]).anchor, Align2::RIGHT_BOTTOM);
        assert_eq!(corner(frame, &[high, low]).anchor, Align2::RIGHT_TOP);
    }
}
