//! A take: every tick of one turn, real or previewed, holding only what its viewer may know.
//!
//! The picture is a function of a take and a time, so a turn can be scrubbed either way. Times are
//! in ticks, and may run past the end while the last effects fade.

use egui::Pos2;
use sameseed_core::breach::{
    Breach, Cause, Event, Field, Kill, Plans, Shell, Soldier, Stance, UnitId, View, Weapon,
};
use sameseed_core::math::Angle;
use sameseed_core::{Awaits, Described, Game, Side};
use sameseed_ui::floats::radians;
use sameseed_ui::sound::Effect;

use super::measure::place;

/// Whose knowledge is shown; `None` for everything.
pub type Eye = Option<Side>;

/// One tick.
pub struct Frame {
    pub field: Field,
    /// The units that stand where they were last seen, with the ticks since.
    hidden: Vec<(UnitId, u32)>,
    shells: Vec<Shell>,
    events: Vec<Event>,
}

/// The ticks of a turn, from its start. There is always one.
pub struct Take {
    pub turn: u32,
    frames: Vec<Frame>,
}

/// A unit between two ticks.
#[derive(Clone, Copy)]
pub struct Figure {
    pub soldier: Soldier,
    pub at: Pos2,
    pub facing: f32,
    /// From 0 for upright to 1 for ducked.
    pub crouch: f32,
    /// How long it has been out of sight, if it is.
    pub unseen_ticks: Option<u32>,
}

impl Frame {
    fn of(state: &Breach, eye: Eye, mut events: Vec<Event>) -> Self {
        let (field, hidden) = match eye.map(|side| state.view(side)) {
            Some(view) => (view.field, view.hidden),
            None => (state.field().clone(), Vec::new()),
        };
        let is_hidden = |unit: &UnitId| hidden.iter().any(|(other, _)| other == unit);
        events.retain(|event| eye.is_none_or(|side| state.is_witness(side, event)));

        let is_known = |shell: &&Shell| {
            !is_hidden(&shell.owner) || eye.is_some_and(|side| is_in_view(&field, side, shell))
        };
        Self {
            shells: field.shells().iter().filter(is_known).copied().collect(),
            field,
            hidden,
            events,
        }
    }

    fn unseen_ticks(&self, unit: UnitId) -> Option<u32> {
        let found = self.hidden.iter().find(|(other, _)| *other == unit);
        found.map(|(_, ticks)| *ticks)
    }
}

fn is_in_view(field: &Field, side: Side, shell: &Shell) -> bool {
    field.squad(side).any(|watcher| {
        let offset = shell.position - watcher.position;
        let aside = watcher.facing.turn_to(Angle::of(offset));
        (field.rules().units).notices(offset.length().floor(), aside)
            && field.sightline(watcher.position, shell.position).is_some()
    })
}

impl Take {
    /// The rest of the turn that a state is in, or the state alone if its clock is not running.
    pub fn of(state: &Breach, eye: Eye) -> Self {
        let (turn, mut state) = (state.standing().turn, state.clone());
        let mut frames = vec![Frame::of(&state, eye, Vec::new())];
        while matches!(state.awaits(), Awaits::Clock(_)) {
            let mut events = Vec::new();
            state.tick(&mut events);
            frames.push(Frame::of(&state, eye, events));
        }
        Self { turn, frames }
    }

    /// A field before its first turn.
    pub fn still(field: Field) -> Self {
        let frame = Frame {
            field,
            hidden: Vec::new(),
            shells: Vec::new(),
            events: Vec::new(),
        };
        Self {
            turn: 0,
            frames: vec![frame],
        }
    }

    /// What two plans would come to, if everything is as a side knows it.
    pub fn preview(view: &View, plans: Plans) -> Self {
        let frame = |field: &Field, events| Frame {
            field: field.clone(),
            hidden: view.hidden.clone(),
            shells: field.shells().to_vec(),
            events,
        };
        let mut field = view.field.clone();
        let mut frames = vec![frame(&field, Vec::new())];
        while !field.is_turn_over() {
            let mut events = Vec::new();
            field.step(plans, &mut events);
            frames.push(frame(&field, events));
        }
        let turn = view.turn;
        Self { turn, frames }
    }

