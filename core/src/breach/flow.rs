//! The course of a game: a level, the draft, turn after turn, an ending, and in a series the next level.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::series::Report;
use super::{
    Breach, Ending, Event, Field, Format, Goal, Level, Mission, Muster, Plan, Reason, Request,
    SIDES, Sighting, Soldier, Trooper, Weapon, other,
};
use crate::Side;

impl Breach {
    /// What must be generated before play can go on, if anything.
    pub(super) fn request(&self) -> Option<Request> {
        let number = self.series.as_ref().map_or(0, |all| all.reports.len()) as u32 + 1;
        (self.mission < number).then(|| self.request_for(number))
    }

    /// What is asked of the generator for the match with a number, from 1.
    #[doc(hidden)]
    pub fn request_for(&self, number: u32) -> Request {
        match (self.terms.format, self.mission_numbered(number)) {
            (Format::Puzzles, _) => Request::PuzzleOfGrade(number as u8),
            (Format::Puzzle(number), _) => Request::Puzzle(number),
            (_, Some(mission)) => Request::Level {
                style: mission.style,
                mission: number,
            },
            (_, None) => Request::from(self.terms.style),
        }
    }

    fn mission_numbered(&self, number: u32) -> Option<&Mission> {
        self.series
            .as_ref()?
            .missions
            .get(number.checked_sub(1)? as usize)
    }

    pub(super) fn enter(&mut self, level: &Level, events: &mut Vec<Event>) {
        let rules = Arc::clone(&self.field.rules);
        if let Some(mission) = self.mission_numbered(self.mission + 1).cloned() {
            mission.set(&rules, &mut self.terms);
            self.musters[1] = mission.enemy;
        }
        self.mission += 1;
        self.level = Some(Arc::new(level.clone()));
        self.standing.turn = 0;
        (self.recruits, self.leftovers, self.sightings) = Default::default();

        if let Some(puzzle) = level.puzzle() {
            self.terms.goal = Goal::Puzzle(puzzle.task);
            self.plans[1] = Some(Arc::new(puzzle.enemy_plan.clone()));
            self.take_field(puzzle.field(rules, level), events);
        } else if self.terms.is_drafted {
            self.field = Field::deployed(rules, level, self.terms.goal, Default::default());
            events.push(Event::DraftBegan);
        } else {
            let squads = SIDES.map(|_| Muster::default().squad(&level.squad));
            self.deploy(level, squads, events);
        }
    }

    pub(super) fn draft(&mut self, side: Side, recruits: &[Weapon], events: &mut Vec<Event>) {
        self.recruits[usize::from(side.0)] = Some(recruits.into());
        events.push(Event::Committed(side));

        if let ([Some(first), Some(second)], Some(level)) = (&self.recruits, self.level.clone()) {
            let squads = [self.musters[0].squad(first), self.musters[1].squad(second)];
            self.deploy(&level, squads, events);
        }
    }

    fn deploy(&mut self, level: &Level, squads: [Vec<Trooper>; 2], events: &mut Vec<Event>) {
        let rules = Arc::clone(&self.field.rules);
        self.take_field(
            Field::deployed(rules, level, self.terms.goal, squads),
            events,
        );
    }

    fn take_field(&mut self, field: Field, events: &mut Vec<Event>) {
        self.field = field;
        if self.terms.is_dark {
            let at_its_spawn = |soldier| Sighting::new(soldier, 1);
            self.sightings = self.field.soldiers.iter().map(at_its_spawn).collect();
        }
        self.begin_turn(events);
    }

    fn begin_turn(&mut self, events: &mut Vec<Event>) {
        self.standing.turn += 1;
        events.push(Event::TurnBegan(self.standing.turn));

        if self.terms.goal == Goal::Disputed
            && self.standing.turn == self.terms.crates_turn(self.rules())
        {
            let spots = self.level.iter().flat_map(|level| &level.crates);
            spots.for_each(|spot| self.field.crates.put(*spot));
            events.push(Event::CratesAppeared);
        }
    }

    pub(super) fn commit(&mut self, side: Side, plan: &Plan, events: &mut Vec<Event>) {
        self.plans[usize::from(side.0)] = Some(Arc::new(plan.clone()));
        events.push(Event::Committed(side));
        if self.plans.iter().all(Option::is_some) {
            // Dropping the last one first keeps the history from growing into a chain.
            self.opening = None;
            self.opening = Some(Arc::new(self.clone()));
        }
    }

    /// In a campaign, the squad withdraws from one mission.
    pub(super) fn concede(&mut self, side: Side, events: &mut Vec<Event>) {
        let ending = Ending::won_by(other(side), Reason::Conceded);
        match self.terms.format {
            Format::Campaign => self.end_match(ending, events),
            _ => self.end(ending, events),
        }
    }

    pub(super) fn end_turn(&mut self, events: &mut Vec<Event>) {
        self.leftovers = SIDES.map(|side| Arc::new(self.unfinished(side)));
        self.plans = [None, None];
        self.field.end_turn();

        let is_last_turn = self.standing.turn >= self.terms.turns;
        match self.field.ending(self.terms.goal, is_last_turn) {
            Some(ending) => self.end_match(ending, events),
            None => self.begin_turn(events),
        }
    }

    fn unfinished(&self, side: Side) -> Plan {
        let plan = self.plan(side).unwrap_or(Plan::STILL);
        let rest = |soldier: &Soldier| {
            (
                soldier.id.number,
                soldier.unfinished(plan.orders(soldier.id.number)),
            )
        };
        self.field.squad(side).map(rest).collect()
    }

    fn end_match(&mut self, ending: Ending, events: &mut Vec<Event>) {
        let (Some(series), Some(operations)) = (&mut self.series, &self.field.rules.operations)
        else {
            return self.end(ending, events);
        };

        let mut report = Report {
            ending,
            kills: self.field.fallen(SIDES[1]),
            fallen: Vec::new(),
            grade: (self.level.as_deref().and_then(Level::puzzle)).map(|puzzle| puzzle.grade),
        };
        // A mission that is given up before its first turn was never fought, and pays nothing.
        if let Some(recruits) = self.recruits[0].as_ref().filter(|_| self.standing.turn > 0) {
            let (campaign, is_victory) = (&operations.campaign, ending.is_victory());
            report.fallen = self.musters[0].debrief(campaign, &self.field, recruits, is_victory);
        }
        series.reports.push(report);
        self.plans = [None, None];
        events.push(Event::MissionEnded(ending));

        if let Some(ending) = series.ending() {
            self.end(ending, events);
        }
    }

    fn end(&mut self, ending: Ending, events: &mut Vec<Event>) {
        self.standing.ending = Some(ending);
        events.push(Event::Ended);
    }
}
