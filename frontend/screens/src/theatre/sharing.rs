//! The theatre's tools for sharing: links, files, a picture, and a GIF of a range of ticks.

use std::path::PathBuf;

use egui::{Key, Rect, Ui};
use sameseed_kernel::Tick;
use sameseed_kernel::replay::Replay;
use sameseed_session::storage::{Folder, names};
use sameseed_ui::button::Button;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, grouped};
use sameseed_ui::tool::Tool;
use sameseed_ui::{keymap, panels};

use super::{REBUILDING, Theatre};
use crate::film::{self, Framing};
use crate::host::Environment;
use crate::shell::Shell;
use crate::task::{FollowUp, Progress, Task, quietly};

const DIALOG_WIDTH: f32 = 600.0;
const TWO_COLUMNS_WIDTH: f32 = 480.0;
const EXPLANATION: &str =
    "A moment opens paused at this tick. A challenge starts the same game afresh.";

/// The range for a GIF starts out this long.
const USUAL_CLIP_TICKS: u32 = 8 * Tick::PER_SECOND;

/// A way to send a recording.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Link,
    Moment,
    Challenge,
    File,
    Page,
    Picture,
}

impl Theatre {
    /// Brings the tools out, with a range that starts here if there is room.
    pub fn start_sharing(&mut self) {
        self.reel.pause();
        let to = Tick(self.reel.head().0 + USUAL_CLIP_TICKS).min(self.reel.footage.end());
        self.clip = Some([Tick(to.0.saturating_sub(USUAL_CLIP_TICKS)), to]);
    }

    /// Shows the tools from the right.
    pub fn sharing_tools(&mut self, ui: &mut Ui, shell: &mut Shell, stage: Rect) {
        let Some([mut from, mut to]) = self.clip else {
            return;
        };
        let head = self.reel.head();

        let is_done = Tool::new("Back", Key::Escape, "Put these tools away.").show(ui);
        let meaning = "Send this very moment, a challenge, or the recording's file.";
        self.is_sending |= Tool::new("More", keymap::theatre::TAKE_OVER, meaning).show(ui);
        let meaning = "Copy the whole recording, with its notes, to paste anywhere.";
        let label = capitalised(shell.link_or_code());
        if Tool::new(&label, keymap::general::COPY_CODE, meaning).show(ui) {
            self.send(ui, shell, Way::Link, stage);
        }
        if Tool::new(
            "Picture",
            keymap::theatre::SHARE,
            "Save this tick as a PNG.",
        )
        .show(ui)
        {
            self.send(ui, shell, Way::Picture, stage);
        }
        if Tool::new("GIF", Key::Enter, film::RULE).lit(true).show(ui) {
            self.save_gif(shell, self.framing(ui, stage), [from, to]);
        }

        let label = format!("to {}", grouped(to.0));
        if Tool::new(
            &label,
            keymap::theatre::GIF_END,
            "End the GIF at this tick, or drag its handle.",
        )
        .show(ui)
        {
            (from, to) = (from.min(head), head);
        }
        let label = format!("From {}", grouped(from.0));
        if Tool::new(
            &label,
            keymap::theatre::GIF_START,
            "Start the GIF at this tick, or drag its handle.",
        )
        .show(ui)
        {
            (from, to) = (head, to.max(head));
        }
        self.clip = (!is_done).then_some([from, to]);
    }

