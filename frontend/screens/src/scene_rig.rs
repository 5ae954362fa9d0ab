//! For a game's tests: any game's scene, worked by keys with no window, and its generated docs.

use std::{env, fs};

use egui::{Context, Key, Pos2, RawInput, Rect, Shape};
use sameseed_ui::keys;

use crate::film;
use crate::game_ui::GameUi;
use crate::scene::Scene;
use crate::settings::MIN_SCREEN;

const SCREEN: Rect = Rect::from_min_max(Pos2::ZERO, Pos2::new(MIN_SCREEN.x, MIN_SCREEN.y));

/// A scene, and a screen of the smallest size.
pub struct Rig<U: GameUi> {
    context: Context,
    /// The scene.
    pub scene: U::Scene,
}

impl<U: GameUi> Rig<U> {
    /// A scene at rest on a state.
    pub fn new(state: &U::Game) -> Self {
        Self {
            context: film::own_context(Default::default(), U::INFO),
            scene: U::Scene::new(state),
        }
    }

    /// Presses some keys, and gives the text that is then shown, none of which may be off the screen.
    pub fn press(&mut self, state: &U::Game, keys: &[Key]) -> String {
        for key in keys {
            let event = |pressed| keys::key_event(*key, pressed);
            self.pass(state, vec![event(true), event(false)], true);
        }
        self.pass(state, Vec::new(), true)
    }

    /// Runs one pass with some input, in play or in the theatre, and gives the text that is shown.
    pub fn pass(&mut self, state: &U::Game, events: Vec<egui::Event>, is_playing: bool) -> String {
        let input = RawInput {
            screen_rect: Some(SCREEN),
            events,
            ..RawInput::default()
        };
        let mut output = self.context.run_ui(input, |ui| match is_playing {
            true => drop(self.scene.play(ui, state, 0.0)),
            false => self.scene.watch(ui, state, 0.0),
        });
        output.textures_delta.clear();

        let mut shown = String::new();
        for clipped in &output.shapes {
            if let Shape::Text(text) = &clipped.shape {
                assert!(
                    SCREEN.contains_rect(text.visual_bounding_rect()),
                    "{}",
                    text.galley.text()
                );
                shown += text.galley.text();
            }
        }
        shown
    }
}

/// Checks that a page of the docs is as `expected`, or with `UPDATE_DOCS` set writes it so.
pub fn check_generated_page(name: &str, expected: &str, command: &str) {
    let path = format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR"));
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, expected).unwrap();
    }
    let written = fs::read_to_string(path).unwrap();
    assert!(
        written.lines().eq(expected.lines()),
        "docs/{name} is out of date; run: {command}"
    );
}
