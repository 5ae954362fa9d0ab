//! The sprites of Tactics. The same drawings are packed once for each livery.

use std::sync::Arc;

use egui::{Color32, Context, Painter, Pos2, Rect, Sense, TextureId, Ui, Vec2};
use sameseed_core::Side;
use sameseed_core::tactics::rules::{Effect, Weapon, WeaponKind};
use sameseed_core::tactics::{Rules, Unit};
use sameseed_ui::lettering;
use sameseed_ui::sheet::{Sheet, Sprite};

use super::season::Season;

const PALETTE: &str = include_str!("../../assets/palette.txt");
const TERRAIN: &str = include_str!("../../assets/terrain.txt");
const ICONS: &str = include_str!("../../assets/icons.txt");
const UNITS: &str = include_str!("../../assets/units.txt");
const PROMOTED: &str = include_str!("../../assets/promoted.txt");
const MISSION: &str = include_str!("../../assets/mission.txt");
const PARTY: &str = include_str!("../../assets/party.txt");
const ENEMY: &str = include_str!("../../assets/enemy.txt");
const SPENT: &str = include_str!("../../assets/spent.txt");

/// The colour that stands for a side.
pub fn side_color(side: Side) -> Color32 {
    match side {
        Side::FIRST => Color32::from_rgb(104, 184, 255),
        _ => Color32::from_rgb(255, 104, 92),
    }
}

/// A sprite, with all that it takes to draw it.
#[derive(Clone, Copy)]
pub struct Picture {
    texture: TextureId,
    sprite: Sprite,
    tint: Color32,
}

impl Picture {
    /// The same, facing the other way if `mirror` is set.
    pub fn mirrored(self, mirror: bool) -> Self {
        let sprite = self.sprite.mirrored(mirror);
        Self { sprite, ..self }
    }

    /// The same shape, all of one colour.
    pub fn silhouette(self, tint: Color32) -> Self {
        let sprite = self.sprite.silhouette();
        Self {
            sprite,
            tint,
            ..self
        }
    }

    /// The same, seen through.
    pub fn faded(self, opacity: f32) -> Self {
        let tint = self.tint.gamma_multiply(opacity.clamp(0.0, 1.0));
        Self { tint, ..self }
    }

    /// Draws it around `center`, with dots about `dot` points wide.
    pub fn paint(self, painter: &Painter, center: Pos2, dot: f32) {
        let dot = lettering::whole_pixels(painter.ctx(), dot);
        let corner = center - (self.sprite.size / 2.0).floor() * dot;
        let corner = lettering::snapped(painter.ctx(), corner);
        let place = Rect::from_min_size(corner, self.sprite.size * dot);
        painter.image(self.texture, place, self.sprite.uv, self.tint);
    }

    /// Adds it to a layout.
    pub fn add(self, ui: &mut Ui, dot: f32) {
        let size = Vec2::splat(self.sprite.size.y * dot);
        let (place, _) = ui.allocate_exact_size(size, Sense::hover());
        self.paint(ui.painter(), place.center(), dot);
    }
}

/// One sheet of Tactics.
pub struct Art(Arc<Sheet>);

impl Art {
    /// What stands on the land, in a season.
    pub fn land(context: &Context, season: Season) -> Self {
        Self(Sheet::shared(
            context,
            season.name,
            &[PALETTE, season.leaves, TERRAIN],
        ))
    }

    /// The icons, and what a mission puts on the map.
    pub fn common(context: &Context) -> Self {
        Self(Sheet::shared(
            context,
            "tactics",
            &[PALETTE, ICONS, MISSION],
        ))
    }

