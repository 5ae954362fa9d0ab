//! The theatre's tools for sharing: the code, a picture, and a GIF of a range of ticks.

use std::path::PathBuf;

use egui::{Key, Rect, Ui};
use sameseed_core::Tick;

use super::Watch;
use crate::files;
use crate::window::film::{self, Framing};
use crate::window::keymap;
use crate::window::kit::theme::grouped;
use crate::window::kit::tool::Tool;
use crate::window::secrecy;
use crate::window::shell::Shell;
use crate::window::stage::Staged;
use crate::window::task::Sequel;

/// The range for a GIF starts out this long.
const USUAL_CLIP_TICKS: u32 = 8 * Tick::PER_SECOND;

impl<G: Staged> Watch<G> {
    /// Brings the tools out, with a range that starts here if there is room.
    pub(super) fn start_sharing(&mut self) {
        self.reel.pause();
        let to = Tick(self.reel.head().0 + USUAL_CLIP_TICKS).min(self.reel.timeline().end());
        self.clip = Some([Tick(to.0.saturating_sub(USUAL_CLIP_TICKS)), to]);
    }

    /// Shows the tools from the right.
    pub(super) fn sharing_tools(&mut self, ui: &mut Ui, shell: &mut Shell, stage: Rect) {
        let Some([mut from, mut to]) = self.clip else {
            return;
        };
        let (head, confined) = (self.reel.head(), self.reel.confined);
        let framing = |ui: &Ui| Framing::like(ui.ctx(), stage.size()).confined(confined);

        let is_done = Tool::new("Back", Key::Escape, "Put these tools away.").show(ui);
        let meaning = "Copy the whole recording, with its notes, as text to paste anywhere.";
        if Tool::new("Code", keymap::general::COPY_CODE, meaning).show(ui) {
            let replay = self.replay.clone();
            match self.reel.confined {
                Some(_) => shell.refuse(secrecy::REASON),
                None => shell.copy_code(|| Ok(replay)),
            }
        }
        if Tool::new(
            "Picture",
            keymap::theatre::SHARE,
            "Save this tick as a PNG.",
        )
        .show(ui)
        {
            self.save_picture(shell, framing(ui));
        }
        if Tool::new("GIF", Key::Enter, film::RULE).lit(true).show(ui) {
            self.save_gif(shell, framing(ui), [from, to]);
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

    fn save_picture(&mut self, shell: &mut Shell, framing: Framing) {
        let tick = self.reel.head();
        let playback = self.reel.playback_near(film::lead_in(tick));
        let (home, header) = (shell.home.clone(), self.replay.header().clone());
        shell.start("Saving a picture", move |_| {
            let bytes = film::picture(playback, tick, framing)?;
            let path = files::keep(&home.pictures(), &header, tick, "png", &bytes)?;
            Ok(saved(path))
        });
    }

    fn save_gif(&mut self, shell: &mut Shell, framing: Framing, [from, to]: [Tick; 2]) {
        let playback = self.reel.playback_near(film::lead_in(from));
        let (home, header) = (shell.home.clone(), self.replay.header().clone());
        shell.start("Saving a GIF", move |progress| {
            let report = |done, all| progress.report(done, all);
            let gif = film::animation(playback, from..=to, framing, report)?;
            let ticks = format!("{from} {}", gif.last);
            let path = files::keep(&home.pictures(), &header, ticks, "gif", &gif.bytes)?;
            Ok(saved(path))
        });
    }
}

fn saved(path: PathBuf) -> Sequel {
    Box::new(move |shell| {
        shell.announce_saved(&path);
        None
    })
}
