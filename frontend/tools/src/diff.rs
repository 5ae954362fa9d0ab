//! The first tick at which two recordings differ.

use sameseed_kernel::{Fault, Game, Playback, Step, Tick};
use sameseed_session::crash;
use serde_json::{Value, json};

use crate::fields::{self, Change, state_json};
use crate::transcript::step_json;

/// Introduces a fault that two games share, past which they cannot be compared.
pub const BOTH_STOP: &str = "they agree until both stop";

/// Where two games part.
#[derive(Debug, PartialEq, Eq)]
pub struct Difference {
    /// The first tick at which they differ.
    pub tick: Tick,
    /// What each did at that tick: a step, `null` for its end, or its fault.
    pub steps: [Value; 2],
    /// The fields of the state after it. If there are none, it is the steps that differ.
    pub fields: Vec<Change>,
}

impl Difference {
    /// Two states that may differ, each after a step.
    pub fn new(tick: Tick, steps: [Value; 2], [a, b]: [Option<Value>; 2]) -> Self {
        let mut fields = a
            .zip(b)
            .map(|(a, b)| fields::changes(&a, &b))
            .unwrap_or_default();
        if fields.is_empty() {
            let [a, b] = steps.clone().map(|step| json!({ "step": step }));
            fields = fields::changes(&a, &b);
        }
        Self {
            tick,
            steps,
            fields,
        }
    }
}

/// Plays both in step. `None` if they are the same to the end, and an error if both stop at one fault.
pub fn first_difference<G: Game>(
    mut playbacks: [&mut Playback<G>; 2],
) -> Result<Option<Difference>, Fault> {
    let (mut tick, mut events) = (Tick(0), Vec::new());
    let mut steps = [Ok(Some(Step::Clock)), Ok(Some(Step::Clock))];
    loop {
        let [a, b] = playbacks.each_ref().map(|playback| playback.simulation());
        let go_on = steps.each_ref().map(|step| matches!(step, Ok(Some(_))));
        if steps[0] != steps[1] || (go_on[0] && a.hash() != b.hash()) {
            let states = [0, 1].map(|side| go_on[side].then(|| state_json([a, b][side].state())));
            let steps = steps.map(|step| {
                if tick == Tick(0) {
                    Value::Null
                } else {
                    outcome_json(step)
                }
            });
            return Ok(Some(Difference::new(tick, steps, states)));
        }
        if !go_on[0] {
            let [ending, _] = steps;
            return ending.map(|_| None);
        }

        steps = playbacks
            .each_mut()
            .map(|playback| crash::guarded(playback, |playback| playback.step(&mut events)));
        tick = tick.next();
        events.clear();
    }
}

fn outcome_json<G: Game>(step: Result<Option<Step<G>>, Fault>) -> Value {
    match step {
        Ok(step) => step.map_or(Value::Null, |step| step_json(&step, 1)),
        Err(fault) => json!({ "fault": fault.to_string() }),
    }
}
