//! Watching a recording of any game: play, pause, speed, seeking, and whether its hashes verify.
//!
//! Indexing and playing each get a slice of every frame, so that no recording freezes the window.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use egui::{Align2, Key, Rect, RichText, Ui, vec2};
use sameseed_core::{Fault, Playback, Tick, Timeline};

use super::app::{Exit, Screen};
use super::kit::button::Button;
use super::kit::lettering::{self, Size};
use super::kit::theme::{self, CONTROL_HEIGHT, GAP, PADDING, grouped};
use super::kit::{keys, meters, panels};
use super::shell::{Shell, sentence};
use super::stage::{Billing, STEP_SECONDS, Scene, Staged};

const BAR_HEIGHT: f32 = 90.0;
const PLAY_BUTTON_WIDTH: f32 = 144.0;
const SPEED_WIDTH: f32 = 56.0;
const SPEEDS: [f32; 9] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0];
const NORMAL_SPEED: usize = 2;
/// Faster than this, sounds would run together.
const FASTEST_WITH_SOUND: f32 = 2.0;
const WORK_PER_FRAME: Duration = Duration::from_millis(8);
const INDEX_SLICE_TICKS: u32 = 100;
/// The arrow keys cross a recording in this many skips.
const SKIPS: u32 = 50;
/// Panels find their heights in the first passes, and a screenshot waits for that.
const SETTLING_PASSES: u32 = 3;

/// The replay theatre.
pub(super) struct Watch<G: Staged> {
    timeline: Timeline<G>,
    scene: G::Scene,
    playing: bool,
    speed: usize,
    /// How long until the next tick is due, at normal speed.
    due_seconds: f32,
    /// Where to go as soon as indexing has come that far.
    goal: Option<Tick>,
    screenshot: Option<PathBuf>,
    settled_passes: u32,
}

impl<G: Staged> Watch<G> {
    /// Opens a recording at a tick. It plays at once only from the start.
    pub fn new(playback: Playback<G>, at: Tick, screenshot: Option<PathBuf>) -> Self {
        let timeline = Timeline::new(playback);
        Self {
            scene: G::Scene::new(timeline.playback().simulation().state()),
            timeline,
            playing: at == Tick(0) && screenshot.is_none(),
            speed: NORMAL_SPEED,
            due_seconds: 0.0,
            goal: Some(at),
            screenshot,
            settled_passes: 0,
        }
    }

    fn tick(&self) -> Tick {
        self.timeline.playback().simulation().tick()
    }

    fn is_indexed(&self) -> bool {
        self.timeline.indexed() == self.timeline.end()
    }

    fn advance(&mut self, shell: &mut Shell, seconds: f32) {
        let deadline = Instant::now() + WORK_PER_FRAME;
        while !self.timeline.index(INDEX_SLICE_TICKS) && Instant::now() < deadline {}

        let reachable =
            |goal: &mut Tick| (*goal).min(self.timeline.end()) <= self.timeline.indexed();
        if let Some(goal) = self.goal.take_if(reachable) {
            self.jump(goal);
        } else if self.playing && self.goal.is_none() {
            self.play(shell, seconds * SPEEDS[self.speed]);
        }
    }

    fn jump(&mut self, goal: Tick) {
        if goal != self.tick() {
            self.timeline.seek(goal);
            self.scene = G::Scene::new(self.timeline.playback().simulation().state());
            self.due_seconds = 0.0;
        }
    }

    fn play(&mut self, shell: &mut Shell, seconds: f32) {
        let deadline = Instant::now() + WORK_PER_FRAME;
        self.due_seconds -= seconds;
        while self.playing && self.due_seconds <= 0.0 && Instant::now() < deadline {
            self.step(shell);
        }
        self.due_seconds = self.due_seconds.max(0.0);
    }

