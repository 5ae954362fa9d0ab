//! The scene of Caverns.
//!
//! `show` is what anyone sees, drawn by `world` and `hud`. A player also gets `controls`, the row
//! of `actions`, the `belt` and the dialogs.

mod actions;
mod art;
mod badges;
mod belt;
mod bout;
mod canvas;
mod cards;
mod chart;
mod controls;
mod effects;
mod finale;
mod ground;
mod hud;
mod info;
mod light;
mod log;
mod motion;
mod music;
mod notices;
mod pack;
mod pointer;
mod poster;
mod props;
mod reactions;
mod reading;
mod rows;
mod show;
mod sightings;
mod signposts;
mod terrain;
#[cfg(test)]
mod tests;
mod trade;
mod wording;
mod world;

use egui::{Key, Ui, vec2};
use sameseed_core::caverns::{Caverns, Command, Event, Fate, Loot, Mode, View};
use sameseed_core::{Awaits, Game, Side, Sides, Step, Tick};
use sameseed_screens::game_ui::{GameUi, TerminalView};
use sameseed_screens::info::GameInfo;
use sameseed_screens::scene::{Epilogue, Scene, SceneRequest};
use sameseed_ui::camera::TileView;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme::GAP;
use sameseed_ui::{keys, panels, pocket};

use self::actions::Action;
use self::belt::Decision;
use self::chart::Atlas;
use self::controls::{Controls, Wish};
use self::finale::Finale;
use self::notices::Notice;
use self::pointer::Pointer;
use self::reading::Almanac;
use self::show::{Click, Show};
use self::world::Marks;
use crate::aim::Aim;
use crate::tutorial::{FAREWELL, Task, Tutorial};
use crate::{CavernsFrontend, lore, shortcuts};

/// How long a recording dwells on a wait, of which a rest has dozens.
const WAIT_SECONDS: f32 = 0.04;
/// How long it dwells on a potion, a supply, a purchase or a change of gear.
const DEED_SECONDS: f32 = 0.35;

impl GameUi for CavernsFrontend {
    const INFO: &'static GameInfo = &info::INFO;
    const TERMINAL: Option<TerminalView<Caverns>> = Some(crate::terminal::play);
    type Scene = CaveScene;
}

/// The picture and the controls of a game of Caverns.
pub struct CaveScene {
    /// Whose hero is followed and played.
    side: Side,
    /// Whether both of two heroes are played at this screen.
    has_both: bool,
    show: Show,
    controls: Controls,
    pointer: Pointer,
    aim: Option<Aim>,
    dialog: Option<Dialog>,
    tutorial: Option<Tutorial>,
    /// No turn has been taken, and the player has yet to be welcomed.
    is_new: bool,
    /// A perk has been earned, and is to be offered once nothing is in sight.
    is_perk_due: bool,
    /// There is one once the prize has won a descent.
    finale: Option<Finale>,
}

#[derive(Clone, Copy)]
enum Dialog {
    Pack {
        chosen: usize,
    },
    Perks {
        chosen: usize,
    },
    Almanac(Almanac),
    Map(Atlas),
    /// The map of a game that is over.
    Route(Atlas),
}

impl Scene<Caverns> for CaveScene {
    fn new(state: &Caverns) -> Self {
        let view = state.view(Side::FIRST);
        Self {
            side: Side::FIRST,
            has_both: false,
            show: Show::new(&view),
            controls: Controls::default(),
            pointer: Pointer::default(),
            aim: None,
            dialog: None,
            tutorial: Tutorial::new(&view),
            is_new: view.tally().turns == 0,
            is_perk_due: false,
            finale: has_prize(&view).then_some(Finale::SEEN),
        }
    }

    fn seat(&mut self, players: Sides) {
        self.side = players.iter().next().unwrap_or(Side::FIRST);
        self.has_both = players.iter().count() > 1;
    }

    fn observe(&mut self, state: &Caverns, events: &[Event]) -> Vec<Effect> {
        let view = state.view(self.side);
        self.controls.observe(&view, events);
        (self.tutorial.iter_mut()).for_each(|tutorial| tutorial.observe(events));
        self.is_perk_due |= events
            .iter()
            .any(|it| matches!(it, Event::Descended(_) | Event::Found(Loot::Insight)));
        self.show.observe(&view, events)
    }

    fn epilogue(&self, state: &Caverns) -> Option<Epilogue> {
        let (title, reason) = lore::ending(&state.view(self.side));
        let is_seen = self.show.is_at_rest() && self.finale.as_ref().is_none_or(Finale::is_over);
        (is_seen && self.dialog.is_none()).then(|| Epilogue {
            encore: Some(("The route", shortcuts::MAP)),
            ..Epilogue::new(title, reason)
        })
    }

    fn encore(&mut self, _state: &Caverns) {
        self.dialog = Some(Dialog::Route(Atlas::default()));
    }

    fn danger(&self, game: &Caverns) -> f32 {
        music::danger(&sameseed_core::Game::view(game, self.side))
    }

