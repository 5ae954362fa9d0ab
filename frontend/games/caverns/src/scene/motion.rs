//! Everything that eases from one state to the next: the hero, the monsters, sight and the camera.

use std::collections::BTreeMap;
use std::f32::consts::PI;

use egui::{Color32, Pos2, Vec2};
use sameseed_core::caverns::{Fighter, Monster, MonsterId, View};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::{Viewpoint, spot};
use sameseed_ui::motion::easing;

/// How long a step takes, when walking on.
pub const STEP_SECONDS: f32 = 0.11;
/// Further than this from its tile, a figure is simply put there.
const LONGEST_GLIDE_TILES: f32 = 12.0;
const CAMERA_PER_SECOND: f32 = 9.0;
const STONE_PER_SECOND: f32 = 1.5;
const FADE_SECONDS: f32 = 0.2;
const VEIL_SECONDS: f32 = 0.9;
const LUNGE_SECONDS: f32 = 0.2;
const FLASH_SECONDS: f32 = 0.22;
const SHAKE_SECONDS: f32 = 0.2;
const SHAKE_TILES: f32 = 0.06;

/// How a creature appears at this instant.
#[derive(Clone, Copy)]
pub struct Pose {
    at: Pos2,
    pub faces_west: bool,
    pub is_walking: bool,
    /// From 0, unseen, to 1.
    pub opacity: f32,
    /// Where a blow is aimed, and how much of the lunge is left, from 1 to 0.
    lunge: (Vec2, f32),
    flash: f32,
}

impl Pose {
    fn new(tile: Tile, opacity: f32) -> Self {
        Self {
            at: spot(tile),
            faces_west: false,
            is_walking: false,
            opacity,
            lunge: (Vec2::ZERO, 0.0),
            flash: 0.0,
        }
    }

    /// Where it is drawn.
    pub fn spot(&self) -> Pos2 {
        let (reach, left) = self.lunge;
        self.at + reach * (left * left * PI).sin()
    }

    /// How many dots a stride lifts it.
    pub fn hop_dots(&self) -> f32 {
        1.5 * ((self.at.x + self.at.y) * PI).sin().abs()
    }

    /// The white of a blow just taken.
    pub fn flash(&self) -> Color32 {
        Color32::WHITE.gamma_multiply(self.flash * self.opacity)
    }

    fn face(&mut self, toward: Pos2) {
        if toward.x != self.at.x {
            self.faces_west = toward.x < self.at.x;
        }
    }

    fn advance(&mut self, tile: Tile, seconds: f32) {
        let way = spot(tile) - self.at;
        // One that has fallen behind hurries.
        let stride = seconds / STEP_SECONDS * way.length().max(1.0);
        let arrives = way.length() <= stride || way.length() > LONGEST_GLIDE_TILES;

        self.face(spot(tile));
        self.is_walking = way != Vec2::ZERO;
        self.at = if arrives {
            spot(tile)
        } else {
            self.at + way.normalized() * stride
        };
        self.lunge.1 = (self.lunge.1 - seconds / LUNGE_SECONDS).max(0.0);
        self.flash = (self.flash - seconds / FLASH_SECONDS).max(0.0);
    }
}

/// The picture's lag behind the game.
pub struct Motion {
    pub hero: Pose,
    /// Those in sight, and those fading from it.
    pub monsters: BTreeMap<MonsterId, (Monster, Pose)>,
    /// The depth whose stone is shown, counted from 0.
    pub stone: f32,
    /// How far the whole cave is hidden, from 0 to 1, after the hero has appeared in it.
    pub veil: f32,
    /// How long the scene has run.
    pub seconds: f32,
    viewpoint: Viewpoint,
    shake: f32,
    sight: BTreeMap<Tile, f32>,
}

