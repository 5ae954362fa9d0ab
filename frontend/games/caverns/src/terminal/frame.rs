//! The layout of a frame, at any size: the map, the status, the message log and the keys.

use sameseed_session::driver::Waiting;
use sameseed_ui::terminal::palette::{ACCENT, BAD, DIM, FAINT, GOLD, GOOD, TEXT, WARNING};
use sameseed_ui::terminal::{Area, Canvas, Color, Line};

use super::{Game, dialogs, map, status};
use crate::narration::Tone;

const SIDEBAR_COLUMNS: u16 = 32;
/// In a smaller terminal the status is a few lines above the map.
const LEAST_SIZE_WITH_SIDEBAR: (u16, u16) = (66, 20);

pub fn draw(canvas: &mut Canvas, game: &Game<'_>, waiting: Waiting) {
    let (view, mut area) = (game.session.view(), canvas.area().inset(1, 0));
    let (least_width, least_height) = LEAST_SIZE_WITH_SIDEBAR;
    let has_sidebar = area.width >= least_width && area.height >= least_height;
    let log_rows = (area.height / 6).clamp(1, 8);

    canvas.lines(area.cut_bottom(1), [keys(game, waiting, area.width)]);
    draw_log(canvas, area.cut_bottom(log_rows), game);
    if has_sidebar {
        canvas.lines(area.cut_top(1), [heading(game, area.width)]);
        canvas.lines(area.cut_bottom(1), [rule(area.width)]);
        canvas.lines(
            area.cut_right(SIDEBAR_COLUMNS),
            status::sidebar(&view, SIDEBAR_COLUMNS),
        );
        canvas.lines(area.cut_right(3), std::iter::repeat(Line::new(" │", FAINT)));
    } else {
        canvas.lines(area.cut_top(2), status::brief(&view));
    }
    canvas.lines(area, map::rows(&view, area.width, area.height));

    match game.dialog {
        _ if waiting == Waiting::Over => dialogs::draw_ending(canvas, &view),
        Some(dialog) => dialog.draw(canvas, &view),
        None => {}
    }
}

fn rule(width: u16) -> Line {
    Line::new("─".repeat(width.into()), FAINT)
}

fn heading(game: &Game<'_>, width: u16) -> Line {
    let header = game.session.recorder().header();
    let mut line = Line::new("CAVERNS ", ACCENT);
    if !game.is_saving {
        line = line.and(" NOT SAVING ", BAD);
    }
    if !header.name.is_empty() {
        line = line.and(format_args!(" {} ", header.name), TEXT);
    }

    let line = line.and(format_args!(" seed {} ", header.seed), DIM);
    let rest = width.saturating_sub(line.width());
    line.then(rule(rest))
}

/// The newest messages, with those from before the last key dimmed.
fn draw_log(canvas: &mut Canvas, area: Area, game: &Game<'_>) {
    let newest = game.messages.iter().rev().enumerate();
    let lines = newest.flat_map(|(age, message)| {
        let colour = if age < game.fresh_messages {
            colour(message.tone)
        } else {
            DIM
        };
        Line::new(&message.text, colour)
            .wrapped(area.width)
            .into_iter()
            .rev()
    });

    let lines: Vec<_> = lines.take(area.height.into()).collect();
    canvas.lines(area, lines.into_iter().rev());
}

fn colour(tone: Tone) -> Color {
    match tone {
        Tone::Plain | Tone::Blow => TEXT,
        Tone::Good => GOOD,
        Tone::Loot => GOLD,
        Tone::Warning => WARNING,
        Tone::Bad => BAD,
    }
}

/// The keys that matter most now, as many as fit.
fn keys(game: &Game<'_>, waiting: Waiting, width: u16) -> Line {
    let view = game.session.view();
    let mut keys = match waiting {
        Waiting::Clock => vec![("Space", "skip the fight")],
        Waiting::Over => Vec::new(),
        _ if game.errand.is_some() => vec![("Any key", "stop")],
        _ => {
            let mut keys = vec![("WASD", "move")];
            keys.extend(view.is_at_camp().then_some(("C", "shop")));
            keys.extend(view.monsters().first().map(|_| ("F", "fight")));
            keys.extend([
                ("E", "explore"),
                ("R", "rest"),
                ("P", "potion"),
                ("I", "pack"),
                ("?", "help"),
            ]);
            keys
        }
    };
    keys.push(("Q", "quit"));

    // Help and quitting are the last to go.
    while keys.len() > 2 && Line::of_keys(&keys).width() > width {
        keys.remove(keys.len() - 3);
    }
    Line::of_keys(&keys)
}
