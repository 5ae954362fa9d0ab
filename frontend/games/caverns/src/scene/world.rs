//! Draws the cave as the hero knows it: the ground, marks on it, and what stands there.

use egui::{Color32, Pos2, Vec2, vec2};
use sameseed_core::Side;
use sameseed_core::caverns::{
    self, Air, Feature, Fighter, Fixture, Hero, Intent, Monster, Mood, Status, Threat, View,
};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::{spot, tile_of};
use sameseed_ui::noise::{breath, noise};
use sameseed_ui::sheet::Sprite;
use sameseed_ui::theme;

use super::canvas::{Canvas, Figure};
use super::light::{Flame, Ground, Patch};
use super::motion::{Motion, Pose};
use super::{ground, props, terrain, wording};
use crate::lore::almanac;

const FIRE_REACH_TILES: f32 = 6.0;
const BLAZE_REACH_TILES: f32 = 3.0;
const BOSS_SCALE: f32 = 4.0 / 3.0;
/// How far above its pedestal a treasure floats.
const ON_PEDESTAL: Vec2 = vec2(0.0, -0.3);
/// The lantern reaches a little past sight, so that the edge of sight is not yet dark.
const LANTERN_MARGIN_TILES: f32 = 1.5;
const LANTERN_GLOW: Color32 = Color32::from_rgb(46, 27, 6);
/// Things to be acted on are this much nearer to full light than the ground under them.
const PROMINENCE: f32 = 0.45;
/// Guards this far outside the frame may still watch a tile inside it.
pub const LONGEST_SIGHT_TILES: i32 = 10;
const STRIDES_PER_SECOND: f32 = 9.0;
const OVERHEAD: Vec2 = vec2(0.0, -0.85);
/// The pedlar sits at the edge of the camp's tile, leaving the fire in view.
const PEDLAR_SEAT: Vec2 = vec2(0.55, -0.65);
/// The hero stands aside from the fire, and not in it.
const HERO_SEAT: Vec2 = vec2(-0.65, 0.1);

/// What the player is pointing out.
#[derive(Default)]
pub struct Marks<'a> {
    pub route: &'a [Tile],
    pub cursor: Option<Tile>,
    /// What the supply in hand would cover.
    pub area: &'a [Tile],
}

/// Draws one frame of the cave.
pub fn draw(canvas: &mut Canvas, view: &View, motion: &Motion, marks: &Marks, threats: &[Threat]) {
    let [first, last] = canvas.camera.corners();
    let (middle, radius) = (
        tile_of(motion.focus()),
        first.square_distance(last) as i32 / 2 + 2,
    );
    let features = view.features(middle, radius);
    let guards = view.guards(middle, radius + LONGEST_SIGHT_TILES);
    let patch = survey(canvas, view, motion, &features);

    terrain::draw(canvas, &patch, motion.stone.into());
    if view.has_rounds() {
        ground::surfaces(canvas, view, &patch, motion.seconds);
        ground::threats(canvas, threats, motion.seconds);
    }
    let mut world = World {
        canvas,
        view,
        motion,
        patch,
    };
    guards
        .iter()
        .for_each(|guard| world.zone(guard, marks.cursor == Some(guard.tile)));
    world.marks(marks);
    features
        .into_iter()
        .for_each(|(tile, feature)| world.feature(tile, feature));
    world.creatures(&guards);
    ground::clouds(world.canvas, view, motion.seconds);
    let is_veiled = |it: &&Threat| it.tiles.iter().any(|tile| view.air(*tile).is_some());
    let veiled = Vec::from_iter(threats.iter().filter(is_veiled).cloned());
    ground::threats(canvas, &veiled, motion.seconds);
    let here = view.hero().tile;
    if threats.iter().any(|threat| threat.tiles.contains(&here)) {
        ground::outline(canvas, &[here], theme::BAD, 1.0);
        canvas.stamp(canvas.art.sprite("cursor"), spot(here), Color32::WHITE);
    }
}