    fn step(&mut self, shell: &mut Shell) {
        let mut events = Vec::new();
        let Some(step) = self.timeline.step(&mut events) else {
            self.playing = false;
            return;
        };

        self.due_seconds += G::Scene::seconds_to_show(&step);
        let sounds = self
            .scene
            .observe(self.timeline.playback().simulation().state(), &events);
        if SPEEDS[self.speed] <= FASTEST_WITH_SOUND {
            sounds.into_iter().for_each(|sound| shell.play(sound));
        }
    }

    fn hear_keys(&mut self, ui: &Ui, shell: &mut Shell) {
        let Tick(at) = self.goal.unwrap_or(self.tick());
        let Tick(end) = self.timeline.end();
        let skip = end.div_ceil(SKIPS);
        for (key, goal) in [
            (Key::Home, 0),
            (Key::End, end),
            (Key::ArrowLeft, at.saturating_sub(skip)),
            (Key::ArrowRight, at.saturating_add(skip).min(end)),
        ] {
            if keys::repeated(ui, key) {
                self.goal = Some(Tick(goal));
            }
        }

        if keys::repeated(ui, Key::Comma) {
            (self.playing, self.goal) = (false, Some(Tick(at.saturating_sub(1))));
        }
        if keys::repeated(ui, Key::Period) {
            self.step(shell);
            (self.playing, self.due_seconds) = (false, 0.0);
        }
    }

    fn seek_bar(&mut self, ui: &mut Ui) {
        let length = self.timeline.playback().replay().ticks().0.max(1) as f64;
        let fraction = |tick: Tick| (f64::from(tick.0) / length) as f32;
        let shown = fraction(self.goal.unwrap_or(self.tick()));
        let (response, pulled) = meters::slider(ui, ui.available_width(), shown);
        if let Some(pulled) = pulled {
            self.goal = Some(Tick((f64::from(pulled) * length).round() as u32));
        }

        let fault_at = match self.timeline.fault() {
            Some(Fault::Mismatch(mismatch)) => mismatch.tick,
            Some(_) => self.timeline.end(),
            None => return,
        };
        let track = meters::slider_track(response.rect);
        let at = track.lerp_inside(vec2(fraction(fault_at), 0.5));
        lettering::paint(
            ui.painter(),
            at,
            Align2::CENTER_CENTER,
            "!",
            Size::Heading,
            theme::BAD,
        );
    }

    /// Shows the row of buttons, and says whether the viewer is leaving.
    fn controls(&mut self, ui: &mut Ui) -> bool {
        self.play_button(ui);
        self.speed_buttons(ui);
        keys::hint(ui, "< >", "skip");
        ui.label(format!(
            "Tick {} of {}",
            grouped(self.tick().0),
            grouped(self.timeline.end().0)
        ));

        panels::from_right(ui, |ui| {
            let leave = Button::new("Leave", Key::Escape).show(ui);
            ui.add_space(GAP);
            self.verdict(ui);
            leave
        })
    }

    fn play_button(&mut self, ui: &mut Ui) {
        let at_end = self.tick() == self.timeline.end();
        let label = match (self.playing, at_end) {
            (true, _) => "Pause",
            (false, false) => "Play",
            (false, true) => "Again",
        };
        if Button::new(label, Key::Space)
            .primary()
            .width(PLAY_BUTTON_WIDTH)
            .show(ui)
        {
            self.playing ^= true;
            self.goal = self.goal.or(at_end.then_some(Tick(0)));
        }
    }

    fn speed_buttons(&mut self, ui: &mut Ui) {
        let button = |key| Button::new("", key).width(CONTROL_HEIGHT);
        if button(Key::Minus).show(ui) {
            self.speed = self.speed.saturating_sub(1);
        }
        let (_, place) = ui.allocate_space(vec2(SPEED_WIDTH, CONTROL_HEIGHT));
        let speed = format!("{}x", SPEEDS[self.speed]);
        lettering::paint(
            ui.painter(),
            place.center(),
            Align2::CENTER_CENTER,
            &speed,
            Size::Label,
            theme::TEXT,
        );
        if button(Key::Plus).show(ui) || keys::pressed(ui, Key::Equals) {
            self.speed = (self.speed + 1).min(SPEEDS.len() - 1);
        }
        ui.add_space(GAP);
    }

