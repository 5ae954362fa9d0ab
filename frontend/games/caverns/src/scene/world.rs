//! Draws the cave as the hero knows it: the ground, marks on it, and what stands there.

use egui::{Color32, Pos2, Rect, Vec2, vec2};
use sameseed_core::caverns::{self, Feature, Fighter, Monster, Mood, View};
use sameseed_core::grid::{Direction, Tile};
use sameseed_ui::camera::{spot, tile_of};
use sameseed_ui::noise::breath;
use sameseed_ui::theme;

use super::canvas::{Canvas, Figure};
use super::light::{self, Flame, Ground, Patch};
use super::motion::{Motion, Pose};
use super::{props, terrain, wording};

const FIRE_REACH_TILES: f32 = 6.0;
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
}

/// Draws one frame of the cave.
pub fn draw(canvas: &mut Canvas, view: &View, motion: &Motion, marks: &Marks) {
    let [first, last] = canvas.camera.corners();
    let (middle, radius) = (
        tile_of(motion.focus()),
        first.square_distance(last) as i32 / 2 + 2,
    );
    let features = view.features(middle, radius);
    let guards = view.guards(middle, radius + LONGEST_SIGHT_TILES);
    let patch = survey(canvas, view, motion, &features);

    terrain::draw(canvas, &patch, light::stone(motion.stone));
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
}

fn survey(canvas: &Canvas, view: &View, motion: &Motion, features: &[(Tile, Feature)]) -> Patch {
    let lantern = (
        motion.hero.spot(),
        view.rules().hero.sight.get() as f32 + LANTERN_MARGIN_TILES,
    );
    let camps = features
        .iter()
        .filter(|(_, feature)| *feature == Feature::Camp);
    let flames = camps
        .map(|(tile, _)| (spot(*tile), FIRE_REACH_TILES))
        .chain([lantern]);
    let flames: Vec<_> = flames
        .map(|(spot, reach)| Flame::flickering(spot, reach, motion.seconds))
        .collect();

    Patch::survey(&canvas.camera, &flames, |tile| match view.ground(tile) {
        caverns::Ground::Unknown => None,
        ground => Some(Ground {
            rock: ground == caverns::Ground::Wall,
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
        let watched = self.view.watched_by(guard);
        for tile in &watched {
            let strength = if pointed_at {
                1.0
            } else {
                0.3 + 0.4 * self.motion.sight(*tile)
            };
            let square = self.canvas.camera.square(*tile);
            self.canvas
                .fill(square, theme::BAD.gamma_multiply(0.18 * strength));

            for way in Direction::ALL
                .into_iter()
                .filter(|way| !watched.contains(&tile.step(*way)))
            {
                if self.patch.is_open(tile.step(way)) {
                    self.canvas.fill(
                        edge(square, way, self.canvas.camera.dot),
                        theme::BAD.gamma_multiply(strength),
                    );
                }
            }
        }
    }

    fn marks(&mut self, marks: &Marks) {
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
        let sprite = self.canvas.art.sprite(wording::feature(feature).sprite);
        if feature == Feature::Camp {
            let seat = Figure::new(sprite.mirrored(true), spot(tile) + PEDLAR_SEAT);
            self.canvas.figure(Figure {
                light,
                lift_dots: breath(tile, seconds),
                ..seat
            });
            return props::fire(self.canvas, tile, seconds);
        }

        self.canvas.figure(Figure {
            light,
            ..Figure::new(sprite, spot(tile))
        });
        if feature != Feature::OpenChest {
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
        figures.extend(self.view.has_begun().then(|| self.hero()));
        figures.sort_by(|one, other| one.spot.y.total_cmp(&other.spot.y));

        if self.view.has_begun() {
            self.canvas.glow(self.motion.hero.spot(), 3.5, LANTERN_GLOW);
        }
        figures
            .into_iter()
            .for_each(|figure| self.canvas.figure(figure));
        self.signs();
    }

    fn hero(&self) -> Figure {
        let (pose, seconds) = (&self.motion.hero, self.motion.seconds);
        let (frames, frame) = match pose.is_walking {
            true => ("hero_walk", seconds * STRIDES_PER_SECOND),
            false => ("hero_idle", seconds * 2.0),
        };
        let sprite =
            self.canvas.art.series::<2>(frames)[frame as usize % 2].mirrored(pose.faces_west);
        Figure {
            lift_dots: pose.hop_dots(),
            flash: pose.flash(),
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
        Figure {
            sprite: self
                .canvas
                .art
                .keyed("monster", monster.kind.as_str())
                .mirrored(pose.faces_west),
            spot: pose.spot(),
            light: self.light(monster.tile).gamma_multiply(pose.opacity),
            lift_dots: pose.hop_dots() + breath(monster.tile, self.motion.seconds),
            flash: pose.flash(),
        }
    }

    /// Draws a sign over whoever is stunned, hunting or resting.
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
            &self.motion.hero,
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

/// A strip along the inside of one side of a square.
fn edge(square: Rect, side: Direction, thickness: f32) -> Rect {
    match side {
        Direction::North => square.with_max_y(square.top() + thickness),
        Direction::East => square.with_min_x(square.right() - thickness),
        Direction::South => square.with_min_y(square.bottom() - thickness),
        Direction::West => square.with_max_x(square.left() + thickness),
    }
}
