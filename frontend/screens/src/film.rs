//! Pictures and GIFs of a recording. They are drawn by the game's own scene, but with no window and
//! no graphics card, so the command line and a background thread can make them.

use std::mem;
use std::ops::RangeInclusive;

use egui::epaint::ClippedShape;
use egui::util::IdTypeMap;
use egui::{Align2, Context, FontId, Pos2, RawInput, Rect, Ui, Vec2, ViewportId};
use image::{ImageError, RgbImage};
use sameseed_kernel::{Fault, Playback, Side, Tick};
use sameseed_session::{crash, printable, program};
use sameseed_tools::preview;
use sameseed_ui::gif_writer::{EncodingError, GifWriter};
use sameseed_ui::keymap::{Bindings, Catalogue};
use sameseed_ui::panels;
use sameseed_ui::raster::Raster;
use sameseed_ui::textures::Textures;
use sameseed_ui::{keys, theme};

use crate::game_ui::{GameUi, scene_for_viewer};
use crate::info::GameInfo;
use crate::scene::{STEP_SECONDS, Scene};
use crate::task::Progress;

/// How a range becomes a GIF, in words.
pub(crate) const RULE: &str = "Save the range as a GIF. Up to 16 seconds of play keep their own \
                               speed, and more are sped up to fit.";
const MOST_FRAMES: u32 = 200;
const FRAME_HUNDREDTHS: u16 = 8;
const FRAME_SECONDS: f32 = FRAME_HUNDREDTHS as f32 / 100.0;
/// The last frame stays this long, so that the loop can be told from a cut.
const LAST_FRAME_HUNDREDTHS: u16 = 100;
/// Chat services take 8 MB. Frames are left out to keep to this, which leaves room for the last two.
const BUDGET_BYTES: usize = 6_000_000;
const CAPTION_HEIGHT: f32 = 28.0;
const USUAL_SIZE: Vec2 = Vec2::new(1280.0, 720.0);
/// The scene starts this far back, so that shots are in flight and numbers in the air.
const LEAD_IN_TICKS: u32 = 10;
/// Panels find their heights in the first passes.
const SETTLING_PASSES: u32 = 3;

/// A finished GIF.
pub struct Gif {
    /// Its file.
    pub bytes: Vec<u8>,
    /// How many frames it has.
    pub frames: u32,
    /// How many times faster than the game it runs.
    pub speed: f32,
    /// The tick that it ends on, which is early if the next cannot be played.
    pub last: Tick,
}

