//! Scores as a player reads and sends them. The texts give away nothing of a game but its score.

use egui::{Label, RichText, Ui};
use sameseed_kernel::replay::{Header, Seat};
use sameseed_session::{printable, provenance};
use sameseed_tools::score::Score;
use sameseed_ui::panels;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, points};

const SQUARES: i64 = 5;

/// Adds a line for each term of a score, and one for the total.
pub fn explain(ui: &mut Ui, score: &Score) {
    for term in &score.terms {
        let name = capitalised(&term.name.replace('_', " "));
        let name = match term.each {
            1 => name,
            each => format!("{name}: {} × {}", points(term.count), points(each)),
        };
        let ink = if term.points() < 0 {
            theme::BAD
        } else {
            theme::TEXT
        };
        panels::fact(ui, &name, points(term.points()), ink);
    }
    let is_floored = score.terms.iter().map(|term| term.points()).sum::<i64>() < 0;
    let name = if is_floored {
        "Score, never below 0"
    } else {
        "Score"
    };
    panels::fact(ui, name, points(score.total()), theme::ACCENT);
}

/// Adds a line of text that may be too long for its place.
pub fn line(ui: &mut Ui, text: impl Into<RichText>) {
    ui.add(Label::new(text.into()).truncate());
}

/// What to call whoever played a recording.
pub fn player(header: &Header, otherwise: &str) -> String {
    match (header.byline.player.as_str(), header.seats.first()) {
        ("", Some(Seat::Bot(name))) => printable::text(format_args!("The {name:.32} bot")),
        ("", _) => otherwise.into(),
        (name, _) => printable::text(format_args!("{name:.32}")),
    }
}

/// A score beside par, as `1,387 (par 1,200) 🟩🟩🟩🟩🟩⭐, first attempt`. Each square is a fifth of par,
/// and the star is for beating it.
pub fn against_par(score: i64, par: Option<i64>, attempt: Option<u32>) -> String {
    let mut text = points(score);
    if let Some(par) = par {
        let filled = match score >= par {
            true => SQUARES,
            false => score.saturating_mul(SQUARES) / par.max(1),
        };
        let squares =
            String::from_iter((0..SQUARES).map(|nth| if nth < filled { '🟩' } else { '⬜' }));
        text += &format!(
            " (par {}) {squares}{}",
            points(par),
            if score > par { "⭐" } else { "" }
        );
    }
    text.extend(attempt.map(|number| format!(", {}", provenance::attempt(number))));
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_square_is_a_whole_fifth_of_par() {
        assert_eq!(
            against_par(1199, Some(1200), Some(1)),
            "1,199 (par 1,200) 🟩🟩🟩🟩⬜, first attempt"
        );
        assert_eq!(
            against_par(1201, Some(1200), Some(3)),
            "1,201 (par 1,200) 🟩🟩🟩🟩🟩⭐, attempt 3"
        );
        assert_eq!(against_par(0, Some(0), None), "0 (par 0) 🟩🟩🟩🟩🟩");
        assert_eq!(against_par(7, None, None), "7");
    }
}
