//! A game whose generators and bots are in workers that share no memory with it, as in a browser.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;

use sameseed::bot_replay;
use sameseed_core::games::Tactics;
use sameseed_core::replay::Header;
use sameseed_core::{Seed, Side, Step, Tick};
use sameseed_native::files::Disk;
use sameseed_session::Services;
use sameseed_session::driver::{LiveGame, Ongoing, Opening, Session, Waiting};
use sameseed_session::errands::{Hear, Serve, Workers};
use sameseed_session::jobs::Jobs;
use sameseed_session::storage::Destination;
use tempfile::TempDir;

/// One worker takes most errands. Every seventh goes to a new one, which the first knows nothing of.
#[derive(Default)]
struct Crew(AtomicU32);

impl Jobs for Crew {
    fn start(&self, _: Box<dyn FnOnce() + Send>) {
        panic!("all of a session's work is the workers'");
    }

    fn lanes(&self) -> usize {
        1
    }

    fn workers(&self) -> Option<&dyn Workers> {
        Some(self)
    }
}

impl Workers for Crew {
    fn send(&self, serve: Serve, errand: Vec<u8>, mut hear: Hear) -> Box<dyn Any + Send> {
        let mut work = move || serve(&errand, &mut |report| hear(Ok(report)));
        match self.0.fetch_add(1, Ordering::Relaxed) % 7 {
            6 => thread::spawn(work).join().unwrap(),
            _ => work(),
        }
        Box::new(())
    }
}

#[test]
fn workers_give_the_very_steps_that_threads_do() {
    let folder = TempDir::new().unwrap();
    let services = Services {
        storage: Arc::new(Disk::at(folder.path())),
        jobs: Arc::new(Crew::default()),
    };

    for seed in 1..=3 {
        let header = Header::new::<Tactics>(Seed::from(seed));
        let wanted = bot_replay::<Tactics>(header.clone(), "default", Tick(400)).unwrap();
        let opening = Opening::New(header, Destination::Library);
        let mut session = Session::<Tactics>::open(opening, &services).unwrap();

        for (step, tick) in wanted.steps::<Tactics>().zip(1..) {
            match step.unwrap() {
                Step::Command(Side::FIRST, command) => session.submit(command).unwrap(),
                _ => {
                    while session.simulation().tick() < Tick(tick) {
                        assert_ne!(
                            (session.poll().unwrap(), session.simulation().tick().next()),
                            (Waiting::Player, Tick(tick))
                        );
                    }
                }
            }
        }
        assert_eq!(session.replay().log_hash(), wanted.log_hash());
    }
}
