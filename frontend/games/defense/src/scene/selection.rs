//! What is selected, and what choosing a place in the world then does.

use egui::{Key, Ui};
use sameseed_core::defense::rules::Kind;
use sameseed_core::defense::{Battle, Command, Place, Refusal, Spot, World, tile_at};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::rules;
use sameseed_ui::keys;

use super::measure::{exact, tile_under};
use super::picture::{Ghost, Marks, Subject};
use super::pointer::Pointing;

/// The selection. A selected blueprint is being placed.
pub struct Selection {
    subject: Option<Subject>,
    /// The way that the next building will face, if that matters to it.
    facing: Direction,
    /// How often the key that goes through the figures has been pressed.
    tabs: usize,
}

impl Selection {
    /// Nothing.
    pub fn new() -> Self {
        Self {
            subject: None,
            facing: Direction::East,
            tabs: 0,
        }
    }

    pub fn subject(&self) -> Option<Subject> {
        self.subject
    }

    /// The blueprint being placed.
    pub fn blueprint(&self) -> Option<rules::Key> {
        match self.subject {
            Some(Subject::Blueprint(key)) => Some(key),
            _ => None,
        }
    }

    pub fn select(&mut self, subject: Option<Subject>) {
        self.subject = subject;
    }

    /// Selects a subject, or lets go of it if it is selected already.
    pub fn toggle(&mut self, subject: Subject) {
        self.subject = (self.subject != Some(subject)).then_some(subject);
    }

    /// Turns the building being placed by a quarter, clockwise.
    pub fn turn(&mut self) {
        self.facing = Direction::ALL[(self.facing as usize + 1) % Direction::ALL.len()];
    }

    /// Lets go of what is no longer there, or no longer in the `menu`.
    pub fn prune(&mut self, battle: &Battle, menu: &[rules::Key]) {
        self.subject.take_if(|subject| match *subject {
            Subject::Device(id) => battle.device(id).is_none(),
            Subject::Attacker(id) => battle.attacker(id).is_none(),
            Subject::Blueprint(key) => !menu.contains(&key),
            Subject::Boss => battle.boss_due().is_none(),
            Subject::Tile(_) | Subject::Batch(_) => false,
        });
    }

    /// Goes to the next attacker or, with none about, the next building. Gives its tile.
    pub fn tab(&mut self, battle: &Battle) -> Option<Tile> {
        let attackers = battle
            .attackers()
            .iter()
            .map(|one| (Subject::Attacker(one.id()), one.ground()));
        let devices = battle
            .devices()
            .iter()
            .map(|one| (Subject::Device(one.id()), one.ground()));
        let figures: Vec<_> = if battle.attackers().is_empty() {
            devices.collect()
        } else {
            attackers.collect()
        };
        let (subject, ground) = figures[self.tabs.checked_rem(figures.len())?];

        self.tabs += 1;
        if self.blueprint().is_none() {
            self.subject = Some(subject);
        }
        Some(tile_at(ground.position))
    }

    /// Acts on a click or its key, and gives the command that it comes to.
    pub fn choose(&mut self, ui: &Ui, battle: &Battle, pointing: Pointing) -> Option<Command> {
        if pointing.is_cancelled || (self.subject.is_some() && keys::pressed(ui, Key::Escape)) {
            self.subject = None;
        } else if pointing.is_chosen && self.blueprint().is_none() {
            self.subject = pointing.subject;
        } else if pointing.is_chosen {
            let (blueprint, place) = self.placement(battle, pointing)?;
            let command = Command::Use { blueprint, place };
            let wants_another = ui.input(|input| input.modifiers.shift);
            self.subject
                .take_if(|_| battle.check(&command).is_ok() && !wants_another);
            return Some(command);
        }
        None
    }

    /// Why the blueprint being placed cannot go where it is pointed.
    pub fn refusal(&self, battle: &Battle, pointing: Pointing) -> Option<Refusal> {
        let (blueprint, place) = self.placement(battle, pointing)?;
        battle.check(&Command::Use { blueprint, place }).err()
    }

    /// The highlights that follow from it.
    pub fn marks(&self, battle: &Battle, pointing: Pointing) -> Marks {
        let placement = self.placement(battle, pointing);
        let preview =
            placement.and_then(|(blueprint, place)| battle.with_preview(blueprint, place));
        let is_allowed = self.refusal(battle, pointing).is_none();
        let mut marks = Marks {
            selected: self.subject,
            hovered: pointing.subject.filter(|_| self.blueprint().is_none()),
            sites: self.sites(battle),
            jammed: battle.to_be_jammed(),
            ghost: preview.map(|preview| Ghost {
                preview,
                is_allowed,
            }),
            ..Marks::default()
        };
        if let Some((battle, device)) = marks.focus(battle) {
            marks.influence = battle.influence(device.id());
        }
        marks
    }

    fn placement(&self, battle: &Battle, pointing: Pointing) -> Option<(rules::Key, Place)> {
        let (key, position) = self.blueprint().zip(pointing.position)?;
        let place = match battle.blueprint(key)?.kind {
            Kind::Ability => Place::Spot(Spot::nearest(exact(position))),
            _ => Place::Tile(tile_under(position), self.facing),
        };
        Some((key, place))
    }

    fn sites(&self, battle: &Battle) -> Vec<Tile> {
        let blueprint = self.blueprint().and_then(|key| battle.blueprint(key));
        let suits = |tile: &Tile| {
            let place = Place::Tile(*tile, self.facing);
            blueprint.is_some_and(|blueprint| battle.check_place(blueprint, place).is_ok())
        };
        World::tiles().filter(suits).collect()
    }
}
