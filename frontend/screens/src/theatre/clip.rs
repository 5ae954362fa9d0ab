//! A recording that is ready to be shown, with its game's type hidden.

use std::ops::RangeInclusive;
use std::sync::Arc;

use egui::Ui;
use sameseed_kernel::replay::Replay;
use sameseed_kernel::{
    Awaits, Fault, Game, Hash, Playback, SetupError, Side, Step, Summary, Tick, Timeline,
};
use sameseed_session::crash;
use sameseed_tools::fields;
use sameseed_tools::history::{Historian, History};
use sameseed_ui::sound::Effect;
use serde_json::Value;

use crate::film::{self, FilmError, Filming, Framing};
use crate::game_ui::{GameUi, scene_for_viewer};
use crate::scene::{Scene, Table};

/// A recording at some tick, to film from there or to open in the theatre.
pub trait Clip: Send {
    /// The whole recording.
    fn replay(&self) -> &Replay;

    /// See [`GameUi::has_secrets`].
    fn has_secrets(&self) -> bool;

    /// Whether its game is over by its last tick.
    fn plays_to_an_ending(&self) -> bool;

    /// The bytes of a PNG of one tick.
    fn picture(self: Box<Self>, tick: Tick, framing: Framing) -> Result<Vec<u8>, FilmError>;

    /// Starts a GIF of some ticks.
    fn animation(
        self: Box<Self>,
        ticks: RangeInclusive<Tick>,
        framing: Framing,
    ) -> Result<Box<dyn Filming>, FilmError>;

    /// Readies it for the theatre, where it will grow to some length if it is shorter. It may be
    /// `confined` to one side's view.
    fn into_footage(self: Box<Self>, length: Tick, confined: Option<Side>) -> Box<dyn Footage>;
}

/// A recording that can be sought in, and the scene that shows it.
pub trait Footage {
    fn replay(&self) -> &Replay;

    /// The tick on show.
    fn tick(&self) -> Tick;

    /// The length of the recording, once it is whole.
    fn length(&self) -> Tick;

    /// The last tick that can be shown, once it is whole.
    fn end(&self) -> Tick;

    /// Takes up more of a recording that is being rebuilt.
    fn extend(&mut self, longer: Arc<Replay>);

    /// How far it has been played through.
    fn indexed(&self) -> Tick;

    fn fault(&self) -> Option<Fault>;

    fn history(&self) -> &History;

    /// Plays through some more ticks, and says whether that is all there are yet. A panic ends it there.
    fn index(&mut self, ticks: u32) -> bool;

    /// Goes to a tick, with the scene at rest.
    fn seek(&mut self, tick: Tick);

    /// Goes on by a tick, and gives how long that is dwelt on and how it sounds.
    fn step(&mut self) -> Option<(f32, Vec<Effect>)>;

    /// Moves the scene on by `seconds` and draws it, and gives the sounds that are due.
    fn show(&mut self, ui: &mut Ui, seconds: f32, clock_progress: f32) -> Vec<Effect>;

    /// Takes a table that the viewer has asked the scene to save.
    fn take_table(&mut self) -> Option<Table>;

    fn summary(&self) -> Summary;

    /// See [`Scene::danger`].
    fn danger(&self) -> f32;

    /// See [`Scene::side_on_view`].
    fn side_on_view(&self) -> Option<Side>;

    /// Whether the game is over at the tick on show.
    fn is_over(&self) -> bool;

    /// Reads out the tick on show.
    fn inspect(&mut self) -> Inspection;

    /// A clip of its own, at `tick` or as near before it as is indexed.
    fn clip_near(&mut self, tick: Tick) -> Box<dyn Clip>;
}

/// One tick, with the states on each side of it.
#[derive(Default)]
pub struct Inspection {
    pub hash: Hash,
    pub step: String,
    pub events: Vec<String>,
    pub before: Value,
    pub after: Value,
}

/// A recording of `U`'s game, at tick 0.
pub fn clip<U: GameUi>(replay: Replay) -> Result<Box<dyn Clip>, SetupError> {
    Ok(Box::new(ClipOf::<U>(Playback::new(replay)?)))
}

struct ClipOf<U: GameUi>(Playback<U::Game>);

impl<U: GameUi> Clip for ClipOf<U> {
    fn replay(&self) -> &Replay {
        self.0.replay()
    }

    fn has_secrets(&self) -> bool {
        U::has_secrets(self.0.simulation().state())
    }

    fn plays_to_an_ending(&self) -> bool {
        let mut ending = self.0.clone();
        crash::guarded(&mut ending, |ending| ending.play_to(Tick(u32::MAX))).is_ok()
            && matches!(ending.simulation().state().awaits(), Awaits::Nothing)
    }

    fn picture(self: Box<Self>, tick: Tick, framing: Framing) -> Result<Vec<u8>, FilmError> {
        film::picture::<U>(self.0, tick, framing)
    }

