//! For tests: any game's scene, worked by keys with no window.

use egui::{Context, Key, Pos2, RawInput, Rect, Shape};

use super::kit::keys;
use super::settings::MIN_SCREEN;
use super::stage::{Scene, Staged};

const SCREEN: Rect = Rect::from_min_max(Pos2::ZERO, Pos2::new(MIN_SCREEN.x, MIN_SCREEN.y));

/// A scene, and a screen of the smallest size.
pub struct Rig<G: Staged> {
    context: Context,
    pub scene: G::Scene,
}

impl<G: Staged> Rig<G> {
    pub fn new(state: &G) -> Self {
        let context = Context::default();
        super::kit::theme::install(&context);
        Self {
            context,
            scene: G::Scene::new(state),
        }
    }

    /// Presses some keys, and gives the text that is then shown, none of which may be off the screen.
    pub fn press(&mut self, state: &G, keys: &[Key]) -> String {
        for key in keys {
            let event = |pressed| keys::key_event(*key, pressed);
            self.pass(state, vec![event(true), event(false)], true);
        }
        self.pass(state, Vec::new(), true)
    }

    pub fn pass(&mut self, state: &G, events: Vec<egui::Event>, is_playing: bool) -> String {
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