    /// The time of its last tick.
    pub fn end(&self) -> f32 {
        (self.frames.len() - 1) as f32
    }

    /// The last tick that has passed at a time.
    pub fn frame(&self, time: f32) -> &Frame {
        &self.frames[(time as usize).min(self.frames.len() - 1)]
    }

    /// Everything that happens, each with its time.
    pub fn events(&self) -> impl Iterator<Item = (f32, &Event)> {
        let frames = self.frames.iter().enumerate();
        frames.flat_map(|(tick, frame)| frame.events.iter().map(move |event| (tick as f32, event)))
    }

    /// Every death, each with its time.
    pub fn kills(&self) -> impl Iterator<Item = (f32, &Kill)> {
        self.events().filter_map(|(time, event)| match event {
            Event::Killed(kill) => Some((time, kill)),
            _ => None,
        })
    }

    /// Every unit at a time, alive or dead.
    pub fn figures(&self, time: f32) -> Vec<Figure> {
        let (now, next) = (self.frame(time), self.frame(time + 1.0));
        let figure = |(soldier, later): (&Soldier, &Soldier)| {
            let unseen_ticks = now.unseen_ticks(soldier.id);
            // One that comes into view must not glide there from where it was last seen.
            let glides = unseen_ticks.is_some() == next.unseen_ticks(soldier.id).is_some();
            let share = if glides { time.fract() } else { 0.0 };
            let turn = soldier.facing.turn_to(later.facing);
            let turn = radians(Angle(turn.unsigned_abs())).copysign(turn.into());
            let [low, lower] = [soldier, later].map(|soldier| crouch(&now.field, soldier));
            Figure {
                soldier: *soldier,
                at: place(soldier.position).lerp(place(later.position), share),
                facing: radians(soldier.facing) + turn * share,
                crouch: egui::lerp(low..=lower, share),
                unseen_ticks,
            }
        };
        let pairs = now.field.soldiers().iter().zip(next.field.soldiers());
        pairs.map(figure).collect()
    }

    /// Every shell at a time, with its place.
    pub fn shells(&self, time: f32) -> Vec<(Shell, Pos2)> {
        let glide = |shell: &Shell| {
            let later = self.frame(time + 1.0).shells.iter();
            let same = later.filter(|other| other.owner == shell.owner);
            let same = same.min_by_key(|other| (other.position - shell.position).length_squared());
            let goal = place(same.unwrap_or(shell).position);
            (*shell, place(shell.position).lerp(goal, time.fract()))
        };
        self.frame(time).shells.iter().map(glide).collect()
    }

    /// How it sounds after one time and up to another.
    pub fn sounds(&self, from: f32, to: f32) -> Vec<Effect> {
        let due = self
            .events()
            .filter(|(time, _)| from < *time && *time <= to);
        due.filter_map(|(_, event)| sound(event)).collect()
    }
}

fn crouch(field: &Field, soldier: &Soldier) -> f32 {
    let share = |ticks: u8| f32::from(ticks) / field.rules().units.stance_ticks.get() as f32;
    match soldier.stance {
        Stance::Standing => 0.0,
        Stance::Ducking(ticks) => 1.0 - share(ticks),
        Stance::Ducked => 1.0,
        Stance::Rising(ticks) => share(ticks),
    }
}

fn sound(event: &Event) -> Option<Effect> {
    Some(match event {
        Event::Killed(kill) => match kill.weapon {
            _ if kill.cause == Cause::Blast => Effect::Hurt,
            Weapon::Shotgun => Effect::Buckshot,
            Weapon::Sniper => Effect::Crack,
            _ => Effect::Burst,
        },
        Event::Launched {
            weapon: Weapon::Rocket,
            ..
        } => Effect::Whoosh,
        Event::Launched { .. } => Effect::Pop,
        Event::Exploded { .. } => Effect::Boom,
        Event::CratesAppeared => Effect::Treasure,
        Event::PickedUp { .. } => Effect::Equip,
        Event::Delivered { .. } | Event::ZoneTaken | Event::HostageOut => Effect::Coins,
        _ => return None,
    })
}