/// Why there is no picture.
#[derive(Debug, thiserror::Error)]
pub enum FilmError {
    /// The recording does not play as far as it.
    #[error(transparent)]
    Fault(#[from] Fault),
    /// It cannot be written as a PNG.
    #[error(transparent)]
    Png(#[from] ImageError),
    /// It cannot be written as a GIF.
    #[error(transparent)]
    Gif(#[from] EncodingError),
}

/// The size of a picture, and the camera that it is taken with.
pub struct Framing {
    points: Vec2,
    pixels_per_point: f32,
    /// Scenes keep their cameras here.
    memory: IdTypeMap,
    confined: Option<Side>,
}

impl Default for Framing {
    fn default() -> Self {
        Self {
            points: USUAL_SIZE,
            pixels_per_point: 1.0,
            memory: IdTypeMap::default(),
            confined: None,
        }
    }
}

impl Framing {
    /// As a stage of some size looks in a window.
    pub fn like(window: &Context, points: Vec2) -> Self {
        let mut memory = window.data(IdTypeMap::clone);
        // Their textures are the window's.
        memory.remove_by_type::<Textures>();
        Self {
            points,
            pixels_per_point: window.pixels_per_point(),
            memory,
            confined: None,
        }
    }

    /// The same, with only what one side knows, if one is given.
    pub fn confined(self, confined: Option<Side>) -> Self {
        Self { confined, ..self }
    }
}

/// The latest tick that a playback may be at, for pictures that start at `tick`.
pub(crate) fn lead_in(tick: Tick) -> Tick {
    Tick(tick.0.saturating_sub(LEAD_IN_TICKS))
}

/// The bytes of a PNG of one tick.
pub(crate) fn picture<U: GameUi>(
    playback: Playback<U::Game>,
    tick: Tick,
    framing: Framing,
) -> Result<Vec<u8>, FilmError> {
    Ok(preview::png(
        &Shoot::<U>::ready(playback, tick, framing)?.frame(0.0),
    )?)
}

/// A GIF in the making.
pub trait Filming: Send {
    /// Adds one more frame. After the last, it gives the GIF, and must not be asked again.
    fn advance(&mut self) -> Result<Progress<Gif>, FilmError>;
}

/// Starts a GIF of some ticks, by the [`RULE`].
pub(crate) fn animation<U: GameUi>(
    playback: Playback<U::Game>,
    ticks: RangeInclusive<Tick>,
    framing: Framing,
) -> Result<Box<dyn Filming>, FilmError> {
    let framing = Framing {
        points: framing.points.min(USUAL_SIZE),
        pixels_per_point: 1.0,
        ..framing
    };
    let mut shoot = Shoot::<U>::ready(playback, *ticks.start(), framing)?;
    shoot.add_caption();
    let (last, seconds) = survey::<U>(shoot.playback.clone(), *ticks.end());
    let intervals = ((seconds / FRAME_SECONDS).ceil() as u32).clamp(1, MOST_FRAMES - 1);

    let mut writer = GifWriter::new(shoot.pixels().map(|side| side as u16))?;
    writer.add(&shoot.frame(0.0), FRAME_HUNDREDTHS)?;
    Ok(Box::new(Animation {
        shoot,
        writer: Some(writer),
        last,
        done: 0,
        left_out: 0,
        frames: 1,
        intervals,
        interval_seconds: (seconds / intervals as f32).max(FRAME_SECONDS),
    }))
}

struct Animation<U: GameUi> {
    shoot: Shoot<U>,
    writer: Option<GifWriter>,
    last: Tick,
    /// How many of the intervals between its frames have passed.
    done: u32,
    /// How many frames have been left out since the last that was kept.
    left_out: u16,
    frames: u32,
    intervals: u32,
    interval_seconds: f32,
}

impl<U: GameUi> Filming for Animation<U> {
    fn advance(&mut self) -> Result<Progress<Gif>, FilmError> {
        let mut writer = self.writer.take().expect("the GIF is not finished");
        self.done += 1;
        self.shoot.run(self.interval_seconds, self.last)?;
        if self.done < self.intervals {
            // The first frame is whole, so the start is allowed more than its share.
            let shares = (self.done + self.intervals / 10).min(self.intervals) as usize;
            if writer.bytes() > BUDGET_BYTES / self.intervals as usize * shares {
                self.shoot.pass(self.interval_seconds);
                self.left_out += 1;
            } else {
                let delay = FRAME_HUNDREDTHS * (1 + mem::take(&mut self.left_out));
                writer.add(&self.shoot.frame(self.interval_seconds), delay)?;
                self.frames += 1;
            }
            self.writer = Some(writer);
            return Ok(Progress::of(self.done, self.intervals));
        }

        self.shoot.run(f32::INFINITY, self.last)?;
        writer.add(
            &self.shoot.frame(self.interval_seconds),
            LAST_FRAME_HUNDREDTHS,
        )?;
        Ok(Progress::Done(Gif {
            bytes: writer.finish()?,
            frames: self.frames + 1,
            speed: self.interval_seconds / FRAME_SECONDS,
            last: self.last,
        }))
    }
}

/// The last tick up to `goal` that can be played, and how long the way there takes to watch.
fn survey<U: GameUi>(mut playback: Playback<U::Game>, goal: Tick) -> (Tick, f32) {
    let (mut last, mut seconds) = (playback.simulation().tick(), 0.0);
    while last < goal
        && let Ok(Some(step)) =
            crash::guarded(&mut playback, |playback| playback.step(&mut Vec::new()))
    {
        last = last.next();
        seconds += f64::from(U::Scene::seconds_to_show(&step));
    }
    (last, seconds as f32)
}

/// An egui that remembers what a window does. With no window, the game's keys are the default ones.
pub(crate) fn own_context(memory: IdTypeMap, game: &GameInfo) -> Context {
    let context = Context::default();
    theme::install(&context);
    context.data_mut(|data| *data = memory);
    if keys::installed(&context).is_none() {
        keys::install(
            &context,
            &Bindings::new(Catalogue::new(game.keys_page()), &toml::Table::new()),
        );
    }
    context
}

/// A scene with an egui of its own.
struct Shoot<U: GameUi> {
    playback: Playback<U::Game>,
    scene: U::Scene,
    /// How long until the next tick is due.
    due_seconds: f32,
    clock_seconds: f64,
    context: Context,
    raster: Raster,
    points: Vec2,
    pixels_per_point: f32,
    /// A line under the scene.
    caption: Option<String>,
}

impl<U: GameUi> Shoot<U> {
    /// Plays up to `tick`, and lets the scene catch up with it.
    fn ready(mut playback: Playback<U::Game>, tick: Tick, framing: Framing) -> Result<Self, Fault> {
        crash::guarded(&mut playback, |playback| playback.play_to(lead_in(tick)))?;
        let context = own_context(framing.memory, U::INFO);
        let mut shoot = Self {
            scene: scene_for_viewer::<U>(playback.simulation().state(), framing.confined),
            playback,
            due_seconds: 0.0,
            clock_seconds: 0.0,
            context,
            raster: Raster::default(),
            points: framing.points,
            pixels_per_point: framing.pixels_per_point,
            caption: None,
        };

        while shoot.playback.simulation().tick() < tick
            && let Some(seconds) = shoot.step()?
        {
            shoot.pass(seconds);
        }
        for _ in 0..SETTLING_PASSES {
            shoot.pass(0.0);
        }
        Ok(shoot)
    }

    /// Names the game and its seed in every frame from now on.
    fn add_caption(&mut self) {
        let seed = printable::text(&self.playback.replay().header().seed);
        self.caption = Some(format!(
            "{}: {}, seed {seed}",
            program::name(),
            U::INFO.title
        ));
        self.pass(0.0);
    }

    fn pixels(&self) -> [u32; 2] {
        let size = (self.points * self.pixels_per_point).round();
        [size.x as u32, size.y as u32]
    }

    /// Takes the steps that fall due in `seconds`, going no further than `last`.
    fn run(&mut self, seconds: f32, last: Tick) -> Result<(), Fault> {
        self.due_seconds -= seconds;
        while self.due_seconds < 0.0 && self.playback.simulation().tick() < last {
            self.due_seconds += self.step()?.unwrap_or(f32::INFINITY);
        }
        Ok(())
    }

    /// Takes one step, and gives how long it is dwelt on.
    fn step(&mut self) -> Result<Option<f32>, Fault> {
        let mut events = Vec::new();
        let step = crash::guarded(&mut self.playback, |playback| playback.step(&mut events))?;
        self.scene
            .observe(self.playback.simulation().state(), &events);
        Ok(step.as_ref().map(U::Scene::seconds_to_show))
    }

    /// Moves the scene on by `seconds`, and draws it.
    fn frame(&mut self, seconds: f32) -> RgbImage {
        let shapes = self.pass(seconds);
        let primitives = self.context.tessellate(shapes, self.pixels_per_point);
        self.raster.draw(
            &primitives,
            self.pixels(),
            self.pixels_per_point,
            theme::NIGHT,
        )
    }

    fn pass(&mut self, seconds: f32) -> Vec<ClippedShape> {
        self.clock_seconds += f64::from(seconds);
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, self.points)),
            time: Some(self.clock_seconds),
            ..RawInput::default()
        };
        let viewport = input.viewports.entry(ViewportId::ROOT).or_default();
        viewport.native_pixels_per_point = Some(self.pixels_per_point);

        let waiting = (self.due_seconds / STEP_SECONDS).clamp(0.0, 1.0);
        self.scene.set_clock_progress(1.0 - waiting);
        // egui may run the scene again to settle a layout. Time passes only once.
        let (state, mut seconds) = (self.playback.simulation().state(), Some(seconds));
        let output = self.context.run_ui(input, |ui| {
            let place =
                (self.caption.as_ref()).map_or(ui.max_rect(), |text| paint_caption(ui, text));
            let mut stage = panels::region(ui, "stage", place);
            stage.set_clip_rect(place);
            self.scene
                .watch(&mut stage, state, seconds.take().unwrap_or(0.0));
        });
        self.raster.update(output.textures_delta);
        output.shapes
    }
}

/// Draws a caption along the bottom, and gives the room above it.
fn paint_caption(ui: &Ui, text: &str) -> Rect {
    let (above, strip) =
        (ui.max_rect()).split_top_bottom_at_y(ui.max_rect().bottom() - CAPTION_HEIGHT);
    let font = FontId::proportional(theme::LARGE_TEXT);
    ui.painter().rect_filled(strip, 0.0, theme::NIGHT);
    panels::line(
        ui.painter(),
        strip,
        Align2::CENTER_CENTER,
        text,
        font,
        theme::ACCENT,
    );
    above
}
