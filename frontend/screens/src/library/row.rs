//! One saved game in a list: its emblem, name, result and age.

use std::time::Duration;

use egui::{Align2, Color32, FontId, Painter, Rect, vec2};
use sameseed_kernel::Outcome;
use sameseed_session::library::{Contents, Entry};
use sameseed_session::net::by_link::Turn;
use sameseed_session::storage::names;
use sameseed_session::{printable, provenance};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::{capitalised, sentence};
use sameseed_ui::theme::{self, GAP, PADDING, points};

use super::verdicts::Verdict;
use crate::registry::{GameEntry, Registry};
use crate::results;

pub const HEIGHT: f32 = 48.0;
const SIDE_WIDTH: f32 = 120.0;

/// A saved game's entry and contents, or why it cannot be opened.
pub fn identify<'a>(
    games: &Registry,
    entry: &'a Entry,
) -> Result<(&'static GameEntry, &'a Contents), String> {
    let contents = entry.contents.as_ref().map_err(ToString::to_string)?;
    let game = games
        .of(&contents.header)
        .map_err(|error| error.to_string())?;
    Ok((game, contents))
}

/// What to call a saved game. A bare seed, which may be just a number, is said to be one.
pub fn title(entry: &Entry) -> String {
    let is_seed = entry
        .contents
        .as_ref()
        .is_ok_and(|contents| contents.header.name.is_empty());
    let prefix = if is_seed { "Seed " } else { "" };
    format!("{prefix}{}", printable::text(entry.title()))
}

/// A verdict in a word or two.
pub fn outcome(verdict: Option<&Verdict>) -> (String, Color32) {
    let outcome = match verdict {
        None => return ("Checking...".into(), theme::FAINT),
        Some(Err(_)) => return ("Faulty".into(), theme::BAD),
        Some(Ok(ending)) => ending.outcome,
    };
    let color = match outcome {
        Outcome::Unfinished => theme::MUTED,
        Outcome::Won => theme::GOOD,
        Outcome::Lost => theme::BAD,
        _ => theme::COOL,
    };
    (capitalised(&outcome.to_string()), color)
}

/// Whose turn it is, in a match by link that is still open.
pub fn whose_turn(entry: &Entry) -> Option<(&'static str, Color32)> {
    match entry.by_link.as_ref()?.turn {
        Turn::Yours => Some(("Your turn", theme::ACCENT)),
        Turn::Theirs => Some(("Their turn", theme::COOL)),
        Turn::Over => None,
    }
}

pub fn paint(
    painter: &Painter,
    place: Rect,
    games: &Registry,
    entry: &Entry,
    verdict: Option<&Verdict>,
    is_best: bool,
) {
    let (picture, text) = place.split_left_right_at_x(place.left() + HEIGHT);
    let text = text
        .shrink2(vec2(0.0, GAP * 0.75))
        .with_max_x(text.right() - PADDING);
    let (top, bottom) = text.split_top_bottom_at_fraction(0.55);
    let narrowed = |line: Rect| line.with_max_x(line.right() - SIDE_WIDTH);
    let write = |place, anchor, text: &str, size, ink| {
        panels::line(
            painter,
            place,
            anchor,
            &printable::text(text),
            FontId::proportional(size),
            ink,
        );
    };
    let (left, right) = (Align2::LEFT_CENTER, Align2::RIGHT_CENTER);

    write(
        narrowed(top),
        left,
        &title(entry),
        theme::BODY_TEXT,
        theme::TEXT,
    );
    let age = age(entry.modified.elapsed().unwrap_or_default());
    write(bottom, right, &age, theme::SMALL_TEXT, theme::FAINT);
    match identify(games, entry) {
        Ok((game, contents)) => {
            (game.info.emblem)(painter, picture.center());
            let (word, color) = outcome(verdict);
            let (word, color) = match verdict {
                _ if let Some((turn, ink)) = whose_turn(entry) => (turn.into(), ink),
                Some(Ok(ending)) if is_best => {
                    (format!("Best: {}", points(ending.score)), theme::ACCENT)
                }
                Some(Ok(ending)) => (format!("{word}: {}", points(ending.score)), color),
                _ => (word, color),
            };
            write(top, right, &word, theme::SMALL_TEXT, color);
            let detail = detail(game, entry, contents);
            write(
                narrowed(bottom),
                left,
                &detail,
                theme::SMALL_TEXT,
                theme::MUTED,
            );
        }
        Err(problem) => {
            let centred = Align2::CENTER_CENTER;
            lettering::paint(
                painter,
                picture.center(),
                centred,
                "!",
                Size::Heading,
                theme::BAD,
            );
            write(
                narrowed(bottom),
                left,
                &sentence(&problem),
                theme::SMALL_TEXT,
                theme::BAD,
            );
        }
    }
}

fn detail(game: &GameEntry, entry: &Entry, Contents { header, .. }: &Contents) -> String {
    let mut parts = vec![game.info.title.to_owned()];
    parts.extend(
        names::is_received(&entry.path)
            .then(|| format!("from {}", results::player(header, "someone"))),
    );
    parts.extend(
        (entry.by_link.as_ref()).map(|it| format!("by link with {}", it.rival_or("a friend"))),
    );
    parts.extend(header.byline.attempt.map(provenance::attempt));
    parts.extend(provenance::caveats(header));
    parts.extend(game.tools.options_in_words(header));
    parts.extend((!header.name.is_empty()).then(|| format!("seed {:.40}", header.seed.as_str())));
    parts.join("  ·  ")
}

fn age(elapsed: Duration) -> String {
    const UNITS: [(&str, u64); 3] = [("day", 86_400), ("hour", 3600), ("minute", 60)];
    let mut counts = UNITS
        .into_iter()
        .map(|(unit, seconds)| (unit, elapsed.as_secs() / seconds));
    match counts.find(|(_, count)| *count > 0) {
        None => "just now".to_owned(),
        Some((unit, 1)) => format!("1 {unit} ago"),
        Some((unit, count)) => format!("{count} {unit}s ago"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_age_is_given_in_its_largest_unit() {
        let ages = [59, 60, 7300, 86_400 * 9].map(Duration::from_secs).map(age);
        assert_eq!(
            ages,
            ["just now", "1 minute ago", "2 hours ago", "9 days ago"]
        );
    }
}
