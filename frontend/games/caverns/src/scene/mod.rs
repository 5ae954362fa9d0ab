//! The scene of Caverns.
//!
//! `show` is what anyone sees, drawn by `world` and `hud`. A player also gets `controls`, the row
//! of `actions`, and the dialogs.

mod actions;
mod art;
mod bout;
mod bundle;
mod canvas;
mod cards;
mod chart;
mod controls;
mod effects;
mod hud;
mod info;
mod light;
mod log;
mod motion;
mod notices;
mod pack;
mod pointer;
mod poster;
mod props;
mod reactions;
mod show;
mod terrain;
mod trade;
mod wording;
mod world;

use egui::{Key, Pos2, Ui, vec2};
use sameseed_core::caverns::{Caverns, Command, Event, View};
use sameseed_core::{Awaits, Game, Side, Step, Tick};
use sameseed_screens::game_ui::{GameUi, TerminalView};
use sameseed_screens::info::GameInfo;
use sameseed_screens::scene::{Epilogue, Scene, SceneRequest};
use sameseed_ui::phrasing::counted;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme::{GAP, grouped};
use sameseed_ui::{keys, panels, pocket};

use self::actions::Action;
use self::controls::{Controls, Wish};
use self::notices::Notice;
use self::pointer::Pointer;
use self::show::{Click, Show};
use self::world::Marks;
use crate::CavernsFrontend;
use crate::errand::Halt;

/// How long a recording dwells on a wait, of which a rest has dozens.
const WAIT_SECONDS: f32 = 0.04;
/// How long it dwells on a potion, a purchase or a change of gear.
const DEED_SECONDS: f32 = 0.35;

impl GameUi for CavernsFrontend {
    const INFO: &'static GameInfo = &info::INFO;
    const TERMINAL: Option<TerminalView<Caverns>> = Some(crate::terminal::play);
    type Scene = CaveScene;
}

/// The picture and the controls of a game of Caverns.
pub struct CaveScene {
    show: Show,
    controls: Controls,
    pointer: Pointer,
    dialog: Option<Dialog>,
    /// No turn has been taken, and the player has yet to be welcomed.
    is_new: bool,
}

#[derive(Clone, Copy)]
enum Dialog {
    Pack { chosen: usize },
    Map { is_far: bool },
}

impl Scene<Caverns> for CaveScene {
    fn new(state: &Caverns) -> Self {
        let view = state.view(Side::FIRST);
        Self {
            show: Show::new(&view),
            controls: Controls::default(),
            pointer: Pointer::default(),
            dialog: None,
            is_new: view.tally().turns == 0,
        }
    }

    fn observe(&mut self, state: &Caverns, events: &[Event]) -> Vec<Effect> {
        let view = state.view(Side::FIRST);
        self.controls.observe(&view, events);
        self.show.observe(&view, events)
    }

    fn epilogue(&self, state: &Caverns) -> Option<Epilogue> {
        let tally = state.view(Side::FIRST).tally();
        let reason = format!(
            "Your {} are up. You reached depth {}, opened {} and slew {}.",
            counted(grouped(tally.turns), "turn"),
            tally.deepest,
            counted(tally.chests, "chest"),
            counted(tally.kills, "monster"),
        );
        Some(Epilogue::new("The expedition is over", reason))
    }

    fn seconds_to_show(step: &Step<Caverns>) -> f32 {
        match step {
            Step::Content(_) => 0.0,
            Step::Clock => 1.0 / Tick::PER_SECOND as f32,
            Step::Command(_, Command::Step(_)) => motion::STEP_SECONDS,
            Step::Command(_, Command::Wait) => WAIT_SECONDS,
            Step::Command(..) => DEED_SECONDS,
        }
    }

    fn watch(&mut self, ui: &mut Ui, state: &Caverns, seconds: f32) {
        let view = state.view(Side::FIRST);
        let camera = self.show.advance(ui, &view, seconds);
        self.pointer.follow(ui, &view, &camera);

        self.show.cave(
            ui,
            &view,
            camera,
            &Marks {
                cursor: self.pointer.tile(),
                ..Marks::default()
            },
        );
        match pocket::is_on(ui) {
            true => self.show.fight(ui, &view),
            false => _ = self.show.panels(ui, &view, false),
        }
        if let Some(tile) = self.pointer.tile() {
            show::explain(ui, &view, &camera, tile);
        }
    }

