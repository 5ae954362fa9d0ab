//! What the window shows of Mine, and what `search` can ask about it.

use sameseed_sdk::analysis::Feature;
use sameseed_sdk::kernel::{Awaits, Game, Side, Step};
use sameseed_sdk::ui::button::Button;
use sameseed_sdk::ui::egui::{Align2, Color32, FontId, Key, Rect, Ui, Vec2, vec2};
use sameseed_sdk::ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_sdk::ui::{Effect, panels};
use sameseed_sdk::{Analysis, Epilogue, GameInfo, GameUi, Guide, Scene, SceneRequest};

use crate::game::{Command, Mine, Shaft};

const ROCK: Color32 = Color32::from_rgb(58, 48, 54);
const FACE: Vec2 = vec2(420.0, 260.0);
const NUGGET_RADIUS: f32 = 16.0;
const NUGGETS_IN_A_ROW: u32 = 7;
const FALL_SECONDS: f32 = 0.25;

mod shortcuts {
    sameseed_sdk::ui::actions! { mine:
        PLAYING => {
            DIG = "dig", D, "Dig the vein";
            PASS = "pass", Space, "Pass it by";
        }
    }
}

impl Analysis for Mine {
    type Game = Self;

    const FEATURES: &'static [Feature<Self>] = &[Feature::<Self>::counted(
        "gold",
        "All the gold in the shaft",
        |_, Shaft { veins }| veins.iter().copied().map(i64::from).sum(),
    )];
}

impl GameUi for Mine {
    const INFO: &'static GameInfo = &GameInfo {
        blurb: "Go down a shaft, and dig out a few of its veins. You cannot go back up.",
        guide: Guide {
            topics: &[(
                "The aim",
                "Your pick lasts for only a few veins, so save it for the rich ones.",
            )],
            keys: &[("{mine.dig}", "Dig"), ("{mine.pass}", "Pass")],
        },
        actions: &[shortcuts::ALL],
        ..GameInfo::plain("Mine")
    };
    type Scene = ShaftScene;
}

/// The rock face in front of the miner.
pub struct ShaftScene {
    /// How long ago the miner came to it.
    arrived_seconds: f32,
    command: Option<Command>,
}

impl Scene<Mine> for ShaftScene {
    fn new(_: &Mine) -> Self {
        Self {
            arrived_seconds: FALL_SECONDS,
            command: None,
        }
    }

    fn observe(&mut self, _: &Mine, gold_dug: &[u32]) -> Vec<Effect> {
        self.arrived_seconds = 0.0;
        let finds = gold_dug.iter().filter(|gold| **gold > 0);
        finds.map(|_| Effect::Coins).collect()
    }

    fn epilogue(&self, mine: &Mine) -> Option<Epilogue> {
        let title = format!("You dug {} gold", mine.view(Side::FIRST).gold);
        Some(Epilogue::new(title, "There are no digs left."))
    }

    fn caption(&self, mine: &Mine) -> Option<String> {
        Some(mine.summary().to_string())
    }

    fn seconds_to_show(_: &Step<Mine>) -> f32 {
        0.8
    }

    fn watch(&mut self, ui: &mut Ui, mine: &Mine, seconds: f32) {
        self.arrived_seconds += seconds;
        let (painter, view) = (ui.painter(), mine.view(Side::FIRST));
        let face = Rect::from_center_size(ui.max_rect().center(), FACE);
        panels::plate(painter, face, ROCK, theme::EDGE);

        let rising = (1.0 - self.arrived_seconds / FALL_SECONDS).max(0.0) * FACE.y;
        for nugget in 0..view.vein {
            let (column, row) = (nugget % NUGGETS_IN_A_ROW, nugget / NUGGETS_IN_A_ROW);
            let place = vec2(column as f32 + 1.0, row as f32 + 2.0) * FACE.x / 8.0;
            let at = face.min + place + vec2(0.0, rising);
            (painter.with_clip_rect(face)).circle_filled(at, NUGGET_RADIUS, theme::ACCENT);
        }

        let text = format!("Gold {}    Digs left {}", view.gold, view.digs);
        let (at, font) = (
            face.center_top() - vec2(0.0, GAP),
            FontId::proportional(24.0),
        );
        painter.text(at, Align2::CENTER_BOTTOM, text, font, theme::TEXT);
    }

    fn play(&mut self, ui: &mut Ui, mine: &Mine, seconds: f32) -> Option<SceneRequest> {
        self.watch(ui, mine, seconds);
        if mine.awaits() == Awaits::Nothing {
            return None;
        }

        let below =
            Rect::from_center_size(ui.max_rect().center(), FACE).translate(vec2(0.0, FACE.y + GAP));
        panels::row(
            &mut panels::region(ui, "buttons", below),
            CONTROL_HEIGHT,
            |ui| {
                if Button::new("Dig", shortcuts::DIG).primary().show(ui) {
                    self.command = Some(Command::Dig);
                }
                if Button::new("Pass", shortcuts::PASS).show(ui) {
                    self.command = Some(Command::Pass);
                }
                let menu = Button::new("Menu", Key::Escape).show_wide(ui);
                menu.then_some(SceneRequest::Menu)
            },
        )
    }

    fn command(&mut self, _: &Mine) -> Result<Option<Command>, String> {
        Ok(self.command.take())
    }

    fn clock_speed(&self) -> f32 {
        1.0
    }
}
