//! The search for the points with which a genome first gets through.
//!
//! Points rise by one step at each rung. To try every rung would take up to 140 simulations, so the
//! search strides out and then halves. It ends on a rung that gets through, just above one that does not.

use sameseed_core::Meter;
use sameseed_core::evolution::{Candidate, Fitness, Herd, ProvingGround, Rung, WaveGenome};

/// The rungs of points, against one defence.
#[derive(Clone, Copy)]
pub struct Ladder<'a> {
    pub(super) ground: &'a ProvingGround,
    /// Once it is spent, each trial ends at once.
    pub(super) meter: &'a Meter,
}

/// What has been found out about a genome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Test {
    /// The lowest rung at which it got through, or else the highest at which it was tried.
    pub candidate: Candidate,
    /// How it did at the highest rung at which it failed, or else at the first.
    pub near_miss: Fitness,
    /// How many waves were played.
    pub simulations: u32,
}

impl<'a> Ladder<'a> {
    /// The ladder against a defence, with no limit on work.
    pub fn of(ground: &'a ProvingGround) -> Self {
        static UNLIMITED: Meter = Meter::unlimited();
        let meter = &UNLIMITED;
        Self { ground, meter }
    }

    /// Finds a genome's rung, looking first at `from`, and then ever further from it, beginning with a
    /// `stride` of rungs.
    pub fn climb(self, genome: WaveGenome, from: Rung, stride: u8) -> Test {
        self.search(genome, from, stride, Rung::top(self.ground.rules()))
    }

    /// Like [`Ladder::climb`], but gives up after one simulation if it fails at `bar`.
    pub fn undercut(self, genome: WaveGenome, bar: Rung) -> Test {
        self.search(genome, bar, 1, bar)
    }

    fn search(self, genome: WaveGenome, from: Rung, mut stride: u8, top: Rung) -> Test {
        let (mut failed, mut passed, mut simulations) = (None, None, 0);
        let mut next = Some(from.min(top).0);
        while let Some(rung) = next.map(Rung) {
            let fitness = self.ground.fitness_within(
                Herd {
                    genome,
                    points: rung.points(self.ground.rules()),
                },
                self.meter,
            );
            let result = if fitness.breaks_through() {
                &mut passed
            } else {
                &mut failed
            };
            *result = Some(Candidate {
                genome,
                rung,
                fitness,
            });
            simulations += 1;

            next = match [failed, passed].map(|tried| tried.map(|candidate| candidate.rung.0)) {
                [Some(low), Some(high)] => (high - low > 1).then_some(low.midpoint(high)),
                [Some(low), None] => (low < top.0).then_some(low.saturating_add(stride).min(top.0)),
                [None, high] => high
                    .filter(|high| *high > 0)
                    .map(|high| high.saturating_sub(stride)),
            };
            stride = stride.saturating_mul(2);
        }

        let candidate = passed.or(failed).expect("one rung is always tried");
        Test {
            candidate,
            near_miss: failed.unwrap_or(candidate).fitness,
            simulations,
        }
    }
}
