//! Two attempts side by side. Each waits for the other at the end of every stage.

use egui::{Align2, Color32, FontId, Id, Key, Rect, Sense, Ui, Vec2, vec2};
use sameseed_kernel::Tick;
use sameseed_kernel::replay::Replay;
use sameseed_session::{printable, provenance};
use sameseed_tools::attempt::Attempt;
use sameseed_tools::rivalry::{self, Rivalry};
use sameseed_ui::keymap::{race, theatre};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP, PADDING, points};
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{keys, panels, pocket};

use super::curves::{self, COLORS};
use super::{Clip, Reel};
use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::registry::Registry;
use crate::settings::POCKET_SCREEN;
use crate::shell::Shell;
use crate::task::TaskError;
use crate::{help, results};

const NAME_HEIGHT: f32 = 32.0;
const STORY_HEIGHT: f32 = 24.0;
const CURVES_HEIGHT: f32 = 110.0;
const POCKET_CURVES_HEIGHT: f32 = 56.0;

/// Two recordings on their way to the screen. It can be made on any thread.
pub struct Pair {
    info: &'static GameInfo,
    lanes: [Lane<Box<dyn Clip>>; 2],
    /// How their games differ.
    differences: Vec<String>,
    /// For a better line, the tick at which it parts from what was played.
    fork: Option<Tick>,
}

/// One of two recordings.
struct Lane<T> {
    name: String,
    attempt: Attempt,
    picture: T,
}

/// The screen that plays a [`Pair`].
pub struct SideBySide {
    info: &'static GameInfo,
    lanes: [Lane<Reel>; 2],
    rivalry: Rivalry,
    /// The verdict, and its colour.
    story: (String, Color32),
    fork: Option<Tick>,
    /// The place among the stages of the last that both have finished.
    passed: usize,
    is_playing: bool,
}

impl Pair {
    /// Plays both through.
    pub fn new(games: &Registry, replays: [Replay; 2]) -> Result<Self, TaskError> {
        let differences = rivalry::differences(replays.each_ref().map(Replay::header));
        let game = games.of(replays[0].header())?;
        if replays[1].header().game != game.name() {
            return Err(format!("these are not the same game: {}", differences.join("; ")).into());
        }

        let lane = |replay: Replay, otherwise| -> Result<_, TaskError> {
            let header = replay.header();
            let name = [results::player(header, otherwise)].into_iter();
            let name = name.chain(
                header
                    .byline
                    .attempt
                    .filter(|number| *number > 1)
                    .map(provenance::attempt),
            );
            Ok(Lane {
                name: Vec::from_iter(name.chain(provenance::caveats(header))).join(", "),
                attempt: game.tools.attempt(replay.clone())?,
                picture: (game.clip)(replay)?,
            })
        };
        let [one, other] = replays;
        Ok(Self {
            info: game.info,
            lanes: [lane(one, "The first")?, lane(other, "The second")?],
            differences,
            fork: None,
        })
    }

    /// Takes the second to be a better line for the first, from some tick on.
    pub(super) fn into_better_line(mut self, fork: Tick) -> Self {
        (self.lanes[0].name, self.lanes[1].name) = ("As played".into(), "The better line".into());
        Self {
            fork: Some(fork),
            ..self
        }
    }

    /// Starts to play them.
    pub fn open(self) -> SideBySide {
        let mut rivalry = Rivalry::new(self.lanes.each_ref().map(|lane| &lane.attempt));
        if let Some(fork) = self.fork {
            let better = &self.lanes[1].attempt;
            let first = better
                .splits()
                .iter()
                .rfind(|split| split.tick <= fork)
                .map_or(0, |split| split.stage);
            rivalry
                .stages
                .retain(|(stage, _)| (first..=better.stages()).contains(stage));
        }
        SideBySide {
            info: self.info,
            story: self.story(&rivalry),
            rivalry,
            fork: self.fork,
            passed: 0,
            is_playing: true,
            lanes: self.lanes.map(
                |Lane {
                     name,
                     attempt,
                     picture,
                 }| {
                    let length = picture.replay().ticks();
                    let picture = Reel::new(
                        picture.into_footage(length, None),
                        self.fork.unwrap_or_default(),
                        None,
                    );
                    Lane {
                        name,
                        attempt,
                        picture,
                    }
                },
            ),
        }
    }

