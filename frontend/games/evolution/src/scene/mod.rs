//! The scene of Evolution: Defense's view of the battle, beside a `sidebar` with the grid of designs.
//! The `lab` takes the place of both.

mod anatomy;
mod card;
mod ending;
mod info;
mod lab;
mod music;
mod parting;
mod poster;
mod sidebar;
#[cfg(test)]
mod tests;
mod tray;
mod wording;

use egui::{Align2, Ui};
use sameseed_core::Step;
use sameseed_core::defense::{self, Battle, Place};
use sameseed_core::evolution::{Command, Content, Event, Evolution, Phase, Serial};
use sameseed_defense::scene::hud::{Answer, Pace, toolbar};
use sameseed_defense::scene::view::{BattleView, Moment};
use sameseed_screens::game_ui::GameUi;
use sameseed_screens::info::GameInfo;
use sameseed_screens::pause;
use sameseed_screens::scene::{Epilogue, STEP_SECONDS, Scene, SceneRequest, Table};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::pocket;
use sameseed_ui::sound::Effect;
use sameseed_ui::{caps, theme};

use self::lab::{Lab, Outcome};
use self::sidebar::Sidebar;
use self::tray::Tray;
use self::wording::Findings;
use crate::{EvolutionFrontend, table};

/// How long a recording dwells on the landing, on a new wave, and on a command between waves.
const LANDING_SECONDS: f32 = 1.2;
const BROOD_SECONDS: f32 = 1.0;
const BUILDING_SECONDS: f32 = 0.4;

const WELCOME_WIDTH: f32 = 404.0;

impl GameUi for EvolutionFrontend {
    const INFO: &'static GameInfo = &info::INFO;
    type Scene = EvolutionScene;
}

/// The picture and the controls of a game of Evolution.
pub struct EvolutionScene {
    view: Option<BattleView>,
    tray: Tray,
    findings: Findings,
    lab: Option<Lab>,
    pace: Pace,
    between_ticks: f32,
    command: Option<Command>,
    table: Option<Table>,
}

impl Scene<Evolution> for EvolutionScene {
    fn new(game: &Evolution) -> Self {
        anatomy::install();
        Self {
            view: game.battle().map(BattleView::new),
            tray: Tray::default(),
            findings: Findings::default(),
            lab: None,
            pace: Pace::default(),
            between_ticks: 1.0,
            command: None,
            table: None,
        }
    }

    fn observe(&mut self, game: &Evolution, events: &[Event]) -> Vec<Effect> {
        let (mut sounds, mut on_field) = (Vec::new(), Vec::new());
        for event in events {
            match *event {
                Event::Battle(event) => on_field.push(event),
                Event::Won => on_field.push(defense::Event::Won),
                Event::Born(serial) => {
                    self.tray.welcome(serial);
                    sounds.push(Effect::Treasure);
                }
                _ => {}
            }
        }
        if let Some(battle) = game.battle() {
            sounds.extend(
                self.view
                    .get_or_insert_with(|| BattleView::new(battle))
                    .observe(battle, &on_field),
            );
        }
        sounds
    }

    fn take_table(&mut self) -> Option<Table> {
        self.table.take()
    }

    fn epilogue(&self, game: &Evolution) -> Option<Epilogue> {
        self.lab.is_none().then(|| ending::epilogue(game))
    }

    fn encore(&mut self, game: &Evolution) {
        self.lab = Lab::new(game);
    }

    fn danger(&self, game: &Evolution) -> f32 {
        game.battle()
            .map_or(0.0, sameseed_defense::scene::music::danger)
    }

    fn seconds_to_show(step: &Step<Evolution>) -> f32 {
        match step {
            Step::Content(Content::World(_)) => LANDING_SECONDS,
            Step::Content(Content::Brood(_)) => BROOD_SECONDS,
            Step::Clock => STEP_SECONDS,
            // It may come in a wave, whose motion must not halt.
            Step::Command(_, Command::Aim(..)) => 0.0,
            Step::Command(..) => BUILDING_SECONDS,
        }
    }

    fn set_clock_progress(&mut self, share: f32) {
        self.between_ticks = share;
    }

    fn watch(&mut self, ui: &mut Ui, game: &Evolution, seconds: f32) {
        self.show(ui, game, seconds, false);
    }

    fn play(&mut self, ui: &mut Ui, game: &Evolution, seconds: f32) -> Option<SceneRequest> {
        self.show(ui, game, seconds, true)
    }

    fn command(&mut self, _game: &Evolution) -> Result<Option<Command>, String> {
        Ok(self.command.take())
    }

    fn clock_speed(&self) -> f32 {
        if self.lab.is_some() {
            0.0
        } else {
            self.pace.speed()
        }
    }
}

