//! The theatre's layout in a full window: the stage and its drawer, over the timeline and the tools.

use egui::{Align2, Event, Id, Key, Rect, RichText, Sense, Ui, vec2};
use sameseed_kernel::Fault;
use sameseed_ui::theme::{self, GAP, PADDING};
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{keymap, panels};

use super::drawer::{self, Page};
use super::markers::Kind;
use super::scrubber::{self, Seek, Track};
use super::{Theatre, transport};
use crate::notes;
use crate::settings::MIN_SCREEN;
use crate::shell::Shell;

const DOCK_HEIGHT: f32 = scrubber::HEIGHT + tool::HEIGHT + 3.0 * GAP;
/// It has room for lettering that is rounded up, when the interface has shrunk.
const READOUT_WIDTH: f32 = 144.0;
const BANNER_WIDTH: f32 = 360.0;
/// Of the buttons to race and to review.
const WAYS_WIDTH: f32 = 172.0;

impl Theatre {
    /// Shows the stage over the dock. Gives the stage's place, and whether the viewer is leaving.
    pub(super) fn show_docked(
        &mut self,
        ui: &mut Ui,
        shell: &mut Shell,
        seconds: f32,
    ) -> (Rect, bool) {
        let screen = ui.max_rect();
        let (above, dock) = screen.split_top_bottom_at_y(screen.bottom() - DOCK_HEIGHT);
        let stage = self.stage(ui, shell, above, seconds);

        ui.interact(dock, Id::unique("dock"), Sense::CLICK | Sense::DRAG);
        let painter = ui.painter();
        painter.rect_filled(dock, 0.0, theme::PANEL);
        painter.hline(dock.x_range(), dock.top(), (2.0, theme::EDGE));
        let dock = dock.shrink2(vec2(GAP, GAP * 0.75));
        self.timeline(ui, dock.with_max_y(dock.top() + scrubber::HEIGHT));

        let row = dock.with_min_y(dock.bottom() - tool::HEIGHT);
        let leave = panels::row(&mut panels::region(ui, "tools", row), tool::HEIGHT, |ui| {
            ui.spacing_mut().item_spacing.x = GAP / 4.0;
            transport::show(ui, &mut self.reel, &self.markers);
            panels::from_right(ui, |ui| self.tools(ui, shell, stage))
        });
        (stage, leave)
    }

    /// Shows the scene and the drawer, and gives the scene's place.
    fn stage(&mut self, ui: &mut Ui, shell: &mut Shell, place: Rect, seconds: f32) -> Rect {
        let (beside, drawer) = place.split_left_right_at_x(place.right() - drawer::WIDTH);
        let in_view = self.drawer.page.map_or(place, |_| beside);
        // The interface shrinks to fit only in the frame after the drawer opens.
        let stage = match in_view.width().round() >= MIN_SCREEN.x {
            true => in_view,
            false => place,
        };

        // The wheel is the scene's only while the pointer is on it.
        if !ui.rect_contains_pointer(in_view) {
            let is_wheel = |event: &Event| matches!(event, Event::MouseWheel { .. });
            ui.input_mut(|input| input.events.retain(|event| !is_wheel(event)));
        }
        let mut scene = panels::region(ui, "stage", stage);
        scene.set_clip_rect(in_view);
        self.reel.show(&mut scene, seconds);
        self.banner(ui, in_view);
        if let Some(mut room) = self.drawer.show(
            ui,
            drawer,
            &mut self.reel,
            &mut self.markers,
            &mut self.finder,
        ) {
            self.show_review(&mut room, shell);
        }
        stage
    }

