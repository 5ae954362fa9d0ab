//! Playing on from a recording: from which tick, and as which side.

use egui::{Key, Ui};
use sameseed_kernel::replay::{Replay, Seat};
use sameseed_kernel::{Side, Tick};
use sameseed_session::storage::names;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::dialog;
use sameseed_ui::panels;
use sameseed_ui::theme::grouped;

use super::{REBUILDING, Theatre};
use crate::launch;
use crate::shell::Shell;

const WIDTH: f32 = 480.0;

impl Theatre {
    /// Takes over here, or first asks if this is in the middle of a turn or after the last.
    pub(super) fn take_over(&mut self, shell: &mut Shell) {
        self.reel.pause();
        let at = self.reel.head();
        match self.reel.footage.history().turn_start(at) {
            Some(start) if start < at && at <= self.reel.footage.indexed() => {
                self.turn_start = Some(start)
            }
            _ => self.take_over_at(shell, at),
        }
    }

    /// Shows that question.
    pub(super) fn ask_where_from(&mut self, ui: &mut Ui, shell: &mut Shell, start: Tick) {
        let here = self.reel.head();
        let [from_start, from_here, back] = panels::dialog(ui, "Take over", WIDTH, |ui| {
            ui.label(format!(
                "This is tick {}, in a turn that began at tick {}.",
                grouped(here.0),
                grouped(start.0)
            ));
            [
                Button::new("From the start of the turn", Key::Enter).primary(),
                Button::new("From here", dialog::OPEN).enabled(!self.reel.footage.is_over()),
                Button::new("Back", Key::Escape),
            ]
            .map(|button| button.show_wide(ui))
        });
        self.turn_start.take_if(|_| from_start || from_here || back);
        if from_start || from_here {
            self.take_over_at(shell, if from_start { start } else { here });
        }
    }

    /// The new game is named for where it starts, to tell it from the original in the library.
    pub(super) fn take_over_at(&mut self, shell: &mut Shell, at: Tick) {
        if at == self.reel.tick() && self.reel.footage.is_over() {
            return shell.refuse("the game is over here, so go back a little first");
        }
        if at > self.replay.ticks() {
            return shell.refuse(REBUILDING);
        }
        let mut header = self.replay.header().clone();
        header.name = format!("{:.60}, from tick {at}", names::title(&header));
        if let Some(mine) = self.reel.footage.side_on_view() {
            for (side, seat) in (0..).map(Side).zip(header.seats_at(at)) {
                match (side == mine, seat) {
                    (true, _) => header.hand_over(at, side, Seat::Player),
                    (false, Seat::Player) => {
                        header.hand_over(at, side, Seat::Bot("default".into()))
                    }
                    (false, _) => {}
                }
            }
        }
        launch::take_over(
            shell,
            self.game,
            Replay::clone(&self.replay).with_header(header),
            at,
        );
    }
}