fn survey(canvas: &Canvas, view: &View, motion: &Motion, features: &[(Tile, Feature)]) -> Patch {
    let reach = view.rules().hero.sight.get() as f32 + LANTERN_MARGIN_TILES;
    let lanterns = motion.heroes.iter().map(|pose| (pose.spot(), reach));
    let blazes = view.clouds().filter(|(_, cloud)| cloud.air == Air::Fire);
    let camps = features
        .iter()
        .filter(|(_, feature)| *feature == Feature::Camp);
    let flames = camps
        .map(|(tile, _)| (spot(*tile), FIRE_REACH_TILES))
        .chain(lanterns)
        .chain(blazes.map(|(tile, _)| (spot(tile), BLAZE_REACH_TILES)));
    let flames: Vec<_> = flames
        .map(|(spot, reach)| Flame::flickering(spot, reach, motion.seconds))
        .collect();

    Patch::survey(&canvas.camera, &flames, |tile| match view.ground(tile) {
        caverns::Ground::Unknown => None,
        ground => Some(Ground {
            rock: ground == caverns::Ground::Wall,
            paved: view.vault(tile).is_some(),
            sight: motion.sight(tile),
        }),
    })
}

struct World<'a> {
    canvas: &'a mut Canvas,
    view: &'a View<'a>,
    motion: &'a Motion,
    patch: Patch,
}