    fn seconds_to_show(step: &Step<Caverns>) -> f32 {
        match step {
            Step::Content(_) | Step::Command(_, Command::Pass) => 0.0,
            Step::Clock => 1.0 / Tick::PER_SECOND as f32,
            Step::Command(_, Command::Step(_)) => motion::STEP_SECONDS,
            Step::Command(_, Command::Wait) => WAIT_SECONDS,
            Step::Command(..) => DEED_SECONDS,
        }
    }

    fn watch(&mut self, ui: &mut Ui, state: &Caverns, seconds: f32) {
        let view = state.view(self.side);
        let camera = self.show.advance(ui, &view, seconds);
        self.pointer.follow(ui, &view, &camera);
        let cursor = self.pointer.tile();

        self.show.cave(
            ui,
            &view,
            camera,
            &Marks {
                cursor,
                ..Marks::default()
            },
        );
        let click = match pocket::is_on(ui) {
            true => {
                self.show.fight(ui, &view);
                None
            }
            false => self.show.panels(ui, &view, false),
        };
        if !chart::overlay(ui, &view, matches!(click, Some(Click::Map))) {
            cursor
                .into_iter()
                .for_each(|tile| show::explain(ui, &view, &camera, tile));
        }
    }

    fn play(&mut self, ui: &mut Ui, state: &Caverns, seconds: f32) -> Option<SceneRequest> {
        self.follow_turn(state);
        let (view, is_over) = (state.view(self.side), state.awaits() == Awaits::Nothing);
        if std::mem::take(&mut self.is_new) && self.tutorial.is_none() {
            self.show.notice = Some(Notice::welcome(&view));
        }
        if self.is_perk_due && !is_over && self.dialog.is_none() && view.monsters().is_empty() {
            self.is_perk_due = false;
            self.act(Action::Perks, &view);
        }

        let mut cave = panels::layer(ui, "cave", self.dialog.is_none() && !is_over);
        if let Some(Tutorial(course)) = &self.tutorial {
            let place = cave.max_rect();
            let (rest, is_hidden) = course.show_above(&mut cave, place, FAREWELL, shortcuts::HIDE);
            self.tutorial.take_if(|_| is_hidden);
            cave = panels::region(&mut cave, "under lessons", rest);
            cave.set_clip_rect(rest);
        }
        let mut action = self.explore(&mut cave, &view, seconds);
        if is_over {
            self.show.notice = None;
            self.dialog
                .take_if(|dialog| !matches!(dialog, Dialog::Route(_)));
        }
        if has_prize(&view) {
            (self.finale.get_or_insert_default()).show(ui, &view, seconds);
        }
        if let Some(dialog) = self.dialog {
            action = self.show_dialog(ui, &view, dialog);
        }
        action.and_then(|action| self.act(action, &view))
    }

    fn command(&mut self, state: &Caverns) -> Result<Option<Command>, String> {
        let (view, awaited) = (state.view(self.side), state.awaits().sides());
        if awaited.iter().next() != Some(self.side) && self.has_both {
            return Ok(Some(Command::Pass));
        }
        if !awaited.contains(self.side) {
            return Ok(None);
        }
        // The log says why, since a toast would cover the fight.
        self.controls.command(&view).or_else(|halt| {
            (halt.message(&view).into_iter()).for_each(|news| self.show.log.add(news));
            Ok(None)
        })
    }

    fn clock_speed(&self) -> f32 {
        self.controls.fight_speed()
    }
}

impl CaveScene {
    /// At one screen, the keys go to the hero that can use them.
    fn follow_turn(&mut self, state: &Caverns) {
        let view = state.view(self.side);
        if self.has_both && !view.may_act() && view.friend().is_some_and(|it| it.may_act()) {
            self.act(Action::OtherHero, &view);
        }
    }

    /// Shows the cave and its panels, and gives what was asked for in them.
    fn explore(&mut self, ui: &mut Ui, view: &View, seconds: f32) -> Option<Action> {
        let camera = self.show.advance(ui, view, seconds);
        self.aim
            .take_if(|aim| view.hero().kit.count(aim.supply) == 0);
        if let Some(aim) = self.aim {
            return self.take_aim(ui, view, camera, aim);
        }
        let clicked = self.pointer.follow(ui, view, &camera);
        self.controls.listen(ui, seconds);

        let is_idle = !self.controls.is_on_errand() && view.fight().is_none();
        let cursor = self.pointer.tile().filter(|_| is_idle);
        let route = self.pointer.route(view, self.controls.goal().or(cursor));
        self.show.cave(
            ui,
            view,
            camera,
            &Marks {
                route,
                cursor,
                area: &[],
            },
        );

        let on_panel = self.panels(ui, view);
        if let Some(tile) = cursor {
            show::explain(ui, view, &camera, tile);
        }
        let picked = clicked.or(cursor.filter(|_| keys::pressed(ui, Key::Enter)));
        on_panel.or(picked.map(|tile| Action::Wish(Wish::WalkTo(tile))))
    }

