//! The one system of tutorials: a course of lessons, of which one is shown at a time.
//!
//! A tutorial gives no commands and refuses none. It asks for the first step that has not been done, or
//! the game picks the step that fits its state.

use egui::{Align, Align2, Id, Label, Layout, Rect, StrokeKind, Ui};

use crate::keymap::Shortcut;
use crate::lettering::{self, Lettering, Size};
use crate::theme::{self, GAP};
use crate::tool::Tool;
use crate::{caps, panels};

/// A step gives way to the next once this many other things have been done in its place.
const PATIENCE: u8 = 2;
const LEAST_HEADING_WIDTH: f32 = 190.0;
const HEADING_HEIGHT: f32 = 28.0;
const STRIP_HEIGHT: f32 = 76.0;
const BUTTON_WIDTH: f32 = 76.0;
const PULSES_A_SECOND: f32 = 5.0;

/// A step of a game's own type `S`, with its title and its text. An action's name in braces stands for
/// its key.
pub type Step<S> = (S, &'static str, &'static str);

/// The steps of a tutorial, and which the player has done.
pub struct Course<S: 'static> {
    steps: &'static [Step<S>],
    done: Vec<S>,
    /// How many other things have been done since the next step was first asked for.
    ignored: u8,
}

/// What to tell the player now.
pub struct Lesson {
    /// As in "Lesson 2 of 9".
    caption: String,
    title: &'static str,
    /// What it says.
    pub text: String,
    /// The part of the screen that it is about, as that is [`mark`]ed.
    pub subject: Option<Id>,
}

impl<S: Copy + PartialEq> Course<S> {
    /// At its first step.
    pub const fn new(steps: &'static [Step<S>]) -> Self {
        Self {
            steps,
            done: Vec::new(),
            ignored: 0,
        }
    }

    /// Whether a step has been done, or has given way.
    pub fn is_done(&self, step: S) -> bool {
        self.done.contains(&step)
    }

    /// Takes a step as done.
    pub fn finish(&mut self, step: S) {
        if !self.is_done(step) {
            self.done.push(step);
        }
    }

    /// The first step that has not been done.
    pub fn next(&self) -> Option<S> {
        self.steps
            .iter()
            .map(|(step, ..)| *step)
            .find(|step| !self.is_done(*step))
    }

    /// Notes what the player has done, and says whether it was the [next](Course::next) step. If that is
    /// ignored for long enough, it gives way. What has been done before counts toward that only if it
    /// `moves_on`, as ending a turn does.
    pub fn note(&mut self, deed: S, moves_on: bool) -> bool {
        let asked = self.next();
        self.ignored += u8::from(moves_on || !self.is_done(deed));
        self.finish(deed);

        if asked == Some(deed) || self.ignored == PATIENCE {
            self.ignored = 0;
            asked.into_iter().for_each(|asked| self.finish(asked));
        }
        asked == Some(deed)
    }

    /// The lesson of a step, if it is one of this course's.
    pub fn lesson(&self, step: S) -> Option<Lesson> {
        let place = self.steps.iter().position(|(other, ..)| *other == step)?;
        let (_, title, text) = self.steps[place];
        let caption = format!("Lesson {} of {}", place + 1, self.steps.len());
        Some(Lesson::new(caption, title, text))
    }

    /// Shows the next step along the top of `place`, or after the last a farewell's title and text, with a
    /// button to hide it. Gives the rest of the place, and whether that button was used.
    pub fn show_above(
        &self,
        ui: &mut Ui,
        place: Rect,
        (title, text): (&'static str, &str),
        hide: Shortcut,
    ) -> (Rect, bool) {
        let lesson = self.next().and_then(|step| self.lesson(step));
        let lesson = lesson.unwrap_or_else(|| Lesson::new("That is all".into(), title, text));
        let (strip, rest) = place.split_top_bottom_at_y(place.top() + STRIP_HEIGHT);
        let spare = lesson.show_in(ui, strip, BUTTON_WIDTH + GAP);

        let hide = Tool::new("Hide", hide, "Play on without the tutorial.").width(BUTTON_WIDTH);
        let button = &mut panels::region(ui, "hide", spare.with_min_x(spare.left() + GAP));
        (rest, hide.show(button))
    }
}

impl Lesson {
    /// One with a caption of its own, such as a farewell.
    pub fn new(caption: String, title: &'static str, text: &str) -> Self {
        Self {
            caption,
            title,
            text: text.into(),
            subject: None,
        }
    }