impl Motion {
    /// Everything at rest where the game has it.
    pub fn new(view: &View) -> Self {
        let hero = view.hero().tile;
        Self {
            hero: Pose::new(hero, 1.0),
            monsters: view
                .monsters()
                .into_iter()
                .map(|monster| (monster.id, (monster, Pose::new(monster.tile, 1.0))))
                .collect(),
            stone: (view.depth().0 - 1) as f32,
            veil: 0.0,
            seconds: 0.0,
            viewpoint: Viewpoint::on(spot(hero)),
            shake: 0.0,
            sight: visible_tiles(view).map(|tile| (tile, 1.0)).collect(),
        }
    }

    /// The spot that the camera looks at.
    pub fn focus(&self) -> Pos2 {
        self.viewpoint.now.focus + Vec2::angled(self.seconds * 70.0) * self.shake * SHAKE_TILES
    }

    /// How far a tile has come into sight, from 0 to 1.
    pub fn sight(&self, tile: Tile) -> f32 {
        self.sight.get(&tile).copied().unwrap_or(0.0)
    }

    /// Moves everything `seconds` closer to where the game has it.
    pub fn advance(&mut self, view: &View, seconds: f32) {
        self.seconds += seconds;
        self.hero.advance(view.hero().tile, seconds);
        self.viewpoint.goal.focus = self.hero.at;
        self.viewpoint.glide(CAMERA_PER_SECOND, seconds);
        self.stone = egui::lerp(
            self.stone..=(view.depth().0 - 1) as f32,
            easing(STONE_PER_SECOND, seconds),
        );
        self.veil = (self.veil - seconds / VEIL_SECONDS).max(0.0);
        self.shake = (self.shake - seconds / SHAKE_SECONDS).max(0.0);

        self.advance_monsters(view, seconds);
        for tile in visible_tiles(view) {
            self.sight.entry(tile).or_default();
        }
        self.sight
            .retain(|tile, sight| fade(sight, view.is_visible(*tile), seconds));
    }

    /// Turns the hero and a monster to each other.
    pub fn confront(&mut self, monster: Monster) {
        let (_, pose) = self
            .monsters
            .entry(monster.id)
            .or_insert((monster, Pose::new(monster.tile, 0.0)));
        pose.face(self.hero.at);
        self.hero.face(spot(monster.tile));
    }

    /// Shows a blow between the hero and a monster.
    pub fn strike(&mut self, monster: Monster, striker: Fighter) {
        /// How far short of the one struck a lunge stops.
        const CLEARANCE_TILES: f32 = 0.55;
        self.confront(monster);
        let Some((_, pose)) = self.monsters.get_mut(&monster.id) else {
            return;
        };

        let (attacker, defender) = match striker {
            Fighter::Hero => (&mut self.hero, pose),
            Fighter::Monster => (pose, &mut self.hero),
        };
        let way = defender.at - attacker.at;
        attacker.lunge = (way - way.normalized() * CLEARANCE_TILES, 1.0);
        defender.flash = 1.0;
        if striker == Fighter::Monster {
            self.shake = 1.0;
        }
    }

    fn advance_monsters(&mut self, view: &View, seconds: f32) {
        let mut present = view.monsters();
        present.extend(view.fight().map(|fight| fight.monster));
        for monster in &present {
            self.monsters
                .entry(monster.id)
                .or_insert((*monster, Pose::new(monster.tile, 0.0)))
                .0 = *monster;
        }

        self.monsters.retain(|id, (monster, pose)| {
            pose.advance(monster.tile, seconds);
            fade(
                &mut pose.opacity,
                present.iter().any(|monster| monster.id == *id),
                seconds,
            )
        });
    }
}

fn visible_tiles<'a>(view: &View<'a>) -> impl Iterator<Item = Tile> + use<'a> {
    let view = *view;
    view.hero()
        .tile
        .square(view.rules().hero.sight.get())
        .filter(move |tile| view.is_visible(*tile))
}

/// Fades something in or out, and says whether it is still there.
fn fade(opacity: &mut f32, shown: bool, seconds: f32) -> bool {
    let change = if shown { seconds } else { -seconds } / FADE_SECONDS;
    *opacity = (*opacity + change).clamp(0.0, 1.0);
    shown || *opacity > 0.0
}