    /// Spells out any note or fault on the tick at which the recording has stopped.
    pub(super) fn banner(&self, ui: &mut Ui, stage: Rect) {
        let tick = self.reel.tick();
        let here = self.markers.within(tick..tick.next()).iter();
        let Some(marker) = here.max_by_key(|marker| marker.kind) else {
            return;
        };
        let title = match marker.kind {
            _ if self.reel.is_playing() => return,
            Kind::Landmark(_) | Kind::Mistake(_) => return,
            Kind::Found => "The condition is true",
            Kind::Note => "A note",
            Kind::TakeOver => "A take-over",
            Kind::Fault if self.marked_fault.is_none() => "This recording was edited",
            Kind::Fault => "This recording does not play as it was made",
        };

        let at = stage.center_bottom() - vec2(0.0, stage.height() / 5.0);
        let float = panels::Float {
            edge: marker.kind.color(),
            ..panels::Float::new(at, Align2::CENTER_BOTTOM, BANNER_WIDTH)
        };
        float.show(ui, "banner", |ui| {
            ui.label(RichText::new(title).color(marker.kind.color()));
            ui.label(&marker.label);
        });
    }

    fn timeline(&mut self, ui: &mut Ui, place: Rect) {
        let (place, end) = place.split_left_right_at_x(place.right() - WAYS_WIDTH);
        let (counter, rest) = place.split_left_right_at_x(place.left() + READOUT_WIDTH);
        let (middle, verdict) = rest.split_left_right_at_x(rest.right() - READOUT_WIDTH);
        transport::counter(ui, counter, &self.reel);
        self.badge.show(ui, verdict, &self.reel);
        self.scrub(ui, middle.shrink2(vec2(PADDING, 0.0)));

        panels::row(&mut panels::region(ui, "ways", end), end.height(), |ui| {
            ui.spacing_mut().item_spacing.x = GAP / 4.0;
            let meaning = "Play the same game from its start, against this recording's ghost.";
            self.wants_race |= Tool::new("Race it", keymap::race::RACE, meaning).show(ui);
            if self.reel.confined.is_none() {
                self.drawer.tab(ui, Page::Review);
            }
        });
    }

    pub(super) fn scrub(&mut self, ui: &mut Ui, place: Rect) {
        let footage = &self.reel.footage;
        let track = Track {
            head: self.reel.head(),
            indexed: footage.indexed(),
            length: footage.length(),
            last_good: footage.fault().map(|fault| match fault {
                Fault::Mismatch(mismatch) => mismatch.last_good,
                _ => footage.end(),
            }),
            markers: &self.markers,
            history: footage.history(),
            figure: self.drawer.figure,
        };
        match self.scrubber.show(ui, place, &track, self.clip.as_mut()) {
            Some(Seek::Drag(tick)) => self.reel.seek(tick),
            Some(Seek::Marker(tick)) => self.reel.stop_at(tick),
            None => {}
        }
    }

    /// Shows the tools from the right, and says whether the viewer is leaving.
    pub(super) fn tools(&mut self, ui: &mut Ui, shell: &mut Shell, stage: Rect) -> bool {
        if self.clip.is_some() {
            self.sharing_tools(ui, shell, stage);
            return false;
        }

        let leave = Tool::new(
            "Leave",
            Key::Escape,
            "Stop watching. {general.help} lists every key.",
        )
        .show(ui);
        let is_open = self.reel.confined.is_none();
        let meaning = "Play on from this tick, in a new file that is marked as taken over. This \
                       recording is left as it is.";
        if is_open && Tool::new("Take over", keymap::theatre::TAKE_OVER, meaning).show(ui) {
            self.take_over(shell);
        }
        let meaning = "Send this recording to someone, or save a picture or a GIF of it.";
        if Tool::new("Share", keymap::theatre::SHARE, meaning).show(ui) {
            self.start_sharing();
        }
        if !is_open {
            return leave;
        }
        let meaning = "Mark this tick, to say that the bug is here.";
        if Tool::new("Note", keymap::general::NOTE, meaning).show(ui) && self.whole(shell).is_some()
        {
            self.reel.pause();
            self.note = Some(notes::prompt(self.reel.head()));
        }
        self.drawer.tabs(ui);
        leave
    }
}
