//! One battle on the screen: its picture, and what the player does in it and with the panels over it.
//!
//! It knows nothing of the game around the battle, which brings the panels.

use egui::{Rect, Ui, Vec2};
use sameseed_core::defense::{Battle, Command, Event};
use sameseed_core::grid::Tile;
use sameseed_core::rules;
use sameseed_ui::ghosts;
use sameseed_ui::keys;
use sameseed_ui::sound::Effect;

use super::framing::Framing;
use super::hud::{self, Answer, Wish};
use super::measure;
use super::picture::{Picture, Subject};
use super::pointer::{Pointer, Pointing};
use super::selection::Selection;
use crate::shortcuts::towers;

/// The height of a rival's building.
const GHOST_TILES: f32 = 0.55;

/// How far things have moved since the last frame.
#[derive(Clone, Copy)]
pub struct Moment {
    pub seconds: f32,
    /// How far the clock is from its last step to its next, from 0 to 1.
    pub between_ticks: f32,
}

/// What the panels over a battle are to describe.
#[derive(Clone, Copy)]
pub struct Focus {
    pub selected: Option<Subject>,
    /// What is pointed at in the world.
    pub pointed: Option<Subject>,
    /// Whether a blueprint is selected, and the player has since turned to the world with it.
    pub is_placing: bool,
}

/// A battle's picture and controls.
pub struct BattleView {
    picture: Picture,
    /// How much of the top left corner is under panels.
    corner: Vec2,
    pointer: Pointer,
    selection: Selection,
    /// The batch of the preview that is pointed at.
    previewed: Option<Subject>,
    /// The blueprint that is selected, and what was pointed at when it was picked up.
    picked_up: Option<(rules::Key, Option<Subject>)>,
}

impl BattleView {
    /// A battle at rest, with nothing selected.
    pub fn new(battle: &Battle) -> Self {
        Self {
            picture: Picture::new(battle),
            corner: Vec2::ZERO,
            pointer: Pointer::default(),
            selection: Selection::new(),
            previewed: None,
            picked_up: None,
        }
    }

    /// Like [`BattleView::new`], for a battle under Defense's own panels.
    pub fn under_hud(battle: &Battle) -> Self {
        Self {
            corner: hud::corner(battle),
            ..Self::new(battle)
        }
    }

    /// Takes in what has happened, and says how it sounds.
    pub fn observe(&mut self, battle: &Battle, events: &[Event]) -> Vec<Effect> {
        self.picture.observe(battle, events)
    }

    /// What the player is reading about, or placing.
    pub fn studied(&self) -> Option<Subject> {
        self.previewed.or(self.selection.subject())
    }

    /// Draws the world alone, for a screen that goes over it.
    pub fn backdrop(&mut self, ui: &Ui, battle: &Battle, moment: Moment) {
        let camera = Framing::recall(ui, battle, self.picture.relief(), self.covered(ui)).camera();
        self.picture
            .advance(battle, moment.seconds, moment.between_ticks);
        self.picture.paint(
            ui.painter(),
            ui.max_rect(),
            battle,
            &camera,
            &Default::default(),
        );
    }

    /// Draws the world alone, for a viewer who can still pan and zoom.
    pub fn show_bare(&mut self, ui: &mut Ui, battle: &Battle, moment: Moment) {
        self.show(ui, battle, &[], moment, false, |_, _| Answer::default());
    }

    /// Draws it all and takes input. Only the blueprints in the `menu` can be selected.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        battle: &Battle,
        menu: &[rules::Key],
        moment: Moment,
        is_playing: bool,
        panels: impl FnOnce(&mut Ui, Focus) -> Answer,
    ) -> Option<Command> {
        let mut framing = Framing::recall(ui, battle, self.picture.relief(), self.covered(ui));
        framing.advance(ui);
        self.picture
            .advance(battle, moment.seconds, moment.between_ticks);
        self.selection.prune(battle, menu);

        if is_playing {
            self.pointer
                .hear_arrows(ui, battle, &self.picture, &mut framing);
        }
        if keys::repeated(ui, towers::LOOK)
            && let Some(tile) = self.selection.tab(battle)
        {
            self.pointer.go_to(tile);
        }
        let mut pointing = self.pointer.follow(ui, battle, &self.picture, &mut framing);
        // In the theatre, Enter is not the scene's.
        pointing.is_chosen |= is_playing && keys::pressed(ui, egui::Key::Enter);
        let placed = self.selection.choose(ui, battle, pointing);
        self.paint_world(ui, battle, &framing, pointing);

        let answer = panels(ui, self.focus(pointing));
        self.previewed = answer.hovered;
        let command = answer.wish.and_then(|wish| self.grant(wish, &mut framing));
        framing.keep(ui);
        placed.or(command)
    }

    fn covered(&self, ui: &Ui) -> Rect {
        Rect::from_min_size(ui.max_rect().min, self.corner)
    }

    fn focus(&mut self, pointing: Pointing) -> Focus {
        let (held, pointed) = (self.selection.blueprint(), pointing.subject);
        if self.picked_up.map(|(key, _)| key) != held {
            self.picked_up = held.map(|key| (key, pointed));
        }
        let has_moved = self.picked_up.is_some_and(|(_, first)| first != pointed);
        Focus {
            selected: self.selection.subject(),
            pointed,
            is_placing: has_moved && pointed.is_some(),
        }
    }

    fn paint_world(&mut self, ui: &Ui, battle: &Battle, framing: &Framing, pointing: Pointing) {
        let (camera, marks) = (framing.camera(), self.selection.marks(battle, pointing));
        self.picture
            .paint(ui.painter(), ui.max_rect(), battle, &camera, &marks);
        ghosts::show(ui, ui.max_rect(), GHOST_TILES * camera.scale(), |[x, y]| {
            let tile = Tile::new(x, y);
            let is_free = battle.building_at(tile).is_none() && !battle.is_under_attack();
            let ground = self
                .picture
                .relief()
                .ground(measure::middle(tile))
                .filter(|_| is_free)?;
            Some(camera.point(ground) - Vec2::Y * GHOST_TILES * camera.scale() / 2.0)
        });

        let ground = pointing
            .position
            .and_then(|position| self.picture.relief().ground(position));
        if let Some((refusal, ground)) = self.selection.refusal(battle, pointing).zip(ground) {
            hud::refusal_tag(ui, camera.point(ground), &refusal);
        }
    }

    fn grant(&mut self, wish: Wish, framing: &mut Framing) -> Option<Command> {
        match wish {
            Wish::Command(command) => return Some(command),
            Wish::Toggle(subject) => self.selection.toggle(subject),
            Wish::Inspect(subject) => self.selection.select(subject),
            Wish::TurnBuilding => self.selection.turn(),
            Wish::Look(change) => framing.make(change),
        }
        None
    }
}
