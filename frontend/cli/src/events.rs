//! `events`: what happened in a recording.

use std::path::PathBuf;

use clap::Args;
use sameseed_kernel::Tick;
use sameseed_screens::registry::Recording;
use sameseed_session::printable;
use sameseed_tools::fields;
use serde_json::{Value, json};

use crate::arguments;
use crate::console::Console;
use crate::outcome::{About, Outcome, Status, require};
use crate::program::Program;
use crate::recording::{check_tick, named};

#[derive(Args)]
pub struct Events {
    /// The recording
    file: PathBuf,
    /// The first tick to list
    #[arg(long, value_name = "N", default_value = "0", value_parser = arguments::tick)]
    from: Tick,
    /// The last tick to list [default: the end]
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    to: Option<Tick>,
}

impl Events {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Recording { game, replay, .. } = program.read(&self.file, console)?;
        check_tick(&self.file, self.from, replay.ticks())?;
        require(
            self.to.is_none_or(|to| self.from <= to),
            "--to is before --from",
        )?;
        let end = self.to.unwrap_or(replay.ticks()).min(replay.ticks());

        let listed = console.tick_by_tick(end, |print| {
            game.tools.events(replay, &mut |tick, events| {
                let events = events.into_iter().filter(|_| tick >= self.from);
                print(
                    tick,
                    &Vec::from_iter(events.map(|event| result(tick, event))),
                ) && tick < end
            })
        });
        listed?.about(named(&self.file))?;
        Ok(Status::Success)
    }
}

fn result(tick: Tick, event: Value) -> (String, Value) {
    let name = fields::variant(&event);
    let inside = name.map_or(Some(&event), |name| event.get(name));
    let words = name
        .map(printable::text)
        .into_iter()
        .chain(inside.map(printable::json));
    let text = format!("{tick:>6} {}", Vec::from_iter(words).join(" "));
    (text, json!({ "tick": tick, "name": name, "event": event }))
}
