//! What is picked out in the picture: the selection, what it affects, and where a blueprint may go.

use egui::Color32;
use glam::Vec2;
use sameseed_core::defense::{AttackerId, Batch, Battle, Device, DeviceId, Influence, Place};
use sameseed_core::grid::Tile;
use sameseed_core::rules::Key;
use sameseed_ui::sketch::Sketch;

use super::canvas::{Canvas, Layer, circle, square};
use super::relief::Relief;
use crate::scene::measure::{place, step};
use crate::scene::solid::{Look, Pose};
use crate::scene::{models, palette};

const SITE_HALF_TILES: f32 = 0.46;
const SITE_TINT: Color32 = Color32::from_rgba_premultiplied(10, 32, 84, 50);
/// Over all the ground while a range is shown, so that green stands out even on grass.
const VEIL: Color32 = Color32::from_rgba_premultiplied(10, 6, 26, 84);
const FRAME_TILES: f32 = 0.08;
const FRAME_FILL_OPACITY: f32 = 0.22;
const SPOT_TILES: f32 = 0.13;
const SPOT_SIDES: u8 = 12;
const GHOST_WASH: f32 = 0.3;
const GHOST_OUTLINE_POINTS: f32 = 2.0;

/// Something that can be pointed at and selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Tile(Tile),
    Device(DeviceId),
    Attacker(AttackerId),
    Blueprint(Key),
    /// Attackers in the preview of a wave.
    Batch(Batch),
    /// The boss, in the preview of its wave.
    Boss,
}

/// The highlights of one frame.
#[derive(Default)]
pub struct Marks {
    pub selected: Option<Subject>,
    pub hovered: Option<Subject>,
    /// Whom the device in [`Marks::focus`] affects.
    pub influence: Influence,
    /// The tiles on which the selected blueprint may stand.
    pub sites: Vec<Tile>,
    /// The towers that a boss would jam as the next wave begins.
    pub jammed: Vec<DeviceId>,
    pub ghost: Option<Ghost>,
}

/// A blueprint, shown where it would go.
pub struct Ghost {
    /// The battle as it would be, with the blueprint as its last device.
    pub preview: Battle,
    pub is_allowed: bool,
}

impl Marks {
    /// The device whose range is shown, and the battle that it is in.
    pub fn focus<'a>(&'a self, battle: &'a Battle) -> Option<(&'a Battle, &'a Device)> {
        match (&self.ghost, self.selected.or(self.hovered)) {
            (Some(Ghost { preview, .. }), _) => Some((preview, preview.devices().last()?)),
            (None, Some(Subject::Device(id))) => Some((battle, battle.device(id)?)),
            (None, _) => None,
        }
    }

    /// The colour of a subject's outline, if it is picked out.
    pub fn highlight(&self, subject: Subject) -> Option<Color32> {
        let is_affected = match subject {
            Subject::Attacker(id) => self.influence.attackers.contains(&id),
            Subject::Device(id) => self.influence.buildings.contains(&id),
            _ => false,
        };
        [
            (self.selected == Some(subject), palette::SELECTED),
            (self.hovered == Some(subject), palette::HOVERED),
            (is_affected, palette::AFFECTED),
            (
                matches!(subject, Subject::Device(id) if self.jammed.contains(&id)),
                palette::REFUSED,
            ),
        ]
        .into_iter()
        .find_map(|(applies, color)| applies.then_some(color))
    }

    /// Dims the ground under a range that is being studied, and tints the sites.
    pub(super) fn draw_tints(&self, canvas: &mut Canvas, relief: &Relief, battle: &Battle) {
        if self.selected.is_some()
            && self
                .focus(battle)
                .is_some_and(|(_, device)| device.blueprint().weapon.is_some())
        {
            relief
                .cells()
                .for_each(|cell| canvas.mark(cell, square(0.5), VEIL));
        }
        for cell in self.sites.iter().filter_map(|tile| relief.cell(*tile)) {
            canvas.mark(cell, square(SITE_HALF_TILES), SITE_TINT);
        }
    }

    /// Adds the frames round tiles, and the ghost.
    pub(super) fn draw_cursors(&self, canvas: &mut Canvas, relief: &Relief) {
        for (subject, color) in [
            (self.hovered, palette::HOVERED),
            (self.selected, palette::SELECTED),
        ] {
            if let Some(Subject::Tile(tile)) = subject {
                frame(canvas, relief, tile, color);
            }
        }
        if let Some(ghost) = &self.ghost {
            ghost.draw(canvas, relief);
        }
    }
}

impl Ghost {
    fn draw(&self, canvas: &mut Canvas, relief: &Relief) {
        let Some(device) = self.preview.devices().last() else {
            return;
        };
        let color = if self.is_allowed {
            palette::SELECTED
        } else {
            palette::REFUSED
        };
        let foot = place(device.ground());

        if let Place::Tile(tile, facing) = device.place() {
            let look = Look {
                wash: color.gamma_multiply(GHOST_WASH),
                outline: Some((color, GHOST_OUTLINE_POINTS)),
                ..Look::PLAIN
            };
            let model = &models::of_blueprint(self.preview.rules(), device.key());
            frame(canvas, relief, tile, color);
            canvas.stand(
                relief,
                model,
                &Pose::new(foot, step(facing).to_angle()),
                &look,
                0.0,
            );
        } else {
            let turn = canvas.turn_at(relief, foot, 2.0 * SPOT_TILES, Layer::Figure);
            canvas.add(turn, |mesh, camera| {
                for (radius, color) in [(1.4 * SPOT_TILES, Color32::WHITE), (SPOT_TILES, color)] {
                    let rim = circle(SPOT_SIDES).map(|spoke| foot + spoke.extend(0.0) * radius);
                    mesh.polygon(rim.map(|place| camera.point(place)), color);
                }
            });
        }
    }
}

fn frame(canvas: &mut Canvas, relief: &Relief, tile: Tile, color: Color32) {
    let Some(cell) = relief.cell(tile) else {
        return;
    };
    let [outer, inner]: [[Vec2; 4]; 2] = [square(0.5), square(0.5 - FRAME_TILES)];
    canvas.mark(cell, inner, color.gamma_multiply(FRAME_FILL_OPACITY));
    for (this, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
        canvas.mark(
            cell,
            [outer[this], outer[next], inner[next], inner[this]],
            color,
        );
    }
}
