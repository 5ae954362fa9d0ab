//! A match against another machine, as a view plays it.
//!
//! The match itself runs elsewhere, a whole round at a time. This takes the same steps one by one, so
//! that a view gets their events and sets the pace of the clock, as in any other game.

use std::collections::VecDeque;
use std::mem;
use std::path::PathBuf;
use std::sync::Arc;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{
    Awaits, Game, Playback, RecordError, Recorder, Refused, Side, Sides, Step, Tick,
};

use super::protocol::{decode, encode};
use super::{Awaited, MatchLink, Role};
use crate::crash::Panic;
use crate::driver::{
    AnyRecorder, CrashReport, DriveError, LiveGame, Ongoing, OpenError, OwnSave, Waiting,
};
use crate::storage::{Storage, StorageError};

/// This machine's copy of a match.
pub struct RemoteSession<G: Game> {
    link: Arc<dyn MatchLink>,
    role: Role,
    recorder: Recorder<G>,
    events: Vec<G::Event>,
    /// The recording as it was last reported, and those of its steps that have yet to be taken here.
    reported: Arc<Replay>,
    pending: VecDeque<Step<G>>,
    /// Stands for a command that the other side has committed to and not revealed.
    stand_in: fn(&G, Side) -> Option<G::Command>,
    /// A command that is not in the game until the other side's is, and the state with it applied.
    committed: Option<(Side, G::Command, G)>,
}

impl<G: Game> RemoteSession<G> {
    /// Follows a match from the end of the recording so far.
    pub fn new(
        link: Arc<dyn MatchLink>,
        role: Role,
        so_far: Arc<Replay>,
        stand_in: fn(&G, Side) -> Option<G::Command>,
    ) -> Result<Self, OpenError> {
        let mut session = Self {
            link,
            role,
            recorder: Recorder::resume(Playback::new(Arc::clone(&so_far))?, so_far.ticks())?,
            events: Vec::new(),
            reported: so_far,
            pending: VecDeque::new(),
            stand_in,
            committed: None,
        };
        session.receive()?;
        Ok(session)
    }

    /// Queues the steps of any new rounds, and shows whichever command is waiting for the other.
    fn receive(&mut self) -> Result<(), DriveError> {
        let report = self.link.report();
        if let Some(replay) = report
            .replay
            .filter(|new| !Arc::ptr_eq(new, &self.reported))
        {
            let Tick(known) = mem::replace(&mut self.reported, replay).ticks();
            for step in self.reported.steps().skip(known as usize) {
                self.pending.push_back(step.map_err(DriveError::Refused)?);
            }
        }

        let waiting = match (report.sealed, report.progress.awaited) {
            _ if !self.pending.is_empty() => return Ok(()),
            (Some(ours), _) => {
                // A side that the protocol has made idle can still be given its next command.
                let ours = decode(&ours).filter(|ours| Some(ours) != G::idle().as_ref());
                ours.map(|ours| (self.role.side(), ours))
            }
            (None, Awaited::Us) => {
                let side = self.role.other().side();
                (self.stand_in)(self.recorder.simulation().state(), side)
                    .map(|theirs| (side, theirs))
            }
            (None, _) => None,
        };
        self.show_committed(waiting);
        Ok(())
    }

    fn show_committed(&mut self, waiting: Option<(Side, G::Command)>) {
        let shown = self
            .committed
            .as_ref()
            .map(|(side, command, _)| (side, command));
        if shown == waiting.as_ref().map(|(side, command)| (side, command)) {
            return;
        }

        let simulation = self.recorder.simulation();
        let allowed = waiting.filter(|(side, command)| simulation.check(*side, command).is_ok());
        self.committed = allowed.map(|(side, command)| {
            let mut state = simulation.state().clone();
            state.apply(side, &command, &mut Vec::new());
            (side, command, state)
        });
    }

    /// Takes the next step that has been reported, if it is one that is `wanted`.
    fn take_step(&mut self, wanted: fn(&mut Step<G>) -> bool) -> Result<bool, DriveError> {
        let Some(step) = self.pending.pop_front_if(wanted) else {
            return Ok(false);
        };
        self.committed = None;
        let tick = self.recorder.simulation().tick().next();
        let recorded = self.recorder.record(&step, &mut (), &mut self.events);
        recorded.map_err(|error| DriveError::unrecorded(tick, &error))?;
        Ok(true)
    }
}

impl<G: Game> Ongoing for RemoteSession<G> {
    fn recorder(&self) -> &dyn AnyRecorder {
        &self.recorder
    }

    fn players(&self) -> Sides {
        Sides::only(self.role.side())
    }

    fn poll(&mut self) -> Result<Waiting, DriveError> {
        self.receive()?;
        while self.take_step(|step| *step != Step::Clock)? {}

        Ok(match self.recorder.simulation().state().awaits() {
            Awaits::Content(_) => Waiting::Work,
            Awaits::Sides(_) => Waiting::Player,
            Awaits::Clock(_) => Waiting::Clock,
            Awaits::Nothing => Waiting::Over,
        })
    }

    fn settle(&mut self) -> Result<Waiting, DriveError> {
        self.poll()
    }

    fn step_clock(&mut self) -> Result<(), DriveError> {
        self.take_step(|step| *step == Step::Clock).map(drop)
    }

    fn replay(&self) -> Replay {
        Replay::clone(&self.reported)
    }

    fn own_save(&mut self) -> Option<&mut dyn OwnSave> {
        None
    }

    fn finish(self: Box<Self>) -> Result<Option<PathBuf>, StorageError> {
        self.link.close()
    }

    fn rescue(self: Box<Self>, panic: Panic, storage: &dyn Storage) -> CrashReport {
        let mut report = CrashReport::new(panic, &self.recorder, storage);
        report.save = self.link.close().transpose();
        report
    }
}

impl<G: Game> LiveGame<G> for RemoteSession<G> {
    fn state(&self) -> &G {
        match &self.committed {
            Some((.., state)) => state,
            None => self.recorder.simulation().state(),
        }
    }

    fn submit(&mut self, command: G::Command) -> Result<(), RecordError<G::Refusal>> {
        let side = self.role.side();
        let has_committed = matches!(&self.committed, Some((giver, ..)) if *giver == side);
        if has_committed || !self.pending.is_empty() {
            return Err(Refused::NotAwaited("the other machine").into());
        }

        self.recorder.simulation().check(side, &command)?;
        self.link.give(encode(&command));
        self.show_committed(Some((side, command)));
        Ok(())
    }

    fn take_events(&mut self) -> Vec<G::Event> {
        mem::take(&mut self.events)
    }
}
