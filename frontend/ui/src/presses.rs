//! Deals a host's events out one press at a time.
//!
//! A frame may be slow and a typist fast. Screens ask "was this key pressed?", which says nothing
//! of order or of count, so a pass of the interface is never given more than one press.

use std::collections::VecDeque;

use egui::{Event, ImeEvent};

/// Takes the events for one pass: up to the next press, with the text that it typed.
pub fn deal(queue: &mut VecDeque<Event>) -> Vec<Event> {
    let Some(press) = queue.iter().position(ends_pass) else {
        return queue.drain(..).collect();
    };
    let typed = matches!(
        (&queue[press], queue.get(press + 1)),
        (Event::Key { .. }, Some(Event::Text(_)))
    );
    queue.drain(..=press + usize::from(typed)).collect()
}

fn ends_pass(event: &Event) -> bool {
    matches!(
        event,
        Event::Key { pressed: true, .. }
            | Event::PointerButton { .. }
            | Event::Text(_)
            | Event::Paste(_)
            | Event::Ime(ImeEvent::Commit(_))
    )
}
