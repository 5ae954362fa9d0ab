//! The sprites of Caverns, and drawing one of them in a panel.

use std::sync::Arc;

use egui::{Color32, Context, Painter, Pos2, Rect, Response, Sense, Ui, Vec2};
use sameseed_ui::lettering;
use sameseed_ui::sheet::{Sheet, Sprite};

use crate::lore::almanac::Picture;

const SOURCES: [&str; 7] = [
    include_str!("../../assets/palette.txt"),
    include_str!("../../assets/terrain.txt"),
    include_str!("../../assets/creatures.txt"),
    include_str!("../../assets/things.txt"),
    include_str!("../../assets/denizens.txt"),
    include_str!("../../assets/gear.txt"),
    include_str!("../../assets/ground.txt"),
];

/// The sheet that all of Caverns is drawn from.
#[derive(Clone)]
pub struct Art(Arc<Sheet>);

impl Art {
    /// Builds the sheet, or finds it built.
    pub fn new(context: &Context) -> Self {
        Self(Sheet::shared(context, "caverns", &SOURCES))
    }

    /// The sheet itself.
    pub fn sheet(&self) -> &Sheet {
        &self.0
    }

    /// A sprite that the window names.
    pub fn sprite(&self, name: &str) -> Sprite {
        self.0.named(name)
    }

    /// The sprite of something that the rules name, or the stand-in for its `family`.
    pub fn keyed(&self, family: &str, key: &str) -> Sprite {
        let own = self.0.get(&format!("{family}_{key}"));
        own.unwrap_or_else(|| self.sprite(&format!("{family}_unknown")))
    }

    /// A keyed sprite or, with no family, one that the window names.
    pub fn picture(&self, (family, key): &Picture) -> Sprite {
        match *family {
            "" => self.sprite(key),
            _ => self.keyed(family, key),
        }
    }

    /// The `N` sprites called `family_0` and onward.
    pub fn series<const N: usize>(&self, family: &str) -> [Sprite; N] {
        self.0.series(family)
    }

    /// Draws a sprite around `center`, with dots about `dot` points wide.
    pub fn paint(&self, painter: &Painter, sprite: Sprite, center: Pos2, dot: f32) {
        let size = sprite.size * lettering::whole_pixels(painter.ctx(), dot);
        let corner = lettering::snapped(painter.ctx(), center - size / 2.0);
        let mut mesh = self.0.mesh();
        mesh.add_rect_with_uv(Rect::from_min_size(corner, size), sprite.uv, Color32::WHITE);
        painter.add(mesh);
    }

    /// Adds a sprite to a layout.
    pub fn add(&self, ui: &mut Ui, sprite: Sprite, dot: f32) -> Response {
        let (place, response) =
            ui.allocate_exact_size(Vec2::splat(sprite.size.y * dot), Sense::hover());
        self.paint(ui.painter(), sprite, place.center(), dot);
        response
    }
}

#[cfg(test)]
mod tests {
    use sameseed_core::caverns::Rules;
    use sameseed_core::rules::RulesRef;

    use super::*;

    #[test]
    fn everything_that_the_rules_name_has_a_sprite_of_its_own() {
        let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
        let art = Art::new(&Context::default());

        let monsters = rules.monsters.keys().map(|key| format!("monster_{key}"));
        let weapons = rules.weapons.keys().map(|key| format!("weapon_{key}"));
        let armours = rules.armours.keys().map(|key| format!("armour_{key}"));
        let supplies = rules
            .second()
            .supplies
            .keys()
            .map(|key| format!("supply_{key}"));
        let schools = rules
            .second()
            .perks
            .values()
            .map(|perk| format!("school_{}", perk.school));
        for name in monsters
            .chain(weapons)
            .chain(armours)
            .chain(supplies)
            .chain(schools)
        {
            assert!(art.sheet().get(&name).is_some(), "{name}");
        }
    }

    #[test]
    fn what_a_rules_file_adds_gets_a_stand_in() {
        let art = Art::new(&Context::default());
        for family in ["monster", "weapon", "armour", "supply", "school"] {
            assert_eq!(
                art.keyed(family, "novelty").uv,
                art.keyed(family, "unknown").uv
            );
        }
    }
}
