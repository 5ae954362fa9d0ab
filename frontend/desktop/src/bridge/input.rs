//! Turns winit's events into egui's.

use std::collections::{HashMap, VecDeque};

use egui::{Event, ImeEvent, Key, Modifiers, PointerButton, Pos2, pos2, vec2};
use ggez::winit::event::{Ime, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use ggez::winit::keyboard::{self, ModifiersState, PhysicalKey};
use ggez::winit::platform::modifier_supplement::KeyEventExtModifierSupplement;
use sameseed_screens::host::Clipboard;
use sameseed_ui::presses;

/// Events that the interface has not seen yet.
#[derive(Default)]
pub struct Input {
    queue: VecDeque<Event>,
    modifiers: Modifiers,
    pointer: Pos2,
    /// What each key meant when it went down.
    held: HashMap<PhysicalKey, Key>,
}

impl Input {
    /// Queues whatever egui should know of `event`.
    pub fn push(
        &mut self,
        event: &WindowEvent,
        pixels_per_point: f32,
        clipboard: &mut dyn Clipboard,
    ) {
        match event {
            // A key that was already down when the window gained focus was meant for another one.
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: true,
                ..
            } if event.state.is_pressed() => {}
            WindowEvent::KeyboardInput { event, .. } => self.push_key(event, clipboard),
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = translate_modifiers(modifiers.state());
                self.queue
                    .push_back(Event::ModifiersChanged(self.modifiers));
            }
            WindowEvent::CursorMoved { position, .. } => {
                self.pointer = pos2(position.x as f32, position.y as f32) / pixels_per_point;
                self.queue.push_back(Event::PointerMoved(self.pointer));
            }
            WindowEvent::CursorLeft { .. } => self.queue.push_back(Event::PointerGone),
            WindowEvent::MouseInput { state, button, .. } => {
                self.push_button(*button, state.is_pressed());
            }
            WindowEvent::MouseWheel { delta, .. } => self.push_wheel(*delta, pixels_per_point),
            WindowEvent::Ime(event) => self.queue.extend(translate_ime(event).map(Event::Ime)),
            WindowEvent::Focused(focused) => self.queue.push_back(Event::WindowFocused(*focused)),
            _ => {}
        }
    }

    /// Whether every event has been dealt.
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    /// The events for one pass.
    pub fn deal(&mut self) -> Vec<Event> {
        presses::deal(&mut self.queue)
    }

    fn push_key(&mut self, event: &KeyEvent, clipboard: &mut dyn Clipboard) {
        let pressed = event.state.is_pressed();
        let is_modified = event.logical_key != event.key_without_modifiers();
        let label = translate_key(&event.logical_key, event.physical_key, is_modified);
        let key = self.meaning(event.physical_key, label, pressed);

        if pressed && let Some(edit) = self.clipboard_event(key, clipboard) {
            self.queue.push_back(edit);
            return;
        }
        if let Some(key) = key {
            self.queue.push_back(Event::Key {
                key,
                physical_key: None,
                pressed,
                repeat: event.repeat,
                modifiers: self.modifiers,
            });
        }
        if pressed && let Some(text) = &event.text {
            self.push_text(text);
        }
    }

    /// A key comes up as what it went down as. Else letting go of Shift first would leave `+` held.
    fn meaning(&mut self, place: PhysicalKey, label: Option<Key>, pressed: bool) -> Option<Key> {
        if pressed {
            Some(*self.held.entry(place).or_insert(label?))
        } else {
            self.held.remove(&place).or(label)
        }
    }

    fn push_text(&mut self, text: &str) {
        // Windows reports AltGr, which types characters, as Ctrl with Alt.
        let shortcut = self.modifiers.command && !self.modifiers.alt;
        if !shortcut && !text.chars().any(char::is_control) {
            self.queue.push_back(Event::Text(text.to_owned()));
        }
    }

    fn clipboard_event(&self, key: Option<Key>, clipboard: &mut dyn Clipboard) -> Option<Event> {
        let command = self.modifiers.command && !self.modifiers.alt;
        match key? {
            Key::C if command => Some(Event::Copy),
            Key::X if command => Some(Event::Cut),
            Key::V if command => clipboard.paste().map(Event::Paste),
            Key::Insert if self.modifiers.shift => clipboard.paste().map(Event::Paste),
            _ => None,
        }
    }

    fn push_button(&mut self, button: MouseButton, pressed: bool) {
        let button = match button {
            MouseButton::Left => PointerButton::Primary,
            MouseButton::Right => PointerButton::Secondary,
            MouseButton::Middle => PointerButton::Middle,
            _ => return,
        };
        self.queue.push_back(Event::PointerButton {
            pos: self.pointer,
            button,
            pressed,
            modifiers: self.modifiers,
        });
    }

    fn push_wheel(&mut self, delta: MouseScrollDelta, pixels_per_point: f32) {
        let (unit, delta) = match delta {
            MouseScrollDelta::LineDelta(x, y) => (egui::MouseWheelUnit::Line, vec2(x, y)),
            MouseScrollDelta::PixelDelta(pixels) => (
                egui::MouseWheelUnit::Point,
                vec2(pixels.x as f32, pixels.y as f32) / pixels_per_point,
            ),
        };
        self.queue.push_back(Event::MouseWheel {
            unit,
            delta,
            phase: egui::TouchPhase::Move,
            source: egui::MouseWheelSource::Unknown,
            modifiers: self.modifiers,
        });
    }
}

