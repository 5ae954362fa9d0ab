//! The controls that move through a recording, and the readouts beside its timeline.

use egui::{Align2, Color32, FontId, Key, Rect, Ui, vec2};
use sameseed_kernel::Tick;
use sameseed_ui::keymap::{self, Shortcut};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP, grouped};
use sameseed_ui::tool::Stroke::{Back, Bar, Forward};
use sameseed_ui::tool::{self, Icon, Tool};
use sameseed_ui::{keys, panels, pocket};

use super::markers::Markers;
use super::reel::Reel;

const SPEED_WIDTH: f32 = 56.0;
/// The arrow keys cross a recording in this many skips.
const SKIPS: u32 = 50;

/// Shows the buttons from the previous event to the next, and those of the speed.
pub fn show(ui: &mut Ui, reel: &mut Reel, markers: &Markers) {
    let (head, end) = (reel.head(), reel.footage.end());
    let [previous, next] = [markers.previous(head), markers.next(head)];
    let mover = |ui: &mut Ui, label, key: Shortcut, icon: Icon, meaning: &str| {
        Tool::new(label, key, meaning)
            .icon(icon)
            .repeating()
            .show(ui)
    };

    let meaning = previous.map_or("The start", |marker| &marker.label);
    if mover(
        ui,
        "Previous event",
        Key::ArrowUp.into(),
        &[Back, Back],
        meaning,
    ) {
        reel.stop_at(previous.map_or(Tick(0), |marker| marker.tick));
    }
    let meaning = "Hold its key to rewind.";
    if mover(
        ui,
        "One tick back",
        keymap::theatre::TICK_BACK,
        &[Back, Bar],
        meaning,
    ) {
        reel.stop_at(Tick(head.0.saturating_sub(1)));
    }
    play_button(ui, reel);
    let meaning = "Hold its key to go on.";
    if mover(
        ui,
        "One tick on",
        keymap::theatre::TICK_ON,
        &[Bar, Forward],
        meaning,
    ) {
        reel.stop_at(head.next());
    }
    let meaning = next.map_or("The end", |marker| &marker.label);
    if mover(
        ui,
        "Next event",
        Key::ArrowDown.into(),
        &[Forward, Forward],
        meaning,
    ) {
        reel.stop_at(next.map_or(end, |marker| marker.tick));
    }

    ui.add_space(GAP / 2.0);
    speed_buttons(ui, reel);
    hear_skips(ui, reel);
}

/// The few buttons that a phone has room for, across its whole width.
pub fn show_for_fingers(ui: &mut Ui, reel: &mut Reel, markers: &Markers) {
    let (head, end, width) = (reel.head(), reel.footage.end(), panels::share(ui, 4));
    panels::row(ui, pocket::CONTROL_HEIGHT, |ui| {
        let tool = |label, key: Shortcut| Tool::new(label, key, "").width(width);
        if tool("", Key::ArrowUp.into()).icon(&[Back, Back]).show(ui) {
            reel.stop_at(markers.previous(head).map_or(Tick(0), |marker| marker.tick));
        }
        let play = tool("", keymap::theatre::PLAY).icon(play_face(reel).1);
        if play.lit(true).show(ui) {
            reel.toggle();
        }
        if tool("", Key::ArrowDown.into())
            .icon(&[Forward, Forward])
            .show(ui)
        {
            reel.seek(markers.next(head).map_or(end, |marker| marker.tick));
        }
        let speed = format!("{}x", reel.speed());
        if Tool::new(&speed, keymap::theatre::FASTER, "")
            .width(width)
            .show(ui)
        {
            reel.cycle_speed();
        }
    });
}

fn play_face(reel: &Reel) -> (&'static str, Icon) {
    match reel.is_playing() {
        true => ("Pause", &[Bar, Bar]),
        false => ("Play", &[Forward]),
    }
}

fn play_button(ui: &mut Ui, reel: &mut Reel) {
    let (label, icon) = play_face(reel);
    let meaning =
        "The left and right arrows skip. {theatre.start} and {theatre.end} go to either end.";
    if Tool::new(label, keymap::theatre::PLAY, meaning)
        .icon(icon)
        .lit(true)
        .show(ui)
    {
        reel.toggle();
    }
}

fn speed_buttons(ui: &mut Ui, reel: &mut Reel) {
    let slower = Tool::new(
        "Slower",
        keymap::theatre::SLOWER,
        "Down to a quarter of the speed.",
    );
    if slower.icon(&[]).show(ui) {
        reel.shift_speed(-1);
    }
    let (_, place) = ui.allocate_space(vec2(SPEED_WIDTH, tool::HEIGHT));
    let (speed, anchor) = (format!("{}x", reel.speed()), Align2::CENTER_CENTER);
    lettering::paint(
        ui.painter(),
        place.center(),
        anchor,
        &speed,
        Size::Label,
        theme::TEXT,
    );
    let faster = Tool::new(
        "Faster",
        keymap::theatre::FASTER,
        "Up to 64 times the speed.",
    );
    if faster.icon(&[]).show(ui) {
        reel.shift_speed(1);
    }
}

fn hear_skips(ui: &Ui, reel: &mut Reel) {
    let (Tick(at), Tick(end)) = (reel.head(), reel.footage.end());
    let skip = end.div_ceil(SKIPS);
    for (key, goal) in [
        (keymap::theatre::START, 0),
        (keymap::theatre::END, end),
        (Key::ArrowLeft.into(), at.saturating_sub(skip)),
        (Key::ArrowRight.into(), at.saturating_add(skip)),
    ] {
        if keys::repeated(ui, key) {
            reel.seek(Tick(goal));
        }
    }
}

/// Shows which tick this is, of how many.
pub fn counter(ui: &Ui, place: Rect, reel: &Reel) {
    let length = reel.footage.length();
    let (tick, of) = (
        grouped(reel.head().0),
        format!("of {} ticks", grouped(length.0)),
    );
    readout(ui, place, (&tick, theme::TEXT), (&of, theme::MUTED));
}

/// Shows a figure over its caption, each in its colour.
pub fn readout(
    ui: &Ui,
    place: Rect,
    (figure, color): (&str, Color32),
    (caption, ink): (&str, Color32),
) {
    let (top, bottom) = place.split_top_bottom_at_fraction(0.6);
    let painter = ui.painter();
    lettering::paint(
        painter,
        top.center(),
        Align2::CENTER_CENTER,
        figure,
        Size::Label,
        color,
    );
    let font = FontId::proportional(theme::SMALL_TEXT);
    panels::line(painter, bottom, Align2::CENTER_CENTER, caption, font, ink);
}
