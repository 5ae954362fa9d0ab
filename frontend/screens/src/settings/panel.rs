//! The dialog in which the settings are changed.

use std::ops::RangeInclusive;

use egui::{Key, RichText, Ui, vec2};
use sameseed_session::site::Site;
use sameseed_ui::button::{self, Button};
use sameseed_ui::field::Field;
use sameseed_ui::keymap;
use sameseed_ui::keymap::general;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::sentence;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, keys, meters, panels};

use super::keys_panel::KeysPanel;
use super::{SCALE_PERCENT, SPEED_PERCENT, VOLUME_PERCENT};
use crate::shell::Shell;

const WIDTH: f32 = 620.0;
const NAME_WIDTH: f32 = 250.0;
const CONTROL_WIDTH: f32 = 240.0;
const STEP_PERCENT: i32 = 10;
const MOST_PLAYER_CHARACTERS: usize = 32;
const MOST_SITE_CHARACTERS: usize = 500;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Row {
    #[default]
    Volume,
    Music,
    Scale,
    Speed,
    FullScreen,
}

const ROWS: [Row; 5] = [
    Row::Volume,
    Row::Music,
    Row::Scale,
    Row::Speed,
    Row::FullScreen,
];

/// Which row the keys act on, and a value that is still being dragged.
#[derive(Default)]
pub struct SettingsPanel {
    chosen: Row,
    /// It takes effect on release: a new scale would move the slider from under the pointer.
    dragged: Option<(Row, i32)>,
    /// It takes this dialog's place while it is open.
    keys: Option<KeysPanel>,
}

impl SettingsPanel {
    /// Whether the next key is for it alone.
    pub fn is_listening(&self) -> bool {
        self.keys.as_ref().is_some_and(KeysPanel::is_listening)
    }

