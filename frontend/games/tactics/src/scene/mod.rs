//! The scene of Tactics.
//!
//! `show` is what anyone sees: the game as far as its `reel` of events has played, drawn by `field`
//! and `sidebar`. A player also gets `controls`, which put `orders` together, and the `camp`.

mod aim;
mod art;
mod camp;
mod cards;
mod controls;
mod effects;
mod field;
mod figures;
mod forecast;
mod framing;
mod ground;
mod history;
mod info;
mod list;
mod menus;
mod notices;
mod orders;
mod overlay;
mod poster;
mod reel;
mod scenery;
mod show;
mod sidebar;
mod toolbar;
mod wording;

use egui::{Key, Rect, Ui};
use sameseed_core::tactics::{Command, Deed, Event, Phase, Tactics};
use sameseed_core::{Side, Step};
use sameseed_screens::game_ui::GameUi;
use sameseed_screens::info::GameInfo;
use sameseed_screens::scene::{Epilogue, Scene, SceneRequest};
use sameseed_ui::sound::Effect;
use sameseed_ui::{keys, panels, pocket};

use self::camp::Camp;
use self::controls::Controls;
use self::field::{Field, Marks};
use self::menus::Choice;
use self::orders::Orders;
use self::show::Show;
use self::toolbar::Tool;
use crate::{TacticsFrontend, shortcuts};

/// How long a recording dwells on a plain move, on a fight, and on anything else.
const GLANCE_SECONDS: f32 = 0.35;
const FIGHT_SECONDS: f32 = 1.7;
const DEED_SECONDS: f32 = 1.0;

impl GameUi for TacticsFrontend {
    const INFO: &'static GameInfo = &info::INFO;
    type Scene = TowerScene;
}

/// The picture and the controls of a game of Tactics.
pub struct TowerScene {
    show: Show,
    orders: Orders,
    camp: Camp,
    /// Whether the rest of the enemy's phase is being skipped.
    is_skipping: bool,
    /// Whether Select was clicked for an open menu, which hears its key in the next pass.
    is_confirming: bool,
}

impl Scene<Tactics> for TowerScene {
    fn new(state: &Tactics) -> Self {
        let mut orders = Orders::default();
        if let Some(battle) = state.battle() {
            orders.begin_turn(battle);
        }
        Self {
            show: Show::new(state),
            orders,
            camp: Camp::default(),
            is_skipping: false,
            is_confirming: false,
        }
    }

    fn observe(&mut self, state: &Tactics, events: &[Event]) -> Vec<Effect> {
        let begins_turn = |event: &Event| {
            matches!(
                event,
                Event::PhaseBegan {
                    side: Side::FIRST,
                    ..
                } | Event::Rewound { .. }
            )
        };
        if events.contains(&Event::Arrived) {
            self.orders.forget_marks();
            self.camp = Camp::default();
        }
        if let Some(battle) = state.battle().filter(|_| events.iter().any(begins_turn)) {
            self.orders.begin_turn(battle);
        }
        self.camp.attend(state, events);
        self.show.observe(state, events);
        Vec::new()
    }

    fn take_sounds(&mut self) -> Vec<Effect> {
        self.show.take_sounds()
    }

    fn caption(&self, state: &Tactics) -> Option<String> {
        let battle = state.battle().filter(|_| self.is_players_move(state))?;
        Some(format!("your move in turn {}", battle.turn()))
    }

    fn epilogue(&self, state: &Tactics) -> Option<Epilogue> {
        let title = match self.show.state.progress().phase {
            Phase::Won => "The top is reached",
            Phase::Lost => "The climb is over",
            _ => return None,
        };
        let ending = state.battle().and_then(|battle| battle.ending());
        Some(Epilogue::new(
            title,
            ending.map_or("You gave up the climb.", wording::verdict),
        ))
    }

    fn seconds_to_show(step: &Step<Tactics>) -> f32 {
        match step {
            Step::Clock => 0.0,
            Step::Command(_, Command::Climb) => GLANCE_SECONDS,
            Step::Command(_, Command::Act { deed, .. }) => match deed {
                Deed::Attack { .. } => FIGHT_SECONDS,
                Deed::Heal { .. } => DEED_SECONDS,
                Deed::Wait | Deed::Trade(_) => GLANCE_SECONDS,
            },
            Step::Content(_) | Step::Command(..) => DEED_SECONDS,
        }
    }

    fn watch(&mut self, ui: &mut Ui, _state: &Tactics, seconds: f32) {
        self.show.catch_up(seconds);
        self.show.advance(seconds);

        let (frame, side) = split(ui.max_rect());
        let frame = if pocket::is_on(ui) {
            ui.max_rect()
        } else {
            frame
        };
        let field = Field::new(ui, frame, &mut self.show, seconds);
        let (cursor, battle) = (field.hovered(), self.show.state.battle());
        let piece = cursor.and_then(|tile| self.show.piece_at(tile));
        let zones = battle
            .zip(piece)
            .map(|(battle, piece)| overlay::zones_of(battle, piece, overlay::FAINT));
        field.paint(
            ui,
            &self.show,
            &Marks {
                zones: zones.unwrap_or_default(),
                path: Vec::new(),
                cursor,
            },
        );
        if !pocket::is_on(ui) {
            sidebar::show(ui, side, &mut self.show, &field.camera, cursor, false);
        }
        self.announce(ui, frame);

        match (self.show.state.progress().phase, cursor) {
            (Phase::Camp, _) if pocket::is_on(ui) => panels::interlude(ui, "In camp"),
            (Phase::Camp, _) => {
                self.camp
                    .show(ui, &self.show.state, &self.show.spoils, false);
            }
            (Phase::Climbing, _) | (_, None) => {}
            (_, Some(tile)) => field.describe(ui, &self.show, tile, true),
        }
    }

