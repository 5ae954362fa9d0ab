//! Everything that eases from one state to the next: the hero, the monsters, sight and the camera.

use std::collections::BTreeMap;
use std::f32::consts::PI;

use egui::{Color32, Pos2, Rgba, Vec2};
use sameseed_ai::caverns::is_walk;
use sameseed_core::caverns::{Command, Monster, MonsterId, View, Who};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::{Viewpoint, spot};
use sameseed_ui::motion::easing;

use super::light;

/// How long a step takes, when walking on.
pub const STEP_SECONDS: f32 = 0.11;
/// Further than this from its tile, a figure is simply put there.
const LONGEST_GLIDE_TILES: f32 = 12.0;
/// The tiles north and south of the middle that the smallest window shows clear of its panels.
const CLEAR_TILES: [f32; 2] = [5.0, 3.5];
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
    /// By side.
    pub heroes: Vec<Pose>,
    /// Those in sight, and those fading from it.
    pub monsters: BTreeMap<MonsterId, (Monster, Pose)>,
    /// The colour of the stone, which eases from one depth's to the next.
    pub stone: Rgba,
    /// How far the whole cave is hidden, from 0 to 1, after the hero has appeared in it.
    pub veil: f32,
    /// How long the scene has run.
    pub seconds: f32,
    viewpoint: Viewpoint,
    /// The tile on which the camera last took its lean, and that lean. It holds still under a click.
    lean: (Tile, Vec2),
    shake: f32,
    sight: BTreeMap<Tile, f32>,
}

impl Motion {
    /// Everything at rest where the game has it.
    pub fn new(view: &View) -> Self {
        let hero = view.hero().tile;
        Self {
            heroes: view
                .heroes()
                .map(|(_, hero)| Pose::new(hero.tile, 1.0))
                .collect(),
            monsters: view
                .all_monsters()
                .map(|monster| (monster.id, (monster, Pose::new(monster.tile, 1.0))))
                .collect(),
            stone: light::stone(view).into(),
            veil: 0.0,
            seconds: 0.0,
            viewpoint: Viewpoint::on(spot(hero)),
            lean: (hero, Vec2::ZERO),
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
        for ((side, hero), pose) in view.heroes().zip(&mut self.heroes) {
            let is_own = side == view.side();
            pose.advance(if is_own { bound_for(view) } else { hero.tile }, seconds);
            if is_own {
                if hero.tile != self.lean.0 {
                    self.lean = (hero.tile, lean(view));
                }
                self.viewpoint.goal.focus = pose.at + self.lean.1;
            }
        }
        self.viewpoint.glide(CAMERA_PER_SECOND, seconds);
        self.stone = egui::lerp(
            self.stone..=light::stone(view).into(),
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

    fn pose(&mut self, who: Who) -> Option<&mut Pose> {
        match who {
            Who::Hero(side) => self.heroes.get_mut(usize::from(side.0)),
            Who::Monster(id) => self.monsters.get_mut(&id).map(|(_, pose)| pose),
        }
    }

    /// Has someone lunge at a tile.
    pub fn lunge(&mut self, who: Who, at: Tile) {
        /// How far short of the one struck a lunge stops.
        const CLEARANCE_TILES: f32 = 0.55;
        if let Some(pose) = self.pose(who) {
            let way = spot(at) - pose.at;
            pose.face(spot(at));
            pose.lunge = (way - way.normalized() * CLEARANCE_TILES, 1.0);
        }
    }

    /// Shows someone being struck, with a shake of the camera if it `jolts`.
    pub fn flinch(&mut self, who: Who, jolts: bool) {
        self.pose(who).into_iter().for_each(|pose| pose.flash = 1.0);
        self.shake = self.shake.max(f32::from(jolts));
    }

    fn advance_monsters(&mut self, view: &View, seconds: f32) {
        let mut present = Vec::from_iter(view.all_monsters());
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

/// How far the camera leans north or south, so that neither the hero nor a monster in sight is under a panel.
fn lean(view: &View) -> Vec2 {
    let offsets = view
        .monsters()
        .into_iter()
        .map(|it| (it.tile.y - view.hero().tile.y) as f32);
    let [north, south] = offsets.fold([0.0_f32; 2], |[north, south], y| {
        [north.min(y), south.max(y)]
    });
    let lean = (north + CLEAR_TILES[0]).min(0.0) + (south - CLEAR_TILES[1]).max(0.0);
    Vec2::Y * lean.clamp(-CLEAR_TILES[1], CLEAR_TILES[0] - 0.5)
}

/// The hero's tile, or the one that it has been told to walk to while the other hero's command is awaited.
fn bound_for(view: &View) -> Tile {
    match view.order() {
        Some(Command::Step(way)) if is_walk(view, way) => view.hero().tile.step(way),
        _ => view.hero().tile,
    }
}

fn visible_tiles<'a>(view: &View<'a>) -> impl Iterator<Item = Tile> + use<'a> {
    let view = *view;
    let sight = view.rules().hero.sight.get();
    (view
        .heroes()
        .flat_map(move |(_, hero)| hero.tile.square(sight)))
    .filter(move |tile| view.is_visible(*tile))
}

/// Fades something in or out, and says whether it is still there.
fn fade(opacity: &mut f32, shown: bool, seconds: f32) -> bool {
    let change = if shown { seconds } else { -seconds } / FADE_SECONDS;
    *opacity = (*opacity + change).clamp(0.0, 1.0);
    shown || *opacity > 0.0
}
