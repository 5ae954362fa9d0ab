//! Fingers on a screen, as the mouse that every scene knows.
//!
//! A tap is a click, and a drag is a drag. A finger that is held still becomes the hovering pointer,
//! and clicks nothing. Two fingers pinch for the wheel, or tap for the other button.

use std::collections::{BTreeMap, VecDeque};

use egui::{Event, Modifiers, PointerButton, Pos2, TouchDeviceId, TouchId, TouchPhase, vec2};

/// A finger that goes further than this, in points, is no tap.
const SLOP_POINTS: f32 = 12.0;
const HOLD_SECONDS: f64 = 0.4;
/// Spreading two fingers by this factor is one notch of the wheel.
const SPREAD_PER_NOTCH: f32 = 1.3;

/// What one finger did.
#[derive(Clone, Copy)]
pub struct Touch {
    /// Which finger it is.
    pub id: u64,
    /// Whether it came down, moved or was lifted.
    pub phase: TouchPhase,
    /// Where it is.
    pub at: Pos2,
    /// When, by any steady clock.
    pub seconds: f64,
}

/// The fingers that are down, and what they are doing.
#[derive(Default)]
pub struct Fingers {
    down: BTreeMap<u64, Pos2>,
    gesture: Gesture,
}

#[derive(Clone, Copy, Default)]
enum Gesture {
    /// None has begun, or the last is over though a finger may be left.
    #[default]
    None,
    /// One finger has come down, and has neither moved nor waited yet.
    Touching(Touch),
    Dragging,
    Hovering,
    /// Two fingers, which are still a tap unless they have spread since they were this far apart.
    Pair {
        apart: f32,
        is_tap: bool,
    },
}

impl Fingers {
    /// Adds to `events` what a mouse would have done.
    pub fn hear(&mut self, touch: Touch, events: &mut VecDeque<Event>) {
        self.wait_until(touch.seconds);
        if touch.phase == TouchPhase::Start || self.down.contains_key(&touch.id) {
            self.down.insert(touch.id, touch.at);
            self.gesture = match touch.phase {
                TouchPhase::Start => self.start(touch, events),
                TouchPhase::Move => self.moved(touch, events),
                TouchPhase::End | TouchPhase::Cancel => self.lift(touch, events),
            };
        }
    }

    fn wait_until(&mut self, seconds: f64) {
        if matches!(self.gesture, Gesture::Touching(first) if seconds - first.seconds > HOLD_SECONDS)
        {
            self.gesture = Gesture::Hovering;
        }
    }

    fn start(&self, touch: Touch, events: &mut VecDeque<Event>) -> Gesture {
        if let Gesture::Dragging = self.gesture {
            events.extend(drag_end(touch.at));
        }
        match self.pair() {
            _ if self.down.len() == 1 => {
                events.push_back(Event::PointerMoved(touch.at));
                Gesture::Touching(touch)
            }
            Some([one, other]) => Gesture::Pair {
                apart: one.distance(other),
                is_tap: true,
            },
            None => Gesture::None,
        }
    }

    fn moved(&self, touch: Touch, events: &mut VecDeque<Event>) -> Gesture {
        match (self.gesture, self.pair()) {
            (Gesture::Touching(first), _) if first.at.distance(touch.at) > SLOP_POINTS => {
                let press = button(first.at, PointerButton::Primary, true);
                events.extend([finger(first.at, TouchPhase::Start), press]);
                events.extend([
                    finger(touch.at, TouchPhase::Move),
                    Event::PointerMoved(touch.at),
                ]);
                return Gesture::Dragging;
            }
            (Gesture::Dragging | Gesture::Hovering, _) => {
                events.push_back(Event::PointerMoved(touch.at));
            }
            (Gesture::Pair { apart, is_tap }, Some([one, other]))
                if !is_tap || (one.distance(other) - apart).abs() > SLOP_POINTS =>
            {
                let now = one.distance(other).max(1.0);
                let notches = (now / apart.max(1.0)).log(SPREAD_PER_NOTCH);
                events.extend([Event::PointerMoved(one.lerp(other, 0.5)), wheel(notches)]);
                return Gesture::Pair {
                    apart: now,
                    is_tap: false,
                };
            }
            _ => {}
        }
        self.gesture
    }