    /// The same, while a supply is in hand.
    fn take_aim(
        &mut self,
        ui: &mut Ui,
        view: &View,
        camera: TileView,
        mut aim: Aim,
    ) -> Option<Action> {
        if keys::pressed(ui, shortcuts::LOOK) {
            aim = aim.at_next_monster(view);
        }
        aim = controls::ways_pressed(ui)
            .into_iter()
            .fold(aim, |aim, (_, way)| aim.nudged(view, way));
        let clicked = self.pointer.follow(ui, view, &camera);
        let has_moved = ui.input(|input| input.pointer.delta() != egui::Vec2::ZERO);
        if let Some(tile) = clicked.or(self.pointer.tile().filter(|_| has_moved)) {
            aim = aim.moved_to(view, tile);
        }
        self.aim = Some(aim);

        let marks = Marks {
            route: &[],
            cursor: Some(aim.at),
            area: &aim.area(view),
        };
        self.show.notice = None;
        self.show.log.hide();
        self.show.cave(ui, view, camera, &marks);
        let decision = belt::aiming(ui, panels::inset(ui), view, aim);
        match (decision, self.panels(ui, view)) {
            (Some(Decision::PutAway), _) => self.aim = None,
            (Some(Decision::Do(command)), _) => return Some(command.into()),
            (None, Some(Action::Aim(supply))) if supply == aim.supply => {
                return Some(aim.command(view).into());
            }
            (None, Some(Action::Wish(Wish::WalkTo(tile)))) => {
                return Some(aim.moved_to(view, tile).command(view).into());
            }
            (None, other) => return other.or(clicked.map(|_| aim.command(view).into())),
        }
        None
    }

    fn panels(&mut self, ui: &mut Ui, view: &View) -> Option<Action> {
        let on_panel = self.show.panels(ui, view, true).map(|click| match click {
            Click::Map => Action::Map,
            Click::Monster(monster) => Action::Wish(Wish::WalkTo(monster.tile)),
        });
        let mut corner = panels::inset(ui).min + vec2(0.0, hud::height(view) + GAP);
        let mut purchase = None;
        if view.is_at_camp() && !view.is_hunted() {
            purchase = trade::show(ui, corner, view).map(Action::from);
            corner.y += trade::HEIGHT + GAP;
        }
        let on_post = signposts::show(ui, corner, view, self.has_both);
        let on_row = actions::show(ui, panels::inset(ui), view, self.aim.map(|aim| aim.supply));
        on_row.or(on_panel).or(on_post).or(purchase)
    }

    fn act(&mut self, action: Action, view: &View) -> Option<SceneRequest> {
        self.controls.halt();
        let is_misaimed = matches!(action, Action::Wish(Wish::Do(used @ Command::Use(..))) if view.check(used).is_err());
        self.aim.take_if(|_| !is_misaimed);
        if let (Some(tutorial), Some(task)) = (&mut self.tutorial, task_of(action)) {
            tutorial.note(task);
        }

        match action {
            Action::Wish(Wish::Do(Command::Wait) | Wish::WalkTo(_) | Wish::Fight)
                if view.fight().is_some() =>
            {
                self.controls.skip_fight()
            }
            Action::Wish(wish) => self.controls.wish(wish),
            Action::Aim(supply) => self.aim = Some(Aim::new(view, supply)),
            Action::Pack => self.dialog = Some(Dialog::Pack { chosen: 0 }),
            Action::Perks if view.offer().is_empty() => {}
            Action::Perks => self.dialog = Some(Dialog::Perks { chosen: 0 }),
            Action::Almanac => self.dialog = Some(Dialog::Almanac(Almanac::default())),
            Action::Map => self.dialog = Some(Dialog::Map(Atlas::default())),
            Action::OtherHero => {
                self.side = view.friend().map_or(self.side, |friend| friend.side());
                self.controls = Controls::default();
            }
            Action::Menu => return Some(SceneRequest::Menu),
        }
        None
    }

    fn show_dialog(&mut self, ui: &mut Ui, view: &View, mut dialog: Dialog) -> Option<Action> {
        let (is_closed, action) = match &mut dialog {
            Dialog::Pack { chosen } => pack::dialog(ui, view, chosen),
            Dialog::Perks { chosen } => reading::perks(ui, view, chosen),
            Dialog::Almanac(almanac) => (almanac.dialog(ui, view), None),
            Dialog::Map(atlas) => atlas.dialog(ui, view),
            Dialog::Route(atlas) => (atlas.route(ui, view, shortcuts::MAP), None),
        };
        self.dialog = (!is_closed).then_some(dialog);
        action
    }
}

fn has_prize(view: &View) -> bool {
    view.fate() == Some(Fate::Won) && view.mode() == Mode::Descent
}

/// The lesson that an action shows to have been learnt.
fn task_of(action: Action) -> Option<Task> {
    match action {
        Action::Wish(Wish::Fight) => Some(Task::Finish),
        Action::Wish(Wish::Rest) => Some(Task::Rest),
        Action::Map => Some(Task::Map),
        _ => None,
    }
}
