//! The tutorial: a strip over the map that asks for one thing at a time.

use egui::{Rect, RichText, Ui};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::tool::Tool;
use sameseed_ui::{caps, panels};

use super::sidebar;
use crate::shortcuts;

const HEIGHT: f32 = 76.0;
const BUTTON_WIDTH: f32 = 76.0;
/// A step gives way to the next once this many other things have been done in its place.
const PATIENCE: u8 = 2;

/// Something that the player has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deed {
    Selected,
    AddedWaypoint,
    MovedWaypoint,
    Aimed,
    Guessed,
    Previewed,
    Committed,
    Watched,
    Ducked,
}

const STEPS: [(Deed, &str, &str); 9] = [
    (
        Deed::Selected,
        "Choose a unit",
        "Both sides plan five seconds in secret, and then the plans play out at once. Click one of \
         your units, or press {breach.next_unit}.",
    ),
    (
        Deed::AddedWaypoint,
        "Give it a waypoint",
        "Click the ground, or move the cursor with the arrows and press {breach.select}. It finds its own way \
         round walls. The path turns to dashes where the five seconds run out.",
    ),
    (
        Deed::MovedWaypoint,
        "Move the waypoint",
        "Drag it, or press {breach.move}. Try a place beside a hatched box or a pale window: they give cover.",
    ),
    (
        Deed::Aimed,
        "Aim",
        "There are no dice: a unit that is still, covered and already aiming shoots first. Press \
         {breach.aim}, and click where the enemy will come from.",
    ),
    (
        Deed::Guessed,
        "Guess the enemy's plan",
        "Click an enemy, or press {breach.next_enemy}, and give it a waypoint toward you. A guess is only for your \
         preview.",
    ),
    (
        Deed::Previewed,
        "Preview",
        "Press {breach.preview}, or drag along the timeline. If your guess is right, this is just what will \
         happen. A cross marks each death that it foresees.",
    ),
    (
        Deed::Committed,
        "Commit",
        "Plan for your other units in the same way, and press Enter when you are ready.",
    ),
    (
        Deed::Watched,
        "Watch",
        "A line creeps from each gun to its target, and kills when it gets there. The panel on the \
         right says why each duel went as it did.",
    ),
    (
        Deed::Ducked,
        "Duck",
        "Click anywhere on a path to put a waypoint there, and press {breach.duck}. Ducked behind a box or a \
         window, a unit can neither see nor be seen across it.",
    ),
];
const FAREWELL: (&str, &str) = (
    "You know enough to win",
    "Point at any unit or button to learn more, or press {general.help}. Grenades and rockets are fired only \
     where you say, with {breach.fire}.",
);

/// What has been learned so far.
pub struct Lesson {
    done: Vec<Deed>,
    /// How many other things have been done since this step was first asked for.
    ignored: u8,
    is_open: bool,
}

impl Lesson {
    /// A lesson at its first step, which is shown only if it `is_open`.
    pub fn new(is_open: bool) -> Self {
        Self {
            done: Vec::new(),
            ignored: 0,
            is_open,
        }
    }

    /// Notes a deed, and says whether it was the one asked for.
    pub fn note(&mut self, deed: Deed) -> bool {
        let before = self.step();
        let is_new = !self.done.contains(&deed);
        if is_new {
            self.done.push(deed);
        }
        let is_asked = self.step() != before;

        self.ignored += u8::from(is_new || deed == Deed::Committed);
        if is_asked {
            self.ignored = 0;
        } else if self.ignored == PATIENCE {
            self.done.extend(STEPS.get(before).map(|(deed, ..)| *deed));
            self.ignored = 0;
        }
        self.is_open && is_asked
    }

    /// The place of the first step that has not been done.
    fn step(&self) -> usize {
        let is_done = |(deed, ..): &&(Deed, _, _)| self.done.contains(deed);
        STEPS.iter().take_while(is_done).count()
    }

    /// Takes the top of `place` if it is open, and gives the rest.
    pub fn show(&mut self, ui: &mut Ui, place: Rect) -> Rect {
        if !self.is_open {
            return place;
        }
        let (strip, rest) = place.split_top_bottom_at_y(place.top() + HEIGHT);
        let inside = sidebar::panel(ui, "lesson", strip).max_rect();
        panels::plate(
            ui.painter(),
            strip,
            egui::Color32::TRANSPARENT,
            theme::ACCENT,
        );
        let (words, button) = inside.split_left_right_at_x(inside.right() - BUTTON_WIDTH);

        let step = self.step();
        let (title, text) = match STEPS.get(step) {
            Some((_, title, text)) => (
                format!("Lesson {} of {}: {title}", step + 1, STEPS.len()),
                *text,
            ),
            None => (FAREWELL.0.into(), FAREWELL.1),
        };
        let mut words = panels::region(ui, "words", words.with_max_x(words.right() - GAP));
        words.spacing_mut().item_spacing.y = GAP / 4.0;
        words.label(RichText::new(title).color(theme::ACCENT));
        words.label(caps::spell(ui, text));

        let close = Tool::new(
            "Hide",
            shortcuts::HIDE_TUTORIAL,
            "Play on without the tutorial.",
        )
        .width(BUTTON_WIDTH);
        self.is_open = !close.show(&mut panels::region(ui, "hide", button));
        rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_that_is_ignored_gives_way() {
        let mut lesson = Lesson::new(true);
        let deeds = [
            Deed::Selected,
            Deed::AddedWaypoint,
            Deed::Aimed,
            Deed::AddedWaypoint,
        ];
        assert_eq!(
            deeds.map(|deed| lesson.note(deed)),
            [true, true, false, false]
        );
        assert_eq!(STEPS[lesson.step()].0, Deed::MovedWaypoint);

        assert!(!lesson.note(Deed::Previewed));
        assert_eq!(STEPS[lesson.step()].0, Deed::Guessed);
    }

    #[test]
    fn a_step_that_was_done_early_is_not_asked_for() {
        let mut lesson = Lesson::new(true);
        assert!(lesson.note(Deed::Selected));
        assert!(!lesson.note(Deed::MovedWaypoint));
        assert!(lesson.note(Deed::AddedWaypoint));
        assert_eq!(STEPS[lesson.step()].0, Deed::Aimed);
    }
}
