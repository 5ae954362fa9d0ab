//! The theatre's tools for sharing: the code, a picture, and a GIF of a range of ticks.

use std::path::PathBuf;

use egui::{Key, Rect, Ui};
use sameseed_kernel::Tick;
use sameseed_session::storage::{Folder, names};
use sameseed_ui::keymap;
use sameseed_ui::theme::grouped;
use sameseed_ui::tool::Tool;

use super::Theatre;
use crate::film::{self, Framing};
use crate::secrecy;
use crate::shell::Shell;
use crate::task::FollowUp;

/// The range for a GIF starts out this long.
const USUAL_CLIP_TICKS: u32 = 8 * Tick::PER_SECOND;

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
        let (head, confined) = (self.reel.head(), self.reel.confined);
        let framing = |ui: &Ui| Framing::like(ui.ctx(), stage.size()).confined(confined);

        let is_done = Tool::new("Back", Key::Escape, "Put these tools away.").show(ui);
        let meaning = "Copy the whole recording, with its notes, as text to paste anywhere.";
        if Tool::new("Code", keymap::general::COPY_CODE, meaning).show(ui) {
            let replay = self.replay.clone();
            match self.reel.confined {
                Some(_) => shell.refuse(secrecy::REASON),
                None => shell.copy_code(|_| Ok(replay)),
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
        let clip = self.reel.footage.clip_near(film::lead_in(tick));
        let header = self.replay.header().clone();
        shell.start("Saving a picture", move |environment, _| {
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
        let clip = self.reel.footage.clip_near(film::lead_in(from));
        let header = self.replay.header().clone();
        shell.start("Saving a GIF", move |environment, progress| {
            let mut report = |done, all| progress.report(done, all);
            let gif = clip.animation(from..=to, framing, &mut report)?;
            let ticks = format!("{from} {}", gif.last);
            let name = names::of_export(&header, ticks, "gif");
            Ok(saved(environment.services.storage.add(
                Folder::Pictures,
                &name,
                &gif.bytes,
            )?))
        });
    }
}

fn saved(path: PathBuf) -> FollowUp {
    Box::new(move |shell| {
        shell.announce_saved(&path);
        None
    })
}