    /// The units of a side, in grey if they have had their turn.
    pub fn livery(context: &Context, side: Side, is_spent: bool) -> Self {
        let (name, sources): (_, &[_]) = match (side, is_spent) {
            (Side::FIRST, false) => ("party", &[PALETTE, PARTY, UNITS, PROMOTED]),
            (Side::FIRST, true) => ("spent party", &[PALETTE, PARTY, SPENT, UNITS, PROMOTED]),
            (_, false) => ("enemy", &[PALETTE, ENEMY, UNITS, PROMOTED]),
            (_, true) => ("spent enemy", &[PALETTE, ENEMY, SPENT, UNITS, PROMOTED]),
        };
        Self(Sheet::shared(context, name, sources))
    }

    /// A sprite that the window names.
    pub fn get(&self, name: &str) -> Picture {
        self.picture(self.0.named(name))
    }

    /// The `N` sprites called `family_0` and onward.
    pub fn series<const N: usize>(&self, family: &str) -> [Picture; N] {
        self.0.series(family).map(|sprite| self.picture(sprite))
    }

    /// From a livery, the sprite of a unit's class, of what that looks like, or a stand-in.
    pub fn unit(&self, rules: &Rules, unit: &Unit) -> Picture {
        let keys = unit.kind(rules).looks_like.into_iter().chain([unit.class]);
        let mut pictures = keys.filter_map(|key| self.find(&format!("class_{key}")));
        pictures.next().unwrap_or_else(|| self.get("class_unknown"))
    }

    /// From the common sheet, the icon of a weapon or an item.
    pub fn weapon(&self, weapon: &Weapon) -> Picture {
        self.get(match weapon.kind {
            WeaponKind::Sword => "sword",
            WeaponKind::Lance => "lance",
            WeaponKind::Axe => "axe",
            WeaponKind::Bow => "bow",
            WeaponKind::Tome => "tome",
            WeaponKind::Staff => "staff",
            WeaponKind::Item => match weapon.traits.effect {
                Some(Effect::Heal) => "salve",
                Some(Effect::Blast) => "firepot",
                Some(Effect::Rouse) => "horn",
                Some(Effect::Boost(_)) | None => "boost",
            },
        })
    }

    fn find(&self, name: &str) -> Option<Picture> {
        self.0.get(name).map(|sprite| self.picture(sprite))
    }

    fn picture(&self, sprite: Sprite) -> Picture {
        Picture {
            texture: self.0.mesh().texture_id,
            sprite,
            tint: Color32::WHITE,
        }
    }
}

/// A unit as it is shown in a panel.
pub fn portrait(context: &Context, rules: &Rules, unit: &Unit, side: Side) -> Picture {
    Art::livery(context, side, false).unit(rules, unit)
}

#[cfg(test)]
mod tests {
    use sameseed_core::rules::RulesRef;
    use sameseed_core::{Seed, tactics};

    use super::*;

    fn rules() -> Rules {
        RulesRef::built_in::<Rules>().load().unwrap()
    }

    #[test]
    fn every_class_has_a_sprite_of_its_own_in_every_livery() {
        for side in [Side::FIRST, tactics::ENEMY] {
            for is_spent in [false, true] {
                let art = Art::livery(&Context::default(), side, is_spent);
                for key in rules().classes.keys() {
                    assert!(art.find(&format!("class_{key}")).is_some(), "{key}");
                }
            }
        }
    }

    #[test]
    fn a_class_that_a_rules_file_adds_is_drawn_as_what_it_looks_like_or_as_a_stand_in() {
        let art = Art::livery(&Context::default(), Side::FIRST, false);
        let mut rules = rules();
        let mut unit = Unit::starting_party(&rules, &Seed::from(1)).remove(0);
        let mut class = unit.kind(&rules).clone();
        unit.class = "novelty".parse().unwrap();

        for (looks_like, drawn_as) in [("archer", "class_archer"), ("yeti", "class_unknown")] {
            class.looks_like = looks_like.parse().ok();
            rules.classes.insert(unit.class, class.clone());
            assert_eq!(
                art.unit(&rules, &unit).sprite.uv,
                art.get(drawn_as).sprite.uv
            );
        }
    }
}