    /// Shows the dialog, and says whether it was closed. The keys open at the page of some title.
    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell, keys_page: &str) -> bool {
        if self.keys.is_some() {
            self.keys.take_if(|keys| keys.show(ui, &mut shell.bindings));
            shell.settings.keys = shell.bindings.stored();
            return false;
        }
        self.chosen = ROWS[keys::step_through(ui, self.chosen as usize, ROWS.len())];
        panels::dialog(ui, "Settings", WIDTH, |ui| {
            let settings = &mut shell.settings;
            let (mut music, effects) = (settings.music_volume(), &mut settings.volume_percent);
            let volume = self.slider(ui, Row::Volume, "Sounds", effects, VOLUME_PERCENT);
            if self.slider(ui, Row::Music, "Music", &mut music, VOLUME_PERCENT) || volume {
                settings.music_percent = Some(music);
            }
            self.slider(
                ui,
                Row::Scale,
                "Interface size",
                &mut settings.scale_percent,
                SCALE_PERCENT,
            );
            let speed = &mut settings.animation_speed_percent;
            self.slider(ui, Row::Speed, "Animation speed", speed, SPEED_PERCENT);
            self.full_screen(ui, &mut settings.full_screen);
            player(ui, &mut settings.player);
            let advice = site(ui, &mut settings.site);
            if volume {
                shell.play(Effect::Coins);
            }

            ui.label(advice.unwrap_or(theme::note(if shell.scale_is_limited {
                "The interface is as large as this window allows."
            } else {
                "Settings never change how a game or a recording plays out."
            })));
            ui.add_space(GAP);
            let [wants_keys, is_done] = footer(ui);
            self.keys = wants_keys.then(|| KeysPanel::new(shell.bindings.catalogue(), keys_page));
            is_done
        })
    }

    fn name(&self, ui: &mut Ui, row: Row, name: &str) {
        let (_, place) = ui.allocate_space(vec2(NAME_WIDTH, CONTROL_HEIGHT));
        let (mark, color) = if self.chosen == row {
            (">", theme::ACCENT)
        } else {
            ("", theme::TEXT)
        };
        for (text, indent) in [(mark, 0.0), (name, 2.0 * GAP)] {
            let at = place.left_center() + vec2(indent, 0.0);
            lettering::paint(
                ui.painter(),
                at,
                egui::Align2::LEFT_CENTER,
                text,
                Size::Label,
                color,
            );
        }
    }

    /// Shows a row with a slider, and says whether its value changed.
    fn slider(
        &mut self,
        ui: &mut Ui,
        row: Row,
        name: &str,
        percent: &mut i32,
        range: RangeInclusive<i32>,
    ) -> bool {
        let span = *range.start() as f32..=*range.end() as f32;
        let dragged = self
            .dragged
            .take_if(|(dragged, _)| *dragged == row)
            .map(|(_, value)| value);
        let shown = dragged.unwrap_or(*percent);

        let pulled = panels::row(ui, CONTROL_HEIGHT, |ui| {
            self.name(ui, row, name);
            let fraction = egui::remap(shown as f32, span.clone(), 0.0..=1.0);
            let (_, pulled) = meters::slider(ui, CONTROL_WIDTH, fraction);
            panels::from_right(ui, |ui| {
                lettering::label(ui, &format!("{shown}%"), Size::Label, theme::TEXT)
            });
            pulled
        });
        if let Some(fraction) = pulled {
            let steps = (egui::lerp(span, fraction) / STEP_PERCENT as f32).round() as i32;
            self.chosen = row;
            self.dragged = Some((row, steps * STEP_PERCENT));
            return false;
        }

        let wanted =
            (shown + self.nudge(ui, row) * STEP_PERCENT).clamp(*range.start(), *range.end());
        std::mem::replace(percent, wanted) != wanted
    }

    fn full_screen(&mut self, ui: &mut Ui, full_screen: &mut bool) {
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            self.name(ui, Row::FullScreen, "Full screen");
            for (label, value) in [("Off", false), ("On", true)] {
                if button::choice(
                    ui,
                    label,
                    (CONTROL_WIDTH - GAP) / 2.0,
                    *full_screen == value,
                ) {
                    (self.chosen, *full_screen) = (Row::FullScreen, value);
                }
            }
            panels::from_right(ui, |ui| caps::cap(ui, caps::name(ui, general::FULL_SCREEN)));
        });
        *full_screen ^= self.nudge(ui, Row::FullScreen) != 0;
    }

    fn nudge(&self, ui: &Ui, row: Row) -> i32 {
        let heard = |key| i32::from(self.chosen == row && keys::repeated(ui, key));
        heard(Key::ArrowRight) - heard(Key::ArrowLeft)
    }
}

/// Shows the field for the player's name. Leaving it alone is no answer.
fn player(ui: &mut Ui, name: &mut Option<String>) {
    let mut text = name.clone().unwrap_or_default();
    let field = Field {
        hint: "Your name, for the games that you send",
        key: keymap::settings::PLAYER,
        most_characters: MOST_PLAYER_CHARACTERS,
    };
    field.show(ui, &mut text);
    if name.is_some() || !text.is_empty() {
        *name = Some(text);
    }
}

/// Shows the field for the site, and gives what is wrong with it.
fn site(ui: &mut Ui, text: &mut String) -> Option<RichText> {
    let field = Field {
        hint: "The site that shared links lead to",
        key: keymap::settings::SITE,
        most_characters: MOST_SITE_CHARACTERS,
    };
    field.show(ui, text);
    let error = text.parse::<Site>().err().filter(|_| !text.is_empty())?;
    Some(theme::note(sentence(&error.to_string())).color(theme::BAD))
}

/// Says whether the keys are asked for, and whether the dialog is closed.
fn footer(ui: &mut Ui) -> [bool; 2] {
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        caps::hint(ui, "^ _", "choose");
        caps::hint(ui, "< >", "change");
        panels::from_right(ui, |ui| {
            let is_done = Button::new("Done", Key::Escape).primary().show(ui);
            [
                Button::new("Keys", keymap::settings::KEYS).show(ui),
                is_done,
            ]
        })
    })
}