    /// Shows every way to send the recording, until one is taken.
    pub(super) fn sending_dialog(&mut self, ui: &mut Ui, shell: &mut Shell, stage: Rect) {
        let whole = format!("Copy {}", shell.link_or_code());
        let ways = [
            (Way::Link, &*whole, keymap::sending::LINK),
            (Way::Moment, "Copy this moment", keymap::sending::MOMENT),
            (Way::Challenge, "Copy challenge", keymap::sending::CHALLENGE),
            (Way::File, "Save the file", keymap::sending::FILE),
            (Way::Page, "Save as a page", keymap::sending::PAGE),
            (Way::Picture, "Save a picture", keymap::sending::PICTURE),
        ];
        let ways = ways
            .into_iter()
            .filter(|(way, ..)| *way != Way::Page || shell.page.is_some());
        let ways = Vec::from_iter(ways);

        let (taken, is_closed) = panels::dialog(ui, "Share", DIALOG_WIDTH, |ui| {
            let columns = if ui.available_width() < TWO_COLUMNS_WIDTH {
                1
            } else {
                2
            };
            let (width, mut taken) = (panels::share(ui, columns), None);
            for row in ways.chunks(columns) {
                panels::row(ui, CONTROL_HEIGHT, |ui| {
                    for &(way, label, key) in row {
                        let button = Button::new(label, key).width(width);
                        let button = if way == Way::Link {
                            button.primary()
                        } else {
                            button
                        };
                        taken = taken.or(button.show(ui).then_some(way));
                    }
                });
            }
            ui.label(theme::note(EXPLANATION));
            (taken, Button::new("Back", Key::Escape).show_wide(ui))
        });
        self.is_sending = taken.is_none() && !is_closed;
        taken
            .into_iter()
            .for_each(|way| self.send(ui, shell, way, stage));
    }

    fn send(&mut self, ui: &Ui, shell: &mut Shell, way: Way, stage: Rect) {
        let send: fn(&mut Shell, Replay, Tick) = match way {
            Way::Challenge => return shell.copy_challenge(self.replay.header()),
            Way::Picture => return self.save_picture(shell, self.framing(ui, stage)),
            Way::Link => |shell, replay, _| shell.copy_recording(replay, None),
            Way::Moment => |shell, replay, at| shell.copy_recording(replay, Some(at)),
            Way::File => |shell, replay, _| shell.save_file(replay),
            Way::Page => |shell, replay, _| shell.save_page(replay),
        };
        if let Some(replay) = self.whole(shell) {
            send(shell, replay, self.reel.head());
        }
    }

    fn framing(&self, ui: &Ui, stage: Rect) -> Framing {
        Framing::like(ui.ctx(), stage.size()).confined(self.reel.confined)
    }

    fn save_picture(&mut self, shell: &mut Shell, framing: Framing) {
        let tick = self.reel.head().min(self.replay.ticks());
        let clip = self.reel.footage.clip_near(film::lead_in(tick));
        let header = self.replay.header().clone();
        shell.start("Saving a picture", move |environment| {
            let bytes = clip.picture(tick, framing)?;
            let name = names::of_export(&header, tick, "png");
            Ok(saved(environment.services.storage.add(
                Folder::Pictures,
                &name,
                &bytes,
            )?))
        });
    }

    fn save_gif(&mut self, shell: &mut Shell, framing: Framing, [from, to]: [Tick; 2]) {
        if to > self.replay.ticks() {
            return shell.refuse(REBUILDING);
        }
        let mut start = Some((self.reel.footage.clip_near(film::lead_in(from)), framing));
        let (header, mut filming) = (self.replay.header().clone(), None);

        let step = move |environment: &Environment| {
            if let Some((clip, framing)) = start.take() {
                filming = Some(clip.animation(from..=to, framing)?);
            }
            Ok(match filming.as_mut().expect("it has started").advance()? {
                Progress::Percent(percent) => Progress::Percent(percent),
                Progress::Done(gif) => {
                    let name = names::of_export(&header, format!("{from} {}", gif.last), "gif");
                    let storage = &environment.services.storage;
                    Progress::Done(saved(storage.add(Folder::Pictures, &name, &gif.bytes)?))
                }
            })
        };
        shell.wait_for(|environment| Task::in_steps(environment, "Saving a GIF", step));
    }
}

fn saved(path: PathBuf) -> FollowUp {
    quietly(move |shell| shell.announce_saved(&path))
}