impl World<'_> {
    fn light(&self, tile: Tile) -> Color32 {
        let prominence = PROMINENCE * (0.4 + 0.6 * self.motion.sight(tile));
        self.patch
            .light(tile, Vec2::splat(0.5))
            .lerp_to_gamma(Color32::WHITE, prominence)
    }

    /// Stains the ground that a guard watches, and draws a line around it.
    fn zone(&mut self, guard: &Monster, pointed_at: bool) {
        let strength = if pointed_at {
            1.0
        } else {
            0.3 + 0.4 * self.motion.sight(guard.tile)
        };
        ground::outline(
            self.canvas,
            &self.view.watched_by(guard),
            theme::BAD,
            strength,
        );
    }

    fn marks(&mut self, marks: &Marks) {
        ground::outline(self.canvas, marks.area, theme::ACCENT, 1.0);
        for tile in marks.route {
            self.canvas
                .speck(spot(*tile), 4.0, Color32::from_black_alpha(110));
            self.canvas.speck(spot(*tile), 2.0, theme::ACCENT);
        }
        for tile in marks.cursor.iter().chain(marks.route.last()) {
            self.canvas
                .stamp(self.canvas.art.sprite("cursor"), spot(*tile), theme::ACCENT);
        }
    }

    fn feature(&mut self, tile: Tile, feature: Feature) {
        let (seconds, light) = (self.motion.seconds, self.light(tile));
        let sprite = self
            .canvas
            .art
            .sprite(wording::feature(feature, self.view.rules()).sprite);
        if let Feature::Fixture(fixture) = feature {
            return self.fixture(tile, fixture, sprite);
        }
        if feature == Feature::Camp {
            let seat = Figure::new(sprite.mirrored(true), spot(tile) + PEDLAR_SEAT);
            self.canvas.figure(Figure {
                light,
                lift_dots: breath(tile, seconds),
                ..seat
            });
            return match self.view.is_camp_spent(tile) {
                true => self
                    .canvas
                    .stamp(self.canvas.art.sprite("ashes"), spot(tile), light),
                false => props::fire(self.canvas, tile, seconds),
            };
        }

        self.canvas.figure(Figure {
            light,
            ..Figure::new(sprite, spot(tile))
        });
        if feature != Feature::OpenChest {
            props::glint(self.canvas, tile, seconds);
        }
    }

    fn fixture(&mut self, tile: Tile, fixture: Fixture, sprite: Sprite) {
        let (seconds, light) = (self.motion.seconds, self.light(tile));
        self.canvas.stamp(sprite, spot(tile), light);

        let treasure = self
            .view
            .treasure(tile)
            .map(|it| self.canvas.art.picture(&almanac::picture(it.loot)));
        let prize = (fixture == Fixture::Prize).then(|| self.canvas.art.sprite("fixture_prize"));
        if let Some(held) = treasure.or(prize) {
            let float = vec2(0.0, (seconds * 2.0 + noise(tile) * 6.0).sin() / 16.0);
            self.canvas.glow(
                spot(tile),
                if prize.is_some() { 4.0 } else { 1.2 },
                LANTERN_GLOW,
            );
            self.canvas
                .stamp(held, spot(tile) + ON_PEDESTAL + float, Color32::WHITE);
        }
        if matches!(fixture, Fixture::Key | Fixture::Lever | Fixture::Prize) {
            props::glint(self.canvas, tile, seconds);
        }
    }

    fn creatures(&mut self, guards: &[Monster]) {
        let remembered = guards
            .iter()
            .filter(|guard| !self.view.is_visible(guard.tile));
        let mut figures: Vec<_> = remembered
            .map(|guard| {
                let sprite = self.canvas.art.keyed("monster", guard.kind.as_str());
                Figure {
                    light: self.light(guard.tile),
                    ..Figure::new(sprite, spot(guard.tile))
                }
            })
            .collect();
        figures.extend(
            self.motion
                .monsters
                .values()
                .map(|(monster, pose)| self.monster(monster, pose)),
        );
        let heroes = Vec::from_iter(
            self.view
                .heroes()
                .zip(&self.motion.heroes)
                .filter(|_| self.view.has_begun()),
        );
        // Nothing hides a hero, and a boss hides nothing.
        figures.sort_by(|one, other| {
            (other.sprite.size.y.total_cmp(&one.sprite.size.y))
                .then(one.spot.y.total_cmp(&other.spot.y))
        });
        figures.extend(
            heroes
                .iter()
                .map(|((side, hero), pose)| self.hero(*side, hero, pose)),
        );

        (heroes.iter()).for_each(|(_, pose)| self.canvas.glow(pose.spot(), 3.5, LANTERN_GLOW));
        figures
            .into_iter()
            .for_each(|figure| self.canvas.figure(figure));
        if !self.view.has_rounds() {
            self.signs();
        }
    }

    fn hero(&self, side: Side, hero: &Hero, pose: &Pose) -> Figure {
        let (family, seconds) = (wording::hero_family(side), self.motion.seconds);
        let name = match (hero.is_standing(), pose.is_walking) {
            (false, _) => format!("{family}_down"),
            (true, true) => format!(
                "{family}_walk_{}",
                (seconds * STRIDES_PER_SECOND) as usize % 2
            ),
            (true, false) => format!("{family}_idle_{}", (seconds * 2.0) as usize % 2),
        };
        let sprite = self.canvas.art.sprite(&name).mirrored(pose.faces_west);
        let is_veiled = hero.kit.condition.has(Status::Unseen) || self.view.is_dark(hero.tile);
        Figure {
            lift_dots: pose.hop_dots(),
            flash: pose.flash(),
            light: Color32::WHITE.gamma_multiply(if is_veiled { 0.6 } else { 1.0 }),
            ..Figure::new(
                sprite,
                pose.spot() + HERO_SEAT * self.nearness_to_fire(pose.spot()),
            )
        }
    }

    /// From 1, at a camp's fire, to 0, a tile or more from any.
    fn nearness_to_fire(&self, at: Pos2) -> f32 {
        let features = self.view.features(tile_of(at), 1).into_iter();
        let camps = features.filter(|(_, feature)| *feature == Feature::Camp);
        camps
            .map(|(tile, _)| 1.0 - spot(tile).distance(at))
            .fold(0.0, f32::max)
    }

    fn monster(&self, monster: &Monster, pose: &Pose) -> Figure {
        let is_heap = matches!(monster.body.intent, Intent::Collapsed(_));
        let mut sprite = self.canvas.art.keyed(
            "monster",
            if is_heap {
                "heap"
            } else {
                monster.kind.as_str()
            },
        );
        let scale = if monster.is_boss() { BOSS_SCALE } else { 1.0 };
        sprite.size *= scale;
        Figure {
            sprite: sprite.mirrored(pose.faces_west),
            spot: pose.spot(),
            light: self.light(monster.tile).gamma_multiply(pose.opacity),
            lift_dots: pose.hop_dots()
                + breath(monster.tile, self.motion.seconds)
                + (scale - 1.0) * 3.0,
            flash: pose.flash(),
        }
    }

    /// In `caverns-1`, draws a sign over whoever is stunned, hunting or resting.
    fn signs(&mut self) {
        let fight = self.view.fight();
        let stunned_by = fight
            .filter(|fight| fight.duel.stunned)
            .map(|fight| fight.duel.striker);
        let monsters = self.motion.monsters.values().map(|(monster, pose)| {
            let sign = match monster.mood {
                _ if fight.is_some_and(|fight| fight.monster.id == monster.id) => {
                    (stunned_by == Some(Fighter::Hero)).then_some("icon_stun")
                }
                Mood::Hunting(_) => Some("icon_alert"),
                Mood::Resting(_) => Some("icon_sleep"),
                Mood::Calm => None,
            };
            (pose, sign)
        });

        let hero = (
            &self.motion.heroes[0],
            (stunned_by == Some(Fighter::Monster)).then_some("icon_stun"),
        );
        for (pose, sign) in monsters.chain([hero]) {
            if let Some(sign) = sign {
                let color = Color32::WHITE.gamma_multiply(pose.opacity);
                self.canvas
                    .stamp(self.canvas.art.sprite(sign), pose.spot() + OVERHEAD, color);
            }
        }
    }
}
