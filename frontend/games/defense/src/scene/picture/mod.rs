//! The picture of a battle: its ground, all that is on it, and what has just happened there.
//!
//! It takes no input and knows nothing of the run.

mod ambience;
mod canvas;
mod coverage;
mod edges;
mod effects;
mod figures;
mod labels;
mod land;
mod marks;
mod motion;
mod props;
mod reactions;
mod relief;

use std::collections::HashMap;

use egui::{Mesh, Painter, Pos2, Rect};
use sameseed_core::defense::{Battle, Event};
use sameseed_core::grid::Tile;
use sameseed_gen::defense::{Decoration, decorate};
use sameseed_ui::camera::Camera;
use sameseed_ui::sound::Effect;

use self::canvas::Canvas;
use self::coverage::Coverage;
use self::effects::Effects;
use self::figures::Figures;
use self::motion::Motion;
use super::models;

pub use self::labels::{entrance_letter, entrance_signs};
pub use self::marks::{Ghost, Marks, Subject};
pub use self::relief::Relief;

/// One sound is not played again within this time.
const SOUND_GAP_SECONDS: f32 = 0.11;
/// An attacker is picked from this far away, in tiles or in points, whichever is more.
const PICK_TILES: f32 = 0.55;
const PICK_POINTS: f32 = 26.0;

/// One battle as it is drawn.
pub struct Picture {
    relief: Relief,
    decoration: Vec<Decoration>,
    /// All that stands still, as last drawn, and the tiles that were built on then.
    backdrop: Option<(Canvas, Vec<Tile>)>,
    coverage: Option<Coverage>,
    motion: Motion,
    effects: Effects,
    /// When each sound was last played.
    sounded_at: HashMap<Effect, f32>,
}

impl Picture {
    /// A battle at rest.
    pub fn new(battle: &Battle) -> Self {
        Self {
            relief: Relief::new(battle.field()),
            decoration: decorate(battle.field()),
            backdrop: None,
            coverage: None,
            motion: Motion::new(),
            effects: Effects::default(),
            sounded_at: HashMap::new(),
        }
    }

    pub fn relief(&self) -> &Relief {
        &self.relief
    }

    /// Takes in what has happened, and gives the sounds that have not just been played.
    pub fn observe(&mut self, battle: &Battle, events: &[Event]) -> Vec<Effect> {
        let (now, mut sounds) = (self.motion.seconds, Vec::new());
        for event in events {
            self.motion.observe(event);
            if let Some(sound) = self.effects.react(battle, event)
                && self
                    .sounded_at
                    .get(&sound)
                    .is_none_or(|then| now - then >= SOUND_GAP_SECONDS)
            {
                self.sounded_at.insert(sound, now);
                sounds.push(sound);
            }
        }
        sounds
    }

    /// Moves on by `seconds`, to a moment that is a share of the way `between_ticks`.
    pub fn advance(&mut self, battle: &Battle, seconds: f32, between_ticks: f32) {
        self.motion.between_ticks = between_ticks;
        self.motion.advance(battle, seconds);
        self.effects.advance(seconds);
    }

    /// Fills a frame.
    pub fn paint(
        &mut self,
        painter: &Painter,
        frame: Rect,
        battle: &Battle,
        camera: &Camera,
        marks: &Marks,
    ) {
        let mut canvas = self.backdrop(battle, camera);
        marks.draw_tints(&mut canvas, &self.relief, battle);
        self.draw_coverage(&mut canvas, battle, marks);
        ambience::draw(&mut canvas, &self.relief, battle, self.motion.seconds);
        let figures = self.figures(battle, marks);
        figures.draw(&mut canvas);
        marks.draw_cursors(&mut canvas, &self.relief);

        let mut lights = Mesh::default();
        figures.beams(&mut lights, camera);
        self.effects.draw_flares(&mut lights, camera);

        ambience::sky(painter, frame, &battle.field().terrain().scenery);
        canvas.finish(painter);
        painter.add(lights);
        labels::paint(painter, camera, &figures);
        self.effects.paint_words(painter, camera);
    }

    /// The attacker nearest to a point, if any is near, or else the building there.
    pub fn figure_at(&self, battle: &Battle, camera: &Camera, point: Pos2) -> Option<Subject> {
        let marks = Marks::default();
        let figures = self.figures(battle, &marks);
        let reach = (PICK_TILES * camera.scale()).max(PICK_POINTS);
        let attackers = battle.attackers().iter().map(|attacker| {
            (
                camera.point(figures.heart(attacker)).distance(point),
                Subject::Attacker(attacker.id()),
            )
        });
        let devices = battle.devices().iter().filter_map(|device| {
            let pose = self.motion.device_pose(device);
            let extent = models::of_blueprint(battle.rules(), device.key()).extent(camera, &pose);
            extent.contains(point).then(|| {
                (
                    extent.center().distance(point),
                    Subject::Device(device.id()),
                )
            })
        });
        nearest(attackers.filter(|(distance, _)| *distance <= reach)).or_else(|| nearest(devices))
    }

    fn figures<'a>(&'a self, battle: &'a Battle, marks: &'a Marks) -> Figures<'a> {
        Figures {
            battle,
            relief: &self.relief,
            motion: &self.motion,
            marks,
        }
    }

    /// A canvas with all that stands still. It is drawn afresh only when that has changed.
    fn backdrop(&mut self, battle: &Battle, camera: &Camera) -> Canvas {
        let built: Vec<_> = battle
            .devices()
            .iter()
            .filter_map(|device| device.place().tile())
            .collect();
        self.backdrop
            .take_if(|(canvas, then)| canvas.camera != *camera || *then != built);

        let (canvas, _) = self.backdrop.get_or_insert_with(|| {
            let mut canvas = Canvas::new(*camera);
            land::draw(&mut canvas, battle.field(), &self.relief);
            edges::draw(&mut canvas, battle.field(), &self.relief);
            props::draw(
                &mut canvas,
                battle.field(),
                &self.relief,
                &self.decoration,
                &built,
            );
            canvas.sort();
            (canvas, built)
        });
        canvas.clone()
    }

    fn draw_coverage(&mut self, canvas: &mut Canvas, battle: &Battle, marks: &Marks) {
        if let Some((battle, device)) = marks.focus(battle) {
            self.coverage
                .take_if(|coverage| !coverage.is_of(battle, device));
            let coverage = self
                .coverage
                .get_or_insert_with(|| Coverage::of(battle, device));
            coverage.draw(canvas, &self.relief);
        }
    }
}

fn nearest(subjects: impl Iterator<Item = (f32, Subject)>) -> Option<Subject> {
    let nearest = subjects.min_by(|(one, _), (other, _)| one.total_cmp(other));
    nearest.map(|(_, subject)| subject)
}
