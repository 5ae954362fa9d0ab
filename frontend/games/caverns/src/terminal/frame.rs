//! The layout of a frame, at any size: the map, the status, the message log and the keys.

use sameseed_core::grid::Tile;
use sameseed_session::driver::Waiting;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::terminal::palette::{ACCENT, BAD, DIM, FAINT, GOLD, GOOD, TEXT, WARNING};
use sameseed_ui::terminal::{Area, Canvas, Color, Line};

use super::{Game, dialogs, map, status};
use crate::lore::almanac::Entry;
use crate::narration::Tone;
use crate::tutorial::FAREWELL;
use crate::{lore, shortcuts};

const SIDEBAR_COLUMNS: u16 = 32;
/// In a smaller terminal the status is a few lines above the map.
const LEAST_SIZE_WITH_SIDEBAR: (u16, u16) = (66, 20);

pub fn draw(canvas: &mut Canvas, game: &Game<'_>, waiting: Waiting) {
    let (view, mut area) = (game.session.view(), canvas.area().inset(1, 0));
    let (least_width, least_height) = LEAST_SIZE_WITH_SIDEBAR;
    let has_sidebar = area.width >= least_width && area.height >= least_height;
    let log_rows = (area.height / 6).clamp(1, 8);

    canvas.lines(area.cut_bottom(1), [keys(game, waiting, area.width)]);
    let cursor = cursor(game);
    let note = note(game, cursor).map(|note| note.wrapped(area.width));
    match note {
        Some(lines) => canvas.lines(
            area.cut_bottom(log_rows.max(lines.len() as u16).min(area.height / 2)),
            lines,
        ),
        None => draw_log(canvas, area.cut_bottom(log_rows), game),
    }
    let lesson = lesson(game).map_or(Vec::new(), |lesson| lesson.wrapped(area.width));
    canvas.lines(
        area.cut_top((lesson.len() as u16).min(area.height / 4)),
        lesson,
    );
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
    canvas.lines(area, map::rows(&view, area, cursor, game.aim));

    match game.dialog {
        _ if waiting == Waiting::Over => dialogs::draw_ending(canvas, &view),
        Some(dialog) => dialog.draw(canvas, &view),
        None => {}
    }
}

/// The tile that is being aimed or looked at.
fn cursor(game: &Game<'_>) -> Option<Tile> {
    let looked = || {
        lore::sights(&game.session.view())
            .get(game.looked?)
            .copied()
    };
    game.aim.map(|aim| aim.at).or_else(looked)
}

/// What stands in for the log: the supply in hand, or the thing that is being looked at.
fn note(game: &Game<'_>, cursor: Option<Tile>) -> Option<Line> {
    let (view, tile) = (game.session.view(), cursor?);
    if let Some(aim) = game.aim {
        let entry = Entry::of_supply(aim.supply, &view);
        let line = Line::new(entry.title + ". ", ACCENT).and(entry.text + " ", TEXT);
        let line = line.and(
            aim.outcome(&view).map_or(String::new(), |it| it + " "),
            ACCENT,
        );
        return Some(line.and(aim.warning(&view).unwrap_or(""), BAD));
    }
    let (name, about) = match view
        .monsters()
        .into_iter()
        .find(|monster| monster.tile == tile)
    {
        Some(monster) => status::account(&view, &monster),
        None => lore::fixture_here(&view, tile, view.fixture(tile)?),
    };
    let own = lore::comparison(&view, tile).unwrap_or_default();
    Some(
        Line::new(capitalised(&name) + ". ", ACCENT)
            .and(about + " ", TEXT)
            .and(own, DIM),
    )
}

/// The tutorial's next lesson, with the terminal's keys, which are the usual ones.
fn lesson(game: &Game<'_>) -> Option<Line> {
    let course = &game.tutorial.as_ref()?.0;
    let lesson = course.next().and_then(|task| course.lesson(task));
    let text = shortcuts::ALL.iter().fold(
        lesson.map_or(FAREWELL.1.into(), |it| it.text),
        |text, action| text.replace(&format!("{{{}}}", action.name), action.usual_key.name()),
    );
    Some(Line::new(text, GOOD))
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
        _ if game.aim.is_some() => vec![
            ("Arrows", "aim"),
            ("Tab", "next monster"),
            ("Enter", "use"),
            ("Esc", "back"),
        ],
        _ if game.errand.is_some() => vec![("Any key", "stop")],
        _ => {
            let mut keys = vec![("WASD", "move")];
            keys.extend((!view.offer().is_empty()).then_some(("K", "perk")));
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