    fn animation(
        self: Box<Self>,
        ticks: RangeInclusive<Tick>,
        framing: Framing,
    ) -> Result<Box<dyn Filming>, FilmError> {
        film::animation::<U>(self.0, ticks, framing)
    }

    fn into_footage(self: Box<Self>, length: Tick, confined: Option<Side>) -> Box<dyn Footage> {
        Box::new(FootageOf::<U> {
            scene: scene_for_viewer::<U>(self.0.simulation().state(), confined),
            timeline: Timeline::growing(self.0, length, Historian::new(length)),
            length,
            confined,
        })
    }
}

struct FootageOf<U: GameUi> {
    timeline: Timeline<U::Game, Historian<U>>,
    scene: U::Scene,
    length: Tick,
    confined: Option<Side>,
}

impl<U: GameUi> FootageOf<U> {
    fn state(&self) -> &U::Game {
        self.timeline.playback().simulation().state()
    }
}

impl<U: GameUi> Footage for FootageOf<U> {
    fn replay(&self) -> &Replay {
        self.timeline.playback().replay()
    }

    fn tick(&self) -> Tick {
        self.timeline.playback().simulation().tick()
    }

    fn length(&self) -> Tick {
        self.length
    }

    fn end(&self) -> Tick {
        match self.timeline.end() {
            end if end < self.replay().ticks() => end,
            _ => self.length,
        }
    }

    fn extend(&mut self, longer: Arc<Replay>) {
        self.timeline.extend(&longer);
    }

    fn indexed(&self) -> Tick {
        self.timeline.indexed()
    }

    fn fault(&self) -> Option<Fault> {
        self.timeline.fault()
    }

    fn history(&self) -> &History {
        &self.timeline.observer().0
    }

    fn index(&mut self, ticks: u32) -> bool {
        crash::catching(|| self.timeline.index(ticks)).unwrap_or_else(|panic| {
            let (tick, message) = (self.timeline.indexed().next(), panic.to_string());
            self.timeline.halt(Fault::Panic { tick, message });
            true
        })
    }

    fn seek(&mut self, tick: Tick) {
        self.timeline.seek(tick);
        self.scene = scene_for_viewer::<U>(self.state(), self.confined);
    }

    fn step(&mut self) -> Option<(f32, Vec<Effect>)> {
        let mut events = Vec::new();
        let step = self.timeline.step(&mut events)?;
        let state = self.timeline.playback().simulation().state();
        Some((
            U::Scene::seconds_to_show(&step),
            self.scene.observe(state, &events),
        ))
    }

    fn show(&mut self, ui: &mut Ui, seconds: f32, clock_progress: f32) -> Vec<Effect> {
        self.scene.set_clock_progress(clock_progress);
        let state = self.timeline.playback().simulation().state();
        self.scene.watch(ui, state, seconds);
        self.scene.take_sounds()
    }

    fn take_table(&mut self) -> Option<Table> {
        self.scene.take_table()
    }

    fn summary(&self) -> Summary {
        self.state().summary()
    }

    fn danger(&self) -> f32 {
        self.scene.danger(self.state())
    }

    fn side_on_view(&self) -> Option<Side> {
        self.scene.side_on_view()
    }

    fn is_over(&self) -> bool {
        matches!(self.state().awaits(), Awaits::Nothing)
    }

    fn inspect(&mut self) -> Inspection {
        let (hash, after) = (
            self.timeline.playback().simulation().hash(),
            fields::whole_json(self.state()),
        );
        let Some(earlier) = self.tick().0.checked_sub(1) else {
            let (step, events, before) = ("None yet".into(), Vec::new(), after.clone());
            return Inspection {
                hash,
                step,
                events,
                before,
                after,
            };
        };

        self.timeline.seek(Tick(earlier));
        let (before, mut events) = (fields::whole_json(self.state()), Vec::new());
        let step = self.timeline.step(&mut events);
        Inspection {
            hash,
            step: step.as_ref().map(describe).unwrap_or_default(),
            events: events.iter().map(|event| format!("{event:?}")).collect(),
            before,
            after,
        }
    }

    fn clip_near(&mut self, tick: Tick) -> Box<dyn Clip> {
        let shown = self.tick();
        self.timeline.seek(tick.min(self.indexed()));
        let playback = self.timeline.playback().clone();
        self.timeline.seek(shown);
        Box::new(ClipOf::<U>(playback))
    }
}

fn describe<G: Game>(step: &Step<G>) -> String {
    let brief = |value| fields::brief(&value);
    match step {
        Step::Clock => "One step of the clock".into(),
        Step::Content(content) => format!("Content {}", brief(fields::to_json(content))),
        Step::Command(side, command) => {
            format!("Side {}: {}", side.0, brief(fields::to_json(command)))
        }
    }
}
