//! The scene of Tactics.
//!
//! `show` is what anyone sees: the game as far as its `reel` of events has played, drawn by `field`
//! and `sidebar`. A player also gets the `battlefield`, whose `controls` put `orders` together, and the
//! `camp`.

mod aim;
mod art;
mod battlefield;
mod briefing;
mod camp;
mod cards;
mod controls;
mod effects;
mod field;
mod figures;
mod forecast;
mod framing;
mod glossary;
mod ground;
mod history;
mod info;
mod landmarks;
mod list;
mod menus;
mod music;
mod notices;
mod orders;
mod outlook;
mod overlay;
mod poster;
mod reel;
mod scenery;
mod season;
mod show;
mod sidebar;
mod toolbar;
mod tutorial;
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
use self::field::{Field, Marks};
use self::menus::Choice;
use self::orders::Orders;
use self::show::Show;
use self::tutorial::Tutorial;
use crate::TacticsFrontend;
use crate::lore::{self, Lore};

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
    tutorial: Tutorial,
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
            tutorial: Tutorial::new(state),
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
                    | Event::Arrived
            )
        };
        if events.contains(&Event::Arrived) {
            self.orders.forget_marks();
            self.camp = Camp::default();
        }
        if let Some(battle) = state.battle().filter(|_| events.iter().any(begins_turn)) {
            self.orders.begin_turn(battle);
        }
        self.tutorial.observe(events);
        self.camp.attend(state, events);
        self.show.observe(state, events);
        Vec::new()
    }

    fn take_sounds(&mut self) -> Vec<Effect> {
        self.show.take_sounds()
    }

    fn caption(&self, state: &Tactics) -> Option<String> {
        let battle = state.battle().filter(|_| self.is_players_move(state))?;
        Some(match state.is_deploying() {
            true => "deploy your party".into(),
            false => format!("your move in turn {}", battle.turn()),
        })
    }

    fn epilogue(&self, state: &Tactics) -> Option<Epilogue> {
        let title = match self.show.state.progress().phase {
            Phase::Won => "The top is reached",
            Phase::Lost if state.has_won() => "The tower was won",
            Phase::Lost => "The climb is over",
            _ => return None,
        };
        let ending = state.battle().and_then(|battle| battle.ending());
        let mut lines = vec![
            ending
                .map_or("You gave up the climb.", wording::verdict)
                .to_owned(),
        ];
        // One who goes home from the summit has just read the story's end there.
        let progress = state.progress();
        let is_told = progress.phase == Phase::Won && progress.last_floor.is_none();
        lines.extend(Lore::of(state).filter(|_| !is_told).map(Lore::ending));
        lines.push(lore::roll_of_the_fallen(state));
        Some(Epilogue::new(title, lines.join(" ")))
    }

    fn danger(&self, game: &Tactics) -> f32 {
        game.battle().map_or(0.0, music::danger)
    }

    fn seconds_to_show(step: &Step<Tactics>) -> f32 {
        match step {
            Step::Clock => 0.0,
            Step::Command(_, Command::Deploy { .. }) => GLANCE_SECONDS,
            Step::Command(_, Command::Act { deed, .. }) => match deed {
                Deed::Attack { .. } => FIGHT_SECONDS,
                Deed::Heal { .. } | Deed::Use { .. } | Deed::Claim => DEED_SECONDS,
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
                cursor,
                ..Marks::default()
            },
        );
        if !pocket::is_on(ui) {
            let side = &mut sidebar::open(ui, side, &self.show.state);
            match piece {
                Some(piece) => cards::full(side, &self.show.state, piece),
                None => _ = sidebar::standing(side, &mut self.show, &field.camera, cursor),
            }
            sidebar::history(side, &mut self.show, false);
        }
        self.announce(ui, frame);

        match self.show.state.progress().phase {
            Phase::Camp if pocket::is_on(ui) => panels::interlude(ui, "In camp"),
            Phase::Camp => _ = self.camp.show(ui, &self.show.state, false),
            _ => {}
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
            &mut panels::layer(
                ui,
                "battle",
                matches!(phase, Phase::Battle | Phase::Deploying),
            ),
            state,
            seconds,
        );
        let command = match phase {
            Phase::Battle | Phase::Deploying => return cue,
            Phase::Camp => {
                self.hear_usual_keys(ui);
                self.camp.show(ui, state, true)
            }
            // The pause menu takes the place of a dialog.
            _ if !ui.is_enabled() => None,
            Phase::Fallen => notices::fallen(ui, state),
            Phase::Summit => notices::summit(ui, state),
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