impl EvolutionScene {
    fn show(
        &mut self,
        ui: &mut Ui,
        game: &Evolution,
        seconds: f32,
        is_playing: bool,
    ) -> Option<SceneRequest> {
        if let Some(lab) = &mut self.lab {
            match lab.show(ui, game, &mut self.findings, seconds) {
                Some(Outcome::Leave) => self.lab = None,
                Some(Outcome::Export) => {
                    self.table = Some(Table {
                        subject: "waves",
                        csv: table::chromosomes(game),
                    })
                }
                None => {}
            }
            return None;
        }
        let Some(battle) = game.battle() else {
            panels::interlude(ui, "Landing...");
            return None;
        };

        self.tray.advance(seconds);
        let is_over = matches!(game.phase(), Phase::Won | Phase::Lost);
        let moment = Moment {
            seconds,
            between_ticks: self.between_ticks,
        };
        if pocket::is_on(ui) {
            self.view.as_mut()?.show_bare(ui, battle, moment);
            return None;
        }
        let is_parting = is_over && is_playing;
        let beneath = &mut panels::layer(ui, "battle", !is_parting);
        let command = self.show_battle(beneath, game, battle, moment, is_playing);
        // What is asked for while a wave is being bred would be done to a wave that has not been seen.
        self.command = command
            .filter(|_| game.phase() != Phase::Breeding && !is_over)
            .or(self.command);

        if is_parting {
            return None;
        }
        let field = &mut panels::region(ui, "notices", sidebar::beside(ui.max_rect()));
        if is_over {
            ending::notice(field, game);
        } else if is_playing {
            welcome(field, battle);
        }
        (is_playing && menu_button(field)).then_some(SceneRequest::Menu)
    }

    fn show_battle(
        &mut self,
        ui: &mut Ui,
        game: &Evolution,
        battle: &Battle,
        moment: Moment,
        is_player: bool,
    ) -> Option<Command> {
        let is_playing = is_player && !matches!(game.phase(), Phase::Won | Phase::Lost);
        let designs = game
            .grid()
            .designs()
            .iter()
            .filter(|_| !battle.is_under_attack());
        let menu: Vec<_> = designs.map(|design| design.serial.key()).collect();
        let (screen, mut parted) = (ui.max_rect(), None);
        let field = &mut panels::region(ui, "field", sidebar::beside(screen));

        let order =
            self.view
                .as_mut()?
                .show(field, battle, &menu, moment, is_playing, |ui, focus| {
                    let sidebar = Sidebar {
                        game,
                        battle,
                        focus,

                        tray: &self.tray,
                        pace: is_playing.then_some(&mut self.pace),
                    };
                    let (answer, command, wants_lab) = sidebar.show(ui, screen);
                    parted = command;
                    if wants_lab {
                        self.lab = Lab::new(game);
                    }
                    let aimed = card::show(ui, game, focus, answer.hovered, is_playing);

                    let looked = toolbar::show(ui, panels::inset(ui));
                    Answer {
                        wish: answer.wish.or(aimed).or(looked),
                        ..answer
                    }
                });
        parted.or(order.and_then(translate))
    }
}

/// What an order in the battle is in this game.
fn translate(order: defense::Command) -> Option<Command> {
    Some(match order {
        defense::Command::Use {
            blueprint,
            place: Place::Tile(tile, _),
        } => Command::Build(Serial::of_key(blueprint)?, tile),
        defense::Command::Aim(tile, priority) => Command::Aim(tile, priority),
        defense::Command::StartWave => Command::StartWave,
        _ => return None,
    })
}

/// Says what to do, until the first wave is called.
fn welcome(ui: &mut Ui, battle: &Battle) {
    let text = match (battle.waves_begun(), battle.devices().len()) {
        (0, 1) => {
            "Creeps will come down the road to your ship. Pick a design on the left, and click beside the road to build it."
        }
        (0, _) => {
            "Build more, or discard a design to breed a new one. Press {towers.wave} when you are ready."
        }
        _ => return,
    };
    let float = Float {
        edge: theme::ACCENT,
        padding: theme::GAP,
        ..Float::new(
            panels::inset(ui).left_top(),
            Align2::LEFT_TOP,
            WELCOME_WIDTH,
        )
    };
    float.show(ui, "welcome", |ui| ui.label(caps::spell(ui, text)));
}

fn menu_button(ui: &mut Ui) -> bool {
    let frame = panels::inset(ui);
    panels::row(
        &mut panels::region(ui, "menu", frame),
        theme::CONTROL_HEIGHT,
        |ui| panels::from_right(ui, |ui| pause::tool().show(ui)),
    )
}