    /// Adds it to a panel, one line under another.
    pub fn add_to(&self, ui: &mut Ui) {
        lettering::label(ui, &self.caption, Size::Caption, theme::MUTED);
        lettering::label(ui, self.title, Size::Label, theme::ACCENT);
        ui.label(caps::spell(ui, &self.text));
    }

    /// Shows it in a strip, leaving some width free at the right, and gives that part.
    pub fn show_in(&self, ui: &mut Ui, strip: Rect, spare_width: f32) -> Rect {
        panels::plate(ui.painter(), strip, theme::PANEL, theme::ACCENT);
        let (inside, spare) = strip
            .shrink(GAP)
            .split_left_right_at_x(strip.right() - GAP - spare_width);

        let title = Lettering::new(ui.ctx(), self.title, Size::Label);
        let width = LEAST_HEADING_WIDTH.max(title.size().x + 2.0 * GAP);
        let (heading, text) = inside.split_left_right_at_x(inside.left() + width);
        let top = heading.left_center() + egui::vec2(GAP, -HEADING_HEIGHT) / 2.0;
        lettering::paint(
            ui.painter(),
            top,
            Align2::LEFT_TOP,
            &self.caption,
            Size::Caption,
            theme::MUTED,
        );
        title.paint(
            ui.painter(),
            top + egui::Vec2::Y * HEADING_HEIGHT,
            Align2::LEFT_BOTTOM,
            theme::ACCENT,
        );

        let centred = Layout::left_to_right(Align::Center);
        panels::region(ui, "lesson", text).with_layout(centred, |ui| {
            ui.add(Label::new(caps::spell(ui, &self.text)).wrap())
        });
        spare
    }

    /// Rings what it is about, with a pulse that follows `seconds`.
    pub fn ring_subject(&self, ui: &Ui, seconds: f32) {
        if let Some(place) = self
            .subject
            .and_then(|id| ui.data(|data| data.get_temp::<Rect>(id)))
        {
            let ring = place.expand(GAP / 2.0 + 2.0 * (seconds * PULSES_A_SECOND).sin());
            ui.painter()
                .rect_stroke(ring, GAP / 2.0, (3.0, theme::TEXT), StrokeKind::Middle);
        }
    }
}

/// Says where a part of the screen that a lesson may be about is, in this frame.
pub fn mark(ui: &Ui, subject: Id, place: Rect) {
    ui.data_mut(|data| data.insert_temp(subject, place));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn course() -> Course<char> {
        Course::new(&[
            ('a', "", ""),
            ('b', "", ""),
            ('c', "", ""),
            ('d', "", ""),
            ('e', "", ""),
            ('f', "", ""),
        ])
    }

    #[test]
    fn a_step_that_is_ignored_gives_way() {
        let mut course = course();
        assert_eq!(
            ['a', 'b', 'd', 'b'].map(|deed| course.note(deed, false)),
            [true, true, false, false]
        );
        assert_eq!(course.next(), Some('c'));

        assert!(!course.note('f', false));
        assert_eq!(course.next(), Some('e'));
        assert_eq!(['a'; 2].map(|deed| course.note(deed, true)), [false; 2]);
        assert_eq!(course.next(), None);
    }

    #[test]
    fn a_step_that_was_done_early_is_not_asked_for() {
        let mut course = course();
        assert_eq!(
            ['a', 'c', 'b'].map(|deed| course.note(deed, false)),
            [true, false, true]
        );
        assert_eq!(course.next(), Some('d'));
    }
}
