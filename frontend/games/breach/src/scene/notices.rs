//! What stands in front of the map: the curtain between two players, questions, and the result.

use egui::{Key, Ui};
use sameseed_core::breach::{Breach, Ending, Goal, SIDES, other};
use sameseed_core::{Awaits, Game, Side};
use sameseed_screens::scene::Epilogue;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::{counted, listed};
use sameseed_ui::theme::{CONTROL_HEIGHT, GAP};

use super::board::{self, Board};
use super::picture::Moment;
use super::picture::effects::LIFE_TICKS;
use super::take::Take;
use super::{palette, wording};
use crate::names;

const DIALOG_WIDTH: f32 = 460.0;

/// Fills the screen while there is nothing to show.
pub fn interlude(ui: &Ui, state: &Breach) {
    match state
        .level()
        .filter(|_| !matches!(state.awaits(), Awaits::Content(_)))
    {
        None => panels::interlude(ui, "Building..."),
        Some(_) => _ = ui.painter().rect_filled(ui.max_rect(), 0.0, palette::VOID),
    }
}

/// Hides everything until a side's player says that they are there.
pub fn hand_over(ui: &mut Ui, state: &Breach, side: Side) -> bool {
    ui.painter()
        .rect_filled(ui.max_rect(), 0.0, palette::GROUND);
    board::reset_camera(ui);
    let [name, rival] = [side, other(side)].map(wording::side);
    let title = match state.standing().turn {
        0 => "The draft".into(),
        turn => format!("Turn {turn}"),
    };
    ui.is_enabled()
        && panels::dialog(ui, &title, DIALOG_WIDTH, |ui| {
            ui.vertical_centered(|ui| {
                lettering::label(ui, name, Size::Logo, palette::of(side));
                ui.add_space(GAP);
                ui.label(format!(
                    "It is {name}'s turn at the screen. {rival}, look away."
                ));
            });
            ui.add_space(GAP);
            let label = format!("I am {name}");
            Button::new(&label, Key::Enter).primary().show_wide(ui)
        })
}

/// Asks before something that cannot be undone, and gives the answer once there is one.
pub fn confirm(
    ui: &mut Ui,
    title: &str,
    text: &str,
    (deed, key): (&str, Shortcut),
) -> Option<bool> {
    panels::dialog(ui, title, DIALOG_WIDTH, |ui| {
        ui.label(text);
        ui.add_space(GAP);
        let width = panels::share(ui, 2);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            let refused = Button::new("Back", Key::Escape).width(width).show(ui);
            let agreed = Button::new(deed, key).primary().show_wide(ui);
            (refused || agreed).then_some(agreed)
        })
    })
}

/// Shows the whole field at the end of a state's turn, behind whatever is said about it.
pub fn backdrop(ui: &mut Ui, state: &Breach) {
    let Some(level) = state.level() else { return };
    let behind = panels::layer(ui, "field", false);
    let take = Take::of(state, None);
    let (moment, board) = (
        Moment::new(&take, take.end() + LIFE_TICKS),
        Board::new(&behind, ui.max_rect(), level, false),
    );
    let mut pen = board.pen();
    moment.ground(&mut pen, level, state.terms(), |_| None);
    moment.action(&mut pen);
    pen.finish();
}

/// What is said of a game that is over.
pub fn epilogue(state: &Breach, ending: Ending) -> Epilogue {
    let Some(series) = state.series() else {
        let reason = format!("{} {}", wording::reason(ending), tally(state));
        return Epilogue::new(wording::result(ending), reason);
    };
    let (won, length) = (series.victories(), series.length);
    if series.missions.is_empty() {
        let title = if ending.is_victory() {
            "All solved"
        } else {
            "The puzzles are over"
        };
        return Epilogue::new(
            title,
            format!("You solved {won} of {}.", counted(length, "puzzle")),
        );
    }

    let veterans = state.muster(Side::FIRST).veterans.iter();
    let home = match Vec::from_iter(veterans.map(|veteran| names::trooper(state, veteran))) {
        veterans if veterans.is_empty() => "Nobody".into(),
        veterans => listed(&veterans),
    };
    let fallen: usize = series
        .reports
        .iter()
        .map(|report| report.fallen.len())
        .sum();
    Epilogue::new(
        if ending.is_victory() {
            "The campaign is won"
        } else {
            "The campaign is lost"
        },
        format!(
            "You won {won} of {}, and failed {}. {home} came home, and {fallen} fell.",
            counted(length, "mission"),
            series.defeats()
        ),
    )
}

/// How a match stands, in a sentence or two.
fn tally(state: &Breach) -> String {
    let both = |[green, red]: [u32; 2]| format!("Green {green}, Red {red}");
    let alive = SIDES.map(|side| state.field().squad(side).count() as u32);
    let mut text = format!(
        "Survivors after turn {}: {}.",
        state.standing().turn,
        both(alive)
    );
    match state.terms().goal {
        Goal::Disputed => text += &format!(" Crates: {}.", both(state.scores())),
        Goal::Extermination if state.rules().operations.is_some() => {
            text += &format!(" Points destroyed: {}.", both(state.scores()));
        }
        _ => {}
    }
    text
}