    fn verdict(&self, ui: &mut Ui) {
        let replay = self.timeline.playback().replay();
        let (word, color, detail) = match (self.timeline.fault(), replay.final_hash()) {
            (Some(fault), _) => ("Fault".to_owned(), theme::BAD, sentence(&fault.to_string())),
            _ if !self.is_indexed() => {
                let percent =
                    u64::from(self.timeline.indexed().0) * 100 / u64::from(self.timeline.end().0);
                let detail = "The recording is being played through and compared with its hashes.";
                (
                    format!("Checking {percent}%"),
                    theme::MUTED,
                    detail.to_owned(),
                )
            }
            (None, Some(hash)) => (
                "Verified".to_owned(),
                theme::GOOD,
                format!("Every hash matches. The last is {hash:.16}."),
            ),
            (None, None) => {
                let detail =
                    "Every checkpoint matches. The file was not closed, so it has no final hash.";
                ("Verified so far".to_owned(), theme::GOOD, detail.to_owned())
            }
        };
        let label = lettering::label(ui, &word, Size::Label, color);
        let seed = replay.header().seed.as_str();
        panels::explain(ui, &label, &format!("Seed {seed:.60}"), &detail);
    }

    fn fault_banner(&self, ui: &mut Ui, stage: Rect) {
        const WIDTH: f32 = 440.0;
        if let Some(fault) = self.timeline.fault() {
            let at = stage.center_top() + vec2(0.0, stage.height() / 5.0);
            let float = panels::Float {
                edge: theme::BAD,
                ..panels::Float::new(at, Align2::CENTER_TOP, WIDTH)
            };
            float.show(ui, "fault", |ui| {
                ui.label(
                    RichText::new("This recording does not play as it was made").color(theme::BAD),
                );
                ui.label(sentence(&fault.to_string()));
            });
        }
    }

    fn take_screenshot_when_settled(&mut self, shell: &mut Shell) {
        if self.screenshot.is_some() && self.is_indexed() && self.goal.is_none() {
            self.settled_passes += 1;
            if self.settled_passes > SETTLING_PASSES {
                shell.screenshot = self.screenshot.take();
            }
        }
    }
}

impl<G: Staged> Screen for Watch<G> {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        let seconds = if ui.is_enabled() {
            seconds * shell.settings.animation_speed()
        } else {
            0.0
        };
        self.hear_keys(ui, shell);
        self.advance(shell, seconds);

        let screen = ui.max_rect();
        let (stage, bar) = screen.split_top_bottom_at_y(screen.bottom() - BAR_HEIGHT);
        let mut stage_ui = panels::region(ui, "stage", stage);
        stage_ui.set_clip_rect(stage);
        let shown_seconds = seconds
            * if self.playing {
                SPEEDS[self.speed]
            } else {
                1.0
            };
        self.scene
            .set_clock_progress(1.0 - (self.due_seconds / STEP_SECONDS).min(1.0));
        self.scene.watch(
            &mut stage_ui,
            self.timeline.playback().simulation().state(),
            shown_seconds,
        );
        self.fault_banner(ui, stage);

        ui.painter().rect_filled(bar, 0.0, theme::PANEL);
        ui.painter()
            .hline(bar.x_range(), bar.top(), (2.0, theme::EDGE));
        let mut bar = panels::region(ui, "transport", bar.shrink(PADDING));
        self.seek_bar(&mut bar);
        let leave = panels::row(&mut bar, CONTROL_HEIGHT, |ui| self.controls(ui));

        self.take_screenshot_when_settled(shell);
        leave.then_some(Exit::Title)
    }

    fn billing(&self) -> &'static Billing {
        G::BILLING
    }
}
