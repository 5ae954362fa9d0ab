//! Small scenes of `caverns-1`, drawn as text and played through the recorder.

mod content;
mod figures;
mod monsters;
mod play;

use alloc::string::String;
use alloc::vec::Vec;

use super::*;
use crate::grid::{BitGrid, Direction};
use crate::replay::Header;
use crate::rules::{Key, RulesRef};
use crate::{RecordError, Recorder, Refused, Step};

const EAST: Command = Command::Step(Direction::East);
const WEST: Command = Command::Step(Direction::West);

fn key(text: &str) -> Key {
    text.parse().unwrap()
}

/// An open region. In region `0,0` a picture is drawn from the corner: `#` rock, `C` a chest, `&` a
/// camp, and a monster's letter.
fn plan(id: RegionId, picture: &[&str], rules: &Rules) -> RegionPlan {
    let mut plan = RegionPlan {
        id,
        rock: BitGrid::new(RegionId::SIZE, RegionId::SIZE),
        chests: Vec::new(),
        camp: None,
        monsters: Vec::new(),
        ground: None,
    };
    let rows = (0..).zip(picture).filter(|_| id.0 == Tile::ORIGIN);

    for (y, row) in rows {
        for (tile, symbol) in (0..).map(|x| Tile::new(x, y)).zip(row.chars()) {
            let kind = rules.monsters.iter().find(|(_, it)| it.letter == symbol);
            plan.monsters.extend(kind.map(|(key, _)| (tile, *key)));
            match symbol {
                '#' => plan.rock.set(tile, true),
                'C' => plan.chests.push(tile),
                '&' => plan.camp = Some(tile),
                _ => {}
            }
        }
    }
    plan
}

struct Scene {
    recorder: Recorder<Caverns>,
    picture: &'static [&'static str],
}

impl Scene {
    /// A game with no stuns and no slow healing, and then with `overrides`.
    fn new(picture: &'static [&'static str], overrides: &str) -> Self {
        Self::from_header(picture, Self::header(overrides))
    }

    fn header(overrides: &str) -> Header {
        let calm = "combat.stun_chance = 0\nhero.walking_heals = 0\n";
        let mut header = Header::new::<Caverns>(Seed::from(1));
        header.rules =
            RulesRef::of_edition::<Rules>("caverns-1", &(String::from(calm) + overrides)).unwrap();
        header
    }

    fn from_header(picture: &'static [&'static str], header: Header) -> Self {
        let recorder = Recorder::new(header).unwrap();
        let mut scene = Self { recorder, picture };
        scene.settle(&mut Vec::new());
        scene
    }

    fn state(&self) -> &Caverns {
        self.recorder.simulation().state()
    }

    fn view(&self) -> View<'_> {
        self.state().view(Side::FIRST)
    }

    fn hero(&self) -> &Hero {
        self.view().hero()
    }

    /// Gives regions and steps the clock until a command is awaited.
    fn settle(&mut self, events: &mut Events) {
        loop {
            self.state().check_invariants().unwrap();
            let step = match self.state().awaits() {
                Awaits::Content(id) => Step::Content(plan(id, self.picture, self.view().rules())),
                Awaits::Clock(_) => Step::Clock,
                Awaits::Sides(_) | Awaits::Nothing => return,
            };
            self.recorder.record(&step, &mut (), events).unwrap();
        }
    }

    fn play(&mut self, commands: &[Command]) -> Events {
        let mut events = Vec::new();
        for command in commands {
            let step = Step::Command(Side::FIRST, *command);
            self.recorder.record(&step, &mut (), &mut events).unwrap();
            self.settle(&mut events);
        }
        events
    }

    fn refusal(&mut self, step: &Step<Caverns>) -> Refusal {
        let before = self.recorder.simulation().hash();
        let result = self.recorder.record(step, &mut (), &mut Vec::new());
        assert_eq!(self.recorder.simulation().hash(), before);

        match result {
            Err(RecordError::Refused(Refused::Illegal(refusal))) => refusal,
            other => panic!("expected a refusal, not {other:?}"),
        }
    }

    fn refuses(&mut self, command: Command) -> Refusal {
        self.refusal(&Step::Command(Side::FIRST, command))
    }
}

/// Who struck first in each fight.
fn first_strikers(events: &[Event]) -> Vec<Fighter> {
    let firsts = events.iter().filter_map(|event| match event {
        Event::FightBegan { first, .. } => Some(*first),
        _ => None,
    });
    firsts.collect()
}