/// The key by its label, or by its place if that has no Latin letter or sign. The row of digits goes
/// by place unless a modifier has changed its label, since AZERTY has signs there.
fn translate_key(label: &keyboard::Key, place: PhysicalKey, is_modified: bool) -> Option<Key> {
    let by_label = match label {
        keyboard::Key::Named(named) => Key::from_name(&format!("{named:?}")),
        keyboard::Key::Character(text) => Key::from_name(text),
        _ => None,
    };
    let PhysicalKey::Code(code) = place else {
        return by_label;
    };

    let name = format!("{code:?}");
    match name.starts_with("Digit") && !is_modified {
        true => Key::from_name(&name),
        false => by_label.or_else(|| match label {
            keyboard::Key::Named(_) => None,
            _ => Key::from_name(&name),
        }),
    }
}

fn translate_ime(event: &Ime) -> Option<ImeEvent> {
    match event {
        Ime::Preedit(text, cursor) => {
            let characters = |bytes| text.get(..bytes).map(|start| start.chars().count());
            let range = cursor.and_then(|(start, end)| Some(characters(start)?..characters(end)?));
            Some(ImeEvent::Preedit {
                text: text.clone(),
                active_range_chars: range,
            })
        }
        Ime::Commit(text) => Some(ImeEvent::Commit(text.clone())),
        Ime::Enabled | Ime::Disabled => None,
    }
}

fn translate_modifiers(state: ModifiersState) -> Modifiers {
    let mac = cfg!(target_os = "macos");
    Modifiers {
        alt: state.alt_key(),
        ctrl: state.control_key(),
        shift: state.shift_key(),
        mac_cmd: mac && state.super_key(),
        command: if mac {
            state.super_key()
        } else {
            state.control_key()
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use sameseed_ui::keys::key_event as key;

    #[test]
    fn presses_within_one_frame_are_dealt_singly_and_in_order() {
        let text = |text: &str| Event::Text(text.to_owned());
        let passes = [
            vec![key(Key::B, true), text("b")],
            vec![key(Key::B, false), key(Key::B, true), text("b")],
            vec![text("é")],
            vec![key(Key::B, false), key(Key::Enter, true)],
            vec![key(Key::Enter, false)],
        ];
        let mut input = Input {
            queue: passes.concat().into(),
            ..Input::default()
        };

        for pass in passes {
            assert_eq!(input.deal(), pass);
        }
        assert!(input.is_empty());
    }

    #[test]
    fn digits_go_by_place_and_letters_by_label_where_that_is_latin() {
        use keyboard::KeyCode::{Comma, Digit1, Digit4, Digit6, Digit8, KeyQ};

        for (label, place, is_modified, key) in [
            ("'", Digit4, false, Key::Num4),
            ("-", Digit6, false, Key::Num6),
            ("6", Digit6, true, Key::Num6),
            ("+", Digit1, true, Key::Plus),
            ("[", Digit8, true, Key::OpenBracket),
            ("a", KeyQ, false, Key::A),
            ("й", KeyQ, false, Key::Q),
            ("б", Comma, false, Key::Comma),
        ] {
            let label = keyboard::Key::Character(label.into());
            assert_eq!(translate_key(&label, place.into(), is_modified), Some(key));
        }
    }

    #[test]
    fn what_an_input_method_composes_reaches_a_text_field() {
        let (context, mut text) = (egui::Context::default(), String::new());
        let steps = [
            Ime::Enabled,
            Ime::Preedit("どう".into(), Some((3, 6))),
            Ime::Preedit(String::new(), None),
            Ime::Commit("洞窟".into()),
        ];
        for step in [Ime::Enabled].iter().chain(&steps) {
            let input = egui::RawInput {
                events: Vec::from_iter(translate_ime(step).map(Event::Ime)),
                ..Default::default()
            };
            let mut output = context.run_ui(input, |ui| {
                let field = ui.text_edit_singleline(&mut text);
                if !field.has_focus() {
                    field.request_focus();
                }
            });
            output.textures_delta.clear();
        }
        assert_eq!(text, "洞窟");
    }

    #[test]
    fn a_key_comes_up_as_what_it_went_down_as() {
        let (mut input, place) = (Input::default(), keyboard::KeyCode::Equal.into());
        let meant = [(Key::Plus, true), (Key::Equals, false), (Key::Equals, true)]
            .map(|(label, pressed)| input.meaning(place, Some(label), pressed));
        assert_eq!(meant, [Key::Plus, Key::Plus, Key::Equals].map(Some));
    }
}