    fn play(&mut self, ui: &mut Ui, state: &Tactics, seconds: f32) -> Option<SceneRequest> {
        if self.is_skipping {
            self.show.skip();
            self.is_skipping = is_enemys_phase(state);
        }
        self.show
            .try_out(self.orders.plan().map(|plan| (plan.unit, plan.to)));
        self.show.advance(seconds);

        let phase = self.show.state.progress().phase;
        let cue = self.fight(
            &mut panels::layer(ui, "battle", phase == Phase::Battle),
            state,
            seconds,
        );
        let command = match phase {
            Phase::Battle => return cue,
            Phase::Camp => {
                self.hear_usual_keys(ui);
                self.camp.show(ui, state, &self.show.spoils, true)
            }
            // The pause menu takes the place of a dialog.
            _ if !ui.is_enabled() => None,
            Phase::Fallen => notices::fallen(ui, state),
            Phase::Climbing | Phase::Won | Phase::Lost => None,
        };
        if let Some(command) = command {
            self.orders.choose(Choice::Order(command));
        }
        keys::pressed(ui, Key::Escape).then_some(SceneRequest::Menu)
    }

    fn command(&mut self, _state: &Tactics) -> Result<Option<Command>, String> {
        self.orders
            .take()
            .transpose()
            .map_err(|refusal| refusal.to_string())
    }

    fn clock_speed(&self) -> f32 {
        1.0
    }
}

impl TowerScene {
    /// Shows the battle and its panels, and takes the player's input if it is their move.
    fn fight(&mut self, ui: &mut Ui, state: &Tactics, seconds: f32) -> Option<SceneRequest> {
        let screen = ui.max_rect();
        let (above, row) = screen.split_top_bottom_at_y(screen.bottom() - toolbar::HEIGHT);
        let (frame, side) = split(above);
        let field = Field::new(ui, frame, &mut self.show, seconds);
        let is_players_move = self.is_players_move(state);

        if is_players_move {
            self.hear_usual_keys(ui);
            self.take_orders(ui, state, &field);
        } else {
            field.paint(ui, &self.show, &Marks::default());
            self.is_skipping |= field.response.clicked();
        }
        let pointed = is_players_move.then_some(self.orders.cursor);
        sidebar::show(ui, side, &mut self.show, &field.camera, pointed, true);
        self.announce(ui, frame);

        let tool = toolbar::show(ui, row, is_players_move, self.orders.shows_danger)?;
        self.use_tool(ui, state, tool)
    }

    /// As in the other games, Enter selects, and Escape cancels before it opens the menu.
    fn hear_usual_keys(&mut self, ui: &Ui) {
        if std::mem::take(&mut self.is_confirming) {
            keys::simulate(ui, shortcuts::SELECT);
        }
        keys::redirect(ui, Key::Enter, shortcuts::SELECT);
        if self.show.state.progress().phase == Phase::Battle && self.orders.stage().is_some() {
            keys::redirect(ui, Key::Escape, shortcuts::BACK);
        }
    }

    fn is_players_move(&self, state: &Tactics) -> bool {
        let is_settled = self.show.reel.is_idle() && state.progress().phase == Phase::Battle;
        is_settled && !is_enemys_phase(state)
    }

    fn take_orders(&mut self, ui: &mut Ui, state: &Tactics, field: &Field) -> Option<()> {
        let battle = state.battle()?;
        self.controls(state)?.listen(ui, field);

        let orders = &self.orders;
        let marks = Marks {
            zones: orders.zones(battle),
            path: orders.path(battle),
            cursor: Some(orders.cursor),
        };
        field.paint(ui, &self.show, &marks);
        notices::hint(ui, field.camera.frame, state, battle, orders.stage());
        if orders.is_pointing() && orders.shortcut(battle).is_none() {
            field.describe(ui, &self.show, orders.cursor, false);
        }
        self.controls(state)?.show_stage(ui, &field.camera);
        Some(())
    }

    fn use_tool(&mut self, ui: &Ui, state: &Tactics, tool: Tool) -> Option<SceneRequest> {
        match tool {
            Tool::Menu => return Some(SceneRequest::Menu),
            Tool::Danger => self.orders.shows_danger ^= true,
            Tool::Zoom => framing::ZOOM.cycle(ui.ctx()),
            Tool::Skip => self.is_skipping = true,
            Tool::Select if !self.orders.is_pointing() => {
                self.is_confirming = ui.input(|input| input.pointer.any_click());
            }
            tool => self.controls(state)?.apply(tool),
        }
        None
    }

    fn controls<'a>(&'a mut self, state: &'a Tactics) -> Option<Controls<'a>> {
        Some(Controls {
            state,
            battle: state.battle()?,
            orders: &mut self.orders,
            framing: &mut self.show.framing,
        })
    }

    fn announce(&self, ui: &mut Ui, frame: Rect) {
        if self.show.state.progress().phase == Phase::Climbing {
            panels::interlude(ui, "Climbing...");
        } else if let Some(banner) = &self.show.banner {
            banner.paint(ui, frame);
        }
        notices::level_up(ui, frame, &self.show);
    }
}

/// The places of the map and of the sidebar.
fn split(place: Rect) -> (Rect, Rect) {
    place.split_left_right_at_x(place.right() - sidebar::WIDTH)
}

fn is_enemys_phase(state: &Tactics) -> bool {
    state.progress().phase == Phase::Battle
        && state
            .battle()
            .is_some_and(|battle| battle.side() != Side::FIRST)
}
