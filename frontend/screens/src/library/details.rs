//! All that the library knows of the chosen game.

use egui::{Label, RichText, ScrollArea, Ui};
use jiff::Timestamp;
use jiff::tz::TimeZone;
use sameseed_kernel::Tick;
use sameseed_session::library::{Contents, Entry};
use sameseed_session::{printable, provenance};
use sameseed_ui::panels;
use sameseed_ui::phrasing::{capitalised, sentence};
use sameseed_ui::theme::{self, GAP, grouped, points};
use web_time::UNIX_EPOCH;

use super::row;
use super::verdicts::{Flaw, Verdict};
use crate::registry::{GameEntry, Registry};

/// Shows it within some height.
pub fn show(ui: &mut Ui, height: f32, games: &Registry, entry: &Entry, verdict: Option<&Verdict>) {
    let list = ScrollArea::vertical().max_height(height).auto_shrink(false);
    list.show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
        let title = RichText::new(row::title(entry)).size(theme::LARGE_TEXT);
        ui.add(Label::new(title.color(theme::ACCENT)).truncate());
        match row::identify(games, entry) {
            Ok((game, contents)) => {
                facts(ui, entry, game, contents);
                result(ui, verdict);
            }
            Err(problem) => complain(ui, "This file cannot be opened", &problem),
        }
        ui.add_space(GAP / 2.0);
        ui.label(theme::note(printable::path(&entry.path)).color(theme::FAINT));
    });
}

fn facts(ui: &mut Ui, entry: &Entry, game: &GameEntry, Contents { header, .. }: &Contents) {
    let mut fact = |name, value| panels::fact(ui, name, printable::text(value), theme::TEXT);
    let variant = [
        vec![game.info.title.into()],
        game.tools.options_in_words(header),
    ]
    .concat();
    fact("Game", variant.join(", "));
    fact("Seed", header.seed.to_string());

    let since_epoch = entry
        .modified
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default();
    if let Ok(time) = Timestamp::UNIX_EPOCH.checked_add(since_epoch) {
        let local = time.to_zoned(TimeZone::system());
        fact(
            "Last played",
            local.strftime("%-d %b %Y, %H:%M").to_string(),
        );
    }
    for (name, value) in [
        ("Played", provenance::byline(header)),
        (
            "Notes",
            header
                .notes
                .len()
                .to_string()
                .trim_start_matches('0')
                .into(),
        ),
    ] {
        if !value.is_empty() {
            fact(name, value);
        }
    }
    if let Some(standing) = &entry.by_link {
        fact("By link with", standing.rival_or("a friend"));
    }
    if let Some((turn, ink)) = row::whose_turn(entry) {
        panels::fact(ui, "Open match", turn, ink);
    }
    for caveat in provenance::caveats(header) {
        ui.label(RichText::new(capitalised(&caveat)).color(theme::ACCENT));
    }
}

fn result(ui: &mut Ui, verdict: Option<&Verdict>) {
    let (word, color) = row::outcome(verdict);
    panels::fact(ui, "Result", word, color);
    ui.add_space(GAP / 2.0);
    match verdict {
        None => {}
        Some(Err(flaw)) => explain(ui, flaw),
        Some(Ok(ending)) => {
            panels::fact(ui, "Score", points(ending.score), theme::ACCENT);
            panels::fact(
                ui,
                "Length",
                format!("{} ticks", grouped(ending.ticks.0)),
                theme::TEXT,
            );
            ui.spacing_mut().item_spacing.x = 3.0 * GAP;
            ui.columns(2, |columns| {
                for (index, (name, value)) in
                    (ending.figures.iter().filter(|(name, _)| name != "score")).enumerate()
                {
                    panels::fact(
                        &mut columns[index % 2],
                        &capitalised(&name.replace('_', " ")),
                        value.to_string(),
                        theme::TEXT,
                    );
                }
            });
        }
    }
}

fn explain(ui: &mut Ui, flaw: &Flaw) {
    let Some(Tick(sound)) = flaw.sound_ticks else {
        return complain(ui, "It does not play as it was made", &flaw.text);
    };
    complain(ui, "This file is damaged", &flaw.text);
    ui.label(format!(
        "Its first {} ticks are sound. Watch them, and take over at the end to go on in a new file.",
        grouped(sound)
    ));
}

fn complain(ui: &mut Ui, title: &str, problem: &str) {
    ui.label(RichText::new(title).color(theme::BAD));
    ui.label(theme::note(sentence(&printable::text(problem))));
}