    fn play(&mut self, ui: &mut Ui, state: &Caverns, seconds: f32) -> Option<SceneRequest> {
        let view = state.view(Side::FIRST);
        let (dialog, is_over) = (self.dialog, state.awaits() == Awaits::Nothing);
        if std::mem::take(&mut self.is_new) {
            self.show.notice = Some(Notice::welcome());
        }

        let mut cave = panels::layer(ui, "cave", dialog.is_none() && !is_over);
        let action = self.explore(&mut cave, &view, seconds);
        if is_over {
            self.show.notice = None;
            return None;
        }
        if dialog.is_some() {
            self.show_dialog(ui, &view);
        }
        action.and_then(|action| self.act(action, &view))
    }

    fn command(&mut self, state: &Caverns) -> Result<Option<Command>, String> {
        let view = state.view(Side::FIRST);
        self.controls.command(&view).or_else(|halt| {
            match (halt, halt.message(view.rules())) {
                (Halt::NoWay | Halt::NothingToExplore | Halt::Hunted, Some(reason)) => {
                    return Err(reason.text);
                }
                (_, Some(news)) => self.show.log.add(news),
                (_, None) => {}
            }
            Ok(None)
        })
    }

    fn clock_speed(&self) -> f32 {
        self.controls.fight_speed()
    }
}

impl CaveScene {
    /// Shows the cave and its panels, and gives what was asked for in them.
    fn explore(&mut self, ui: &mut Ui, view: &View, seconds: f32) -> Option<Action> {
        let camera = self.show.advance(ui, view, seconds);
        let clicked = self.pointer.follow(ui, view, &camera);
        self.controls.listen(ui, seconds);

        let is_idle = !self.controls.is_on_errand() && view.fight().is_none();
        let cursor = self.pointer.tile().filter(|_| is_idle);
        let route = self.pointer.route(view, self.controls.goal().or(cursor));
        self.show.cave(ui, view, camera, &Marks { route, cursor });

        let on_panel = self.show.panels(ui, view, true).map(|click| match click {
            Click::Map => Action::Map,
            Click::Monster(monster) => Action::Wish(Wish::WalkTo(monster.tile)),
        });
        let below_vitals = panels::inset(ui).min + vec2(0.0, hud::VITALS.y + GAP);
        let offered = offers(ui, below_vitals, view);
        let on_row = actions::show(ui, panels::inset(ui), view);
        if let Some(tile) = cursor {
            show::explain(ui, view, &camera, tile);
        }

        let picked = clicked.or(cursor.filter(|_| keys::pressed(ui, Key::Enter)));
        let wish = picked.map(Wish::WalkTo).or(offered);
        on_row.or(on_panel).or(wish.map(Action::Wish))
    }

    fn act(&mut self, action: Action, view: &View) -> Option<SceneRequest> {
        self.controls.halt();
        match action {
            Action::Wish(Wish::Do(Command::Wait) | Wish::WalkTo(_)) if view.fight().is_some() => {
                self.controls.skip_fight()
            }
            Action::Wish(wish) => self.controls.wish(wish),
            Action::Pack => self.dialog = Some(Dialog::Pack { chosen: 0 }),
            Action::Map => self.dialog = Some(Dialog::Map { is_far: false }),
            Action::Menu => return Some(SceneRequest::Menu),
        }
        None
    }

    fn show_dialog(&mut self, ui: &mut Ui, view: &View) {
        self.dialog.take_if(|dialog| match dialog {
            Dialog::Pack { chosen } => pack::dialog(ui, view, chosen, &mut self.controls),
            Dialog::Map { is_far } => chart::dialog(ui, view, is_far, &mut self.controls),
        });
    }
}

/// Shows the pedlar's wares and the way to a bundle, from `corner` down, and gives what is taken up.
fn offers(ui: &mut Ui, mut corner: Pos2, view: &View) -> Option<Wish> {
    let mut purchase = None;
    if view.is_at_camp() {
        purchase = trade::show(ui, corner, view).map(Wish::Do);
        corner.y += trade::HEIGHT + GAP;
    }
    bundle::signpost(ui, corner, view)
        .map(Wish::WalkTo)
        .or(purchase)
}
