//! The tutorial: a strip over the first floor that asks for one thing at a time.

use egui::{Rect, Ui};
use sameseed_core::Side;
use sameseed_core::tactics::{Event, Tactics, UnitId};
use sameseed_ui::lessons::{Course, Step};

use crate::shortcuts;

/// Something that the player has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deed {
    Deployed,
    Began,
    Selected,
    Aimed,
    Attacked,
    EndedTurn,
    ShowedDanger,
    Examined,
    Healed,
    Found,
}

const STEPS: &[Step<Deed>] = &[
    (
        Deed::Deployed,
        "Deploy",
        "Your party is blue. Click one of it, and then a dotted tile, to choose where it starts. The arrows \
         and {tactics.select} do the same.",
    ),
    (
        Deed::Began,
        "Begin",
        "You win by slaying the captain, who has a skull. You lose if your crowned Lord falls. Press \
         {tactics.end_turn} to begin.",
    ),
    (
        Deed::Selected,
        "Choose a unit",
        "Click one of your units. It can walk to the dotted tiles, and strike the crossed ones.",
    ),
    (
        Deed::Aimed,
        "Look first",
        "Point at a dotted tile: dashed lines show who could strike it there, and the most that it could lose. \
         Then click an enemy on a crossed tile.",
    ),
    (
        Deed::Attacked,
        "Attack",
        "The forecast has your figures on the left. Swords beat axes, axes lances, and lances swords. Click \
         the enemy again to strike, or right click to go back.",
    ),
    (
        Deed::EndedTurn,
        "End the turn",
        "Gang up: a slain enemy strikes nobody. A yellow ! marks anyone who may well die where they stand. \
         When you are done, press {tactics.end_turn}.",
    ),
    (
        Deed::ShowedDanger,
        "See the danger",
        "Press {tactics.danger} to hatch every tile that the enemy can strike. Faint figures are \
         reinforcements, with the turns until they come.",
    ),
    (
        Deed::Examined,
        "Use your skills",
        "Each class has one. Allies beside your Lord deal more, and those beside a defender take less. Right \
         click a unit, or press {tactics.examine}, to read about it.",
    ),
    (
        Deed::Healed,
        "Heal",
        "Choose your shaman, in white, and click someone who is hurt. Your Lord also has a salve: move, and \
         choose to use an item.",
    ),
    (
        Deed::Found,
        "Hurry",
        "Stop on the village before a raider burns it, or on the chest before it sinks. If you rout the \
         enemy, what is left of them is yours.",
    ),
];
const FAREWELL: (&str, &str) = (
    "Slay the captain",
    "The fallen stay fallen, but {tactics.rewind} takes a turn back. In camp you see the next floor, so buy \
     what beats it. Press {general.help} for more.",
);

/// What has been learned so far.
pub struct Tutorial {
    course: Course<Deed>,
    is_open: bool,
}

impl Tutorial {
    /// At its first step, which is shown only on the first floor of a guided climb.
    pub fn new(state: &Tactics) -> Self {
        let mut course = Course::new(STEPS);
        let is_deploying =
            state.rules().tower.is_some() && state.battle().is_none_or(|_| state.is_deploying());
        if !is_deploying {
            course.finish(Deed::Deployed);
            course.finish(Deed::Began);
        }
        Self {
            course,
            is_open: state.is_guided() && state.floors_cleared() == 0,
        }
    }

    /// Notes a deed. Beginning the battle leaves deployment behind.
    pub fn note(&mut self, deed: Deed) {
        if deed == Deed::Began {
            self.course.finish(Deed::Deployed);
        }
        self.course.note(deed, deed == Deed::EndedTurn);
    }

    /// Notes what the events of one command show to have been done.
    pub fn observe(&mut self, events: &[Event]) {
        // What follows a new phase, such as a shaman's renewal, is nobody's doing.
        let deeds = events
            .split_inclusive(|event| matches!(event, Event::PhaseBegan { .. }))
            .next();
        deeds
            .into_iter()
            .flatten()
            .for_each(|event| self.note_event(event));
    }

    fn note_event(&mut self, event: &Event) {
        match *event {
            Event::Deployed { .. } => self.note(Deed::Deployed),
            Event::PhaseBegan {
                side: Side::FIRST,
                turn: 1,
            } => self.note(Deed::Began),
            Event::PhaseBegan {
                side: Side::FIRST, ..
            } => self.note(Deed::EndedTurn),
            Event::Struck { unit, .. } if unit < UnitId::WARD => self.note(Deed::Attacked),
            Event::Healed {
                healer: Some(healer),
                target,
                ..
            } if healer != target && healer < UnitId::WARD => self.note(Deed::Healed),
            Event::Used { .. } => self.note(Deed::Healed),
            Event::Found { .. } => self.note(Deed::Found),
            Event::Cleared { .. } => self.is_open = false,
            _ => {}
        }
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