    fn lift(&mut self, touch: Touch, events: &mut VecDeque<Event>) -> Gesture {
        let click = |at, which| [true, false].map(|pressed| button(at, which, pressed));
        match (self.gesture, self.pair()) {
            (Gesture::Dragging, _) => events.extend(drag_end(touch.at)),
            _ if touch.phase == TouchPhase::Cancel => {}
            (Gesture::Touching(first), _) => events.extend(click(first.at, PointerButton::Primary)),
            (Gesture::Pair { is_tap: true, .. }, Some([one, _])) => {
                events.extend(click(one, PointerButton::Secondary));
            }
            _ => {}
        }
        self.down.remove(&touch.id);
        Gesture::None
    }

    fn pair(&self) -> Option<[Pos2; 2]> {
        Vec::from_iter(self.down.values().copied()).try_into().ok()
    }
}

/// The wheel, turned away from the player by some notches.
pub fn wheel(notches: f32) -> Event {
    Event::MouseWheel {
        unit: egui::MouseWheelUnit::Line,
        delta: vec2(0.0, notches),
        phase: TouchPhase::Move,
        source: egui::MouseWheelSource::Unknown,
        modifiers: Modifiers::NONE,
    }
}

fn drag_end(at: Pos2) -> [Event; 2] {
    [
        finger(at, TouchPhase::End),
        button(at, PointerButton::Primary, false),
    ]
}

/// egui scrolls a list by a drag only if it knows that a finger makes it.
fn finger(pos: Pos2, phase: TouchPhase) -> Event {
    Event::Touch {
        device_id: TouchDeviceId(0),
        id: TouchId(0),
        phase,
        pos,
        force: None,
    }
}

fn button(pos: Pos2, button: PointerButton, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers: Modifiers::NONE,
    }
}

#[cfg(test)]
mod tests {
    use TouchPhase::{Cancel, End, Move, Start};

    use super::*;

    /// What a mouse does for some touches, each of which is a finger, a phase, its x and its time.
    fn mouse(touches: &[(u64, TouchPhase, f32, f64)]) -> String {
        let (mut fingers, mut events) = (Fingers::default(), VecDeque::new());
        for &(id, phase, x, seconds) in touches {
            let at = Pos2::new(x, 0.0);
            fingers.hear(
                Touch {
                    id,
                    phase,
                    at,
                    seconds,
                },
                &mut events,
            );
        }
        let describe = |event: &Event| match event {
            Event::PointerMoved(at) => Some(format!("to {}", at.x)),
            Event::PointerButton {
                button,
                pressed: true,
                ..
            } => Some(format!("{button:?}")),
            Event::PointerButton { .. } => Some("up".into()),
            Event::MouseWheel { delta, .. } => Some(format!("wheel {:.1}", delta.y)),
            _ => None,
        };
        Vec::from_iter(events.iter().filter_map(describe)).join(", ")
    }

    #[test]
    fn one_finger_clicks_drags_or_hovers() {
        let after = |phase, x, seconds| {
            mouse(&[
                (1, Start, 5.0, 0.0),
                (1, phase, x, seconds),
                (1, End, x, seconds),
            ])
        };

        assert_eq!(after(Move, 9.0, 0.1), "to 5, Primary, up");
        assert_eq!(after(Move, 50.0, 0.1), "to 5, Primary, to 50, up");
        assert_eq!(after(Move, 50.0, 0.5), "to 5, to 50");
        assert_eq!(after(Cancel, 5.0, 0.1), "to 5");
    }

    #[test]
    fn two_fingers_cancel_or_zoom() {
        let spread_to = |x| {
            mouse(&[
                (1, Start, 0.0, 0.0),
                (2, Start, 100.0, 0.0),
                (2, Move, x, 0.1),
                (1, End, 0.0, 0.2),
                (2, End, x, 0.2),
            ])
        };

        assert_eq!(spread_to(105.0), "to 0, Secondary, up");
        assert_eq!(spread_to(169.0), "to 0, to 84.5, wheel 2.0");
    }
}
