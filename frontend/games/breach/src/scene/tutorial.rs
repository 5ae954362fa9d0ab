//! The tutorial: a strip over the map that asks for one thing at a time.

use egui::{Rect, Ui};
use sameseed_core::breach::Breach;
use sameseed_ui::lessons::{Course, Step};

use crate::shortcuts;

/// Something that the player has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deed {
    Drafted,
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

const STEPS: &[Step<Deed>] = &[
    (
        Deed::Drafted,
        "Draft a squad",
        "Each weapon has a cost, and wins at its own range: point at one to see where. The squad on \
         the right will do, so press Enter when you have had a look.",
    ),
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
    "A black room hides you from far guns. Grenades and rockets are fired only where you say, with \
     {breach.fire}. Point at anything to learn more, or press {general.help}.",
);

/// What has been learned so far.
pub struct Tutorial {
    course: Course<Deed>,
    is_open: bool,
}

impl Tutorial {
    /// At its first step, which is shown only at the start of a guided match.
    pub fn new(state: &Breach) -> Self {
        let has_draft = state.terms().is_drafted && state.standing().turn == 0;
        Self {
            course: Course::new(&STEPS[usize::from(!has_draft)..]),
            is_open: state.terms().is_guided && state.standing().turn <= 1,
        }
    }

    /// Notes a deed, and says whether it was the one asked for.
    pub fn note(&mut self, deed: Deed) -> bool {
        self.course.note(deed, deed == Deed::Committed) && self.is_open
    }

    /// Takes the top of `place` if it is open, and gives the rest.
    pub fn show(&mut self, ui: &mut Ui, place: Rect) -> Rect {
        if !self.is_open {
            return place;
        }
        let (rest, is_hidden) =
            self.course
                .show_above(ui, place, FAREWELL, shortcuts::HIDE_TUTORIAL);
        self.is_open = !is_hidden;
        rest
    }
}
