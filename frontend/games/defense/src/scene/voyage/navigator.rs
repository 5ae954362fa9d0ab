//! The map screen: a cursor on the chart, the briefing of its place, and the order to fly.

use egui::{Align2, Key, Ui, vec2};
use sameseed_core::defense::{Command, Defense, Phase};
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::Cap;
use sameseed_ui::keys;
use sameseed_ui::theme::{self, GAP};

use super::chart::{Chart, Waypoint};
use super::{Deck, briefing, is_mouse_leading, story};

/// Which place is chosen.
#[derive(Default)]
pub struct Navigator {
    /// Until it is moved, it is on the first way open.
    cursor: Option<Waypoint>,
}

impl Navigator {
    /// With its cursor on a place.
    pub(super) fn at(cursor: Waypoint) -> Self {
        Self {
            cursor: Some(cursor),
        }
    }

    fn cursor(&self, run: &Defense) -> Waypoint {
        let here = Waypoint::here(run);
        let is_fighting = matches!(run.phase(), Phase::Landing | Phase::Building | Phase::Wave)
            || run.battle().is_none();
        let next = here.onward(run).next().filter(|_| !is_fighting);
        self.cursor.or(next).unwrap_or(here)
    }

    /// Moves the cursor by the arrow keys.
    pub(super) fn hear_arrows(&mut self, ui: &Ui, run: &Defense) {
        let rows = run.map().rows();
        for (key, across, down) in [
            (Key::ArrowLeft, -1, 0),
            (Key::ArrowRight, 1, 0),
            (Key::ArrowUp, 0, -1),
            (Key::ArrowDown, 0, 1),
        ] {
            if keys::repeated(ui, key) {
                let from = self.cursor(run);
                let row = from.row.saturating_add_signed(across).min(rows.len() - 1);
                let lane = from
                    .lane
                    .saturating_add_signed(down)
                    .min(rows[row].len() - 1);
                self.cursor = Some(Waypoint { row, lane });
            }
        }
    }

    /// Shows the screen. If the ship `can_fly`, gives the order to.
    pub(super) fn show(&mut self, ui: &mut Ui, deck: &Deck, can_fly: bool) -> Option<Command> {
        let (run, room) = (deck.run, deck.room);
        let (upper, lower) = room.split_top_bottom_at_y(room.bottom() - briefing::HEIGHT);
        if can_fly {
            self.hear_arrows(ui, run);
        }

        let chart = Chart::new(
            ui,
            deck,
            upper.with_max_y(upper.bottom() - GAP),
            self.cursor(run),
        );
        let pointed = chart.show(ui, Some(self.cursor(run)));
        let mut is_hurried = false;
        if let Some((waypoint, response)) = &pointed
            && button::used(ui, response, None)
        {
            (self.cursor, is_hurried) = (Some(*waypoint), response.double_clicked());
        }

        let pointed = pointed
            .map(|(waypoint, _)| waypoint)
            .filter(|_| is_mouse_leading(ui));
        match story::act_ahead(run).filter(|_| !deck.is_playing && pointed.is_none()) {
            Some(act) => story::panel(ui, lower, run, act),
            None => briefing::show(ui, lower, run, pointed.unwrap_or(self.cursor(run))),
        }
        if deck.is_playing {
            deck.hint(ui, "< > ^ _", "or point, to look at any place");
        }
        can_fly.then(|| self.helm(ui, deck, &chart, is_hurried))?
    }

    /// Numbers the open ways, and shows the button that flies to the chosen one.
    fn helm(
        &mut self,
        ui: &mut Ui,
        deck: &Deck,
        chart: &Chart,
        is_hurried: bool,
    ) -> Option<Command> {
        let open: Vec<_> = Waypoint::here(deck.run).onward(deck.run).collect();
        for (waypoint, key) in open.iter().zip(keys::DIGITS) {
            let reach = chart.radius_of(*waypoint) + GAP / 2.0;
            let at = chart.position(*waypoint) + vec2(reach, -reach);
            Cap::of(ui, key).paint(ui.painter(), at, Align2::CENTER_CENTER, theme::TEXT);
            if keys::pressed(ui, key) {
                self.cursor = Some(*waypoint);
            }
        }

        let cursor = self.cursor(deck.run);
        let is_open = open.contains(&cursor);
        let fly = match is_open {
            true => Button::new("Fly there", Key::Enter).primary(),
            false => Button::new("No way there yet", Key::Enter),
        };
        let [is_asked] = deck.buttons(ui, [fly]);
        // No row has this lane, so the rules refuse it and say why.
        let lane = if is_open { cursor.lane as u8 } else { u8::MAX };
        (is_asked || is_hurried).then_some(Command::Travel(lane))
    }
}
