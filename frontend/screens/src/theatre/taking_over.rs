//! Playing on from a recording: from which tick, and as which side.

use egui::{Key, Ui};
use sameseed_kernel::replay::{Replay, Seat};
use sameseed_kernel::{Side, Tick};
use sameseed_session::driver::Retry;
use sameseed_session::storage::names;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::dialog;
use sameseed_ui::panels;
use sameseed_ui::theme::grouped;

use super::{REBUILDING, Theatre};
use crate::launch;
use crate::shell::Shell;
use crate::task::TaskError;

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
        let can_retry = self.game.networked.is_some();
        let (retry, [from_start, from_here, back]) = panels::dialog(ui, "Take over", WIDTH, |ui| {
            ui.label(format!(
                "This is tick {}, in a turn that began at tick {}.",
                grouped(here.0),
                grouped(start.0)
            ));
            let retry = can_retry
                && Button::new("Retry it against the same plan", dialog::RETRY).show_wide(ui);
            let others = [
                Button::new("From the start of the turn", Key::Enter).primary(),
                Button::new("From here", dialog::OPEN).enabled(!self.reel.footage.is_over()),
                Button::new("Back", Key::Escape),
            ]
            .map(|button| button.show_wide(ui));
            (retry, others)
        });
        self.turn_start
            .take_if(|_| retry || from_start || from_here || back);
        if retry && let Err(error) = self.retry(shell, start) {
            shell.refuse(error);
        }
        if from_start || from_here {
            self.take_over_at(shell, if from_start { start } else { here });
        }
    }

    /// Takes over a simultaneous turn with the other side's command already given.
    fn retry(&self, shell: &mut Shell, start: Tick) -> Result<(), TaskError> {
        let (replay, networked) = (Replay::clone(&self.replay), self.game.networked.as_ref());
        let seats = replay.header().seats_at(start);
        let player = seats.iter().position(|seat| *seat == Seat::Player);
        let side = (self.reel.footage.side_on_view()).unwrap_or(Side(player.unwrap_or(0) as u8));

        let retry = networked.map(|networked| (networked.retry)(replay, start, side));
        let retry = retry.transpose()?.flatten();
        let Retry { replay, command } =
            retry.ok_or("this turn does not have a plan from each side")?;
        let at = replay.ticks();
        launch::take_over(
            shell,
            self.game,
            handed_over(replay, at, Some(side)),
            at,
            Some(command),
        );
        Ok(())
    }

    pub(super) fn take_over_at(&mut self, shell: &mut Shell, at: Tick) {
        if at == self.reel.tick() && self.reel.footage.is_over() {
            return shell.refuse("the game is over here, so go back a little first");
        }
        if at > self.replay.ticks() {
            return shell.refuse(REBUILDING);
        }
        let replay = handed_over(
            Replay::clone(&self.replay),
            at,
            self.reel.footage.side_on_view(),
        );
        launch::take_over(shell, self.game, replay, at, None);
    }
}

/// The new game is named for where it starts, to tell it from the original in the library. If the player
/// has a side of their own, a bot takes any other player's.
fn handed_over(replay: Replay, at: Tick, mine: Option<Side>) -> Replay {
    let mut header = replay.header().clone();
    header.name = format!("{:.60}, from tick {at}", names::title(&header));
    for (side, seat) in (0..).map(Side).zip(header.seats_at(at)) {
        match (mine.map(|mine| mine == side), seat) {
            (Some(true), _) => header.hand_over(at, side, Seat::Player),
            (Some(false), Seat::Player) => header.hand_over(at, side, Seat::Bot("default".into())),
            _ => {}
        }
    }
    replay.with_header(header)
}
