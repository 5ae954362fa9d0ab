//! The part of the scene that a player and a viewer both see: the cave and the panels over it.

use egui::{Color32, Pos2, Ui, vec2};
use sameseed_core::caverns::{Event, Monster, View};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::{TileView, Zoom};
use sameseed_ui::sound::Effect;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{ghosts, keys, panels, wheel};

use super::art::Art;
use super::bout::Bout;
use super::canvas::Canvas;
use super::effects::Effects;
use super::log::Log;
use super::motion::Motion;
use super::notices::Notice;
use super::world::{self, Marks};
use super::{badges, cards, hud, sightings};
use crate::narration::attributed;
use crate::shortcuts;

const ZOOM: Zoom = Zoom("caverns");
/// How long the last moment of a descent is shown before its ending.
pub const LAST_MOMENT_SECONDS: f32 = 1.3;

/// What is on show, besides the state itself.
pub struct Show {
    pub motion: Motion,
    pub effects: Effects,
    pub bout: Bout,
    pub notice: Option<Notice>,
    pub log: Log,
    /// How long until the ending may cover the cave.
    pub lingering_seconds: f32,
}

/// A panel that was clicked.
pub enum Click {
    Map,
    Monster(Monster),
}

impl Show {
    /// Everything at rest.
    pub fn new(view: &View) -> Self {
        Self {
            motion: Motion::new(view),
            effects: Effects::default(),
            bout: Bout::default(),
            notice: None,
            log: Log::default(),
            lingering_seconds: 0.0,
        }
    }

    /// Whether the last moment of a game that is over has been seen.
    pub fn is_at_rest(&self) -> bool {
        self.lingering_seconds <= 0.0
    }

    /// Takes in what has happened, and gives each of its sounds once.
    pub fn observe(&mut self, view: &View, events: &[Event]) -> Vec<Effect> {
        self.log.note(view, events);
        self.bout.follow(view, 0.0);
        let mut sounds: Vec<_> = attributed(events)
            .filter_map(|(side, event)| self.react(view, side, *event))
            .collect();
        sounds.dedup();
        sounds
    }

    /// Moves on by `seconds`, and gives the camera for this frame.
    pub fn advance(&mut self, ui: &Ui, view: &View, seconds: f32) -> TileView {
        self.motion.advance(view, seconds);
        self.effects.advance(seconds);
        self.bout.follow(view, seconds);
        self.log.advance(seconds);
        self.lingering_seconds -= seconds;
        self.notice.take_if(|notice| !notice.advance(seconds));

        let frame = ui.max_rect();
        TileView::new(
            ui.ctx(),
            frame,
            frame.center(),
            self.motion.focus(),
            zoom(ui),
        )
    }

    /// Draws the cave.
    pub fn cave(&self, ui: &Ui, view: &View, camera: TileView, marks: &Marks) {
        let art = Art::new(ui.ctx());
        let mut canvas = Canvas::new(art.clone(), camera);
        let threats = view.threats();
        world::draw(&mut canvas, view, &self.motion, marks, &threats);
        self.effects.draw_sparks(&mut canvas);
        if self.motion.veil > 0.0 {
            let color = if view.tally().deaths > 0 {
                Color32::from_rgb(40, 4, 10)
            } else {
                theme::NIGHT
            };
            canvas.fill(camera.frame, color.gamma_multiply(self.motion.veil));
        }
        canvas.finish(ui.painter());
        if view.has_rounds() {
            badges::paint(
                &ui.painter().with_clip_rect(camera.frame),
                &camera,
                view,
                &self.motion,
                &threats,
            );
        }
        ghosts::show(ui, camera.frame, 0.8 * camera.tile_side(), |[x, y]| {
            let tile = Tile::new(x, y);
            (view.is_visible(tile) && tile != view.hero().tile)
                .then(|| camera.square(tile).center())
        });
        self.effects.paint_words(ui.painter(), &art, &camera);
    }

    /// Shows only the panel of any fight.
    pub fn fight(&self, ui: &mut Ui, view: &View) {
        self.bout
            .show(ui, panels::inset(ui).center_top(), view, false);
    }

    /// Shows the panels. A player `can_skip` a fight.
    pub fn panels(&self, ui: &mut Ui, view: &View, can_skip: bool) -> Option<Click> {
        let (frame, top) = (panels::inset(ui), top(ui));
        self.log.show(ui, frame);
        hud::vitals(ui, frame, view);
        match &self.notice {
            Some(notice) => notice.show(ui, top),
            None if view.has_rounds() => badges::boss_bar(ui.painter(), top, view),
            None => self.bout.show(ui, top, view, can_skip),
        }

        let map = hud::survey(ui, frame, view).then_some(Click::Map);
        sightings::show(ui, frame, view).map(Click::Monster).or(map)
    }
}

/// The middle of the top edge of the room between the panels.
fn top(ui: &Ui) -> Pos2 {
    panels::inset(ui).center_top() + vec2((hud::VITALS.x - hud::SURVEY.x) / 2.0, 0.0)
}

/// Explains whatever is known to be on a tile.
pub fn explain(ui: &mut Ui, view: &View, camera: &TileView, tile: Tile) {
    let subject = cards::Subject {
        place: camera.square(tile).expand(GAP),
        spared: camera.square(view.hero().tile).expand(GAP),
    };
    let guards = view.guards(tile, world::LONGEST_SIGHT_TILES);
    let monster = view
        .all_monsters()
        .chain(guards.iter().copied())
        .find(|monster| monster.tile == tile);

    if let Some(monster) = monster {
        cards::monster(ui, subject, view, &monster);
    } else if let Some(guard) = guards
        .iter()
        .find(|guard| view.watched_by(guard).contains(&tile))
    {
        cards::watched_ground(ui, subject, view, guard);
    } else if let Some((_, feature)) = view
        .features(tile, 0)
        .pop()
        .filter(|_| tile != view.hero().tile)
    {
        cards::feature(ui, subject, view, tile, feature);
    } else {
        cards::ground(ui, subject, view, tile);
    }
}

/// Hears the zoom's key and the wheel, and gives the side of a dot.
fn zoom(ui: &Ui) -> f32 {
    if keys::pressed(ui, shortcuts::ZOOM) {
        ZOOM.cycle(ui.ctx());
    }
    ZOOM.turn(ui.ctx(), wheel::whole_notches(ui))
}
