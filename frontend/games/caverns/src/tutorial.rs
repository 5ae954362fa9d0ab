//! The lessons of the tutorial, and what counts as having done each.

use sameseed_core::caverns::{Event, Mode, Source, View, Who};
use sameseed_ui::lessons::{Course, Step};

/// Something that the tutorial asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Walk,
    Perk,
    Explore,
    Strike,
    Finish,
    Throw,
    Rest,
    Map,
    Descend,
}

const STEPS: &[Step<Task>] = &[
    (
        Task::Walk,
        "Walk",
        "Walk with {caverns.north} {caverns.west} {caverns.south} {caverns.east} or the arrows. Nothing moves until you do, and here death is only a setback.",
    ),
    (
        Task::Perk,
        "Choose a perk",
        "Press {caverns.perk}, and take one of the three. You get another choice at each new depth.",
    ),
    (
        Task::Explore,
        "Explore",
        "Press {caverns.explore} to head for chests and the way down. It stops when a monster comes into sight.",
    ),
    (
        Task::Strike,
        "Read, then strike",
        "Each monster shows what it will do after your move. Step into one to strike it. Step straight back from a blow, or off marked ground, to be missed.",
    ),
    (
        Task::Finish,
        "Safe fights",
        "When a fight is safe, {caverns.fight} finishes it for you. When it is not, {caverns.fight} refuses, and it is time for a supply or a potion ({caverns.potion}).",
    ),
    (
        Task::Throw,
        "Use the ground",
        "Press 1 for your fire flask, aim, and press Enter. Fire runs through grass and webs, and no monster will walk into it. You burn too.",
    ),
    (
        Task::Rest,
        "Rest, and wounds",
        "After a fight, {caverns.rest} rests. Part of every hit is a wound, which only a potion, a camp or a seal heals.",
    ),
    (
        Task::Map,
        "The way down",
        "Press {caverns.map} for the map. The rings are depths, and the skull is the boss who holds this stratum's seal. {caverns.almanac} opens the almanac.",
    ),
    (
        Task::Descend,
        "Go deeper",
        "Cross the first ring for another perk. Vaults on the way each hold a choice of one treasure.",
    ),
];

/// The title and the text that follow the last lesson.
pub const FAREWELL: (&str, &str) = (
    "Win the seal",
    "Slay the Rat King to end the tutorial. Rest first, step off the ground that it marks, and spend your supplies.",
);

/// How far the player has come.
pub struct Tutorial(pub Course<Task>);

impl Tutorial {
    /// There is one if the game is a tutorial. A resumed one leaves out what must have been done.
    pub fn new(view: &View) -> Option<Self> {
        let (mut course, tally) = (Course::new(STEPS), view.tally());
        let done = [
            (Task::Walk, tally.turns > 0),
            (Task::Perk, !view.hero().kit.perks.is_empty()),
            (Task::Explore, tally.kills > 0),
            (Task::Strike, tally.kills > 0),
            (Task::Descend, tally.deepest.0 > 1),
        ];
        (done.into_iter().filter(|(_, is_done)| *is_done))
            .for_each(|(task, _)| course.finish(task));
        (view.mode() == Mode::Tutorial).then_some(Self(course))
    }

    /// Notes something that the player has done. A lesson that is passed over twice gives way.
    pub fn note(&mut self, task: Task) {
        self.0.note(task, false);
    }

    /// Notes what some events show to have been done.
    pub fn observe(&mut self, events: &[Event]) {
        for event in events {
            match event {
                Event::Walked { .. } => self.note(Task::Walk),
                Event::Learned(_) => self.note(Task::Perk),
                Event::Noticed(_) => self.note(Task::Explore),
                Event::Slew { .. } => self.note(Task::Strike),
                Event::Unleashed {
                    source: Source::Supply(..),
                    ..
                } => self.note(Task::Throw),
                Event::Descended(_) => self.note(Task::Descend),
                Event::Swung {
                    who: Who::Hero(_), ..
                } => self.note(Task::Explore),
                _ => {}
            }
        }
    }
}
