//! The small pictures that stand before figures, and for statuses.

use std::sync::Arc;

use egui::{Color32, Context, Mesh, Painter, Pos2, Rect, Vec2};
use sameseed_core::defense::rules::{Resource, Status};
use sameseed_ui::lettering;
use sameseed_ui::sheet::Sheet;

use crate::description::Icon;

const SOURCE: &str = include_str!("../../assets/icons.txt");

/// The side of an icon, in points.
pub const SIDE: f32 = 13.0;

/// Icons that are drawn together.
pub struct Icons {
    context: Context,
    sheet: Arc<Sheet>,
    mesh: Mesh,
}

impl Icons {
    /// None as yet.
    pub fn new(context: &Context) -> Self {
        let sheet = Sheet::shared(context, "defense", &[SOURCE]);
        Self {
            context: context.clone(),
            mesh: sheet.mesh(),
            sheet,
        }
    }

    /// Adds one around a point.
    pub fn add(&mut self, icon: Icon, middle: Pos2, opacity: f32) {
        self.add_enlarged(icon, middle, opacity, 1.0);
    }

    fn add_enlarged(&mut self, icon: Icon, middle: Pos2, opacity: f32, scale: f32) {
        if let Some(sprite) = self.sheet.get(name(icon)) {
            let size: Vec2 = sprite.size * lettering::whole_pixels(&self.context, scale);
            let corner = lettering::snapped(&self.context, middle - size / 2.0);
            let color = Color32::WHITE.gamma_multiply(opacity);
            self.mesh
                .add_rect_with_uv(Rect::from_min_size(corner, size), sprite.uv, color);
        }
    }

    /// Draws them all.
    pub fn finish(self, painter: &Painter) {
        painter.add(self.mesh);
    }
}

/// Draws one icon around a point.
pub fn paint(painter: &Painter, icon: Icon, middle: Pos2) {
    let mut icons = Icons::new(painter.ctx());
    icons.add(icon, middle, 1.0);
    icons.finish(painter);
}

/// Draws one icon as many times larger as fits a square of some `side`.
pub fn paint_within(painter: &Painter, icon: Icon, middle: Pos2, side: f32) {
    let mut icons = Icons::new(painter.ctx());
    icons.add_enlarged(icon, middle, 1.0, (side / SIDE).floor().max(1.0));
    icons.finish(painter);
}

fn name(icon: Icon) -> &'static str {
    match icon {
        Icon::Damage => "damage",
        Icon::Range => "range",
        Icon::Time => "time",
        Icon::Health => "health",
        Icon::Speed => "speed",
        Icon::Armour => "armour",
        Icon::Hull => "hull",
        Icon::Money => "money",
        Icon::Blueprint => "blueprint",
        Icon::Augment => "augment",
        Icon::Boss => "boss",
        Icon::Lock => "lock",
        Icon::Resource(Resource::Materials) => "materials",
        Icon::Resource(Resource::Energy) => "energy",
        Icon::Resource(Resource::Fuel) => "fuel",
        Icon::Status(Status::Burning) => "burning",
        Icon::Status(Status::Freezing) => "freezing",
        Icon::Status(Status::Shield) => "shield",
        Icon::Status(Status::Stealth) => "stealth",
        Icon::Status(Status::Overclocked) => "overclocked",
        Icon::Status(Status::Electrified) => "electrified",
        Icon::Status(Status::Poisoned) => "poisoned",
        Icon::Status(Status::Stunned) => "stunned",
        Icon::Status(Status::Paralyzed) => "paralyzed",
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_icon_has_a_picture_of_its_own() {
        use Icon::{Armour, Damage, Health, Hull, Range, Speed, Time};
        let resources = [Resource::Materials, Resource::Energy, Resource::Fuel];
        let all = [
            &[Damage, Range, Time, Health, Speed, Armour, Hull][..],
            &[
                Icon::Money,
                Icon::Blueprint,
                Icon::Augment,
                Icon::Boss,
                Icon::Lock,
            ],
            &resources.map(Icon::Resource),
            &Status::ALL.map(Icon::Status),
        ]
        .concat();
        let sheet = Icons::new(&Context::default()).sheet;

        let names: BTreeSet<_> = all.iter().copied().map(name).collect();
        assert_eq!(names.len(), all.len());
        for name in names {
            assert_eq!(
                sheet.get(name).map(|sprite| sprite.size),
                Some(Vec2::splat(SIDE)),
                "{name}"
            );
        }
    }
}