    fn story(&self, rivalry: &Rivalry) -> (String, Color32) {
        if self.fork.is_some() {
            return (
                "A bot plays on after the better move, with the real game's luck, so it can still end worse.".into(),
                theme::MUTED,
            );
        }
        if !self.differences.is_empty() {
            let text = format!(
                "Not the same game. They differ in {}.",
                self.differences.join("; ")
            );
            return (printable::text(text), theme::BAD);
        }
        let Some((winner, stage)) = rivalry.winner().zip(rivalry.lead_won_at()) else {
            return (
                format!("A dead heat, at {}.", points(rivalry.scores[0])),
                theme::TEXT,
            );
        };
        let (Lane { name, attempt, .. }, scores) =
            (&self.lanes[winner], rivalry.scores.map(points));
        let (most, least, noun) = (&scores[winner], &scores[1 - winner], &attempt.stage_name);
        (
            format!("{name} wins, {most} to {least}, with a lead won in {noun} {stage}."),
            COLORS[winner],
        )
    }
}

impl SideBySide {
    /// Moves on by `seconds` and draws. Says whether the viewer is leaving.
    pub(super) fn run(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> bool {
        let seconds = seconds * shell.settings.animation_speed() * f32::from(ui.is_enabled());
        self.advance(shell, seconds);

        let is_pocket = pocket::is_on(ui);
        let (curves_height, row_height) = match is_pocket {
            true => (POCKET_CURVES_HEIGHT, pocket::CONTROL_HEIGHT),
            false => (CURVES_HEIGHT, tool::HEIGHT),
        };
        let screen = ui.max_rect();
        let (above, dock) = screen.split_top_bottom_at_y(
            screen.bottom() - STORY_HEIGHT - curves_height - row_height - 3.0 * GAP,
        );
        let (one, other) = match above.width() > above.height() {
            true => above.split_left_right_at_fraction(0.5),
            false => above.split_top_bottom_at_fraction(0.5),
        };
        // Half of a window has room only for a game's world.
        pocket::set(ui.ctx(), true);
        for (index, place) in [one, other].into_iter().enumerate() {
            self.show_lane(ui, index, place.shrink(1.0), seconds);
        }
        pocket::set(ui.ctx(), is_pocket);

        ui.interact(dock, Id::unique("dock"), Sense::CLICK | Sense::DRAG);
        ui.painter().rect_filled(dock, 0.0, theme::PANEL);
        let ui = &mut panels::region(ui, "dock", dock.shrink2(vec2(PADDING, GAP / 2.0)));
        panels::row(ui, STORY_HEIGHT, |ui| {
            results::line(ui, egui::RichText::new(&self.story.0).color(self.story.1))
        });
        if let Some(clicked) =
            curves::show(ui, curves_height, &self.rivalry, self.passed, self.lead())
        {
            self.go_to(clicked);
        }
        panels::row(ui, row_height, |ui| self.tools(ui))
    }

    /// The place among the stages of the one in which the lead was won.
    fn lead(&self) -> Option<usize> {
        let won = self.rivalry.lead_won_at().filter(|_| self.fork.is_none())?;
        self.rivalry
            .stages
            .iter()
            .position(|(stage, _)| *stage == won)
    }

    fn last(&self) -> usize {
        self.rivalry.stages.len() - 1
    }

    /// Where a lane is at the end of the stage in some place.
    fn tick_of(&self, lane: usize, place: usize) -> Tick {
        let (stage, _) = self.rivalry.stages[place.min(self.last())];
        self.lanes[lane]
            .attempt
            .after(stage)
            .tick
            .max(self.fork.unwrap_or_default())
    }

    fn advance(&mut self, shell: &mut Shell, seconds: f32) {
        let limits = [0, 1].map(|lane| self.tick_of(lane, self.passed + 1));
        for (index, (lane, limit)) in self.lanes.iter_mut().zip(limits).enumerate() {
            lane.picture.limit = Some(limit);
            lane.picture.set_playing(self.is_playing);
            let sounds = lane.picture.advance(seconds);
            sounds
                .into_iter()
                .filter(|_| index == 0)
                .for_each(|sound| shell.play(sound));
        }
        let has_come = |(lane, limit): (&Lane<Reel>, Tick)| {
            lane.picture.tick() >= limit && lane.picture.head() == lane.picture.tick()
        };
        if self.is_playing && self.lanes.iter().zip(limits).all(has_come) {
            self.passed = self.last().min(self.passed + 1);
            self.is_playing = self.passed < self.last();
        }
    }

    fn go_to(&mut self, place: usize) {
        self.passed = place.min(self.last());
        for lane in 0..2 {
            let tick = self.tick_of(lane, self.passed);
            self.lanes[lane].picture.seek(tick);
        }
    }

    fn show_lane(&mut self, ui: &mut Ui, index: usize, place: Rect, seconds: f32) {
        let (bar, stage) = place.split_top_bottom_at_y(place.top() + NAME_HEIGHT);
        // Two scenes of one game have widgets of the same names, so neither takes input.
        let mut scene = panels::region(ui, ["first lane", "second lane"][index], stage);
        scene.set_clip_rect(stage);
        scene.disable();
        let did_warn = ui
            .ctx()
            .options_mut(|options| std::mem::replace(&mut options.warn_on_id_clash, false));
        self.lanes[index].picture.show(&mut scene, seconds);
        ui.ctx()
            .options_mut(|options| options.warn_on_id_clash = did_warn);

        let (painter, font) = (ui.painter(), FontId::proportional(theme::LARGE_TEXT));
        let (name, score) = bar
            .shrink2(vec2(PADDING, 0.0))
            .split_left_right_at_fraction(0.75);
        let so_far = points(self.rivalry.stages[self.passed].1[index]);
        painter.rect_filled(bar, 0.0, theme::PANEL);
        panels::line(
            painter,
            name,
            Align2::LEFT_CENTER,
            &self.lanes[index].name,
            font.clone(),
            COLORS[index],
        );
        panels::line(
            painter,
            score,
            Align2::RIGHT_CENTER,
            &so_far,
            font,
            COLORS[index],
        );
    }

    /// Shows the controls, and says whether the viewer is leaving.
    fn tools(&mut self, ui: &mut Ui) -> bool {
        let (noun, is_pocket) = (self.lanes[0].attempt.stage_name.clone(), pocket::is_on(ui));
        let label = if self.is_playing { "Pause" } else { "Play" };
        if Tool::new(label, theatre::PLAY, "Each waits for the other.")
            .lit(true)
            .width(12.0 * GAP)
            .show(ui)
        {
            self.is_playing ^= true;
            if self.is_playing && self.passed == self.last() {
                self.go_to(0);
            }
        }
        let speed = format!("{}x", self.lanes[0].picture.speed());
        if Tool::new(
            &speed,
            theatre::FASTER,
            "Faster, and at last the usual speed again.",
        )
        .width(8.0 * GAP)
        .show(ui)
        {
            self.lanes
                .iter_mut()
                .for_each(|lane| lane.picture.cycle_speed());
        }
        if keys::pressed(ui, theatre::SLOWER) {
            self.lanes
                .iter_mut()
                .for_each(|lane| lane.picture.shift_speed(-1));
        }
        if let Some(lead) = self.lead()
            && Tool::new("Lead", race::RACE, "Go to where the lead was won.").show(ui)
        {
            self.go_to(lead.saturating_sub(1));
        }
        if !is_pocket {
            for (label, key, goal) in [
                ("Back", Key::ArrowLeft, self.passed.saturating_sub(1)),
                ("On", Key::ArrowRight, self.passed + 1),
            ] {
                if Tool::new(label, key, &format!("By one {noun}."))
                    .repeating()
                    .show(ui)
                {
                    self.go_to(goal);
                }
            }
            let [now, last] = [self.passed, self.last()].map(|place| self.rivalry.stages[place].0);
            ui.label(theme::note(format!(
                "{} {now} of {last}",
                capitalised(&noun)
            )));
        }
        panels::from_right(ui, |ui| {
            Tool::new("Leave", Key::Escape, "Stop watching.").show(ui)
        })
    }
}

impl Screen for SideBySide {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        self.run(ui, shell, seconds).then_some(Exit::Back)
    }

    fn info(&self) -> &'static GameInfo {
        self.info
    }

    fn caption(&self) -> Option<String> {
        Some(format!("{}: side by side", self.info.title))
    }

    fn status(&mut self) -> Option<String> {
        Some(format!(
            "Comparing, stage {}: {}",
            self.rivalry.stages[self.passed].0, self.story.0
        ))
    }

    fn pocket_size(&self, _: Vec2) -> Option<Vec2> {
        Some(POCKET_SCREEN)
    }

    fn help_page(&self) -> help::Page {
        help::Page::Theatre
    }
}
